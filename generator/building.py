"""Making an exam folder, adding late entrants to it, and making its PDFs later."""

import shutil
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from generator import folder, sets
from generator.class_papers import Drawer, Workers, entries, fingerprint, same_papers
from generator.late_entrants import lend_questions
from generator.printing.engines import EngineName, Output
from generator.printing.key_sheets import blank_sheet, blank_workbook
from generator.printing.missing_letters import lost_names, lost_wording
from generator.printing.paper_files import PAPERS, SOLUTIONS, Entry, Press
from generator.recipe import RECIPE, Recipe
from generator.sheet_plan import plan_sheet, sheet_of
from graders.sheet.records import SHEET, Sheet
from question_bank.records.errors import StepmarkError, TypesetError
from question_bank.records.exam import Exam, Paper, Student
from question_bank.records.store import STORE_NAME, Store, identity
from question_bank.system.filenames import unused


class Built(Struct, frozen=True):
    folder: Path
    exam: Exam
    students: tuple[Student, ...]  # those whose papers were made just now
    answers: Path  # the sheet to fill in for them
    warnings: tuple[str, ...] = ()
    minutes: int | None = None  # that the paper should take, as `build` estimates it
    syllabus: str | None = None  # that `build` chose from


def make_exam(
    exam: Exam, recipe: Recipe, class_: Sequence[Student], out: Path, force: bool, workers: Workers
) -> Built:
    folder.check_target(out, force)
    students = sets.assign(class_, recipe.sets)
    todo = entries(students)
    with folder.workshop(out) as scratch:
        sheet = plan_sheet(exam, recipe)
        press = _press(exam, recipe, sheet, scratch)
        # A drawer that has drawn holds templates, and cannot go to a worker: hence two.
        warnings = _check_letters(exam, Drawer(press, recipe, {}).paper(students[0]), todo, recipe)
        with Store.create(scratch, exam) as store:
            store.remember(RECIPE, recipe)
            store.remember(SHEET, sheet)
            marks = _draw(store, Drawer(press, recipe, {}), todo, workers)
        (scratch / folder.ANSWERS).write_bytes(blank_sheet(exam, students))
        (scratch / folder.WORKBOOK).write_bytes(blank_workbook(exam, students))
        workers.bind(press, scratch, scratch)
        warnings += same_papers(zip(students, marks, strict=True))
        warnings += folder.install(scratch, out, force)
    return Built(out, exam, tuple(students), out / folder.ANSWERS, tuple(warnings))


def add_students(out: Path, newcomers: Sequence[Student], workers: Workers) -> Built:
    """The work is done on a copy of the store, which takes its place when all is ready."""
    exam, recipe, seated = recall(out)
    students = sets.assign(newcomers, recipe.sets, seated)
    everyone = [*seated, *students]
    todo = entries(everyone)[len(seated) :]
    stamp = (out / STORE_NAME).stat().st_mtime_ns
    with folder.workshop(out) as scratch:
        shutil.copy(out / STORE_NAME, scratch)
        with Store.open(scratch) as store:
            press = _press(exam, recipe, sheet_of(store, recipe), scratch)
            store.remember(SHEET, press.sheet)
            store.remember(RECIPE, replace(recipe, worked_in=not folder.as_built(out)))
            holders = {student.set: student.id for student in seated if student.set}
            shared = {name: store.paper(id_).questions for name, id_ in holders.items()}
            warnings = _check_letters(exam, store.paper(seated[0].id), todo, recipe)
            marks = [fingerprint(store.paper(student.id)) for student in seated]
            lent, remarks = lend_questions(store, recipe, students)
            warnings += remarks
            rules = max(key.rules for key in store.keys(seated[0].id))
            marks += _draw(store, Drawer(press, recipe, shared, lent, rules), todo, workers)
        workers.bind(press, out, scratch, start=len(seated))
        warnings += same_papers(zip(everyone, marks, strict=True))
        sheets = []
        for name, blank in ((folder.ANSWERS, blank_sheet), (folder.WORKBOOK, blank_workbook)):
            sheet, listed = out / name, everyone
            if sheet.exists() and sheet.read_bytes() != blank(exam, seated):
                sheet, listed = unused(out / "answers-late", sheet.suffix), students
                warnings.append(
                    f"{out / name} has been written in, and is left as it is. The new rows are in "
                    f"{sheet}: give both files to `stepmark grade`."
                )
            (scratch / sheet.name).write_bytes(blank(exam, listed))
            sheets.append(sheet)
        if (out / STORE_NAME).stat().st_mtime_ns != stamp:
            raise StepmarkError(f"Another command changed {out} meanwhile. Run this one again.")
        folder.move_files(scratch, out)
    return Built(out, exam, tuple(students), sheets[0], tuple(warnings))


def make_pdfs(out: Path, engine: EngineName | None, solutions: bool, workers: Workers) -> Built:
    """Make whichever PDFs are missing, from the questions in the store."""
    exam, recipe, students = recall(out)
    worked_in = not folder.as_built(out)
    recipe = replace(recipe, engine=engine or recipe.engine, pdf=True, worked_in=worked_in)
    todo = [
        (student, stem)
        for student, stem in entries(students)
        if not (out / PAPERS / f"{stem}.pdf").exists()
        or (solutions and not (out / SOLUTIONS / f"{stem}.pdf").exists())
    ]
    with Store.open(out) as store:
        warnings = tuple(_check_letters(exam, store.paper(students[0].id), todo, recipe))
        sheet = sheet_of(store, recipe)
    with folder.workshop(out) as scratch:
        press = _press(exam, replace(recipe, solutions=solutions), sheet, scratch)
        workers.run(partial(press.write_missing, out), todo, "PDFs")
        workers.bind(press, out, out)
        for source in list(scratch.rglob("*.tex")):
            if (out / source.relative_to(scratch)).exists():  # the teacher may have edited it
                source.unlink()
        folder.move_files(scratch, out)
    with Store.open(out) as store:  # so that late entrants get the same files
        store.remember(RECIPE, replace(recipe, solutions=solutions or recipe.solutions))
        store.remember(SHEET, sheet)
    return Built(out, exam, tuple(student for student, _ in todo), out / folder.ANSWERS, warnings)


def recall(out: Path) -> tuple[Exam, Recipe, list[Student]]:
    with Store.open(out) as store:
        recipe = store.recall(RECIPE, Recipe)
        if recipe.practice:
            raise StepmarkError(f"{out} is a practice set. `stepmark practice` makes another.")
        return store.exam(), recipe, store.students()


def _check_letters(exam: Exam, sample: Paper, todo: Sequence[Entry], recipe: Recipe) -> list[str]:
    """Warnings. A name can be left off a PDF, but a heading or a question cannot."""
    engine: Output = recipe.engine if recipe.pdf else "tex"
    faults = list(lost_wording(exam, sample, engine))
    if faults and recipe.pdf:
        raise TypesetError("\n".join(faults))
    return [*faults, *lost_names(todo, engine)]


def _press(exam: Exam, recipe: Recipe, sheet: Sheet, scratch: Path) -> Press:
    made = (recipe.engine, recipe.pdf, recipe.solutions)
    return Press(exam, recipe.page, scratch, *made, sheet, identity(exam, recipe.seed, recipe.sets))


def _draw(store: Store, drawer: Drawer, todo: Sequence[Entry], workers: Workers) -> list[bytes]:
    marks = []
    with workers.each(drawer, todo, "Papers") as papers:
        for packed, mark in papers:
            store.add([packed])
            marks.append(mark)
    return marks
