"""A student's answer sheet as cells on a screen, and what is typed in them as answers."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from msgspec.structs import replace

from graders.marking.readback import Readback, read_back
from graders.sheet.filling import answer_from, places_for
from graders.sheet.places import power_label, powers_of
from graders.sheet.records import NOWHERE, Field, Place, Square, stored_sheet
from question_bank.authoring.answer_cells import BoxCells, Cell, question_cells
from question_bank.records.question import Box
from question_bank.records.store import Store

_PLAIN = re.compile(r"-?[\d.]*(/\d+)?")


@dataclass(frozen=True)
class SheetBox:
    question: int
    cells: BoxCells  # all that a page may be given
    _asked: Box
    _coefficients: Place | None  # where the printed sheet takes a polynomial term by term

    def answer(self, typed: Mapping[str, str]) -> str:
        texts = [typed.get(cell.name, "").strip() for cell in self.cells.cells]
        if self._coefficients is None:
            return self.cells.answer(texts)
        # As the scanner would put it together, if each coefficient were in one square.
        fields = (Field((Square("whole", NOWHERE),)),) * len(texts)
        written = [[text if _PLAIN.fullmatch(text) else f"({text})"] for text in texts]
        return answer_from(replace(self._coefficients, fields=fields), self._asked, written)

    def readings(self, typed: Mapping[str, str]) -> list[tuple[Cell, Readback]]:
        """One for each entry that is filled, or else one for the whole box."""
        whole = self._coefficients or not self.cells.has_entries
        texts = [(Cell(self.cells.name), self.answer(typed))] if whole else []
        for number, cell in enumerate(() if whole else self.cells.cells, 1):
            named = cell if self.cells.named else cell._replace(entry=f"entry {number}")
            texts.append((named, typed.get(cell.name, "")))
        found = ((cell, read_back(self._asked, text)) for cell, text in texts)
        return [(cell, reading) for cell, reading in found if reading.wording]


def sheet_boxes(store: Store, student: str) -> Iterator[SheetBox]:
    keys, sheet = store.keys(student), stored_sheet(store)
    printed = {place.box: place for place, _ in places_for(sheet, keys)} if sheet else {}
    for slot, key in zip(store.exam().slots, keys, strict=True):
        for cells, box in zip(question_cells(slot, key), key.boxes, strict=True):
            place = printed.get(cells.name)
            if not (place and place.kind == "polynomial" and box.powers):
                yield SheetBox(slot.number, cells, box, None)
                continue
            labels = (power_label(box.powers, power) for power in powers_of(box.powers))
            terms = tuple(
                Cell(f"{cells.name}[{n}]", f"term {n + 1}", _term(label), 1, n + 1)
                for n, label in enumerate(labels)
            )
            cells = cells._replace(kind="vector", cells=terms, columns=len(terms), named=True)
            yield SheetBox(slot.number, cells, box, place)


def _term(label: str) -> str:
    return label.removesuffix(" \\, +") or "\\text{constant}"
