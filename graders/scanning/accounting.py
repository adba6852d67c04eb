"""From the pages held to one batch of answers, with every page and every side accounted for."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from graders.results import ReviewItem
from graders.scanning.pages import Page, Status
from graders.sheet.records import Sheet
from graders.submissions import NOTHING_WRITTEN, SCANS, AnswerSheet, Batch, Scanned, Submission
from question_bank.records.exam import Student

NOT_SCANNED, EITHER = "(not scanned)", " or "
_AGAIN = "Scan it again, flat, sharp and with all its black squares in the picture."
_NOTES: dict[Status, str] = {
    "blurred": "is blurred or grainy, so all its boxes wait. A better scan would take its place.",
    "unaligned": f"cannot be lined up with the printed sheet. {_AGAIN}",
    "no-code": "is an answer sheet whose code cannot be read. Say whose it is, or scan it again.",
    "other-exam": "is from another exam, or another build of this one, and was not read.",
    "unknown-student": "has the code of a student who is not on the roster. Say whose it is.",
    "several-sheets": "shows more than one sheet. Scan each by itself.",
    "not-a-sheet": "has no answer sheet's code or black squares. If it is one, scan it again.",
    "blank": "is blank.",
    "discarded": "was set aside.",
}
_SETTLED = ("read", "copy", "blank", "discarded")


@dataclass(frozen=True)
class Entry:
    page: Page
    status: str  # the page's own, or else `repeated` or `replaced`
    note: str
    settled: bool  # there is nothing for the teacher to do


class Account:
    def __init__(self, pages: Sequence[Page], sheet: Sheet, students: Sequence[Student]) -> None:
        self._boxes: dict[int, list[str]] = defaultdict(list)
        for place in sheet.places:
            if place.kind != "written":
                self._boxes[place.side].append(place.box)
        claims = defaultdict(list)
        for page in pages:
            if page.student and page.status not in ("copy", "discarded"):
                claims[page.student, page.side].append(page)
        self._counting = {side: _best(found) for side, found in claims.items()}
        sat = {student for student, _ in claims}
        self._rows = {s.id: row for row, s in enumerate(students, 1) if s.id in sat}
        self.entries = list(map(self._entry, pages))
        self.missing = [
            (student, side)
            for student in self._rows
            for side in self._boxes
            if not self._counting.get((student, side))
        ]
        self.unscanned = [student.id for student in students if student.id not in sat]

    def batch(self) -> Batch:
        rows = [self._row(student, row) for student, row in self._rows.items()]
        return Batch(SCANS, [AnswerSheet(SCANS, False, rows)], list(self._notices()))

    def _entry(self, page: Page) -> Entry:
        lead = f"Page {page.number} ({page.name})"
        counting = self._counting.get((page.student, page.side), [])
        side = f"side {page.side} of {page.student}"
        if not counting or page.status in ("copy", "discarded") or page is counting[0]:
            note = f"{lead} {page.cause or _NOTES.get(page.status, f'is {side}.')}"
            status = "repeated" if page.status == "copy" else page.status
            return Entry(page, status, note, page.status in _SETTLED)
        if page not in counting:
            return Entry(page, "replaced", f"{lead} gives way to page {counting[0].number}.", True)
        note = (
            f"{lead} is {side} again, after page {counting[0].number}. A box that they do not "
            "agree on waits for you. Set one aside if it should not count."
        )
        return Entry(page, "repeated", note, False)

    def _row(self, student: str, row: int) -> Submission:
        answers, scanned = {}, {}
        for side, boxes in self._boxes.items():
            pages = self._counting.get((student, side))
            lack = Scanned((), f"Side {side} of the sheet has not been read.")
            for box in boxes:
                answers[box], scanned[box] = _agreed(pages, box) if pages else (NOT_SCANNED, lack)
        return Submission(row, student, answers=answers, scanned=scanned)

    def _notices(self) -> Iterator[ReviewItem]:
        for student, side in self.missing:
            note = f"Side {side} of {student}'s sheet is missing. Scan it, or settle its boxes."
            yield ReviewItem("page", note, student)
        others = [entry.page for entry in self.entries if entry.status == "not-a-sheet"]
        together = len(others) > 3  # as when the question papers went through the scanner too
        for entry in self.entries:
            if not entry.settled and not (together and entry.status == "not-a-sheet"):
                yield ReviewItem("page", entry.note, entry.page.student, file=entry.page.name)
        if together:
            numbers = ", ".join(str(page.number) for page in others)
            note = f"These pages have no answer sheet's code or black squares: {numbers}."
            yield ReviewItem("page", note)


def _best(pages: Sequence[Page]) -> list[Page]:
    """Of the pictures of one side, those that count."""
    sharp = [page for page in pages if page.status == "read"]
    blurred = [page for page in pages if page.status == "blurred"]
    return [page for page in sharp if not page.two_tone] or sharp or blurred


def _agreed(pages: Sequence[Page], box: str) -> tuple[str, Scanned]:
    """A side may have been written on between two pictures, so a doubt in either counts."""
    readings = [page.readings[box] for page in pages]
    digests = tuple(page.digest for page in pages)
    doubted = next((reading for reading in readings if reading.doubt), readings[0])
    # Naming both makes a decision lapse that was made when there was only one.
    texts = list(dict.fromkeys(reading.text or NOTHING_WRITTEN for reading in readings))
    if len(texts) > 1:
        return EITHER.join(texts), Scanned(digests, "Its pictures were read differently.")
    return doubted.text, Scanned(digests, doubted.doubt, doubted.stands, doubted.unsure)
