"""Cells to train on: a character among printed lines and neighbours, as a camera would see it."""

from pathlib import Path

import cv2
import numpy as np

from benchmarks.handwriting.strokes import SIZE, drawn
from graders.scanning.characters import BLANK, CLASSES, HEIGHT, MARGIN, OTHER, WIDTH

_SHAPE = (HEIGHT + 2 * MARGIN, WIDTH + 2 * MARGIN)
_SHARES = np.array([8, 11, 7, 8, 9, 8, 7, 8, 8, 9, 2.5, 1, 3, 10.5]) / 100  # of each class
_GRID = np.mgrid[:SIZE, :SIZE][::-1].transpose(1, 2, 0).astype(np.float32)


def cropped(ink: np.ndarray) -> np.ndarray:
    x, y, width, height = cv2.boundingRect(np.uint8(ink > 0.3))
    return ink[max(y - 1, 0) : y + height + 1, max(x - 1, 0) : x + width + 1] if width else ink


class Cells:
    def __init__(self, folder: Path, seed: int, mnist: str = "mnist_train.npz") -> None:
        self.rng = np.random.default_rng(seed)
        self.mnist, self.photographed = _by_class(folder / mnist), _by_class(folder / "bhmsds.npz")
        self.grain = self.rng.normal(0, 1, (512, 512)).astype(np.float32)

    def one(self) -> tuple[np.ndarray, int]:
        label = int(self.rng.choice(len(CLASSES), p=_SHARES))
        character = CLASSES[label]
        if character == BLANK:
            ink = self._specks()
        else:
            ink = self._spoilt() if character == OTHER else self._placed(character)
        for side in (-1, 1):
            if self._chance(0.1):
                ink = np.maximum(ink, self._placed(self._digit(), side))
        return self._photographed(ink), label

    def _chance(self, share: float) -> bool:
        return self.rng.random() < share

    def _between(self, low: float, high: float) -> float:
        return low + (high - low) * self.rng.random()

    def _digit(self) -> str:
        return str(self.rng.integers(10))

    def _noise(self, shape: tuple[int, int] = _SHAPE) -> np.ndarray:
        y, x = self.rng.integers(400, size=2)
        return self.grain[y : y + shape[0], x : x + shape[1]]

    def _glyph(self, character: str) -> np.ndarray:
        if character in "0123456789-+" and self._chance(0.45 if character == "1" else 0.27):
            ink = drawn(character, self.rng, self._between(0.25, 0.5))
        else:
            common = character.isdigit() and self._chance(0.82)
            pictures = (self.mnist if common else self.photographed)[character]
            picture = pictures[self.rng.integers(len(pictures))]
            picture = picture if common else cv2.copyMakeBorder(picture, 4, 4, 4, 4, 0)
            ink = cv2.resize(picture / np.float32(picture.max()), (SIZE, SIZE))
            if common and character == "7" and self._chance(0.25):
                self._cross(ink)
        return cropped(self._pen(self._bent(ink)))

    def _cross(self, seven: np.ndarray) -> None:
        y = int(self._between(28, 36))
        x, half, rise = int(seven[y].argmax()), int(self._between(6, 12)), self.rng.integers(-1, 3)
        cv2.line(seven, (x - half, y + rise), (x + half + 2, y - rise), 1, 3)

    def _bent(self, ink: np.ndarray) -> np.ndarray:
        wobble = self._noise((4, 8)).reshape(4, 4, 2) * np.float32(self._between(0.5, 2.4))
        slant, turn = self.rng.normal(0, 0.15), self.rng.normal(0, 0.08)
        leaning = np.float32([[1, -turn], [slant + turn, 1]]) * 1.1
        where = (_GRID - SIZE / 2) @ leaning + SIZE / 2
        where += cv2.resize(wobble, (SIZE, SIZE), interpolation=cv2.INTER_CUBIC)
        return cv2.remap(ink, where, None, cv2.INTER_LINEAR)

    def _pen(self, ink: np.ndarray) -> np.ndarray:
        kind = self.rng.random()
        if kind < 0.2:  # a fine point: keep only the ridge of each stroke
            soft = cv2.GaussianBlur(ink, (0, 0), 1.6)
            ridge = soft / (cv2.dilate(soft, np.ones((3, 3))) + 0.02)
            return np.clip(7 * (ridge - 0.76), 0, 1) * (soft > 0.2)
        if kind < 0.38:  # a felt tip
            soft = cv2.GaussianBlur(ink, (0, 0), self._between(1, 2.2))
            return np.clip(8 * (soft / (soft.max() + 1e-6) - self._between(0.12, 0.35)), 0, 1)
        if kind < 0.48:  # a broad nib
            return cv2.dilate(ink, np.ones((self.rng.integers(1, 4), self.rng.integers(2, 6))))
        if kind < 0.68:  # a coarse scan in black and white
            side = int(self._between(22, 44))
            coarse = cv2.resize(ink, (side, side), interpolation=cv2.INTER_AREA)
            ragged = coarse * (1 + 0.3 * self._noise((side, side)))
            return cv2.resize(np.float32(ragged > self._between(0.1, 0.4)), (SIZE, SIZE))
        return ink

    def _placed(self, character: str, side: int = 0) -> np.ndarray:
        """In the cell, or in the one to that side of it."""
        glyph = self._glyph(character)
        tall, wide = glyph.shape
        height = HEIGHT * self.rng.triangular(0.36, 0.72, 1.02)
        width = height * wide / tall * np.exp(self.rng.normal(0.05, 0.22))
        if self._chance(0.3):  # a hand that gives every figure the same width
            width = min(height * self._between(0.42, 0.8), 2.5 * width)
        if character in "-+":
            width = WIDTH * self._between(0.3, 0.95)
            height = min(width * tall / wide * self._between(0.7, 1.2), HEIGHT * 0.8)
        width = min(width, WIDTH * self._between(0.75, 1.05))
        x = side * WIDTH + self.rng.normal(0, 1.2 + max(WIDTH - width, 0) / 7)
        y = self.rng.normal(0, 1.2 + max(HEIGHT - height, 0) / 7)
        size = (max(round(width), 2), max(round(height), 2))
        glyph = cv2.resize(glyph, size, interpolation=cv2.INTER_AREA)
        corner = ((_SHAPE[1] - size[0]) / 2 + x, (_SHAPE[0] - size[1]) / 2 + y)
        shift = np.float32([[1, 0, corner[0]], [0, 1, corner[1]]])
        return cv2.warpAffine(glyph, shift, _SHAPE[::-1])

    def _specks(self) -> np.ndarray:
        ink = np.zeros(_SHAPE, np.float32)
        for _ in range(self.rng.integers(3)):
            spot = self.rng.integers(_SHAPE[::-1]).tolist()
            cv2.circle(ink, spot, int(self._chance(0.4)), self._between(0.3, 1), -1)
        return ink

    def _spoilt(self) -> np.ndarray:
        kind = self.rng.random()
        if kind < 0.1:
            return self._placed(str(self.rng.choice(list("xxw*"))))
        first = self._digit()
        ink = self._placed(first if kind < 0.95 else "-")
        if kind < 0.5:
            return self._overwritten(ink, first)
        x, y, width, height = cv2.boundingRect(np.uint8(ink > 0.3))
        middle = np.array([x + width / 2, y + height / 2])
        reach = np.array([max(width, 20), max(height, 24)]) * self._between(0.5, 0.8)
        if kind < 0.65:  # ruled through, with the rest of its row
            strokes = [[(-4, self._between(-0.5, 0.5)), (4, self._between(-0.5, 0.5))]]
            strokes *= int(self.rng.integers(1, 3))
        elif kind < 0.72:
            strokes = [[(-1.2, 1), (1.2, -1)]] * (2 if first in "17" else 1)
        elif kind < 0.82:
            strokes = [[(-1, 1), (1, -1)], [(-1, -1), (1, 1)]]
        else:
            turns = int(self.rng.integers(5, 14))
            zigzag = np.column_stack([(-1) ** np.arange(turns), np.linspace(-0.8, 0.8, turns)])
            strokes = [zigzag[:, :: self.rng.choice([1, -1])]]
        pen = np.zeros(_SHAPE, np.uint8)
        lines = [np.int32(middle + reach * self.rng.normal(stroke, 0.17)) for stroke in strokes]
        cv2.polylines(pen, lines, False, 255, int(self.rng.integers(1, 3)), cv2.LINE_AA)
        return np.maximum(ink, pen / np.float32(255))

    def _overwritten(self, under: np.ndarray, first: str) -> np.ndarray:
        """Both must show: a 3 that lies wholly within an 8 is just an 8."""
        near = np.ones((3, 3))
        for _ in range(8):
            over = self._placed(self.rng.choice([d for d in "0123456789" if d != first]))
            pairs = ((under, over), (over, under))
            if all((a * (1 - cv2.dilate(b, near))).sum() > 0.27 * a.sum() for a, b in pairs):
                return np.maximum(under * np.float32(self._between(0.65, 1)), over)
        return self._spoilt()

    def _lines(self) -> np.ndarray:
        printed = np.zeros(_SHAPE, np.uint8)
        x, y = MARGIN - 0.5 + self.rng.normal(0, 0.9, 2)
        gap, pen = self.rng.choice([0, 0, 0, 3, 6]), 1 + self._chance(0.25)
        lefts = [x] + [
            x + side * (WIDTH + gap + self.rng.choice([0, 0, 0, 12, 99])) for side in (-1, 1)
        ]
        for left in lefts:
            corners = np.int32(16 * np.array([(left, y), (left + WIDTH, y + HEIGHT)])).tolist()
            cv2.rectangle(printed, *corners, 255, int(pen), cv2.LINE_AA, 4)
        if self._chance(0.2):  # the decimal point
            across = x + self.rng.choice([-6, 0, WIDTH, WIDTH + 6])
            cv2.circle(printed, (int(across), int(y + HEIGHT - self._between(0, 8))), 3, 255, -1)
        return printed * np.float32(self._between(0.1, 1) / 255)

    def _photographed(self, ink: np.ndarray) -> np.ndarray:
        if self._chance(0.3):  # pencil
            ink = ink * np.clip(1 + 0.25 * self._noise(), 0, 1.3) * self._between(0.25, 0.6)
        else:
            pressure = cv2.resize(self._noise((4, 4)), _SHAPE[::-1])
            ink = ink * np.clip(self._between(0.6, 1) + 0.13 * pressure, 0.3, 1)
        seen = 1 - (1 - ink) * (1 - self._lines())
        seen = cv2.GaussianBlur(seen, (0, 0), self.rng.triangular(0.3, 0.6, 1.6))
        grain = cv2.GaussianBlur(self._noise(), (0, 0), self._between(0.4, 1))
        seen += grain * self._between(0, 0.04) + self._between(-0.03, 0.03)
        return np.clip(seen, 0, 1).astype(np.float32)


def _by_class(path: Path) -> dict[str, np.ndarray]:
    with np.load(path) as data:
        pictures, labels = data["x"], data["y"]
    return {str(label): pictures[labels == label] for label in np.unique(labels)}
