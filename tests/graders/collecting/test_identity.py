"""Whose row is it? Nobody is matched by a guess."""

import pytest

from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from tests.graders.reading.workbooks import zipped
from tests.graders.sample import (
    TOTALS,
    WIDE,
    fill_in,
    grade,
    listed,
    read_csv,
    totals,
    usual_exam,
    write_csv,
)

LONG_IDS = [Student("120000000001"), Student("120000000002")]


def test_the_row_counter_of_microsoft_forms_is_never_a_student(exam):
    graded = grade(exam, "ID,Completion time,Email,1\n1,8/8/26 9:00:00,sample2@example.org,C\n")
    assert totals(graded) == {"002": 1}


def test_unknown_students_and_columns_are_listed_and_never_guessed(exam):
    graded = grade(exam, "student,1,2,3a,Remarks,\n001,B,1.25,2.125,late,7\n0O3,D,3.25,,,\n")
    assert totals(graded) == {"001": 4}
    (unknown,) = listed(graded, "unknown-student")
    assert (unknown.student, unknown.file, unknown.row) == ("0O3", "given.csv", 3)
    assert "nearest is 003" in unknown.note
    assert [item.typed for item in listed(graded, "unknown-column")] == ["Remarks", "7"]
    assert [item.box for item in listed(graded, "missing-column")] == ["3b"]


def test_an_id_that_could_be_two_students_matches_neither(tmp_path):
    exam = usual_exam(tmp_path / "exam", [Student("07"), Student("007"), Student("120000000000")])
    graded = grade(exam, "student,1\n7,B\n007,C\n1.2E+11,D\n")
    assert totals(graded) == {"007": 1}
    assert "digits are lost" in listed(graded, "unknown-student")[1].note


def test_an_id_and_an_address_that_disagree_match_nobody(exam):
    graded = grade(exam, "student,email,1\n001,sample2@example.org,B\nx,sample3@example.org,D\n")
    assert totals(graded) == {"003": 1}
    assert "address is that of 002" in listed(graded, "unknown-student")[0].note
    assert listed(graded, "row")[0].student == "003"


def test_a_mistyped_id_does_not_displace_the_classmate_who_has_it(exam):
    rows = "student,name,2\n001,Sample Student 1,1.25\n001,Sample Student 2,2.25\n"
    graded = grade(exam, rows)
    assert totals(graded) == {"001": 1}
    assert "name is that of 002" in listed(graded, "unknown-student")[0].note
    fill_in(exam, "001", "", meant="002")
    assert totals(grade(exam)) == {"001": 1, "002": 1}


NAMED = [Student("1", "Anjali Menon"), Student("2", "Mohammed Rafi K"), Student("3", "Anjali Nair")]


@pytest.mark.parametrize(
    ("student", "name", "other"),
    [
        ("1", "Rafi", "2"),
        ("1", "K. Moham. Rafi", "2"),
        ("2", "A. Menon", "1"),
        ("3", "Anjali M", "1"),
        ("3", "Anjali", None),
        ("1", "Menon, Anjali S", None),
        ("2", "Mohd Rafi Kunhi", None),
        ("2", "Kuttan", None),
    ],
)
def test_a_name_that_is_cut_short_still_points_to_its_owner(tmp_path, student, name, other):
    graded = grade(usual_exam(tmp_path / "exam", NAMED), f'student,name,1\n{student},"{name}",A\n')
    doubts = [item.note.partition(".")[0] for item in listed(graded, "unknown-student")]
    assert doubts == [f"The id is that of {student} but the name is that of {other}"] * bool(other)
    assert len(graded.students) == (other is None)


def test_matching_by_a_less_likely_column_is_pointed_out(exam):
    graded = grade(exam, "ID,Reg. No,1\n1,X77,B\n2,X78,C\n")
    assert "matched by 'ID'" in listed(graded, "unknown-column")[0].note


def test_a_file_named_for_one_student_in_the_folder_of_another_is_neither(exam):
    graded = grade(exam, zipped({"002/1.csv": "question,answer\n1,C\n"}))
    assert not graded.students and listed(graded, "unknown-student")


@pytest.mark.parametrize("claim", ["1.2E+11", "x", ""])
def test_rows_that_claim_the_same_are_named_one_by_one(tmp_path, claim):
    exam = usual_exam(tmp_path / "exam", LONG_IDS)
    grade(exam, f"student,2\n{claim},1.25\n{claim},2.25\n")
    rows = read_csv(exam / "review.csv")
    for count, (row, student) in enumerate(zip(rows, LONG_IDS, strict=False), 1):
        row["meant"] = student.id
        write_csv(exam / "review.csv", rows)
        assert totals(grade(exam)) == {named.id: 1 for named in LONG_IDS[:count]}


@pytest.mark.parametrize(
    ("other", "message"), [("1.2E+11", "digits are lost"), ("12000000002", "Did you mean")]
)
def test_a_copied_row_with_a_spoilt_id_does_not_mark_the_first_student(tmp_path, other, message):
    exam = usual_exam(tmp_path / "exam", LONG_IDS)
    grade(exam, "student,2\n120000000001,?\n120000000002,7\n")
    (row,) = (row for row in read_csv(exam / "review.csv") if row["ref"])
    assert row["student"] == "'120000000001"
    write_csv(exam / "review.csv", [row, row | {"student": other, "marks": "1"}])
    with pytest.raises(StepmarkError, match=message):
        grade(exam)


@pytest.mark.parametrize("more", ["student,1,2\n003,Absent,\n", "student,status,1\n003,absent,\n"])
def test_a_row_that_says_absent_is_not_zero(exam, more):
    grade(exam, WIDE + "003,,,,\n", "first.csv")
    graded = grade(exam, more)
    assert totals(graded) == TOTALS
    assert [(item.student, item.row) for item in graded.review] == [("003", 2), ("004", None)]
