"""The marks sheets that are already in the folder, which the teacher may have worked on."""

import shutil
from contextlib import suppress
from fractions import Fraction
from itertools import count
from pathlib import Path

from graders.reading.batches import digest_of
from graders.reading.identity import Register
from graders.reading.sheets import cell, read_sheets
from graders.reading.sources import read_source
from graders.reports.files import replacing
from graders.reports.marks import MARKS_NAMES
from question_bank.records.errors import StepmarkError


def keep_if_edited(path: Path, written: str | None) -> str | None:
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


def totals_on_sheet(folder: Path, register: Register) -> dict[str, str] | None:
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
