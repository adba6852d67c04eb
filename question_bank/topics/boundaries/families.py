"""Boundary problems, plates and rods, with short figures."""

from fractions import Fraction
from random import Random
from typing import NamedTuple

from question_bank.authoring.random_numbers import signed
from question_bank.maths.formulas import combination
from question_bank.maths.function import Function, function
from question_bank.maths.numbers import decimal
from question_bank.records.content import Formula
from question_bank.records.errors import require
from question_bank.topics.boundaries.methods.mesh import Mesh, laid_out


class LinearEquation(NamedTuple):
    """y″ + py′ + qy = r"""

    p: int
    q: int
    r: Function

    @property
    def math(self) -> str:
        left = combination(map(str, (1, self.p, self.q)), ("y''", "y'", "y"))
        return f"{left} = {self.r.math}"

    @property
    def f(self) -> Function:
        return function(f"{self.r.text} + {-self.p} dy + {-self.q} y")


def linear_equation(rng: Random, h: Fraction) -> LinearEquation:
    """With this step, its difference equations are diagonally dominant, or very nearly."""
    a, b = signed(rng, 1, 6), signed(rng, 1, 5)
    r = rng.choice((f"{a}x", f"{a}x + {b}", f"{a}x^2", f"{a}x^2 + {b}", f"{abs(b)}e^x"))
    q = rng.choice((-4, -3, -2, -1, 1, 2) if h < 0.5 else (-4, -3, -2, -1))
    return LinearEquation(rng.choice((-2, -1, 0, 1, 2)), q, function(r))


def plate(rng: Random, most: int, unit: int = 1) -> Mesh:
    """The boundary round four inner points. The top and the right are the warmer."""
    sides = [
        [Fraction(unit * rng.randint(warm * most // 3, most // (2 - warm))) for _ in range(2)]
        for warm in (1, 0, 0, 1)
    ]
    return Mesh(*sides)


def drawn(mesh: Mesh) -> Formula:
    return Formula((laid_out(mesh, decimal),))


class HeatedRod(NamedTuple):
    f: Function
    length: Fraction
    k: Fraction
    c: int

    @property
    def ends(self) -> list[str]:
        return [decimal(self.f(float(x)), 6) for x in (0, self.length)]

    @property
    def given(self) -> dict[str, object]:
        left, right = self.ends
        return {**self._asdict(), "n": 4, "left": left, "right": right}

    @property
    def wording(self) -> str:
        (left, right), length = self.ends, decimal(self.length)
        return (
            f"Let $u_t = {combination([str(self.c)], ['u_{xx}'])}$ for $0 < x < {length}$, with "
            f"$u(0, t) = {left}$, $u({length}, t) = {right}$ and $u(x, 0) = {self.f.math}$. Take "
            f"$h = {decimal(self.length / 4)}$ in $x$ and $k = {decimal(self.k)}$ in $t$, and "
            f"write $u_{{i,j}}$ for $u(ih, jk)$ and $r$ for ${combination([str(self.c)], 'k')}/h^2$."
        )


def heated_rod(rng: Random, ratios: tuple[str, ...]) -> HeatedRod:
    """Of four intervals. No start is symmetric, so that each value has to be worked."""
    length, c = rng.choice((1, 2, 2, 4)), rng.choice((1, 1, 2, 4))
    m, base = rng.randint(1, 5) * {1: 8, 2: 2, 4: 1}[length], rng.randint(1, 9)
    f = rng.choice(
        (
            f"{m}x^2({length} - x)",
            f"{m}x({length**2} - x^2)",
            f"{m}x^2 + {base}",
            f"{m}x({length + 1} - x) + {base}",
            f"{base + 1}sin(pi x/{2 * length})",
            f"{base + 1}cos(pi x/{2 * length})",
        )
    )
    k = Fraction(rng.choice(ratios)) * Fraction(length, 4) ** 2 / c
    require(10**4 % k.denominator == 0, "the time step is a long decimal")
    return HeatedRod(function(f), Fraction(length), k, c)
