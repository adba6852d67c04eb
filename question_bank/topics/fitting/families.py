"""Measurements that lie near a curve, and points whose spline has short coefficients."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from random import Random
from typing import NamedTuple

from question_bank.authoring.random_numbers import signed
from question_bank.maths.arithmetic import Real, to_figures
from question_bank.records.content import Table
from question_bank.records.errors import require
from question_bank.topics.differences.families import printed, table_block


class Data(NamedTuple):
    x: Sequence[Real]
    y: Sequence[Real]
    about: str = ""  # a sentence that says what was measured

    @property
    def given(self) -> dict[str, list[str]]:
        return {"x": printed(self.x), "y": printed(self.y)}

    @property
    def block(self) -> Table:
        return table_block(self.x, self.y)


# What is measured, and whether it rises with x.
_LINEAR = (
    ("A spring is $y$ cm long under a load of $x$ kg.", 1),
    ("A seedling is $y$ cm tall after $x$ days.", 1),
    ("A pull of $y$ newtons raises a load of $x$ kg on a pulley.", 1),
    ("A candle is $y$ cm tall after burning for $x$ hours.", -1),
    ("A tank holds water to a depth of $y$ cm after draining for $x$ minutes.", -1),
    ("", 1),
    ("", -1),
)
# The squared distances from the mean add up to 10, 20, 40 or 50, so the slope is a short decimal.
_SPACINGS = ((0, 1, 2, 3, 4), (0, 2, 4, 6, 8), (0, 2, 3, 4, 6), (0, 2, 3, 6, 9), (0, 1, 4, 7, 8))


def near_a_line(rng: Random) -> Data:
    about, way = rng.choice(_LINEAR)
    first, slope = rng.randint(1, 4), way * rng.randint(6, 28)
    spacing = rng.choice(_SPACINGS)
    start = rng.randint(20, 90) - min(0, slope * spacing[-1])
    y = [Fraction(start + slope * step + rng.randint(-4, 4), 10) for step in spacing]
    return Data([first + step for step in spacing], y, about)


def near_a_parabola(rng: Random) -> tuple[Data, list[Fraction]]:
    """With its coefficients. What is added to them is orthogonal to 1, x and x²."""
    first, unit = rng.choice((-1, 0, 0, 1)), Fraction(1, rng.choice((1, 10, 10)))
    a, b, c = (unit * signed(rng, 1, most) for most in ((9, 6, 3) if unit == 1 else (60, 30, 15)))
    odd, even = rng.choice(((1, 0), (-1, 0), (1, 1), (0, -1), (-1, 1))[: 2 if unit == 1 else 5])
    misses = [odd * p + even * q for p, q in ((-1, 1), (2, -4), (0, 6), (-2, -4), (1, 1))]
    x = range(first, first + 5)
    y = [a + b * v + c * v * v + unit * miss for v, miss in zip(x, misses, strict=True)]
    return Data(list(x), y), [a, b, c]


def near_an_exponential(rng: Random) -> Data:
    about, way = rng.choice(
        (
            ("A culture covers $y$ square centimetres after $x$ days.", 1),
            ("A capacitor holds $y$ volts after discharging for $x$ seconds.", -1),
            ("", 1),
            ("", -1),
        )
    )
    first, h = rng.choice(((0, 1), (1, 1), (0, 0.5)))
    x, b = [first + h * n for n in range(4)], way * rng.uniform(0.25, 0.7) / h
    a = rng.uniform(1.3, 4) if way > 0 else rng.uniform(4, 7)
    return Data(x, [_measured(rng, a * math.exp(b * v)) for v in x], about)


def near_a_power(rng: Random) -> Data:
    about, low, high = rng.choice(
        (
            ("Water flows over a weir at $y$ litres per second when it is $x$ cm deep.", 1.3, 1.7),
            ("A gas has a pressure of $y$ bar when its volume is $x$ litres.", -1.4, -1.1),
            ("", 0.4, 0.8),
            ("", 1.2, 2.2),
        )
    )
    x = rng.choice(((1, 2, 5, 8), (1, 2, 5, 10), (1, 2, 4, 8), (1, 3, 5, 7), (1, 3, 6, 9)))
    a, b = rng.uniform(1.3, 4) if low > 0 else rng.uniform(4, 6), rng.uniform(low, high)
    return Data(x, [_measured(rng, a * v**b) for v in x], about)


def _measured(rng: Random, value: float) -> float:
    return round(to_figures(value * rng.uniform(0.95, 1.05), 3), 2)


def spline_points(rng: Random) -> Data:
    """Four points, built from the second derivatives at the inner two."""
    h = rng.choice(((1, 1, 1), (1, 1, 1), (2, 2, 2), (1, 2, 1), (1, 1, 2), (2, 1, 1)))
    unit, most = rng.choice(((Fraction(6), 2), (Fraction(3, 5), 7), (Fraction(6, 5), 5)))
    M1, M2 = unit * signed(rng, 1, most), unit * signed(rng, 1, most)
    require(M1 != M2, "the middle piece is only a parabola")
    turns = (2 * (h[0] + h[1]) * M1 + h[1] * M2) / 6, (h[1] * M1 + 2 * (h[1] + h[2]) * M2) / 6
    slopes = accumulate(turns, initial=Fraction(rng.randint(-3, 3) - round(turns[0])))
    rises = (slope * step for slope, step in zip(slopes, h, strict=True))
    y = list(accumulate(rises, initial=Fraction(rng.randint(1, 9))))
    return Data(list(accumulate(h, initial=rng.randint(-1, 1))), y)
