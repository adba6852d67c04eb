"""Chapter 1: fixed-point iteration."""

from random import Random

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import CALCULATOR_MISTAKES, COUNTING_MISTAKES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import decimal
from question_bank.records.content import Formula
from question_bank.records.errors import require
from question_bank.topics.roots.families.rearranged import (
    Rearranged,
    algebraic_form,
    rival_forms,
    transcendental_form,
)
from question_bank.topics.roots.families.starts import NOT_YET_THE_ROOT, suitable_start
from question_bank.topics.roots.methods.fixed_point import (
    SLOPE_SIGN_KEPT,
    WRONG_END,
    fixed_point,
    rearrangements,
)

NEAR_ENOUGH = 0.1


@problem("fixed-point-algebraic", 1, "Fixed-point iteration on a polynomial equation", "short")
def fixed_point_algebraic(rng: Random) -> Problem:
    return _four_steps(algebraic_form(rng), rng)


@problem(
    "fixed-point-transcendental", 1, "Fixed-point iteration on a transcendental equation", "short"
)
def fixed_point_transcendental(rng: Random) -> Problem:
    return _four_steps(transcendental_form(rng), rng)


def _four_steps(form: Rearranged, rng: Random) -> Problem:
    equation, phi = form

    def suits(x0: float) -> bool:
        misses = [abs(x - equation.root) for x in fixed_point(Hand(), phi, x0, 4)]
        return misses[3] > 2 * NOT_YET_THE_ROOT and misses[4] < NEAR_ENOUGH

    below, above = equation.bracket
    x0 = suitable_start(rng, (x for x in (below, below + 0.5, above, above + 0.5) if x), suits)
    return Problem(
        [
            f"The equation {equation.wording} can be written as $x = \\phi(x)$, where",
            Formula((f"\\phi(x) = {phi.math}.",)),
            "Take four steps of the iteration $x_{n+1} = \\phi(x_n)$ from "
            f"$x_0 = {decimal(x0)}$.",
        ],
        fixed_point,
        {"phi": phi, "x0": x0, "steps": 4},
        [Ask(f"x{n}", f"$x_{n}$") for n in range(1, 5)],
        mistakes=(*COUNTING_MISTAKES, *CALCULATOR_MISTAKES),
        true_value=equation.root,
        converges=NEAR_ENOUGH,
    )


@problem("fixed-point-rearrangement", 1, "Which rearrangement converges", "medium")
def fixed_point_rearrangement(rng: Random) -> Problem:
    equation, forms = rival_forms(rng)
    a = int(2 * equation.root) / 2
    b, x0 = a + 0.5, a + 0.5 * (equation.root - a < 0.25)
    require(all(a <= forms[0](end) <= b for end in (a, b)), "the iterates may leave the interval")
    rng.shuffle(forms)
    listed = ", \\qquad ".join(f"\\phi_{n}(x) = {phi.math}" for n, phi in enumerate(forms, 1))
    interval = f"$[{decimal(a)}, {decimal(b)}]$"
    return Problem(
        [
            f"The equation {equation.wording} has a root in {interval}. It can be written as "
            "$x = \\phi_k(x)$ with any of",
            Formula((f"{listed}.",)),
            f"For each $k$ find $M_k$, the largest value of $|\\phi_k'(x)|$ on {interval}. Then "
            f"take two steps from $x_0 = {decimal(x0)}$ with the one iteration that is sure to "
            "converge.",
        ],
        rearrangements,
        {"phi": forms, "a": a, "b": b, "x0": x0, "steps": 2},
        [
            *(Ask(f"largest{n}", f"$M_{n}$") for n in (1, 2, 3)),
            Ask("x1", "$x_1$"),
            Ask("x2", "$x_2$"),
        ],
        decimals=3,
        carry=4,
        mistakes=(WRONG_END, SLOPE_SIGN_KEPT, *COUNTING_MISTAKES),
        true_value={"x1": equation.root, "x2": equation.root},
    )
