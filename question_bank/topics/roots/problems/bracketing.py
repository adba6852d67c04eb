"""Chapter 2: bisection and false position."""

from fractions import Fraction
from random import Random

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import CALCULATOR_MISTAKES, COUNTING_MISTAKES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import decimal
from question_bank.records.errors import require
from question_bank.topics.roots.families.equations import Equation, algebraic, transcendental
from question_bank.topics.roots.families.starts import NOT_YET_THE_ROOT, suitable_start
from question_bank.topics.roots.methods.bracketing import (
    ROUNDED_DOWN,
    UNIT_LENGTH,
    bisection,
    false_position,
    halvings,
)
from question_bank.topics.roots.methods.sign_change import LATEST_TWO, WRONG_HALF

MISTAKES = (*WRONG_HALF, *COUNTING_MISTAKES, *CALCULATOR_MISTAKES)
LATER_MIDPOINTS = (Ask("x2", "$x_2$"), Ask("x3", "$x_3$"), Ask("x4", "$x_4$"))
FIRST_VALUE = Ask("f1", "$f(x_1)$")
STEEPEST = 25
NEAR_ENOUGH = 0.1


@problem("bisection-algebraic", 2, "Bisection on a polynomial, with the bracket to be found")
def bisection_algebraic(rng: Random) -> Problem:
    equation = algebraic(rng)
    # Half of these roots lie between 1 and 2, which would make that bracket worth guessing.
    require(equation.bracket != (1, 2) or rng.random() < 0.5, "the bracket is too common")
    return _four_halvings(
        "Find the two consecutive whole numbers between which the positive root of "
        f"{equation.defining} lies, and bisect that interval. Give the first midpoint $x_1$, the "
        "value $f(x_1)$, and the next three approximations $x_2$, $x_3$ and $x_4$.",
        equation,
        [Ask("x1", "$x_1$"), FIRST_VALUE, *LATER_MIDPOINTS],
    )


@problem("bisection-transcendental", 2, "Bisection on a transcendental equation")
def bisection_transcendental(rng: Random) -> Problem:
    equation = transcendental(rng)
    a, b = equation.bracket
    require(a > 0 or not equation.f.calls & {"ln", "log10"}, "the bracket starts at zero")
    require(abs(equation.f(equation.root + 0.1)) < STEEPEST / 10, "f magnifies rounding too much")
    return _four_halvings(
        f"The equation {equation.defining} has a root in $[{a}, {b}]$. Bisect this "
        "interval, calling the first midpoint $x_1$. Give $f(x_1)$, the next three approximations "
        "$x_2$, $x_3$ and $x_4$, and then $f(x_4)$.",
        equation,
        [FIRST_VALUE, *LATER_MIDPOINTS, Ask("f4", "$f(x_4)$")],
    )


def _four_halvings(text: str, equation: Equation, asks: list[Ask]) -> Problem:
    a, b = equation.bracket
    return Problem(
        text,
        bisection,
        {"f": equation.f, "a": a, "b": b, "steps": 4},
        asks,
        mistakes=MISTAKES,
        true_value={f"x{n}": equation.root for n in range(1, 5)},
    )


@problem("bisection-halvings", 2, "The halvings needed for an accuracy", "short")
def bisection_halvings(rng: Random) -> Problem:
    a = Fraction(rng.randint(-6, 12), 2)
    b = a + Fraction(rng.choice((2, 4, 5, 15, 20, 25, 30, 40, 50)), 10)
    tolerance = Fraction(rng.choice((1, 2, 5)), 10 ** rng.randint(2, 6))
    return Problem(
        f"A continuous function changes sign on $[{decimal(a)}, {decimal(b)}]$. Find the least "
        "number $n$ of bisections after which the interval containing the root has length at "
        f"most ${decimal(tolerance)}$. First write this condition as $2^n \\ge R$, and give $R$.",
        halvings,
        {"a": a, "b": b, "tolerance": tolerance},
        [Ask("ratio", "$R$"), Ask("n", "$n$")],
        decimals=None,
        mistakes=(ROUNDED_DOWN, UNIT_LENGTH),
    )


@problem("false-position-algebraic", 2, "False position on a polynomial")
def false_position_algebraic(rng: Random) -> Problem:
    return _three_chords(algebraic(rng), rng)


@problem("false-position-transcendental", 2, "False position on a transcendental equation")
def false_position_transcendental(rng: Random) -> Problem:
    return _three_chords(transcendental(rng), rng)


def _three_chords(equation: Equation, rng: Random) -> Problem:
    f, root = equation
    below, above = equation.bracket

    def suits(ends: tuple[float, float]) -> bool:
        miss = abs(false_position(Hand(), f, *ends, 3)[-1].x - root)
        # Nor may the wrong half give the root, as nothing follows through from that.
        strays = (Hand(mistake=mistake) for mistake in (LATEST_TWO, WRONG_HALF[0]))
        return NOT_YET_THE_ROOT < miss < NEAR_ENOUGH and all(
            abs(false_position(hand, f, *ends, 2)[-1].x - root) > NOT_YET_THE_ROOT
            for hand in strays
        )

    # Not from 0, where f can be read off the page.
    lows = [a for a in (below - 1, below - 0.5, below, below + 0.5) if 0 < a < root]
    ends = [(a, b) for a in lows for b in (above, above + 0.5, above + 1) if b - a <= 2]
    a, b = suitable_start(rng, ends, suits)
    return Problem(
        f"The equation {equation.defining} has a root between $a = {decimal(a)}$ and "
        f"$b = {decimal(b)}$. Find $f(a)$ and $f(b)$, and then the first three approximations "
        "$x_1$, $x_2$ and $x_3$ by the method of false position (regula falsi).",
        false_position,
        {"f": f, "a": a, "b": b, "steps": 3},
        [
            Ask("fa", "$f(a)$"),
            Ask("fb", "$f(b)$"),
            *(Ask(f"x{n}", f"$x_{n}$", weight=2) for n in (1, 2, 3)),
        ],
        mistakes=(LATEST_TWO, *MISTAKES),
        true_value={f"x{n}": root for n in (1, 2, 3)},
        converges=NEAR_ENOUGH,
    )
