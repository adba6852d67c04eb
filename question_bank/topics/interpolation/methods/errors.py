"""How good an interpolated value is: against the true value, and by Lagrange's error term."""

import math
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.function import Function
from question_bank.maths.peaks import peak_of
from question_bank.records.errors import MethodError
from question_bank.topics.interpolation.methods.equal_steps import (
    Interpolated,
    interpolate,
    substituted_term,
)
from question_bank.topics.interpolation.methods.formula_paths import NEWTON_FORWARD
from question_bank.topics.interpolation.methods.largest_derivative import (
    Largest,
    largest_derivative,
    product_over,
    show_largest,
)
from question_bank.topics.interpolation.methods.table_path import Order, follow_path, show_path
from question_bank.topics.interpolation.methods.uneven_points import check_points

ERROR_REVERSED = Mistake(
    "sign of the error", "You took the exact value from the estimate. Subtract the other way round."
)
WRONG_FACTORIAL = Mistake(
    "n! for (n + 1)!",
    "You divided by the factorial of the degree. With n + 1 nodes the error term has (n + 1)!.",
)


class Rising(NamedTuple):
    interpolated: Interpolated
    estimates: list[float]
    true: float
    errors: list[float]


@method("rising-orders", "Interpolation at rising orders, against the true value")
def rising_orders(
    hand: Hand,
    x: list[float],
    at: float,
    order: Order,
    f: Function | None = None,
    y: list[float] | None = None,
    true: float | None = None,
) -> Rising:
    """Each estimate is the one before it, and one more term of Newton's forward formula."""
    if f is not None:
        y = y or [hand.evaluate(f, node) for node in x]
        true = hand.evaluate(f, at) if true is None else true
    if y is None or true is None:
        raise MethodError("rising-orders needs the function f, or else both y and the true value.")
    found = interpolate(hand, follow_path(hand, NEWTON_FORWARD, x, y, at, order, 0))
    estimate, estimates = found.terms[0], []
    for k, term in enumerate(found.terms[1:], 1):
        estimates.append(estimate := hand.keep(f"estimate{k}", estimate + term))
    true, sign = hand.keep("true", true), -1 if hand.makes(ERROR_REVERSED) else 1
    errors = hand.keep("errors", [sign * (true - each) for each in estimates])
    hand.fair(min(map(abs, errors)) > 3e-4, "an estimate is too near the true value")
    return Rising(found, estimates, true, errors)


@rising_orders.explained
def explain_rising(page: Page, found: Rising, x: list[float], at: float) -> None:
    path, terms = found.interpolated.path, found.interpolated.terms
    show_path(page, path, x, at)
    page.say("Each order adds one term of Newton's forward formula to the estimate before it.")
    name, before = "y_0", terms[0]
    for k, estimate in enumerate(found.estimates, 1):
        term = path.terms[k]
        page.math(
            f"P_{k} &= {name} + {term.coefficient} {path.formula.difference(term)}",
            f"&= {page.show(before)} + {substituted_term(page, found.interpolated, k)}",
            f"&= {formulas.added(map(page.show, (before, terms[k])))} = {page.cell(estimate)}.",
        )
        name, before = f"P_{k}", estimate
    page.say(f"The true value is $f({numbers.decimal(at)}) = {page.answer(found.true)}$.")
    page.math(
        *(
            f"E_{k} &= f - P_{k} = {page.show(found.true)} - {page.factor(estimate)} = "
            f"{page.cell(error)}"
            for k, (estimate, error) in enumerate(zip(*found[1::2], strict=True), 1)
        )
    )
    estimates, errors = (formulas.listed([f"${page.answer(v)}$" for v in r]) for r in found[1::2])
    page.conclude(f"So by rising order we have {estimates}, in error by {errors}.")


class Bounded(NamedTuple):
    largest: Largest
    at: float
    product: float
    bound: float
    y: list[float]
    coefficients: list[float]
    value: float
    true: float
    error: float


