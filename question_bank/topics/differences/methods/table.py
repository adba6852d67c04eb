"""Difference tables: working one out, and setting it on the page."""

from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import comb
from typing import Literal

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.arithmetic import R, Real, exponent
from question_bank.records.errors import MethodError

Entry = tuple[int, int]  # (k, i) is the i-th entry from the top of the k-th differences
Kind = Literal["forward", "backward", "central"]
SYMBOLS: dict[Kind, str] = {"forward": "\\Delta", "backward": "\\nabla", "central": "\\delta"}
WIDEST_TABLE = 72  # characters

WRONG_WAY_ROUND = Mistake(
    "subtracted the wrong way round",
    "You took each entry from the one above it. A difference is the lower entry minus the upper.",
)
SIGNS_DROPPED = Mistake(
    "signs of differences dropped",
    "You took the smaller entry from the larger. Where a column falls, its difference is negative.",
)
WRONG_DIAGONAL = Mistake(
    "the wrong diagonal",
    "These differences come from the wrong line of the table. Forward differences run down from "
    "their entry, backward differences run up, and central differences run across.",
)


def check_lengths(x: Sequence[Real], y: Sequence[object]) -> None:
    if len(x) != len(y):
        raise MethodError(f"x has {len(x)} values and y has {len(y)}. Give one y for each x.")


def equal_step(x: Sequence[R], y: Sequence[object]) -> R:
    """The step h of a table, which must have one y for each of its evenly rising x's."""
    check_lengths(x, y)
    if len(x) < 2:
        raise MethodError("A table needs at least two values.")
    gaps = _subtracted(x)
    for a, b, gap in zip(x, x[1:], gaps, strict=False):
        if not gap:
            raise MethodError(f"x = {numbers.typed(a)} is repeated. Give each x once.")
        if gap < 0:
            raise MethodError(
                f"x = {numbers.typed(b)} comes after {numbers.typed(a)}. The x's must rise."
            )
        if gap != gaps[0] and abs(gap - gaps[0]) > 1e-9 * gaps[0]:
            raise MethodError(
                f"The x's are uneven: the step from {numbers.typed(a)} to {numbers.typed(b)} is "
                f"not {numbers.typed(gaps[0])}. This method needs equal steps."
            )
    return gaps[0]


def difference_columns(hand: Hand, y: Sequence[R], order: int | None = None) -> list[list[R]]:
    """y and its differences up to this order, or all of them, kept as `d1`, `d2`, ...

    Subtracting a table's entries adds no decimal places, so nobody rounds here.
    """
    if len(y) < 2:
        raise MethodError("A table needs at least two values.")
    if order is not None and order >= len(y):
        raise MethodError(
            f"Differences of order {order} need {order + 1} values, and the table has {len(y)}."
        )
    columns = [list(y)]
    for k in range(1, len(y) if order is None else order + 1):
        column = _subtracted(columns[-1])
        if hand.makes(WRONG_WAY_ROUND):
            column = [-entry for entry in column]
        if min(column) < 0 and hand.makes(SIGNS_DROPPED):
            column = [max(entry, -entry) for entry in column]
        columns.append(hand.keep(f"d{k}", column, exact=True))
    return columns


def _subtracted(column: Sequence[R]) -> list[R]:
    if not isinstance(column[0], float):
        return [lower - upper for upper, lower in pairwise(column)]
    # Floats leave noise in the sixteenth figure, which would swamp the high differences.
    places = 14 - exponent(max(map(abs, column)) or 1)
    return [round(lower - upper, places) for upper, lower in pairwise(column)]


def binomial_weights(order: int) -> list[int]:
    """What a difference multiplies its ordinates by, from the top one down: -1, 3, -3, 1."""
    return [(-1) ** (order - n) * comb(order, n) for n in range(order + 1)]


def top_ordinate(kind: Kind, order: int, row: int) -> int:
    """The first row that a difference at this row uses. An odd central one is half a row lower."""
    return row - {"forward": 0, "backward": order, "central": order // 2}[kind]


def row_numbers_or(x: Sequence[Fraction] | None, y: Sequence[object]) -> Sequence[Fraction]:
    """The x's, checked. Where there are none, the rows are numbered from 0."""
    x = x or [Fraction(n) for n in range(len(y))]
    equal_step(x, y)
    return x


def in_common_places(values: Sequence[Real]) -> Callable[[Real], str]:
    """Prints figures as a table of these values does: to the same places, or else exactly."""
    places = numbers.common_places(values, 13)
    if places == 13 and any(isinstance(value, Fraction) for value in values):
        return numbers.exact
    return lambda value: numbers.fixed(value, places)


def show_differences(
    page: Page,
    x: Sequence[Real],
    columns: Sequence[Sequence[Real]],
    used: Collection[Entry] = (),
    *,
    symbol: str = "\\Delta",
    names: tuple[str, str] = ("x", "y"),
    headings: Sequence[str] = (),
    cell: Callable[[Real], str] | None = None,
) -> None:
    """A staggered table, with the entries `used` picked out. `columns[0]` is y.

    Divided differences bring their own `headings`, and a `cell` to print them with.
    """
    as_y = in_common_places(columns[0])
    printed = [list(map(as_y, columns[0])), *(list(map(cell or as_y, c)) for c in columns[1:])]
    headings = headings or [
        f"{formulas.power(symbol, k)} {names[1]}" for k in range(1, len(columns))
    ]
    titles = [names[1], *headings]
    xs = list(map(in_common_places(x), x))
    for orders in _fitting(printed, WIDEST_TABLE - max(map(len, xs))):
        rows = [[""] * (len(orders) + 1) for _ in range(2 * len(xs) - 1)]
        for i, shown in enumerate(xs):
            rows[2 * i][0] = shown
        for across, k in enumerate(orders, 1):
            for i, shown in enumerate(printed[k]):
                rows[2 * i + k][across] = shown
        marked = ((2 * i + k, k - orders[0] + 1) for k, i in used if k in orders)
        page.table([names[0], *(titles[k] for k in orders)], rows, marked, staggered=True)


def _fitting(printed: Sequence[Sequence[str]], room: int) -> Iterator[range]:
    """The columns, in runs that each fit across a page."""
    first = width = 0
    for k, column in enumerate(printed):
        needs = max(4, *(len(shown.replace("\\frac", "")) for shown in column)) + 2
        if width and width + needs > room:
            yield range(first, k)
            first, width = k, 0
        width += needs
    yield range(first, len(printed))
