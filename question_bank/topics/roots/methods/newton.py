"""The Newton–Raphson method, and its generalisation to a multiple root."""

from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between, Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page, curve
from question_bank.maths.function import Function
from question_bank.records.content import Label, Trace
from question_bank.records.errors import MethodError
from question_bank.topics.roots.methods.convergence import check_closing_in, check_not_running_away

SIGN_SLIP = Mistake(
    "sign slip in Newton's step",
    "You added f(x)/f′(x). Newton's step subtracts it, so take care when f(x) is negative.",
)
NO_MULTIPLICITY = Mistake(
    "multiplicity left out",
    "This is the ordinary Newton step. Multiply f(x)/f′(x) by the root's multiplicity.",
)


class Tangent(NamedTuple):
    x: float
    value: float
    slope: float
    next_x: float


@method("newton", "The Newton–Raphson method")
def newton(
    hand: Hand,
    f: Function,
    x0: float,
    steps: Steps,
    multiplicity: Annotated[int, Between(1, 9)] = 1,
) -> list[Tangent]:
    """Follow the tangent at x down to the axis, again and again."""
    m = 1 if multiplicity > 1 and hand.makes(NO_MULTIPLICITY) else multiplicity
    xs, tangents = [x0], []
    for n in range(1, steps + 1):
        tangents.append(tangent := follow_tangent(hand, f, xs[-1], n, times=m))
        hand.fair(multiplicity > 1 or abs(tangent.slope) > 0.3, "the slope is near zero")
        xs.append(tangent.next_x)
    check_closing_in(hand, xs)
    return tangents


def follow_tangent(hand: Hand, f: Function, x: float, n: int, *at: int, times: int = 1) -> Tangent:
    """Step number n. `at` is its place in a list, where several roots are sought together."""
    value = hand.keep(f"f{n - 1}", hand.evaluate(f, x), *at, exact=True)
    slope = hand.keep(f"slope{n - 1}", hand.evaluate(f.derivative(), x), *at, exact=True)
    if abs(value) < 1e-15 and abs(slope) < 1e-7:
        value = 0.0  # all that is left at a multiple root is the calculator's own noise
    if value and abs(slope) < 1e-14:
        raise MethodError(
            f"The slope of {f.text} is zero at x{n - 1} = {x:.6g}, so the tangent never meets "
            "the axis. Start from another point."
        )
    sign = 1 if hand.makes(SIGN_SLIP) else -1
    ratio = hand.write(value / slope) if value else 0.0
    next_x = hand.keep(f"x{n}", x + sign * times * ratio, *at)
    check_not_running_away(next_x, f"x{n}")
    return Tangent(x, value, slope, next_x)


def show_newtons_step(page: Page, f: Function, times: str = "") -> None:
    page.say(f"Here $f(x) = {f.math}$, so $f'(x) = {f.derivative().math}$. Each step is")
    page.math(f"x_{{n+1}} = x_n - {times}\\frac{{f(x_n)}}{{f'(x_n)}}.")


def show_tangents(page: Page, tangents: list[Tangent], times: str = "", in_full: int = 4) -> None:
    page.table(
        ["n", "x_n", "f(x_n)", "f'(x_n)", "x_{n+1}"],
        ([str(n), *map(page.cell, tangent)] for n, tangent in enumerate(tangents)),
    )
    page.math(
        *(
            f"x_{{{n}}} &= {page.show(x)} - {times}\\frac{{{page.show(value)}}}"
            f"{{{page.show(slope)}}} = {page.cell(next_x)}"
            for n, (x, value, slope, next_x) in enumerate(tangents[:in_full], 1)
            if slope
        )
    )


@newton.explained
def explain_newton(page: Page, tangents: list[Tangent], f: Function, multiplicity: int) -> None:
    times = "" if multiplicity == 1 else f"{multiplicity} \\cdot "
    show_newtons_step(page, f, times)
    show_tangents(page, tangents, times)
    if page.figures:
        _draw_tangents(page, tangents[:3], f, multiplicity)
    page.conclude(f"So $x_{{{len(tangents)}}} = {page.answer(tangents[-1].next_x)}$.")


def _draw_tangents(page: Page, tangents: list[Tangent], f: Function, multiplicity: int) -> None:
    xs = [tangents[0].x, *(tangent.next_x for tangent in tangents)]
    guides = (Trace("guide", ((t.x, 0), (t.x, t.value), (t.next_x, 0))) for t in tangents)
    page.figure(
        f"Each {'tangent' if multiplicity == 1 else 'line'} meets the axis at the next iterate.",
        [curve(f, xs, 0.3), *guides, Trace("dots", tuple((x, 0) for x in xs))],
        (Label((x, 0), f"x_{n}") for n, x in enumerate(xs[:3])),
    )


newton.asked("root", "f=x^3-2x-5=0", also="newton-raphson nr", labels={"slope#": "$f'(x_{#})$"})
