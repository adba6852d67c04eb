"""One box at a time: equal is equal, and nothing is guessed."""

import json
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

from graders.marking.boxes import filled
from graders.marking.mark import mark_question
from question_bank.authoring.template import Choice, Fixed
from question_bank.records.exam import Credit
from question_bank.records.question import Box, Key
from tests.graders.marking.samples import drawn, marks, verdicts

CASES = json.loads(Path(__file__).with_name("typed_cases.json").read_text(encoding="utf-8"))


def key_of(kind, value):
    return Key("sample", "problem", (filled(Box(kind, ""), value),))


@pytest.mark.parametrize("case", CASES, ids=lambda case: ascii(case["typed"]))
def test_kinds_of_input_that_students_give(case):
    key = drawn(Fixed("", case["key"], case["kind"])).key
    assert verdicts(key, case["typed"]) == [case["verdict"]]


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("2.6458", "correct"),
        ("2.6457", "correct"),  # chopped
        ("2.64575131", "correct"),
        ("2.6459", "wrong"),
        ("2.646", "imprecise"),
        ("2.645", "imprecise"),
        ("2.6460", "wrong"),  # four places, and the last is wrong
        ("2.65", "imprecise"),
        ("2.6", "wrong"),
        ("sqrt(7)", "wrong"),  # restates the question
        ("264.58%", "unreadable"),
    ],
)
def test_a_number_to_four_decimals(typed, verdict):
    assert verdicts(drawn(Fixed("", 7**0.5, decimals=4)).key, typed) == [verdict]


def test_zero_does_not_pass_for_a_tiny_key():
    key = drawn(Fixed("", "0.000000000000001")).key
    assert [verdicts(key, typed) for typed in ("0", "1e-15")] == [["wrong"], ["correct"]]


def test_a_matrix_earns_credit_entry_by_entry():
    key = key_of("matrix", [[1, 2], [3, 4]])
    assert marks(key, "1 2; 3 5") == [("wrong", Fraction(3, 4))]
    assert marks(key, "1 3; 2 4") == [("wrong", Fraction(1, 2))]
    assert verdicts(key, "1 2 3; 4 5 6") == ["unreadable"]


@pytest.mark.parametrize(
    ("typed", "share"),
    [("8, 2, 2", 1), ("2, 8, 8", Fraction(2, 3)), ("2, 2, 2", Fraction(2, 3)), ("1, 3, 5", 0)],
)
def test_eigenvalues_count_in_any_order_as_often_as_they_repeat(typed, share):
    assert marks(key_of("eigenvalues", [2, 2, 8]), typed)[0][1] == share


@pytest.mark.parametrize(
    ("typed", "share"),
    [("-2, 4, -4", 1), ("0.3333, -0.6667, 0.6667", 1), ("0, 0, 0", 0), ("1, -2, 2.1", 0)],
)
def test_an_eigenvector_is_any_non_zero_multiple(typed, share):
    assert marks(key_of("eigenvector", [1, -2, 2]), typed)[0][1] == share


def test_an_eigenspace_needs_independent_vectors():
    plane = [[1, 0, 2], [0, 1, 1]]
    assert marks(key_of("eigenvector", plane), "1, 1, 3")[0][1] == 1
    assert marks(key_of("eigenspace", plane), "1 1 3; 1 -1 1")[0][1] == 1
    assert marks(key_of("eigenspace", plane), "1 1 3; 2 2 6")[0][1] == Fraction(1, 2)


def test_binary_digits_are_not_read_as_decimal():
    key = key_of("binary", "101.01")
    found = [verdicts(key, typed)[0] for typed in ("(0101.010)_2", "101.1", "5.25")]
    assert found == ["correct", "wrong", "unreadable"]


def test_a_wrong_choice_costs_marks_only_if_the_blueprint_says_so():
    key = drawn(Choice("", "right", ["no", "never", "nor this"]), "objective").key
    strict = Credit(negative=Fraction(1, 4))
    assert marks(key, "never") == [("wrong", 0)]
    assert marks(key, "never", credit=strict) == [("wrong", Fraction(-1, 4))]
    assert marks(key, "", credit=strict) == [("blank", 0)]
    assert marks(key, "A or B", credit=strict) == [("unreadable", 0)]


def test_no_mistake_is_claimed_where_two_give_one_value():
    key = drawn(Fixed("", 1, wrong=[(2, "First."), (2, "Second."), (3, "Third.")])).key
    assert [mark_question(key, [typed])[0].note for typed in "23"] == ["", "Third."]


def test_options_never_repeat_the_key_and_every_letter_is_sometimes_right():
    choice = Choice("", 0.5, [Fraction(1, 2), 0.50001, 0.1, 0.2, 0.3, 0.7], decimals=4)
    boxes = [drawn(choice, "objective", seed).key.boxes[0] for seed in range(200)]
    assert all(len(set(box.options)) == 4 for box in boxes)
    assert all(box.options["ABCD".index(box.answer)] == "$0.5000$" for box in boxes)
    assert all(30 < Counter(box.answer for box in boxes)[letter] < 70 for letter in "ABCD")


def test_brackets_that_may_stand_for_a_minus_go_to_review():
    assert verdicts(drawn(Fixed("", -0.375)).key, "(0.375)") == ["unreadable"]
    assert verdicts(drawn(Fixed("", 0.375)).key, "(0.375)") == ["correct"]


@pytest.mark.parametrize(
    ("key", "kind", "typed", "verdict"),
    [
        ("7/12", "number", "46215", "unreadable"),  # 12 July 2026
        ("7/12", "number", "46,363.00", "unreadable"),  # 7 December 2026
        ("7/32", "number", "11871", "unreadable"),  # July 1932
        ("7/12", "expression", "46215", "unreadable"),
        ("7/12", "number", "11872", "wrong"),
        ("7/12", "number", "46215.5", "wrong"),
        ("40320", "number", "46215", "wrong"),
        ("46215", "number", "46215", "correct"),
        ("46215", "expression", "46215", "correct"),
    ],
)
def test_a_dates_serial_number_is_queried_unless_it_could_be_meant(key, kind, typed, verdict):
    assert verdicts(drawn(Fixed("", key, kind)).key, typed) == [verdict]
