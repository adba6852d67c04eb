"""Equations f(x) = 0 with one simple root between two whole numbers."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from random import Random
from typing import NamedTuple

from question_bank.authoring.random_numbers import signed
from question_bank.maths.expression import Binary, Expression, Number, Symbol
from question_bank.maths.function import Function, function
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import MethodError, Unfair, require

TRIGONOMETRIC = frozenset({"sin", "cos", "tan"})


class Equation(NamedTuple):
    f: Function
    root: float

    @property
    def bracket(self) -> tuple[int, int]:
        return math.floor(self.root), math.floor(self.root) + 1

    @property
    def wording(self) -> str:
        return f"${self.f.math} = 0${in_radians(self.f)}"

    @property
    def defining(self) -> str:
        """The wording, for a question that goes on to speak of f."""
        return f"$f(x) = {self.f.math} = 0${in_radians(self.f)}"


def in_radians(f: Function) -> str:
    """A remark to follow a formula, if it has an angle."""
    return " ($x$ in radians)" if f.calls & TRIGONOMETRIC else ""


# Coefficients, from the highest power down.
_ALGEBRAIC: tuple[Callable[[Random], tuple[int, ...]], ...] = (
    lambda r: (1, 0, signed(r, 1, 9), -r.randint(1, 20)),
    lambda r: (1, signed(r, 1, 5), 0, -r.randint(1, 20)),
    lambda r: (1, signed(r, 1, 4), signed(r, 1, 7), -r.randint(1, 12)),
    lambda r: (r.randint(2, 3), 0, signed(r, 1, 9), -r.randint(1, 15)),
    lambda r: (1, 0, 0, signed(r, 1, 9), -r.randint(1, 20)),
    lambda r: (1, 0, signed(r, 1, 4), signed(r, 1, 4), -r.randint(1, 12)),
)
_TRANSCENDENTAL: tuple[Callable[[Random], str], ...] = (
    lambda r: f"{r.randint(1, 3)}x e^x - {r.randint(1, 25)}",
    lambda r: f"{r.randint(1, 5)}x - {r.randint(1, 4)}cos(x) - {r.randint(0, 7)}",
    lambda r: f"{r.randint(1, 4)}x + {signed(r, 1, 3)}sin(x) - {r.randint(1, 9)}",
    lambda r: f"x^2 + {signed(r, 1, 5)}{r.choice(('sin', 'cos'))}(x) - {r.randint(1, 9)}",
    lambda r: f"x log10(x) - {r.randint(3, 45) / 10}",
    lambda r: f"e^x + {signed(r, 1, 6)}x - {r.randint(2, 12)}",
    lambda r: f"{r.randint(1, 4)}x + {r.randint(1, 4)}ln(x) - {r.randint(2, 12)}",
    lambda r: f"x^2 - {r.randint(1, 9)}e^(-x) - {r.randint(0, 7)}",
)


def algebraic(rng: Random) -> Equation:
    """A cubic or quartic with small whole coefficients and exactly one positive root."""
    return with_positive_root(polynomial(*rng.choice(_ALGEBRAIC)(rng)))


def transcendental(rng: Random) -> Equation:
    """An equation in exp, log, sin or cos with exactly one positive root."""
    return with_positive_root(function(rng.choice(_TRANSCENDENTAL)(rng)))


def multiple_root(rng: Random, multiplicity: int) -> Equation:
    """A cubic or quartic, multiplied out, with a positive root of this multiplicity."""
    top, bottom = rng.choice(
        ((1, 1), (2, 1), (3, 1), (4, 1), (5, 1), (1, 2), (3, 2), (5, 2), (7, 2))
    )
    root, degree = Fraction(top, bottom), rng.randint(multiplicity + 1, 4)
    apart = [n for n in range(-8, 10) if n and 1 <= abs(n - root) <= 9]
    roots = [root] * multiplicity + rng.sample(apart, degree - multiplicity)
    product = Polynomial.from_roots(roots) * bottom**multiplicity
    coefficients = [int(c) for c in reversed(product.coefficients)]
    require(max(map(abs, coefficients)) < 400, "the coefficients are too large")
    return Equation(polynomial(*coefficients), float(root))


@lru_cache(maxsize=4096)
def polynomial(*coefficients: int) -> Function:
    """From the highest power down, the first being positive. Far quicker than reading its text."""
    terms = [(c, n) for n, c in enumerate(reversed(coefficients)) if c]
    total = _term(*terms.pop())
    for coefficient, power in reversed(terms):
        total = Binary("+" if coefficient > 0 else "-", total, _term(abs(coefficient), power))
    return Function(total)


def _term(size: int, power: int) -> Expression:
    number, x = Number(Fraction(size)), Symbol("x")
    if power == 0:
        return number
    raised = x if power == 1 else Binary("^", x, Number(Fraction(power)))
    return raised if size == 1 else Binary("*", number, raised)


@lru_cache(maxsize=4096)
def with_positive_root(f: Function) -> Equation:
    """Rejects the draw unless f has just one positive root, and that is below 7 and not tidy."""
    grid = [0.01, *(n / 4 for n in range(1, 41))]
    try:
        points = [(x, f(x)) for x in grid]
    except MethodError as fault:
        raise Unfair("the function is not defined throughout") from fault
    changes = [(a, b) for (a, fa), (b, fb) in pairwise(points) if fa * fb <= 0]
    require(len(changes) == 1 and changes[0][1] <= 7, "there is not just one positive root")
    root = root_between(f, *changes[0])
    require(abs(root * 100 - round(root * 100)) > 1e-4, "the root is a tidy number")
    return Equation(f, root)


def root_between(f: Callable[[float], float], a: float, b: float) -> float:
    """The true root in a bracket, as a calculator's solver would give it."""
    rising = f(a) < f(b)
    while b - a > 1e-11:
        middle = (a + b) / 2
        a, b = (middle, b) if (f(middle) < 0) == rising else (a, middle)
    return (a + b) / 2


def with_three_roots(rng: Random) -> tuple[Function, list[float]]:
    """Just three real roots, each between its own two whole numbers from −6 to 6."""
    f = rng.choices(_THREE_ROOTS, (2, 4, 1, 1))[0](rng)
    values = [(x, f(x)) for x in range(-6, 7)]
    changes = [(a, b) for (a, fa), (b, fb) in pairwise(values) if fa * fb < 0]
    require(len(changes) == 3, "whole numbers do not separate three roots")
    return f, [root_between(f, *ends) for ends in changes]


# None can have a fourth root: the third derivative is never zero.
_THREE_ROOTS: tuple[Callable[[Random], Function], ...] = (
    lambda r: polynomial(r.randint(1, 2), 0, -r.randint(4, 19), signed(r, 1, 9)),
    lambda r: polynomial(r.randint(1, 3), signed(r, 1, 6), -r.randint(3, 16), signed(r, 1, 9)),
    lambda r: polynomial(r.randint(1, 2), signed(r, 4, 8), 0, signed(r, 1, 9)),
    lambda r: function(f"e^x - {r.randint(2, 6)}x^2 + {signed(r, 0, 2)}x + {r.randint(0, 3)}"),
)
