"""Chapter 10: numerical integration."""

import math
from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.mistakes import CALCULATOR_MISTAKES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import decimal, fraction
from question_bank.records.errors import require
from question_bank.topics.differences.families import printed, table_block
from question_bank.topics.integration.families import (
    Integral,
    for_logarithm,
    for_pi,
    in_closed_form,
    integral,
)
from question_bank.topics.integration.methods.quadrature import RULE_MISTAKES, USED_ONE_THIRD
from question_bank.topics.integration.methods.rules import (
    AS_RADII,
    FACTOR_INVERTED,
    NOT_SQUARED,
    quadrature_errors,
    simpson13,
    simpson38,
    simpson_multiple,
    simpson_volume,
    trapezoid,
)
from question_bank.topics.interpolation.methods.errors import ERROR_REVERSED

CARRY = 6  # a weighted sum of ordinates rounded to four places seldom ends on the right digits
MISTAKES = (*RULE_MISTAKES, *CALCULATOR_MISTAKES)
FIVE_ORDINATES, SEVEN_ORDINATES = (
    Ask("ordinates", "Ordinates", 2, grid=across(*(f"y_{i}" for i in range(count))))
    for count in (5, 7)
)
ODD_AND_EVEN = (Ask("odd", "$y_1 + y_3 + y_5$"), Ask("even", "$y_2 + y_4$"))
INTEGRAL = Ask("value", "$I$", 2)
# What is measured, the steps that it may be measured at, and the size of the readings.
SURVEYS = (
    ("A river is $y$ m deep at $x$ m from one bank.", "its cross-section", (3, 6, 12, 15), 7),
    ("A field is $y$ m wide at $x$ m from one end.", "the field", (6, 12, 15, 30), 60),
    ("A pond is $y$ m wide at $x$ m from one end.", "the pond", (1.5, 3, 6), 18),
    ("A boat's deck is $y$ m wide at $x$ m from the bow.", "the deck", (1.2, 1.5, 2.4, 3), 5),
)
# A round solid, its steps, and its diameter over the greatest at a share t of its length.
# As above, h/3 ends, so that rounding it does not blur the answer.
SOLIDS = (
    ("tree trunk", (1.2, 1.5, 1.8), lambda t: 1 - 0.45 * t),
    ("barrel", (0.15, 0.24, 0.3), lambda t: 1 - (t - 0.5) ** 2),
    ("clay jar", (0.15, 0.24, 0.3), lambda t: 0.65 + 0.35 * math.sin(5 * t)),
    ("stone pillar", (0.6, 0.75, 0.9), lambda t: 0.7 + (t - 0.55) ** 2),
)


@problem("trapezoid-function", 10, "The trapezoidal rule", "medium")
def trapezoid_function(rng: Random) -> Problem:
    asks = (FIVE_ORDINATES, Ask("inner", "$y_1 + y_2 + y_3$"), INTEGRAL)
    return _by_rule(integral(rng, 4, (0.2, 0.25, 0.5, 1)), trapezoid, "the trapezoidal rule", asks)


@problem("simpson13-function", 10, "Simpson's one-third rule")
def simpson13_function(rng: Random) -> Problem:
    asks = (SEVEN_ORDINATES, *ODD_AND_EVEN, INTEGRAL)
    return _by_rule(integral(rng, 6, (0.2, 0.25, 0.5, 1)), simpson13, simpson13.title, asks)


@problem("simpson38-function", 10, "Simpson's three-eighths rule")
def simpson38_function(rng: Random) -> Problem:
    asks = (SEVEN_ORDINATES, Ask("within", "$y_1 + y_2 + y_4 + y_5$", 2), INTEGRAL)
    # On narrower strips the one-third rule would give the same four decimals.
    return _by_rule(
        integral(rng, 6, (0.6, 0.7, 0.75, 0.8, 0.9, 1)), simpson38, simpson38.title, asks
    )


def _by_rule(wanted: Integral, rule: AnyMethod, name: str, asks: tuple[Ask, ...]) -> Problem:
    check_rules_differ(wanted, rule, simpson13 if rule is not simpson13 else trapezoid)
    return Problem(
        [f"Use {name}, with {strips_wording(wanted)}, to evaluate", wanted.block],
        rule,
        wanted.given,
        asks,
        carry=CARRY,
        mistakes=(USED_ONE_THIRD, *MISTAKES),
        true_value={"value": wanted.true_value},
    )


def strips_wording(wanted: Integral) -> str:
    """Some books number the ordinates from 1."""
    return f"${wanted.n}$ equal strips and ordinates $y_0, \\ldots, y_{{{wanted.n}}}$"


def check_rules_differ(wanted: Integral, rule: AnyMethod, rival: AnyMethod) -> None:
    """Chopping each ordinate moves a value by up to a unit for each unit of the interval.

    A rival rule's value that lay so near could be taken to follow from chopped ordinates.
    """
    ours, theirs = (by(Hand(), *wanted).value for by in (rule, rival))
    units = abs(ours - theirs) * 10**4
    require(units > 2 + wanted.b - wanted.a, "another rule gives nearly the same value")


