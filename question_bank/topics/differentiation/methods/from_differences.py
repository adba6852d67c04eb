"""Derivatives from a table: differentiate the polynomial that interpolates it."""

from fractions import Fraction
from functools import cache
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import AnyMethod, method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.polynomial import Polynomial
from question_bank.topics.differences.methods.table import in_common_places
from question_bank.topics.interpolation.methods import formula_paths as data
from question_bank.topics.interpolation.methods import uneven_points
from question_bank.topics.interpolation.methods.divided_differences import (
    NewtonForm,
    divided_differences,
    show_divided_table,
    show_newton_form,
)
from question_bank.topics.interpolation.methods.equal_steps import means_of, show_means
from question_bank.topics.interpolation.methods.formula_paths import DifferenceFormula, Term
from question_bank.topics.interpolation.methods.table_path import (
    Order,
    Path,
    follow_path,
    place_of,
    show_path,
)

NO_STEP = Mistake(
    "1/h left out",
    "This is the derivative with respect to p. Divide by h for the first derivative, by h² for "
    "the second and by h³ for the third.",
)
STEP_NOT_RAISED = Mistake(
    "1/h for 1/h²",
    "You divided by h only once. Divide by h² for the second derivative and by h³ for the third.",
)
OPPOSITE_SIGNS = Mistake(
    "the opposite formula's signs",
    "You used the signs of the other formula. They alternate with forward differences, and are "
    "all plus with backward differences.",
)
AT_THE_ORIGIN = Mistake(
    "the formula for p = 0 between nodes",
    "This is the derivative at the origin. Between the x's, keep p in the coefficients.",
)


class Derivative(NamedTuple):
    terms: list[float]  # from the difference of its own order onwards
    value: float


class Differentiated(NamedTuple):
    path: Path
    means: list[float]  # what each term takes from the table: one entry, or the mean of two
    derivatives: list[Derivative]


def differentiate(hand: Hand, path: Path, highest: int) -> Differentiated:
    """Differentiate each coefficient with respect to p, and divide by h each time."""
    p = 0.0 if path.p and hand.makes(AT_THE_ORIGIN) else path.p
    sign = -1 if len(path.terms) > 2 and hand.makes(OPPOSITE_SIGNS) else 1
    slopes = [_product_rule([p + sign * shift for shift in t.shifts]) for t in path.terms]
    means, derivatives = means_of(hand, path.taken), []
    for m, name in enumerate(formulas.ORDINALS[: min(highest, len(path.terms) - 1)], 1):
        scale = path.h**m
        if path.h != 1 and hand.makes(NO_STEP):
            scale = 1
        if path.h != 1 and m > 1 and hand.makes(STEP_NOT_RAISED):
            scale = path.h
        terms = [
            hand.write(_term(hand, slopes[k][m], means[k], path.terms[k].divisor))
            for k in range(m, len(path.terms))
        ]
        value = sum(terms) / scale
        if hand.prefers("coefficients first"):
            value = sum(hand.write(term / scale) for term in terms)
        hand.fair(abs(value) > 1e-9, "a derivative is zero")
        derivatives.append(Derivative(terms, hand.keep(name, value)))
    return Differentiated(path, means, derivatives)


def _term(hand: Hand, slope: float, difference: float, divisor: int) -> float:
    if hand.prefers("coefficients first"):
        return hand.write(slope / divisor) * difference
    if hand.prefers("the polynomial first"):
        return slope * hand.write(difference / divisor)
    return slope * difference / divisor


def _product_rule(factors: list[float]) -> tuple[float, float, float, float]:
    """A product of factors p + a, and its first three derivatives."""
    u, du, d2u, d3u = 1.0, 0.0, 0.0, 0.0
    for v in factors:
        u, du, d2u, d3u = u * v, du * v + u, d2u * v + 2 * du, d3u * v + 3 * d2u
    return u, du, d2u, d3u


def explain(page: Page, found: Differentiated, x: list[float], at: float) -> None:
    path = found.path
    show_path(page, path._replace(entries=path.entries[1:]), x, at)  # y itself is not used
    show_means(page, path, found.means)
    then = "" if path.p else ", and then put $p = 0$"
    page.say(f"Differentiate {path.formula.name}, using $dp/dx = 1/h${then}.")
    results = []
    for m, derivative in enumerate(found.derivatives, 1):
        name = "y" + "'" * m
        page.math(*_working(page, found, m))
        results.append(f"${name}({numbers.decimal(at)}) \\approx {page.answer(derivative.value)}$")
    page.conclude(f"So {formulas.listed(results)}.")


