"""From what students save to their marks, and the teacher's hand on the sitting."""

import re
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

import stepmark
from graders.collecting.seats import Typed
from graders.collecting.sitting import Sitting, saved_seats
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Paper, Student
from question_bank.records.store import Store, pack
from tests.graders.sample import box, grade, listed, read_csv, totals, usual_exam

RIGHT = {
    "1": "B",
    "2": "1.25",
    "3a": "2.125",
    "3b[0]": "1",
    "3b[1]": "2",
    "3b[2]": "3",
    "3b[3]": "4",
}


def test_saved_answers_count_with_no_export_and_follow_the_student(lab, exam):
    lab.save("001", RIGHT)
    lab.save("002", {"3b[3]": "4"})
    lab.page("003")  # only looks
    graded = grade(exam)
    assert totals(graded) == {"001": 6, "002": 0.5}
    assert {item.kind for item in graded.review} == {"absent"}

    lab.save("001", {"2": "9"})
    lab.save("002", {"3b[3]": ""})
    graded = grade(exam)
    assert [(c.student, c.after) for c in graded.changes] == [("001", 5), ("002", 0)]
    assert not listed(graded, "repeated")


def test_an_answer_that_was_held_up_does_not_replace_a_later_one(lab, exam):
    lab.save("001", {"2": "1.25"}, stamp=2000)
    assert lab.save("001", {"2": "1.2", "1": "B"}, stamp=1000).json["cells"]["2"][0] == "1.25"
    assert totals(grade(exam)) == {"001": 2}


def test_the_teachers_correction_stands_while_other_answers_arrive(lab, exam):
    lab.save("001", {"2": "12.5"})
    grade(exam, "student,2\n001,1.25\n")
    lab.save("001", {"1": "B"})
    lab.save("002", {"1": "C"})
    assert totals(grade(exam)) == {"001": 2, "002": 1}


def test_a_sitting_can_be_forgotten_and_given_again(lab, exam):
    lab.save("001", RIGHT)
    held = exam / "sitting.sqlite"
    assert totals(grade(exam, "student,1\n002,C\n", forget=[held])) == {"002": 1}
    assert totals(grade(exam)) == {"002": 1}
    with pytest.raises(StepmarkError, match="its own exam's folder"):
        stepmark.grade(usual_exam(exam.with_name("other")), held)
    assert totals(stepmark.grade(exam, held, report=False)) == {"001": 6, "002": 1}


def test_the_teacher_sees_who_has_started_and_finished(lab, wait):
    def states():
        return re.findall(r'class="tag[^"]*">([^<]*)', lab.screen())

    lab.save("001", RIGHT, finished=True)
    lab.page("002")
    lab.page("001")
    assert states() == ["Finished", "Writing", "Not started", "Not started"]
    wait(5)
    lab.save("001", {"1": "A"})
    assert states()[:2] == ["Writing", "Not connected"]


def test_more_time_is_for_one_student_and_runs_out(lab, exam, wait):
    assert not lab.press("time", student="001", minutes="10")
    wait(60)
    lab.press("close")
    wait(9)
    assert lab.save("001", {"1": "B"}).json["seconds"] == pytest.approx(60, abs=20)
    assert lab.save("002", {"1": "C"}).status_code == 409
    assert "no one can write" in lab.press("release")
    wait(2)
    assert lab.save("001", {"2": "1.25"}).status_code == 409

    lab.press("time", student="002", minutes="5")
    assert lab.save("002", {"2": "2.25"}).status_code == 200
    lab.press("time", student="002", take_back="")
    assert lab.save("002", {"1": "C"}).status_code == 409
    graded = grade(exam)
    assert totals(graded) == {"001": 1, "002": 1} and box(graded, "002", "1").verdict == "blank"
    assert "whole number" in lab.press("time", student="002", minutes="ten")
    assert "No student" in lab.press("time", student="999", minutes="5")


def test_a_late_entrant_gets_a_code_and_no_other_changes(lab, exam):
    with Store.open(exam) as store:
        store.add([pack(Paper(Student("005", "<b>Late</b>"), store.paper("001").questions))])
    slips = lab.teacher.get("/exams/exam/sitting/slips").text
    codes = {row["student"]: row["code"] for row in read_csv(exam / "keys" / "codes.csv")}
    assert codes.items() > lab.codes.items()
    assert slips.count("<svg") == 5 and "<b>Late" not in slips + lab.screen()
    spoken = re.findall(r'class="code">([^<]*)', slips)[-1].lower()
    assert "005" in lab.student.get(f"/s?code={spoken}", follow_redirects=True).text


def test_the_codes_of_an_exam_that_was_built_again_open_nothing(lab, exam):
    shutil.move(exam, exam.with_name("old"))
    usual_exam(exam, title="New")
    assert lab.save("001", RIGHT).status_code == 404


def test_a_newer_format_is_refused(exam):
    Sitting(exam).shut()
    with closing(sqlite3.connect(exam / "sitting.sqlite")) as db:
        db.execute("PRAGMA user_version = 99")
    for use in (Sitting, grade):
        with pytest.raises(StepmarkError, match="newer stepmark"):
            use(exam)


def test_saves_that_arrive_together_are_all_kept(exam):
    sitting = Sitting(exam)
    sitting.seat(["001", "002"])
    sitting.open()

    def save(n):
        return str(n) in sitting.save(f"00{1 + n % 2}", {str(n): Typed("1", 1)}).seat.cells

    with ThreadPoolExecutor(8) as threads:
        assert all(threads.map(save, range(100)))
    assert [len(seat.cells) for seat in saved_seats(exam)] == [50, 50]
    sitting.shut()


def test_an_answer_that_cannot_be_stored_is_not_called_saved(lab, exam):
    lab.hall.room(exam).sitting._db.execute("PRAGMA query_only = ON")
    answer = lab.save("001", RIGHT)
    assert answer.status_code == 500 and "cells" not in answer.json
    assert str(exam) not in answer.text


def test_a_sitting_of_the_first_format_opens_whole(exam):
    with closing(sqlite3.connect(exam / "sitting.sqlite")) as db:
        db.executescript("""
            CREATE TABLE sitting (phase TEXT NOT NULL);
            INSERT INTO sitting VALUES ('closed');
            CREATE TABLE seats
                (student TEXT PRIMARY KEY, code TEXT NOT NULL UNIQUE, seat BLOB NOT NULL);
            INSERT INTO seats VALUES ('001', 'SAMPLE', CAST('{"student": "001", "code": "SAMPLE",
                "cells": {"1": ["B", 5], "3b[1]": ["2", 7]}, "started": 1800000000.5,
                "saved": 1800000060.5, "finished": 1800000090.5,
                "extra": 5, "until": 9.5}' AS BLOB));
            PRAGMA user_version = 1;
        """)
    assert totals(grade(exam)) == {"001": 1.5}
    sitting = Sitting(exam)
    (seat,) = sitting.seat(["001"])
    assert (sitting.phase(), seat.code, seat.extra, seat.until) == ("closed", "SAMPLE", 5, 9.5)
    assert seat.finished - seat.started == 90
    sitting.shut()
