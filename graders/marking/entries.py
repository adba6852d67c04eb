"""Finds a box's entries in a list or matrix, whether labelled, in order, or among others."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from graders.marking.printed_labels import labelled_entries, without_entry_label
from graders.marking.queries import without_units
from question_bank.authoring.answer_cells import split_entries
from question_bank.authoring.grids import by_factor, grid_of
from question_bank.maths import typed
from question_bank.maths.formulas import listed
from question_bank.maths.typed import TypedNumber
from question_bank.maths.typed.cells import mathematics
from question_bank.maths.typed.labels import (
    labelled_parts,
    name_of,
    places_by_name,
    places_in_order,
)
from question_bank.maths.typed.number import Amount
from question_bank.maths.typed.rows import (
    equations,
    listed_vectors,
    without_bar,
    without_multiples,
)
from question_bank.records.errors import Unreadable
from question_bank.records.question import Box

Rows = Sequence[Sequence[TypedNumber]]
BLANK = TypedNumber(math.nan, None, True)  # an entry left empty, which lies in no range

_NO_MATCH = "its labels do not show which entry is which"
_MORE_THAN_ASKED = "it gives more than was asked, and it is not clear which entries are meant"
_AT_A_POINT = re.compile(r"[a-z]\(-?[\d./]+\)")
_ONLY_FIGURES = re.compile(r"[-−\d.,;/\[\] ]*")


class Entries(NamedTuple):
    numbers: tuple[TypedNumber, ...]  # row by row
    doubt: str = ""  # why they may be misplaced, so that they stand only if all are right


def read_entries(box: Box, text: str, decimal_comma: bool | None) -> Entries:
    if (cells := split_entries(text)) is not None:
        return Entries(of_cells(box, cells, math.prod(box.shape), decimal_comma))
    if ("=" in text or ":" in text) and (cells := labelled_entries(box, text)):
        with suppress(Unreadable):
            return Entries(tuple(_number(box, cell, decimal_comma) for cell in cells))
    text = without_units(box, text)
    if _ONLY_FIGURES.fullmatch(text):
        return _unlabelled(box, text, decimal_comma)
    text = without_bar(mathematics(text))
    if box.space:
        text = without_multiples(text)
    try:
        parts = labelled_parts(text)
        if len(parts) > 1:
            return _labelled(box, parts, decimal_comma)
        return _unlabelled(box, text, decimal_comma)
    except Unreadable:
        if not _is_of_rows(box) or not (rows := equations(text, _unknowns(box), decimal_comma)):
            raise
    found = _cut(box, [[Amount(entry).rounded() for entry in row] for row in rows])
    if any(any(row[: -box.shape[-1]]) for row in rows):  # perhaps the columns were interchanged
        return found._replace(doubt="it has an unknown whose column was not asked for")
    return found


def of_cells(
    box: Box, cells: list[str], count: int, decimal_comma: bool | None
) -> tuple[TypedNumber, ...]:
    if any(cells[count:]):
        raise Unreadable(f"it has more than {count} entries; they are numbered from 0")
    return tuple(
        BLANK
        if typed.is_blank(cell)
        else _number(box, without_entry_label(box, cell, place), decimal_comma)
        for place, cell in enumerate((cells + [""] * count)[:count])
    )


def other_order(box: Box) -> list[int]:
    """Where L and U share a grid, the places in whichever usual order is not the box's own."""
    if not box.grid or not (factors := by_factor(box.grid)):
        return []
    in_turn, entries = [place for factor in factors for place in factor], box.grid.entries
    if in_turn != sorted(in_turn):
        return in_turn
    return sorted(in_turn, key=lambda place: (entries[place].row, entries[place].column))


def _number(box: Box, text: str, decimal_comma: bool | None) -> TypedNumber:
    return typed.read_number(without_units(box, text), decimal_comma)


def _unlabelled(box: Box, text: str, decimal_comma: bool | None) -> Entries:
    if len(box.shape) == 2:
        return _of_matrix(box, typed.read_matrix(listed_vectors(text), decimal_comma))
    try:
        return Entries(typed.read_vector(text, decimal_comma, box.shape[0]))
    except Unreadable:
        with suppress(Unreadable):
            return _of_matrix(box, typed.read_matrix(text, decimal_comma))
        raise


def _of_matrix(box: Box, rows: Rows) -> Entries:
    """The asked entries of one matrix: l₂₁ and its kin by their subscripts, others by place."""
    names = _names(box)
    if len(box.shape) == 1 and len(stems := {name_of(name).stem for name in names}) == 1:
        with suppress(Unreadable):
            return _of_factors(names, [(stems.pop(), rows)])
    return _cut(box, rows)


def _of_factors(names: Sequence[str], matrices: Sequence[tuple[str, Rows]]) -> Entries:
    size = max((int(digit) for name in names for digit in re.findall(r"\d", name)), default=0)
    cells = {
        f"{stem}{down + 1}{across + 1}": number
        for stem, rows in matrices
        if len(rows) == len(rows[0]) == size
        for down, row in enumerate(rows)
        for across, number in enumerate(row)
    }
    wanted = [name.stem + name.below for name in map(name_of, names)]
    if not wanted or not cells.keys() >= set(wanted):
        raise Unreadable(_NO_MATCH)
    return Entries(tuple(cells[name] for name in wanted))


