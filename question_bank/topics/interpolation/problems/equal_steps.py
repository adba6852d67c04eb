"""Chapters 5 and 6: a value between the entries of a table at equal steps, or just beyond them."""

from random import Random

from question_bank.authoring.grids import across, placed
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import ORDINALS
from question_bank.maths.numbers import decimal
from question_bank.records.errors import require
from question_bank.topics.differences.families import Tabulated, function_table
from question_bank.topics.differences.methods.table import WRONG_DIAGONAL, WRONG_WAY_ROUND
from question_bank.topics.differences.problems.cells import rising_orders
from question_bank.topics.interpolation.families.applied import YEARLY, Series, horizon
from question_bank.topics.interpolation.methods import equal_steps as by
from question_bank.topics.interpolation.methods.table_path import (
    MIRRORED_PATH,
    P_NOT_SCALED,
    SIGN_OF_P,
)

P = Ask("p", "$p$", strict=True)
DIFFERENCES = "Differences used"
SHOW = (
    "Give the differences used, and the value of the second-difference term, with its coefficient."
)
# Books write these formulas with pairs of differences or with their means, and all find the means.
MEANS = {
    by.stirling.name: across(
        "\\text{mean } \\Delta y", "\\Delta^2 y", "\\text{mean } \\Delta^3 y", "\\Delta^4 y"
    ),
    by.bessel.name: across("\\Delta y", "\\text{mean } \\Delta^2 y", "\\Delta^3 y"),
}
EVEN_DIFFERENCES = placed(
    {(n, i + 1): f"\\delta^{2 * n} y_{i}" for n in (1, 2) for i in (0, 1)}, 2, 2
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
            f"Estimate $y$ at $x = {decimal(at)}$ by linear interpolation, taking "
            f"$x_0 = {decimal(table.x[0])}$ and $p = (x - x_0)/h$.",
        ],
        by.newton_forward,
        {**table.given, "at": at, "order": 1},
        (P, Ask("differences[0]", "$\\Delta y_0$", strict=True), Ask("value", "Estimate of $y$")),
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
            f"Estimate $y$ at $x = {decimal(at)}$ by quadratic interpolation with forward "
            f"differences, taking $x_0 = {decimal(table.x[0])}$ and $p = (x - x_0)/h$. {SHOW}",
        ],
        by.newton_forward,
        {**table.given, "at": at, "order": 2},
        _steps(by.newton_forward, 2),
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
    return _estimate(by.newton_backward, series, 3, _whole_units(rng, series), 3)


@problem("gauss-forward", 6, "Gauss's forward formula")
def gauss_forward(rng: Random) -> Problem:
    return _estimate(by.gauss_forward, function_table(rng, 5, 5), 2, rng.choice(TENTHS[:6]), 4)


@problem("gauss-backward", 6, "Gauss's backward formula")
def gauss_backward(rng: Random) -> Problem:
    series = rng.choice((*YEARLY, horizon))(rng, 5)
    p = _whole_units(rng, series)
    require(p < 0.7, "the origin is far from the point")
    return _estimate(by.gauss_backward, series, 2, -p, 4)


@problem("stirling", 6, "Stirling's formula")
def stirling(rng: Random) -> Problem:
    p = rng.choice((-1, 1)) * rng.choice((0.2, 0.25, 0.3, 0.4))
    return _estimate(by.stirling, function_table(rng, 5, 5), 2, p, 4)


@problem("bessel", 6, "Bessel's formula")
def bessel(rng: Random) -> Problem:
    table = function_table(rng, 6, 5)
    p = rng.choice((0.25, 0.3, 0.4, 0.6, 0.7, 0.75))
    return _estimate(by.bessel, table, 2, p, 3)


@problem("everett", 6, "Everett's formula", "long")
def everett(rng: Random) -> Problem:
    table = function_table(rng, rng.choice((6, 7)), 5)
    start = rng.randint(2, len(table.x) - 4)
    at = _between(table, start, rng.choice(TENTHS))
    return Problem(
        [
            f"The table gives values of {table.wording}.",
            table.block,
            f"Estimate $y$ at $x = {decimal(at)}$ by Everett's formula, with origin "
            f"$x_0 = {decimal(table.x[start])}$ and differences up to the fourth. Take "
            "$p = (x - x_0)/h$ and $q = 1 - p$, and write the formula as "
            "$y = (q y_0 + \\cdots) + (p y_1 + \\cdots)$. Here "
            "$\\delta^2 y_0 = \\Delta^2 y_{-1}$, and so on.",
        ],
        by.everett,
        {**table.given, "at": at, "order": 4, "origin": table.x[start]},
        (
            P,
            Ask("differences", DIFFERENCES, 2, strict=True, grid=EVEN_DIFFERENCES),
            Ask("q_part", "$q y_0 + \\cdots$", 2),
            Ask("p_part", "$p y_1 + \\cdots$", 2),
            Ask("value", "Estimate of $y$"),
        ),
        decimals=table.places,
        mistakes=MISTAKES,  # subtracting the wrong way round leaves even differences as they were
        true_value={"value": table.f(at)},
    )


def _between(table: Tabulated | Series, start: int, p: float) -> float:
    return round(table.x[start] + p * table.h, 6)


def _whole_units(rng: Random, series: Series) -> float:
    """A p below 1 that leads to a whole year, or a whole number of metres."""
    parts = min(int(series.h), 10)
    return rng.randint(1, parts - 1) / parts


def _steps(method: AnyMethod, order: int, unit: str = "") -> tuple[Ask, ...]:
    """The differences have no subscripts, which would show the formula's path."""
    symbol = "\\nabla" if method is by.newton_backward else "\\Delta"
    used = Ask("differences", DIFFERENCES, 2, strict=True, grid=rising_orders(order, symbol))
    if method.name in MEANS:
        used = Ask("means", DIFFERENCES, 2, grid=MEANS[method.name])
    return (
        P,
        used,
        Ask("terms[2]", f"Whole term in ${symbol}^2 y$"),
        Ask("value", "Estimate of $y$", 2, unit=unit),
    )


def _estimate(
    method: AnyMethod, table: Tabulated | Series, start: int, p: float, order: int
) -> Problem:
    at, origin = _between(table, start, p), table.x[start]
    name = "x_n" if method is by.newton_backward else "x_0"
    of_function = isinstance(table, Tabulated)
    return Problem(
        [
            f"The table gives values of {table.wording}." if of_function else table.wording,
            table.block,
            f"Estimate $y$ at $x = {decimal(at)}$ by {method.title}, with origin "
            f"${name} = {decimal(origin)}$, $p = (x - {name})/h$ and differences up to the "
            f"{ORDINALS[order - 1]}. {SHOW}",
        ],
        method,
        {**table.given, "at": at, "order": order, "origin": origin},
        _steps(method, order, table.unit if isinstance(table, Series) else ""),
        decimals=table.places if of_function else 2,
        # In one form of Bessel's formula, even the first term is a mean with a sixth place.
        carry=6 if method is by.bessel else 4,
        mistakes=(*MISTAKES, WRONG_WAY_ROUND),
        true_value={"value": table.f(at)} if isinstance(table, Tabulated) else None,
    )
