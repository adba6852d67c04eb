"""Solving a system by triangular factors: A = LU, and Cholesky's A = LLᵀ."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.arithmetic import R, Real
from question_bank.maths.formulas import matrix
from question_bank.records.errors import MethodError
from question_bank.topics.linear_systems.methods.matrices import (
    Exact,
    Rows,
    check_symmetric,
    identity,
    order_of,
    transposed,
)
from question_bank.topics.linear_systems.methods.matrix_printing import (
    Board,
    subscripted,
    worked_sum,
)
from question_bank.topics.linear_systems.methods.row_operations import (
    Arithmetic,
    substitute,
)
from question_bank.topics.linear_systems.methods.row_printing import show_substitution

MULTIPLIER_SIGNS = Mistake(
    "signs of L's multipliers",
    "The entries of L have the wrong signs. L holds the multiples of the pivot rows that are "
    "subtracted, so that LU gives A again.",
)
NO_SQUARE_ROOT = Mistake(
    "square root left out",
    "You took no square root on the diagonal. Each diagonal entry of L is the square root of "
    "what is left of A's entry.",
)
NOT_DIVIDED = Mistake(
    "not divided by the diagonal",
    "Each entry below L's diagonal must be divided by the diagonal entry above it.",
)


class Factored(NamedTuple):
    L: Rows
    U: Rows
    y: Sequence[Real]
    x: Sequence[Real]


def doolittle(hand: Hand, A: Exact) -> tuple[Exact, Exact]:
    """A row of U, then a column of L, in turn. The first row of U needs no work."""
    n, sums = len(A), Arithmetic[Fraction](hand, given=A)
    keep = entry_keeper(hand, [(i, j) for i in range(1, n) for j in range(n)], ones_in_l=True)
    L, U = identity(n), identity(n)
    wrong_signs = hand.makes(MULTIPLIER_SIGNS)

    def left_of(i: int, j: int) -> Fraction:
        rest = A[i][j]
        for s in range(min(i, j)):
            rest = sums.less(rest, -L[i][s] if wrong_signs else L[i][s], U[s][j])
        return rest

    for k in range(n):
        for j in range(k, n):
            U[k][j] = keep(k, j, left_of(k, j)) if k else A[k][j]
        if not U[k][k]:
            raise MethodError(
                f"The pivot u{k + 1}{k + 1} is zero, so A is singular or needs its rows in "
                "another order. Gauss elimination interchanges rows, and will tell you which."
            )
        for i in range(k + 1, n):
            multiplier = left_of(i, k) / U[k][k]
            L[i][k] = keep(i, k, -multiplier if wrong_signs else multiplier)
    return hand.keep("L", L, exact=True), hand.keep("U", U, exact=True)


def show_doolittle(board: Board, A: Rows, L: Rows, U: Rows) -> None:
    n = len(A)
    board.page.say(
        "Put $A = LU$, with ones on the diagonal of $L$. The first row of $U$ is that of $A$. "
        "Comparing the other entries gives a column of $L$ and a row of $U$ in turn."
    )
    for k in range(n - 1):
        lines = []
        for i, j in [(i, k) for i in range(k + 1, n)] + [(k + 1, j) for j in range(k + 1, n)]:
            letter, divisor, result = ("l", U[j][j], L[i][j]) if i > j else ("u", 1, U[i][j])
            products = [(L[i][s], U[s][j]) for s in range(min(i, j))]
            name = f"{letter}_{{{i + 1}{j + 1}}}"
            lines += board.substitution(name, A[i][j], products, divisor, result)
        board.page.math(*lines)
    board.matrices(("L", L), ("U", U))


@method("lu", "LU decomposition", exact=True)
def lu(hand: Hand, A: Exact, b: list[Fraction] | None = None) -> Factored:
    order_of(A, b=b or A)
    L, U = doolittle(hand, A)
    return solve_by_factors(hand, L, U, b)


@lu.explained
def explain_lu(page: Page, factored: Factored, A: Exact, b: list[Fraction] | None) -> None:
    board = Board(page)
    show_doolittle(board, A, factored.L, factored.U)
    show_solution(board, factored, b, "U")


@method("cholesky", "Cholesky's method")
def cholesky(hand: Hand, A: list[list[float]], b: list[float] | None = None) -> Factored:
    """L is found a column at a time."""
    n = order_of(A, b=b or A)
    keep = entry_keeper(hand, [(i, j) for i in range(n) for j in range(i + 1)])
    check_symmetric(A)
    L = [[0.0] * n for _ in range(n)]
    for k in range(n):
        for i in range(k, n):
            rest = A[i][k] - sum(hand.write(L[i][s] * L[k][s]) for s in range(k))
            if i > k:
                entry = rest if hand.makes(NOT_DIVIDED) else rest / L[k][k]
            elif rest > 1e-14 * abs(A[k][k]):  # any less is the noise left by a singular matrix
                entry = rest if hand.makes(NO_SQUARE_ROOT) else math.sqrt(rest)
            else:
                raise MethodError(
                    f"A is not positive definite: l{k + 1}{k + 1} would be the square root of a "
                    "number that is not positive. Use lu or gauss instead."
                )
            L[i][k] = keep(i, k, entry)
    L = hand.keep("L", L, exact=True)
    return solve_by_factors(hand, L, hand.keep("U", transposed(L), exact=True), b)


@cholesky.explained
def explain_cholesky(page: Page, factored: Factored, A: Rows, b: list[float] | None) -> None:
    board, L = Board(page), factored.L
    page.say("Put $A = LL^T$ and compare entries, to find $L$ a column at a time.")
    for k, row in enumerate(L):
        name, squares = f"l_{{{k + 1}{k + 1}}}", [f"-{board.factor(v)}^2" for v in row[:k] if v]
        root = f"]^{{1/2}} = {board.number(row[k])}"
        lines = worked_sum(name, [board.number(A[k][k]), *squares], root, "[")
        for i in range(k + 1, len(L)):
            name, products = f"l_{{{i + 1}{k + 1}}}", zip(L[i][:k], row[:k], strict=True)
            lines += board.substitution(name, A[i][k], products, row[k], L[i][k])
        page.math(*lines)
    board.matrices(("L", L))
    show_solution(board, factored, b, "L^T")


def entry_keeper(
    hand: Hand, places: list[tuple[int, int]], *, ones_in_l: bool = False
) -> Callable[[int, int, R], R]:
    """`factors` lists the entries as they are found, and `factors_by_row` as one matrix has them.

    `factors_in_turn` has those of L and then those of U, as the sheet does.
    """
    found = count()
    in_turn = sorted(places, key=lambda at: at[0] < at[1] or (at[0] == at[1] and ones_in_l))

    def keep(i: int, j: int, value: R) -> R:
        value = hand.keep("factors_by_row", value, places.index((i, j)), exact=True)
        value = hand.keep("factors_in_turn", value, in_turn.index((i, j)), exact=True)
        return hand.keep("factors", value, next(found))

    return keep


def solve_by_factors(hand: Hand, L: list[list[R]], U: list[list[R]], b: list[R] | None) -> Factored:
    if b is None:
        return Factored(L, U, [], [])
    sums: Arithmetic[R] = Arithmetic(hand, given=[*L, *U, b])
    y = substitute(sums, L, b, lambda i, value: hand.keep("y", value, i), back=False)
    x = substitute(sums, U, y, lambda i, value: hand.keep("x", value, i), back=True)
    return Factored(L, U, y, x)


def show_solution(board: Board, factored: Factored, b: Sequence[Real] | None, upper: str) -> None:
    L, U, y, x = factored
    if b is None:
        show = board.number if board.page.places is None else board.page.answer
        rows = matrix([list(map(show, row)) for row in L])
        board.conclude(f"So $A = L{upper}$" + (f", with $L = {rows}$." if len(L) < 5 else "."))
        return
    names = subscripted("x", len(x))
    board.page.say("Solve $Ly = b$ by forward substitution.")
    show_substitution(board, L, b, subscripted("y", len(y)), y, back=False)
    board.page.say(f"Solve ${upper} x = y$ by back substitution.")
    show_substitution(board, U, y, names, x, back=True)
    board.conclude(f"So {board.equations(names, x)}.")


lu.asked(
    "system",
    'equations="10x+y+z=12; 2x+10y+z=13; x+y+5z=7"',
    also="doolittle lu-decomposition triangularisation",
    result="x L",
)
cholesky.asked("system", "A=4,2;2,5 b=6,7", result="x L")
