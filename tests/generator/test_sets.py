import pytest

from generator.sets import assign, set_names
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student


def test_sets_go_round_in_order_of_id_whatever_the_rosters_order():
    students = [Student(id_) for id_ in ("R10", "R2", "R1", "R9")]
    assert [s.set for s in assign(students, "ABC")] == ["A", "B", "A", "C"]


def test_the_rosters_own_sets_stand_and_the_rest_fill_the_smallest():
    students = [Student("1", set="P"), Student("2"), Student("3", set="P"), Student("4", set="Q")]
    assert [s.set for s in assign(students, set_names(students, None))] == list("PQPQ")


def test_a_set_that_the_exam_lacks_is_refused():
    with pytest.raises(StepmarkError, match="puts 7 in set E, but the exam has the sets A, B"):
        assign([Student("7", set="E")], set_names([], 2))
