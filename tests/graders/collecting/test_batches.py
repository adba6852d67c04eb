"""Several files, repeated submissions, and the ledger that holds them."""

import sqlite3
from contextlib import closing

import pytest

import stepmark.grading
from question_bank.records.errors import StepmarkError
from tests.graders.sample import TOTALS, WIDE, box, grade, listed, totals

HEADER = "student,1,2,3a,3b\n"


def test_a_second_batch_adds_to_the_first_even_when_that_file_has_gone(exam):
    grade(exam, WIDE, "first.csv")
    (exam.parent / "first.csv").unlink()
    assert totals(grade(exam, HEADER + "003,D,,,\n")) == TOTALS | {"003": 1}
    assert totals(grade(exam)) == TOTALS | {"003": 1}


def test_a_corrected_file_replaces_its_earlier_self_and_says_who_has_gone(exam):
    grade(exam, WIDE)
    graded = grade(exam, HEADER + "001,,1.25,,\n")
    assert totals(graded) == {"001": 1}
    assert "(002)" in listed(graded, "file")[0].note


@pytest.mark.parametrize(
    ("moved", "student", "held"), [(True, "002", 1), (False, "002", 2), (True, "003", 2)]
)
def test_a_namesake_replaces_only_a_file_that_has_gone_and_had_its_students(
    exam, moved, student, held
):
    grade(exam, WIDE)
    (exam.parent / "elsewhere").mkdir()
    if moved:
        (exam.parent / "given.csv").unlink()
    assert len(grade(exam, HEADER + f"{student},D,,,\n", "elsewhere/given.csv").held) == held


def test_a_reused_blank_sheet_wipes_out_nothing(exam):
    grade(exam, WIDE, "first.csv")
    graded = grade(exam, HEADER + "001,,,,\n002,,,,\n003,D,,,\n004,,,,\n")
    assert totals(graded) == TOTALS | {"003": 1, "004": 0}
    assert [(item.kind, item.student) for item in graded.review] == [("empty", "004")]
    assert {box.verdict for box in graded.students[-1].boxes} == {"blank"}


@pytest.mark.parametrize("rest", ["student,3a\n001,2.125\n", HEADER + "001,,,2.125,\n"])
def test_a_file_of_other_questions_completes_the_first(exam, rest):
    grade(exam, HEADER + "001,B,1.25,,\n", "first.csv")
    graded = grade(exam, rest)
    assert totals(graded) == {"001": 4}
    assert not listed(graded, "repeated")


@pytest.mark.parametrize("row", ["002,,2.25,,", "002,C,2.25,3.125,"])
def test_the_blanks_of_another_file_erase_nothing_and_are_listed(exam, row):
    grade(exam, WIDE, "first.csv")
    graded = grade(exam, HEADER + row)
    assert totals(graded)["002"] == 6
    note = listed(graded, "repeated")[-1].note
    assert "given.csv row 2 counts for 2," in note and "3b, where the other answers stand" in note


@pytest.mark.parametrize(
    ("later", "earlier", "counts"),
    [
        ("2026/08/08 1:07:50 PM GMT+5:30", "2026/08/08 12:07:50 PM GMT+5:30", "later"),
        ("2026-08-08T09:00:00Z", "2026-08-08T11:00:00+05:30", "later"),
        ("10/26/2026 12:19:28", "9/30/2026 12:19:28", "later"),
        ("1/11/2026 09:00", "26/10/2026 09:00", "later"),
        ("2 October 2026 6:07 AM", "30 September 2026 6:07 PM", "later"),
        ("46252.4167", "46243.5", "later"),
        ("1/2/2026 09:00", "2/1/2026 09:00", "last row"),
    ],
)
def test_times_decide_between_repeats_unless_they_have_two_readings(exam, later, earlier, counts):
    graded = grade(exam, f"Timestamp,student,2\n{later},001,1.25\n{earlier},001,7\n{later},002,1\n")
    assert box(graded, "001", "2").typed == ("1.25" if counts == "later" else "7")
    assert ("cannot be put in order" in listed(graded, "repeated")[0].note) == (counts != "later")
    assert list(totals(graded)) == ["001", "002"]


def test_times_overrule_the_order_of_files(exam):
    grade(exam, "Timestamp,student,2\n2026-08-09 09:00,001,1.25\n", "first.csv")
    assert totals(grade(exam, "Timestamp,student,2\n2026-08-08 09:00,001,7\n")) == {"001": 1}


def test_the_first_submission_can_be_kept_and_the_choice_holds(exam):
    assert (
        totals(grade(exam, "student,question,answer\n001,2,1.25\n001,1,B\n001,2,7\n"))["001"] == 1
    )
    grade(exam, keep="first")
    assert totals(grade(exam)) == {"001": 2}


