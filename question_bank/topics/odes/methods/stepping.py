"""What the step-by-step methods for y′ = f(x, y) have in common. One driver works any tableau."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import takewhile
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Of
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import added, factor
from question_bank.maths.function import Function
from question_bank.records.content import Point, Trace
from question_bank.records.errors import MethodError

Slope = Annotated[Function, Of(("x", "y"))]
SHORTEST_STEP = 1e-6
RUNAWAY = 1e10
STEPS_IN_FULL = 5  # a solution writes out so many, and leaves the rest to its table
STEPS_WITHOUT_TABLE = 3

NO_STEP_SIZE = Mistake(
    "h left out",
    "You added the slope itself to y. Multiply it by the step h first.",
)
BARE_STAGES = Mistake(
    "stages without h",
    "These are the slopes alone. In this question each stage is h times the slope.",
)


class Tableau(NamedTuple):
    """A Runge–Kutta method. Stage i is h f(x + nodes[i] h, y + rows[i] · the earlier stages)."""

    nodes: tuple[float, ...]
    rows: tuple[tuple[float, ...], ...]
    weights: tuple[int, ...]  # y rises by the mean of the stages with these weights


EULER = Tableau((0,), ((),), (1,))
HEUN = Tableau((0, 1), ((), (1,)), (1, 1))
MIDPOINT = Tableau((0, 0.5), ((), (0.5,)), (0, 1))
CLASSICAL = Tableau((0, 0.5, 0.5, 1), ((), (0.5,), (0, 0.5), (0, 0, 1)), (1, 2, 2, 1))


class Stage(NamedTuple):
    x: float
    y: float
    slope: float
    k: float


class Step(NamedTuple):
    stages: list[Stage]
    next_x: float
    next_y: float


def along(x0: float, h: float, steps: float) -> float:
    """x₀ + nh, without the noise that could carry it outside f's domain."""
    return round(x0 + steps * h, 12)


def check_step_size(h: float) -> None:
    if abs(h) < SHORTEST_STEP:
        raise MethodError(f"The step h is {h:g}. Its size must be at least {SHORTEST_STEP:f}.")


def bounded(value: float, x: float) -> float:
    if abs(value) > RUNAWAY:
        raise MethodError(
            f"The method diverges: the figures pass {RUNAWAY:.0e} at x = {x:.6g}. Take a smaller "
            "h, or fewer steps if the solution itself grows so fast."
        )
    return value


def advance(
    hand: Hand, tableau: Tableau, f: Function, x: float, y: float, h: float, n: int
) -> Step:
    """Step number n, from (x, y). Its stages are kept; the caller keeps the new y."""
    stages: list[Stage] = []
    name = f"stages{n}"
    scale = 1 if hand.makes(NO_STEP_SIZE) else h
    for i, (node, row) in enumerate(zip(tableau.nodes, tableau.rows, strict=True)):
        at_x, at_y = along(x, h, node) if node else x, y
        for share, earlier in zip(row, stages, strict=True):
            if share:
                at_y += earlier.k if share == 1 else hand.write(share * earlier.k)
        slope = bounded(hand.evaluate(f, at_x, at_y), at_x)
        bare = hand.makes(BARE_STAGES)
        k = h * hand.keep(name, slope, i) if bare else hand.keep(name, scale * slope, i)
        stages.append(Stage(at_x, at_y, slope, k))
    rise = weighted(tableau, [stage.k for stage in stages])
    if len(stages) > 1:
        rise = hand.write(rise / sum(tableau.weights))
    return Step(stages, along(x, h, 1), bounded(y + rise, x + h))


def weighted(tableau: Tableau, ks: Sequence[float]) -> float:
    return sum([weight * k for weight, k in zip(tableau.weights, ks, strict=True)])


