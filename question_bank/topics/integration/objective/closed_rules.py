"""Chapter 10: numerical integration."""

import math
from fractions import Fraction
from random import Random

from question_bank.authoring.method import AnyMethod
from question_bank.authoring.mistakes import TRUE_VALUE
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import combination, power
from question_bank.maths.numbers import decimal, exact, fraction
from question_bank.records.errors import require
from question_bank.topics.integration.methods.quadrature import (
    ONE_THIRD,
    POINTS_FOR_STRIPS,
    RULE_MISTAKES,
    THREE_EIGHTHS,
    TRAPEZOID,
    USED_ONE_THIRD,
    Rule,
)
from question_bank.topics.integration.methods.rules import simpson13, simpson38, trapezoid

STATEMENTS = (
    (
        "If $f''(x) > 0$ on $[a, b]$, the trapezoidal rule overestimates $\\int_a^b f(x)\\,dx$.",
        True,
        "The curve bends upwards, so every chord lies above it.",
    ),
    (
        "If $f'(x) > 0$ on $[a, b]$, the trapezoidal rule must overestimate $\\int_a^b f(x)\\,dx$.",
        False,
        "The sign of the error depends on $f''$. For $\\sqrt{x}$ the chords lie below the curve.",
    ),
    (
        "Simpson's one-third rule gives the exact integral of every cubic.",
        True,
        "Its error depends on the fourth derivative, which is zero for a cubic.",
    ),
    (
        "Simpson's three-eighths rule gives the exact integral of every quartic.",
        False,
        "Its error depends on the fourth derivative, which is not zero for a quartic.",
    ),
    (
        "Simpson's one-third rule needs an odd number of ordinates.",
        True,
        "It takes the strips in pairs, and there is one more ordinate than there are strips.",
    ),
    (
        "The trapezoidal rule needs an even number of strips.",
        False,
        "It treats each strip by itself, so any number will do.",
    ),
)


def _named(rule: Rule) -> str:
    return rule.title.replace("The", "the")


@objective("trapezoid-from-ordinates", 10, "The trapezoidal rule on given ordinates")
def trapezoid_from_ordinates(rng: Random) -> Choice:
    return _from_ordinates(rng, trapezoid, TRAPEZOID, [1, 2, 2, 2, 1], rng.choice((0.5, 2, 3)))


@objective("simpson13-from-ordinates", 10, "Simpson's one-third rule on given ordinates")
def simpson13_from_ordinates(rng: Random) -> Choice:
    return _from_ordinates(rng, simpson13, ONE_THIRD, [1, 4, 2, 4, 1], rng.choice((0.6, 1.5, 3)))


@objective("simpson38-from-ordinates", 10, "Simpson's three-eighths rule on given ordinates")
def simpson38_from_ordinates(rng: Random) -> Choice:
    return _from_ordinates(rng, simpson38, THREE_EIGHTHS, [1, 3, 3, 1], rng.choice((0.4, 0.8, 2)))


def _from_ordinates(rng: Random, by: AnyMethod, rule: Rule, weights: list[int], h: float) -> Choice:
    y = [rng.randint(1, 9) for _ in weights]
    given = {"x": [n * h for n in range(len(y))], "y": y}
    right, mistaken = outcomes(by, given, "value", (USED_ONE_THIRD, *RULE_MISTAKES))
    total = " + ".join(f"{w}({v})" if w > 1 else str(v) for w, v in zip(weights, y, strict=True))
    return Choice(
        f"The ordinates ${', '.join(map(str, y))}$ are ${h}$ apart. By {_named(rule)}, the area "
        "under the curve through them is",
        right,
        [
            *mistaken,
            (right / float(rule.factor), "You multiplied by h, but left out the rule's fraction."),
            (h * float(rule.factor) * sum(y), "You added the ordinates without their weights."),
        ],
        f"It is $\\frac{{{rule.factor.numerator}}}{{{rule.factor.denominator}}}({h})[{total}] = "
        f"{decimal(right)}$.",
        decimals=2,
    )


@objective("trapezoid-on-power", 10, "Two strips of the trapezoidal rule")
def trapezoid_on_power(rng: Random) -> Choice:
    k, a, h = rng.choice((2, 2, 3)), rng.randint(0, 3), rng.randint(1, 3)
    b = a + 2 * h
    y0, y1, y2 = (at**k for at in (a, a + h, b))
    right = Fraction(h * (y0 + 2 * y1 + y2), 2)
    return Choice(
        f"With two equal strips, the trapezoidal rule gives $\\int_{a}^{b} x^{k}\\,dx \\approx$",
        right,
        [
            (Fraction(b ** (k + 1) - a ** (k + 1), k + 1), TRUE_VALUE),
            (h * (y0 + y2), POINTS_FOR_STRIPS),
            (2 * right, "You multiplied by h where the rule has h/2."),
            (Fraction(h * (y0 + y1 + y2), 2), "You did not double the middle ordinate."),
            (2 * h * y1, "You used only the middle ordinate."),
        ],
        f"Here $h = {h}$, so the rule gives $\\frac{{{h}}}{{2}}[{y0} + 2({y1}) + {y2}] = "
        f"{exact(right)}$.",
        none_of_these=True,
    )


