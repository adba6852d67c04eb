"""Set, once the exam is built: its papers to print, and more for late entrants."""

from flask import Response, render_template, url_for

from graders.reading.identity import fold
from graders.results import counted
from question_bank.records.errors import StepmarkError
from question_bank.system.filenames import file_names
from stepmark import building
from stepmark.desk.class_list import given_class
from stepmark.desk.jobs import start
from stepmark.desk.screens import exam_pages, this_class, this_folder
from stepmark.desk.state import this_desk

pages = exam_pages("papers")


@pages.get("/")
def show() -> str:
    folder, students = this_folder(), this_class()
    return render_template(
        "desk/papers.html",
        students=students.values(),
        stems=file_names(students),
        volumes=sorted((path.name for path in folder.glob("print*.pdf")), key=len),
    )


@pages.post("/late-entrants")
def add() -> Response:
    desk, folder, seated = this_desk(), this_folder(), set(map(fold, this_class()))
    newcomers = [student for student in given_class() if fold(student.id) not in seated]
    if not newcomers:
        raise StepmarkError("Everyone on that list has a paper already.")

    def work() -> None:
        built = building.add_students(folder, students=newcomers, jobs=desk.jobs)
        desk.tell("done", f"Added {counted(len(built.students), 'paper')}, at the end of the list.")
        desk.tell("warning", *built.warnings)

    return start("Choosing the numbers", work, url_for(".show"))


@pages.post("/pdfs")
def make_pdfs() -> Response:
    desk, folder = this_desk(), this_folder()

    def work() -> None:
        desk.tell("warning", *building.make_pdfs(folder, engine="typst", jobs=desk.jobs).warnings)

    return start("Making the PDFs", work, url_for(".show"))
