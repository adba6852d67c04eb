"""Row operations and substitution, which all the direct methods are made of."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Generic, Literal, NamedTuple, TypeVar

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.maths.arithmetic import R, Real, to_figures
from question_bank.records.errors import MethodError
from question_bank.topics.linear_systems.methods.matrices import (
    NOISE,
    Exact,
    Rows,
    is_rough,
    stands_out,
)

T = TypeVar("T")
Pivoting = Literal["none", "partial", "total"]  # with none, only a zero pivot is exchanged
Operation = tuple[Real, str, Real, Real]  # left, sign, right, result

ROW_ADDED = Mistake(
    "pivot row added",
    "You added the multiple of the pivot row where it must be subtracted. Use the same "
    "operation all along the row as the one that makes the zero.",
)
RIGHT_SIDE_LEFT = Mistake(
    "right side left unchanged",
    "You changed only the coefficients. Apply each row operation to the right side as well.",
)
SUBSTITUTION_SIGN = Mistake(
    "sign slip in substitution",
    "The known terms kept their signs when you moved them to the right side. Subtract them.",
)
COLUMN_ONLY = Mistake(
    "partial for total pivoting",
    "You looked for the pivot in one column. Search all the coefficients that remain.",
)
NOT_CLEARED_ABOVE = Mistake(
    "rows above the pivot left",
    "You cleared the column below the pivot only. Gauss–Jordan clears it above the pivot too.",
)
CHOPPED = Mistake(
    "chopped for rounded",
    "You cut off the extra digits. Round the result of every operation instead.",
)


class Arithmetic(Generic[R]):
    """Ordinary working, or that of a machine which holds only so many significant figures."""

    def __init__(self, hand: Hand, figures: int | None = None, given: Rows = ()) -> None:
        self.hand, self.figures = hand, figures
        self._rough = is_rough(given)
        self._operations: list[Operation] = []

    def held(self, value: R) -> R:
        if self.figures is None:
            return value
        if self.hand.makes(CHOPPED):
            return to_figures(value, self.figures, "chop")
        return self.hand.significant(value, self.figures)

    def quotient(self, a: R, b: R) -> R:
        return a / b if self.figures is None else self._noted(a, "\\div", b, a / b)

    def less(self, start: R, a: R, b: R) -> R:
        """start - ab"""
        if not (a and b):
            return start
        if self.figures is None:
            rest = start - self.hand.write(a * b)
            # Noise left where irrational entries cancel would be taken for a pivot.
            return rest * 0 if self._rough and abs(rest) <= NOISE * abs(start) else rest
        taken = self._noted(a, "\\times", b, a * b)
        return self._noted(start, "-", taken, start - taken)

    def operations(self) -> list[Operation]:
        """The machine's operations since this was last asked."""
        done, self._operations = self._operations, []
        return done

    def _noted(self, a: R, sign: str, b: R, exact: R) -> R:
        result = self.held(exact)
        self._operations.append((a, sign, b, result))
        return result


class Stage(NamedTuple):
    """The clearing of one column."""

    found: tuple[int, int]  # where the pivot was
    pivoting: Pivoting  # how it was chosen
    before: Exact  # after any interchange
    columns: list[int]  # the unknown that each column stands for
    multipliers: dict[int, Fraction]  # by row
    after: Exact
    operations: list[Operation]


