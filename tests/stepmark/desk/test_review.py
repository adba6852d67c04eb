import re
from fractions import Fraction

import pytest

from generator.drawing.stated import written_question
from graders.grading import mark
from question_bank.authoring import bank
from question_bank.authoring.template import Point, Written
from question_bank.records.exam import Exam, Paper, Section, Slot, Student
from question_bank.records.store import Store, pack
from stepmark.desk.plain_words import plain_words
from tests.graders.sample import WIDE, box, fill_in, grade, read_csv, totals
from tests.stepmark.desk.support import field, send, teacher, words

REVIEW, RESULTS = "/exams/exam/review", "/exams/exam/results"
DOUBTFUL = "student,1,2,3a,3b\n001,B,1.25 or 2,2.125,\n002,C,2.25,3 or 4,\n"


def decide(desk, how, query="", **fields):
    about = field(desk.get(REVIEW + query), "about")
    return send(desk, REVIEW, about=about, **{"as": how}, **fields)


@pytest.mark.parametrize(
    ("how", "fields", "marks"),
    [
        ("share:full", {}, 1),
        ("share:half", {}, Fraction(1, 2)),
        ("share:none", {}, 0),
        ("marks", {"marks": "0.25"}, Fraction(1, 4)),
        ("meant", {"meant": "1.25"}, 1),
        ("meant", {"meant": "2"}, 0),
    ],
)
def test_a_doubt_is_decided_and_undone(desk, exam, how, fields, marks):
    grade(exam, DOUBTFUL)
    page = words(desk.get(REVIEW))
    assert all(text in page for text in ("2 to decide", "Question for 1", "1.25 or 2"))
    decide(desk, how, **fields)
    assert totals(grade(exam))["001"] == 3 + marks and "1 to decide" in words(desk.get(REVIEW))
    back = send(desk, f"{REVIEW}/undo")["go"]
    assert "1.25 or 2" in words(desk.get(back)) and box(grade(exam), "001", "2").waiting


def test_too_many_marks_are_refused(desk, exam):
    grade(exam, DOUBTFUL)
    assert "Give from 0 to 1" in decide(desk, "marks", marks="3")["error"]
    assert not mark(exam).decisions


def test_neither_the_desk_nor_review_csv_loses_the_others_decisions(desk, exam):
    grade(exam, DOUBTFUL)
    decide(desk, "share:full")
    fill_in(exam, "002", "3a", marks="1.5")  # in a copy that knows nothing of the desk's decision
    assert "Nothing is left to decide" in words(desk.get(REVIEW))
    assert totals(grade(exam)) == {"001": 4, "002": 3.5}
    assert [row["marks"] for row in read_csv(exam / "review.csv") if row["box"]] == ["1", "1.5"]

    fill_in(exam, "001", "2", marks="0.5")
    send(desk, f"{REVIEW}/undo")
    assert "decided elsewhere" in words(desk.get(REVIEW))
    decide(desk, "share:none", "?student=002&box=3a")
    assert totals(grade(exam)) == {"001": 3.5, "002": 2}
    send(desk, f"{REVIEW}/undo")
    assert totals(grade(exam)) == {"001": 3.5, "002": 3.5}


def test_a_decision_is_for_the_answer_that_was_shown(desk, exam):
    grade(exam, DOUBTFUL)
    about = field(desk.get(REVIEW), "about")
    grade(exam, DOUBTFUL.replace("1.25 or 2", "7"))
    send(desk, REVIEW, about=about, **{"as": "share:full"})
    assert box(mark(exam), "001", "2").marks == 0
    assert "The answer has changed" in words(desk.get(f"{REVIEW}?student=001&box=2"))


def test_an_answer_of_several_lines_can_be_decided(desk, exam):
    grade(exam, 'student,2\n001,"1.25\nor 2"\n')
    decide(desk, "share:full")
    assert totals(mark(exam)) == {"001": 1}


def test_one_entry_of_a_matrix_is_mended_alone(desk, exam):
    cells = {"3b[0]": "1", "3b[1]": "2 or 5", "3b[2]": "3", "3b[3]": "4"}
    send(desk, "/exams/exam/type?student=001", **cells)
    assert 'value="2 or 5" spellcheck="false" data-key="t"' in desk.get(REVIEW).text
    decide(desk, "entries", entries=["1", "2", "3", "4"])
    assert totals(mark(exam)) == {"001": 2}


