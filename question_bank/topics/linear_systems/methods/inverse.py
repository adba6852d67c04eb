"""The inverse of a matrix, by Gauss elimination, by Gauss–Jordan and by LU factors."""

from fractions import Fraction
from functools import partial
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.topics.linear_systems.methods.factors import doolittle, show_doolittle
from question_bank.topics.linear_systems.methods.matrices import (
    Exact,
    Rows,
    identity,
    order_of,
    transposed,
)
from question_bank.topics.linear_systems.methods.matrix_printing import Board
from question_bank.topics.linear_systems.methods.row_operations import (
    Arithmetic,
    Stage,
    eliminate,
    substitute,
)
from question_bank.topics.linear_systems.methods.row_printing import show_stages, show_substitution

TRANSPOSED = Mistake(
    "transposed inverse",
    "This is the transpose of the inverse. Each solution is a column of the inverse, and the "
    "matrix is typed row by row.",
)
FACTORS_REVERSED = Mistake(
    "inverse factors in the wrong order",
    "You multiplied L⁻¹ by U⁻¹. The inverse of LU is U⁻¹L⁻¹, in that order.",
)


class Reduced(NamedTuple):
    stages: list[Stage]
    inverse: Exact


class Inverted(NamedTuple):
    L: Exact
    U: Exact
    lower: Exact  # the inverse of L
    upper: Exact  # the inverse of U
    inverse: Exact


@method("inverse-gauss", "The inverse by Gauss elimination", exact=True)
def inverse_gauss(hand: Hand, A: Exact) -> Reduced:
    """Solve AX = I: one elimination, then a back substitution for each column."""
    n, sums = order_of(A), Arithmetic[Fraction](hand, given=A)
    stages = eliminate(sums, A, identity(n))
    rows = stages[-1].after
    columns = [
        substitute(sums, rows, [row[n + j] for row in rows], partial(_entry, hand, j), back=True)
        for j in range(n)
    ]
    return Reduced(stages, transposed(columns))


@inverse_gauss.explained
def explain_inverse_gauss(page: Page, reduced: Reduced, A: Exact) -> None:
    board, n = Board(page), len(A)
    page.say("The inverse is the solution $X$ of $AX = I$. Start from $[A \\mid I]$.")
    show_stages(board, _beside_identity(A), reduced.stages)
    rows = reduced.stages[-1].after
    page.say("Each column on the right gives a column of $X$, by back substitution.")
    for j, column in enumerate(transposed(reduced.inverse)):
        names = [f"x_{{{i + 1}{j + 1}}}" for i in range(n)]
        show_substitution(board, rows, [row[n + j] for row in rows], names, column, back=True)
    board.conclude_inverse(reduced.inverse)


@method("inverse-gauss-jordan", "The inverse by the Gauss–Jordan method", exact=True)
def inverse_gauss_jordan(hand: Hand, A: Exact) -> Reduced:
    """The row operations that turn A into I turn I into the inverse."""
    n = order_of(A)
    stages = eliminate(Arithmetic[Fraction](hand, given=A), A, identity(n), jordan=True)
    rows = stages[-1].after
    return Reduced(
        stages, [[_entry(hand, j, i, rows[i][n + j]) for j in range(n)] for i in range(n)]
    )


@inverse_gauss_jordan.explained
def explain_inverse_gauss_jordan(page: Page, reduced: Reduced, A: Exact) -> None:
    board = Board(page)
    page.say("Row operations turn $[A \\mid I]$ into $[I \\mid A^{-1}]$.")
    show_stages(board, _beside_identity(A), reduced.stages, jordan=True)
    board.conclude_inverse(reduced.inverse)


@method("inverse-lu", "The inverse by LU decomposition", exact=True)
def inverse_lu(hand: Hand, A: Exact) -> Inverted:
    """Invert both triangles, and multiply them in the other order."""
    n, sums = order_of(A), Arithmetic[Fraction](hand, given=A)
    L, U = doolittle(hand, A)
    below = [(i, j) for i in range(n) for j in range(i)]
    above = [(i, j) for i in range(n) for j in range(i, n)]
    lower = _inverted(hand, L, "lower_inverse", below, back=False)
    upper = _inverted(hand, U, "upper_inverse", above, back=True)
    left, right = (lower, upper) if hand.makes(FACTORS_REVERSED) else (upper, lower)

    def row_by_column(i: int, j: int) -> Fraction:
        total = Fraction(0)
        for s in range(n):
            total = sums.less(total, -left[i][s], right[s][j])
        return total

    inverse = [[_entry(hand, j, i, row_by_column(i, j)) for j in range(n)] for i in range(n)]
    return Inverted(L, U, lower, upper, inverse)


@inverse_lu.explained
def explain_inverse_lu(page: Page, inverted: Inverted, A: Exact) -> None:
    board = Board(page)
    show_doolittle(board, A, inverted.L, inverted.U)
    page.say(
        "Solve $LP = I$ by forward substitution and $UQ = I$ by back substitution, a column at a "
        "time. $P$ is lower triangular with ones on its diagonal, and $Q$ is upper triangular."
    )
    _show_inverted(board, inverted.L, inverted.lower, "p", back=False)
    _show_inverted(board, inverted.U, inverted.upper, "q", back=True)
    board.matrices(("L^{-1}", inverted.lower), ("U^{-1}", inverted.upper))
    page.say("Since $A = LU$, its inverse is the product $U^{-1} L^{-1}$.")
    board.conclude_inverse(inverted.inverse)


def _entry(hand: Hand, column: int, row: int, value: Fraction) -> Fraction:
    place = (column, row) if hand.makes(TRANSPOSED) else (row, column)
    return hand.keep("inverse", value, *place)


def _inverted(
    hand: Hand, triangle: Exact, name: str, places: list[tuple[int, int]], *, back: bool
) -> Exact:
    """`name` lists the entries at `places`. The others are always 0 or 1."""

    def keep(j: int, i: int, value: Fraction) -> Fraction:
        return hand.keep(name, value, places.index((i, j))) if (i, j) in places else value

    sums, units = Arithmetic[Fraction](hand, given=triangle), enumerate(identity(len(triangle)))
    return transposed(
        [substitute(sums, triangle, e, partial(keep, j), back=back) for j, e in units]
    )


def _show_inverted(board: Board, triangle: Rows, inverse: Rows, letter: str, *, back: bool) -> None:
    n = len(triangle)
    for j in range(n if back else n - 1):
        lines = []
        for i in range(j, -1, -1) if back else range(j + 1, n):
            known = range(i + 1, j + 1) if back else range(j, i)
            products = [(triangle[i][s], inverse[s][j]) for s in known]
            name = f"{letter}_{{{i + 1}{j + 1}}}"
            lines += board.substitution(name, int(i == j), products, triangle[i][i], inverse[i][j])
        board.page.math(*lines)


def _beside_identity(A: Exact) -> Exact:
    return [row + unit for row, unit in zip(A, identity(len(A)), strict=True)]


inverse_gauss.asked("plain", "A=2,1,1;3,2,3;1,4,9")
inverse_gauss_jordan.asked("plain", "A=2,1,1;3,2,3;1,4,9", also="inverse")
inverse_lu.asked("plain", "A=2,1,1;3,2,3;1,4,9")
