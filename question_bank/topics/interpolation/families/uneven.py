"""Tables at unequal steps: of a small polynomial, of a function, or of measurements."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from question_bank.maths.function import function
from question_bank.topics.differences.families import Tabulated, small_polynomial, tabulated

# A function that rises or falls throughout, and the grid of x's: its unit, first and last count.
_FUNCTIONS = (
    ("ln(x)", 0.5, 3, 18),
    ("ln(x)", 1, 2, 16),
    ("log10(x)", 1, 2, 16),
    ("sqrt(x)", 1, 2, 20),
    ("e^x", 0.1, 1, 20),
    ("e^(-x)", 0.2, 1, 13),
    ("sin(x)", 0.1, 1, 14),
    ("cos(x)", 0.1, 2, 18),
    ("tan(x)", 0.1, 1, 12),
)


class Measured(NamedTuple):
    """A quantity y that depends on x. `law` gives figures of a realistic size."""

    subject: str
    unit: str  # of y
    starts: range  # for the first x of a table that spans 9 at most
    places: int
    law: Callable[[float], float]


# The x's are close together, so that four decimals in the differences are enough.
MEASUREMENTS = (
    Measured(
        "the temperature $y$ °C of saturated steam at a pressure of $x$ bar",
        "°C",
        range(1, 9),
        1,
        lambda p: 1810.94 / (8.14019 - math.log10(750.06 * p)) - 244.485,  # Antoine's equation
    ),
    Measured(
        "the stopping distance $y$ metres of a lorry from a speed of $x$ m/s",
        "m",
        range(5, 19),
        1,
        lambda v: 1.1 * v + 0.12 * v**2 + 0.003 * v**3,
    ),
    Measured(
        "the mass $y$ grams of a culture of yeast after $x$ hours",
        "g",
        range(1, 11),
        1,
        lambda t: 12 * math.exp(0.17 * t),
    ),
    Measured(
        "the speed $y$ m/s of a rocket $x$ seconds after its launch",
        "m/s",
        range(4, 25),
        1,
        lambda t: -2200 * math.log(1 - t / 80) - 9.8 * t,
    ),
)


def uneven_counts(rng: Random, count: int, among: range, span: int) -> list[int]:
    """Rising whole numbers, at most `span` apart, whose steps are not all equal."""
    first = rng.randint(among[0], max(among[0], among[-1] - span))
    while True:
        chosen = sorted(rng.sample(range(first, min(first + span, among[-1]) + 1), count))
        if len({b - a for a, b in pairwise(chosen)}) > 1:
            return chosen


def untabulated(rng: Random, counts: Sequence[int]) -> int:
    """A whole number inside the table that is not in it. An uneven table always has one."""
    return rng.choice([n for n in range(counts[0], counts[-1]) if n not in counts])


def polynomial_points(rng: Random, count: int, degree: int) -> Tabulated:
    """Whole values of a small polynomial, so that every divided difference is whole too."""
    x = uneven_counts(rng, count, range(-3, 7), count + 2)
    return tabulated(function(small_polynomial(rng, degree).text()), list(map(float, x)), 0)


def function_points(rng: Random, count: int, places: int = 4) -> tuple[Tabulated, float]:
    """Values of a function that only rises or only falls, and a point between two of them."""
    text, unit, first, last = rng.choice(_FUNCTIONS)
    counts = uneven_counts(rng, count, range(first, last + 1), 2 * count + 1)
    table = tabulated(function(text), [round(unit * n, 1) for n in counts], places)
    return table, round(unit * untabulated(rng, counts), 1)


def rising_points(rng: Random, count: int) -> tuple[list[int], list[int], int]:
    """Whole x's, whole y's that rise with them along a curve, and a y between two of them."""
    x = uneven_counts(rng, count, range(1, 11), count + 2)
    size, bend, shift = rng.uniform(0.5, 1.5), rng.uniform(1.3, 1.9), rng.randint(1, 9)
    y = [round(size * at**bend) + at + shift for at in x]
    return x, y, untabulated(rng, y)


def curved_table(rng: Random) -> Tabulated:
    """Four values at equal steps, which bend enough for every difference to matter."""
    if rng.random() < 0.5:
        cubic = f"x^3 + {rng.randint(0, 3)}x^2 + {rng.randint(-3, 6)}x + {rng.randint(-9, 9)}"
        first, h = rng.choice(((2, 1), (3, 1), (4, 1), (4, 2), (5, 2)))
        return tabulated(function(cubic), [float(first + n * h) for n in range(4)], 0)
    text, step = rng.choice(
        (("e^x", 0.4), ("e^x", 0.5), ("x e^x", 0.3), ("1/x", 0.4), ("ln(x)", 0.5))
    )
    start = rng.randint(8, 20) / 10
    return tabulated(function(text), [round(start + n * step, 1) for n in range(4)], 4)
