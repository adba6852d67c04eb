"""Chapter 3: Newton's method."""

import math
from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import CALCULATOR_MISTAKES, COUNTING_MISTAKES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.arithmetic import to_places
from question_bank.maths.numbers import decimal, fixed
from question_bank.records.errors import require
from question_bank.topics.roots.families.equations import (
    Equation,
    algebraic,
    multiple_root,
    transcendental,
    with_three_roots,
)
from question_bank.topics.roots.families.starts import NOT_YET_THE_ROOT, suitable_start
from question_bank.topics.roots.methods.all_roots import newton_all
from question_bank.topics.roots.methods.kth_root import kth_root
from question_bank.topics.roots.methods.newton import NO_MULTIPLICITY, SIGN_SLIP, newton

X1, X2, X3 = (Ask(f"x{n}", f"$x_{n}$") for n in (1, 2, 3))
MISTAKES = (SIGN_SLIP, *COUNTING_MISTAKES, *CALCULATOR_MISTAKES)
NEAR_ENOUGH = 0.01
_ROOTS = across("r_1", "r_2", "r_3")
_FOR_ROOTS = across(*(f"\\text{{for }} r_{n}" for n in (1, 2, 3)))


@problem("newton-polynomial", 3, "Newton's method on a polynomial")
def newton_polynomial(rng: Random) -> Problem:
    return _three_steps(algebraic(rng), rng)


@problem("newton-transcendental", 3, "Newton's method on a transcendental equation")
def newton_transcendental(rng: Random) -> Problem:
    return _three_steps(transcendental(rng), rng)


def _three_steps(equation: Equation, rng: Random) -> Problem:
    def suits(x0: float) -> bool:
        _, second, third = (abs(x - equation.root) for x in _iterates(equation, x0, 3))
        return second > NOT_YET_THE_ROOT and third < NEAR_ENOUGH

    x0 = suitable_start(rng, _starts_near(equation.root, 0.5, 2), suits)
    return Problem(
        f"Take three steps of the Newton–Raphson method from $x_0 = {decimal(x0)}$ towards the "
        f"positive root of {equation.wording}.",
        newton,
        {"f": equation.f, "x0": x0, "steps": 3},
        (X1, X2, X3),
        mistakes=MISTAKES,
        true_value=equation.root,
        converges=NEAR_ENOUGH,
    )


@problem("newton-kth-root", 3, "Newton's iteration for a k-th root", "short")
def newton_kth_root(rng: Random) -> Problem:
    k = rng.choice((2, 3, 3, 4, 5))
    value = rng.randint(2, 100 * (k - 1))
    root = math.pow(value, 1 / k)
    require(round(root) ** k != value, "the root is a whole number")

    def suits(x0: float) -> bool:
        return NOT_YET_THE_ROOT < kth_root(Hand(), value, k, x0, 2).xs[2] - root < 0.1

    radical = f"\\sqrt{{{value}}}" if k == 2 else f"\\sqrt[{k}]{{{value}}}"
    x0 = suitable_start(rng, _starts_near(root, 1, 2 if k == 2 else 1), suits)
    return Problem(
        f"The Newton–Raphson method for $x^{k} - {value} = 0$ can be written as "
        "$x_{n+1} = \\phi(x_n)$. Find $\\phi(x)$, and take two steps towards "
        f"${radical}$ from $x_0 = {decimal(x0)}$.",
        kth_root,
        {"value": value, "k": k, "x0": x0, "steps": 2},
        (Ask("phi", "$\\phi(x)$"), X1, X2),
        mistakes=MISTAKES,
        true_value={"x1": root, "x2": root},
    )