def test_an_unfinished_attempt_does_not_displace_a_finished_one(exam):
    graded = grade(exam, "student,State,2\n001,Finished,1.25\n001,In progress,7\n")
    assert totals(graded) == {"001": 1}


def test_a_file_can_be_forgotten(exam):
    grade(exam, WIDE, "first.csv")
    grade(exam, HEADER + "001,A,7,7,\n")
    with pytest.raises(StepmarkError, match=r"They are: .*first\.csv"):
        grade(exam, forget=["other.csv"])
    assert totals(grade(exam, forget=["given.csv"])) == TOTALS


def test_a_trial_of_the_key_never_shows_through_real_answers(exam):
    (exam / "keys").mkdir()
    assert totals(grade(exam, WIDE, "exam/keys/key.csv")) == TOTALS
    assert totals(grade(exam, HEADER + "001,B,,,\n")) == {"001": 1}


def test_a_copy_of_the_key_is_a_trial_wherever_it_lies(exam):
    key = HEADER + "".join(
        f'00{n},{"ABCD"[n % 4]},{n}.250,{n + 1}.125,"[{n}, 2; 3, 4]"\n' for n in (1, 2, 3, 4)
    )
    assert "only a trial" in grade(exam, key, "copy.csv").warnings[0]
    assert set(totals(grade(exam)).values()) == {6}
    assert totals(grade(exam, HEADER + "001,,,,\n002,C,,,\n")) == {"001": 0, "002": 1}
    assert set(totals(grade(exam, key, "copy.csv")).values()) == {6}
    graded = grade(exam)
    assert totals(graded) == {"001": 0, "002": 1} and "no longer counts" in graded.warnings[0]
    assert not grade(exam, key.replace("4.250", "4.251"), "class.csv").warnings


def test_a_later_file_with_no_answers_is_pointed_out(exam):
    grade(exam, WIDE, "first.csv")
    graded = grade(exam, HEADER + "001,,,,\n")
    assert totals(graded) == TOTALS and "earlier still count" in graded.warnings[0]


def test_a_form_downloaded_again_repeats_only_those_who_sent_it_again(exam):
    form = "Timestamp,student,2\n2026-08-08 09:00,001,1.25\n2026-08-08 09:01,002,7\n"
    grade(exam, form, "first.csv")
    graded = grade(exam, form + "2026-08-08 09:05,002,2.25\n")
    assert totals(graded) == {"001": 1, "002": 1}
    assert [item.student for item in listed(graded, "repeated")] == ["002"]


def test_a_form_sent_again_empty_erases_nothing_and_is_listed(exam):
    graded = grade(exam, WIDE + "001,,,,\n")
    assert totals(graded) == TOTALS
    assert "row 4 is empty" in listed(graded, "repeated")[0].note


def test_a_folder_changed_since_it_was_given_is_pointed_out(exam):
    (folder := exam.parent / "in").mkdir()
    (folder / "001.csv").write_bytes(b"question,answer\n1,B\n")
    stepmark.grading.grade(exam, folder, feedback="none", report=False)
    assert not listed(grade(exam), "file")
    (folder / "002.csv").write_bytes(b"question,answer\n1,C\n")
    assert "has changed" in listed(grade(exam), "file")[0].note


def test_the_exams_own_folder_and_marks_are_not_answers(exam):
    grade(exam, WIDE)
    for path, message in [(exam, "the key among them"), (exam / "marks.csv", "marks, not answers")]:
        with pytest.raises(StepmarkError, match=message):
            stepmark.grading.grade(exam, path)


def test_a_file_changed_since_it_was_given_is_pointed_out(exam):
    grade(exam, WIDE)
    (exam.parent / "given.csv").write_bytes(HEADER.encode())
    assert "has changed" in listed(grade(exam), "file")[0].note


def test_a_run_that_fails_changes_nothing(exam):
    grade(exam, WIDE, "first.csv")
    before = {path: path.read_bytes() for path in exam.iterdir()}
    with pytest.raises(StepmarkError, match="does not exist"):
        stepmark.grading.grade(exam, exam.parent / "first.csv", "missing.csv", drop=[1])
    assert {path: path.read_bytes() for path in exam.iterdir()} == before


def test_a_newer_or_damaged_ledger_is_refused(exam):
    with pytest.raises(StepmarkError, match="No answers are held"):
        grade(exam)
    with closing(sqlite3.connect(exam / "grading.sqlite")) as db:
        db.execute("PRAGMA user_version = 99")
    with pytest.raises(StepmarkError, match="newer stepmark"):
        grade(exam)
    (exam / "grading.sqlite").write_bytes(b"not a database" * 99)
    with pytest.raises(StepmarkError, match="is damaged"):
        grade(exam)
