"""What the teacher should look at, though it can be read: another unit, or an unworked value."""

import re

from question_bank.maths.grammar.clean import clean
from question_bank.maths.typed import TypedNumber
from question_bank.maths.typed.cells import mathematics
from question_bank.maths.typed.units import (
    COUNTS,
    NO_SIZE,
    is_made_of,
    split_units,
    unit_of,
    units_named,
)
from question_bank.records.errors import Unreadable
from question_bank.records.question import Box

_LETTER = re.compile(r"[^\W\d]")
_NOT_A_SURD = re.compile(r"ln|log|exp|e ?\^|sin|cos|tan|pi")


def without_units(box: Box, text: str) -> str:
    """Raises Unreadable for a unit that is not known to be the box's own."""
    if box.space or not _LETTER.search(text):  # the n of (n, 2n) is no newton
        return text
    own = clean(box.unit)
    bare, found = split_units(mathematics(text), own)
    if not found:
        return text
    allowed = (own,) if own else (*box.units_named, *units_named(box.label))
    for spelt in found:
        if spelt == own or NO_SIZE.fullmatch(spelt) or unit_of(spelt) in map(unit_of, allowed):
            continue
        if box.asks and not own and is_made_of(spelt, box.units_named):  # a fitted slope, say
            continue
        if own:
            raise Unreadable(f"it is in {spelt}, where {box.unit} was asked for")
        raise Unreadable(f"it is in {spelt}, and the key does not say which unit is wanted")
    return bare


def refuse_a_missing_point(box: Box, text: str) -> None:
    """Raises Unreadable for the right digits of a binary fraction, with no point before them."""
    if box.kind == "binary" and f"0.{text.strip()}" == box.answer:
        raise Unreadable("it has the right digits for the fractional part, but no point")


def check_number(box: Box, number: TypedNumber, text: str) -> None:
    """Raises Unreadable for a number that is right, but not in the way that was asked."""
    low, high = box.low[0], box.high[0]
    if low <= number.value <= high:
        unworked = not number.plain and box.decimals is not None and not box.exact
        # A surd may only restate an equation. A closed form is what an exact value is.
        if unworked and (box.asks == "exact" or (not box.asks and _NOT_A_SURD.search(clean(text)))):
            raise Unreadable(f"it is right, but is not worked out to {box.decimals} decimal places")
    elif number.value >= min(COUNTS.values()) and high > 0:
        for name in (box.unit,) if box.unit else box.units_named:
            if (
                size := COUNTS.get(name.removesuffix("s"))
            ) and 0.5 < number.value / size / high < 2:
                raise Unreadable(f"it seems to be written in full, where the unit is a {name}")
        # A key of the first format does not say that its table is in thousands.
        if not box.unit and box.asks == "value" and abs(number.value / 1000 / high - 1) < 0.001:
            raise Unreadable("it is a thousand times the key, which may be in thousands")
