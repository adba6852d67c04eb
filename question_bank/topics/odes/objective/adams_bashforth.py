"""Chapter 18: the Adams–Bashforth methods, with no corrector."""

from random import Random

from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import COUNTS, factor
from question_bank.maths.numbers import decimal
from question_bank.records.errors import require


@objective("adams-bashforth-two-step", 18, "The two-step Adams–Bashforth method")
def adams_bashforth_two_step(rng: Random) -> Choice:
    y1, h, f0 = rng.randint(11, 39) / 10, rng.choice((0.1, 0.2)), signed(rng, 10, 30) / 10
    f1 = f0 + signed(rng, 2, 8) / 10
    right = y1 + h * (3 * f1 - f0) / 2
    require(abs(right - y1) > 1e-3, "the step does not move y")
    return Choice(
        f"With $h = {h}$, $y_1 = {decimal(y1)}$ and the slopes $f_0 = {decimal(f0)}$ and "
        f"$f_1 = {decimal(f1)}$, the two-step Adams–Bashforth method gives $y_2 =$",
        right,
        [
            (y1 + h * (3 * f0 - f1) / 2, "The weight 3 goes with the latest slope."),
            (y1 + h * (3 * f1 + f0) / 2, "The earlier slope is subtracted."),
            (y1 + h * (3 * f1 - f0), "The factor is h/2, not h."),
            (y1 + h * f1, "This is Euler's value, which uses one slope alone."),
            (y1 + h * (f1 + f0) / 2, "The mean of these slopes belongs to the step before."),
        ],
        f"$y_2 = y_1 + \\frac{{h}}{{2}}(3f_1 - f_0) = {decimal(y1)} + {decimal(h / 2)}"
        f"({decimal(3 * f1)} - {factor(decimal(f0))}) = {decimal(right)}$.",
        decimals=3,
    )


@objective("adams-bashforth-uses", 18, "How often an Adams–Bashforth formula is used")
def adams_bashforth_uses(rng: Random) -> Fixed:
    k, h, steps = rng.randint(2, 5), rng.choice((0.05, 0.1, 0.2)), rng.randint(8, 20)
    return Fixed(
        f"The {COUNTS[k]}-step Adams–Bashforth method goes from $x = 0$ to $x = "
        f"{decimal(h * steps)}$ with $h = {h}$. Another method supplies just the starting values "
        "that it needs. How many times is the Adams–Bashforth formula used?",
        steps - k + 1,
        explanation=f"It starts from the values up to $y_{k - 1}$, and gives $y_{k}$ to "
        f"$y_{{{steps}}}$: ${steps - k + 1}$ values.",
        wrong=[
            (steps, "The first steps are taken by the other method."),
            (steps - k, "y₀ is one of the starting values, and takes no step."),
        ],
    )
