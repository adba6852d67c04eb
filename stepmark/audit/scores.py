"""What a simulated student's answers earn, and how to show them to an author."""

from collections.abc import Sequence
from fractions import Fraction

from graders.marking.mark import mark_question
from graders.marking.verdict import Mark
from question_bank.records.question import Key


def score(key: Key, answers: Sequence[str]) -> Fraction:
    return share_earned(key, mark_question(key, answers))


def share_earned(key: Key, marks: Sequence[Mark]) -> Fraction:
    pairs = zip(key.boxes, marks, strict=True)
    earned = sum((box.weight * mark.share for box, mark in pairs), Fraction(0))
    return earned / sum(box.weight for box in key.boxes)


def example(key: Key, answers: Sequence[str]) -> str:
    wanted = [box.answer for box in key.boxes]
    verdicts = [mark.verdict for mark in mark_question(key, answers)]
    return f"{key.given}: key {wanted}, typed {list(answers)}, marked {verdicts}"