@problem("newton-to-accuracy", 3, "A root correct to five decimals", "medium")
def newton_to_accuracy(rng: Random) -> Problem:
    equation = rng.choice((algebraic, transcendental))(rng)

    def suits(x0: float) -> bool:
        _, second, third, fourth = _iterates(equation, x0, 4)
        # They agree whether they are rounded or chopped, and with room for a seventh decimal.
        near = (min(third, fourth) - 5e-7, max(third, fourth) + 5e-7)
        agree = len({(to_places(x, 5), to_places(x, 5, "chop")) for x in near}) == 1
        return agree and abs(second - equation.root) > NOT_YET_THE_ROOT / 2

    x0 = suitable_start(rng, _starts_near(equation.root, 0.1, 8), suits)
    return Problem(
        f"Find the positive root of {equation.wording} correct to five decimal places, by the "
        f"Newton–Raphson method from $x_0 = {decimal(x0)}$. Go on until two successive "
        "approximations agree. Give $x_1$, $x_2$ and the root.",
        newton,
        {"f": equation.f, "x0": x0, "steps": 4},
        (X1, X2, Ask("x4", "The root")),
        decimals=5,
        carry=6,
        mistakes=MISTAKES,
        true_value=equation.root,
        converges=1e-6,
        closing=f"$x_3$ and $x_4$ agree to five places: the root is ${fixed(equation.root, 5)}$.",
    )


@problem("newton-multiple-root", 3, "Generalised Newton's method at a multiple root")
def newton_multiple_root(rng: Random) -> Problem:
    m = rng.choice((2, 2, 2, 2, 3))
    equation = multiple_root(rng, m)

    def suits(x0: float) -> bool:
        first, second = (abs(x - equation.root) for x in _iterates(equation, x0, 2, m))
        # The root is a short decimal, so it must not be right even to three places.
        return 1.2e-3 < second < first / 3 < abs(x0 - equation.root) / 6

    x0 = suitable_start(rng, _starts_near(equation.root, 0.1, 9), suits)
    return Problem(
        f"The equation {equation.wording} has a {'double' if m == 2 else 'triple'} root. Take two "
        f"steps towards it from $x_0 = {decimal(x0)}$ by the generalised Newton's method, in which "
        "the usual correction is multiplied by the multiplicity of the root.",
        newton,
        {"f": equation.f, "x0": x0, "steps": 2, "multiplicity": m},
        (
            Ask("f0", "$f(x_0)$"),
            Ask("slope0", "$f'(x_0)$"),
            Ask("x1", "$x_1$", 2),
            Ask("x2", "$x_2$", 2),
        ),
        carry=6,  # f and its slope are both tiny near a multiple root
        mistakes=(NO_MULTIPLICITY, *MISTAKES),
        true_value={"x1": equation.root, "x2": equation.root},
    )


@problem("newton-all-roots", 3, "All the real roots by Newton's method", "long")
def newton_all_roots(rng: Random) -> Problem:
    f, roots = with_three_roots(rng)
    intervals = [[math.floor(root), math.floor(root) + 1] for root in roots]
    for root, (a, b) in zip(roots, intervals, strict=True):
        require(abs(f.derivative()((a + b) / 2)) > 1, "the slope is near zero")
        require(abs(root - (a + b) / 2) > 0.03, "a start is too near its root")
    return Problem(
        f"The equation ${f.math} = 0$ has three real roots $r_1 < r_2 < r_3$. Locate each between "
        "two consecutive whole numbers, and take $x_0$ halfway between those numbers. Find $x_1$ "
        "by the Newton–Raphson method, and continue until two iterates agree to the places asked.",
        newton_all,
        {"f": f, "intervals": intervals, "steps": 4},
        # A calculator's solver gives the roots, and so the starts: together, a third of the marks.
        (
            Ask("x0", "$x_0$ for each root", strict=True, grid=_FOR_ROOTS),
            Ask("x1", "$x_1$ for each root", 4, grid=_FOR_ROOTS),
            Ask("roots", "The roots", grid=_ROOTS),
        ),
        mistakes=(SIGN_SLIP, *COUNTING_MISTAKES),
        true_value={"x1": roots, "roots": roots},
        converges=5e-6,
    )


def _starts_near(root: float, spacing: float, each_side: int) -> list[float]:
    """The positive multiples of `spacing` that are nearest to the root."""
    above = int(root / spacing) + 1
    return [round(n * spacing, 1) for n in range(max(1, above - each_side), above + each_side)]


def _iterates(equation: Equation, x0: float, steps: int, multiplicity: int = 1) -> list[float]:
    return [tangent.next_x for tangent in newton(Hand(), equation.f, x0, steps, multiplicity)]
