"""The templates that can be drilled: those that take one short answer."""

from collections.abc import Sequence
from random import Random

from generator.drawing import draw
from question_bank.authoring.bank import templates
from question_bank.authoring.template import Template


def topics(chapters: Sequence[int] = ()) -> list[Template]:
    """In the order of the course. With no chapters, all of it."""
    chosen = (t for t in templates().values() if not chapters or t.chapter in chapters)
    return [t for t in chosen if t.kind == "objective" or _asks_one_number(t)]


def _asks_one_number(template: Template) -> bool:
    if template.kind != "problem" or template.size != "short":
        return False
    return [box.kind for box in draw(template, Random(0)).key.boxes] == ["number"]
