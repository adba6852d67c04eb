"""Chapter 14: solution by Taylor series."""

from fractions import Fraction
from math import factorial
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import added, combination, factor
from question_bank.maths.function import function
from question_bank.maths.numbers import decimal, fraction
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import require
from question_bank.topics.odes.methods.solution_derivatives import NO_CHAIN_RULE, derivative_name
from question_bank.topics.odes.methods.taylor_steps import NO_FACTORIALS

Y_HELD_FIXED = "You treated y as a constant. It depends on x, so differentiate it too."


@objective("taylor-second-derivative", 14, "The second derivative from the equation")
def taylor_second_derivative(rng: Random) -> Choice:
    a, b, y0 = signed(rng, 1, 6), signed(rng, 1, 2), signed(rng, 1, 2)
    slope = b * y0**2
    second = a + 2 * b * y0 * slope
    formula = combination([str(a), str(2 * b)], ["", "y y'"])
    return Choice(
        f"If $y' = {function(f'{a}x + {b}y^2').math}$ and $y(0) = {y0}$, then $y''(0) =$",
        second,
        [
            (a + 2 * b * y0, NO_CHAIN_RULE),
            (a, Y_HELD_FIXED),
            (slope, "This is y′(0). Differentiate the equation once more."),
            (second - a, "You left out the derivative of the term in x."),
            (a - 2 * b * y0 * slope, "The term in yy′ has the wrong sign."),
            (a + 2 * b * slope, "The derivative of y² is 2yy′, not 2y′."),
            (2 * second, "No factorial comes in when the derivative itself is wanted."),
        ],
        f"$y'(0) = {slope}$ and $y'' = {formula}$, so $y''(0) = {second}$.",
        none_of_these=True,
    )


@objective("taylor-coefficient", 14, "A coefficient from a derivative")
def taylor_coefficient(rng: Random) -> Choice:
    n, value = rng.randint(3, 5), signed(rng, 2, 40)
    right = Fraction(value, factorial(n))
    wrong = (
        (right * factorial(n), NO_FACTORIALS),
        (Fraction(value, n), f"You divided by {n}. Divide by {n}! instead."),
        (right * n, f"You divided by {n - 1}!. Divide by {n}! instead."),
        (right / (n + 1), f"You divided by {n + 1}!. Divide by {n}! instead."),
        (right / (n + 1) / (n + 2), f"You divided by {n + 2}!. Divide by {n}! instead."),
        (Fraction(value, n * n), f"You divided by {n}². Divide by {n}! instead."),
        (Fraction(value, 2**n), f"You halved {n} times. Divide by {n}! instead."),
    )
    return Choice(
        f"A solution has ${derivative_name(n)}(0) = {value}$. The coefficient of $x^{n}$ in its "
        "Taylor series about $0$ is",
        f"${fraction(right)}$",
        [(f"${fraction(coefficient)}$", why) for coefficient, why in wrong],
        f"It is ${derivative_name(n)}(0)/{n}! = {value}/{factorial(n)} = {fraction(right)}$.",
    )


@objective("taylor-first-terms", 14, "The first terms of a series solution")
def taylor_first_terms(rng: Random) -> Choice:
    a, b, y0 = signed(rng, 1, 5), signed(rng, 1, 3), rng.randint(1, 3)
    slope = b * y0
    second = a + b * slope
    require(second, "the series is too plain")

    def series(twice_last: int) -> str:
        return f"${Polynomial([y0, slope, Fraction(twice_last, 2)]).math(ascending=True)}$"

    return Choice(
        "As far as the term in $x^2$, the Taylor series for "
        f"$y' = {function(f'{a}x + {b}y').math}$ with $y(0) = {y0}$ is",
        series(second),
        [
            (series(2 * second), NO_FACTORIALS),
            (series(a), Y_HELD_FIXED),
            (series(a + b), "The derivative of y is y′, not 1."),
            (series(second - a), "You left out the derivative of the term in x."),
            (series(a - b * slope), "The term in y′ keeps its sign when you differentiate."),
            (series(2 * a), "Differentiate y too, and divide y″(0) by 2!."),
            (series(-second), "The term in x² has the sign of y″(0)."),
        ],
        f"$y'(0) = {slope}$ and $y''(0) = {a} + {factor(str(b))} \\times {factor(str(slope))} = "
        f"{second}$. The series is $y(0) + y'(0)x + y''(0)x^2/2$.",
    )


