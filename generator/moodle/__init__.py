"""A blueprint as Moodle XML: a category of variants for each question of the paper."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

import templates
from generator.blueprint.planning import Plan
from generator.drawing import draw
from generator.moodle.gaps import CannotRecast
from generator.moodle.questions import MoodleQuestion, as_moodle
from question_bank.authoring.random_numbers import stream
from question_bank.authoring.template import Template
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Credit, Exam, Slot
from question_bank.records.pictures import pictures_in
from question_bank.wording import plain

_LAYOUTS = Path(templates.__file__).parent / "moodle"
_SPARE_DRAWS = 20  # beyond twice the variants wanted, to find ones that differ


class Category(NamedTuple):
    slot: Slot
    path: str
    variants: list[MoodleQuestion]  # none if the question is left out
    remarks: list[str]  # how Moodle's marking differs, or why it is left out


def categories(plan: Plan, count: int, seed: str) -> Iterator[Category]:
    for slot, template in zip(plan.exam.slots, plan.templates, strict=True):
        names = (plan.exam.title, f"Q{slot.number:02} {slot.template}")
        path = "/".join(("$course$/top", *(_name(name).replace("/", "//") for name in names)))
        try:
            yield Category(slot, path, *_variants(slot, template, plan.exam.credit, count, seed))
        except StepmarkError as error:
            raise StepmarkError(f"Question {slot.number}: {error}") from error


def quiz_xml(filled: list[Category]) -> str:
    layouts = Environment(
        loader=FileSystemLoader(_LAYOUTS, encoding="utf-8"),
        undefined=StrictUndefined,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    layouts.filters.update(name=_name, pictures=pictures_in)
    return layouts.get_template("quiz.xml").render(categories=filled) + "\n"


def section_remarks(exam: Exam) -> Iterator[str]:
    for section in exam.sections:
        title = _name(section.title)
        if section.answer is not None and section.answer < len(section.slots):
            yield f"{title}: Moodle has no choice of questions, so add only {section.answer}."
        if section.ceiling is not None:
            yield f"{title}: Moodle cannot cap a section, so its ceiling is left out."


def _name(text: str) -> str:
    # A slash at either end of a category's name would run into the one that parts the path.
    return plain.escape(text).strip(" /")[:200]


def _variants(
    slot: Slot, template: Template, credit: Credit, count: int, seed: str
) -> tuple[list[MoodleQuestion], list[str]]:
    distinct: dict[object, MoodleQuestion] = {}
    refused = ""
    for attempt in range(2 * count + _SPARE_DRAWS):
        rng = stream(seed, "moodle", slot.number, attempt)
        question = draw(template, rng, figures=True, marks=slot.marks)
        try:
            variant = as_moodle(question, credit)
        except CannotRecast as cause:
            refused = str(cause)
            continue
        distinct.setdefault((variant.text, *(a.text for a in variant.answers)), variant)
        if len(distinct) == count:
            break
    found = list(distinct.values())
    if not found:
        return [], [refused]
    remarks = list(dict.fromkeys(remark for variant in found for remark in variant.remarks))
    if refused:
        remarks.append(f"Some draws were passed over. {refused}")
    if len(found) < count:
        remarks.append(f"Different variants found: {len(found)}, so they repeat.")
    return [found[n % len(found)] for n in range(count)], remarks
