"""Picard's method of successive approximations."""

from fractions import Fraction
from functools import lru_cache
from typing import Annotated, NamedTuple, cast

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import exponential_sums as sums
from question_bank.maths import numbers
from question_bank.maths.calculus import ZERO, substitute
from question_bank.maths.closed_form import integral_from
from question_bank.maths.expansion import MOST_DIGITS, as_term, expanded, has_too_many_digits
from question_bank.maths.expression import Binary, Expression, Negative, Symbol
from question_bank.maths.formulas import added, sum_lines
from question_bank.maths.function import Function
from question_bank.maths.polynomial import Polynomial
from question_bank.maths.printing import as_math, as_text
from question_bank.records.errors import MethodError
from question_bank.topics.linear_systems.methods.matrix_printing import width
from question_bank.topics.odes.methods.power_series import Sum, add_up, show_sum, terms_of
from question_bank.topics.odes.methods.stepping import Slope, conclude_with

HIGHEST_DEGREE = 64
LONGEST_STEP = 56  # characters
LONGEST_NAMED = 200  # characters of an integrand in a message
Terms = tuple[tuple[Fraction, int, int], ...]  # each coefficient, with its powers of x and y

NO_START = Mistake(
    "y₀ dropped",
    "You left out y₀. Each approximation is y₀ plus the integral.",
)
NO_LOWER_LIMIT = Mistake(
    "lower limit ignored",
    "You integrated from 0. The integral runs from x₀, so subtract its value there.",
)
NOTHING_AT_ZERO = Mistake(
    "the value at the lower limit taken as zero",
    "You subtracted nothing for the lower limit. At x = 0, both eˣ and cos x are 1.",
)
ADDED_TO_LAST = Mistake(
    "integral added to the last approximation",
    "You added the integral to the approximation before. It is always added to y₀.",
)


class Approximation(NamedTuple):
    y: Polynomial | Expression
    # The integrand multiplied out, and its integral. SymPy's working is not known.
    working: tuple[Polynomial | Expression, Polynomial | Expression] | None = None


class Approximations(NamedTuple):
    steps: list[Approximation]
    value: Sum | float | None


@method("picard", "Picard's method")
def picard(
    hand: Hand,
    f: Slope,
    x0: Fraction,
    y0: Fraction,
    steps: Annotated[int, Between(1, 10)],
    at: Fraction | None = None,
) -> Approximations:
    """Put the last approximation into f, and integrate from the starting point."""
    terms = _as_polynomial(f)
    if terms is None:
        return _in_closed_form(hand, f, x0, y0, steps, at)
    y = start = hand.keep("y0", Polynomial([y0]))
    if y0 and hand.makes(NO_START):
        start = Polynomial()
    lower = Fraction(0) if x0 and hand.makes(NO_LOWER_LIMIT) else x0
    found = []
    for n in range(1, steps + 1):
        base = y if n > 1 and hand.makes(ADDED_TO_LAST) else start
        integrand, next_y = _integrated(terms, y, base, lower, n)
        hand.fair(next_y.degree > max(y.degree, 0), "it ends early by luck")
        y = hand.keep(f"y{n}", next_y)
        found.append(Approximation(y, (integrand, integrand.integral())))
    # Nobody works 0.6667x³ as 6667(x³/10000).
    divisors = (c.denominator if abs(c.numerator) < 1000 else 1 for c in y.coefficients)
    return Approximations(found, None if at is None else add_up(hand, y, at, divisors))


@lru_cache(maxsize=1024)
def _as_polynomial(f: Function) -> Terms | None:
    terms = []
    for product, coefficient in expanded(f.expression).items():
        powers = dict(product)
        i, j = powers.pop(Symbol("x"), 0), powers.pop(Symbol("y"), 0)
        if powers or any(index < 0 or index.denominator != 1 for index in (i, j)):
            return None
        terms.append((coefficient, int(i), int(j)))
    return tuple(terms)


@lru_cache(maxsize=256)
def _integrated(
    terms: Terms, y: Polynomial, base: Polynomial, lower: Fraction, n: int
) -> tuple[Polynomial, Polynomial]:
    """The integrand, and the next approximation."""
    if all(max(i + j * y.degree + 1, j) <= HIGHEST_DEGREE for _, i, j in terms):
        integrand = sum((Polynomial([0] * i + [c]) * y**j for c, i, j in terms), Polynomial())
        primitive = integrand.integral()
        next_y = base + primitive - primitive(lower)
        if not any(map(has_too_many_digits, next_y.coefficients)):
            return integrand, next_y
    raise MethodError(
        f"Approximation {n} passes the limit of degree {HIGHEST_DEGREE}, or of {MOST_DIGITS} "
        "digits in a coefficient. Ask for fewer steps."
    )


