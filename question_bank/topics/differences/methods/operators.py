"""The operators Δ, ∇ and E, applied to a polynomial."""

from fractions import Fraction
from math import comb
from typing import Annotated, Literal, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.formulas import bracketed, combination, power, sum_lines
from question_bank.maths.polynomial import Polynomial, X
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import SYMBOLS

HIGHEST_DEGREE = 6
OPERATORS = ("\\Delta", "\\nabla", "E", "")
Direction = Literal["forward", "backward"]

STEP_IGNORED = Mistake(
    "step taken as 1",
    "You worked as if h were 1. Use the step that the question gives.",
)
DIRECTION_SWAPPED = Mistake(
    "Δ and ∇ confused",
    "You mixed up the two differences. Δf(x) is f(x + h) − f(x), and ∇f(x) is f(x) − f(x − h).",
)
DERIVATIVE_FOR_DIFFERENCE = Mistake(
    "derivative for difference",
    "You differentiated. A difference subtracts two values of the function a step h apart.",
)
SHIFT_AS_DIFFERENCE = Mistake(
    "E taken for Δ",
    "You subtracted f(x) after shifting. Ef(x) is just f(x + h).",
)


def keep_polynomial(hand: Hand, name: str, ours: Polynomial) -> Polynomial:
    kept = hand.keep(name, ours)
    check_like(kept, ours)
    return kept


def check_like(theirs: Polynomial, ours: Polynomial) -> None:
    """Nothing follows from an answer whose low degree leaves little or nothing to do."""
    if not ours.degree <= theirs.degree <= ours.degree + 1:
        raise MethodError(f"A polynomial of degree {ours.degree} was to be expected.")


def check_degree(f: Polynomial, highest: int = HIGHEST_DEGREE) -> None:
    if f.degree > highest:
        raise MethodError(f"The degree is {f.degree}, and the most that is worked is {highest}.")


def shifted(f: Polynomial, by: Fraction) -> Polynomial:
    """f(x + by), by the binomial theorem. Whole numbers are kept whole, which is far quicker."""
    h, *c = (v.numerator if v.denominator == 1 else v for v in (by, *f.coefficients))
    return Polynomial(
        sum(c[n] * comb(n, k) * h ** (n - k) for n in range(k, len(c))) for k in range(len(c))
    )


def checked_step(hand: Hand, f: Polynomial, h: Fraction) -> Fraction:
    check_degree(f)
    if h <= 0:
        raise MethodError("The step h must be greater than zero.")
    return Fraction(1) if h != 1 and hand.makes(STEP_IGNORED) else h


def _difference(hand: Hand, f: Polynomial, h: Fraction, kind: Direction) -> Polynomial:
    if hand.makes(DERIVATIVE_FOR_DIFFERENCE):
        return f.derivative()
    if (kind == "forward") != hand.makes(DIRECTION_SWAPPED):
        return shifted(f, h) - f
    return f - shifted(f, -h)


def _at(name: str, by: Fraction) -> str:
    return name + bracketed((X + by).math())


def _subtraction(left: str, name: str, f: Polynomial, h: Fraction, kind: Direction) -> list[str]:
    """The lines that work out one difference of f, which goes by `name`."""
    later, earlier = (h, Fraction(0)) if kind == "forward" else (Fraction(0), -h)
    first, second = shifted(f, later), shifted(f, earlier)
    return [
        f"{left} &= {_at(name, later)} - {_at(name, earlier)}",
        *sum_lines("", [*first.terms(), f"-{bracketed(second.math())}"]),
        *sum_lines("", (first - second).terms()),
    ]


@method("polynomial-differences", "The differences of a polynomial", exact=True)
def polynomial_differences(
    hand: Hand,
    f: Polynomial,
    h: Fraction = Fraction(1),
    order: Annotated[int, Between(1, HIGHEST_DEGREE + 1)] | None = None,
    kind: Direction = "forward",
) -> list[Polynomial]:
    """Each difference is a polynomial of degree one less than the last."""
    h, found = checked_step(hand, f, h), [f]
    for k in range(1, (order or max(f.degree, 1)) + 1):
        found.append(keep_polynomial(hand, f"d{k}", _difference(hand, found[-1], h, kind)))
    return found


