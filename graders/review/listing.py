"""The review list, and the rows of review.csv."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from typing import NamedTuple, get_args

from msgspec.json import encode

from graders.collecting.collation import Collation
from graders.reports.files import inert
from graders.results import BoxResult, ReviewItem, ReviewKind, StudentResult, shown
from graders.submissions import PAPER, ROWS, TRIAL, Decision
from question_bank.records.exam import Exam

REVIEW_NAME = "review.csv"
_ORDER = {kind: place for place, kind in enumerate(get_args(ReviewKind))}
_ENOUGH_TO_JUDGE = 30  # worked answers in one file, folder or zip
# What a spreadsheet would round, or take for a date.
_FRAGILE = re.compile(r"\d{12,}|\d+[Ee]\d+|\d+([-/:]\d+){1,2}")


class ReviewRow(NamedTuple):
    """The columns of review.csv."""

    kind: str = ""
    student: str = ""
    box: str = ""
    typed: str = ""
    out_of: str = ""
    marks: str = ""
    meant: str = ""
    comment: str = ""
    note: str = ""
    file: str = ""
    row: str = ""
    ref: str = ""


def review_list(
    exam: Exam,
    results: Sequence[StudentResult],
    collation: Collation,
    decisions: Sequence[Decision],
    swaps: Iterable[ReviewItem],
) -> list[ReviewItem]:
    items = [*collation.notices, *swaps, *_other_papers(exam, results, collation)]
    # A missing side, which has no file, needs no more attention once its boxes are settled.
    lacking = {r.student.id for r in results if r.provisional and any(map(_unscanned, r.boxes))}
    items = [
        i for i in items if i.kind != "page" or i.file or not i.student or i.student in lacking
    ]
    words = {decision.subject: decision for decision in decisions}
    decided = {decision.student for decision in decisions}
    for result in results:
        student = result.student.id
        for box in result.boxes if result.provisional or student in decided else ():
            if found := _concern(box, words.get((student, box.box))):
                sending = collation.origins[student].get(box.box)
                place = (sending.sheet.name, sending.row_of(box.box)) if sending else ("", None)
                items.append(ReviewItem(*found, student, box.box, box.typed, *place))
    return sorted(items, key=lambda item: _ORDER[item.kind])


def _unscanned(box: BoxResult) -> bool:
    return box.unchecked and not box.pages


def _concern(box: BoxResult, word: Decision | None) -> tuple[ReviewKind, str] | None:
    lapsed = ""
    if word and word.typed != box.typed:
        lapsed = f" Your decision was for the answer {word.typed[:80]!r} and no longer applies."
    if box.unchecked:
        return "scanned", box.note + lapsed
    if box.waiting and box.verdict == "manual":
        return "manual", f"A written answer: fill in `marks`.{lapsed}"
    if box.waiting:
        cause = f"Look again at what you put under `meant`. {box.note}" if box.meant else box.note
        return "unreadable", cause + lapsed
    return ("changed", f"The answer has changed and is {box.verdict}.{lapsed}") if lapsed else None


def _other_papers(
    exam: Exam, results: Sequence[StudentResult], collation: Collation
) -> Iterator[ReviewItem]:
    """Another build of the same blueprint has the same headings, but hardly an answer fits."""
    worked = {slot.number for slot in exam.slots if slot.kind == "problem"}
    tried: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for result in results:
        origin = collation.origins[result.student.id]
        for question in result.questions:
            for box in question.boxes if question.number in worked else ():
                if box.verdict in ("correct", "imprecise", "wrong") and box.box in origin:
                    name = origin[box.box].sheet.name.partition("/")[0]
                    tried[name] += 1
                    right[name] += box.verdict != "wrong"
    for name, count in tried.items():
        if count >= _ENOUGH_TO_JUDGE and 5 * right[name] < count:
            note = (
                f"This looks like the answers to another exam, or to another build of this one: "
                f"only {right[name]} of its {count} worked answers fit the key."
            )
            yield ReviewItem("other-exam", note, file=name)


def to_decide(item: ReviewItem) -> Decision | None:
    """The decision that would settle the item, not yet filled in; None if it takes none."""
    if item.kind == "unknown-student":
        return Decision("", "", item.typed) if item.typed else None
    box = {"repeated": ROWS, "other-paper": PAPER, "trial": TRIAL}.get(item.kind)
    if box or (item.student and item.box):
        return Decision(item.student, box or item.box, item.typed)
    return None


def review_rows(
    exam: Exam, items: Sequence[ReviewItem], decisions: Sequence[Decision]
) -> Iterator[tuple[ReviewRow, Decision | None]]:
    """Open items, then past decisions; each with what it says, if the teacher may fill it in."""
    worths = {box: shown(worth) for slot in exam.slots for box, worth in slot.boxes.items()}
    unlisted = {decision.subject: decision for decision in decisions}

    def filled(row: ReviewRow, word: Decision) -> tuple[ReviewRow, Decision]:
        return row._replace(
            out_of=worths.get(word.box, ""),
            marks=word.marks and shown(Fraction(word.marks)),
            meant=word.meant and f"'{word.meant}",  # or a spreadsheet would make 1/3 a date
            comment=word.comment,
            ref=reference(word),
        ), word

    for item in items:
        row = ReviewRow(item.kind, item.student, item.box, item.typed, note=item.note)
        row = row._replace(file=item.file, row=str(item.row or ""))
        if blank := to_decide(item):
            word = unlisted.pop(blank.subject, None)
            yield filled(row, word if word and word.typed == blank.typed else blank)
        else:
            yield row, None
    for word in unlisted.values():
        note = "Change this decision here, or empty its cells to take it back."
        yield filled(ReviewRow("decided", word.student, word.box, word.typed, note=note), word)


def review_table(rows: Iterable[ReviewRow]) -> Iterator[Sequence[str]]:
    """With the header, and in a form that survives a spreadsheet."""

    def safe(row: ReviewRow) -> ReviewRow:
        student, typed = (
            f"'{text}" if _FRAGILE.fullmatch(text) else inert(text)
            for text in (row.student, row.typed)
        )
        return ReviewRow(*map(inert, row))._replace(student=student, typed=typed, marks=row.marks)

    return chain([ReviewRow._fields], map(safe, rows))


def reference(decision: Decision) -> str:
    """Finds a row again whatever a spreadsheet has done to its ids and answers."""
    return "r" + hashlib.sha256(encode(decision)).hexdigest()[:14]
