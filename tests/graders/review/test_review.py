"""The teacher has the last word."""

from fractions import Fraction

import pytest

from question_bank.records.errors import StepmarkError
from question_bank.records.question import Box, Key
from tests.graders.reading.workbooks import xlsx
from tests.graders.sample import (
    TOTALS,
    WIDE,
    box,
    fill_in,
    grade,
    listed,
    make_exam,
    read_csv,
    totals,
    write_csv,
)

SMUDGED = WIDE.replace("1.25", "1..25")


@pytest.mark.parametrize(("cells", "total"), [({"meant": "5/4"}, 6), ({"marks": "0,5"}, 5.5)])
def test_a_decision_survives_every_regrade(exam, cells, total):
    assert grade(exam, SMUDGED).students[0].provisional
    fill_in(exam, "001", "2", **cells)
    assert totals(grade(exam))["001"] == total
    assert totals(grade(exam, SMUDGED))["001"] == total
    (exam / "review.csv").unlink()
    graded = grade(exam)
    assert totals(graded)["001"] == total
    assert not graded.students[0].provisional and not listed(graded, "unreadable")


def test_what_the_teacher_wrote_comes_back_unchanged_from_the_list(exam):
    grade(exam, WIDE.replace("[1 2; 3 4]", "?"))
    fill_in(exam, "001", "3b", meant="[1, 2; +(3), 4]", comment="- see; = above")
    for _ in range(3):
        marked = box(grade(exam), "001", "3b")
        assert (marked.verdict, marked.note) == ("correct", "- see; = above")


def test_a_decision_lapses_when_the_answer_changes(exam):
    grade(exam, SMUDGED)
    fill_in(exam, "001", "2", marks="1")
    fill_in(exam, "001", "1", marks="0.5")
    graded = grade(exam, WIDE.replace("B,1.25", "A,7.00"))
    assert totals(graded)["001"] == 4
    assert [item.box for item in listed(graded, "changed")] == ["1", "2"]
    assert totals(grade(exam))["001"] == 4


def test_emptying_a_decision_takes_it_back_but_an_old_copy_does_not(exam):
    grade(exam, SMUDGED)
    old = (exam / "review.csv").read_bytes()
    fill_in(exam, "001", "2", marks="1")
    grade(exam)
    (exam / "review.csv").write_bytes(old)
    assert totals(grade(exam))["001"] == 6
    fill_in(exam, "001", "2", marks="")
    assert totals(grade(exam))["001"] == 5


def test_the_list_survives_excel(exam):
    grade(exam, WIDE.replace("1.25", "1/2/3"))
    rows = read_csv(exam / "review.csv")
    rows[0].update(student="1", typed="01/02/2003", marks="0,25", comment="Très bien")
    write_csv(exam / "review.csv", rows[::-1], "cp1252", delimiter=";")
    marked = box(grade(exam), "001", "2")
    assert marked.marks == Fraction(1, 4) and "Très bien" in marked.note


def test_the_list_may_come_back_as_a_workbook(exam):
    grade(exam, SMUDGED)
    row = read_csv(exam / "review.csv")[0] | {"meant": 1.25}
    assert totals(grade(exam, xlsx([list(row), list(row.values())]), "review.xlsx")) == TOTALS


def test_any_box_can_be_overridden_by_an_added_or_copied_row(exam):
    grade(exam, SMUDGED)
    rows = read_csv(exam / "review.csv")
    copied = rows[0] | {"student": "002", "marks": "1"}
    write_csv(exam / "review.csv", [*rows, copied, {"student": "2", "box": "Q3a", "marks": "0"}])
    assert totals(grade(exam)) == {"001": 5, "002": 4}


@pytest.mark.parametrize(
    ("student", "name", "marks", "message"),
    [
        ("001", "2", "1.01", "row 2: .*is worth 1"),
        ("001", "2", "-1", "from 0 to 1"),
        ("001", "2", "01-Feb", "not a number of marks"),
        ("001", "3", "1", "no box '3'"),
        ("0O1", "2", "1", "Did you mean 001"),
        ("003", "2", "1", "003 is absent"),
        ("003", "", "1", "need a student and a box"),
    ],
)
def test_a_faulty_decision_is_refused_and_the_list_is_kept(exam, student, name, marks, message):
    grade(exam, SMUDGED)
    fill_in(exam, student, name, marks=marks)
    before = (exam / "review.csv").read_bytes()
    with pytest.raises(StepmarkError, match=message):
        grade(exam)
    assert (exam / "review.csv").read_bytes() == before


def test_an_unknown_student_can_be_named(exam):
    grade(exam, WIDE.replace("002", "OO2"))
    fill_in(exam, "OO2", "", meant="2")
    assert totals(grade(exam)) == totals(grade(exam)) == TOTALS


def test_written_answers_wait_for_the_teacher_whether_typed_or_not(tmp_path):
    written = [Key("own", "written", (Box("written", ""),))]
    exam = make_exam(tmp_path / "exam", [([Fraction(2, 3)], lambda n: written, {})])
    graded = grade(exam, "student,1\n001,By Rolle's theorem\n002,\n")
    assert [item.student for item in listed(graded, "manual")] == ["001", "002"]
    fill_in(exam, "002", "1", marks=read_csv(exam / "review.csv")[0]["out_of"])
    graded = grade(exam)
    assert totals(graded) == {"001": 0, "002": Fraction(2, 3)}
    assert [row["status"] for row in read_csv(exam / "marks.csv")][:2] == ["provisional", "marked"]


def test_a_question_can_be_dropped_given_and_restored(exam):
    grade(exam, SMUDGED, drop=[2])
    graded = grade(exam)
    assert (totals(graded), graded.out_of) == ({"001": 5, "002": 5}, 5)
    assert not listed(graded, "unreadable")
    assert totals(grade(exam, give=[2])) == {"001": 6, "002": 6}
    assert totals(grade(exam, restore=[2])) == {"001": 5, "002": 5}
    for options, message in [({"drop": [9]}, "no question 9"), ({"drop": [1, 2, 3]}, "must stand")]:
        with pytest.raises(StepmarkError, match=message):
            grade(exam, **options)
