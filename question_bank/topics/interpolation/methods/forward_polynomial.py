"""Newton's forward formula multiplied out: a table's polynomial, and the sum of a series."""

from fractions import Fraction
from itertools import accumulate
from math import factorial, lcm
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.expression import Binary, Number, Symbol
from question_bank.maths.formulas import bracketed, combination, power, sum_lines
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.operators import (
    STEP_IGNORED,
    check_degree,
    check_like,
    keep_polynomial,
    shifted,
)
from question_bank.topics.differences.methods.ordinates import sum_of
from question_bank.topics.differences.methods.table import (
    SYMBOLS,
    WRONG_DIAGONAL,
    difference_columns,
    equal_step,
    show_differences,
)
from question_bank.topics.interpolation.methods.equal_steps import NO_FACTORIALS
from question_bank.topics.interpolation.methods.uneven_points import (
    draw_interpolant,
    multiplied_out,
)

HIGHEST_DEGREE = 6
_FALLING = [Polynomial.from_roots(range(k)) for k in range(HIGHEST_DEGREE + 1)]  # p(p - 1)...
_POWERS_OF_N = [Binary("^", Symbol("n"), Number(Fraction(k))) for k in range(HIGHEST_DEGREE + 1)]

ORIGIN_IGNORED = Mistake(
    "origin taken as 0",
    "You measured p from 0. It counts steps from the first entry, so p = (x − x₀)/h.",
)


class Fitted(NamedTuple):
    x: list[Fraction]
    columns: list[list[Fraction]]
    polynomial: Polynomial
    value: Fraction | None


def _fit(
    hand: Hand, x: list[Fraction], y: list[Fraction]
) -> tuple[list[list[Fraction]], Polynomial]:
    """The table, and y₀ + pΔy₀ + p(p - 1)/2! Δ²y₀ + ... with p = (x - x₀)/h."""
    h, origin = equal_step(x, y), x[0]
    columns = difference_columns(hand, y)
    end = -1 if hand.makes(WRONG_DIAGONAL) else 0
    leading = [y[0], *hand.keep("leading", [column[end] for column in columns[1:]], exact=True)]
    hand.fair(all(leading), "a leading difference is zero")
    if not hand.makes(NO_FACTORIALS):
        leading = [difference / factorial(k) for k, difference in enumerate(leading)]
    if h != 1 and hand.makes(STEP_IGNORED):
        h = Fraction(1)
    if origin and hand.makes(ORIGIN_IGNORED):
        origin = Fraction(0)
    in_p = [Fraction(0)] * len(y)
    for coefficient, product in zip(leading, _FALLING, strict=False):
        for n, multiple in enumerate(product.coefficients):
            in_p[n] += coefficient * multiple
    return columns, shifted(Polynomial(c / h**n for n, c in enumerate(in_p)), -origin)


@method("forward-polynomial", "The polynomial by Newton's forward formula", exact=True)
def forward_polynomial(
    hand: Hand, x: list[Fraction], y: list[Fraction], at: Fraction | None = None
) -> Fitted:
    """Put the leading differences in the forward formula, and multiply out."""
    if len(y) > HIGHEST_DEGREE + 1:
        raise MethodError(f"The table may have up to {HIGHEST_DEGREE + 1} values.")
    columns, ours = _fit(hand, x, y)
    polynomial = keep_polynomial(hand, "polynomial", ours)
    value = None if at is None else hand.keep("value", polynomial(at), exact=True)
    return Fitted(x, columns, polynomial, value)


