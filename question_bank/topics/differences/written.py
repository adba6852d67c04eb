"""Written questions on differences and their operators."""

from random import Random

from question_bank.authoring.template import Point, Written, displayed, written
from question_bank.maths.formulas import combination


@written("operators-defined", 4, "The operators in terms of E", "short")
def operators_defined(rng: Random) -> Written:
    return Written(
        r"Define the operators $E$, $\Delta$, $\nabla$, $\delta$ and $\mu$ for a step $h$, and "
        "express the last four in terms of $E$.",
        [
            Point(
                "Defines the shift",
                1,
                "$Ef(x) = f(x + h)$, and more generally $E^k f(x) = f(x + kh)$ for any real $k$.",
            ),
            Point(
                "Gives the forward and backward differences",
                1,
                r"$\Delta f(x) = f(x + h) - f(x)$, so $\Delta = E - 1$. "
                r"$\nabla f(x) = f(x) - f(x - h)$, so $\nabla = 1 - E^{-1}$.",
            ),
            Point(
                "Gives the central difference and the mean",
                2,
                r"$\delta f(x) = f(x + h/2) - f(x - h/2)$, so $\delta = E^{1/2} - E^{-1/2}$. "
                r"$\mu f(x)$ is the mean of the same two values, so "
                r"$\mu = (E^{1/2} + E^{-1/2})/2$.",
            ),
        ],
    )


@written("forward-backward-identities", 4, "Identities in Δ and ∇", "short")
def forward_backward_identities(rng: Random) -> Written:
    return Written(
        r"Prove that $\Delta - \nabla = \Delta\nabla$ and that $\mu\delta = (\Delta + \nabla)/2$.",
        [
            Point(
                "Proves the first",
                1,
                [
                    r"Put $\Delta = E - 1$ and $\nabla = 1 - E^{-1}$. Then",
                    displayed(
                        r"\Delta\nabla &= (E - 1)(1 - E^{-1}) = E - 2 + E^{-1}",
                        r"&= (E - 1) - (1 - E^{-1}) = \Delta - \nabla.",
                    ),
                ],
            ),
            Point(
                "Proves the second",
                1,
                [
                    r"Put $\mu$ and $\delta$ in terms of $E$ too. Then",
                    displayed(
                        r"\mu\delta &= (E^{1/2} + E^{-1/2})(E^{1/2} - E^{-1/2})/2 = (E - E^{-1})/2",
                        r"&= ((E - 1) + (1 - E^{-1}))/2 = (\Delta + \nabla)/2.",
                    ),
                ],
            ),
        ],
    )


@written("central-identities", 4, "Identities in δ and μ")
def central_identities(rng: Random) -> Written:
    return Written(
        r"Prove that $\mu^2 = 1 + \delta^2/4$. Deduce that $1 + \delta^2\mu^2 = "
        r"(1 + \delta^2/2)^2$, and show that $\Delta = \delta^2/2 + \mu\delta$.",
        [
            Point(
                r"Finds $\mu^2$",
                2,
                [
                    r"Square $\delta = E^{1/2} - E^{-1/2}$ and $\mu = (E^{1/2} + E^{-1/2})/2$:",
                    displayed(
                        r"\delta^2 &= E - 2 + E^{-1},",
                        r"\mu^2 &= (E + 2 + E^{-1})/4 = (\delta^2 + 4)/4 = 1 + \delta^2/4.",
                    ),
                ],
            ),
            Point(
                "Deduces the second identity",
                1,
                [
                    displayed(
                        r"1 + \delta^2\mu^2 &= 1 + \delta^2(1 + \delta^2/4)",
                        r"&= 1 + \delta^2 + \delta^4/4 = (1 + \delta^2/2)^2.",
                    )
                ],
            ),
            Point(
                r"Obtains $\Delta$",
                2,
                [
                    r"By the difference of two squares, $\mu\delta = (E - E^{-1})/2$. So",
                    displayed(
                        r"\delta^2/2 + \mu\delta &= (E - 2 + E^{-1})/2 + (E - E^{-1})/2",
                        r"&= E - 1 = \Delta.",
                    ),
                ],
            ),
        ],
    )


