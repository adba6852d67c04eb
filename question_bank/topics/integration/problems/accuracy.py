"""Chapter 10: the degree of precision, and the strips needed for an accuracy."""

from fractions import Fraction
from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.mistakes import DEGREES
from question_bank.authoring.template import Ask, Problem, displayed, problem
from question_bank.maths.numbers import decimal
from question_bank.topics.integration.families import Integral
from question_bank.topics.integration.methods import precision
from question_bank.topics.integration.methods import strips_needed as by
from question_bank.topics.interpolation.families.smooth import smooth
from question_bank.topics.interpolation.methods.errors import ERROR_REVERSED
from question_bank.topics.interpolation.methods.largest_derivative import M_MISTAKES, primed


@problem("degree-of-precision", 10, "A formula's weights, and its degree of precision")
def degree_of_precision(rng: Random) -> Problem:
    a, width = rng.randint(-5, 4), rng.randint(2, 6)
    if rng.random() < 0.25:  # symmetry gains a degree
        reach = rng.randint(1, width)
        x = [a + Fraction(width + side * reach, 2) for side in (-1, 0, 1)]
    else:
        parts = 2 if width < 4 else 1
        x = [a + Fraction(n, parts) for n in sorted(rng.sample(range(parts * width + 1), 3))]
    terms = " + ".join(f"c_{i} f({decimal(node)})" for i, node in enumerate(x))
    return Problem(
        [
            "The quadrature formula",
            displayed(f"\\int_{{{a}}}^{{{a + width}}} f(x)\\,dx \\approx {terms}"),
            "is to be exact for $f(x) = 1$, $x$ and $x^2$. Find the integrals $I_0$, $I_1$ and "
            "$I_2$ of these, and hence the weights. Find the formula's degree of precision, and "
            "its error (the integral minus the formula's value) for the lowest power of $x$ for "
            "which it is not exact.",
        ],
        precision.degree_of_precision,
        {"a": a, "b": a + width, "x": x},
        (
            Ask("integrals", "Integrals", 2, grid=across("I_0", "I_1", "I_2")),
            Ask("weights", "Weights", 2, grid=across("c_0", "c_1", "c_2")),
            Ask("degree", "Degree of precision"),
            Ask("error", "Error"),
        ),
        decimals=None,
        mistakes=(precision.POWER_NOT_DIVIDED, precision.FIRST_FAILURE, ERROR_REVERSED),
    )


@problem("trapezoid-accuracy", 10, "The strips that the trapezoidal rule needs", "short")
def trapezoid_accuracy(rng: Random) -> Problem:
    return _strips(rng, "trapezoid", rng.choice((2, 3, 3)))


@problem("simpson-accuracy", 10, "The strips that Simpson's rule needs", "short")
def simpson_accuracy(rng: Random) -> Problem:
    return _strips(rng, "simpson", rng.choice((4, 5, 6)))


def _strips(rng: Random, rule: str, places: int) -> Problem:
    (f, _), a, term = smooth(rng), rng.choice((0.5, 1, 1, 1.5, 2)), by.ERROR_TERMS[rule]
    b, digit = a + rng.choice((0.5, 1, 1.5, 2)), rng.choice((1, 2, 5))
    times = f"{digit} \\times " * (digit > 1)
    return Problem(
        [
            f"This integral is to be found by {term.title}, with equal strips.",
            Integral(f, a, b, 0).block,
            f"Call the integrand $f$. Find $M$, the greatest value of $|{primed(term.power)}(x)|$ "
            f"on $[{decimal(a)}, {decimal(b)}]$. Hence find the spacing $h$ of the ordinates at "
            f"which the error bound equals ${times}10^{{-{places}}}$, keeping every figure of "
            f"$h^{term.power}$ until you take its root. Find the least number $n$ of strips that "
            "the rule needs for this accuracy.",
        ],
        by.strips_needed,
        {"f": f, "a": a, "b": b, "tolerance": Fraction(digit, 10**places), "rule": rule},
        (
            Ask(f"{rule}_largest", "$M$"),
            Ask(f"{rule}_h", "$h$"),
            Ask(f"{rule}_n", "$n$", strict=True),
        ),
        mistakes=(*M_MISTAKES, by.ROUNDED_DOWN, by.ODD_FOR_SIMPSON, by.WIDTH_ONCE_TOO_FEW, DEGREES),
    )
