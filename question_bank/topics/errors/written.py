"""Written questions on errors and on fixed-point iteration."""

from random import Random

from question_bank.authoring.template import Point, Written, written
from question_bank.records.content import Formula


@written("kinds-of-error", 1, "The kinds of error in a computation", "short")
def kinds_of_error(rng: Random) -> Written:
    return Written(
        "Explain inherent error, round-off error and truncation error, with an example of each.",
        [
            Point(
                "Inherent error",
                1,
                "This is present before the work starts, because the data or the model are "
                "inexact. A length read as $12.3$ cm from a millimetre scale may be out by $0.05$ "
                "cm, and no care in the arithmetic removes that.",
            ),
            Point(
                "Round-off error",
                1,
                "This comes from keeping only so many digits. Writing $2/3$ as $0.6667$ makes an "
                "error of about $0.00003$. Carrying more digits reduces it.",
            ),
            Point(
                "Truncation error",
                1,
                "This comes from stopping an infinite process after finitely many steps. Taking "
                "$1 + x + x^2/2$ for $e^x$ leaves out $x^3/6 + \\cdots$, which is about $0.00017$ "
                "when $x = 0.1$. Taking more terms reduces it.",
            ),
        ],
    )


@written("error-in-a-product", 1, "The error in a sum and in a product")
def error_in_a_product(rng: Random) -> Written:
    return Written(
        "Define absolute and relative error. Show that the absolute error of a sum is at most the "
        "sum of the absolute errors and that, to first order, the relative error of a product is "
        "at most the sum of the relative errors.",
        [
            Point(
                "Gives both definitions",
                1,
                "If $x + e$ approximates the true value $x \\ne 0$, the absolute error is $|e|$ "
                "and the relative error is $|e/x|$.",
            ),
            Point(
                "Treats the sum",
                1,
                "Let $x + e$ and $y + d$ approximate $x$ and $y$. Their sum is in error by "
                "$e + d$, and $|e + d| \\le |e| + |d|$.",
            ),
            Point(
                "Treats the product",
                2,
                [
                    "The error is $(x + e)(y + d) - xy = ye + xd + ed$. Neglect $ed$, which is of "
                    "second order, and divide by $xy$. The relative error is then",
                    Formula(
                        (
                            "\\left|\\frac{e}{x} + \\frac{d}{y}\\right| \\le "
                            "\\left|\\frac{e}{x}\\right| + \\left|\\frac{d}{y}\\right|.",
                        )
                    ),
                ],
            ),
        ],
    )


@written("algebraic-and-transcendental", 1, "Algebraic and transcendental equations", "short")
def algebraic_and_transcendental(rng: Random) -> Written:
    return Written(
        "Distinguish between algebraic and transcendental equations, with an example of each. Why "
        "are numerical methods needed for both?",
        [
            Point(
                "Distinguishes them, with examples",
                2,
                "The equation $f(x) = 0$ is algebraic if $f$ is a polynomial, as in "
                "$x^3 - x - 1 = 0$. It is transcendental if $f$ involves exponential, logarithmic "
                "or trigonometric functions of $x$, as in $x e^x - 1 = 0$.",
            ),
            Point(
                "Says why numerical methods are needed",
                1,
                "No formula in radicals solves the general polynomial of degree five or more, and "
                "those for cubics and quartics are laborious. Most transcendental equations have "
                "no solution in elementary functions.",
            ),
        ],
    )


@written("fixed-point-theorem", 1, "The convergence of fixed-point iteration", "long")
def fixed_point_theorem(rng: Random) -> Written:
    return Written(
        "Let $\\xi$ be a root of $x = \\phi(x)$, and let $|\\phi'(x)| \\le k < 1$ on an interval "
        "$I$ with centre $\\xi$. Prove that $x_{n+1} = \\phi(x_n)$ converges to $\\xi$ from any "
        "$x_0$ in $I$, and that $I$ holds no other root. Show also that "
        "$|x_n - \\xi| \\le \\frac{k}{1 - k} |x_n - x_{n-1}|$.",
        [
            Point(
                "Applies the mean value theorem",
                2,
                [
                    "If $x_n$ is in $I$, then for some $c$ between $x_n$ and $\\xi$,",
                    Formula(
                        ("x_{n+1} - \\xi = \\phi(x_n) - \\phi(\\xi) = \\phi'(c)(x_n - \\xi).",)
                    ),
                    "So $|x_{n+1} - \\xi| \\le k |x_n - \\xi|$, and $x_{n+1}$ is also in $I$.",
                ],
            ),
            Point(
                "Deduces convergence",
                2,
                "By induction $|x_n - \\xi| \\le k^n |x_0 - \\xi|$. As $k < 1$, this tends to $0$.",
            ),
            Point(
                "Shows that the root is unique",
                2,
                "If $\\eta$ in $I$ is also a root, then $|\\eta - \\xi| = |\\phi(\\eta) - "
                "\\phi(\\xi)| \\le k |\\eta - \\xi|$. As $k < 1$, this forces $\\eta = \\xi$.",
            ),
            Point(
                "Obtains the bound",
                2,
                "We have $|x_n - \\xi| \\le k |x_{n-1} - \\xi| \\le k |x_{n-1} - x_n| + "
                "k |x_n - \\xi|$. Take the last term to the left, and divide by $1 - k$.",
            ),
        ],
    )
