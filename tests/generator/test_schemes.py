"""Schemes of marks are in half marks, add up, and can be read back."""

import re
from fractions import Fraction
from random import Random

import pytest

from generator.drawing import draw
from generator.drawing.schemes import scheme_of
from question_bank.authoring.bank import templates
from question_bank.authoring.template import Point, Template, Written


def drawn(weights, marks):
    scheme = [Point(f"P{n}", weight, f"A{n}") for n, weight in enumerate(weights)]
    template = Template("own", "written", 1, "Own", "short", lambda _: Written("Say", scheme))
    return draw(template, Random(0), marks=Fraction(marks))


@pytest.mark.parametrize(
    ("weights", "marks", "headings"),
    [
        ((2, 4, 1), 4, ["P0 (1 mark)", "P1 (2½ marks)", "P2 (½ mark)"]),
        ((2, 1, 1), 1, ["P0 (½ mark)", "P1. P2 (½ mark)"]),
        ((3, 7), 10, ["P0 (3 marks)", "P1 (7 marks)"]),
        ((1,), "1/4", ["P0 (all the marks)"]),
    ],
)
def test_the_marks_are_shared_in_halves(weights, marks, headings):
    solution = drawn(weights, marks).solution
    assert [block.text for block in solution if block.strong] == headings
    assert len([block for block in solution if not block.strong]) == len(weights)


def test_shares_are_read_back_where_halves_cannot_be_used():
    assert [share for _, share, _ in scheme_of(drawn((1, 2), "3/4"))] == [
        Fraction(1, 3),
        Fraction(2, 3),
    ]


@pytest.mark.parametrize("marks", [1, 2, 4, 5, 10])
def test_every_scheme_of_the_bank_adds_up(marks):
    for template in (t for t in templates().values() if t.kind == "written"):
        question = draw(template, Random(0), marks=Fraction(marks))
        worths = re.findall(r"\((\d*)(½?) marks?\)", str(question.solution))
        halves = [2 * int(whole or 0) + len(half) for whole, half in worths]
        assert sum(halves) == 2 * marks
        assert [share * 2 * marks for _, share, _ in scheme_of(question)] == halves
