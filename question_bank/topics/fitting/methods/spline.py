"""The natural cubic spline."""

from bisect import bisect_left
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page, curve
from question_bank.maths.formulas import bracketed, combination
from question_bank.maths.numbers import typed
from question_bank.maths.polynomial import Polynomial, X
from question_bank.records.content import Trace
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.operators import check_like
from question_bank.topics.interpolation.methods.uneven_points import check_points, result
from question_bank.topics.linear_systems.methods.matrix_printing import Board, worked_sum
from question_bank.topics.linear_systems.methods.thomas import (
    Sweep,
    show_solving,
    solve_tridiagonal,
)

Column = list[Fraction]

SIX_LEFT_OUT = Mistake(
    "the factor 6 left out",
    "The right side of each equation for the M's is 6 times the change in slope.",
)
HALF_CURVATURE = Mistake(
    "half the second derivative",
    "These are the coefficients of (x − xᵢ)². Double them, since Mᵢ is the second derivative.",
)
ENDS_NOT_CORRECTED = Mistake(
    "linear terms not corrected",
    "Your cubic misses the points. In its linear terms, subtract h²M/6 from each y.",
)


class Spline(NamedTuple):
    slopes: Column
    swept: Sweep
    M: Column  # at every point, the ends too
    pieces: dict[int, Polynomial]  # by the point that each starts from
    value: Fraction | None


@method("cubic-spline", "The natural cubic spline", exact=True)
def cubic_spline(
    hand: Hand,
    x: list[Fraction],
    y: list[Fraction],
    at: Fraction | None = None,
    pieces: Literal["all", "one"] = "all",
) -> Spline:
    """Find the second derivatives M that make the slope continuous, and from them each cubic."""
    _check(x, y, at, pieces)
    h = [b - a for a, b in pairwise(x)]
    slopes = [hand.write((b - a) / step) for (a, b), step in zip(pairwise(y), h, strict=True)]
    six = 1 if hand.makes(SIX_LEFT_OUT) else 3 if hand.makes(HALF_CURVATURE) else 6
    rows = [
        [before, 2 * (before + after), after, hand.write(six * (later - earlier))]
        for (before, after), (earlier, later) in zip(pairwise(h), pairwise(slopes), strict=True)
    ]
    swept = solve_tridiagonal(hand, rows, "M")
    M = [Fraction(0), *map(Fraction, swept.x), Fraction(0)]
    cubics, value = {}, None
    if pieces == "all":
        cubics = {i: hand.keep(f"S{i + 1}", _cubic(hand, x, y, M, i)) for i in range(len(h))}
    if at is not None:
        i = _interval(x, at)
        ours = cubics.get(i) or _cubic(hand, x, y, M, i)
        cubics[i] = hand.keep("polynomial", ours)
        check_like(cubics[i], ours)
        value = hand.keep("value", Fraction(cubics[i](at)))
    return Spline(slopes, swept, M, cubics, value)


def _check(x: Column, y: Column, at: Fraction | None, pieces: str) -> None:
    if len(x) < 3:
        raise MethodError("A spline needs three points or more. Through two it is a straight line.")
    check_points(x, y)
    if x != sorted(x):
        raise MethodError("The x's must rise. Put the points in order.")
    if at is None and pieces == "one":
        raise MethodError("Give at, to say which piece is wanted.")
    if at is not None and not x[0] <= at <= x[-1]:
        raise MethodError(
            f"at = {typed(at)} is outside the spline, which runs from {typed(x[0])} to "
            f"{typed(x[-1])}."
        )


def _interval(x: Column, at: Fraction) -> int:
    return max(0, bisect_left(x, at) - 1)


def _cubic(hand: Hand, x: Column, y: Column, M: Column, i: int) -> Polynomial:
    h, cubic = x[i + 1] - x[i], Polynomial()
    for j, distance in ((i, x[i + 1] - X), (i + 1, X - x[i])):
        bend = 0 if hand.makes(ENDS_NOT_CORRECTED) else h * h * M[j] / 6
        cubic += distance * (distance * distance * (M[j] / (6 * h)) + (y[j] - bend) / h)
    return cubic