def eliminate(
    sums: Arithmetic[Fraction],
    A: Exact,
    right: Exact,
    pivoting: Pivoting = "none",
    *,
    jordan: bool = False,
) -> list[Stage]:
    """Reduce [A | right] to triangular form, or with `jordan` to [I | solution].

    `reduced1`, `reduced2`, ... are the rows that each stage works on, from the column after the
    pivot's. They stop after n columns, as beyond those [A | I] still has its ones and zeros.
    """
    hand, n = sums.hand, len(A)
    rows = [list(map(sums.held, left + extra)) for left, extra in zip(A, right, strict=True)]
    columns, stages = list(range(n)), []
    for k in range(n if jordan else n - 1):
        p, q = _pivot(sums, rows, k, pivoting)
        rows, columns = (
            [_swapped(row, k, q) for row in _swapped(rows, k, p)],
            _swapped(columns, k, q),
        )
        before, multipliers = list(rows), {}
        name, end = f"reduced{k + 1}", k + 1 + n
        if jordan:
            rest = [sums.quotient(entry, rows[k][k]) for entry in rows[k][k + 1 :]]
            rows[k] = [*rows[k][:k], Fraction(1), *hand.keep(name, rest[:n], k), *rest[n:]]
        for i in range(0 if jordan else k + 1, n):
            if i == k:
                continue
            row = rows[i]
            if row[k] and not (i < k and hand.makes(NOT_CLEARED_ABOVE)):
                m = row[k] if jordan else sums.quotient(row[k], rows[k][k])
                multipliers[i] = hand.keep(f"m{i + 1}{k + 1}", m)
                row = _cleared(sums, row, multipliers[i], rows[k], k, n)
            kept = hand.keep(name, row[k + 1 : end], i if jordan else i - k - 1)
            rows[i] = [*row[: k + 1], *kept, *row[end:]]
        stages.append(
            Stage((p, q), pivoting, before, columns, multipliers, rows, sums.operations())
        )
    _pivot(sums, rows, n - 1, "none")
    return stages


def substitute(
    sums: Arithmetic[R],
    triangle: Sequence[Sequence[R]],
    right: Sequence[R],
    keep: Callable[[int, R], R],
    *,
    back: bool,
) -> list[R]:
    """Solve a triangular system from its last row back, or its first row forward."""
    n = len(right)
    found = list(right)
    for i in reversed(range(n)) if back else range(n):
        rest = right[i]
        for j in range(i + 1, n) if back else range(i):
            known = -found[j] if sums.hand.makes(SUBSTITUTION_SIGN) else found[j]
            rest = sums.less(rest, triangle[i][j], known)
        found[i] = keep(i, sums.quotient(rest, triangle[i][i]))
    return found


def _cleared(
    sums: Arithmetic[Fraction],
    row: list[Fraction],
    m: Fraction,
    pivot_row: list[Fraction],
    k: int,
    n: int,
) -> list[Fraction]:
    m = -m if sums.hand.makes(ROW_ADDED) else m
    end = n if sums.hand.makes(RIGHT_SIDE_LEFT) else len(row)
    changed = [sums.less(row[j], m, pivot_row[j]) for j in range(k + 1, end)]
    return [*row[:k], Fraction(0), *changed, *row[end:]]


def _pivot(sums: Arithmetic[Fraction], rows: Exact, k: int, pivoting: Pivoting) -> tuple[int, int]:
    """Of equal candidates, the first is taken."""
    n = len(rows)
    total = pivoting == "total" and not sums.hand.makes(COLUMN_ONLY)
    places = [(i, j) for i in range(k, n) for j in range(k, n if total else k + 1) if rows[i][j]]
    if not places and sums.figures is None:
        raise MethodError(
            f"The matrix is singular: no pivot is left for column {k + 1}. It has no inverse, and "
            "a system with it has no solution or infinitely many. Check the entries of A."
        )
    if not places:
        raise MethodError(
            f"In {sums.figures}-figure arithmetic the matrix is singular: no pivot is left for "
            f"column {k + 1}. Keep more figures, use pivoting, or check the entries of A."
        )
    if pivoting == "none":
        return places[0]
    sizes = [abs(rows[i][j]) for i, j in places]
    sums.hand.fair(stands_out(sizes), "two pivots nearly tie")
    return places[sizes.index(max(sizes))]


def _swapped(items: list[T], i: int, j: int) -> list[T]:
    copy = list(items)
    copy[i], copy[j] = copy[j], copy[i]
    return copy
