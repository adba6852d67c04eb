"""Chapter 9: derivatives from a table."""

from random import Random

from question_bank.authoring.method import AnyMethod
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import ORDINALS
from question_bank.maths.numbers import decimal
from question_bank.records.errors import require
from question_bank.records.question import Grid, Powers
from question_bank.topics.differences.families import (
    Tabulated,
    function_table,
    polynomial_table,
    tabulated,
)
from question_bank.topics.differences.methods.table import (
    SYMBOLS,
    WRONG_DIAGONAL,
    WRONG_WAY_ROUND,
    Kind,
)
from question_bank.topics.differences.problems.cells import numbered_orders, rising_orders
from question_bank.topics.differentiation.methods import from_differences as by
from question_bank.topics.interpolation.families.applied import motion
from question_bank.topics.interpolation.families.smooth import smooth, spaced
from question_bank.topics.interpolation.families.uneven import polynomial_points
from question_bank.topics.interpolation.methods.divided_differences import (
    BOTTOM_DIAGONAL,
    TABLE_MISTAKES,
)
from question_bank.topics.interpolation.methods.equal_steps import SUM_FOR_MEAN, stirling
from question_bank.topics.interpolation.methods.table_path import P_NOT_SCALED, SIGN_OF_P
from question_bank.topics.interpolation.problems.equal_steps import MEANS
from question_bank.topics.interpolation.problems.uneven_points import divided_column

FIRST, SECOND, THIRD = Ask("first", "$y'$"), Ask("second", "$y''$"), Ask("third", "$y'''$")
MISTAKES = (
    WRONG_DIAGONAL,
    WRONG_WAY_ROUND,
    SIGN_OF_P,
    P_NOT_SCALED,
    by.NO_STEP,
    by.STEP_NOT_RAISED,
    by.OPPOSITE_SIGNS,
    by.AT_THE_ORIGIN,
)


@problem("derivatives-near-start", 9, "First and second derivatives near the start of a table")
def derivatives_near_start(rng: Random) -> Problem:
    start = rng.randint(0, 1)
    return _derivatives(by.derivative_forward, _table(rng, 5 + start), start, 0)


@problem("derivatives-near-end", 9, "First and second derivatives near the end of a table")
def derivatives_near_end(rng: Random) -> Problem:
    return _derivatives(by.derivative_backward, _table(rng, rng.randint(5, 6)), 4, 0)


@problem("derivatives-between-nodes", 9, "Three derivatives between the nodes", "long")
def derivatives_between_nodes(rng: Random) -> Problem:
    p, table = rng.choice((0.2, 0.3, 0.4, 0.6, 0.7, 0.8)), _table(rng, 5, least_step=0.2)
    if rng.random() < 0.5:
        return _derivatives(by.derivative_forward, table, 0, p)
    return _derivatives(by.derivative_backward, table, 4, -p)


@problem("derivatives-central", 9, "First and second derivatives by central differences")
def derivatives_central(rng: Random) -> Problem:
    (f, first), h = smooth(rng), rng.choice((0.1, 0.2, 0.25, 0.5))
    table = tabulated(f, spaced(first, h, 5), 4)
    return Problem(
        [
            "The table gives values of a function $y$.",
            table.block,
            f"Estimate $y'$ and $y''$ at $x = {decimal(table.x[2])}$ from Stirling's formula, with "
            "that point as origin and differences up to the fourth. For each odd order, give the "
            "mean of the two differences just above and just below the origin's row.",
        ],
        by.derivative_central,
        {**table.given, "at": table.x[2], "order": 4, "derivatives": 2},
        (
            Ask("means", "Differences used", 2, strict=True, grid=MEANS[stirling.name]),
            FIRST,
            SECOND,
        ),
        decimals=3,
        carry=6,
        mistakes=(SUM_FOR_MEAN, WRONG_WAY_ROUND, by.NO_STEP, by.STEP_NOT_RAISED),
    )


