"""Has simulated students answer a question, and checks the marks that they are given."""

import re
from collections.abc import Sequence
from random import Random

from graders.marking.answers import FLOAT_NOISE
from graders.marking.boxes import RANGED
from graders.marking.looked_up import SHORTCUT_SHARE
from graders.marking.mark import mark_question
from graders.marking.simulated_students import examined, work_by_hand
from question_bank.authoring.mistakes import Mistake
from question_bank.maths.numbers import fixed
from question_bank.records.question import Key, Question
from stepmark.audit.findings import Findings
from stepmark.audit.printing import mathematics_in
from stepmark.audit.scores import example, score

HONEST_WORKERS = 6  # for each draw
_FIGURE = re.compile(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}|(\d+(?:\.\d+)?)")


def check_key(key: Key, findings: Findings) -> None:
    if key.kind != "written":
        answers = [box.answer for box in key.boxes]
        if any(mark.verdict != "correct" for mark in mark_question(key, answers)):
            findings.breach("the key does not get full marks", example(key, answers))


def check_problem(
    question: Question, mistakes: Sequence[Mistake], rng: Random, findings: Findings
) -> None:
    key = question.key
    for _ in range(HONEST_WORKERS):
        answers = work_by_hand(key, rng)
        findings.honest_workers += 1
        if any(mark.verdict != "correct" for mark in mark_question(key, answers)):
            findings.honest_rejected += 1
            findings.breach("an honest worker loses marks", example(key, answers))
    possible = examined(key).possible
    for mistake in mistakes:
        if mistake.shift or mistake in possible:
            answers = work_by_hand(key, rng, mistake)
            findings.mistaken_workers += 1
            if score(key, answers) == 1:
                findings.mistakes_passed += 1
                findings.breach(f"full marks for {mistake.name}", example(key, answers))
    _check_shortcut(key, findings)
    _check_solution(question, findings)


def _check_shortcut(key: Key, findings: Findings) -> None:
    """The true value in every box, and again with the first one's last digit changed."""
    first = next((box for box in key.boxes if box.shortcut), None)
    for units in (0, 3) if first else ():
        answers = [
            ", ".join(
                fixed(v + (box is first) * units * 10.0**-places, places) for v in box.shortcut
            )
            for box in key.boxes
            for places in [box.decimals or 4]
        ]
        marks = mark_question(key, answers)
        # Changed, it may be the key's own answer by luck.
        lucky = units and any(
            box is first and m.share for box, m in zip(key.boxes, marks, strict=True)
        )
        if not lucky and score(key, answers) > SHORTCUT_SHARE:
            findings.breach("the true value earns more than a third", example(key, answers))


def _check_solution(question: Question, findings: Findings) -> None:
    """Each number asked for must stand in the solution, in a form that would be accepted."""
    printed = " ".join(mathematics_in(question.solution))
    sizes = {
        float(whole) if whole else int(top) / int(bottom)
        for top, bottom, whole in _FIGURE.findall(printed)
        if whole or int(bottom)
    }
    for box in question.key.boxes:
        for low, high in zip(box.low, box.high, strict=True) if box.kind in RANGED else ():
            slack = abs(high) * FLOAT_NOISE
            if not any(low - slack <= s * size <= high + slack for size in sizes for s in (1, -1)):
                missing = f"{box.asks} = {box.answer} for {question.key.given}"
                findings.breach("the solution does not show an answer", missing)
