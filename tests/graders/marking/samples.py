"""Questions with known answers, and their marks."""

from random import Random

from generator.drawing import draw
from graders.marking.mark import mark_question
from question_bank.authoring.template import Template
from question_bank.records.exam import Credit

USUAL = Credit()


def drawn(draft, kind="problem", seed=0):
    return draw(Template("sample", kind, None, "Sample", "short", lambda _: draft), Random(seed))


def marks(key, *typed, credit=USUAL):
    return [(mark.verdict, mark.share) for mark in mark_question(key, typed, credit)]


def verdicts(key, *typed):
    return [verdict for verdict, _ in marks(key, *typed)]
