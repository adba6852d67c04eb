"""The eigenvector of length 1 for a known eigenvalue."""

import math
from fractions import Fraction
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.arithmetic import as_fraction
from question_bank.records.errors import MethodError
from question_bank.topics.eigenvalues.methods.eigen import show_eigenspace
from question_bank.topics.eigenvalues.methods.roots_and_vectors import Eigenspace, eigenspace
from question_bank.topics.linear_systems.methods.matrices import Exact, order_of
from question_bank.topics.linear_systems.methods.matrix_printing import Board, worked_sum

SQUARED_LENGTH = Mistake(
    "divided by the squared length",
    "You divided by the sum of the squares. The length is the square root of that sum.",
)
SUM_OF_SIZES = Mistake(
    "divided by the sum of the sizes",
    "You divided by the sum of the entries' sizes. The length is the square root of the sum of "
    "their squares.",
)


class Normalised(NamedTuple):
    space: Eigenspace
    vector: list[Fraction]
    unit: list[float]


@method("unit-eigenvector", "A normalised eigenvector", exact=True)
def unit_eigenvector(hand: Hand, A: Exact, eigenvalue: Fraction) -> Normalised:
    """The first non-zero entry is made 1, and `rest` lists the entries after it."""
    order_of(A)
    space = eigenspace(A, eigenvalue)
    if not space.basis:
        raise MethodError(
            f"{float(eigenvalue):g} is not exactly an eigenvalue of A. The method eigen finds them."
        )
    hand.fair(len(space.basis) == 1, "the eigenvector is not unique")
    whole = list(map(as_fraction, space.basis[0]))
    lead = next(i for i, entry in enumerate(whole) if entry)
    rest = hand.keep("rest", [entry / whole[lead] for entry in whole[lead + 1 :]])
    vector = [*whole[:lead], Fraction(1), *rest]
    squares = float(sum(hand.write(entry * entry) for entry in vector))
    length = squares if hand.makes(SQUARED_LENGTH) else hand.write(math.sqrt(squares))
    if hand.makes(SUM_OF_SIZES):
        length = float(sum(map(abs, vector)))
    scale = hand.write(1 / length) if hand.prefers("times the reciprocal") else 1 / length
    return Normalised(space, vector, hand.keep("unit", [scale * v for v in vector]))


@unit_eigenvector.explained
def explain_unit_eigenvector(page: Page, normalised: Normalised, A: Exact) -> None:
    board, (space, vector, unit) = Board(page), normalised
    show_eigenspace(board, A, space)
    scaled = ", ".join(f"${board.number(entry)}$" for entry in vector)
    page.say(f"With its first non-zero entry made $1$, it is $x$ = ({scaled}).")
    squares = board.number(sum(entry * entry for entry in vector))
    terms = [board.number(entry * entry) for entry in vector]
    page.math(*worked_sum("\\|x\\|^2", terms, f" = {squares}"))
    entries = ", ".join(f"${page.answer(entry)}$" for entry in unit)
    board.conclude(f"Dividing by $\\sqrt{{{squares}}}$ gives the unit eigenvector ({entries}).")


unit_eigenvector.asked("plain", "A=4,1;2,3 eigenvalue=5")
