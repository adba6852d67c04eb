"""A function whose value is stated where its formula has none: `sin(x)/x; f(0) = 1`."""

import re
from collections.abc import Callable, Mapping

from question_bank.maths.expression import Expression
from question_bank.maths.function import Function, function
from question_bank.maths.numbers import typed
from question_bank.maths.typed import read_number
from question_bank.records.errors import Unreadable

PATCH = re.compile(r"[;,] *f\(([^=;]+)\) *=([^;,]+)")
SAME_POINT = 1e-11


class Patched(Function):
    def __init__(self, expression: Expression, patches: Mapping[float, float]) -> None:
        super().__init__(expression)
        self._patches = patches
        stated = (f"f({typed(x)}) = {typed(y)}" for x, y in patches.items())
        self.typed = "; ".join([self.text, *stated])

    def __call__(self, *at: float) -> float:
        stated = self._stated(at[0])
        return super().__call__(*at) if stated is None else stated

    def piecemeal(self, write: Callable[[float], float], *at: float) -> float:
        stated = self._stated(at[0])
        return super().piecemeal(write, *at) if stated is None else stated

    def _stated(self, x: float) -> float | None:
        return next((y for at, y in self._patches.items() if abs(x - at) < SAME_POINT), None)


def patched_function(text: str) -> Function:
    """An ordinary function, if no value is stated."""
    if not (first := PATCH.search(text)):
        return function(text)
    if PATCH.sub("", text[first.start() :]).strip():
        raise Unreadable("write each stated value like this: sin(x)/x; f(0) = 1")
    patches = {_number(x): _number(y) for x, y in PATCH.findall(text)}
    return Patched(function(text[: first.start()]).expression, patches)


def _number(text: str) -> float:
    return float(read_number(text, False).value)
