"""The Runge–Kutta methods of orders two and four, and how they compare with Euler's."""

from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Of, Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import listed
from question_bank.maths.function import Function
from question_bank.topics.odes.methods import coupled, stepping
from question_bank.topics.odes.methods.euler import euler, show_euler_steps
from question_bank.topics.odes.methods.stepping import (
    CLASSICAL,
    EULER,
    HEUN,
    MIDPOINT,
    Slope,
    Step,
    Tableau,
)

FIRST_ORDER = Mistake(
    "Euler's method for Runge–Kutta",
    "This is Euler's value, which uses the first stage alone. Work every stage and combine them.",
)
SECOND_ORDER = Mistake(
    "second order for fourth",
    "This is the second-order value. The fourth-order method has four stages, weighted 1, 2, 2, 1.",
)
MIDPOINT_FORM = Mistake(
    "the midpoint form for Heun's",
    "You took the second stage half-way along the step. This question takes it at the end.",
)
OLD_Y_IN_STAGE = Mistake(
    "y not moved in the second stage",
    "You moved x but not y in the second stage. Move y too, by the same share of k₁ as x has of h.",
)
HEUNS_FORM = Mistake(
    "Heun's form for the midpoint method",
    "You took the second stage at the end of the step. Take it half-way along, and use it alone.",
)
FULL_STEP = Mistake(
    "a full step in the middle stages",
    "You took a full step in k₂ and k₃. They use x + h/2, with y + k₁/2 and then y + k₂/2.",
)
WHOLE_STAGE = Mistake(
    "k not halved in the middle stages",
    "You halved h but not k in the middle stages. They use y + k₁/2 and then y + k₂/2.",
)
_WRONG_SECOND = {
    FIRST_ORDER: EULER,
    MIDPOINT_FORM: MIDPOINT,
    OLD_Y_IN_STAGE: HEUN._replace(rows=((), (0,))),
}
_WRONG_MIDPOINT = {
    FIRST_ORDER: EULER,
    HEUNS_FORM: HEUN,
    OLD_Y_IN_STAGE: MIDPOINT._replace(rows=((), (0,))),
}
_UNHALVED = CLASSICAL._replace(rows=((), (1,), (0, 1), (0, 0, 1)))
_WRONG_FOURTH = {
    FIRST_ORDER: EULER,
    SECOND_ORDER: HEUN,
    FULL_STEP: _UNHALVED._replace(nodes=(0, 1, 1, 1)),
    WHOLE_STAGE: _UNHALVED,
}
FORMULAS = {
    HEUN: (
        "k_1 &= h f(x_n, y_n), \\quad k_2 = h f(x_n + h, y_n + k_1),",
        "y_{n+1} &= y_n + (k_1 + k_2)/2.",
    ),
    MIDPOINT: (
        "k_1 &= h f(x_n, y_n), \\quad k_2 = h f(x_n + h/2, y_n + k_1/2),",
        "y_{n+1} &= y_n + k_2.",
    ),
    CLASSICAL: (
        "k_1 &= h f(x_n, y_n), \\quad k_2 = h f(x_n + h/2, y_n + k_1/2),",
        "k_3 &= h f(x_n + h/2, y_n + k_2/2), \\quad k_4 = h f(x_n + h, y_n + k_3),",
        "y_{n+1} &= y_n + (k_1 + 2k_2 + 2k_3 + k_4)/6.",
    ),
}


class Contest(NamedTuple):
    runs: list[list[Step]]  # by Euler's method, then by orders two and four
    exact: float
    errors: list[float]


@method("rk2", "The second-order Runge–Kutta method")
def rk2(hand: Hand, f: Slope, x0: float, y0: float, h: float, steps: Steps) -> list[Step]:
    """Heun's form: the mean of the slopes at both ends of the step."""
    return stepping.march(hand, stepping.as_worked(hand, HEUN, _WRONG_SECOND), f, x0, y0, h, steps)


@method("rk-midpoint", "The midpoint method")
def rk_midpoint(hand: Hand, f: Slope, x0: float, y0: float, h: float, steps: Steps) -> list[Step]:
    """Half of Euler's step finds the slope that is followed for the whole step."""
    tableau = stepping.as_worked(hand, MIDPOINT, _WRONG_MIDPOINT)
    return stepping.march(hand, tableau, f, x0, y0, h, steps)


@method("rk4", "The fourth-order Runge–Kutta method")
def rk4(
    hand: Hand,
    f: Annotated[Function, Of(("x", "y", "dy", "z"))],
    x0: float,
    y0: float,
    h: float,
    steps: Steps,
    dy0: float | None = None,
    g: Annotated[Function, Of(("x", "y", "z"))] | None = None,
    z0: float | None = None,
) -> list[Step] | coupled.Run:
    """With dy0 the equation is y″ = f(x, y, y′). With g and z0 it is y′ = f and z′ = g."""
    if system := coupled.system_of(f, dy0, g, z0):
        return coupled.march(hand, fourth_order(hand), system, x0, y0, h, steps)
    return stepping.march(hand, fourth_order(hand), f, x0, y0, h, steps)


