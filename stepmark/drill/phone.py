"""The drill as one web page. Its questions are drawn and worked out here, so it needs no solver."""

import gzip
from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from random import Random
from typing import Any

from msgspec import json

from generator.drawing import draw
from generator.printing.web import inline, web_layouts
from question_bank.authoring.template import Template
from question_bank.records.course import CHAPTERS
from question_bank.records.question import Question
from question_bank.wording import html
from stepmark.drill import schedule
from stepmark.drill.hints.pieces import breakable
from stepmark.drill.steps import NOTES, Step, steps_of
from stepmark.progress import track

VARIANTS = {"objective": 24, "problem": 8}  # at most, of each topic
ROOM = 4_500_000  # bytes for the questions. A chat passes a file of 5 MB without a fuss.
_SCRIPTS = "bank expressions marking schedule progress round fit question home main"
_OF_A_BOX = "kind answer decimals exact low high shape space shortcut expanded"


def phone_page(
    topics: Sequence[Template],
    problems: Sequence[Template],
    rng: Random,
    round_length: int,
    mock: tuple[int, float],
) -> str:
    """`mock` is the number of its questions, and the minutes for each."""
    everything = list({topic.id: topic for topic in (*topics, *problems)}.values())
    drawing = track(everything, len(everything), "Drawing topics")
    variants = [_variants(topic, rng, is_short=topic in topics) for topic in drawing]
    packed = [
        {
            "id": topic.id,
            "chapter": topic.chapter,
            "title": topic.title,
            "short": topic in topics,
            "problem": topic.kind == "problem",
            "count": len(kept),
            "variants": text,
        }
        for topic, kept, text in zip(everything, variants, _fitted(variants), strict=True)
    ]
    bank = {
        "name": sha256(json.encode(packed)).hexdigest()[:16],
        "round": round_length,
        "mock": {"count": mock[0], "minutes": mock[1]},
        "notes": NOTES,
        "schedule": {
            "weights": schedule.FSRS.parameters,
            "replayed": schedule.REPLAYED,
            "between": schedule.BETWEEN_REPEATS,
        },
        "chapters": {n: CHAPTERS[n] for n in sorted({t.chapter or 0 for t in everything} - {0})},
        "topics": packed,
    }
    scripts = inline(*(f"drill/{name}.js" for name in _SCRIPTS.split()))
    return web_layouts().get_template("drill/page.html").render(bank=bank, scripts=scripts)


def _variants(topic: Template, rng: Random, is_short: bool) -> list[bytes]:
    distinct: dict[object, Question] = {}
    for _ in range(VARIANTS["objective" if is_short else "problem"]):
        question = draw(topic, rng)
        distinct[question.text, question.key.boxes[0].answer] = question
    return [json.encode(_variant(question)) for question in distinct.values()]


def _fitted(variants: list[list[bytes]]) -> list[str]:
    """Each topic compressed by itself. The bulkiest give up variants until there is room."""
    texts = list(map(_compressed, variants))
    while sum(map(len, texts)) > ROOM:
        if not (spare := [n for n, kept in enumerate(variants) if kept[1:]]):
            break
        bulkiest = max(spare, key=lambda n: len(texts[n]))
        variants[bulkiest].pop()
        texts[bulkiest] = _compressed(variants[bulkiest])
    return texts


def _compressed(variants: Sequence[bytes]) -> str:
    return b64encode(gzip.compress(b"[%s]" % b",".join(variants), mtime=0)).decode()


def _variant(question: Question) -> dict[str, Any]:
    return {
        "text": html.blocks(question.text),
        "solution": html.blocks(breakable(question.solution)),
        "steps": list(map(_step, steps_of(question))),
    }


def _step(step: Step) -> dict[str, Any]:
    cells = web_layouts().get_template("drill/step.html").render(box=step.cells)
    return {
        "label": html.wording(step.box.label),
        "cells": cells,
        "hints": [html.blocks(hint) for hint in (step.help.formula, step.help.figures) if hint],
        "working": html.blocks(step.help.working),
        "answer": html.wording(step.answer),
        "key": step_key(step),
    }


def step_key(step: Step) -> dict[str, Any]:
    """All that marking.js needs."""
    traps = [
        {"note": trap.note, "answer": trap.answer, "low": trap.low, "high": trap.high}
        for trap in step.box.traps
    ]
    rough = step.rough and {"low": step.rough.low, "high": step.rough.high}
    box = {name: getattr(step.box, name) for name in _OF_A_BOX.split()}
    return box | {"traps": traps, "rough": rough, "carry": step.carry}
