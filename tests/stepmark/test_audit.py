"""The audit must be able to fail, so here it is given faults to find."""

import json
from random import Random

import pytest

from graders.marking import boxes, follow_through, mark, second_look
from question_bank.authoring.bank import find
from question_bank.authoring.template import Choice, Fixed, Template
from stepmark.audit import audit
from tests.generator.support import run


def breaches(template, draws=15):
    if not isinstance(template, Template):
        template = Template("faulty", "objective", 1, "Faulty", "short", template)
    return " ".join(audit(template, draws).breaches)


def test_a_range_that_ignores_hand_work_is_found(monkeypatch):
    monkeypatch.setattr(boxes, "accepted", lambda span, n: (round(sum(span) / 2, n),) * 2)
    assert "an honest worker loses marks" in breaches(find("newton-polynomial"))


def test_a_loose_range_is_found(monkeypatch):
    monkeypatch.setattr(mark, "hits", lambda box, answer: [True])
    found = breaches(find("newton-polynomial"))
    assert "full marks for sign slip" in found
    assert "the true value earns more than a third" in found


def test_a_slip_charged_twice_is_found(monkeypatch):
    monkeypatch.setattr(follow_through.FollowThrough, "_ways_of_going_on", lambda *_: [])
    monkeypatch.setattr(second_look, "working_with_one_slip", lambda *_: None)
    found = breaches(find("newton-polynomial"))
    assert "one slip is charged twice" in found
    assert "one slip often costs more than half" in found


def test_a_box_lost_for_keeping_four_places_is_found(monkeypatch):
    monkeypatch.setattr(second_look, "with_fewer_places", lambda *_: [])
    assert "keeps four places" in breaches(find("newton-multiple-root"), 30)


def test_marks_earned_by_accident_are_found(monkeypatch):
    monkeypatch.setattr(second_look, "working_with_one_slip", lambda *_: {"x1": 0})
    assert "by accident" in breaches(find("newton-polynomial"))


def always_largest(rng: Random):
    n = rng.randint(10, 99)
    return Choice(f"${n}$ is", n, [n - 1, n - 2, n - 3])


@pytest.mark.parametrize(
    ("draft", "breach"),
    [
        (always_largest, "rank by size is predictable"),
        (lambda _: Choice("", "True", ["False"]), "letter is predictable"),
        (lambda _: Choice("", "$2x$", ["$x + x$", "$x$", "$3x$"]), "two options are equal"),
        (lambda _: Choice("", "$a + b$", ["$a - b$", "$c + b$", "$a + d$"]), "most like"),
        (lambda _: Choice("", 0.5, [1, 2, 3]), "only one of its form"),
        (lambda _: Choice("", "a careful answer", ["no", "yes", "maybe"]), "the longest"),
        (lambda _: Fixed("$x + -3$", 1), "two signs together"),
        (lambda _: Fixed(r"$\nosuch$", 1), "cannot be typeset"),
        (lambda rng: Fixed("", 1, decimals=rng.randint(1, 2)), "boxes"),
        (lambda _: 1 / 0, "cannot be drawn"),
    ],
)
def test_a_faulty_question_is_found(draft, breach):
    assert breach in breaches(draft, 60)


def test_the_command_reports_and_its_status_tells_of_a_breach(tmp_path):
    result = run("bank", "audit", "newton-polynomial", "--draws", 4, "--json", "--jobs", 1)
    (found,) = json.loads(result.stdout)
    assert (result.exit_code, found["variants"], found["honest_workers"]) == (0, 4, 24)
    (tmp_path / "own.py").write_text(
        "from stepmark import Fixed, problem\n"
        "own = problem('untidy', 1, 'Untidy')(lambda rng: Fixed('$1x$', 1))\n",
        encoding="utf-8",
    )
    result = run("bank", "audit", "--file", tmp_path / "own.py", "--draws", 2)
    assert result.exit_code == 1
    assert "untidy: it prints a coefficient of 1 or 0" in result.stderr
