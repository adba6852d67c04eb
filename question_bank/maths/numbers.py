"""Numbers as text. All but `fraction` and `exact` serve both as mathematics and as typed input."""

from collections.abc import Iterable
from fractions import Fraction

from question_bank.maths.arithmetic import Real, exponent, places_in, to_places

# An irrational number is held as a fraction of some 16 digits, and what is worked from it has more.
TOO_LONG = 10**9
FIGURES = 10


def fixed(value: Real, places: int) -> str:
    """Exactly so many decimal places, a tie going to the even digit: `2.1000`."""
    if isinstance(value, float):
        return f"{to_places(value, places):.{places}f}"
    top, bottom = value.as_integer_ratio()  # in ints, for speed
    if bottom == 1 and not places:
        return str(top)
    units, rest = divmod(top * 10**places, bottom)
    units += 2 * rest + units % 2 > bottom
    whole, part = divmod(abs(units), 10**places)
    return f"{'-' if units < 0 else ''}{whole}" + (f".{part:0{places}d}" if places else "")


def decimal(value: Real, most: int = 10) -> str:
    """As few decimal places as the value needs, up to `most`: `2.1`, `3`, `0.3333333333`."""
    places = places_in(value, most)
    return fixed(value, most if places is None else places)


def significant(value: Real, figures: int) -> str:
    """A value that has so many significant figures, with the zeros that count: `2.50`."""
    return fixed(value, max(0, figures - 1 - exponent(value))) if value else "0"


def typed(value: Real) -> str:
    """An exact value as it would be typed: `0.25` if its decimals end, otherwise `35/18`."""
    if isinstance(value, float):
        return decimal(value, 12) if not value or abs(value) > 1e-6 else f"{value:.12g}"
    places = places_in(value, 30 if is_long(value) else 15)
    return str(value) if places is None else fixed(value, places)


def is_long(value: Fraction | int) -> bool:
    """Whether it has too many digits to be read as a fraction, or is a long decimal in disguise."""
    bottom = value.denominator
    return bottom >= TOO_LONG and (abs(value.numerator) >= TOO_LONG or bottom % TOO_LONG == 0)


def fraction(value: Fraction | int) -> str:
    """A whole number or a built-up fraction, with its sign in front. A long one is a decimal."""
    if value.denominator == 1:
        return str(value)
    if is_long(value):
        return decimal(value, max(1, FIGURES - 1 - exponent(value)))
    return f"{'-' if value < 0 else ''}\\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"


def exact(value: Real) -> str:
    """Mathematics for an exact value: a decimal if it ends, otherwise a built-up fraction."""
    if not isinstance(value, float) and places_in(value) is None:
        return fraction(value)
    return decimal(value)


def common_places(values: Iterable[Real], most: int = 10) -> int:
    """The decimal places that a column needs for all of these to be printed whole."""
    needed = (places_in(value, most) for value in values)
    return max((most if places is None else places for places in needed), default=0)
