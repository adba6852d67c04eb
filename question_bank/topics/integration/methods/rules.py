"""Numerical integration by each rule, and three uses of it."""

import math

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import AnyMethod, method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import check_lengths
from question_bank.topics.integration.methods.quadrature import (
    BOOLE,
    ONE_THIRD,
    THREE_EIGHTHS,
    TRAPEZOID,
    WEDDLE,
    Rule,
    Strips,
    Weighed,
    ordinates_given,
    sampled,
    tabled,
    weigh,
)
from question_bank.topics.integration.methods.strip_pages import (
    draw_strips,
    show_ordinates,
    show_weighing,
)
from question_bank.topics.interpolation.methods.errors import ERROR_REVERSED

NOT_SQUARED = Mistake(
    "diameters not squared",
    "You integrated the diameters. A volume is the integral of the area πd²/4, so square them.",
)
AS_RADII = Mistake(
    "diameters taken as radii", "You used πd² for the area. With a diameter it is πd²/4."
)
FACTOR_INVERTED = Mistake(
    "divided by the factor",
    "You divided the integral by its factor. Integrate exactly, and solve for the number wanted.",
)


def _as_method(name: str, rule: Rule) -> AnyMethod:
    @method(name, rule.title)
    def integrate(
        hand: Hand,
        f: Function | None = None,
        a: float | None = None,
        b: float | None = None,
        n: Strips | None = None,
        x: list[float] | None = None,
        y: list[float] | None = None,
    ) -> Weighed:
        return weigh(hand, rule, ordinates_given(hand, name, rule, f, a, b, n, x, y))

    @integrate.explained
    def explain(page: Page, weighed: Weighed) -> None:
        _show(page, weighed)
        page.conclude(f"So the rule gives ${page.answer(weighed.value)}$.")

    return integrate


def _show(page: Page, weighed: Weighed, name: str = "I") -> None:
    show_ordinates(page, weighed.ordinates)
    show_weighing(page, weighed, name)
    if page.figures and weighed.rule is not WEDDLE:  # which is no polynomial's area
        draw_strips(page, weighed)


trapezoid = _as_method("trapezoid", TRAPEZOID)
simpson13 = _as_method("simpson13", ONE_THIRD)
simpson38 = _as_method("simpson38", THREE_EIGHTHS)
boole = _as_method("boole", BOOLE)
weddle = _as_method("weddle", WEDDLE)


@method("simpson-volume", "A volume from diameters y, by Simpson's one-third rule")
def simpson_volume(hand: Hand, x: list[float], y: list[float]) -> tuple[Weighed, float]:
    check_lengths(x, y)
    if min(y) < 0:
        raise MethodError("A diameter cannot be negative. Check the values of y.")
    squares = hand.keep("squares", y if hand.makes(NOT_SQUARED) else [d * d for d in y])
    weighed = weigh(hand, ONE_THIRD, tabled(hand, ONE_THIRD, x, squares))
    quarter = 1 if hand.makes(AS_RADII) else 0.25
    if hand.prefers("areas first"):
        areas = [hand.write(hand.write(math.pi * quarter) * square) for square in squares]
        with hand.naming("area_"):
            volume = weigh(hand, ONE_THIRD, weighed.ordinates._replace(y=areas)).value
    else:
        volume = weighed.value * (math.pi * quarter)
    return weighed, hand.keep("volume", volume)


@simpson_volume.explained
def explain_volume(page: Page, record: tuple[Weighed, float]) -> None:
    weighed, volume = record
    page.say(
        "A section of diameter $d$ has area $\\pi d^2/4$, so $V = \\pi I/4$, where $I$ is the "
        "integral of $d^2$. The ordinates $y_i$ below are the squares of the diameters."
    )
    _show(page, weighed)
    page.conclude(
        f"So $V = \\frac{{\\pi}}{{4}} \\times {page.show(weighed.value)} = {page.answer(volume)}$."
    )


@method("simpson-multiple", "A multiple of an integral, by Simpson's one-third rule")
def simpson_multiple(
    hand: Hand, f: Function, a: float, b: float, n: Strips, times: float
) -> tuple[Weighed, float]:
    """Estimates a number, such as π, that is known to be so many `times` the integral."""
    weighed = weigh(hand, ONE_THIRD, sampled(hand, ONE_THIRD, f, a, b, n))
    factor = 1 / times if hand.makes(FACTOR_INVERTED) else times
    return weighed, hand.keep("estimate", factor * weighed.value)


