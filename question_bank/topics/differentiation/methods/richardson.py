"""Richardson's extrapolation of estimates whose errors have only even powers of the step."""

from itertools import pairwise, takewhile
from typing import Annotated

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.differentiation.methods.point_formulas import (
    MIDPOINT,
    Estimate,
    Source,
    estimate,
)

MOST_ROWS = 8
USUAL_ROWS = 3
Rows = Annotated[int, Between(2, MOST_ROWS)]
Columns = list[list[float]]

ROWS_EXCHANGED = Mistake(
    "coarse and fine estimates exchanged",
    "You corrected the estimate with the longer step. Start from the one with the shorter step.",
)
THIRDS_THROUGHOUT = Mistake(
    "3 for 15",
    "You divided by 3 again. The second extrapolation removes the error in h⁴, so divide by 15.",
)
POWERS_OF_TWO = Mistake(
    "powers of 2 for powers of 4",
    "You divided by 1 and 3. The error has only even powers of h, so the divisors are 3 and 15.",
)
EXTRAPOLATION_MISTAKES = (ROWS_EXCHANGED, THIRDS_THROUGHOUT, POWERS_OF_TWO)


def extrapolate(hand: Hand, estimates: list[float]) -> Columns:
    """Each step is half the last. Keeps `column2`, `column3`, ..., and the apex as `value`."""
    columns = [estimates]
    for j in range(1, len(estimates)):
        ratio = 2**j if hand.makes(POWERS_OF_TWO) else 4**j
        if j > 1 and hand.makes(THIRDS_THROUGHOUT):
            ratio = 4
        pairs = list(pairwise(columns[-1]))
        if hand.makes(ROWS_EXCHANGED):
            pairs = [(fine, coarse) for coarse, fine in pairs]
        column = [fine + hand.write((fine - coarse) / (ratio - 1)) for coarse, fine in pairs]
        hand.fair(abs(column[-1] - pairs[-1][1]) > 3e-4, "an extrapolation changes too little")
        last = len(column) == 1
        columns.append(
            [hand.keep("value", column[0])] if last else hand.keep(f"column{j + 1}", column)
        )
    return columns


def entry(letter: str, column: int, place: int) -> str:
    """Mathematics for an entry, by row and column. Each column starts one row lower."""
    return f"{letter}_{{{place + column + 1},{column + 1}}}"


def show_extrapolation(page: Page, columns: Columns, letter: str) -> None:
    for j, (before, column) in enumerate(pairwise(columns), 1):
        divisor = 4**j - 1
        page.say(f"To remove the error in $h^{{{2 * j}}}$, the divisor is ${divisor}$:")
        for i, ((coarse, fine), value) in enumerate(zip(pairwise(before), column, strict=True)):
            ours, theirs = entry(letter, j - 1, i + 1), entry(letter, j - 1, i)
            page.math(
                f"{entry(letter, j, i)} &= {ours} + \\frac{{{ours} - {theirs}}}{{{divisor}}}",
                f"&= {page.show(fine)} + \\frac{{{page.show(fine)} - {page.factor(coarse)}}}"
                f"{{{divisor}}} = {page.cell(value)}.",
            )


@method("richardson", "Richardson's extrapolation of a central difference")
def richardson(
    hand: Hand,
    at: float,
    x: list[float] | None = None,
    y: list[float] | None = None,
    f: Function | None = None,
    h: float | None = None,
    rows: Rows | None = None,
) -> tuple[list[Estimate], Columns]:
    """`h` is the longest step."""
    source, found = Source(x, y, f), []
    for n, step in enumerate(_halved(source, at, h, rows), 1):
        with hand.naming(f"step{n}_"):
            found.append(estimate(hand, MIDPOINT, source, at, source.step(MIDPOINT, at, step)))
    return found, extrapolate(hand, hand.keep("column1", [each.value for each in found]))


def _halved(source: Source, at: float, h: float | None, rows: int | None) -> list[float]:
    """With a table and no `rows`, as many steps as it allows."""
    if h is not None and (rows or not source.x):
        return [h / 2**n for n in range(rows or USUAL_ROWS)]
    source.step(MIDPOINT, at, h)
    allowed = source.steps(MIDPOINT, at)
    halvings = ((round(s / 2**n, 10) for n in range(rows or MOST_ROWS)) for s in allowed)
    runs = [list(takewhile(allowed.__contains__, steps)) for steps in halvings]
    run = max(
        (run for run in runs if h is None or run[0] == round(abs(h), 10)), key=len, default=[]
    )
    if len(run) < (rows or 2):
        raise MethodError(
            f"The table needs values on both sides of x = {numbers.typed(at)} at {rows or 2} "
            "distances, each half the one before. The longest of them is h."
        )
    return run


@richardson.explained
def explain(page: Page, record: tuple[list[Estimate], Columns], at: float) -> None:
    found, columns = record
    point = numbers.decimal(at)
    page.say(
        f"Start from $h = {numbers.decimal(found[0].h)}$, and halve it for each row. "
        f"At $x_0 = {point}$,"
    )
    page.math(f"D_{{k,1}} = \\frac{{{MIDPOINT.numerator}}}{{2h}}.")
    page.math(
        *(
            f"{entry('D', 0, row)} &= \\frac{{{page.show(each.values[0])} - "
            f"{page.factor(each.values[1])}}}{{{numbers.decimal(2 * each.h)}}} = "
            f"{page.cell(columns[0][row])}"
            for row, each in enumerate(found)
        )
    )
    show_extrapolation(page, columns, "D")
    page.conclude(f"So $f'({point}) \\approx {page.answer(columns[-1][0])}$.")


richardson.asked(
    "table",
    "f=x*e^x at=2 h=0.2",
    also="richardson-extrapolation",
    labels={
        "step#_total": "Numerator for step #",
        "step#_value": "Estimate for step #",
        "column#": ("Column # of Richardson's table, top down", "\\text{entry } @"),
    },
)
