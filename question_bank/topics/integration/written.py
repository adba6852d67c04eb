"""Written questions on numerical integration."""

from random import Random

from question_bank.authoring.template import Point, Written, displayed, written


@written("trapezoid-derivation", 10, "The trapezoidal rule and its error")
def trapezoid_derivation(rng: Random) -> Written:
    return Written(
        r"Derive the trapezoidal rule for $\int_a^b f(x)\,dx$ with $n$ strips of width $h$. Find "
        "its error when $f''$ is continuous.",
        [
            Point(
                "Derives the rule",
                2,
                [
                    r"On one strip put $x = x_0 + uh$, and replace $f$ by $y_0 + u\Delta y_0$:",
                    displayed(r"h\int_0^1 (y_0 + u\Delta y_0)\,du = \frac{h}{2}(y_0 + y_1)."),
                    "Each inner ordinate belongs to two strips, so adding them all gives",
                    displayed(r"T = \frac{h}{2}[y_0 + 2(y_1 + \cdots + y_{n-1}) + y_n]."),
                ],
            ),
            Point(
                "Finds the error on one strip",
                1,
                [
                    "The function minus its chord is $h^2 u(u - 1)/2$ times a value of $f''$. As "
                    "$u(u - 1)$ keeps one sign, the mean value theorem for integrals gives",
                    displayed(
                        r"\frac{h^3}{2} f''(\xi_1) \int_0^1 u(u - 1)\,du = "
                        r"-\frac{h^3}{12} f''(\xi_1)."
                    ),
                ],
            ),
            Point(
                "Adds the errors",
                1,
                r"The mean of $n$ values of $f''$ is $f''(\xi)$ for some $\xi$ in $[a, b]$, and "
                r"$nh = b - a$. So the integral minus $T$ is $-(b - a)h^2 f''(\xi)/12$.",
            ),
        ],
    )


@written("simpson13-derivation", 10, "Simpson's one-third rule and its error", "long")
def simpson13_derivation(rng: Random) -> Written:
    return Written(
        "Derive Simpson's one-third rule from Newton's forward formula. Find the leading term of "
        "its error on one pair of strips, and deduce the order of the error on the whole interval.",
        [
            Point(
                "Integrates over two strips",
                2,
                [
                    "Put $x = x_0 + uh$, and stop the formula at the second difference:",
                    displayed(
                        r"&h\int_0^2 \left[y_0 + u\Delta y_0 + \frac{u(u - 1)}{2}\Delta^2 y_0"
                        r"\right]du",
                        r"&\qquad = h\left[2y_0 + 2\Delta y_0 + \frac{1}{3}\Delta^2 y_0\right] = "
                        r"\frac{h}{3}(y_0 + 4y_1 + y_2).",
                    ),
                ],
            ),
            Point(
                "Adds the pairs",
                1,
                [
                    "With $n$ even, each inner ordinate of even number ends one pair and starts "
                    "the next. So",
                    displayed(
                        r"S = \frac{h}{3}[y_0 + 4(y_1 + y_3 + \cdots + y_{n-1}) + "
                        r"2(y_2 + y_4 + \cdots + y_{n-2}) + y_n]."
                    ),
                ],
            ),
            Point(
                "Finds the error on one pair",
                2,
                [
                    "Expand by Taylor's theorem about $x_1$. The odd derivatives cancel, leaving",
                    displayed(
                        r"\int_{x_0}^{x_2} y\,dx &= 2hy_1 + \frac{h^3}{3}y''_1 + "
                        r"\frac{h^5}{60}y^{(4)}_1 + \cdots,",
                        r"\frac{h}{3}(y_0 + 4y_1 + y_2) &= 2hy_1 + \frac{h^3}{3}y''_1 + "
                        r"\frac{h^5}{36}y^{(4)}_1 + \cdots.",
                    ),
                    "The first minus the second starts with $-h^5 y^{(4)}_1/90$.",
                ],
            ),
            Point(
                "Deduces the order",
                1,
                "There are $(b - a)/(2h)$ pairs, so the error is about $-(b - a)h^4/180$ times the "
                "mean of $y^{(4)}$. It is of order $h^4$, and is zero for a cubic.",
            ),
        ],
    )


@written("simpson38-derivation", 10, "Simpson's three-eighths rule", "short")
def simpson38_derivation(rng: Random) -> Written:
    return Written(
        "Derive Simpson's three-eighths rule on three strips from Newton's forward formula.",
        [
            Point(
                "Integrates the formula",
                1,
                [
                    r"Put $x = x_0 + uh$, so that $dx = h\,du$, and stop at the third difference:",
                    displayed(
                        r"&h\int_0^3 \left[y_0 + u\Delta y_0 + \frac{u^2 - u}{2}\Delta^2 y_0 + "
                        r"\frac{u^3 - 3u^2 + 2u}{6}\Delta^3 y_0\right]du",
                        r"&\qquad = h\left[3y_0 + \frac{9}{2}\Delta y_0 + \frac{9 - 9/2}{2}"
                        r"\Delta^2 y_0 + \frac{81/4 - 27 + 9}{6}\Delta^3 y_0\right]",
                        r"&\qquad = \frac{3h}{8}[8y_0 + 12\Delta y_0 + 6\Delta^2 y_0 + "
                        r"\Delta^3 y_0].",
                    ),
                ],
            ),
            Point(
                "Writes it in ordinates",
                1,
                [
                    "Write out each difference, and collect the ordinates:",
                    displayed(
                        r"&\frac{3h}{8}[8y_0 + 12(y_1 - y_0) + 6(y_2 - 2y_1 + y_0) + "
                        r"(y_3 - 3y_2 + 3y_1 - y_0)]",
                        r"&\qquad = \frac{3h}{8}(y_0 + 3y_1 + 3y_2 + y_3).",
                    ),
                ],
            ),
        ],
    )
