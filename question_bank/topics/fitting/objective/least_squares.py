"""Chapter 19: least squares."""

import math
from fractions import Fraction
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import added, combination, factor, power
from question_bank.maths.numbers import decimal, fixed
from question_bank.records.errors import require
from question_bank.topics.differences.families import table_block
from question_bank.topics.fitting.methods.least_squares import (
    COUNT_LEFT_OUT,
    NO_ANTILOG,
    SUM_SQUARED,
    SUMS_MULTIPLIED,
)


@objective("line-slope-from-sums", 19, "The slope of a least-squares line")
def line_slope_from_sums(rng: Random) -> Choice:
    x = rng.choice(((1, 2, 3, 4, 5), (0, 1, 2, 3, 4), (1, 3, 5, 7), (2, 3, 5, 6)))
    y = [rng.randint(1, 3) + rng.randint(1, 2) * v for v in x]
    n, sx, sy, sxx = len(x), sum(x), sum(y), sum(v * v for v in x)
    sxy = sum(u * v for u, v in zip(x, y, strict=True))
    top, bottom = n * sxy - sx * sy, n * sxx - sx * sx
    require(top > 0, "the line is level")
    b = top / bottom
    return Choice(
        f"For ${n}$ points, $\\sum x = {sx}$, $\\sum y = {sy}$, $\\sum x^2 = {sxx}$ and "
        f"$\\sum xy = {sxy}$. The slope of their least-squares line is",
        b,
        [
            ((sy - b * sx) / n, "This is the line's constant term, not its slope."),
            (sxy / sxx, "This is the slope of the best line through the origin."),
            (sy / sx, "This is the ratio of the means, which ignores the constant term."),
            (bottom / top, "The fraction is upside down."),
            ((sxy - sx * sy) / (sxx - sx * sx), COUNT_LEFT_OUT),
            (top / (n * sxx - sx), "In the denominator, square the sum of the x's."),
        ],
        "$b = (n\\sum xy - \\sum x \\sum y)/(n\\sum x^2 - (\\sum x)^2) = "
        f"({n * sxy} - {sx * sy})/({n * sxx} - {sx * sx}) = {decimal(b)}$.",
        decimals=3,
    )


@objective("line-through-the-means", 19, "A least-squares line passes through the means")
def line_through_the_means(rng: Random) -> Fixed:
    n, b = rng.choice((4, 5, 8, 10)), Fraction(signed(rng, 2, 15), 10)
    sx, sy = n * rng.randint(2, 7), rng.randint(30, 90)
    a = (sy - b * sx) / n
    return Fixed(
        f"The least-squares line $y = a + bx$ for ${n}$ points has $b = {decimal(b)}$. Given "
        f"$\\sum x = {sx}$ and $\\sum y = {sy}$, find $a$.",
        a,
        explanation=f"The first normal equation is $na + b\\sum x = \\sum y$, so "
        f"$a = ({sy} - {factor(decimal(b))} \\times {sx})/{n} = {decimal(a)}$.",
        wrong=[(a * n, COUNT_LEFT_OUT), ((sy + b * sx) / n, "Subtract bΣx from Σy.")],
    )


@objective("parabola-normal-equation", 19, "A normal equation for a parabola")
def parabola_normal_equation(rng: Random) -> Choice:
    (x, y), k = rng.choice(("xy", "ts", "tv")), rng.randint(1, 2)
    left = added(f"{c}\\sum {power(x, j)}" for j, c in enumerate("abc", k))
    last, right = f"c\\sum {power(x, k + 2)}", f"\\sum {power(x, k)}{y}"
    return Choice(
        f"One of the normal equations for fitting ${y} = a + b{x} + c{x}^2$ by least squares is",
        *crossed(
            rng,
            f"{left} = {right}",
            (right, f"\\sum {power(x, k)} \\sum {y}", SUMS_MULTIPLIED),
            (right, f"\\sum {power(x, k + 1)}{y}", "The right side has the power that a has."),
            (last, f"c\\sum {power(x, k + 3)}", "The powers rise by one from term to term."),
        ),
        f"Multiply ${y} = a + b{x} + c{x}^2$ by ${power(x, k)}$, and add over all the points.",
    )


