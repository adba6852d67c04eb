"""Numbers of any size as mathematics, where a fixed count of decimals would hide them."""

import math
from fractions import Fraction

from question_bank.maths.arithmetic import Real
from question_bank.maths.numbers import fraction

FIGURES = 10
LARGEST_DENOMINATOR = 10**5


def readable(value: Real, figures: int = FIGURES) -> str:
    """To so many significant figures at most, with a power of ten if it is tiny or huge."""
    digits, _, power = f"{float(value) + 0.0:.{figures}g}".partition("e")
    if not power:
        return digits
    return f"{digits} \\times 10^{{{int(power)}}}"


def recognised(value: Real) -> str:
    """The simple fraction that a value stands for, if there is one. Otherwise `readable`."""
    simple = Fraction(value).limit_denominator(LARGEST_DENOMINATOR)
    if abs(simple.numerator) < 10**7 and math.isclose(simple, value, rel_tol=1e-14):
        return fraction(simple)
    return readable(value, 7)
