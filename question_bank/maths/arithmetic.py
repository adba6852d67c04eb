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
    top, bottom = value.as_integer_ratio()  # in ints, for speed
    finer, coarser = (10**places, 1) if places >= 0 else (1, 10**-places)
    if places >= 0 and finer % bottom == 0:
        return value
    units, over = divmod(abs(top) * finer, bottom * coarser)
    if rule != "chop":
        units += 2 * over + (rule == "up" or units % 2) > bottom * coarser
    return Fraction((-units if top < 0 else units) * coarser, finer)


def to_figures(value: R, figures: int, rule: Rule = "even") -> R:
    """Round to so many significant figures."""
    return to_places(value, figures - 1 - exponent(value), rule) if value else value


def exponent(value: Real) -> int:
    """The power of ten of the first significant digit: 2 for 345, and -2 for 0.0345."""
    return math.floor(math.log10(math.fabs(value)) + 1e-13)


def places_in(value: Real, most: int = 10) -> int | None:
    """The decimal places that the value ends after, or None if it takes more than `most`."""
    if not isinstance(value, float):
        return _places_over(value.denominator, most)
    places = _places_shown(value)
    return places if places <= most else None


def as_fraction(value: Real) -> Fraction:
    """The fraction that a float stands for: 1/10 for 0.1, and 1/3 for 0.3333333333333333."""
    if not isinstance(value, float):
        return value if type(value) is Fraction else Fraction(value)
    return _stood_for(value)


@lru_cache(maxsize=4096)
def _stood_for(value: float) -> Fraction:
    simple = Fraction(value).limit_denominator(10**6)
    return simple if float(simple) == value else Fraction(repr(value))


@lru_cache(maxsize=4096)
def _places_over(denominator: int, most: int) -> int | None:
    return next((n for n in range(most + 1) if 10**n % denominator == 0), None)


@lru_cache(maxsize=4096)
def _places_shown(value: float) -> int:
    """Sums of table entries carry noise near the 13th place, which is no part of the figure."""
    reliable = 12 if abs(value) < 10 else max(0, 13 - exponent(value))
    return len(f"{value:.{reliable}f}".partition(".")[2].rstrip("0"))
