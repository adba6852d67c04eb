"""Chapter 6's divided-difference table, and chapter 7: unevenly spaced points."""

from itertools import accumulate
from random import Random

from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import ORDINALS
from question_bank.maths.numbers import decimal
from question_bank.topics.differences.families import printed, table_block
from question_bank.topics.interpolation.families.uneven import (
    MEASUREMENTS,
    function_points,
    polynomial_points,
    rising_points,
)
from question_bank.topics.interpolation.methods.divided_differences import (
    BOTTOM_DIAGONAL,
    TABLE_MISTAKES,
    divided_differences,
    divided_table,
)
from question_bank.topics.interpolation.methods.lagrange import (
    LAGRANGE_MISTAKES,
    inverse_lagrange,
    lagrange,
)
from question_bank.topics.interpolation.methods.uneven_points import NOT_INVERTED

COLUMNS = tuple(Ask(f"d{k}", f"{ORDINALS[k - 1]} divided differences") for k in (1, 2, 3))
IN_ORDER = "Keep the points in the order given, and list each column of differences from the top."


@problem("divided-difference-table", 6, "A table of divided differences", "short")
def divided_difference_table(rng: Random) -> Problem:
    table = polynomial_points(rng, 4, rng.choice((3, 4, 4)))
    return Problem(
        [
            "Form the table of divided differences for these values.",
            table.block,
            IN_ORDER,
        ],
        divided_table,
        table.given,
        (*COLUMNS[:2], Ask("d3[0]", "third divided difference")),
        exact=True,  # after a slip the divisions may not come out, so decimals are taken too
        mistakes=TABLE_MISTAKES,
    )


@problem("divided-difference-polynomial", 7, "The polynomial by divided differences", "medium")
def divided_difference_polynomial(rng: Random) -> Problem:
    table = polynomial_points(rng, 5, 4)
    return Problem(
        [
            "Use Newton's divided-difference formula to find the polynomial $p(x)$ of least degree "
            "through these points.",
            table.block,
            IN_ORDER,
        ],
        divided_differences,
        table.given,
        (*COLUMNS, Ask("polynomial", "$p(x)$", 3)),
        exact=True,
        mistakes=(*TABLE_MISTAKES, BOTTOM_DIAGONAL),
    )


@problem("divided-difference-applied", 7, "A value from measurements, by divided differences")
def divided_difference_applied(rng: Random) -> Problem:
    data = rng.choice(MEASUREMENTS)
    x = list(accumulate(rng.sample(range(4, 13), 3), initial=rng.choice(data.starts)))
    strip = rng.randrange(3)
    at = rng.randint(x[strip] + 2, x[strip + 1] - 2)
    y = [data.law(node) for node in x]
    return Problem(
        [
            f"The table gives {data.subject}.",
            table_block(x, y, data.names, data.places),
            f"Estimate ${data.names[1]}$ at ${data.names[0]} = {at}$ by Newton's "
            "divided-difference formula, starting from the first entry and using all four.",
            IN_ORDER,
        ],
        divided_differences,
        {"x": x, "y": printed(y, data.places), "at": at},
        (*COLUMNS[:2], Ask("value", "estimate", 2)),
        carry=8,
        mistakes=(*TABLE_MISTAKES, BOTTOM_DIAGONAL),
        opening=f"Write $x$ for ${data.names[0]}$ and $y$ for ${data.names[1]}$.",
    )


@problem("lagrange-value", 7, "A value by Lagrange's formula", "short")
def lagrange_value(rng: Random) -> Problem:
    table, at = function_points(rng, 3)
    return Problem(
        [
            f"The table gives values of {table.wording}.",
            table.block,
            f"Estimate $y$ at $x = {decimal(at)}$ by Lagrange's formula, "
            "$y = L_0 y_0 + L_1 y_1 + L_2 y_2$, with the points in the order given.",
        ],
        lagrange,
        {**table.given, "at": at},
        (Ask("coefficients", "$L_0, L_1, L_2$", 2), Ask("value", "$y$")),
        carry=6,
        mistakes=LAGRANGE_MISTAKES,
        true_value=table.f(at),
    )


@problem("lagrange-polynomial", 7, "The polynomial by Lagrange's formula")
def lagrange_polynomial(rng: Random) -> Problem:
    table = polynomial_points(rng, 4, 3)
    return Problem(
        [
            "Use Lagrange's formula to find the cubic $p(x)$ through these points.",
            table.block,
            "Number the points from $0$, in the order given. The term in $y_i$ has the denominator "
            "$D_i$, so that $D_0 = (x_0 - x_1)(x_0 - x_2)(x_0 - x_3)$.",
        ],
        lagrange,
        table.given,
        (Ask("denominators", "$D_0, D_1, D_2, D_3$"), Ask("polynomial", "$p(x)$", 2)),
        decimals=None,
        mistakes=LAGRANGE_MISTAKES,
    )


@problem("lagrange-inverse", 7, "Inverse interpolation by Lagrange's formula")
def lagrange_inverse(rng: Random) -> Problem:
    x, y, target = rising_points(rng, 4)
    return Problem(
        [
            f"Find the $x$ at which $y = {target}$, by Lagrange's inverse formula.",
            table_block(x, y),
            "Write it as $x = L_0 x_0 + L_1 x_1 + L_2 x_2 + L_3 x_3$, with the points in the order "
            "given.",
        ],
        inverse_lagrange,
        {"x": x, "y": y, "target": target},
        (Ask("coefficients", "$L_0, L_1, L_2, L_3$", 2), Ask("value", "$x$")),
        carry=6,
        mistakes=(NOT_INVERTED, *LAGRANGE_MISTAKES),
    )
