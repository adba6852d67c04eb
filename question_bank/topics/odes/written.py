"""Written questions on differential equations."""

import math
from random import Random

from question_bank.authoring.page import curve
from question_bank.authoring.template import Point, Written, written
from question_bank.records.content import Figure, Formula, Label, Trace
from question_bank.topics.odes.methods.multistep import ADAMS


def _step(earns: str, weight: int, words: str, *lines: str) -> Point:
    return Point(earns, weight, [words, Formula(lines)])


@written("taylor-method-described", 14, "The Taylor series method and its limits", "short")
def taylor_method_described(rng: Random) -> Written:
    return Written(
        "Describe the Taylor series method for $y' = f(x, y)$ with $y(x_0) = y_0$. Express $y''$ "
        "in terms of $f$, and give one drawback of the method.",
        [
            _step(
                "States the series",
                1,
                "With $h = x - x_0$ and the derivatives taken at $x_0$, sum the first few terms of",
                "y(x) = y_0 + h y' + \\frac{h^2}{2!} y'' + \\frac{h^3}{3!} y''' + \\cdots.",
            ),
            Point(
                "Finds the derivatives",
                2,
                "The equation gives $y' = f$. Since $y$ depends on $x$, the chain rule gives "
                "$y'' = f_x + f_y y' = f_x + f f_y$. Each higher derivative comes from the last in "
                "the same way, and all are worked out at $(x_0, y_0)$.",
            ),
            Point(
                "Gives a drawback",
                1,
                "Either will do: the derivatives soon become laborious unless $f$ is simple; or "
                "the cut series is accurate only near $x_0$.",
            ),
        ],
    )


@written("picard-derived", 15, "Deriving Picard's method")
def picard_derived(rng: Random) -> Written:
    return Written(
        "Derive Picard's iteration for $y' = f(x, y)$ with $y(x_0) = y_0$, and state conditions "
        "under which it converges. Apply it to $y' = y$ with $y(0) = 1$, and find the limit.",
        [
            _step(
                "Obtains the iteration",
                2,
                "Integrate the equation from $x_0$ to $x$. The unknown is then under the integral, "
                "so start from the constant $y_0$ and put each approximation there in turn:",
                "y(x) &= y_0 + \\int_{x_0}^{x} f(t, y(t)) \\, dt,",
                "y_{n+1}(x) &= y_0 + \\int_{x_0}^{x} f(t, y_n(t)) \\, dt.",
            ),
            Point(
                "States the conditions",
                1,
                "Let $f$ be continuous in a rectangle about $(x_0, y_0)$, and let it satisfy "
                "$|f(x, u) - f(x, v)| \\le K|u - v|$ there, as it does if $f_y$ is bounded. Then "
                "$y_n$ tends to the one solution on some interval about $x_0$.",
            ),
            _step(
                "Works the example",
                2,
                "Here $y_1 = 1 + x$ and $y_2 = 1 + x + x^2/2$. Each integration adds one term, so",
                "y_n = 1 + x + \\frac{x^2}{2!} + \\cdots + \\frac{x^n}{n!} \\to e^x.",
            ),
        ],
    )


def _euler_polygon() -> Figure:
    corners = tuple((n / 2, 1.5**n) for n in range(4))  # y′ = y, with h = 1/2
    return Figure(
        "Euler's polygon drifts away from the true solution.",
        (curve(math.exp, (0, 1.5), 0.05), Trace("guide", corners), Trace("dots", corners)),
        tuple(Label(corner, f"y_{n}") for n, corner in enumerate(corners)),
    )


@written("euler-derived", 16, "Deriving Euler's method and its modification")
def euler_derived(rng: Random) -> Written:
    return Written(
        "Derive Euler's method for $y' = f(x, y)$, with the error in one step, and give its "
        "geometrical meaning. Then derive the modified Euler method from the trapezoidal rule.",
        [
            _step(
                "Derives Euler's formula and its error",
                2,
                "By Taylor's theorem, for some $\\xi$ in the step, the first line below holds. "
                "Drop its last term, which is the error in one step, to get the second:",
                "y(x_n + h) &= y(x_n) + h f(x_n, y(x_n)) + \\frac{h^2}{2} y''(\\xi),",
                "y_{n+1} &= y_n + h f(x_n, y_n).",
            ),
            Point(
                "Gives the geometrical meaning",
                1,
                [
                    "Each step follows the tangent to the solution through $(x_n, y_n)$, so the "
                    "curve is replaced by a polygon.",
                    _euler_polygon(),
                ],
            ),
            _step(
                "Derives the modified method",
                2,
                "The rise in $y$ over a step is the integral of $f$. The trapezoidal rule for it "
                "has the unknown $y_{n+1}$ on both sides. So predict that by Euler's formula, and "
                "correct until two values agree:",
                "y_{n+1} &= y_n + \\int_{x_n}^{x_{n+1}} f(x, y) \\, dx",
                "&\\approx y_n + \\frac{h}{2}[f(x_n, y_n) + f(x_{n+1}, y_{n+1})],",
                "y_{n+1}^{(0)} &= y_n + h f(x_n, y_n),",
                "y_{n+1}^{(i+1)} &= y_n + \\frac{h}{2}[f(x_n, y_n) + f(x_{n+1}, y_{n+1}^{(i)})].",
            ),
        ],
    )


