"""Chapter 5: interpolation near the start of a table."""

from fractions import Fraction
from math import comb
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import added, factor
from question_bank.maths.numbers import exact
from question_bank.records.errors import require
from question_bank.topics.differences.families import from_differences
from question_bank.topics.differences.methods.ordinates import NO_BINOMIALS, substituted
from question_bank.topics.differences.methods.table import binomial_weights
from question_bank.topics.interpolation.methods.equal_steps import NO_FACTORIALS, OPPOSITE_FACTORS
from question_bank.topics.interpolation.methods.missing_terms import (
    NEIGHBOURS_AVERAGED,
    missing_term,
)

# A statement, whether it is true, and why.
STATEMENTS = (
    (
        "Newton's forward difference formula needs equally spaced values of $x$.",
        True,
        "It is built on $x = x_0 + ph$, with one step $h$ throughout.",
    ),
    (
        "Newton's forward difference formula holds only when $p$ is a whole number.",
        False,
        "Both sides are polynomials in $p$. Its chief use is with $p$ between $0$ and $1$.",
    ),
    (
        "Two different cubics can pass through the same four points with distinct $x$'s.",
        False,
        "Their difference would have degree at most $3$ and four zeros, so it would be zero.",
    ),
    (
        "Two different cubics can pass through the same three points with distinct $x$'s.",
        True,
        "Add any multiple of $(x - x_0)(x - x_1)(x - x_2)$ to one of them.",
    ),
    (
        "Interpolating a quadratic at four points gives that same quadratic.",
        True,
        "Only one polynomial of degree at most $3$ fits four points, and the quadratic is one.",
    ),
    (
        "The interpolating polynomial through five points always has degree exactly $4$.",
        False,
        "Its degree is at most $4$. Five points on a line give that line.",
    ),
)


@objective("forward-p", 5, "The variable in the forward formula")
def forward_p(rng: Random) -> Choice:
    h = Fraction(rng.choice(("0.2", "0.5", "2", "5", "10")))
    x0, p = h * rng.randint(1, 8), Fraction(rng.choice((1, 2, 3, 4, 6, 7, 8, 9)), 10)
    at = x0 + p * h
    table = ", ".join(exact(x0 + n * h) for n in range(4))
    return Choice(
        f"A table has $x = {table}$. To find $y({exact(at)})$ by Newton's forward formula from its "
        "first entry, with $x = x_0 + ph$, take $p =$",
        p,
        [
            (at - x0, "You did not divide by the step h."),
            (-p, "The sign is wrong: p is (x − x₀)/h, and x lies after x₀."),
            (p - 1, "You measured from the second entry."),
            (p - 3, "You measured from the last entry, as the backward formula does."),
            (1 - p, "That is the distance on to the second entry, in steps."),
            (at / h, "You did not subtract x₀."),
            (p + 1, "The first entry is x₀, so p is 0 there and not 1."),
        ],
        f"$p = (x - x_0)/h = ({exact(at)} - {exact(x0)})/{exact(h)} = {exact(p)}$.",
    )


@objective("linear-estimate", 5, "A value between two entries")
def linear_estimate(rng: Random) -> Choice:
    h = rng.choice((4, 5, 10))
    x0, along = rng.randint(1, 9), rng.choice([n for n in range(1, h) if 2 * n != h])
    y0, rise = rng.randint(30, 90), signed(rng, 3, 18)
    p = Fraction(along, h)
    right = y0 + p * rise
    return Choice(
        f"Given $f({x0}) = {y0}$ and $f({x0 + h}) = {y0 + rise}$, linear interpolation gives "
        f"$f({x0 + along}) =$",
        right,
        [
            (y0 + (1 - p) * rise, "You measured from the wrong end of the interval."),
            (y0 + Fraction(rise, 2), "That is the value half way, and the point is not half way."),
            (y0 - p * rise, "You moved the wrong way. The answer lies between the two values."),
            (y0 + along * rise, "You did not divide by the step h."),
            (y0 + rise + p * rise, "You started from the second value. Start from the first."),
            (p * rise, "That is the change in f. Add it to the first value."),
        ],
        f"Here $p = {along}/{h}$, so $y_0 + p\\Delta y_0 = {y0} + {exact(p)} \\times "
        f"{factor(str(rise))} = {exact(right)}$.",
    )


@objective("forward-term", 5, "A term of the forward formula")
def forward_term(rng: Random) -> Choice:
    k, p = rng.choice((2, 3, 4)), rng.choice("pur")
    right, wrong = newton_coefficient(rng, p, k, "-")
    return Choice(
        f"In Newton's forward formula, with $x = x_0 + {p}h$, the coefficient of "
        f"$\\Delta^{k} y_0$ is",
        right,
        wrong,
        f"The formula is $y = (1 + \\Delta)^{p} y_0$, and the binomial series has the coefficient "
        f"{right} for $\\Delta^{k}$.",
    )


def newton_coefficient(
    rng: Random, p: str, k: int, sign: str
) -> tuple[str, list[tuple[str, Mistake | str]]]:
    """The options for the k-th coefficient, whose brackets have this sign."""

    def product(sign: str, first: int = 0) -> str:
        return "".join(f"({p} {sign} {n})" if n else p for n in range(first, first + k))

    factors, divisor = product(sign), f"/{k}!"
    return crossed(
        rng,
        factors + divisor,
        (factors, product("+" if sign == "-" else "-"), OPPOSITE_FACTORS),
        (factors, product(sign, 1), f"The first factor is {p}, which vanishes at the origin."),
        (divisor, f"/{k + 1}!", "The factorial is that of the order of the difference."),
        (divisor, f"/{k}" if k > 2 else "", NO_FACTORIALS if k == 2 else f"The divisor is {k}!."),
    )


