"""Chapter 9: derivatives from a table."""

from fractions import Fraction
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import ORDINALS, added, factor
from question_bank.maths.numbers import decimal, fraction
from question_bank.topics.differentiation.methods import from_differences as by
from question_bank.topics.interpolation.families.uneven import polynomial_points
from question_bank.topics.interpolation.methods.divided_differences import TABLE_MISTAKES

_STOPPED = "You used only the first term of the series. Use all the differences given."


def _from_differences(rng: Random, m: int) -> Choice:
    """The m-th derivative at one end of a table, from three differences."""
    h = rng.choice((0.1, 0.2, 0.5, 2))
    a, b, c = signed(rng, 7, 19), 2 * signed(rng, 1, 5), 3 * signed(rng, 1, 3)
    s = rng.choice((-1, 1))  # the sign of the second term: minus for forward differences
    method, symbol, end = (
        (by.derivative_forward, "\\Delta", "0")
        if s < 0
        else (by.derivative_backward, "\\nabla", "n")
    )
    y = [0, -s * a, -2 * s * a + b, -3 * s * a + 3 * b - s * c][::-s]
    given = {"x": [-s * n * h for n in range(4)][::-s], "y": y, "at": 0, "order": 3}
    mistakes = (by.NO_STEP, by.STEP_NOT_RAISED, by.OPPOSITE_SIGNS)
    value, mistaken = outcomes(method, {**given, "derivatives": m}, ORDINALS[m - 1], mistakes)
    if m == 1:
        series = [str(a), f"{'-' * (s < 0)}{factor(str(b))}/2", f"{factor(str(c))}/3"]
        slips = [(a + s * b / 2 + c / 6, "The third difference is divided by 3, not by 3!.")]
        slips.append((a + s * b + c, "You left out the divisors 2 and 3."))
    else:
        series = [str(b), f"{'-' * (s < 0)}{factor(str(c))}"]
        slips = [(b + s * c / 2, "The third difference has a coefficient of size 1, not 1/2.")]
        slips.append((b + s * c * 2, "The third difference has a coefficient of size 1, not 2."))
    name = "y" + "'" * m
    return Choice(
        f"A table has $h = {h}$, ${symbol} y_{end} = {a}$, ${symbol}^2 y_{end} = {b}$ and "
        f"${symbol}^3 y_{end} = {c}$. With no higher differences, ${name}(x_{end}) =$",
        value,
        [
            *mistaken,
            *((total / h**m, why) for total, why in (*slips, ((a, b)[m - 1], _STOPPED))),
            (value * h ** (2 * m), "You multiplied by the power of h. Divide by it."),
        ],
        f"${name}(x_{end}) = ({added(series)})/{decimal(h**m)} = {decimal(value)}$.",
    )


@objective("first-derivative-from-differences", 9, "A first derivative from differences")
def first_derivative_from_differences(rng: Random) -> Choice:
    return _from_differences(rng, 1)


@objective("second-derivative-from-differences", 9, "A second derivative from differences")
def second_derivative_from_differences(rng: Random) -> Choice:
    return _from_differences(rng, 2)


@objective("derivative-series", 9, "The series for a first derivative")
def derivative_series(rng: Random) -> Choice:
    symbol, ends, sign, other, logarithm = rng.choice(
        (
            ("\\Delta", "012k", "-", "+", "\\ln(1 + \\Delta)"),
            ("\\nabla", "n567", "+", "-", "-\\ln(1 - \\nabla)"),
        )
    )
    end, terms = rng.choice(ends), f"{symbol} {sign} {symbol}^2/2 + {symbol}^3/3"
    return Choice(
        f"For a table with step $h$, $h y'(x_{end}) =$",
        *crossed(
            rng,
            f"({terms} + \\cdots) y_{end}",
            (f" {sign} {symbol}^2", f" {other} {symbol}^2", by.OPPOSITE_SIGNS),
            ("/3", "/6", "The series is a logarithm's, which has no factorials."),
        ),
        f"$E = e^{{hD}}$, so $hD = {logarithm} = {terms} {sign} \\cdots$.",
    )


