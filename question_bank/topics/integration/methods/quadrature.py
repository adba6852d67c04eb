"""The trapezoidal rule and Simpson's two rules: one driver, with the weights as data."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page, curve
from question_bank.maths import formulas, numbers
from question_bank.maths.function import Function
from question_bank.records.content import Trace
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import equal_step, in_common_places
from question_bank.topics.interpolation.methods.divided_differences import interpolant

Strips = Annotated[int, Between(1, 60)]

WEIGHTS_SWAPPED = Mistake(
    "Simpson's weights swapped",
    "You swapped the weights. They run 1, 4, 2, …, 4, 1 in the one-third rule, and "
    "1, 3, 3, 2, …, 3, 3, 1 in the three-eighths rule.",
)
POINTS_FOR_STRIPS = Mistake(
    "n points for n strips",
    "You confused points with strips. With n strips there are n + 1 ordinates, and h = (b − a)/n.",
)
WIDTH_LEFT_OUT = Mistake(
    "the strip width left out", "You did not multiply the weighted sum by h, the width of a strip."
)
ENDS_DOUBLED = Mistake(
    "end ordinates doubled", "You doubled the first and last ordinates. Each is counted once."
)
USED_TRAPEZOID = Mistake(
    "the trapezoidal rule for Simpson's",
    "This is the trapezoidal rule's value. Use the weights of the rule that the question names.",
)
USED_ONE_THIRD = Mistake(
    "the one-third rule for another",
    "This is the value by Simpson's one-third rule. Use the rule that the question names.",
)
RULE_MISTAKES = (WEIGHTS_SWAPPED, POINTS_FOR_STRIPS, WIDTH_LEFT_OUT, ENDS_DOUBLED, USED_TRAPEZOID)


class Group(NamedTuple):
    """The inner ordinates that share a weight, by their places in a panel."""

    name: str
    weight: int
    places: tuple[int, ...]


class Rule(NamedTuple):
    title: str
    panel: int  # the strips under one polynomial
    factor: Fraction  # of h
    groups: tuple[Group, ...]
    formula: str
    needs: str = ""


TRAPEZOID = Rule(
    "The trapezoidal rule",
    1,
    Fraction(1, 2),
    (Group("inner", 2, (0,)),),
    "\\frac{h}{2}[(y_0 + y_n) + 2(y_1 + y_2 + \\cdots + y_{n-1})]",
)
ONE_THIRD = Rule(
    "Simpson's one-third rule",
    2,
    Fraction(1, 3),
    (Group("odd", 4, (1,)), Group("even", 2, (0,))),
    "\\frac{h}{3}[(y_0 + y_n) + 4(y_1 + y_3 + \\cdots) + 2(y_2 + y_4 + \\cdots)]",
    "an even number of strips",
)
THREE_EIGHTHS = Rule(
    "Simpson's three-eighths rule",
    3,
    Fraction(3, 8),
    (Group("within", 3, (1, 2)), Group("joins", 2, (0,))),
    "\\frac{3h}{8}[(y_0 + y_n) + 3(y_1 + y_2 + y_4 + y_5 + \\cdots) + 2(y_3 + \\cdots + y_{n-3})]",
    "a number of strips that is a multiple of 3",
)


class Ordinates(NamedTuple):
    h: float
    x: list[float]
    y: list[float]
    f: Function | None = None


class Weighed(NamedTuple):
    rule: Rule
    ordinates: Ordinates
    sums: list[float]  # one for each of the rule's groups
    value: float


def sampled(hand: Hand, rule: Rule, f: Function, a: float, b: float, n: int) -> Ordinates:
    _check_strips(rule, n)
    if a == b:
        raise MethodError("The limits a and b are equal, so there are no strips.")
    if n > 1 and hand.makes(POINTS_FOR_STRIPS):
        n -= 1
    h = hand.keep("h", (b - a) / n, exact=True)
    x = [*(a + (b - a) * i / n for i in range(n)), b]
    if hand.prefers("rounded step"):
        x[1:-1] = map(hand.write, x[1:-1])
    y = hand.keep("ordinates", [hand.evaluate(f, at) for at in x], exact=True)
    return Ordinates(h, x, y, f)


def tabled(hand: Hand, rule: Rule, x: list[float], y: list[float]) -> Ordinates:
    h = equal_step(x, y)
    _check_strips(rule, len(x) - 1)
    if hand.makes(POINTS_FOR_STRIPS):
        h = (x[-1] - x[0]) / len(x)
    return Ordinates(hand.keep("h", h, exact=True), x, y)


def weigh(hand: Hand, rule: Rule, ordinates: Ordinates) -> Weighed:
    """Add the ordinates in groups, weight each group, and multiply by the rule's share of h."""
    h, _, y, _ = ordinates
    ends = hand.keep("ends", y[0] + y[-1], exact=True)
    sums = [hand.keep(g.name, _added(y, rule, g), exact=True) for g in rule.groups]
    used, totals = rule, sums
    if rule is not TRAPEZOID and hand.makes(USED_TRAPEZOID):
        used = TRAPEZOID
    if rule is not ONE_THIRD and len(y) % 2 and hand.makes(USED_ONE_THIRD):
        used = ONE_THIRD
    if used is not rule:
        totals = [_added(y, used, group) for group in used.groups]
    if len(totals) > 1 and hand.makes(WEIGHTS_SWAPPED):
        totals = totals[::-1]
    total = ends * (2 if hand.makes(ENDS_DOUBLED) else 1)
    total += sum(group.weight * part for group, part in zip(used.groups, totals, strict=True))
    if h != 1 and hand.makes(WIDTH_LEFT_OUT):
        h = 1
    top, bottom = used.factor.as_integer_ratio()
    if hand.prefers("rounded step"):
        value = hand.write(hand.write(h) * top / bottom) * total
    else:
        value = h * top * total / bottom
    return Weighed(rule, ordinates, sums, hand.keep("value", value))


def members(rule: Rule, group: Group, count: int) -> list[int]:
    return [i for i in range(1, count - 1) if i % rule.panel in group.places]


def _added(y: Sequence[float], rule: Rule, group: Group) -> float:
    return sum((y[i] for i in members(rule, group, len(y))), 0.0)


def _check_strips(rule: Rule, strips: int) -> None:
    if strips % rule.panel:
        raise MethodError(
            f"{rule.title} needs {rule.needs}, not {strips}. "
            "There is one strip fewer than there are ordinates."
        )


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
