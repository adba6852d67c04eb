"""Writing the class report and each student's feedback sheet."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal

from graders.collecting.ledger import open_ledger
from graders.collecting.pictures import pictures_of
from graders.marking.scoring import Scheme
from graders.marking.whole_class import ClassMarks
from graders.reports.class_report import class_report
from graders.reports.feedback import feedback_html, feedback_typst
from graders.reports.files import write_bytes
from graders.results import ReviewItem, StudentResult
from question_bank.records.exam import Student
from question_bank.records.store import Store
from question_bank.system.filenames import file_names
from question_bank.system.parallel import Crew
from question_bank.wording.typst_pdf import typst_pdf, typst_unprintable

Feedback = Literal["auto", "html", "pdf", "none"]

LARGE_CLASS = 500  # beyond it, feedback sheets and the report wait until they are asked for
REPORT_NAME, FEEDBACK_NAME = "report.html", "feedback"
_SHEETS_A_TASK = 20


@dataclass(frozen=True)
class Handouts:
    """Which to write. Left to themselves, HTML sheets and the report are, but for a large class."""

    feedback: Feedback = "auto"
    report: bool | None = None
    paper_size: str = "a4"  # of the PDFs


def write_handouts(
    folder: Path,
    wanted: Handouts,
    scheme: Scheme,
    students: Sequence[Student],
    marks: ClassMarks,
    review: Sequence[ReviewItem],
    crew: Crew,
) -> tuple[list[Path], list[str]]:
    """What was written, and warnings."""
    written, large = [], len(marks.results) > LARGE_CLASS
    if wanted.report or (wanted.report is None and not large):
        with Store.open(folder) as store:
            tracked = crew.track(students, len(students), "Class report")
            keys = ((student, store.keys(student.id)) for student in tracked)
            write_bytes(folder / REPORT_NAME, class_report(scheme, marks.results, review, keys))
        written.append(folder / REPORT_NAME)
    if wanted.feedback in ("html", "pdf") or (wanted.feedback == "auto" and not large):
        _write_feedback(folder, wanted, scheme, students, marks, crew)
        written.append(folder / FEEDBACK_NAME)
    warnings = list(_left_behind(folder, written, wanted.feedback))
    if large and (wanted.report is None or wanted.feedback == "auto"):
        warnings.append(
            f"With more than {LARGE_CLASS} students, the report and the feedback sheets wait until "
            f'you ask: stepmark grade "{folder}" --report --feedback html'
        )
    return written, warnings


def _write_feedback(
    folder: Path,
    wanted: Handouts,
    scheme: Scheme,
    students: Sequence[Student],
    marks: ClassMarks,
    crew: Crew,
) -> None:
    """An HTML sheet is left alone if it is, byte for byte, the one made for the same result."""
    sheets = folder / FEEDBACK_NAME
    sheets.mkdir(exist_ok=True)
    with open_ledger(folder) as ledger:
        seals = ledger.recall(FEEDBACK_NAME, dict[str, str]) or {}
    stems, todo = file_names(student.id for student in students), []
    for result in marks.results:
        stem, stamp = stems.pop(result.student.id), marks.stamps[result.student.id]
        path = sheets / f"{stem}.html"
        found = _seal(stamp, path.read_bytes()) if path.is_file() else ""
        if wanted.feedback == "pdf" or found != seals.get(stem):
            todo.append((stem, stamp, result))
    work = partial(_write_sheets, folder, wanted, scheme)
    seals.update(crew.share_out(work, todo, _SHEETS_A_TASK, "Feedback"))
    for stem in stems.values():  # no longer among those who sat
        for form in ("html", "pdf"):
            (sheets / f"{stem}.{form}").unlink(missing_ok=True)
    with open_ledger(folder) as ledger:
        ledger.remember(FEEDBACK_NAME, seals)


def _write_sheets(
    folder: Path, wanted: Handouts, scheme: Scheme, todo: list[tuple[str, bytes, StudentResult]]
) -> list[tuple[str, str]]:
    seals, sheets = [], folder / FEEDBACK_NAME
    with Store.open(folder) as store:
        for stem, stamp, result in todo:
            paper = store.paper(result.paper_sat)
            pictures = pictures_of(folder, ((p, b.box) for b in result.boxes for p in b.pages))
            page = feedback_html(scheme, paper, result, pictures)
            write_bytes(sheets / f"{stem}.html", page)
            seals.append((stem, _seal(stamp, page)))
            if wanted.feedback == "pdf":
                source = feedback_typst(
                    scheme, paper, result, pictures, wanted.paper_size, typst_unprintable
                )
                write_bytes(sheets / f"{stem}.pdf", typst_pdf(source))
    return seals


def _seal(stamp: bytes, page: bytes) -> str:
    return hashlib.sha256(stamp + page).hexdigest()


def _left_behind(folder: Path, written: Sequence[Path], feedback: Feedback) -> Iterator[str]:
    """Old marks on an old sheet must not be handed out as new."""
    for path in (folder / REPORT_NAME, folder / FEEDBACK_NAME):
        if path.exists() and path not in written:
            yield f"{path} is from an earlier run and may show old marks."
    sheets = folder / FEEDBACK_NAME
    if sheets in written and feedback != "pdf" and any(sheets.glob("*.pdf")):
        yield f"The PDFs in {sheets} are from an earlier run. Give --feedback pdf to renew them."
