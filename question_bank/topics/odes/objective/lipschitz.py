"""Chapter 14: the Lipschitz condition."""

from random import Random

from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.function import function
from question_bank.topics.odes.methods.lipschitz import BY_X


@objective("lipschitz-on-a-strip", 14, "The Lipschitz constant of a linear equation")
def lipschitz_on_a_strip(rng: Random) -> Choice:
    a, n, end = signed(rng, 2, 5), rng.randint(2, 3), rng.randint(2, 4)
    f, right = function(f"{a}x^{n} y + {rng.randint(1, 9)}"), abs(a) * end**n
    return Choice(
        f"For $1 \\le x \\le {end}$ and all $y$, the least Lipschitz constant in $y$ of "
        f"$f(x, y) = {f.math}$ is",
        right,
        [
            (abs(a), "This is the least size of ∂f/∂y. The bound must hold for every x."),
            (-right, "The constant bounds a size, so it is never negative."),
            (abs(a) * n * end ** (n - 1), BY_X),
            (right + abs(f(0, 0)), "The constant term cancels in f(x, y₁) − f(x, y₂)."),
            (right * n, "x is held fixed, so its power is not brought down."),
            (right * end, "Take the greatest size of ∂f/∂y, and do not multiply it by x again."),
        ],
        f"$\\partial f/\\partial y = {f.derivative('y').math}$, whose size is greatest at "
        f"$x = {end}$, where it is ${right}$.",
    )


@objective("lipschitz-for-a-power", 14, "The Lipschitz constant of a power of y")
def lipschitz_for_a_power(rng: Random) -> Fixed:
    a, n, (low, high) = signed(rng, 1, 4), rng.randint(2, 3), rng.sample(range(1, 6), 2)
    f, far = function(f"{a}y^{n} + {rng.randint(1, 5)}x"), -low if low > high else high
    right = abs(a * n * far ** (n - 1))
    return Fixed(
        f"Find the least Lipschitz constant in $y$ of $f(x, y) = {f.math}$ for "
        f"${-low} \\le y \\le {high}$.",
        right,
        explanation=f"$\\partial f/\\partial y = {f.derivative('y').math}$, whose size is greatest "
        f"at $y = {far}$, where it is ${right}$.",
        wrong=[(abs(a) * n * min(low, high) ** (n - 1), "The size is greater at the other end.")],
    )
