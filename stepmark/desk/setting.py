"""Set: from a pattern to a paper that the teacher has looked over, and from that to an exam."""

import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from random import Random

from flask import Blueprint, Response, abort, jsonify, render_template, request, url_for

from generator import syllabuses
from generator.blueprint.pictures import ENDINGS
from generator.blueprint.planning import minutes_to_sit, plan_exam
from generator.blueprint.settings import (
    PATTERNS,
    pattern_names,
    read_blueprint,
)
from generator.blueprint.settings import Blueprint as Settings
from generator.drawing import draw
from graders.reports.files import inert, write_csv
from graders.results import counted, shown
from question_bank.authoring import bank
from question_bank.records.course import CHAPTERS
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from question_bank.records.store import Store
from question_bank.system.filenames import file_names, unused
from stepmark import building
from stepmark.desk.class_list import given_class
from stepmark.desk.drafts import Draft, Part, left_behind
from stepmark.desk.jobs import start
from stepmark.desk.state import this_desk
from stepmark.desk.uploads import save, scratch_folder, uploads

pages = Blueprint("setting", __name__, url_prefix="/set")
BLUEPRINT, ROSTER = "exam.toml", "class.csv"


@pages.get("")
def begin() -> str:
    return _first_page()


@pages.get("/paper")
def paper() -> str | tuple[str, int]:
    """The seed only chooses the types. The numbers come from another, which stays secret."""
    asked, warnings = request.args, list[str]()
    students: list[Student] = []
    syllabus = asked.get("syllabus") or syllabuses.DEFAULT
    chapters = [number for number in asked.getlist("chapter", int) if number in CHAPTERS]
    if "like" in asked:
        with Store.open(this_desk().exam_named(asked["like"]) or abort(404)) as store:
            exam, students = store.exam(), store.students()
        draft = Draft.like(exam)
        warnings = list(left_behind(exam))
    elif asked.get("pattern") in pattern_names():
        pattern = PATTERNS / f"{asked['pattern']}.toml"
        try:
            plan = plan_exam(pattern, secrets.token_hex(), chapters, asked.get("syllabus") or None)
        except StepmarkError:
            return _first_page(too_few=True), 400
        draft, syllabus = Draft.like(plan.exam), plan.syllabus
        warnings = [text.replace(f"{pattern}, section", "Part") for text in plan.warnings]
    else:
        draft = Draft({"title": "Class Test", "course": "Numerical Methods"}, [Part("Part A")])
    return render_template(
        "desk/set/paper.html",
        draft=draft,
        new_part=Part(),
        students=students,
        warnings=warnings,
        types=bank.templates(),
        taught=syllabuses.listed(syllabus) | {t.id for t in syllabuses.taught(syllabus, chapters)},
        ticked=chapters,
        chapters=CHAPTERS,
    )


@pages.get("/preview")
def preview() -> Response:
    question = draw(bank.find(request.args["type"]), Random())
    return jsonify(html=render_template("desk/set/preview.html", question=question))


@pages.post("/size")
def size() -> Response:
    with _drafted() as blueprint:
        plan = plan_exam(blueprint, "size")
    questions, marks = counted(len(plan.templates), "question"), shown(plan.exam.out_of)
    time = f"A prepared student should need about {minutes_to_sit(plan, 'size')} minutes."
    return jsonify(text=f"{questions}, out of {marks}. {time}")


@pages.post("/paper")
def build() -> Response:
    with _drafted() as blueprint:
        return _build(blueprint)


@pages.get("/file")
def own_blueprint() -> str:
    return render_template("desk/set/file.html")


@pages.post("/file")
def build_own() -> Response:
    if not (files := uploads("blueprint")):
        raise StepmarkError("Choose the blueprint's file.")
    with scratch_folder() as scratch:
        for picture in uploads("pictures"):
            save(picture, scratch)
        return _build(save(files[0], scratch))


def _first_page(too_few: bool = False) -> str:
    patterns = {name: read_blueprint(PATTERNS / f"{name}.toml") for name in pattern_names()}
    return render_template(
        "desk/set/begin.html",
        patterns=sorted(((_out_of(p), name, p) for name, p in patterns.items())),
        syllabuses=syllabuses.names(),
        chapters=CHAPTERS,
        too_few=too_few,
    )


def _out_of(pattern: Settings) -> float:
    return float(sum(s.ceiling or s.marks * (s.answer or s.length) for s in pattern.section))


@contextmanager
def _drafted() -> Iterator[Path]:
    """The blueprint that the form describes. A fault in it is told by its part's name."""
    draft = Draft.from_form(request.form)
    with scratch_folder() as scratch:
        path = scratch / "The paper"
        path.write_text(draft.blueprint(), encoding="utf-8")
        try:
            yield path
        except StepmarkError as error:
            told = str(error).replace(", without quotation marks", "")
            for number, part in reversed(list(enumerate(draft.parts, 1))):
                told = told.replace(f"{path}, section {number}", part.title or f"Part {number}")
            raise StepmarkError(told) from error


def _build(blueprint: Path) -> Response:
    """Every fault that can be told at once is, and then the building goes to the background."""
    settings = read_blueprint(blueprint)
    # Either would read other files on this computer, and `include` would run one that is Python.
    if settings.include or settings.layout is not None:
        raise StepmarkError(
            f"{blueprint} has `include` or `layout`, which the desk does not follow. Put your "
            "questions in the blueprint itself, or build it with stepmark build in a terminal."
        )
    desk, students = this_desk(), given_class()
    name = blueprint.name
    files = {path.name: path.read_bytes() for path in blueprint.parent.iterdir()}
    stem = file_names([settings.title])[settings.title].replace("_", "-").strip("-.").lower()
    out = unused(desk.home / ("exam" if stem == "student" else stem))

    def work() -> None:
        with scratch_folder() as scratch:
            for each, content in files.items():
                (scratch / each).write_bytes(content)
            built = building.build(scratch / name, out, students=students, jobs=desk.jobs)
            warnings = [text.replace(str(scratch / name), name) for text in built.warnings]
        (out / BLUEPRINT).write_bytes(files[name])
        for each in (each for each in files if each.lower().endswith(ENDINGS)):
            unused(out / each).write_bytes(files[each])
        _write_roster(out / ROSTER, students)
        desk.tell("warning", *warnings)

    return start("Choosing the numbers", work, url_for("papers.show", exam=desk.name_of(out)))


def _write_roster(path: Path, students: Sequence[Student]) -> None:
    rows = ([inert(text) for text in (each.id, each.name, each.email)] for each in students)
    write_csv(path, [("student", "name", "email"), *rows])
