"""Chapter 5: polynomials found from their differences, sums of series, and missing terms."""

from functools import reduce
from operator import mul
from random import Random

from question_bank.authoring.grids import down
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import bracketed, power
from question_bank.maths.polynomial import Polynomial
from question_bank.records.content import Formula, Table
from question_bank.records.errors import require
from question_bank.records.question import Powers
from question_bank.topics.differences.families import from_differences, polynomial_table, printed
from question_bank.topics.differences.methods.operators import STEP_IGNORED
from question_bank.topics.differences.methods.ordinates import NO_BINOMIALS, SIGNS_ALL_PLUS
from question_bank.topics.differences.methods.table import WRONG_DIAGONAL, WRONG_WAY_ROUND
from question_bank.topics.differences.problems.cells import rising_orders
from question_bank.topics.interpolation.methods.equal_steps import NO_FACTORIALS
from question_bank.topics.interpolation.methods.forward_polynomial import (
    ORIGIN_IGNORED,
    forward_polynomial,
    series_sum,
)
from question_bank.topics.interpolation.methods.missing_terms import (
    GAPS,
    NEIGHBOURS_AVERAGED,
    missing_term,
)

FORMULA_MISTAKES = (WRONG_DIAGONAL, WRONG_WAY_ROUND, NO_FACTORIALS, ORIGIN_IGNORED, STEP_IGNORED)


@problem("forward-polynomial", 5, "The polynomial by Newton's forward formula")
def polynomial_by_forward_formula(rng: Random) -> Problem:
    table = polynomial_table(rng, 4)
    at = round(table.x[-1]) + rng.randint(1, 3)
    require(table.f(at), "the value is zero")
    return Problem(
        [
            "Use Newton's forward formula to find the cubic $y(x)$ that takes these values.",
            table.block,
            f"Multiply it out in powers of $x$, and hence find $y(c)$ for $c = {at}$.",
        ],
        forward_polynomial,
        {**table.given, "at": at},
        [
            Ask("leading", "Leading differences", 2, grid=rising_orders(3, of="y_0")),
            Ask("polynomial", "$y(x)$", 3, powers=Powers(3), expanded=True),
            Ask("value", "$y(c)$"),
        ],
        exact=True,
        mistakes=FORMULA_MISTAKES,
    )


@problem("series-sum", 5, "The sum of a series in closed form", "medium")
def sum_of_a_series(rng: Random) -> Problem:
    linear = [(1, 0), (1, 1), (1, 2), (1, 3), (1, 4), (2, -1), (2, 1), (2, 3), (3, -2), (3, -1)]
    powers = rng.choice(((1, 1, 1), (1, 1, 1), (1, 1, 1), (2, 1), (1, 2), (3,)))
    factors = [Polynomial([b, a]) for a, b in sorted(rng.sample(linear, len(powers)))]
    raised = list(zip(factors, powers, strict=True))
    opening = (" \\cdot ".join(power(str(f(k)), n) for f, n in raised) for k in (1, 2, 3))
    last = "".join(power(bracketed(f.math("n")) if f[0] else "n", n) for f, n in raised)
    terms = rng.randint(10, 30)
    return Problem(
        [
            "Let $S_n$ be the sum of $n$ terms of the series",
            Formula((f"{' + '.join(opening)} + \\cdots + {last}.",)),
            "Form the difference table of $S_1, \\ldots, S_5$. Use Newton's forward formula to "
            f"find $S_n$ as a polynomial in $n$, and hence find $S_N$ for $N = {terms}$.",
        ],
        series_sum,
        {"term": reduce(mul, (f**n for f, n in raised)), "terms": terms},
        [
            Ask("sums", "Partial sums", grid=down(*(f"S_{n}" for n in range(1, 6)))),
            Ask("leading", "Leading differences", 2, grid=rising_orders(4, of="S_1")),
            Ask("sum", "$S_n$", 3, powers=Powers(4, "n")),
            Ask("value", "$S_N$"),
        ],
        exact=True,
        mistakes=FORMULA_MISTAKES,
    )


@problem("missing-term", 5, "One missing term", "short")
def one_missing_term(rng: Random) -> Problem:
    given, block = _with_gaps(rng, 1)
    return Problem(
        [
            "Express the fourth difference $\\Delta^4 y_0$ of this table in terms of the missing "
            "value $a$. Taking it to be zero, find $a$.",
            block,
        ],
        missing_term,
        given,
        [Ask("difference1", "$\\Delta^4 y_0$", 2, strict=True), Ask("missing[0]", "$a$")],
        exact=True,
        mistakes=(NEIGHBOURS_AVERAGED, SIGNS_ALL_PLUS, NO_BINOMIALS),
    )


@problem("missing-terms-two", 5, "Two missing terms")
def two_missing_terms(rng: Random) -> Problem:
    given, block = _with_gaps(rng, 2)
    return Problem(
        [
            "Two of the values $y_0, \\ldots, y_5$ in this table are missing.",
            block,
            "Express $\\Delta^4 y_0$ and $\\Delta^4 y_1$ in terms of $a$ and $b$. Taking both to "
            "be zero, solve for $a$, and then find $b$ from the first equation.",
        ],
        missing_term,
        given,
        [
            Ask("difference1", "$\\Delta^4 y_0$", strict=True),
            Ask("difference2", "$\\Delta^4 y_1$", strict=True),
            Ask("missing[0]", "$a$"),
            Ask("missing[1]", "$b$"),
        ],
        exact=True,
        mistakes=(SIGNS_ALL_PLUS, NO_BINOMIALS),
    )


def _with_gaps(rng: Random, count: int) -> tuple[dict[str, object], Table]:
    """Four known values of a cubic, and gaps among them."""
    size = 4 + count
    if rng.randrange(2):
        table = polynomial_table(rng, size)
        x, y = table.given["x"], table.given["y"]
    else:
        first, h = rng.choice(((0, 5), (10, 10), (45, 5), (2001, 1), (1981, 10), (2, 2)))
        leading = [rng.randint(20, 250), rng.randint(5, 30), rng.randint(2, 9), rng.randint(1, 4)]
        scale = rng.choice((1, 10))
        x = [str(first + n * h) for n in range(size)]
        y = printed([value / scale for value in from_differences(leading, size)])
    gaps = sorted(rng.sample(range(1, size - 1), count))
    require(all(float(y[i]) and y.count(y[i]) == 1 for i in gaps), "a missing term can be guessed")
    shown = [GAPS[gaps.index(i)] if i in gaps else value for i, value in enumerate(y)]
    given = {"x": x, "y": [None if i in gaps else value for i, value in enumerate(y)]}
    return dict(given), Table((), (("x", *x), ("y", *shown)))
