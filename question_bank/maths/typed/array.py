"""Reads an answer that is a vector or a matrix."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from question_bank.maths.grammar.brackets import is_group, outline, split, unwrap
from question_bank.maths.grammar.clean import MAX_LENGTH, Rewrites, rewrite
from question_bank.maths.typed.cells import is_label, mathematics, plainly
from question_bank.maths.typed.labels import labelled_parts, places_in_order
from question_bank.maths.typed.number import Amount, TypedNumber, amount, last_side, read_number
from question_bank.records.errors import Unreadable

Row = list[Amount]
Shape = TypeVar("Shape")

_SPELLINGS: Rewrites = (
    (re.compile(r"<([^<>]*)>"), r"(\1)"),
    (re.compile(r"\s*\n\s*"), "\n"),
    (re.compile(r" ?& ?"), ", "),
    (re.compile(r"\] ?\["), "], ["),
    (re.compile(r"\s*respectively$"), ""),
)
_TRANSPOSED = re.compile(r"(?<=[)\]}]) ?(?:\.?'|\^?t|\^[({]t[)}]|\^\{?\\top\}?|transpose)$")
_AND = r"[,;]?\s?\band\b"
_FRONT_FACTOR = re.compile(r"([^,;\n]+?) ?[*x]? ?(\(#*\))")
_BACK_DIVISOR = re.compile(r"(\(#*\)) ?/([^,;\s]+| [^,;\s]+)")
_COMMA_IN_DIGITS = re.compile(r"\d,\d")
_FIGURE = r"-?(?=[0-9.])[0-9]{0,15}(?:\.[0-9]{1,15})?"
_PLAIN = rf"{_FIGURE}(?:, {_FIGURE})+"
_PLAIN_ROW = re.compile(rf"(\[)?({_PLAIN})(?(1)\])")
_PLAIN_MATRIX = re.compile(rf"\[\[({_PLAIN}(?:\], \[{_PLAIN})+)\]\]|\[({_PLAIN}(?:; {_PLAIN})+)\]")
_UNCLEAR_SIGN = "a + or − could join two entries or belong to one: put commas between the entries"
_UNCLEAR_COMMA = "its commas could be decimal points or could separate the entries"


def read_vector(
    text: str, decimal_comma: bool | None = None, length: int | None = None
) -> tuple[TypedNumber, ...]:
    """The entries, in order. Given a `length`, any other number of entries is unreadable."""
    if (plain := _plain_row(text)) and length in (None, len(plain)):
        return plain
    text = _TRANSPOSED.sub("", rewrite(mathematics(text), _SPELLINGS))
    parts = labelled_parts(text)
    entries = (
        _labelled(parts, decimal_comma)
        if len(parts) > 1
        else _plain_vector(text, decimal_comma, length)
    )
    _check_length(entries, length)
    return tuple(entry.rounded() for entry in entries)


def read_matrix(
    text: str, decimal_comma: bool | None = None
) -> tuple[tuple[TypedNumber, ...], ...]:
    """The rows, which are all of one length."""
    plain_rows = tuple(map(_plain_row, _row_texts(text)))
    if all(plain_rows) and len(set(map(len, plain_rows))) == 1:
        return plain_rows
    text, transposed = _TRANSPOSED.subn("", rewrite(mathematics(text), _SPELLINGS))
    factor, text = _factor(_without_label(text), decimal_comma)
    lines = _lines(unwrap(text))

    def rows(commas_separate: bool) -> list[Row]:
        found = [_row(line, commas_separate, decimal_comma) for line in lines]
        if len(set(map(len, found))) > 1:
            raise Unreadable("its rows are not all of the same length")
        if not commas_separate and len(found[0]) == 1:  # 1,2; 3 is ragged, not a column
            raise Unreadable(_UNCLEAR_COMMA)
        return found

    found = _both_ways(rows, text)
    if len(found) > 1 and decimal_comma is None:
        raise Unreadable(_UNCLEAR_COMMA)
    chosen = found[-1] if decimal_comma else found[0]
    matrix = [tuple(_scaled(entry, factor).rounded() for entry in row) for row in chosen]
    return tuple(zip(*matrix, strict=True) if transposed else matrix)


def _plain_row(text: str) -> tuple[TypedNumber, ...]:
    """A short cut for the usual `[1.5, -2]`. Empty for any other text."""
    if len(text) > MAX_LENGTH or not (row := _PLAIN_ROW.fullmatch(plainly(text))):
        return ()
    return tuple(map(read_number, row[2].split(", ")))


def _row_texts(text: str) -> list[str]:
    """Of `[[1, 2], [3, 4]]` or `[1, 2; 3, 4]`, for the same short cut."""
    if len(text) > MAX_LENGTH or not (rows := _PLAIN_MATRIX.fullmatch(plainly(text))):
        return []
    return re.split(r"\], \[|; ", rows[1] or rows[2])


def _check_length(entries: Row, length: int | None) -> None:
    if length is not None and len(entries) != length:
        count = "1 entry" if len(entries) == 1 else f"{len(entries)} entries"
        raise Unreadable(f"it has {count} and should have {length}")


def _without_label(text: str) -> str:
    *labels, text = split(text, "[=:]")
    if not all(map(is_label, labels)):
        raise Unreadable("it holds more than one answer, or an equation")
    return text


def _labelled(parts: list[tuple[str, str]], decimal_comma: bool | None) -> Row:
    """The entries of `y = -1, x = 2`, in the order of their labels."""
    labels, values = zip(*parts, strict=True)
    if values[1]:
        entries = [last_side(value, decimal_comma) for value in values]
    else:
        entries = _plain_vector(values[0], decimal_comma, len(labels))
    return [entries[place] for place in places_in_order(labels)[0]]


def _plain_vector(text: str, decimal_comma: bool | None, length: int | None) -> Row:
    factor, text = _factor(_without_label(text), decimal_comma)
    text = unwrap(text)
    text = re.sub(_AND, ", " if re.search("[,;]", text) else " ", text)
    found = _both_ways(lambda separate: _row(text, separate, decimal_comma), text)
    found = [row for row in found if len(row) == length] or found
    entries = found[0]
    if len(found) > 1 and len(found[1]) > 1:
        if decimal_comma or ";" in text:
            entries = found[1]
        elif decimal_comma is None:
            raise Unreadable(_UNCLEAR_COMMA)
    _check_length(entries, length)
    return [_scaled(entry, factor) for entry in entries]


def _both_ways(read: Callable[[bool], Shape], text: str) -> list[Shape]:
    """What can be read with the commas between digits as separators, then as parts of numbers."""
    found, faults = [], []
    for commas_separate in (True, False) if _COMMA_IN_DIGITS.search(text) else (True,):
        try:
            found.append(read(commas_separate))
        except Unreadable as fault:
            faults.append(fault)
    if not found:
        raise faults[0]
    return found


def _holds_entries(group: str) -> bool:
    return is_group(group) and len(split(unwrap(group), r"[,;\s]")) > 1


def _factor(text: str, decimal_comma: bool | None) -> tuple[Amount | None, str]:
    """The number that multiplies every entry, as in `1/2 [1 2; 3 4]`, and the rest."""
    shape = outline(text)
    if (match := _FRONT_FACTOR.fullmatch(shape)) and _holds_entries(text[match.start(2) :]):
        front = text[: match.end(1)]
        if not any(map(_holds_entries, split(front, r" |(?<=\))"))):
            factor = amount(f"{front}1" if front in "+-" else front, decimal_comma)
            return factor, text[match.start(2) :]
    if (match := _BACK_DIVISOR.fullmatch(shape)) and _holds_entries(text[: match.end(1)]):
        return amount(f"1/{text[match.start(2) :]}", decimal_comma), text[: match.end(1)]
    return None, text


def _scaled(entry: Amount, factor: Amount | None) -> Amount:
    if factor is None:
        return entry
    places = entry.places if abs(factor.value) == 1 else None
    return Amount(entry.value * factor.value, places, entry.plain and factor.plain, entry.percent)


def _lines(text: str) -> list[str]:
    """The rows of a matrix, as text."""
    groups = [group for group in split(text, r"[,;\s]+|(?<=\))(?=\()") if group]
    bracketed = all(map(is_group, groups)) and (text[:1] == "[" or any(map(_holds_entries, groups)))
    lines = groups if bracketed else split(text.rstrip("; "), r";\n?|\n")
    return [unwrap(line) for line in lines]


def _row(text: str, commas_separate: bool, decimal_comma: bool | None) -> Row:
    comma = "," if commas_separate else r",(?=\s)"
    pieces = split(text.rstrip(",; "), rf"(?:;|{comma})\n?|\n")
    if not all(pieces):
        raise Unreadable("an entry is missing")
    if commas_separate and re.search(r"\d,0\d", text):
        raise Unreadable(_UNCLEAR_COMMA)
    if len(pieces) == 1:
        return _spaced(pieces[0], decimal_comma)
    entries = []
    for piece in pieces:
        if re.search(r"[\w)] [+-]\S", outline(piece)):
            raise Unreadable(_UNCLEAR_SIGN)
        with suppress(Unreadable):
            entries.append(_entry(piece, decimal_comma))
            continue
        entries += _spaced(piece, decimal_comma)
    return entries


def _spaced(text: str, decimal_comma: bool | None) -> Row:
    """Entries with only spaces between them."""
    text = re.sub(r" ?([*/^]) ?| ?(x) ?(?=10)| (?=%)", r"\1\2", text)
    text = re.sub(r"(^[+-]|sqrt) ", r"\1", text)
    pieces = split(text, " +")
    if any(
        piece.endswith(("+", "-")) or re.fullmatch(r"-?[\d.]+-[\d.]+", piece) for piece in pieces
    ):
        raise Unreadable(_UNCLEAR_SIGN)
    return [_entry(piece, decimal_comma) for piece in pieces]


def _entry(text: str, decimal_comma: bool | None) -> Amount:
    if is_group(text) and re.search(r"[,;]|\d [+-]?\d", outline(unwrap(text))):
        raise Unreadable("it has a list where one number is wanted")
    return amount(text, decimal_comma)
