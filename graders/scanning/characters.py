"""Reads the character in each cell, with a small convolutional network run by NumPy.

`benchmarks/handwriting/train.py` makes the weights.
"""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Ink = NDArray[Any]  # 0 for bare paper, to 1 for black

BLANK, OTHER = " ", "?"  # the other is overwritten, struck out, or no figure at all
CLASSES = "0123456789-+" + BLANK + OTHER
# A cell is cut out at this size in pixels, with a margin that holds its lines and what overshoots.
WIDTH, HEIGHT, MARGIN = 36, 48, 10
SIDE = 32  # of what the network sees
POOLED = (1, 3, 4)  # the layers after which the picture is halved
_LINE = 4  # how far a cell's own outline may reach into it
_FAINTEST = 0.14  # ink is stretched to black, but the grain of bare paper must not be
_SURELY_OTHER = 0.8  # short of this, the likeliest figure is offered, with little confidence
_LEAN = 0.15  # a figure that reads differently when it leans so far is not clear
_AT_ONCE = 64


class Character(NamedTuple):
    text: str
    confidence: float


def inside(cell: Ink) -> Ink:
    """Without the blur of its outline, which may be darker than pencil."""
    within = cell[MARGIN + _LINE : -MARGIN - _LINE, MARGIN + _LINE : -MARGIN - _LINE].copy()
    for lines in (within, within.T):
        for edge in (lines[:_LINE], lines[-_LINE:]):
            edge -= edge.min(axis=1, keepdims=True)
    return within


def framed(cell: Ink) -> Ink:
    """Centred on the writing and zoomed to it, so that its place, size and shade do not matter."""
    within = inside(cell)
    darkest = max(float(within.max()), _FAINTEST)
    x, y, width, height = cv2.boundingRect((within > 0.45 * darkest).astype(np.uint8))
    if not width:
        height, width = within.shape
    middle = (MARGIN + _LINE + x + width / 2 - 0.5, MARGIN + _LINE + y + height / 2 - 0.5)
    tall = 1.3 * max(height, 0.4 * HEIGHT) + 2
    wide = max(1.3 * width + 3, 0.65 * tall)
    window = cv2.getRectSubPix(cell, (round(wide), round(tall)), middle)
    zoomed = cv2.resize(window, (SIDE, SIDE), interpolation=cv2.INTER_AREA)
    return np.asarray(np.minimum(zoomed / darkest, 1.3))


def read_characters(cells: Sequence[Ink]) -> list[Character]:
    read = []
    for start in range(0, len(cells), _AT_ONCE):
        pictures = np.stack([framed(cell) for cell in cells[start : start + _AT_ONCE]])
        # Squaring thins the strokes, which opens loops that a blunt pencil has filled.
        looks = (pictures, pictures**2, _leaning(pictures, _LEAN), _leaning(pictures, -_LEAN))
        for chances in np.mean([_network(look) for look in looks], axis=0):
            best = int(chances.argmax() if chances[-1] > _SURELY_OTHER else chances[:-1].argmax())
            read.append(Character(CLASSES[best], float(chances[best])))
    return read


def _leaning(pictures: Ink, lean: float) -> Ink:
    shear, edge = np.array([[1, lean, -lean * (SIDE - 1) / 2], [0, 1, 0]]), cv2.BORDER_REPLICATE
    return np.stack([cv2.warpAffine(one, shear, (SIDE, SIDE), borderMode=edge) for one in pictures])


def _network(pictures: Ink) -> Ink:
    *layers, (last, last_bias) = _weights()
    x = pictures[..., None].astype(np.float32)
    for place, (kernel, bias) in enumerate(layers):
        size, step = len(kernel), 1 if place else 2
        around = (size // 2, size // 2)
        padded = np.pad(x, ((0, 0), around, around, (0, 0)))
        patches = sliding_window_view(padded, (size, size), (1, 2))[:, ::step, ::step]
        x = np.maximum(np.tensordot(patches.transpose(0, 1, 2, 4, 5, 3), kernel, 3) + bias, 0)
        if place in POOLED:
            x = np.maximum(x[:, ::2], x[:, 1::2])
            x = np.maximum(x[:, :, ::2], x[:, :, 1::2])
    scores = x.reshape(len(x), -1) @ last + last_bias
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return np.asarray(odds / odds.sum(axis=1, keepdims=True))


@cache
def _weights() -> list[tuple[Ink, Ink]]:
    with files(__package__).joinpath("weights.npz").open("rb") as file, np.load(file) as stored:
        arrays = [stored[f"arr_{place}"].astype(np.float32) for place in range(len(stored))]
    return list(zip(arrays[::2], arrays[1::2], strict=True))
