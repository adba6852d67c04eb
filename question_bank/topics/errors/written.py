"""Written questions on errors."""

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
