"""Chapter 13: eigenvalues and eigenvectors."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from question_bank.authoring.grids import across, placed
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import COUNTING_MISTAKES
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import exact
from question_bank.records.question import Grid, Powers
from question_bank.topics.eigenvalues import families
from question_bank.topics.eigenvalues.methods.eigen import (
    OTHER_DETERMINANT,
    PRODUCTS_ADDED,
    TRACE_SIGN,
    eigen,
)
from question_bank.topics.eigenvalues.methods.power import FIRST_ENTRY, SIGN_DROPPED, power
from question_bank.topics.eigenvalues.methods.tridiagonal import (
    NOT_SQUARED,
    TERM_ADDED,
    tridiagonal_polynomial,
)
from question_bank.topics.eigenvalues.methods.unit_eigenvector import (
    SQUARED_LENGTH,
    SUM_OF_SIZES,
    unit_eigenvector,
)
from question_bank.topics.linear_systems.families import Whole, displayed
from question_bank.topics.linear_systems.methods.matrix_printing import subscripted

LAMBDA = "\\lambda"
VECTOR = across(*subscripted("x", 3))
TWO_VECTORS = placed({(i, j): f"{v}_{j}" for i, v in enumerate("uv", 1) for j in (1, 2, 3)}, 2, 3)


@problem("eigen-two-by-two", 13, "The eigenvalues of a 2 by 2 matrix", "short")
def eigen_two_by_two(rng: Random) -> Problem:
    return _characteristic(families.two_by_two(rng), " and the eigenvalues.", ())


@problem("eigen-three-by-three", 13, "Eigenvalues and eigenvectors of a 3 by 3 matrix", "medium")
def eigen_three_by_three(rng: Random) -> Problem:
    asks = [
        Ask(
            f"eigenvectors[{k}]",
            f"Eigenvector for $\\lambda_{k + 1}$",
            1,
            "eigenvector",
            grid=VECTOR,
        )
        for k in range(3)
    ]
    more = ", the eigenvalues $\\lambda_1 < \\lambda_2 < \\lambda_3$, and an eigenvector for each."
    A, _ = families.three_eigenvalues(rng)
    return _characteristic(A, more, asks)


@problem("eigen-repeated", 13, "A repeated eigenvalue")
def eigen_repeated(rng: Random) -> Problem:
    A, comes_first = families.double_eigenvalue(rng)
    double, single = (f"eigenspaces[{k}]" for k in ((0, 1) if comes_first else (1, 0)))
    asks = (
        Ask(double, "Eigenvectors for the repeated $\\lambda$", 2, "eigenspace", grid=TWO_VECTORS),
        Ask(single, "Eigenvector for the other $\\lambda$", 1, "eigenvector", grid=VECTOR),
    )
    more = (
        " and the three eigenvalues, two of which are equal. Find two linearly independent "
        "eigenvectors $u$ and $v$ for the repeated eigenvalue, and an eigenvector for the other."
    )
    return _characteristic(A, more, asks)


@problem("eigen-normalised", 13, "A normalised eigenvector", "short")
def eigen_normalised(rng: Random) -> Problem:
    value = signed(rng, 1, 5)
    A = families.with_eigenvector(rng, value)
    _, p, q = unit_eigenvector(
        Hand(), [list(map(Fraction, row)) for row in A], Fraction(value)
    ).vector
    return Problem(
        [
            f"One eigenvalue of this matrix is ${value}$.",
            displayed(A),
            "Find its eigenvector of the form $(1, p, q)^T$. Then normalise that to Euclidean "
            "length $1$, keeping the first entry positive.",
        ],
        unit_eigenvector,
        {"A": A, "eigenvalue": value},
        (
            Ask("rest", "Eigenvector", grid=across("p", "q")),
            Ask("unit", "Normalised", grid=VECTOR),
        ),
        exact=True,
        mistakes=(SQUARED_LENGTH, SUM_OF_SIZES),
        closing=f"The form $(1, p, q)^T$ has $p = {exact(p)}$ and $q = {exact(q)}$.",
    )


@problem("power-method", 13, "The power method")
def power_method(rng: Random) -> Problem:
    A = families.with_dominant_eigenvalue(rng)
    start = rng.choice(((1, 1, 1), (1, 1, 0), (1, 0, 1), (0, 1, 1)))
    return _three_power_steps(A, start, VECTOR)


@problem("power-four-by-four", 13, "The power method on a 4 by 4 matrix", "long")
def power_four_by_four(rng: Random) -> Problem:
    A = [list(map(abs, row)) for row in families.with_dominant_eigenvalue(rng, 4)]
    start = rng.choice(((1, 1, 1, 1), (1, 1, 1, 1), (1, 1, 0, 0), (1, 0, 1, 0), (0, 1, 1, 1)))
    return _three_power_steps(A, start, across(*subscripted("x", 4)))


def _three_power_steps(A: Whole, start: tuple[int, ...], vector: Grid) -> Problem:
    product = across(*subscripted("y", len(A)))
    return Problem(
        [
            f"Take three steps of the power method from $x^{{(0)}} = {start}^T$ for the matrix",
            displayed(A),
            "At step $k$, find $y^{(k)} = Ax^{(k-1)}$. Let $\\lambda_k$ be its entry of largest "
            "size, with its sign, and put $x^{(k)} = y^{(k)}/\\lambda_k$. Give $y^{(1)}$, "
            "$y^{(2)}$, $\\lambda_3$ and $x^{(3)}$.",
        ],
        power,
        {"A": A, "x0": start, "steps": 3},
        (
            *(Ask(f"y{k}", f"$y^{{({k})}}$", k, grid=product) for k in (1, 2)),
            Ask("lambda3", "$\\lambda_3$", 2),
            Ask("x3", "$x^{(3)}$", grid=vector),
        ),
        decimals=3,
        carry=len(A) + 1,  # a longer row adds up more rounding
        mistakes=(FIRST_ENTRY, SIGN_DROPPED, *COUNTING_MISTAKES),
    )


@problem("tridiagonal-recurrence", 13, "The recurrence for a tridiagonal matrix", "short")
def tridiagonal_recurrence(rng: Random) -> Problem:
    a, b, c = (rng.choice((-1, 1, 1)) * rng.randint(1, 6) for _ in range(3))
    p, q = rng.sample((signed(rng, 1, 4), signed(rng, 2, 3)), 2)
    A = [[a, p, 0], [p, b, q], [0, q, c]]
    return Problem(
        [
            "Let $A_k$ be the first $k$ rows and columns of the symmetric tridiagonal matrix",
            displayed(A),
            "Put $p_k(\\lambda) = \\det(\\lambda I - A_k)$. Use the three-term recurrence to find "
            "$p_2$ and the characteristic polynomial $p_3$, and multiply them out.",
        ],
        tridiagonal_polynomial,
        {"A": A},
        [
            Ask(f"p{k}", f"$p_{k}(\\lambda)$", powers=Powers(k, LAMBDA), expanded=True)
            for k in (2, 3)
        ],
        decimals=None,
        mistakes=(NOT_SQUARED, TERM_ADDED),
    )


def _characteristic(A: Whole, more: str, vectors: Sequence[Ask]) -> Problem:
    return Problem(
        [
            "For the matrix",
            displayed(A),
            f"find the characteristic polynomial $\\det(\\lambda I - A)${more}",
        ],
        eigen,
        {"A": A},
        (
            # A slip in a cubic leaves no eigenvectors to find, so they have under half the marks.
            Ask(
                "polynomial",
                "$\\det(\\lambda I - A)$",
                4 if vectors else 2,
                powers=Powers(len(A), LAMBDA),
            ),
            Ask(
                "eigenvalues",
                "Eigenvalues",
                kind="eigenvalues",
                grid=across(*subscripted(LAMBDA, len(A))),
            ),
            *vectors,
        ),
        exact=True,
        mistakes=(TRACE_SIGN, PRODUCTS_ADDED, OTHER_DETERMINANT),
        closing=() if vectors else "The eigenvectors are shown for practice, and carry no marks.",
    )
