"""From every batch held to one set of answers for each student who sat."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from graders.collecting.repeats import Origin, left_out, merge
from graders.collecting.sendings import Sending, means_absent
from graders.collecting.trial import without_near_keys
from graders.collecting.versions import Whose
from graders.reading.identity import Register, rounding_fault
from graders.results import Option, ReviewItem, ReviewKind, counted
from graders.submissions import ROWS, TRIAL, Batch, Decision, Keep, Submission
from question_bank.records.exam import Exam, Student

_MOST_COMPARISONS = 200_000  # in looking for nearest ids, which is slow


@dataclass(frozen=True)
class Collation:
    origins: dict[str, Origin]  # by student in the roster's order, then by box
    notices: list[ReviewItem]

    def typed(self, student: str, box: str) -> str:
        sending = self.origins[student].get(box)
        return sending.submission.answers[box] if sending else ""


class _Stranger(NamedTuple):
    sending: Sending
    label: str  # what the teacher's word on it is tied to
    cause: str


def collate(
    batches: Sequence[Batch],
    exam: Exam,
    register: Register,
    decisions: Sequence[Decision],
    keep: Keep,
) -> Collation:
    real = {word.typed for word in decisions if word.box == TRIAL and word.meant}
    trials = [batch for batch in batches if batch.trial]
    batches, notices = without_near_keys(trials or batches, exam, real)
    notices += (notice for batch in batches for notice in batch.notices)
    sent, strangers = _sort_out(batches, register, owners(register, decisions), notices)
    choices = {word.student: word for word in decisions if word.box == ROWS}
    doubts = left_out(sent) if sum(len(batch.sheets) for batch in batches) > 1 else {}
    origins = {}
    for student in register.students:
        rows, origin = sent.get(student, []), None
        if rows:
            origin, conflict = merge(
                student, rows, keep, choices.get(student), doubts.get(student, "")
            )
            notices += [conflict] if conflict else []
        if origin is None:
            notices.append(_absence(student, rows))
            continue
        origins[student] = origin
        if not any(row.filled for row in rows):
            note = "Every box is empty, which scores zero. If they were absent, delete the row."
            notices.append(_about(rows[-1], "empty", note, student))
    absent = [student for student in register.students if student not in origins]
    notices += _unknown_students(strangers, register, absent)
    notices += _missing_columns(exam, origins)
    return Collation(origins, notices)


def owners(register: Register, decisions: Sequence[Decision]) -> Whose:
    """Tells whose a row is, by the roster or else by the teacher's word."""
    aliases = {word.typed: word.meant for word in decisions if not word.box}
    return lambda row: (
        _identify(row, register)[0] or aliases.get(_tagged(row)) or aliases.get(row.claim) or None
    )


def _sort_out(
    batches: Sequence[Batch], register: Register, whose: Whose, notices: list[ReviewItem]
) -> tuple[dict[str, list[Sending]], list[_Stranger]]:
    """Each student's rows, and those that are nobody's."""
    sent: dict[str, list[Sending]] = defaultdict(list)
    strangers = []
    sheets = [(sheet, batch.turn) for batch in batches for sheet in batch.sheets]
    claims = Counter(row.claim for sheet, _ in sheets for row in sheet.submissions)
    for sheet, turn in sheets:
        unknown = []
        for row in sheet.submissions:
            sending = Sending(sheet, row, row.turn or turn)
            student, cause = _identify(row, register)
            if student and not row.deleted:
                notices += _doubts(sending, register.students[student], register)
            if student := student or whose(row):
                sent[student].append(sending)
            elif (row.claim or sending.filled) and not row.deleted:
                vague = not row.claim or claims[row.claim] > 1 or rounding_fault(row.id)
                unknown.append(_Stranger(sending, _tagged(row) if vague else row.claim, cause))
        if len(unknown) > 2 and 2 * len(unknown) > len(sheet.submissions):
            note = (
                f"This looks like the answers to another exam: {len(unknown)} of its "
                f"{len(sheet.submissions)} students are not on the roster."
            )
            notices.append(ReviewItem("other-exam", note, file=sheet.name))
        strangers += unknown
    return sent, strangers


def _absence(student: str, rows: list[Sending]) -> ReviewItem:
    if excused := [row for row in rows if row.says_absent]:
        note = "The row says that this student was absent, so they have no mark (not zero)."
        return _about(excused[-1], "absent", note, student)
    cause = "No row counts for" if rows else "No row was matched to"
    return ReviewItem("absent", f"{cause} this student, who has no mark (not zero).", student)


def _identify(row: Submission, register: Register) -> tuple[str | None, str]:
    """Whose row it is; or None, with the cause unless it is just that nobody has the id."""
    by_id, by_email = register.find(row.id), register.find(row.email)
    if not row.claim:
        return None, "The row names no student."
    if by_id and by_email and by_id != by_email:
        return None, f"The id is that of {by_id} but the address is that of {by_email}."
    # One wrong digit would otherwise put these answers in place of a classmate's.
    if by_id and not by_email and row.name and (by_name := register.better_named(row.name, by_id)):
        return None, f"The id is that of {by_id} but the name is that of {by_name}."
    return by_id or by_email, ""


def _tagged(row: Submission) -> str:
    """Tells apart rows that claim the same, as do all those whose ids became 1.2E+11."""
    tag = hashlib.sha256(repr((row.row, row.answers)).encode()).hexdigest()[:6]
    return f"{row.claim} #{tag}".strip()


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
    if row.name and (other := register.better_named(row.name, student.id)):
        notes.append(f"The row has the address of {student.id} but the name of {other}.")
    if row.set and student.set and row.set.removeprefix("SET ") != student.set:
        notes.append(f"The row says set {row.set}, but was marked as their own, {student.set}.")
    first = next(iter(row.answers.values()), "")
    if (row.absent or means_absent(first)) and not sending.says_absent:
        notes.append("The row says absent, but it has answers, and they count.")
    if row.unfinished:
        notes.append("This attempt was never finished. It counts only if no finished one does.")
    return (_about(sending, "row", note, student.id) for note in notes)


def _unknown_students(
    strangers: list[_Stranger], register: Register, absent: list[str]
) -> Iterator[ReviewItem]:
    for place, (sending, label, cause) in enumerate(strangers):
        row, nearest = sending.submission, None
        if not cause:
            cause = rounding_fault(row.id) or "No one student on the roster has this id."
            if place * len(register.students) < _MOST_COMPARISONS:
                nearest = register.named(row.name) or register.nearest(row.id or row.email, absent)
                cause += f" The nearest is {nearest}." if nearest else ""
        note = f"{cause} To mark the row, put the right id under `meant`."
        item = _about(sending, "unknown-student", note, row.id or row.email, label)
        yield replace(item, options=(Option(nearest),) if nearest else ())


def _missing_columns(exam: Exam, origins: dict[str, Origin]) -> Iterator[ReviewItem]:
    """A long file may leave out a student's blanks, so there a box is missed only if all do."""
    boxes = [box for slot in exam.slots if slot.kind != "written" for box in slot.boxes]
    lacking: Counter[str] = Counter()
    files = {}
    for origin in filter(None, origins.values()):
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
