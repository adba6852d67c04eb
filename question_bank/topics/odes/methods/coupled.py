"""The fourth-order Runge–Kutta method for a pair of equations, or for one of the second order."""

from functools import lru_cache
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.calculus import substitute
from question_bank.maths.expression import Symbol
from question_bank.maths.function import Function, function
from question_bank.records.errors import MethodError
from question_bank.topics.odes.methods import stepping
from question_bank.topics.odes.methods.stepping import BARE_STAGES, Tableau, along, bounded

STAGES_CROSSED = Mistake(
    "k and l changed over",
    "You moved y by l, and the other unknown by k. Each unknown is moved by its own stages.",
)
OTHER_NOT_MOVED = Mistake(
    "the second unknown not moved",
    "You moved x and y, but kept the second unknown at its starting value. Move it by l.",
)


class System(NamedTuple):
    """y′ = f and z′ = g. In both, z is called dy, which is the third variable of a Function."""

    f: Function
    g: Function
    z0: float
    second_order: bool


class Stage(NamedTuple):
    at: tuple[float, float, float]
    slopes: tuple[float, float]
    rises: tuple[float, float]  # k and l


class Step(NamedTuple):
    stages: list[Stage]
    next_x: float
    next_y: float
    next_z: float


class Run(NamedTuple):
    system: System
    tableau: Tableau
    steps: list[Step]


def system_of(
    f: Function, dy0: float | None, g: Function | None, z0: float | None
) -> System | None:
    """None for one equation of the first order."""
    used = f.variables | (g.variables if g else set())
    if g is not None and z0 is not None and dy0 is None and "dy" not in used:
        return System(_with_dy_for_z(f), _with_dy_for_z(g), z0, False)
    if g is not None or z0 is not None or "z" in used:
        raise MethodError(
            "A pair of equations needs f for y' and g for z', both in x, y and z, with the "
            "starting values y0 and z0, and no dy0."
        )
    if dy0 is None and "dy" in used:
        raise MethodError("f has y' in it, so it stands for y''. Give dy0, the slope at x0.")
    return None if dy0 is None else System(function("dy"), f, dy0, True)


@lru_cache(maxsize=256)
def _with_dy_for_z(f: Function) -> Function:
    return Function(substitute(f.expression, z=Symbol("dy")))


def march(
    hand: Hand, tableau: Tableau, system: System, x: float, y: float, h: float, steps: int
) -> Run:
    stepping.check_step_size(h)
    z, taken = system.z0, []
    for n in range(1, steps + 1):
        stages = _stages(hand, tableau, system, (x, y, z), h, n)
        x = along(x, h, 1)
        rise_y, rise_z = (
            hand.write(stepping.weighted(tableau, rises) / sum(tableau.weights))
            for rises in zip(*(stage.rises for stage in stages), strict=True)
        )
        y = hand.keep(f"y{n}", bounded(y + rise_y, x))
        z = hand.keep(f"{'dy' if system.second_order else 'z'}{n}", bounded(z + rise_z, x))
        taken.append(Step(stages, x, y, z))
    return Run(system, tableau, taken)


def _stages(
    hand: Hand, tableau: Tableau, system: System, start: tuple[float, ...], h: float, n: int
) -> list[Stage]:
    """They are kept as a matrix, with a row for each k and its l."""

    def rise(column: int, slope: float) -> float:
        if hand.makes(BARE_STAGES):
            return h * hand.keep(f"stages{n}", slope, len(stages), column)
        return hand.keep(f"stages{n}", h * slope, len(stages), column)

    stages: list[Stage] = []
    for node, row in zip(tableau.nodes, tableau.rows, strict=True):
        x, y, z = along(start[0], h, node), start[1], start[2]
        for share, earlier in zip(row, stages, strict=True):
            if share:
                for_y, for_z = earlier.rises[:: -1 if hand.makes(STAGES_CROSSED) else 1]
                y += hand.write(share * for_y)
                z += 0 if hand.makes(OTHER_NOT_MOVED) else hand.write(share * for_z)
        of_y = z if system.second_order else bounded(hand.evaluate(system.f, x, y, z), x)
        of_z = bounded(hand.evaluate(system.g, x, y, z), x)
        stages.append(Stage((x, y, z), (of_y, of_z), (rise(0, of_y), rise(1, of_z))))
    return stages


def explain(page: Page, run: Run, h: float) -> None:
    system, tableau, steps = run
    f, g = (each.at("x", "y", "z") for each in (system.f, system.g))
    opening = "Put $z = y'$. Then" if system.second_order else "Here"
    page.say(
        f"{opening} $y' = f(x, y, z) = {f}$ and $z' = g(x, y, z) = {g}$, with "
        f"$h = {page.show(h)}$. The stages $k$ move $y$, and the stages $l$ move $z$:"
    )
    page.math(
        "k_1 &= h f(x_n, y_n, z_n),",
        "k_2 &= h f(x_n + h/2, y_n + k_1/2, z_n + l_1/2),",
        "k_3 &= h f(x_n + h/2, y_n + k_2/2, z_n + l_2/2),",
        "k_4 &= h f(x_n + h, y_n + k_3, z_n + l_3),",
        "y_{n+1} &= y_n + (k_1 + 2k_2 + 2k_3 + k_4)/6,",
        "z_{n+1} &= z_n + (l_1 + 2l_2 + 2l_3 + l_4)/6,",
    )
    page.say("where each $l$ is like its $k$, with $g$ in place of $f$.")
    for n, (stages, next_x, *ends) in enumerate(steps[: stepping.STEPS_IN_FULL], 1):
        x, *starts = stages[0].at
        page.say(f"From $x = {page.show(x)}$ to $x = {page.show(next_x)}$:")
        page.math(
            *(
                f"{'kl'[j]}_{i} &= {page.show(h)} {'fg'[j]}({', '.join(map(page.show, at))})"
                f" = {page.show(h)} \\times {page.factor(slopes[j])} = {page.cell(rises[j])}"
                for i, (at, slopes, rises) in enumerate(stages, 1)
                for j in (0, 1)
            )
        )
        page.math(
            *(
                f"{'yz'[j]}_{n} &= {page.show(starts[j])} + "
                f"{stepping.mean_of(page, tableau, [s.rises[j] for s in stages])}"
                f" = {page.cell(ends[j])}"
                for j in (0, 1)
            )
        )
    if len(steps) > stepping.STEPS_WITHOUT_TABLE:
        page.table(
            ["x_n", "y_n", "z_n"],
            ([page.show(x), page.cell(y), page.cell(z)] for _, x, y, z in steps),
        )
    _, x, y, z = steps[-1]
    other = "y'" if system.second_order else "z"
    page.conclude(
        f"So $y({page.show(x)}) \\approx {page.answer(y)}$ and "
        f"${other}({page.show(x)}) \\approx {page.answer(z)}$."
    )
