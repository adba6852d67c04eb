"""The equations that another method sets up, which a student may solve in any way."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.maths.formulas import combination
from question_bank.topics.linear_systems.methods.matrices import Exact, Rows
from question_bank.topics.linear_systems.methods.matrix_printing import Board
from question_bank.topics.linear_systems.methods.row_operations import (
    Arithmetic,
    eliminate,
    substitute,
)
from question_bank.topics.linear_systems.methods.row_printing import show_substitution


class Solved(NamedTuple):
    """Each row has its right side last."""

    equations: Exact
    triangle: Exact
    x: list[Fraction]


def solve_equations(hand: Hand, A: Exact, b: Sequence[Fraction], name: str) -> Solved:
    """Keeps the solution as `name`. Cross-multiplying rounds nothing, but multipliers may."""
    eliminator = hand if hand.prefers("rounded multipliers") else Hand()
    rows = [[*row, right] for row, right in zip(A, b, strict=True)]
    stages = eliminate(Arithmetic(eliminator), A, [[right] for right in b])
    triangle = stages[-1].after if stages else rows
    right = [row[-1] for row in triangle]
    sums = Arithmetic[Fraction](eliminator)
    x = substitute(sums, triangle, right, lambda i, value: hand.keep(name, value, i), back=True)
    return Solved(rows, triangle, x)


def show_equations(board: Board, rows: Rows, names: Sequence[str]) -> None:
    board.page.math(
        *(f"{combination(map(board.number, row), names)} &= {board.number(b)}" for *row, b in rows)
    )


def show_elimination(board: Board, solved: Solved, names: Sequence[str]) -> None:
    board.page.say("Eliminate the unknowns in turn:")
    show_equations(board, solved.triangle, names)
    board.page.say("Substitute back.")
    right = [row[-1] for row in solved.triangle]
    show_substitution(board, solved.triangle, right, names, solved.x, back=True)
