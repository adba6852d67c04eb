"""Reads a typed answer for its box, and says which of its entries the box accepts."""

import math
import re
from collections.abc import Callable
from functools import lru_cache

from msgspec import Struct
from msgspec.structs import replace

from graders.marking.choices import read_choice
from graders.marking.entries import BLANK, other_order, read_entries
from graders.marking.equality import Vector, distance_from_span, same_expression, same_number
from graders.marking.other_forms import coefficients_in, from_coefficients, from_equation
from graders.marking.printed_labels import without_label
from graders.marking.queries import check_number, without_units
from question_bank.authoring.answer_cells import split_entries
from question_bank.maths import typed
from question_bank.maths.arithmetic import to_places
from question_bank.maths.calculus import substitute
from question_bank.maths.expression import Expression, Symbol, variables
from question_bank.maths.formulas import listed
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.typed import TypedNumber
from question_bank.maths.typed.cells import date_behind
from question_bank.records.errors import Unreadable
from question_bank.records.question import LETTERS, Box, Trap
from question_bank.wording import plain

# Relative, so that zero never passes for a tiny key. It absorbs a spreadsheet's 17th digit.
FLOAT_NOISE = 1e-13
_ACCOUNTANTS_MINUS = re.compile(r"\s*\([\d.,]+\)\s*")

_SERIAL = re.compile(r"[\s']*(\d{5,7}|\d\d,\d{3})(?:[.,]0+)?\s*")


class Answer(Struct, frozen=True):
    numbers: tuple[TypedNumber, ...] = ()  # row by row
    expression: Expression | None = None
    letter: str = ""


def read_answer(box: Box, text: str, decimal_comma: bool | None = None) -> Answer:
    """Raises Unreadable, with the cause, for anything that a person should look at."""
    try:
        return _read(box, text, decimal_comma)
    except Unreadable:
        if (bare := without_label(box.label, text)) != text:
            return _read(box, bare, decimal_comma)
        raise


def _read(box: Box, text: str, decimal_comma: bool | None) -> Answer:
    if not box.shape and split_entries(text) is not None:
        if coefficients := coefficients_in(box, text, decimal_comma):
            return Answer(expression=from_coefficients(box, coefficients))
        raise Unreadable("it is given as entries, but the box has only one value")
    match box.kind:
        case "number":
            if "(" in text and _ACCOUNTANTS_MINUS.fullmatch(text) and box.high[0] < 0:
                raise Unreadable("its brackets may be a spreadsheet's way of writing a minus sign")
            number = typed.read_number(without_units(box, text), decimal_comma)
            check_number(box, number, text)
            return _numbers(box, (number,))
        case "choice":
            return Answer(letter=_letter(box, text))
        case "expression":
            return Answer(expression=_expression(box, text, decimal_comma))
        case "binary":
            return Answer((TypedNumber(float(typed.read_binary(text, decimal_comma)), None, True),))
    numbers, doubt = read_entries(box, text, decimal_comma)
    answer = _numbers(box, numbers)
    if doubt and not all(hits(box, answer)):
        raise Unreadable(doubt)
    return answer if "=" in text else _in_either_order(box, answer, text)


