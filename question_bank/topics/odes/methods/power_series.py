"""A polynomial that stands for the solution: how it is printed, and its value term by term."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import MethodError
from question_bank.topics.odes.methods.stepping import conclude_with

LARGEST_TERM = 10**20


class Sum(NamedTuple):
    terms: list[Fraction]
    value: float


def add_up(hand: Hand, series: Polynomial, t: Fraction, divisors: Iterable[int]) -> Sum:
    """`divisors` are what a student may divide each power by before multiplying."""
    terms, power = [], Fraction(1)
    divides_first = hand.prefers("each power divided first")
    for coefficient, divisor in zip(series.coefficients, divisors, strict=False):
        if coefficient:
            share = divisor * hand.write(power / divisor) if divides_first else power
            terms.append(hand.write(coefficient * share))
            if abs(terms[-1]) > LARGEST_TERM:
                raise MethodError(
                    f"The series is of no use so far from the start: a term passes "
                    f"{LARGEST_TERM:.0e}. Ask for a point nearer to x0."
                )
        power *= t
    return Sum(terms, hand.keep("value", sum(terms) + 0.0))


def terms_of(coefficients: Sequence[str], variable: str = "x") -> list[str]:
    """The terms that are not zero, in rising powers."""
    terms = (
        formulas.combination([coefficient], [formulas.power(variable, n)])
        for n, coefficient in enumerate(coefficients)
    )
    return [term for term in terms if term != "0"]


def show_sum(page: Page, total: Sum, at: Fraction) -> None:
    page.say(f"At $x = {numbers.exact(at)}$ the terms add up to")
    page.math(
        *formulas.sum_lines("y", map(page.show, total.terms)), f"&= {page.cell(total.value)}."
    )
    conclude_with(page, float(at), total.value)
