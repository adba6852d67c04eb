"""What a phone makes of a sheet: turned, tilted, curled, shadowed, blurred, grainy and squeezed."""

import cv2
import numpy as np

_COARSE = 16  # the bending and the light are worked out at every so many pixels


def photograph(page: np.ndarray, rng: np.random.Generator, side: int = 2600) -> bytes:
    """A JPEG of a grey page that lies on a desk. `side` is its length in pixels."""
    height, width = page.shape
    size = np.array([side * 3 // 4, side])
    corners = np.float32([(0, 0), (width, 0), (width, height), (0, height)])
    turn = np.radians(rng.uniform(-5, 5))
    turning = np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
    lying = (corners - (width / 2, height / 2)) @ turning * 0.84 * side / height
    lying += size / 2 + rng.uniform(-0.03, 0.03, (4, 2)) * side
    to_page = cv2.getPerspectiveTransform(np.float32(lying), corners)

    coarse = size // _COARSE
    y, x = np.mgrid[: coarse[1], : coarse[0]] + 0.5
    where = cv2.perspectiveTransform(np.float32(np.dstack([x, y]) / coarse * size), to_page)
    across, down = where[..., 0] / width, where[..., 1] / height
    curl = rng.uniform(-1, 1, 3) * height / 297  # in millimetres
    where[..., 1] += 2 * curl[0] * np.sin(np.pi * across) * (0.5 + down)
    where[..., 0] += 2 * curl[1] * np.sin(np.pi * down) + curl[2] * np.sin(2 * np.pi * across)
    desk = int(rng.integers(40, 190))
    soft = cv2.GaussianBlur(page, (0, 0), 0.5 * height / side)
    seen = cv2.remap(soft, cv2.resize(where, size), None, cv2.INTER_LINEAR, borderValue=desk)

    angle = rng.uniform(0, 2 * np.pi)
    along = (across - rng.random()) * np.cos(angle) + (down - rng.random()) * np.sin(angle)
    shadow = rng.uniform(0, 0.5) * (1 + np.tanh(along / rng.uniform(0.01, 0.1))) / 2
    light = rng.uniform(0.7, 0.95) * (1 - shadow) * (1 - 0.25 * (across - rng.random()) ** 2)
    seen = cv2.GaussianBlur(seen, (0, 0), rng.uniform(0.5, 1.3) * side / 2600)
    lit = (seen * np.float32(0.9) + 20) * cv2.resize(np.float32(light), size)
    lit += rng.standard_normal(lit.shape, np.float32) * rng.uniform(1, 5)
    turned = np.rot90(np.uint8(lit.clip(0, 255)), rng.integers(4))
    quality = [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(60, 90))]
    return cv2.imencode(".jpg", turned, quality)[1].tobytes()
