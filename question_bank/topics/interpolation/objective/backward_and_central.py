"""Chapter 6: backward, central and divided differences."""

from fractions import Fraction
from random import Random

from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import added, combination, factor
from question_bank.maths.numbers import decimal, exact
from question_bank.topics.differences.methods.table import WRONG_DIAGONAL, WRONG_WAY_ROUND
from question_bank.topics.interpolation.families.uneven import uneven_counts
from question_bank.topics.interpolation.methods import equal_steps as by
from question_bank.topics.interpolation.methods.divided_differences import (
    TABLE_MISTAKES,
    divided_table,
)
from question_bank.topics.interpolation.methods.table_path import (
    MIRRORED_PATH,
    P_NOT_SCALED,
    SIGN_OF_P,
)
from question_bank.topics.interpolation.objective.forward_interpolation import newton_coefficient

_LINEAR = "You stopped at the first difference. Add the second-difference term."
_TERM_SIGN = "The second-difference term has the wrong sign. Work out its coefficient again."


@objective("backward-p", 6, "The value of p in Newton's backward formula")
def backward_p(rng: Random) -> Choice:
    h, first = rng.choice((2, 4, 5, 10)), 10 * rng.randint(1, 6)
    last = first + 4 * h
    at = last + rng.choice([n for n in range(1 - h, h) if n and 2 * abs(n) != h] or [-1, 1])
    p = Fraction(at - last, h)
    return Choice(
        f"A table has $x = {first}, {first + h}, \\ldots, {last}$. Newton's backward formula "
        f"$y = y_n + p \\nabla y_n + \\cdots$ is used from its last entry to estimate $y({at})$. "
        "Then $p =$",
        p,
        [
            (-p, SIGN_OF_P),
            (p * h, P_NOT_SCALED),
            (p + 4, "You measured from the first entry. The origin here is the last."),
            (-p - 4, "You measured back to the first entry. The origin here is the last."),
            (p + 1, "You measured from the last entry but one. The origin is the last."),
            (-p - 1, "You measured back to the last entry but one. The origin is the last."),
            (-p * h, "You took x from the origin, and did not divide by h."),
        ],
        f"$p = (x - x_n)/h = ({at} - {last})/{h} = {exact(p)}$.",
    )


@objective("backward-estimate", 6, "An estimate by Newton's backward formula")
def backward_estimate(rng: Random) -> Choice:
    last, first, second = rng.randint(40, 90), signed(rng, 5, 15), signed(rng, 2, 8)
    p = rng.choice((-0.6, -0.5, -0.4, -0.2, 0.2, 0.5))
    y = [last - 2 * first + second, last - first, last]
    given = {"x": [-2, -1, 0], "y": y, "at": p, "order": 2}
    mistakes = (SIGN_OF_P, by.NO_FACTORIALS, by.OPPOSITE_FACTORS, WRONG_WAY_ROUND)
    value, mistaken = outcomes(by.newton_backward, given, "value", mistakes)
    line = last + p * first
    return Choice(
        f"If $y_n = {last}$, $\\nabla y_n = {first}$, $\\nabla^2 y_n = {second}$ and higher "
        f"differences are zero, the value of $y$ at $x = {added(['x_n', f'{p}h'])}$ is",
        value,
        [*mistaken, (line, _LINEAR), (2 * line - value, _TERM_SIGN)],
        f"With $p = {p}$, $y_n + p \\nabla y_n + \\frac{{p(p + 1)}}{{2}} \\nabla^2 y_n = "
        f"{added(map(decimal, (last, p * first, value - line)))} = {decimal(value)}$.",
    )


@objective("backward-coefficient", 6, "A coefficient in Newton's backward formula")
def backward_coefficient(rng: Random) -> Choice:
    k, p = rng.choice((2, 3, 4)), rng.choice("pur")
    right, wrong = newton_coefficient(rng, p, k, "+")
    return Choice(
        f"With ${p} = (x - x_n)/h$, the coefficient of $\\nabla^{k} y_n$ in Newton's backward "
        "formula is",
        right,
        wrong,
        f"Expand $y = (1 - \\nabla)^{{-{p}}} y_n$. The coefficient of $\\nabla^{k}$ is {right}.",
    )


