"""The page on which a method writes its worked solution."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from question_bank.maths import formulas, numbers
from question_bank.maths.arithmetic import Real, places_in
from question_bank.records.content import (
    Block,
    Figure,
    Formula,
    Label,
    Paragraph,
    Point,
    Table,
    Trace,
)
from question_bank.records.errors import MethodError


class Page:
    """Prints figures to the places that the working carried; with no places, exactly."""

    def __init__(
        self, places: int | None = None, decimals: int | None = None, *, figures: bool = False
    ) -> None:
        self.places = places
        self.decimals = decimals
        self.figures = figures  # whether plots are wanted; they are costly, so ask first
        self.blocks: list[Block] = []
        self.answers: list[str] = []

    def say(self, wording: str) -> None:
        self.blocks.append(Paragraph(wording))

    def conclude(self, wording: str) -> None:
        self.blocks.append(Paragraph(wording, strong=True))

    def math(self, *lines: str) -> None:
        """A step of a chain of equalities that changes nothing is left out."""
        steps = (b for a, b in pairwise(("", *lines)) if a != b or not b.startswith("&="))
        self.blocks.append(Formula(tuple(steps)))

    def table(
        self,
        header: Iterable[str],
        rows: Iterable[Iterable[str]],
        marked: Iterable[tuple[int, int]] = (),
        *,
        staggered: bool = False,
    ) -> None:
        self.blocks.append(Table(tuple(header), tuple(map(tuple, rows)), tuple(marked), staggered))

    def figure(self, caption: str, traces: Iterable[Trace], labels: Iterable[Label] = ()) -> None:
        self.blocks.append(Figure(caption, tuple(traces), tuple(labels)))

    def show(self, value: Real) -> str:
        """A figure inside a formula, with no trailing zeros."""
        if self.places is None:
            return numbers.exact(value)
        whole = places_in(value, max(self.places, 8)) is not None
        return numbers.decimal(value, max(self.places, 8) if whole else self.places)

    def factor(self, value: Real) -> str:
        """A figure that follows an operator, in brackets if it is negative."""
        return formulas.factor(self.show(value))

    def cell(self, value: Real) -> str:
        """A figure in a table, to all the places carried."""
        return self.show(value) if self.places is None else numbers.fixed(value, self.places)

    def answer(self, value: Real) -> str:
        """A final answer, to the decimals asked for. Only figures printed so are kept right."""
        if self.decimals is None or (self.places is None and isinstance(value, int | Fraction)):
            self.answers.append(self.show(value))
        else:
            self.answers.append(numbers.fixed(value, self.decimals))
        return self.answers[-1]


def curve(f: Callable[[float], Real], covering: Sequence[float], margin: float = 0.15) -> Trace:
    """The graph of f over these x's and a little beyond, where it has a value."""
    low, high = float(min(covering)), float(max(covering))
    pad = (high - low or 1) * margin
    points: list[Point] = []
    for n in range(61):
        x = low - pad + (high - low + 2 * pad) * n / 60
        with suppress(MethodError):
            points.append((x, float(f(x))))
    return Trace("curve", tuple(points))
