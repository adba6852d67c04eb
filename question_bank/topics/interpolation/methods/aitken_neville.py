"""Aitken's and Neville's schemes, which build up an interpolated value from linear steps."""

from typing import Literal, NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.topics.differences.methods.table import in_common_places
from question_bank.topics.interpolation.methods import uneven_points
from question_bank.topics.interpolation.methods.divided_differences import interpolant

OTHER_SCHEME = Mistake(
    "the other scheme",
    "You paired the points as the other scheme does. Aitken pairs the top entry of a column with "
    "each one below it; Neville pairs each entry with the next.",
)
CROSSED_DISTANCES = Mistake(
    "each value with its own distance",
    "You multiplied each value by its own point's distance. Cross them: y₀(x₁ − x) − y₁(x₀ − x).",
)
DISTANCES_REVERSED = Mistake(
    "sign slip in the cross product",
    "Your cross product has the wrong sign. Use y₀(x₁ − x) − y₁(x₀ − x), over x₁ − x₀.",
)
SCHEME_MISTAKES = (OTHER_SCHEME, CROSSED_DISTANCES, DISTANCES_REVERSED)
MOST_STEPS_SHOWN = 10
Row = list[float]


class Estimate(NamedTuple):
    """The value of the polynomial through some of the points, and the two that gave it."""

    points: str  # their numbers, run together
    value: float
    parents: tuple[tuple[float, float], ...] = ()  # a value, and the node that only it uses


class Scheme(NamedTuple):
    nodes: Row
    at: float
    stages: list[list[Estimate]]  # the tabulated values come first
    inverse: bool


@method("aitken", "Aitken's scheme")
def aitken(hand: Hand, x: Row, y: Row, at: float) -> Scheme:
    return _iterate(hand, "aitken", x, y, at)


@method("neville", "Neville's scheme")
def neville(hand: Hand, x: Row, y: Row, at: float) -> Scheme:
    return _iterate(hand, "neville", x, y, at)


@method("inverse-aitken", "Inverse interpolation by Aitken's scheme")
def inverse_aitken(hand: Hand, x: Row, y: Row, target: float) -> Scheme:
    return _iterate(hand, "aitken", x, y, target, inverse=True)


@method("inverse-neville", "Inverse interpolation by Neville's scheme")
def inverse_neville(hand: Hand, x: Row, y: Row, target: float) -> Scheme:
    return _iterate(hand, "neville", x, y, target, inverse=True)


def _iterate(
    hand: Hand, name: Literal["aitken", "neville"], x: Row, y: Row, at: float, inverse: bool = False
) -> Scheme:
    uneven_points.check_points(x, y, inverse=inverse)
    if inverse and not hand.makes(uneven_points.NOT_INVERTED):
        x, y = y, x
    from_top = (name == "aitken") != hand.makes(OTHER_SCHEME)
    stages = [[Estimate(str(i), value) for i, value in enumerate(y)]]
    for k in range(1, len(x)):
        stage = []
        for i, lower in enumerate(stages[-1][1:]):
            upper = stages[-1][0 if from_top else i]
            parents = (upper.value, x[k - 1 if from_top else i]), (lower.value, x[i + k])
            value = hand.keep(f"stage{k}", _linear(hand, *parents, at), i)
            stage.append(Estimate(upper.points + str(i + k), value, parents))
        stages.append(stage)
    hand.keep("value", stages[-1][0].value, exact=True)
    return Scheme(x, at, stages, inverse)


def _linear(hand: Hand, upper: tuple[float, float], lower: tuple[float, float], at: float) -> float:
    (ya, xa), (yb, xb) = upper, lower
    if hand.makes(CROSSED_DISTANCES):
        ya, yb = yb, ya
    if hand.prefers("increment"):
        value = ya + hand.write((at - xa) / (xb - xa)) * (yb - ya)
    elif hand.prefers("slope"):
        # The farther point magnifies the slope's rounding more, so it stands for both.
        y, x = (ya, xa) if abs(at - xa) > abs(at - xb) else (yb, xb)
        value = y + hand.write((yb - ya) / (xb - xa)) * (at - x)
    elif hand.prefers("cross products"):
        value = (hand.write(ya * (xb - at)) - hand.write(yb * (xa - at))) / (xb - xa)
    else:
        value = (ya * (xb - at) - yb * (xa - at)) / (xb - xa)
    return -value if hand.makes(DISTANCES_REVERSED) else value


@aitken.explained
@neville.explained
@inverse_aitken.explained
@inverse_neville.explained
def explain_scheme(page: Page, scheme: Scheme) -> None:
    node, value = "yx" if scheme.inverse else "xy"
    at = numbers.decimal(scheme.at)
    page.say(
        "Treat $x$ as a function of $y$. "
        * scheme.inverse
        + f"Number the points from $0$. Each $p$ is the value at ${node} = {at}$ of the "
        "polynomial through the points in its subscript. If $p_S$ and $p_T$ differ only in using "
        f"the points $a$ and $b$, the next is"
    )
    page.math(f"\\frac{{p_S({node}_b - {node}) - p_T({node}_a - {node})}}{{{node}_b - {node}_a}}.")
    steps = [estimate for stage in scheme.stages[1:] for estimate in stage]
    page.math(*(_step(page, estimate, scheme.at) for estimate in steps[:MOST_STEPS_SHOWN]))
    values = [estimate.value for estimate in scheme.stages[0]]
    _tabulate(page, scheme, values, (node, value))
    if page.figures:
        curve = interpolant(scheme.nodes, values)
        uneven_points.draw_interpolant(
            page, curve, scheme.nodes, values, scheme.at, inverse=node == "y"
        )
    page.conclude(f"So at ${node} = {at}$, ${value} = {page.answer(steps[-1].value)}$.")


def _step(page: Page, estimate: Estimate, at: float) -> str:
    (ya, xa), (yb, xb) = estimate.parents
    top = f"{page.show(ya)}({page.show(xb - at)}) - {page.factor(yb)}({page.show(xa - at)})"
    fraction = f"\\frac{{{top}}}{{{page.show(xb - xa)}}}"
    return f"p_{{{estimate.points}}} &= {fraction} = {page.cell(estimate.value)}"


def _tabulate(page: Page, scheme: Scheme, values: Row, names: tuple[str, str]) -> None:
    """Each estimate stands in the row of the last point that it uses. A wide table is split."""
    as_node, as_value = in_common_places(scheme.nodes), in_common_places(values)
    columns = [[names[1], *map(as_value, values)]]
    for k, stage in enumerate(scheme.stages[1:]):
        heading = f"\\text{{{formulas.ORDINALS[k]} stage}}"
        columns.append([heading, *[""] * (k + 1), *(page.cell(e.value) for e in stage)])
    for first in range(0, len(columns), 5):
        nodes = [names[0], *map(as_node, scheme.nodes)]
        header, *rows = zip(nodes, *columns[first : first + 5], strict=True)
        last = [(len(rows) - 1, len(header) - 1)] * (first + 5 >= len(columns))
        page.table(header, rows, last)


aitken.asked("table", "x=5,6,9,11 y=12,13,14,16 at=10")
neville.asked("table", "x=5,6,9,11 y=12,13,14,16 at=10")
inverse_aitken.asked("table", "x=5,6,9,11 y=12,13,14,16 target=15")
inverse_neville.asked("table", "x=5,6,9,11 y=12,13,14,16 target=15")