def _working(page: Page, found: Differentiated, m: int) -> list[str]:
    path, derivative = found.path, found.derivatives[m - 1]
    name, as_y = "y" + "'" * m, in_common_places(path.columns[0])
    general, substituted, figures = [], [], []
    for term, difference, part in zip(
        path.terms[m:], found.means[m:], derivative.terms, strict=True
    ):
        if path.p and term.order > m:
            slope = _product_rule([path.p + shift for shift in term.shifts])[m]
            in_p, figure = (
                term.over_factorial(above) for above in (_in_p(term, m), numbers.decimal(slope))
            )
        else:
            in_p = figure = numbers.fraction(_differentiated(term, m)[0] / term.divisor)
        if in_p == "0":  # at the origin, a central formula loses every other term
            continue
        figures.append(page.show(part))
        general.append(formulas.combination([in_p], [f" {path.formula.difference(term)}"]).strip())
        shown = (page.show if len(term.rows) > 1 else as_y)(difference)
        shown = formulas.factor(shown) if figure in ("1", "-1") else f"({shown})"
        substituted.append(formulas.combination([figure], [shown]))
    total, scale = page.show(sum(derivative.terms)), formulas.power(numbers.decimal(path.h), m)
    lines = formulas.sum_lines(f"{formulas.power('h', m)} {name}", general)
    if len(general) > 1:
        lines += formulas.sum_lines("", substituted)
        lines += formulas.sum_lines("", figures)
    return [
        *lines,
        f"&= {total},",
        f"{name} &= \\frac{{{total}}}{{{scale}}} = {page.show(derivative.value)}.",
    ]


@cache
def _differentiated(term: Term, m: int) -> Polynomial:
    if not m:
        return Polynomial.from_roots(-shift for shift in term.shifts)
    return _differentiated(term, m - 1).derivative()


@cache
def _in_p(term: Term, m: int) -> str:
    return _differentiated(term, m).math("p")


def _method(name: str, formula: DifferenceFormula) -> AnyMethod:
    usual_origin = data.node_above if formula.backward else data.node_below
    if formula is data.STIRLING:
        usual_origin = data.nearest_node

    @method(name, f"Derivatives by {formula.name}")
    def work(
        hand: Hand,
        x: list[float],
        y: list[float],
        at: float,
        order: Order,
        origin: float | None = None,
        derivatives: Annotated[int, Between(1, 3)] = 3,
    ) -> Differentiated:
        start = usual_origin(x, at) if origin is None else place_of(origin, x)
        return differentiate(hand, follow_path(hand, formula, x, y, at, order, start), derivatives)

    work.explained(explain)
    return work


derivative_forward = _method("derivative-forward", data.NEWTON_FORWARD)
derivative_backward = _method("derivative-backward", data.NEWTON_BACKWARD)
derivative_central = _method("derivative-central", data.STIRLING)


class UnevenDerivatives(NamedTuple):
    form: NewtonForm
    values: tuple[Fraction, Fraction]


@method("derivative-uneven", "Derivatives by divided differences", exact=True)
def derivative_uneven(
    hand: Hand, x: list[Fraction], y: list[Fraction], at: Fraction
) -> UnevenDerivatives:
    form = divided_differences(hand, x, y)
    slope = form.polynomial.derivative()
    values = hand.keep("first", slope(at)), hand.keep("second", slope.derivative()(at))
    hand.fair(all(values), "a derivative is zero")
    return UnevenDerivatives(form, values)


@derivative_uneven.explained
def explain_uneven(page: Page, found: UnevenDerivatives, x: list[Fraction], at: Fraction) -> None:
    show_divided_table(page, x, found.form.columns)
    show_newton_form(page, x, found.form.columns)
    polynomial, lines, results = found.form.polynomial, [], []
    uneven_points.conclude_polynomial(page, polynomial)
    for primes, value in zip(("'", "''"), found.values, strict=True):
        polynomial = polynomial.derivative()
        show = uneven_points.printer(page, polynomial.coefficients)
        lines += formulas.sum_lines(f"p{primes}(x)", polynomial.terms(show=show))
        found_at = f"p{primes}({numbers.exact(at)}) {uneven_points.result(page, value)}"
        results.append(f"$y{primes} \\approx {found_at}$")
    page.say("Differentiate it twice:")
    page.math(*lines)
    page.conclude(f"So {formulas.listed(results)}.")


derivative_forward.asked(
    "table", "x=1.0,1.2,1.4,1.6,1.8 y=2.7183,3.3201,4.0552,4.9530,6.0496 at=1", result="first"
)
derivative_backward.asked(
    "table", "x=1.0,1.2,1.4,1.6,1.8 y=2.7183,3.3201,4.0552,4.9530,6.0496 at=1.8", result="first"
)
derivative_central.asked(
    "table",
    "x=1.0,1.2,1.4,1.6,1.8 y=2.7183,3.3201,4.0552,4.9530,6.0496 at=1.4",
    also="derivative-stirling",
    result="first",
)
derivative_uneven.asked("table", "x=5,6,9,11 y=12,13,14,16 at=6", result="first")
