"""Written questions on derivatives from a table."""

from random import Random

from question_bank.authoring.template import Point, Text, Written, displayed, written


@written("derive-forward-derivatives", 9, "Derivatives from Newton's forward formula")
def derive_forward_derivatives(rng: Random) -> Written:
    start: Text = [
        r"With $x = x_0 + ph$, so that $dp/dx = 1/h$, Newton's formula multiplied out is",
        displayed(
            r"y &= y_0 + p \Delta y_0 + \frac{p^2 - p}{2} \Delta^2 y_0"
            r" + \frac{p^3 - 3p^2 + 2p}{6} \Delta^3 y_0",
            r"&\quad + \frac{p^4 - 6p^3 + 11p^2 - 6p}{24} \Delta^4 y_0 + \cdots",
        ),
    ]
    anywhere: Text = [
        "By the chain rule, each differentiation brings a factor $1/h$:",
        displayed(
            r"h y' &= \Delta y_0 + \frac{2p - 1}{2} \Delta^2 y_0 + \frac{3p^2 - 6p + 2}{6}"
            r" \Delta^3 y_0 + \frac{2p^3 - 9p^2 + 11p - 3}{12} \Delta^4 y_0 + \cdots",
            r"h^2 y'' &= \Delta^2 y_0 + (p - 1) \Delta^3 y_0"
            r" + \frac{6p^2 - 18p + 11}{12} \Delta^4 y_0 + \cdots",
        ),
    ]
    at_origin: Text = [
        "At $x = x_0$ we have $p = 0$, so",
        displayed(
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
        displayed(
            r"y'(x_n) = \frac{1}{h} \left(\nabla + \frac{1}{2} \nabla^2 + \frac{1}{3} \nabla^3"
            r" + \frac{1}{4} \nabla^4 + \cdots\right) y_n."
        ),
    ]
    second: Text = [
        r"Square the series. The coefficient of $\nabla^4$ is $\frac{1}{4} + \frac{2}{3}$, so",
        displayed(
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
