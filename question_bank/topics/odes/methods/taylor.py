"""The Taylor series of a solution, from derivatives got by differentiating the equation."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import count, islice
from math import fabs, factorial
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between, Of, Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.arithmetic import Real
from question_bank.maths.function import Function
from question_bank.maths.polynomial import Polynomial, X
from question_bank.records.errors import MethodError
from question_bank.topics.odes.methods import taylor_steps
from question_bank.topics.odes.methods.power_series import Sum, add_up, show_sum, terms_of
from question_bank.topics.odes.methods.solution_derivatives import (
    HIGHEST_ORDER,
    Derivative,
    derivatives_at,
    figure,
    show_derivatives,
)
from question_bank.topics.odes.methods.stepping import Slope
from question_bank.topics.odes.methods.taylor_steps import NO_FACTORIALS, Step

Order = Annotated[int, Between(1, HIGHEST_ORDER)]

POWERS_OF_X = Mistake(
    "powers of x for powers of x − x₀",
    "You used powers of x. A series about x₀ is in powers of x − x₀.",
)
WHOLE_UNIT = Mistake(
    "a whole unit of error allowed",
    "You allowed a whole unit in the last place. Correct to d places means half a unit at most.",
)


class Series(NamedTuple):
    derivatives: list[Derivative]  # from y itself
    total: Sum | None


class Reach(NamedTuple):
    derivatives: list[Derivative]  # as far as the first term left out
    allowed: Fraction
    distance: float


@method("taylor", "The Taylor series method")
def taylor(
    hand: Hand,
    f: Annotated[Function, Of(("x", "y", "dy"))],
    x0: Fraction,
    y0: Fraction,
    order: Order,
    at: Fraction | None = None,
    dy0: Fraction | None = None,
    h: float | None = None,
    steps: Steps | None = None,
) -> Series | list[Step]:
    """With dy0 the equation is y″ = f(x, y, y′). With h and steps, each step has its own series."""
    if dy0 is None and "dy" in f.variables:
        raise MethodError("f has y' in it, so it stands for y''. Give dy0, the slope at x0.")
    known = [y0] if dy0 is None else [y0, dy0]
    if h is not None and steps is not None and at is None:
        return taylor_steps.march(hand, f, float(x0), list(map(float, known)), h, steps, order)
    if h is not None or steps is not None:
        raise MethodError("To go step by step, give two of h, steps and at.")
    derivatives = list(islice(derivatives_at(hand, f, x0, known), order + 1))
    divisors = [1 if hand.makes(NO_FACTORIALS) else factorial(n) for n in range(order + 1)]
    series = Polynomial(_exact(d.value) / k for d, k in zip(derivatives, divisors, strict=True))
    origin = Fraction(0) if x0 and hand.makes(POWERS_OF_X) else x0
    polynomial = _shifted(series, -origin)
    kept = hand.keep("polynomial", polynomial)
    if at is None:
        return Series(derivatives, None)
    if kept is not polynomial:
        series = _shifted(kept, origin)
    return Series(derivatives, add_up(hand, series, at - origin, map(factorial, count())))


@taylor.explained
def explain_taylor(
    page: Page,
    series: Series | list[Step],
    f: Function,
    x0: Fraction,
    order: int,
    at: Fraction | None,
    h: float,
) -> None:
    if not isinstance(series, Series):
        taylor_steps.explain(page, series, f, h, order)
        return
    _show_series(page, series.derivatives, x0)
    if series.total is not None and at is not None:
        show_sum(page, series.total, at)


@method("taylor-range", "The range in which a truncated Taylor series is accurate")
def taylor_range(
    hand: Hand, f: Slope, x0: Fraction, y0: Fraction, order: Order, places: Order
) -> Reach:
    """The error is taken to be the first term left out that is not zero."""
    derivatives = []
    for n, derivative in enumerate(islice(derivatives_at(hand, f, x0, [y0]), HIGHEST_ORDER + 2)):
        derivatives.append(derivative)
        if n > order and derivative.value:
            break
    else:
        raise MethodError(
            f"Every term left out is zero as far as the power {HIGHEST_ORDER + 1}, so there is "
            "none to judge the error by. The series may be exact."
        )
    hand.fair(n == order + 1, "the next term is zero")
    allowed = Fraction(1, 10**places) / (1 if hand.makes(WHOLE_UNIT) else 2)
    divisor = 1 if hand.makes(NO_FACTORIALS) else factorial(n)
    quotient = fabs(allowed * divisor / derivative.value)
    if hand.prefers("the quotient written down"):
        quotient = hand.write(quotient)
    return Reach(derivatives, allowed, hand.keep("distance", quotient ** (1 / n)))


@taylor_range.explained
def explain_taylor_range(page: Page, reach: Reach, x0: Fraction, places: int) -> None:
    derivatives, allowed, distance = reach
    _show_series(page, derivatives, x0)
    n, size = len(derivatives) - 1, f"|{_from_start(x0)}|"
    value, limit = figure(page, derivatives[-1].value).lstrip("-"), numbers.typed(allowed)
    page.say(
        "The last of these terms is the first one left out. It must be at most half a unit in "
        f"decimal place ${places}$:"
    )
    page.math(
        f"\\frac{{{value}}}{{{n}!}}{size}^{{{n}}} &\\le {limit},",
        f"{size} &\\le \\left(\\frac{{{factorial(n)} \\times {limit}}}{{{value}}}\\right)^{{1/{n}}}"
        f" = {page.cell(distance)}.",
    )
    page.conclude(f"So the series is accurate enough for ${size} \\le {page.answer(distance)}$.")


def _exact(value: Real) -> Fraction:
    return Fraction(f"{value:.14g}") if isinstance(value, float) else value


def _shifted(polynomial: Polynomial, by: Fraction) -> Polynomial:
    return polynomial.of(X + by) if by else polynomial


def _show_series(page: Page, derivatives: Sequence[Derivative], x0: Fraction) -> None:
    show_derivatives(page, derivatives, x0)
    step = formulas.bracketed(_from_start(x0)) if x0 else "x"
    coefficients = [
        page.show(value / factorial(n))
        if isinstance(value, float)
        else numbers.fraction(value / factorial(n))
        for n, (_, value) in enumerate(derivatives)
    ]
    page.say(f"The coefficient of ${step}^n$ is $y^{{(n)}}({numbers.exact(x0)})/n!$, so")
    page.math(*formulas.sum_lines("y", [*terms_of(coefficients, step), "\\cdots"]))


def _from_start(x0: Fraction) -> str:
    return formulas.combination(["1", numbers.exact(-x0)], ["x", ""])


taylor.asked(
    "ode",
    "f=x+y x0=0 y0=1 at=0.1",
    also="taylor-series",
    result="value y#",
    usual={"order": 4},
    labels={"derivatives#": ("Derivatives in step #", "y^{(@)}")},
)
taylor_range.asked("ode", "f=x+y x0=0 y0=1 order=4 places=4")
