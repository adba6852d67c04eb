"""Working in which one figure is miscopied: a given, or anything that is written down."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from question_bank.authoring.hand import FIGURES, Hand, Rounding, unrounded
from question_bank.authoring.method import Givens
from question_bank.authoring.values import Value
from question_bank.maths.arithmetic import Real
from question_bank.maths.expression import Binary, Call, Expression, Negative, Number
from question_bank.maths.function import Function
from question_bank.maths.polynomial import Polynomial


class Copier:
    """Lists the figures that it copies, and alters the one at `place`."""

    def __init__(self, place: int = -1, change: float = 0.0) -> None:
        self.figures: list[Real] = []
        self._place, self._change = place, change

    def __call__(self, figure: Real) -> Real:
        self.figures.append(figure)
        if len(self.figures) - 1 != self._place:
            return figure
        exactly = Fraction(round(self._change * 1e12), 10**12)
        return figure + (self._change if type(figure) is float else exactly)


Copy = Callable[[Any], Any]


class Slipping(Hand):
    """Copies every figure that is written down, exact ones too."""

    def __init__(self, copy: Copy, write: Rounding = unrounded) -> None:
        self._copy = copy
        super().__init__(lambda figure: copy(write(figure)), write)

    def _onward(self, name: str, value: Value, exact: bool) -> Value:
        value = super()._onward(name, value, exact)
        return value if isinstance(value, list) else _copied(value, self._copy)


def copied_givens(given: Givens, copy: Copy) -> Givens:
    """Counts, such as the number of steps, stay as they are. So do a formula's powers."""
    return {name: _copied(value, copy) for name, value in given.items()}


def _copied(value: Value, copy: Copy) -> Value:
    if type(value) in FIGURES:
        return copy(value)
    if isinstance(value, list):
        return [_copied(item, copy) for item in value]
    if isinstance(value, Polynomial):
        return Polynomial(map(copy, value.coefficients))
    if isinstance(value, Function):
        formula = _copied_formula(value.expression, copy)
        return value if formula == value.expression else Function(formula)
    return value


def _copied_formula(node: Expression, copy: Copy) -> Expression:
    if isinstance(node, Number):
        return Number(copy(node.value), node.places)
    if isinstance(node, Negative):
        return Negative(_copied_formula(node.operand, copy))
    if isinstance(node, Call):
        return Call(node.function, _copied_formula(node.argument, copy))
    if isinstance(node, Binary):
        left = _copied_formula(node.left, copy)
        right = node.right if node.operator == "^" else _copied_formula(node.right, copy)
        return Binary(node.operator, left, right)
    return node
