"""Lagrange's interpolation formula, direct and inverse."""

import math
from fractions import Fraction
from itertools import chain, pairwise
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.polynomial import Polynomial
from question_bank.topics.interpolation.methods import uneven_points
from question_bank.topics.interpolation.methods.divided_differences import interpolant

REVERSED_FACTORS = Mistake(
    "denominators' factors reversed",
    "Your denominators have the wrong sign. In the term for a point, that point comes first in "
    "every factor: (x₁ − x₀)(x₁ − x₂)…",
)
UNSIGNED_FACTORS = Mistake(
    "signs of factors dropped",
    "You made every factor positive. Keep the signs, and check that the coefficients add up to 1.",
)
REVERSED_VALUES = Mistake(
    "coefficients paired with the wrong values",
    "You paired the first coefficient with the last value. Each goes with its own point's value.",
)
LAGRANGE_MISTAKES = (REVERSED_FACTORS, UNSIGNED_FACTORS, REVERSED_VALUES)
Row = list[Fraction]


class Blend(NamedTuple):
    """Lagrange's formula at one point."""

    coefficients: Row
    terms: Row
    value: Fraction


class LagrangeForm(NamedTuple):
    denominators: Row
    multipliers: Row  # of the numerators: each y over its denominator
    polynomial: Polynomial
    blend: Blend | None


@method("lagrange", "Lagrange's interpolation formula", exact=True)
def lagrange(hand: Hand, x: Row, y: Row, at: Fraction | None = None) -> LagrangeForm:
    uneven_points.check_points(x, y)
    denominators = _denominators(hand, x)
    multipliers = [v / below for v, below in zip(_paired(hand, y), denominators, strict=True)]
    if at is None:  # for a single value nobody works these out
        multipliers = hand.keep("multipliers", multipliers, exact=True)
    powers = [Fraction(0)] * len(x)
    for i, multiplier in enumerate(multipliers):
        term = [multiplier]
        for node in _others(x, i):
            term = [-node * term[0], *(b - node * c for b, c in pairwise(term)), term[-1]]
        powers = [a + b for a, b in zip(powers, term, strict=True)]
    polynomial = hand.keep("polynomial", Polynomial(powers))
    blend = None if at is None else _blend(hand, x, y, at, denominators)
    return LagrangeForm(denominators, multipliers, polynomial, blend)


@method("inverse-lagrange", "Inverse interpolation by Lagrange's formula", exact=True)
def inverse_lagrange(hand: Hand, x: Row, y: Row, target: Fraction) -> Blend:
    uneven_points.check_points(x, y, inverse=True)
    nodes, values = (x, y) if hand.makes(uneven_points.NOT_INVERTED) else (y, x)
    return _blend(hand, nodes, values, target, _denominators(hand, nodes))


def _denominators(hand: Hand, nodes: Row) -> Row:
    products = [_product(hand, node, _others(nodes, i)) for i, node in enumerate(nodes)]
    if len(nodes) % 2 == 0 and hand.makes(REVERSED_FACTORS):  # else the signs cancel in pairs
        products = [-product for product in products]
    return hand.keep("denominators", products)


def _blend(hand: Hand, nodes: Row, values: Row, at: Fraction, denominators: Row) -> Blend:
    ratios = []
    for i, (node, denominator) in enumerate(zip(nodes, denominators, strict=True)):
        others = _others(nodes, i)
        ratio = hand.write(_product(hand, at, others)) / denominator
        if at not in nodes and hand.prefers("a ratio for each factor"):
            for other in others:
                factor = (at - other) / (node - other)
                ratio *= hand.write(factor) / factor
        ratios.append(ratio)
    hand.fair(all(abs(r) < 2 for r in ratios), "the points are badly placed for this value")
    coefficients = hand.keep("coefficients", ratios)
    terms = [hand.write(c * v) for c, v in zip(coefficients, _paired(hand, values), strict=True)]
    return Blend(coefficients, terms, hand.keep("value", sum(terms, Fraction(0))))


def _product(hand: Hand, at: Fraction, nodes: Row) -> Fraction:
    product = math.prod((at - node for node in nodes[1:]), start=at - nodes[0])
    return abs(product) if hand.makes(UNSIGNED_FACTORS) else product


