"""The cells of problems on tables, and what a student from any book may write in them."""

from fractions import Fraction

import pytest

from graders.marking.mark import mark_question
from question_bank.authoring.bank import templates
from tests.question_bank.topics.by_hand import questions, rounded, sheet, symbolic
from tests.question_bank.topics.interpolation.test_equal_step_problems import derivatives, stirling

ON_TABLES = [
    t.id for t in templates().values() if t.kind == "problem" and t.chapter in range(4, 11)
]


def shares(key, answers):
    return [mark.share for mark in mark_question(key, answers)]


@pytest.mark.parametrize("template", ON_TABLES)
def test_entries_are_read_by_their_printed_names_in_any_order(template):
    key = questions(template, 2)[0].key
    answers = [box.answer for box in key.boxes]
    for place, box in enumerate(key.boxes):
        if box.shape and box.asks not in ("errors", "multipliers"):  # their names are formulas
            pairs = zip(box.grid.entries, box.answer.strip("[]").split(", "), strict=True)
            answers[place] = ", ".join([f"{entry.name} = {value}" for entry, value in pairs][::-1])
    assert set(shares(key, answers)) == {1}, answers


def test_entries_that_are_only_numbered_may_have_the_students_own_labels():
    key = questions("backward-table", 2)[0].key
    first, *rest = (box.answer for box in key.boxes)
    labelled = ", ".join(f"∇y{n} = {v}" for n, v in enumerate(first.strip("[]").split(", "), 1))
    assert shares(key, [labelled, *rest]) == [1] * 4


def test_a_mean_difference_may_be_given_in_full_or_rounded():
    for question in questions("stirling", 6):
        key = question.key
        values = stirling(key.given, float, float)
        p, _, term, value = sheet(key, values)
        for places in (5, 6):
            means = ", ".join(f"{rounded(mean, places):f}" for mean in values["means"])
            assert shares(key, [p, means, term, value]) == [1] * 4


def test_a_bad_subtraction_costs_only_its_own_cell_in_a_problem_on_motion():
    for question in questions("velocity-and-acceleration", 6):
        key = question.key
        y = [int(value) for value in key.given["y"]]
        # Of the differences used, only the third reaches the far end of the table.
        y[-1 if Fraction(key.given["at"]) == Fraction(key.given["x"][0]) else 0] += 10
        used, velocity, acceleration = sheet(key, derivatives({**key.given, "y": y}, float, float))
        answers = [used, f"{velocity} m/s", f"{acceleration} m/s^2"]
        assert shares(key, answers) == [Fraction(2, 3), 1, 1]


def test_a_polynomial_that_is_not_multiplied_out_loses_marks():
    key = questions("lagrange-polynomial", 2)[0].key
    *steps, cubic = (box.answer for box in key.boxes)
    unexpanded = f"(x - 1)*(x + 1) + {symbolic(f'{cubic} - x^2 + 1')}"
    assert shares(key, [*steps, unexpanded]) == [1, 1, Fraction(1, 3)]