@problem("velocity-and-acceleration", 9, "Velocity and acceleration from distances", "short")
def velocity_and_acceleration(rng: Random) -> Problem:
    series = motion(rng, 4)
    method, at, kind = rng.choice(
        (
            (by.derivative_forward, series.x[0], "forward"),
            (by.derivative_backward, series.x[-1], "backward"),
        )
    )
    return Problem(
        [
            series.wording,
            series.block,
            f"Estimate its velocity and acceleration at $x = {decimal(at)}$, using {kind} "
            "differences up to the third.",
        ],
        method,
        {**series.given, "at": at, "order": 3, "derivatives": 2},
        (
            _differences(numbered_orders(3)),
            Ask("first", "Velocity", unit="m/s"),
            Ask("second", "Acceleration", unit="m/s²"),
        ),
        decimals=2,
        carry=4,
        mistakes=MISTAKES,
        opening="The velocity is $y'$, and the acceleration is $y''$.",
    )


@problem("derivatives-uneven", 9, "Derivatives from unevenly spaced points")
def derivatives_uneven(rng: Random) -> Problem:
    table = polynomial_points(rng, 4, 3)
    first, last = int(table.x[0]), int(table.x[-1])
    # At zero the derivatives could be read from the coefficients.
    at = rng.choice([half / 2 for half in range(2 * first, 2 * last + 1) if half])
    return Problem(
        [
            "The table gives values of a function $y$.",
            table.block,
            "Use divided differences to find the cubic $p(x)$ through these points, and multiply "
            f"it out. Hence estimate $y'$ and $y''$ at $x = {decimal(at)}$.",
        ],
        by.derivative_uneven,
        {**table.given, "at": at},
        (
            divided_column(1, 4),
            divided_column(2, 4),
            Ask("polynomial", "$p(x)$", 2, powers=Powers(3), expanded=True),
            FIRST,
            SECOND,
        ),
        decimals=None,
        mistakes=(*TABLE_MISTAKES, BOTTOM_DIAGONAL),
    )


def _differences(grid: Grid) -> Ask:
    return Ask("differences", "Differences used", 2, strict=True, grid=grid)


def _table(rng: Random, count: int, least_step: float = 0.1) -> Tabulated:
    if rng.random() < 0.2:
        return polynomial_table(rng, count, 4)
    table = function_table(rng, count, 4)
    require(table.h >= least_step, "the step is so small that it magnifies rounding")
    return table


def _derivatives(method: AnyMethod, table: Tabulated, start: int, p: float) -> Problem:
    """The function is not named, so a calculator's derivative key is of no use."""
    origin, at, order = table.x[start], round(table.x[start] + p * table.h, 6), 4
    kind: Kind = "forward" if method is by.derivative_forward else "backward"
    name = "x_0" if kind == "forward" else "x_n"
    asks = (FIRST, SECOND, THIRD) if p else (FIRST, SECOND)
    wanted = "$y'$, $y''$ and $y'''$" if p else "$y'$ and $y''$"
    also_p = f", $p = (x - {name})/h$" if p else ""
    # Between the nodes, some students are set the forward formula and some the backward.
    grid = numbered_orders(order) if p else rising_orders(order, SYMBOLS[kind])
    return Problem(
        [
            "The table gives values of a function $y$.",
            table.block,
            f"Estimate {wanted} at $x = {decimal(at)}$ from Newton's {kind} formula, with origin "
            f"${name} = {decimal(origin)}${also_p} and differences up to the "
            f"{ORDINALS[order - 1]}.",
        ],
        method,
        {**table.given, "at": at, "order": order, "origin": origin, "derivatives": len(asks)},
        (*[Ask("p", "$p$", strict=True)] * bool(p), _differences(grid), *asks),
        decimals=3,  # dividing by powers of h uses up the places that were carried
        carry=6,
        mistakes=MISTAKES,
    )
