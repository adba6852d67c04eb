"""Written questions on interpolation."""

from random import Random

from question_bank.authoring.template import Point, Text, Written, displayed, written

NEWTON_FORWARD = (
    r"y = y_0 + p \Delta y_0 + \frac{p(p - 1)}{2!} \Delta^2 y_0"
    r" + \frac{p(p - 1)(p - 2)}{3!} \Delta^3 y_0 + \cdots"
)
GAUSS_FORWARD = (
    r"y &= y_0 + p \Delta y_0 + \frac{p(p - 1)}{2!} \Delta^2 y_{-1}"
    r" + \frac{(p + 1)p(p - 1)}{3!} \Delta^3 y_{-1}",
    r"&\quad + \frac{(p + 1)p(p - 1)(p - 2)}{4!} \Delta^4 y_{-2} + \cdots",
)


@written("derive-newton-forward", 5, "Deriving Newton's forward formula")
def derive_newton_forward(rng: Random) -> Written:
    form: Text = [
        r"Let $x_i = x_0 + ih$. Any polynomial of degree $n$ or less can be written as",
        displayed(
            r"y &= a_0 + a_1 (x - x_0) + a_2 (x - x_0)(x - x_1) + \cdots",
            r"&\quad + a_n (x - x_0)(x - x_1) \cdots (x - x_{n-1}).",
        ),
    ]
    coefficients: Text = [
        "It must take the value $y_i$ at $x_i$. Put $x = x_0$, $x_1$ and $x_2$ in turn:",
        displayed(
            r"y_0 &= a_0,",
            r"y_1 &= a_0 + a_1 h, \quad \text{so } a_1 = \frac{y_1 - y_0}{h} = "
            r"\frac{\Delta y_0}{h},",
            r"y_2 &= a_0 + 2h a_1 + 2h^2 a_2, \quad \text{so } a_2 = "
            r"\frac{y_2 - 2y_1 + y_0}{2h^2} = \frac{\Delta^2 y_0}{2! \, h^2}.",
        ),
        "In general, write $u_k$ for the product of $k$ brackets. The products $u_k(x + h)$ and "
        "$u_k(x)$ share the factor $u_{k-1}(x)$, so",
        displayed(r"\Delta u_k = u_{k-1} \, [(x + h - x_0) - (x - x_{k-1})] = kh \, u_{k-1}."),
        r"Also $u_k(x_0) = 0$ for $k \ge 1$. So on differencing $k$ times and putting $x = x_0$, "
        "only the term in $a_k$ is left:",
        displayed(r"\Delta^k y_0 = a_k \, k! \, h^k, \qquad a_k = \frac{\Delta^k y_0}{k! \, h^k}."),
    ]
    formula: Text = [
        r"Put $x = x_0 + ph$. Then $x - x_i = (p - i)h$, the powers of $h$ cancel, and",
        displayed(NEWTON_FORWARD),
        r"The last term is $\frac{p(p - 1) \cdots (p - n + 1)}{n!} \Delta^n y_0$.",
    ]
    return Written(
        r"A function takes the values $y_0, y_1, \ldots, y_n$ at equally spaced points. Derive "
        "Newton's forward difference interpolation formula, and say where it is best used.",
        [
            Point("Chooses the form of the polynomial", 1, form),
            Point("Finds the coefficients", 2, coefficients),
            Point("Changes the variable", 2, formula),
            Point(
                "Says where it is used",
                1,
                "It needs only $y_0$ and later values, so it suits the start of a table.",
            ),
        ],
    )


@written("derive-newton-backward", 6, "Newton's backward formula by operators", "short")
def derive_newton_backward(rng: Random) -> Written:
    shift = (
        r"$\nabla y_n = y_n - y_{n-1} = (1 - E^{-1}) y_n$, so $E = (1 - \nabla)^{-1}$. "
        r"At $x = x_n + ph$, therefore, $y = E^p y_n = (1 - \nabla)^{-p} y_n$."
    )
    expansion: Text = [
        "The binomial series gives",
        displayed(
            r"y = y_n + p \nabla y_n + \frac{p(p + 1)}{2!} \nabla^2 y_n"
            r" + \frac{p(p + 1)(p + 2)}{3!} \nabla^3 y_n + \cdots"
        ),
        r"For a polynomial of degree $n$ the series ends at $\nabla^n y_n$, as all higher "
        "differences are zero.",
    ]
    return Written(
        r"Express the shift operator $E$ in terms of $\nabla$, and hence obtain Newton's backward "
        "difference interpolation formula.",
        [Point("Relates the operators", 1, shift), Point("Expands the power", 1, expansion)],
    )


