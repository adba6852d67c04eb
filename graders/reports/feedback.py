"""A student's feedback sheet: each question, their answers, the verdicts and the solution."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from graders.collecting.pictures import Jpeg
from graders.marking.scoring import Scheme
from graders.reports.pages import html_page, typst_page
from graders.reports.right_answers import right_answer
from graders.results import BoxResult, QuestionResult, StudentResult
from question_bank.authoring.answer_cells import split_entries
from question_bank.records.exam import Paper, Section, Slot
from question_bank.records.question import LETTERS, Box, Question

Pictures = Mapping[str, Sequence[Jpeg]]  # of what was written on a scanned sheet, by box

_LONGEST_SHOWN = 2000
_VERDICTS = {
    "correct": "Correct",
    "follow-through": "Follow-through",
    "imprecise": "Too few decimals",
    "wrong": "Wrong",
    "blank": "Blank",
    "unreadable": "Unreadable",
    "manual": "Not yet marked",
}


@dataclass(frozen=True)
class _Answer:
    asked: Box
    result: BoxResult

    @property
    def typed(self) -> str:
        """With a mark in place of anything that cannot be printed."""
        # What a machine misread is not the student's answer.
        typed = (self.result.meant if self.result.pages else "") or self.result.typed
        entries = split_entries(typed) or [typed]
        text = "; ".join(entry or "(blank)" for entry in entries) if typed else ""
        text = text[:_LONGEST_SHOWN]
        return "".join(c if c.isprintable() or c.isspace() else "·" for c in text)

    @property
    def right(self) -> list[str]:
        return [] if self.asked.kind == "written" else right_answer(self.asked)

    @property
    def verdict(self) -> str:
        if self.result.decided and self.result.verdict in ("manual", "unreadable"):
            return "Marked"
        if self.result.unchecked:
            return "Not yet checked"
        partly = self.result.verdict == "wrong" and self.result.marks > 0
        return (
            "Partly right" if partly and not self.result.decided else _VERDICTS[self.result.verdict]
        )

    @property
    def remark(self) -> str:
        result = self.result
        mended = result.meant not in ("", result.typed) and not result.pages
        return f"Your teacher read this as {result.meant}. " * mended + result.note

    @property
    def tone(self) -> str:
        result = self.result
        if result.waiting or not result.out_of or (result.verdict == "blank" and not result.marks):
            return "none"
        return "full" if result.marks == result.out_of else "part" if result.marks > 0 else "lost"

    @property
    def options(self) -> list[tuple[str, str]]:
        return list(zip(LETTERS, self.asked.options, strict=False))


@dataclass(frozen=True)
class _Item:
    slot: Slot
    question: Question
    result: QuestionResult
    remark: str

    @property
    def answers(self) -> list[_Answer]:
        return list(map(_Answer, self.question.key.boxes, self.result.boxes))


@dataclass(frozen=True)
class _Part:
    section: Section
    marks: Fraction
    out_of: Fraction
    items: list[_Item]


def feedback_html(scheme: Scheme, paper: Paper, result: StudentResult, pictures: Pictures) -> bytes:
    parts = list(_parts(scheme, paper, result))
    return html_page(
        "feedback.html", exam=scheme.exam, result=result, parts=parts, pictures=pictures
    )


def feedback_typst(
    scheme: Scheme,
    paper: Paper,
    result: StudentResult,
    pictures: Pictures,
    size: str,
    unprintable: Callable[[str], bool],
) -> str:
    """`unprintable` tells of text that would come out as empty boxes, for want of a font."""
    parts = list(_parts(scheme, paper, result))
    return typst_page(
        "feedback.typ",
        exam=scheme.exam,
        result=result,
        parts=parts,
        pictures=pictures,
        size=size,
        unprintable=unprintable,
    )


def _parts(scheme: Scheme, paper: Paper, result: StudentResult) -> Iterator[_Part]:
    def item(slot: Slot, question: Question, marked: QuestionResult) -> _Item:
        remark = "" if marked.counted or not marked.attempted else "not counted"
        return _Item(slot, question, marked, remark if scheme.stands(slot.number) else "dropped")

    items = map(item, scheme.exam.slots, paper.questions, result.questions)
    for section, marks, out_of in zip(
        scheme.exam.sections, result.sections, scheme.section_out_of, strict=True
    ):
        yield _Part(section, marks, out_of, [next(items) for _ in section.slots])
