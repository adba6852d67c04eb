"""The marks sheets that are already in the folder, which the teacher may have worked on."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import count
from pathlib import Path

from graders.collecting.holding import Holding
from graders.collecting.ledger import Ledger
from graders.marking.scoring import Scheme
from graders.reading.batches import digest_of
from graders.reading.identity import Register
from graders.reading.sheets import cell, read_sheets
from graders.reading.sources import read_source
from graders.reports.changes import LAST_RUN, Run, answers_of, record_run
from graders.reports.files import replacing
from graders.reports.marks import MARKS_NAMES, write_marks
from graders.results import StudentResult
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from question_bank.records.release import UNRECORDED


def replace_marks(
    folder: Path,
    ledger: Ledger,
    scheme: Scheme,
    students: Sequence[Student],
    results: Sequence[StudentResult],
) -> Iterator[str]:
    """Write both sheets, with a warning for each that had been edited."""
    for name in MARKS_NAMES:
        if kept := _keep_if_edited(folder / name, ledger.recall(name, str)):
            yield kept
        write_marks(folder / name, scheme, students, results)
        ledger.remember(name, digest_of(folder / name))


def recover_last_run(folder: Path, holding: Holding) -> None:
    """Where the ledger has no record of the last totals, take them from the marks sheet."""
    ledger = holding.ledger
    if ledger.knows(LAST_RUN) or (totals := _totals_on_sheet(folder, holding.register)) is None:
        return
    held, release = holding.held(), UNRECORDED if ledger.upgraded else ""
    answers = answers_of(held.collation(folder))
    record_run(ledger, Run(release, totals, answers, held.decisions, held.rules, rounded=True))


def _keep_if_edited(path: Path, written: str | None) -> str | None:
    """Copy a sheet whose digest is not that of the one last written, and say so."""
    digest = digest_of(path)
    if digest in ("", written):
        return None
    endings = (f"-{number}" if number > 1 else "" for number in count(1))
    copies = (path.with_stem(f"{path.stem}-kept{ending}") for ending in endings)
    copy = next(copy for copy in copies if not copy.exists() or digest_of(copy) == digest)
    if not copy.exists():
        with replacing(copy) as scratch:
            shutil.copyfile(path, scratch)
    return (
        f"{path} {'was' if written else 'may have been'} edited, so it is kept as {copy.name}. "
        "Edits there change no mark: put your own marks in review.csv."
    )


def _totals_on_sheet(folder: Path, register: Register) -> dict[str, str] | None:
    """The totals in marks.csv or else marks.xlsx; None if neither can be read."""
    for name in MARKS_NAMES:
        with suppress(StepmarkError, OSError, ValueError, ZeroDivisionError, StopIteration):
            sheet = next(read_sheets(read_source(folder / name)))
            who, total = sheet.header.index("student"), sheet.header.index("total")
            return {
                student: str(Fraction(text.replace(",", ".")))
                for _, cells in sheet.below_header()
                if (student := register.find(cell(cells, who))) and (text := cell(cells, total))
            }
    return None
