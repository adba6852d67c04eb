"""Crout's method: A = LU, with the ones on U's diagonal."""

from fractions import Fraction

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.records.errors import MethodError
from question_bank.topics.linear_systems.methods.factors import (
    Factored,
    entry_keeper,
    show_solution,
    solve_by_factors,
)
from question_bank.topics.linear_systems.methods.matrices import Exact, identity, order_of
from question_bank.topics.linear_systems.methods.matrix_printing import Board
from question_bank.topics.linear_systems.methods.row_operations import Arithmetic

DOOLITTLE_FOR_CROUT = Mistake(
    "Doolittle's factors for Crout's",
    "You divided the columns of L by the pivots. In Crout's form the ones are on U's diagonal, so "
    "divide the rows of U.",
)


@method("crout", "Crout's method", exact=True)
def crout(hand: Hand, A: Exact, b: list[Fraction] | None = None) -> Factored:
    """A column of L, then a row of U, in turn. The first column of L needs no work."""
    n, sums = order_of(A, b=b or A), Arithmetic[Fraction](hand, given=A)
    keep = entry_keeper(hand, [(i, j) for i in range(n) for j in range(1, n)])
    L, U = identity(n), identity(n)
    other_form = hand.makes(DOOLITTLE_FOR_CROUT)

    def left_of(i: int, j: int) -> Fraction:
        rest = A[i][j]
        for s in range(min(i, j)):
            rest = sums.less(rest, L[i][s], U[s][j])
        return rest

    for k in range(n):
        pivot = keep(k, k, left_of(k, k)) if k else A[0][0]
        if not pivot:
            raise MethodError(
                f"The pivot l{k + 1}{k + 1} is zero, so A is singular or needs its rows in "
                "another order. Gauss elimination interchanges rows, and will tell you which."
            )
        L[k][k], U[k][k] = (U[k][k], pivot) if other_form else (pivot, U[k][k])
        for i in range(k + 1, n):
            entry = left_of(i, k) / U[k][k]
            L[i][k] = keep(i, k, entry) if k else entry
        for j in range(k + 1, n):
            U[k][j] = keep(k, j, left_of(k, j) / L[k][k])
    return solve_by_factors(hand, hand.keep("L", L, exact=True), hand.keep("U", U, exact=True), b)


@crout.explained
def explain_crout(page: Page, factored: Factored, A: Exact, b: list[Fraction] | None) -> None:
    board, (L, U, _, _), n = Board(page), factored, len(A)
    page.say(
        "Put $A = LU$, with ones on the diagonal of $U$. The first column of $L$ is that of $A$. "
        "Comparing the other entries gives a row of $U$ and a column of $L$ in turn."
    )
    for k in range(n - 1):
        lines = []
        for i, j in [(k, j) for j in range(k + 1, n)] + [(i, k + 1) for i in range(k + 1, n)]:
            letter, divisor, result = ("u", L[i][i], U[i][j]) if i < j else ("l", 1, L[i][j])
            products = [(L[i][s], U[s][j]) for s in range(min(i, j))]
            name = f"{letter}_{{{i + 1}{j + 1}}}"
            lines += board.substitution(name, A[i][j], products, divisor, result)
        page.math(*lines)
    board.matrices(("L", L), ("U", U))
    show_solution(board, factored, b, "U")


crout.asked("system", 'equations="2x+y+4z=12; 8x-3y+2z=20; 4x+11y-z=33"', result="x L")