@cubic_spline.explained
def explain_spline(page: Page, spline: Spline, x: Column, y: Column, at: Fraction | None) -> None:
    board, n = Board(page), len(x) - 1
    page.say(
        f"Let $M_i = S''(x_i)$. The spline is natural, so $M_0 = M_{n} = 0$. Interval $i$ has the "
        "length $h_i = x_i - x_{i-1}$ and the slope $s_i = (y_i - y_{i-1})/h_i$."
    )
    columns = {"h_i": [b - a for a, b in pairwise(x)], "s_i": spline.slopes}
    rows = enumerate(zip(*columns.values(), strict=True), 1)
    page.table(["i", *columns], ([str(i), *map(board.number, row)] for i, row in rows))
    page.say("$S'$ is continuous at each inner point if")
    page.math("h_i M_{i-1} + 2(h_i + h_{i+1})M_i + h_{i+1}M_{i+1} = 6(s_{i+1} - s_i).")
    names = [f"M_{i}" for i in range(1, n)]
    show_solving(board, spline.swept, names)
    page.say("On an interval $[x_{i-1}, x_i]$ of length $h$,")
    page.math(
        "S(x) &= \\frac{M_{i-1}}{6h}(x_i - x)^3 + \\frac{M_i}{6h}(x - x_{i-1})^3",
        "&\\qquad {} + \\left(\\frac{y_{i-1}}{h} - \\frac{hM_{i-1}}{6}\\right)(x_i - x)"
        " + \\left(\\frac{y_i}{h} - \\frac{hM_i}{6}\\right)(x - x_{i-1}).",
    )
    for i, cubic in spline.pieces.items():
        page.say(f"So on $[{board.number(x[i])}, {board.number(x[i + 1])}]$,")
        page.math(
            *worked_sum("S(x)", _unexpanded(board, x, y, spline.M, i)),
            *worked_sum("", cubic.terms("x", board.number)),
        )
    if page.figures:
        _draw(page, x, y, spline.M)
    if at is None or spline.value is None:
        board.conclude(f"These cubics are the spline. It has {board.equations(names, spline.M[1:-1])}.")
        return
    name, cubic = f"S({board.number(at)})", spline.pieces[_interval(x, at)]
    page.math(*worked_sum(name, cubic.terms(bracketed(board.number(at)), board.number)))
    board.conclude(f"So ${name} {result(page, spline.value)}$.")


def _unexpanded(board: Board, x: Column, y: Column, M: Column, i: int) -> list[str]:
    h = x[i + 1] - x[i]
    behind = f"x {'+' if x[i] < 0 else '-'} {board.number(abs(x[i]))}"
    ends = {i: bracketed(f"{board.number(x[i + 1])} - x"), i + 1: bracketed(behind) if x[i] else "x"}
    terms = [(M[j] / (6 * h), f"{distance}^3") for j, distance in ends.items()]
    terms += [(y[j] / h - h * M[j] / 6, distance) for j, distance in ends.items()]
    return [combination([board.number(c)], [name]) for c, name in terms if c] or ["0"]


def _draw(page: Page, x: Column, y: Column, M: Column) -> None:
    ends = enumerate(pairwise(map(float, x)))
    graphs = [curve(_cubic(Hand(), x, y, M, i), interval, 0) for i, interval in ends]
    points = Trace("dots", tuple(zip(map(float, x), map(float, y), strict=True)))
    page.figure("The cubics meet with the same slope and the same curvature.", [*graphs, points])


cubic_spline.asked(
    "table",
    "x=1,2,3,4 y=1,2,5,11 at=1.5",
    also="spline natural-spline natural-cubic-spline",
    result="value M",
    labels={
        "M": ("Second derivatives", "M_{@}"),
        "S#": "$S(x)$ on interval #",
        "polynomial": "$S(x)$ on the interval that is used",
    },
)
