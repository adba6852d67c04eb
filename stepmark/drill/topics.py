"""The templates that can be drilled: short questions, and problems that are taken in steps."""

from collections.abc import Sequence
from random import Random

from generator import syllabuses
from generator.drawing import draw
from question_bank.authoring.template import Template


def topics(chapters: Sequence[int] = (), syllabus: str | None = None) -> list[Template]:
    """Those that take one short answer, in the order of the course. With no chapters, all of it."""
    taught = syllabuses.taught(syllabus or syllabuses.DEFAULT, chapters)
    return [t for t in taught if t.kind == "objective" or _asks_one_number(t)]


def problems(chapters: Sequence[int] = (), syllabus: str | None = None) -> list[Template]:
    taught = syllabuses.taught(syllabus or syllabuses.DEFAULT, chapters)
    return [template for template in taught if template.kind == "problem"]


def _asks_one_number(template: Template) -> bool:
    if template.kind != "problem" or template.size != "short":
        return False
    return [box.kind for box in draw(template, Random(0)).key.boxes] == ["number"]
