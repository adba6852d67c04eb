"""Has simulated students answer a question, and checks the marks that they are given."""

import re
from collections.abc import Sequence
from fractions import Fraction
from random import Random

from generator.drawing.fairness import SHORTCUT_SHARE
from graders.marking.answers import FLOAT_NOISE
from graders.marking.boxes import RANGED
from graders.marking.mark import mark_question
from graders.marking.simulated_students import examined, first_slip, work_by_hand
from question_bank.authoring.bank import find_method
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.maths.numbers import fixed
from question_bank.records.errors import MethodError
from question_bank.records.question import Key, Question
from stepmark.audit.findings import Findings
from stepmark.audit.printing import mathematics_in

HONEST_WORKERS = 6  # for each draw
_FIGURE = re.compile(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}|(\d+(?:\.\d+)?)")


def check_key(key: Key, findings: Findings) -> None:
    if key.kind != "written":
        answers = [box.answer for box in key.boxes]
        if any(mark.verdict != "correct" for mark in mark_question(key, answers)):
            findings.breach("the key does not get full marks", _example(key, answers))


def check_problem(
    question: Question, mistakes: Sequence[Mistake], rng: Random, findings: Findings
) -> None:
    key = question.key
    for _ in range(HONEST_WORKERS):
        answers = work_by_hand(key, rng)
        findings.honest_workers += 1
        if any(mark.verdict != "correct" for mark in mark_question(key, answers)):
            findings.honest_rejected += 1
            findings.breach("an honest worker loses marks", _example(key, answers))
    possible = examined(key).possible
    for mistake in mistakes:
        if mistake.shift or mistake in possible:
            answers = work_by_hand(key, rng, mistake)
            findings.mistaken_workers += 1
            if _score(key, answers) == 1:
                findings.mistakes_passed += 1
                findings.breach(f"full marks for {mistake.name}", _example(key, answers))
    _check_shortcut(key, findings)
    _check_slip(key, rng, findings)
    _check_solution(question, findings)


def _check_shortcut(key: Key, findings: Findings) -> None:
    answers = [", ".join(fixed(v, box.decimals or 4) for v in box.shortcut) for box in key.boxes]
    if _score(key, answers) > SHORTCUT_SHARE:
        findings.breach("the true value earns more than a third", _example(key, answers))


def _check_slip(key: Key, rng: Random, findings: Findings) -> None:
    slips = first_slip(key, rng)
    method = find_method(key.method)
    try:
        # Rounding can hide a zero divisor from a worker, who then goes on with nonsense.
        method.run(Hand(carried=slips), method.read(key.given))
        answers = work_by_hand(key, rng, slips=slips)
    except (MethodError, ValueError):
        return  # nothing can be carried on from this slip
    box = key.boxes[0]
    (slip,) = slips.values() or (0,)
    looked_up = box.shortcut and abs(slip - box.shortcut[0]) < 0.01
    # By rule, nothing follows from the true value, or from a list of one value repeated.
    entries = answers[0].strip("[]").split(", ")
    trivial = looked_up or (len(entries) > 2 and len(set(entries)) == 1)
    if slip and not trivial and any(m.share != 1 for m in mark_question(key, answers)[1:]):
        findings.breach("one slip is charged twice", _example(key, answers))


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
                example = f"{box.asks} = {box.answer} for {question.key.given}"
                findings.breach("the solution does not show an answer", example)


def _score(key: Key, answers: Sequence[str]) -> Fraction:
    marks = zip(key.boxes, mark_question(key, answers), strict=True)
    earned = sum((box.weight * mark.share for box, mark in marks), Fraction(0))
    return earned / sum(box.weight for box in key.boxes)


def _example(key: Key, answers: Sequence[str]) -> str:
    wanted = [box.answer for box in key.boxes]
    verdicts = [mark.verdict for mark in mark_question(key, answers)]
    return f"{key.given}: key {wanted}, typed {list(answers)}, marked {verdicts}"
