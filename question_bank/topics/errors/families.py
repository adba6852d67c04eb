"""Numbers to round, to convert and to approximate."""

import math
from fractions import Fraction
from random import Random
from typing import NamedTuple

from question_bank.maths.arithmetic import places_in, to_figures, to_places
from question_bank.maths.numbers import fraction, typed
from question_bank.records.errors import require

_MEASURED = (
    ("The length of a rod", "cm"),
    ("The mass of a sample", "g"),
    ("The period of a pendulum", "s"),
    ("The resistance of a coil", "ohms"),
)


class Approximation(NamedTuple):
    true: Fraction
    approx: Fraction
    wording: str  # a sentence that gives both
    unit: str = ""


def hard_to_round(rng: Random, digits: int) -> list[Fraction]:
    """Four numbers with so many digits before the point, to be rounded to whole numbers.

    There is a tie each way, one just above a tie and one just below. None rounds to a final zero,
    which a typed answer could not be relied on to show.
    """
    even, odd = (2, 4, 6, 8), (1, 3, 5, 7)
    endings = [(even, 50), (odd, 50), (even, rng.randint(51, 59)), (odd, rng.randint(46, 49))]
    rng.shuffle(endings)
    return [
        10 * rng.randrange(10 ** (digits - 2), 10 ** (digits - 1))
        + rng.choice(last)
        + Fraction(hundredths, 100)
        for last, hundredths in endings
    ]


def binary_fraction(rng: Random) -> Fraction:
    """A number with five to seven binary digits before the point, and three to five after it."""
    denominator = rng.choice((8, 16, 16, 32))
    return rng.randint(17, 127) + Fraction(rng.randrange(1, denominator, 2), denominator)


def approximation(rng: Random) -> Approximation:
    """A true value, and another that is wrong by 0.3% to 10%."""
    drawn = rng.choice((_measurement, _rounded_fraction, _rounded_root))(rng)
    size = abs(drawn.approx / drawn.true - 1)
    require(0.003 < size < 0.1, "the error is too small or too large")
    return drawn


def _measurement(rng: Random) -> Approximation:
    what, unit = rng.choice(_MEASURED)
    hundredths = rng.randint(150, 2500)
    slip = rng.choice((-1, 1)) * rng.randint(hundredths // 150, hundredths // 25)
    true, approx = Fraction(hundredths, 100), Fraction(hundredths + slip, 100)
    wording = f"{what} is ${typed(true)}$ {unit}, but is measured as ${typed(approx)}$ {unit}."
    return Approximation(true, approx, wording, unit)


def _rounded_fraction(rng: Random) -> Approximation:
    denominator = rng.choice((3, 6, 7, 9, 11, 12, 13, 14, 17))
    true = Fraction(rng.randint(denominator, 4 * denominator), denominator)
    require(places_in(true) is None, "the fraction is a decimal")
    approx = to_figures(true, 2, rng.choice(("even", "chop")))
    wording = f"The number ${fraction(true)}$ is approximated by ${typed(approx)}$."
    return Approximation(true, approx, wording)


def _rounded_root(rng: Random) -> Approximation:
    n = rng.randint(2, 60)
    name, value = rng.choice(((f"\\sqrt{{{n}}}", math.sqrt(n)), (f"\\ln {n + 1}", math.log(n + 1))))
    true = to_places(Fraction(value), 5)
    approx = to_figures(true, 2, rng.choice(("even", "chop")))
    wording = (
        f"Take ${typed(true)}$ as the true value of ${name}$. It is approximated by "
        f"${typed(approx)}$."
    )
    return Approximation(true, approx, wording)
