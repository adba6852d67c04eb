"""The merged PDF for the print room, in volumes so that a large class needs little memory."""

import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TypeVar

from question_bank.records.errors import StepmarkError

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
    from pypdfium2 import PdfDocument, PdfiumError

    with PdfDocument.new() as merged:
        for path in papers:
            try:
                with PdfDocument(path.read_bytes()) as paper:
                    merged.import_pages(paper)
            except (FileNotFoundError, PdfiumError) as error:
                raise StepmarkError(
                    f"{path} is missing or damaged, and print.pdf needs it. Delete it if it is "
                    "there, and run `stepmark pdf` on the exam's folder to make it again."
                ) from error
            if len(merged) % 2:
                merged.new_page(*merged.get_page_size(len(merged) - 1)).close()
        whole = io.BytesIO()  # PDFium would not pass on the fault of a full disk
        merged.save(whole)
    target.write_bytes(whole.getbuffer())
