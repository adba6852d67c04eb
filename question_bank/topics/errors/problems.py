"""Chapter 1: rounding, errors and binary numbers."""

import math
from fractions import Fraction
from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.hand import Hand
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.arithmetic import to_figures, to_places
from question_bank.maths.formulas import COUNTS, combination
from question_bank.maths.numbers import typed
from question_bank.records.content import Formula
from question_bank.records.errors import require
from question_bank.topics.errors.families import approximation, binary_fraction, hard_to_round
from question_bank.topics.errors.methods import binary, rounding
from question_bank.topics.errors.methods.small_root import (
    LARGE_ROOT,
    UNROUNDED,
    small_root,
    small_root_formulas,
    true_small_root,
)

ROUNDING_MISTAKES = (rounding.CHOPPED, rounding.TIE_UP, rounding.ROUNDED_TWICE)


@problem("round-half-even", 1, "Rounding to decimal places", "short")
def round_half_even(rng: Random) -> Problem:
    places = rng.randint(2, 4)
    values = [each / 10**places for each in hard_to_round(rng, places + rng.randint(1, 2))]
    return _round_four(values, f"{COUNTS[places]} decimal places", {"decimals": places})


@problem("significant-digits", 1, "Rounding to significant figures", "short")
def significant_digits(rng: Random) -> Problem:
    figures = rng.randint(3, 5)
    shifts = rng.sample(range(-figures - 2, 2), 4)
    values = [
        each * Fraction(10) ** shift
        for each, shift in zip(hard_to_round(rng, figures), shifts, strict=True)
    ]
    return _round_four(values, f"{COUNTS[figures]} significant figures", {"significant": figures})


def _round_four(values: list[Fraction], accuracy: str, given: dict[str, int]) -> Problem:
    named = (f"{name} = {typed(value)}" for name, value in zip("abcd", values, strict=True))
    return Problem(
        [
            f"Round each of these numbers to {accuracy}, a tie going to the even digit.",
            Formula((", \\qquad ".join(named),)),
        ],
        rounding.round_each,
        {"values": values, **given},
        [Ask("result", "Rounded values", grid=across(*"abcd"))],
        decimals=None,
        mistakes=(*ROUNDING_MISTAKES, rounding.PLACES_FOR_FIGURES),
    )


@problem("error-measures", 1, "Absolute, relative and percentage error", "short")
def error_measures(rng: Random) -> Problem:
    true, approx, wording, unit = approximation(rng)
    return Problem(
        f"{wording} Find the absolute, relative and percentage errors, taking each as positive and "
        "the last two relative to the true value.",
        rounding.error,
        {"true": true, "approx": approx},
        [
            Ask("absolute", "Absolute error", unit=unit),
            Ask("relative", "Relative error"),
            Ask("percent", "Percentage error", unit="%"),
        ],
        carry=6,  # the percentage has two more digits than the relative error
        mistakes=(rounding.OVER_APPROXIMATION, rounding.SIGN_KEPT, rounding.NOT_PER_CENT),
    )


@problem("decimal-to-binary", 1, "Decimal to binary", "short")
def decimal_to_binary(rng: Random) -> Problem:
    value = binary_fraction(rng)
    return Problem(
        f"Convert the decimal number ${typed(value)}$ to binary, giving its whole part and its "
        "fractional part separately.",
        binary.to_binary,
        {"value": value},
        [Ask("whole", "Whole part"), Ask("fraction", "Fractional part, with its point")],
        decimals=None,
        mistakes=(binary.REMAINDERS_REVERSED, binary.FRACTION_REVERSED),
    )


@problem("binary-to-decimal", 1, "Binary to decimal", "short")
def binary_to_decimal(rng: Random) -> Problem:
    digits = binary.to_binary(Hand(), binary_fraction(rng)).digits
    return Problem(
        f"Write the binary number $({digits})_2$ exactly as a decimal number. Give the values of "
        "its whole part and its fractional part first.",
        binary.from_binary,
        {"value": digits},
        [Ask("whole", "Whole part"), Ask("fraction", "Fractional part"), Ask("result", "In all")],
        decimals=None,
        mistakes=(binary.POWERS_FROM_ONE, binary.FRACTION_AS_WHOLE),
    )


@problem("quadratic-small-root", 1, "The small root of a quadratic in k-figure arithmetic", "short")
def quadratic_small_root(rng: Random) -> Problem:
    figures = rng.choice((4, 4, 5))
    a, c = rng.choice((1, 1, 2, 3)), rng.choice((-1, 1)) * rng.randint(1, 9)
    b = rng.choice((-1, 1)) * to_places(rng.uniform(20, 99), rng.randint(0, figures - 2))
    true = to_figures(true_small_root(a, b, c), figures)
    usual = small_root(Hand(), a, b, c, figures).usual
    require(not math.isclose(usual, true, rel_tol=20 / 10**figures), "too few figures are lost")
    equation = combination(map(typed, (a, b, c)), ("x^2", "x", ""))
    first, second = small_root_formulas(b)
    return Problem(
        [
            f"The equation ${equation} = 0$ has the form $ax^2 + bx + c = 0$. Its root of smaller "
            "size is given by each of the two formulas",
            Formula((f"p = {first}, \\qquad q = {second}.",)),
            "Find the square root, $p$ and $q$, rounding the result of every operation to "
            f"{COUNTS[figures]} significant figures before you use it.",
        ],
        small_root,
        {"a": a, "b": b, "c": c, "significant": figures},
        [Ask("radical", "$\\sqrt{b^2 - 4ac}$"), Ask("usual", "$p$"), Ask("rationalised", "$q$")],
        decimals=None,
        mistakes=(UNROUNDED, LARGE_ROOT),
        true_value={"rationalised": true},
    )
