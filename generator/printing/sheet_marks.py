"""Every mark that a perfect student makes on the answer sheet, for testing a scanner."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from generator.printing.pages import Pages
from generator.printing.paper_files import PAPERS
from generator.printing.scan_sheet import side_name
from graders.sheet.filling import places_for, right_characters
from graders.sheet.records import Sheet
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Paper
from question_bank.records.store import Store
from question_bank.system.filenames import file_names


def right_marks(store: Store, sheet: Sheet, pages: Pages) -> Iterator[dict[str, Any]]:
    """`pages` sets any paper whose PDF has not been made, to learn where its sheet begins."""
    for student, stem in file_names(student.id for student in store.students()).items():
        paper = store.paper(student)
        before = _pages_before(store.path.parent / PAPERS / f"{stem}.pdf", paper, pages)
        for place, box in places_for(sheet, [question.key for question in paper.questions]):
            whose = {"student": student, "box": place.box, "page": before + place.side}
            for field, written in zip(
                place.fields, right_characters(place, box) or (), strict=True
            ):
                for square, character in zip(field.squares, written, strict=True):
                    if character:
                        yield whose | square.rect._asdict() | {"char": character}


def _pages_before(path: Path, paper: Paper, pages: Pages) -> int:
    from pypdfium2 import PdfDocument, PdfiumError

    content = (
        path.read_bytes() if path.exists() else pages.pdf(pages.paper(paper, path.stem), paper)
    )
    first = side_name(pages.identity, 1).split()[-1]
    try:
        with PdfDocument(content) as pdf:
            for index in reversed(range(len(pdf))):
                if first in pdf[index].get_textpage().get_text_range().split():
                    return index
    except PdfiumError as error:
        raise StepmarkError(f"{path} is damaged. Delete it, and run `stepmark pdf`.") from error
    raise StepmarkError(
        f"{path} has no sheet for scanning. If your own layout made it, end the layout's `paper` "
        "with << answer_sheet >> and build again. Otherwise delete it, and run `stepmark pdf`."
    )