def _cut(box: Box, rows: Rows) -> Entries:
    """The part that was asked for, of rows that may be whole, and may be all of their matrix."""
    wanted, given = (1, *box.shape)[-2:], (len(rows), len(rows[0]))
    lines = by_factor(box.grid) if box.grid else []  # the sheet has a line for each factor
    if given == wanted or list(map(len, lines)) == list(map(len, rows)):
        return Entries(tuple(number for row in rows for number in row))
    if grid := box.grid:
        if grid.columns == len(rows) == 1:  # a column is typed as a list
            rows = [[number] for number in rows[0]]
        downs = _places([entry.row for entry in grid.entries], grid.rows, len(rows))
        acrosses = _places([entry.column for entry in grid.entries], grid.columns, len(rows[0]))
        if downs and acrosses:
            # L and U may share a grid, and then one matrix may be only one of them.
            is_one = len({name_of(entry.name).stem for entry in grid.entries}) == 1
            numbers = (rows[down][across] for down, across in zip(downs, acrosses, strict=True))
            return Entries(tuple(numbers), "" if is_one else _MORE_THAN_ASKED)
    elif _is_of_rows(box) and given[0] >= wanted[0] and given[1] >= wanted[1]:
        last = (row[-wanted[1] :] for row in rows[-wanted[0] :])  # what elimination leaves
        return Entries(tuple(number for row in last for number in row), _MORE_THAN_ASKED)
    raise Unreadable(
        f"{wanted[0]} rows of {wanted[1]} numbers are wanted, but this reads as "
        f"{given[0]} of {given[1]}; put a semicolon between rows"
    )


def _places(asked: list[int], whole: int, given: int) -> list[int]:
    """Where the asked rows, or columns, lie among those given: all of them, or only those."""
    if given == whole:
        return [number - 1 for number in asked]
    distinct = sorted(set(asked))
    return list(map(distinct.index, asked)) if given == len(distinct) else []


def _labelled(box: Box, parts: list[tuple[str, str]], decimal_comma: bool | None) -> Entries:
    labels, values = [label for label, _ in parts], [value for _, value in parts]
    if not values[1]:
        return _placed(box, labels, typed.read_vector(values[0], decimal_comma, len(labels)))
    try:
        numbers = [typed.read_number(value, decimal_comma) for value in values]
    except Unreadable:
        with suppress(Unreadable):
            return _labelled_rows(box, parts, decimal_comma)
        raise
    return _placed(box, labels, numbers)


def _labelled_rows(box: Box, parts: list[tuple[str, str]], decimal_comma: bool | None) -> Entries:
    """`L = […], U = […]`, or `R2 = […], R3 = […]`."""
    with suppress(Unreadable):
        factors = [(label, typed.read_matrix(value, decimal_comma)) for label, value in parts]
        return _of_factors(_names(box), factors)
    labels = [label for label, _ in parts]
    places = range(len(parts)) if box.space else places_in_order(labels)[0]
    rows = [typed.read_vector(parts[place][1], decimal_comma) for place in places]
    if len(set(map(len, rows))) > 1:
        raise Unreadable("its rows are not all of the same length")
    return _cut(box, rows)


def _placed(box: Box, labels: list[str], numbers: Sequence[TypedNumber]) -> Entries:
    names = _names(box)
    printed = [entry.name for entry in grid.entries] if (grid := grid_of(box)) else []
    for entries in (names, printed):
        if entries and (places := places_by_name(labels, entries)):
            return Entries(tuple(numbers[place] for place in places))
    if len(numbers) != math.prod(box.shape):
        raise Unreadable(f"it has {len(numbers)} entries and should have {math.prod(box.shape)}")
    if box.kind == "eigenvalues":
        return Entries(tuple(numbers))
    # f(0.5) and f(1) name the entries by their x, which a box does not record.
    # Entries that are only described, as "order 2" is, leave students to find their own names.
    named = box.grid and not any("\\text" in entry.label for entry in box.grid.entries)
    if named and not box.space and not all(_AT_A_POINT.fullmatch(label) for label in labels):
        raise Unreadable(f"{_NO_MATCH}: the entries are {listed(names)}")
    places, is_sure = places_in_order(labels)
    doubt = "" if is_sure and not names else _NO_MATCH
    return Entries(tuple(numbers[place] for place in places), doubt)


def _names(box: Box) -> Sequence[str]:
    """A key of the first format has no names for its entries, but its label may list them."""
    if box.grid:
        return [entry.name for entry in box.grid.entries]
    formulas = ", ".join(re.findall(r"\$\[?(.*?)\]?\$", box.label))
    names = [name for name in formulas.split(", ") if re.match(r"[a-zA-Z\\]", name)]
    return names if len(names) == math.prod(box.shape) and "dots" not in formulas else ()


def _is_of_rows(box: Box) -> bool:
    has_bar = box.grid is not None and box.grid.bar is not None
    return has_bar or (bool(box.asks) and bool(re.search(r"(?i)\b(row|column)", box.label)))


def _unknowns(box: Box) -> int:
    return box.grid.columns - 1 if box.grid else 0
