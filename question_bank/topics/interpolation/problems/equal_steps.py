"""Chapters 5 and 6: a value between the entries of a table at equal steps, or just beyond them."""

from collections.abc import Sequence
from random import Random

from question_bank.authoring.method import AnyMethod
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import COUNTS, ORDINALS, listed
from question_bank.maths.numbers import decimal
from question_bank.topics.differences.families import Tabulated, function_table
from question_bank.topics.differences.methods.table import WRONG_DIAGONAL, WRONG_WAY_ROUND
from question_bank.topics.interpolation.families.applied import YEARLY, Series, horizon
from question_bank.topics.interpolation.methods import equal_steps as by
from question_bank.topics.interpolation.methods.table_path import (
    MIRRORED_PATH,
    P_NOT_SCALED,
    SIGN_OF_P,
)

CARRY = 6  # coefficients and small terms need a place or two more than the table has
P = Ask("p", "$p$", strict=True)
DIFFERENCES = Ask("differences", "the differences used", 2, strict=True)
VALUE = Ask("value", "the estimate of $y$", 2)
FOUR_STEPS = (P, DIFFERENCES, Ask("terms[2]", "the second-difference term"), VALUE)
TWO_STEPS = (Ask("differences", "the differences used", strict=True), VALUE)
EVERETTS_STEPS = (
    P,
    DIFFERENCES,
    Ask("q_part", "the sum of the terms in $q$", 2),
    Ask("p_part", "the sum of the terms in $p$", 2),
    Ask("value", "the estimate of $y$"),
)
MISTAKES = (
    WRONG_DIAGONAL,
    MIRRORED_PATH,
    SIGN_OF_P,
    P_NOT_SCALED,
    by.NO_FACTORIALS,
    by.OPPOSITE_FACTORS,
    by.SUM_FOR_MEAN,
    by.P_FOR_Q,
)
TENTHS = (0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9)  # at a half, p and 1 − p are confused unseen


@problem("interpolation-linear", 5, "Linear interpolation", "short")
def interpolation_linear(rng: Random) -> Problem:
    table = function_table(rng, 2, 4)
    at = _between(table, 0, rng.choice(TENTHS[1:-1]))
    return Problem(
        [
            f"The table gives two values of {table.wording}.",
            table.block,
            f"Estimate $y$ at $x = {decimal(at)}$ by linear interpolation. Give also "
            f"$p = (x - x_0)/h$, where $x_0 = {decimal(table.x[0])}$ and $h$ is the step.",
        ],
        by.newton_forward,
        {**table.given, "at": at, "order": 1},
        (P, VALUE),
        carry=CARRY,
        mistakes=(SIGN_OF_P, P_NOT_SCALED, WRONG_WAY_ROUND),
        true_value={"value": table.f(at)},
    )


@problem("interpolation-quadratic", 5, "Quadratic interpolation", "short")
def interpolation_quadratic(rng: Random) -> Problem:
    table = function_table(rng, 3, 4)
    at = _between(table, 0, rng.choice(TENTHS[1:-1]))
    return Problem(
        [
            # Were the function named, its value to four places would too often be the answer.
            "The table gives three values of a function $y$.",
            table.block,
            f"With $x_0 = {decimal(table.x[0])}$, give $\\Delta y_0$ and $\\Delta^2 y_0$. Hence "
            f"estimate $y$ at $x = {decimal(at)}$ by quadratic interpolation.",
        ],
        by.newton_forward,
        {**table.given, "at": at, "order": 2},
        (Ask("differences", "$\\Delta y_0$, $\\Delta^2 y_0$", strict=True), VALUE),
        carry=CARRY,
        mistakes=(*MISTAKES, WRONG_WAY_ROUND),
    )


@problem("newton-forward-function", 5, "Newton's forward formula on a function's table")
def newton_forward_function(rng: Random) -> Problem:
    return _estimate(by.newton_forward, function_table(rng, 5, 5), 0, rng.choice(TENTHS), 4)


@problem("newton-forward-applied", 5, "Newton's forward formula on applied data")
def newton_forward_applied(rng: Random) -> Problem:
    series = rng.choice((*YEARLY, horizon))(rng, 5)
    return _estimate(by.newton_forward, series, 0, _whole_units(rng, series), 4)


