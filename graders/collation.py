"""From every batch held to one set of answers for each student who sat."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from graders.identity import Register, rounding_fault
from graders.repeats import Sending, merge
from graders.results import ReviewItem, ReviewKind, counted
from graders.submissions import Batch, Keep
from question_bank.exam import Exam, Student

_MOST_COMPARISONS = 200_000  # in looking for nearest ids, which is slow


@dataclass(frozen=True)
class Collation:
    origins: dict[str, dict[str, Sending]]  # by student in the roster's order, then by box
    notices: list[ReviewItem]

    def typed(self, student: str, box: str) -> str:
        sending = self.origins[student].get(box)
        return sending.submission.answers[box] if sending else ""


def collate(
    batches: Sequence[Batch], exam: Exam, register: Register, aliases: Mapping[str, str], keep: Keep
) -> Collation:
    """`aliases` are the teacher's word on whose rows are whose."""
    notices = [notice for batch in batches for notice in batch.notices]
    sent: dict[str, list[Sending]] = defaultdict(list)
    strangers = []
    for sheet in (sheet for batch in batches for sheet in batch.sheets):
        unknown = []
        for submission in sheet.submissions:
            sending = Sending(sheet, submission)
            found = {register.find(submission.id), register.find(submission.email)} - {None}
            alias = aliases.get(submission.claim)
            if student := alias or (found.pop() if len(found) == 1 else None):
                sent[student].append(sending)
                notices += [] if alias else _doubts(sending, register.students[student], register)
            elif submission.claim or sending.filled:
                unknown.append(sending)
        if len(unknown) > 2 and 2 * len(unknown) > len(sheet.submissions):
            note = (
                f"This looks like the answers to another exam: {len(unknown)} of its "
                f"{len(sheet.submissions)} students are not on the roster."
            )
            notices.append(ReviewItem("other-exam", note, file=sheet.name))
        strangers += unknown

    origins = {}
    for student in register.students:
        if student not in sent:
            note = "No file has a row for this student, who has no mark (not zero)."
            notices.append(ReviewItem("absent", note, student))
            continue
        origins[student], repeats = merge(student, sent[student], keep)
        notices += repeats
        if not any(sending.filled for sending in sent[student]):
            note = "Every box is empty, which scores zero. If they were absent, delete the row."
            notices.append(_about(sent[student][-1], "empty", note, student))
    absent = [student for student in register.students if student not in sent]
    notices += _unknown_students(strangers, register, absent)
    notices += _missing_columns(exam, origins)
    return Collation(origins, notices)


def _about(
    sending: Sending, kind: ReviewKind, note: str, student: str = "", typed: str = ""
) -> ReviewItem:
    return ReviewItem(kind, note, student, "", typed, sending.sheet.name, sending.submission.row)


def _doubts(sending: Sending, student: Student, register: Register) -> Iterator[ReviewItem]:
    """What does not fit, in a row that is marked all the same."""
    row = sending.submission
    notes = []
    if row.id and not register.find(row.id):
        notes.append(f"The id {row.id} is not on the roster; the e-mail address was matched.")
    if (other := register.named(row.name)) and other != student.id:
        notes.append(f"The row has the id of {student.id} but the name of {other}. Check the id.")
    if row.set and student.set and row.set.removeprefix("SET ") != student.set:
        notes.append(f"The row says set {row.set}, but was marked as their own, {student.set}.")
    if row.unfinished:
        notes.append("This attempt was never finished. It counts only if no finished one does.")
    return (_about(sending, "row", note, student.id) for note in notes)


def _unknown_students(
    strangers: list[Sending], register: Register, absent: list[str]
) -> Iterator[ReviewItem]:
    for place, sending in enumerate(strangers):
        row = sending.submission
        by_id, by_email = register.find(row.id), register.find(row.email)
        if not row.claim:
            cause = "The row names no student. Add the id to the file and give it again."
        elif by_id and by_email:
            cause = f"The id is that of {by_id} but the address is that of {by_email}."
        else:
            cause = rounding_fault(row.id) or "No one student on the roster has this id."
            if place * len(register.students) < _MOST_COMPARISONS:
                nearest = register.named(row.name) or register.nearest(row.id or row.email, absent)
                cause += f" The nearest is {nearest}." if nearest else ""
        cure = " To mark the row, put the right id under `meant`." if row.claim else ""
        yield _about(sending, "unknown-student", cause + cure, row.id or row.email, row.claim)


def _missing_columns(exam: Exam, origins: dict[str, dict[str, Sending]]) -> Iterator[ReviewItem]:
    """A long file may leave out a student's blanks, so there a box is missed only if all do."""
    boxes = [box for slot in exam.slots if slot.kind != "written" for box in slot.boxes]
    lacking: Counter[str] = Counter()
    files = {}
    for origin in origins.values():
        if missing := [box for box in boxes if box not in origin]:
            lacking.update(missing)
            if wide := next((s.sheet.name for s in origin.values() if s.sheet.wide), None):
                files.update(dict.fromkeys(missing, wide))
    for box in boxes:
        if box in files or lacking[box] == len(origins) > 1:
            note = (
                f"No column or row was found for box {box}, so it is blank for "
                f"{counted(lacking[box], 'student')}. Check the headings."
            )
            yield ReviewItem("missing-column", note, box=box, file=files.get(box, ""))
