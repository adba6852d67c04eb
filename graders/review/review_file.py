"""Keeping review.csv in step with the ledger. Each thing written in it is taken in just once."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from msgspec import Struct

from graders.collecting.ledger import Ledger
from graders.reading.batches import digest_of
from graders.reading.sheets import read_sheets
from graders.reading.sources import read_source
from graders.reports.files import write_csv
from graders.results import ReviewItem
from graders.review.decisions import DecisionReader
from graders.review.listing import REVIEW_NAME, review_rows, review_table
from graders.submissions import Decision
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam

_COPY = re.compile(r"(?![.~]).*review.*\.(xlsx?|ods|csv)", re.IGNORECASE)


class _Seen(Struct, frozen=True):
    """The file when it was last read or written, and the decisions taken from it until then."""

    digest: str = ""
    taken: frozenset[Decision] = frozenset()


def read_review(folder: Path, ledger: Ledger, reader: DecisionReader) -> None:
    """A cell that was read before must not undo a decision made elsewhere since."""
    path, seen = folder / REVIEW_NAME, ledger.recall(REVIEW_NAME, _Seen) or _Seen()
    digest = digest_of(path)
    if digest in ("", seen.digest):
        return
    sheets = list(read_sheets(read_source(path, str(path))))
    if not all(sheet.is_review for sheet in sheets):
        raise StepmarkError(
            f"{path} has lost its header, or is not the review list. Put the header back, or "
            "rename the file: the decisions made so far are held apart from it."
        )
    words = frozenset(word for sheet in sheets for word in reader.changes(sheet))
    for word in words - seen.taken:
        ledger.decide(word)
    ledger.remember(REVIEW_NAME, _Seen(digest, words))


def write_review(
    folder: Path,
    ledger: Ledger,
    exam: Exam,
    items: Sequence[ReviewItem],
    decisions: Sequence[Decision],
) -> None:
    rows = list(review_rows(exam, items, decisions))
    ledger.record_listed((row.ref, word) for row, word in rows if word)
    write_csv(folder / REVIEW_NAME, review_table(row for row, _ in rows))
    ledger.remember(REVIEW_NAME, _Seen(digest_of(folder / REVIEW_NAME)))


def unused_reviews(folder: Path, ledger: Ledger, reader: DecisionReader) -> Iterator[str]:
    """Excel offers to save the list as a workbook, and the teacher may think it was read."""
    held = set(ledger.decisions())
    subjects = {word.subject for word in held}
    for path in sorted(folder.iterdir()):
        if not _COPY.fullmatch(path.name) or path.name.lower() == REVIEW_NAME:
            continue
        with suppress(StepmarkError, OSError):  # one with a fault in it is unused too
            if ledger.knows(f"read {digest_of(path)}"):
                continue
            sheets = (sheet for sheet in read_sheets(read_source(path)) if sheet.is_review)
            words = [word for sheet in sheets for word in reader.changes(sheet)]
            if all(w.subject not in subjects if w.is_empty else w in held for w in words):
                continue
        yield (
            f"{path} has decisions that have not been read. To use them: "
            f'stepmark grade "{folder}" "{path}"'
        )
