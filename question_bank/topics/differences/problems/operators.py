"""Chapter 4: the difference operators."""

from random import Random

from question_bank.authoring.template import Ask, Problem, problem
from question_bank.records.content import Table
from question_bank.records.question import Powers
from question_bank.topics.differences.families import (
    function_table,
    polynomial_table,
    printed,
    readings,
    small_polynomial,
)
from question_bank.topics.differences.methods.operators import (
    DERIVATIVE_FOR_DIFFERENCE,
    DIRECTION_SWAPPED,
    SHIFT_AS_DIFFERENCE,
    STEP_IGNORED,
    operator_factor,
    operators,
    polynomial_differences,
)
from question_bank.topics.differences.methods.ordinates import (
    NO_BINOMIALS,
    SIGNS_ALL_PLUS,
    WRONG_ORDINATES,
    ordinates,
)
from question_bank.topics.differences.methods.table import SYMBOLS, top_ordinate

OPERATOR_MISTAKES = (STEP_IGNORED, DIRECTION_SWAPPED, DERIVATIVE_FOR_DIFFERENCE)
QUADRATIC = Powers(2)


@problem("polynomial-differences", 4, "The differences of a polynomial", "short")
def differences_of_a_polynomial(rng: Random) -> Problem:
    f, h = small_polynomial(rng, 3), rng.choice((1, 2, 2, 3))
    kind = rng.choice(list(SYMBOLS)[:2])
    symbol = SYMBOLS[kind]
    return Problem(
        f"Let $f(x) = {f.math()}$ and $h = {h}$. Find the {kind} differences ${symbol} f(x)$, "
        f"${symbol}^2 f(x)$ and ${symbol}^3 f(x)$, each multiplied out.",
        polynomial_differences,
        {"f": f, "h": h, "order": 3, "kind": kind},
        [
            Ask("d1", "First difference", 3, powers=QUADRATIC, expanded=True),
            Ask("d2", "Second difference", 2, powers=QUADRATIC, expanded=True),
            Ask("d3", "Third difference", powers=QUADRATIC, expanded=True),
        ],
        decimals=None,
        mistakes=OPERATOR_MISTAKES,
    )


@problem("operator-expression", 4, "An expression in Δ, ∇ and E applied to a polynomial", "short")
def operator_expression(rng: Random) -> Problem:
    f, h = small_polynomial(rng, 2), rng.choice((1, 1, 2))
    factors = [[0, 0, 0, rng.choice((1, 2, 3, -2))] for _ in range(2)]
    for factor, operator in zip(factors, rng.sample(range(3), 2), strict=True):
        factor[operator] = rng.choice((1, 1, 2, 3))
    outer, inner = map(operator_factor, factors)
    return Problem(
        f"Let $f(x) = {f.math()}$ and $h = {h}$. Find $g_1(x) = {inner}f(x)$, and hence "
        f"$g_2(x) = {outer}{inner}f(x)$, each multiplied out.",
        operators,
        {"f": f, "factors": factors, "h": h},
        [Ask(f"g{n}", f"$g_{n}(x)$", powers=QUADRATIC, expanded=True) for n in (1, 2)],
        decimals=None,
        mistakes=(*OPERATOR_MISTAKES, SHIFT_AS_DIFFERENCE),
    )


@problem("difference-in-ordinates", 4, "A difference in terms of the ordinates", "short")
def difference_in_ordinates(rng: Random) -> Problem:
    source = rng.randrange(3)
    if source:
        y = (function_table(rng, 7) if source == 1 else polynomial_table(rng, 7, 4)).y
    else:
        _, y = readings(rng, 7)
    kind = rng.choice(list(SYMBOLS))
    row = rng.randint(0, 2) - top_ordinate(kind, 4, 0)
    return Problem(
        [
            f"Express ${SYMBOLS[kind]}^4 y_{row}$ in terms of the ordinates $y_0, y_1, \\ldots, "
            "y_6$, and hence find its value from this table.",
            Table((), (("i", *map(str, range(7))), ("y_i", *printed(y)))),
        ],
        ordinates,
        {"y": printed(y), "order": 4, "row": row, "kind": kind},
        [Ask("formula", "In terms of ordinates", 2, recalled=True), Ask("value", "Its value")],
        decimals=None,
        mistakes=(SIGNS_ALL_PLUS, NO_BINOMIALS, WRONG_ORDINATES),
    )
