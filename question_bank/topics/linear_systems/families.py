"""Linear systems with small whole coefficients, built from their factors and their solutions."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from question_bank.authoring.random_numbers import signed
from question_bank.maths import formulas, numbers
from question_bank.maths.arithmetic import Real
from question_bank.records.content import Formula
from question_bank.records.errors import require
from question_bank.topics.linear_systems.methods.matrices import (
    Rows,
    applied,
    determinant,
    product,
    transposed,
)
from question_bank.topics.linear_systems.methods.matrix_printing import unknowns

Whole = list[list[int]]


class System(NamedTuple):
    A: Rows
    b: Sequence[Real]
    x: Sequence[Real]

    @property
    def given(self) -> dict[str, object]:
        return {"A": self.A, "b": self.b}

    def equations(self, names: Sequence[str] = (), *, numbered: bool = False) -> Formula:
        names = names or unknowns(len(self.b))
        return Formula(
            tuple(
                f"({i}) \\quad " * numbered
                + f"{formulas.combination(map(numbers.exact, row), names)} &= {numbers.exact(b)}"
                for i, (row, b) in enumerate(zip(self.A, self.b, strict=True), 1)
            )
        )


def matrix_math(A: Rows) -> str:
    return formulas.matrix([list(map(numbers.exact, row)) for row in A])


def displayed(A: Rows) -> Formula:
    return Formula((f"A = {matrix_math(A)}",))


def solved_by_whole_numbers(rng: Random, A: Whole, largest: int = 5) -> System:
    x = [rng.choice((-1, 1, 1)) * size for size in rng.sample(range(1, largest + 1), len(A))]
    return System(A, applied(A, x), x)


def eliminable(rng: Random, n: int, first_pivots: Sequence[int] = (1, 2, 3)) -> Whole:
    """Elimination needs no interchange, and no multiplier is worse than a half.

    With a first pivot of 1 or 2, the inverse has short decimals too.
    """
    most = 3 if n == 3 else 2
    lower = [[signed(rng, 1, most) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    upper = [[signed(rng, 1, 3) if j > i else 0 for j in range(n)] for i in range(n)]
    for k in range(n):
        upper[k][k] = rng.choice((-1, 1)) * rng.choice((1, 2, 4, 5) if k == n - 1 else (1, 2))
    upper[0][0] = rng.choice(first_pivots)
    if upper[0][0] == 2 and rng.random() < 0.5:  # the first multipliers are halves
        lower[1][0] = 0
        upper[0][1], upper[1][0] = rng.choice((-3, -1, 1, 3)), rng.choice((-1, 1, 3))
        upper[1][1] = (upper[0][1] * upper[1][0] + rng.choice((-5, -1, 1, 5))) // 2
    A = product(lower, upper)
    require(all(row[0] for row in A), "a row needs no elimination")
    return small(A, 15)


def with_zero_pivot(rng: Random) -> Whole:
    """The zero is there from the start, or it turns up at the second stage."""
    top = [rng.randint(1, 3), signed(rng, 1, 4), signed(rng, 1, 4)]
    middle = [0, signed(rng, 1, 3), signed(rng, 1, 4)]
    bottom = [0, 0, signed(rng, 1, 5)]
    p, q = signed(rng, 1, 3), signed(rng, 1, 3)
    if rng.random() < 0.5:
        middle[1] = abs(middle[1])
        mixing = [[0, 1, 0], [1, 0, 0], [p, q, 1]]
    else:
        mixing = [[1, 0, 0], [p, 0, 1], [q, 1, 0]]
    return small(product(mixing, [top, middle, bottom]), 15)


def for_total_pivoting(rng: Random) -> Whole:
    """The largest entry is not in the first column, and the multipliers are short decimals."""
    first, second = rng.choice((2, 4, 5)), rng.choice((2, 2, 4))
    size, next_size = 20 // first - rng.randint(0, 1), 4 if second == 2 else 2
    top = [signed(rng, size, size), *(signed(rng, 1, size // 2) for _ in range(2))]
    middle = [0, signed(rng, 2, next_size), rng.choice((-1, 1))]
    p, q, r = (signed(rng, 1, part // 2) for part in (first, first, second))
    mixing = [[first, 0, 0], [p, second, 0], [q, r, 1]]
    A = product(mixing, [top, middle, [0, 0, signed(rng, 1, 3)]])
    sizes = [abs(entry) for row in A for entry in row]
    require(sizes[0] > max(sizes[1:]), "another entry is as large as the pivot")
    last = A[2][2] - q * top[2]
    require(abs(last) < abs(second * middle[1]), "another entry is as large as the pivot")
    columns = rng.choice(((1, 0, 2), (2, 0, 1), (1, 2, 0), (2, 1, 0)))
    return [[row[j] for j in columns] for row in rng.sample(A, 3)]


def positive_definite(rng: Random) -> Whole:
    """Its Cholesky factor is in whole numbers."""
    L = [[signed(rng, 1, 3) if j < i else 0 for j in range(3)] for i in range(3)]
    for k in range(3):
        L[k][k] = rng.randint(1 if k else 2, 4)
    return product(L, transposed(L))


def diagonally_dominant(rng: Random) -> System:
    """Its solution is in whole numbers, or else its right side is just any small numbers."""
    A = []
    for i in range(3):
        diagonal = rng.choice((5, 6, 8, 8, 10, 10, 10, 12, 20, 20))
        A.append([diagonal if j == i else signed(rng, 1, diagonal // 3) for j in range(3)])
    if rng.random() < 0.6:
        return solved_by_whole_numbers(rng, A, 4)
    b = [rng.choice((-1, 1, 1)) * rng.randint(A[i][i] // 2, 3 * A[i][i]) for i in range(3)]
    columns, whole = transposed(A), determinant(A)
    x = [determinant([*columns[:j], b, *columns[j + 1 :]]) / whole for j in range(3)]
    return System(A, b, x)


def small(A: Whole, most: int) -> Whole:
    require(all(abs(entry) <= most for row in A for entry in row), "an entry is too large")
    return A