@written("shift-and-derivative", 4, "The shift and the derivative")
def shift_and_derivative(rng: Random) -> Written:
    return Written(
        r"With $D = d/dx$, show that $E = e^{hD}$. Deduce that $hD = \ln(1 + \Delta) = "
        r"-\ln(1 - \nabla)$, and that $\sinh(hD) = \mu\delta$.",
        [
            Point(
                "Uses Taylor's series",
                2,
                [
                    "For a function that is the sum of its Taylor series,",
                    displayed(
                        r"Ef(x) &= f(x + h) = f(x) + hf'(x) + \frac{h^2}{2!}f''(x) + \cdots",
                        r"&= \left(1 + hD + \frac{h^2D^2}{2!} + \cdots\right)f(x) = e^{hD}f(x).",
                    ),
                ],
            ),
            Point(
                "Takes logarithms",
                2,
                r"So $hD = \ln E$. As $E = 1 + \Delta$, this is $\ln(1 + \Delta)$. As "
                r"$E^{-1} = 1 - \nabla$, it is also $-\ln(1 - \nabla)$. Each logarithm stands for "
                "its power series.",
            ),
            Point(
                r"Obtains $\mu\delta$",
                1,
                [displayed(r"\sinh(hD) = (e^{hD} - e^{-hD})/2 = (E - E^{-1})/2 = \mu\delta.")],
            ),
        ],
    )


@written("separation-of-symbols", 4, "Separation of symbols in a finite sum")
def separation_of_symbols(rng: Random) -> Written:
    return Written(
        [
            "By separation of symbols, with a step of $1$, prove that",
            displayed(
                r"u_x = u_{x-1} + \Delta u_{x-2} + \cdots + \Delta^{n-1} u_{x-n} "
                r"+ \Delta^n u_{x-n}."
            ),
        ],
        [
            Point(
                "Separates the symbols",
                2,
                [
                    r"As $u_{x-k} = E^{-k}u_x$ and $\Delta E^{-1} = \nabla$, the first $n$ terms "
                    "on the right add up to",
                    displayed(r"E^{-1}(1 + \nabla + \cdots + \nabla^{n-1})u_x."),
                ],
            ),
            Point(
                "Sums the geometric series",
                2,
                [
                    r"Now $E^{-1} = 1 - \nabla$, so this is",
                    displayed(
                        r"(1 - \nabla)(1 + \nabla + \cdots + \nabla^{n-1})u_x = (1 - \nabla^n)u_x."
                    ),
                ],
            ),
            Point(
                "Concludes",
                1,
                r"The last term is $\Delta^n E^{-n}u_x = \nabla^n u_x$. Adding it leaves $u_x$.",
            ),
        ],
    )


@written("separation-in-series", 4, "Separation of symbols in two series", "long")
def separation_in_series(rng: Random) -> Written:
    return Written(
        [
            "Treating the series formally, prove by separation of symbols that",
            displayed(
                r"\sum_{k=0}^{\infty} \frac{t^k}{k!} u_k &= "
                r"e^t \sum_{k=0}^{\infty} \frac{t^k}{k!} \Delta^k u_0,",
                r"\sum_{k=0}^{\infty} t^k u_k &= "
                r"\sum_{k=0}^{\infty} \frac{t^k}{(1 - t)^{k+1}} \Delta^k u_0.",
            ),
            "Hence sum each series on the left when $u_k = (k + 1)^2$, taking $|t| < 1$.",
        ],
        [
            Point(
                "Proves the first",
                3,
                [
                    r"Put $u_k = E^k u_0$ and $E = 1 + \Delta$. Then",
                    displayed(
                        r"\sum_{k=0}^{\infty} \frac{(tE)^k}{k!} u_0 = e^{tE}u_0 "
                        r"= e^t e^{t\Delta}u_0 "
                        r"= e^t \sum_{k=0}^{\infty} \frac{t^k}{k!} \Delta^k u_0."
                    ),
                ],
            ),
            Point(
                "Proves the second",
                4,
                [
                    "The left side is a geometric series in $tE$, and so",
                    displayed(
                        r"\sum_{k=0}^{\infty} (tE)^k u_0 &= (1 - tE)^{-1}u_0 "
                        r"= (1 - t - t\Delta)^{-1}u_0",
                        r"&= \frac{1}{1 - t}\left(1 - \frac{t\Delta}{1 - t}\right)^{-1}u_0",
                        r"&= \sum_{k=0}^{\infty} \frac{t^k}{(1 - t)^{k+1}} \Delta^k u_0.",
                    ),
                ],
            ),
            Point(
                "Sums both series",
                3,
                [
                    r"The values $1, 4, 9, 16, \ldots$ give $u_0 = 1$, $\Delta u_0 = 3$ and "
                    r"$\Delta^2 u_0 = 2$, and higher differences are zero. So the first sum is "
                    "$e^t(1 + 3t + t^2)$, and the second is",
                    displayed(
                        r"\frac{1}{1 - t} + \frac{3t}{(1 - t)^2} + \frac{2t^2}{(1 - t)^3} "
                        r"= \frac{1 + t}{(1 - t)^3}."
                    ),
                ],
            ),
        ],
    )