def march(
    hand: Hand, tableau: Tableau, f: Function, x: float, y: float, h: float, steps: int
) -> list[Step]:
    check_step_size(h)
    taken = []
    for n in range(1, steps + 1):
        stages, x, y = advance(hand, tableau, f, x, y, h, n)
        y = hand.keep(f"y{n}", y)
        taken.append(Step(stages, x, y))
    return taken


def as_worked(hand: Hand, right: Tableau, wrong: Mapping[Mistake, Tableau]) -> Tableau:
    """Most mistakes in these methods come to using another tableau."""
    return next((tableau for mistake, tableau in wrong.items() if hand.makes(mistake)), right)


def true_path(
    f: Function, x: float, y: float, h: float, steps: int, pieces: int = 4
) -> list[Point]:
    """The solution after each step, from much shorter ones. It stops where the solution does."""
    path, hand = [], Hand()
    with suppress(MethodError):
        for _ in range(steps):
            for _ in range(pieces):
                _, x, y = advance(hand, CLASSICAL, f, x, y, h / pieces, 1)
            path.append((x, y))
    return path


def compare_with(hand: Hand, solution: Function, f: Function, start: Point, end: float) -> float:
    """The exact value at the end, once the solution given is seen to solve the problem."""
    x0, y0 = start
    if abs(solution(x0) - y0) > 1e-6 * max(1, abs(y0)):
        raise MethodError(
            f"The solution {solution.text} is {solution(x0):.6g} at x0 = {x0:g}, but y0 is {y0:g}."
        )
    x, dx = x0 + 0.618 * (end - x0), 1e-4 * (end - x0)
    slope = (solution(x + dx) - solution(x - dx)) / (2 * dx)
    if abs(slope - f(x, solution(x))) > 1e-3 * max(1, abs(slope)):
        raise MethodError(f"The solution {solution.text} does not satisfy y' = {f.text}.")
    return hand.keep("exact", bounded(hand.evaluate(solution, end), end))


def state_problem(page: Page, f: Function, h: float, then: str) -> None:
    page.say(f"Here $f(x, y) = {f.math}$ and $h = {page.show(h)}$. {then}")


def slope_at(page: Page, x: float, y: float) -> str:
    return f"f({page.show(x)}, {page.show(y)})"


def mean_of(page: Page, tableau: Tableau, ks: Sequence[float]) -> str:
    """The weighted mean of the stages, with their figures in."""
    terms = [
        page.show(k) if weight == 1 else f"{weight} \\times {page.factor(k)}"
        for weight, k in zip(tableau.weights, ks, strict=True)
        if weight
    ]
    total = sum(tableau.weights)
    return factor(terms[0]) if total == 1 else f"\\frac{{{added(terms)}}}{{{total}}}"


def conclude_with(page: Page, x: float, y: float) -> None:
    page.conclude(f"So $y({page.show(x)}) \\approx {page.answer(y)}$.")


def corners(steps: Sequence[Step]) -> list[Point]:
    start = steps[0].stages[0]
    return [(start.x, start.y), *((step.next_x, step.next_y) for step in steps)]


def draw_polygon(page: Page, f: Function, points: Sequence[Point], name: str) -> None:
    if not page.figures:
        return
    traces = [Trace("guide", tuple(points)), Trace("dots", tuple(points))]
    true = (points[0], *_trusted_path(f, points[0], points[-1][0]))
    if len(true) > 10:
        page.figure(f"{name}, beside the true solution (heavy).", [Trace("curve", true), *traces])
    else:
        page.figure(f"{name}.", traces)


def _trusted_path(f: Function, start: Point, end: float) -> Iterator[Point]:
    """As far as two step sizes agree: past that, the curve would not be the true solution."""
    coarse, fine = (true_path(f, *start, (end - start[0]) / 80, 80, pieces) for pieces in (3, 6))
    pairs = zip(coarse, fine, strict=False)
    agreeing = takewhile(lambda p: abs(p[0][1] - p[1][1]) <= 1e-4 * max(1, abs(p[1][1])), pairs)
    return (point for _, point in agreeing)
