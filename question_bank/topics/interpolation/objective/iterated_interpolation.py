"""Chapter 8: iterated interpolation, and inverse interpolation."""

from fractions import Fraction
from random import Random

from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.numbers import decimal, exact, fixed
from question_bank.topics.interpolation.families.uneven import uneven_counts, untabulated
from question_bank.topics.interpolation.methods.aitken_neville import (
    CROSSED_DISTANCES,
    DISTANCES_REVERSED,
    aitken,
)

SUBSCRIPTS = "Each $p$ is the value at $x$ of the polynomial through the points in its subscript."
MEAN = "This is the plain mean. Weight each value by the distance to the other point."
STATEMENTS = (
    (
        "In exact arithmetic, Aitken's and Neville's schemes end at the same value for one table.",
        True,
        "Both end at the value of the one polynomial through all the points.",
    ),
    (
        "Aitken's scheme needs equally spaced values of $x$.",
        False,
        "Each step is a linear interpolation, which needs only two different $x$'s.",
    ),
    (
        "A further point can be taken into Neville's scheme without changing any entry so far.",
        True,
        "The new point only adds one entry to each column, and starts a new column.",
    ),
    (
        "Lagrange's inverse formula can use two points that have the same $y$.",
        False,
        "It divides by the differences of the $y$'s, and one of them would be zero.",
    ),
    (
        "Inverse interpolation can be used to estimate a root of $f(x) = 0$ from a table of $f$.",
        True,
        "A root is the $x$ at which $y = 0$, so interpolate inversely for that $y$.",
    ),
    (
        "The quadratic in $y$ through three points is always the inverse function of the quadratic "
        "in $x$ through them.",
        False,
        "The inverse of a quadratic has a square root in it, so the two curves differ in general.",
    ),
)


@objective("iterated-first-stage", 8, "The first stage of Aitken's scheme")
def iterated_first_stage(rng: Random) -> Choice:
    x0, gap, y0, rise = (
        rng.randint(1, 6),
        rng.choice((4, 5, 10)),
        rng.randint(12, 30),
        signed(rng, 3, 11),
    )
    x1, y1, at = x0 + gap, y0 + rise, x0 + rng.randint(1, gap - 1)
    given = {"x": [x0, x1], "y": [y0, y1], "at": at}
    right, mistaken = outcomes(aitken, given, "value", (CROSSED_DISTANCES,))
    return Choice(
        f"The first linear estimate in Aitken's scheme at $x = {at}$, from the points "
        f"$({x0}, {y0})$ and $({x1}, {y1})$, is",
        right,
        [
            *mistaken,
            (y0 + rise / 2, MEAN),
            (2 * y0 - right, "You moved from y₀ in the wrong direction."),
            (y1 + right - y0, "You added the change to y₁. It is measured from y₀."),
            (y0 + rise * at / gap, "You multiplied the slope by x. Multiply it by x − x₀."),
        ],
        f"It is $[{y0}({x1 - at}) - {y1}({x0 - at})]/{gap} = {decimal(right)}$.",
    )


@objective("iterated-second-stage", 8, "The second stage of an iterated scheme")
def iterated_second_stage(rng: Random) -> Choice:
    x = uneven_counts(rng, 3, range(9), 6)
    at, upper = untabulated(rng, x), rng.randint(10, 30)
    lower = upper + signed(rng, 2, 8)
    # Two estimates are joined across the two points that they do not share.
    name, a = rng.choice((("Neville", 0), ("Aitken", 1)))

    def across(i: int, j: int) -> Fraction:
        return Fraction(upper * (x[j] - at) - lower * (x[i] - at), x[j] - x[i])

    right = across(a, 2)
    return Choice(
        f"{name}'s scheme at $x = {at}$, with $x_0 = {x[0]}$, $x_1 = {x[1]}$ and $x_2 = {x[2]}$, "
        f"has the linear estimates $p_{{01}} = {upper}$ and $p_{{{1 - a}2}} = {lower}$. The "
        "quadratic estimate $p_{012}$ is",
        right,
        [
            *(
                (across(i, j), "Use the x's of the two points that the estimates do not share.")
                for i, j in ((0, 1), (1 - a, 2))
            ),
            (across(2, a), CROSSED_DISTANCES),
            (-right, DISTANCES_REVERSED),
            (upper, "This is only a linear estimate. Join the two."),
            (lower, "This is only a linear estimate. Join the two."),
            (2 * upper - right, "You moved from the first estimate in the wrong direction."),
            (Fraction(upper + lower, 2), MEAN),
            (right * (x[2] - x[a]), "You did not divide by the difference of the x's."),
        ],
        f"The estimates differ in using $x_{a}$ and $x_2$, so $p_{{012}} = "
        f"[{upper}({x[2] - at}) - {lower}({x[a] - at})]/{x[2] - x[a]} = {exact(right)}$.",
    )


