"""The characteristic polynomial of a symmetric tridiagonal matrix, by its recurrence."""

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import added, combination
from question_bank.maths.polynomial import Polynomial, X
from question_bank.records.errors import MethodError
from question_bank.topics.eigenvalues.methods.eigen import eigenspaces, show_eigenspaces
from question_bank.topics.eigenvalues.methods.factorising import in_brackets
from question_bank.topics.eigenvalues.methods.roots_and_vectors import Eigenspace
from question_bank.topics.linear_systems.methods.matrices import (
    Exact,
    check_symmetric,
    is_rough,
    order_of,
    without_noise,
)
from question_bank.topics.linear_systems.methods.matrix_printing import LINE, Board, width

NOT_SQUARED = Mistake(
    "off-diagonal entry not squared",
    "The entry beside the diagonal was not squared. It stands twice in the determinant.",
)
TERM_ADDED = Mistake(
    "last term of the recurrence added",
    "You added the term with the squared entry. The recurrence subtracts it.",
)


@method("tridiagonal-polynomial", "The recurrence for a symmetric tridiagonal matrix", exact=True)
def tridiagonal_polynomial(hand: Hand, A: Exact) -> list[Polynomial]:
    """`p1`, `p2`, ... are det(λI - A) for the first 1, 2, ... rows and columns."""
    n = order_of(A)
    check_symmetric(A)
    if stray := [(i, j) for i in range(n) for j in range(i + 2, n) if A[i][j]]:
        raise MethodError(
            f"A is not tridiagonal: its entry in row {stray[0][0] + 1}, column {stray[0][1] + 1} "
            "is not zero. Use eigen instead."
        )
    p = [Polynomial([1]), hand.keep("p1", Polynomial([-A[0][0], 1]))]
    for k in range(1, n):
        beside = A[k][k - 1]
        weight = beside if hand.makes(NOT_SQUARED) else beside * beside
        last = p[-2] * (weight if hand.makes(TERM_ADDED) else -weight)
        found = (X - A[k][k]) * p[-1] + last
        if is_rough(A):
            size = max(map(abs, (*found.coefficients, *last.coefficients)))
            found = Polynomial(without_noise(c, size) for c in found.coefficients)
        p.append(hand.keep(f"p{k + 1}", found))
    return p


@tridiagonal_polynomial.explained
def explain_polynomial(page: Page, p: list[Polynomial], A: Exact) -> None:
    board = Board(page)
    _show_recurrence(board, p, A)
    board.conclude(f"The characteristic polynomial is $p_{len(A)}$.")


@method("tridiagonal", "Eigenvalues of a symmetric tridiagonal matrix", exact=True)
def tridiagonal(hand: Hand, A: Exact) -> tuple[list[Polynomial], list[Eigenspace]]:
    p = tridiagonal_polynomial(hand, A)
    return p, eigenspaces(hand, A, p[-1], p[-1])


@tridiagonal.explained
def explain_tridiagonal(
    page: Page, record: tuple[list[Polynomial], list[Eigenspace]], A: Exact
) -> None:
    board, (p, spaces) = Board(page), record
    _show_recurrence(board, p, A)
    page.say(f"The characteristic polynomial is $p_{len(A)}$.")
    show_eigenspaces(board, A, p[-1], spaces)


def _show_recurrence(board: Board, p: list[Polynomial], A: Exact) -> None:
    page = board.page
    page.say(
        "Let $A_k$ be the first $k$ rows and columns, and $p_k = \\det(\\lambda I - A_k)$, with "
        "$p_0 = 1$. Expanding along the last row gives"
    )
    page.math("p_k = (\\lambda - a_{kk}) p_{k-1} - a_{k,k-1}^2 p_{k-2}.")
    page.math(*board.polynomial("p_1", p[1]))
    for k in range(1, len(A)):
        factor, square = in_brackets(board, X - A[k][k]), A[k][k - 1] ** 2
        lines = [f"p_{k + 1} &= {factor} p_{k} - {board.factor(A[k][k - 1])}^2 p_{k - 1}"]
        last = combination([board.number(square)], [in_brackets(board, p[k - 1]) if k > 1 else ""])
        product = added(((X - A[k][k]) * p[k]).terms("\\lambda", board.number))
        both = f"{factor} {in_brackets(board, p[k])}"
        for first in (both, product) if both.endswith(")") else (product,):
            if width(line := f"&= {first} - {last}") <= LINE:
                lines.append(line)
        page.math(*lines, *board.polynomial("", p[k + 1]))


tridiagonal.asked("plain", "A=2,-1,0;-1,2,-1;0,-1,2", result="eigenvalues")
tridiagonal_polynomial.asked("plain", "A=2,-1,0;-1,2,-1;0,-1,2")
