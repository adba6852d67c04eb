"""Chapter 10: the degree of precision, and the strips needed for an accuracy."""

import math
from fractions import Fraction
from random import Random

from question_bank.authoring.hand import Hand
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import combination, power
from question_bank.maths.numbers import exact, fraction
from question_bank.records.errors import require
from question_bank.topics.integration.methods import precision
from question_bank.topics.integration.methods import strips_needed as by

# Nodes and weights on [0, 1].
_FORMULAS = (
    ("0", "1"),
    ("1/2", "1"),
    ("0 1", "1/2 1/2"),
    ("1/3 2/3", "1/2 1/2"),
    ("0 2/3", "1/4 3/4"),
    ("1/3 1", "3/4 1/4"),
    ("1/3 1", "1/2 1/2"),
    ("0 1/2 1", "1/4 1/2 1/4"),
    ("1/4 1/2 3/4", "2/3 -1/3 2/3"),
    ("0 1/2 1", "1/6 2/3 1/6"),
    ("1/6 1/2 5/6", "3/8 1/4 3/8"),
)


@objective("precision-of-formula", 10, "The degree of precision of a given formula")
def precision_of_formula(rng: Random) -> Choice:
    b = Fraction(rng.choice((1, 2, 3, 6)))
    x, weights = ([b * Fraction(v) for v in row.split()] for row in rng.choice(_FORMULAS))
    found = precision.degree_of_precision(Hand(), Fraction(0), b, x, weights)
    formula = combination(map(fraction, weights), (f"f({node})" for node in x))
    low, high = "The formula is exact for the next power too.", "It fails for a lower power."
    return Choice(
        f"The formula $\\int_0^{b} f(x)\\,dx \\approx {formula}$ has degree of precision",
        found.degree,
        [
            (found.degree + 1, precision.FIRST_FAILURE),
            *((k, low) for k in range(found.degree)),
            *((k, high) for k in range(found.degree + 2, 5)),
        ],
        f"It is exact up to degree ${found.degree}$. For ${power('x', found.degree + 1)}$ it gives "
        f"${fraction(found.sums[-1])}$, but the integral is ${fraction(found.integrals[-1])}$.",
    )


@objective("precision-weight", 10, "The weight that makes a formula exact")
def precision_weight(rng: Random) -> Fixed:
    b = rng.randint(3, 9)
    node = rng.choice([n for n in range(2, b) if 2 * n != b])
    weight = Fraction(b * b, 2 * node)
    return Fixed(
        f"The formula $\\int_0^{b} f(x)\\,dx \\approx c_0 f(0) + c_1 f({node})$ has degree of "
        "precision at least $1$. What is $c_1$?",
        weight,
        explanation=f"For $f(x) = x$ we need ${node}c_1 = {b}^2/2$, so $c_1 = {exact(weight)}$.",
        wrong=[(b - weight, "This is c₀."), (2 * weight, precision.POWER_NOT_DIVIDED)],
    )


@objective("simpson-strips-needed", 10, "The strips that Simpson's rule needs for an accuracy")
def simpson_strips_needed(rng: Random) -> Fixed:
    width, bound, places = rng.randint(1, 3), rng.randint(2, 24), rng.randint(4, 6)
    least = (width**5 * bound * 10**places / 180) ** 0.25
    require(abs(least - round(least)) > 0.01, "the bound is met too nearly")
    n = 2 * math.ceil(least / 2)
    require(n - least > 1 or rng.random() < 0.3, "rounding up gives an even number already")
    return Fixed(
        "The error of Simpson's one-third rule is at most $(b - a)h^4 M/180$, where "
        f"$|f^{{(4)}}| \\le M$. On $[0, {width}]$ with $M = {bound}$, what is the least number of "
        f"strips of width $h$ with which the rule has a bound below $10^{{-{places}}}$?",
        n,
        explanation=f"With $h = {width}/n$ we need $n^4 > {width}^5 \\times {bound} \\times "
        f"10^{places}/180$, so $n > {least:.3f}$. The least even number is ${n}$.",
        wrong=[(n - 1, by.ODD_FOR_SIMPSON), (n - 2, by.ROUNDED_DOWN)],
    )


@objective("strips-for-smaller-error", 10, "The strips that make an error bound smaller")
def strips_for_smaller_error(rng: Random) -> Choice:
    term, n, times = (
        rng.choice(list(by.ERROR_TERMS.values())),
        2 * rng.randint(2, 6),
        rng.randint(2, 5),
    )
    ratio = times**term.power
    why = f"The bound falls as the power {term.power} of n, so take that root of {ratio}."
    multiples = (times - 1, times + 1, times**2, times**3, 2 * times, Fraction(times, 2))
    return Choice(
        f"An integral is found by {term.title} with ${n}$ strips. To divide the error bound by "
        f"${ratio}$, the number of strips must become",
        n * times,
        [
            *((n * k, why) for k in multiples),
            (n + times, "Multiply the strips. Do not add to them."),
        ],
        f"The bound is proportional to $1/n^{term.power}$, and ${ratio} = {times}^{term.power}$. "
        f"So $n = {times} \\times {n} = {n * times}$.",
    )
