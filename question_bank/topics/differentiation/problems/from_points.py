"""Chapter 9: derivatives from two, three or more points, and their errors."""

from random import Random

from question_bank.authoring.grids import down
from question_bank.authoring.mistakes import DEGREES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import decimal
from question_bank.records.content import Table
from question_bank.topics.differences.families import Tabulated, table_block, tabulated
from question_bank.topics.differentiation.methods import from_points as by
from question_bank.topics.differentiation.methods.point_formulas import POINT_MISTAKES
from question_bank.topics.differentiation.methods.richardson import (
    EXTRAPOLATION_MISTAKES,
    richardson,
)
from question_bank.topics.interpolation.families.smooth import defined, smooth, spaced
from question_bank.topics.interpolation.methods.largest_derivative import M_MISTAKES

BOUND_MISTAKES = (*POINT_MISTAKES, *M_MISTAKES, by.CONSTANT_LEFT_OUT, DEGREES)


def _table(rng: Random, count: int, steps: tuple[float, ...]) -> Tabulated:
    f, first = smooth(rng)
    return tabulated(f, spaced(first, rng.choice(steps), count), 4)


def _block(table: Tabulated) -> Table:
    return table_block(table.x, table.y, ("x", "f(x)"), table.places)


@problem("two-point-derivatives", 9, "Forward and backward differences, with their bounds")
def two_point_derivatives(rng: Random) -> Problem:
    table = _table(rng, 3, (0.05, 0.1, 0.2))
    at, true = table.x[1], table.f.derivative()(table.x[1])
    return Problem(
        [
            f"The table gives values of {defined(table.f)}.",
            _block(table),
            f"From it, estimate $f'({decimal(at)})$ by the two-point forward-difference formula, "
            "and by the two-point backward-difference formula. For each, find $M$, the greatest "
            "value of $|f''(x)|$ between the two points used, and hence a bound for the "
            "truncation error.",
        ],
        by.two_point,
        {**table.given, "f": table.f, "at": at, "h": table.h},
        [
            Ask(f"{way}_{name}", f"{way.title()}: {label}")
            for way in ("forward", "backward")
            for name, label in (("value", "estimate"), ("largest", "$M$"), ("bound", "bound"))
        ],
        mistakes=BOUND_MISTAKES,
        true_value={"forward_value": true, "backward_value": true},
    )


@problem("three-point-derivatives", 9, "The three-point endpoint and midpoint formulas")
def three_point_derivatives(rng: Random) -> Problem:
    table = _table(rng, 4, (0.05, 0.1, 0.2, 0.25))
    return Problem(
        [
            "The table gives values of a function $f$ at four points $a < b < c < d$.",
            _block(table),
            "Estimate $f'$ at each of these points. Use the three-point midpoint formula where it "
            "is possible, and the three-point endpoint formula elsewhere.",
        ],
        by.three_point,
        table.given,
        [Ask(f"x{i}_value", f"$f'({point})$") for i, point in enumerate("abcd")],
        mistakes=(*POINT_MISTAKES, by.TWO_POINTS_AT_AN_END),
    )


@problem("second-derivative-midpoint", 9, "The second-derivative midpoint formula, with its bound")
def second_derivative_midpoint(rng: Random) -> Problem:
    table = _table(rng, 5, (0.1, 0.125, 0.2, 0.25))
    at, h = table.x[2], 2 * table.h
    return Problem(
        [
            f"The table gives values of {defined(table.f)}.",
            _block(table),
            f"From it, estimate $f''({decimal(at)})$ by the second-derivative midpoint formula "
            f"with $h = {decimal(h)}$, and find the actual size of the error. Then find $M$, the "
            f"greatest value of $|f^{{(4)}}(x)|$ on $[{decimal(table.x[0])}, "
            f"{decimal(table.x[-1])}]$, and hence a bound for the truncation error.",
        ],
        by.second_derivative_midpoint,
        {**table.given, "f": table.f, "at": at, "h": h},
        (
            Ask("value", "Estimate", 2),
            Ask("error", "Size of the error"),
            Ask("largest", "$M$", 2),
            Ask("bound", "Bound"),
        ),
        mistakes=BOUND_MISTAKES,
        true_value={"value": table.f.derivative().derivative()(at)},
    )


@problem("richardson-derivative", 9, "Richardson's extrapolation")
def richardson_derivative(rng: Random) -> Problem:
    (f, first), h = smooth(rng), rng.choice((0.4, 0.6, 0.8, 1, 1.2))
    at = round(first / 2 + h + 0.001, 1)
    table = tabulated(f, [round(at + h * k / 4, 2) for k in (-4, -2, -1, 1, 2, 4)], 4)
    return Problem(
        [
            "The table gives values of a function $f$.",
            _block(table),
            f"At $x_0 = {decimal(at)}$, let $D_{{1,1}}$, $D_{{2,1}}$ and $D_{{3,1}}$ be the "
            f"central differences $[f(x_0 + h) - f(x_0 - h)]/(2h)$ with $h = {decimal(h)}$, "
            f"${decimal(h / 2)}$ and ${decimal(h / 4)}$. By Richardson's extrapolation, find "
            "$D_{2,2}$ from the first two and $D_{3,2}$ from the last two, and from these the "
            "estimate $D_{3,3}$ of $f'(x_0)$.",
        ],
        richardson,
        {**table.given, "at": at, "h": h, "rows": 3},
        (
            Ask("column1", "Central differences", 3, grid=down("D_{1,1}", "D_{2,1}", "D_{3,1}")),
            Ask("column2", "Extrapolated once", 2, grid=down("D_{2,2}", "D_{3,2}")),
            Ask("value", "$D_{3,3}$"),
        ),
        carry=6,
        mistakes=(*POINT_MISTAKES, *EXTRAPOLATION_MISTAKES),
    )
