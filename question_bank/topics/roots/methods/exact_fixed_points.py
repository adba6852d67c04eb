"""The fixed points of a rational function, found by algebra, and which of them attract."""

import math
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas
from question_bank.maths.arithmetic import Real
from question_bank.maths.calculus import substitute
from question_bank.maths.expression import Number
from question_bank.maths.function import Function
from question_bank.maths.polynomial import Polynomial, X
from question_bank.maths.rational import NotRational, as_ratio
from question_bank.records.errors import MethodError

SIGNS_OF_FACTORS = Mistake(
    "the signs of the roots reversed",
    "Your signs are reversed. The factor x − a gives the root a, and x + a gives −a.",
)
VALUE_FOR_SLOPE = Mistake(
    "φ for φ′",
    "These are values of φ itself. Differentiate φ, and then put in each fixed point.",
)
_INSTEAD = "Use newton-all on the equation phi = x."


class FixedPoints(NamedTuple):
    equation: Polynomial  # φ(x) = x, cleared of fractions
    factors: list[Polynomial]  # linear, but for a last that may be a quadratic or a constant
    points: list[Real]
    slopes: list[Real]


@method("exact-fixed-points", "Exact fixed points", exact=True)
def exact_fixed_points(hand: Hand, phi: Function) -> FixedPoints:
    """Solve φ(x) = x. Iteration is drawn to a solution at which |φ′| < 1."""
    equation, below = _cleared(phi)
    factors = _factorised(equation)
    roots = {root for factor in factors for root in _roots(factor) if abs(below(root)) > 1e-12}
    if not roots:
        raise MethodError(f"{phi.text} has no real fixed point: it is never equal to x.")
    sign = -1 if hand.makes(SIGNS_OF_FACTORS) else 1
    points: list[Real] = hand.keep("points", sorted(sign * root for root in roots), exact=True)
    derivative = Function(hand.keep("derivative", phi.derivative().expression))
    slope = phi if hand.makes(VALUE_FOR_SLOPE) else derivative
    slopes = hand.keep("slopes", [exactly(slope, point) for point in points], exact=True)
    return FixedPoints(equation, factors, points, slopes)


def exactly(f: Function, x: Real) -> Real:
    """A fraction where the arithmetic allows, and otherwise a decimal."""
    if not isinstance(x, float):
        with suppress(NotRational, ZeroDivisionError):
            value = as_ratio(substitute(f.expression, x=Number(Fraction(x)))).constant()
            if value is not None:
                return value
    return f(float(x))


def _cleared(phi: Function) -> tuple[Polynomial, Polynomial]:
    """The equation in the least whole numbers, and the denominator that was cleared."""
    try:
        above, below = (
            sum((X ** len(term) * c for term, c in terms.items()), Polynomial())
            for terms in as_ratio(phi.expression)
        )
    except NotRational:
        raise MethodError(f"{phi.text} is not one polynomial over another. {_INSTEAD}") from None
    equation = above - X * below
    if equation.degree < 0:
        raise MethodError(f"{phi.text} is just x, so every point is a fixed point.")
    common = math.gcd(*map(int, equation.coefficients))
    return equation / (common if equation.coefficients[-1] > 0 else -common), below


def _factorised(rest: Polynomial) -> list[Polynomial]:
    factors = []
    while rest.degree > 0 and (root := _rational_root(rest)) is not None:
        factors.append(X * root.denominator - root.numerator)
        rest = _divided(rest, root) / root.denominator
    if rest.degree > 2:
        raise MethodError(f"{rest.text()} = 0 has no rational root to take out. {_INSTEAD}")
    return [*factors, rest]


def _rational_root(polynomial: Polynomial) -> Fraction | None:
    """Its denominator divides the leading coefficient, so a rough root tells what to try."""
    lead = int(polynomial.coefficients[-1])
    if polynomial.degree > 2:
        from numpy import roots

        rough = roots([float(c / lead) for c in polynomial.coefficients[::-1]]).real.tolist()
    else:
        rough = _roots(polynomial)
    tried = sorted((Fraction(round(root * lead), lead) for root in rough), key=abs)
    return next((root for root in tried if not polynomial(root)), None)


def _divided(polynomial: Polynomial, root: Fraction) -> Polynomial:
    quotient = accumulate(polynomial.coefficients[:0:-1], lambda total, c: total * root + c)
    return Polynomial(list(quotient)[::-1])


def _roots(factor: Polynomial) -> list[Real]:
    if factor.degree < 2:
        return [-factor[0] / factor[1]] if factor.degree else []
    c, b, a = factor.coefficients
    if (discriminant := b * b - 4 * a * c) < 0:
        return []
    larger = -(b + math.copysign(math.sqrt(discriminant), b)) / 2  # so that nothing cancels
    return [larger / a, c / larger]


@exact_fixed_points.explained
def explain_exact_fixed_points(page: Page, found: FixedPoints, phi: Function) -> None:
    equation, factors, points, slopes = found
    page.say(f"A fixed point satisfies $\\phi(x) = x$. Here that is ${phi.math} = x$, or")
    proper = [factor for factor in factors if factor.degree]
    product = "".join("x" if each == X else f"({each.math()})" for each in proper)
    page.math(f"{equation.math()} &= 0", *[f"{product} &= 0"] * (len(proper) > 1))
    if factors[-1].degree:
        c, b, a = factors[-1].coefficients
        surd = f"x = \\frac{{{-b or ''} \\pm \\sqrt{{{b * b - 4 * a * c}}}}}{{{2 * a}}}"
        page.say(
            f"The quadratic has {f'the roots ${surd}$' if _roots(factors[-1]) else 'no root'}."
        )
    page.say(f"Next, $\\phi'(x) = {phi.derivative().math}$, so")
    page.math(
        *(
            f"\\phi'({page.answer(p)}) &= {phi.derivative().at(page.answer(p))} = {page.answer(s)}"
            for p, s in zip(points, slopes, strict=True)
        )
    )
    fates = (f"${page.answer(p)}$ ({_fate(s)})" for p, s in zip(points, slopes, strict=True))
    page.say("Iteration from nearby is drawn to a fixed point where $|\\phi'| < 1$.")
    are = "points are" if len(points) > 1 else "point is"
    page.conclude(f"So the fixed {are} {formulas.listed(list(fates))}.")


def _fate(slope: Real) -> str:
    if abs(abs(float(slope)) - 1) < 1e-12:
        return "for which the test fails"
    return "which attracts" if abs(float(slope)) < 1 else "which repels"


exact_fixed_points.asked(
    "plain",
    "phi=x^2-2",
    result="points",
    labels={
        "points": ("Fixed points, least first", "p_{@}"),
        "derivative": "$\\phi'(x)$",
        "slopes": ("Slopes", "\\phi'(p_{@})"),
    },
)
