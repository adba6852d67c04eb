"""Puts f(x) = 0 in a form x = φ(x) whose iteration converges."""

from collections.abc import Iterator
from contextlib import suppress

from question_bank.maths.arithmetic import to_figures
from question_bank.maths.expansion import as_term, expanded
from question_bank.maths.expression import Symbol
from question_bank.maths.function import Function, function
from question_bank.maths.numbers import typed
from question_bank.maths.printing import as_text
from question_bank.records.errors import MethodError, Unreadable

BRISK = 0.5  # a slope with which a textbook would be content


def rearranged(f: Function, root: float) -> Function:
    """Solved for one of its powers of x if that will do, and otherwise x − f(x)/m."""
    slopes = {}
    for text in _solved_for_powers(f, root):
        with suppress(MethodError, Unreadable):
            if abs((phi := function(text))(root) - root) < 1e-6:
                slopes[phi] = abs(phi.derivative()(root))
    if slopes and min(slopes.values()) < BRISK:
        return min(slopes, key=slopes.__getitem__)
    if abs(slope := f.derivative()(root)) < 1e-6:
        raise MethodError(f"{f.text} has a multiple root, which this cannot reach. Use newton.")
    return function(f"x - ({f.text})/({typed(to_figures(slope, 1))})")


def _solved_for_powers(f: Function, root: float) -> Iterator[str]:
    for powers, coefficient in expanded(f.expression).items():
        n = dict(powers).get(Symbol("x"))
        if len(powers) == 1 and n is not None:
            term = as_text(as_term(powers, coefficient))
            others = f"({term}) - ({f.text})" if coefficient > 0 else f"({f.text}) - ({term})"
            rest = f"({others})/({abs(coefficient)})"
            forms = {1: rest, 2: f"{'-' * (root < 0)}sqrt({rest})", 3: f"cbrt({rest})"}
            yield forms[int(n)] if n in forms else f"({rest})^(1/({n}))"