@written("rk2-derived", 17, "Deriving the second-order Runge–Kutta methods", "long")
def rk2_derived(rng: Random) -> Written:
    return Written(
        "Let $y_1 = y_0 + a k_1 + b k_2$, where $k_1 = h f(x_0, y_0)$ and "
        "$k_2 = h f(x_0 + ph, y_0 + q k_1)$. Find the conditions on $a$, $b$, $p$ and $q$ for this "
        "to agree with the Taylor series of the solution of $y' = f(x, y)$ as far as $h^2$. Deduce "
        "the method with $a = b$, and state the order of its error.",
        [
            _step(
                "Expands the true solution",
                2,
                "Since $y' = f$ and $y'' = f_x + f f_y$, with all values taken at $(x_0, y_0)$,",
                "y(x_0 + h) = y_0 + h f + \\frac{h^2}{2}(f_x + f f_y) + O(h^3).",
            ),
            _step(
                "Expands the formula",
                3,
                "By Taylor's theorem in two variables, with $k_1 = h f$,",
                "k_2 &= h f + h^2 (p f_x + q f f_y) + O(h^3),",
                "y_1 &= y_0 + (a + b) h f + h^2 (b p f_x + b q f f_y) + O(h^3).",
            ),
            _step(
                "Compares the coefficients",
                2,
                "The two must agree for every $f$. This gives three equations in four unknowns:",
                "a + b = 1, \\quad b p = \\frac{1}{2}, \\quad b q = \\frac{1}{2}.",
            ),
            Point(
                "Deduces the method and its error",
                3,
                "If $a = b$, both are $1/2$ and $p = q = 1$. So $y_1 = y_0 + (k_1 + k_2)/2$, with "
                "$k_2 = h f(x_0 + h, y_0 + k_1)$. The error is $O(h^3)$ in one step, and $O(h^2)$ "
                "at a given $x$, after all the steps to it.",
            ),
        ],
    )


@written("single-and-multi-step", 18, "Single-step and multi-step methods", "short")
def single_and_multi_step(rng: Random) -> Written:
    return Written(
        "Distinguish between single-step and multi-step methods for $y' = f(x, y)$. Give an "
        "example and an advantage of each.",
        [
            Point(
                "Makes the distinction, with examples",
                2,
                "A single-step method, such as Euler's or a Runge–Kutta method, finds $y_{n+1}$ "
                "from $(x_n, y_n)$ alone. A multi-step method, such as Milne's or the "
                "Adams–Moulton method, also uses values at earlier points.",
            ),
            Point(
                "An advantage of single-step methods",
                1,
                "They start from the initial condition alone, and $h$ is easily changed.",
            ),
            Point(
                "An advantage of multi-step methods",
                1,
                "They use old slopes again. A fourth-order step needs two new values of $f$, where "
                "Runge–Kutta needs four. The change made by the corrector also measures the error.",
            ),
        ],
    )


