"""From files, folders and zips to grey pictures, a page at a time, whatever their size."""

import os
import shutil
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import count
from pathlib import Path, PurePosixPath
from tempfile import TemporaryFile
from typing import IO, NamedTuple

import numpy as np
import pi_heif
import pypdfium2
from numpy.typing import NDArray
from PIL import Image, UnidentifiedImageError

from graders.reading.sources import (
    DEEPEST_ZIP,
    LARGEST_UNZIPPED,
    MEGABYTE,
    MOST_ENTRIES,
    ZIP_FAULTS,
    is_litter,
    members,
)

Grey = NDArray[np.uint8]

MOST_PIXELS = 70_000_000
_LONGEST_SIDE = 3200  # pixels; more adds time and nothing else
_PDF_SIDE = 2600
_LOGO = 200_000  # pixels; a picture in a PDF that has no more is not the scan
_MOST_SQUEEZED = 50  # pictures hardly shrink in a zip
_FORMATS = ("JPEG", "PNG", "TIFF", "HEIF", "WEBP")
_OVERSIZED = (
    f"has more than {MOST_PIXELS // 10**6} million pixels. Scan it at 200 or 300 dots an inch."
)

pi_heif.register_heif_opener()


class Picture(NamedTuple):
    name: str  # as messages show it: `class.zip/scan.pdf, page 3`
    grey: Grey
    two_tone: bool = False


class Refusal(NamedTuple):
    name: str
    cause: str  # follows the name


def pictures_in(path: Path) -> Iterator[Picture | Refusal]:
    """One bad file or page does not stop the rest."""
    for member in members(path) if path.is_dir() else [path]:
        name = (path.resolve().name / member.relative_to(path)).as_posix()
        name = os.fsencode(name).decode("utf-8", "replace")
        try:
            with member.open("rb") as file:
                yield from _in_file(name, file, 0)
        except OSError as error:
            yield Refusal(name, f"cannot be opened: {error.strerror or error}.")


def _in_file(name: str, file: IO[bytes], depth: int) -> Iterator[Picture | Refusal]:
    start = file.read(1024)
    file.seek(0)
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _in_zip(name, file, depth)
    return _in_pdf(name, file) if b"%PDF-" in start else _in_image(name, file)


def _in_zip(name: str, file: IO[bytes], depth: int) -> Iterator[Picture | Refusal]:
    try:
        archive = zipfile.ZipFile(file)
    except ZIP_FAULTS:
        yield Refusal(name, "is a damaged zip. Download or make it again.")
        return
    entries = sorted(archive.infolist(), key=lambda entry: entry.filename)
    size = sum(entry.file_size for entry in entries)
    allowed = max(LARGEST_UNZIPPED, _MOST_SQUEEZED * file.seek(0, os.SEEK_END))
    if len(entries) > MOST_ENTRIES or size > allowed:
        yield Refusal(
            name,
            f"unzips to {size // MEGABYTE:,} MB in {len(entries):,} files, which is too much "
            "for a zip of its size. Unzip it yourself, and give the folder.",
        )
        return
    if depth == DEEPEST_ZIP:
        yield Refusal(name, f"is a zip inside {DEEPEST_ZIP} others. Unzip it and give the folder.")
        return
    for entry in entries:
        inner = PurePosixPath(entry.filename.replace("\\", "/").lstrip("/"))
        if entry.is_dir() or is_litter(inner):
            continue
        with TemporaryFile() as copy:
            try:
                with archive.open(entry) as packed:
                    shutil.copyfileobj(packed, copy)
            except ZIP_FAULTS:
                yield Refusal(f"{name}/{inner}", "is damaged or has a password. Unzip it yourself.")
                continue
            copy.seek(0)
            yield from _in_file(f"{name}/{inner}", copy, depth + 1)


def _in_pdf(name: str, file: IO[bytes]) -> Iterator[Picture | Refusal]:
    for place in count():
        try:
            # Opened for each page, since PDFium keeps every picture that it has once loaded.
            document = pypdfium2.PdfDocument(file)
        except pypdfium2.PdfiumError:
            yield Refusal(name, "is a damaged PDF, or has a password. Save it again without one.")
            return
        with closing(document):
            pages = len(document)
            found = _rendered(f"{name}, page {place + 1}" if pages > 1 else name, document, place)
        yield found
        if place + 1 >= pages:
            return


def _rendered(name: str, document: pypdfium2.PdfDocument, place: int) -> Picture | Refusal:
    try:
        page = document[place]
        two_tone = False
        for image in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
            width, height = image.get_px_size()
            if width * height > MOST_PIXELS:
                return Refusal(name, _OVERSIZED)
            if width * height > _LOGO:
                two_tone |= _is_two_tone(image.get_bitmap().to_pil().convert("L"))
        bitmap = page.render(scale=_PDF_SIDE / max(page.get_size()), grayscale=True)
        return Picture(name, np.array(bitmap.to_pil().convert("L")), two_tone)
    except (pypdfium2.PdfiumError, ValueError):
        return Refusal(name, "is damaged. Scan it again.")


def _in_image(name: str, file: IO[bytes]) -> Iterator[Picture | Refusal]:
    place = name
    try:
        with warnings.catch_warnings(action="ignore"):  # of its size, which is checked below
            image = Image.open(file, formats=_FORMATS)
        # A phone's further frames are previews and depth maps.
        frames = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
        for frame in range(frames):
            if frames > 1:
                place = f"{name}, page {frame + 1}"
                image.seek(frame)
            oversized = image.width * image.height > MOST_PIXELS
            yield Refusal(place, _OVERSIZED) if oversized else _picture(place, image)
    except Image.DecompressionBombError:
        yield Refusal(place, _OVERSIZED)
    except UnidentifiedImageError:
        yield Refusal(place, "is not a PDF, JPEG, PNG, TIFF or HEIC file.")
    except (OSError, ValueError, EOFError, SyntaxError, RuntimeError, TypeError):
        yield Refusal(place, "is damaged or cut short. Copy or scan it again.")


def _picture(name: str, image: Image.Image) -> Picture:
    image.draft("L", (_PDF_SIDE, _PDF_SIDE))
    if image.mode.startswith("I"):  # 16 bits
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if image.has_transparency_data:
        shade, alpha = image.convert("LA").split()
        image = Image.composite(shade, Image.new("L", image.size, 255), alpha)
    grey = image.convert("L")
    two_tone = _is_two_tone(grey)
    grey.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE), Image.Resampling.HAMMING)
    return Picture(name, np.array(grey), two_tone)


def _is_two_tone(grey: Image.Image) -> bool:
    """Asked before any change of size, which makes greys. Those of a JPEG stay near the ends."""
    return sum(grey.histogram()[64:192]) < 0.001 * grey.width * grey.height
