"""Chapter 19: least squares, and the natural cubic spline."""

import math
from fractions import Fraction
from random import Random
from statistics import linear_regression

from question_bank.authoring.grids import across
from question_bank.authoring.mistakes import COMMON_LOG
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import decimal
from question_bank.maths.polynomial import X
from question_bank.records.errors import require
from question_bank.topics.fitting.families import (
    Data,
    near_a_line,
    near_a_parabola,
    near_a_power,
    near_an_exponential,
    spline_points,
)
from question_bank.topics.fitting.methods.least_squares import (
    COUNT_LEFT_OUT,
    LAWS,
    NO_ANTILOG,
    SUM_SQUARED,
    SUMS_MULTIPLIED,
    least_squares,
)
from question_bank.topics.fitting.methods.spline import (
    CHORD_SLOPE,
    HALF_CURVATURE,
    SIX_LEFT_OUT,
    cubic_spline,
)

SUM_MISTAKES = (SUM_SQUARED, SUMS_MULTIPLIED, COUNT_LEFT_OUT)
SHOW_SUMS = "Give the sums that the normal equations need"


def _sums(name: str, weight: int, *terms: str, whole: bool = False) -> Ask:
    label = "Sums of powers" if name == "powers" else "Right sides"
    return Ask(
        name, label, weight, strict=whole, grid=across(*(f"\\Sigma {term}" for term in terms))
    )


@problem("least-squares-line", 19, "A straight line by least squares")
def least_squares_line(rng: Random) -> Problem:
    data = near_a_line(rng)
    b, a = linear_regression(list(map(float, data.x)), list(map(float, data.y)))
    require(abs(a) > 0.1, "the line passes through the origin")
    return Problem(
        [
            f"{data.about} Fit a straight line $y = a + bx$ to these values by least squares. "
            f"{SHOW_SUMS}, and then $b$ and $a$.".lstrip(),
            data.block,
        ],
        least_squares,
        data.given,
        [
            _sums("powers", 2, "x", "x^2"),
            _sums("moments", 2, "y", "xy"),
            Ask("coefficients[1]", "$b$"),
            Ask("coefficients[0]", "$a$"),
        ],
        exact=True,
        mistakes=SUM_MISTAKES,
        true_value={"coefficients[0]": a, "coefficients[1]": b},
    )


@problem("least-squares-parabola", 19, "A parabola by least squares")
def least_squares_parabola(rng: Random) -> Problem:
    data, coefficients = near_a_parabola(rng)
    return Problem(
        [
            f"Fit a parabola $y = a + bx + cx^2$ to these values by least squares. {SHOW_SUMS}, "
            "without a change of origin, and then $a$, $b$ and $c$.",
            data.block,
        ],
        least_squares,
        {**data.given, "degree": 2},
        [
            _sums("powers", 1, "x", "x^2", "x^3", "x^4"),
            _sums("moments", 3, "y", "xy", "x^2y"),
            Ask("coefficients", "Coefficients", 2, grid=across("a", "b", "c")),
        ],
        exact=True,
        mistakes=SUM_MISTAKES,
        true_value={"coefficients": coefficients},
    )


@problem("least-squares-exponential", 19, "An exponential law by least squares")
def least_squares_exponential(rng: Random) -> Problem:
    data = near_an_exponential(rng)
    return _law(data, "exponential", "$Y = \\ln y$", "x", list(map(float, data.x)))


@problem("least-squares-power", 19, "A power law by least squares")
def least_squares_power(rng: Random) -> Problem:
    data = near_a_power(rng)
    return _law(data, "power", "$X = \\ln x$ and $Y = \\ln y$", "X", list(map(math.log, data.x)))


def _law(data: Data, model: str, logarithms: str, x: str, column: list[float]) -> Problem:
    b, A = linear_regression(column, list(map(math.log, data.y)))
    return Problem(
        [
            f"{data.about} Fit the law $y = {LAWS[model]}$ to these values: put {logarithms}, and "
            f"fit the line $Y = A + b{x}$ by least squares. Give the values of $Y$, the sums that "
            "the normal equations need, and then $b$, $A$ and $a$.".lstrip(),
            data.block,
        ],
        least_squares,
        {**data.given, "model": model},
        [
            Ask("Y", "Values of $Y$", 2, grid=across(*(f"Y_{n}" for n in (1, 2, 3, 4)))),
            _sums("powers", 1, x, f"{x}^2", whole=model != "power"),
            _sums("moments", 3, "Y", f"{x}Y"),
            Ask("line[1]", "$b$"),
            Ask("line[0]", "$A$"),
            Ask("coefficients[0]", "$a$"),
        ],
        decimals=3,
        carry=4,
        mistakes=(*SUM_MISTAKES, COMMON_LOG, NO_ANTILOG),
        true_value={"line[1]": b, "line[0]": A, "coefficients[0]": math.exp(A)},
    )


@problem("natural-cubic-spline", 19, "A natural cubic spline")
def natural_cubic_spline(rng: Random) -> Problem:
    data, i = spline_points(rng), rng.randrange(3)
    start, end = data.x[i : i + 2]
    at = start + Fraction(1, 2) * rng.randrange(1, 2 * int(end - start), 2)
    t = f"({(X - start).math()})" if start else "x"
    cubic = f"a + b{t} + c{t}^2 + d{t}^3"
    return Problem(
        [
            "Let $S(x)$ be the natural cubic spline through these points.",
            data.block,
            f"Find $M_1 = S''({data.x[1]})$ and $M_2 = S''({data.x[2]})$. Hence write $S(x)$ on "
            f"$[{start}, {end}]$ as ${cubic}$, where $a = S({start})$. Give $b$, $c$ and $d$, and "
            f"find $S({decimal(at)})$.",
        ],
        cubic_spline,
        {**data.given, "at": at, "pieces": "one"},
        [
            Ask("M", "Second derivatives", 3, grid=across("M_1", "M_2")),
            Ask("piece", "Coefficients", 3, grid=across("b", "c", "d")),
            Ask("value", "Value of $S$"),
        ],
        exact=True,
        mistakes=(SIX_LEFT_OUT, HALF_CURVATURE, CHORD_SLOPE),
    )
