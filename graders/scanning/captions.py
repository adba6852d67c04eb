"""Tells writing from the words printed under it, by comparison with the student's own paper."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import cv2
import numpy as np
import pypdfium2

from graders.scanning.characters import Ink
from graders.scanning.flattening import SCALE, window
from graders.sheet.records import NOWHERE, Place, Rect, Sheet

_AROUND = 0.7  # millimetres by which print may leave its room
_REACH = 6  # pixels within which it is looked for
_SPREAD = 1.3  # and by which a camera or a photocopier spreads it
_DARKER = 0.13  # than print can account for


def printed_side(paper: Path, sheet: Sheet, side: int) -> Ink | None:
    """The sheet ends the paper. None if that has been deleted or damaged."""
    try:
        with pypdfium2.PdfDocument(paper.read_bytes()) as pdf:
            page = pdf[len(pdf) - sheet.sides + side - 1]
            grey = page.render(2 * SCALE * 25.4 / 72, grayscale=True).to_pil().convert("L")
    except (OSError, pypdfium2.PdfiumError):
        return None
    size = (round(sheet.width * SCALE), round(sheet.height * SCALE))
    return np.asarray(1 - np.asarray(grey.reduce(2).crop((0, 0, *size))) / np.float32(255))


def _words(place: Place) -> Iterator[Rect]:
    rects = (place.caption, place.unit, *(field.label for field in place.fields))
    return (rect for rect in rects if rect != NOWHERE)


def without_words(written: Ink, ink: Ink, printed: Ink | None, places: Sequence[Place]) -> Ink:
    """`written` is true where there is ink. If the print is not known, all of its room is lost."""
    left = written.copy()
    rooms = [window(rect, _AROUND) for place in places for rect in _words(place)]
    for room in rooms:
        left[room] &= printed is not None and _added(ink, printed, room)
    return left


def _added(ink: Ink, printed: Ink, room: tuple[slice, slice]) -> Ink:
    seen = cv2.GaussianBlur(ink[room], (0, 0), 0.8)
    near = printed[tuple(slice(span.start - _REACH, span.stop + _REACH) for span in room)]
    near = cv2.GaussianBlur(near, (0, 0), _SPREAD)
    x, y = cv2.minMaxLoc(cv2.matchTemplate(near, seen, cv2.TM_CCOEFF_NORMED))[3]
    there = np.s_[y : y + seen.shape[0], x : x + seen.shape[1]]
    # How heavily it came out. Writing covers too little of it to move the median.
    strokes = near[there] >= 0.5 * near[there].max()
    weight = np.median(seen[strokes] / (near[there][strokes] + 1e-3))
    return np.asarray(seen > _DARKER + 1.2 * weight * cv2.dilate(near, np.ones((3, 3)))[there])
