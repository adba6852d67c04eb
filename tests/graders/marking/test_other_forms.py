from fractions import Fraction

import pytest

from graders.marking.mark import mark_question
from graders.marking.readback import read_back
from question_bank.authoring.answer_cells import join_entries
from question_bank.authoring.grids import placed
from question_bank.records.question import RULES, Box, Key, Powers
from question_bank.wording import plain

CUBIC = Box("expression", "x^3 - 5x^2 + 5x + 9", powers=Powers(3), expanded=True)
LOW = Box("expression", "2x^2 - 3x + 1", powers=Powers(3))
SERIES = Box("expression", "1 + 2(x - 1) + (x - 1)^2/3", decimals=4, powers=Powers(2, centre="1"))
DIFFERENCE = Box("expression", "a - 4b + 115.9")
CHARACTERISTIC = Box("expression", "x^2 - 13x + 36", powers=Powers(2, "\\lambda"))
NAMES = ("l21", "u22", "u23", "l31", "l32", "u33")
SHARED = placed({(int(i), int(j)): f"{a}_{{{i}{j}}}" for a, i, j in map(tuple, NAMES)}, 3, 3)
SIX = (1, 2, 3, 4, 5, 6)
FACTORS = Box("vector", str(list(SIX)), asks="f", shape=(6,), low=SIX, high=SIX, grid=SHARED)
COUNT = Box("number", "21", asks="n", low=(21,), high=(21,))


def mark(box, text):
    return mark_question(Key("t", "problem", (box,), rules=RULES), [text])[0]


@pytest.mark.parametrize(
    ("box", "text"),
    [
        (CUBIC, "[1, -5, 5, 9]"),
        (CUBIC, "1,-5,5,9"),
        (CUBIC, "1; -5; 5; 9"),
        (CUBIC, "p(x) = (1, -5, 5, 9)"),
        (CUBIC, "1x^3 + -5x^2 + 5x + 9"),
        (CUBIC, join_entries(["1", "-5", "5", "9"])),
        (LOW, "[0, 2, -3, 1]"),
        (LOW, "[2, -3, 1]"),
        (LOW, join_entries(["", "2", "-3", "1"])),
        (SERIES, "[1/3, 2, 1]"),
        (SERIES, "[0.3333, 2, 1]"),
        (DIFFERENCE, "a - 4b = -115.9"),
        (DIFFERENCE, "4b - a = 115.9"),
        (DIFFERENCE, "a + 115.9 = 4b"),
        (DIFFERENCE, "a = 4b - 115.9"),
        (CHARACTERISTIC, "λ^2 - 13λ = -36"),
        (FACTORS, "[1, 2, 3, 4, 5, 6]"),
        (FACTORS, "[1, 4, 5, 2, 3, 6]"),
        (COUNT, "n = 21 bisections"),
        (COUNT, "21 halvings are needed"),
        (COUNT, "at least 21 times"),
        (COUNT, "n ≥ 21 bisections"),
        (COUNT, "21 sub-intervals"),
    ],
)
def test_a_right_answer_in_another_form_is_right(box, text):
    assert mark(box, text).verdict == "correct"


@pytest.mark.parametrize(
    ("box", "text", "why"),
    [
        (CUBIC, "[9, 5, -5, 1]", "begin with the constant"),
        (CUBIC, "[9, 5, -4, 1]", "begin with the constant"),
        (CUBIC, join_entries(["9", "5", "-5", "1"]), "begin with the constant"),
        (LOW, join_entries(["2", "-3", "1"]), "begin with the constant"),
        (CUBIC, "[1, -5, 5]", "3 coefficients where the sheet has 4"),
        (CUBIC, join_entries("12345"), "more than 4 entries"),
        (CUBIC, "x^3 - 5x^2 + 5x + 9 = 10", "equation"),
        (DIFFERENCE, "a - 4b = 115.9", "equation"),
        (DIFFERENCE, "Δ^4y0 = a - 4b = -115", "equation"),
        (DIFFERENCE, "a = 18", "equation"),
        (DIFFERENCE, "[1, -4, 115.9]", ""),
        (FACTORS, "[1, 4, 5, 2, 9, 6]", "another order"),
        (FACTORS, join_entries("145236"), "another order"),
        (COUNT, "20.5 bisections", ""),
        (COUNT, "at most 21 bisections", ""),
    ],
)
def test_what_could_be_read_two_ways_is_queried(box, text, why):
    found = mark(box, text)
    assert found.verdict == "unreadable" and why in found.note


def test_a_slip_in_a_list_costs_what_it_would_in_the_polynomial():
    assert mark(CUBIC, "[1, -5, 6, 9]") == mark(CUBIC, "x^3 - 5x^2 + 6x + 9")
    assert mark(CUBIC, "[1, -5, 6, 9]").share == Fraction(3, 4)
    assert mark(COUNT, "22 bisections").verdict == "wrong"


def test_they_are_read_back_in_the_questions_letter():
    listed = plain.wording(read_back(CHARACTERISTIC, "[2, 5, 7]").wording)
    assert listed.replace(" ", "") == "Readas2λ²+5λ+7"
    assert read_back(DIFFERENCE, "a - 4b = 3").wording.startswith("Read as the equation")
