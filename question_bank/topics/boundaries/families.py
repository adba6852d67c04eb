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


def loaded_plate(rng: Random) -> tuple[Mesh, Function, Fraction]:
    """With the f of ∇²u = f, and h. The boundary is built from a solution in whole numbers."""
    parts, sign = rng.choice((1, 1, 2)), rng.choice((-1, 1))
    powers = rng.choice((((2, 0), (0, 1)), ((1, 2), (0, 0)), ((1, 0), (0, 1)), ((1, 1), (0, 2))))
    terms = (f"{sign * rng.randint(1, 3) * parts ** (2 + i + j)} x^{i} y^{j}" for i, j in powers)
    f, h = function(" + ".join(terms)), Fraction(1, parts)
    u = rng.sample(range(3, 10) if sign > 0 else range(9, 17), 4)
    pairs = []
    for k, (i, j) in enumerate(((1, 2), (2, 2), (1, 1), (2, 1))):
        neighbours = u[1] + u[2] if k in (0, 3) else u[0] + u[3]
        total = 4 * u[k] - neighbours + round(f(i / parts, j / parts) / parts**2)
        require(total >= 0, "a boundary value is negative")
        share = rng.randint(total // 4, total - total // 4)
        pairs.append((Fraction(share), Fraction(total - share)))
    (t1, l1), (t2, r1), (b1, l2), (b2, r2) = pairs
    return Mesh([t1, t2], [b1, b2], [l1, l2], [r1, r2]), f, h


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
        c = "" if self.c == 1 else self.c
        return (
            f"Let $u_t = {c}u_{{xx}}$ for $0 < x < {length}$, with "
            f"$u(0, t) = {left}$, $u({length}, t) = {right}$ and $u(x, 0) = {self.f.math}$. Take "
            f"$h = {decimal(self.length / 4)}$ in $x$ and $k = {decimal(self.k)}$ in $t$, and "
            f"write $u_{{i,j}}$ for $u(ih, jk)$ and $r$ for ${c}k/h^2$."
        )


def heated_rod(rng: Random, ratios: tuple[str, ...]) -> HeatedRod:
    """Of four intervals. No start is symmetric, so that each value has to be worked."""
    length = rng.choice((1, 2, 2, 4))
    m, base = rng.randint(1, 6) * {1: 8, 2: 2, 4: 1}[length], rng.randint(0, 12)
    f = rng.choice(
        (
            f"{m}x^2({length} - x) + {base}",
            f"{m}x({length**2} - x^2) + {base}",
            f"{m}x^2 + {base}",
            f"{m}x({length + 1} - x) + {base}",
            f"{m}sin(pi x/{2 * length}) + {base}",
            f"{m}cos(pi x/{2 * length}) + {base}",
        )
    )
    require(max(function(f)(i * length / 4) for i in range(5)) < 60, "the values are too large")
    steps = ((Fraction(r) * length**2 / (16 * c), c) for r in ratios for c in (1, 2, 4, 5))
    k, c = rng.choice([(k, c) for k, c in steps if 10**4 % k.denominator == 0])
    return HeatedRod(function(f), Fraction(length), k, c)
