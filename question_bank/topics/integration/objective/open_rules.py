"""Chapter 10: the midpoint rule, open Newton–Cotes formulas and Gaussian quadrature."""

from fractions import Fraction
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.mistakes import TRUE_VALUE
from question_bank.authoring.template import Choice, objective
from question_bank.maths.numbers import decimal, exact, fraction
from question_bank.topics.integration.methods import open_rules as by


@objective("midpoint-on-square", 10, "Two strips of the midpoint rule")
def midpoint_on_square(rng: Random) -> Choice:
    a, h = rng.randint(0, 5), rng.choice((2, 4, 6))
    left, first, middle, second, right = ((a + n * h // 2) ** 2 for n in range(5))
    value = h * (first + second)
    return Choice(
        f"With two strips of width ${h}$, the midpoint rule gives $\\int_{a}^{{{a + 2 * h}}} "
        "x^2\\,dx \\approx$",
        value,
        [
            (h * (left + middle), by.LEFT_ENDS),
            (h * (middle + right), "You took f at the end of each strip. Take it at the middle."),
            (value // 2, by.HALF_WIDTH),
            (2 * h * middle, "You used one strip, where the question has two."),
            (h * (left + 2 * middle + right) // 2, "This is the trapezoidal rule's value."),
            (2 * value, "You multiplied by the whole interval. Use the width of one strip."),
        ],
        f"The midpoints are ${a + h // 2}$ and ${a + 3 * h // 2}$, so the rule gives "
        f"${h}({first} + {second}) = {value}$.",
    )


@objective("midpoint-error", 10, "The error of the midpoint rule")
def midpoint_error(rng: Random) -> Choice:
    c, width = rng.randint(1, 9), rng.choice((2, 3, 6))
    right = Fraction(c * width**3, 12)
    return Choice(
        f"On an interval of length ${width}$, $f''(x) = {2 * c}$. The integral of $f$, minus the "
        "midpoint rule's value from the one central point, is",
        right,
        [
            (-right, "The sign is wrong. Where f″ is positive, the midpoint rule falls short."),
            (-2 * right, "This is the trapezoidal rule's error."),
            (2 * right, "You divided by 12. The midpoint rule's error has the divisor 24."),
            (8 * right, "In h³f″/3, h is half the length of the interval."),
            (4 * right, "You divided by 6. The midpoint rule's error has the divisor 24."),
            (right / width, "The error has the cube of the length, not its square."),
        ],
        f"The error is $(b - a)^3 f''/24 = {width}^3 \\times {2 * c}/24 = {exact(right)}$.",
    )


@objective("open-formula-node", 10, "A node of an open Newton–Cotes formula")
def open_formula_node(rng: Random) -> Choice:
    count, a, width = rng.randint(2, 4), rng.randint(1, 6), rng.choice((3, 6, 12))
    which, start, way = rng.choice((("first", a, 1), ("last", a + width, -1)))
    why = f"With {count} nodes and neither end among them, there are {count + 1} equal parts."
    right = start + way * Fraction(width, count + 1)
    return Choice(
        f"The open Newton–Cotes formula with ${count}$ nodes is used on $[{a}, {a + width}]$. Its "
        f"{which} node is",
        right,
        [
            (start, "An open formula does not use the ends of the interval."),
            *(
                (start + way * Fraction(width, k), why)
                for k in (count - 1, count, count + 2, 2 * count)
            ),
        ],
        f"The spacing is $h = {width}/{count + 1}$, and the {which} node is one step inside the "
        f"interval, at ${exact(right)}$.",
    )


@objective("open-formula-value", 10, "The open formula with three nodes")
def open_formula_value(rng: Random) -> Choice:
    h, (p, q, r) = Fraction(3 * rng.choice((1, 2, 4, 5)), 10), rng.sample(range(4, 13), 3)
    total = 2 * p - q + 2 * r
    right = 4 * h / 3 * total
    return Choice(
        f"At the three nodes of an open Newton–Cotes formula on $[0, {decimal(4 * h)}]$, $f$ has "
        f"the values ${p}$, ${q}$ and ${r}$, in that order. The formula gives",
        right,
        [
            (4 * h / 3 * (total + 2 * q), by.SIGN_OF_WEIGHT),
            (2 * right, by.CLOSED_STEP),
            (right / 4, "The factor is 4h/3, not h/3."),
            (
                h / 3 * (p + 4 * q + r),
                "These are Simpson's weights. The open formula has 2, −1, 2.",
            ),
            (4 * h / 3 * (p + q + r), "You weighted the values equally. Use 2, −1 and 2."),
            (h * total, "You left out the factor 4/3."),
        ],
        f"Here $h = {decimal(h)}$, so it gives $\\frac{{4h}}{{3}}[2({p}) - {q} + 2({r})] = "
        f"{exact(right)}$.",
    )


@objective("gauss-degree", 10, "The degree of precision of Gaussian quadrature")
def gauss_degree(rng: Random) -> Choice:
    n = rng.randint(2, 8)
    why = "With n points, Gauss's formula is exact up to degree 2n − 1, and no further."
    return Choice(
        f"Gaussian quadrature with ${n}$ points has degree of precision",
        2 * n - 1,
        [(k, why) for k in (n - 1, n, n + 1, 2 * n - 2, 2 * n, 2 * n + 1, 2 * n + 2)],
        f"Its ${n}$ nodes and ${n}$ weights can meet ${2 * n}$ conditions: one for each power from "
        f"$0$ to ${2 * n - 1}$.",
    )


@objective("gauss-change-of-interval", 10, "Changing the interval for Gaussian quadrature")
def gauss_change_of_interval(rng: Random) -> Choice:
    half = rng.randint(2, 4)
    middle = half + rng.randint(1, 5)
    a, b = middle - half, middle + half
    return Choice(
        f"For Gaussian quadrature, $\\int_{a}^{{{b}}} f(x)\\,dx$ is rewritten as",
        *crossed(
            rng,
            f"{half}\\int_{{-1}}^{{1}} f({middle} + {half}t)\\,dt",
            (f"{half}\\int", f"{b - a}\\int", "The factor is dx/dt, which is (b − a)/2."),
            (f"({middle} +", f"({a} +", "t = 0 must give the midpoint of the interval."),
            (f"{half}t", f"{b - a}t", "t is multiplied by half the length of the interval."),
        ),
        f"$x = {middle} + {half}t$ runs from ${a}$ to ${b}$ as $t$ runs from $-1$ to $1$, and "
        f"$dx = {half}\\,dt$.",
    )


@objective("gauss-two-point-power", 10, "Gauss's two-point formula on a power")
def gauss_two_point_power(rng: Random) -> Choice:
    c, k = rng.randint(2, 12), rng.choice((4, 4, 6))
    each = Fraction(c, 3 ** (k // 2))
    return Choice(
        f"Gaussian quadrature with two points gives $\\int_{{-1}}^{{1}} {c}x^{k}\\,dx \\approx$",
        2 * each,
        [
            (Fraction(2 * c, k + 1), TRUE_VALUE),
            (each, "Each weight is 1, not 1/2."),
            (4 * each, "Each weight is 1, not 2."),
            (2 * each**2 / c, "The nodes are ±1/√3, not ±1/3."),
            (2 * c, "You used the ends of the interval. The nodes are ±1/√3."),
            (0, "The two values do not cancel, since the power is even."),
        ],
        f"At $x = \\pm 1/\\sqrt{{3}}$ the integrand is ${fraction(each)}$, and each weight is $1$. "
        f"So the formula gives ${fraction(2 * each)}$.",
    )


@objective("gauss-three-point-value", 10, "Gauss's three-point formula on given values")
def gauss_three_point_value(rng: Random) -> Choice:
    (p, q, r), half = rng.sample(range(1, 10), 3), Fraction(9 * rng.randint(1, 4), 10)
    right = half * (5 * p + 8 * q + 5 * r) / 9
    return Choice(
        f"At the three nodes of Gaussian quadrature on $[0, {decimal(2 * half)}]$, $f$ has the "
        f"values ${p}$, ${q}$ and ${r}$, in that order. The formula gives",
        right,
        [
            (half * (8 * p + 5 * q + 8 * r) / 9, by.WEIGHTS_EXCHANGED),
            (2 * right, "You multiplied by b − a. The factor is (b − a)/2."),
            (right / 2, "You halved twice. The weights add up to 2, and the factor is (b − a)/2."),
            (half * (p + 4 * q + r) / 3, "These are Simpson's weights. Gauss has 5/9, 8/9, 5/9."),
            (half * (p + q + r), "Only the two-point formula has weights of 1."),
            (half * 5 * (p + r) / 9, "You left out the middle node, whose weight is 8/9."),
        ],
        f"It is ${decimal(half)}[5({p}) + 8({q}) + 5({r})]/9 = {exact(right)}$.",
    )
