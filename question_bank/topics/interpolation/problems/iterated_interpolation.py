"""Chapter 8: iterated interpolation, and inverse interpolation."""

from random import Random

from question_bank.authoring.grids import down
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import ORDINALS
from question_bank.maths.numbers import decimal
from question_bank.topics.differences.families import table_block
from question_bank.topics.differences.methods.table import WRONG_DIAGONAL, WRONG_WAY_ROUND
from question_bank.topics.differences.problems.cells import rising_orders
from question_bank.topics.interpolation.families.uneven import (
    curved_table,
    function_points,
    rising_points,
)
from question_bank.topics.interpolation.methods.aitken_neville import (
    SCHEME_MISTAKES,
    aitken,
    inverse_aitken,
    inverse_neville,
    neville,
)
from question_bank.topics.interpolation.methods.equal_steps import NO_FACTORIALS
from question_bank.topics.interpolation.methods.inverse_successive import (
    CORRECTIONS_ADDED,
    FIRST_U_KEPT,
    STEP_LEFT_OUT,
    inverse_successive,
)
from question_bank.topics.interpolation.methods.uneven_points import NOT_INVERTED
from question_bank.topics.roots.families.equations import root_between


@problem("aitken-value", 8, "A value by Aitken's scheme")
def aitken_value(rng: Random) -> Problem:
    return _four_points(rng, aitken, ("01", "02", "03"), "$p_{013}$")


@problem("neville-value", 8, "A value by Neville's scheme")
def neville_value(rng: Random) -> Problem:
    return _four_points(rng, neville, ("01", "12", "23"), "$p_{123}$")


def _four_points(
    rng: Random, scheme: AnyMethod, linear: tuple[str, ...], second_quadratic: str
) -> Problem:
    table, at = function_points(rng, 4)
    true = table.f(at)
    return Problem(
        [
            f"Estimate $y$ at $x = {decimal(at)}$ by {scheme.title}, from these values of "
            f"{table.wording}.",
            table.block,
            "The points are numbered $0$ to $3$, and $p_{01}$, $p_{012}$ and so on denote the "
            "estimates from the points in the subscript.",
        ],
        scheme,
        {**table.given, "at": at},
        (
            Ask("stage1", "Linear estimates", 3, grid=down(*(f"p_{{{pair}}}" for pair in linear))),
            Ask("stage2[0]", "$p_{012}$"),
            Ask("stage2[1]", second_quadratic),
            Ask("value", "$p_{0123}$"),
        ),
        carry=6,  # dividing by a short gap magnifies the rounding of the cross products
        mistakes=SCHEME_MISTAKES,
        true_value={"stage1": [true] * 3, "stage2[0]": true, "stage2[1]": true, "value": true},
    )


@problem("iterated-inverse", 8, "Inverse interpolation by Aitken's or Neville's scheme", "short")
def iterated_inverse(rng: Random) -> Problem:
    x, y, target = rising_points(rng, 3)
    name, scheme, other = rng.choice(
        (("Aitken", inverse_aitken, 0), ("Neville", inverse_neville, 1))
    )
    return Problem(
        [
            f"Find the $x$ at which $y = {target}$, by inverse interpolation with {name}'s scheme.",
            table_block(x, y),
            "Begin with the linear estimates $A$, from the first and second points, and $B$, from "
            f"the {ORDINALS[other]} and third.",
        ],
        scheme,
        {"x": x, "y": y, "target": target},
        (Ask("stage1[0]", "$A$"), Ask("stage1[1]", "$B$"), Ask("value", "$x$")),
        decimals=3,
        carry=4,
        mistakes=(NOT_INVERTED, *SCHEME_MISTAKES),
        opening=f"Below, $A$ is $p_{{01}}$ and $B$ is $p_{{{other}2}}$.",
    )


@problem("successive-inverse", 8, "Inverse interpolation by successive approximation")
def successive_inverse(rng: Random) -> Problem:
    table = curved_table(rng)
    low, high = table.y[:2]
    target = round(low + (high - low) * rng.uniform(0.2, 0.8), 2 if table.places else 0)
    root = root_between(lambda x: table.f(x) - target, *table.x[:2])
    u = (root - table.x[0]) / table.h
    return Problem(
        [
            f"Find the $x$ at which $y = {decimal(target)}$, by successive approximation.",
            table.block,
            f"Put $x = x_0 + uh$ in Newton's forward formula, with $x_0 = {decimal(table.x[0])}$, "
            "and write it as $u = (y - y_0 - R)/\\Delta y_0$, where $R$ is the sum of the terms in "
            "higher differences. Find $u_1$ with $R = 0$, $u_2$ with $u_1$ in the term in "
            "$\\Delta^2 y_0$, and $u_3$ with $u_2$ in that term and the next. Estimate $x$ from "
            "$u_3$.",
        ],
        inverse_successive,
        {**table.given, "target": target, "steps": 3},
        (
            Ask("leading", "Leading differences", 2, strict=True, grid=rising_orders(3, of="y_0")),
            Ask("u1", "$u_1$"),
            Ask("u2", "$u_2$"),
            Ask("u3", "$u_3$"),
            Ask("value", "$x$"),
        ),
        carry=6,  # ratios of the differences may be rounded, and are used again in each step
        mistakes=(
            WRONG_DIAGONAL,
            WRONG_WAY_ROUND,
            NO_FACTORIALS,
            CORRECTIONS_ADDED,
            FIRST_U_KEPT,
            STEP_LEFT_OUT,
        ),
        true_value={"u1": u, "u2": u, "u3": u, "value": root},
        converges=0.02,
    )
