"""Chapter 19: cubic splines."""

from fractions import Fraction
from random import Random

from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import factor
from question_bank.maths.numbers import decimal
from question_bank.maths.polynomial import Polynomial, X
from question_bank.records.errors import require
from question_bank.topics.differences.families import table_block
from question_bank.topics.fitting.methods.spline import HALF_CURVATURE, SIX_LEFT_OUT


@objective("spline-middle-curvature", 19, "The natural spline through three points")
def spline_middle_curvature(rng: Random) -> Choice:
    h, first, y = rng.randint(1, 2), rng.randint(0, 3), rng.sample(range(1, 15), 3)
    second = Fraction(y[0] - 2 * y[1] + y[2], h * h)
    require(second, "the points are in line")
    M = 3 * second / 2
    return Choice(
        [
            table_block([first + n * h for n in range(3)], y),
            f"The natural cubic spline through these points has $S''({first + h}) =$",
        ],
        M,
        [
            (M / 2, HALF_CURVATURE),
            (M / 6, SIX_LEFT_OUT),
            (second, "This is the second derivative of the parabola through the points."),
            (4 * M, "The middle M has the coefficient 4, so divide by it."),
            (2 * M, "The middle M has the coefficient 4, not 2."),
            (-M, "The second difference is y₀ − 2y₁ + y₂. You have its sign changed."),
        ],
        "$M_0 + 4M_1 + M_2 = 6(y_0 - 2y_1 + y_2)/h^2$ and $M_0 = M_2 = 0$, so "
        f"$M_1 = 6 \\times {factor(decimal(second))}/4 = {decimal(M)}$.",
    )


@objective("spline-joining", 19, "Joining the pieces of a cubic spline")
def spline_joining(rng: Random) -> Fixed:
    knot, order = rng.randint(1, 3), rng.randint(1, 2)
    left = Polynomial([rng.randint(1, 6), signed(rng, 1, 5), 0, signed(rng, 1, 3)])
    slope, t = left.derivative(), f"({(X - knot).math()})"
    derivative = slope if order == 1 else slope.derivative()
    primes, value, letter = "'" * order, derivative(knot), "bc"[order - 1]
    return Fixed(
        f"A cubic spline is ${left.math()}$ on $[0, {knot}]$, and $a + b{t} + c{t}^2 + d{t}^3$ on "
        f"$[{knot}, {knot + 1}]$. Find ${letter}$.",
        value / order,
        explanation=f"$S{primes}$ is continuous at ${knot}$. On the left it is "
        f"${derivative.math()}$, which is ${value}$ there. On the right it starts at "
        f"${'b' if order == 1 else '2c'}$. So ${letter} = {value / order}$.",
        wrong=[(value, "This is the second derivative, which is 2c.")]
        if order == 2
        else [(left(knot), "This is a, the value at the join. b is the slope there.")],
    )
