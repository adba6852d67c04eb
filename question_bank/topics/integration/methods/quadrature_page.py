"""A quadrature on the page: the ordinates, their weighted sum, and the strips."""

from question_bank.authoring.page import Page, curve
from question_bank.maths import formulas, numbers
from question_bank.records.content import Trace
from question_bank.topics.differences.methods.table import in_common_places
from question_bank.topics.integration.methods.quadrature import Ordinates, Weighed, members
from question_bank.topics.interpolation.methods.divided_differences import interpolant

WIDEST_ROW = 72  # characters
_TOPS = {1: "a chord", 2: "a parabola through three points", 3: "a cubic through four points"}


def show_ordinates(page: Page, ordinates: Ordinates) -> None:
    h, x, y, f = ordinates
    strips = len(x) - 1
    if f is None:
        page.say(f"The table gives $n = {strips}$ and $h = {_step(h)}$.")
    else:
        width = f"{page.show(x[-1])} - {page.factor(x[0])}"
        page.say(f"With $h = ({width})/{strips} = {_step(h)}$, the values of $y = {f.math}$ are")
    as_y = in_common_places(y) if f is None else page.cell
    cells = [(str(i), page.show(a), as_y(b)) for i, (a, b) in enumerate(zip(x, y, strict=True))]
    room = max(1, WIDEST_ROW // (2 + max(len(cell) for column in cells for cell in column)))
    tables = -(-len(cells) // room)
    across = -(-len(cells) // tables)
    for first in range(0, len(cells), across):
        page.table((), zip(("i", "x_i", "y_i"), *cells[first : first + across], strict=True))


def show_weighing(page: Page, weighed: Weighed, name: str = "I") -> None:
    rule, (h, _, y, _), sums, value = weighed
    page.say(f"{rule.title} is")
    page.math(f"{name} = {rule.formula}.")
    lines = _sum(page, y, [0, len(y) - 1], y[0] + y[-1])
    parts = [page.show(y[0] + y[-1])]
    for group, total in zip(rule.groups, sums, strict=True):
        if places := members(rule, group, len(y)):
            lines += _sum(page, y, places, total)
            parts.append(f"{group.weight}({page.show(total)})")
    top, bottom = rule.factor.as_integer_ratio()
    above = _step(h) if top == 1 else f"{top}({_step(h)})"
    page.math(*lines)
    page.math(f"{name} = \\frac{{{above}}}{{{bottom}}}[{' + '.join(parts)}] = {page.cell(value)}")


def _step(h: float) -> str:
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
