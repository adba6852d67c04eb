from fractions import Fraction
from random import Random
from statistics import fmean

import pytest

from generator.blueprint.timing import (
    CountingHand,
    paper_minutes,
    question_minutes,
    size_of,
    stated_minutes,
)
from generator.drawing import draw
from question_bank.authoring.bank import templates
from question_bank.maths.function import function
from question_bank.records.exam import Exam, Section, Slot
from tests.generator.support import run

LEEWAY = 0.15  # a type near a border may have either size
PROBLEMS = [template for template in templates().values() if template.kind == "problem"]


@pytest.mark.parametrize("template", PROBLEMS, ids=lambda template: template.id)
def test_a_types_size_agrees_with_its_work(template):
    minutes = fmean(question_minutes(draw(template, Random(n)), template.size) for n in range(4))
    allowed = {size_of(minutes * (1 - LEEWAY)), size_of(minutes * (1 + LEEWAY))}
    assert template.size in allowed, f"it takes about {minutes:.1f} minutes"


def test_the_hand_counts_operations_and_digits_and_each_figure_once():
    hand = CountingHand(4)
    hand.keep("y", hand.evaluate(function("x^2 + 1"), 1.5))  # 3.25
    hand.write(1 / 30)  # 0.0333
    hand.write(0)
    assert hand.seconds == pytest.approx(2 * 7 + 2 * (8 + 3 * 0.4))


@pytest.mark.parametrize(
    ("answer", "ceiling", "minutes"), [(None, None, 40), (3, None, 30), (None, 3, 20), (3, 2, 10)]
)
def test_only_the_questions_needed_for_full_marks_take_time(answer, ceiling, minutes):
    slots = tuple(Slot(n, "", "problem", "", None, Fraction(2), (1,)) for n in (1, 2, 3, 4))
    exam = Exam("", (Section("", slots, answer, ceiling),))
    assert paper_minutes(exam, [4, 8, 12, 16]) == minutes


@pytest.mark.parametrize(
    ("duration", "length"),
    [("3 Hours", 180), ("1½ hrs", 90), ("1 hour 15 minutes", 75), ("45 min", 45), ("a week", 0)],
)
def test_durations_are_read(duration, length):
    assert stated_minutes(duration) == length


@pytest.mark.parametrize(
    ("duration", "ending"),
    [("2 hours", "."), ("a week", "."), ("1 hour", ", which is more than the 1 hour allowed.")],
)
def test_build_says_how_long_the_paper_takes(tmp_path, duration, ending):
    path = tmp_path / "exam.toml"
    essay = "[[section.question]]\ntext = 'Why?'\nkind = 'written'\nsize = 'long'\nanswer = 'So.'\n"
    head = f"title = 'Test'\nduration = '{duration}'\n[[section]]\nmarks = 1\nanswer = 4\n"
    path.write_text(head + essay * 5, encoding="utf-8")
    result = run("build", path, "--copies", 1, "--no-pdf", "--out", tmp_path / "exam")
    assert f"should need about 1 hour 20 minutes{ending}\n" in result.output
