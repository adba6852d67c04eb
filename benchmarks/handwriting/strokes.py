"""Characters drawn with a shaky pen, in the styles that different countries teach."""

from functools import cache

import cv2
import numpy as np

SIZE = 56
# A stroke is a smooth curve through points of a 10 × 10 grid: `72` is 7 across and 2 down.
_STYLES = {
    "0": (
        "50 22 15 28 49 78 84 71 40",
        "40 12 16 39 68 85 82 60 31",
        "61 30 13 17 49 87 83 50 22",
        "31 14 28 59 86 82 50",
    ),
    "1": (
        "50 54 59",
        "32 50, 50 55 59",
        "14 42 60, 60 65 69",
        "22 50, 50 55 59, 19 59 89",
        "31 50, 50 55 59, 39 79",
        "24 60, 60 54 49, 19 49 79",
        "16 43 60, 60 65 79",
    ),
    "2": (
        "12 30 60 72 55 19, 19 59 89",
        "21 50 72 66 39 18 27 47 69 89",
        "23 21 50 62 46 19, 19 48 69 88",
        "11 40 71, 71 45 19, 19 59 99",
        "20 51 54 37 18, 18 58 98",
    ),
    "3": (
        "11 40 71 63 34, 34 75 87 59 18",
        "10 40 80, 80 62 34, 34 74 87 59 18",
        "21 50 62 44, 44 65 77 49 29",
        "12 30 61 53 35, 35 64 86 78 49 27",
    ),
    "4": (
        "60 33 06, 06 46 96, 60 65 69",
        "20 23 15, 15 45 85, 70 75 79",
        "40 23 16, 16 46 86, 63 66 69",
        "10 13 35 64 71, 70 75 79",
        "50 23 16 46 85, 64 57 59",
        "60 24 17, 17 57 97, 65 67 69",
        "30 14 25 55 74, 73 66 59",
    ),
    "5": (
        "80 50 20, 20 22 14, 14 53 85 78 49 18",
        "30 22 24, 24 54 76 68 39 17, 31 60 90",
        "80 40 22 44 76 68 39 18",
        "20 23 25, 25 55 77 59 29, 20 50 80",
        "90 60 31, 31 33 55 57 39 08",
    ),
    "6": (
        "70 41 14 17 49 78 76 45 17",
        "50 23 17 39 78 85 55 37 39",
        "81 60 22 16 39 68 76 54 25",
        "60 33 16 29 59 77 56 26",
    ),
    "7": (
        "10 40 80, 80 54 39",
        "10 40 80, 80 64 49, 25 55 85",
        "12 10, 10 40 80, 80 65 59",
        "11 30 51 80, 80 55 39, 35 55 84",
        "13 20, 20 50 70, 70 65 49, 35 85",
        "11 40 70 73 69",
    ),
    "8": (
        "71 40 21 33 66 78 49 17 35 63 71",
        "40 21 23 44 63 61 40, 44 16 18 49 78 76 44",
        "60 30 22 55 67 49 28 36 63 80",
        "44 22 40 72 54 26 29 69 76 44",
    ),
    "9": (
        "71 40 12 24 54 71, 71 75 79",
        "71 40 12 24 54 72, 71 75 68 39 18",
        "81 50 22 34 63 81, 81 65 39",
        "60 21 13 35 64 71, 70 84 87 59 27",
        "74 44 12 30 61 74 67 39",
        "70 31 13 34 72, 71 76 69 39 19",
    ),
    "-": ("05 45 95",),
    "+": ("05 45 95, 51 55 59",),
}


def drawn(character: str, rng: np.random.Generator, shake: float = 0.4) -> np.ndarray:
    """Ink from 0 to 1. `shake` is how far a point strays, in steps of the grid."""
    styles = _STYLES[character]
    strays = rng.normal(0, shake, (100, 2))  # by point, so that strokes which meet still do
    picture = np.zeros((SIZE, SIZE), np.uint8)
    curves = []
    for stroke in styles[rng.integers(len(styles))].split(","):
        numbers = np.array([int(point) for point in stroke.split()])
        points = np.column_stack(divmod(numbers, 10)) + strays[numbers]
        curves.append(np.int32(16 * (4.2 * _spline(len(points)) @ points + 9)))
    cv2.polylines(picture, curves, False, 255, int(rng.integers(2, 6)), cv2.LINE_AA, 4)
    return picture / np.float32(255)


@cache
def _spline(points: int) -> np.ndarray:
    """The matrix that takes points to a Catmull–Rom curve through them."""
    padded = np.eye(points)[[0, *range(points), points - 1]]
    basis = np.array([[0, 2, 0, 0], [-1, 0, 1, 0], [2, -5, 4, -1], [-1, 3, -3, 1]]) / 2
    piece = np.vander(np.linspace(0, 1, 6), 4, increasing=True) @ basis
    return np.vstack([piece @ padded[start : start + 4] for start in range(points - 1)])
