"""A formula given another way: as the coefficients in the sheet's cells, or as an equation."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from graders.marking.entries import BLANK, of_cells
from graders.marking.equality import same_expression
from question_bank.authoring.answer_cells import split_entries
from question_bank.maths import numbers, typed
from question_bank.maths.expression import Binary, Expression, Symbol, variables
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.polynomial import Polynomial, X
from question_bank.maths.typed import TypedNumber
from question_bank.maths.typed.expression import equation_sides
from question_bank.records.errors import Unreadable
from question_bank.records.question import Box

_ALSO_LABELS = {"x", "y", "λ"}  # x = φ(x) and y = … name an answer; they do not solve for it


def coefficients_in(box: Box, text: str, decimal_comma: bool | None) -> list[TypedNumber]:
    """Of a polynomial's box, as they were listed. Empty if the text is no list."""
    if box.powers is None:
        return []
    count = box.powers.highest + 1
    if (cells := split_entries(text)) is not None:
        return list(of_cells(box, cells, count, decimal_comma))
    with suppress(Unreadable):
        listed = typed.read_vector(text, decimal_comma)
        return list(listed) if len(listed) > 1 else []
    return []


def in_sheet_order(box: Box, coefficients: Sequence[TypedNumber]) -> Expression:
    """From the highest power down to the constant. A blank is 0."""
    assert box.powers
    if any(number.percent for number in coefficients):
        raise Unreadable("it has a % sign, but a percentage was not asked for")
    base = _letter(box)
    if box.powers.centre != "0":
        base = f"({base} - ({box.powers.centre}))"
    terms = [
        f"({_as_typed(number)})" + f"*{base}" * (power > 0) + f"^{power}" * (power > 1)
        for power, number in enumerate(reversed(coefficients))
        if number is not BLANK and number.value
    ]
    return parse_expression(" + ".join(reversed(terms)) or "0")


def from_coefficients(box: Box, coefficients: Sequence[TypedNumber]) -> Expression:
    """Raises Unreadable where they might as well belong to other powers."""
    assert box.powers
    key, found = parse_expression(box.answer), in_sheet_order(box, coefficients)
    if same_expression(key, found, box.decimals):
        return found
    count = box.powers.highest + 1
    if len(coefficients) != count:
        raise Unreadable(
            f"it lists {len(coefficients)} coefficients where the sheet has {count}, so their "
            "powers are not clear"
        )
    wanted = Polynomial.from_expression(key, _letter(box)).of(X + Fraction(box.powers.centre))
    slack = 0 if box.decimals is None else Fraction(1, 10**box.decimals)

    def agreeing(rising: Sequence[TypedNumber]) -> int:
        given = ((power, n.fraction) for power, n in enumerate(rising) if n is not BLANK)
        return sum(bool(value) and abs(wanted[power] - value) <= slack for power, value in given)

    if agreeing(coefficients) >= agreeing(coefficients[::-1]):
        raise Unreadable(
            "it is a list of coefficients that may begin with the constant, where the sheet "
            "begins with the highest power"
        )
    return found


def from_equation(box: Box, text: str, decimal_comma: bool | None) -> Expression | None:
    """The key, where the text is "key = 0" with terms taken across, as in a − 4b = −115.9."""
    sides = equation_sides(text, decimal_comma, box.answer)
    if sides is None:
        return None
    key, (left, right) = parse_expression(box.answer), sides
    moved = [Binary("-", left, right), Binary("-", right, left)]
    if box.expanded:  # the form is marked too, so it must stay as it was written
        moved = [] if variables(right) else moved[:1]
    for formula in moved:
        if same_expression(key, formula, box.decimals):
            return formula
    unknowns = variables(key) - variables(right) - _ALSO_LABELS
    solved_for = isinstance(left, Symbol) and left.name in unknowns
    if solved_for or (variables(left) and not isinstance(left, Symbol) and not variables(right)):
        raise Unreadable("it is an equation, where one formula is wanted")
    return None


def _letter(box: Box) -> str:
    return min(variables(parse_expression(box.answer)), default="x")


def _as_typed(number: TypedNumber) -> str:
    """With its own decimal places, which say how far it was rounded."""
    if number.places is None:
        return str(number.fraction)
    return numbers.fixed(number.fraction, max(number.places, 0))
