"""Typing a student's answer sheet. Nothing here shows the key, or depends on it."""

from collections.abc import Mapping

from flask import Response, abort, g, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from generator.printing.web import LONGEST_ENTRY
from graders.collecting.ledger import Ledger
from graders.intake import open_intake
from graders.marking.readback import read_back
from graders.reading.identity import Register
from graders.review.deciding import student_named
from graders.submissions import Submission
from question_bank.authoring.answer_cells import BoxCells, question_cells, split_entries
from question_bank.records.errors import StepmarkError
from question_bank.records.store import Store
from question_bank.wording import html
from stepmark.desk.jobs import go
from stepmark.desk.screens import exam_pages, this_class, this_folder
from stepmark.desk.state import this_desk

pages = exam_pages("from_paper")


@pages.get("/type")
def sheet() -> ResponseReturnValue:
    students = this_class()
    with open_intake(this_folder()) as intake:
        held = intake.holding.held()
        typed = _typed(intake.ledger, request.args.get("student", ""))
    origins, student = held.collation(this_folder()).origins, request.args.get("student")
    ids = list(students)
    after = ids.index(student) + 1 if student in students else 0
    waiting = [id_ for id_ in ids[after:] + ids[:after] if id_ not in origins and id_ != student]
    if student is None:
        return render_template("desk/whose_sheet.html", students=students, waiting=waiting)
    if student not in students:
        return redirect(url_for(".sheet"))
    questions = _questions(student)
    elsewhere = {
        box: (row.sheet.name, text)
        for box, row in origins.get(student, {}).items()
        if row.sheet.name != _batch(student) and (text := row.submission.answers[box])
    }
    return render_template(
        "desk/type.html",
        student=students[student],
        students=students,
        waiting=waiting,
        questions=questions,
        values=_by_cell(_boxes(student), typed or {}),
        begun=typed is not None,
        elsewhere=elsewhere,
    )


@pages.post("/type/whose")
def whose() -> Response:
    claim, register = request.form["whose"].strip(), Register(list(this_class().values()))
    if not claim:
        return go(url_for("collect.show"))
    try:
        return go(
            url_for(".sheet", student=register.named(claim) or student_named(claim, register))
        )
    except StepmarkError as error:
        raise StepmarkError(str(error).replace("no one student", "No one student")) from error


@pages.post("/type")
def save() -> Response:
    """Only the cells that were changed are sent, so an old tab cannot put others back."""
    student = _student()
    boxes = _boxes(student)
    if any(len(text) > LONGEST_ENTRY for text in request.form.values()):
        raise StepmarkError(f"A cell may have up to {LONGEST_ENTRY} characters.")
    with open_intake(this_folder()) as intake:
        before = _typed(intake.ledger, student)
        texts = _by_cell(boxes, before or {}) | request.form.to_dict()
        answers = {b.name: b.answer(texts.get(cell.name, "") for cell in b.cells) for b in boxes}
        blank = not any(answers.values())
        if blank and before is not None:  # or it would be taken for a row emptied by mishap
            intake.holding.forget(_batch(student))
        if not blank or "blank" in request.args:
            intake.add_rows(_batch(student), [Submission(1, student, answers=answers)])
    return go(url_for(".sheet", student=student))


@pages.post("/type/read")
def read() -> Response:
    student, readings = _student(), {}
    with Store.open(this_folder()) as store:
        asked = [box for key in store.keys(student) for box in key.boxes]
    for box, cells in zip(asked, _boxes(student), strict=True):
        for name in (cell.name for cell in cells.cells if cell.name in request.form):
            text = request.form[name][:LONGEST_ENTRY]
            said, readable = read_back(box, text)
            readings[name] = {"text": text, "html": html.wording(said), "readable": readable}
    return jsonify(readings=readings)


@pages.post("/type/remove")
def remove() -> Response:
    student = _student()
    with open_intake(this_folder()) as intake:
        if _typed(intake.ledger, student) is not None:
            intake.holding.forget(_batch(student))
    this_desk().tell("done", f"What was typed for {student} is removed.")
    return go(url_for(".sheet"))


def _student() -> str:
    return request.args["student"] if request.args["student"] in this_class() else abort(404)


def _batch(student: str) -> str:
    """One for each student, so that saving a cell does not rewrite the whole class."""
    return f"the typed sheet of {student}"


def _typed(ledger: Ledger, student: str) -> dict[str, str] | None:
    if _batch(student) not in ledger.paths():
        return None
    return ledger.batch(_batch(student)).sheets[-1].submissions[0].answers


def _questions(student: str) -> dict[int, list[BoxCells]]:
    with Store.open(this_folder()) as store:
        pairs = zip(g.exam.slots, store.keys(student), strict=True)
        return {slot.number: question_cells(slot, key) for slot, key in pairs}


def _boxes(student: str) -> list[BoxCells]:
    return [box for boxes in _questions(student).values() for box in boxes]


def _by_cell(boxes: list[BoxCells], answers: Mapping[str, str]) -> dict[str, str]:
    texts: dict[str, str] = {}
    for box in boxes:
        answer = answers.get(box.name, "")
        entries = (box.has_entries and split_entries(answer)) or [answer]
        texts |= {cell.name: text for cell, text in zip(box.cells, entries, strict=False)}
    return texts
