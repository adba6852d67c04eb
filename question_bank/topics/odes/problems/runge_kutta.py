"""Chapter 17: the Runge–Kutta methods."""

from random import Random

from question_bank.authoring.grids import across, named_across
from question_bank.authoring.mistakes import DEGREES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.topics.odes.families import InitialValue, initial_value, solvable, step_size
from question_bank.topics.odes.methods.euler import NEW_X_IN_SLOPE
from question_bank.topics.odes.methods.runge_kutta import (
    FIRST_ORDER,
    FULL_STEP,
    MIDPOINT_FORM,
    OLD_Y_IN_STAGE,
    SECOND_ORDER,
    WHOLE_STAGE,
    rk2,
    rk4,
    rk_compared,
)
from question_bank.topics.odes.methods.stepping import BARE_STAGES, CLASSICAL, EULER, HEUN, Tableau

RK4_MISTAKES = (FIRST_ORDER, SECOND_ORDER, FULL_STEP, WHOLE_STAGE, BARE_STAGES, DEGREES)
FOURTH_ORDER = "the classical fourth-order Runge–Kutta method"
STAGES = (
    "The stages $k_1, k_2, k_3, k_4$ (also written $A, B, C, D$) each include the factor $h$, so "
    "$k_1 = h f(x_0, y_0)$."
)
FOUR_STAGES = across("k_1", "k_2", "k_3", "k_4")


@problem("rk2-step", 17, "One second-order Runge–Kutta step", "short")
def rk2_step(rng: Random) -> Problem:
    ivp = initial_value(rng)
    h = step_size(rng, ivp, (0.1, 0.2, 0.25, 0.3), 1, lambda h: differ(ivp, h, 1, HEUN, EULER))
    return Problem(
        f"For {ivp.wording}, take one step of $h = {h}$ by the second-order Runge–Kutta method in "
        "Heun's form, which uses the mean of the slopes at the two ends. Give its stages $k_1$ and "
        f"$k_2$, each including the factor $h$, and $y_1 \\approx y({ivp.x(h)})$.",
        rk2,
        ivp.given(h=h, steps=1),
        [Ask("stages1", "Stages", 2, grid=across("k_1", "k_2")), Ask("y1", "$y_1$")],
        mistakes=(FIRST_ORDER, MIDPOINT_FORM, OLD_Y_IN_STAGE, BARE_STAGES, DEGREES),
        true_value={"y1": ivp.true_values(h, 1)[0]},
    )


@problem("rk4-one-step", 17, "One fourth-order Runge–Kutta step, with its stages")
def rk4_one_step(rng: Random) -> Problem:
    ivp, h = _beyond_second_order(rng, 1)
    return Problem(
        f"For {ivp.wording}, take one step of {FOURTH_ORDER} with $h = {h}$. Give its four stages "
        f"and $y_1 \\approx y({ivp.x(h)})$. {STAGES}",
        rk4,
        ivp.given(h=h, steps=1),
        [Ask("stages1", "Stages", 4, grid=FOUR_STAGES), Ask("y1", "$y_1$", 2)],
        mistakes=RK4_MISTAKES,
        true_value={"y1": ivp.true_values(h, 1)[0]},
    )


@problem("rk4-two-steps", 17, "Two fourth-order Runge–Kutta steps", "long")
def rk4_two_steps(rng: Random) -> Problem:
    ivp, h = _beyond_second_order(rng, 2)
    return Problem(
        f"For {ivp.wording}, take two steps of {FOURTH_ORDER} with $h = {h}$ to find "
        f"$y_1 \\approx y({ivp.x(h)})$ and $y_2 \\approx y({ivp.x(h, 2)})$. Give the four stages "
        f"of each step. {STAGES}",
        rk4,
        ivp.given(h=h, steps=2),
        [
            Ask("stages1", "Stages of step 1", 2, grid=FOUR_STAGES),
            Ask("y1", "$y_1$"),
            Ask("stages2", "Stages of step 2", 2, grid=FOUR_STAGES),
            Ask("y2", "$y_2$"),
        ],
        mistakes=RK4_MISTAKES,
        true_value=dict(zip(("y1", "y2"), ivp.true_values(h, 2), strict=True)),
    )


@problem("rk-compared", 17, "Euler, RK2 and RK4 against the exact solution", "long")
def rk_against_exact(rng: Random) -> Problem:
    ivp, solution = solvable(rng)

    def shows_an_error(h: float) -> bool:
        return abs(ivp.by(CLASSICAL, h, 1)[0].next_y - solution(h)) > 6e-5

    h = step_size(rng, ivp, (0.2, 0.25, 0.3, 0.4, 0.5), 1, shows_an_error)
    asks = [
        Ask("euler_y1", "Euler"),
        Ask("rk2_y1", "RK2", 2),
        Ask("rk4_y1", "RK4", 3),
        Ask("exact", "Exact value"),
    ]
    return Problem(
        f"The equation {ivp.wording} has the solution $y = {solution.math}$. Estimate $y({h})$ in "
        f"one step of $h = {h}$ by Euler's method, by the second-order Runge–Kutta method "
        "(RK2) in Heun's form, which uses the mean of the slopes at the two ends, and by "
        f"{FOURTH_ORDER} (RK4). Find the exact value, and the absolute error in each estimate.",
        rk_compared,
        ivp.given(h=h, steps=1, solution=solution),
        [*asks, Ask("errors", "Absolute errors", grid=named_across("Euler", "RK2", "RK4"))],
        decimals=5,
        carry=6,  # the fourth-order error is only a few units of the fifth place
        mistakes=(
            NEW_X_IN_SLOPE,
            FIRST_ORDER,
            SECOND_ORDER,
            OLD_Y_IN_STAGE,
            FULL_STEP,
            WHOLE_STAGE,
        ),
        true_value={ask.name: solution(h) for ask in asks},
    )


def _beyond_second_order(rng: Random, steps: int) -> tuple[InitialValue, float]:
    ivp = initial_value(rng)
    sizes = (0.1, 0.2, 0.3, 0.4)
    return ivp, step_size(rng, ivp, sizes, steps, lambda h: differ(ivp, h, steps, CLASSICAL, HEUN))


def differ(ivp: InitialValue, h: float, steps: int, asked: Tableau, lower: Tableau) -> bool:
    """A lower order must miss the last y, and not only the stages."""
    ours, theirs = (ivp.by(tableau, h, steps)[-1].next_y for tableau in (asked, lower))
    return abs(ours - theirs) > 0.0006
