"""Chapter 13: eigenvalues and eigenvectors."""

from collections.abc import Sequence
from random import Random

from question_bank.authoring.mistakes import COUNTING_MISTAKES
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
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

TYPING_LAMBDA = "You may type x for $\\lambda$."


@problem("eigen-two-by-two", 13, "The eigenvalues of a 2 by 2 matrix", "short")
def eigen_two_by_two(rng: Random) -> Problem:
    return _characteristic(families.two_by_two(rng), "", ())


@problem("eigen-three-by-three", 13, "Eigenvalues and eigenvectors of a 3 by 3 matrix", "medium")
def eigen_three_by_three(rng: Random) -> Problem:
    asks = [
        Ask(f"eigenvectors[{k}]", f"An eigenvector for $\\lambda_{k + 1}$", 2, "eigenvector")
        for k in range(3)
    ]
    more = "Call them $\\lambda_1 < \\lambda_2 < \\lambda_3$, and find an eigenvector for each. "
    A, _ = families.three_eigenvalues(rng)
    return _characteristic(A, more, asks)


@problem("eigen-repeated", 13, "A repeated eigenvalue")
def eigen_repeated(rng: Random) -> Problem:
    A, comes_first = families.double_eigenvalue(rng)
    double, single = (0, 1) if comes_first else (1, 0)
    asks = (
        Ask(f"eigenspaces[{double}]", "Two eigenvectors for the repeated value", 2, "eigenspace"),
        Ask(f"eigenspaces[{single}]", "An eigenvector for the other value", 2, "eigenvector"),
    )
    more = (
        "One eigenvalue is repeated: list it twice, and find two linearly independent "
        "eigenvectors for it. Find an eigenvector for the other eigenvalue too. "
    )
    return _characteristic(A, more, asks)


@problem("eigen-normalised", 13, "A normalised eigenvector", "short")
def eigen_normalised(rng: Random) -> Problem:
    value = signed(rng, 1, 5)
    A = families.with_eigenvector(rng, value)
    return Problem(
        [
            f"One eigenvalue of this matrix is ${value}$.",
            displayed(A),
            "Find its eigenvector of the form $(1, p, q)^T$. Then normalise that to Euclidean "
            "length $1$, keeping the first entry positive.",
        ],
        unit_eigenvector,
        {"A": A, "eigenvalue": value},
        (Ask("rest", "$[p, q]$", 2), Ask("unit", "The normalised eigenvector")),
        exact=True,
        mistakes=(SQUARED_LENGTH, SUM_OF_SIZES),
    )


@problem("power-method", 13, "The power method")
def power_method(rng: Random) -> Problem:
    A = families.with_dominant_eigenvalue(rng)
    start = rng.choice(((1, 1, 1), (1, 1, 0), (1, 0, 1), (0, 1, 1)))
    return Problem(
        [
            f"Take three steps of the power method from $x_0 = {start}^T$ for the matrix",
            displayed(A),
            "At step $k$, find $y_k = Ax_{k-1}$. Let $\\lambda_k$ be its entry of largest size, "
            "with its sign, and put $x_k = y_k/\\lambda_k$.",
        ],
        power,
        {"A": A, "x0": start, "steps": 3},
        (
            Ask("y1", "$y_1$"),
            Ask("y2", "$y_2$", 2),
            Ask("lambda3", "$\\lambda_3$", 2),
            Ask("rest3", "The two entries of $x_3$ other than $1$, in order", 2),
        ),
        decimals=3,
        carry=5,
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
            "Put $p_k(\\lambda) = \\det(\\lambda I - A_k)$, so that its highest power has "
            "coefficient $1$. Use the three-term recurrence to find $p_2$ and the characteristic "
            f"polynomial $p_3$, and multiply them out. {TYPING_LAMBDA}",
        ],
        tridiagonal_polynomial,
        {"A": A},
        (Ask("p2", "$p_2(\\lambda)$"), Ask("p3", "$p_3(\\lambda)$")),
        decimals=None,
        mistakes=(NOT_SQUARED, TERM_ADDED),
    )


def _characteristic(A: Whole, more: str, vectors: Sequence[Ask]) -> Problem:
    return Problem(
        [
            "Find the characteristic polynomial $\\det(\\lambda I - A)$ and the eigenvalues of",
            displayed(A),
            f"{more}Write the polynomial so that its highest power has coefficient $1$. "
            + TYPING_LAMBDA,
        ],
        eigen,
        {"A": A},
        (
            Ask("polynomial", "$\\det(\\lambda I - A)$", 2),
            Ask("eigenvalues", "The eigenvalues", kind="eigenvalues"),
            *vectors,
        ),
        exact=True,
        mistakes=(TRACE_SIGN, PRODUCTS_ADDED, OTHER_DETERMINANT),
    )
