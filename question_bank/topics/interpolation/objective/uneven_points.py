"""Chapter 7: divided differences and Lagrange's formula."""

import math
from fractions import Fraction
from random import Random

from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import ORDINALS, added, factor
from question_bank.maths.numbers import decimal, exact
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import require
from question_bank.topics.differences.families import small_polynomial
from question_bank.topics.interpolation.families.uneven import uneven_counts, untabulated
from question_bank.topics.interpolation.methods.divided_differences import (
    TABLE_MISTAKES,
    divided_table,
)

STATEMENTS = (
    (
        "A divided difference is unchanged when its arguments are put in another order.",
        True,
        "It is the sum of the terms $y_i/\\prod_{j \\ne i}(x_i - x_j)$, whatever their order.",
    ),
    (
        "Exchanging $x_0$ and $x_1$ changes the sign of the divided difference $[x_0, x_1]$.",
        False,
        "Both $y_1 - y_0$ and $x_1 - x_0$ change sign, so their ratio does not.",
    ),
    (
        "Lagrange's formula can be used when the $x$'s are equally spaced.",
        True,
        "It needs only that the $x$'s are distinct.",
    ),
    (
        "In exact arithmetic, Lagrange's formula and Newton's divided-difference formula can give "
        "different polynomials from the same points.",
        False,
        "Only one polynomial of degree at most $n$ passes through $n + 1$ points. Both give it.",
    ),
    (
        "When a new point is put at the end of the table, Newton's divided-difference formula "
        "keeps all its earlier terms.",
        True,
        "It gains one term. In Lagrange's formula every term would change.",
    ),
    (
        "The coefficients $L_i(x)$ in Lagrange's formula depend on the tabulated $y$'s.",
        False,
        "Each is a product of ratios $(x - x_j)/(x_i - x_j)$, with no $y$ in it.",
    ),
)


@objective("divided-second-difference", 7, "A second divided difference")
def divided_second_difference(rng: Random) -> Choice:
    x = uneven_counts(rng, 3, range(8), 6)
    first, second, start = rng.randint(-4, 6), signed(rng, 1, 5), rng.randint(1, 9)
    y = [start + (at - x[0]) * (first + second * (at - x[1])) for at in x]
    later = first + second * (x[2] - x[0])
    right, mistaken = outcomes(divided_table, {"x": x, "y": y}, "d2[0]", TABLE_MISTAKES[:2])
    points = ", ".join(f"({a}, {b})" for a, b in zip(x, y, strict=True))
    return Choice(
        f"The second divided difference for the points ${points}$ is",
        right,
        [
            *mistaken,
            (-right, "You subtracted the first differences the wrong way round."),
            (later - first, "You did not divide the last difference by x₂ − x₀."),
            (right / 2, "A divided difference needs no factorial."),
            (first, "This is the first divided difference [x₀, x₁]."),
            (later, "This is the first divided difference [x₁, x₂]."),
        ],
        f"The first divided differences are ${first}$ and ${later}$, so the second is "
        f"$({later} - {factor(str(first))})/({x[2]} - {x[0]}) = {second}$.",
    )


@objective("divided-of-polynomial", 7, "A high divided difference of a polynomial")
def divided_of_polynomial(rng: Random) -> Choice:
    n, leading = rng.randint(2, 4), signed(rng, 2, 7)
    p = Polynomial([*small_polynomial(rng, n - 1).coefficients, leading])
    return Choice(
        f"Every {ORDINALS[n - 1]} divided difference of ${p.math()}$ equals",
        leading,
        [
            (leading * math.factorial(n), "This is the derivative. Divide it by the factorial."),
            (0, "It is the divided differences of the next order that vanish."),
            (Fraction(leading, math.factorial(n)), "The factorial has already cancelled."),
            (math.factorial(n), "This is the derivative of the highest power alone."),
            (p[0], "This is the constant term. Only the highest power is left."),
            (-leading, "The order of the arguments does not change the sign."),
        ],
        "The $n$th divided difference of a polynomial of degree $n$ is its leading coefficient, "
        f"here ${leading}$.",
        none_of_these=True,
    )


