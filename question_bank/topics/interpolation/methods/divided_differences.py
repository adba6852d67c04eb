"""Divided differences, and Newton's interpolation formula for unevenly spaced points."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import chain, pairwise
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.arithmetic import R, Real, as_fraction
from question_bank.maths.polynomial import Polynomial
from question_bank.topics.differences.methods.table import in_common_places, show_differences
from question_bank.topics.interpolation.methods import uneven_points

NEIGHBOURING_DIVISOR = Mistake(
    "neighbouring x's as the divisor",
    "You divided by the gap between neighbouring x's. Divide by the last x that the difference "
    "spans minus the first.",
)
NOT_DIVIDED = Mistake(
    "differences not divided",
    "These are plain differences. Divide each by the difference of the x's that it spans.",
)
OPPOSITE_ORDERS = Mistake(
    "x's and y's in opposite orders",
    "You subtracted the x's one way round and the y's the other. Take lower minus upper for both.",
)
BOTTOM_DIAGONAL = Mistake(
    "the bottom diagonal with the first x's",
    "You used the last entry of each column. The factors x − x₀, x − x₁, … go with the first.",
)
TABLE_MISTAKES = (NEIGHBOURING_DIVISOR, NOT_DIVIDED, OPPOSITE_ORDERS)


class NewtonForm(NamedTuple):
    columns: list[list[Fraction]]
    polynomial: Polynomial
    terms: list[Fraction]  # of the formula at the point wanted
    value: Fraction | None


def divided_columns(hand: Hand, x: Sequence[R], y: Sequence[R]) -> list[list[R]]:
    """y and all its divided differences, kept as `d1`, `d2`, ..."""
    uneven_points.check_points(x, y)
    columns = [list(y)]
    for k in range(1, len(x)):
        reach = 1 if k > 1 and hand.makes(NEIGHBOURING_DIVISOR) else k
        column = [lower - upper for upper, lower in pairwise(columns[-1])]
        if not hand.makes(NOT_DIVIDED):
            column = [rise / (x[i + reach] - x[i]) for i, rise in enumerate(column)]
        if hand.makes(OPPOSITE_ORDERS):
            column = [-entry for entry in column]
        columns.append(hand.keep(f"d{k}", column))
    return columns


def newton_polynomial(x: Sequence[Real], leading: Sequence[Real]) -> Polynomial:
    """a₀ + a₁(x − x₀) + a₂(x − x₀)(x − x₁) + …, multiplied out from the innermost bracket."""
    *outer, last = (a if isinstance(a, Fraction) else as_fraction(a) for a in leading)
    powers: list[Real] = [last]
    for node, a in reversed(list(zip(x, outer, strict=False))):
        root = node if isinstance(node, Fraction) else as_fraction(node)
        powers = [*(b - root * c for b, c in pairwise([a, *powers])), last]
    return Polynomial(powers)


def interpolant(x: Sequence[R], y: Sequence[R]) -> Polynomial:
    """The polynomial through the points, for drawing."""
    return newton_polynomial(x, [column[0] for column in divided_columns(Hand(), x, y)])


@method("divided-table", "A table of divided differences", exact=True)
def divided_table(hand: Hand, x: list[Fraction], y: list[Fraction]) -> list[list[Fraction]]:
    return divided_columns(hand, x, y)


@method("divided-differences", "Newton's divided-difference formula", exact=True)
def divided_differences(
    hand: Hand, x: list[Fraction], y: list[Fraction], at: Fraction | None = None
) -> NewtonForm:
    columns = divided_columns(hand, x, y)
    end = -1 if hand.makes(BOTTOM_DIAGONAL) else 0
    leading = [y[0], *(column[end] for column in columns[1:])]
    polynomial = hand.keep("polynomial", newton_polynomial(x, leading))
    if at is None:
        return NewtonForm(columns, polynomial, [], None)
    terms, factors = [y[0]], Fraction(1)
    if hand.prefers("nested"):
        inner = Fraction(0)
        for node, a in zip(x[-2::-1], leading[:0:-1], strict=True):
            inner = hand.write((inner + a) * (at - node))
        terms.append(inner)
    else:
        for node, a in zip(x, leading[1:], strict=False):
            factors = hand.write(factors * (at - node))
            terms.append(hand.write(a * factors))
    return NewtonForm(columns, polynomial, terms, hand.keep("value", sum(terms[1:], y[0])))


def divided_name(order: int, top: int) -> str:
    return f"y[{', '.join(f'x_{i}' for i in range(top, top + order + 1))}]"


def show_divided_table(page: Page, x: Sequence[Real], columns: Sequence[Sequence[Real]]) -> None:
    """The first entries worked in full, and the staggered table with its top diagonal marked."""
    cell = page.cell if page.places else uneven_points.printer(page, chain(*columns))
    page.say(
        "Each divided difference is the difference of the two entries on its left, divided by the "
        "difference of the outermost $x$'s that it spans. For example,"
    )
    lines = []
    for k in range(1, min(len(columns), 3)):
        upper, lower = map(cell if k > 1 else in_common_places(columns[0]), columns[k - 1][:2])
        names = f"{divided_name(1, 1)} - {divided_name(1, 0)}" if k > 1 else "y_1 - y_0"
        gap = f"{numbers.exact(x[k])} - {formulas.factor(numbers.exact(x[0]))}"
        lines.append(
            f"{divided_name(k, 0)} &= \\frac{{{names}}}{{x_{k} - x_0}} = "
            f"\\frac{{{lower} - {formulas.factor(upper)}}}{{{gap}}} = {cell(columns[k][0])}"
        )
    page.math(*lines)
    show_differences(
        page,
        x,
        columns,
        [(k, 0) for k in range(len(columns))],
        headings=[f"\\text{{{order}}}" for order in formulas.ORDINALS[: len(columns) - 1]],
        cell=cell,
    )


def show_newton_form(
    page: Page, x: Sequence[Real], columns: Sequence[Sequence[Real]], *, expand: bool = True
) -> None:
    """Newton's formula, then with the table's top diagonal in it, and then multiplied out."""
    show = uneven_points.printer(page, chain(*columns))
    used = [k for k, column in enumerate(columns) if column[0]]
    multiples, roots = [show(columns[k][0]) for k in used], [x[:k] for k in used]
    terms = (
        formulas.combination([multiple], [uneven_points.linear_factors(nodes)])
        for multiple, nodes in zip(multiples, roots, strict=True)
    )
    page.say("Newton's formula takes its coefficients from the top diagonal:")
    page.math(
        "p(x) &= y_0 + y[x_0, x_1](x - x_0) + y[x_0, x_1, x_2](x - x_0)(x - x_1) + \\cdots",
        *formulas.sum_lines("", terms),
        *(uneven_points.multiplied_out(multiples, roots) if expand else ()),
    )


@divided_table.explained
def explain_divided_table(page: Page, columns: list[list[Fraction]], x: list[Fraction]) -> None:
    show_divided_table(page, x, columns)
    order = formulas.ORDINALS[len(x) - 2]
    last = uneven_points.printer(page, chain(*columns))(columns[-1][0])
    page.conclude(f"The table ends with the {order} divided difference, ${last}$.")


@divided_differences.explained
def explain_divided_differences(
    page: Page, form: NewtonForm, x: list[Fraction], y: list[Fraction], at: Fraction | None
) -> None:
    show_divided_table(page, x, form.columns)
    tidy = page.places is None and all(map(uneven_points.is_tidy, form.polynomial.coefficients))
    show_newton_form(page, x, form.columns, expand=at is None or tidy)
    if at is None or tidy:
        uneven_points.conclude_polynomial(page, form.polynomial)
    if at is not None:
        _substitute(page, form, x, at)
    if page.figures:
        uneven_points.draw_interpolant(page, form.polynomial, x, y, at)
    if at is not None and form.value is not None:
        page.conclude(
            f"So at $x = {numbers.exact(at)}$, $y {uneven_points.result(page, form.value)}$."
        )


def _substitute(page: Page, form: NewtonForm, x: list[Fraction], at: Fraction) -> None:
    show = uneven_points.printer(page, chain(*form.columns, form.terms))
    gaps = [numbers.exact(at - node) for node in x]
    terms = (show(column[0]) + formulas.product(gaps[:k]) for k, column in enumerate(form.columns))
    page.math(
        *formulas.sum_lines(f"p({numbers.exact(at)})", terms),
        *formulas.sum_lines("", map(show, form.terms)),
    )


divided_differences.asked(
    "table", "x=5,6,9,11 y=12,13,14,16 at=10", also="newton-divided-differences"
)
divided_table.asked("table", "x=5,6,9,11 y=12,13,14,16")
