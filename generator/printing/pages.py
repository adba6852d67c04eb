"""Papers and solutions as Typst or LaTeX source. The records here are what a layout is given."""

import re
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

from generator.drawing.accuracy import RULE, beside_cells
from generator.printing import answer_sheet, scan_sheet
from generator.printing.engines import ENGINES, Engine, Output
from generator.printing.layouts import PageSetup
from generator.printing.rubric import instructions, marks_text, rule
from generator.printing.typing_guide import how_to_type
from graders.reports.right_answers import formula_of
from graders.sheet.records import Sheet
from question_bank.authoring.answer_cells import accuracy_of, full_label
from question_bank.records.content import Blocks
from question_bank.records.errors import StepmarkError, TypesetError
from question_bank.records.exam import Exam, Paper, Section, Slot, Student
from question_bank.records.pictures import pictures_in
from question_bank.records.question import LETTERS, Box, Question
from question_bank.wording import plain, typst
from question_bank.wording.latex_text import scripts_in
from question_bank.wording.layout.height import lines_in
from question_bank.wording.typst_pdf import typst_pdf

_TALL_LINES = 40  # a question taller than a page must be split, or its end would be lost


class Part(NamedTuple):
    letter: str  # empty where the question has one box
    label: str
    answer: str  # empty on a paper


class PrintedQuestion(NamedTuple):
    number: int
    marks: str
    text: str
    options: list[tuple[str, str]]  # letter and wording
    option_columns: int
    parts: list[Part]
    solution: str  # empty on a paper
    tall: bool
    brief_text: str  # without the accuracy, which the answer sheet gives
    written: bool

    @property
    def brief(self) -> "PrintedQuestion":
        return self._replace(text=self.brief_text)


class PrintedSection(NamedTuple):
    title: str
    rule: str
    instructions: str
    questions: list[PrintedQuestion]


class SheetBox(NamedTuple):
    name: str
    label: str
    share: float  # of the line
    space: int  # millimetres to write in


def printable(student: Student, stem: str, engine: Engine) -> Student:
    """Without what the engine has no letters for. `stem` stands in for the id."""
    at_risk = engine.suffix == "tex" and scripts_in(student.id)  # pdflatex would leave a blank
    return Student(
        id=stem if at_risk or engine.unprintable(student.id) else student.id,
        name="" if engine.unprintable(student.name) else student.name,
        set=student.set,
    )


def note_pdf(title: str, blocks: Blocks) -> bytes:
    """A document that stands alone, such as one worked problem."""
    source = PageSetup().fill(
        "note.typ",
        preamble=typst.PREAMBLE,
        title=typst.escape(title),
        footer=typst.escape(title),
        body=typst.blocks(blocks),
    )
    return typst_pdf(source)