def test_rows_are_settled_before_boxes_and_with_no_word_of_the_terminal(desk, exam):
    grade(exam, f"{DOUBTFUL}0O3,D,,,\nTEST,A,,,\n001,B,1.25,2.125,\n")
    for shown, how in (
        ("They are from 003 · Sample Student 3", "meant:003"),
        ("TEST", "comment:Not in this class."),
        ("2 1.25 or 2 1.25 1.25", "meant:1"),
    ):
        page = words(desk.get(REVIEW))
        assert shown in page and "meant" not in page
        decide(desk, how)
    assert totals(mark(exam)) == {"001": 3, "002": 2, "003": 1}
    assert "2 to decide" in words(desk.get(REVIEW))
    assert words(desk.get(f"{REVIEW}/decisions")).count("Take back") == 3


def test_a_written_answer_is_marked_point_by_point(tmp_path):
    scheme = [Point("States it", 1, "So."), Point("Proves it (twice)", 2, "Thus.")]
    question = written_question(
        bank.find("kinds-of-error"), Written("Prove it.", scheme), Fraction(3)
    )
    slot, exam = Slot(1, "own", "written", "A proof", 1, Fraction(3), (1,)), tmp_path / "exam"
    exam.mkdir()
    with Store.create(exam, Exam("Sample", (Section("A", (slot,)),))) as store:
        store.add([pack(Paper(Student("001"), (question,)))])
    desk = teacher(exam)
    send(desk, "/exams/exam/type?student=001&blank=1")
    assert "2 Proves it (twice) 0 1 2 Thus." in words(desk.get(REVIEW))
    decide(desk, "points", comment="Neat.", **{"point-1": "full", "point-2": "half"})
    marked = box(mark(exam), "001", "1")
    assert marked.marks == 2 and "1 + 1. Neat." in marked.note
    again = desk.get(f"{REVIEW}?student=001&box=1")
    assert field(again, "comment") == "Neat."
    assert re.findall(r'value="(\w+)"[^>]* checked', again.text) == ["full", "half"]


def test_results_show_each_change_until_the_marks_are_saved(desk, exam):
    assert "No marks yet" in words(desk.get(RESULTS))
    grade(exam, WIDE)  # with no feedback, so any that is there may be old
    assert "Save the marks and reports" in words(desk.get(RESULTS))
    decide(desk, "share:half", "?student=002&box=2")
    for _ in range(2):
        page = words(desk.get(RESULTS))
        assert "5 5.5 your decision on box 2" in page and "for Excel" not in page
    seen = field(desk.get(RESULTS), "seen")
    send(desk, "/exams/exam/type?student=003", **{"1": "D"})
    send(desk, RESULTS, seen=seen)
    page = words(desk.get(RESULTS))
    assert "003's total has also changed" in page and "002's total" not in page
    assert "for Excel" in page and "5.5" in desk.get("/exams/exam/files/marks.csv").text
    assert "5.5 / 6" in words(desk.get("/exams/exam/files/feedback/002.html"))


def test_a_question_is_dropped_and_restored(desk, exam):
    grade(exam, WIDE)
    send(desk, f"{RESULTS}/rule", question="3", ruling="drop")
    assert totals(mark(exam)) == {"001": 2, "002": 1}
    assert "Question 3 is dropped" in words(desk.get(RESULTS))
    send(desk, f"{RESULTS}/rule", question="3", ruling="restore")
    assert totals(mark(exam)) == {"001": 6, "002": 5}


@pytest.mark.parametrize(
    ("message", "plainly"),
    [
        ("No such id. To mark the row, put the id under `meant`.", "No such id."),
        (
            "It is open. Close it, and run `stepmark grade` again.",
            "It is open. Close it, and try again.",
        ),
        ("Give --forget FILE.", "Give --forget FILE."),
    ],
)
def test_advice_for_the_terminal_is_left_out(message, plainly):
    assert plain_words(message) == plainly
