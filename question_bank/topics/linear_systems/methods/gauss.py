"""Gauss elimination and the Gauss–Jordan method, with any pivoting and in any arithmetic."""

from fractions import Fraction
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.page import Page
from question_bank.topics.linear_systems.methods.matrices import Exact, order_of
from question_bank.topics.linear_systems.methods.matrix_printing import Board, unknowns
from question_bank.topics.linear_systems.methods.row_operations import (
    Arithmetic,
    Operation,
    Pivoting,
    Stage,
    eliminate,
    substitute,
)
from question_bank.topics.linear_systems.methods.row_printing import (
    show_operations,
    show_stages,
    show_substitution,
)

Figures = Annotated[int, Between(1, 8)]


class Solved(NamedTuple):
    start: Exact
    stages: list[Stage]
    operations: list[Operation]  # of the back substitution
    x: list[Fraction]


@method("gauss", "Gauss elimination", exact=True)
def gauss(
    hand: Hand,
    A: Exact,
    b: list[Fraction],
    pivoting: Pivoting = "none",
    significant: Figures | None = None,
) -> Solved:
    """Clear each column below its pivot, then substitute back."""
    return _solved(hand, A, b, pivoting, significant, jordan=False)


@gauss.explained
def explain_gauss(page: Page, solved: Solved, significant: int | None) -> None:
    board, n = Board(page), len(solved.x)
    _show_elimination(board, solved, significant)
    rows, columns = solved.stages[-1].after, solved.stages[-1].columns
    names, found = [unknowns(n)[j] for j in columns], [solved.x[j] for j in columns]
    page.say("Substitute back, from the last row up.")
    show_operations(board, solved.operations)
    if significant is None:
        show_substitution(board, rows, [row[n] for row in rows], names, found, back=True)
    board.conclude(f"So {board.equations(unknowns(n), solved.x)}.")


@method("gauss-jordan", "The Gauss–Jordan method", exact=True)
def gauss_jordan(
    hand: Hand,
    A: Exact,
    b: list[Fraction],
    pivoting: Pivoting = "none",
    significant: Figures | None = None,
) -> Solved:
    """Make each pivot 1 and clear the rest of its column, until the right side is the solution."""
    return _solved(hand, A, b, pivoting, significant, jordan=True)


@gauss_jordan.explained
def explain_gauss_jordan(page: Page, solved: Solved, significant: int | None) -> None:
    board = Board(page)
    _show_elimination(board, solved, significant, jordan=True)
    board.conclude(f"The last column gives {board.equations(unknowns(len(solved.x)), solved.x)}.")


@method("pivoting-compared", "Gauss elimination without and with partial pivoting", exact=True)
def pivoting_compared(
    hand: Hand, A: Exact, b: list[Fraction], significant: Figures
) -> tuple[Solved, Solved]:
    with hand.naming("plain_"):
        plain = gauss(hand, A, b, "none", significant)
    with hand.naming("pivoted_"):
        pivoted = gauss(hand, A, b, "partial", significant)
    lost, kept = plain.x[0], pivoted.x[0]
    hand.fair(lost and abs(lost - kept) > abs(kept) / 20, "the small pivot does no plain harm")
    return plain, pivoted


@pivoting_compared.explained
def explain_pivoting_compared(page: Page, both: tuple[Solved, Solved], significant: int) -> None:
    for heading, solved in zip(("Without pivoting", "With partial pivoting"), both, strict=True):
        page.conclude(heading)
        explain_gauss(page, solved, significant)
        if solved is both[0] and len(solved.x) == 2:
            reduced = Board(page).equations("pq", solved.stages[0].after[1][1:])
            page.say(f"The reduced second equation is $py = q$, with {reduced}.")


def _solved(
    hand: Hand, A: Exact, b: list[Fraction], pivoting: Pivoting, figures: int | None, jordan: bool
) -> Solved:
    n, sums = order_of(A, b=b), Arithmetic[Fraction](hand, figures, [*A, b])
    stages = eliminate(sums, A, [[entry] for entry in b], pivoting, jordan=jordan)
    rows, columns = stages[-1].after, stages[-1].columns

    def keep(i: int, value: Fraction) -> Fraction:
        return hand.keep("x", value, columns[i], exact=jordan)

    right = [row[n] for row in rows]
    found = (
        list(map(keep, range(n), right))
        if jordan
        else substitute(sums, rows, right, keep, back=True)
    )
    start = [list(map(sums.held, [*row, entry])) for row, entry in zip(A, b, strict=True)]
    return Solved(start, stages, sums.operations(), [found[columns.index(j)] for j in range(n)])


def _show_elimination(
    board: Board, solved: Solved, significant: int | None, *, jordan: bool = False
) -> None:
    held = "" if significant is None else f", in ${significant}$-figure arithmetic,"
    board.page.say(f"The augmented matrix{held} is")
    show_stages(board, solved.start, solved.stages, jordan=jordan)


gauss.asked(
    "system",
    'equations="10x+y+z=12; 2x+10y+z=13; x+y+5z=7"',
    also="gauss-elimination gaussian-elimination",
)
gauss_jordan.asked("system", 'equations="10x+y+z=12; 2x+10y+z=13; x+y+5z=7"')
pivoting_compared.asked("system", "A=0.003,1;1,1 b=1,2 significant=3")
