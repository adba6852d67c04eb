"""Chapter 15: Picard's method."""

from random import Random

from question_bank.authoring.mistakes import COUNTING_MISTAKES, DEGREES
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.function import function
from question_bank.records.question import Powers
from question_bank.topics.odes.families import LINEAR, POLYNOMIAL, Family, InitialValue
from question_bank.topics.odes.methods.picard import (
    ADDED_TO_LAST,
    NO_LOWER_LIMIT,
    NO_START,
    NOTHING_AT_ZERO,
    picard,
)

MISTAKES = (NO_START, NO_LOWER_LIMIT, ADDED_TO_LAST, *COUNTING_MISTAKES)
_FORCING: Family = (
    lambda r: f"{signed(r, 1, 6)}x",
    lambda r: f"{signed(r, 1, 4)}x + {signed(r, 1, 4)}",
    lambda r: f"{signed(r, 1, 6)}x^2 + {signed(r, 0, 3)}",
    lambda r: f"{signed(r, 1, 3)}x^2 + {signed(r, 1, 4)}x",
)
_ELEMENTARY: Family = (
    lambda r: f"{signed(r, 1, 2)}y + {r.randint(1, 4)}e^({r.choice((-1, 1, 1, 2))}x)",
    lambda r: f"{signed(r, 1, 2)}y + {r.randint(1, 4)}{r.choice(('sin', 'cos'))}(x)",
    lambda r: f"{r.randint(1, 3)}e^x + {signed(r, 1, 2)}y + {signed(r, 1, 2)}x",
    lambda r: f"{r.randint(1, 3)} + {signed(r, 1, 2)}y e^({signed(r, 1, 1)}x)",
)


@problem("picard-approximations", 15, "Two of Picard's approximations", "short")
def picard_approximations(rng: Random) -> Problem:
    f = function(rng.choice(POLYNOMIAL)(rng))
    return _two_approximations(InitialValue(f, 0, rng.choice((-2, -1, 1, 2, 3))), 7)


@problem("picard-value", 15, "A value from Picard's third approximation")
def picard_value(rng: Random) -> Problem:
    ivp = InitialValue(function(rng.choice(LINEAR)(rng)), 0, rng.choice((-1, 1, 2, 3)))
    at = rng.choice((0.1, 0.2, 0.3, 0.4))
    return Problem(
        f"{_task(ivp, '$y_1(x)$, $y_2(x)$ and $y_3(x)$')} Use $y_3$ to estimate $y({at})$.",
        picard,
        ivp.given(steps=3, at=at),
        [
            _approximation(1, 3),
            _approximation(2, 4),
            _approximation(3, 6),
            Ask("value", "Estimate of $y$"),
        ],
        mistakes=MISTAKES,
        true_value={"value": ivp.true_values(at, 1)[0]},
        converges=0.02,
    )


@problem("picard-away-from-zero", 15, "Picard's method from a start other than zero", "short")
def picard_away_from_zero(rng: Random) -> Problem:
    f = function(rng.choice(LINEAR)(rng))
    return _two_approximations(InitialValue(f, signed(rng, 1, 2), rng.randint(-1, 3)), 4)


@problem("picard-fourth", 15, "Picard's method to the fourth approximation")
def picard_fourth(rng: Random) -> Problem:
    f = function(f"{signed(rng, 1, 2)}y + {rng.choice(_FORCING)(rng)}")
    ivp = InitialValue(f, 0, rng.choice((-2, -1, 1, 2, 3)))
    return Problem(
        _task(ivp, "$y_1(x)$ to $y_4(x)$"),
        picard,
        ivp.given(steps=4),
        [_approximation(n, n + 2) for n in range(1, 5)],
        exact=True,
        mistakes=MISTAKES,
    )


@problem("picard-not-polynomial", 15, "Picard's method with a slope that is not a polynomial")
def picard_not_polynomial(rng: Random) -> Problem:
    ivp = InitialValue(function(rng.choice(_ELEMENTARY)(rng)), 0, rng.choice((-1, 1, 2, 3)))
    at = rng.choice((0.1, 0.2, 0.3, 0.4))
    return Problem(
        f"{_task(ivp, '$y_1(x)$ and $y_2(x)$')} Integrate exactly, without series. Use $y_2$ to "
        f"estimate $y({at})$.",
        picard,
        ivp.given(steps=2, at=at),
        [Ask("y1", "$y_1(x)$", 2), Ask("y2", "$y_2(x)$", 2), Ask("value", "Estimate")],
        carry=6,  # the terms are large beside their sum
        mistakes=(NO_START, NOTHING_AT_ZERO, ADDED_TO_LAST, DEGREES),
        true_value={"value": ivp.true_values(at, 1)[0]},
        converges=0.1,
    )


def _approximation(n: int, highest: int, weight: int = 1, *, expanded: bool = False) -> Ask:
    """`highest` is the greatest degree that it has for any equation of the family."""
    return Ask(f"y{n}", f"$y_{n}(x)$", weight, powers=Powers(highest), expanded=expanded)


def _two_approximations(ivp: InitialValue, highest: int) -> Problem:
    away = ivp.x0 != 0
    return Problem(
        _task(ivp, "$y_1(x)$ and $y_2(x)$") + " Multiply them out in powers of $x$." * away,
        picard,
        ivp.given(steps=2),
        [_approximation(1, 3, expanded=away), _approximation(2, highest, 2, expanded=away)],
        exact=True,
        mistakes=MISTAKES,
    )


def _task(ivp: InitialValue, wanted: str) -> str:
    return (
        f"For {ivp.wording}, start from the constant $y_0(x) = {ivp.y0}$ and find Picard's "
        f"approximations {wanted}, keeping every term."
    )
