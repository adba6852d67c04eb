"""How many cells a box's numbers need, and a right answer digit by digit."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from question_bank.authoring.answer_cells import entry_answers
from question_bank.maths.arithmetic import places_in, to_places
from question_bank.maths.expression import variables
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import Unreadable
from question_bank.records.question import Box

_HEADROOM = 2  # a later draw, or a slip, may be this many times the largest that was seen
_MOST_CELLS = 18
_LONGEST_DENOMINATOR = 1000


class Form(NamedTuple):
    """The cells of one number, after its sign. It has decimals or a denominator, never both."""

    whole: int
    decimal: int = 0
    denominator: int = 0


def variable_of(box: Box) -> str:
    """A polynomial's, as it is typed. A constant does not show it."""
    return min(variables(parse_expression(box.answer)), default="")


def numbers_of(box: Box) -> list[Fraction] | None:
    """The key's entries, or its coefficients from the highest power. None if it has neither."""
    try:
        if box.powers is None:
            return None if box.kind == "expression" else list(map(Fraction, entry_answers(box)))
        key = Polynomial.from_expression(parse_expression(box.answer), variable_of(box) or "x")
        key = key.of(Polynomial([Fraction(box.powers.centre), 1]))
    except (ValueError, Unreadable):
        return None
    powers = range(box.powers.highest, -1, -1)
    return [key[power] for power in powers] if key.degree <= box.powers.highest else None


def form_for(samples: Sequence[Box]) -> Form | None:
    """Room for the answers of other draws like these. None where cells will not do."""
    draws = [numbers for box in samples if (numbers := numbers_of(box)) is not None]
    if len(draws) < len(samples):
        return None
    box, numbers = samples[0], [number for draw in draws for number in draw]
    allowed = [_places_allowed(sample) for sample in samples]
    # Cells cut to an answer that never changes would tell its size.
    step = 1 if any(draw != draws[0] for draw in draws) else 2 if len(draws[0]) > 1 else 4

    def room(cells: int) -> int:
        return cells if step == 1 else step * max(1, math.ceil(cells / step))

    bottom = max(number.denominator for number in numbers)
    must_be_exact = None in allowed
    endless = must_be_exact and any(places_in(number, _MOST_CELLS) is None for number in numbers)
    if endless or (box.powers and 1 < bottom <= _LONGEST_DENOMINATOR):
        top = max(abs(number.numerator) for number in numbers)
        form = Form(room(_digits(top)), 0, room(_digits(bottom)))
    else:
        most = max(places or 0 for places in allowed)
        if must_be_exact:
            most = room(_places_seen(draws))
        elif box.exact and len(draws[0]) > 1:
            most = min(most, room(_places_seen(draws)))
        form = Form(room(_digits(max(map(abs, numbers)))), most)
    return form if sum(form) <= _MOST_CELLS else None


def spelt(box: Box, number: Fraction, form: Form) -> list[str] | None:
    """A character, or none, for the sign and then each cell. None if the number does not fit."""
    if form.denominator:
        whole, rest = str(abs(number.numerator)), str(number.denominator)
        rest = "" if rest == "1" else rest
    else:
        places, allowed = places_in(number, _MOST_CELLS), _places_allowed(box)
        if allowed is not None and (places is None or places > allowed or not box.exact):
            number, places = to_places(number, allowed), allowed
        if places is None:
            return None
        figures = str(abs(number.numerator) * 10**places // number.denominator).zfill(places + 1)
        whole, rest = figures[: len(figures) - places], figures[len(figures) - places :]
    after = form.decimal + form.denominator
    if len(whole) > form.whole or len(rest) > after:
        return None
    cells = ("-" if number.numerator < 0 else " ") + whole.rjust(form.whole) + rest.ljust(after)
    return [cell.strip() for cell in cells]


def _places_allowed(box: Box) -> int | None:
    """The decimals that are enough. None where only the exact value will do."""
    if box.decimals is not None or box.low == box.high:
        return box.decimals
    narrowest = min(high - low for low, high in zip(box.low, box.high, strict=True))
    return max(0, math.ceil(-math.log10(narrowest)) + 1) if narrowest else None


def _places_seen(draws: Sequence[Sequence[Fraction]]) -> int:
    """The longest. A lone number gets one more, unless most of its draws are that long."""
    ends = ([places_in(number, _MOST_CELLS) for number in draw] for draw in draws)
    each = [max(_MOST_CELLS if places is None else places for places in draw) for draw in ends]
    return max(each) + (len(draws[0]) == 1 and 4 * each.count(max(each)) < 3 * len(each))


def _digits(largest: Fraction | int) -> int:
    return len(str(int(largest * _HEADROOM)))
