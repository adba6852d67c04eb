"""Multiplies an expression out into one polynomial over another, in whole numbers."""

import math
from fractions import Fraction
from typing import NamedTuple

from question_bank.maths.expression import (
    CONSTANTS,
    Call,
    Expression,
    Negative,
    Number,
    Symbol,
    variables,
)

# Coefficients by their terms: x²y is ("x", "x", "y"). None of them is zero.
Terms = dict[tuple[str, ...], int]

_ONE: Terms = {(): 1}
_MOST_PRODUCTS = 2500  # of terms, in one multiplication
_MOST_BITS = 8000  # in a power
_HIGHEST_POWER = 1100
_HIGHEST_DEGREE = 60


class Ratio(NamedTuple):
    above: Terms
    below: Terms

    def equals(self, other: "Ratio") -> bool:
        return _times(self.above, other.below) == _times(other.above, self.below)

    def coefficients(self) -> dict[tuple[str, ...], Fraction] | None:
        """None unless it is a polynomial as it stands."""
        if self.below.keys() != {()}:
            return None
        return {term: Fraction(size, self.below[()]) for term, size in self.above.items()}

    def constant(self) -> Fraction | None:
        if self.above.keys() | self.below.keys() != {()}:
            return None
        return Fraction(self.above.get((), 0), self.below[()])


class NotRational(Exception):
    """It has a root, a function or a constant such as π in it, or is too long to multiply out."""


def as_ratio(node: Expression) -> Ratio:
    """Raises NotRational, or ZeroDivisionError if it has no value anywhere."""
    if isinstance(node, Number):
        above = node.value.numerator
        return Ratio({(): above} if above else {}, {(): node.value.denominator})
    if isinstance(node, Symbol):
        if node.name in CONSTANTS:
            raise NotRational
        return Ratio({(node.name,): 1}, _ONE)
    if isinstance(node, Negative):
        inside = as_ratio(node.operand)
        return Ratio(_plus({}, inside.above, -1), inside.below)
    if isinstance(node, Call):
        if node.function != "factorial" or (count := _whole(node.argument)) < 0:
            raise NotRational
        return Ratio({(): math.factorial(count)}, _ONE)
    a, b = as_ratio(node.left)
    if node.operator == "^":
        power = _whole(node.right)
        a, b = _raised(a, abs(power)), _raised(b, abs(power))
        return Ratio(a, b) if power >= 0 else _over(b, a)
    c, d = as_ratio(node.right)
    if node.operator == "*":
        return Ratio(_times(a, c), _times(b, d))
    if node.operator == "/":
        return _over(_times(a, d), _times(b, c))
    sign = 1 if node.operator == "+" else -1
    if b == d:
        return Ratio(_plus(a, c, sign), b)
    return Ratio(_plus(_times(a, d), _times(c, b), sign), _times(b, d))


def _whole(node: Expression) -> int:
    if isinstance(node, Number):
        value: Fraction | None = node.value
    else:
        value = None if variables(node) else as_ratio(node).constant()
    if value is None or value.denominator != 1 or abs(value.numerator) > _HIGHEST_POWER:
        raise NotRational
    return value.numerator


def _over(above: Terms, below: Terms) -> Ratio:
    if not below:
        raise ZeroDivisionError
    return Ratio(above, below)


def _plus(ours: Terms, theirs: Terms, sign: int) -> Terms:
    total = dict(ours)
    for term, size in theirs.items():
        if joined := total.pop(term, 0) + sign * size:
            total[term] = joined
    return total


def _times(ours: Terms, theirs: Terms) -> Terms:
    if ours == _ONE or theirs == _ONE:
        return theirs if ours == _ONE else ours
    if len(ours) * len(theirs) > _MOST_PRODUCTS:
        raise NotRational
    product: Terms = {}
    for one, a in ours.items():
        for other, b in theirs.items():
            term = tuple(sorted(one + other)) if one and other else one or other
            if size := product.pop(term, 0) + a * b:
                product[term] = size
    return product


def _raised(terms: Terms, power: int) -> Terms:
    for term, size in terms.items():
        if len(term) * power > _HIGHEST_DEGREE or size.bit_length() * power > _MOST_BITS:
            raise NotRational
    if len(terms) == 1:
        return {tuple(sorted(term * power)): size**power for term, size in terms.items()}
    product = _ONE
    for _ in range(power):
        product = _times(product, terms)
    return product
