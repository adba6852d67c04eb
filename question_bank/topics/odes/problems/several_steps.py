"""Chapters 14 to 17: a solution carried on for several steps, or tabulated."""

from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.mistakes import DEGREES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import COUNTS, listed
from question_bank.topics.odes.families import POLYNOMIAL, InitialValue, initial_value, step_size
from question_bank.topics.odes.methods.euler import (
    NOT_CORRECTED,
    OLD_X_IN_CORRECTOR,
    euler,
    modified_euler,
)
from question_bank.topics.odes.methods.runge_kutta import (
    FIRST_ORDER,
    HEUNS_FORM,
    MIDPOINT_FORM,
    OLD_Y_IN_STAGE,
    rk2,
    rk4,
    rk_midpoint,
)
from question_bank.topics.odes.methods.solution_derivatives import NO_CHAIN_RULE
from question_bank.topics.odes.methods.stepping import BARE_STAGES, EULER, HEUN, NO_STEP_SIZE
from question_bank.topics.odes.methods.taylor import taylor
from question_bank.topics.odes.methods.taylor_steps import NO_FACTORIALS, OLD_DERIVATIVES
from question_bank.topics.odes.problems.euler import EULER_MISTAKES
from question_bank.topics.odes.problems.runge_kutta import (
    FOUR_STAGES,
    FOURTH_ORDER,
    RK4_MISTAKES,
    STAGES,
    differ,
)
from question_bank.topics.odes.problems.taylor import DERIVATIVES

ROWS = 5  # of a table
CARRY = 5  # rounding builds up from row to row
TWO_STAGES = across("k_1", "k_2")


@problem("taylor-order-two", 14, "Taylor's method of order two, step by step")
def taylor_order_two(rng: Random) -> Problem:
    return _taylor_steps(rng, 2, 3)


@problem("taylor-order-four", 14, "Taylor's method of order four, step by step")
def taylor_order_four(rng: Random) -> Problem:
    return _taylor_steps(rng, 4, 2)


def _taylor_steps(rng: Random, order: int, steps: int) -> Problem:
    ivp = initial_value(rng, POLYNOMIAL)
    h = step_size(rng, ivp, (0.1, 0.2, 0.25), steps)
    names = DERIVATIVES[:order]
    asks = []
    for n in range(steps):
        label = f"Start of step {n + 1}"
        asks += [Ask(f"derivatives{n + 1}", label, order, grid=across(*names)), _y(n + 1)]
    return Problem(
        f"For {ivp.wording}, take {COUNTS[steps]} steps of Taylor's method of order "
        f"{COUNTS[order]} with $h = {h}$, to find {_wanted(ivp, h, steps)}. Each step starts a new "
        f"series, and keeps its terms as far as $h^{order}$. Give also "
        f"{listed([f'${name}$' for name in names])} at the start of each step.",
        taylor,
        ivp.given(order=order, h=h, steps=steps),
        asks,
        carry=6,  # each derivative magnifies the rounding in the one before
        mistakes=(NO_CHAIN_RULE, NO_FACTORIALS, OLD_DERIVATIVES),
        true_value=_true(ivp, h, steps),
    )


@problem("euler-table", 16, "A table by Euler's method")
def euler_table(rng: Random) -> Problem:
    ivp = initial_value(rng)
    h = step_size(rng, ivp, (0.02, 0.05, 0.1, 0.2), ROWS)
    return Problem(
        _tabulate(ivp, "Euler's method", h),
        euler,
        ivp.given(h=h, steps=ROWS),
        [_y(n) for n in range(1, ROWS + 1)],
        carry=CARRY,
        mistakes=EULER_MISTAKES,
        true_value=_true(ivp, h, ROWS),
    )


@problem("euler-modified-table", 16, "A table by the modified Euler method", "long")
def euler_modified_table(rng: Random) -> Problem:
    ivp = initial_value(rng)
    h = step_size(rng, ivp, (0.1, 0.15, 0.2, 0.25), ROWS)
    true = _true(ivp, h, ROWS)
    first, *middle, last = (_y(n) for n in range(1, ROWS + 1))
    return Problem(
        f"{_tabulate(ivp, 'the modified Euler method', h)} In each step, predict by Euler's method "
        "and then correct exactly once, using the mean of the slopes at the two ends of the step. "
        "Give also the predicted values in the first and last steps.",
        modified_euler,
        ivp.given(h=h, steps=ROWS, corrections=1),
        [
            Ask("predicted1", "Predicted $y_1$"),
            first,
            *middle,
            Ask(f"predicted{ROWS}", f"Predicted $y_{ROWS}$"),
            last,
        ],
        carry=CARRY,
        mistakes=(NOT_CORRECTED, OLD_X_IN_CORRECTOR, NO_STEP_SIZE, DEGREES),
        true_value=true | {"predicted1": true["y1"], f"predicted{ROWS}": true[last.name]},
    )


