"""A teacher's pictures. Wording names each by its contents, and the exam holds it."""

import base64
import hashlib
import re
from typing import Self

from msgspec import Struct

from question_bank.records.errors import TypesetError

PICTURES = "pictures"  # the folder in which a page's source looks for them
_DIGEST = re.compile(r"\b([0-9a-f]{24})\.[a-z]{3}\b")
_MEDIA = {"png": "image/png", "jpg": "image/jpeg", "svg": "image/svg+xml"}


class Picture(Struct, frozen=True):
    """Once made, read from a store or sent to a worker, it can be found there by its name."""

    name: str
    data: bytes
    width: float = 0  # its own size, in millimetres; 0 until it is measured
    height: float = 0

    def __post_init__(self) -> None:
        if self.width or self.name not in _BY_NAME:
            _BY_NAME[self.name] = self

    @classmethod
    def of(cls, data: bytes, ending: str, width: float = 0, height: float = 0) -> Self:
        return cls(f"{hashlib.sha256(data).hexdigest()[:24]}.{ending}", data, width, height)

    @property
    def encoded(self) -> str:
        return base64.b64encode(self.data).decode()

    @property
    def address(self) -> str:
        """One that holds the picture itself."""
        return f"data:{_MEDIA[self.name.rpartition('.')[2]]};base64,{self.encoded}"


_BY_NAME: dict[str, Picture] = {}


def find_picture(name: str) -> Picture:
    if name not in _BY_NAME:
        raise TypesetError(
            f"The picture {name} is not among the exam's. It must be a PNG, JPEG or SVG file in "
            "the blueprint's folder, and a template must have its whole name in quotation marks."
        )
    return _BY_NAME[name]


def pictures_in(source: str) -> list[Picture]:
    """Those that a page's source, in any language, names."""
    digests = dict.fromkeys(_DIGEST.findall(source)) if _BY_NAME else {}
    names = (f"{digest}.{ending}" for digest in digests for ending in _MEDIA)
    return [_BY_NAME[name] for name in names if name in _BY_NAME]
