"""A solution's derivatives at its starting point, got by differentiating the equation."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import pow, prod
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.arithmetic import Real, as_fraction
from question_bank.maths.calculus import substitute
from question_bank.maths.evaluate import UNDEFINED, value_of
from question_bank.maths.expansion import (
    ONE,
    Expansion,
    Powers,
    as_term,
    expanded,
    total_derivative,
)
from question_bank.maths.expression import Expression, Number, Symbol
from question_bank.maths.formulas import sum_lines
from question_bank.maths.function import Function
from question_bank.maths.printing import as_math, as_text
from question_bank.maths.tidy import LARGEST_FOLDED_POWER, constant
from question_bank.records.errors import MethodError

HIGHEST_ORDER = 10
LONGEST_PRINTED = 12  # terms in a derivative's formula
LARGEST_DENOMINATOR = 10**8  # past this a value is worked as a decimal
LARGEST_DERIVATIVE = 1e20
# The variables that stand for y, y′, y″ and so on.
YS = ("y", "dy", *(f"dy{n}" for n in range(2, HIGHEST_ORDER + 2)))
_RATES: dict[str, Expression] = {"x": Number(ONE)} | {y: Symbol(dy) for y, dy in pairwise(YS)}
_PLACES: dict[Expression, int] = {Symbol(name): place for place, name in enumerate(("x", *YS))}

NO_CHAIN_RULE = Mistake(
    "chain rule missed",
    "You differentiated y² as 2y. Since y depends on x, the derivative of y² is 2yy′.",
)


class Derivative(NamedTuple):
    formula: Expansion | None  # None where the value is given
    value: Real


def derivatives_at(
    hand: Hand, f: Function, x0: Fraction, known: Sequence[Fraction]
) -> Iterator[Derivative]:
    """y, y′, y″, … at x₀. Those that are worked out are kept as `derivatives`."""
    yield from (Derivative(None, value) for value in known)
    values: dict[str, Real] = {"x": x0, **dict(zip(YS, known, strict=False))}
    chain_rule = keeps_chain_rule(hand, f)
    for place, name in enumerate(YS[len(known) :]):
        formula = _formula(f.expression, place, chain_rule)
        try:
            value = _value(formula, values)
        except UNDEFINED:
            raise MethodError(
                f"Derivative number {len(known) + place} of y has no value at x0 = {float(x0):g}, "
                f"where {f.text} is outside its domain, too large or not smooth."
            ) from None
        if not -LARGEST_DERIVATIVE < value < LARGEST_DERIVATIVE:
            raise MethodError(
                f"Derivative number {len(known) + place} of y passes {LARGEST_DERIVATIVE:.0e} at "
                "x0. Ask for a lower order, or scale the equation."
            )
        values[name] = hand.keep("derivatives", value, place, exact=not isinstance(value, float))
        yield Derivative(formula, values[name])


def keeps_chain_rule(hand: Hand, f: Function) -> bool:
    return not (_has_a_square(f) and hand.makes(NO_CHAIN_RULE))


@lru_cache(maxsize=1024)
def _has_a_square(f: Function) -> bool:
    return any((Symbol(y), 2) in powers for powers in expanded(f.expression) for y in YS[:2])


def formula_terms(f: Expression, times: int, chain_rule: bool) -> list[Expression]:
    """Of f differentiated so many times, in x, y and the derivatives of y."""
    return _terms(_formula(f, times, chain_rule))


def _terms(formula: Expansion) -> list[Expression]:
    return [as_term(_ordered(powers), coefficient) for powers, coefficient in formula.items()]


@lru_cache(maxsize=4096)
def _formula(f: Expression, times: int, chain_rule: bool) -> Expansion:
    if not times:
        return expanded(f)
    return total_derivative(_formula(f, times - 1, chain_rule), _RATES, chain_rule=chain_rule)


def _value(formula: Expansion, values: Mapping[str, Real]) -> Real:
    """A fraction as far as the arithmetic allows, and otherwise a decimal."""
    bases = {base: _base_value(base, values) for base in {b for term in formula for b, _ in term}}
    terms = (
        prod([_raised(bases[base], index) for base, index in _ordered(powers)], start=coefficient)
        for powers, coefficient in formula.items()
    )
    return _kept_short(sum(terms, Fraction(0)))


def _base_value(base: Expression, values: Mapping[str, Real]) -> Real:
    if isinstance(base, Symbol) and base.name in values:
        return values[base.name]
    exact = {name: Number(v) for name, v in values.items() if isinstance(v, Fraction)}
    if (number := constant(substitute(base, **exact))) is not None:
        return _kept_short(number)
    return _if_simple(value_of(base, **{name: float(v) for name, v in values.items()}))


def _raised(base: Real, index: Fraction | int) -> Real:
    if index == 1:
        return base
    if index.denominator == 1 and abs(index.numerator) <= LARGEST_FOLDED_POWER:
        return base**index.numerator
    return _if_simple(pow(base, index))


def _if_simple(value: float) -> Real:
    """e⁰ and √4 come from the calculator, but they are exact."""
    return as_fraction(value) if (value * 1024).is_integer() else value


def _kept_short(value: Real) -> Real:
    short = isinstance(value, Fraction) and value.denominator <= LARGEST_DENOMINATOR
    return value if short else float(value)


def _ordered(powers: Powers) -> list[tuple[Expression, Fraction | int]]:
    """x, y, y′, … and then the rest, the same in every run."""
    return sorted(powers, key=lambda p: (_PLACES.get(p[0], len(_PLACES)), as_text(p[0])))


def derivative_name(n: int) -> str:
    return "y" + "'" * n if n < 4 else f"y^{{({n})}}"


def figure(page: Page, value: Real) -> str:
    return page.show(value) if isinstance(value, float) else numbers.exact(value)


def show_derivatives(page: Page, derivatives: Sequence[Derivative], x0: Fraction) -> None:
    start = numbers.exact(x0)
    names = {variable: derivative_name(n) for n, variable in enumerate(YS)}
    figures = {"x": start} | {
        y: figure(page, d.value) for y, d in zip(YS, derivatives, strict=False)
    }
    given = [
        f"${names[y]}({start}) = {figures[y]}$"
        for y, d in zip(YS, derivatives, strict=False)
        if d.formula is None
    ]
    page.say(
        f"Start from {' and '.join(given)}. Differentiate the equation again and again, "
        f"and put in $x = {start}$."
    )
    for n, (formula, value) in enumerate(derivatives):
        if formula is None:
            continue
        name, shown = derivative_name(n), figure(page, value)
        if len(formula) > LONGEST_PRINTED:
            page.say(f"The formula for ${name}$ has ${len(formula)}$ terms, and gives ${shown}$.")
            continue
        terms = _terms(formula)
        filled = (as_math(term, figures) for term in terms)
        working = sum_lines(f"{name}({start})", ("0" if term == "-0" else term for term in filled))
        if not working[-1].endswith(f"= {shown}"):
            working[-1] += f" = {shown}"
        page.math(*sum_lines(name, (as_math(term, names) for term in terms)), *working)
