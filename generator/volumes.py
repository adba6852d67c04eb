"""The merged PDF for the print room, in volumes so that a large class needs little memory."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")

VOLUME = 500  # students


def volumes(students: Sequence[T], start: int = 0) -> list[tuple[int, Sequence[T]]]:
    """Each volume's number and students, from the one that holds position `start`."""
    firsts = range(start - start % VOLUME, len(students), VOLUME)
    return [(first // VOLUME + 1, students[first : first + VOLUME]) for first in firsts]


def volume_name(stem: str, number: int) -> str:
    """The first has no number, so that a late entrant never renames it."""
    return f"{stem}.pdf" if number == 1 else f"{stem}-{number}.pdf"


def merge(papers: Iterable[Path], target: Path) -> None:
    """Each paper is padded to an even length, and so starts a sheet when printed on both sides."""
    from pypdf import PdfReader, PdfWriter

    merged = PdfWriter()
    for paper in papers:
        pages = PdfReader(paper).pages
        for page in pages:
            merged.add_page(page)
        if len(pages) % 2:
            merged.add_blank_page()
    merged.write(target)
