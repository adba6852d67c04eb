"""Tables at equal steps: of a function to four or five decimals, or of a small polynomial."""

from collections.abc import Sequence
from itertools import accumulate
from random import Random
from typing import NamedTuple

from question_bank.authoring.random_numbers import signed
from question_bank.maths.arithmetic import Real, to_places
from question_bank.maths.function import Function, function
from question_bank.maths.numbers import common_places, fixed
from question_bank.maths.polynomial import Polynomial
from question_bank.records.content import Table
from question_bank.topics.roots.families.equations import TRIGONOMETRIC


class Tabulated(NamedTuple):
    """`y` holds the figures as they are printed, and `f` is the function that they came from."""

    f: Function
    x: list[float]
    y: list[float]
    places: int

    @property
    def h(self) -> float:
        return round(self.x[1] - self.x[0], 10)

    @property
    def given(self) -> dict[str, list[str]]:
        return {"x": printed(self.x), "y": printed(self.y, self.places)}

    @property
    def wording(self) -> str:
        radians = " ($x$ in radians)" if self.f.calls & TRIGONOMETRIC else ""
        return f"$y = {self.f.math}${radians}"

    @property
    def block(self) -> Table:
        return table_block(self.x, self.y, places=self.places)


class _Family(NamedTuple):
    """A function, the stretch where it is smooth and of modest size, and steps that suit it."""

    f: str
    low: float
    high: float
    steps: tuple[float, ...]


_FAMILIES = (
    _Family("sin(x)", 0.1, 3, (0.1, 0.2, 0.25)),
    _Family("cos(x)", 0.1, 3, (0.1, 0.2, 0.25)),
    _Family("tan(x)", 0.05, 1.2, (0.05, 0.1)),
    _Family("e^x", 0.1, 3.2, (0.1, 0.2, 0.25)),
    _Family("e^(-x)", 0.1, 2.6, (0.1, 0.2, 0.25)),
    _Family("ln(x)", 1.1, 3.6, (0.1, 0.2, 0.25)),
    _Family("ln(x)", 2, 9, (0.4, 0.5)),
    _Family("sqrt(x)", 1, 4, (0.2, 0.25)),
    _Family("sqrt(x)", 3, 16, (0.5, 1)),
    _Family("1/x", 1, 3.6, (0.1, 0.2)),
)


def function_table(rng: Random, count: int, places: int | None = None) -> Tabulated:
    """Up to 12 values of sin, cos, tan, exp, ln, a square root or 1/x."""
    text, low, high, steps = rng.choice(_FAMILIES)
    h = rng.choice([step for step in steps if step * (count - 1) < high - low])
    grid = 0.05 if h in (0.05, 0.25) else 0.1 if h < 0.5 else 0.5
    first = grid * rng.randint(round(low / grid), int((high - h * (count - 1)) / grid + 1e-9))
    x = [round(first + n * h, 2) for n in range(count)]
    return tabulated(function(text), x, rng.choice((4, 5)) if places is None else places)


def polynomial_table(rng: Random, count: int, degree: int = 3) -> Tabulated:
    """Whole values of a small polynomial, at whole x's one or two apart."""
    f = function(small_polynomial(rng, degree).text())
    h = rng.choice((1, 1, 2))
    first = rng.randint(-2, 3) - (h - 1) * (count // 2)
    return tabulated(f, [float(first + n * h) for n in range(count)], 0)


def small_polynomial(rng: Random, degree: int) -> Polynomial:
    """It has one-digit coefficients, and a leading one that keeps its values small."""
    leading = rng.choice((1, 1, 2, 3, -1, -2)[: 6 if degree < 4 else 3])
    return Polynomial([signed(rng, 1, 9), *(rng.randint(-6, 6) for _ in range(1, degree)), leading])


def readings(rng: Random, count: int) -> tuple[list[float], list[float]]:
    """Positive x's and y's that follow no formula, as measurements might."""
    h, scale = rng.choice((1, 2, 5, 10)), rng.choice((1, 10, 100))
    changes = [rng.randint(-12, 45) for _ in range(count - 1)]
    y = accumulate(changes, initial=rng.randint(12 * count, 400))
    first = rng.randint(0, 4)
    return [float(h * (first + n)) for n in range(count)], [value / scale for value in y]


def from_differences(leading: Sequence[int], count: int) -> list[int]:
    """The values that start with this entry and these differences, the last of them constant."""
    column = [leading[-1]] * count
    for start in reversed(leading[:-1]):
        column = list(accumulate(column[:-1], initial=start))
    return column


def tabulated(f: Function, x: Sequence[float], places: int) -> Tabulated:
    return Tabulated(f, list(x), [to_places(float(f(at)), places) for at in x], places)


def printed(values: Sequence[Real], places: int | None = None) -> list[str]:
    """A row of figures, all to these places, or to as many as any of them needs."""
    places = common_places(values) if places is None else places
    return [fixed(value, places) for value in values]


def table_block(
    x: Sequence[Real],
    y: Sequence[Real],
    names: tuple[str, str] = ("x", "y"),
    places: int | None = None,
) -> Table:
    """The two rows that a question prints. The names are mathematics."""
    return Table((), ((names[0], *printed(x)), (names[1], *printed(y, places))))
