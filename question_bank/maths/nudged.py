"""A number as it stands in many workings at once, each of which has one figure nudged.

A method that only adds, multiplies and evaluates functions then does all the workings in one
pass. Whatever else is asked of such a number raises an error, so no working is ever lost quietly.
"""

import operator
from collections.abc import Callable, Iterable
from itertools import repeat
from typing import Any


class Parted(TypeError):
    """The workings go different ways from here, and must be done one by one."""


def _arithmetic(operation: Callable[[Any, Any], float]) -> tuple[Any, Any]:
    def forward(self: "Nudged", other: Any) -> "Nudged":
        return Nudged(map(operation, *_abreast(self, other)))

    def reflected(self: "Nudged", other: Any) -> "Nudged":
        return Nudged(map(operation, repeat(float(other)), self.values))

    return forward, reflected


def _comparison(test: Callable[[Any, Any], bool]) -> Any:
    return lambda self, other: _agreed(map(test, *_abreast(self, other)))


class Nudged:
    """The first of its `values` is that of the steady working, in which nothing is nudged.

    So is that of any working past their end, whose nudge came later than this number.
    """

    __slots__ = ("values",)
    # It answers to `isinstance` as a float, but cannot be one, or `math` would take it silently.
    __class__ = float  # type: ignore[assignment]

    def __init__(self, values: Iterable[float]) -> None:
        self.values = list(values)

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv)
    __pow__, __rpow__ = _arithmetic(operator.pow)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)

    def __neg__(self) -> "Nudged":
        return Nudged(map(operator.neg, self.values))

    def __abs__(self) -> "Nudged":
        return Nudged(map(abs, self.values))

    def __bool__(self) -> bool:
        return _agreed(map(bool, self.values))

    def __float__(self) -> float:
        raise Parted


def with_nudge(number: Any, working: int, nudge: float) -> Nudged:
    """The number, moved in one more working. These are counted from 1, in the order they begin."""
    values = values_of(number)
    return Nudged(values + values[:1] * (working - len(values)) + [values[0] + nudge])


def values_of(number: Any) -> list[float]:
    return number.values if type(number) is Nudged else [float(number)]


def reach_of(number: Any) -> float:
    """How far all the nudges together could move it."""
    if type(number) is not Nudged:
        return 0.0
    steady = number.values[0]
    return sum([abs(value - steady) for value in number.values])


def in_each(work: Callable[..., float]) -> Callable[..., Any]:
    """A function of floats, made to take nudged numbers too."""

    def lifted(*numbers: Any) -> Any:
        if Nudged not in map(type, numbers):
            return work(*numbers)
        columns = list(map(values_of, numbers))
        count = max(map(len, columns))
        return Nudged(map(work, *(each + each[:1] * (count - len(each)) for each in columns)))

    return lifted


def _abreast(number: Nudged, other: Any) -> tuple[Iterable[float], Iterable[float]]:
    ours = number.values
    if type(other) is not Nudged:
        return ours, repeat(float(other))
    theirs = other.values
    more = len(ours) - len(theirs)
    return (ours, theirs + theirs[:1] * more) if more > 0 else (ours + ours[:1] * -more, theirs)


def _agreed(outcomes: Iterable[bool]) -> bool:
    outcome, *others = set(outcomes)
    if others:
        raise Parted
    return outcome
