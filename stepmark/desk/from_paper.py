"""Typing a student's answer sheet. Nothing here shows the key, or depends on it."""

from collections import defaultdict

from flask import Response, abort, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from generator.printing.web import LONGEST_ENTRY
from graders.collecting.ledger import Ledger
from graders.intake import open_intake
from graders.reading.identity import Register
from graders.review.deciding import student_named
from graders.submissions import Submission
from question_bank.authoring.answer_cells import BoxCells
from question_bank.records.errors import StepmarkError
from question_bank.records.store import Store
from question_bank.wording import html
from stepmark.desk.jobs import go
from stepmark.desk.screens import exam_pages, this_class, this_folder
from stepmark.desk.state import this_desk
from stepmark.desk.typed_sheet import SheetBox, sheet_boxes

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
    questions: dict[int, list[BoxCells]] = defaultdict(list)
    for each in _boxes(student):
        questions[each.question].append(each.cells)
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
        values=typed or {},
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
    student, sent = _student(), _sent()
    boxes = _boxes(student)
    with open_intake(this_folder()) as intake:
        before = _typed(intake.ledger, student)
        typed = (before or {}) | sent
        answers = {box.cells.name: box.answer(typed) for box in boxes}
        intake.ledger.remember(_batch(student), typed)
        blank = not any(answers.values())
        if blank and before is not None:  # or it would be taken for a row emptied by mishap
            intake.holding.forget(_batch(student))
        if not blank or "blank" in request.args:
            intake.add_rows(_batch(student), [Submission(1, student, answers=answers)])
    return go(url_for(".sheet", student=student))


@pages.post("/type/read")
def readings() -> Response:
    """For each box, a line for each of its readings."""
    typed = _sent()
    found = {
        box.cells.name: [
            {"cell": cell.name, "entry": cell.entry, "html": html.wording(said), "readable": read}
            for cell, (said, read) in box.readings(typed)
        ]
        for box in _boxes(_student())
    }
    return jsonify(readings=found)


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


def _sent() -> dict[str, str]:
    if any(len(text) > LONGEST_ENTRY for text in request.form.values()):
        raise StepmarkError(f"A cell may have up to {LONGEST_ENTRY} characters.")
    return request.form.to_dict()


def _batch(student: str) -> str:
    """One for each student, so that saving a cell does not rewrite the whole class."""
    return f"the typed sheet of {student}"


def _typed(ledger: Ledger, student: str) -> dict[str, str] | None:
    """The text of each cell, from which the answers that are held were put together."""
    if _batch(student) not in ledger.paths():
        return None
    return ledger.recall(_batch(student), dict[str, str]) or {}


def _boxes(student: str) -> list[SheetBox]:
    with Store.open(this_folder()) as store:
        return list(sheet_boxes(store, student))
