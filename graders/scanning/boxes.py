"""Reads each box of a flat side, without the key, and says which readings are in doubt."""

from collections.abc import Sequence
from typing import NamedTuple

import cv2
import numpy as np

from graders.scanning.aligning import as_seen, is_in_sight
from graders.scanning.characters import BLANK, HEIGHT, MARGIN, OTHER, WIDTH, Ink, read_characters
from graders.scanning.flattening import SCALE, window
from graders.sheet.filling import FILLED
from graders.sheet.records import Field, Place, Rect, Square

SURE = 0.65  # the least confidence in each character of a reading that may stand
_FAINTEST_INK = 0.09
_SPECK = 9  # pixels
_CLEAR_OF_LINE = 0.65  # millimetres
_OUT_OF_SIGHT = "Its printed lines cannot all be seen, so some of the writing may not be."


class Seen(NamedTuple):
    """One number, or the bubbles of one choice."""

    characters: list[str]
    doubt: str = ""


class Side:
    def __init__(self, ink: Ink, lines: Ink) -> None:
        self.ink, self._lines = ink, lines
        soft = cv2.GaussianBlur(ink, (0, 0), 0.8)
        grain = float(np.percentile(soft[::5, ::5], 70))
        self.written = soft > max(_FAINTEST_INK, 5 * grain)
        self.is_grainy = 5 * grain > 2 * _FAINTEST_INK  # enough to hide pencil

    def fields(self, place: Place) -> list[Field]:
        """Where they lie in this picture. A plain box is one large cell."""
        plain = [Field((Square("whole", place.area),))] if place.kind == "plain" else []
        return [as_seen(field, self.ink, self._lines) for field in plain or place.fields]

    def shows(self, field: Field) -> bool:
        return all(is_in_sight(square, self.ink) for square in field.squares)

    def read(self, place: Place, field: Field) -> Seen:
        if place.kind == "bubbles":
            seen = self._choice(field)
        elif not any(self._has_ink(square.rect) for square in field.squares):
            seen = Seen([""] * len(field.squares))
        elif place.kind == "plain":
            seen = Seen([OTHER], "It is not written in cells. Type what you see.")
        else:
            seen = self._number(field.squares)
        return seen if self.shows(field) else seen._replace(doubt=_OUT_OF_SIGHT)

    def _has_ink(self, rect: Rect, clear: float = _CLEAR_OF_LINE) -> bool:
        return bool(self.written[window(rect, -clear)].sum() > _SPECK)

    def _number(self, squares: Sequence[Square]) -> Seen:
        inked = [square for square in squares if self._has_ink(square.rect)]
        read = dict(zip(inked, read_characters([self._cell(s.rect) for s in inked]), strict=True))
        unsure = False
        for (role, rect), character in read.items():
            # The ink in a blank cell is its neighbour's. But a lost sign is the commonest slip,
            # which a misreading could well undo.
            lost = role == "sign" or self._has_ink(rect, 2 * _CLEAR_OF_LINE)
            unsure |= character.confidence < SURE or (character.text == BLANK and lost)
        characters = [read[square].text.strip() if square in read else "" for square in squares]
        if characters.count(OTHER) + characters.count("-") > 2:  # ruled through
            last = max(n for n, square in enumerate(squares) if square.role == "whole")
            characters = [OTHER * (n == last) for n in range(len(squares))]
        if OTHER in characters:
            return Seen(characters, "Something is struck out, overwritten or not a figure.")
        return Seen(characters, "A figure is not clear." * (unsure or not any(characters)))

    def _cell(self, rect: Rect) -> Ink:
        across, down = rect.w * SCALE / WIDTH, rect.h * SCALE / HEIGHT
        left = rect.x * SCALE - 0.5 - (MARGIN - 0.5) * across
        top = rect.y * SCALE - 0.5 - (MARGIN - 0.5) * down
        where = np.array([[across, 0, left], [0, down, top]])
        size = (WIDTH + 2 * MARGIN, HEIGHT + 2 * MARGIN)
        return cv2.warpAffine(self.ink, where, size, flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP)

    def _choice(self, field: Field) -> Seen:
        bubbles = [self._bubble(square.rect) for square in field.squares]
        shades = [shade for shade, _ in bubbles]
        marks = [FILLED * (shade > 0.6 * max(shades)) for shade in shades]
        if sum(map(bool, shades)) > 1:
            return Seen(marks, "More than one bubble is marked.")
        return Seen(marks, max(doubt for _, doubt in bubbles))

    def _bubble(self, rect: Rect) -> tuple[float, str]:
        """How dark it is, which is 0 if it is empty, and any doubt."""
        rows, columns = window(rect, 1.5)
        y, x = (np.mgrid[rows, columns] + 0.5) / SCALE
        x, y = x - rect.x - rect.w / 2, y - rect.y - rect.h / 2
        out = np.hypot(x, y) - rect.w / 2  # of the printed ring
        ink, written = self.ink[rows, columns], self.written[rows, columns]
        middle = ink[out < -0.2 * rect.w]
        shade = float(middle.mean()) + 1e-3
        # Its letter lies above it, and its neighbours to each side.
        around = (
            (out > 0.7) & (abs(x) < rect.w / 2 + 0.6) & (y > -rect.h / 2) & (y < rect.h / 2 + 1)
        )
        if written[around].sum() > _SPECK:
            return shade, "A bubble may be crossed out, or ringed."
        if written[out < -_CLEAR_OF_LINE].sum() <= _SPECK:
            return 0, ""
        clear = shade > 0.3 and (middle > 0.5 * shade).mean() > 0.85
        return shade, "" if clear else "The bubble is faint, or only partly filled."
