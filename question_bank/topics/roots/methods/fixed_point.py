"""Fixed-point iteration, and the choice of a rearrangement that converges."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from question_bank.authoring.givens import Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page, curve
from question_bank.maths.function import Function
from question_bank.records.content import Label, Trace
from question_bank.records.errors import MethodError
from question_bank.topics.roots.methods.convergence import check_closing_in, check_not_running_away

WRONG_END = Mistake(
    "the smallest slope for the largest",
    "This is |φ′| at the end where it is smallest. Work it out at both ends, and take the larger.",
)
SLOPE_SIGN_KEPT = Mistake(
    "the sign of φ′ kept",
    "It is the size of φ′ that decides convergence, so leave out the minus sign.",
)
MOST_FORMS = 6
_GRID = 16


def iterates(hand: Hand, phi: Function, x0: float, steps: int) -> list[float]:
    """x₀ and then each φ(x) in turn."""
    xs = [x0]
    for n in range(1, steps + 1):
        xs.append(hand.keep(f"x{n}", hand.evaluate(phi, xs[-1]), exact=True))
        check_not_running_away(xs[-1], f"x{n}")
    check_closing_in(hand, xs)
    return xs


def show_iterates(page: Page, phi: Function, xs: list[float]) -> None:
    """The first step is written out in full."""
    page.math(
        *(
            f"x_{{{n}}} &= \\phi({page.show(x)}) = "
            + (f"{phi.at(page.show(x))} = " if n == 1 and len(phi.text) < 30 else "")
            + page.cell(after)
            for n, (x, after) in enumerate(pairwise(xs[:7]), 1)
        )
    )
    if len(xs) > 7:
        page.table(["n", "x_n"], ([str(n), page.cell(x)] for n, x in enumerate(xs[7:], 7)))


@method("fixed-point", "Fixed-point iteration")
def fixed_point(hand: Hand, phi: Function, x0: float, steps: Steps) -> list[float]:
    return iterates(hand, phi, x0, steps)


@fixed_point.explained
def explain_fixed_point(page: Page, xs: list[float], phi: Function) -> None:
    page.say(f"Here $\\phi(x) = {phi.math}$, and each step is $x_{{n+1}} = \\phi(x_n)$.")
    show_iterates(page, phi, xs)
    steps = [abs(after - before) for before, after in pairwise(xs[-3:])]
    if len(steps) == 2 and steps[1] >= steps[0] > 1e-3:
        page.say(
            "The steps are not getting shorter. The iteration diverges from a root at which "
            "$|\\phi'(x)| > 1$, so another rearrangement may be needed."
        )
    if page.figures:
        _draw_cobweb(page, phi, xs[:5])
    page.conclude(f"So $x_{{{len(xs) - 1}}} = {page.answer(xs[-1])}$.")


def _draw_cobweb(page: Page, phi: Function, xs: list[float]) -> None:
    web = [corner for x, after in pairwise(xs) for corner in ((x, x), (x, after))]
    page.figure(
        "Go up or down to $y = \\phi(x)$, then across to $y = x$, and repeat.",
        [
            curve(phi, xs),
            curve(float, xs),
            Trace("guide", (*web, (xs[-1], xs[-1]))),
            Trace("dots", tuple((x, x) for x in xs)),
        ],
        (Label((x, x), f"x_{n}") for n, x in enumerate(xs[:3])),
    )


class Comparison(NamedTuple):
    steepest: list[float]  # where each |φ′| is largest
    largest: list[float]
    best: int
    xs: list[float]


@method("rearrangements", "Which rearrangement x = φ(x) converges")
def rearrangements(
    hand: Hand, phi: list[Function], a: float, b: float, x0: float, steps: Steps
) -> Comparison:
    """Find the largest |φ′| on [a, b] for each φ, and iterate the one for which it is least."""
    if len(phi) > MOST_FORMS:
        raise MethodError(f"At most {MOST_FORMS} rearrangements can be compared.")
    if not (a < b and a <= x0 <= b):
        raise MethodError("a must be less than b, and x0 must lie between them.")
    steepest, largest = [], []
    for n, form in enumerate(phi, 1):
        x = _steepest(form.derivative(), a, b)
        hand.fair(x in (a, b), "a slope is largest inside the interval")
        slope = hand.evaluate(form.derivative(), a + b - x if hand.makes(WRONG_END) else x)
        size = slope if slope < 0 and hand.makes(SLOPE_SIGN_KEPT) else abs(slope)
        steepest.append(x)
        largest.append(hand.keep(f"largest{n}", size, exact=True))
    hand.fair(all(abs(size - 1) > 0.1 for size in largest), "a slope is too near 1")
    hand.fair(sum(size < 1 for size in largest) == 1, "not just one rearrangement converges")
    best = largest.index(min(largest))
    hand.keep("best", best + 1)
    xs = iterates(hand, phi[best], x0, steps) if largest[best] < 1 else []
    return Comparison(steepest, largest, best, xs)


@lru_cache(maxsize=256)
def _steepest(slope: Function, a: float, b: float) -> float:
    """Where |slope| is largest, found on finer and finer grids."""
    low, high = a, b
    for _ in range(8):
        grid = [*(low + (high - low) * n / _GRID for n in range(_GRID)), high]
        x = max(grid, key=lambda x: abs(slope(x)))
        gap = (high - low) / _GRID
        if x in (a, b) and high - low < b - a:
            break
        low, high = max(a, x - gap), min(b, x + gap)
    return x


@rearrangements.explained
def explain_rearrangements(
    page: Page, comparison: Comparison, phi: list[Function], a: float, b: float
) -> None:
    steepest, largest, best, xs = comparison
    interval = f"$[{page.show(a)}, {page.show(b)}]$"
    page.say(f"Differentiate each $\\phi$, and find where $|\\phi'|$ is largest on {interval}.")
    for n, (form, x, size) in enumerate(zip(phi, steepest, largest, strict=True), 1):
        page.math(
            f"\\phi_{n}'(x) = {form.derivative().math}, \\qquad "
            f"M_{n} = |\\phi_{n}'({page.show(x)})| = {page.cell(size)}"
        )
    if not xs:
        page.conclude(f"None has $|\\phi'| < 1$ throughout {interval}.")
        return
    page.say(
        f"The least is $M_{best + 1}$, and it is below $1$. So take $\\phi = \\phi_{best + 1}$."
    )
    show_iterates(page, phi[best], xs)
    page.conclude(f"So $x_{{{len(xs) - 1}}} = {page.answer(xs[-1])}$.")


fixed_point.asked(
    "root", "phi=(1+cos(x))/3", also="iteration successive-approximation", solves="x - ({phi})"
)
rearrangements.asked("plain", "phi=(x+1)^(1/3),x^3-1 a=1 b=2 x0=1 steps=3")
