"""Chapters 1 and 3: where the roots and fixed points lie, and how fast they are reached."""

from fractions import Fraction
from random import Random

from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import listed
from question_bank.maths.function import function
from question_bank.maths.numbers import decimal, exact
from question_bank.records.errors import require
from question_bank.topics.roots.families.equations import polynomial, with_three_roots
from question_bank.topics.roots.methods.convergence_order import NOT_DIVIDED
from question_bank.topics.roots.methods.exact_fixed_points import SIGNS_OF_FACTORS
from question_bank.topics.roots.problems.theory_of_iteration import with_two_fixed_points


@objective("fixed-point-larger", 1, "The larger of two fixed points")
def fixed_point_larger(rng: Random) -> Fixed:
    phi, (p, q) = with_two_fixed_points(rng)
    return Fixed(
        f"Find the larger of the two fixed points of $\\phi(x) = {phi.math}$.",
        q,
        explanation=f"$\\phi(x) = x$ comes to ${polynomial(1, -p - q, p * q).math} = 0$, whose "
        f"roots are ${p}$ and ${q}$.",
        wrong=[(p, "This is the smaller one."), (-p, SIGNS_OF_FACTORS)],
    )


@objective("fixed-point-constant", 1, "The constant that gives a fixed point")
def fixed_point_constant(rng: Random) -> Choice:
    p, rest = signed(rng, 2, 4), function(f"{signed(rng, 1, 2)}x^2 + {signed(rng, 2, 5)}x")
    value = round(rest(p))
    return Choice(
        f"The function $\\phi(x) = {rest.math} + c$ has the fixed point ${p}$ when $c =$",
        p - value,
        [
            (-value, "That makes φ zero there. A fixed point has φ(x) = x."),
            (value - p, "Check the sign as you move the terms across."),
            (p + value, "The other terms are subtracted from x."),
            (-p - value, "A fixed point has φ(x) = x, not −x."),
            (p - round(rest(-p)), "You put in x with the wrong sign."),
            (2 * p - value, "x is counted once on the right of φ(x) = x."),
        ],
        f"$\\phi({p}) = {p}$ gives ${value} + c = {p}$, so $c = {p - value}$.",
    )


@objective("convergence-next-error", 3, "The next error, from the order of convergence")
def convergence_next_error(rng: Random) -> Choice:
    order, constant = rng.randint(2, 3), rng.choice((0.2, 0.4, 0.5, 2, 4, 5))
    error = rng.choice((0.1, 0.2, 0.3))
    right = constant * error**order
    return Choice(
        f"A sequence converges with order ${order}$ and asymptotic error constant ${constant}$. If "
        f"one term is in error by ${error}$, the error in the next should be nearest to",
        right,
        [
            (constant * error ** (order - 1), f"That is for order {order - 1}."),
            (constant * error ** (order + 1), f"That is for order {order + 1}."),
            (error**order, "Multiply by the constant too."),
            (error**order / constant, "Multiply by the constant, and do not divide."),
            ((constant * error) ** order, "The constant is not raised to the power."),
        ],
        f"It is about ${constant} \\times {error}^{order} = {decimal(right)}$.",
        decimals=6,
    )


@objective("newton-error-constant", 3, "The error constant of Newton's method")
def newton_error_constant(rng: Random) -> Fixed:
    p, n, a = rng.randint(1, 4), rng.randint(2, 3), rng.randint(0, 6)
    f = function(f"x^{n} + {a}x - {p**n + a * p}")
    first, second = n * p ** (n - 1) + a, n * (n - 1) * p ** (n - 2)
    right = Fraction(second, 2 * first)
    return Fixed(
        f"Newton's method for ${f.math} = 0$ converges to $p = {p}$ with order two. Find the limit "
        "of $|x_{n+1} - p|/|x_n - p|^2$.",
        float(right),
        decimals=4,
        explanation=f"It is $|f''(p)/(2f'(p))| = {second}/{2 * first} = {exact(right)}$.",
        wrong=[(2 * right, NOT_DIVIDED)],
    )


@objective("roots-middle-interval", 3, "Locating the middle one of three roots")
def roots_middle_interval(rng: Random) -> Fixed:
    f, roots = with_three_roots(rng)
    low, middle, high = (int(root // 1) for root in roots)
    values = listed([f"$f({x}) = {decimal(f(x), 2)}$" for x in (middle, middle + 1)])
    return Fixed(
        f"The equation $f(x) = {f.math} = 0$ has three real roots. The middle one lies between the "
        "whole numbers $n$ and $n + 1$. Find $n$.",
        middle,
        explanation=f"{values} differ in sign. The other changes of sign come just after ${low}$ "
        f"and ${high}$.",
        wrong=[(low, "That is for the least root."), (high, "That is for the greatest root.")],
    )


@objective("roots-third-from-two", 3, "The third root of a cubic")
def roots_third_from_two(rng: Random) -> Choice:
    f, roots = with_three_roots(rng)
    require(not f.calls, "it is not a cubic")
    a, b, _ = (round(root, 3) for root in rng.sample(roots, 3))
    total = round(sum(roots), 6)
    return Choice(
        f"Newton's method gives ${decimal(a)}$ and ${decimal(b)}$ as two roots of ${f.math} = 0$. "
        "The third is nearest to",
        total - a - b,
        [
            (-total - a - b, "The roots of ax³ + bx² + cx + d add up to −b/a, not b/a."),
            (a + b - total, "Subtract the known roots from the sum of all three."),
            (total - a + b, "Subtract both of the known roots, with their signs."),
            (total + a - b, "Subtract both of the known roots, with their signs."),
            (total - a, "There are two known roots to subtract."),
            (total - b, "There are two known roots to subtract."),
        ],
        f"By the first two coefficients, the roots add up to ${decimal(total)}$. These two add up "
        f"to ${decimal(a + b)}$, which leaves ${decimal(total - a - b)}$.",
        decimals=2,
    )
