"""Least squares: a polynomial, or a law that logarithms make into a line."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, Any, Literal, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page, curve
from question_bank.maths.arithmetic import Real
from question_bank.maths.formulas import added, combination, listed, power
from question_bank.maths.function import function
from question_bank.maths.numbers import typed
from question_bank.records.content import Trace
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import check_lengths
from question_bank.topics.linear_systems.methods.matrix_printing import Board, worked_sum
from question_bank.topics.linear_systems.methods.small_systems import (
    Solved,
    show_elimination,
    show_equations,
    solve_equations,
)

Model = Literal["polynomial", "exponential", "power", "geometric"]
Column = Sequence[Any]  # of fractions, or of floats where there are logarithms
LAWS = {"exponential": "ae^{bx}", "power": "ax^b", "geometric": "ab^x"}
LARGEST_LOGARITHM = 200
SMALLEST_PRINTED = 0.001

SUM_SQUARED = Mistake(
    "square of the sum",
    "You squared the total of the column. Square each entry first, and then add.",
)
SUMS_MULTIPLIED = Mistake(
    "product of the sums",
    "You multiplied the totals of two columns. Multiply within each row first, and then add.",
)
COUNT_LEFT_OUT = Mistake(
    "n left out",
    "In the first normal equation the constant is multiplied by n, the number of points.",
)
NO_ANTILOG = Mistake(
    "logarithm not undone",
    "This is ln a, the constant of the straight line. Raise e to this power to find a.",
)


class Fit(NamedTuple):
    columns: list[Column]  # x, y, the higher powers of x, then their products with y
    totals: Column
    solved: Solved
    coefficients: Column
    value: Real | None


@method("least-squares", "The method of least squares")
def least_squares(
    hand: Hand,
    x: list[Fraction],
    y: list[Fraction],
    degree: Annotated[int, Between(1, 3)] = 1,
    model: Model = "polynomial",
    at: Fraction | None = None,
) -> Fit:
    """Total the columns, and solve the normal equations."""
    _check(x, y, degree, model, at)
    X = _logarithms(hand, "X", x) if model == "power" else x
    Y = y if model == "polynomial" else _logarithms(hand, "Y", y)
    raised = [X, *([hand.write(v**k) for v in X] for k in range(2, 2 * degree + 1))]
    products = [[hand.write(u * v) for u, v in zip(c, Y, strict=True)] for c in raised[:degree]]
    powers: list[Any] = [sum(column) for column in raised]
    moments: list[Any] = [sum(column) for column in (Y, *products)]
    if hand.makes(SUM_SQUARED):
        powers[1] = powers[0] ** 2
    if hand.makes(SUMS_MULTIPLIED):
        moments[1] = powers[0] * moments[0]
    powers, moments = hand.keep("powers", powers), hand.keep("moments", moments)
    sums = [Fraction(1 if hand.makes(COUNT_LEFT_OUT) else len(x)), *powers]
    normal = [sums[k : k + degree + 1] for k in range(degree + 1)]
    solved = solve_equations(hand, normal, moments, "line" if model in LAWS else "coefficients")
    found: Column = solved.x
    if model in LAWS:
        if abs(found[0]) > LARGEST_LOGARITHM:
            raise MethodError("a is too far from 1 to work with. Measure x from a nearer origin.")
        a = found[0] if hand.makes(NO_ANTILOG) else math.e ** found[0]
        b = math.e ** found[1] if model == "geometric" else found[1]
        found = hand.keep("coefficients", [a, b])
    value = None if at is None else hand.keep("value", _fitted(model, found, at))
    columns = [X, Y, *raised[1:], *products]
    return Fit(columns, [powers[0], moments[0], *powers[1:], *moments[1:]], solved, found, value)


def _check(x: Column, y: Column, degree: int, model: Model, at: Fraction | None) -> None:
    check_lengths(x, y)
    if model in LAWS and degree > 1:
        raise MethodError(f"The {model} model has no degree. Give a degree or a model, not both.")
    if len(set(x)) <= degree:
        raise MethodError(f"This curve needs points at {degree + 1} different x's or more.")
    logged = {"y": y} if model in LAWS else {}
    logged |= {"x": x, "at": [] if at is None else [at]} if model == "power" else {}
    for name, column in logged.items():
        if column and min(column) <= 0:
            raise MethodError(f"{name} = {typed(min(column))} has no logarithm, which is needed.")


def _logarithms(hand: Hand, name: str, column: Column) -> Column:
    return hand.keep(name, [hand.evaluate(function("ln(x)"), float(v)) for v in column], exact=True)


def _fitted(model: Model, coefficients: Column, x: Real) -> Real:
    a: Real = coefficients[0]
    b: Real = coefficients[1]
    if model == "polynomial":
        return sum((c * x**k for k, c in enumerate(coefficients[1:], 1)), a)
    if (model == "power" and x <= 0) or (model == "geometric" and b <= 0):
        raise MethodError("The law has no value there.")
    base, index = {"exponential": (math.e, b * x), "power": (x, b), "geometric": (b, x)}[model]
    return a * math.pow(base, index)


@least_squares.explained
def explain_least_squares(
    page: Page, fit: Fit, x: Column, y: Column, degree: int, model: Model, at: Fraction | None
) -> None:
    board, letters = Board(page), list("abcd"[: degree + 1])
    X, Y, names = "X" if model == "power" else "x", "Y" if model in LAWS else "y", letters
    if model in LAWS:
        names = ["A", "B" if model == "geometric" else "b"]
        meanings = ["$X = \\ln x$"] * (model == "power") + ["$Y = \\ln y$", "$A = \\ln a$"]
        meanings += ["$B = \\ln b$"] * (model == "geometric")
        page.say(
            f"Logarithms make $y = {LAWS[model]}$ into the line $Y = A + {names[1]}{X}$, where "
            f"{listed(meanings)}."
        )
    else:
        page.say(f"Let $y = {added(c + power('x', k) for k, c in enumerate(letters))}$.")
    _show_normal_equations(board, fit, names, X, Y)
    if degree == 1:
        _show_line(board, fit.solved, names, X, Y)
    else:
        show_elimination(board, fit.solved, names)
    for name, log, letter, found in zip(
        names, fit.solved.x, letters, fit.coefficients, strict=True
    ):
        if name != letter and found >= SMALLEST_PRINTED:
            page.math(f"{letter} = e^{name} = e^{{{board.number(log)}}} = {board.number(found)}")
    if page.figures:
        points = Trace("dots", tuple(zip(map(float, x), map(float, y), strict=True)))
        graph = curve(lambda v: _fitted(model, fit.coefficients, v), list(map(float, x)), 0.05)
        page.figure("The points, and the curve that fits them best.", [graph, points])
    show = board.number if page.places is None else page.answer
    finals, working = (list(map(each, fit.coefficients)) for each in (show, board.number))
    if model in LAWS and fit.coefficients[0] < SMALLEST_PRINTED:  # as when x is a year
        finals[0] = working[0] = f"e^{{{board.number(fit.solved.x[0])}}}"
    pairs = [f"${c} = {v}$" for c, v in zip(letters, finals, strict=True)]
    board.conclude(f"So {listed(pairs)}, and $y = {_law(model, finals, 'x')}$.")
    if at is not None and fit.value is not None:
        figures = _law(model, working, f"({board.number(at)})")
        page.math(f"y({board.number(at)}) = {figures} = {board.number(fit.value)}")
        page.conclude(f"The estimate is $y({board.number(at)}) = {show(fit.value)}$.")


def _show_normal_equations(board: Board, fit: Fit, names: Sequence[str], X: str, Y: str) -> None:
    page, degree = board.page, len(names) - 1
    page.say("The sum of the squared errors is least when the normal equations hold:")
    lines = []
    for k in range(degree + 1):
        terms = (f"{c}\\sum {power(X, j)}" if j else f"n{c}" for j, c in enumerate(names, k))
        lines.append(f"{added(terms)} &= \\sum {power(X, k)}{Y}")
    page.math(*lines)
    header = [X, Y, *(power(X, k) for k in range(2, 2 * degree + 1))]
    header += [power(X, k) + Y for k in range(1, degree + 1)]
    rows = {str(i): row for i, row in enumerate(zip(*fit.columns, strict=True), 1)}
    rows["\\sum"] = tuple(fit.totals)
    board.table(["i", *header], [[first, *map(board.number, row)] for first, row in rows.items()])
    page.say(f"With $n = {len(rows) - 1}$ and the totals in the last row,")
    show_equations(board, fit.solved.equations, names)


def _show_line(board: Board, solved: Solved, names: Sequence[str], X: str, Y: str) -> None:
    ((n, sx, sy), (_, sxx, sxy)), (a, b) = solved.equations, solved.x
    top = f"{board.times(n, sxy)} - {board.times(sx, sy)}"
    bottom = f"{board.times(n, sxx)} - {board.factor(sx)}^2"
    board.page.math(
        f"{names[1]} &= \\frac{{n\\sum {X}{Y} - \\sum {X} \\sum {Y}}}"
        f"{{n\\sum {X}^2 - (\\sum {X})^2}}",
        *worked_sum("", [f"\\frac{{{top}}}{{{bottom}}}"], f" = {board.number(b)}"),
    )
    board.page.math(
        f"{names[0]} &= \\frac{{\\sum {Y} - {names[1]}\\sum {X}}}{{n}}",
        *board.substitution("", sy, [(b, sx)], n, a),
    )


def _law(model: Model, figures: Sequence[str], x: str) -> str:
    a, b = figures[:2]
    return {
        "polynomial": combination(figures, (power(x, k) for k in range(len(figures)))),
        "exponential": f"{a}e^{{{b}{x}}}",
        "power": f"{a}{x}^{{{b}}}",
        "geometric": f"{a}({b})^{{{x}}}",
    }[model]


least_squares.asked(
    "table",
    "x=1,2,3,4,5 y=3,4,6,9,10",
    also="curve-fitting linear-regression",
    result="coefficients",
    labels={
        "X": ("Values of $\\ln x$", "X_{@}"),
        "Y": ("Values of $\\ln y$", "Y_{@}"),
        "powers": ("Sums of powers", "\\sum x^{@}"),
        "moments": ("Right sides of the normal equations", "r_{@}"),
        "line": ("Constant and slope of the line of logarithms", "A_{@-1}"),
        "coefficients": ("Coefficients, the constant first", "a_{@-1}"),
    },
)
