"""Saying how one cell is understood. Whether it is right plays no part, so anyone may be told."""

from typing import NamedTuple

from graders.marking.answers import restates
from graders.marking.other_forms import coefficients_in, in_sheet_order
from graders.marking.printed_labels import without_entry_label, without_label
from graders.marking.queries import without_units
from question_bank.maths import typed
from question_bank.maths.expression import Expression
from question_bank.maths.printing import as_math
from question_bank.maths.typed.expression import equation_sides
from question_bank.records.errors import Unreadable
from question_bank.records.question import Box

_MOST_READINGS = 2


class Readback(NamedTuple):
    wording: str = ""  # empty for a blank, a choice or a written answer
    readable: bool = True


def read_back(box: Box, text: str) -> Readback:
    """`text` is one cell of the box: an entry, if it has entries.

    Of the key it uses only the letters, which settle whether `xn` is one name or two.
    """
    if box.kind in ("choice", "written") or typed.is_blank(text):
        return Readback()
    try:
        return Readback(_understood(box, text))
    except Unreadable as cause:
        return Readback(f"This cannot be read: {cause}.".replace("$", "\\$"), readable=False)


def _understood(box: Box, text: str) -> str:
    if box.kind == "expression":
        try:
            readings = typed.read_expression(text, None, box.answer)
        except Unreadable:
            if sides := equation_sides(text, None, box.answer):
                return f"Read as the equation {_formula(box, *sides)}"
            if not (coefficients := coefficients_in(box, text, None)):
                raise
            readings = (in_sheet_order(box, coefficients),)
        shown = dict.fromkeys(_formula(box, reading) for reading in readings)
        doubt = ". Brackets would settle which." if len(shown) > 1 and "=" not in text else ""
        return f"Read as {' or '.join([*shown][:_MOST_READINGS])}{doubt}"
    if box.kind == "binary":
        typed.read_binary(text)  # its value in base ten may be what the question asks about
        return "Read as a binary number"
    bare = without_entry_label(box, without_label(box.label, text))
    number = typed.read_number(without_units(box, bare))
    if restates(box, number):
        return "This is still to be worked out, and a decimal is asked for."
    value = f"{number.value:.12g}".replace("-", "−")
    about = "" if float(f"{number.value:.12g}") == number.value else "about "
    return f"Read as {about}{value}{'%' * number.percent}"


def _formula(box: Box, *sides: Expression) -> str:
    letters = {"x": box.powers.letter} if box.powers else {}
    return f"$\\displaystyle {' = '.join(as_math(side, letters) for side in sides)}$"
