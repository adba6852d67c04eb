"""What the screens of one exam share: their address, and their place in the navigation."""

from pathlib import Path
from typing import Any

from flask import Blueprint, abort, g, request

from graders.grading import Grading, mark
from question_bank.records.exam import Student
from question_bank.records.store import Store
from question_bank.system.parallel import ALONE, Crew
from stepmark.desk.state import this_desk


def exam_pages(name: str) -> Blueprint:
    """Pages under /exams/EXAM/, for whose views `g.folder` and `g.exam` are set.

    `url_for` fills in the exam by itself, or takes `exam=desk.name_of(folder)`.
    """
    pages = Blueprint(name, __name__, url_prefix="/exams/<exam>")

    @pages.url_value_preprocessor
    def take_name(endpoint: str | None, values: dict[str, Any] | None) -> None:
        g.exam_name = (request.view_args or {}).pop("exam")

    @pages.url_defaults
    def give_name(endpoint: str, values: dict[str, Any]) -> None:
        values.setdefault("exam", g.get("exam_name"))

    pages.before_request(_open_exam)  # only once the guard has let the request in
    return pages


def this_folder() -> Path:
    folder: Path = g.folder
    return folder


def this_class() -> dict[str, Student]:
    students: dict[str, Student] = g.students
    return students


def this_grading() -> Grading:
    """How the marks stand now, with whatever has been written in review.csv."""
    return mark(this_folder(), Crew(this_desk().jobs, ALONE.track))


def _open_exam() -> None:
    g.folder = this_desk().exam_named(g.exam_name) or abort(404)
    with Store.open(g.folder) as store:
        g.exam = store.exam()
        g.students = {student.id: student for student in store.students()}
