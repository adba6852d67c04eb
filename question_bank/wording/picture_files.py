"""A picture file, measured and redrawn by Typst, so that every output shows the same thing."""

import re
from functools import lru_cache

from question_bank.records.content import Figure
from question_bank.records.errors import TypesetError
from question_bank.records.pictures import Picture, find_picture
from question_bank.wording import typst
from question_bank.wording.layout import figures
from question_bank.wording.typst_pdf import typst_pdf, typst_png

_SNUG = "#set page(width: auto, height: auto, margin: 0pt)\n"
_POINT = 25.4 / 72  # millimetres
_LINKED = re.compile(rb"<(?:\w+:)?(?:image|use|feImage)\b[^>]*href\s*=\s*[\"'](?!#|data:)")


def read_picture(data: bytes) -> Picture:
    """Its kind is told from its contents. The cause of a refusal follows the picture's name."""
    ending = _ending(data)
    try:
        name = Picture.of(data, ending).name
        page = as_pdf(name)
    except TypesetError as error:
        raise TypesetError("is damaged. Open it, and save it again as a PNG file.") from error
    box = re.search(rb"/MediaBox\s*\[\s*0 0 ([\d.]+) ([\d.]+)", page)
    assert box is not None
    return Picture(name, data, float(box[1]) * _POINT, float(box[2]) * _POINT)


def _ending(data: bytes) -> str:
    if data.startswith(b"\x89PNG"):
        return "png"
    if data.startswith(b"\xff\xd8\xff"):
        return "jpg"
    if not re.match(rb"(?:\xef\xbb\xbf)?\s*<", data) or b"<svg" not in data:
        raise TypesetError("is not a PNG, JPEG or SVG picture. Save it as one of those.")
    if _LINKED.search(data):
        raise TypesetError("takes a part from another file. Embed that, or save it as a PNG file.")
    if b"<foreignObject" in data:
        raise TypesetError("has labels that only a browser can show. Save it as a PNG file.")
    return "svg"


@lru_cache(64)
def as_pdf(name: str) -> bytes:
    """For TeX, which reads no SVG and does not turn a phone's photograph upright."""
    return typst_pdf(f'{_SNUG}#image("{name}")')


@lru_cache(64)
def as_bitmap(name: str) -> Picture:
    """Unlike an SVG, it can hold no script for a web site to serve."""
    picture = find_picture(name)
    if not name.endswith(".svg"):
        return picture
    side = "width" if picture.width > picture.height else "height"
    return Picture.of(typst_png(f'{_SNUG}#image("{name}", {side}: 150mm)'), "png")


def figure_picture(figure: Figure) -> Picture:
    """One of our own figures, without its caption."""
    source = f"{typst.PREAMBLE}{_SNUG}#pad(3pt,{typst.drawn(figure)})"
    return Picture.of(typst_png(source), "png", figures.WIDTH * _POINT, figures.HEIGHT * _POINT)