def _in_closed_form(
    hand: Hand, f: Function, x0: Fraction, y0: Fraction, steps: int, at: Fraction | None
) -> Approximations:
    f(float(x0), float(y0))  # SymPy would carry on in complex numbers outside f's domain
    y = hand.keep("y0", as_term((), y0))
    found = []
    elementary = not x0 and sums.as_sum(f.expression, {}) is not None
    for n in range(1, steps + 1):
        try:
            if elementary:
                base = y if n > 1 and hand.makes(ADDED_TO_LAST) else as_term((), y0)
                base = ZERO if y0 and hand.makes(NO_START) else base
                step = _by_parts(f.expression, y, base, not hand.makes(NOTHING_AT_ZERO))
            else:
                step = Approximation(integral_from(substitute(f.expression, y=y), x0, y0))
        except MethodError as cause:
            text = as_text(substitute(f.expression, y=y))
            named = text if len(text) <= LONGEST_NAMED else f"{f.text} with y = y{n - 1}"
            instead = f"Stop at steps={n - 1}, or use" if n > 1 else "Use"
            raise MethodError(
                f"Approximation {n} needs the integral of {named}, and {cause}. {instead} taylor "
                "or rk4."
            ) from None
        y = hand.keep(f"y{n}", cast(Expression, step.y))
        found.append(step)
    value = None if at is None else hand.keep("value", hand.evaluate(Function(y), float(at)))
    return Approximations(found, value)


@lru_cache(maxsize=256)
def _by_parts(f: Expression, y: Expression, base: Expression, lower_limit: bool) -> Approximation:
    """From x = 0, where f is made of powers, exponentials, sines and cosines."""
    last, start = sums.as_sum(y), sums.as_sum(base)
    integrand = None if last is None else sums.as_sum(f, last)
    if integrand is None or start is None:
        raise MethodError("it is not made of powers, exponentials, sines and cosines")
    primitive = sums.primitive(integrand)
    lower = {sums.Shape(): -sums.at_zero(primitive)} if lower_limit else {}
    next_y = sums.as_expression(sums.plus(sums.plus(start, lower), primitive))
    return Approximation(next_y, (sums.as_expression(integrand), sums.as_expression(primitive)))


@picard.explained
def explain_picard(
    page: Page,
    found: Approximations,
    f: Function,
    x0: Fraction,
    y0: Fraction,
    at: Fraction | None,
) -> None:
    start, integral = numbers.exact(y0), f"\\int_{{{numbers.exact(x0)}}}^{{x}}"
    page.say(f"Here $f(x, y) = {f.math}$. Starting from $y_0 = {start}$, each approximation is")
    page.math(f"y_{{n+1}} = {f'{start} + ' if y0 else ''}{integral} f(x, y_n) \\, dx.")
    for n, (y, working) in enumerate(found.steps, 1):
        if working is None:
            page.math(*sum_lines(f"y_{{{n}}}", _printed(y)))
            continue
        last = found.steps[n - 2].y if n > 1 else Polynomial([y0])
        put_in = as_math(f.expression, {"y": added(_printed(last))})
        integrand, primitive = working
        limits = f"\\left[{added(_printed(primitive))}\\right]_{{{numbers.exact(x0)}}}^{{x}}"
        page.math(
            *_by_way_of(f"f(x, y_{{{n - 1}}})", put_in, integrand),
            *_by_way_of(f"y_{{{n}}}", f"{start} + {limits}" if y0 else limits, y),
        )
    if at is None:
        return
    if isinstance(found.value, Sum):
        show_sum(page, found.value, at)
    elif found.value is not None:
        shown = {"x": numbers.exact(at)}
        filled = _printed(found.steps[-1].y, shown)
        page.math(*sum_lines(f"y({shown['x']})", filled), f"&= {page.cell(found.value)}.")
        conclude_with(page, float(at), found.value)


def _by_way_of(name: str, step: str, result: Polynomial | Expression) -> list[str]:
    """`name = step = result`, without the step if it is too long for a line."""
    if width(step) > LONGEST_STEP:
        return sum_lines(name, _printed(result))
    return [f"{name} &= {step}", *sum_lines("", _printed(result))]


def _printed(y: Polynomial | Expression, shown: dict[str, str] | None = None) -> list[str]:
    """Term by term, so that a long sum can be broken."""
    if isinstance(y, Polynomial):
        return terms_of(list(map(numbers.fraction, y.coefficients)))
    if isinstance(y, Binary) and y.operator in "+-":
        last = y.right if y.operator == "+" else Negative(y.right)
        return [*_printed(y.left, shown), as_math(last, shown or {})]
    return [as_math(y, shown or {})]


picard.asked("ode", "f=x+y x0=0 y0=1 steps=3 at=0.1")
