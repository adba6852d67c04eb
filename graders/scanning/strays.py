"""Writing where none was asked for: in the margin for corrections, or outside the cells."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import cv2
import numpy as np

from graders.scanning.aligning import outlines
from graders.scanning.characters import Ink
from graders.scanning.flattening import SCALE, window
from graders.sheet.records import Place, Rect, Sheet

_OVERSHOOT = 1.1  # millimetres by which a figure may leave its cell
_SHORTEST = 1.5  # and less than this is dust


def stray_writing(written: Ink, sheet: Sheet, places: Sequence[Place]) -> dict[str, list[Rect]]:
    """For each box, the writing that may be meant for it. `written` has no printed words in it."""
    asked = [place for place in places if place.kind != "written"]
    strays = defaultdict(list)
    for stray in _strays(written, sheet, places) if asked else ():
        beside = [place for place in asked if _gap(stray, place.correction) == 0]
        gaps = [min(_gap(stray, place.area), _gap(stray, place.caption)) for place in asked]
        near = [place for place, gap in zip(asked, gaps, strict=True) if gap <= 1.5 * min(gaps) + 1]
        for place in beside or near:
            strays[place.box].append(stray)
    return strays


def _strays(written: Ink, sheet: Sheet, places: Sequence[Place]) -> Iterator[Rect]:
    top = places[0].correction.y + 0.9
    body = window(Rect(5, top, sheet.width - 10, sheet.footer.y - 1 - top))
    free = np.zeros(written.shape, np.uint8)
    free[body] = written[body]
    for rect, around in _printed(sheet, places):
        free[window(rect, around)] = 0
    joined = cv2.morphologyEx(free, cv2.MORPH_CLOSE, np.ones((3, 3), np.uint8))
    for x, y, w, h, pixels in cv2.connectedComponentsWithStats(joined)[2][1:].tolist():
        if max(w, h) >= _SHORTEST * SCALE and pixels > 14:
            yield Rect(x / SCALE, y / SCALE, w / SCALE, h / SCALE)


def _printed(sheet: Sheet, places: Sequence[Place]) -> Iterator[tuple[Rect, float]]:
    """Each with the room that is left round it."""
    yield from ((marker, 2.5) for marker in sheet.markers)
    for place in places:
        margin, left = place.correction, sheet.heading.x
        yield margin._replace(w=0), 1
        yield Rect(left, margin.y + margin.h, margin.x + margin.w - left, 0), 1
        yield from ((bar, 0.7) for bar in place.bars)
        if place.kind == "bubbles":
            for _, (x, y, w, _) in place.fields[0].squares:  # each one's letter
                yield Rect(x + w / 2, place.area.y, 0, y - place.area.y), 1.7
        yield from ((square.rect, _OVERSHOOT) for square in outlines(place))
        for field in place.fields:  # and the point or the fraction's bar
            first, last = field.squares[min(1, len(field.squares) - 1)].rect, field.squares[-1].rect
            yield first._replace(w=last.x + last.w - first.x), 0.5


def _gap(one: Rect, other: Rect) -> float:
    across = max(one.x - other.x - other.w, other.x - one.x - one.w, 0)
    down = max(one.y - other.y - other.h, other.y - one.y - one.h, 0)
    return float(np.hypot(across, down))