@problem("newton-backward", 6, "Newton's backward formula")
def newton_backward(rng: Random) -> Problem:
    return _estimate(by.newton_backward, function_table(rng, 5, 5), 4, -rng.choice(TENTHS), 4)


@problem("extrapolation", 6, "Extrapolation beyond a table", "short")
def extrapolation(rng: Random) -> Problem:
    series = rng.choice(YEARLY)(rng, 4)
    return _estimate(by.newton_backward, series, 3, _whole_units(rng, series), 3, TWO_STEPS)


@problem("gauss-forward", 6, "Gauss's forward formula")
def gauss_forward(rng: Random) -> Problem:
    return _estimate(by.gauss_forward, function_table(rng, 5, 5), 2, rng.choice(TENTHS[:6]), 4)


@problem("gauss-backward", 6, "Gauss's backward formula")
def gauss_backward(rng: Random) -> Problem:
    series = rng.choice((*YEARLY, horizon))(rng, 5)
    return _estimate(by.gauss_backward, series, 2, -_whole_units(rng, series), 4)


@problem("stirling", 6, "Stirling's formula")
def stirling(rng: Random) -> Problem:
    p = rng.choice((-1, 1)) * rng.choice((0.2, 0.25, 0.3, 0.4))
    return _estimate(by.stirling, function_table(rng, 5, 5), 2, p, 4, differences=6)


@problem("bessel", 6, "Bessel's formula")
def bessel(rng: Random) -> Problem:
    table = function_table(rng, 6, 5)
    p = rng.choice((0.25, 0.3, 0.4, 0.6, 0.7, 0.75))
    return _estimate(by.bessel, table, 2, p, 3, differences=4)


@problem("everett", 6, "Everett's formula", "long")
def everett(rng: Random) -> Problem:
    table = function_table(rng, rng.choice((6, 7)), 5)
    start = rng.randint(2, len(table.x) - 4)
    return _estimate(by.everett, table, start, rng.choice(TENTHS), 4, EVERETTS_STEPS, 4)


def _between(table: Tabulated | Series, start: int, p: float) -> float:
    return round(table.x[start] + p * table.h, 6)


def _whole_units(rng: Random, series: Series) -> float:
    """A p below 1 that leads to a whole year, or a whole number of metres."""
    parts = min(int(series.h), 10)
    return rng.randint(1, parts - 1) / parts


def _estimate(
    method: AnyMethod,
    table: Tabulated | Series,
    start: int,
    p: float,
    order: int,
    asks: Sequence[Ask] = FOUR_STEPS,
    differences: int | None = None,
) -> Problem:
    """`differences` is how many the formula uses, if it takes two of some order."""
    at, origin = _between(table, start, p), table.x[start]
    name = "x_n" if method is by.newton_backward else "x_0"
    wanted = [f"$p = (x - {name})/h$"] * (P in asks)
    wanted.append(f"the {COUNTS[differences or order]} differences that the formula uses")
    notes = "List the differences lowest order first."
    if differences:
        notes += " Where it uses two of one order, give both, the earlier first."
    if asks is EVERETTS_STEPS:
        wanted += ["the sum of the terms in $q = 1 - p$", "the sum of those in $p$"]
        notes += " The sums include $q y_0$ and $p y_1$."
    elif asks is FOUR_STEPS:
        wanted.append("the value of its whole second-difference term, coefficient included")
    of_function = isinstance(table, Tabulated)
    return Problem(
        [
            f"The table gives values of {table.wording}." if of_function else table.wording,
            table.block,
            f"Estimate $y$ at $x = {decimal(at)}$ by {method.title}, with origin "
            f"${name} = {decimal(origin)}$ and differences up to the {ORDINALS[order - 1]}. "
            f"On the way, give {listed(wanted)}. {notes}",
        ],
        method,
        {**table.given, "at": at, "order": order, "origin": origin},
        asks,
        decimals=table.places if of_function else 2,
        carry=CARRY if of_function else 4,
        # Subtracting the wrong way round leaves even differences as they were.
        mistakes=MISTAKES if method is by.everett else (*MISTAKES, WRONG_WAY_ROUND),
        true_value={"value": table.f(at)} if isinstance(table, Tabulated) else None,
    )
