"""Chapter 3: Newton's method for two equations."""

from random import Random

from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import combination, product
from question_bank.maths.numbers import decimal, fixed
from question_bank.records.errors import require
from question_bank.topics.roots.methods.newton_system import (
    CORRECTION_SIGN,
    JACOBIAN_TRANSPOSED,
    newton_system,
)
from question_bank.topics.roots.problems.newton_system import pair_near


@objective("jacobian-determinant", 3, "The Jacobian of two equations")
def jacobian_determinant(rng: Random) -> Fixed:
    x, y = rng.randint(1, 3), rng.randint(1, 3)
    f, g = pair_near(rng, x, y)
    fx, fy, gx, gy = (round(each.derivative(name)(x, y)) for each in (f, g) for name in "xy")
    D = fx * gy - fy * gx
    return Fixed(
        f"Newton's method is used for $f = {f.math} = 0$ and $g = {g.math} = 0$. Find the "
        f"determinant of the Jacobian $\\partial(f, g)/\\partial(x, y)$ at $({x}, {y})$.",
        D,
        explanation=f"It is $f_x g_y - f_y g_x = {product(map(str, (fx, gy)))} - "
        f"{product(map(str, (fy, gx)))} = {D}$.",
        wrong=[(fx * gy + fy * gx, "Subtract the second product of a determinant.")],
    )


@objective("newton-system-one-step", 3, "One Newton step for two equations")
def newton_system_one_step(rng: Random) -> Choice:
    x, y = rng.randint(1, 3), rng.randint(1, 3)
    f, g = pair_near(rng, x, y)
    given = {"f": f, "g": g, "x0": x, "y0": y, "steps": 1}
    (x1, y1), mistaken = outcomes(
        newton_system, given, "point1", (CORRECTION_SIGN, JACOBIAN_TRANSPOSED)
    )
    require(abs(x1 - x) > 1e-3, "the step does not move x")
    equations = [
        f"{combination((decimal(u.derivative(name)(x, y)) for name in 'xy'), 'hk')} = "
        f"{decimal(-u(x, y))}"
        for u in (f, g)
    ]
    return Choice(
        f"One step of Newton's method for ${f.math} = 0$ and ${g.math} = 0$, from "
        f"$(x_0, y_0) = ({x}, {y})$, gives $x_1 =$",
        x1,
        [
            *((point[0], mistake) for point, mistake in mistaken),
            (y1, "This is y₁."),
            (x1 - x, "This is the correction. Add it to x₀."),
            (x + y1 - y, "You added the correction for y to x₀."),
            (x - f(x, y) / f.derivative()(x, y), "Both corrections must be found together."),
        ],
        f"The corrections satisfy ${equations[0]}$ and ${equations[1]}$. So "
        f"$h = {fixed(x1 - x, 4)}$, and $x_1 = x_0 + h = {fixed(x1, 4)}$.",
        decimals=4,
    )