@problem("rk2-three-steps", 17, "Three second-order Runge–Kutta steps")
def rk2_three_steps(rng: Random) -> Problem:
    ivp = initial_value(rng)
    h = step_size(rng, ivp, (0.1, 0.15, 0.2, 0.25), 3, lambda h: differ(ivp, h, 3, HEUN, EULER))
    return Problem(
        f"For {ivp.wording}, take three steps of $h = {h}$ by the second-order Runge–Kutta method "
        "in Heun's form, which uses the mean of the slopes at the two ends, to find "
        f"{_wanted(ivp, h, 3)}. Give each step's stages $k_1$ and $k_2$, including the factor $h$.",
        rk2,
        ivp.given(h=h, steps=3),
        _stages_and_values(3),
        mistakes=(FIRST_ORDER, MIDPOINT_FORM, OLD_Y_IN_STAGE, BARE_STAGES, DEGREES),
        true_value=_true(ivp, h, 3),
    )


@problem("rk-midpoint-steps", 17, "Two steps of the midpoint method")
def rk_midpoint_steps(rng: Random) -> Problem:
    ivp = initial_value(rng)
    h = step_size(rng, ivp, (0.1, 0.2, 0.3, 0.4), 2)
    return Problem(
        f"For {ivp.wording}, take two steps of the midpoint method with $h = {h}$ to find "
        f"{_wanted(ivp, h, 2)}. Give each step's stages: $k_1$ is $h$ times the slope at its "
        "start, and $k_2$ is $h$ times the slope estimated at its midpoint.",
        rk_midpoint,
        ivp.given(h=h, steps=2),
        _stages_and_values(2),
        mistakes=(FIRST_ORDER, HEUNS_FORM, OLD_Y_IN_STAGE, BARE_STAGES, DEGREES),
        true_value=_true(ivp, h, 2),
    )


@problem("rk4-table", 17, "A table by the fourth-order Runge–Kutta method", "long")
def rk4_table(rng: Random) -> Problem:
    ivp = initial_value(rng)
    h = step_size(rng, ivp, (0.1, 0.2), ROWS)
    # The values are all but the true ones, so the stages carry two thirds of the marks.
    first, last = (
        Ask(f"stages{n}", f"Stages of step {n}", ROWS, grid=FOUR_STAGES) for n in (1, ROWS)
    )
    return Problem(
        f"{_tabulate(ivp, FOURTH_ORDER, h)} Give also the stages of the first and last steps. "
        f"{STAGES}",
        rk4,
        ivp.given(h=h, steps=ROWS),
        [first, *(_y(n) for n in range(1, ROWS)), last, _y(ROWS)],
        carry=CARRY,
        mistakes=RK4_MISTAKES,
        true_value=_true(ivp, h, ROWS),
    )


def _y(n: int) -> Ask:
    return Ask(f"y{n}", f"$y_{n}$")


def _stages_and_values(steps: int) -> list[Ask]:
    return [
        ask
        for n in range(1, steps + 1)
        for ask in (Ask(f"stages{n}", f"Stages of step {n}", 2, grid=TWO_STAGES), _y(n))
    ]


def _true(ivp: InitialValue, h: float, steps: int) -> dict[str, float]:
    return {f"y{n}": y for n, y in enumerate(ivp.true_values(h, steps), 1)}


def _wanted(ivp: InitialValue, h: float, steps: int) -> str:
    return listed([f"$y_{n} \\approx y({ivp.x(h, n)})$" for n in range(1, steps + 1)])


def _tabulate(ivp: InitialValue, method: str, h: float) -> str:
    return (
        f"For {ivp.wording}, use {method} with $h = {h}$ to tabulate $y_1, \\ldots, y_{ROWS}$, the "
        f"estimates of $y$ at $x = {ivp.x(h)}, {ivp.x(h, 2)}, \\ldots, {ivp.x(h, ROWS)}$."
    )
