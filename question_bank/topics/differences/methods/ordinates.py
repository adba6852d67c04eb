"""A difference written in terms of the ordinates."""

from collections.abc import Iterable, Set
from fractions import Fraction
from functools import partial, reduce
from typing import Annotated

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.arithmetic import as_fraction, places_in
from question_bank.maths.evaluate import UNDEFINED, value_of
from question_bank.maths.expression import Binary, Expression, Number, Symbol, variables
from question_bank.maths.formulas import combination, power, sum_lines
from question_bank.maths.tidy import tidy
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import (
    SYMBOLS,
    Kind,
    binomial_weights,
    top_ordinate,
)

HIGHEST_ORDER = 8
ONE = Number(Fraction(1))
Expansion = list[tuple[int, int]]  # each row that a difference uses, with its multiple
Linear = dict[str, Fraction]  # the multiple of each letter, with the constant under ""

SIGNS_ALL_PLUS = Mistake(
    "signs not alternating",
    "You added every term. In (E − 1)ⁿ the signs alternate, with plus at the last ordinate.",
)
NO_BINOMIALS = Mistake(
    "binomial coefficients left out",
    "The ordinates need the coefficients of (E − 1)ⁿ: 1, −4, 6, −4, 1 for a fourth difference.",
)
WRONG_ORDINATES = Mistake(
    "the wrong ordinates",
    "These ordinates belong to another kind of difference. Δ uses the ordinate and those after "
    "it, ∇ uses it and those before, and δ uses those on both sides.",
)
_IN_SHIFTS: dict[Kind, str] = {
    "forward": "E - 1",
    "backward": "1 - E^{-1}",
    "central": "E^{1/2} - E^{-1/2}",
}


def expansion(hand: Hand, order: int, top: int) -> Expansion:
    """The difference that starts at this row, with its last row first."""
    weights = binomial_weights(order)
    if hand.makes(SIGNS_ALL_PLUS):
        weights = list(map(abs, weights))
    if hand.makes(NO_BINOMIALS):
        weights = [weight // abs(weight) for weight in weights]
    return list(enumerate(weights, top))[::-1]


def sum_of(terms: Iterable[tuple[Fraction, Expression]], *, decimals: bool = False) -> Expression:
    """These multiples added up, as they would be typed: in fractions, or as a table's decimals."""
    products: list[Expression] = [
        Binary("*", Number(c, decimals * (places_in(c) or 0)), part) for c, part in terms
    ]
    return tidy(reduce(partial(Binary, "+"), products))


def keep_linear(hand: Hand, name: str, ours: Linear, letters: Set[str]) -> Linear:
    """Keeps it as an expression. A student's own is read back by trying each letter in turn."""
    terms = ((c, Symbol(letter) if letter else ONE) for letter, c in ours.items())
    expression = sum_of(terms, decimals=True)
    kept = hand.keep(name, expression)
    if kept is expression:
        return ours
    used = variables(kept)
    if not used <= letters or len(used) < len(variables(expression)) - 1:
        raise MethodError(f"{name} does not have the letters that it needs.")

    def tried(letter: str) -> Fraction:
        value = value_of(kept, **{x: float(x == letter) for x in used})
        return as_fraction(round(value, 10))

    try:
        return {letter: tried(letter) - tried("") for letter in used} | {"": tried("")}
    except UNDEFINED:
        raise MethodError(f"{name} is not a sum of multiples of its letters.") from None


def substituted(weight: int, value: Fraction | str) -> str:
    """One term of a sum, with a figure or a letter in place of its ordinate."""
    if isinstance(value, str):
        return combination([str(weight)], [value])
    shown = numbers.exact(value)
    return combination([str(weight)], [f"({shown})" if abs(weight) > 1 or value < 0 else shown])


def in_ordinates(weighted: Expansion) -> list[str]:
    return [substituted(weight, f"y_{{{i}}}") for i, weight in weighted]


@method("ordinates", "A difference in terms of the ordinates", exact=True)
def ordinates(
    hand: Hand,
    y: list[Fraction],
    order: Annotated[int, Between(1, HIGHEST_ORDER)],
    row: int = 0,
    kind: Kind = "forward",
) -> tuple[Expansion, Fraction]:
    """Expand a power of E - 1. Rows count from 0, and an odd central difference is at row + 1/2."""
    tops = {way: top_ordinate(way, order, row) for way in SYMBOLS}
    top = tops.pop(kind)
    if not 0 <= top < len(y) - order:
        raise MethodError(
            f"This difference needs y{top} to y{top + order}, but the table has only y0 to "
            f"y{len(y) - 1}."
        )
    others = [other for other in tops.values() if other != top and 0 <= other < len(y) - order]
    if others and hand.makes(WRONG_ORDINATES):
        top = others[0]
    weighted = expansion(hand, order, top)
    values = {f"y{i}": value for i, value in enumerate(y)}
    formula = keep_linear(hand, "formula", {f"y{i}": Fraction(w) for i, w in weighted}, set(values))
    value = sum((c * values.get(letter, 1) for letter, c in formula.items()), Fraction(0))
    hand.fair(value, "the difference is zero")
    return weighted, hand.keep("value", value, exact=True)


@ordinates.explained
def explain_ordinates(
    page: Page,
    found: tuple[Expansion, Fraction],
    y: list[Fraction],
    order: int,
    row: int,
    kind: Kind,
) -> None:
    weighted, value = found
    at = f"y_{{{2 * row + 1}/2}}" if kind == "central" and order % 2 else f"y_{{{row}}}"
    name = f"{power(SYMBOLS[kind], order)} {at}"
    page.say(f"Put ${SYMBOLS[kind]} = {_IN_SHIFTS[kind]}$ and use the binomial theorem.")
    page.math(
        f"{name} &= {power(f'({_IN_SHIFTS[kind]})', order)} {at}",
        *sum_lines("", in_ordinates(weighted)),
        *sum_lines("", [substituted(weight, y[i]) for i, weight in weighted]),
    )
    page.conclude(f"So ${name} = {numbers.exact(value)}$.")


ordinates.asked("plain", "y=1,8,27,64 order=3")