@objective("forward-coefficient", 5, "A coefficient of the forward formula")
def forward_coefficient(rng: Random) -> Choice:
    p = Fraction(rng.choice([n for n in range(1, 20) if n != 10]), 10)
    right = p * (p - 1) / 2
    return Choice(
        f"In Newton's forward formula with $p = {exact(p)}$, the coefficient of $\\Delta^2 y_0$ is",
        right,
        [
            (p * (p + 1) / 2, OPPOSITE_FACTORS),
            (2 * right, NO_FACTORIALS),
            (-right, "The sign is wrong. The second factor is p − 1, not 1 − p."),
            (p * p / 2, "That is the coefficient in Stirling's formula."),
            (right / 2, "You divided by 4. The divisor is 2!."),
            (p * (p - 2) / 2, "The second factor is p − 1, not p − 2."),
        ],
        f"$p(p - 1)/2! = {exact(p)} \\times {factor(exact(p - 1))}/2 = {exact(right)}$.",
        none_of_these=True,
    )


@objective("value-from-leading-differences", 5, "A value from the leading differences")
def value_from_leading_differences(rng: Random) -> Fixed:
    y0, first, second = rng.randint(2, 30), signed(rng, 2, 9), signed(rng, 2, 6)
    n = rng.randint(4, 8)
    straight, pairs = y0 + n * first, comb(n, 2)
    right = straight + pairs * second
    require(right, "the answer can be guessed")
    terms = f"{y0} + {n} \\times {factor(str(first))} + {pairs} \\times {factor(str(second))}"
    return Fixed(
        f"If $y_0 = {y0}$, $\\Delta y_0 = {first}$, $\\Delta^2 y_0 = {second}$ and the third "
        f"differences are all zero, then $y_{n} =$",
        right,
        explanation=f"The forward formula with $p = {n}$ gives $y_{n} = {terms} = {right}$.",
        wrong=[
            (straight + 2 * pairs * second, NO_FACTORIALS),
            (straight + comb(n + 1, 2) * second, OPPOSITE_FACTORS),
        ],
    )


@objective("gap-in-four", 5, "A gap among four values")
def gap_in_four(rng: Random) -> Choice:
    second = 2 * signed(rng, 1, 4)
    values = from_differences([rng.randint(10, 40), rng.randint(3, 15), second], 4)
    require(len(set(values)) == len(values), "the answer can be guessed")
    gap = rng.choice((1, 2))
    y = [None if i == gap else value for i, value in enumerate(values)]
    shown = ["a" if value is None else str(value) for value in y]
    right, mistaken = outcomes(
        missing_term, {"y": y}, "missing[0]", (NEIGHBOURS_AVERAGED, NO_BINOMIALS)
    )
    sides = (values[3], values[2]) if gap == 1 else (values[0], values[1])
    entries = ["a" if value is None else Fraction(value) for value in y]
    terms = list(map(substituted, binomial_weights(3), entries))[::-1]
    return Choice(
        f"A quadratic takes the values ${', '.join(shown)}$ at equal steps. Then $a =$",
        right,
        [
            *mistaken,
            (2 * sides[1] - sides[0], "You went on in a straight line from two of the values."),
            (3 * right, "That is 3a. Divide by the coefficient of a."),
            (-right, "The sign is wrong. Check the signs in y₃ − 3y₂ + 3y₁ − y₀ = 0."),
            (right + second, "You allowed for the second difference with the wrong size or sign."),
            (right - second, "You allowed for the second difference with the wrong size or sign."),
        ],
        f"The third difference is zero, so ${added(terms)} = 0$ and $a = {right}$.",
    )


@objective("interpolant-degree", 5, "The degree of an interpolating polynomial")
def interpolant_degree(rng: Random) -> Choice:
    degree, count = rng.randint(1, 4), rng.randint(6, 7)
    leading = [rng.randint(1, 9), *(rng.randint(1, 5) for _ in range(degree))]
    y = from_differences(leading, count)
    wrong = dict.fromkeys(range(degree), "Its differences of that order are not constant.")
    wrong |= dict.fromkeys(range(degree + 1, count), "A lower degree fits the values already.")
    return Choice(
        f"The polynomial of lowest degree that takes the values ${', '.join(map(str, y))}$ at "
        f"$x = 0, 1, \\ldots, {count - 1}$ has degree",
        degree,
        list(wrong.items()),
        f"The differences of order ${degree}$ all equal ${leading[-1]}$, so the next are zero.",
    )


@objective("linear-error-bound", 5, "The error of linear interpolation")
def linear_error_bound(rng: Random) -> Choice:
    h, most = Fraction(rng.choice((1, 2, 4, 5)), 10), rng.choice((2, 4, 6, 8, 12, 16))
    right = h * h * most / 8
    return Choice(
        f"A table of $f$ has step ${exact(h)}$, and $|f''(x)| \\le {most}$ throughout. The "
        "smallest number that is sure to bound the error of linear interpolation in it is",
        right,
        [
            (4 * right, "The product (x − x₀)(x₁ − x) is at most h²/4, not h²."),
            (2 * right, "You left out the 2! in the error term."),
            (right / h, "The error goes with h², not h."),
            (right * h, "The error goes with h², not h³."),
            (right / most, "You left out the bound on the second derivative."),
            (right / 2, "The divisor is 8: 2! from the error term, and 4 from the product."),
        ],
        "The error is $(x - x_0)(x - x_1)f''(\\xi)/2$, which is largest in size half way. So the "
        f"bound is $h^2 M/8 = {exact(h * h)} \\times {most}/8 = {exact(right)}$.",
    )


@objective("interpolation-true-false", 5, "A statement about interpolation")
def interpolation_statement(rng: Random) -> Choice:
    return true_or_false(*rng.choice(STATEMENTS))
