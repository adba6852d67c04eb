"""Equations f(x) = 0 with one simple root between two whole numbers."""

import math
from collections.abc import Callable
from itertools import pairwise
from random import Random
from typing import NamedTuple

from question_bank.algebra.function import Function, function
from question_bank.errors import MethodError, Unfair, require

TRIGONOMETRIC = frozenset({"sin", "cos", "tan"})


class Equation(NamedTuple):
    f: Function
    root: float

    @property
    def bracket(self) -> tuple[int, int]:
        return math.floor(self.root), math.floor(self.root) + 1

    @property
    def wording(self) -> str:
        radians = " ($x$ in radians)" if self.f.calls & TRIGONOMETRIC else ""
        return f"${self.f.math} = 0${radians}"


def signed(rng: Random, least: int, most: int) -> int:
    """A whole number of either sign, whose size is within these limits."""
    return rng.choice((-1, 1)) * rng.randint(least, most)


_ALGEBRAIC: tuple[Callable[[Random], str], ...] = (
    lambda r: f"x^3 + {signed(r, 1, 9)}x - {r.randint(1, 20)}",
    lambda r: f"x^3 + {signed(r, 1, 5)}x^2 - {r.randint(1, 20)}",
    lambda r: f"x^3 + {signed(r, 1, 4)}x^2 + {signed(r, 1, 7)}x - {r.randint(1, 12)}",
    lambda r: f"{r.randint(2, 3)}x^3 + {signed(r, 1, 9)}x - {r.randint(1, 15)}",
    lambda r: f"x^4 + {signed(r, 1, 9)}x - {r.randint(1, 20)}",
    lambda r: f"x^4 + {signed(r, 1, 4)}x^2 + {signed(r, 1, 4)}x - {r.randint(1, 12)}",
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
    return with_positive_root(function(rng.choice(_ALGEBRAIC)(rng)))


def transcendental(rng: Random) -> Equation:
    """An equation in exp, log, sin or cos with exactly one positive root."""
    return with_positive_root(function(rng.choice(_TRANSCENDENTAL)(rng)))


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
