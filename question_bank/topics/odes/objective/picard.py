"""Chapter 15: Picard's method."""

from fractions import Fraction
from math import factorial
from random import Random

from question_bank.authoring.formula_options import crossed, subscripts
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import added, factor
from question_bank.maths.function import function
from question_bank.maths.numbers import decimal, fraction
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import require
from question_bank.topics.odes.methods.picard import (
    ADDED_TO_LAST,
    NO_LOWER_LIMIT,
    NO_START,
    NOTHING_AT_ZERO,
)

NOT_DIVIDED = "The integral of x is x²/2, not x²."
_SIGN = "Each term keeps its sign when it is integrated."
NOT_INTEGRATED = "You added f itself to y₀. Integrate it first."


def _shown(*coefficients: Fraction | int) -> str:
    return Polynomial(coefficients).math(ascending=True)


def _posed(f: str, x0: int, y0: int) -> str:
    return f"For $y' = {function(f).math}$ with $y({x0}) = {y0}$, Picard's method from $y_0 = {y0}$"


@objective("picard-formula", 15, "Picard's iteration")
def picard_formula(rng: Random) -> Choice:
    _, n, after = subscripts(rng)
    return Choice(
        f"Picard's method for $y' = f(x, y)$ with $y(x_0) = y_0$ gives $y_{after}(x) =$",
        *crossed(
            rng,
            f"y_0 + \\int_{{x_0}}^{{x}} f(t, y_{n}(t)) \\, dt",
            ("y_0 + ", f"y_{n}(x) + ", ADDED_TO_LAST),
            ("y_0 + ", "", NO_START),
            ("y_0 + ", "y_0 - ", "The integral of the slope is added to y₀."),
            (f"y_{n}(t)", "y_0", "With y₀ in f, this gives only the first approximation."),
            ("{x_0}^", f"{{x_{n}}}^", "The integral always starts at x₀, where y is known."),
        ),
        f"Integrating the equation gives $y(x) = y_0 + \\int_{{x_0}}^{{x}} f(t, y) \\, dt$. Put "
        f"the latest approximation, $y_{n}$, for $y$ on the right.",
    )


@objective("picard-first", 15, "Picard's first approximation")
def picard_first(rng: Random) -> Choice:
    a, b, y0, n = signed(rng, 1, 6), signed(rng, 1, 3), rng.randint(1, 3), rng.randint(1, 2)
    slope, half = b * y0**n, Fraction(a, 2)
    slips: list[tuple[int, Fraction | int, str]] = [
        (0, 0, NO_START.note),
        (2, a, NOT_DIVIDED),
        (2, -half, _SIGN),
        (1, -slope, _SIGN),
    ]
    first, second = rng.sample(slips, 2)
    require(first[0] != second[0], "both slips are in one term")

    def shown(*made: tuple[int, Fraction | int, str]) -> tuple[str, str]:
        terms = dict(enumerate((y0, slope, half))) | {power: value for power, value, _ in made}
        return f"${_shown(*terms.values())}$", " ".join(dict.fromkeys(why for *_, why in made))

    return Choice(
        f"{_posed(f'{a}x + {b}y^{n}', 0, y0)} gives $y_1 =$",
        shown()[0],
        [shown(first), shown(second), shown(first, second)],
        f"$y_1 = {y0} + \\int_0^x ({_shown(slope, a)}) \\, dx = {_shown(y0, slope, half)}$.",
    )


@objective("picard-first-value", 15, "A value of Picard's first approximation")
def picard_first_value(rng: Random) -> Choice:
    a, b, y0 = signed(rng, 1, 6), signed(rng, 1, 3), signed(rng, 1, 3)
    x, slope = rng.choice((0.1, 0.2, 0.4)), b * y0
    rise, bend = slope * x, a * x * x / 2
    return Choice(
        f"{_posed(f'{a}x + {b}y', 0, y0)} gives $y_1({x}) =$",
        y0 + rise + bend,
        [
            (rise + bend, NO_START),
            (y0 + rise + 2 * bend, NOT_DIVIDED),
            (y0 + slope + a * x, NOT_INTEGRATED),
            (y0 + rise, "This is Euler's value. Keep x as a variable in f when you integrate."),
            (y0 - rise - bend, "The integral is added to y₀."),
        ],
        f"$y_1 = {_shown(y0, slope, Fraction(a, 2))}$, so $y_1({x}) = "
        f"{added(map(decimal, (y0, rise, bend)))} = {decimal(y0 + rise + bend)}$.",
        decimals=3,
    )