@simpson_multiple.explained
def explain_multiple(page: Page, record: tuple[Weighed, float], times: float) -> None:
    weighed, estimate = record
    _show(page, weighed)
    page.conclude(
        f"So the estimate is ${page.show(times)} \\times {page.factor(weighed.value)} = "
        f"{page.answer(estimate)}$."
    )


@method("quadrature-errors", "The errors of the trapezoidal and Simpson's one-third rules")
def quadrature_errors(
    hand: Hand, f: Function, a: float, b: float, n: Strips, antiderivative: Function
) -> tuple[list[Weighed], float, list[float]]:
    """Each error is the exact value minus the rule's."""
    ordinates = sampled(hand, ONE_THIRD, f, a, b, n)
    _check_antiderivative(antiderivative, f, a, b)
    both = []
    for prefix, rule in (("trapezoid_", TRAPEZOID), ("simpson_", ONE_THIRD)):
        with hand.naming(prefix):
            both.append(weigh(hand, rule, ordinates))
    exact = hand.keep("exact", hand.evaluate(antiderivative, b) - hand.evaluate(antiderivative, a))
    sign = -1 if hand.makes(ERROR_REVERSED) else 1
    return both, exact, hand.keep("errors", [sign * (exact - each.value) for each in both])


def _check_antiderivative(antiderivative: Function, f: Function, a: float, b: float) -> None:
    for at in (a + 0.31 * (b - a), a + 0.77 * (b - a)):
        if not math.isclose(antiderivative.derivative()(at), f(at), rel_tol=1e-7, abs_tol=1e-10):
            raise MethodError(
                f"The derivative of {antiderivative.text} is not {f.text}. Integrate it again."
            )


@quadrature_errors.explained
def explain_errors(
    page: Page,
    record: tuple[list[Weighed], float, list[float]],
    a: float,
    b: float,
    antiderivative: Function,
) -> None:
    (by_chords, by_parabolas), exact, errors = record
    _show(page, by_chords, "T")
    show_weighing(page, by_parabolas, "S")
    page.say("The exact value, and the errors, are")
    page.math(
        f"I &= \\left[{antiderivative.math}\\right]_{{{page.show(a)}}}^{{{page.show(b)}}}"
        f" = {page.cell(exact)}",
        *(
            f"I - {name} &= {page.cell(exact)} - {page.factor(each.value)} = {page.cell(error)}"
            for name, each, error in zip("TS", (by_chords, by_parabolas), errors, strict=True)
        ),
    )
    page.conclude(
        f"So the trapezoidal rule's error is ${page.answer(errors[0])}$, and Simpson's is "
        f"${page.answer(errors[1])}$."
    )


trapezoid.asked("integral", "f=1/(1+x) a=0 b=1 h=0.25", also="trapezoidal trapezium")
simpson13.asked(
    "integral", "f=1/(1+x^2) a=0 b=1 ordinates=5", also="simpson simpson-1/3 simpson-one-third"
)
simpson38.asked("integral", "f=1/(1+x) a=0 b=6 n=6", also="simpson-3/8 simpson-three-eighths")
boole.asked(
    "integral",
    "f=1/(1+x) a=0 b=1 n=4",
    labels={"middles": "$y_2 + y_6 + \\cdots$", "joins": "$y_4 + y_8 + \\cdots$"},
)
weddle.asked(
    "integral",
    "f=1/(1+x^2) a=0 b=6 n=6",
    labels={
        "fives": "$y_1 + y_5 + y_7 + \\cdots$",
        "ones": "$y_2 + y_4 + y_8 + \\cdots$",
        "middles": "$y_3 + y_9 + \\cdots$",
        "joins": "$y_6 + y_{12} + \\cdots$",
    },
)
simpson_volume.asked("table", "x=0,1,2,3,4 y=2,2.4,2.6,2.4,2")
simpson_multiple.asked("integral", "f=1/(1+x^2) a=0 b=1 n=4 times=4", result="estimate")
quadrature_errors.asked("integral", "f=1/x a=1 b=2 n=4 antiderivative=ln(x)")
