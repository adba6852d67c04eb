"""Whether two expressions or numbers are equal in value, and whether a vector lies in a space."""

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

from graders.marking.rounded_decimals import equal_but_for_rounding
from question_bank.maths.arithmetic import exponent
from question_bank.maths.evaluate import UNDEFINED
from question_bank.maths.expression import Binary, Expression, variables
from question_bank.maths.precise import settled_value
from question_bank.maths.rational import NotRational, as_ratio
from question_bank.maths.sampling import sample_points
from question_bank.maths.typed import TypedNumber

Vector = Sequence[float]

_FEWEST_POINTS, _MOST_POINTS = 4, 36
_WORKED_OUT_TO = Fraction(1, 10**60)
_SPREADSHEET_FIGURES = range(13, 16)  # what is left of 1/3 when a spreadsheet has worked it out

_ratio = lru_cache(maxsize=1024)(as_ratio)  # an answer meets the key, and then each known mistake


def same_expression(key: Expression, typed: Expression, decimals: int | None = None) -> bool:
    """With `decimals`, a coefficient typed to that many places may be a rounded fraction."""
    try:
        if key == typed or _equal(key, typed):
            return True
        return decimals is not None and equal_but_for_rounding(key, typed, decimals)
    except ZeroDivisionError:
        return False


def _equal(key: Expression, typed: Expression) -> bool:
    with suppress(NotRational):
        return _ratio(key).equals(_ratio(typed))
    return _is_zero(Binary("-", key, typed))


@lru_cache(maxsize=1024)
def _is_zero(difference: Expression) -> bool:
    agreed = 0
    for point in sample_points(difference):
        with suppress(*UNDEFINED):  # 2 ln x and ln x² count as equal
            if settled_value(difference, point):
                return False
            agreed += 1
        if agreed == _MOST_POINTS:
            break
    return agreed >= (_FEWEST_POINTS if variables(difference) else 1)


def same_number(key: TypedNumber, typed: TypedNumber) -> bool:
    """Exactly, except that a decimal as long as a spreadsheet's need only be right to its end."""
    if key.value == typed.value and key.exact == typed.exact:
        return True
    miss = abs(key.fraction - typed.fraction)
    if not (key.plain and typed.plain) and miss <= abs(key.fraction) * _WORKED_OUT_TO:
        return True
    return any(miss < _last_place(number) for number in (key, typed))


def _last_place(number: TypedNumber) -> Fraction:
    """Of a long decimal, and 0 for any other number."""
    if not number.places or not number.value:
        return Fraction(0)
    figures = len(str(abs(number.fraction) * 10**number.places).rstrip("0"))
    if figures < min(_SPREADSHEET_FIGURES):
        return Fraction(0)
    return Fraction(10) ** (exponent(number.value) + 1 - min(figures, max(_SPREADSHEET_FIGURES)))


def distance_from_span(vector: Vector, basis: Sequence[Vector]) -> float:
    """The length of what is left of a vector when its part in the basis's span is taken away."""
    return math.hypot(*_remainder(vector, _orthonormal(basis)))


def _orthonormal(basis: Sequence[Vector]) -> list[Vector]:
    units: list[Vector] = []
    for vector in basis:
        rest = _remainder(vector, units)
        length = math.hypot(*rest)
        units.append([entry / length for entry in rest])
    return units


def _remainder(vector: Vector, units: Sequence[Vector]) -> Vector:
    for unit in units:
        along = sum(a * b for a, b in zip(vector, unit, strict=True))
        vector = [a - along * b for a, b in zip(vector, unit, strict=True)]
    return vector
