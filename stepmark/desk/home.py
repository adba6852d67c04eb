"""The first page: the exams in the desk's folder, or how to set the first."""

from dataclasses import dataclass
from pathlib import Path

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from graders.collecting.ledger import LEDGER_NAME
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam
from question_bank.records.store import Store
from stepmark.desk.state import this_desk

pages = Blueprint("home", __name__)


@dataclass(frozen=True)
class _Listed:
    folder: Path
    exam: Exam | None = None
    students: int = 0
    fault: str = ""

    @property
    def marked(self) -> bool:
        return (self.folder / LEDGER_NAME).exists() and (self.folder / "marks.csv").exists()

    def address(self, secret: str | None = None) -> str:
        page = "results.show" if self.marked else "papers.show"
        return url_for(page, exam=this_desk().name_of(self.folder), secret=secret)


@pages.get("/")
def exams() -> ResponseReturnValue:
    desk = this_desk()
    if desk.opened and "secret" in request.args:
        return redirect(_Listed(desk.opened).address(desk.secret))
    return render_template("desk/home.html", exams=list(map(_listed, desk.exams())))


def _listed(folder: Path) -> _Listed:
    try:
        with Store.open(folder) as store:
            return _Listed(folder, store.exam(), len(store.students()))
    except StepmarkError as error:
        return _Listed(folder, fault=str(error))
