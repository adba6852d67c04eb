"""Euler's method, its error against an exact solution, and the modified Euler method."""

from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between, Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import added
from question_bank.maths.function import Function
from question_bank.topics.odes.methods import stepping
from question_bank.topics.odes.methods.stepping import EULER, STEPS_IN_FULL, Slope, Step, slope_at

NEW_X_IN_SLOPE = Mistake(
    "the new x in Euler's slope",
    "You put the new x into f. Euler's method takes the slope at the start of the step.",
)
NOT_CORRECTED = Mistake(
    "the predictor given as the corrector",
    "This is what the predictor alone gives. Put that value into f, then use the corrector.",
)
CORRECTED_ONCE = Mistake(
    "corrected only once",
    "You stopped after one correction. Put the corrected value into f and correct again.",
)
OLD_X_IN_CORRECTOR = Mistake(
    "the old x in the corrector",
    "You kept the old x in the corrector's new slope. That slope belongs to the end of the step.",
)


class Comparison(NamedTuple):
    steps: list[Step]
    exact: float
    error: float


class Trapezium(NamedTuple):
    x: float
    y: float
    slope: float
    next_x: float
    estimates: list[float]  # the prediction, then each correction
    end_slopes: list[float]  # one for each correction


@method("euler", "Euler's method")
def euler(hand: Hand, f: Slope, x0: float, y0: float, h: float, steps: Steps) -> list[Step]:
    """Follow the slope at the start of each step."""
    late = "x" in f.variables and hand.makes(NEW_X_IN_SLOPE)
    return stepping.march(hand, EULER._replace(nodes=(1,)) if late else EULER, f, x0, y0, h, steps)


@euler.explained
def explain_euler(page: Page, steps: list[Step], f: Function, h: float) -> None:
    show_euler_steps(page, steps, f, h)
    stepping.conclude_with(page, steps[-1].next_x, steps[-1].next_y)


@method("euler-error", "Euler's method against the exact solution")
def euler_error(
    hand: Hand, f: Slope, x0: float, y0: float, h: float, steps: Steps, solution: Function
) -> Comparison:
    taken = euler(hand, f, x0, y0, h, steps)
    _, x, y = taken[-1]
    exact = stepping.compare_with(hand, solution, f, (x0, y0), x)
    return Comparison(taken, exact, hand.keep("error", abs(exact - y)))


@euler_error.explained
def explain_euler_error(
    page: Page, comparison: Comparison, f: Function, h: float, solution: Function
) -> None:
    steps, exact, error = comparison
    _, x, y = steps[-1]
    show_euler_steps(page, steps, f, h)
    page.say(f"The exact solution $y = {solution.math}$ gives")
    page.math(
        f"y({page.show(x)}) &= {page.cell(exact)},",
        f"\\text{{error}} &= |{page.show(exact)} - {page.factor(y)}| = {page.cell(error)}.",
    )
    page.conclude(
        f"So Euler's method gives ${page.answer(y)}$ for the exact ${page.answer(exact)}$, and the "
        f"absolute error is ${page.answer(error)}$."
    )


def show_euler_steps(page: Page, steps: list[Step], f: Function, h: float) -> None:
    stepping.state_problem(page, f, h, "Each step of Euler's method is")
    page.math("y_{n+1} = y_n + h f(x_n, y_n).")
    rows = [(*step.stages[0], step.next_y) for step in steps]
    page.table(
        ["n", "x_n", "y_n", "f(x_n, y_n)", "h f(x_n, y_n)", "y_{n+1}"],
        ([str(n), page.show(x), *map(page.cell, rest)] for n, (x, *rest) in enumerate(rows)),
    )
    page.math(
        *(
            f"y_{n} &= {page.show(y)} + {page.factor(h)} \\times {page.factor(slope)}"
            f" = {page.cell(next_y)}"
            for n, (_, y, slope, _, next_y) in enumerate(rows, 1)
            if n <= STEPS_IN_FULL or n == len(rows)
        )
    )
    stepping.draw_polygon(page, f, stepping.corners(steps), "Euler's polygon")


