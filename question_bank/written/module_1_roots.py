"""Written questions on errors and on the roots of equations."""

from random import Random

from question_bank.content import Formula
from question_bank.template import Point, Written, written


@written("secant-against-newton", 3, "The secant method against Newton's")
def secant_against_newton(rng: Random) -> Written:
    return Written(
        "Obtain the secant formula from the Newton–Raphson formula. Compare the two methods by "
        "their speed of convergence and by the work in each step.",
        [
            Point(
                "Obtains the formula",
                2,
                [
                    "In $x_{n+1} = x_n - f(x_n)/f'(x_n)$, replace the slope of the tangent by that "
                    "of the chord through the two latest points. This gives",
                    Formula(
                        ("x_{n+1} = x_n - \\frac{f(x_n)(x_n - x_{n-1})}{f(x_n) - f(x_{n-1})}.",)
                    ),
                ],
            ),
            Point(
                "Compares the speed",
                1,
                "Near a simple root Newton's method has order $2$, and the secant method has order "
                "$(1 + \\sqrt{5})/2 \\approx 1.618$. Either may fail from a poor start.",
            ),
            Point(
                "Compares the work",
                1,
                "A Newton step needs both $f$ and $f'$. A secant step needs one new value of $f$ "
                "and no derivative, but the method needs two starting values.",
            ),
        ],
    )
