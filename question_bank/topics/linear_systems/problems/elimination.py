"""Chapter 11: Gauss elimination, pivoting and the Gauss–Jordan method."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from question_bank.authoring.grids import across, part_of
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.records.errors import require
from question_bank.topics.linear_systems.families import (
    System,
    eliminable,
    for_total_pivoting,
    solved_by_whole_numbers,
    with_zero_pivot,
)
from question_bank.topics.linear_systems.methods.gauss import gauss, gauss_jordan, pivoting_compared
from question_bank.topics.linear_systems.methods.matrix_printing import unknowns
from question_bank.topics.linear_systems.methods.row_operations import (
    CHOPPED,
    COLUMN_ONLY,
    NOT_CLEARED_ABOVE,
    RIGHT_SIDE_LEFT,
    ROW_ADDED,
    SUBSTITUTION_SIGN,
)

ROW_MISTAKES = (ROW_ADDED, RIGHT_SIDE_LEFT, SUBSTITUTION_SIGN, COLUMN_ONLY, NOT_CLEARED_ABOVE)
GAUSS_RULE = (
    "At stage $k$, subtract multiples of row $k$ from the rows below it, without scaling any row."
)
JORDAN_RULE = (
    "At stage $k$, divide row $k$ by its pivot and use it to clear the rest of column $k$. Do not "
    "interchange rows."
)
XYZ = across("x", "y", "z")
SOLUTION = Ask("x", "Solution", 2, grid=XYZ)


def after_stage(
    k: int, weight: int, size: tuple[int, int] = (3, 4), *, jordan: bool = False
) -> Ask:
    """The entries of the augmented matrix that stage k works out."""
    n, width = size
    rows = range(1 if jordan else k + 1, n + 1)
    grid = part_of("a", rows, range(k + 1, min(k + n, width) + 1), size, bar=n)
    name = f"reduced{k}[0]" if len(rows) == 1 else f"reduced{k}"
    return Ask(name, f"After stage {k}", weight, grid=grid)


def entries_after(stages: str) -> str:
    return f"After {stages}, give the entries $a_{{ij}}$ of the augmented matrix that have boxes."


TWO_STAGES = (after_stage(1, 3), after_stage(2, 2), SOLUTION)


@problem("gauss-three", 11, "Gauss elimination with three unknowns")
def gauss_three(rng: Random) -> Problem:
    system = solved_by_whole_numbers(rng, eliminable(rng, 3))
    return _in_natural_order(system, TWO_STAGES)


@problem("gauss-four", 11, "Gauss elimination with four unknowns", "long")
def gauss_four(rng: Random) -> Problem:
    asks = (
        *(after_stage(k, 4 - k, (4, 5)) for k in (1, 2, 3)),
        Ask("x", "Solution", 2, grid=across(*unknowns(4))),
    )
    return _in_natural_order(solved_by_whole_numbers(rng, eliminable(rng, 4)), asks)


@problem("gauss-zero-pivot", 11, "Gauss elimination with a zero pivot", "medium")
def gauss_zero_pivot(rng: Random) -> Problem:
    last_row = part_of("a", [3], (2, 3, 4), (3, 4), bar=3)
    return _reduction(
        solved_by_whole_numbers(rng, with_zero_pivot(rng)),
        "Gauss elimination",
        f"{GAUSS_RULE} If a pivot is zero, begin that stage by interchanging its row with the "
        "next one; make no other interchange.",
        (Ask("reduced1[1]", "Row 3 after stage 1", 2, grid=last_row), after_stage(2, 2), SOLUTION),
    )


@problem("gauss-total-pivoting", 11, "Gauss elimination with total pivoting")
def gauss_total_pivoting(rng: Random) -> Problem:
    return _reduction(
        solved_by_whole_numbers(rng, for_total_pivoting(rng), 4),
        "Gauss elimination with complete (total) pivoting",
        "Begin each stage by bringing the remaining coefficient of largest size to the pivot's "
        "place, with at most one interchange of two rows and one of two columns. Then subtract "
        "multiples of the pivot row from the rows below it. Do not scale any row.",
        TWO_STAGES,
        pivoting="total",
    )


@problem("gauss-jordan-three", 11, "The Gauss–Jordan method")
def gauss_jordan_three(rng: Random) -> Problem:
    asks = (
        after_stage(1, 3, jordan=True),
        after_stage(2, 2, jordan=True),
        Ask("x", "Solution", grid=XYZ),
    )
    system = solved_by_whole_numbers(rng, eliminable(rng, 3, first_pivots=(2,)))
    return _reduction(system, "the Gauss–Jordan method", JORDAN_RULE, asks, gauss_jordan)


@problem("gauss-small-pivot", 11, "A small pivot in three-figure arithmetic", "medium")
def gauss_small_pivot(rng: Random) -> Problem:
    x, y = rng.choice((10, 10, 20)), signed(rng, 3, 7)
    A = [
        [Fraction(rng.randint(1, 6), 1000), Fraction(rng.randint(101, 980 // abs(y)), 100)],
        [Fraction(rng.randint(11, 700 // x), 10), Fraction(signed(rng, 11, 40), 10)],
    ]
    system = System(A, [first * x + second * y for first, second in A], (x, y))
    require(abs(float(system.b[1])) > x / 2, "the second equation nearly cancels")
    return Problem(
        [
            "Solve this system by Gauss elimination, first as it stands and then with partial "
            "pivoting.",
            system.equations(),
            "Round the multiplier, and every product, difference and quotient, to three "
            "significant figures before you use it. Do not scale any row. Without pivoting, "
            "write the reduced second equation as $py = q$, and give $p$, $q$ and $x$. With "
            "pivoting, give $x$ and $y$.",
        ],
        pivoting_compared,
        {**system.given, "significant": 3},
        (
            Ask("plain_reduced1[0]", "Without pivoting", grid=across("p", "q")),
            Ask("plain_x[0]", "$x$ without pivoting"),
            Ask("pivoted_x", "With pivoting", grid=across("x", "y")),
        ),
        decimals=None,
        mistakes=(CHOPPED, ROW_ADDED, RIGHT_SIDE_LEFT, SUBSTITUTION_SIGN),
        true_value={"plain_x[0]": x, "pivoted_x": (x, y)},
        closing=f"The exact solution is $x = {x}$, $y = {y}$. Without pivoting, a slight error in "
        "$y$ is divided by the tiny pivot, and that spoils $x$.",
    )


def _in_natural_order(system: System, asks: Sequence[Ask]) -> Problem:
    return _reduction(system, "Gauss elimination", f"{GAUSS_RULE} Do not interchange rows.", asks)


def _reduction(
    system: System,
    name: str,
    rule: str,
    asks: Sequence[Ask],
    method: AnyMethod = gauss,
    **options: str,
) -> Problem:
    wanted = entries_after("stages 1 and 2" if method is gauss_jordan else "each stage")
    return Problem(
        [f"Solve this system by {name}.", system.equations(), f"{rule} {wanted}"],
        method,
        {**system.given, **options},
        asks,
        exact=True,
        mistakes=ROW_MISTAKES,
        true_value={"x": system.x},
    )