@problem("simpson-area", 10, "An area from a table", "short")
def simpson_area(rng: Random) -> Problem:
    measured, region, steps, size = rng.choice(SURVEYS)
    h = rng.choice(steps)  # a multiple of 0.3, so that h/3 ends and nothing need be rounded
    x = [round(n * h, 1) for n in range(7)]
    y = [round(size * math.sin(0.2 + 0.45 * n) * rng.uniform(0.8, 1.1), 1) for n in range(7)]
    return Problem(
        [
            measured,
            table_block(x, y, places=1),
            f"Taking these as the ordinates $y_0, \\ldots, y_6$, find the area of {region} by "
            "Simpson's one-third rule.",
        ],
        simpson13,
        {"x": printed(x), "y": printed(y, 1)},
        (*ODD_AND_EVEN, Ask("value", "Area", unit="m²")),
        decimals=None,
        mistakes=RULE_MISTAKES,
    )


@problem("simpson-volume", 10, "A volume from measured widths")
def simpson_volume_from_widths(rng: Random) -> Problem:
    solid, steps, profile = rng.choice(SOLIDS)
    h, widest = rng.choice(steps), rng.uniform(0.8, 1.5)
    x = [round(n * h, 2) for n in range(7)]
    d = [round(widest * profile(n / 6) + rng.uniform(-0.03, 0.03), 2) for n in range(7)]
    return Problem(
        [
            f"A {solid} has circular sections. Its diameter is $d$ m at $x$ m from one end.",
            table_block(x, d, ("x", "d"), 2),
            "From these diameters $d_0, \\ldots, d_6$, find the integral $I$ of $d^2$ over the "
            "whole length by Simpson's one-third rule. Hence find the volume $V$, using your "
            "calculator's value of $\\pi$.",
        ],
        simpson_volume,
        {"x": printed(x), "y": printed(d, 2)},
        (
            Ask("odd", "$d_1^2 + d_3^2 + d_5^2$", unit="m²"),
            Ask("even", "$d_2^2 + d_4^2$", unit="m²"),
            Ask("value", "$I$", 2, unit="m³"),
            Ask("volume", "$V$", unit="m³"),
        ),
        carry=CARRY,
        mistakes=(NOT_SQUARED, AS_RADII, *RULE_MISTAKES),
    )


@problem("simpson-constant", 10, "Estimating a logarithm or π", "long")
def simpson_constant(rng: Random) -> Problem:
    wanted, share, name, antiderivative = (for_pi if rng.random() < 0.12 else for_logarithm)(rng)
    times = 1 / share
    check_rules_differ(wanted, simpson13, trapezoid)
    true = wanted.true_value
    return Problem(
        [
            f"Use Simpson's one-third rule, with {strips_wording(wanted)}, to evaluate",
            wanted.block,
            f"By comparing it with the exact integral, estimate $c = {name}$.",
        ],
        simpson_multiple,
        {**wanted.given, "times": times},
        (
            Ask("odd", "$y_1 + y_3 + \\cdots + y_9$", 2),
            Ask("even", "$y_2 + y_4 + y_6 + y_8$", 2),
            Ask("value", "$I$"),
            Ask("estimate", "Estimate of $c$"),
        ),
        carry=CARRY,
        mistakes=(FACTOR_INVERTED, *RULE_MISTAKES),
        true_value={"value": true, "estimate": times * true},
        converges=0.02,
        opening=f"The exact integral is $\\left[{antiderivative.math}\\right]_{{{wanted.a}}}"
        f"^{{{wanted.b}}} = {fraction(share)}{name}$, so ${name}$ is ${decimal(times)}$ times it.",
    )


@problem("quadrature-errors", 10, "Two rules' errors against the exact value", "long")
def two_rules_errors(rng: Random) -> Problem:
    wanted, antiderivative = in_closed_form(rng, 6, (0.5, 0.6, 0.75, 1))
    check_rules_differ(wanted, simpson13, trapezoid)
    exact = antiderivative(wanted.b) - antiderivative(wanted.a)
    return Problem(
        [
            f"With {strips_wording(wanted)}, find the trapezoidal rule's value $T$ and Simpson's "
            "one-third rule's value $S$ for",
            wanted.block,
            "Then find $I$ by integration, and the errors $I - T$ and $I - S$.",
        ],
        quadrature_errors,
        {**wanted.given, "antiderivative": antiderivative},
        (
            SEVEN_ORDINATES,
            Ask("trapezoid_value", "$T$", 2),
            Ask("simpson_value", "$S$", 2),
            Ask("exact", "$I$"),
            Ask("errors", "Errors", grid=across("I - T", "I - S")),
        ),
        carry=CARRY,
        mistakes=(ERROR_REVERSED, *MISTAKES),
        true_value={"trapezoid_value": exact, "simpson_value": exact, "exact": exact},
    )
