"""Chapter 16: Euler's method and the modified Euler method."""

import math
from random import Random

from question_bank.authoring.formula_options import crossed, subscripts
from question_bank.authoring.mistakes import (
    COUNTING_MISTAKES,
    STEP_TOO_FEW,
    STEP_TOO_MANY,
    TRUE_VALUE,
)
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import added, factor, power
from question_bank.maths.function import function
from question_bank.maths.numbers import decimal
from question_bank.records.errors import require
from question_bank.topics.odes.families import POLYNOMIAL, initial_value
from question_bank.topics.odes.methods.euler import NEW_X_IN_SLOPE, NOT_CORRECTED, euler
from question_bank.topics.odes.methods.stepping import NO_STEP_SIZE

SUBTRACTED = "The rise is added to y, whatever its sign."


@objective("euler-formula", 16, "Euler's formula")
def euler_formula(rng: Random) -> Choice:
    _, n, after = subscripts(rng)
    return Choice(
        f"Euler's (forward) method for $y' = f(x, y)$ gives $y_{after} =$",
        *crossed(
            rng,
            f"y_{n} + h f(x_{n}, y_{n})",
            ("h f", "f", NO_STEP_SIZE),
            (" + ", " - ", SUBTRACTED),
            (f"x_{n}", f"x_{after}", NEW_X_IN_SLOPE),
        ),
        f"The tangent at $(x_{n}, y_{n})$ has the slope $f(x_{n}, y_{n})$. Over a step of $h$ it "
        f"rises by $h f(x_{n}, y_{n})$.",
    )


@objective("euler-one-step", 16, "One step of Euler's method")
def euler_one_step(rng: Random) -> Choice:
    ivp, h = initial_value(rng, POLYNOMIAL), rng.choice((0.1, 0.2))
    mistakes = (NO_STEP_SIZE, NEW_X_IN_SLOPE, *COUNTING_MISTAKES)
    y1, mistaken = outcomes(euler, ivp.given(h=h, steps=1), "y1", mistakes)
    slope = ivp.f(ivp.x0, ivp.y0)
    require(slope, "the slope is zero")
    return Choice(
        f"For {ivp.wording}, one step of Euler's method with $h = {h}$ gives "
        f"$y({ivp.x(h)}) \\approx$",
        y1,
        [*mistaken, (ivp.y0 - h * slope, SUBTRACTED), (h * slope, "Add this rise to y₀.")],
        f"$y_0 + h f(x_0, y_0) = {decimal(ivp.y0)} + {h} \\times {factor(decimal(slope))} = "
        f"{decimal(y1)}$.",
        decimals=3,
    )


@objective("euler-growth", 16, "Euler's method on a proportional rate")
def euler_growth(rng: Random) -> Choice:
    a, y0, h = signed(rng, 1, 4), rng.randint(1, 9), rng.choice((0.1, 0.2))
    ratio = 1 + a * h
    return Choice(
        f"For $y' = {function(f'{a}y').math}$ with $y(0) = {y0}$, Euler's method with $h = {h}$ "
        f"gives $y({decimal(2 * h)}) \\approx$",
        y0 * ratio**2,
        [
            (y0 * ratio, STEP_TOO_FEW),
            (y0 * ratio**3, STEP_TOO_MANY),
            (y0 * (1 + 2 * a * h), "You kept the first slope. Work it again after each step."),
            (y0 * math.exp(2 * a * h), TRUE_VALUE),
            (y0 * (1 - a * h) ** 2, SUBTRACTED),
        ],
        f"Each step multiplies $y$ by ${added(['1', decimal(a * h)])}$, so two steps give "
        f"${y0} \\times {decimal(ratio)}^2 = {decimal(y0 * ratio**2)}$.",
        decimals=3,
        none_of_these=True,
    )


@objective("euler-step-count", 16, "How many steps reach a point")
def euler_step_count(rng: Random) -> Fixed:
    x0, h, n = rng.randint(1, 4), rng.choice((0.02, 0.05, 0.2, 0.25)), rng.randint(4, 30)
    end = decimal(x0 + n * h)
    return Fixed(
        f"Given $y({x0})$, how many steps of Euler's method with $h = {h}$ reach $y({end})$?",
        n,
        explanation=f"$n = ({end} - {x0})/{h} = {n}$.",
        wrong=[(n + 1, "You counted the points. The starting point is not a step.")],
    )


