"""Telling a copy of the key, given to try the exam out, from a class's answers."""

from collections.abc import Callable, Sequence

from graders.collecting.identity import Register
from graders.submissions import Batch
from question_bank.records.exam import Exam
from question_bank.records.question import Key

_BEYOND_CHANCE = 8  # boxes other than choices


def is_key(
    batch: Batch, exam: Exam, register: Register, keys_of: Callable[[str], Sequence[Key]]
) -> bool:
    """Whether the whole class has every answer, letter for letter as the key prints it."""
    rows = [row for sheet in batch.sheets for row in sheet.submissions]
    if len(rows) < max(2, len(register.students)):
        return False
    names = [name for slot in exam.slots for name in slot.boxes]
    telling = 0
    for row in rows:
        student = register.find(row.id)
        if student is None:
            return False
        boxes = (box for key in keys_of(student) for box in key.boxes)
        for name, box in zip(names, boxes, strict=True):
            if box.kind != "written":
                if _bare(row.answers.get(name, "")) != _bare(box.answer):
                    return False
                telling += box.kind != "choice"
    return telling >= _BEYOND_CHANCE


def _bare(answer: str) -> str:
    """Without the brackets that key.csv adds, or the last zeros that a spreadsheet drops."""
    answer = answer.strip("'()")
    return answer.rstrip("0").removesuffix(".") if "." in answer else answer