def fourth_order(hand: Hand) -> Tableau:
    return stepping.as_worked(hand, CLASSICAL, _WRONG_FOURTH)


@rk2.explained
def explain_rk2(page: Page, steps: list[Step], f: Function, h: float) -> None:
    _explain(page, HEUN, steps, f, h)


@rk_midpoint.explained
def explain_rk_midpoint(page: Page, steps: list[Step], f: Function, h: float) -> None:
    _explain(page, MIDPOINT, steps, f, h)


@rk4.explained
def explain_rk4(page: Page, run: list[Step] | coupled.Run, f: Function, h: float) -> None:
    if isinstance(run, coupled.Run):
        coupled.explain(page, run, h)
    else:
        _explain(page, CLASSICAL, run, f, h)


def _explain(page: Page, tableau: Tableau, steps: list[Step], f: Function, h: float) -> None:
    stepping.state_problem(page, f, h, "Each stage includes the factor $h$:")
    show_stages(page, tableau, steps, h)
    if len(steps) > 1:
        stepping.draw_polygon(page, f, stepping.corners(steps), "The Runge–Kutta values")
    stepping.conclude_with(page, steps[-1].next_x, steps[-1].next_y)


def show_stages(page: Page, tableau: Tableau, steps: list[Step], h: float) -> None:
    page.math(*FORMULAS[tableau])
    for n, (stages, next_x, next_y) in enumerate(steps[: stepping.STEPS_IN_FULL], 1):
        page.say(f"From $x = {page.show(stages[0].x)}$ to $x = {page.show(next_x)}$:")
        mean = stepping.mean_of(page, tableau, [stage.k for stage in stages])
        page.math(
            *(
                f"k_{i} &= {page.show(h)} {stepping.slope_at(page, x, y)}"
                f" = {page.show(h)} \\times {page.factor(slope)} = {page.cell(k)}"
                for i, (x, y, slope, k) in enumerate(stages, 1)
            ),
            f"y_{n} &= {page.show(stages[0].y)} + {mean} = {page.cell(next_y)}",
        )
    if len(steps) > stepping.STEPS_WITHOUT_TABLE:
        page.table(
            ["x_n", *(f"k_{i}" for i in range(1, len(tableau.nodes) + 1)), "y_{n+1}"],
            (
                [page.show(stages[0].x), *(page.cell(s.k) for s in stages), page.cell(next_y)]
                for stages, _, next_y in steps
            ),
        )


@method("rk-compared", "Euler's and the Runge–Kutta methods against the exact solution")
def rk_compared(
    hand: Hand, f: Slope, x0: float, y0: float, h: float, steps: Steps, solution: Function
) -> Contest:
    runs = []
    for each in (euler, rk2):
        with hand.naming(f"{each.name}_"):
            runs.append(each(hand, f, x0, y0, h, steps))
    with hand.naming("rk4_"):
        runs.append(stepping.march(hand, fourth_order(hand), f, x0, y0, h, steps))
    exact = stepping.compare_with(hand, solution, f, (x0, y0), runs[0][-1].next_x)
    errors = hand.keep("errors", [abs(exact - run[-1].next_y) for run in runs])
    hand.fair(errors[0] > errors[1] > errors[2], "a lower order does better by luck")
    return Contest(runs, exact, errors)


@rk_compared.explained
def explain_rk_compared(
    page: Page, contest: Contest, f: Function, h: float, solution: Function
) -> None:
    runs, exact, errors = contest
    end = page.show(runs[0][-1].next_x)
    show_euler_steps(page, runs[0], f, h)
    for order, tableau, run in (("second", HEUN, runs[1]), ("fourth", CLASSICAL, runs[2])):
        page.say(f"The {order}-order Runge–Kutta method, with the factor $h$ in each stage, is")
        show_stages(page, tableau, run, h)
    page.say(f"The exact solution $y = {solution.math}$ gives $y({end}) = {page.cell(exact)}$.")
    page.table(
        ["\\text{method}", f"y({end})", "\\text{absolute error}"],
        (
            [f"\\text{{{name}}}", page.cell(run[-1].next_y), page.cell(error)]
            for name, run, error in zip(("Euler", "RK2", "RK4"), runs, errors, strict=True)
        ),
    )
    page.conclude(f"So the absolute errors are {listed([f'${page.answer(e)}$' for e in errors])}.")


rk2.asked("ode", "f=x+y x0=0 y0=1 h=0.1 at=0.2", also="runge-kutta-2 heun improved-euler")
rk_midpoint.asked("ode", "f=y-t^2+1 x0=0 y0=0.5 h=0.2 at=0.4", also="runge-kutta-midpoint")
rk4.asked("ode", "f=dy/dx+y=2x x0=1 y0=3 at=1.1", also="runge-kutta runge-kutta-4", result="y#")
rk_compared.asked("ode", "f=x+y x0=0 y0=1 at=0.2 solution=2e^x-x-1")
