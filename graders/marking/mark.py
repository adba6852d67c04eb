"""Gives each box of a question its verdict, from the stored key alone."""

from collections.abc import Sequence
from fractions import Fraction

from msgspec.structs import replace

from graders.marking.answers import Answer, hits, read_answer, refuse_a_date
from graders.marking.coefficients import with_its_form
from graders.marking.looked_up import limit_looked_up
from graders.marking.queries import refuse_a_missing_point
from graders.marking.second_look import SecondLook
from graders.marking.verdict import Mark
from question_bank.maths.typed import is_blank
from question_bank.records.errors import Unreadable
from question_bank.records.exam import Credit
from question_bank.records.question import Key

USUAL_CREDIT = Credit()
_CORRECT = Mark("correct", Fraction(1))
_BLANK = Mark("blank")
_MANUAL = Mark("manual", note="A written answer, for the teacher to mark.")


def mark_question(
    key: Key, typed: Sequence[str], credit: Credit = USUAL_CREDIT, decimal_comma: bool | None = None
) -> list[Mark]:
    """One mark for each box. `decimal_comma` is the answer file's convention, if it is known."""
    marks: list[Mark] = []
    answers: list[Answer | None] = []
    right: list[list[bool]] = []
    missed = False
    for box, text in zip(key.boxes, typed, strict=True):
        answer, found = None, []
        if is_blank(text):
            mark = _BLANK
        elif box.kind == "written":
            mark = _MANUAL
        else:
            try:
                answer = read_answer(box, text, decimal_comma)
                refuse_a_date(box, answer, text)
                refuse_a_missing_point(box, text)
            except Unreadable as cause:
                answer, mark = None, Mark("unreadable", note=str(cause))
            else:
                found = hits(box, answer)
                missed = missed or not all(found)
                mark = replace(_CORRECT, option=answer.letter) if answer.letter else _CORRECT
        marks.append(mark)
        answers.append(answer)
        right.append(found)
    if missed:
        for place, mark in SecondLook(key, answers, right).marks(credit).items():
            marks[place] = mark
        limit_looked_up(key.boxes, answers, marks)
    return list(map(with_its_form, key.boxes, answers, marks))
