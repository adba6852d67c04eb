"""A system typed as its equations; and an iteration with no start, order or number of steps."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations

from question_bank.authoring.givens import LARGEST_MATRIX
from question_bank.authoring.values import entries
from question_bank.maths import numbers
from question_bank.maths.calculus import ZERO, differentiate, substitute
from question_bank.maths.evaluate import UNDEFINED
from question_bank.maths.expression import Binary, Expression, variables
from question_bank.maths.formulas import listed
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.precise import constant_value
from question_bank.records.errors import MethodError, Unreadable
from question_bank.solving.notation import letter
from question_bank.solving.request import Request, shown
from question_bank.solving.stopping import run_on, stop_when_right

Rows = Sequence[Sequence[float]]


def read(request: Request) -> None:
    request.rename("f", "equations")
    if not request.spare("equations"):
        return
    raw = request.given.pop("equations")
    lines = raw if isinstance(raw, list | tuple) else re.split(r"[;,\n]|\band\b", str(raw))
    try:
        names, rows = _coefficients([str(line) for line in lines if str(line).strip()])
    except Unreadable as cause:
        raise request.method.cannot_use("equations", cause) from None
    request.put("A", [row[:-1] for row in rows], "equations")
    request.put("b", [row[-1] for row in rows], "equations")
    request.unknowns = list(map(letter, names))


def _coefficients(lines: Sequence[str]) -> tuple[list[str], list[list[Fraction]]]:
    """The unknowns, and each equation's row with its right side last."""
    if len(lines) > LARGEST_MATRIX:
        raise Unreadable(f"there may be {LARGEST_MATRIX} at most")
    zeros = list(map(_moved_left, lines))
    names = sorted(frozenset().union(*map(variables, zeros)), key=_place)
    if not names or len(names) != len(lines):
        raise Unreadable(
            f"there must be one for each unknown, with semicolons between them, but there are "
            f"{len(lines)} for {listed(names) or 'no unknowns'}"
        )
    rows = []
    for line, zero in zip(lines, zeros, strict=True):
        try:
            slopes = [differentiate(zero, name) for name in names]
            if any(map(variables, slopes)):
                raise ValueError
            rest = substitute(zero, **dict.fromkeys(names, ZERO))
            rows.append([*map(constant_value, slopes), -constant_value(rest)])
        except (MethodError, *UNDEFINED):
            raise Unreadable(f"{line.strip()} is not linear") from None
    return names, rows


def _moved_left(line: str) -> Expression:
    if line.count("=") != 1:
        raise Unreadable(f"{line.strip()} must have one equals sign")
    left, right = (parse_expression(side, "") for side in line.split("="))
    return Binary("-", left, right)


def _place(name: str) -> tuple[bool, str, int]:
    """x, y and z come before w; and x2 before x10."""
    stem = name.rstrip("0123456789")
    return stem not in ("x", "y", "z"), stem, int(name[len(stem) :] or 0)


def choose(request: Request) -> None:
    if not request.has("A", "b"):
        return
    if request.lacks("x0"):
        zeros = [0] * len(request.read("A"))
        why = "No start is given, so start with every unknown at $0$."
        request.choose({"x0": zeros}, why, "Start with every unknown at $0$.")
    if request.lacks("steps"):
        _reorder(request)
        stop_when_right(request)
    if request.unknowns != list("xyz"[: len(request.unknowns)]):
        _answer_in_their_letters(request)


def _answer_in_their_letters(request: Request) -> None:
    names, found = request.unknowns, entries(request.method.result(request.values()))
    request.opening.append(f"The unknowns are taken in the order ${', '.join(names)}$.")
    if len(names) == len(found):
        exact, places = request.method.exact, request.decimals
        figures = [numbers.exact(v) if exact else numbers.fixed(v, places) for v in found]
        pairs = [f"${name} = {figure}$" for name, figure in zip(names, figures, strict=True)]
        request.closing.append(f"In the question's own letters, {listed(pairs)}.")


def _reorder(request: Request) -> None:
    A, b = request.read("A", list[list[Fraction]]), request.numbers("b")
    if not len(A) == len(A[0]) == len(b) or _is_dominant(A):
        return
    if request.works(steps=1) and "order" in request.values(steps=1):
        return  # the method does it for itself
    sizes = [[abs(float(entry)) for entry in row] for row in A]
    order = max(
        permutations(range(len(A))), key=lambda o: math.prod(sizes[i][j] for j, i in enumerate(o))
    )
    dominant = _is_dominant([A[i] for i in order])
    if list(order) == sorted(order) or (not dominant and run_on(request).doubt < 1):
        return
    places = ", ".join(str(i + 1) for i in order)
    request.choose(
        {"A": [A[i] for i in order], "b": [b[i] for i in order]},
        f"As they stand, the equations {'may' if dominant else 'do'} not converge. Take them in "
        f"the order ${places}$, which puts the largest coefficients on the diagonal.",
        f"Take the equations in the order ${places}$.",
    )


def _is_dominant(A: Rows) -> bool:
    return all(2 * abs(row[i]) > sum(map(abs, row)) for i, row in enumerate(A))


def choose_for_eigenvalue(request: Request) -> None:
    if request.lacks("x0") and request.has("A"):
        _choose_vector(request, len(request.read("A")))
    if request.lacks("steps"):
        stop_when_right(request)


def _choose_vector(request: Request, n: int) -> None:
    """A plain vector may have no part along the eigenvector wanted, and so lead to another."""
    plain = [[1] * n, *([int(i == j) for j in range(n)] for i in range(n))]
    start = plain[0]
    if request.takes("steps"):
        unlucky = run_on(request, x0=[math.sqrt(2 + i * math.pi) for i in range(n)])
        if unlucky.doubt < 1:
            limit = unlucky.results[-1][0]
            runs = ((x0, run_on(request, x0=x0)) for x0 in plain)
            near = 1e-3 * abs(limit) + unlucky.doubt
            good = (x0 for x0, r in runs if r.doubt < 1 and abs(r.results[-1][0] - limit) <= near)
            start = next(good, start)
        elif request.lacks("steps") and not request.asks:
            raise unlucky.fault or MethodError(
                f"{request.method.name} does not settle: two eigenvalues may share the largest "
                "size. Use eigen; or give x0 and steps, to see what it does."
            )
    vector = f"$({', '.join(map(shown, start))})^T$"
    why = "as is usual" if start is plain[0] else "since a vector of ones misses this eigenvalue"
    request.choose(
        {"x0": start}, f"No start is given, so take {vector}, {why}.", f"Start from {vector}."
    )
