"""A short cut past the grammar for the commonest formula: `4x^3/3 - 2*x + 1.5`.

It gives the very tree that the grammar would, in a fraction of the time.
"""

import re

from question_bank.maths.expression import Binary, Expression, Negative, Symbol
from question_bank.maths.grammar.limits import decimal

_MOST_TERMS = 12
# x^1/2 may mean a root, so a power of 1 is left to the grammar.
_TERM = re.compile(
    r" ?(?P<sign>[+-]?) ?(?=[0-9x])(?P<number>[0-9]{1,15}(?:\.[0-9]{1,15})?)?"
    r"(?P<x>(?(number)\*?)x(?:\^(?P<power>[2-9]))?)?(?:/(?P<below>[0-9]{1,15}))?(?= ?[+-]|\Z)"
)


def plain_polynomial(text: str) -> Expression | None:
    """None for any other text."""
    if "x" not in text:  # 2-10-20 may be a date
        return None
    total: Expression | None = None
    start = 0
    for _ in range(_MOST_TERMS):
        term = _TERM.match(text, start)
        if term is None:
            return None
        if total is None:
            total = _value(term, negative=term["sign"] == "-")
        else:
            total = Binary("-" if term["sign"] == "-" else "+", total, _value(term, negative=False))
        start = term.end()
        if start == len(text):
            return total
    return None


def _value(term: re.Match[str], negative: bool) -> Expression:
    power: Expression = Symbol("x")
    if term["power"]:
        power = Binary("^", power, decimal(term["power"]))
    value = decimal(term["number"]) if term["number"] else power
    if negative:
        value = Negative(value)
    if term["number"] and term["x"]:
        value = Binary("*", value, power)
    return Binary("/", value, decimal(term["below"])) if term["below"] else value
