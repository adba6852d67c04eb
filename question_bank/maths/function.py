"""A function of x, or of x, y and dy, that can be evaluated, differentiated and printed."""

import math
from collections.abc import Callable
from functools import cached_property, lru_cache

from question_bank.maths.calculus import differentiate
from question_bank.maths.evaluate import CALCULATOR, UNDEFINED, Compiled, Keys, compile_expression
from question_bank.maths.expression import Call, Expression, parts, variables
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.nudged import Parted, in_each
from question_bank.maths.printing import as_math, as_text
from question_bank.maths.tidy import tidy
from question_bank.records.errors import MethodError

NAMES = ("x", "y", "dy")


class Function:
    """Make one with `function("x^3 - 2x - 5")`. Arguments come in the order x, y, dy."""

    def __init__(self, expression: Expression, keys: Keys = CALCULATOR) -> None:
        self.expression = expression
        self._keys = keys
        self._derivatives: dict[str, Function] = {}

    def __call__(self, *at: float) -> float:
        try:
            if math.isfinite(value := self._whole(at)):
                return value
        except UNDEFINED as fault:
            raise self._undefined(at, fault) from None
        except Parted:
            return in_each(self)(*at)  # type: ignore[no-any-return]
        raise self._undefined(at, OverflowError())

    def piecemeal(self, write: Callable[[float], float], *at: float) -> float:
        """The value got by writing down each power, product and function value on the way."""
        try:
            return self._pieces((*at, write))
        except UNDEFINED as fault:
            raise self._undefined(at, fault) from None

    def derivative(self, name: str = "x") -> "Function":
        if name not in self._derivatives:
            self._derivatives[name] = Function(differentiate(self.expression, name))
        return self._derivatives[name]

    def at(self, *shown: str) -> str:
        """Mathematics with these figures or names in place of x, y and dy."""
        return as_math(self.expression, dict(zip(NAMES, shown, strict=False)))

    @cached_property
    def math(self) -> str:
        return as_math(self.expression)

    @cached_property
    def text(self) -> str:
        return as_text(self.expression)

    @cached_property
    def variables(self) -> frozenset[str]:
        return variables(self.expression)

    @cached_property
    def calls(self) -> frozenset[str]:
        """The calculator keys that it needs, such as `sin` and `ln`."""
        return frozenset(p.function for p in parts(self.expression) if isinstance(p, Call))

    @cached_property
    def _whole(self) -> Compiled:
        return compile_expression(self.expression, NAMES, self._keys)

    @cached_property
    def _pieces(self) -> Compiled:
        return compile_expression(self.expression, NAMES, self._keys, piecemeal=True)

    def _undefined(self, at: tuple[float, ...], fault: Exception) -> MethodError:
        point = ", ".join(f"{n} = {float(v):.6g}" for n, v in zip(NAMES, at, strict=False))
        if isinstance(fault, OverflowError):
            return MethodError(f"{self.text} is too large to work out at {point}: it diverges.")
        return MethodError(f"{self.text} has no value at {point}, which is outside its domain.")


@lru_cache(maxsize=4096)
def function(text: str) -> Function:
    """Read and tidy a function, so that `1x^2 + -3x + 0` prints as x² − 3x."""
    return Function(tidy(parse_expression(text, capitals="")))
