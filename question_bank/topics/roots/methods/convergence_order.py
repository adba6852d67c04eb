"""The order with which x = φ(x) converges to a fixed point, and its asymptotic error constant."""

from fractions import Fraction
from functools import lru_cache, reduce
from math import fabs, factorial
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.arithmetic import Real
from question_bank.maths.calculus import ONE, ZERO
from question_bank.maths.expansion import as_term, expanded, total_derivative
from question_bank.maths.expression import Binary, Expression
from question_bank.maths.formulas import ORDINALS, sum_lines
from question_bank.maths.function import Function
from question_bank.maths.printing import as_math, as_text
from question_bank.records.errors import MethodError
from question_bank.topics.roots.methods.exact_fixed_points import exactly

ALWAYS_FOUND = 3  # derivatives, so that a question's boxes do not give the order away
HIGHEST_ORDER = 6
NOISE = 1e-9  # in a value that is not worked in fractions

NOT_DIVIDED = Mistake(
    "the factorial left out of the error constant",
    "This is the derivative itself. Divide it by the factorial of the order.",
)
SIGN_KEPT = Mistake(
    "a negative error constant",
    "The constant compares the sizes of two errors, so leave out the minus sign.",
)
ZEROS_COUNTED = Mistake(
    "the order one too low",
    "You counted the derivatives that are zero. The order is that of the first which is not.",
)


class Convergence(NamedTuple):
    derivatives: list[Real]  # from φ′(p)
    order: int
    constant: Real


@method("convergence-order", "The order of convergence of an iteration", exact=True)
def convergence_order(hand: Hand, phi: Function, p: Fraction) -> Convergence:
    """The first derivative of φ that is not zero at p gives the order."""
    at = float(p) if numbers.is_long(p) else p
    if fabs((image := exactly(phi, at)) - at) > NOISE * max(1, fabs(at)):
        raise MethodError(
            f"p = {float(p):.10g} is not a fixed point: {phi.text} is {float(image):.10g} there. "
            "Give p exactly, as in p=sqrt(3), or to ten decimal places."
        )
    derivatives: list[Real] = []
    while len(derivatives) < ALWAYS_FOUND or not any(derivatives):
        if (n := len(derivatives)) == HIGHEST_ORDER:
            raise MethodError(f"The first {n} derivatives are zero at p: the order is above {n}.")
        value = exactly(_derivative(phi, n + 1), at)
        value = Fraction(0) if isinstance(value, float) and abs(value) < NOISE else value
        derivatives.append(hand.keep("derivatives", value, n, exact=True))
    if fabs(derivatives[0]) >= 1:
        raise MethodError(
            f"The slope of {phi.text} at p is {float(derivatives[0]):.6g}. Its size must be less "
            "than 1 for the iteration to be sure of converging."
        )
    order, first = next((n, value) for n, value in enumerate(derivatives, 1) if value)
    hand.keep("order", order - hand.makes(ZEROS_COUNTED))
    size = first if first < 0 and hand.makes(SIGN_KEPT) else _size(first)
    divisor = 1 if order > 1 and hand.makes(NOT_DIVIDED) else factorial(order)
    return Convergence(derivatives, order, hand.keep("constant", size / divisor, exact=True))


def _size(value: Real) -> Real:
    return -value if value < 0 else value


@lru_cache(maxsize=1024)
def _terms(phi: Function, times: int) -> list[Expression]:
    """Multiplied out, since the quotient rule used again and again soon fills a page."""
    expansion = expanded(phi.expression)
    for _ in range(times):
        expansion = total_derivative(expansion, {"x": ONE})
    terms = (as_term(sorted(ps, key=lambda p: as_text(p[0])), c) for ps, c in expansion.items())
    return list(terms) or [ZERO]


def _derivative(phi: Function, times: int) -> Function:
    return Function(reduce(lambda left, right: Binary("+", left, right), _terms(phi, times)))


@convergence_order.explained
def explain_convergence_order(page: Page, found: Convergence, phi: Function, p: Fraction) -> None:
    derivatives, order, constant = found
    at, size = page.show(p), page.show(_size(derivatives[order - 1]))
    page.say(f"Differentiate $\\phi(x) = {phi.math}$, and put in the fixed point $p = {at}$.")
    for n, value in enumerate(derivatives, 1):
        terms, name = _terms(phi, n), derivative_name(n)
        filled = sum_lines(f"{name}({at})", (as_math(term, {"x": at}) for term in terms))
        if not filled[-1].endswith(f"= {page.answer(value)}"):
            filled.append(f"&= {page.answer(value)}")
        page.math(*sum_lines(f"{name}(x)", map(as_math, terms)), *filled)
    page.say(
        f"The first of these that is not zero is the {ORDINALS[order - 1]}, so $\\alpha = {order}$."
        " By Taylor's theorem, the error $e_n = x_n - p$ then satisfies"
    )
    page.math(
        "\\frac{|e_{n+1}|}{|e_n|^{\\alpha}} \\to \\lambda = "
        "\\frac{|\\phi^{(\\alpha)}(p)|}{\\alpha!} = "
        f"\\frac{{{size}}}{{{order}!}} = {page.answer(constant)}."
    )
    page.conclude(f"So the order is ${order}$, and the constant is ${page.answer(constant)}$.")


def derivative_name(n: int) -> str:
    return "\\phi" + "'" * n if n < 4 else f"\\phi^{{({n})}}"


convergence_order.asked(
    "plain",
    "phi=x/2+3/(2x) p=sqrt(3)",
    also="order-of-convergence",
    result="order",
    labels={"derivatives": ("Derivatives", "\\phi^{(@)}(p)"), "constant": "Error constant"},
)
