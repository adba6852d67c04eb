"""Sets out ordinates and their weighted sum, and draws the strips."""

from collections.abc import Iterable

from question_bank.authoring.page import Page, curve
from question_bank.maths import formulas, numbers
from question_bank.records.content import Trace
from question_bank.topics.differences.methods.table import in_common_places
from question_bank.topics.integration.methods.quadrature import (
    THREE_EIGHTHS,
    Ordinates,
    Weighed,
    members,
)
from question_bank.topics.interpolation.methods.divided_differences import interpolant

WIDEST_ROW = 72  # characters
_TOPS = {
    1: "a chord",
    2: "a parabola through three points",
    3: "a cubic through four points",
    4: "a quartic through five points",
}


def show_ordinates(page: Page, ordinates: Ordinates) -> None:
    h, x, y, f = ordinates
    strips = len(x) - 1
    if f is None:
        page.say(f"The table gives $n = {strips}$ and $h = {step_text(h)}$.")
    else:
        width = f"{page.show(x[-1])} - {page.factor(x[0])}"
        page.say(
            f"With $h = ({width})/{strips} = {step_text(h)}$, the values of $y = {f.math}$ are"
        )
    as_y = in_common_places(y) if f is None else page.cell
    cells = [(str(i), page.show(a), as_y(b)) for i, (a, b) in enumerate(zip(x, y, strict=True))]
    show_row(page, ("i", "x_i", "y_i"), cells)


def show_row(page: Page, names: tuple[str, ...], columns: Iterable[tuple[str, ...]]) -> None:
    """A table that runs across the page, in as many parts as it needs."""
    cells = list(columns)
    room = max(1, WIDEST_ROW // (2 + max(len(cell) for column in cells for cell in column)))
    tables = -(-len(cells) // room)
    across = -(-len(cells) // tables)
    for first in range(0, len(cells), across):
        page.table((), zip(names, *cells[first : first + across], strict=True))


def show_weighing(page: Page, weighed: Weighed, name: str = "I") -> None:
    rule, (h, _, y, _), sums, value = weighed
    # These rules' formulas are printed for one panel.
    repeated = len(y) - 1 > rule.panel > THREE_EIGHTHS.panel
    page.say(
        rule.title + f", to be applied to each ${rule.panel}$ strips in turn," * repeated + " is"
    )
    page.math(f"{name} = {rule.formula}.")
    lines = _sum(page, y, [0, len(y) - 1], y[0] + y[-1])
    parts = [_weighted(page, rule.ends, y[0] + y[-1])]
    for group, total in zip(rule.groups, sums, strict=True):
        if places := members(rule, group, len(y)):
            lines += _sum(page, y, places, total)
            parts.append(_weighted(page, group.weight, total))
    top, bottom = rule.factor.as_integer_ratio()
    above = step_text(h) if top == 1 else f"{top}({step_text(h)})"
    page.math(*lines)
    page.math(
        f"{name} = \\frac{{{above}}}{{{bottom}}}[{formulas.added(parts)}] = {page.cell(value)}"
    )


def _weighted(page: Page, weight: int, total: float) -> str:
    return page.show(total) if weight == 1 else f"{weight}({page.show(total)})"


def step_text(h: float) -> str:
    """In full, as it multiplies a large sum."""
    return numbers.decimal(h) if abs(h) > 1e-4 else numbers.significant(h, 7)


def _sum(page: Page, y: list[float], places: list[int], total: float) -> list[str]:
    names = [f"y_{{{i}}}" for i in places]
    left = " + ".join(names if len(names) <= 4 else [*names[:2], "\\cdots", names[-1]])
    figures = [page.show(y[i]) for i in places]
    if len(formulas.added(figures)) <= 30:
        shown = f" = {page.show(total)}" if len(places) > 1 else ""
        return [f"{left} &= {formulas.added(figures)}{shown}"]
    return [*formulas.sum_lines(left, figures, 40), f"&= {page.show(total)}"]


def draw_strips(page: Page, weighed: Weighed) -> None:
    """Each strip is shaded up to the polynomial that the rule puts in the curve's place."""
    panel, (_, x, y, f) = weighed.rule.panel, weighed.ordinates
    pieces = 1 if panel == 1 else 8
    traces = []
    for first in range(0, len(x) - 1, panel):
        top = interpolant(x[first : first + panel + 1], y[first : first + panel + 1])
        for i in range(first, first + panel):
            along = (x[i] + (x[i + 1] - x[i]) * k / pieces for k in range(pieces + 1))
            edge = ((at, float(top(at))) for at in along)
            traces.append(Trace("area", ((x[i], 0), *edge, (x[i + 1], 0))))
    traces += [] if f is None else [curve(f, x, 0)]
    page.figure(
        f"The rule gives the shaded area. Each strip lies under {_TOPS[panel]}.",
        [*traces, Trace("dots", tuple(zip(x, y, strict=True)))],
    )