@objective("derivative-coefficient", 9, "A coefficient in the series for a derivative")
def derivative_coefficient(rng: Random) -> Fixed:
    m, k = rng.choice(((1, 3), (1, 4), (1, 5), (1, 6), (2, 4)))
    symbol, end, sign = rng.choice((("\\Delta", "0", -1), ("\\nabla", "n", 1)))
    value = sign ** (k - m) * (Fraction(1, k) if m == 1 else Fraction(11, 12))
    left = f"h y'(x_{end})" if m == 1 else f"h^2 y''(x_{end})"
    logarithm = "\\ln(1 + \\Delta)" if sign < 0 else "-\\ln(1 - \\nabla)"
    return Fixed(
        f"In the series for ${left}$ in powers of ${symbol}$, what is the coefficient of "
        f"${symbol}^{k} y_{end}$? Give it as a fraction.",
        value,
        explanation=f"Expand $hD = {logarithm}${', and square it' * (m - 1)}. The coefficient of "
        f"${symbol}^{k}$ is ${fraction(value)}$.",
        wrong=[(-value, "The size is right, but not the sign.")],
    )


_CASES = {
    "Newton's forward formula": "at the first entry of a table with equal steps",
    "Newton's backward formula": "at the last entry of a table with equal steps",
    "The divided-difference formula": "inside a table with unequal steps",
}


@objective("derivative-which-formula", 9, "Choosing a formula to differentiate")
def derivative_which_formula(rng: Random) -> Choice:
    name, first, h = rng.choice(list(_CASES)), rng.randint(1, 9), rng.choice((1, 2, 5))
    place = (0, 4, 2)[list(_CASES).index(name)]
    steps = (0, 1, 3, 4, 7) if place == 2 else range(5)
    x = [first + h * step for step in steps]
    # Divided differences would serve at equal steps too, so they are never offered as wrong.
    others = [other for other in list(_CASES)[:2] if other != name]
    central = ("Stirling's central formula", "Bessel's central formula", "Gauss's backward formula")
    return Choice(
        f"A table has $x = {', '.join(map(str, x))}$. Which formula, with its origin at "
        f"${x[place]}$, can be differentiated to estimate $y'({x[place]})$ from all the entries?",
        name,
        [
            *((other, f"That suits a point {_CASES[other]}.") for other in others),
            *((other, "That needs equal steps, and entries on both sides.") for other in central),
        ],
        f"The point is {_CASES[name]}. Forward differences need later entries, backward ones "
        "earlier entries, and central ones both. "
        "Of these formulas, only divided differences allow unequal steps.",
    )


@objective("derivative-rounding-error", 9, "Rounding error in a derivative")
def derivative_rounding_error(rng: Random) -> Choice:
    m, k = rng.randint(1, 3), rng.choice((2, 3, 4, 5, 10))
    why = "The differences keep their rounding error, and are divided by {}."
    divisor = ("h", "h²", "h³")[m - 1]
    return Choice(
        f"The step of a table is divided by ${k}$, and its values keep the same number of decimals."
        f" The bound on the rounding error in a difference formula for the {ORDINALS[m - 1]} "
        "derivative is then multiplied by",
        k**m,
        [(Fraction(k) ** n, why.format(divisor)) for n in range(m - 3, m + 4) if n != m],
        f"The error in the differences stays as it was, but it is divided by $h^{m}$. So the bound "
        f"is multiplied by ${k}^{m} = {k**m}$.",
    )


