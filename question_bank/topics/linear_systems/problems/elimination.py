"""Chapter 11: Gauss elimination, pivoting and the Gauss–Jordan method."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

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
    "At each stage, subtract multiples of the pivot row from the rows below it, and do not scale "
    "any row."
)
JORDAN_RULE = (
    "At stage $k$, divide row $k$ by its pivot, then subtract multiples of it from both other "
    "rows to clear the rest of column $k$. Do not interchange rows."
)
FIRST_STAGE = Ask("reduced1", "Rows 2 and 3 after stage 1 (2 rows of 3)", 3)
LAST_ROW = Ask("reduced2[0]", "Row 3 after stage 2 (2 entries)", 2)
SOLUTION = Ask("x", "$[x, y, z]$", 2)


@problem("gauss-three", 11, "Gauss elimination with three unknowns")
def gauss_three(rng: Random) -> Problem:
    system = solved_by_whole_numbers(rng, eliminable(rng, 3))
    return _in_natural_order(system, (FIRST_STAGE, LAST_ROW, SOLUTION))


@problem("gauss-four", 11, "Gauss elimination with four unknowns", "long")
def gauss_four(rng: Random) -> Problem:
    asks = (
        Ask("reduced1", "Rows 2 to 4 after stage 1 (3 rows of 4)", 3),
        Ask("reduced2", "Rows 3 and 4 after stage 2 (2 rows of 3)", 2),
        Ask("reduced3[0]", "Row 4 after stage 3 (2 entries)"),
        Ask("x", "$[x_1, x_2, x_3, x_4]$", 2),
    )
    return _in_natural_order(solved_by_whole_numbers(rng, eliminable(rng, 4)), asks)


@problem("gauss-zero-pivot", 11, "Gauss elimination with a zero pivot", "medium")
def gauss_zero_pivot(rng: Random) -> Problem:
    return _reduction(
        solved_by_whole_numbers(rng, with_zero_pivot(rng)),
        "Gauss elimination",
        f"{GAUSS_RULE} If a pivot is zero, begin that stage by interchanging its row with the "
        "next one; make no other interchange.",
        (Ask("reduced1[1]", "Row 3 after stage 1 (3 entries)", 2), LAST_ROW, SOLUTION),
    )


@problem("gauss-total-pivoting", 11, "Gauss elimination with total pivoting")
def gauss_total_pivoting(rng: Random) -> Problem:
    return _reduction(
        solved_by_whole_numbers(rng, for_total_pivoting(rng), 4),
        "Gauss elimination with total pivoting",
        "Begin each stage by bringing the remaining coefficient of largest size to the pivot's "
        "place, with at most one interchange of two rows and one of two columns. Then subtract "
        "multiples of the pivot row from the rows below it. Do not scale any row.",
        (FIRST_STAGE, LAST_ROW, SOLUTION),
        pivoting="total",
    )


@problem("gauss-jordan-three", 11, "The Gauss–Jordan method")
def gauss_jordan_three(rng: Random) -> Problem:
    asks = (
        Ask("reduced1", "Columns 2 to 4 after stage 1 (3 rows of 3)", 3),
        Ask("reduced2", "Columns 3 and 4 after stage 2 (3 rows of 2)", 2),
        Ask("x", "$[x, y, z]$"),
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
            "significant figures before you use it. Do not scale any row. Subtracting a multiple "
            "of the first equation turns the second into $py = q$.",
        ],
        pivoting_compared,
        {**system.given, "significant": 3},
        (
            Ask("plain_reduced1[0]", "$[p, q]$ without pivoting"),
            Ask("plain_x[0]", "$x$ without pivoting"),
            Ask("pivoted_x", "$[x, y]$ with pivoting"),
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
    wanted = (
        "After each stage, give the columns of the augmented matrix that its box names. Write "
        "them as a matrix, row by row."
        if method is gauss_jordan
        else "Give each row with its right side, but leave out the columns that have been cleared: "
        "the first after stage 1, the first two after stage 2, and so on."
    )
    return Problem(
        [f"Solve this system by {name}.", system.equations(), f"{rule} {wanted}"],
        method,
        {**system.given, **options},
        asks,
        exact=True,
        mistakes=ROW_MISTAKES,
        true_value={"x": system.x},
    )