@objective("taylor-three-terms", 14, "A value from three terms of the series")
def taylor_three_terms(rng: Random) -> Choice:
    x0, y0, h = rng.randint(1, 3), rng.randint(1, 5), rng.choice((0.1, 0.2))
    slope, second, x = signed(rng, 1, 5), signed(rng, 1, 9), decimal(x0 + h)
    linear, bend = y0 + h * slope, h * h * second / 2
    return Choice(
        f"A solution has $y = {y0}$, $y' = {slope}$ and $y'' = {second}$ at $x = {x0}$. Its Taylor "
        f"series as far as the second derivative gives $y({x}) \\approx$",
        linear + bend,
        [
            (linear + 2 * bend, NO_FACTORIALS),
            (linear, "You stopped at the first derivative."),
            (linear - bend, "The last term has the sign of y″."),
            (linear + bend / h, "The last term has h², not h."),
            (y0 + slope + second / 2, "You left out the powers of h."),
            (y0 - h * slope - bend, "Both terms are added to y, each with its own sign."),
            (y0 - h * slope + bend, "The step x − x₀ is positive here."),
        ],
        f"With $h = {h}$, $y + hy' + h^2 y''/2 = {added(map(decimal, (y0, h * slope, bend)))} = "
        f"{decimal(linear + bend)}$.",
        decimals=3,
    )


@objective("taylor-third-derivative", 14, "A derivative from a second-order equation")
def taylor_third_derivative(rng: Random) -> Fixed:
    a, b, y0, dy0 = signed(rng, 1, 5), signed(rng, 1, 5), rng.randint(1, 4), signed(rng, 2, 5)
    require(a + b, "the series is too plain")
    third = combination([str(a), str(a + b)], ["x y''", "y'"])
    return Fixed(
        f"If $y'' = {function(f'{a}x dy + {b}y').math}$, $y(0) = {y0}$ and $y'(0) = {dy0}$, find "
        "$y'''(0)$.",
        (a + b) * dy0,
        explanation=f"By the product rule $y''' = {third}$, which is ${(a + b) * dy0}$ at $x = 0$.",
        wrong=[(b * dy0, "Use the product rule: the derivative of xy′ is y′ + xy″.")],
    )


@objective("taylor-partial-derivatives", 14, "The second derivative in terms of f")
def taylor_partial_derivatives(rng: Random) -> Choice:
    (x, y), f = rng.choice(("xy", "ty", "tx", "tu")), rng.choice("fg")
    first, second = f"{f}_{x}", f"{f} {f}_{y}"
    return Choice(
        f"If ${y}' = {f}({x}, {y})$, and subscripts denote partial derivatives, then ${y}'' =$",
        *crossed(
            rng,
            f"{first} + {second}",
            (second, f"{f}_{y}", f"The derivative through {y} has the factor {y}′ = {f}."),
            (first, f"{f} {first}", f"The derivative through {x} has the factor 1, not {f}."),
            ("+", "-", "The two parts of a total derivative are added."),
        ),
        f"By the chain rule ${y}'' = {first} + {f}_{y} {y}'$, and ${y}' = {f}$.",
    )


@objective("taylor-local-error", 14, "The error in one step of a cut series")
def taylor_local_error(rng: Random) -> Choice:
    n, truth = rng.randint(2, 6), rng.random() < 0.5
    power = n + 1 if truth else n + 2
    return true_or_false(
        f"If the Taylor series for $y(x_0 + h)$ is cut after the term in $h^{n}$, the error in "
        f"that one step is in general nearly proportional to $h^{power}$ for small $h$.",
        truth,
        f"The first term left out is $h^{n + 1} {derivative_name(n + 1)}(x_0)/{n + 1}!$.",
    )


@objective("ode-needs-derivatives", 14, "Differentiating the equation")
def ode_needs_derivatives(rng: Random) -> Choice:
    if rng.random() < 0.7:
        n = rng.randint(3, 8)
        return Choice(
            f"The Taylor series for $y' = f(x, y)$ is wanted as far as the term in $x^{n}$. How "
            "many times must the equation be differentiated?",
            n - 1,
            [
                (k, f"That gives the derivative of order {k + 1}.")
                for k in range(max(n - 4, 0), n + 3)
            ],
            f"The term needs ${derivative_name(n)}$. The equation gives $y'$ itself, so it is "
            f"differentiated ${n - 1}$ times.",
        )
    values_only = "This method needs only values of f."
    return Choice(
        "Which method for $y' = f(x, y)$ needs formulas for the derivatives of $f$?",
        "Taylor series",
        [
            ("Runge–Kutta", values_only),
            ("Modified Euler", values_only),
            ("Adams–Moulton", values_only),
            ("Milne", values_only),
            ("Picard", "Picard's method integrates f; it does not differentiate it."),
        ],
        "The Taylor series needs $y''$, $y'''$ and so on, which come from differentiating $f$.",
    )
