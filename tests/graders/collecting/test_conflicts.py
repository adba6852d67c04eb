"""Rows that disagree: which counts, what is listed, and how the teacher settles it."""

import csv
import io

import pytest

from question_bank.records.errors import StepmarkError
from question_bank.records.question import Box, Key
from tests.graders.reading.workbooks import xlsx
from tests.graders.sample import (
    TOTALS,
    WIDE,
    fill_in,
    grade,
    listed,
    make_exam,
    number,
    totals,
)

HEADER = "student,1,2,3a,3b\n"
FORM = "Timestamp,student,1,2\n2026-08-08 09:00,001,B,7\n"
FIX = "student,2\n001,1.25\n"


def right(n, student=None):
    return f'00{student or n},{"ABCD"[n % 4]},{n}.25,{n + 1}.125,"[{n}, 2; 3, 4]"\n'


NEAR_KEY = HEADER + "".join(map(right, (1, 2, 3, 4))).replace("4.25", "9")


@pytest.mark.parametrize("name", ["real.csv", "trial.csv"])
def test_a_changed_key_gives_way_to_the_real_answers(exam, name):
    assert "key in nearly every cell" in listed(grade(exam, NEAR_KEY, "trial.csv"), "trial")[0].note
    assert totals(grade(exam, HEADER + "001,B,,,\n002,,,,\n", name)) == {"001": 1, "002": 0}


def test_a_key_that_a_spreadsheet_spoilt_gives_way_too(tmp_path):
    def keys(n):
        half = Box("number", "1/2", low=(0.5,), high=(0.5,))
        return [Key("own", "problem", (box,)) for box in (half, number(n, 2), number(n + 1, 2))]

    exam = make_exam(tmp_path / "exam", [([1, 1, 1], keys, {})])
    grade(exam, "student,1,2,3\n" + "".join(f"{n},01-Feb,{n},{n + 1}\n" for n in (1, 2, 3, 4)))
    assert totals(grade(exam, "student,1,2,3\n001,0.5,,\n", "real.csv")) == {"001": 1}


def test_a_class_that_is_nearly_perfect_can_be_corrected_and_declared_real(exam):
    grade(exam, NEAR_KEY)
    assert set(totals(grade(exam, "student,2\n004,4.25\n", "fix.csv")).values()) == {6}
    fill_in(exam, "", "", meant="real")
    graded = grade(exam, HEADER + "001,A,,,\n", "late.csv")
    assert totals(graded) == {"001": 5, "002": 6, "003": 6, "004": 6}
    assert not listed(graded, "trial")


@pytest.mark.parametrize("word", ["absent", "AB", "Abs.", "(ab)", "Not present"])
def test_a_later_absence_counts_and_can_be_overruled(exam, word):
    grade(exam, WIDE, "first.csv")
    graded = grade(exam, f"{HEADER}002,{word},,,\n003,{word},{word},{word},{word}\n")
    assert totals(graded) == {"001": 6}
    assert [item.student for item in listed(graded, "repeated")] == ["002"]
    fill_in(exam, "002", "", meant="1")
    assert totals(grade(exam)) == TOTALS


def test_absent_beside_answers_is_a_doubt(exam):
    assert "says absent" in listed(grade(exam, HEADER + "001,AB,1.25,,\n"), "row")[0].note


def test_a_file_saved_as_a_workbook_replaces_it_and_a_deleted_row_can_come_back(exam):
    grade(exam, WIDE, "answers.csv")
    graded = grade(exam, xlsx(list(csv.reader(io.StringIO(WIDE)))[:2]), "answers.xlsx")
    assert (totals(graded), len(graded.held)) == ({"001": 6}, 1)
    fill_in(exam, "002", "", meant="1")
    assert totals(grade(exam)) == TOTALS


def test_a_row_left_out_of_a_copy_under_another_name_is_listed(exam):
    grade(exam, WIDE + right(3), "answers.csv")
    (item,) = listed(grade(exam, WIDE, "corrected.csv"), "repeated")
    assert item.student == "003" and "no answers for this student" in item.note
    fill_in(exam, "003", "", meant="absent")
    assert totals(grade(exam)) == TOTALS