@objective("picard-lower-limit", 15, "Picard's first approximation away from zero")
def picard_lower_limit(rng: Random) -> Choice:
    a, x0, y0 = signed(rng, 1, 3), rng.randint(1, 3), rng.randint(1, 4)
    top = a * y0
    at_start = top * x0**2
    require(y0 != at_start, "a term is zero by luck")
    return Choice(
        f"{_posed(f'{2 * a}x y', x0, y0)} gives $y_1 =$",
        f"${_shown(y0 - at_start, 0, top)}$",
        [
            (f"${_shown(y0, 0, top)}$", NO_LOWER_LIMIT),
            (f"${_shown(-at_start, 0, top)}$", NO_START),
            (f"${_shown(y0 + at_start, 0, top)}$", "The value at the lower limit is subtracted."),
            (f"${_shown(y0 - 2 * at_start, 0, 2 * top)}$", NOT_DIVIDED),
        ],
        f"$y_1 = {y0} + \\int_{x0}^x {factor(_shown(0, 2 * top))} \\, dx = "
        f"{_shown(y0 - at_start, 0, top)}$, which is ${y0}$ at $x = {x0}$ as it must be.",
        none_of_these=True,
    )


@objective("picard-last-coefficient", 15, "The last term of an approximation")
def picard_last_coefficient(rng: Random) -> Choice:
    a, y0, n = signed(rng, 2, 4), signed(rng, 1, 5), rng.randint(2, 3)
    right = Fraction(y0 * a**n, factorial(n))
    return Choice(
        f"{_posed(f'{a}y', 0, y0)} gives a polynomial $y_{n}$ whose coefficient of $x^{n}$ is",
        right,
        [
            (y0 * a**n, "Each integration divides by the new power of x."),
            (right / a, f"Each step multiplies by {a} again."),
            (right / y0, "Every term has the factor y₀."),
            (right / (n + 1), f"There are {n} integrations, so the divisor is {n}!."),
            (-right, "Check the signs of the factors."),
            (right * a, f"There are only {n} factors {a}."),
            (y0 * a ** (n - 1), f"Each step multiplies by {a}, and divides by the new power."),
        ],
        f"Each step adds one term of the series for ${function(f'{y0}e^({a}x)').math}$, so the "
        f"coefficient is ${y0} \\times ({a})^{n}/{n}! = {fraction(right)}$.",
    )


@objective("picard-degree", 15, "The degree of an approximation")
def picard_degree(rng: Random) -> Fixed:
    m, k, n = rng.randint(1, 4), rng.randint(2, 3), rng.randint(2, 3)
    degrees = [m + 1]
    while len(degrees) < n:
        degrees.append(k * degrees[-1] + 1)
    return Fixed(
        f"{_posed(f'{rng.randint(1, 5)}x^{m} + y^{k}', 0, 0)} gives polynomials $y_1, y_2, "
        f"\\ldots$. Find the degree of $y_{n}$.",
        degrees[-1],
        explanation=f"$y_1$ has degree ${m + 1}$. Each later step turns a degree $d$ into "
        f"${k}d + 1$, so the degrees are ${', '.join(map(str, degrees))}$.",
        wrong=[(degrees[-1] - 1, "The last integration raises the degree by one more.")],
    )


@objective("picard-facts", 15, "What Picard's method does")
def picard_facts(rng: Random) -> Choice:
    starts = "The integral from $x_0$ to $x_0$ is zero, so each approximation is $y_0$ there."
    integrates = "Each step integrates $f(x, y_n(x))$, which may have no elementary integral."
    formula = "Each approximation is a function of $x$, so no step size comes in."
    statement, truth, why = rng.choice(
        (
            ("Each of Picard's approximations satisfies the initial condition.", True, starts),
            ("Picard's method can stall at an integral with no closed form.", True, integrates),
            ("Picard's method gives each approximation as a function of $x$.", True, formula),
            ("Only the limit of Picard's approximations has $y(x_0) = y_0$.", False, starts),
            (
                "Picard's method needs the partial derivatives of $f$ at each step.",
                False,
                integrates,
            ),
            ("A step size $h$ must be chosen before Picard's method can start.", False, formula),
        )
    )
    return true_or_false(statement, truth, why)


