"""Chapter 3: Newton's method."""

from random import Random

from question_bank.errors import require
from question_bank.families.equations import Equation, algebraic, transcendental
from question_bank.methods.newton import SIGN_SLIP, newton
from question_bank.notation.numbers import decimal
from question_bank.template import Ask, Problem, problem
from question_bank.working.mistakes import CALCULATOR_MISTAKES, COUNTING_MISTAKES

THREE_ITERATES = (Ask("x1", "$x_1$"), Ask("x2", "$x_2$"), Ask("x3", "$x_3$"))


@problem("newton-polynomial", 3, "Newton's method on a polynomial")
def newton_polynomial(rng: Random) -> Problem:
    return _three_steps(algebraic(rng), rng)


@problem("newton-transcendental", 3, "Newton's method on a transcendental equation")
def newton_transcendental(rng: Random) -> Problem:
    return _three_steps(transcendental(rng), rng)


def _three_steps(equation: Equation, rng: Random) -> Problem:
    # From nearer than this, the second iterate would already be the root.
    x0 = round(2 * (equation.root + rng.choice((-1, 1)) * rng.uniform(0.4, 1))) / 2
    require(x0 > 0, "the start is not positive")
    return Problem(
        f"Take three steps of the Newton–Raphson method from $x_0 = {decimal(x0)}$ towards the "
        f"positive root of {equation.wording}.",
        newton,
        {"f": equation.f, "x0": x0, "steps": 3},
        THREE_ITERATES,
        mistakes=(SIGN_SLIP, *COUNTING_MISTAKES, *CALCULATOR_MISTAKES),
        true_value=equation.root,
        converges=0.01,
    )
