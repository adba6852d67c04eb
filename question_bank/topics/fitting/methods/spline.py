"""The natural cubic spline."""

from bisect import bisect_left
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page, curve
from question_bank.maths.formulas import bracketed
from question_bank.maths.numbers import typed
from question_bank.maths.polynomial import Polynomial, X
from question_bank.records.content import Trace
from question_bank.records.errors import MethodError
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
CHORD_SLOPE = Mistake(
    "the chord's slope",
    "You took the slope of the chord for that of the spline. Subtract h(2Mᵢ + Mᵢ₊₁)/6 from it.",
)


class Spline(NamedTuple):
    slopes: Column
    swept: Sweep[Fraction]
    M: Column  # at every point, the ends too
    pieces: dict[int, Column]  # b, c and d, by the point that each piece starts from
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
    M = [Fraction(0), *swept.x, Fraction(0)]
    cubics, value = {}, None
    for i in range(len(h)) if pieces == "all" else ():
        cubics[i] = _piece(hand, h[i], slopes[i], M[i], M[i + 1])
        hand.keep(f"S{i + 1}", _multiplied_out(x[i], y[i], cubics[i]))
    if at is not None:
        i = _interval(x, at)
        b, c, d = cubics[i] = hand.keep("piece", _piece(hand, h[i], slopes[i], M[i], M[i + 1]))
        t = at - x[i]
        value = hand.keep("value", y[i] + sum(map(hand.write, (b * t, c * t * t, d * t**3))))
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


def _piece(hand: Hand, h: Fraction, slope: Fraction, start: Fraction, end: Fraction) -> Column:
    """The coefficients of t, t² and t³, from the second derivatives at the piece's ends."""
    bend = 0 if hand.makes(CHORD_SLOPE) else hand.write(h * (2 * start + end) / 6)
    return [slope - bend, start / 2, (end - start) / (6 * h)]


def _multiplied_out(x: Fraction, y: Fraction, piece: Column) -> Polynomial:
    return Polynomial([y, *piece]).of(X - x)


@cubic_spline.explained
def explain_spline(
    page: Page, spline: Spline, x: Column, y: Column, at: Fraction | None, pieces: str
) -> None:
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
    page.say("On $[x_i, x_{i+1}]$, $S(x) = y_i + b(x - x_i) + c(x - x_i)^2 + d(x - x_i)^3$, where")
    page.math(
        "b = s_{i+1} - \\frac{h_{i+1}(2M_i + M_{i+1})}{6}, \\quad c = \\frac{M_i}{2}, \\quad "
        "d = \\frac{M_{i+1} - M_i}{6h_{i+1}}."
    )
    for i, piece in spline.pieces.items():
        _show_piece(board, spline, x, i)
        distance = bracketed((X - x[i]).math()) if x[i] else "x"
        lines = worked_sum("S(x)", _terms(board, y[i], piece, distance))
        if pieces == "all" and x[i]:
            terms = _multiplied_out(x[i], y[i], piece).terms("x", board.number)
            lines += worked_sum("", terms) if terms else []
        page.math(*lines)
    if page.figures:
        _draw(page, spline, x, y)
    if at is None or spline.value is None:
        board.conclude(f"That is the spline. It has {board.equations(names, spline.M[1:-1])}.")
        return
    name, i = f"S({board.number(at)})", _interval(x, at)
    distance = bracketed(board.number(at - x[i]))
    page.math(*worked_sum(name, _terms(board, y[i], spline.pieces[i], distance)))
    board.conclude(f"So ${name} {result(page, spline.value)}$.")


def _show_piece(board: Board, spline: Spline, x: Column, i: int) -> None:
    h, (start, end) = board.number(x[i + 1] - x[i]), map(board.factor, spline.M[i : i + 2])
    b, c, d = map(board.number, spline.pieces[i])
    board.page.say(f"On $[{board.number(x[i])}, {board.number(x[i + 1])}]$,")
    board.page.math(
        f"b &= {board.number(spline.slopes[i])} - {h} \\times [2 \\times {start} + {end}]/6 = {b}",
        f"c &= {start}/2 = {c}",
        f"d &= [{end} - {start}]/(6 \\times {h}) = {d}",
    )


def _terms(board: Board, y: Fraction, piece: Column, distance: str) -> list[str]:
    return Polynomial([y, *piece]).terms(distance, board.number)[::-1] or ["0"]


def _draw(page: Page, spline: Spline, x: Column, y: Column) -> None:
    graphs = []
    for i, (start, end) in enumerate(pairwise(x)):
        piece = _piece(Hand(), end - start, spline.slopes[i], *spline.M[i : i + 2])
        graphs.append(curve(_multiplied_out(start, y[i], piece), (float(start), float(end)), 0))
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
        "piece": ("Coefficients of the piece that is used", "c_{@}"),
    },
)