@method("lagrange-bound", "The error bound of Lagrange's polynomial")
def lagrange_bound(hand: Hand, f: Function, x: list[float], at: float | None = None) -> Bounded:
    """With no `at`, the bound holds between all the nodes."""
    check_points(x, x)

    def product_at(point: float) -> float:
        return math.prod(point - node for node in x)

    at = (peak_of(product_at, min(x), max(x)) or 0.0) if at is None else at
    largest = largest_derivative(hand, f, len(x), at, *x)
    product = hand.keep("product", abs(product_at(at)), exact=True)
    divisor = math.factorial(len(x) - hand.makes(WRONG_FACTORIAL))
    bound = hand.keep("bound", product_over(hand, largest.size, product, divisor))
    y = hand.keep("ordinates", [hand.evaluate(f, node) for node in x], exact=True)
    coefficients = [hand.write(math.prod((at - b) / (a - b) for b in x if b != a)) for a in x]
    value = hand.keep("value", sum(hand.write(c * v) for c, v in zip(coefficients, y, strict=True)))
    true = hand.evaluate(f, at)
    error = hand.keep("error", abs(true - value))
    hand.fair(1e-3 < error < bound - 5e-4, "the error is too small, or too near its bound")
    return Bounded(largest, at, product, bound, y, coefficients, value, true, error)


@lagrange_bound.explained
def explain_bound(page: Page, found: Bounded, x: list[float], at: float | None) -> None:
    n, point = len(x), numbers.decimal(found.at, 6)
    factors = "(x - x_0)(x - x_1)" + "\\cdots" * (n > 3) + f"(x - x_{n - 1})" * (n > 2)
    page.say(f"With ${n}$ nodes the error is at most $M|w(x)|/{n}!$, where $w(x) = {factors}$.")
    show_largest(page, found.largest)
    if at is None:
        page.say(f"Between the nodes, $|w|$ is greatest where $w' = 0$, at $x = {point}$.")
    gaps = formulas.product(numbers.decimal(found.at - node, 6) for node in x)
    product = page.show(found.product)
    page.math(f"|w({point})| = " + f"|{gaps}| = " * (len(gaps) < 50) + f"{product},")
    page.math(
        f"\\text{{bound}} = \\frac{{M|w|}}{{{n}!}} = \\frac{{{page.show(found.largest.size)} "
        f"\\times {product}}}{{{math.factorial(n)}}} = {page.cell(found.bound)}."
    )
    page.say(
        "Lagrange's coefficient $L_i$ is the product of $(x - x_j)/(x_i - x_j)$ for $j \\ne i$."
    )
    rows = zip(x, found.y, found.coefficients, strict=True)
    page.table(
        ("x_i", "f(x_i)", "L_i"), ((page.show(a), page.cell(v), page.show(c)) for a, v, c in rows)
    )
    pairs = zip(found.coefficients, found.y, strict=True)
    page.math(
        f"P({point}) &= \\sum L_i f(x_i)",
        *formulas.sum_lines("", (formulas.product(map(page.show, pair)) for pair in pairs)),
        f"&= {page.cell(found.value)},",
        f"|f - P| &= |{page.show(found.true)} - {page.factor(found.value)}| = "
        f"{page.cell(found.error)}.",
    )
    page.conclude(
        f"So $P({point}) = {page.answer(found.value)}$. Its error is ${page.answer(found.error)}$, "
        f"and the bound is ${page.answer(found.bound)}$."
    )


rising_orders.asked(
    "table",
    "f=ln(x) x=1,1.5,2,2.5 at=1.2",
    result="estimate#",
    labels={"estimate#": "$P_{#}$", "true": "True value"},
)
lagrange_bound.asked(
    "table",
    "f=1/x x=2,2.75,4 at=3",
    also="lagrange-error interpolation-error",
    result="bound",
    labels={
        "largest": "$M$",
        "product": "Size of the product of factors",
        "ordinates": ("Values at the nodes", "f_{@-1}"),
    },
)
