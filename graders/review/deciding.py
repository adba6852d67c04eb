"""Checking the teacher's word, wherever it was given. `Ledger.decide` then records it."""

import re
from fractions import Fraction
from string import ascii_lowercase

from msgspec.structs import replace

from graders.collecting.repeats import choice_among_rows
from graders.reading.identity import Register, fold, rounding_fault
from graders.results import shown
from graders.submissions import NOTHING_WRITTEN, PAPER, ROWS, TRIAL, Decision
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam

_MARKS = re.compile(r"-?(\d{1,6}([.,]\d{0,20})?|[.,]\d{1,20}|\d{1,6}/[1-9]\d{0,5})", re.ASCII)


def filled_in(
    before: Decision,
    exam: Exam,
    register: Register,
    marks: str = "",
    meant: str = "",
    comment: str = "",
) -> Decision:
    """`before` is an earlier decision, or the empty one that `to_decide` gives for an item."""
    if before.box not in ("", ROWS, PAPER, TRIAL):
        words = {"ok": before.typed or NOTHING_WRITTEN, "blank": NOTHING_WRITTEN}
        meant = words.get(meant.lower(), meant)
        return replace(before, marks=_marks(marks, before, exam), meant=meant, comment=comment)
    if marks:
        raise StepmarkError("this row is not a box, so it takes no marks. Fill in `meant`.")
    return replace(before, meant=meant and _choice(meant, before, register), comment=comment)


def student_named(claim: str, register: Register) -> str:
    student = register.find(claim)
    if student is None and (fault := rounding_fault(claim)):
        raise StepmarkError(fault)
    if student is None:
        nearest = register.nearest(claim)
        hint = f" Did you mean {nearest}?" if nearest else ""
        raise StepmarkError(f"no one student on the roster has the id {claim[:80]!r}.{hint}")
    return student


def _choice(meant: str, before: Decision, register: Register) -> str:
    if before.box == TRIAL:
        if meant.lower() != "real":
            raise StepmarkError("put `real` under `meant` if the file is not the key, or nothing.")
        return "real"
    if before.box == ROWS:
        if choice := choice_among_rows(meant, before.typed):
            return choice
        raise StepmarkError(
            f"{meant[:40]!r} is not a choice here. Put ok, absent, blank, or a row's number as "
            "the note gives it."
        )
    if before.box == PAPER:
        for student in register.students.values():
            if student.set and fold(meant) == fold(f"set {student.set}"):
                return student.id
    return student_named(meant, register)


def _marks(text: str, before: Decision, exam: Exam) -> str:
    if not text:
        return ""
    if not _MARKS.fullmatch(text):
        raise StepmarkError(f"{text[:40]!r} is not a number of marks. Write, say, 0.5 or 2.")
    number = int(before.box.rstrip(ascii_lowercase))
    worth = next(slot for slot in exam.slots if slot.number == number).boxes[before.box]
    marks, least = Fraction(text.replace(",", ".")), -exam.credit.negative * worth
    # The list shows 2/3 as 0.667, which must still mean 2/3 when it comes back.
    for exact in (worth, Fraction(before.marks or 0)):
        if marks == Fraction(shown(exact)):
            return str(exact)
    if not least <= marks <= worth:
        raise StepmarkError(
            f"{before.student} cannot have {text} for box {before.box}, which is worth "
            f"{shown(worth)}. Give from {shown(least)} to {shown(worth)}."
        )
    return str(marks)