@objective("gauss-path", 6, "The differences in Gauss's formulas")
def gauss_path(rng: Random) -> Choice:
    origin = rng.choice((0, 0, 3, 4, 5, 6))

    def path(*rows: int) -> str:
        form = "$\\Delta y_{{{}}}, \\Delta^2 y_{{{}}}, \\Delta^3 y_{{{}}}$"
        return form.format(*(origin + row for row in rows))

    paths = {"forward": path(0, -1, -1), "backward": path(-1, -1, -2)}
    name, other = rng.sample(list(paths), 2)
    return Choice(
        f"From the origin $y_{origin}$, Gauss's {name} formula goes on to use the differences",
        paths[name],
        [
            (paths[other], MIRRORED_PATH),
            (path(0, 0, 0), WRONG_DIAGONAL),
            (path(-1, -2, -3), WRONG_DIAGONAL),
            (path(0, -1, -2), "The odd differences must all lie on one side of the origin."),
        ],
        f"The even differences lie on the line of $y_{origin}$. The odd ones lie just below it in "
        "the forward formula, and just above it in the backward formula.",
    )


# What tells each formula from the rest.
_CENTRAL = {
    "Stirling's formula": "is the mean of Gauss's forward and backward formulas about one origin",
    "Everett's formula": "uses only differences of even order",
    "Bessel's formula": "has a third-difference term with the factor $p - 1/2$",
    "Newton's backward formula": "uses the differences on one rising diagonal of the table",
    "Newton's forward formula": "uses the differences on one falling diagonal of the table",
}
_ALSO = {
    "Stirling's formula": "has $p^2/2$ as the coefficient of its second difference",
    "Everett's formula": "is a sum of two like series, one in $p$ and one in $1 - p$",
    "Bessel's formula": "loses its third and fifth differences at $p = 1/2$, but not elsewhere",
    "Newton's backward formula": "suits a point just before the last entry of a table",
}


@objective("which-central-formula", 6, "Telling the interpolation formulas apart")
def which_central_formula(rng: Random) -> Choice:
    name = rng.choice(list(_ALSO))
    does = rng.choice((_CENTRAL, _ALSO))[name]
    return Choice(
        f"Which interpolation formula {does}?",
        name,
        [
            (other, f"{other} {mark.replace('$', '')}.")
            for other, mark in _CENTRAL.items()
            if other != name
        ],
        f"{name} {does}.",
    )


@objective("stirling-estimate", 6, "An estimate by Stirling's formula")
def stirling_estimate(rng: Random) -> Choice:
    middle, mean, half = rng.randint(30, 80), signed(rng, 6, 14), signed(rng, 1, 4)
    p = rng.choice((-0.4, -0.2, 0.2, 0.4))
    given = {"x": [-1, 0, 1], "y": [middle - mean + half, middle, middle + mean + half]}
    mistakes = (SIGN_OF_P, by.NO_FACTORIALS, by.SUM_FOR_MEAN)
    value, mistaken = outcomes(by.stirling, {**given, "at": p, "order": 2}, "value", mistakes)
    line = middle + p * mean
    return Choice(
        f"If $y_0 = {middle}$, $\\Delta y_{{-1}} = {mean - half}$ and $\\Delta y_0 = {mean + half}$"
        f", Stirling's formula as far as second differences gives, at $p = {p}$,",
        value,
        [
            *mistaken,
            (line, _LINEAR),
            (2 * line - value, _TERM_SIGN),
            (value + p * half, "You used Δy₀ alone. Take the mean of the two first differences."),
            (value - p * half, "You used Δy₋₁ alone. Take the mean of the two first differences."),
        ],
        f"The mean first difference is ${mean}$, and $\\Delta^2 y_{{-1}} = {2 * half}$. So "
        f"$y = {middle} + ({p})({mean}) + \\frac{{({p})^2}}{{2}}({2 * half}) = {decimal(value)}$.",
        none_of_these=True,
    )


