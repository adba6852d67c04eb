"""Where everything in a figure goes: in points, from the bottom left corner."""

import math
from itertools import pairwise
from typing import Literal

from msgspec import Struct

from question_bank.records.content import Figure, Point
from question_bank.wording.formula.reader import read
from question_bank.wording.formula.to_text import text

WIDTH, HEIGHT = 255, 156  # 9 by 5.5 cm
TYPE_SIZE = 9
DOT_RADIUS = 1.8
_BOTTOM, _TOP, _RIGHT = 16, HEIGHT - 4, WIDTH - 8
_TICK = 3
_HALF_LINE = 5.5
# Where a label may stand from its point, the likeliest first.
_SIDES = ((0, 1), (-1, 1), (1, 1), (0, -1), (1, -1), (-1, -1), (1, 0), (-1, 0))

Style = Literal["area", "axis", "guide", "curve"]
PENS: dict[Style, float] = {"area": 0.4, "axis": 0.4, "guide": 0.55, "curve": 1.1}


class Path(Struct, frozen=True):
    style: Style
    points: tuple[Point, ...]


class Lettering(Struct, frozen=True):
    centre: Point
    math: str
    half_width: float


class Drawing(Struct, frozen=True):
    paths: list[Path]  # in the order of painting
    dots: list[Point]
    lettering: list[Lettering]


class _Axis(Struct, frozen=True):
    low: float
    high: float

    def place(self, value: float, start: float, end: float) -> float:
        return round(start + (value - self.low) / (self.high - self.low) * (end - start), 1)

    def ticks(self) -> list[tuple[float, str]]:
        """Two to six round values, each with its label."""
        span = self.high - self.low
        power = math.floor(math.log10(span / 5))
        step = next(n * 10.0**power for n in (1, 2, 5, 10) if span / (n * 10.0**power) <= 6)
        power = math.floor(math.log10(step) + 1e-9)
        counts = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        if -5 <= power <= 5:
            return [(n * step, f"{n * step:.{max(0, -power)}f}") for n in counts]
        unit = rf"\times 10^{{{power}}}"
        return [(n * step, f"{n * step / 10.0**power:.0f}{unit}" if n else "0") for n in counts]


def _axis(values: list[float], margin: float, show_zero: bool) -> _Axis:
    low, high = min(values, default=0.0), max(values, default=1.0)
    if show_zero and min(abs(low), abs(high)) <= (high - low) / 2:
        low, high = min(low, 0), max(high, 0)
    spread = high - low > max(1e-9 * abs(high), 1e-100)
    room = (high - low) * margin if spread else max(abs(high) / 2, 1)
    return _Axis(low - room, high + room)


def _finite(point: Point) -> bool:
    return abs(point[0]) < 1e100 and abs(point[1]) < 1e100


def _half_width(source: str) -> float:
    return 0.27 * TYPE_SIZE * len(text(read(source)))


def draw(figure: Figure) -> Drawing:
    labels = [label for label in figure.labels if _finite(label.at)]
    points = [p for trace in figure.traces for p in trace.points if _finite(p)]
    points += [label.at for label in labels]
    across = _axis([x for x, _ in points], 0.06, show_zero=False)
    up = _axis([y for _, y in points], 0.13, show_zero=True)
    left = round(min(2 * max(_half_width(name) for _, name in up.ticks()) + 7, WIDTH / 3))

    def placed(point: Point) -> Point:
        return across.place(point[0], left, _RIGHT), up.place(point[1], _BOTTOM, _TOP)

    paths, lettering = _frame(across, up, left)
    dots: list[Point] = []
    for trace in figure.traces:
        if trace.style == "dots":
            dots += map(placed, filter(_finite, trace.points))
        else:
            paths += (Path(trace.style, tuple(map(placed, r))) for r in _runs(trace.points))
    paths.sort(key=lambda path: list(PENS).index(path.style))
    ink = _ink(paths, dots) if labels else []
    for label in labels:
        lettering.append(_beside(placed(label.at), label.math, ink, lettering, label.at[1] == 0))
    return Drawing(paths, dots, lettering)


def _runs(points: tuple[Point, ...]) -> list[list[Point]]:
    """The unbroken stretches of a line, which has a gap wherever it has no value."""
    runs: list[list[Point]] = [[]]
    for point in points:
        if _finite(point):
            runs[-1].append(point)
        else:
            runs.append([])
    return [run for run in runs if len(run) > 1]


def _frame(across: _Axis, up: _Axis, left: float) -> tuple[list[Path], list[Lettering]]:
    """Scales along two edges, where nothing can cross their numbers, and the line y = 0."""
    paths = [Path("axis", ((left, _TOP), (left, _BOTTOM), (_RIGHT, _BOTTOM)))]
    lettering: list[Lettering] = []
    for value, name in across.ticks():
        x = across.place(value, left, _RIGHT)
        paths.append(Path("axis", ((x, _BOTTOM), (x, _BOTTOM - _TICK))))
        number = Lettering((x, _BOTTOM - _TICK - 7), name, _half_width(name))
        if _on_the_page(number) and not any(_overlap(number, other) for other in lettering):
            lettering.append(number)
    for value, name in up.ticks():
        y, half = up.place(value, _BOTTOM, _TOP), _half_width(name)
        paths.append(Path("axis", ((left - _TICK, y), (_RIGHT if value == 0 else left, y))))
        lettering.append(Lettering((round(left - _TICK - 2 - half, 1), y), name, half))
    return paths, lettering


def _ink(paths: list[Path], dots: list[Point]) -> list[Point]:
    """Points a few apart along everything that is drawn."""
    ink = dots * 3
    for path in paths:
        for (x0, y0), (x1, y1) in pairwise(path.points):
            steps = 1 + int(math.hypot(x1 - x0, y1 - y0) / 4)
            ink += [(x0 + (x1 - x0) * n / steps, y0 + (y1 - y0) * n / steps) for n in range(steps)]
    return ink


def _on_the_page(label: Lettering) -> bool:
    x, y = label.centre
    return label.half_width <= x <= WIDTH - label.half_width and 0 < y <= HEIGHT - _HALF_LINE


def _overlap(one: Lettering, other: Lettering) -> bool:
    return (
        abs(one.centre[0] - other.centre[0]) < one.half_width + other.half_width + 1
        and abs(one.centre[1] - other.centre[1]) < 2 * _HALF_LINE - 1
    )


def _beside(
    point: Point, source: str, ink: list[Point], others: list[Lettering], on_axis: bool
) -> Lettering:
    """The label in the clearest place near its point: below, if the point is on the x-axis."""
    half = _half_width(source)
    near = [(x, y) for x, y in ink if abs(x - point[0]) < 2 * half + 16 and abs(y - point[1]) < 28]

    def cost(label: Lettering) -> float:
        x, y = label.centre
        crossed = sum(abs(a - x) < half + 1 and abs(b - y) < _HALF_LINE for a, b in near)
        hidden = sum(_overlap(label, other) for other in others)
        return 100 * (not _on_the_page(label)) + 30 * hidden + min(crossed, 6)

    choices = []
    for gap, penalty in ((2.5, 0.0), (13, 3.5)):
        for across, up in _SIDES:
            x = point[0] + across * (half + gap)
            y = point[1] + (-up if on_axis else up) * (_HALF_LINE + gap)
            label = Lettering((round(x, 1), round(y, 1)), source, half)
            choices.append((cost(label) + penalty, label))
    return min(choices, key=lambda choice: choice[0])[1]