@objective("iterated-parents", 8, "Which entries give the next")
def iterated_parents(rng: Random) -> Choice:
    i = rng.randint(1, 5)
    a, b, c, d, e = map(str, range(i - 1, i + 4))
    why = "The two entries must use, between them, just the points of the new one."

    def pair(first: str, second: str) -> str:
        return f"$p_{{{first}}}$ and $p_{{{second}}}$"

    return Choice(
        f"{SUBSCRIPTS} In Neville's scheme, $p_{{{b}{c}{d}}}$ is found from",
        pair(b + c, c + d),
        [
            (pair(a + b, b + c), why),
            (pair(c + d, d + e), why),
            (pair(a + b, c + d), why),
            (pair(b + c, d + e), why),
        ],
        "Neville's scheme joins neighbouring entries: the one without the last point, and the one "
        "without the first.",
    )


@objective("iterated-work", 8, "The work in an iterated scheme")
def iterated_work(rng: Random) -> Fixed:
    n, name = rng.randint(4, 9), rng.choice(("Aitken", "Neville"))
    return Fixed(
        f"How many linear interpolations does {name}'s scheme take in all, to find one value from "
        f"${n}$ points?",
        n * (n - 1) // 2,
        explanation="Each stage has one entry fewer than the last, so there are "
        f"${' + '.join(map(str, range(n - 1, 0, -1)))} = {n * (n - 1) // 2}$.",
        wrong=[
            (n - 1, "This is the number of stages. Count the entries in all of them."),
            (n * (n + 1) // 2, "The tabulated values are not interpolations."),
        ],
    )


@objective("inverse-linear", 8, "Inverse interpolation between two points")
def inverse_linear(rng: Random) -> Choice:
    x0, y0, h, rise = rng.randint(2, 8), rng.randint(3, 20), rng.randint(2, 4), rng.randint(5, 16)
    x1, y1, target = x0 + h, y0 + rise, y0 + rng.randint(1, rise - 1)
    p = (target - y0) / rise
    # Every option lies between the two x's, as the answer plainly must.
    slips = (
        (1 - p, "You measured from the wrong end. The answer is nearer the x with the nearer y."),
        (0.5, MEAN),
        (p / h, "You added the fraction of the interval. Multiply it by x₁ − x₀ first."),
        (1 - (1 - p) / h, "You took the fraction from x₁. Multiply it by x₁ − x₀ first."),
        (target / y1, "You did not take y₀ from the two values of y."),
        ((target - y0) / y1, "You divided by y₁. Divide by y₁ − y₀."),
    )
    return Choice(
        f"Given $f({x0}) = {y0}$ and $f({x1}) = {y1}$, linear inverse interpolation puts "
        f"$f(x) = {target}$ at $x =$",
        x0 + p * h,
        [(x0 + share * h, why) for share, why in slips],
        f"$x = {x0} + ({x1} - {x0})({target} - {y0})/({y1} - {y0}) = {fixed(x0 + p * h, 2)}$.",
        decimals=2,
    )


@objective("inverse-first-approximation", 8, "The first of the successive approximations")
def inverse_first_approximation(rng: Random) -> Choice:
    y0, first, second = rng.randint(3, 30), rng.randint(11, 40), rng.randint(4, 10)
    rise = rng.randint(2, first - 2)
    return Choice(
        f"A table has $y_0 = {y0}$, $\\Delta y_0 = {first}$ and $\\Delta^2 y_0 = {second}$. "
        f"Newton's forward formula is solved for $u = (x - x_0)/h$ at $y = {y0 + rise}$, by "
        "successive approximation. Leaving out second differences, the first approximation is",
        rise / first,
        [
            (first / rise, "The fraction is upside down: Δy₀ is the divisor."),
            ((y0 + rise) / first, "You did not take y₀ from y."),
            (-rise / first, "You took y from y₀. The numerator is y − y₀."),
            (rise / second, "You divided by the second difference. Divide by the first."),
            (rise / (y0 + first), "You divided by y₁. Divide by Δy₀."),
            (rise / (first + second), "You divided by Δy₁. Divide by Δy₀."),
        ],
        f"$u_1 = (y - y_0)/\\Delta y_0 = {rise}/{first} = {fixed(rise / first, 3)}$.",
        decimals=3,
        none_of_these=True,
    )


@objective("iterated-statements", 8, "Statements on iterated and inverse interpolation")
def iterated_statements(rng: Random) -> Choice:
    return true_or_false(*rng.choice(STATEMENTS))