@written("derive-gauss-and-stirling", 6, "Deriving Gauss's and Stirling's formulas", "long")
def derive_gauss_and_stirling(rng: Random) -> Written:
    start: Text = [
        r"With $p = (x - x_0)/h$ and $\binom{p}{k} = p(p - 1) \cdots (p - k + 1)/k!$, Newton's "
        "forward formula is",
        displayed(
            r"y = y_0 + p \Delta y_0 + \binom{p}{2} \Delta^2 y_0 + \binom{p}{3} \Delta^3 y_0"
            r" + \binom{p}{4} \Delta^4 y_0 + \cdots"
        ),
        r"We use $\Delta^k y_i = \Delta^k y_{i-1} + \Delta^{k+1} y_{i-1}$ and "
        r"$\binom{p}{k} + \binom{p}{k+1} = \binom{p+1}{k+1}$.",
    ]
    forward: Text = [
        "Move every difference from the second onwards back one place:",
        displayed(
            r"y = y_0 + p \Delta y_0 + \binom{p}{2} \Delta^2 y_{-1}"
            r" + \binom{p+1}{3} \Delta^3 y_{-1} + \binom{p+1}{4} \Delta^4 y_{-1} + \cdots"
        ),
        "Do the same again from the fourth onwards. This is Gauss's forward formula:",
        displayed(*GAUSS_FORWARD),
    ]
    backward: Text = [
        r"In it put $\Delta y_0 = \Delta y_{-1} + \Delta^2 y_{-1}$ and "
        r"$\Delta^3 y_{-1} = \Delta^3 y_{-2} + \Delta^4 y_{-2}$. This is Gauss's backward formula:",
        displayed(
            r"y &= y_0 + p \Delta y_{-1} + \frac{(p + 1)p}{2!} \Delta^2 y_{-1}"
            r" + \frac{(p + 1)p(p - 1)}{3!} \Delta^3 y_{-2}",
            r"&\quad + \frac{(p + 2)(p + 1)p(p - 1)}{4!} \Delta^4 y_{-2} + \cdots",
        ),
    ]
    mean: Text = [
        "Take the mean of the two. The odd terms share their coefficients, and the even terms "
        "their differences. This is Stirling's formula:",
        displayed(
            r"y &= y_0 + p \frac{\Delta y_{-1} + \Delta y_0}{2} + \frac{p^2}{2!} \Delta^2 y_{-1}"
            r" + \frac{p(p^2 - 1)}{3!} \cdot \frac{\Delta^3 y_{-2} + \Delta^3 y_{-1}}{2}",
            r"&\quad + \frac{p^2 (p^2 - 1)}{4!} \Delta^4 y_{-2} + \cdots",
        ),
    ]
    return Written(
        "Starting from Newton's forward formula, derive Gauss's forward and backward formulas as "
        "far as fourth differences. Deduce Stirling's formula.",
        [
            Point("States Newton's formula and the relations needed", 1, start),
            Point("Derives the forward formula", 3, forward),
            Point("Derives the backward formula", 2, backward),
            Point("Deduces Stirling's formula", 2, mean),
        ],
    )


@written("derive-everett", 6, "Deriving Everett's formula")
def derive_everett(rng: Random) -> Written:
    removal: Text = [
        r"Write $\binom{r}{k} = r(r - 1) \cdots (r - k + 1)/k!$. The next term of that formula is "
        r"$\binom{p+2}{5} \Delta^5 y_{-2}$. Put $\Delta y_0 = y_1 - y_0$, "
        r"$\Delta^3 y_{-1} = \Delta^2 y_0 - \Delta^2 y_{-1}$ and "
        r"$\Delta^5 y_{-2} = \Delta^4 y_{-1} - \Delta^4 y_{-2}$. As "
        r"$\binom{r}{k} - \binom{r+1}{k+1} = -\binom{r}{k+1}$,",
        displayed(
            r"y &= (1 - p) y_0 - \binom{p}{3} \Delta^2 y_{-1} - \binom{p+1}{5} \Delta^4 y_{-2}"
            r" - \cdots",
            r"&\quad + p y_1 + \binom{p+1}{3} \Delta^2 y_0 + \binom{p+2}{5} \Delta^4 y_{-1}"
            r" + \cdots",
        ),
    ]
    formula: Text = [
        r"With $q = 1 - p$ we have $-\binom{p}{3} = \binom{q+1}{3}$ and "
        r"$-\binom{p+1}{5} = \binom{q+2}{5}$. So",
        displayed(
            r"y &= q y_0 + \frac{q(q^2 - 1)}{3!} \Delta^2 y_{-1}"
            r" + \frac{q(q^2 - 1)(q^2 - 4)}{5!} \Delta^4 y_{-2} + \cdots",
            r"&\quad + p y_1 + \frac{p(p^2 - 1)}{3!} \Delta^2 y_0"
            r" + \frac{p(p^2 - 1)(p^2 - 4)}{5!} \Delta^4 y_{-1} + \cdots",
        ),
    ]
    return Written(
        "State Gauss's forward formula, and derive Everett's formula from it as far as fourth "
        "differences.",
        [
            Point(
                "States Gauss's formula", 1, ["With $p = (x - x_0)/h$,", displayed(*GAUSS_FORWARD)]
            ),
            Point("Removes the odd differences", 2, removal),
            Point("Reaches Everett's formula", 1, formula),
        ],
    )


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
                    displayed(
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
                    displayed(
                        r"\frac{1}{x_2 - x_0}\left(\frac{1}{x_1 - x_2} - \frac{1}{x_1 - x_0}\right)"
                        r" = \frac{1}{(x_1 - x_0)(x_1 - x_2)},"
                    ),
                    "and $y_0$ and $y_2$ each occur once. So $[x_0, x_1, x_2]$ is",
                    displayed(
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
                    displayed(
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
                    displayed(r"f(x) - p(x) = \frac{f^{(n+1)}(\xi)}{(n + 1)!}\,w(x)."),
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
                [
                    displayed(
                        r"p_{012}(x) = \frac{(x_2 - x)p_{01}(x) - (x_0 - x)p_{12}(x)}{x_2 - x_0}."
                    )
                ],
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
