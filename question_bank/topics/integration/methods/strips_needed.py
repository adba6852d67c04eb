"""The strips that bring a rule's error bound within a tolerance."""

import math
from typing import Literal, NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.integration.methods.quadrature import check_limits
from question_bank.topics.interpolation.methods.largest_derivative import (
    Largest,
    largest_derivative,
    show_largest,
)

MOST_STRIPS = 1e12

ROUNDED_DOWN = Mistake(
    "rounded down", "You rounded n down. With so few strips the bound is still too large."
)
ODD_FOR_SIMPSON = Mistake(
    "an odd number for Simpson's rule",
    "Simpson's one-third rule takes the strips in pairs, so go up to the next even number.",
)
WIDTH_ONCE_TOO_FEW = Mistake(
    "the factor b − a left out",
    "You left out the factor b − a. The bound for the whole interval adds those of all its strips.",
)


class ErrorTerm(NamedTuple):
    """The error is at most (b − a) M hᵖ over the divisor."""

    title: str
    power: int
    divisor: int
    panel: int = 1


ERROR_TERMS = {
    "trapezoid": ErrorTerm("the trapezoidal rule", 2, 12),
    "simpson": ErrorTerm("Simpson's one-third rule", 4, 180, 2),
    "midpoint": ErrorTerm("the midpoint rule", 2, 24),
}


class Needed(NamedTuple):
    term: ErrorTerm
    largest: Largest
    h: float
    least: float
    n: int


@method("strips-needed", "The strips needed for an accuracy")
def strips_needed(
    hand: Hand,
    f: Function,
    a: float,
    b: float,
    tolerance: float,
    rule: Literal["trapezoid", "simpson", "midpoint"] | None = None,
) -> list[Needed]:
    """With no rule, for the trapezoidal rule and then Simpson's."""
    check_limits(a, b)
    if tolerance <= 0:
        raise MethodError("The tolerance must be more than zero.")
    found, width = [], abs(b - a)
    for name in [rule] if rule else ["trapezoid", "simpson"]:
        term = ERROR_TERMS[name]
        with hand.naming(f"{name}_"):
            largest = largest_derivative(hand, f, term.power, a, b)
            factor = 1 if width != 1 and hand.makes(WIDTH_ONCE_TOO_FEW) else width
            ratio = factor * abs(largest.size) / (term.divisor * tolerance)
            # Where M is zero the rule is exact, and one strip may span the interval.
            h = hand.keep("h", ratio ** (-1 / term.power) if ratio else width, exact=True)
            least = width / abs(h)
            if not least < MOST_STRIPS:
                raise MethodError("That needs over a million million strips. Relax the tolerance.")
            # A student who finds h first, and rounds it, must come to the same n.
            hand.fair(abs(least - round(least)) > max(0.02, least**2 / width / 1e4), "n is close")
            found.append(Needed(term, largest, h, least, hand.keep("n", _whole(hand, least, term))))
    return found


def _whole(hand: Hand, least: float, term: ErrorTerm) -> int:
    n = max(1, math.ceil(least - 1e-9))
    if n % term.panel and hand.makes(ODD_FOR_SIMPSON):
        return n
    return n + n % term.panel - term.panel * hand.makes(ROUNDED_DOWN)


@strips_needed.explained
def explain_strips(page: Page, found: list[Needed], a: float, b: float, tolerance: float) -> None:
    width, within = numbers.decimal(abs(b - a), 6), numbers.decimal(tolerance, 15)
    known = 0
    for (title, power, divisor, panel), largest, h, least, n in found:
        name = f"M_{power}" if len(found) > 1 else "M"
        page.say(
            f"With $n$ strips of width $h = (b - a)/n$, the error of {title} is at most "
            f"$(b - a) h^{power} {name}/{divisor}$."
        )
        show_largest(page, largest, name, known)
        known = power
        if largest.size:
            page.math(
                f"h^{power} &= \\frac{{{divisor} \\times \\text{{tolerance}}}}{{(b - a) {name}}} = "
                f"\\frac{{{divisor} \\times {within}}}{{{width} \\times "
                f"{page.show(largest.size)}}},",
                f"h &= {page.cell(h)}.",
            )
        even = ", and $n$ must be even" if panel == 2 else ""
        at_least = numbers.decimal(least, 2)
        page.say(f"So $n \\ge (b - a)/h = {at_least}${even}. The least is $n = {n}$.")
    page.conclude(f"So take {formulas.listed([f'$n = {e.n}$ for {e.term.title}' for e in found])}.")


strips_needed.asked(
    "integral",
    "f=sin(x) a=0 b=pi tolerance=0.00002",
    result=lambda kept: n[0] if len(n := [kept[k] for k in kept if k.endswith("_n")]) == 1 else n,
    n_counts="neither",
    labels={"largest": "$M$"},
)
