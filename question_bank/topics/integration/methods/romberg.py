"""Romberg's method: Richardson's extrapolation of the trapezoidal rule."""

from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.page import Page
from question_bank.maths import formulas
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.differentiation.methods.richardson import (
    Columns,
    Rows,
    entry,
    extrapolate,
    show_extrapolation,
)
from question_bank.topics.integration.methods.quadrature import (
    ENDS_DOUBLED,
    TRAPEZOID,
    Ordinates,
    ordinates_given,
)
from question_bank.topics.integration.methods.strip_pages import show_ordinates, step_text


class Tableau(NamedTuple):
    ordinates: Ordinates
    strides: list[int]  # for each row, the finest strips in one of its own
    columns: Columns


@method("romberg", "Romberg's method")
def romberg(
    hand: Hand,
    f: Function | None = None,
    a: float | None = None,
    b: float | None = None,
    n: Annotated[int, Between(2, 128)] | None = None,
    x: list[float] | None = None,
    y: list[float] | None = None,
    rows: Rows | None = None,
) -> Tableau:
    """The last row has n strips, and each row above it half as many: all there are, by default."""
    ordinates = ordinates_given(hand, "romberg", TRAPEZOID, f, a, b, n, x, y)
    h, _, y, _ = ordinates
    strips = len(y) - 1
    strides = [2**k for k in range(rows or strips) if strips % 2**k == 0][::-1]
    if len(strides) < (rows or 2):
        raise MethodError(
            f"For {rows or 2} rows, Romberg's method needs a number of strips that is a multiple "
            f"of {2 ** ((rows or 2) - 1)}, not {strips}."
        )
    ends = (y[0] + y[-1]) / (1 if hand.makes(ENDS_DOUBLED) else 2)
    estimates: list[float] = []
    for row, k in enumerate(strides):
        if row and hand.prefers("each from the last"):
            value = hand.write(estimates[-1] / 2) + hand.write(k * h * sum(y[k :: 2 * k]))
        else:
            halved = hand.write(ends) if hand.prefers("the ends halved first") else ends
            value = k * h * (halved + sum(y[k:-1:k]))
        estimates.append(hand.keep("column1", value, row))
    return Tableau(ordinates, strides, extrapolate(hand, estimates))


@romberg.explained
def explain(page: Page, found: Tableau) -> None:
    (h, _, y, _), strides, columns = found
    show_ordinates(page, found.ordinates)
    counts = formulas.listed([f"${(len(y) - 1) // k}$" for k in strides])
    page.say(f"The first column has the trapezoidal rule with {counts} strips. At each width $h$,")
    page.math("R_{k,1} = \\frac{h}{2}[\\text{ends} + 2(\\text{sum of inner ordinates})].")
    ends, lines = f"{page.show(y[0])} + {page.factor(y[-1])}", []
    for row, k in enumerate(strides):
        inner = f" + 2({page.show(sum(y[k:-1:k]))})" if y[k:-1:k] else ""
        lines.append(
            f"{entry('R', 0, row)} &= \\frac{{{step_text(k * h)}}}{{2}}[{ends}{inner}] = "
            f"{page.cell(columns[0][row])}"
        )
    page.math(*lines)
    show_extrapolation(page, columns, "R")
    page.conclude(f"So Romberg's method gives ${page.answer(columns[-1][0])}$.")


romberg.asked(
    "integral",
    "f=1/(1+x) a=0 b=1 n=4",
    also="romberg-integration",
    labels={"column#": ("Column # of Romberg's table, top down", "\\text{entry } @")},
)
