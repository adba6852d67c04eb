"""Which answer sheet an exam has."""

from collections.abc import Iterator
from typing import Any

from generator.drawing.papers import draw_questions
from generator.printing.pages import Pages
from generator.printing.sheet_marks import right_marks
from generator.recipe import RECIPE, Recipe
from graders.sheet.arranging import arrange
from graders.sheet.records import Sheet, stored_sheet
from question_bank.authoring.bank import find
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam
from question_bank.records.store import Store

_SPECIMENS = 12
_STORED_SPECIMENS = 100


def plan_sheet(exam: Exam, recipe: Recipe) -> Sheet:
    """From papers that are nobody's, so that it depends on neither the roster nor the seed."""
    known = recipe.sources.templates()
    templates = [find(slot.template, known) for slot in exam.slots]
    papers = (draw_questions(exam, templates, "", f"specimen {n}") for n in range(_SPECIMENS))
    return arrange(exam, [[q.key for q in paper] for paper in papers], recipe.page.paper)


def sheet_of(store: Store, recipe: Recipe) -> Sheet:
    """An exam that was stored without one gets one from its papers: its templates may be gone."""
    if sheet := stored_sheet(store):
        return sheet
    keys = [store.keys(student.id) for student in store.students()[:_STORED_SPECIMENS]]
    return arrange(store.exam(), keys, recipe.page.paper)


def perfect_marks(store: Store) -> Iterator[dict[str, Any]]:
    recipe = store.recall(RECIPE, Recipe)
    if recipe.practice:
        raise StepmarkError(f"{store.path.parent} is a practice set, which has no answer sheet.")
    sheet = sheet_of(store, recipe)
    pages = Pages(store.exam(), recipe.page, recipe.engine, sheet, store.identity())
    return right_marks(store, sheet, pages)