@objective("bessel-midpoint", 6, "Bessel's formula at the middle of an interval")
def bessel_midpoint(rng: Random) -> Fixed:
    y0, rise = rng.randint(40, 80), rng.randint(5, 15)
    upper = rng.randint(1, 7)
    lower = 8 * rng.randint(1, 2) - upper
    y = [y0 - rise + upper, y0, y0 + rise, y0 + 2 * rise + lower]
    given = {"x": [-1, 0, 1, 2], "y": y, "at": 0.5, "order": 2}
    value, mistaken = outcomes(by.bessel, given, "value", (by.SUM_FOR_MEAN,))
    return Fixed(
        f"If $y_0 = {y[1]}$, $y_1 = {y[2]}$, $\\Delta^2 y_{{-1}} = {upper}$ and $\\Delta^2 y_0 = "
        f"{lower}$, what does Bessel's formula, as far as second differences, give at $p = 1/2$?",
        value,
        explanation=f"At $p = 1/2$ it is $\\frac{{y_0 + y_1}}{{2}} - \\frac{{\\Delta^2 y_{{-1}} + "
        f"\\Delta^2 y_0}}{{16}} = {decimal(y0 + rise / 2)} - \\frac{{{upper + lower}}}{{16}} = "
        f"{decimal(value)}$.",
        wrong=[*mistaken, (y0 + rise / 2, _LINEAR)],
    )


@objective("second-divided-difference", 6, "A second divided difference of a function")
def second_divided_difference(rng: Random) -> Choice:
    x0, x1, x2 = x = uneven_counts(rng, 3, range(1, 8), 5)
    c, (name, power) = signed(rng, 1, 9), rng.choice((("x^3", 3), ("/x", -1)))
    c *= x0 * x1 * x2 if power < 0 else 1
    y = [c * Fraction(at) ** power for at in x]
    given = {"x": x, "y": y}
    (left, right), _ = outcomes(divided_table, given, "d1")
    value, mistaken = outcomes(divided_table, given, "d2[0]", TABLE_MISTAKES)
    return Choice(
        f"The second divided difference of ${combination([str(c)], [name])}$ with the arguments "
        f"${x0}, {x1}, {x2}$ is",
        value,
        [
            *mistaken,
            (right - left, "You did not divide the second time. Divide by x₂ − x₀."),
            (-value, "You took the later first difference from the earlier."),
            (left, "This is the first divided difference [x₀, x₁]."),
            (right, "This is the first divided difference [x₁, x₂]."),
            ((right + left) / (x2 - x0), "You added the first divided differences. Subtract them."),
            (Fraction(right - left, x2), "You divided by x₂. Divide by x₂ − x₀."),
            (value / 2, "You divided by 2! as well. Divided differences need no factorials."),
        ],
        f"The values are ${', '.join(map(exact, y))}$. The first divided differences are "
        f"${left}$ and ${right}$, so the second is "
        f"$({right} - {factor(str(left))})/({x2} - {x0}) = {value}$.",
    )


_CLAIMS = (
    (
        "With the same tabulated points and all their differences, Newton's forward and backward "
        "formulas give {} polynomials.",
        ("identical", "different"),
        "Only one polynomial of degree $n$ or less passes through $n + 1$ points.",
    ),
    (
        "Exchanging two of the arguments of a divided difference {}.",
        ("leaves its value unchanged", "always reverses its sign"),
        "A divided difference is symmetric in its arguments.",
    ),
    (
        "At $p = 1/2$, Bessel's formula loses its terms in {} differences.",
        ("third and fifth", "second and fourth"),
        "The coefficients of the third and fifth differences have the factor $p - 1/2$.",
    ),
    (
        "The third divided differences of a cubic are all equal to {}.",
        ("its leading coefficient", "$3!$ times its leading coefficient"),
        "In Newton's divided-difference formula, the third is the coefficient of $x^3$.",
    ),
)


@objective("central-true-or-false", 6, "Facts about backward, central and divided differences")
def central_true_or_false(rng: Random) -> Choice:
    claim, (true, false), why = rng.choice(_CLAIMS)
    truth = rng.random() < 0.5
    return true_or_false(claim.format(true if truth else false), truth, why)
