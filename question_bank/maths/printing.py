"""An expression as it is typed, and as mathematics for a page."""

import re
from collections.abc import Mapping

from question_bank.maths.expression import Binary, Call, Expression, Negative, Number, Symbol
from question_bank.maths.formulas import bracketed
from question_bank.maths.numbers import fixed

SUM, PRODUCT, POWER, ATOM = range(4)
_BINDING = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}
_SYMBOLS = {"pi": "\\pi ", "dy": "y'"}
_NAMES = {
    "log10": "\\log_{10}",
    "log2": "\\log_{2}",
    **{name: f"\\operatorname{{{name}}}" for name in ("cosec", "sech", "cosech")},
    **{f"a{name}": f"\\{name}^{{-1}}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
}
_ENCLOSING = {
    "sqrt": "\\sqrt{{{}}}",
    "cbrt": "\\sqrt[3]{{{}}}",
    "abs": "\\left|{}\\right|",
}


def _binding(node: Expression) -> int:
    if isinstance(node, Binary):
        return _BINDING[node.operator]
    return SUM if isinstance(node, Negative) else ATOM


def _without_minus(node: Expression) -> Expression | None:
    """A typed -3x is read as (-3)x. This gives 3x, so that no brackets need be printed."""
    if isinstance(node, Negative):
        return node.operand
    if isinstance(node, Binary) and node.operator in "*/" and (left := _without_minus(node.left)):
        return Binary(node.operator, left, node.right)
    return None


def as_text(node: Expression, least: int = SUM) -> str:
    """`x^3 - 2*x - 5`, which our grammar and most other programs can read."""
    if _binding(node) < least:
        return f"({as_text(node)})"
    if isinstance(node, Number):
        return fixed(node.value, node.places)
    if isinstance(node, Symbol):
        return node.name
    if isinstance(node, Negative):
        return f"-{as_text(node.operand, PRODUCT)}"
    if isinstance(node, Call):
        argument = as_text(node.argument)
        return f"({argument})!" if node.function == "factorial" else f"{node.function}({argument})"
    binding = _BINDING[node.operator]
    left = as_text(node.left, ATOM if binding == POWER else binding)
    operator = f" {node.operator} " if binding == SUM else node.operator
    return left + operator + as_text(node.right, binding + 1)


def as_math(node: Expression, values: Mapping[str, str] | None = None) -> str:
    """`values` puts mathematics in place of variables: a figure, or another name such as `x_n`."""
    return _Printer(values or {}).math(node)


class _Printer:
    def __init__(self, values: Mapping[str, str], in_index: bool = False) -> None:
        self.values = values
        self.in_index = in_index  # where a built-up fraction would be too small to read

    def math(self, node: Expression, least: int = SUM) -> str:
        if isinstance(node, Symbol):
            return self.symbol(node.name, least)
        if _binding(node) < least:
            return bracketed(self.math(node))
        if isinstance(node, Number):
            return fixed(node.value, node.places)
        if isinstance(node, Negative):
            return f"-{self.term(node.operand)}"
        if least == SUM and (unsigned := _without_minus(node)):
            return f"-{self.term(unsigned)}"
        if isinstance(node, Call):
            return bracketed(self.call(node)) if least == ATOM else self.call(node)
        if node.operator in "+-":
            return f"{self.math(node.left)} {node.operator} {self.term(node.right)}"
        if node.operator == "*":
            return self.product(node)
        if node.operator == "^":
            return self.power(node)
        if self.in_index:
            return f"{self.math(node.left, PRODUCT)}/{self.math(node.right, POWER)}"
        return f"\\frac{{{self.math(node.left)}}}{{{self.math(node.right)}}}"

    def symbol(self, name: str, least: int) -> str:
        shown = self.values.get(name)
        if shown is None:
            shown = _SYMBOLS.get(name) or re.sub(r"(?<=^.)(\d+)", r"_{\1}", name)
        simple = re.fullmatch(r"\\?(?:[^\W\d_]|∇)+ ?(_\w|_\{[^{}]*\})?", shown)
        derivative = re.fullmatch(r"y('+|\^\{\(\d+\)\})", shown)
        if least == SUM or simple or (derivative and least < ATOM):
            return shown
        return bracketed(shown)

    def term(self, node: Expression) -> str:
        """What follows a plus or a minus. A positive figure needs no brackets there."""
        if isinstance(node, Symbol) and re.fullmatch(r"[\d.]+", self.values.get(node.name, "")):
            return self.values[node.name]
        return self.math(node, PRODUCT)

    def product(self, node: Binary) -> str:
        left, right = self.math(node.left, PRODUCT), self.math(node.right, PRODUCT)
        if right[0].isdigit() or right.startswith("\\frac"):
            return f"{left} \\times {right}"
        return f"{left} {right}" if "\\" in left else left + right

    def power(self, node: Binary) -> str:
        index = self.index(node.right)
        base = node.left
        if not isinstance(base, Call):
            return f"{self.math(base, ATOM)}^{{{index}}}"
        if index.isdigit() and base.function in ("sin", "cos", "tan", "sec", "cosec", "cot"):
            return self.call(base, f"^{{{index}}}")
        return f"{bracketed(self.call(base))}^{{{index}}}"

    def index(self, node: Expression) -> str:
        return _Printer(self.values, in_index=True).math(node)

    def call(self, node: Call, index: str = "") -> str:
        if node.function == "exp":
            return f"e^{{{self.index(node.argument)}}}"
        argument = self.math(node.argument)
        if node.function == "factorial":
            return f"{self.math(node.argument, ATOM)}!"
        if node.function in _ENCLOSING:
            return _ENCLOSING[node.function].format(argument)
        name = _NAMES.get(node.function, f"\\{node.function}") + index
        bare = re.fullmatch(r"\d+|\d*[a-z](_\w|_\{[^{}]*\})?", argument)
        return f"{name} {argument}" if bare else name + bracketed(argument)