def _show_formula(page: Page, fitted: Fitted, variable: str, first: str) -> None:
    x, columns, name = fitted.x, fitted.columns, first[0]
    leading = [column[0] for column in columns]
    used = [k for k, difference in enumerate(leading) if difference or not k]
    show_differences(page, x, columns, [(k, 0) for k in used], names=(variable, name))
    h = x[1] - x[0]
    p = _over(_less(x[0], variable), h)
    page.say(f"Put $p = {p}$ and the leading differences in Newton's forward formula.")
    general = [first, *(f"{_binomial(k)} {power(SYMBOLS['forward'], k)} {first}" for k in used[1:])]
    used = [k for k in used if leading[k]]
    multiples = [numbers.fraction(leading[k] / factorial(k) / h**k) for k in used]
    products = ("".join(_factor(at, variable) for at in x[:k]) for k in used)
    terms = (combination([c], [product]) for c, product in zip(multiples, products, strict=True))
    page.math(
        *sum_lines(name, general),
        *sum_lines("", terms),
        *multiplied_out(multiples, [x[:k] for k in used], variable),
        *sum_lines("", fitted.polynomial.terms(variable)),
    )


def _over(math: str, divisor: Fraction) -> str:
    return math if divisor == 1 else f"\\frac{{{math}}}{{{numbers.exact(divisor)}}}"


def _binomial(k: int) -> str:
    falling = "".join(_factor(Fraction(n), "p") for n in range(k))
    return falling if k == 1 else f"\\frac{{{falling}}}{{{k}!}}"


def _factor(root: Fraction, variable: str) -> str:
    return bracketed(_less(root, variable)) if root else variable


def _less(root: Fraction, variable: str) -> str:
    return combination(["1", numbers.exact(-root)], [variable, ""])


@forward_polynomial.explained
def explain_forward_polynomial(page: Page, fitted: Fitted, at: Fraction | None) -> None:
    _show_formula(page, fitted, "x", "y_0")
    if page.figures:
        draw_interpolant(page, fitted.polynomial, fitted.x, fitted.columns[0], at)
    value = ""
    if at is not None and fitted.value is not None:
        value = f", and $y({numbers.exact(at)}) = {numbers.exact(fitted.value)}$"
    page.conclude(f"So $y = {fitted.polynomial.math()}${value}.")


@method("series-sum", "The sum of a series in closed form", exact=True)
def series_sum(
    hand: Hand, term: Polynomial, terms: Annotated[int, Between(1, 10**6)] | None = None
) -> Fitted:
    """The partial sums of term(1) + term(2) + ... are a polynomial in n, one degree higher."""
    check_degree(term, HIGHEST_DEGREE - 1)
    n = [Fraction(k) for k in range(1, max(term.degree, 0) + 3)]
    columns, ours = _fit(hand, n, hand.keep("sums", list(accumulate(map(term, n))), exact=True))
    expression = sum_of((ours[k], _POWERS_OF_N[k]) for k in range(max(ours.degree, 0), -1, -1))
    kept = hand.keep("sum", expression)
    total = ours if kept is expression else Polynomial.from_expression(kept, "n")
    check_like(total, ours)
    value = None if terms is None else hand.keep("value", total(terms), exact=True)
    return Fitted(n, columns, total, value)


@series_sum.explained
def explain_series_sum(page: Page, fitted: Fitted, term: Polynomial, terms: int | None) -> None:
    page.say(
        f"Let $S_n$ be the sum of $n$ terms. Then $\\Delta S_n$ is the next term, which has degree "
        f"${max(term.degree, 0)}$ in $n$. So $S_n$ has degree ${len(fitted.x) - 1}$, and its first "
        f"${len(fitted.x)}$ values settle it."
    )
    _show_formula(page, fitted, "n", "S_1")
    below = lcm(*(c.denominator for c in fitted.polynomial.coefficients))
    above = (fitted.polynomial * below).math("n")
    value = ""
    if fitted.value is not None:
        value = f", and $S_{{{terms}}} = {numbers.exact(fitted.value)}$"
    page.conclude(f"So $S_n = {_over(above, Fraction(below))}${value}.")


forward_polynomial.asked("table", "x=1,3,5,7 y=24,120,336,720")
series_sum.asked("plain", "term=x^2")
