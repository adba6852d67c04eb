"""Chapters 1 and 3: where an iteration can converge, and how fast, found by algebra."""

from fractions import Fraction
from math import prod
from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.arithmetic import Real
from question_bank.maths.function import Function, function
from question_bank.records.errors import require
from question_bank.topics.roots.methods.convergence_order import (
    NOT_DIVIDED,
    SIGN_KEPT,
    ZEROS_COUNTED,
    convergence_order,
    derivative_name,
)
from question_bank.topics.roots.methods.exact_fixed_points import (
    SIGNS_OF_FACTORS,
    VALUE_FOR_SLOPE,
    exact_fixed_points,
)


@problem("fixed-points-exact", 1, "Exact fixed points, and the slope at each", "short")
def fixed_points_exact(rng: Random) -> Problem:
    phi, _ = with_two_fixed_points(rng)
    return Problem(
        f"Find exactly the two fixed points $p_1 < p_2$ of $\\phi(x) = {phi.math}$. Find "
        "$\\phi'(x)$, and its value at each of them.",
        exact_fixed_points,
        {"phi": phi},
        [
            # A calculator's solver gives the points, so they have a third of the marks.
            Ask("points", "Fixed points", grid=across("p_1", "p_2")),
            Ask("derivative", "$\\phi'(x)$"),
            Ask("slopes", "Slopes", grid=across("\\phi'(p_1)", "\\phi'(p_2)")),
        ],
        exact=True,
        mistakes=(SIGNS_OF_FACTORS, VALUE_FOR_SLOPE),
    )


def with_two_fixed_points(rng: Random) -> tuple[Function, list[int]]:
    p, q = points = sorted(rng.sample([n for n in range(-6, 9) if n], 2))
    total, product, k = p + q, p * q, signed(rng, 1, 5)
    require(total and -k not in points and total + k, "a term or a divisor is zero")
    forms = (
        f"x^2 + {1 - total}x + {product}",
        f"(x^2 + {abs(k) + 1 - total}x + {product})/{abs(k) + 1}",
        f"({total + k}x - {product})/(x + {k})",
        f"{total} - {product}/x" if k > 0 else f"{-product}/(x - {total})",
    )
    return function(rng.choices(forms, (1, 3, 3, 1))[0]), points


@problem("convergence-order", 3, "The order of convergence of an iteration", "short")
def order_of_convergence(rng: Random) -> Problem:
    p, order = rng.choice((-2, -1, 1, 1, 2, 2, 3)), rng.randint(1, 3)
    phi = converging_to(rng, p, order)
    names = [f"{derivative_name(n)}(p)" for n in (1, 2, 3)]
    return Problem(
        f"The iteration $x_{{n+1}} = \\phi(x_n)$ with $\\phi(x) = {phi.math}$ converges to "
        f"$p = {p}$ from nearby. Find the first three derivatives of $\\phi$ at $p$. Hence find "
        "the order of convergence $\\alpha$, and the asymptotic error constant $\\lambda$, which "
        "is the limit of $|x_{n+1} - p|/|x_n - p|^{\\alpha}$.",
        convergence_order,
        {"phi": phi, "p": p},
        [
            Ask("derivatives", "Derivatives", 4, grid=across(*names)),
            Ask("order", "$\\alpha$", strict=True),
            Ask("constant", "$\\lambda$"),
        ],
        exact=True,
        mistakes=(NOT_DIVIDED, SIGN_KEPT, ZEROS_COUNTED),
    )


def converging_to(rng: Random, p: int, order: int) -> Function:
    """uxᵐ + vxⁿ + ax + b, with u, a and b chosen to give this fixed point and order."""
    m, n = rng.choice(((2, 3), (2, 3), (2, 4), (-1, -2), (2, -1)))

    def derivative(power: int, times: int) -> Fraction:
        return prod(range(power, power - times, -1)) * Fraction(p) ** (power - times)

    def both(times: int) -> Fraction:
        return u * derivative(m, times) + v * derivative(n, times)

    u, v = (Fraction(signed(rng, 1, 6), rng.choice((1, 1, 2, 4))) for _ in "uv")
    u = -v * derivative(n, 2) / derivative(m, 2) if order == 3 else u
    a = Fraction(signed(rng, 1, 3), 4) * (order == 1) - both(1)
    b = p - both(0) - a * p
    require(both(3) and bool(both(2)) == (order < 3), "a derivative is zero by luck")
    require(all(map(_is_short, (u, a, b, both(2), both(3)))), "the numbers are awkward")
    terms = sorted({m: u, n: v, 1: a, 0: b}.items(), reverse=True)
    return function(" + ".join(f"({c}) x^({power})" for power, c in terms))


def _is_short(value: Real) -> bool:
    top, bottom = value.as_integer_ratio()
    return abs(top) < 50 and bottom < 10
