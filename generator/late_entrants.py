"""Keeping a late entrant's paper like the class's, when a template has changed since the build."""

from collections.abc import Sequence

from generator.blueprint.planning import sample
from generator.class_papers import owner_of
from generator.drawing.papers import form
from generator.recipe import Recipe
from question_bank.authoring.bank import find
from question_bank.authoring.random_numbers import stream
from question_bank.records.exam import Student
from question_bank.records.question import Question
from question_bank.records.store import Store


def lend_questions(
    store: Store, recipe: Recipe, newcomers: Sequence[Student]
) -> tuple[dict[str, dict[int, Question]], list[str]]:
    """The stored questions that each new paper is to reuse, and a warning that says whose.

    Lenders take turns, so that no one student holds all of a newcomer's answers.
    """
    seated = {owner_of(student): student.id for student in store.students()}
    owners = [owner for owner in dict.fromkeys(map(owner_of, newcomers)) if owner not in seated]
    changed = _changed(store, recipe, list(seated.values())) if owners else []
    lent, warnings = {}, []
    for owner in owners if changed else ():
        turns = stream(recipe.seed, owner, "lenders").sample(list(seated), len(seated))
        lenders = {number: turns[n % len(turns)] for n, number in enumerate(changed)}
        lent[owner] = {n: store.paper(seated[who]).questions[n - 1] for n, who in lenders.items()}
        whose = ", ".join(f"{n} from {who.removeprefix('student ')}" for n, who in lenders.items())
        warnings.append(
            "Some question types have changed since this exam was built. To be asked the same as "
            f"the class, {owner} has these questions from other papers: {whose}."
        )
    return lent, warnings


def _changed(store: Store, recipe: Recipe, ids: Sequence[str]) -> list[int]:
    """The numbers of the questions whose templates now ask what no student was asked."""
    known = recipe.sources.templates()
    stored = zip(*map(store.keys, ids), strict=True)
    return [
        slot.number
        for slot, keys in zip(store.exam().slots, stored, strict=True)
        if form(sample(slot.number, find(slot.template, known), recipe.seed).key)
        not in map(form, keys)
    ]