@objective("divided-from-forward", 7, "Divided differences at equal steps")
def divided_from_forward(rng: Random) -> Choice:
    n, h = rng.choice(((2, 3), (2, 4), (2, 5), (3, 2), (3, 3), (4, 2)))
    right, factorial = Fraction(signed(rng, 1, 30), 2), math.factorial(n)
    forward = right * factorial * h**n
    return Choice(
        f"A table has the step $h = {h}$, and $\\Delta^{n} y_0 = {forward}$. Its {ORDINALS[n - 1]} "
        "divided difference, starting at $x_0$, is",
        right,
        [
            (right * factorial, "You left out the factorial."),
            (right * h**n, "You left out the power of h."),
            (right * h ** (n - 1), "You divided by h only once. Each order divides by it."),
            (Fraction(right, h), "You divided by h once too often."),
            (-right, "The divided difference has the sign of the forward one."),
            (right * h, "You divided by h one time too few."),
            (Fraction(right, n + 1), "The factorial is that of the order, not of the points."),
        ],
        f"It is $\\Delta^n y_0/(n!\\,h^n) = {forward}/({factorial} \\times {h**n}) = "
        f"{exact(right)}$.",
    )


@objective("lagrange-one-coefficient", 7, "One coefficient in Lagrange's formula")
def lagrange_one_coefficient(rng: Random) -> Choice:
    x = uneven_counts(rng, 3, range(9), 6)
    at, i = untabulated(rng, x), rng.randrange(3)
    tops = [math.prod(at - b for b in x if b != a) for a in x]
    bottoms = [math.prod(a - b for b in x if b != a) for a in x]
    ratios = list(map(Fraction, tops, bottoms))
    above, below = ("".join(f"({a - b})" for b in x if b != x[i]) for a in (at, x[i]))
    return Choice(
        f"Lagrange's formula is used at $x = {at}$, with $x_0 = {x[0]}$, $x_1 = {x[1]}$ and "
        f"$x_2 = {x[2]}$. The coefficient of $y_{i}$ is",
        ratios[i],
        [
            (-ratios[i], "One factor has the wrong sign. Subtract in the same order throughout."),
            (1 / ratios[i], "The fraction is upside down: the factors with x are on top."),
            (tops[i], "This is the numerator alone."),
            *((ratios[j], "This is another point's coefficient.") for j in range(3) if j != i),
        ],
        f"It is $\\prod_{{j \\ne {i}}} \\frac{{x - x_j}}{{x_{i} - x_j}} = "
        f"\\frac{{{above}}}{{{below}}} = {exact(ratios[i])}$.",
    )


@objective("lagrange-last-coefficient", 7, "The last coefficient in Lagrange's formula")
def lagrange_last_coefficient(rng: Random) -> Fixed:
    x = uneven_counts(rng, 4, range(9), 8)
    at = Fraction(rng.randint(2 * x[0] + 1, 2 * x[-1] - 1), 2)
    require(at not in x, "the point is tabulated")
    ratios = [math.prod(float(at - b) / (a - b) for b in x if b != a) for a in x[:3]]
    known = [decimal(ratio, 2) for ratio in ratios]
    last = 1 - sum(map(Fraction, known))
    require(last and exact(last) not in known, "the answer can be guessed")
    return Fixed(
        "At a certain $x$, three of the four coefficients in Lagrange's formula for four points "
        f"are ${known[0]}$, ${known[1]}$ and ${known[2]}$. Find the fourth.",
        last,
        explanation="The formula is exact for the constant $y = 1$, so its coefficients add up to "
        f"$1$. The fourth is $1 - ({added(known)}) = {exact(last)}$.",
        wrong=[(last - 1, "The coefficients add up to 1, not to 0.")],
    )


@objective("uneven-formula", 7, "A formula for a table")
def uneven_formula(rng: Random) -> Choice:
    x = ", ".join(map(str, uneven_counts(rng, 5, range(1, 20), 11)))
    others = (
        "Newton's forward-difference",
        "Newton's backward-difference",
        "Stirling's",
        "Bessel's",
    )
    return Choice(
        f"A function is known at $x = {x}$. Which formula interpolates from all these values?",
        rng.choice(("Lagrange's formula", "Newton's divided-difference formula")),
        [(f"{name} formula", "This formula needs equal steps in x.") for name in others],
        "The steps are unequal. Lagrange's formula and Newton's divided-difference formula allow "
        "that; the others are built on differences at one step $h$.",
    )


@objective("uneven-statements", 7, "Statements on interpolation at uneven points")
def uneven_statements(rng: Random) -> Choice:
    return true_or_false(*rng.choice(STATEMENTS))
