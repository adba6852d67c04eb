"""Chapter 6's divided-difference table, and chapter 7: unevenly spaced points."""

from itertools import accumulate
from random import Random

from question_bank.authoring.grids import across, down
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import ORDINALS
from question_bank.maths.numbers import decimal
from question_bank.records.question import Grid, Powers
from question_bank.topics.differences.families import printed, table_block
from question_bank.topics.interpolation.families.uneven import (
    MEASUREMENTS,
    function_points,
    polynomial_points,
    rising_points,
    untabulated,
)
from question_bank.topics.interpolation.methods.divided_differences import (
    BOTTOM_DIAGONAL,
    TABLE_MISTAKES,
    divided_differences,
    divided_name,
    divided_table,
)
from question_bank.topics.interpolation.methods.lagrange import (
    LAGRANGE_MISTAKES,
    inverse_lagrange,
    lagrange,
)
from question_bank.topics.interpolation.methods.uneven_points import NOT_INVERTED


def divided_column(order: int, points: int, weight: int = 1) -> Ask:
    """The divided differences of one order. The last column has only one."""
    names = [divided_name(order, i) for i in range(points - order)]
    label = f"{ORDINALS[order - 1].capitalize()} divided difference"
    if len(names) == 1:
        return Ask(f"d{order}[0]", label, weight)
    return Ask(f"d{order}", f"{label}s", weight, grid=down(*names))


def _one_for_each(label: str, points: int) -> Grid:
    return across(*(label.replace("i", str(i)) for i in range(points)))


@problem("divided-difference-table", 6, "A table of divided differences", "short")
def divided_difference_table(rng: Random) -> Problem:
    table = polynomial_points(rng, 4, rng.choice((3, 4, 4)))
    return Problem(
        [
            "Form the table of divided differences for these values.",
            table.block,
        ],
        divided_table,
        table.given,
        [divided_column(order, 4) for order in (1, 2, 3)],
        exact=True,  # after a slip the divisions may not come out, so decimals are taken too
        mistakes=TABLE_MISTAKES,
    )


@problem("divided-difference-polynomial", 7, "The polynomial by divided differences", "medium")
def divided_difference_polynomial(rng: Random) -> Problem:
    table = polynomial_points(rng, 5, 4)
    return Problem(
        [
            "Use Newton's divided-difference formula to find the polynomial $p(x)$ of least degree "
            "through these points, and multiply it out.",
            table.block,
        ],
        divided_differences,
        table.given,
        (
            *(divided_column(order, 5, weight) for order, weight in enumerate((2, 2, 1, 1), 1)),
            Ask("polynomial", "$p(x)$", 4, powers=Powers(4), expanded=True),
        ),
        exact=True,
        mistakes=(*TABLE_MISTAKES, BOTTOM_DIAGONAL),
    )


@problem("divided-difference-applied", 7, "A value from measurements, by divided differences")
def divided_difference_applied(rng: Random) -> Problem:
    data = rng.choice(MEASUREMENTS)
    x = list(accumulate(rng.sample(range(1, 5), 3), initial=rng.choice(data.starts)))
    at = untabulated(rng, x)
    y = [data.law(node) for node in x]
    return Problem(
        [
            f"The table gives {data.subject}.",
            table_block(x, y, places=data.places),
            f"Estimate $y$ at $x = {at}$ by Newton's divided-difference formula, using all four "
            f"points and starting from $x_0 = {x[0]}$.",
        ],
        divided_differences,
        {"x": x, "y": printed(y, data.places), "at": at},
        (
            divided_column(1, 4),
            divided_column(2, 4),
            Ask("value", "Estimate of $y$", unit=data.unit),
        ),
        decimals=3,
        carry=4,
        mistakes=(*TABLE_MISTAKES, BOTTOM_DIAGONAL),
    )


@problem("lagrange-value", 7, "A value by Lagrange's formula", "short")
def lagrange_value(rng: Random) -> Problem:
    table, at = function_points(rng, 3)
    return Problem(
        [
            f"The table gives values of {table.wording}.",
            table.block,
            f"Estimate $y$ at $x = {decimal(at)}$ by Lagrange's formula, "
            "$y = L_0 y_0 + L_1 y_1 + L_2 y_2$.",
        ],
        lagrange,
        {**table.given, "at": at},
        (
            Ask("coefficients", "Coefficients", 2, grid=_one_for_each("L_i", 3)),
            Ask("value", "Estimate of $y$"),
        ),
        mistakes=LAGRANGE_MISTAKES,
        true_value=table.f(at),
    )


@problem("lagrange-polynomial", 7, "The polynomial by Lagrange's formula")
def lagrange_polynomial(rng: Random) -> Problem:
    table = polynomial_points(rng, 4, 3)
    return Problem(
        [
            "Use Lagrange's formula to find the cubic $p(x)$ through these points, and multiply "
            "it out.",
            table.block,
            "Here $D_i$ is the denominator of the term in $y_i$, so that "
            "$D_0 = (x_0 - x_1)(x_0 - x_2)(x_0 - x_3)$.",
        ],
        lagrange,
        table.given,
        (
            Ask("denominators", "Denominators", 2, grid=_one_for_each("D_i", 4)),
            Ask("multipliers", "Multipliers", 2, grid=_one_for_each("y_i/D_i", 4)),
            Ask("polynomial", "$p(x)$", 3, powers=Powers(3), expanded=True),
        ),
        decimals=None,
        mistakes=LAGRANGE_MISTAKES,
    )


@problem("lagrange-inverse", 7, "Inverse interpolation by Lagrange's formula")
def lagrange_inverse(rng: Random) -> Problem:
    x, y, target = rising_points(rng, 4)
    return Problem(
        [
            f"Find the $x$ at which $y = {target}$, by Lagrange's inverse formula "
            "$x = L_0 x_0 + L_1 x_1 + L_2 x_2 + L_3 x_3$.",
            table_block(x, y),
        ],
        inverse_lagrange,
        {"x": x, "y": y, "target": target},
        (Ask("coefficients", "Coefficients", 2, grid=_one_for_each("L_i", 4)), Ask("value", "$x$")),
        decimals=3,
        carry=4,
        mistakes=(NOT_INVERTED, *LAGRANGE_MISTAKES),
    )