def _in_either_order(box: Box, answer: Answer, text: str) -> Answer:
    """L and U may be listed one after the other, or row by row as if they were one matrix."""
    order = other_order(box)
    if not order or all(found := hits(box, answer)):
        return answer
    copied = Answer(tuple(answer.numbers[order.index(place)] for place in range(len(order))))
    right = sum(hits(box, copied))
    if right == len(order) and split_entries(text) is None:
        return copied
    if right > max(sum(found), len(order) // 2):
        raise Unreadable("its entries seem to be in another order than the key's")
    return answer


def refuse_a_date(box: Box, answer: Answer, text: str) -> None:
    """Raises Unreadable for a date's serial number, unless answers of its size are expected."""
    serial = _SERIAL.fullmatch(text)
    if not serial or box.kind not in ("number", "expression"):
        return
    number = int(serial[1].replace(",", ""))
    day = date_behind(number)
    expected = (*box.low, *box.high, *(end for trap in box.traps for end in trap.low))
    if day and all(10 * abs(value) < number for value in expected) and not all(hits(box, answer)):
        raise Unreadable(
            f"it may be the number that a spreadsheet keeps for the date {day.day} {day:%B %Y}, "
            "made from a fraction, which is lost"
        )


def hits(box: Box, answer: Answer) -> list[bool]:
    """For each entry that earns credit by itself, whether it is right."""
    if box.kind == "choice":
        return [answer.letter == box.answer]
    if stated := _stated_exactly(box):
        pairs = zip(stated, answer.numbers, strict=True)
        return [given is not BLANK and same_number(key, given) for key, given in pairs]
    if box.kind == "number":
        return [_in_range(box, answer.numbers[0], box.low[0], box.high[0])]
    if answer.expression is not None:
        return [same_expression(parse_expression(box.answer), answer.expression, box.decimals)]
    if box.space:
        return _in_eigenspace(box, answer)
    return _matched(box, answer, _in_range)


def near_hits(box: Box, answer: Answer) -> list[bool]:
    """Like `hits`, but an entry may also be right to one decimal place fewer than was asked."""
    if box.decimals is None or not box.low:
        return hits(box, answer)
    return short_hits(box, answer, 1)


def short_hits(box: Box, answer: Answer, fewer: int) -> list[bool]:
    """For each entry, whether it is right in full or to so many decimal places fewer."""
    return _matched(box, answer, lambda *entry: _in_range(*entry) or _is_short(fewer, *entry))


def traps_sprung(box: Box, answer: Answer) -> list[Trap]:
    """The known mistakes that give this answer."""
    return [
        trap
        for trap in box.traps
        if all(hits(replace(box, answer=trap.answer, low=trap.low, high=trap.high), answer))
    ]


def imprecise_values(box: Box, low: float, high: float) -> list[float]:
    """Every number outside this range that is right but short, for a marker without our rules.

    One that is two places short is left out if the calculator or a known mistake gives it too.
    """
    rivals = [(value, value) for value in box.shortcut]
    rivals += [span for trap in box.traps for span in zip(trap.low, trap.high, strict=True)]
    found = []
    for fewer in range(1, min(box.decimals or 0, 2) + 1):
        places = (box.decimals or 0) - fewer
        for units in range(int(low * 10**places) - 2, int(high * 10**places) + 3):
            number = TypedNumber(units / 10**places, places, True)
            rivalled = fewer > 1 and any(_is_short(fewer, box, number, *span) for span in rivals)
            if _is_short(fewer, box, number, low, high) and not rivalled:
                found += [] if _in_range(box, number, low, high) else [number.value]
    return list(dict.fromkeys(found))


def restates(box: Box, number: TypedNumber) -> bool:
    """Whether it is something still to be worked out, where decimals were asked for."""
    return not number.plain and box.decimals is not None and not box.exact


def _stated_exactly(box: Box) -> tuple[TypedNumber, ...]:
    """The numbers of a key that its author wrote out, and which allows no rounding."""
    if box.asks or box.decimals is not None or box.low != box.high:
        return ()
    return _stated(box.kind, box.answer)


@lru_cache(maxsize=1024)
def _stated(kind: str, answer: str) -> tuple[TypedNumber, ...]:
    if kind == "matrix":
        return tuple(number for row in typed.read_matrix(answer, False) for number in row)
    if kind == "vector":
        return typed.read_vector(answer, False)
    return (typed.read_number(answer, False),) if kind == "number" else ()


def _in_range(box: Box, number: TypedNumber, low: float, high: float) -> bool:
    slack = abs(number.value) * FLOAT_NOISE
    return low - slack <= number.value <= high + slack and not restates(box, number)


def _is_short(fewer: int, box: Box, number: TypedNumber, low: float, high: float) -> bool:
    places = (box.decimals or 0) - fewer
    if number.places is None or number.places > places or not number.value:
        return False
    chopped = to_places((low + high) / 2, places, "chop")
    ends = [to_places(end, places, rule) for end in (low, high) for rule in ("even", "up")]
    return number.value == chopped or min(ends) <= number.value <= max(ends)


def _matched(
    box: Box, answer: Answer, fits: Callable[[Box, TypedNumber, float, float], bool]
) -> list[bool]:
    ranges = list(zip(box.low, box.high, strict=True))
    if box.kind != "eigenvalues":
        return [fits(box, n, *span) for n, span in zip(answer.numbers, ranges, strict=True)]
    found = []
    for number in answer.numbers:
        span = next((span for span in ranges if fits(box, number, *span)), None)
        found.append(span is not None)
        if span is not None:
            ranges.remove(span)  # a value counts only as often as it is repeated
    return found


def _in_eigenspace(box: Box, answer: Answer) -> list[bool]:
    size = box.shape[-1]
    independent: list[Vector] = []
    found = []
    for start in range(0, len(answer.numbers), size):
        row = answer.numbers[start : start + size]
        vector = [number.value for number in row]
        length = math.hypot(*vector)
        places = max(number.places or 0 for number in row)
        # Scaling leaves thirds and roots, which are typed rounded.
        rounding = min(math.sqrt(size) * 10.0**-places, 2e-3 * length) if places >= 3 else 0
        slack = max(rounding, 1e-9 * length)
        inside = distance_from_span(vector, box.space) <= slack
        found.append(inside and distance_from_span(vector, independent) > 2 * slack)
        if found[-1]:
            independent.append(vector)
    return found


def _numbers(box: Box, numbers: tuple[TypedNumber, ...]) -> Answer:
    for number in numbers:
        if (
            number.percent
            and "percent" not in f"{box.asks} {box.label}".lower()
            and box.unit != "%"
        ):
            raise Unreadable("it has a % sign, but a percentage was not asked for")
    return Answer(numbers)


def _letter(box: Box, text: str) -> str:
    shown = [plain.wording(option) for option in box.options]
    return LETTERS[read_choice(text, shown)]


def _expression(box: Box, text: str, decimal_comma: bool | None) -> Expression:
    key = parse_expression(box.answer)
    if (moved := from_equation(box, text, decimal_comma)) is not None:
        return moved
    try:
        usual, *others = typed.read_expression(text, decimal_comma, box.answer)
    except Unreadable:
        if coefficients := coefficients_in(box, text, decimal_comma):
            return from_coefficients(box, coefficients)
        raise
    known = variables(key)
    subscripted = {name[0] for name in known if name[-1].isdigit()}
    strangers = [
        name
        for name in sorted(variables(usual) - known - {"x"})
        if not (name[-1].isdigit() and name[0] in subscripted)
    ]
    if strangers:
        raise Unreadable(f"it uses {listed(strangers)}, which the answer should not have")
    if len(known) == 1 and variables(usual) == {"x"} != known:
        (letter,) = known
        if same_expression(key, substitute(usual, x=Symbol(letter)), box.decimals):
            raise Unreadable(f"it has x where the question has {letter}, and is otherwise right")
    if others and not same_expression(key, usual, box.decimals):  # noqa: SIM102
        if any(same_expression(key, other, box.decimals) for other in others):
            raise Unreadable("it can be read in two ways, and only one is right; add brackets")
    return usual
