"""Building exams and practice sets from Python. The commands call the same functions."""

import secrets
from collections import Counter
from collections.abc import Sequence
from itertools import count as numbers
from itertools import islice
from pathlib import Path
from typing import Literal

from msgspec.structs import replace

from generator import building, folder, syllabuses
from generator.blueprint.planning import minutes_to_sit, plan_exam
from generator.blueprint.sources import Sources
from generator.building import Built
from generator.class_papers import Workers
from generator.practice import make_practice
from generator.printing.engines import ENGINE_NAMES, EngineName
from generator.printing.layouts import PageSetup
from generator.printing.tex_programs import find_program
from generator.recipe import Recipe
from generator.sets import set_names
from graders.reading.identity import fold
from graders.reading.roster import read_roster
from question_bank.records.course import CHAPTERS
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from stepmark.progress import track

Roster = str | Path | Sequence[Student]
PaperSize = Literal["a4", "letter"]


def build(
    blueprint: str | Path,
    out: str | Path,
    *,
    students: Roster | None = None,
    copies: int | None = None,
    seed: int | str | None = None,
    sets: int | None = None,
    chapters: Sequence[int] = (),
    syllabus: str | None = None,
    paper: PaperSize | None = None,
    engine: EngineName = "typst",
    pdf: bool = True,
    solutions: bool = True,
    force: bool = False,
    jobs: int = 1,
) -> Built:
    """Draw a paper for each student, or so many numbered copies, into the new folder `out`.

    `blueprint` is a TOML file or a pattern's name, and `students` a roster file or a list.
    With `jobs` above 1, a script must call this under `if __name__ == "__main__":`.
    """
    _check(chapters, engine, pdf)
    folder.check_target(Path(out), force)
    class_ = _newcomers(students, copies)
    secret = _seed(seed)
    plan = plan_exam(blueprint, secret, chapters, syllabus)
    minutes = minutes_to_sit(plan, secret)
    page = replace(plan.page, paper=paper or plan.page.paper)
    recipe = Recipe(secret, plan.sources, page, set_names(class_, sets), engine, pdf, solutions)
    built = building.make_exam(plan.exam, recipe, class_, Path(out), force, Workers(jobs, track))
    warnings = plan.warnings + built.warnings
    return replace(built, warnings=warnings, minutes=minutes, syllabus=plan.syllabus)


def add_students(
    exam: str | Path, *, students: Roster | None = None, copies: int | None = None, jobs: int = 1
) -> Built:
    """Give papers to those on the roster who have none. No other paper changes."""
    _, _, seated = building.recall(Path(exam))
    newcomers = _newcomers(students, copies, seated)
    if not newcomers:
        raise StepmarkError(
            f"Everyone on the roster already has a paper in {exam}. Add the late entrant's row."
        )
    return building.add_students(Path(exam), newcomers, Workers(jobs, track))


def make_pdfs(
    exam: str | Path, *, engine: EngineName | None = None, solutions: bool = True, jobs: int = 1
) -> Built:
    """Make the PDFs that an exam folder lacks, from its stored questions."""
    _check((), engine or "typst", pdf=True)
    return building.make_pdfs(Path(exam), engine, solutions, Workers(jobs, track))


def practice(
    out: str | Path,
    *,
    chapters: Sequence[int] = (),
    syllabus: str | None = None,
    count: int = 12,
    seed: int | str | None = None,
    paper: PaperSize = "a4",
    engine: EngineName = "typst",
    pdf: bool = True,
    force: bool = False,
) -> Built:
    """Make a worksheet from easy to hard, with answers, worked solutions and a sheet to fill."""
    _check(chapters, engine, pdf)
    if count < 1:
        raise StepmarkError(f"A practice set needs at least one question, not {count}.")
    recipe = Recipe(_seed(seed), Sources(), PageSetup(paper), engine=engine, pdf=pdf, practice=True)
    return make_practice(syllabus or syllabuses.DEFAULT, chapters, count, recipe, Path(out), force)


def _seed(seed: int | str | None) -> str:
    return secrets.token_hex(16) if seed is None else str(seed)


def _check(chapters: Sequence[int], engine: str, pdf: bool) -> None:
    for chapter in set(chapters) - CHAPTERS.keys():
        raise StepmarkError(f"There is no chapter {chapter}. They run from 1 to {len(CHAPTERS)}.")
    if engine not in ENGINE_NAMES:
        raise StepmarkError(f"There is no engine {engine!r}. Choose {', '.join(ENGINE_NAMES)}.")
    if pdf and engine != "typst":
        find_program(engine)


def _newcomers(
    students: Roster | None, copies: int | None, seated: Sequence[Student] = ()
) -> list[Student]:
    taken = {fold(student.id) for student in seated}
    if students is None and copies is not None:
        if copies < 1:
            raise StepmarkError(f"There must be at least one copy, not {copies}.")
        ids = (id_ for n in numbers(1) if fold(id_ := f"S{n:03}") not in taken)
        return [Student(id_) for id_ in islice(ids, copies)]
    if students is None or copies is not None:
        raise StepmarkError(
            "Say who sits the exam, in one way: --students class.csv for a roster, or --copies 30."
        )
    listed = read_roster(Path(students)) if isinstance(students, str | Path) else students
    times = Counter(fold(student.id) for student in listed)
    if not listed or "" in times:
        raise StepmarkError("The list must have at least one student, each with an id.")
    for student in listed:
        if times[fold(student.id)] > 1:
            raise StepmarkError(f"Duplicate student id {student.id}. Give each an id of their own.")
    # An exam may have been built with the names for ids, from a column headed `Student`.
    return [s for s in listed if taken.isdisjoint((fold(s.id), fold(s.name)))]
