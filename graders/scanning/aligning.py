"""Lines a flattened side up with what was printed on it: first as a whole, then row by row."""

from collections.abc import Iterator, Sequence
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from graders.scanning.characters import Ink
from graders.scanning.flattening import SCALE, View, ink_of, smoothed, window
from graders.sheet.records import Field, Place, Rect, Sheet, Square

_TILE = 36.0  # millimetres of the side that are matched at once
_FARTHEST, _FARTHEST_ROW = 3.5, 0.9  # that they, and then a row, are looked for
_LEAST_MATCH = 0.3
_FAINTEST_LINE = 0.07
_FINE = 4  # bits of a pixel, in drawing


def printed_lines(sheet: Sheet, places: Sequence[Place]) -> Ink:
    lines = np.zeros((round(sheet.height * SCALE), round(sheet.width * SCALE)), np.uint8)
    for square in (square for place in places for square in outlines(place)):
        x, y, w, h = (length * SCALE for length in square.rect)
        if square.role == "bubble":
            middle, radius = _fine(x + w / 2, y + h / 2), round(w / 2 * 2**_FINE)
            cv2.circle(lines, middle, radius, 255, 1, cv2.LINE_AA, _FINE)
        else:
            cv2.rectangle(lines, _fine(x, y), _fine(x + w, y + h), 255, 1, cv2.LINE_AA, _FINE)
    for margin in {place.correction for place in places}:
        x, y, w, h = (length * SCALE for length in margin)
        for start, end in (
            ((x, y), (x, y + h)),
            ((sheet.heading.x * SCALE, y + h), (x + w, y + h)),
        ):
            cv2.line(lines, _fine(*start), _fine(*end), 200, 1, cv2.LINE_AA, _FINE)
    return lines / np.float32(255)


def outlines(place: Place) -> list[Square]:
    if place.kind == "plain":
        return [Square("whole", place.area)]
    return [square for field in place.fields for square in field.squares]


def aligned(view: View, sheet: Sheet, lines: Ink) -> Ink:
    """The markers leave the middle of a curled page a millimetre or two out."""
    side = Rect(0, 0, sheet.width, sheet.height)
    seen, printed = (_softened(picture) for picture in (ink_of(view.of(side)), lines))
    matches = np.array(list(_tile_shifts(seen, printed, sheet))).reshape(-1, 4)
    matches = _in_agreement(matches, view.anchors)
    return ink_of(view.corrected(matches[:, :2], matches[:, 2:]).of(side))


def _in_agreement(matches: NDArray[Any], markers: NDArray[Any]) -> NDArray[Any]:
    """Without the tiles that locked on to the writing, or on to the next cell along."""
    while len(matches):
        known = np.vstack([matches, np.pad(markers, ((0, 0), (0, 2)))])
        stiff = smoothed(known[:, :2], known[:, 2:], matches[:, :2], noise=0.1)
        misses = np.linalg.norm(matches[:, 2:] - stiff, axis=1)
        if misses.max() < _FARTHEST_ROW * 0.7:
            break
        matches = np.delete(matches, misses.argmax(), axis=0)
    return matches


def _softened(picture: Ink) -> Ink:
    return cv2.GaussianBlur(np.minimum(picture, 0.5), (0, 0), 1.5)


def _tile_shifts(seen: Ink, printed: Ink, sheet: Sheet) -> Iterator[tuple[float, ...]]:
    edge = sheet.heading.x - 3
    for y in np.arange(edge, sheet.height - edge - _TILE / 2, _TILE * 0.75):
        for x in np.linspace(edge, sheet.width - edge - _TILE, 6):
            tile = Rect(x, y, _TILE, min(_TILE, sheet.height - edge - y))
            pattern = printed[window(tile)]
            # Lines that all run one way would match anywhere along themselves.
            if min(np.abs(np.diff(pattern, axis=axis)).sum() for axis in (0, 1)) > 120:
                right, down, match = _shift(seen, printed, tile, _FARTHEST)
                if match > _LEAST_MATCH:
                    weight = cv2.moments(pattern)
                    middle = np.array([weight["m10"], weight["m01"]]) / weight["m00"] / SCALE
                    yield x + middle[0], y + middle[1], right, down


def _shift(seen: Ink, printed: Ink, rect: Rect, farthest: float) -> tuple[float, float, float]:
    """How far right and down this part came out, in millimetres, and how well it then matches."""
    reach, (rows, columns) = round(farthest * SCALE), window(rect)
    around = seen[
        rows.start - reach : rows.stop + reach, columns.start - reach : columns.stop + reach
    ]
    scores = cv2.matchTemplate(around, printed[rows, columns], cv2.TM_CCOEFF_NORMED)
    _, match, _, (x, y) = cv2.minMaxLoc(scores)
    return (x - reach) / SCALE, (y - reach) / SCALE, match


def as_seen(field: Field, ink: Ink, lines: Ink) -> Field:
    """A row of cells, moved on to its own lines."""
    rects = [square.rect for square in field.squares]
    left, top = rects[0].x - 0.5, min(rect.y for rect in rects) - 0.5
    row = Rect(left, top, rects[-1].x + rects[-1].w + 0.5 - left, rects[-1].h + 1)
    right, down, _ = _shift(ink, lines, row, _FARTHEST_ROW)
    squares = tuple(Square(role, rect.moved(right, down)) for role, rect in field.squares)
    return Field(squares, field.label)


def is_in_sight(square: Square, ink: Ink) -> bool:
    """Whether its outline shows all round. Glare, a fold or a thumb must not pass for a blank."""
    x, y, w, h = square.rect
    part = 0.15 if square.role == "bubble" else 0.7
    across, down = x + w * (1 - part) / 2, y + h * (1 - part) / 2
    level = (ink[window(Rect(across, at - 0.5, w * part, 1))] for at in (y, y + h))
    upright = (ink[window(Rect(at - 0.5, down, 1, h * part))].T for at in (x, x + w))
    return all(_is_line(edge) for edge in (*level, *upright))


def _is_line(edge: NDArray[Any]) -> bool:
    return bool((edge.max(axis=0) > _FAINTEST_LINE).mean() > 0.8)


def _fine(x: float, y: float) -> tuple[int, int]:
    return round((x - 0.5) * 2**_FINE), round((y - 0.5) * 2**_FINE)
