"""A derivative from a few points, with its error and bound where the function is known."""

from contextlib import suppress
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import AnyMethod, method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.function import Function
from question_bank.maths.peaks import nth_derivative
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import equal_step
from question_bank.topics.differentiation.methods import point_formulas as data
from question_bank.topics.differentiation.methods.point_formulas import (
    Estimate,
    PointFormula,
    Source,
    estimate,
    show_estimate,
)
from question_bank.topics.interpolation.methods.largest_derivative import (
    Largest,
    largest_derivative,
    primed,
    product_over,
    show_largest,
)

Column = list[float] | None
LABELS = {"total": "Numerator", "value": "Estimate", "largest": "$M$", "true": "True value"}

CONSTANT_LEFT_OUT = Mistake(
    "the error term's divisor left out",
    "You multiplied M by the power of h, but left out the number that the error term divides by.",
)
TWO_POINTS_AT_AN_END = Mistake(
    "two points at an end",
    "This is the two-point estimate. At an end of the table, use the three-point endpoint formula.",
)


class Judged(NamedTuple):
    largest: Largest
    bound: float
    true: float
    error: float


Found = tuple[Estimate, Judged | None]


def _judge(hand: Hand, found: Estimate, f: Function) -> Judged:
    formula, at, h = found[:3]
    points = (at + k * h for k in formula.weights)
    largest = largest_derivative(hand, f, formula.order + formula.accuracy, *points)
    divisor = 1 if hand.makes(CONSTANT_LEFT_OUT) else formula.error_divisor
    bound = hand.keep(
        "bound", product_over(hand, largest.size, abs(h) ** formula.accuracy, divisor)
    )
    true = hand.keep("true", hand.evaluate(nth_derivative(f, formula.order), at))
    error = hand.keep("error", abs(true - found.value))
    hand.fair(1e-3 < error < bound - 5e-4, "the error is too small, or too near its bound")
    return Judged(largest, bound, true, error)


def _work(hand: Hand, formula: PointFormula, source: Source, at: float, h: float | None) -> Found:
    found = estimate(hand, formula, source, at, source.step(formula, at, h))
    with suppress(MethodError):  # the estimate stands, though f may be too rough for a bound
        return found, _judge(hand, found, source.f) if source.f else None
    return found, None


def _show(page: Page, found: Estimate, judged: Judged | None) -> None:
    show_estimate(page, found)
    formula = found.formula
    result = f"${primed(formula.order)}({numbers.decimal(found.at)}) \\approx "
    result += f"{page.answer(found.value)}$"
    if judged is None:
        page.conclude(f"So {result}.")
        return
    show_largest(page, judged.largest)
    power, h = formula.accuracy, numbers.decimal(abs(found.h))
    page.math(
        f"\\text{{bound}} &= \\frac{{{formulas.power('|h|', power)} M}}{{{formula.error_divisor}}} "
        f"= \\frac{{{formulas.power(h, power)} \\times {page.show(judged.largest.size)}}}"
        f"{{{formula.error_divisor}}} = {page.cell(judged.bound)},",
        f"\\text{{error}} &= |\\text{{true value}} - \\text{{estimate}}| = "
        f"|{page.show(judged.true)} - {page.factor(found.value)}| = {page.cell(judged.error)}.",
    )
    if judged.error > judged.bound + 1e-9:
        page.say("The bound does not allow for rounding in the values of $f$, so it is exceeded.")
    page.conclude(
        f"So {result}. Its error is ${page.answer(judged.error)}$, and the bound is "
        f"${page.answer(judged.bound)}$."
    )


def _method(name: str, formula: PointFormula, also: str = "") -> AnyMethod:
    @method(name, f"The {formula.name}")
    def work(
        hand: Hand,
        at: float,
        x: Column = None,
        y: Column = None,
        f: Function | None = None,
        h: float | None = None,
    ) -> Found:
        return _work(hand, formula, Source(x, y, f), at, h)

    @work.explained
    def explain(page: Page, found: Found, h: float | None) -> None:
        if h is None:
            page.say("No $h$ is given, so take the shortest step that the table allows.")
        _show(page, *found)

    work.asked("table", "f=ln(x) at=1.8 h=0.1", also=also, labels=LABELS)
    return work


two_point_forward = _method("two-point-forward", data.FORWARD, "forward-difference")
two_point_backward = _method("two-point-backward", data.BACKWARD, "backward-difference")
three_point_endpoint = _method("three-point-endpoint", data.ENDPOINT)
three_point_midpoint = _method("three-point-midpoint", data.MIDPOINT, "central-difference")
five_point_endpoint = _method("five-point-endpoint", data.FIVE_ENDPOINT)
five_point_midpoint = _method("five-point-midpoint", data.FIVE_MIDPOINT)
second_derivative_midpoint = _method("second-derivative-midpoint", data.SECOND)


@method("two-point", "The forward- and backward-difference formulas")
def two_point(
    hand: Hand,
    at: float,
    x: Column = None,
    y: Column = None,
    f: Function | None = None,
    h: float | None = None,
) -> list[Found]:
    both = []
    for prefix, formula in (("forward_", data.FORWARD), ("backward_", data.BACKWARD)):
        with hand.naming(prefix):
            both.append(_work(hand, formula, Source(x, y, f), at, h and abs(h)))
    return both


@two_point.explained
def explain_both(page: Page, both: list[Found]) -> None:
    for found in both:
        _show(page, *found)


@method("three-point", "The best three-point formula at each point of a table")
def three_point(hand: Hand, x: list[float], y: list[float]) -> list[Estimate]:
    h, source, found = equal_step(x, y), Source(x, y, None), []
    if len(x) < 3:
        raise MethodError("A three-point formula needs at least three values.")
    for i, at in enumerate(x):
        formula = data.MIDPOINT if 0 < i < len(x) - 1 else data.ENDPOINT
        if formula is data.ENDPOINT and hand.makes(TWO_POINTS_AT_AN_END):
            formula = data.FORWARD
        with hand.naming(f"x{i}_"):
            found.append(estimate(hand, formula, source, at, -h if at == x[-1] else h))
    return found


@three_point.explained
def explain_table(page: Page, found: list[Estimate]) -> None:
    page.say(
        "The midpoint formula has about half the error of the endpoint formula, so use it wherever "
        "there is a point on each side. At the right-hand end, $h$ is negative."
    )
    for each in found:
        show_estimate(page, each)
    results = [f"$f'({numbers.decimal(e.at)}) \\approx {page.answer(e.value)}$" for e in found]
    page.conclude(f"So {formulas.listed(results)}.")


two_point.asked(
    "table",
    "f=ln(x) at=1.8 h=0.1",
    result=lambda values: [values["forward_value"], values["backward_value"]],
    labels=LABELS,
)
three_point.asked(
    "table",
    "x=1.1,1.2,1.3,1.4 y=9.0250,11.0232,13.4637,16.4446",
    result=lambda values: [value for name, value in values.items() if name.endswith("value")],
    labels={"x#_total": "Numerator at $x_{#}$", "x#_value": "$f'(x_{#})$"},
)
