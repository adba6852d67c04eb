"""The checks and small sums that every matrix method needs."""

from collections.abc import Sequence, Sized
from fractions import Fraction
from operator import mul
from typing import TypeVar

from question_bank.maths.arithmetic import Real
from question_bank.records.errors import MethodError

N = TypeVar("N", int, float, Fraction)
Rows = Sequence[Sequence[Real]]
Exact = list[list[Fraction]]
NOISE = 1e-13  # of the figures that a result came from


def order_of(A: Rows, **vectors: Sized) -> int:
    """The order of a square matrix, which these vectors must fit."""
    n = len(A)
    if len(A[0]) != n or n < 2:
        raise MethodError(
            f"A is {n} by {len(A[0])}, but it must be square, and at least 2 by 2. Put commas "
            "between entries and semicolons between rows."
        )
    for name, vector in vectors.items():
        if len(vector) != n:
            raise MethodError(f"A has {n} rows, so {name} needs {n} entries, not {len(vector)}.")
    return n


def check_symmetric(A: Rows) -> None:
    for i, row in enumerate(A):
        for j in range(i):
            if row[j] != A[j][i]:
                raise MethodError(
                    f"This method needs a symmetric matrix, but A's entry in row {i + 1}, column "
                    f"{j + 1} differs from that in row {j + 1}, column {i + 1}."
                )


def is_rough(rows: Rows) -> bool:
    """Whether an entry only stands for a number such as √2, by its first 16 figures or so."""
    return any(
        isinstance(entry, Fraction) and min(abs(entry.numerator), entry.denominator) > 10**9
        for row in rows
        for entry in row
    )


def without_noise(value: Fraction, size: Real) -> Fraction:
    """What rough figures of this size should have come to: 2 for √2 × √2, and 0 for that less 2."""
    simple = value.limit_denominator(1000)
    return simple if abs(value - simple) <= NOISE * float(size) else value


def identity(n: int) -> Exact:
    zero, one = Fraction(0), Fraction(1)
    return [[one if i == j else zero for j in range(n)] for i in range(n)]


def transposed(A: Sequence[Sequence[N]]) -> list[list[N]]:
    return [list(column) for column in zip(*A, strict=True)]


def applied(A: Sequence[Sequence[N]], x: Sequence[N]) -> list[N]:
    return [sum(map(mul, row, x)) for row in A]


def product(A: Sequence[Sequence[N]], B: Sequence[Sequence[N]]) -> list[list[N]]:
    columns = transposed(B)
    return [applied(columns, row) for row in A]


def determinant(A: list[list[int]]) -> int:
    """By cofactors along the first row."""
    first, *rest = A
    if not rest:
        return first[0]
    return sum(
        (-entry if j % 2 else entry) * determinant([row[:j] + row[j + 1 :] for row in rest])
        for j, entry in enumerate(first)
        if entry
    )


def stands_out(sizes: Sequence[Real]) -> bool:
    """Whether the largest is so far ahead that no rounding could make another seem larger."""
    *others, largest = sorted(sizes)
    return not others or others[-1] < 0.98 * largest
