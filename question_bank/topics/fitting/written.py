"""Written questions on curve fitting and splines."""

from random import Random

from question_bank.authoring.template import Point, Written, displayed, written


@written("normal-equations-derived", 19, "Deriving the normal equations")
def normal_equations_derived(rng: Random) -> Written:
    return Written(
        "State the principle of least squares, and derive the normal equations for fitting "
        "$y = a + bx$ to $n$ points. Show that the line passes through $(\\bar{x}, \\bar{y})$.",
        [
            Point(
                "States the principle",
                1,
                "Choose $a$ and $b$ to make the sum of the squared errors, "
                "$E = \\sum (y_i - a - bx_i)^2$, as small as it can be.",
            ),
            Point(
                "Sets both partial derivatives to zero",
                2,
                [
                    "At the least value of $E$,",
                    displayed(
                        "\\frac{\\partial E}{\\partial a} &= -2\\sum (y_i - a - bx_i) = 0",
                        "\\frac{\\partial E}{\\partial b} &= -2\\sum x_i(y_i - a - bx_i) = 0.",
                    ),
                ],
            ),
            Point(
                "Reaches the normal equations",
                2,
                "Adding term by term, $na + b\\sum x_i = \\sum y_i$ and "
                "$a\\sum x_i + b\\sum x_i^2 = \\sum x_i y_i$.",
            ),
            Point(
                "Shows that the means lie on the line",
                1,
                "Divided by $n$, the first equation is $a + b\\bar{x} = \\bar{y}$.",
            ),
        ],
    )


@written("spline-defined", 19, "What a natural cubic spline is", "short")
def spline_defined(rng: Random) -> Written:
    return Written(
        "Define the natural cubic spline through $(x_0, y_0), \\ldots, (x_n, y_n)$, and show that "
        "it has as many conditions as coefficients. Why may it be better than one polynomial "
        "through all the points?",
        [
            Point(
                "Defines it",
                2,
                "$S$ is a cubic on each interval, with $S(x_i) = y_i$. $S'$ and $S''$ are "
                "continuous, and $S''(x_0) = S''(x_n) = 0$.",
            ),
            Point(
                "Counts the conditions",
                1,
                "The $n$ cubics have $4n$ coefficients. Their end values give $2n$ conditions, "
                "the joins give $2(n - 1)$, and the two ends give $2$, which makes $4n$.",
            ),
            Point(
                "Gives its merit",
                1,
                "A polynomial of high degree may swing widely between the points. The spline's "
                "degree stays at three, however many points there are.",
            ),
        ],
    )
