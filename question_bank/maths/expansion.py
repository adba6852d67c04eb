"""Expressions multiplied out, which stay small when they are differentiated again and again.

An expansion maps each product of powers to its coefficient. A base is a variable, a function
value, or a sum that is raised to a negative, fractional or high power.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache, reduce

from question_bank.maths.calculus import differentiate
from question_bank.maths.expression import (
    Binary,
    Call,
    Expression,
    Negative,
    Number,
    Symbol,
    variables,
)
from question_bank.maths.printing import as_text
from question_bank.maths.tidy import constant
from question_bank.records.errors import MethodError

Powers = frozenset[tuple[Expression, Fraction | int]]
Expansion = Mapping[Powers, Fraction]

MOST_TERMS = 500
MOST_DIGITS = 50
_TOO_LONG: int = 10**MOST_DIGITS
HIGHEST_MULTIPLIED_OUT = 8
ONE = Fraction(1)
UNIT: Expansion = {frozenset(): ONE}


@lru_cache(maxsize=1024)
def expanded(node: Expression) -> Expansion:
    if isinstance(node, Number):
        return _collected([(frozenset(), node.value)])
    if isinstance(node, Negative):
        return {powers: -c for powers, c in expanded(node.operand).items()}
    if isinstance(node, Symbol | Call):
        return _power(node, 1)
    if node.operator in "+-":
        right = node.right if node.operator == "+" else Negative(node.right)
        return _collected([*expanded(node.left).items(), *expanded(right).items()])
    if node.operator == "^":
        index = constant(node.right)
        return _power(node, 1) if index is None else _raised(node.left, index)
    other = expanded(node.right) if node.operator == "*" else _raised(node.right, -ONE)
    return _times(expanded(node.left), other)


def total_derivative(
    expansion: Expansion, rates: Mapping[str, Expression], *, chain_rule: bool = True
) -> Expansion:
    """`rates` are the variables' own derivatives. Without the chain rule y² gives just 2y."""

    def terms() -> Iterator[tuple[Powers, Fraction]]:
        for powers, coefficient in expansion.items():
            for base, index in sorted(powers, key=lambda power: as_text(power[0])):
                outer = _joined(powers, [(base, -1)])
                for name in sorted(variables(base)):
                    inner = _partial(base, name)
                    rate = expanded(rates[name]) if chain_rule or index == 1 else UNIT
                    for more, factor in (rate if inner == UNIT else _times(inner, rate)).items():
                        yield _joined(outer, more), coefficient * index * factor

    return _collected(terms())


def has_too_many_digits(number: Fraction) -> bool:
    return max(abs(number.numerator), number.denominator) >= _TOO_LONG


def as_term(powers: Iterable[tuple[Expression, Fraction | int]], number: Fraction) -> Expression:
    """One term as it is printed, with its factors in the order given."""
    top, bottom = abs(number.numerator), number.denominator
    above: list[Expression] = [Number(Fraction(top))] * (top != 1)
    below: list[Expression] = [Number(Fraction(bottom))] * (bottom != 1)
    for base, index in powers:
        raised = base if abs(index) == 1 else Binary("^", base, as_term((), abs(Fraction(index))))
        (above if index > 0 else below).append(raised)
    term = Binary("/", product_of(above), product_of(below)) if below else product_of(above)
    return Negative(term) if number < 0 else term


def product_of(factors: list[Expression]) -> Expression:
    return reduce(lambda left, right: Binary("*", left, right), factors or [Number(ONE)])


@lru_cache(maxsize=1024)
def _partial(base: Expression, name: str) -> Expansion:
    return UNIT if isinstance(base, Symbol) else expanded(differentiate(base, name))


def _power(base: Expression, index: Fraction | int) -> Expansion:
    return {frozenset({(base, index)}): ONE}


def _raised(base: Expression, index: Fraction) -> Expansion:
    if index.denominator != 1:
        return _power(base, index)
    inner, whole = expanded(base), index.numerator
    if 0 <= whole <= HIGHEST_MULTIPLIED_OUT:
        return reduce(_times, [inner] * whole, UNIT)
    if len(inner) != 1:
        return _power(base, whole)
    ((powers, coefficient),) = inner.items()
    return _collected([(frozenset((b, i * whole) for b, i in powers), coefficient**whole)])


def _times(left: Expansion, right: Expansion) -> Expansion:
    return _collected((_joined(p, q), a * b) for p, a in left.items() for q, b in right.items())


def _joined(powers: Powers, more: Iterable[tuple[Expression, Fraction | int]]) -> Powers:
    indices = dict(powers)
    for base, index in more:
        indices[base] = indices.get(base, 0) + index
    return frozenset(power for power in indices.items() if power[1])


def _collected(terms: Iterable[tuple[Powers, Fraction]]) -> Expansion:
    sums: dict[Powers, Fraction] = {}
    for powers, coefficient in terms:
        sums[powers] = sums[powers] + coefficient if powers in sums else coefficient
        if len(sums) > MOST_TERMS or has_too_many_digits(sums[powers]):
            raise MethodError(
                f"The working passes the limit of {MOST_TERMS} terms in a formula, or of "
                f"{MOST_DIGITS} digits in a coefficient. Ask for less, or use a simpler f."
            )
    return {powers: coefficient for powers, coefficient in sums.items() if coefficient}
