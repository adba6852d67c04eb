"""The drill as one web page. Its questions are drawn and marked out here, so it needs no solver."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from random import Random
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

import templates
from generator.drawing import draw
from graders.marking.answers import imprecise_values
from question_bank.authoring.template import Template
from question_bank.records.course import CHAPTERS
from question_bank.records.question import LETTERS, Question
from question_bank.wording import html

VARIANTS = 24  # at most, of each topic
_LAYOUTS = Path(templates.__file__).parent / "drill"
_FIGURE = re.compile(r"(?<=>)(−?\d[\d.]*)(?=<)")  # a number that is a whole element's text
_GAP = "\ue000"


class _Shapes:
    """Variants differ mostly in their numbers, so the markup round them is stored once."""

    def __init__(self) -> None:
        self.places: dict[str, int] = {}

    def pack(self, markup: str) -> str:
        """The shape's place, then the numbers that fill its gaps."""
        parts = _FIGURE.split(markup)
        place = self.places.setdefault(_GAP.join(parts[::2]), len(self.places))
        return " ".join((str(place), *parts[1::2]))


def phone_page(topics: Sequence[Template], round_length: int, rng: Random) -> str:
    shapes = _Shapes()
    packed = [
        {
            "id": topic.id,
            "chapter": topic.chapter,
            "variants": [_packed(q, shapes) for q in _variants(topic, rng)],
        }
        for topic in topics
    ]
    bank = {"round": round_length, "topics": packed, "shapes": list(shapes.places)}
    data = json.dumps(bank, ensure_ascii=False, separators=(",", ":"))
    layouts = Environment(
        loader=FileSystemLoader(_LAYOUTS, encoding="utf-8"),
        undefined=StrictUndefined,
        autoescape=True,
    )
    return layouts.get_template("page.html").render(
        chapters={n: CHAPTERS[n] for topic in topics if (n := topic.chapter)},
        maths_style=html.STYLE,
        bank=re.sub(r"<(?=!--|/?script)", r"\\u003c", data, flags=re.IGNORECASE),
    )


def _variants(topic: Template, rng: Random) -> list[Question]:
    distinct: dict[object, Question] = {}
    for _ in range(VARIANTS):
        question = draw(topic, rng)
        distinct[question.text, question.key.boxes[0].answer] = question
    return list(distinct.values())


def _packed(question: Question, shapes: _Shapes) -> dict[str, Any]:
    box = question.key.boxes[0]
    packed: dict[str, Any] = {
        "text": shapes.pack(html.blocks(question.text)),
        "solution": shapes.pack(html.blocks(question.solution)),
        "answer": box.answer,
    }
    if box.kind == "choice":
        notes = {trap.answer: trap.note for trap in box.traps}
        return packed | {
            "options": [shapes.pack(html.wording(option)) for option in box.options],
            "notes": [
                shapes.pack(html.escape(notes.get(letter, "")))
                for letter in LETTERS[: len(box.options)]
            ],
        }
    return packed | {
        "range": (box.low[0], box.high[0]),
        "decimals": box.decimals,
        "nearly": imprecise_values(box, box.low[0], box.high[0]),
        "traps": [(t.low[0], t.high[0], shapes.pack(html.escape(t.note))) for t in box.traps],
    }
