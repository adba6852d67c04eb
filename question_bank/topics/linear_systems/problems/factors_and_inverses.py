"""Chapter 11: triangular factors, and the inverse of a matrix."""

from collections.abc import Sequence
from random import Random

from question_bank.authoring.method import AnyMethod
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.topics.linear_systems.families import (
    System,
    displayed,
    eliminable,
    positive_definite,
    solved_by_whole_numbers,
)
from question_bank.topics.linear_systems.methods.factors import (
    MULTIPLIER_SIGNS,
    NO_SQUARE_ROOT,
    NOT_DIVIDED,
    cholesky,
    lu,
)
from question_bank.topics.linear_systems.methods.inverse import (
    FACTORS_REVERSED,
    TRANSPOSED,
    inverse_gauss,
    inverse_gauss_jordan,
    inverse_lu,
)
from question_bank.topics.linear_systems.methods.matrices import determinant
from question_bank.topics.linear_systems.methods.matrix_printing import subscripted
from question_bank.topics.linear_systems.methods.row_operations import SUBSTITUTION_SIGN
from question_bank.topics.linear_systems.problems.elimination import (
    GAUSS_RULE,
    JORDAN_RULE,
    ROW_MISTAKES,
)

DOOLITTLE = (
    "$A = LU$, where $L$ is lower triangular with ones on its diagonal and $U$ is upper triangular"
)
LU_ENTRIES = Ask("factors", "$[l_{21}, l_{31}, u_{22}, u_{23}, l_{32}, u_{33}]$", 3)
SOLUTION = Ask("x", "$[x_1, x_2, x_3]$")
INVERSE = Ask("inverse", "$A^{-1}$", 2)


@problem("lu-solution", 11, "LU factors, and the solution from them")
def lu_solution(rng: Random) -> Problem:
    system = solved_by_whole_numbers(rng, eliminable(rng, 3, first_pivots=(2, 2, 3)))
    # With ones on L's diagonal, y₁ is the b₁ that is printed.
    asks = (LU_ENTRIES, Ask("y[1]", "$y_2$"), Ask("y[2]", "$y_3$"), SOLUTION)
    return _by_factors(system, lu, DOOLITTLE, "U", asks)


@problem("cholesky-solution", 11, "Cholesky's method")
def cholesky_solution(rng: Random) -> Problem:
    asks = (
        Ask("factors", "$[l_{11}, l_{21}, l_{31}, l_{22}, l_{32}, l_{33}]$", 3),
        Ask("y", "$[y_1, y_2, y_3]$"),
        SOLUTION,
    )
    form = "$A = LL^T$ (Cholesky's form), where $L$ is lower triangular with a positive diagonal"
    system = solved_by_whole_numbers(rng, positive_definite(rng), 3)
    return _by_factors(system, cholesky, form, "L^T", asks)


@problem("inverse-by-gauss", 11, "The inverse by Gauss elimination", "long")
def inverse_by_gauss(rng: Random) -> Problem:
    return _inversion(
        rng,
        inverse_gauss,
        f"Apply Gauss elimination to the six columns of $[A \\mid I]$. {GAUSS_RULE} Do not "
        "interchange rows. Then find each column of $A^{-1}$ by back substitution.",
        (
            Ask("reduced1", "Rows 2 and 3, columns 2 to 4, after stage 1", 2),
            Ask("reduced2[0]", "Row 3, columns 3 to 5, after stage 2", 2),
        ),
    )


@problem("inverse-by-gauss-jordan", 11, "The inverse by the Gauss–Jordan method", "long")
def inverse_by_gauss_jordan(rng: Random) -> Problem:
    return _inversion(
        rng,
        inverse_gauss_jordan,
        f"Apply the Gauss–Jordan method to the six columns of $[A \\mid I]$. {JORDAN_RULE} Give "
        "each answer as a matrix, row by row.",
        (
            Ask("reduced1", "Columns 2 to 4 after stage 1 (3 rows of 3)", 2),
            Ask("reduced2", "Columns 3 to 5 after stage 2 (3 rows of 3)", 2),
        ),
    )


@problem("inverse-by-lu", 11, "The inverse by LU decomposition", "long")
def inverse_by_lu(rng: Random) -> Problem:
    return _inversion(
        rng,
        inverse_lu,
        f"Write {DOOLITTLE}. Find $P = L^{{-1}}$ and $Q = U^{{-1}}$, and from them $A^{{-1}}$.",
        (
            LU_ENTRIES,
            Ask("lower_inverse", "$[p_{21}, p_{31}, p_{32}]$"),
            Ask("upper_inverse", "$[q_{11}, q_{12}, q_{13}, q_{22}, q_{23}, q_{33}]$", 2),
        ),
    )


def _by_factors(
    system: System, method: AnyMethod, form: str, upper: str, asks: Sequence[Ask]
) -> Problem:
    return Problem(
        [
            "Let $Ax = b$ be the system",
            system.equations(subscripted("x", 3)),
            f"Write {form}. Then solve $Ly = b$ and ${upper} x = y$.",
        ],
        method,
        system.given,
        asks,
        exact=True,
        mistakes=(MULTIPLIER_SIGNS, NO_SQUARE_ROOT, NOT_DIVIDED, SUBSTITUTION_SIGN),
        true_value={"x": system.x},
    )


def _inversion(rng: Random, method: AnyMethod, how: str, steps: Sequence[Ask]) -> Problem:
    A = eliminable(rng, 3, first_pivots=(2,))
    whole, turns = determinant(A), ((1, 2), (2, 0), (0, 1))
    inverse = [
        [(A[a][c] * A[b][d] - A[a][d] * A[b][c]) / whole for a, b in turns] for c, d in turns
    ]
    return Problem(
        ["Find the inverse of", displayed(A), how],
        method,
        {"A": A},
        (*steps, INVERSE),
        exact=True,
        mistakes=(TRANSPOSED, FACTORS_REVERSED, MULTIPLIER_SIGNS, *ROW_MISTAKES),
        true_value={"inverse": inverse},
    )
