"""Chapter 1: rounding, errors and binary numbers."""

from fractions import Fraction
from random import Random

from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import COUNTS, added
from question_bank.maths.numbers import fixed, fraction, typed
from question_bank.topics.errors.families import hard_to_round
from question_bank.topics.errors.methods import binary, rounding


@objective("round-one-number", 1, "Rounding a number")
def round_one_number(rng: Random) -> Fixed:
    places = rng.randint(2, 3)
    value = hard_to_round(rng, places + 1)[0] / 10**places
    mistakes = (rounding.CHOPPED, rounding.TIE_UP, rounding.ROUNDED_TWICE)
    result, wrong = outcomes(
        rounding.round_one, {"value": value, "decimals": places}, "result", mistakes
    )
    return Fixed(
        f"Rounded to {COUNTS[places]} decimal places, with a tie going to the even digit, "
        f"${typed(value)}$ is ______.",
        result,
        explanation="Raise the last digit kept if more than half a unit is dropped, and make it "
        f"even if exactly half is dropped. This gives ${typed(result)}$.",
        wrong=wrong,
    )


@objective("count-significant-digits", 1, "Counting significant digits")
def count_significant_digits(rng: Random) -> Choice:
    leading, trailing = rng.randint(1, 3), rng.randint(1, 2)
    inside = "0" * rng.randint(1, 2) + str(rng.randint(1, 9)) * rng.randint(0, 1)
    digits = f"{rng.randint(1, 9)}{inside}{rng.randint(1, 9)}{'0' * trailing}"
    count = len(digits)
    return Choice(
        f"How many significant digits has $0.{'0' * leading}{digits}$?",
        count,
        [
            (count + leading, "The zeros before the first other digit only place the point."),
            (count + leading + 1, "No zero before the first other digit counts."),
            (count + leading + 2, "Count digits only, and from the first that is not zero."),
            (count - trailing, "Zeros written at the end of a decimal do count."),
            (count - trailing - inside.count("0"), "Only the leading zeros are left out."),
            (count - inside.count("0"), "Zeros between other digits do count."),
            (count - 1, "Every digit from the first that is not zero counts, even a zero."),
        ],
        f"Count from the first digit that is not zero. That leaves ${digits}$: ${count}$ digits.",
    )


@objective("percentage-error", 1, "A percentage error")
def percentage_error(rng: Random) -> Choice:
    true = Fraction(rng.choice((4, 5, 8, 16, 20, 25, 40, 50, 80)))
    percent = Fraction(rng.choice((4, 5, 6, 8, 10, 12, 15)))
    gap = true * percent / 100
    approx = true + rng.choice((-1, 1)) * gap
    mistakes = (rounding.OVER_APPROXIMATION, rounding.NOT_PER_CENT)
    right, wrong = outcomes(rounding.error, {"true": true, "approx": approx}, "percent", mistakes)
    return Choice(
        f"A quantity whose true value is ${typed(true)}$ is measured as ${typed(approx)}$. The "
        "size of the error, as a percentage of the true value, is",
        right,
        [
            *wrong,
            (gap, "This is the absolute error. Divide it by the true value and multiply by 100."),
            (100 * gap, "You did not divide the absolute error by the true value."),
            (100 * approx / true, "This is the measurement as a percentage, not its error."),
            (10 * percent, "The decimal point has slipped. Multiply the relative error by 100."),
        ],
        f"$100 \\times {typed(gap)}/{typed(true)} = {typed(percent)}$.",
        decimals=2,
    )


@objective("rounding-error-bound", 1, "The largest error in a rounded number")
def rounding_error_bound(rng: Random) -> Choice:
    places = rng.randint(2, 5)
    unit = Fraction(1, 10**places)
    value = fixed(rng.randint(10**places, 10 ** (places + 1)) * unit, places)
    return Choice(
        f"A number has been rounded to ${value}$. The greatest absolute error that it can have is",
        unit / 2,
        [
            (unit, "That is the bound for chopping. Rounding is out by half a unit at most."),
            (5 * unit, "This is half a unit in the place before the last."),
            (10 * unit, "This is a whole unit in the place before the last."),
            (unit / 10, "The first digit dropped may be as large as 5."),
            (unit / 20, "This is half a unit in the place after the last."),
            (unit / 4, "The error can be a full half unit in the last place."),
        ],
        f"It is half a unit in the last place kept: $\\frac{{1}}{{2}} \\times 10^{{-{places}}}$.",
    )


@objective("binary-value", 1, "The value of a binary number")
def binary_value(rng: Random) -> Choice:
    whole, eighths = rng.randint(5, 15), rng.choice((1, 2, 3, 5, 6, 7))
    digits = f"{whole:b}.{eighths:03b}".rstrip("0")
    mistakes = (binary.POWERS_FROM_ONE, binary.FRACTION_AS_WHOLE)
    right, wrong = outcomes(binary.from_binary, {"value": digits}, "result", mistakes)
    part = right - whole
    places = [Fraction(2) ** n for n in range(3, -4, -1) if int(right / Fraction(2) ** n) % 2]
    return Choice(
        f"In decimal, $({digits})_2$ is",
        right,
        [
            *wrong,
            (whole + 2 * part, "The first digit after the point counts ½, not 1."),
            (whole + part / 2, "The first digit after the point counts ½, not ¼."),
            (int(f"{whole:b}"[::-1], 2) + part, "You read the whole part from the wrong end."),
            (right / 2, "The digit just before the point counts 1, not ½."),
            (2 * right, "The digit just before the point counts 1, not 2."),
        ],
        f"Add the places that hold a $1$: ${added(map(fraction, places))} = {typed(right)}$.",
        none_of_these=True,
    )


_CAUSES = {
    "truncation error": "an infinite process is stopped",
    "round-off error": "only so many digits are kept",
    "inherent error": "the data themselves are inexact",
    "overflow error": "a number is too large to be stored",
    "underflow error": "a number is too near to zero to be stored",
}


@objective("kind-of-error", 1, "Naming an error")
def kind_of_error(rng: Random) -> Choice:
    kinds = {
        "truncation error": (
            "$e^x$ is replaced by the first four terms of its series",
            "$\\sin x$ is replaced by $x - x^3/6$",
        ),
        "round-off error": (
            "a calculator stores $2/3$ as $0.6666666667$",
            "an exact product with eight decimals is recorded to the nearest $0.0001$",
        ),
        "inherent error": (
            "the data of a problem come from an instrument that reads slightly high",
            "a problem starts from lengths that were measured inexactly",
        ),
    }
    kind = rng.choice(list(kinds))
    # Some books count a calculator's rounding as inherent error, so both are not offered for it.
    rival = "underflow error" if kind == "round-off error" else "inherent error"
    return Choice(
        f"When {rng.choice(kinds[kind])}, the error that arises is called",
        kind,
        [
            (other, f"That arises when {_CAUSES[other]}.")
            for other in ("truncation error", "round-off error", "overflow error", rival)
            if other != kind
        ],
        "Inherent error is in the data. Round-off error comes from keeping only so many digits. "
        "Truncation error comes from stopping an infinite process.",
    )
