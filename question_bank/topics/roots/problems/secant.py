"""Chapter 3: the secant method."""

from random import Random

from question_bank.authoring.hand import Examiner, Hand
from question_bank.authoring.mistakes import CALCULATOR_MISTAKES, COUNTING_MISTAKES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import decimal
from question_bank.topics.roots.families.equations import Equation, algebraic, transcendental
from question_bank.topics.roots.families.starts import NOT_YET_THE_ROOT, suitable_start
from question_bank.topics.roots.methods.secant import KEPT_BRACKET, secant

NEAR_ENOUGH = 0.03


@problem("secant-algebraic", 3, "The secant method on a polynomial")
def secant_algebraic(rng: Random) -> Problem:
    return _three_steps(algebraic(rng), rng)


@problem("secant-transcendental", 3, "The secant method on a transcendental equation")
def secant_transcendental(rng: Random) -> Problem:
    return _three_steps(transcendental(rng), rng)


def _three_steps(equation: Equation, rng: Random) -> Problem:
    def suits(starts: tuple[float, float]) -> bool:
        _, x3, x4 = (chord.x for chord in secant(Examiner(), equation.f, *starts, 3))
        bracketed = secant(Hand(mistake=KEPT_BRACKET), equation.f, *starts, 3)[-1].x
        apart = min(abs(x3 - equation.root), abs(x4 - bracketed)) > NOT_YET_THE_ROOT
        return apart and abs(x4 - equation.root) < NEAR_ENOUGH

    below, above = equation.bracket
    lows = [a for a in (below - 0.5, below, below + 0.5) if a >= 0]
    pairs = [(a, b) for a in lows for b in (above, above + 0.5)]
    x0, x1 = suitable_start(rng, pairs, suits)
    return Problem(
        f"Take three steps of the secant method from $x_0 = {decimal(x0)}$ and "
        f"$x_1 = {decimal(x1)}$ towards the positive root of {equation.defining}. "
        "Give $f(x_1)$ and the three new approximations.",
        secant,
        {"f": equation.f, "x0": x0, "x1": x1, "steps": 3},
        # f(x₁) and f(x₂) are each used twice. The first is shown; the second can spoil only half.
        [Ask("f1", "$f(x_1)$"), Ask("x2", "$x_2$", 2), Ask("x3", "$x_3$", 2), Ask("x4", "$x_4$")],
        mistakes=(KEPT_BRACKET, *COUNTING_MISTAKES, *CALCULATOR_MISTAKES),
        true_value={f"x{n}": equation.root for n in (2, 3, 4)},
        converges=NEAR_ENOUGH,
    )
