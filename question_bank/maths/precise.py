"""Works an expression out to as many digits as it takes to tell a small value from none."""

import math
import operator
import threading
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any

from question_bank.maths.expression import Call, Expression, Negative, Number, Symbol
from question_bank.maths.rational import NotRational, as_ratio

Point = Mapping[str, Fraction]

SPARE_BITS = 256
_WIDEST_SPAN = 2400  # bits, from the largest figure in the working to the smallest
_LARGEST_ARGUMENT = 2000  # of a factorial or an exponential, which would pass that span
_MPMATH_NAMES = {"cosec": "csc", "cosech": "csch", "abs": "fabs"}
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_own = threading.local()  # mpmath's precision is a setting, which threads must not share


class Working:
    """Arithmetic to so many bits, which notes how large and how small its figures have been.

    `value` raises one of `evaluate.UNDEFINED` where there is no real value, or none within reach.
    """

    def __init__(self, bits: int = SPARE_BITS) -> None:
        if not hasattr(_own, "context"):
            from mpmath import MPContext

            _own.context = MPContext()
        self._mp, self._bits = _own.context, bits
        self._largest = self._smallest = 0

    @property
    def bits_needed(self) -> int:
        """Enough that the smallest figure, even squared, is not lost beside the largest."""
        return SPARE_BITS + 2 * (self._largest - self._smallest)

    def value(self, node: Expression, at: Point) -> Fraction:
        self._mp.prec = self._bits
        sign, digits, power, _ = self._checked(node, at)._mpf_
        return (-1 if sign else 1) * int(digits) * Fraction(2) ** int(power)

    def _checked(self, node: Expression, at: Point) -> Any:
        value = self._worked(node, at)
        if not isinstance(value, self._mp.mpf) or not self._mp.isfinite(value):
            raise ValueError("it has no real value")
        if value:
            size = self._mp.mag(value)
            self._largest, self._smallest = max(self._largest, size), min(self._smallest, size)
            if self._bits == SPARE_BITS and self._largest - self._smallest > _WIDEST_SPAN:
                raise OverflowError("its figures are too far apart")
        return value

    def _worked(self, node: Expression, at: Point) -> Any:
        mp = self._mp
        if isinstance(node, Symbol) and node.name not in at:
            return +{"pi": mp.pi, "e": mp.e}[node.name]
        if isinstance(node, Number | Symbol):
            exact = node.value if isinstance(node, Number) else at[node.name]
            return mp.mpf(exact.numerator) / exact.denominator
        if isinstance(node, Negative):
            return -self._checked(node.operand, at)
        if isinstance(node, Call):
            return self._called(node.function, self._checked(node.argument, at))
        left, right = self._checked(node.left, at), self._checked(node.right, at)
        if node.operator != "^":
            return _OPERATORS[node.operator](left, right)
        if left and abs(right) * max(1, abs(mp.mag(left))) > 10**9:
            raise OverflowError("the power is too large")
        return left**right

    def _called(self, name: str, argument: Any) -> Any:
        mp = self._mp
        grows = name in ("exp", "factorial") or (name[0] != "a" and name[-1] == "h")
        if grows and abs(argument) > _LARGEST_ARGUMENT:
            raise OverflowError("the argument is too large")
        if name == "factorial":
            whole = int(mp.nint(argument))
            if abs(argument - whole) > mp.ldexp(1, -self._bits // 2):
                raise ValueError("a factorial needs a whole number")
            return mp.mpf(math.factorial(whole))
        if name == "cbrt":  # as a calculator takes it
            return mp.sign(argument) * mp.cbrt(abs(argument))
        if name == "log2":
            return mp.log(argument, 2)
        return getattr(mp, _MPMATH_NAMES.get(name, name))(argument)


def settled_value(node: Expression, at: Point) -> Fraction:
    """The value to 70 digits or so, and exactly 0 where nothing but rounding is left of it."""
    trial = Working()
    trial.value(node, at)
    rough = Working(trial.bits_needed).value(node, at)
    if not rough:
        return rough
    # What rounding leaves behind shrinks when more digits are kept. A true value stays.
    fine = Working(trial.bits_needed + SPARE_BITS).value(node, at)
    return Fraction(0) if abs(fine) * 2**32 < abs(rough) else fine


def constant_value(node: Expression) -> Fraction:
    """Of an expression with no variable: exact if it is rational, and otherwise very close."""
    with suppress(NotRational):
        if (exact := as_ratio(node).constant()) is not None:
            return exact
    return settled_value(node, {})