@objective("euler-shorter-step", 16, "Euler's error when the step is shortened")
def euler_shorter_step(rng: Random) -> Choice:
    return shorter_step(rng, "Euler's method", 1)


def shorter_step(rng: Random, method: str, order: int) -> Choice:
    """What a shorter step does to the error at a given x."""
    k = rng.randint(2, 3 if order > 2 else 5)
    error, h = rng.randint(2, 9) * k**order / 10 ** (order + 2), rng.choice((0.02, 0.05, 0.1))
    wrong = [(error / k**p, f"The method has order {order}, not {p}.") for p in range(1, order + 3)]
    return Choice(
        f"With $h = {decimal(k * h)}$, the error of {method} at $x = {decimal(10 * k * h)}$ is "
        f"${decimal(error)}$. With $h = {h}$, the error there should be nearest to",
        error / k**order,
        [
            *(option for p, option in enumerate(wrong, 1) if p != order),
            (error, "The error falls as the step is shortened."),
            (error * k, "A shorter step makes the error smaller, not larger."),
        ],
        f"The error at a given $x$ is nearly proportional to ${power('h', order)}$, so it is "
        f"divided by ${k**order}$.",
        decimals=order + 4,
    )


@objective("euler-one-correction", 16, "One correction in the modified Euler method")
def euler_one_correction(rng: Random) -> Choice:
    y0, h = rng.randint(1, 5), rng.choice((0.1, 0.2))
    start = signed(rng, 10, 30) / 10
    end = start + signed(rng, 2, 8) / 10
    right = y0 + h * (start + end) / 2
    return Choice(
        f"A step of $h = {h}$ starts from $y_0 = {y0}$, where the slope is ${decimal(start)}$. At "
        f"the end that Euler's method predicts, the slope is ${decimal(end)}$. Correcting once by "
        "the trapezoidal rule gives $y_1 =$",
        right,
        [
            (y0 + h * start, NOT_CORRECTED),
            (y0 + h * end, "You used the new slope alone. Use the mean of the two."),
            (y0 + h * (start + end), "You added the slopes without halving."),
            (right + h * start, "The correction starts again from y₀, not from the prediction."),
            (2 * y0 - right, SUBTRACTED),
        ],
        f"$y_1 = {y0} + {decimal(h / 2)}({added(map(decimal, (start, end)))}) = {decimal(right)}$.",
        decimals=3,
    )


@objective("euler-side", 16, "On which side of the solution Euler's step lands")
def euler_side(rng: Random) -> Choice:
    a, y0, side = signed(rng, 1, 4), signed(rng, 1, 5), rng.choice(("below", "above"))
    sign, lies = (">", "below") if y0 > 0 else ("<", "above")
    return true_or_false(
        f"For $y' = {function(f'{a}y').math}$ with $y(0) = {y0}$, the first step of Euler's method "
        f"ends {side} the true solution.",
        side == lies,
        f"Here $y'' = {function(f'{a * a}y').math} {sign} 0$. Euler's step follows the tangent, "
        f"which lies {lies} such a curve.",
    )


@objective("euler-orders", 16, "The orders of Euler's two methods")
def euler_orders(rng: Random) -> Choice:
    method, order = rng.choice((("Euler's method", 1), ("the modified Euler method", 2)))
    local, end = rng.random() < 0.5, rng.randint(1, 5)
    error = "in a single step" if local else f"after all the steps from $x = 0$ to $x = {end}$"
    notes = {order: "That is after many steps.", order + 1: "That is for a single step."}
    return Choice(
        f"For small $h$, the error of {method} {error} is in general nearly proportional to",
        f"${power('h', order + local)}$",
        [
            (f"${power('h', p)}$", notes.get(p, f"The method has order {order}."))
            for p in range(1, 5)
        ],
        f"One step errs by a multiple of $h^{order + 1}$. The number of steps to a given $x$ grows "
        f"as $1/h$, so the error there goes as ${power('h', order)}$.",
    )
