"""Chapters 5 and 7: the error of an interpolated value."""

from fractions import Fraction
from math import factorial
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, objective
from question_bank.maths.formulas import added, product
from question_bank.maths.numbers import decimal, exact
from question_bank.topics.interpolation.methods.equal_steps import NO_FACTORIALS, OPPOSITE_FACTORS
from question_bank.topics.interpolation.methods.errors import ERROR_REVERSED, WRONG_FACTORIAL


@objective("next-order-estimate", 5, "From the linear estimate to the quadratic")
def next_order_estimate(rng: Random) -> Choice:
    linear, second = rng.randint(150, 600) / 10, 5 * signed(rng, 1, 8)
    p = rng.choice((0.2, 0.4, 0.6, 0.8))
    term = p * (p - 1) / 2 * second
    slips = (
        (2 * term, NO_FACTORIALS),
        (p * (p + 1) / 2 * second, OPPOSITE_FACTORS),
        (-term, "You lost the sign of p − 1, which is negative."),
        (p * p / 2 * second, "The coefficient is p(p − 1)/2, not p²/2."),
        ((p - 1) / 2 * second, "You left the factor p out of p(p − 1)/2."),
        (p * (p - 1) * 2 * second, "You multiplied by 2!. Divide by it."),
    )
    return Choice(
        f"At $p = {p}$, Newton's forward formula gives the linear estimate ${decimal(linear)}$. If "
        f"$\\Delta^2 y_0 = {second}$, the quadratic estimate is",
        linear + term,
        [(linear + wrong, why) for wrong, why in slips],
        f"Add $p(p - 1)\\Delta^2 y_0/2 = {product(map(decimal, (p, p - 1, second)))}/2 = "
        f"{decimal(term)}$ to the linear estimate, which gives ${decimal(linear + term)}$.",
        decimals=1,
    )


@objective("linear-estimate-error", 5, "A linear estimate against the true value")
def linear_estimate_error(rng: Random) -> Choice:
    k, a, h = rng.choice((2, 3)), rng.randint(1, 4), rng.randint(3, 5)
    at, b = a + rng.choice([n for n in range(1, h) if 2 * n != h]), a + h
    true, rise = at**k, b**k - a**k
    estimate = a**k + rise * (at - a) // h
    slips = (
        (Fraction(a**k + b**k, 2), "You took the mean of the two values, but x is not midway."),
        (a**k + rise * (b - at) // h, "You measured p from the far end."),
        (a**k + rise * (at - a), "You did not divide x − x₀ by h."),
        (rise * (at - a) // h, "You left y₀ out of the estimate."),
        (b**k, "You took the later value itself as the estimate."),
        (a**k, "You took the earlier value itself as the estimate."),
    )
    return Choice(
        f"$f(x) = x^{k}$ is interpolated linearly between $x = {a}$ and $x = {b}$. At $x = {at}$, "
        "the true value minus the estimate is",
        true - estimate,
        [(estimate - true, ERROR_REVERSED), *((true - wrong, why) for wrong, why in slips)],
        f"The estimate is ${a**k} + \\frac{{{at - a}}}{{{h}}}({b**k} - {a**k}) = {estimate}$, and "
        f"${true} - {estimate} = {true - estimate}$.",
    )


@objective("lagrange-error-term", 7, "The error term of Lagrange's polynomial")
def lagrange_error_term(rng: Random) -> Choice:
    n = rng.randint(4, 9)
    count = f"It has {n + 1} nodes, and the error term has"
    return Choice(
        f"$P$ is Lagrange's polynomial for a smooth $f$ on the nodes $x_0, \\ldots, x_{n}$, and "
        f"$w(x) = (x - x_0) \\cdots (x - x_{n})$. For some $\\xi$, $f(x) - P(x) =$",
        *crossed(
            rng,
            f"f^{{({n + 1})}}(\\xi)\\,w(x)/{n + 1}!",
            (f"({n + 1})", f"({n + rng.choice((0, 2))})", f"{count} the derivative of that order."),
            (f"{n + 1}!", f"{n + rng.choice((0, 2))}!", f"{count} the factorial of that number."),
        ),
        f"With ${n + 1}$ nodes, $P$ is exact up to degree ${n}$. So the error has the derivative "
        f"of order ${n + 1}$, over ${n + 1}!$.",
    )


@objective("lagrange-bound-at-point", 7, "Lagrange's error bound at a point")
def lagrange_bound_at_point(rng: Random) -> Choice:
    *x, at = rng.sample(range(7), 4)
    x, size = sorted(x), 3 * rng.randint(1, 6)
    gaps = [abs(at - node) for node in x]
    whole = Fraction(size * gaps[0] * gaps[1] * gaps[2])
    left_out = "You left out a node. Each of the three gives a factor."
    return Choice(
        f"A quadratic $P$ agrees with $f$ at $x = {x[0]}$, ${x[1]}$ and ${x[2]}$, and "
        f"$|f'''(x)| \\le {size}$ for every $x$. The error term bounds $|f({at}) - P({at})|$ by",
        whole / 6,
        [
            (whole / 2, WRONG_FACTORIAL),
            (whole / 3, "You divided by 3. The error term has 3!, which is 6."),
            (whole, "You left out the divisor 3!."),
            (whole / factorial(4), "You divided by 4!. With three nodes the divisor is 3!."),
            *((whole / 6 / gap, left_out) for gap in gaps),
            (whole / 6 / size, "You left out the bound on the derivative."),
        ],
        f"It is ${size}\\,|{product(added([str(at), str(-node)]) for node in x)}|/3! = "
        f"{exact(whole / 6)}$.",
    )
