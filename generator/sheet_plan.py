"""Which answer sheet an exam has."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from generator.drawing import draw
from generator.printing.pages import Pages
from generator.printing.sheet_marks import right_marks
from generator.recipe import RECIPE, Recipe
from graders.sheet.arranging import arrange
from graders.sheet.records import Sheet, stored_sheet
from question_bank.authoring.bank import find
from question_bank.authoring.random_numbers import stream
from question_bank.authoring.template import Template
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam
from question_bank.records.question import Key
from question_bank.records.store import Store

_SPECIMENS = 12
_STORED_SPECIMENS = 100


def plan_sheet(exam: Exam, recipe: Recipe) -> Sheet:
    """From draws that are nobody's, so that it depends on neither the roster nor the seed."""
    known = recipe.sources.templates()
    samples = [specimens(find(slot.template, known)) for slot in exam.slots]
    return arrange(exam, samples, recipe.page.paper)


@lru_cache(maxsize=512)
def specimens(template: Template) -> tuple[Key, ...]:
    rng = stream("specimens", template.id)
    first = draw(template, rng).key
    if all(box.kind in ("choice", "written") for box in first.boxes):
        return (first,)
    return first, *(draw(template, rng).key for _ in range(_SPECIMENS - 1))


def sheet_of(store: Store, recipe: Recipe) -> Sheet:
    """An exam that was stored without one gets one from its papers: its templates may be gone."""
    if sheet := stored_sheet(store):
        return sheet
    keys = [store.keys(student.id) for student in store.students()[:_STORED_SPECIMENS]]
    return arrange(store.exam(), list(zip(*keys, strict=True)), recipe.page.paper)


def perfect_marks(store: Store) -> Iterator[dict[str, Any]]:
    recipe = store.recall(RECIPE, Recipe)
    if recipe.practice:
        raise StepmarkError(f"{store.path.parent} is a practice set, which has no answer sheet.")
    sheet = sheet_of(store, recipe)
    pages = Pages(store.exam(), recipe.page, recipe.engine, sheet, store.identity())
    return right_marks(store, sheet, pages)