@objective("turning-point-from-table", 9, "A turning point from three values")
def turning_point_from_table(rng: Random) -> Choice:
    x0, h, second = rng.randint(1, 9), rng.choice((1, 2)), rng.choice((-20, -10, -5, 5, 10, 20))
    first = -second * rng.choice((1, 2, 3, 4)) // 5
    p = Fraction(1, 2) - Fraction(first, second)
    slips = (
        (p - Fraction(1, 2), "You left out the 1/2. The derivative of p(p − 1)/2 is p − 1/2."),
        (p - 1, "The derivative of p(p − 1)/2 is p − 1/2, not p + 1/2."),
        (1 - p, "You lost a sign in solving for p."),
        (p + 1, "You measured p from the second entry. The origin is x₀."),
        (p + Fraction(1, 2), "The derivative of p(p − 1)/2 is p − 1/2, not p − 1."),
        (2 * p - Fraction(1, 2), "You halved the second difference twice."),
    )
    return Choice(
        f"A quadratic is tabulated from $x_0 = {x0}$ with $h = {h}$. If $\\Delta y_0 = {first}$ "
        f"and $\\Delta^2 y_0 = {second}$, its derivative is zero at $x =$",
        x0 + p * h,
        [(x0 + wrong * h, why) for wrong, why in slips],
        f"$h y' = \\Delta y_0 + (p - 1/2) \\Delta^2 y_0 = {first} + (p - 1/2)({second})$, which "
        f"is zero at $p = {decimal(p)}$. So $x = {x0} + {decimal(p)} \\times {h} = "
        f"{decimal(x0 + p * h)}$.",
        none_of_these=True,
    )


@objective("second-derivative-uneven", 9, "A second derivative from three uneven points")
def second_derivative_uneven(rng: Random) -> Choice:
    table = polynomial_points(rng, 3, 3)
    given = {**table.given, "at": table.x[1]}
    (x0, x1, x2), (y0, y1, y2) = table.x, map(Fraction, table.y)
    left, right = (y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)
    value, mistaken = outcomes(by.derivative_uneven, given, "second", TABLE_MISTAKES)
    return Choice(
        ["The quadratic through these points has $y'' =$", table.block],
        value,
        [
            *mistaken,
            (value / 2, "This is the second divided difference. y″ is 2! times as much."),
            (value / 4, "You divided the second divided difference by 2!. Multiply it."),
            (-value, "You took the later first difference from the earlier."),
            (right - left, "This is the change in slope. Divide it by x₂ − x₀, and double."),
            (2 * (right - left), "You did not divide the change in slope by x₂ − x₀."),
            (2 * value, "You doubled twice. y″ is 2! times the second divided difference."),
        ],
        f"The first divided differences are ${left}$ and ${right}$. The second, "
        f"$({right} - {factor(str(left))})/{x2 - x0} = {value / 2}$, is the coefficient of $x^2$. "
        f"So $y'' = {value}$.",
    )


# Each claim has a true way to fill its gap, and then a false one.
_CLAIMS = (
    (
        "With values rounded to four decimals, a smaller step {} the estimate of a derivative.",
        ("can spoil", "always improves"),
        "The truncation error falls with $h$, but the rounding error grows like $1/h$.",
    ),
    (
        "The error of $(y_1 - y_0)/h$ as an estimate of $y'(x_0)$ is in general of order ${}$.",
        ("h", "h^2"),
        "By Taylor's series, $(y_1 - y_0)/h = y'(x_0) + h y''(x_0)/2 + \\cdots$.",
    ),
    (
        "$\\Delta^2 y_0/h^2$ equals $y''(x_0)$ exactly for every polynomial of degree ${}$.",
        ("2", "3"),
        "$h^2 y''(x_0) = \\Delta^2 y_0 - \\Delta^3 y_0 + \\cdots$, and a cubic has "
        "$\\Delta^3 y_0 \\ne 0$.",
    ),
)


@objective("derivative-true-or-false", 9, "Facts about numerical differentiation")
def derivative_true_or_false(rng: Random) -> Choice:
    claim, endings, why = rng.choice(_CLAIMS)
    ending = rng.choice(endings)
    return true_or_false(claim.format(ending), ending == endings[0], why)
