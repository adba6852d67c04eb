"""Matrices of small whole numbers, built from their eigenvalues and eigenvectors."""

from random import Random

from question_bank.authoring.random_numbers import signed
from question_bank.records.errors import require
from question_bank.topics.linear_systems.families import Whole, small
from question_bank.topics.linear_systems.methods.matrices import product, transposed


def two_by_two(rng: Random) -> Whole:
    """It has two different whole eigenvalues, and neither can be read off the diagonal."""
    low, high = sorted(rng.sample(range(-6, 10), 2))
    a = rng.choice([a for a in range(low - 2, high + 3) if a not in (low, high)])
    across = (a - low) * (high - a)
    b = rng.choice((-1, 1)) * _divisor(rng, across)
    return small([[a, b], [across // b, low + high - a]], 12)


def three_eigenvalues(rng: Random) -> tuple[Whole, list[int]]:
    """A matrix, symmetric or not, and its three different whole eigenvalues."""
    A, values = (_symmetric if rng.random() < 0.3 else _unsymmetric)(rng)
    require(len(set(values)) == 3, "an eigenvalue is repeated")
    beside = [[entry for j, entry in enumerate(row) if j != i] for i, row in enumerate(A)]
    require(sum(row.count(0) for row in beside) <= 1, "too many entries are zero")
    return _disguised(rng, small(A, 10)), values


def double_eigenvalue(rng: Random) -> tuple[Whole, bool]:
    """tI + uvᵀ, whose double eigenvalue t has two eigenvectors; and whether t is the smaller."""
    u = [signed(rng, 1, 2) for _ in range(3)]
    sign, t = rng.choice((-1, 1)), rng.randint(-3, 5)
    v = [sign * e for e in u] if rng.random() < 0.3 else [signed(rng, 1, 3) for _ in range(3)]
    gap = sum(a * b for a, b in zip(u, v, strict=True))
    require(0 < abs(gap) <= 9, "the third eigenvalue is the same or far away")
    return [[u[i] * v[j] + t * (i == j) for j in range(3)] for i in range(3)], gap > 0


def with_eigenvector(rng: Random, value: int) -> Whole:
    """The eigenvector for this value starts with 1 or 2, and has no zero."""
    first, p, q = rng.choice((1, 1, 2)), signed(rng, 1, 4), signed(rng, 1, 3)
    require(abs(p) != first or abs(q) != first, "the eigenvector is easy to guess")
    square_on = [
        [-(j * p + k * q) // first, j, k]
        for j in (-3, -2, -1, 1, 2, 3)
        for k in (-3, -2, -1, 1, 2, 3)
        if (j * p + k * q) % first == 0 and 0 < abs(j * p + k * q) <= 7 * first
    ]
    rows = enumerate(rng.sample(square_on, 3))
    return [[entry + value * (i == j) for j, entry in enumerate(row)] for i, row in rows]


def with_dominant_eigenvalue(rng: Random, order: int = 3) -> Whole:
    """A matrix of positive entries has one, and so has its negative."""
    A = [[rng.randint(1, 5) for _ in range(order)] for _ in range(order)]
    if rng.random() < 0.4:
        A = [[A[min(i, j)][max(i, j)] for j in range(order)] for i in range(order)]
    large = rng.randrange(order)
    A[large][large] = rng.randint(5, 9)
    sign = rng.choice((-1, 1, 1))
    return [[sign * entry for entry in row] for row in A]


def _symmetric(rng: Random) -> tuple[Whole, list[int]]:
    c, d = rng.randint(1, 3), rng.randint(-2, 5)
    up = _divisor(rng, 2 * c * c)
    down = 2 * c * c // up
    b = signed(rng, 1, 3)
    a = d + up - down - b
    return [[a, b, c], [b, a, c], [c, c, d]], [a - b, d + up, d - down]


def _unsymmetric(rng: Random) -> tuple[Whole, list[int]]:
    """A triangular matrix, seen in a sheared basis."""
    centre = rng.randint(-1, 3)
    values = rng.sample(range(centre - 3, centre + 4), 3)
    p, q, r, a, b, c = (signed(rng, 1, most) for most in (1, 1, 1, 2, 2, 2))
    triangle = [[values[0], a, b], [0, values[1], c], [0, 0, values[2]]]
    shear, back = [[1, 0, 0], [p, 1, 0], [q, r, 1]], [[1, 0, 0], [-p, 1, 0], [p * r - q, -r, 1]]
    A = product(product(shear, triangle), back)
    return rng.choice((A, transposed(A))), values


def _disguised(rng: Random, A: Whole) -> Whole:
    """The unknowns in another order and with other signs, which keeps the eigenvalues."""
    order, signs = rng.sample(range(3), 3), rng.choices((-1, 1), k=3)
    return [[signs[i] * signs[j] * A[i][j] for j in order] for i in order]


def _divisor(rng: Random, whole: int) -> int:
    """One that leaves neither itself nor the quotient large, where that is possible."""
    divisors = [d for d in range(1, abs(whole) + 1) if whole % d == 0]
    return rng.choice([d for d in divisors if max(d, abs(whole) // d) <= 9] or divisors)
