"""Decimal rounding as it is done on paper, for floats and fractions alike."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeVar

Real = float | Fraction
R = TypeVar("R", float, Fraction)
Rule = Literal["even", "up", "chop"]  # a tie goes to the even digit, or up; or digits are cut off

# A float is the decimal it stands for, give or take this share of the last place. Without it
# 0.4985, which is held as 0.49849999..., would not be seen as a tie.
NOISE = 1e-6


def to_places(value: R, places: int, rule: Rule = "even") -> R:
    """Round to so many decimal places. A fraction stays a fraction."""
    if isinstance(value, float):
        scale = 10.0**places
        scaled = abs(value) * scale
        if not scaled < 1e15:
            return value  # it has no digits so far down
        units = int(scaled + NOISE)
        rest = scaled - units
        if rule != "chop" and rest > 0.5 - NOISE:
            units += rest > 0.5 + NOISE or rule == "up" or units % 2
        size = units / scale if places >= 0 else units * 10.0**-places
        return -size if value < 0 and units else size
    if places >= 0 and 10**places % value.denominator == 0:
        return value
    unit = Fraction(10) ** -places
    count = abs(value) / unit
    half = Fraction(1, 2) if rule == "up" else 0
    units = round(count) if rule == "even" else int(count + half)
    return (-units if value < 0 else units) * unit


def to_figures(value: R, figures: int, rule: Rule = "even") -> R:
    """Round to so many significant figures."""
    return to_places(value, figures - 1 - exponent(value), rule) if value else value


def exponent(value: Real) -> int:
    """The power of ten of the first significant digit: 2 for 345, and -2 for 0.0345."""
    return math.floor(math.log10(math.fabs(value)) + 1e-13)


def places_in(value: Real, most: int = 10) -> int | None:
    """The decimal places that the value ends after, or None if it takes more than `most`."""
    if not isinstance(value, float):
        denominator = value.denominator
        if denominator == 1:
            return 0
        return next((n for n in range(most + 1) if 10**n % denominator == 0), None)
    # Sums of table entries carry noise near the 13th place, which is no part of the figure.
    text = f"{value:.{_reliable_places(value)}f}"
    places = len(text.partition(".")[2].rstrip("0"))
    return places if places <= most else None


def as_fraction(value: Real) -> Fraction:
    """The fraction that a float stands for: 1/10 for 0.1, and 1/3 for 0.3333333333333333."""
    if not isinstance(value, float):
        return Fraction(value)
    return _stood_for(value)


@lru_cache(maxsize=4096)
def _stood_for(value: float) -> Fraction:
    simple = Fraction(value).limit_denominator(10**6)
    return simple if float(simple) == value else Fraction(repr(value))


def _reliable_places(value: float) -> int:
    return max(0, min(12, 13 - exponent(value))) if value else 0
