"""Chapter 4: factorial notation."""

from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.topics.differences.families import small_polynomial
from question_bank.topics.differences.methods.factorials import (
    POWER_NOT_BROUGHT_DOWN,
    RISING_FACTORS,
    factorial_notation,
)
from question_bank.topics.differences.methods.operators import STEP_IGNORED


@problem("factorial-notation", 4, "A polynomial in factorial notation", "short")
def in_factorial_notation(rng: Random) -> Problem:
    f, h = small_polynomial(rng, 4), rng.choice((1, 1, 1, 2))
    return Problem(
        f"Let $h = {h}$ and $x^{{(n)}} = x(x - h) \\cdots (x - (n - 1)h)$. Write $f(x) = "
        f"{f.math()}$ as $c_0 + c_1 x^{{(1)}} + c_2 x^{{(2)}} + c_3 x^{{(3)}} + c_4 x^{{(4)}}$, "
        "and give $c_1$, $c_2$ and $c_3$. Hence write $\\Delta^2 f(x)$ as "
        "$px^{(2)} + qx^{(1)} + r$.",
        factorial_notation,
        {"f": f, "h": h},
        [
            *(Ask(f"coefficients[{k}]", f"$c_{k}$") for k in (1, 2, 3)),
            Ask("difference2", "Second difference", 2, grid=across("p", "q", "r")),
        ],
        decimals=None,
        mistakes=(RISING_FACTORS, STEP_IGNORED, POWER_NOT_BROUGHT_DOWN),
    )
