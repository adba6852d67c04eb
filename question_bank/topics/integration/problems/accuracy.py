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
from question_bank.topics.interpolation.methods.largest_derivative import M_MISTAKES


@problem("degree-of-precision", 10, "A formula's weights, and its degree of precision")
def degree_of_precision(rng: Random) -> Problem:
    a, width = rng.randint(-4, 2), rng.randint(2, 6)
    if rng.random() < 0.3:  # symmetry gains a degree
        reach = rng.randint(1, width)
        x = [a + Fraction(width + side * reach, 2) for side in (-1, 0, 1)]
    else:
        x = [Fraction(a + n) for n in sorted(rng.sample(range(width + 1), 3))]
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
            Ask("integrals", "Integrals", grid=across("I_0", "I_1", "I_2")),
            Ask("weights", "Weights", 3, grid=across("c_0", "c_1", "c_2")),
            Ask("degree", "Degree of precision"),
            Ask("error", "Error"),
        ),
        decimals=None,
        mistakes=(precision.POWER_NOT_DIVIDED, precision.FIRST_FAILURE, ERROR_REVERSED),
    )


@problem("strips-for-accuracy", 10, "The strips that two rules need for an accuracy")
def strips_for_accuracy(rng: Random) -> Problem:
    (f, _), a, places = smooth(rng), rng.choice((0.5, 1, 1, 1.5, 2)), rng.choice((3, 3, 4))
    b, digit = a + rng.choice((0.5, 1, 1.5, 2)), rng.choice((1, 2, 5))
    times = f"{digit} \\times " * (digit > 1)
    return Problem(
        [
            "Let $f$ be the integrand of",
            Integral(f, a, b, 0).block,
            "Find $M_2$ and $M_4$, the greatest values of $|f''(x)|$ and $|f^{(4)}(x)|$ on "
            f"$[{decimal(a)}, {decimal(b)}]$. Hence find the least number $n$ of equal strips, "
            f"each of width ${decimal(b - a)}/n$, for which the error bound is at most "
            f"${times}10^{{-{places}}}$: first for the composite trapezoidal rule, and then for "
            "the composite Simpson's one-third rule.",
        ],
        by.strips_needed,
        {"f": f, "a": a, "b": b, "tolerance": Fraction(digit, 10**places)},
        (
            Ask("trapezoid_largest", "$M_2$"),
            Ask("trapezoid_n", "$n$, trapezoidal", strict=True),
            Ask("simpson_largest", "$M_4$"),
            Ask("simpson_n", "$n$, Simpson's", strict=True),
        ),
        mistakes=(*M_MISTAKES, by.ROUNDED_DOWN, by.ODD_FOR_SIMPSON, by.WIDTH_ONCE_TOO_FEW, DEGREES),
    )
