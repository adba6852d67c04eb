"""Chooses the points at which two expressions that are not rational are compared."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from question_bank.maths.expression import (
    Binary,
    Call,
    Expression,
    Negative,
    Number,
    parts,
    variables,
)
from question_bank.maths.precise import Point

_SIZES = ("0.4", "-1.7", "2.5", "-0.6", "1.2", "0.1", "4", "-3", "0.8", "-0.04", "30", "-30")
_MOST_MARKS = 6
_TRIES = 200


def sample_points(expression: Expression) -> Iterator[Point]:
    """Points of no special form, the same on every run. Many may be outside the domain.

    They lie on both sides of 0 and 1, and of the expression's own figures, since that is where
    |x − 5| turns and where ln(x − 1971) begins.
    """
    names, counts = sorted(variables(expression)), _counts(expression)
    rng = Random(0)
    figures = sorted({part.value for part in parts(expression) if isinstance(part, Number)} - {0})
    sizes = list(map(Fraction, _SIZES))
    for figure in dict.fromkeys(figures[:1] + figures[-_MOST_MARKS:]):
        if figure > 3 or figure < Fraction(1, 10):
            sizes += (figure * 2, figure * -2, figure, -figure, 1 / figure / 2)

    def near(size: Fraction) -> Fraction:
        return size + min(abs(size), Fraction(2)) * Fraction(
            rng.randrange(-(10**8), 10**8), 400_000_009
        )

    def pick(name: str, turn: int) -> Fraction:
        if name in counts:
            return Fraction(rng.randint(1, 6 if rng.random() < 0.5 else 30))
        # The first variable visits every size in turn.
        return near(sizes[turn % len(sizes)] if name == names[0] else rng.choice(sizes))

    for turn in range(_TRIES if names else 1):
        yield {name: pick(name, turn) for name in names}


def _counts(expression: Expression) -> set[str]:
    """The variables that stand for whole numbers, as n does in n! and in (−1)ⁿ."""
    found: set[str] = set()
    for part in parts(expression):
        if isinstance(part, Call) and part.function == "factorial":
            found |= variables(part.argument)
        elif isinstance(part, Binary) and part.operator == "^" and _has_minus(part.left):
            found |= variables(part.right)
    return found


def _has_minus(node: Expression) -> bool:
    while isinstance(node, Binary) and node.operator in "*/":
        node = node.left
    return isinstance(node, Negative)
