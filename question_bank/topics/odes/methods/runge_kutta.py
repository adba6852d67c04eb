"""The Runge–Kutta methods of orders two and four, and how they compare with Euler's."""

from typing import NamedTuple

from question_bank.authoring.givens import Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import added, listed
from question_bank.maths.function import Function
from question_bank.topics.odes.methods import stepping
from question_bank.topics.odes.methods.euler import euler, show_euler_steps
from question_bank.topics.odes.methods.stepping import CLASSICAL, EULER, HEUN, Slope, Step, Tableau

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
    "You moved x but not y in the second stage. Work f at x + h and y + k₁.",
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
    MIDPOINT_FORM: Tableau((0, 0.5), ((), (0.5,)), (0, 1)),
    OLD_Y_IN_STAGE: HEUN._replace(rows=((), (0,))),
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


@method("rk4", "The fourth-order Runge–Kutta method")
def rk4(hand: Hand, f: Slope, x0: float, y0: float, h: float, steps: Steps) -> list[Step]:
    return stepping.march(hand, fourth_order(hand), f, x0, y0, h, steps)


def fourth_order(hand: Hand) -> Tableau:
    return stepping.as_worked(hand, CLASSICAL, _WRONG_FOURTH)


@rk2.explained
@rk4.explained
def explain_runge_kutta(page: Page, steps: list[Step], f: Function, h: float) -> None:
    stepping.state_problem(page, f, h, "Each stage includes the factor $h$:")
    show_stages(page, steps, h)
    if len(steps) > 1:
        stepping.draw_polygon(page, f, stepping.corners(steps), "The Runge–Kutta values")
    stepping.conclude_with(page, steps[-1].next_x, steps[-1].next_y)


def show_stages(page: Page, steps: list[Step], h: float) -> None:
    tableau = HEUN if len(steps[0].stages) == 2 else CLASSICAL
    page.math(*FORMULAS[tableau])
    for n, (stages, next_x, next_y) in enumerate(steps[: stepping.STEPS_IN_FULL], 1):
        page.say(f"From $x = {page.show(stages[0].x)}$ to $x = {page.show(next_x)}$:")
        terms = (
            page.show(stage.k) if weight == 1 else f"{weight} \\times {page.factor(stage.k)}"
            for weight, stage in zip(tableau.weights, stages, strict=True)
        )
        page.math(
            *(
                f"k_{i} &= {page.show(h)} {stepping.slope_at(page, x, y)}"
                f" = {page.show(h)} \\times {page.factor(slope)} = {page.cell(k)}"
                for i, (x, y, slope, k) in enumerate(stages, 1)
            ),
            f"y_{n} &= {page.show(stages[0].y)} + \\frac{{{added(terms)}}}"
            f"{{{sum(tableau.weights)}}} = {page.cell(next_y)}",
        )
    if len(steps) > stepping.STEPS_IN_FULL:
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
    for each in (euler, rk2, rk4):
        with hand.naming(f"{each.name}_"):
            runs.append(each(hand, f, x0, y0, h, steps))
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
    for order, run in zip(("second", "fourth"), runs[1:], strict=True):
        page.say(f"The {order}-order Runge–Kutta method, with the factor $h$ in each stage, is")
        show_stages(page, run, h)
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
rk4.asked("ode", "f=dy/dx+y=2x x0=1 y0=3 at=1.1", also="runge-kutta runge-kutta-4")
rk_compared.asked("ode", "f=x+y x0=0 y0=1 at=0.2 solution=2e^x-x-1")