@objective("picard-fourth-term", 15, "The term that the fourth approximation adds")
def picard_fourth_term(rng: Random) -> Fixed:
    a, b, y0 = signed(rng, 1, 6), rng.choice((-2, -1, 1, 2)), rng.randint(1, 3)
    second = a + b * b * y0
    require(second, "the term is zero")
    right = Fraction(b * b * second, 24)
    return Fixed(
        f"{_posed(f'{a}x + {b}y', 0, y0)} gives a polynomial $y_4$. Find its coefficient of $x^4$.",
        right,
        explanation=f"In $y_2$ the coefficient of $x^2$ is ${second}/2$. The next two steps each "
        f"multiply it by ${b}$, and divide by $3$ and then $4$, which gives ${fraction(right)}$.",
        wrong=[(4 * right, "The last integration divides by 4.")],
    )


@objective("picard-terms-settled", 15, "The terms that later approximations leave alone")
def picard_terms_settled(rng: Random) -> Fixed:
    m, n = rng.randint(1, 3), rng.randint(3, 5)
    f = f"{rng.randint(1, 5)}x^{m} + {signed(rng, 1, 3)}y"
    return Fixed(
        f"{_posed(f, 0, 0)} gives polynomials $y_1, y_2, \\ldots$. Find the least $k$ for which "
        f"$y_{n}$ and $y_{n + 1}$ differ in the coefficient of $x^k$.",
        m + n + 1,
        explanation=f"$y_1$ is one term, of degree ${m + 1}$. Each step keeps the old terms and "
        f"adds one of the next degree, so $y_{n + 1}$ adds the power ${m + n + 1}$.",
        wrong=[(m + n, "That is the last power in which they agree.")],
    )


@objective("picard-first-exponential", 15, "Picard's first approximation with an exponential")
def picard_first_exponential(rng: Random) -> Choice:
    k, c, b, y0 = rng.randint(2, 3), rng.randint(2, 4), signed(rng, 1, 3), rng.randint(1, 5)
    require(y0 != c, "the constant is zero by luck")

    def shown(constant: int, size: int) -> str:
        return f"${function(f'{constant} + {b * y0}x + {size}e^({k}x)').math}$"

    undivided = "The integral of an exponential is divided by the coefficient of x."
    return Choice(
        f"{_posed(f'{k * c}e^({k}x) + {b}y', 0, y0)} gives $y_1 =$",
        shown(y0 - c, c),
        [
            (shown(y0, c), NOTHING_AT_ZERO),
            (shown(y0 - k * c, k * c), undivided),
            (shown(y0, k * c), f"{undivided} {NOTHING_AT_ZERO.note}"),
        ],
        f"The integral is ${function(f'{b * y0}x + {c}e^({k}x)').math}$ less its value ${c}$ at "
        f"$0$. Adding $y_0$ gives {shown(y0 - c, c)}.",
    )


@objective("picard-first-sine", 15, "Picard's first approximation with a sine")
def picard_first_sine(rng: Random) -> Fixed:
    a, b, y0 = signed(rng, 1, 4), signed(rng, 1, 3), rng.randint(1, 3)
    x = rng.choice((0.2, 0.4, 0.5))
    y1 = function(f"{y0 + a} + {b * y0}x - {a}cos(x)")
    return Fixed(
        f"{_posed(f'{a}sin(x) + {b}y', 0, y0)} gives $y_1(x)$. Find $y_1({x})$ ($x$ in radians).",
        y1(x),
        decimals=3,
        explanation=f"The integral of $\\sin x$ from $0$ is $1 - \\cos x$, so $y_1 = {y1.math}$ "
        f"and $y_1({x}) = {decimal(y1(x), 5)}$.",
        wrong=[(y1(x) - a, NOTHING_AT_ZERO)],
    )