class Pages:
    """One exam's documents in one engine's language."""

    def __init__(
        self,
        exam: Exam,
        page: PageSetup,
        engine: Output,
        sheet: Sheet | None = None,
        identity: str = "",
    ) -> None:
        self.exam, self.page, self.engine = exam, page, ENGINES[engine]
        self.sheet, self.identity = sheet, identity
        # Labels and instructions come again on every paper.
        self._wording = lru_cache(maxsize=4096)(self.engine.wording)

    def paper(self, paper: Paper, stem: str) -> str:
        """`stem` is printed where the id cannot be."""
        keys = [question.key for question in paper.questions]
        any_accuracy = any(accuracy_of(box, key) for key in keys for box in key.boxes)
        return self._fill(
            "paper",
            paper,
            stem,
            answer_sheet=self._scan_sheet(self.sheet, paper, stem) if self.sheet else "",
            accuracy=[self._wording(RULE)] if any_accuracy else [],
            **(self._plain_sheet(paper) if self.page.layouts else {}),
        )

    def solutions(self, paper: Paper, stem: str) -> str:
        return self._fill("solutions", paper, stem, answers=True, worked=True)

    def worksheet(self, paper: Paper) -> str:
        return self._fill("worksheet", paper, "", answers=True, guide=self._guide(paper))

    def pdf(self, source: str, paper: Paper) -> bytes:
        """If the engine fails, look for the question that it fails on."""
        try:
            return self.engine.pdf(source)
        except TypesetError as error:
            bare = PageSetup().fill
            values = {"preamble": self.engine.preamble, "title": "", "footer": ""}
            layout = f"note.{self.engine.suffix}"
            self.engine.pdf(bare(layout, body="x", **values))  # is it the engine itself?
            for slot, question in zip(self.exam.slots, paper.questions, strict=True):
                shown = self._question(slot, question, answers=True, worked=True)
                pieces = [shown.text, shown.solution, *(text for _, text in shown.options)]
                try:
                    self.engine.pdf(bare(layout, body="\n\n".join(pieces), **values))
                except TypesetError as cause:
                    raise _in_question(slot, cause) from error
            if self.page.layouts:
                names = ", ".join(n for n in self.page.layouts if n.endswith(self.engine.suffix))
                raise StepmarkError(f"{error} Look in your layout: {names}.") from error
            raise

    def _fill(
        self,
        layout: str,
        paper: Paper,
        stem: str,
        *,
        answers: bool = False,
        worked: bool = False,
        **more: object,
    ) -> str:
        exam, escape = self.exam, self.engine.escape
        student = self._student(paper, stem)
        sections = [
            PrintedSection(
                escape(section.title),
                escape(rule(section)),
                self._wording(section.instructions),
                [self._question(*pair, answers=answers, worked=worked) for pair in questions],
            )
            for section, questions in self._drawn(paper)
        ]
        return self.page.fill(
            f"{layout}.{self.engine.suffix}",
            preamble=self.engine.preamble,
            institution=escape(exam.institution),
            crest=self._wording(exam.crest),
            course=escape(exam.course),
            title=escape(exam.title),
            date=escape(exam.date),
            duration=escape(exam.duration),
            out_of=escape(marks_text(exam.out_of)),
            instructions=[self._wording(line) for line in instructions(exam)],
            student=student,
            footer=f"Number: {student.id}" if student.id else escape(exam.title),
            sections=sections,
            **more,
        )

    def _plain_sheet(self, paper: Paper) -> dict[str, Any]:
        """For a teacher's layout that draws the boxes itself."""
        rows = [row for _, questions in self._drawn(paper) for row in answer_sheet.rows(questions)]
        sheet = [
            [
                SheetBox(cell.name, self._wording(cell.label), share, cell.space)
                for cell, share in zip(row, answer_sheet.shares(row), strict=True)
            ]
            for row in rows
        ]
        short = answer_sheet.is_short(rows)
        return {"sheet": sheet, "short_sheet": short, "guide": self._guide(paper)}

    def _scan_sheet(self, sheet: Sheet, paper: Paper, stem: str) -> str:
        escape, pen = self.engine.escape, scan_sheet.PENS[self.engine.suffix]
        sides = list(scan_sheet.sides(sheet, self.exam, self.identity, paper, pen, self._wording))
        return PageSetup(self.page.paper).fill(
            f"sheet.{self.engine.suffix}",
            sheet=sheet,
            sides=sides,
            head=scan_sheet.head(sheet),
            names=[escape(scan_sheet.side_name(self.identity, side.number)) for side in sides],
            title=escape(self.exam.title),
            student=self._student(paper, stem),
            guides=[list(map(escape, side.guide)) for side in sides],
        )

    def _student(self, paper: Paper, stem: str) -> Student:
        student, escape = printable(paper.student, stem, self.engine), self.engine.escape
        id_ = escape(student.id) if stem else ""
        return Student(id_, escape(student.name), set=escape(student.set))

    def _guide(self, paper: Paper) -> list[str]:
        boxes = (box for question in paper.questions for box in question.key.boxes)
        return list(map(self._wording, how_to_type(boxes)))

    def _drawn(self, paper: Paper) -> list[tuple[Section, list[tuple[Slot, Question]]]]:
        pairs = zip(self.exam.slots, paper.questions, strict=True)
        return [(part, list(islice(pairs, len(part.slots)))) for part in self.exam.sections]

    def _question(
        self, slot: Slot, question: Question, *, answers: bool, worked: bool
    ) -> PrintedQuestion:
        boxes, number = question.key.boxes, str(slot.number)
        options = [pair for box in boxes for pair in zip(LETTERS, box.options, strict=False)]
        try:
            parts = [
                Part(
                    name.removeprefix(number),
                    self._wording(full_label(box, question.key)),
                    self._answer(box) if answers else "",
                )
                for name, box in zip(slot.names, boxes, strict=True)
            ]
            text, brief = self.engine.blocks(question.text), beside_cells(question)
            return PrintedQuestion(
                slot.number,
                self.engine.escape(marks_text(slot.marks)),
                text,
                [(letter, self._wording(_full_size(text))) for letter, text in options],
                min((_columns(text) for _, text in options), default=1),
                parts,
                self.engine.blocks(question.solution) if worked else "",
                lines_in(question.text) > _TALL_LINES,
                text if answers or brief == question.text else self.engine.blocks(brief),
                question.key.kind == "written",
            )
        except TypesetError as error:
            raise _in_question(slot, error) from error

    def _answer(self, box: Box) -> str:
        if box.kind == "written":
            return "A written answer, marked by its scheme."
        if box.kind == "choice":
            return f"({box.answer}) {self._wording(box.options[LETTERS.index(box.answer)])}"
        if box.kind == "expression":
            return self.engine.wording(f"${formula_of(box.answer, box.powers)}$")
        return self.engine.escape(box.answer.replace("-", "−"))


def _in_question(slot: Slot, error: TypesetError) -> TypesetError:
    return TypesetError(f"Question {slot.number} ({slot.template}): {error}")


def _full_size(option: str) -> str:
    """An option that is one formula has room for its fractions, which are tiny in a line."""
    if "\\frac" in option and re.fullmatch(r"\$[^$]+\$", option):
        return f"$\\displaystyle {option[1:]}"
    return option


@lru_cache(maxsize=4096)
def _columns(option: str) -> int:
    letters = 20 if pictures_in(option) else len(plain.wording(option))
    return 4 if letters <= 13 else 2 if letters <= 34 else 1
