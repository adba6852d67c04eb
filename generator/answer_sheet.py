"""The labelled boxes at the end of a paper, arranged in rows."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from question_bank.exam import Slot
from question_bank.notation import plain
from question_bank.question import Box, Question

_ROW = 12  # widths are in twelfths of the line
_LETTERS_A_TWELFTH = 7
_LINE_MM = 7


class Cell(NamedTuple):
    name: str
    label: str  # wording
    width: int
    space: int  # millimetres to write in


def rows(questions: Iterable[tuple[Slot, Question]]) -> Iterator[list[Cell]]:
    """A question's boxes share a row where they can."""
    row: list[Cell] = []
    for slot, question in questions:
        cells = list(map(_cell, slot.boxes, question.key.boxes))
        for index, cell in enumerate(cells):
            wanted = min(_ROW, _width(cells)) if index == 0 else cell.width
            if _width(row) + wanted > _ROW:
                yield row
                row = []
            row.append(cell)
    if row:
        yield row


def shares(row: list[Cell]) -> list[float]:
    """Each cell's share of the line. A row that is mostly full is stretched to the margin."""
    whole = _width(row) if _width(row) * 2 >= _ROW else _ROW
    return [round(cell.width / whole, 4) for cell in row]


def _width(cells: list[Cell]) -> int:
    return sum(cell.width for cell in cells)


def _cell(name: str, box: Box) -> Cell:
    if box.kind == "written":
        return Cell(name, "Write this answer in your answer book.", 6, 0)
    least = {"choice": 2, "number": 3, "binary": 4, "expression": 6}.get(box.kind, 4)
    if box.kind == "vector" and box.shape and (box.shape[0] > 4 or box.decimals):
        least = 6
    lines = box.shape[0] if box.kind == "matrix" and box.shape else 1
    return Cell(name, box.label, max(least, _label_width(box.label)), _LINE_MM * lines)


@lru_cache(maxsize=1024)
def _label_width(label: str) -> int:
    return min(6, len(plain.wording(label)) // _LETTERS_A_TWELFTH + 1)
