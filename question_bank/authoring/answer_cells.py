"""A box as cells to fill: the same on the printed sheet, on a screen and in a spreadsheet."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from question_bank.authoring.grids import by_factor, grid_of, typed_name
from question_bank.maths.arithmetic import places_in
from question_bank.maths.typed.units import COUNTS
from question_bank.records.exam import Slot
from question_bank.records.question import Box, BoxKind, Key

_BETWEEN = "¦"  # a comma may be a decimal point, and a bar may divide a matrix


class Cell(NamedTuple):
    name: str  # `14a[0]`, row by row; the box's own name where it has one value
    entry: str = ""  # as a student could type it: `l21`
    label: str = ""  # mathematics: `l_{21}`
    row: int = 1
    column: int = 1


class BoxCells(NamedTuple):
    """What a student may be shown of a box. It holds nothing of the key."""

    name: str
    kind: BoxKind
    label: str  # wording
    unit: str
    accuracy: str
    cells: tuple[Cell, ...]
    rows: int = 1  # of the whole grid, of which the cells may be only a part
    columns: int = 1
    bar: int | None = None  # the columns to the left of a dividing line
    named: bool = False  # the entries have names of their own, and are not merely numbered
    decimals: int | None = None
    options: tuple[str, ...] = ()  # wording
    factors: tuple[tuple[Cell, ...], ...] = ()  # the cells of L and of U, where they share the grid

    @property
    def has_entries(self) -> bool:
        return self.cells[0].name != self.name

    @property
    def listed_label(self) -> str:
        """For where the whole box is one line: it names the entries, in the order to give them."""
        if not self.named or all(cell.label in self.label for cell in self.cells):
            return self.label
        rows = [list(row) for _, row in groupby(self.cells, key=lambda cell: cell.row)]
        between = "$; $" if self.kind in ("matrix", "eigenspace") else "$, $"
        names = between.join("$, $".join(cell.label for cell in row) for row in rows)
        return f"{self.label} [${names}$]".lstrip()

    def answer(self, texts: Iterable[str]) -> str:
        """What the marker is given, from the text of each cell."""
        return join_entries(texts) if self.has_entries else "".join(texts).strip()


def question_cells(slot: Slot, key: Key) -> list[BoxCells]:
    return [box_cells(name, box, key) for name, box in zip(slot.names, key.boxes, strict=True)]


def box_cells(name: str, box: Box, key: Key) -> BoxCells:
    told = (name, box.kind, box.label, box.unit, accuracy_of(box, key))
    grid = grid_of(box)
    if grid is None:
        return BoxCells(*told, (Cell(name),), decimals=box.decimals, options=box.options)
    cells = tuple(
        Cell(f"{name}[{index}]", entry.name, entry.label, entry.row, entry.column)
        for index, entry in enumerate(grid.entries)
    )
    named = box.grid is not None
    factors = tuple(tuple(cells[place] for place in factor) for factor in by_factor(grid))
    shape = (grid.rows, grid.columns, grid.bar)
    return BoxCells(*told, cells, *shape, named, box.decimals, factors=factors)


def full_label(box: Box, key: Key) -> str:
    """Wording for where a box has no cells. The question's text gives the decimals."""
    cells = box_cells("", box, key)
    unit = "" if box.unit in box.label else f"in {_counted(box.unit)}".replace("$", "\\$")
    notes = ", ".join(
        filter(None, (unit, "exact" * (cells.accuracy == "exact" and bool(box.label))))
    )
    return f"{cells.listed_label} ({notes})".lstrip() if notes else cells.listed_label


def _counted(unit: str) -> str:
    return f"{unit}s" if unit in COUNTS else unit


def accuracy_of(box: Box, key: Key) -> str:
    """In a few words. Empty where the question says it, as one on rounding does."""
    if box.decimals is not None:
        places = f"{box.decimals} decimal{'' if box.decimals == 1 else 's'}"
        places = places if box.decimals else "nearest whole number"
        return f"exact, or {places}" if box.exact else places
    if box.kind in ("choice", "written") or box.space or box.low != box.high:
        return ""
    among_rounded = any(other.decimals is not None for other in key.boxes)
    endless = not box.asks and any(places_in(entry) is None for entry in box.low)
    return "exact" if among_rounded or endless else ""


def join_entries(texts: Iterable[str]) -> str:
    """A list or matrix from its entries, row by row. One that is blank loses only its own marks."""
    entries = [text.strip() for text in texts]
    if not any(entries):
        return ""
    entries += [""] * (len(entries) == 1)  # so that it is still known for a list of entries
    return f"[{f' {_BETWEEN} '.join(entries)}]"


def split_entries(answer: str) -> list[str] | None:
    """The entries that were joined. None for an answer that was given in one piece."""
    if _BETWEEN not in answer or not (answer.startswith("[") and answer.endswith("]")):
        return None
    return [text.strip() for text in answer[1:-1].split(_BETWEEN)]


def shown_answer(box: Box) -> str:
    """The key's answer as plain text. A polynomial is stored in x, whatever the question has."""
    if box.powers is None or box.powers.letter == "x":
        return box.answer
    return box.answer.replace("x", typed_name(box.powers.letter))


def entry_answers(box: Box) -> list[str]:
    """The key's answer for each cell."""
    if not box.shape:
        return [box.answer]
    return [text.strip("[] ") for text in box.answer.replace(";", ",").split(",")]