@pytest.mark.parametrize("name", ["form.csv", "form (1).csv"])
@pytest.mark.parametrize("again", [FORM, FORM.replace("2026-08-08 09:00", "8/8/2026 9:00:00")])
def test_a_form_downloaded_again_does_not_undo_a_correction(exam, name, again):
    grade(exam, FORM, "form.csv")
    grade(exam, FIX, "fix.csv")
    again += "2026-08-08 09:10,002,C,\n"
    assert totals(grade(exam, again, name)) == {"001": 2, "002": 1}
    if name != "form.csv":
        assert totals(grade(exam, forget=["form.csv"]))["001"] == 2
    assert totals(grade(exam, again + "2026-08-08 09:20,001,A,8\n", name))["001"] == 0


def test_only_the_edited_box_of_a_file_is_later_than_a_correction(exam):
    grade(exam, "student,1,2\n001,A,7\n")
    grade(exam, FIX, "fix.csv")
    assert totals(grade(exam, "student,1,2\n001,B,7\n")) == {"001": 2}
    assert totals(grade(exam, "student,1,2\n001,B,8\n")) == {"001": 1}


def test_the_blank_sheet_can_be_used_again_at_the_same_path(exam):
    grade(exam, WIDE + "003,,,,\n004,,,,\n")
    graded = grade(exam, HEADER + "001,,,,\n002,,,,\n003,D,,,\n004,,,,\n")
    assert totals(graded) == TOTALS | {"003": 1, "004": 0}
    assert [item.student for item in listed(graded, "repeated")] == ["001", "002"]
    fill_in(exam, "001", "", meant="ok")
    fill_in(exam, "002", "", meant="blank")
    graded = grade(exam, HEADER + "003,,,,\n004,A,,,\n")
    assert totals(graded) == {"001": 6, "002": 0, "003": 1, "004": 1}
    assert [item.student for item in listed(graded, "repeated")] == ["003"]


def test_a_choice_among_rows_lapses_when_another_comes(exam):
    grade(exam, "student,2\n001,1.25\n001,7\n")
    fill_in(exam, "001", "", meant="3")
    with pytest.raises(StepmarkError, match=r"row \d: '3' is not a choice"):
        grade(exam)
    fill_in(exam, "001", "", meant="1")
    assert totals(grade(exam)) == {"001": 1}
    graded = grade(exam, "student,2\n001,8\n", "late.csv")
    assert totals(graded) == {"001": 0} and "since you chose" in listed(graded, "repeated")[0].note


def test_swapped_papers_are_listed_and_marked_as_they_were_sat(exam):
    graded = grade(exam, HEADER + right(2, student=1) + right(1, student=2) + right(3))
    assert [item.student for item in listed(graded, "other-paper")] == ["001", "002"]
    fill_in(exam, "001", "", meant="002")
    fill_in(exam, "002", "", meant="002")
    graded = grade(exam, feedback="html", report=True)
    assert totals(graded)["001"] == 6 > totals(graded)["002"]
    assert not listed(graded, "other-paper")
    assert "Working 2." in (exam / "feedback" / "001.html").read_text(encoding="utf-8")
    fill_in(exam, "002", "paper", meant="001")
    fill_in(exam, "003", "paper", meant="004")
    assert [totals(grade(exam))[student] == 6 for student in ("002", "003")] == [True, False]


def test_a_swap_shows_in_a_paper_of_choices_alone(tmp_path):
    def keys(n):
        boxes = (Box("choice", "ABCD"[(n + q) % 4], options=tuple("wxyz")) for q in range(10))
        return [Key("own", "objective", (box,)) for box in boxes]

    exam = make_exam(tmp_path / "exam", [([1] * 10, keys, {})])
    rows = "student,1,2,3,4,5,6,7,8,9,10\n001,C,D,A,B,C,D,A,B,C,D\n003,A,A,A,A,A,A,A,A,A,A\n"
    (item,) = listed(grade(exam, rows), "other-paper")
    assert item.student == "001" and "that of 002" in item.note
