"""From a picture of a side to the side itself: upright, flat, evenly lit and to scale."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import cv2
import numpy as np
from numpy.typing import NDArray

from graders.scanning.characters import Ink
from graders.scanning.markers import Points, printed_markers
from graders.sheet.records import Rect, Sheet

SCALE = 7  # pixels to a millimetre
_COARSE = 14  # the bending is worked out at every so many pixels
_BEND = 90.0  # millimetres over which paper bends


@dataclass(frozen=True)
class View:
    """Where each point of the sheet lies in a picture: a plane in perspective, and a bend."""

    grey: NDArray[Any]
    plane: NDArray[Any]
    anchors: Points  # on the sheet
    bends: Points  # how far each is from where the plane would have it, in millimetres

    @classmethod
    def through(cls, grey: NDArray[Any], markers: Points, sheet: Sheet, turns: int) -> Self:
        """`turns` is which corner of the markers is the top left."""
        seen = np.roll(markers, -2 * turns, axis=0)
        found = ~np.isnan(seen[:, 0])
        anchors, seen = printed_markers(sheet)[found], seen[found]
        plane = cv2.findHomography(anchors, seen)[0]
        bends = cv2.perspectiveTransform(seen[None], np.linalg.inv(plane))[0] - anchors
        return cls(grey, plane, anchors, bends)

    def corrected(self, points: Points, shifts: Points) -> Self:
        """Given that these points of the sheet came out shifted by so much."""
        bends = np.vstack([self.bends, self._bend(points) + shifts])
        return replace(self, anchors=np.vstack([self.anchors, points]), bends=bends)

    def of(self, rect: Rect, scale: float = SCALE) -> NDArray[Any]:
        size = (round(rect.w * scale), round(rect.h * scale))
        across, down = (side // _COARSE + 2 for side in size)
        # One step beyond each edge, so that enlarging the grid never has to guess.
        y, x = (np.mgrid[-1:down, -1:across] + 0.5) * _COARSE / scale
        points = np.column_stack([x.ravel() + rect.x, y.ravel() + rect.y])
        seen = cv2.perspectiveTransform((points + self._bend(points))[None], self.plane)
        grid = seen.reshape(*x.shape, 2).astype(np.float32)
        where = cv2.resize(grid, None, fx=_COARSE, fy=_COARSE)[_COARSE:, _COARSE:]
        where = np.ascontiguousarray(where[: size[1], : size[0]])
        shrinking = float(np.linalg.norm(grid[0, 1] - grid[0, 0])) / _COARSE
        grey = self.grey
        if shrinking > 1.3:  # or thin lines would fall between the pixels
            grey = cv2.GaussianBlur(grey, (0, 0), 0.35 * shrinking)
        return cv2.remap(grey, where, None, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)

    def _bend(self, points: Points) -> Points:
        return smoothed(self.anchors, self.bends, points)


def smoothed(known: Points, values: Points, wanted: Points, noise: float = 0.002) -> Points:
    """A smooth surface that passes close to the known values."""

    def likeness(points: Points) -> NDArray[Any]:
        apart = np.hypot(*(points[:, None, n] - known[:, n] for n in (0, 1))) / _BEND * 3**0.5
        return np.asarray((1 + apart) * np.exp(-apart))

    weights = np.linalg.solve(likeness(known) + noise * np.eye(len(known)), values)
    return np.asarray(likeness(wanted) @ weights)


def ink_of(flat: NDArray[Any]) -> Ink:
    """How much darker each point is than the paper round it, whatever the light."""
    half = cv2.medianBlur(cv2.resize(flat, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA), 3)
    wider_than_ink = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (27, 27))
    paper = cv2.blur(cv2.morphologyEx(half, cv2.MORPH_CLOSE, wider_than_ink), (3, 3))
    ink = 1 - flat / np.maximum(cv2.resize(paper, flat.shape[::-1]), 1).astype(np.float32)
    return np.asarray(np.clip(ink - np.median(ink[::7, ::7]), 0, 1), np.float32)


def blur_of(ink: Ink, markers: Sequence[Rect]) -> float:
    """How far the markers' edges are spread, in millimetres. The worse direction counts."""
    spreads = []
    for marker in markers:
        seen = ink[window(marker, 2)]
        middle = len(seen) // 2 + np.arange(-SCALE, SCALE)
        profiles = (seen[middle].mean(axis=0), seen[:, middle].mean(axis=1))
        if seen[middle, middle].mean() > 0.3:
            spreads.append(max(p.max() / (np.abs(np.diff(p)).max() + 1e-6) for p in profiles))
    return float(np.median(spreads or [np.inf]) / (2 * np.pi) ** 0.5 / SCALE)


def window(rect: Rect, around: float = 0) -> tuple[slice, slice]:
    """The rows and columns of a flat side that show this, with so many millimetres round it."""

    def span(start: float, length: float) -> slice:
        first, last = (round(edge * SCALE) for edge in (start - around, start + length + around))
        return slice(max(first, 0), max(last, 0))

    return span(rect.y, rect.h), span(rect.x, rect.w)
