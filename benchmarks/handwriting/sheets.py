"""A simulated student, who fills in the printed answer sheet by hand."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
import pypdfium2

from benchmarks.handwriting.cells import cropped
from benchmarks.handwriting.strokes import drawn
from graders.sheet.filling import FILLED, answer_from, places_for, right_characters
from graders.sheet.records import Place, Rect, stored_sheet
from question_bank.records.store import Store

SCALE = 10  # pixels to a millimetre
Glyphs = Callable[[str], np.ndarray]


class Written(NamedTuple):
    place: Place
    characters: list[list[str]]
    typed: str  # the same answer, as the student would have typed it
    fate: str  # right, wrong, blank or corrected


def glyphs_from(path: Path, rng: np.random.Generator) -> Glyphs:
    """Real digits. The files have no minus sign, so that is drawn."""
    with np.load(path) as data:
        pictures, labels = data["x"], data["y"]
    by_digit = {str(label): pictures[labels == label] for label in np.unique(labels)}

    def glyph(character: str) -> np.ndarray:
        if character not in by_digit:
            return drawn(character, rng, 0.2)
        picture = by_digit[character][rng.integers(len(by_digit[character]))]
        return picture / np.float32(picture.max())

    return glyph


def printed_sides(folder: Path, student: str) -> list[np.ndarray]:
    with Store.open(folder) as store:
        sheet = stored_sheet(store)
    with pypdfium2.PdfDocument(folder / "papers" / f"{student}.pdf") as paper:
        last = (paper[place] for place in range(len(paper) - sheet.sides, len(paper)))
        bitmaps = (page.render(SCALE * 25.4 / 72, grayscale=True) for page in last)
        return [np.array(bitmap.to_pil().convert("L")) for bitmap in bitmaps]


class Pen:
    def __init__(self, rng: np.random.Generator, glyphs: Glyphs | None = None) -> None:
        self.rng, self._glyphs = rng, glyphs or partial(drawn, rng=rng, shake=0.2)
        self.shade = rng.choice([0.9, 0.7, 0.45])  # black ink, blue ink or pencil
        self._size = rng.uniform(0.58, 0.78)

    def write(self, page: np.ndarray, rect: Rect, character: str) -> None:
        if character == FILLED:
            glyph = cv2.circle(np.zeros((41, 41), np.float32), (20, 20), 20, 1, -1)
            width, height = rect.w * self.rng.uniform(0.85, 1.05, 2)
        else:
            glyph = cropped(self._glyphs(character))
            height = rect.h * self._size * self.rng.uniform(0.9, 1.1)
            width = min(height * glyph.shape[1] / glyph.shape[0], 0.8 * rect.w)
            height = 0.6 if character == "-" else height
        x, y = self.rng.normal(0, 0.1 if character == FILLED else 0.25, 2)
        left, top = rect.x + (rect.w - width) / 2 + x, rect.y + (rect.h - height) / 2 + y
        self._press(page, Rect(left, top, width, height), glyph)

    def scrawl(self, page: np.ndarray, rect: Rect, text: str) -> None:
        """As many of its figures as fit, where there are no cells."""
        figures = [character for character in text if character.isdigit()] or ["1"]
        for place, figure in enumerate(figures[: int(rect.w / 4) - 1]):
            self.write(page, Rect(rect.x + 2 + 4 * place, rect.y + 1, 4, 6), figure)

    def strike(self, page: np.ndarray, rect: Rect) -> None:
        line = cv2.line(np.zeros((40, 200), np.float32), (0, 26), (199, 14), 1, 2)
        self._press(page, rect._replace(x=rect.x - 0.5, w=rect.w + 1), line)

    def _press(self, page: np.ndarray, rect: Rect, glyph: np.ndarray) -> None:
        x, y, width, height = (max(round(length * SCALE), 2) for length in rect)
        ink = cv2.resize(glyph, (width, height), interpolation=cv2.INTER_LINEAR) * self.shade
        if self.shade < 0.5:
            ink *= self.rng.uniform(0.7, 1.2, ink.shape)
        page[y : y + height, x : x + width] = page[y : y + height, x : x + width] * (1 - ink)


def sit(
    folder: Path, student: str, pen: Pen, fates: dict[str, float]
) -> tuple[list[np.ndarray], list[Written]]:
    """The sides as they are handed in, and what was meant. `fates` gives the share of each."""
    sides, sheets = printed_sides(folder, student), []
    for written in _answers(folder, student, pen.rng, fates):
        place, page = written.place, sides[written.place.side - 1]
        characters = written.characters
        if written.fate == "corrected":  # struck out, and written again in the margin
            characters = _slipped(place, characters, pen.rng)
            pen.scrawl(page, place.correction, written.typed)
            pen.strike(page, _span([square.rect for square in place.fields[0].squares]))
        if place.kind == "plain" and written.typed:
            pen.scrawl(page, place.area, written.typed)
        for field, row in zip(place.fields, characters, strict=True):
            for square, character in zip(field.squares, row, strict=True):
                if character:
                    pen.write(page, square.rect, character)
        sheets.append(written)
    return sides, sheets


def _answers(
    folder: Path, student: str, rng: np.random.Generator, fates: dict[str, float]
) -> Iterator[Written]:
    with Store.open(folder) as store:
        printed = list(places_for(stored_sheet(store), store.keys(student)))
    for place, box in printed:
        fate = str(rng.choice(list(fates), p=list(fates.values())))
        right = right_characters(place, box)
        if place.kind == "written":
            continue
        if fate == "blank":
            yield Written(place, [[""] * len(row) for row in right], "", fate)
        elif fate == "wrong" and right:
            characters = _slipped(place, right, rng)
            yield Written(place, characters, answer_from(place, box, characters), fate)
        else:
            yield Written(place, right, box.answer, fate if right else "right")


def _slipped(place: Place, right: list[list[str]], rng: np.random.Generator) -> list[list[str]]:
    """Wrong in a single cell, which is the easiest of all for a misreading to put right."""
    rows = [list(row) for row in right]
    row = rows[rng.integers(len(rows))]
    if place.kind == "bubbles":
        return [list(map(str, np.roll(row, rng.integers(1, len(row)))))]
    if rng.random() < 0.15:
        row[0] = "" if row[0] else "-"
    else:
        cell = rng.choice([n for n, character in enumerate(row) if character.isdigit()])
        row[cell] = str((int(row[cell]) + rng.integers(1, 10)) % 10)
    return rows


def _span(rects: list[Rect]) -> Rect:
    return rects[-1]._replace(x=rects[0].x, w=rects[-1].x + rects[-1].w - rects[0].x)
