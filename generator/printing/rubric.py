"""What a paper tells the candidate about marks, in print and on a screen."""

from collections.abc import Iterator
from fractions import Fraction

from question_bank.records.exam import Exam, Section

_QUARTERS = {Fraction(1, 4): "¼", Fraction(1, 2): "½", Fraction(3, 4): "¾"}


def marks_text(marks: Fraction) -> str:
    whole, part = divmod(marks, 1)
    if part in _QUARTERS:
        return f"{whole or ''}{_QUARTERS[part]}"
    return f"{float(marks):g}" if (marks * 1000).denominator == 1 else str(marks)


def rule(section: Section) -> str:
    """How many questions to answer and how they count."""
    count, out_of = len(section.slots), marks_in_words(section.out_of)
    each = {slot.marks for slot in section.slots}
    told = "Answer all questions." if count > 1 else "Answer this question."
    if section.answer is not None and section.answer < count:
        best = "best one counts" if section.answer == 1 else f"best {section.answer} count"
        told = f"Answer any {section.answer} of the {count} questions; the {best}."
    elif section.ceiling is not None:
        told = "Answer any number of questions."
    if len(each) == 1 and count > 1:
        told += f" Each carries {marks_in_words(*each)}."
    return f"{told} {'Total' if section.ceiling is None else 'Ceiling'}: {out_of}."


def marks_in_words(marks: Fraction) -> str:
    return f"{marks_text(marks)} mark{'s' if marks > 1 else ''}"


def instructions(exam: Exam) -> Iterator[str]:
    yield from exam.instructions
    if exam.credit.negative and any(slot.kind == "objective" for slot in exam.slots):
        yield (
            f"A wrong answer to an objective question loses {marks_text(exam.credit.negative)} "
            "of its marks. A blank loses nothing."
            if exam.credit.negative < 1
            else "A wrong answer to an objective question costs its marks. A blank loses nothing."
        )