def _paired(hand: Hand, values: Row) -> Row:
    return values[::-1] if hand.makes(REVERSED_VALUES) else values


def _others(nodes: Row, i: int) -> Row:
    return nodes[:i] + nodes[i + 1 :]


@lagrange.explained
def explain_lagrange(page: Page, form: LagrangeForm, x: Row, y: Row, at: Fraction | None) -> None:
    page.say("Lagrange's formula is")
    _show_formula(page, "p(x)" if at is None else "y", "x", "y")
    if at is None or form.blend is None:
        _expand(page, form, x)
    else:
        _substitute(page, form.blend, x, y, at, "y")
    if page.figures:
        uneven_points.draw_interpolant(page, form.polynomial, x, y, at)
    if at is not None and form.blend is not None:
        page.conclude(
            f"So at $x = {numbers.exact(at)}$, $y {uneven_points.result(page, form.blend.value)}$."
        )


@inverse_lagrange.explained
def explain_inverse_lagrange(page: Page, blend: Blend, x: Row, y: Row, target: Fraction) -> None:
    page.say("Treat $x$ as a function of $y$. Lagrange's formula becomes")
    _show_formula(page, "x", "y", "x")
    _substitute(page, blend, y, x, target, "x")
    if page.figures:
        uneven_points.draw_interpolant(page, interpolant(y, x), y, x, target, inverse=True)
    page.conclude(
        f"So at $y = {numbers.exact(target)}$, $x {uneven_points.result(page, blend.value)}$."
    )


def _show_formula(page: Page, left: str, node: str, value: str) -> None:
    page.math(
        f"{left} = \\sum_i L_i {value}_i, \\qquad "
        f"L_i = \\prod_{{j \\ne i}} \\frac{{{node} - {node}_j}}{{{node}_i - {node}_j}}."
    )


def _gaps(at: Fraction, nodes: Row) -> str:
    gaps = [numbers.exact(at - node) for node in nodes]
    return formulas.product(gaps) if len(gaps) > 1 else gaps[0]


def _substitute(page: Page, blend: Blend, nodes: Row, values: Row, at: Fraction, left: str) -> None:
    show = uneven_points.printer(page, chain(blend.coefficients, blend.terms))
    page.math(
        *(
            f"L_{i} &= \\frac{{{_gaps(at, _others(nodes, i))}}}{{{_gaps(node, _others(nodes, i))}}}"
            f" = {show(coefficient)}"
            for i, (node, coefficient) in enumerate(zip(nodes, blend.coefficients, strict=True))
        )
    )
    page.say("As a check, the coefficients add up to $1$, apart from any rounding. Then")
    pairs = zip(blend.coefficients, values, strict=True)
    page.math(
        *formulas.sum_lines(
            left, (show(c) + formulas.product([numbers.exact(v)]) for c, v in pairs)
        ),
        *formulas.sum_lines("", map(show, blend.terms)),
    )


def _expand(page: Page, form: LagrangeForm, x: Row) -> None:
    page.say("Each numerator is multiplied by $y_i/D_i$, where $D_i$ is its denominator.")
    show = uneven_points.printer(page, form.multipliers)
    page.math(
        *(
            f"D_{i} &= {_gaps(node, _others(x, i))} = {page.show(form.denominators[i])}, "
            f"\\qquad y_{i}/D_{i} = {show(form.multipliers[i])}"
            for i, node in enumerate(x)
        )
    )
    used = [(show(by), _others(x, i)) for i, by in enumerate(form.multipliers) if by]
    page.say("So")
    terms = (formulas.combination([s], [uneven_points.linear_factors(roots)]) for s, roots in used)
    expanded = uneven_points.multiplied_out([s for s, _ in used], [roots for _, roots in used])
    page.math(*formulas.sum_lines("p(x)", terms), *expanded)
    uneven_points.conclude_polynomial(page, form.polynomial)


lagrange.asked("table", "x=5,6,9,11 y=12,13,14,16 at=10", result="value polynomial")
inverse_lagrange.asked("table", "x=5,6,9,11 y=12,13,14,16 target=15")
