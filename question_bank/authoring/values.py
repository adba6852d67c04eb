"""The values that a method records, and the names by which boxes ask for them."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from question_bank.maths.arithmetic import Real
from question_bank.maths.expression import Expression
from question_bank.maths.polynomial import Polynomial
from question_bank.maths.printing import as_text

# A number, a list or matrix of numbers, a Polynomial or Expression, or a string of binary digits.
Value = Any
# Made once, since `list | tuple` would be made afresh in each of millions of tests.
LISTS, _NUMBERS = (list, tuple), (float, int, Fraction)
_NUMBER_TYPES = frozenset(_NUMBERS)


@lru_cache(maxsize=1024)
def _path(asks: str) -> tuple[str, tuple[int, ...]]:
    name, *indices = asks.replace("]", "").split("[")
    return name, tuple(map(int, indices))


def look_up(values: Mapping[str, Value], asks: str) -> Value | None:
    """`x2`, or `d2[1]` counting from 0. None if the working did not get so far."""
    name, indices = _path(asks)
    try:
        value = values[name]
        for index in indices:
            value = value[index]
    except LookupError:
        return None
    return value


def entries(value: Value) -> list[Real]:
    """The numbers in a value, row by row. An expression or a string has none."""
    if not isinstance(value, LISTS):
        return [value] if isinstance(value, _NUMBERS) else []
    if _NUMBER_TYPES.issuperset(map(type, value)):
        return list(value)
    return [entry for item in value for entry in entries(item)]


def shape_of(value: Value) -> tuple[int, ...]:
    return (len(value), *shape_of(value[0])) if isinstance(value, LISTS) and value else ()


def entry_names(asks: str, shape: tuple[int, ...]) -> list[str]:
    """`x[0]`, `x[1]`, ... for each entry of a box, row by row."""
    names = [asks]
    for size in shape:
        names = [f"{name}[{index}]" for name in names for index in range(size)]
    return names


def as_json(value: Value) -> Any:
    """Numbers at full precision, vectors and matrices as lists, expressions as strings."""
    if isinstance(value, list | tuple):
        return [as_json(item) for item in value]
    if isinstance(value, Polynomial):
        return value.text()
    if isinstance(value, Expression):
        return as_text(value)
    return float(value) + 0.0 if isinstance(value, Real) else value  # adding 0.0 mends -0.0
