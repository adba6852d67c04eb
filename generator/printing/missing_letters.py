"""Finding letters that an engine cannot print, before they reach a page as empty boxes."""

from collections.abc import Iterator, Sequence

from generator.printing.engines import ENGINES, Output
from generator.printing.pages import printable
from question_bank.records.content import Paragraph
from question_bank.records.exam import Exam, Paper, Student
from question_bank.wording.latex_text import scripts_in
from question_bank.wording.prose import read_wording
from question_bank.wording.tree import Words, walk

_NOT_PDFLATEX = "give the .tex to XeLaTeX or LuaLaTeX: pdflatex leaves a blank there"


def lost_names(entries: Sequence[tuple[Student, str]], engine: Output) -> Iterator[str]:
    """A warning for each student whose name or id is left off the paper."""
    for student, stem in entries:
        shown = printable(student, stem, ENGINES[engine])
        if shown.name != student.name:
            yield (
                f"The name {student.name} has letters that cannot be printed, so the paper shows "
                f"only the id {shown.id}. {_cure(engine, student.name)}, or spell the name in "
                "Latin letters."
            )
        elif engine == "tex" and scripts_in(student.name):
            yield f"To print the name {student.name}, {_NOT_PDFLATEX}."
        if shown.id != student.id:
            yield (
                f"The id {student.id} has letters that cannot be printed, so the paper shows its "
                f"file's name, {stem}. {_cure(engine, '')}, or give another id."
            )


def lost_wording(exam: Exam, paper: Paper, engine: Output) -> Iterator[str]:
    """A message for each heading or question that cannot be printed."""
    lacks = ENGINES[engine].unprintable
    for place, text in _texts(exam, paper):
        if lacks(text):
            word = next((word for word in text.split() if lacks(word)), text)
            yield (
                f"{place} has letters that cannot be printed: {word}. {_cure(engine, word)}, or "
                "change the wording."
            )
        elif engine == "tex" and (scripts := scripts_in(text)):
            yield f"{place} has {min(scripts)} letters, so {_NOT_PDFLATEX}."


def _cure(engine: Output, text: str) -> str:
    if engine == "typst":
        return "Install a font for that script, such as its Noto font"
    if scripts := scripts_in(text):
        return f"Use the default engine, or xelatex with the font Noto Serif {min(scripts)}"
    return "Use the default engine's PDFs"


def _texts(exam: Exam, paper: Paper) -> Iterator[tuple[str, str]]:
    for field in ("institution", "course", "title", "date", "duration"):
        yield f"The blueprint's {field}", getattr(exam, field)
    yield "An instruction", _prose(*exam.instructions)
    for number, section in enumerate(exam.sections, 1):
        yield f"The heading of section {number}", f"{section.title} {_prose(section.instructions)}"
    for slot, question in zip(exam.slots, paper.questions, strict=True):
        blocks = question.text + question.solution
        wording = [block.text for block in blocks if isinstance(block, Paragraph)]
        wording += [text for box in question.key.boxes for text in (box.label, *box.options)]
        yield f"Question {slot.number} ({slot.template})", _prose(*wording)


def _prose(*wording: str) -> str:
    foreign = (text for text in wording if not text.isascii())
    nodes = (node for text in foreign for node in walk(read_wording(text)))
    return " ".join(node.text for node in nodes if isinstance(node, Words))
