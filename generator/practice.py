"""A practice set: one worksheet from easy to hard, with its answers and worked solutions."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import cycle, groupby, islice
from pathlib import Path

from generator import folder, syllabuses
from generator.blueprint.choosing import SIZES, Chooser
from generator.blueprint.planning import CALCULATOR, slot
from generator.building import Built
from generator.drawing.papers import draw_questions
from generator.printing.key_sheets import long_sheet
from generator.printing.paper_files import Press
from generator.recipe import RECIPE, Recipe
from question_bank.authoring.template import Template
from question_bank.records.course import CHAPTERS
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam, Paper, Section, Student
from question_bank.records.store import Store, pack

STUDENT = Student("practice")
_LEVELS = (("Warm-up", 1), ("Short problems", 2), ("Longer problems", 4), ("Full problems", 6))
_CHECKING = "The answers are at the back. To have yours marked, type them into answers.csv."


def make_practice(
    syllabus: str, chapters: Sequence[int], count: int, recipe: Recipe, out: Path, force: bool
) -> Built:
    folder.check_target(out, force)
    pool = syllabuses.taught(syllabus, chapters)
    templates = sorted(_choose(pool, count, recipe.seed), key=_level)
    sections = []
    for level, numbered in groupby(enumerate(templates, 1), key=lambda pair: _level(pair[1])):
        title, marks = _LEVELS[level]
        slots = (slot(n, template, Fraction(marks), recipe.seed) for n, template in numbered)
        sections.append(Section(title, tuple(slots)))
    exam = Exam(
        "Practice set",
        tuple(sections),
        course=_topics(chapters),
        instructions=(CALCULATOR, _CHECKING),
    )
    paper = Paper(STUDENT, draw_questions(exam, templates, recipe.seed, STUDENT.id, figures=True))
    with folder.workshop(out) as scratch:
        Press(exam, recipe.page, scratch, recipe.engine, recipe.pdf).write_practice(paper)
        (scratch / folder.ANSWERS).write_bytes(long_sheet(exam, STUDENT))
        with Store.create(scratch, exam) as store:
            store.remember(RECIPE, recipe)
            store.add([pack(paper)])
        warnings = folder.install(scratch, out, force)
    return Built(out, exam, (STUDENT,), out / folder.ANSWERS, tuple(warnings))


def _choose(pool: Sequence[Template], count: int, seed: str) -> list[Template]:
    """A quarter are objective. A problem type comes again only when all have been used."""
    chooser, one = Chooser(seed), Fraction(1)
    quick = chooser.choose((t for t in pool if t.kind == "objective"), count // 4, None, one)
    wanted = count - len(quick)
    problems = chooser.choose((t for t in pool if t.kind == "problem"), wanted, None, one)
    if not problems:
        raise StepmarkError("These chapters have no problems on this syllabus. Choose another.")
    return [*quick, *islice(cycle(problems), wanted)]


def _level(template: Template) -> int:
    return 0 if template.kind == "objective" else 1 + SIZES.index(template.size)


def _topics(chapters: Sequence[int]) -> str:
    if not chapters:
        return "Numerical Methods"
    return "; ".join(f"Chapter {number}: {CHAPTERS[number]}" for number in sorted(set(chapters)))
