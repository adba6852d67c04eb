"""Telling a copy of the key, given to try the exam out, from a class's answers."""

import re
from collections.abc import Callable, Sequence

from graders.collecting.sendings import bare
from graders.collecting.versions import sendings_of
from graders.reading.identity import Register
from graders.results import ReviewItem
from graders.submissions import Batch
from question_bank.records.exam import Exam
from question_bank.records.question import Key

KeysOf = Callable[[str], Sequence[Key]]

_BEYOND_CHANCE = 8  # boxes other than choices
_MANY_CHOICES = 40  # enough for a doubt, though not for certainty
_ONE_CHANGED_IN = 20
# What a spreadsheet makes a date or a formula of.
_SPOILT = re.compile(r"-?\d+/\d+|[-+=].*[^\d.].*")


def changes_to_key(batch: Batch, exam: Exam, register: Register, keys_of: KeysOf) -> int | None:
    """In how many cells the batch differs from the whole class's key. None if it is no copy."""
    rows = [row for sheet in batch.sheets if not sheet.earlier for row in sheet.submissions]
    if len(rows) < max(2, len(register.students)) or any(row.time for row in rows):
        return None
    names = [name for slot in exam.slots for name in slot.boxes]
    cells = telling = changed = spoilt = 0
    for row in rows:
        student = register.find(row.id)
        if student is None:
            return None
        boxes = (box for key in keys_of(student) for box in key.boxes)
        for name, box in zip(names, boxes, strict=True):
            typed = row.answers.get(name, "")
            if box.kind == "written":
                continue
            if bare(typed) == bare(box.answer):
                telling += box.kind != "choice"
            elif typed and _SPOILT.fullmatch(box.answer):
                spoilt += 1
                continue
            else:
                changed += 1
            cells += 1
        if changed > 10 * len(names) and 5 * changed > cells:  # plain already, in a large class
            return None
    if changed > max(2, cells // _ONE_CHANGED_IN) or 2 * spoilt > cells:
        return None
    if telling >= _BEYOND_CHANCE:
        return changed + spoilt
    return max(1, changed + spoilt) if cells >= _MANY_CHOICES else None


def without_near_keys(
    batches: Sequence[Batch], exam: Exam, confirmed: set[str]
) -> tuple[list[Batch], list[ReviewItem]]:
    """A file that is nearly the key counts only until real answers come, or the teacher says."""
    half = sum(len(slot.boxes) for slot in exam.slots if slot.kind != "written") / 2

    def takes_over(other: Batch, batch: Batch) -> bool:
        """A correction of a few boxes does not."""
        return (not other.near_key or other.turn > batch.turn) and any(
            len(row.submission.answers) > half and row.filled and not row.says_absent
            for row in sendings_of(other)
        )

    counting, notices = [], []
    for batch in batches:
        if not batch.near_key or batch.path in confirmed:
            counting.append(batch)
            continue
        real = next((other for other in batches if takes_over(other, batch)), None)
        counting += [] if real else [batch]
        effect = f"gives way to {real.name}" if real else "counts only until the real answers come"
        note = (
            f"{batch.name} is the key in nearly every cell, so it is taken for a trial and "
            f"{effect}. If it holds the students' own answers, put `real` under `meant`; if not, "
            "give --forget."
        )
        notices.append(ReviewItem("trial", note, typed=batch.path, file=batch.name))
    return counting, notices
