"""Puts an expression as a textbook would: like terms joined, and no `1x`, `+ -3` or `x^1`.

Terms keep their order, and brackets are not multiplied out.
"""

from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from question_bank.maths.arithmetic import places_in
from question_bank.maths.expression import Binary, Call, Expression, Negative, Number, Symbol

ONE = Fraction(1)
LARGEST_FOLDED_POWER = 12
LONGEST_DECIMAL = 30  # places


class Term(NamedTuple):
    coefficient: Fraction
    powers: dict[Expression, Fraction | int]
    decimal: bool = False  # it was written as 0.5x, so it is not to become x/2


def tidy(expression: Expression) -> Expression:
    return _sum(_terms(expression))


def constant(expression: Expression) -> Fraction | None:
    """The exact value of an expression made of numbers and arithmetic alone."""
    return _constant(_terms(expression))


def _constant(terms: list[Term]) -> Fraction | None:
    if not terms:
        return Fraction(0)
    return terms[0].coefficient if len(terms) == 1 and not terms[0].powers else None


def _terms(node: Expression) -> list[Term]:
    if isinstance(node, Number):
        return [Term(node.value, {}, node.places > 0)] if node.value else []
    if isinstance(node, Symbol):
        return _atom(node)
    if isinstance(node, Negative):
        return _negated(_terms(node.operand))
    if isinstance(node, Call):
        return _atom(Call(node.function, tidy(node.argument)))
    left, right = _terms(node.left), _terms(node.right)
    match node.operator:
        case "+":
            return _joined(left + right)
        case "-":
            return _joined(left + _negated(right))
        case "*":
            return _product(left, right)
        case "/":
            return _product(left, _raised(right, -ONE))
        case "^":
            if node.left == Symbol("e"):
                return _atom(Call("exp", _sum(right)))
            index = _constant(right)
            if index is None:
                return _atom(Binary("^", _sum(left), _sum(right)))
            return _raised(left, index)


def _atom(node: Expression) -> list[Term]:
    return [Term(ONE, {node: 1})]


def _negated(terms: list[Term]) -> list[Term]:
    return [Term(-term.coefficient, term.powers, term.decimal) for term in terms]


def _joined(terms: list[Term]) -> list[Term]:
    joined: list[Term] = []
    for term in terms:
        for place, like in enumerate(joined):
            if like.powers == term.powers:
                total = like.coefficient + term.coefficient
                joined[place] = Term(total, term.powers, like.decimal or term.decimal)
                break
        else:
            joined.append(term)
    return [term for term in joined if term.coefficient]


def _single(terms: list[Term]) -> Term:
    return terms[0] if len(terms) == 1 else _atom(_sum(terms))[0]


def _product(left: list[Term], right: list[Term]) -> list[Term]:
    if not left or not right:
        return []
    for one, other in ((left, right), (right, left)):
        if (number := _constant(one)) in (1, -1):
            return other if number == 1 else _negated(other)
    first, second = _single(left), _single(right)
    powers = dict(first.powers)
    for base, index in second.powers.items():
        powers[base] = powers.get(base, 0) + index
    powers = {base: index for base, index in powers.items() if index}
    return [Term(first.coefficient * second.coefficient, powers, first.decimal or second.decimal)]


def _raised(terms: list[Term], index: Fraction) -> list[Term]:
    if index == 0:
        return [Term(ONE, {})]
    if index == 1:
        return terms
    if len(terms) == 1 and index.denominator == 1 and abs(index) <= LARGEST_FOLDED_POWER:
        coefficient, powers, decimal = terms[0]
        if max(abs(coefficient.numerator), coefficient.denominator) < 10**20:
            whole = index.numerator
            return [Term(coefficient**whole, {b: i * whole for b, i in powers.items()}, decimal)]
    return [Term(ONE, {_sum(terms): index})]


def _sum(terms: list[Term]) -> Expression:
    if not terms:
        return Number(Fraction(0))
    total = _unsigned(terms[0])
    if terms[0].coefficient < 0:
        total = Negative(total)
    for term in terms[1:]:
        total = Binary("-" if term.coefficient < 0 else "+", total, _unsigned(term))
    return total


def _unsigned(term: Term) -> Expression:
    size = abs(term.coefficient)
    places = places_in(size, LONGEST_DECIMAL) if term.decimal else None
    above: list[Expression] = [Number(size, places) if places else Number(Fraction(size.numerator))]
    below: list[Expression] = []
    if not places and size.denominator != 1:
        below.append(Number(Fraction(size.denominator)))
    for base, index in sorted(term.powers.items(), key=lambda power: _order(power[0])):
        raised = base if abs(index) == 1 else Binary("^", base, _index(abs(Fraction(index))))
        (above if index > 0 else below).append(raised)
    if len(above) > 1 and above[0] == Number(ONE):
        del above[0]
    return Binary("/", _times(above), _times(below)) if below else _times(above)


def _times(factors: list[Expression]) -> Expression:
    return reduce(lambda left, right: Binary("*", left, right), factors)


def _index(index: Fraction) -> Expression:
    """2.2 stays a decimal, while halves, thirds and quarters are fractions."""
    places = places_in(index)
    if places is not None and index.denominator not in (2, 4):
        return Number(index, places)
    return Binary("/", Number(Fraction(index.numerator)), Number(Fraction(index.denominator)))


def _order(base: Expression) -> tuple[int, str]:
    """Letters, then brackets, then functions: 2x(x + 1) sin x."""
    if isinstance(base, Symbol):
        return 0, {"pi": "", "dy": "z"}.get(base.name, base.name)
    if isinstance(base, Call):
        return 2 if base.function in ("exp", "sqrt") else 3, ""
    return 1, ""
