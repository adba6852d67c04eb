"""Chapter 15: Picard's method."""

from random import Random

from question_bank.authoring.mistakes import COUNTING_MISTAKES
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.function import function
from question_bank.topics.odes.families import LINEAR, POLYNOMIAL, InitialValue
from question_bank.topics.odes.methods.picard import ADDED_TO_LAST, NO_LOWER_LIMIT, NO_START, picard

MISTAKES = (NO_START, NO_LOWER_LIMIT, ADDED_TO_LAST, *COUNTING_MISTAKES)
TWO_APPROXIMATIONS = (Ask("y1", "$y_1(x)$"), Ask("y2", "$y_2(x)$", 2))


@problem("picard-approximations", 15, "Two of Picard's approximations", "short")
def picard_approximations(rng: Random) -> Problem:
    f = function(rng.choice(POLYNOMIAL)(rng))
    return _two_approximations(InitialValue(f, 0, rng.choice((-2, -1, 1, 2, 3))))


@problem("picard-value", 15, "A value from Picard's third approximation")
def picard_value(rng: Random) -> Problem:
    ivp = InitialValue(function(rng.choice(LINEAR)(rng)), 0, rng.choice((-1, 1, 2, 3)))
    at = rng.choice((0.1, 0.2, 0.3, 0.4))
    return Problem(
        f"{_task(ivp, '$y_1(x)$, $y_2(x)$ and $y_3(x)$')} Use $y_3$ to estimate $y({at})$.",
        picard,
        ivp.given(steps=3, at=at),
        [*(Ask(f"y{n}", f"$y_{n}(x)$") for n in (1, 2, 3)), Ask("value", "Value of $y$")],
        carry=6,
        mistakes=MISTAKES,
        true_value={"value": ivp.true_values(at, 1)[0]},
        converges=0.02,
    )


@problem("picard-away-from-zero", 15, "Picard's method from a start other than zero", "short")
def picard_away_from_zero(rng: Random) -> Problem:
    f = function(rng.choice(LINEAR)(rng))
    return _two_approximations(InitialValue(f, signed(rng, 1, 2), rng.randint(-1, 3)))


def _two_approximations(ivp: InitialValue) -> Problem:
    return Problem(
        _task(ivp, "$y_1(x)$ and $y_2(x)$"),
        picard,
        ivp.given(steps=2),
        TWO_APPROXIMATIONS,
        exact=True,
        mistakes=MISTAKES,
    )


def _task(ivp: InitialValue, wanted: str) -> str:
    return (
        f"For {ivp.wording}, start from the constant $y_0(x) = {ivp.y0}$ and find Picard's "
        f"approximations {wanted}. Keep every term; coefficients may be left as fractions."
    )
