"""Chapter 15: Picard's method."""

from random import Random

from question_bank.authoring.mistakes import COUNTING_MISTAKES
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.function import function
from question_bank.records.question import Powers
from question_bank.topics.odes.families import LINEAR, POLYNOMIAL, InitialValue
from question_bank.topics.odes.methods.picard import ADDED_TO_LAST, NO_LOWER_LIMIT, NO_START, picard

MISTAKES = (NO_START, NO_LOWER_LIMIT, ADDED_TO_LAST, *COUNTING_MISTAKES)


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
