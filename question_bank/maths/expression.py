"""The tree that typed mathematics is read into."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Literal

from msgspec import Struct

CONSTANTS = ("pi", "e")
FUNCTIONS = (
    *("sin", "cos", "tan", "sec", "cosec", "cot", "asin", "acos", "atan"),
    *("sinh", "cosh", "tanh", "sech", "cosech", "coth", "asinh", "acosh", "atanh"),
    *("exp", "ln", "log10", "log2", "sqrt", "cbrt", "abs", "factorial"),
)


class Number(Struct, frozen=True):
    value: Fraction
    places: int = 0  # the decimals it was written with; 0 for a whole number or a fraction


class Symbol(Struct, frozen=True):
    """A constant, or a variable: `x`, `dy`, `λ`, or with a subscript, `y0`, `x_n`, `x_{n+1}`."""

    name: str


class Negative(Struct, frozen=True):
    operand: "Expression"


class Binary(Struct, frozen=True):
    operator: Literal["+", "-", "*", "/", "^"]
    left: "Expression"
    right: "Expression"


class Call(Struct, frozen=True):
    function: str  # one of FUNCTIONS
    argument: "Expression"


Expression = Number | Symbol | Negative | Binary | Call


def parts(expression: Expression) -> Iterator[Expression]:
    """The expression and everything inside it."""
    waiting = [expression]
    while waiting:
        part = waiting.pop()
        yield part
        if isinstance(part, Binary):
            waiting += (part.right, part.left)
        elif isinstance(part, Call):
            waiting.append(part.argument)
        elif isinstance(part, Negative):
            waiting.append(part.operand)


def variables(expression: Expression) -> frozenset[str]:
    names = (part.name for part in parts(expression) if isinstance(part, Symbol))
    return frozenset(names).difference(CONSTANTS)
