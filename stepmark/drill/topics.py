"""The templates that can be drilled: those that take one short answer."""

from collections.abc import Sequence
from random import Random

from generator import syllabuses
from generator.drawing import draw
from question_bank.authoring.template import Template
from question_bank.records.errors import StepmarkError


def topics(chapters: Sequence[int] = (), syllabus: str | None = None) -> list[Template]:
    """In the order of the course. With no chapters, all of it."""
    taught = syllabuses.taught(syllabus or syllabuses.DEFAULT, chapters)
    found = [t for t in taught if t.kind == "objective" or _asks_one_number(t)]
    if not found:
        raise StepmarkError(
            "These chapters have nothing to drill on this syllabus. Choose another."
        )
    return found


def _asks_one_number(template: Template) -> bool:
    if template.kind != "problem" or template.size != "short":
        return False
    return [box.kind for box in draw(template, Random(0)).key.boxes] == ["number"]
