"""Written questions that derive the formulas for interpolation and differentiation."""

from random import Random

from question_bank.authoring.template import Point, Text, Written, written
from question_bank.records.content import Formula

NEWTON_FORWARD = (
    r"y = y_0 + p \Delta y_0 + \frac{p(p - 1)}{2!} \Delta^2 y_0"
    r" + \frac{p(p - 1)(p - 2)}{3!} \Delta^3 y_0 + \cdots"
)
GAUSS_FORWARD = (
    r"y &= y_0 + p \Delta y_0 + \frac{p(p - 1)}{2!} \Delta^2 y_{-1}"
    r" + \frac{(p + 1)p(p - 1)}{3!} \Delta^3 y_{-1}",
    r"&\quad + \frac{(p + 1)p(p - 1)(p - 2)}{4!} \Delta^4 y_{-2} + \cdots",
)


def _shown(*lines: str) -> Formula:
    return Formula(lines)


@written("derive-newton-forward", 5, "Deriving Newton's forward formula")
def derive_newton_forward(rng: Random) -> Written:
    form: Text = [
        r"Let $x_i = x_0 + ih$. Any polynomial of degree $n$ or less can be written as",
        _shown(
            r"y &= a_0 + a_1 (x - x_0) + a_2 (x - x_0)(x - x_1) + \cdots",
            r"&\quad + a_n (x - x_0)(x - x_1) \cdots (x - x_{n-1}).",
        ),
    ]
    coefficients: Text = [
        r"Write $u_k$ for the product of $k$ brackets. Then $\Delta u_k = kh u_{k-1}$, and "
        r"$u_k(x_0) = 0$ for $k \ge 1$. So on differencing $k$ times and putting $x = x_0$, only "
        r"the term in $a_k$ is left. The polynomial takes the values $y_i$, so",
        _shown(r"\Delta^k y_0 = a_k \, k! \, h^k, \qquad a_k = \frac{\Delta^k y_0}{k! \, h^k}."),
    ]
    formula: Text = [
        r"Put $x = x_0 + ph$. Then $x - x_i = (p - i)h$, the powers of $h$ cancel, and",
        _shown(NEWTON_FORWARD),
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
        _shown(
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
        _shown(
            r"y = y_0 + p \Delta y_0 + \binom{p}{2} \Delta^2 y_0 + \binom{p}{3} \Delta^3 y_0"
            r" + \binom{p}{4} \Delta^4 y_0 + \cdots"
        ),
        r"We use $\Delta^k y_i = \Delta^k y_{i-1} + \Delta^{k+1} y_{i-1}$ and "
        r"$\binom{p}{k} + \binom{p}{k+1} = \binom{p+1}{k+1}$.",
    ]
    forward: Text = [
        "Move every difference from the second onwards back one place:",
        _shown(
            r"y = y_0 + p \Delta y_0 + \binom{p}{2} \Delta^2 y_{-1}"
            r" + \binom{p+1}{3} \Delta^3 y_{-1} + \binom{p+1}{4} \Delta^4 y_{-1} + \cdots"
        ),
        "Do the same again from the fourth onwards. This is Gauss's forward formula:",
        _shown(*GAUSS_FORWARD),
    ]
    backward: Text = [
        r"In it put $\Delta y_0 = \Delta y_{-1} + \Delta^2 y_{-1}$ and "
        r"$\Delta^3 y_{-1} = \Delta^3 y_{-2} + \Delta^4 y_{-2}$. This is Gauss's backward formula:",
        _shown(
            r"y &= y_0 + p \Delta y_{-1} + \frac{(p + 1)p}{2!} \Delta^2 y_{-1}"
            r" + \frac{(p + 1)p(p - 1)}{3!} \Delta^3 y_{-2}",
            r"&\quad + \frac{(p + 2)(p + 1)p(p - 1)}{4!} \Delta^4 y_{-2} + \cdots",
        ),
    ]
    mean: Text = [
        "Take the mean of the two. The odd terms share their coefficients, and the even terms "
        "their differences. This is Stirling's formula:",
        _shown(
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
        _shown(
            r"y &= (1 - p) y_0 - \binom{p}{3} \Delta^2 y_{-1} - \binom{p+1}{5} \Delta^4 y_{-2}"
            r" - \cdots",
            r"&\quad + p y_1 + \binom{p+1}{3} \Delta^2 y_0 + \binom{p+2}{5} \Delta^4 y_{-1}"
            r" + \cdots",
        ),
    ]
    formula: Text = [
        r"With $q = 1 - p$ we have $-\binom{p}{3} = \binom{q+1}{3}$ and "
        r"$-\binom{p+1}{5} = \binom{q+2}{5}$. So",
        _shown(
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
            Point("States Gauss's formula", 1, ["With $p = (x - x_0)/h$,", _shown(*GAUSS_FORWARD)]),
            Point("Removes the odd differences", 2, removal),
            Point("Reaches Everett's formula", 1, formula),
        ],
    )


@written("derive-forward-derivatives", 9, "Derivatives from Newton's forward formula")
def derive_forward_derivatives(rng: Random) -> Written:
    start: Text = [
        r"With $x = x_0 + ph$, so that $dp/dx = 1/h$, Newton's formula multiplied out is",
        _shown(
            r"y &= y_0 + p \Delta y_0 + \frac{p^2 - p}{2} \Delta^2 y_0"
            r" + \frac{p^3 - 3p^2 + 2p}{6} \Delta^3 y_0",
            r"&\quad + \frac{p^4 - 6p^3 + 11p^2 - 6p}{24} \Delta^4 y_0 + \cdots",
        ),
    ]
    anywhere: Text = [
        "By the chain rule, each differentiation brings a factor $1/h$:",
        _shown(
            r"h y' &= \Delta y_0 + \frac{2p - 1}{2} \Delta^2 y_0 + \frac{3p^2 - 6p + 2}{6}"
            r" \Delta^3 y_0 + \frac{2p^3 - 9p^2 + 11p - 3}{12} \Delta^4 y_0 + \cdots",
            r"h^2 y'' &= \Delta^2 y_0 + (p - 1) \Delta^3 y_0"
            r" + \frac{6p^2 - 18p + 11}{12} \Delta^4 y_0 + \cdots",
        ),
    ]
    at_origin: Text = [
        "At $x = x_0$ we have $p = 0$, so",
        _shown(
            r"y'(x_0) &= \frac{1}{h} \left(\Delta y_0 - \frac{1}{2} \Delta^2 y_0"
            r" + \frac{1}{3} \Delta^3 y_0 - \frac{1}{4} \Delta^4 y_0 + \cdots\right),",
            r"y''(x_0) &= \frac{1}{h^2} \left(\Delta^2 y_0 - \Delta^3 y_0"
            r" + \frac{11}{12} \Delta^4 y_0 - \cdots\right).",
        ),
    ]
    return Written(
        "From Newton's forward formula obtain expressions for $y'$ and $y''$ at any point, as far "
        "as fourth differences. Deduce their values at $x = x_0$.",
        [
            Point("States the formula in terms of $p$", 1, start),
            Point("Differentiates twice", 2, anywhere),
            Point("Puts $p = 0$", 1, at_origin),
        ],
    )


@written("derive-backward-derivatives", 9, "Derivatives at the end of a table", "short")
def derive_backward_derivatives(rng: Random) -> Written:
    first: Text = [
        r"Since $E^{-1} = 1 - \nabla$, we have $hD = \ln E = -\ln(1 - \nabla)$. Expanding,",
        _shown(
            r"y'(x_n) = \frac{1}{h} \left(\nabla + \frac{1}{2} \nabla^2 + \frac{1}{3} \nabla^3"
            r" + \frac{1}{4} \nabla^4 + \cdots\right) y_n."
        ),
    ]
    second: Text = [
        r"Square the series. The coefficient of $\nabla^4$ is $\frac{1}{4} + \frac{2}{3}$, so",
        _shown(
            r"y''(x_n) = \frac{1}{h^2} \left(\nabla^2 + \nabla^3 + \frac{11}{12} \nabla^4"
            r" + \cdots\right) y_n."
        ),
    ]
    return Written(
        "Given that $E = e^{hD}$, express $y'(x_n)$ and $y''(x_n)$ in backward differences, as far "
        "as the fourth.",
        [
            Point("Obtains the first derivative", 1, first),
            Point("Obtains the second derivative", 1, second),
        ],
    )
