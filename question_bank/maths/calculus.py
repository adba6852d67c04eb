"""Differentiation by the rules of a first course. SymPy would take milliseconds for each draw."""

from fractions import Fraction

from question_bank.maths.expression import (
    Binary,
    Call,
    Expression,
    Negative,
    Number,
    Symbol,
    variables,
)
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.tidy import tidy
from question_bank.records.errors import MethodError

ZERO, ONE = Number(Fraction(0)), Number(Fraction(1))
DERIVATIVES = {
    "sin": "cos(u)",
    "cos": "-sin(u)",
    "tan": "sec(u)^2",
    "sec": "sec(u) tan(u)",
    "cosec": "-cosec(u) cot(u)",
    "cot": "-cosec(u)^2",
    "asin": "1/sqrt(1 - u^2)",
    "acos": "-1/sqrt(1 - u^2)",
    "atan": "1/(1 + u^2)",
    "sinh": "cosh(u)",
    "cosh": "sinh(u)",
    "tanh": "1/cosh(u)^2",
    "sech": "-sech(u) tanh(u)",
    "cosech": "-cosech(u) coth(u)",
    "coth": "-cosech(u)^2",
    "asinh": "1/sqrt(u^2 + 1)",
    "acosh": "1/sqrt(u^2 - 1)",
    "atanh": "1/(1 - u^2)",
    "exp": "exp(u)",
    "ln": "1/u",
    "log10": "1/(u ln(10))",
    "log2": "1/(u ln(2))",
    "sqrt": "1/(2 sqrt(u))",
    "cbrt": "1/(3 cbrt(u)^2)",
    "abs": "u/abs(u)",
}


def differentiate(expression: Expression, name: str = "x") -> Expression:
    """The partial derivative with respect to one variable, tidied."""
    return tidy(_slope(expression, name))


def substitute(node: Expression, **values: Expression) -> Expression:
    if isinstance(node, Symbol):
        return values.get(node.name, node)
    if isinstance(node, Negative):
        return Negative(substitute(node.operand, **values))
    if isinstance(node, Call):
        return Call(node.function, substitute(node.argument, **values))
    if isinstance(node, Binary):
        left, right = substitute(node.left, **values), substitute(node.right, **values)
        return Binary(node.operator, left, right)
    return node


def _slope(node: Expression, name: str) -> Expression:
    if isinstance(node, Number) or name not in variables(node):
        return ZERO
    if isinstance(node, Symbol):
        return ONE
    if isinstance(node, Negative):
        return Negative(_slope(node.operand, name))
    if isinstance(node, Call):
        if node.function not in DERIVATIVES:
            raise MethodError(f"The function cannot be differentiated: it has a {node.function}.")
        outer = substitute(parse_expression(DERIVATIVES[node.function]), u=node.argument)
        return Binary("*", _slope(node.argument, name), outer)
    u, v = node.left, node.right
    du, dv = _slope(u, name), _slope(v, name)
    if node.operator in "+-":
        return Binary(node.operator, du, dv)
    if node.operator == "*":
        rule = "p v + u q"
    elif node.operator == "/":
        rule = "p/v" if dv is ZERO else "(p v - u q)/v^2"
    else:
        rule = "v p u^(v - 1)" if dv is ZERO else "u^v (q ln(u) + v p/u)"
    return substitute(parse_expression(rule), u=u, v=v, p=du, q=dv)
