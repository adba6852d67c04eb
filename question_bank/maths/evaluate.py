"""Turns an expression into a Python callable, out of closures: no text is ever run."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from question_bank.maths.expression import Binary, Call, Expression, Negative, Number, Symbol
from question_bank.maths.nudged import in_each

Keys = Mapping[str, Callable[[float], float]]
Compiled = Callable[[Sequence[Any]], float]
UNDEFINED = (ValueError, ZeroDivisionError, OverflowError)


def _factorial(value: float) -> float:
    if value < 0 or value != int(value):
        raise ValueError("a factorial needs a whole number")
    return float(math.factorial(int(min(value, 171))))  # 171! overflows, as any larger one would


# The keys of a scientific calculator, set to radians.
CALCULATOR: Keys = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "sec": lambda x: 1 / math.cos(x),
    "cosec": lambda x: 1 / math.sin(x),
    "cot": lambda x: 1 / math.tan(x),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "sech": lambda x: 1 / math.cosh(x),
    "cosech": lambda x: 1 / math.sinh(x),
    "coth": lambda x: 1 / math.tanh(x),
    "asinh": math.asinh,
    "acosh": math.acosh,
    "atanh": math.atanh,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "log2": math.log2,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "abs": abs,
    "factorial": _factorial,
}


def compile_expression(
    expression: Expression,
    names: Sequence[str],
    keys: Keys = CALCULATOR,
    *,
    piecemeal: bool = False,
) -> Compiled:
    """A callable that takes the values of `names`, as one sequence, and may raise UNDEFINED.

    With `piecemeal` the sequence ends with a rounding function. It is applied to each power,
    product and function value, as by someone who writes them down before adding. What it
    gives back may be `Nudged`.
    """
    power = in_each(math.pow) if piecemeal else math.pow

    def build(node: Expression) -> Compiled:
        if isinstance(node, Number):
            number = float(node.value)
            return lambda _: number
        if isinstance(node, Symbol):
            if node.name not in names:
                constant = {"pi": math.pi, "e": math.e}[node.name]
                return lambda _: constant
            index = names.index(node.name)
            return lambda at: at[index]
        if isinstance(node, Negative):
            operand = build(node.operand)
            return lambda at: -operand(at)
        if isinstance(node, Call):
            key, argument = keys[node.function], build(node.argument)
            key = in_each(key) if piecemeal else key
            return written(lambda at: key(argument(at)))
        joined = _join(node, build(node.left), build(node.right), power)
        return joined if node.operator in "+-" else written(joined)

    def written(piece: Compiled) -> Compiled:
        return (lambda at: at[-1](piece(at))) if piecemeal else piece

    return build(expression)


def _join(node: Binary, left: Compiled, right: Compiled, power: Callable[..., float]) -> Compiled:
    match node.operator:
        case "+":
            return lambda at: left(at) + right(at)
        case "-":
            return lambda at: left(at) - right(at)
        case "*":
            return lambda at: left(at) * right(at)
        case "/":
            return lambda at: left(at) / right(at)
        case "^":
            return lambda at: power(left(at), right(at))


def value_of(expression: Expression, **at: float) -> float:
    """The expression's value at one point. Raises one of UNDEFINED where it has none."""
    value = compile_expression(expression, tuple(at))(tuple(at.values()))
    if not math.isfinite(value):
        raise OverflowError("the value is too large")
    return value
