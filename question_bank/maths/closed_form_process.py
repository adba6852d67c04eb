"""The program that `closed_form` runs: it reads each integral, and writes the result or a cause."""

import operator
import pickle
import sys
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from typing import Any

import sympy

from question_bank.maths.expansion import as_term, has_too_many_digits, product_of
from question_bank.maths.expression import (
    FUNCTIONS,
    Binary,
    Call,
    Expression,
    Negative,
    Number,
    Symbol,
)
from question_bank.maths.tidy import tidy
from question_bank.records.errors import MethodError

MOST_OPERATIONS = 250
X = sympy.Symbol("x", real=True)
_SYMBOLS = {"x": X, "pi": sympy.pi, "e": sympy.E}
_SYMPY_NAMES = {"ln": "log", "cosec": "csc", "cosech": "csch", "abs": "Abs"}
_BASES = {"log10": 10, "log2": 2}
_CALLS = {n: getattr(sympy, _SYMPY_NAMES.get(n, n)) for n in FUNCTIONS if n not in _BASES}
_OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}
_NO_CLOSED_FORM = "no closed form was found for it in elementary functions"
_TOO_LONG = f"it has more than {MOST_OPERATIONS} operations, or its numbers are too long"


def integrate(integrand: Expression, x0: Fraction, y0: Fraction) -> Expression:
    start = sympy.Rational(x0)
    primitive = sympy.integrate(sympy.expand(_to_sympy(integrand)), X)
    if primitive.has(sympy.Integral, sympy.Piecewise, sympy.I):
        raise MethodError(_NO_CLOSED_FORM)
    # SymPy gives ln(x − 1) even where x < 1. It differs from ln(1 − x) by a constant.
    primitive = primitive.replace(
        sympy.log, lambda u: sympy.log(-u if u.subs(X, start).is_negative else u)
    )
    at_start = primitive.subs(X, start)
    if at_start.is_real is False or at_start is sympy.nan:
        raise MethodError("it has no real value at the lower limit")
    result = sympy.expand(sympy.Rational(y0) + primitive - at_start, log=False)
    if sympy.count_ops(result) > MOST_OPERATIONS:
        raise MethodError(_TOO_LONG)
    return tidy(_from_sympy(result))


def _to_sympy(node: Expression) -> Any:
    if isinstance(node, Number):
        return sympy.Rational(node.value)
    if isinstance(node, Symbol):
        return _SYMBOLS[node.name]
    if isinstance(node, Negative):
        return -_to_sympy(node.operand)
    if isinstance(node, Binary):
        return _OPERATORS[node.operator](_to_sympy(node.left), _to_sympy(node.right))
    argument = _to_sympy(node.argument)
    if node.function == "cbrt":
        return sympy.real_root(argument, 3)  # as a calculator takes it
    if node.function in _BASES:
        return sympy.log(argument, _BASES[node.function])
    return _CALLS[node.function](argument)


def _from_sympy(node: Any) -> Expression:
    if node.is_Rational:
        number = Fraction(node.p, node.q)
        if has_too_many_digits(number):
            raise MethodError(_TOO_LONG)
        return as_term((), number)
    if node.is_Add:
        terms = map(_from_sympy, node.as_ordered_terms(order="rev-lex"))
        return reduce(lambda left, right: Binary("+", left, right), terms)
    if node.is_Mul:
        return product_of(list(map(_from_sympy, node.args)))
    if node.is_Pow:
        base = _from_sympy(node.base)
        root = node.exp == sympy.S.Half
        return Call("sqrt", base) if root else Binary("^", base, _from_sympy(node.exp))
    for name, symbol in _SYMBOLS.items():
        if node == symbol:
            return Symbol(name)
    for name, call in _CALLS.items():
        if node.func is call:
            return Call(name, _from_sympy(node.args[0]))
    raise MethodError(_NO_CLOSED_FORM)


def _answer(integrand: Expression, x0: Fraction, y0: Fraction) -> Expression | str:
    try:
        return integrate(integrand, x0, y0)
    except MethodError as cause:
        return str(cause)
    except Exception as fault:  # SymPy has faults of every type
        return f"no closed form was found for it, as SymPy failed ({repr(fault)[:100]})"


def main() -> None:
    """Until its input is closed. The first byte says that it is ready."""
    out = sys.stdout.buffer
    out.write(b"\n")
    with suppress(EOFError):
        while True:
            out.flush()
            pickle.dump(_answer(*pickle.load(sys.stdin.buffer)), out)


if __name__ == "__main__":
    main()