@written("adams-derived", 18, "Deriving the Adams predictor and corrector", "long")
def adams_derived(rng: Random) -> Written:
    return Written(
        "From Newton's backward formula, as far as third differences, derive the Adams–Bashforth "
        "predictor and the Adams–Moulton corrector for $y' = f(x, y)$. Say how they are used.",
        [
            _step(
                "Sets up the integral",
                2,
                "Put $x = x_n + ph$, and replace $f$ by its backward formula about $x_n$:",
                "y_{n+1} &= y_n + h \\int_0^1 f \\, dp,",
                "f &\\approx f_n + p \\nabla f_n + \\frac{p(p + 1)}{2} \\nabla^2 f_n"
                " + \\frac{p(p + 1)(p + 2)}{6} \\nabla^3 f_n.",
            ),
            _step(
                "Obtains the predictor",
                3,
                "From $0$ to $1$ the four coefficients integrate to $1$, $1/2$, $(1/3 + 1/2)/2 = "
                "5/12$ and $(1/4 + 1 + 1)/6 = 3/8$. Then put $\\nabla f_n = f_n - f_{n-1}$, "
                "$\\nabla^2 f_n = f_n - 2f_{n-1} + f_{n-2}$ and $\\nabla^3 f_n = f_n - 3f_{n-1} + "
                "3f_{n-2} - f_{n-3}$, and collect the slopes:",
                "y_{n+1} &= y_n + h\\left(f_n + \\frac{1}{2} \\nabla f_n"
                " + \\frac{5}{12} \\nabla^2 f_n + \\frac{3}{8} \\nabla^3 f_n\\right)",
                "&= y_n + \\frac{h}{24}[(24 + 12 + 10 + 9) f_n - (12 + 20 + 27) f_{n-1}",
                "&\\qquad + (10 + 27) f_{n-2} - 9 f_{n-3}]",
                f"&= {ADAMS.predictor.math(0)}.",
            ),
            _step(
                "Obtains the corrector",
                3,
                "Take the backward formula about $x_{n+1}$ instead, so $p$ runs from $-1$ to $0$. "
                "The coefficients then integrate to $1$, $-1/2$, $(1/3 - 1/2)/2 = -1/12$ and "
                "$(-1/4 + 1 - 1)/6 = -1/24$:",
                "y_{n+1} &= y_n + h\\left(f_{n+1} - \\frac{1}{2} \\nabla f_{n+1}"
                " - \\frac{1}{12} \\nabla^2 f_{n+1} - \\frac{1}{24} \\nabla^3 f_{n+1}\\right)",
                "&= y_n + \\frac{h}{24}[(24 - 12 - 2 - 1) f_{n+1} + (12 + 4 + 3) f_n",
                "&\\qquad - (2 + 3) f_{n-1} + f_{n-2}]",
                f"&= {ADAMS.corrector.math(1)}.",
            ),
            Point(
                "Says how they are used",
                2,
                "Find $y_1$, $y_2$ and $y_3$ by a single-step method. Then at each step predict "
                "$y_{n+1}$, work out $f_{n+1}$ there, correct, and work out $f_{n+1}$ again.",
            ),
        ],
    )


@written("milne-derived", 18, "Deriving Milne's predictor and corrector")
def milne_derived(rng: Random) -> Written:
    return Written(
        "From Newton's forward formula, derive Milne's predictor and corrector for $y_4$ "
        "in the solution of $y' = f(x, y)$.",
        [
            _step(
                "Sets up the integral",
                1,
                "Put $x = x_0 + ph$. The rise in $y$ is $h \\int f \\, dp$, where",
                "f \\approx f_0 + p \\Delta f_0 + \\frac{p(p - 1)}{2} \\Delta^2 f_0"
                " + \\frac{p(p - 1)(p - 2)}{6} \\Delta^3 f_0.",
            ),
            _step(
                "Obtains the predictor",
                2,
                "From $p = 0$ to $4$ the four coefficients integrate to $4$, $8$, $(64/3 - 8)/2 = "
                "20/3$ and $(64 - 64 + 16)/6 = 8/3$. Write the differences in terms of the slopes, "
                "and $f_0$ drops out:",
                "y_4 &= y_0 + h\\left(4f_0 + 8 \\Delta f_0 + \\frac{20}{3} \\Delta^2 f_0"
                " + \\frac{8}{3} \\Delta^3 f_0\\right)",
                "&= y_0 + \\frac{h}{3}[12f_0 + 24(f_1 - f_0) + 20(f_2 - 2f_1 + f_0)",
                "&\\qquad + 8(f_3 - 3f_2 + 3f_1 - f_0)]",
                "&= y_0 + \\frac{4h}{3}(2f_1 - f_2 + 2f_3).",
            ),
            _step(
                "Obtains the corrector",
                2,
                "Move the origin to $x_2$ and integrate from $p = 0$ to $2$. The coefficients give "
                "$2$, $2$, $(8/3 - 2)/2 = 1/3$ and $(4 - 8 + 4)/6 = 0$. That leaves Simpson's "
                "rule, with $f_4$ worked out at the predicted $y_4$:",
                "y_4 &= y_2 + h\\left(2f_2 + 2 \\Delta f_2 + \\frac{1}{3} \\Delta^2 f_2\\right)",
                "&= y_2 + \\frac{h}{3}[6f_2 + 6(f_3 - f_2) + (f_4 - 2f_3 + f_2)]",
                "&= y_2 + \\frac{h}{3}(f_2 + 4f_3 + f_4).",
            ),
        ],
    )
