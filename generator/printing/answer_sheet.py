"""Plain labelled boxes in rows, for a teacher's layout that draws its own answer sheet."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from question_bank.authoring.answer_cells import full_label
from question_bank.records.exam import Slot
from question_bank.records.question import Box, Question
from question_bank.wording import plain

# In millimetres, for handwriting.
_ROW = 170
_LINE = 7
_WIDTHS = {"choice": 14, "number": 28, "binary": 56, "expression": 85}
_WHOLE_ENTRY = 14  # of a list or matrix, with its comma
_DIGIT = 2
_LABEL = 7
_SHORT_SHEET = 150  # with its heading, this fits on any page
_PRINTED_LETTER = 1.7


class Cell(NamedTuple):
    name: str
    label: str  # wording
    width: int
    space: int  # to write in, below the label


Row = tuple[Cell, ...]


def rows(questions: Iterable[tuple[Slot, Question]]) -> tuple[Row, ...]:
    """A question's boxes share a row where they can."""
    runs: list[Row] = []
    for slot, question in questions:
        labels = (full_label(box, question.key) for box in question.key.boxes)
        cells = map(_cell, slot.boxes, question.key.boxes, labels)
        runs += _even_rows(tuple((cell,) for cell in cells))
    return _even_rows(tuple(runs))


def shares(row: Row) -> list[float]:
    """Each cell's share of the line. Every row is stretched to the margin."""
    return [round(cell.width / _width(row), 4) for cell in row]


def is_short(sheet: Iterable[Row]) -> bool:
    """Whether it may share the last page of questions, where there is room for all of it."""
    return sum(_LABEL + max(cell.space for cell in row) for row in sheet) <= _SHORT_SHEET


@lru_cache(maxsize=1024)
def _even_rows(runs: tuple[Row, ...]) -> tuple[Row, ...]:
    """As few rows as will hold the runs, and as nearly equal as can be."""
    return min((_filled(runs, limit) for limit in range(_ROW // 2, _ROW + 1, 5)), key=len)


def _filled(runs: tuple[Row, ...], limit: int) -> tuple[Row, ...]:
    filled: list[Row] = []
    for run in runs:
        if filled and _width(filled[-1] + run) <= limit:
            filled[-1] += run
        else:
            filled.append(run)
    return tuple(filled)


def _width(cells: Row) -> int:
    return sum(cell.width for cell in cells)


def _cell(name: str, box: Box, label: str) -> Cell:
    """Its size comes from what is asked, never from the length of the answer."""
    if box.kind == "written":
        return Cell(name, "Write this answer in your answer book.", _ROW // 2, 0)
    width, lines = _WIDTHS.get(box.kind, _ROW // 2), 1
    if box.shape and box.kind in ("vector", "matrix", "eigenvalues", "eigenvector"):
        width = box.shape[-1] * (_WHOLE_ENTRY + _DIGIT * (box.decimals or 0))
        lines = box.shape[0] if box.kind == "matrix" else 1
    return Cell(name, label, min(_ROW, max(width, _label_width(label))), _LINE * lines)


@lru_cache(maxsize=1024)
def _label_width(label: str) -> int:
    """With the box's name before it."""
    return min(_ROW // 2, round(_PRINTED_LETTER * (len(plain.wording(label)) + 6)))
