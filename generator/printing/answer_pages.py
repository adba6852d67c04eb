"""A student's paper as one web page, with cells to type in. It holds nothing of the key."""

import hashlib
from base64 import b64encode
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from generator.drawing.accuracy import beside_cells
from generator.printing.rubric import instructions, marks_in_words, marks_text, rule
from generator.printing.typing_guide import ON_THE_SHEET
from generator.printing.web import CELL_SCRIPTS, inline, web_layouts
from graders.reading.exam_tags import exam_tag
from question_bank.authoring.answer_cells import BoxCells, question_cells
from question_bank.records.content import Blocks
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam, Paper, Slot
from question_bank.records.question import Question
from question_bank.records.store import Store
from question_bank.system.filenames import file_names
from question_bank.system.parallel import ALONE, Crew

_SIGNATURE = b'content="stepmark answer page"'
_PAGES_A_TASK = 50


class _Asked(NamedTuple):
    """All that the layout is given of a question, so that it cannot print the key."""

    number: int
    marks: str
    text: Blocks
    boxes: list[BoxCells]


def answer_page(exam: Exam, identity: str, paper: Paper, sitting: str = "") -> str:
    """`sitting` is JSON for templates/answers/sitting.js. Without it, the page needs no server."""
    asked = map(_asked, exam.slots, paper.questions)
    saving = "answers/sitting.js" if sitting else "answers/alone.js"
    script = inline(*CELL_SCRIPTS, "answers/paper.js", saving)
    digest = b64encode(hashlib.sha256(script.encode()).digest()).decode()
    (stem,) = file_names([paper.student.id]).values()
    layout = web_layouts().get_template("answers/paper.html")
    return layout.render(
        exam=exam,
        student=paper.student,
        out_of=marks_text(exam.out_of),
        instructions=[line for line in instructions(exam) if line != ON_THE_SHEET],
        sections=[(s, rule(s), list(islice(asked, len(s.slots)))) for s in exam.sections],
        exam_tag=exam_tag(identity),
        file_name=f"{stem}-answers-{identity}.csv",
        sitting=sitting,
        script=script,
        policy=f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; "
        "img-src data:; connect-src 'self'; form-action 'none'; base-uri 'none'",
    )


def write_answer_pages(folder: Path, out: Path, crew: Crew = ALONE) -> list[Path]:
    """One for each student. Nothing but an earlier answer page is written over."""
    with Store.open(folder) as store:
        stems = file_names(student.id for student in store.students())
    pages = [(student, out / f"{stem}.html") for student, stem in stems.items()]
    for _, path in pages:
        if path.exists() and _SIGNATURE not in path.read_bytes()[:300]:
            raise StepmarkError(
                f"{path} is there already and is not an answer page. Name another folder."
            )
    out.mkdir(parents=True, exist_ok=True)
    return list(crew.share_out(partial(_write, folder), pages, _PAGES_A_TASK, "Answer pages"))


def _write(folder: Path, pages: list[tuple[str, Path]]) -> list[Path]:
    with Store.open(folder) as store:
        exam, identity = store.exam(), store.identity()
        for student, path in pages:
            path.write_bytes(answer_page(exam, identity, store.paper(student)).encode())
    return [path for _, path in pages]


def _asked(slot: Slot, question: Question) -> _Asked:
    cells = question_cells(slot, question.key)
    return _Asked(slot.number, marks_in_words(slot.marks), beside_cells(question), cells)
