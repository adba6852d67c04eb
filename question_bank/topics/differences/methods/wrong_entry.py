"""Finding one wrong entry in a table by the way its error fans out through the differences."""

from fractions import Fraction
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.arithmetic import places_in, to_places
from question_bank.maths.formulas import ORDINALS, combination, factor
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import (
    binomial_weights,
    difference_columns,
    in_common_places,
    row_numbers_or,
    show_differences,
)

# The fan must account for this share of the last column's squares. Rounding may make the rest.
LEAST_EXPLAINED = 0.9

ERROR_ADDED = Mistake(
    "error added",
    "You added the error, which doubles it. Subtract it from the entry, minding its sign.",
)
PEAK_FOR_ERROR = Mistake(
    "largest difference for the error",
    "The largest difference is a multiple of the error. Divide it by its binomial coefficient.",
)


class Mended(NamedTuple):
    x: list[Fraction]
    columns: list[list[Fraction]]
    row: int
    error: Fraction


@method("wrong-entry", "Finding and mending a wrong entry", exact=True)
def wrong_entry(
    hand: Hand,
    y: list[Fraction],
    degree: Annotated[int, Between(0, 6)],
    x: list[Fraction] | None = None,
) -> Mended:
    """Past the degree the differences should vanish, so what is left is the error's fan."""
    x = list(row_numbers_or(x, y))
    if len(y) < degree + 3:
        raise MethodError(f"For degree {degree}, it takes {degree + 3} values to place an error.")
    columns = difference_columns(hand, y, degree + 1)
    row, error = _best_fan(columns[-1], degree + 1)
    places = [places_in(value) for value in y]
    if None not in places:
        error = to_places(error, max(p or 0 for p in places))
    if not error:
        raise MethodError("No entry is wrong by as much as a unit in its last place.")
    at = hand.keep("at", x[row], exact=True)
    if at not in x:
        raise MethodError(f"{numbers.typed(at)} is not one of the table's x's.")
    if hand.makes(PEAK_FOR_ERROR):
        error *= max(_fan(row, degree + 1, len(columns[-1])).values(), key=abs)
    error = hand.keep("error", error, exact=True)
    sign = 1 if hand.makes(ERROR_ADDED) else -1
    hand.keep("corrected", y[x.index(at)] + sign * error, exact=True)
    return Mended(x, columns, row, error)


def _fan(row: int, order: int, length: int) -> dict[int, int]:
    """The entries of a column that an error in this row reaches, with its multiple in each."""
    reached = enumerate(reversed(binomial_weights(order)), row - order)
    return {i: weight for i, weight in reached if 0 <= i < length}


def _best_fan(column: list[Fraction], order: int) -> tuple[int, Fraction]:
    """The row and the error whose fan is nearest to the column, by least squares."""
    sizes = list(map(float, column))
    fans = [_fan(row, order, len(column)) for row in range(len(column) + order)]
    squares = [sum(weight**2 for weight in fan.values()) for fan in fans]
    explained = [
        sum(weight * sizes[i] for i, weight in fan.items()) ** 2 / square
        for fan, square in zip(fans, squares, strict=True)
    ]
    row = explained.index(max(explained))
    if explained[row] < LEAST_EXPLAINED * sum(size**2 for size in sizes):
        raise MethodError(
            f"No one wrong entry explains the {ORDINALS[order - 1]} differences. More than one "
            "may be wrong, or the degree may be higher."
        )
    along = sum((weight * column[i] for i, weight in fans[row].items()), Fraction(0))
    return row, along / squares[row]


@wrong_entry.explained
def explain_wrong_entry(page: Page, mended: Mended, degree: int) -> None:
    x, columns, row, error = mended
    order, shown, at = degree + 1, in_common_places(columns[0]), in_common_places(x)(x[row])
    reached = [(k, i) for k, column in enumerate(columns) for i in _fan(row, k, len(column))]
    page.say("Form the differences. Those that the wrong entry reaches are picked out.")
    show_differences(page, x, columns, reached)
    pattern = (combination([str(w)], ["\\varepsilon"]) for w in reversed(binomial_weights(order)))
    page.say(
        f"For a polynomial of degree ${degree}$ the {ORDINALS[degree]} differences are zero. An "
        f"error $\\varepsilon$ in one entry adds ${', '.join(pattern)}$ to them, centred on "
        "its line."
    )
    fan = _fan(row, order, len(columns[-1]))
    peak = max(fan, key=lambda i: abs(fan[i]))
    exactly = all(entry == fan.get(i, 0) * error for i, entry in enumerate(columns[-1]))
    equals = "=" if exactly else "\\approx"
    multiple = combination([str(fan[peak])], ["\\varepsilon"])
    page.say(
        f"Here the pattern is centred on $x = {at}$, with ${multiple} {equals} "
        f"{shown(columns[-1][peak])}$. The error is {'' if exactly else 'about '}${shown(error)}$."
    )
    wrong = columns[0][row]
    page.conclude(
        f"So the entry at $x = {at}$ should be ${shown(wrong)} - {factor(shown(error))} = "
        f"{shown(wrong - error)}$."
    )


wrong_entry.asked("table", "y=0,1,4,9,17,25,36,49,64 degree=2")
