"""Chapter 3: Newton's method and the secant method."""

from random import Random

from question_bank.drawing.choices import outcomes
from question_bank.families.equations import algebraic
from question_bank.methods.newton import SIGN_SLIP, newton
from question_bank.notation.formulas import factor
from question_bank.notation.numbers import decimal, fixed
from question_bank.template import Choice, objective
from question_bank.working.mistakes import COUNTING_MISTAKES, TRUE_VALUE


@objective("newton-one-step", 3, "One step of Newton's method")
def newton_one_step(rng: Random) -> Choice:
    f, root = equation = algebraic(rng)
    x0 = rng.choice(equation.bracket)
    given = {"f": f, "x0": x0, "steps": 1}
    x1, mistaken = outcomes(newton, given, "x1", (SIGN_SLIP, *COUNTING_MISTAKES))
    value, slope = f(x0), f.derivative()(x0)
    return Choice(
        f"One Newton–Raphson step for {equation.wording} from $x_0 = {x0}$ gives $x_1 =$",
        x1,
        [
            *mistaken,
            (root, TRUE_VALUE),
            (x0 - slope / value, "You divided f′ by f. The step is f(x₀)/f′(x₀)."),
            (x0 - value, "You did not divide f(x₀) by the slope f′(x₀)."),
        ],
        f"$x_1 = x_0 - f(x_0)/f'(x_0) = {x0} - {factor(decimal(value))}/{factor(decimal(slope))}"
        f" = {fixed(x1, 4)}$.",
        decimals=4,
    )


@objective("newton-formula", 3, "The Newton–Raphson formula")
def newton_formula(rng: Random) -> Choice:
    return Choice(
        "The Newton–Raphson iteration for $f(x) = 0$ is $x_{n+1} =$",
        "$x_n - f(x_n)/f'(x_n)$",
        [
            ("$x_n + f(x_n)/f'(x_n)$", SIGN_SLIP),
            ("$x_n - f'(x_n)/f(x_n)$", "The fraction is upside down: f is on top."),
            ("$x_n - f(x_n) f'(x_n)$", "The value is divided by the slope, not multiplied."),
        ],
        "The tangent at $x_n$ is $y = f(x_n) + f'(x_n)(x - x_n)$. Put $y = 0$ and solve for $x$.",
    )