@objective("quadrature-strips-allowed", 10, "The strips that a rule allows")
def quadrature_strips_allowed(rng: Random) -> Choice:
    rule = rng.choice((ONE_THIRD, THREE_EIGHTHS))
    counted, extra = rng.choice((("strips", 0), ("ordinates", 1)))
    strips = rule.panel * rng.randint(3, 7)
    why = f"This does not give {rule.needs}."
    return Choice(
        f"{rule.title} is to be used alone, over a whole interval. The number of {counted} can be",
        strips + extra,
        [(n + extra, why) for n in range(strips - 5, strips + 6) if n % rule.panel],
        f"The rule needs {rule.needs}, and ${strips}$ strips have ${strips + 1}$ ordinates.",
    )


@objective("quadrature-precision", 10, "A rule's degree of precision")
def quadrature_precision(rng: Random) -> Choice:
    rule, degree = rng.choice(((TRAPEZOID, 1), (ONE_THIRD, 3), (THREE_EIGHTHS, 3)))
    asked, right = rng.choice(
        (
            (f"highest degree for which {_named(rule)} integrates every polynomial", degree),
            (f"lowest power of $x$ that {_named(rule)} fails to integrate", degree + 1),
        )
    )
    low = "The rule is exact for this degree, and for the next."
    high = "The rule is not exact for this degree."
    told = {degree: "The rule is exact for this degree.", degree + 1: high}
    return Choice(
        f"What is the {asked} exactly?",
        right,
        [
            (n, told.get(n, low if n < degree else "The rule fails at a lower degree already."))
            for n in range(7)
        ],
        f"Its error is a multiple of the derivative of order ${degree + 1}$, which vanishes for "
        f"degree ${degree}$ but not for degree ${degree + 1}$.",
    )


@objective("quadrature-narrower-strips", 10, "The error with narrower strips")
def quadrature_narrower_strips(rng: Random) -> Choice:
    rule, order = rng.choice(((TRAPEZOID, 2), (ONE_THIRD, 4)))
    n, times, size = rng.choice((4, 6, 8)), rng.choice((2, 2, 3)), rng.randint(1, 9)
    error = Fraction(size * times**4, 10**4)
    return Choice(
        f"With ${n}$ strips, the error of {_named(rule)} for the integral of a smooth function is "
        f"${exact(error)}$. With ${n * times}$ strips it should be about",
        error / times**order,
        [
            (error / times**k, f"The error over the whole interval has order {order} in h.")
            for k in range(-1, 8)
            if k != order and error / times**k > 1e-5 and abs(k - order) <= 3
        ],
        f"The error is nearly proportional to $h^{order}$, so it is divided by "
        f"${times}^{order} = {times**order}$.",
        decimals=6,
    )


@objective("quadrature-error-term", 10, "A rule's error term")
def quadrature_error_term(rng: Random) -> Choice:
    terms = {TRAPEZOID: (12, 2), ONE_THIRD: (180, 4), THREE_EIGHTHS: (80, 4)}
    rule, once = rng.choice(list(terms)), rng.random() < 0.5

    def term(divisor: int, order: int, strips: int = 0) -> str:
        """Over so many strips, or else over the whole interval."""
        derivative = "f''" if order == 2 else "f^{(4)}"
        share = fraction(Fraction(strips, divisor)) if strips else f"\\frac{{b - a}}{{{divisor}}}"
        return f"$-{share} {power('h', order + bool(strips))} {derivative}(\\xi)$"

    shown = {r: term(*terms[r], r.panel * once) for r in terms}
    used = f"one application of {_named(rule)}" if once else _named(rule)
    return Choice(
        f"On $[a, b]$, with strips of width $h$, the integral of a smooth $f$ minus the value by "
        f"{used} is, for some $\\xi$ in $[a, b]$,",
        shown[rule],
        [
            *((option, f"This belongs to {_named(r)}.") for r, option in shown.items()),
            (term(24, 2, once), "None of the three rules has this error."),
        ],
        f"One application errs by {term(*terms[rule], rule.panel)}. It spans "
        f"${combination([str(rule.panel)], ['h'])}$, so over any interval the errors add up to "
        f"{term(*terms[rule])}.",
    )


@objective("trapezoid-strips-needed", 10, "The strips needed for an accuracy")
def trapezoid_strips_needed(rng: Random) -> Fixed:
    width, bound, places = rng.randint(1, 3), rng.randint(1, 9), rng.randint(2, 4)
    least_square = Fraction(width**3 * bound * 10**places, 12)
    n = math.isqrt(math.floor(least_square)) + 1
    require((n - 1) ** 2 != least_square, "the bound is met exactly")
    return Fixed(
        "The error of the trapezoidal rule is at most $(b - a)h^2 M/12$, where $|f''| \\le M$. On "
        f"$[0, {width}]$ with $M = {bound}$, what is the least number of equal strips that brings "
        f"this bound below $10^{{-{places}}}$?",
        n,
        explanation=f"With $h = {width}/n$ we need $n^2 > {width}^3 \\times {bound} \\times "
        f"10^{places}/12$, so $n > {math.sqrt(least_square):.3f}$, and the least is ${n}$.",
        wrong=[(n - 1, "You rounded down. With so few strips the bound is still too large.")],
    )


@objective("quadrature-statements", 10, "Statements on the rules of integration")
def quadrature_statements(rng: Random) -> Choice:
    return true_or_false(*rng.choice(STATEMENTS))