@objective("parabola-symmetric-points", 19, "A least-squares parabola on symmetric points")
def parabola_on_symmetric_points(rng: Random) -> Fixed:
    x, y = range(-2, 3), [rng.randint(1, 12) for _ in range(5)]
    terms = [u * v for u, v in zip(x, y, strict=True)]
    total = sum(terms)
    require(total, "b is zero")
    return Fixed(
        [
            "The parabola $y = a + bx + cx^2$ is fitted by least squares. Find $b$.",
            table_block(x, y),
        ],
        Fraction(total, 10),
        explanation="Here $\\sum x = \\sum x^3 = 0$, so the second normal equation is "
        f"$b\\sum x^2 = \\sum xy$. That is $10b = {added(map(str, terms))} = {total}$, and "
        f"$b = {decimal(total / 10)}$.",
        wrong=[(Fraction(total, 5), "Divide Σxy by Σx², not by the number of points.")],
    )


# Each law, what is plotted up and across to make it a line, and that line.
_STRAIGHTENED = (
    ("ae^{bx}", True, False, "\\ln y = \\ln a + bx"),
    ("ab^x", True, False, "\\ln y = \\ln a + x \\ln b"),
    ("ax^b", True, True, "\\ln y = \\ln a + b \\ln x"),
    ("a/x^b", True, True, "\\ln y = \\ln a - b \\ln x"),
    ("a + b \\ln x", False, True, "y = a + b \\ln x"),
    ("\\ln(ax^b)", False, True, "y = \\ln a + b \\ln x"),
)


@objective("law-as-a-line", 19, "The variables that make a law a straight line")
def law_as_a_line(rng: Random) -> Choice:
    law, up, across, line = rng.choice(_STRAIGHTENED)
    ln = {True: "\\ln ", False: ""}
    plots = {(i, j): f"${ln[i]}y$ against ${ln[j]}x$" for i in ln for j in ln}
    right = plots.pop((up, across))
    which = "both x and y" if up and across else "y alone" if up else "x alone"
    return Choice(
        f"To find $a$ and $b$ in $y = {law}$, a straight line is fitted to",
        right,
        [(plot, f"This law needs the logarithm of {which}.") for plot in plots.values()],
        f"The law can be written ${line}$.",
    )


@objective("exponential-from-its-line", 19, "An exponential law from its line")
def exponential_from_its_line(rng: Random) -> Choice:
    A, b = rng.randint(3, 19) / 10, signed(rng, 2, 19) / 10
    line = combination([decimal(A), decimal(b)], ["", "x"])
    return Choice(
        f"In fitting $y = ae^{{bx}}$, least squares gives $\\ln y = {line}$. Then $a =$",
        math.exp(A),
        [
            (A, NO_ANTILOG),
            (10**A, "The logarithm is natural, so raise e to the power, not 10."),
            (math.exp(b), "This comes from the slope. It is the constant term that is ln a."),
            (math.log(A), "The constant term is already ln a. Undo the logarithm."),
            (math.exp(A + b), "This is y at x = 1, and a is y at x = 0."),
            (math.e * A, "Raise e to the power of the constant term. Do not multiply by e."),
        ],
        f"$\\ln y = \\ln a + bx$, so $a = e^{{{decimal(A)}}} = {fixed(math.exp(A), 3)}$.",
        decimals=3,
    )


@objective("power-law-index", 19, "The index of a power law through two points")
def power_law_index(rng: Random) -> Fixed:
    x, times, y, grown = rng.randint(1, 4), rng.randint(2, 4), rng.randint(2, 9), rng.randint(5, 7)
    b = math.log(grown) / math.log(times)
    return Fixed(
        f"The law $y = ax^b$ passes through $({x}, {y})$ and $({x * times}, {y * grown})$. "
        "Find $b$.",
        b,
        decimals=3,
        explanation="$b$ is the slope of $\\ln y$ against $\\ln x$, which is "
        f"$\\ln {grown}/\\ln {times} = {fixed(b, 3)}$.",
        wrong=[
            (1 / b, "The change in ln y goes on top."),
            (math.log(grown) / (x * times - x), "A power law needs the logarithm of x too."),
        ],
    )


@objective("sum-of-squared-errors", 19, "What least squares makes least")
def sum_of_squared_errors(rng: Random) -> Fixed:
    a, b, x = rng.randint(1, 6), rng.randint(2, 4), range(1, 5)
    errors = [signed(rng, 1, 3) for _ in x]
    y, total = [a + b * v + e for v, e in zip(x, errors, strict=True)], sum(e * e for e in errors)
    return Fixed(
        [
            "The method of least squares makes a certain sum as small as it can be. Find that sum "
            f"for the line $y = {a} + {b}x$ and these points.",
            table_block(x, y),
        ],
        total,
        explanation="It is the sum of the squared errors in $y$: "
        f"${added(f'{factor(str(e))}^2' for e in errors)} = {total}$.",
        wrong=[
            (sum(errors) ** 2, SUM_SQUARED),
            (sum(map(abs, errors)), "Square each error before you add."),
        ],
    )
