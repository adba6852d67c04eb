"""Chapter 14: solution by Taylor series."""

from fractions import Fraction
from itertools import islice
from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.hand import Hand
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import COUNTS
from question_bank.maths.function import function
from question_bank.records.errors import require
from question_bank.records.question import Powers
from question_bank.topics.odes.families import POLYNOMIAL, Family, InitialValue
from question_bank.topics.odes.methods.solution_derivatives import NO_CHAIN_RULE, derivatives_at
from question_bank.topics.odes.methods.taylor import (
    POWERS_OF_X,
    WHOLE_UNIT,
    taylor,
    taylor_range,
)
from question_bank.topics.odes.methods.taylor_steps import NO_FACTORIALS

MISTAKES = (NO_CHAIN_RULE, NO_FACTORIALS, POWERS_OF_X)
LARGEST_DERIVATIVE = 400
DERIVATIVES = ("y'", "y''", "y'''", "y^{(4)}")
# Every derivative at x = 0 is a whole number.
WHOLE_AT_ZERO: Family = (
    *POLYNOMIAL,
    lambda r: f"{signed(r, 1, 3)}y + {r.randint(1, 4)}e^x",
    lambda r: f"{signed(r, 1, 2)}y + {r.randint(1, 4)}{r.choice(('sin', 'cos'))}(x)",
)
SECOND_ORDER: Family = (
    lambda r: f"{signed(r, 1, 3)}x dy + {signed(r, 1, 3)}y",
    lambda r: f"{signed(r, 1, 2)}dy + {signed(r, 1, 3)}x y",
    lambda r: f"{signed(r, 1, 2)}dy + {signed(r, 1, 3)}y + {r.randint(1, 3)}x",
    lambda r: f"{r.randint(1, 4)}x + {signed(r, 1, 2)}y^2",
)


@problem("taylor-series", 14, "A Taylor series solution and its value")
def taylor_series(rng: Random) -> Problem:
    ivp = InitialValue(function(rng.choice(WHOLE_AT_ZERO)(rng)), 0, signed(rng, 1, 2))
    return _series_and_value(rng, ivp, ivp.equation, "x")


@problem("taylor-away-from-zero", 14, "A Taylor series about a point other than zero")
def taylor_away_from_zero(rng: Random) -> Problem:
    y0 = rng.randint(-1, 3)
    if rng.randrange(2):
        ivp = InitialValue(function(rng.choice(POLYNOMIAL)(rng)), rng.randint(1, 2), y0)
        return _series_and_value(rng, ivp, ivp.equation, f"(x - {ivp.x0})")
    term = f"{rng.randint(1, 4)}x^{rng.randint(1, 2)}"
    right = function(f"{term} + {signed(rng, 1, 3)}y + {signed(rng, 0, 2)}")
    ivp = InitialValue(function(f"({right.text})/x"), 1, y0)
    return _series_and_value(rng, ivp, f"$x y' = {right.math}$", "(x - 1)")


@problem("taylor-second-order", 14, "A Taylor series for a second-order equation", "short")
def taylor_second_order(rng: Random) -> Problem:
    ivp = InitialValue(function(rng.choice(SECOND_ORDER)(rng)), 0, rng.randint(1, 2))
    dy0, at = rng.randint(-2, 2), rng.choice((0.1, 0.2, 0.3))
    _check_derivatives(ivp, dy0)
    return Problem(
        f"Given $y'' = {ivp.f.math}$ with {ivp.condition} and $y'(0) = {dy0}$, find $y''$, $y'''$ "
        f"and $y^{{(4)}}$ at $x = 0$. Hence estimate $y({at})$ from the Taylor series as far as "
        "the term in $x^4$.",
        taylor,
        ivp.given(dy0=dy0, order=4, at=at),
        # The value is all that another way of solving could give, so it has a third of the marks.
        [
            Ask("derivatives", "Derivatives", 2, strict=True, grid=across(*DERIVATIVES[1:])),
            Ask("value", "Estimate of $y$"),
        ],
        carry=5,
        mistakes=MISTAKES,
    )


@problem("taylor-range", 14, "The range in which a truncated Taylor series is accurate", "short")
def taylor_where_it_holds(rng: Random) -> Problem:
    ivp = InitialValue(function(rng.choice(WHOLE_AT_ZERO)(rng)), 0, signed(rng, 1, 2))
    places = rng.randint(2, 4)
    _check_derivatives(ivp)
    return Problem(
        f"The Taylor series about $x = 0$ for {ivp.wording} is truncated after the term in $x^3$. "
        "Find $y^{(4)}(0)$. Taking the term in $x^4$ as the error, find the largest $x > 0$ for "
        f"which the truncated series is correct to {COUNTS[places]} decimal places, that is, in "
        f"error by at most $0.5 \\times 10^{{-{places}}}$.",
        taylor_range,
        ivp.given(order=3, places=places),
        [Ask("derivatives[3]", "$y^{(4)}(0)$", strict=True), Ask("distance", "Largest $x$")],
        decimals=3,
        carry=7,  # the error allowed may be as small as 0.00005
        mistakes=(NO_CHAIN_RULE, NO_FACTORIALS, WHOLE_UNIT),
    )


def _series_and_value(rng: Random, ivp: InitialValue, equation: str, step: str) -> Problem:
    _check_derivatives(ivp)
    h = rng.choice((0.1, 0.2))
    return Problem(
        f"Given {equation} with {ivp.condition}, find $y'$, $y''$, $y'''$ and $y^{{(4)}}$ at "
        f"$x = {ivp.x0}$. Write the Taylor series of $y$ in powers of ${step}$ as far as the term "
        f"in ${step}^4$, and use these terms to estimate $y({ivp.x(h)})$.",
        taylor,
        ivp.given(order=4, at=ivp.x(h)),
        [
            Ask("derivatives", "Derivatives", 2, strict=True, grid=across(*DERIVATIVES)),
            Ask("polynomial", "Series", powers=Powers(4, centre=str(ivp.x0))),
            Ask("value", "Estimate of $y$"),
        ],
        carry=5,
        mistakes=MISTAKES,
        true_value={"value": ivp.true_values(h, 1)[0]},
        converges=0.01,
    )


def _check_derivatives(ivp: InitialValue, dy0: int | None = None) -> None:
    known = [Fraction(start) for start in (ivp.y0, dy0) if start is not None]
    derivatives = islice(derivatives_at(Hand(), ivp.f, Fraction(ivp.x0), known), len(known), 5)
    values = [float(value) for _, value in derivatives]
    require(abs(values[-1]) > 1 and values.count(0) < 2, "the series is too plain")
    require(len(set(values)) > 1, "the series is too plain")
    require(max(map(abs, values)) <= LARGEST_DERIVATIVE, "a derivative is too large")
