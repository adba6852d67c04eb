"""The degree of precision of a quadrature formula, and the weights that make it highest."""

from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import MethodError
from question_bank.topics.integration.methods.quadrature import check_limits
from question_bank.topics.interpolation.methods.errors import ERROR_REVERSED
from question_bank.topics.interpolation.methods.uneven_points import is_tidy

MOST_NODES = 8

FIRST_FAILURE = Mistake(
    "the first power that fails",
    "This is the first power for which the formula fails. The degree of precision is one less.",
)
POWER_NOT_DIVIDED = Mistake(
    "the integral's divisor left out",
    "You did not divide by the new power. The integral of xᵏ is xᵏ⁺¹ divided by k + 1.",
)


class Precision(NamedTuple):
    weights: list[Fraction]
    integrals: list[Fraction]  # of 1, x, x², ..., up to the first that the formula misses
    sums: list[Fraction]
    degree: int
    error: Fraction


@method("degree-of-precision", "The degree of precision of a quadrature formula", exact=True)
def degree_of_precision(
    hand: Hand, a: Fraction, b: Fraction, x: list[Fraction], weights: list[Fraction] | None = None
) -> Precision:
    """With no weights, it first finds those that make the degree as high as it can be."""
    check_limits(a, b)
    if len(set(x)) < len(x) or len(x) > MOST_NODES or len(weights or x) != len(x):
        raise MethodError(f"Give up to {MOST_NODES} different nodes x, and one weight for each.")

    def integral(k: int) -> Fraction:
        return (b ** (k + 1) - a ** (k + 1)) / (1 if hand.makes(POWER_NOT_DIVIDED) else k + 1)

    integrals: list[Fraction] = []
    if weights is None:
        integrals = hand.keep("integrals", [integral(k) for k in range(len(x))])
        weights = hand.keep("weights", [_weight(node, x, integrals) for node in x])
        hand.fair(all(weights), "a weight is zero")
    sums = list(integrals)
    for k in range(len(integrals), 2 * len(x) + 1):  # no formula can be exact for the last of these
        terms = [w * node**k for w, node in zip(weights, x, strict=True)]
        integrals.append(integral(k))
        sums.append(sum(terms, Fraction(0)))
        # A node such as 1/√3 is held to 16 figures, and then equal is only nearly equal.
        slack = any(map(numbers.is_long, (a, b, *x, *weights))) * sum(map(abs, terms)) / 10**13
        if abs(integrals[k] - sums[k]) > slack:
            break
    degree = hand.keep("degree", k if hand.makes(FIRST_FAILURE) else k - 1)
    error = (integrals[k] - sums[k]) * (-1 if hand.makes(ERROR_REVERSED) else 1)
    return Precision(weights, integrals, sums, degree, hand.keep("error", error))


def _weight(node: Fraction, x: list[Fraction], integrals: list[Fraction]) -> Fraction:
    """The integral of Lagrange's coefficient for this node."""
    others = Polynomial.from_roots(other for other in x if other != node)
    return sum((others[k] * each for k, each in enumerate(integrals)), Fraction(0)) / others(node)


def _shown(value: Fraction) -> str:
    return (
        numbers.exact(value)
        if is_tidy(value) or not numbers.is_long(value)
        else numbers.decimal(value, 6)
    )


@degree_of_precision.explained
def explain_precision(
    page: Page,
    found: Precision,
    a: Fraction,
    b: Fraction,
    x: list[Fraction],
    weights: list[Fraction] | None,
) -> None:
    def integrated(k: int) -> str:
        ends = (formulas.power(_base(end), k + 1) for end in (b, a))
        rise = " - ".join(ends)
        return (f"\\frac{{{rise}}}{{{k + 1}}}" if k else rise) + f" = {_shown(found.integrals[k])}"

    limits, first = f"\\int_{{{_shown(a)}}}^{{{_shown(b)}}}", 0 if weights else len(x)
    if weights is None:
        names = [f"c_{i}" for i in range(len(x))]
        page.say(
            f"For each $k$ from $0$ to ${first - 1}$, we need "
            f"$\\sum c_i x_i^k = {limits} x^k\\,dx$:"
        )
        sides = (formulas.combination([_shown(v**k) for v in x], names) for k in range(first))
        page.math(*(f"{side} &= {integrated(k)}" for k, side in enumerate(sides)))
        solved = [
            f"${c} = {numbers.fraction(w)}$" for c, w in zip(names, found.weights, strict=True)
        ]
        _show_elimination(page, x, found.integrals[:first])
        page.say(f"Substituting back gives {formulas.listed(solved)}.")
    page.say("Compare the integral $I$ with the formula's value $Q$, for one power after another.")
    for k in range(first, len(found.sums)):
        terms = (
            formulas.product(map(_shown, (w, v**k))) for w, v in zip(found.weights, x, strict=True)
        )
        page.say(f"For $f(x) = {formulas.power('x', k) or 1}$,")
        page.math(
            f"I &= {integrated(k)},",
            *formulas.sum_lines("Q", terms),
            f"&= {_shown(found.sums[k])}.",
        )
    failing, error = formulas.power("x", found.degree + 1) or 1, _shown(found.error)
    if (fraction := numbers.fraction(found.error)) != error and not numbers.is_long(found.error):
        error += f" = {fraction}"  # as the sheet takes it
    verdict = f"the degree of precision is ${found.degree}$"
    page.conclude(
        f"The formula first fails for ${failing}$, with $I - Q = {error}$. So "
        f"{verdict if found.degree >= 0 else 'it has no degree of precision. Check its weights'}."
    )


def _show_elimination(page: Page, x: list[Fraction], integrals: list[Fraction]) -> None:
    names = [f"c_{i}" for i in range(len(x))]
    rows = [[*(node**k for node in x), integral] for k, integral in enumerate(integrals)]
    for name, node in zip(names, x[:-1], strict=False):
        rows = [[v - node * u for u, v in zip(*pair, strict=True)] for pair in pairwise(rows)]
        if node:
            verb, link = ("subtract", "from") if node > 0 else ("add", "to")
            times = f"${_shown(abs(node))}$ times " * (abs(node) != 1)
            page.say(f"To remove ${name}$, {verb} {times}each equation {link} the next:")
        else:
            page.say(f"After the first, these equations have no ${name}$:")
        page.math(
            *(
                f"{formulas.combination(map(_shown, row[:-1]), names)} &= {_shown(row[-1])}"
                for row in rows
            )
        )


def _base(value: Fraction) -> str:
    shown = _shown(value)
    return formulas.bracketed(shown) if value < 0 or "frac" in shown else shown


degree_of_precision.asked(
    "plain",
    "a=0 b=2 x=0,1,2 weights=1/3,4/3,1/3",
    also="degree-of-accuracy",
    result="degree",
    labels={
        "integrals": ("Integrals of the powers", "I_{@-1}"),
        "weights": ("Weights", "c_{@-1}"),
        "degree": "Degree of precision",
    },
)
