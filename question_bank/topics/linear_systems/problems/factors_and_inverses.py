"""Chapter 11: triangular factors, and the inverse of a matrix."""

from collections.abc import Sequence
from random import Random

from question_bank.authoring.grids import across, part_of, placed
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.records.question import Grid
from question_bank.topics.linear_systems.families import (
    System,
    displayed,
    eliminable,
    positive_definite,
    solved_by_whole_numbers,
)
from question_bank.topics.linear_systems.methods.crout import DOOLITTLE_FOR_CROUT, crout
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
from question_bank.topics.linear_systems.methods.matrices import determinant, transposed
from question_bank.topics.linear_systems.methods.matrix_printing import subscripted
from question_bank.topics.linear_systems.methods.row_operations import SUBSTITUTION_SIGN
from question_bank.topics.linear_systems.problems.elimination import (
    GAUSS_RULE,
    JORDAN_RULE,
    ROW_MISTAKES,
    after_stage,
    entries_after,
)

DOOLITTLE = (
    "$A = LU$, where $L$ is lower triangular with ones on its diagonal and $U$ is upper triangular"
)
EACH_STAGE = entries_after("stages 1 and 2")
BESIDE_IDENTITY = (3, 6)


def _square(*names: str) -> Grid:
    """Entries such as `l21`, each at its own place in a 3 by 3 matrix."""
    return placed({(int(i), int(j)): f"{a}_{{{i}{j}}}" for a, i, j in map(tuple, names)}, 3, 3)


LU_ENTRIES = Ask(
    "factors_in_turn", "$L$ and $U$", 3, grid=_square("l21", "l31", "l32", "u22", "u23", "u33")
)
SOLUTION = Ask("x", "Solution", grid=across(*subscripted("x", 3)))
INVERSE = Ask("inverse", "$A^{-1}$", 2, grid=part_of("x", (1, 2, 3), (1, 2, 3), (3, 3)))


@problem("lu-solution", 11, "LU factors, and the solution from them")
def lu_solution(rng: Random) -> Problem:
    system = solved_by_whole_numbers(rng, eliminable(rng, 3, first_pivots=(2, 2, 3)))
    # With ones on L's diagonal, y₁ is the b₁ that is printed.
    asks = (LU_ENTRIES, Ask("y[1]", "$y_2$"), Ask("y[2]", "$y_3$"), SOLUTION)
    return _by_factors(system, lu, DOOLITTLE, "U", asks)


@problem("crout-solution", 11, "Crout's method")
def crout_solution(rng: Random) -> Problem:
    # Crout's factors are Doolittle's of the transpose. L's first column is that of A.
    system = solved_by_whole_numbers(rng, transposed(eliminable(rng, 3, first_pivots=(2, 2, 3))))
    entries = _square("l22", "l32", "l33", "u12", "u13", "u23")
    asks = (
        Ask("factors_in_turn", "$L$ and $U$", 3, grid=entries),
        Ask("y", "$y$", 2, grid=across(*subscripted("y", 3))),
        SOLUTION,
    )
    form = (
        "$A = LU$ (Crout's form), where $L$ is lower triangular and $U$ is upper triangular with "
        "ones on its diagonal"
    )
    return _by_factors(system, crout, form, "U", asks)


@problem("cholesky-solution", 11, "Cholesky's method")
def cholesky_solution(rng: Random) -> Problem:
    asks = (
        Ask("factors_by_row", "$L$", 3, grid=_square("l11", "l21", "l22", "l31", "l32", "l33")),
        Ask("y", "$y$", grid=across(*subscripted("y", 3))),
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
        f"Apply Gauss elimination to $[A \\mid I]$. {GAUSS_RULE} Do not interchange rows. "
        f"{EACH_STAGE} Then find $A^{{-1}} = (x_{{ij}})$ by back substitution.",
        [after_stage(k, 2, BESIDE_IDENTITY) for k in (1, 2)],
    )


@problem("inverse-by-gauss-jordan", 11, "The inverse by the Gauss–Jordan method", "long")
def inverse_by_gauss_jordan(rng: Random) -> Problem:
    return _inversion(
        rng,
        inverse_gauss_jordan,
        f"Apply the Gauss–Jordan method to $[A \\mid I]$. {JORDAN_RULE} {EACH_STAGE} Then "
        "complete the reduction to find $A^{-1} = (x_{ij})$.",
        [after_stage(k, 2, BESIDE_IDENTITY, jordan=True) for k in (1, 2)],
    )


@problem("inverse-by-lu", 11, "The inverse by LU decomposition", "long")
def inverse_by_lu(rng: Random) -> Problem:
    return _inversion(
        rng,
        inverse_lu,
        f"Write {DOOLITTLE}. Find $P = L^{{-1}}$ and $Q = U^{{-1}}$, and from them "
        "$A^{-1} = (x_{ij})$.",
        (
            LU_ENTRIES,
            Ask("lower_inverse", "$P$", grid=_square("p21", "p31", "p32")),
            Ask("upper_inverse", "$Q$", 2, grid=_square("q11", "q12", "q13", "q22", "q23", "q33")),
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
        mistakes=(
            MULTIPLIER_SIGNS,
            NO_SQUARE_ROOT,
            NOT_DIVIDED,
            DOOLITTLE_FOR_CROUT,
            SUBSTITUTION_SIGN,
        ),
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
