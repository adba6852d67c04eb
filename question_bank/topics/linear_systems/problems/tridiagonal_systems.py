"""Chapter 11: the Thomas algorithm."""

from fractions import Fraction
from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.topics.linear_systems.families import System, solved_by_whole_numbers
from question_bank.topics.linear_systems.methods.matrix_printing import subscripted
from question_bank.topics.linear_systems.methods.row_operations import SUBSTITUTION_SIGN
from question_bank.topics.linear_systems.methods.thomas import (
    OLD_DIAGONAL,
    RIGHT_SIDE_UNSWEPT,
    thomas,
)


def tridiagonal_system(rng: Random, n: int) -> System:
    """Its entries are whole, and its sweep has short decimals."""
    A, p = [[0] * n for _ in range(n)], Fraction(0)
    for i, row in enumerate(A):
        pivot = rng.choice((2, 4, 5) if i else (2, 2, 4))
        below = signed(rng, 1, 2 if p.denominator < 3 else 1) * p.denominator if i else 0
        row[i] = int(pivot + below * p)
        if i:
            row[i - 1] = below
        if i < n - 1:
            row[i + 1] = signed(rng, 1, pivot - 1)
            p = Fraction(row[i + 1], pivot)
    if any(A[i][i] < 1 for i in range(n)):
        return tridiagonal_system(rng, n)
    return solved_by_whole_numbers(rng, A)


@problem("thomas-solution", 11, "A tridiagonal system by the Thomas algorithm")
def thomas_solution(rng: Random) -> Problem:
    system, names = tridiagonal_system(rng, 4), subscripted("x", 4)
    return Problem(
        [
            "Solve this tridiagonal system by the Thomas algorithm.",
            system.equations(names),
            "In the forward sweep, reduce equation $i$ to $x_i + p_i x_{i+1} = q_i$ for "
            "$i = 1, 2, 3$.",
        ],
        thomas,
        system.given,
        [
            Ask("p", "Coefficients", grid=across(*subscripted("p", 3))),
            Ask("q", "Right sides", grid=across(*subscripted("q", 3))),
            Ask("x", "Solution", grid=across(*names)),
        ],
        exact=True,
        mistakes=(OLD_DIAGONAL, RIGHT_SIDE_UNSWEPT, SUBSTITUTION_SIGN),
        true_value={"x": system.x},
    )
