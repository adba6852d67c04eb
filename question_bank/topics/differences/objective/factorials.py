"""Chapter 4: factorial notation."""

from math import comb, perm, prod
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.template import Choice, Fixed, objective

TIMES = " \\times "


@objective("factorial-power-value", 4, "The value of a factorial power")
def factorial_power_value(rng: Random) -> Fixed:
    n, h = rng.randint(3, 4), rng.randint(1, 2)
    x = h * n + rng.randint(1, 6)
    factors = range(x, x - n * h, -h)
    return Fixed(
        f"Find the value of the (falling) factorial power $x^{{({n})}}$ at $x = {x}$, when the "
        f"step is $h = {h}$.",
        prod(factors),
        explanation=f"It has ${n}$ factors, each ${h}$ less than the one before: "
        f"${TIMES.join(map(str, factors))} = {prod(factors)}$.",
        wrong=[
            (prod(range(x, x + n * h, h)), "The factors fall by h each time. They do not rise."),
            (prod(factors) * (x - n * h), "That is one factor too many."),
            (x**n, "This is the ordinary power."),
        ],
    )


@objective("factorial-power-difference", 4, "A difference of a factorial power")
def factorial_power_difference(rng: Random) -> Choice:
    n, order = rng.randint(5, 9), rng.randint(2, 3)
    times, lowered = f"{perm(n, order)}h", f"x^{{({n - order})}}"
    return Choice(
        f"In factorial notation with the step $h$, $\\Delta^{order} x^{{({n})}} =$",
        *crossed(
            rng,
            f"{times}^{order} {lowered}",
            (times, f"{n**order}h", "The index that comes down is one less each time."),
            (times, f"{comb(n, order)}h", "The indices are multiplied, with no division."),
            (lowered, f"x^{{({n - 1})}}", "Each difference lowers the index by one."),
        ),
        f"$\\Delta x^{{(n)}} = nhx^{{(n-1)}}$, so ${order}$ differences bring down "
        f"${TIMES.join(map(str, range(n, n - order, -1)))} = {perm(n, order)}$ and $h^{order}$.",
    )
