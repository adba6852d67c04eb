"""The first terms of a function's Maclaurin series. SymPy would be far too slow for a draw."""

from collections.abc import Sequence
from functools import lru_cache

from question_bank.maths.calculus import differentiate
from question_bank.maths.evaluate import value_of
from question_bank.maths.expression import Binary, Expression, Negative, Symbol, variables
from question_bank.maths.tidy import constant

Series = tuple[float, ...]  # from the constant term up

_derivative = lru_cache(maxsize=1024)(differentiate)


@lru_cache(maxsize=4096)
def maclaurin(node: Expression, terms: int) -> Series:
    """Raises one of evaluate.UNDEFINED if there is no such series."""
    if terms == 1 or not variables(node):
        return (value_of(node, x=0.0), *[0.0] * (terms - 1))
    if isinstance(node, Symbol):
        return (0.0, 1.0, *[0.0] * (terms - 2))
    if isinstance(node, Negative):
        return tuple(-c for c in maclaurin(node.operand, terms))
    if isinstance(node, Binary):
        left = maclaurin(node.left, terms)
        if node.operator != "^":
            return _combined(node.operator, left, maclaurin(node.right, terms))
        index = constant(node.right)
        if index is not None and index.denominator == 1 and index > 0:
            return _power(left, index.numerator)
    # Anything else is the integral of its derivative, of which one term fewer is needed.
    slope = maclaurin(_derivative(node), terms - 1)
    return (value_of(node, x=0.0), *(c / n for n, c in enumerate(slope, 1)))


def _combined(operator: str, left: Series, right: Series) -> Series:
    if operator in "+-":
        return tuple(u + v if operator == "+" else u - v for u, v in zip(left, right, strict=True))
    if operator == "*":
        return tuple(_convolved(left, right[: n + 1]) for n in range(len(left)))
    quotient: list[float] = []
    for u in left:
        quotient.append((u - _convolved(right[1:], quotient)) / right[0])
    return tuple(quotient)


def _convolved(rising: Sequence[float], falling: Sequence[float]) -> float:
    return sum(u * v for u, v in zip(rising, reversed(falling), strict=False))


def _power(base: Series, index: int) -> Series:
    if index == 1:
        return base
    half = _power(base, index // 2)
    square = _combined("*", half, half)
    return _combined("*", square, base) if index % 2 else square