@written("difference-of-product", 4, "The difference of a product", "short")
def difference_of_product(rng: Random) -> Written:
    a = rng.randint(2, 7)
    return Written(
        r"Prove that $\Delta(f(x)g(x)) = f(x + h)\Delta g(x) + g(x)\Delta f(x)$. Hence find "
        rf"$\Delta(x \cdot {a}^x)$ when $h = 1$.",
        [
            Point(
                "Proves the rule",
                2,
                [
                    "Subtract and add $f(x + h)g(x)$:",
                    displayed(
                        r"\Delta(f(x)g(x)) &= f(x + h)g(x + h) - f(x)g(x)",
                        "&= f(x + h)(g(x + h) - g(x)) + g(x)(f(x + h) - f(x))",
                        r"&= f(x + h)\Delta g(x) + g(x)\Delta f(x).",
                    ),
                ],
            ),
            Point(
                "Applies it",
                1,
                rf"Take $f(x) = x$ and $g(x) = {a}^x$. Then $\Delta f(x) = 1$ and $\Delta g(x) = "
                rf"({a} - 1){a}^x$, so the difference is "
                rf"$({combination([str(a - 1), str(a)], ['x', ''])}){a}^x$.",
            ),
        ],
    )


@written("difference-of-quotient", 4, "The difference of a quotient", "short")
def difference_of_quotient(rng: Random) -> Written:
    a = rng.randint(1, 7)
    return Written(
        r"Obtain a formula for $\Delta(f(x)/g(x))$ in terms of $\Delta f(x)$ and $\Delta g(x)$. "
        rf"Hence find $\Delta(x/(x + {a}))$ when $h = 1$.",
        [
            Point(
                "Obtains the rule",
                2,
                [
                    "Use a common denominator, then subtract and add $f(x)g(x)$ above the line:",
                    displayed(
                        r"\Delta\frac{f(x)}{g(x)} &= "
                        r"\frac{f(x + h)g(x) - f(x)g(x + h)}{g(x)g(x + h)}",
                        r"&= \frac{g(x)\Delta f(x) - f(x)\Delta g(x)}{g(x)g(x + h)}.",
                    ),
                ],
            ),
            Point(
                "Applies it",
                1,
                [
                    r"Here $\Delta f(x) = \Delta g(x) = 1$, so the difference is",
                    displayed(
                        rf"\frac{{(x + {a}) - x}}{{(x + {a})(x + {a + 1})}} = "
                        rf"\frac{{{a}}}{{(x + {a})(x + {a + 1})}}."
                    ),
                ],
            ),
        ],
    )


@written("constant-differences", 4, "The differences of a polynomial of degree n")
def constant_differences(rng: Random) -> Written:
    a, b, c = rng.sample(range(2, 6), 3)
    return Written(
        "Prove that the $n$th differences of a polynomial of degree $n$ are constant, and that "
        rf"higher ones are zero. Hence find $\Delta^6((1 - {a}x)(1 - {b}x^2)(1 - {c}x^3))$ when "
        "$h = 1$.",
        [
            Point(
                "Shows that a difference lowers the degree",
                2,
                [
                    "Let $f(x)$ have leading term $ax^n$. By the binomial theorem",
                    displayed(r"\Delta x^k = (x + h)^k - x^k = khx^{k-1} + \cdots + h^k."),
                    r"So $\Delta f(x)$ has degree $n - 1$ and leading term $anhx^{n-1}$.",
                ],
            ),
            Point(
                "Repeats the step",
                2,
                r"In the same way $\Delta^2 f(x)$ has leading term $an(n - 1)h^2x^{n-2}$. After "
                r"$n$ steps only the constant $a \, n! \, h^n$ is left. The difference of a "
                "constant is zero, and so is every later difference.",
            ),
            Point(
                "Applies it",
                1,
                f"The product has degree $6$ and leading coefficient ${-a * b * c}$, so its sixth "
                rf"difference is ${-a * b * c} \times 6! = {-720 * a * b * c}$.",
            ),
        ],
    )