@polynomial_differences.explained
def explain_polynomial_differences(
    page: Page, found: list[Polynomial], h: Fraction, kind: Direction
) -> None:
    names = [f"{power(SYMBOLS[kind], k)} f".strip() for k in range(len(found))]
    page.say(f"Here $f(x) = {found[0].math()}$ and $h = {numbers.fraction(h)}$.")
    for name, after, f in zip(names, names[1:], found, strict=False):
        page.math(*_subtraction(f"{after}(x)", name, f, h, kind))
    page.conclude(f"So ${names[-1]}(x) = {found[-1].math()}$.")


class Applied(NamedTuple):
    factor: list[Fraction]
    before: Polynomial
    parts: list[Polynomial]  # what each of OPERATORS makes of it
    after: Polynomial


@method("operators", "A product of factors in Δ, ∇ and E applied to a polynomial", exact=True)
def operators(
    hand: Hand, f: Polynomial, factors: list[list[Fraction]], h: Fraction = Fraction(1)
) -> list[Applied]:
    """A row a, b, c, d is the factor aΔ + b∇ + cE + d. The last one acts first, and gives `g1`."""
    if len(factors[0]) != len(OPERATORS):
        raise MethodError("Each row of factors needs four numbers, for aΔ + b∇ + cE + d.")
    h, stages = checked_step(hand, f, h), []
    for n, factor in enumerate(reversed(factors), 1):
        forward, backward, shift, _ = factor
        parts = [
            _difference(hand, f, h, "forward") if forward else Polynomial(),
            _difference(hand, f, h, "backward") if backward else Polynomial(),
            shifted(f, h) if shift else Polynomial(),
            f,
        ]
        if shift and hand.makes(SHIFT_AS_DIFFERENCE):
            parts[2] -= f
        terms = list(zip(factor, parts, strict=True))
        total = Polynomial(sum(c * p[k] for c, p in terms if c) for k in range(f.degree + 1))
        hand.fair(total.degree == f.degree, "the leading term cancels")
        stages.append(Applied(factor, f, parts, keep_polynomial(hand, f"g{n}", total)))
        f = stages[-1].after
    return stages


def operator_factor(factor: list[Fraction] | list[int]) -> str:
    return bracketed(combination(map(numbers.fraction, factor), OPERATORS))


@operators.explained
def explain_operators(page: Page, stages: list[Applied], h: Fraction) -> None:
    page.say(f"Here $h = {numbers.fraction(h)}$. Apply one factor at a time, from the right.")
    name, zero = "f", Fraction(0)
    for n, (factor, before, parts, after) in enumerate(stages, 1):
        meanings = (
            f"{_at(name, h)} - {_at(name, zero)}",
            f"{_at(name, zero)} - {_at(name, -h)}",
            _at(name, h),
        )
        used = zip(OPERATORS, meanings, parts, factor, strict=False)
        worked = (
            [f"{op} {name}(x) &= {means}", *sum_lines("", part.terms())]
            for op, means, part, c in used
            if c
        )
        terms = (
            combination([numbers.fraction(c)], [bracketed(part.math())])
            for c, part in zip(factor, parts, strict=True)
            if c
        )
        page.math(
            *([f"f(x) &= {before.math()}"] if n == 1 else []),
            *(line for lines in worked for line in lines),
            f"g_{n}(x) &= {operator_factor(factor)}{name}(x)",
            *sum_lines("", terms),
            *sum_lines("", after.terms()),
        )
        name = f"g_{n}"
    page.conclude(f"So the result is ${stages[-1].after.math()}$.")


operators.asked("plain", "f=x^3 factors=0,0,1,0")
polynomial_differences.asked("plain", "f=x^3-2x h=2")
