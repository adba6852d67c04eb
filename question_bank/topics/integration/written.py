"""Written questions on unevenly spaced points, iterated interpolation and integration."""

from random import Random

from question_bank.authoring.template import Point, Written, written
from question_bank.records.content import Formula


def _math(*lines: str) -> Formula:
    return Formula(lines)


@written("divided-differences-symmetric", 6, "The symmetry of divided differences", "short")
def divided_differences_symmetric(rng: Random) -> Written:
    return Written(
        "Define the first and second divided differences, and show that each is symmetric in its "
        "arguments.",
        [
            Point(
                "Defines both",
                1,
                [
                    _math(
                        r"[x_0, x_1] = \frac{y_1 - y_0}{x_1 - x_0}, \qquad "
                        r"[x_0, x_1, x_2] = \frac{[x_1, x_2] - [x_0, x_1]}{x_2 - x_0}."
                    )
                ],
            ),
            Point(
                "Treats the first",
                1,
                r"$[x_0, x_1] = \frac{y_0}{x_0 - x_1} + \frac{y_1}{x_1 - x_0}$. Exchanging the "
                "points only exchanges the terms.",
            ),
            Point(
                "Treats the second",
                2,
                [
                    "Put this form into the definition. The coefficient of $y_1$ is",
                    _math(
                        r"\frac{1}{x_2 - x_0}\left(\frac{1}{x_1 - x_2} - \frac{1}{x_1 - x_0}\right)"
                        r" = \frac{1}{(x_1 - x_0)(x_1 - x_2)},"
                    ),
                    "and $y_0$ and $y_2$ each occur once. So $[x_0, x_1, x_2]$ is",
                    _math(
                        r"\frac{y_0}{(x_0 - x_1)(x_0 - x_2)} + \frac{y_1}{(x_1 - x_0)(x_1 - x_2)} +"
                        r" \frac{y_2}{(x_2 - x_0)(x_2 - x_1)}."
                    ),
                    "Any reordering of the points only reorders these terms.",
                ],
            ),
        ],
    )


@written("lagrange-derivation", 7, "Lagrange's formula and its error", "long")
def lagrange_derivation(rng: Random) -> Written:
    return Written(
        "Derive Lagrange's formula for the polynomial $p$ of degree at most $n$ that agrees with "
        r"$f$ at the distinct points $x_0, \ldots, x_n$. Show that $p$ is unique, and find the "
        "error $f(x) - p(x)$ when $f$ has $n + 1$ continuous derivatives.",
        [
            Point(
                "Derives the formula",
                2,
                [
                    "Seek $L_i$ of degree $n$ that is $1$ at $x_i$ and $0$ at the other points. "
                    "Its zeros give its factors, and its value at $x_i$ gives the constant:",
                    _math(
                        r"L_i(x) = \prod_{j \ne i} \frac{x - x_j}{x_i - x_j}, \qquad "
                        r"p(x) = \sum_{i=0}^{n} L_i(x) f(x_i)."
                    ),
                    "This $p$ has degree at most $n$, and at $x_k$ only the term $f(x_k)$ is left.",
                ],
            ),
            Point(
                "Shows that it is unique",
                1,
                "The difference of two such polynomials has degree at most $n$ and $n + 1$ zeros, "
                "so it is identically zero.",
            ),
            Point(
                "Finds the error",
                2,
                [
                    r"Let $w(t) = (t - x_0) \cdots (t - x_n)$. Fix an $x$ that is not tabulated, "
                    "and choose $K$ so that $g(t) = f(t) - p(t) - K w(t)$ is zero at $t = x$. Then "
                    "$g$ has $n + 2$ zeros. By Rolle's theorem, used $n + 1$ times, $g^{(n+1)}$ "
                    r"vanishes at some $\xi$ between the least and the greatest of them. As "
                    "$p^{(n+1)} = 0$ and $w^{(n+1)} = (n + 1)!$, this gives $K$, and",
                    _math(r"f(x) - p(x) = \frac{f^{(n+1)}(\xi)}{(n + 1)!}\,w(x)."),
                    "At a tabulated point both sides are zero.",
                ],
            ),
        ],
    )


@written("iterated-derivation", 8, "Why iterated interpolation works")
def iterated_derivation(rng: Random) -> Written:
    return Written(
        "Let $p_{01}(x)$ and $p_{12}(x)$ be the lines through the points in their subscripts. Show "
        "how one linear interpolation between them gives the quadratic through all three points. "
        "How do Aitken's and Neville's schemes differ?",
        [
            Point(
                "Gives the step",
                1,
                [_math(r"p_{012}(x) = \frac{(x_2 - x)p_{01}(x) - (x_0 - x)p_{12}(x)}{x_2 - x_0}.")],
            ),
            Point(
                "Shows that it is the quadratic",
                2,
                "Its degree is at most $2$. At $x_0$ it is $p_{01}(x_0) = y_0$, and at $x_2$ it is "
                "$p_{12}(x_2) = y_2$. At $x_1$ both lines give $y_1$, and their weights add up to "
                "$1$. Only one polynomial of degree at most $2$ takes these three values.",
            ),
            Point(
                "Compares the schemes",
                1,
                "Aitken pairs the top entry of a column with each one below it: $p_{01}, p_{02}, "
                "p_{03}$, then $p_{012}, p_{013}$. Neville pairs neighbours: $p_{01}, p_{12}, "
                "p_{23}$, then $p_{012}, p_{123}$. Both end at the same $p_{0123}$.",
            ),
        ],
    )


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
                    _math(r"h\int_0^1 (y_0 + u\Delta y_0)\,du = \frac{h}{2}(y_0 + y_1)."),
                    "Each inner ordinate belongs to two strips, so adding them all gives",
                    _math(r"T = \frac{h}{2}[y_0 + 2(y_1 + \cdots + y_{n-1}) + y_n]."),
                ],
            ),
            Point(
                "Finds the error on one strip",
                1,
                [
                    "The function minus its chord is $h^2 u(u - 1)/2$ times a value of $f''$. As "
                    "$u(u - 1)$ keeps one sign, the mean value theorem for integrals gives",
                    _math(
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
                    _math(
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
                    _math(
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
                    _math(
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
                    "Put $x = x_0 + uh$, and stop at the third difference. From $u = 0$ to $3$, "
                    "the coefficients $1$, $u$, $u(u - 1)/2$ and $u(u - 1)(u - 2)/6$ integrate to",
                    _math(
                        r"h\left[3y_0 + \frac{9}{2}\Delta y_0 + \frac{9}{4}\Delta^2 y_0 + "
                        r"\frac{3}{8}\Delta^3 y_0\right]."
                    ),
                ],
            ),
            Point(
                "Writes it in ordinates",
                1,
                r"With $\Delta y_0 = y_1 - y_0$, $\Delta^2 y_0 = y_2 - 2y_1 + y_0$ and "
                r"$\Delta^3 y_0 = y_3 - 3y_2 + 3y_1 - y_0$, this is "
                r"$\frac{3h}{8}(y_0 + 3y_1 + 3y_2 + y_3)$.",
            ),
        ],
    )
