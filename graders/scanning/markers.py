"""Finds the eight black squares round a side of the sheet, in a picture taken any way up."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from graders.sheet.records import Sheet

Points = NDArray[Any]  # a row of x and y for each

_SEARCHED_SIDE = 1400  # pixels
_MOST_TRIED, _MOST_KEPT = 13, 60  # of the squarest blots
_FEWEST = 6  # a staple, a thumb or a torn corner may hide the rest
_ASTRAY = 5.0  # millimetres by which a curl may move one
_CLOCKWISE = (0, 1, 2, 4, 7, 6, 5, 3)
# Any four with no three in line fix the page. These allow for hidden corners.
_FIXING = ((0, 2, 4, 6), (1, 2, 4, 6), (0, 3, 4, 6), (0, 2, 5, 6), (0, 2, 4, 7), (1, 3, 5, 7))


def printed_markers(sheet: Sheet) -> Points:
    """Their middles, clockwise from the top left."""
    rects = (sheet.markers[place] for place in _CLOCKWISE)
    return np.array([(x + w / 2, y + h / 2) for x, y, w, h in rects], np.float32)


def find_markers(grey: NDArray[Any], sheet: Sheet) -> Points | None:
    """Clockwise from one of the corners. A marker that is hidden is not a number."""
    blots, areas = _blots(grey)
    printed, best, most = printed_markers(sheet), None, (_FEWEST, -np.inf)
    for to_page in _guesses(blots[:_MOST_TRIED], printed):
        moved = cv2.perspectiveTransform(blots[None], to_page)[0]
        depth = np.abs(blots @ to_page[2, :2] + to_page[2, 2]) + 1e-9
        sizes = areas * abs(np.linalg.det(to_page)) / depth**3 / sheet.markers[0].w ** 2
        apart = np.linalg.norm(printed[:, None] - moved, axis=2)
        apart[:, (sizes < 0.4) | (sizes > 1.7)] = np.inf
        nearest, found = apart.argmin(axis=1), apart.min(axis=1) < _ASTRAY
        # Six markers can be taken in two ways, and only their sizes tell which is right.
        score = (found.sum(), -np.abs(np.log(sizes[nearest[found]])).sum())
        if score > most:
            best, most = np.where(found[:, None], blots[nearest], np.nan), score
            if found.all():
                break
    return best


def _guesses(blots: Points, printed: Points) -> Iterator[NDArray[Any]]:
    fours = [four for four in map(_clockwise, combinations(blots, 4)) if four is not None]
    fours.sort(key=cv2.contourArea, reverse=True)
    for four in fours:
        for fixing in _FIXING:
            yield cv2.getPerspectiveTransform(four, printed[list(fixing)])


def _clockwise(four: Sequence[Points]) -> Points | None:
    hull = cv2.convexHull(np.array(four))[:, 0]  # with y downwards, this is clockwise
    return hull if len(hull) == 4 else None


def _blots(grey: NDArray[Any]) -> tuple[Points, NDArray[Any]]:
    """The middles and areas of solid dark squares on bare paper, the likeliest first."""
    scale = _SEARCHED_SIDE / max(grey.shape)
    size = [max(1, round(side * scale)) for side in grey.shape[::-1]]
    small = cv2.resize(grey, size, interpolation=cv2.INTER_AREA)
    paper = cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((45, 45), np.uint8))
    dark = (small < 0.62 * paper) & (paper > 0.15 * np.percentile(small[::8, ::8], 95))
    solid = cv2.morphologyEx(dark.astype(np.uint8), cv2.MORPH_OPEN, np.ones((5, 5), np.uint8))
    found = []
    for outline in cv2.findContours(solid, cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE)[0]:
        (x, y), sides, _ = cv2.minAreaRect(outline)
        area, reach = cv2.contourArea(outline), round(0.9 * max(sides))
        if area < 30 or max(sides) > 1.7 * min(sides):
            continue
        around = np.s_[
            max(int(y) - reach, 0) : int(y) + reach, max(int(x) - reach, 0) : int(x) + reach
        ]
        # A patterned cloth has dark squares too, but not on bare paper.
        alone = min(1, 1.4 * area / ((small[around] < 0.8 * paper[around]).sum() + 1))
        filled, light = area / (sides[0] * sides[1]), paper[around].mean()
        if filled > 0.75:
            found.append((area**0.5 * (filled * alone) ** 4 * light, x, y, area))
    table = np.array(sorted(found, reverse=True)[:_MOST_KEPT], np.float32).reshape(-1, 4)
    return (table[:, 1:3] + 0.5) / scale - 0.5, table[:, 3] / scale**2
