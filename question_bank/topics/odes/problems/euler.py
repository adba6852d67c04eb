"""Chapter 16: Euler's method and the modified Euler method."""

from random import Random

from question_bank.authoring.mistakes import COUNTING_MISTAKES, DEGREES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.topics.odes.families import initial_value, solvable, step_size
from question_bank.topics.odes.methods.euler import (
    CORRECTED_ONCE,
    NEW_X_IN_SLOPE,
    NOT_CORRECTED,
    OLD_X_IN_CORRECTOR,
    euler,
    euler_error,
    modified_euler,
)
from question_bank.topics.odes.methods.stepping import NO_STEP_SIZE

EULER_MISTAKES = (NEW_X_IN_SLOPE, NO_STEP_SIZE, DEGREES, *COUNTING_MISTAKES)


@problem("euler-steps", 16, "Two steps of Euler's method", "short")
def euler_steps(rng: Random) -> Problem:
    ivp = initial_value(rng)
    h = step_size(rng, ivp, (0.05, 0.1, 0.2, 0.25), 2)
    return Problem(
        f"For {ivp.wording}, take two steps of Euler's method with $h = {h}$ to find "
        f"$y_1 \\approx y({ivp.x(h)})$ and $y_2 \\approx y({ivp.x(h, 2)})$.",
        euler,
        ivp.given(h=h, steps=2),
        [Ask("y1", "$y_1$"), Ask("y2", "$y_2$")],
        mistakes=EULER_MISTAKES,
        true_value=dict(zip(("y1", "y2"), ivp.true_values(h, 2), strict=True)),
    )


@problem("euler-error", 16, "Euler's error against the exact solution")
def euler_against_exact(rng: Random) -> Problem:
    ivp, solution = solvable(rng)
    h = step_size(rng, ivp, (0.05, 0.1, 0.2, 0.25), 4)
    return Problem(
        f"The equation {ivp.wording} has the solution $y = {solution.math}$. "
        f"Take four steps of Euler's method with $h = {h}$, and give "
        f"$y_2 \\approx y({ivp.x(h, 2)})$ and $y_4 \\approx y({ivp.x(h, 4)})$. Then find the "
        f"exact value of $y({ivp.x(h, 4)})$ and the absolute error in $y_4$.",
        euler_error,
        ivp.given(h=h, steps=4, solution=solution),
        [
            Ask("y2", "$y_2$", 2),
            Ask("y4", "$y_4$", 2),
            Ask("exact", "Exact value"),
            Ask("error", "Absolute error"),
        ],
        mistakes=EULER_MISTAKES,
        true_value={"y2": solution(2 * h), "y4": solution(4 * h), "exact": solution(4 * h)},
    )


@problem("euler-modified", 16, "The modified Euler method")
def euler_modified(rng: Random) -> Problem:
    ivp = initial_value(rng)
    h = step_size(rng, ivp, (0.1, 0.2, 0.25), 2)
    first, second = ivp.true_values(h, 2)
    return Problem(
        f"For {ivp.wording}, take two steps of the modified Euler method with $h = {h}$. In each "
        "step, predict by Euler's method and then correct exactly twice, using the mean of the "
        f"slopes at the two ends of the step. For $y_1 \\approx y({ivp.x(h)})$ give the predicted "
        "value $y_1^{(0)}$ and the corrected values $y_1^{(1)}$ and $y_1^{(2)}$. For "
        f"$y_2 \\approx y({ivp.x(h, 2)})$ give $y_2^{{(0)}}$ and $y_2^{{(2)}}$.",
        modified_euler,
        ivp.given(h=h, steps=2, corrections=2),
        [
            Ask("predicted1", "$y_1^{(0)}$"),
            Ask("corrected1[0]", "$y_1^{(1)}$"),
            Ask("y1", "$y_1^{(2)}$"),
            Ask("predicted2", "$y_2^{(0)}$"),
            Ask("y2", "$y_2^{(2)}$"),
        ],
        mistakes=(NOT_CORRECTED, CORRECTED_ONCE, OLD_X_IN_CORRECTOR, NO_STEP_SIZE, DEGREES),
        true_value=dict.fromkeys(("predicted1", "corrected1[0]", "y1"), first)
        | dict.fromkeys(("predicted2", "y2"), second),
    )