@method("modified-euler", "The modified Euler method")
def modified_euler(
    hand: Hand,
    f: Slope,
    x0: float,
    y0: float,
    h: float,
    steps: Steps,
    corrections: Annotated[int, Between(1, 10)],
) -> list[Trapezium]:
    """Predict by Euler's step, then correct by the mean of the slopes at both ends."""
    stepping.check_step_size(h)
    x, y, taken = x0, y0, []
    rounds = 1 if corrections > 1 and hand.makes(CORRECTED_ONCE) else corrections
    rounds = 0 if hand.makes(NOT_CORRECTED) else rounds
    for n in range(1, steps + 1):
        (start,), next_x, estimate = stepping.advance(hand, EULER, f, x, y, h, n)
        end_x = x if "x" in f.variables and hand.makes(OLD_X_IN_CORRECTOR) else next_x
        estimates, end_slopes = [hand.keep(f"predicted{n}", estimate)], []
        for i in range(corrections):
            if i < rounds:
                end_slopes.append(stepping.bounded(hand.evaluate(f, end_x, estimates[-1]), next_x))
                estimate = y + hand.write(h * (start.slope + end_slopes[-1]) / 2)
            estimates.append(hand.keep(f"corrected{n}", stepping.bounded(estimate, next_x), i))
        taken.append(Trapezium(x, y, start.slope, next_x, estimates, end_slopes))
        x, y = next_x, hand.keep(f"y{n}", estimates[-1], exact=True)
    return taken


@modified_euler.explained
def explain_modified_euler(page: Page, steps: list[Trapezium], f: Function, h: float) -> None:
    stepping.state_problem(page, f, h, "Each step predicts and then corrects:")
    page.math(
        "y_{n+1}^{(0)} &= y_n + h f(x_n, y_n),",
        "y_{n+1}^{(i+1)} &= y_n + \\frac{h}{2}[f(x_n, y_n) + f(x_{n+1}, y_{n+1}^{(i)})].",
    )
    for n, (x, y, slope, next_x, estimates, end_slopes) in enumerate(steps[:STEPS_IN_FULL], 1):
        page.say(f"Step {n} starts with the slope ${slope_at(page, x, y)} = {page.show(slope)}$.")
        lines = [
            f"y_{n}^{{(0)}} &= {page.show(y)} + {page.factor(h)} \\times {page.factor(slope)}"
            f" = {page.cell(estimates[0])}"
        ]
        for i, end_slope in enumerate(end_slopes, 1):
            lines += [
                f"{slope_at(page, next_x, estimates[i - 1])} &= {page.show(end_slope)}",
                f"y_{n}^{{({i})}} &= {page.show(y)} + {page.factor(h / 2)}"
                f"({added(map(page.show, (slope, end_slope)))}) = {page.cell(estimates[i])}",
            ]
        page.math(*lines)
    points = [(steps[0].x, steps[0].y), *((s.next_x, s.estimates[-1]) for s in steps)]
    if len(steps) > stepping.STEPS_WITHOUT_TABLE:
        page.table(
            ["n", "x_n", "y_n^{(0)}", "y_n"],
            (
                [str(n), page.show(s.next_x), page.cell(s.estimates[0]), page.cell(s.estimates[-1])]
                for n, s in enumerate(steps, 1)
            ),
        )
    stepping.draw_polygon(page, f, points, "The corrected values")
    stepping.conclude_with(page, *points[-1])


euler.asked("ode", "f=x+y x0=0 y0=1 h=0.1 at=0.3")
euler_error.asked("ode", "f=x+y x0=0 y0=1 h=0.1 at=0.3 solution=2e^x-x-1")
modified_euler.asked("ode", "f=x+y x0=0 y0=1 h=0.1 at=0.2 corrections=2", also="euler-modified")
