"""Tables of invented measurements at equal steps: a census, sales, the horizon and motion."""

import math
from collections.abc import Callable
from itertools import accumulate
from random import Random
from typing import NamedTuple

from question_bank.authoring.random_numbers import signed
from question_bank.records.content import Table
from question_bank.topics.differences.families import printed, table_block


class Series(NamedTuple):
    wording: str  # a sentence that introduces the table
    x: list[float]
    y: list[float]
    places: int
    unit: str  # of y

    @property
    def h(self) -> float:
        return self.x[1] - self.x[0]

    @property
    def given(self) -> dict[str, list[str]]:
        return {"x": printed(self.x), "y": printed(self.y, self.places)}

    @property
    def block(self) -> Table:
        return table_block(self.x, self.y, places=self.places)


def census(rng: Random, count: int) -> Series:
    place = rng.choice(("a town", "a district", "an island"))
    last = rng.choice((1981, 1991, 2001, 2011, 2021))
    return Series(
        f"The table gives the population $y$ of {place}, in thousands, in the year $x$.",
        _steps(last - 10 * (count - 1), 10, count),
        _growing(rng, count),
        0,
        "thousand",
    )


def sales(rng: Random, count: int) -> Series:
    goods = rng.choice(("bicycles", "umbrellas", "lamps", "clocks"))
    h = rng.choice((4, 5, 5))
    return Series(
        f"The table gives a firm's sales $y$ of {goods}, in thousands, in the year $x$.",
        _steps(rng.randint(2005, 2020) - h * (count - 1), h, count),
        _growing(rng, count),
        0,
        "thousand",
    )


def horizon(rng: Random, count: int) -> Series:
    """The distance goes as the square root of the height. Refraction varies the constant."""
    h = rng.choice((20, 50, 100))
    x, size = _steps(h * rng.randint(1, 2), h, count), rng.uniform(3.55, 3.95)
    return Series(
        "The table gives the distance $y$ km of the horizon, seen on one day from a height of "
        "$x$ metres.",
        x,
        [round(size * math.sqrt(height), 2) for height in x],
        2,
        "km",
    )


def motion(rng: Random, count: int) -> Series:
    """Distances along a straight track, which begin with a moving start."""
    body = rng.choice(("trolley", "model train", "sledge", "test car"))
    h = rng.choice((0.5, 2, 2, 5))
    return Series(
        f"A {body} on a straight track is $y$ metres from a marker after $x$ seconds.",
        _steps(h * rng.randint(0, 2), h, count),
        _growing(rng, count),
        0,
        "m",
    )


YEARLY: tuple[Callable[[Random, int], Series], ...] = (census, sales)


def _steps(first: float, h: float, count: int) -> list[float]:
    return [float(first + n * h) for n in range(count)]


def _growing(rng: Random, count: int) -> list[float]:
    """Whole numbers that rise smoothly, built up from small third differences."""
    third = (signed(rng, 1, 3) for _ in range(count - 3))
    second = list(accumulate(third, initial=signed(rng, 2, 8)))
    first = list(accumulate(second, initial=0))
    least_rise = rng.randint(8, 20)
    rises = (rise - min(first) + least_rise for rise in first)
    return list(map(float, accumulate(rises, initial=rng.randint(15, 90))))
