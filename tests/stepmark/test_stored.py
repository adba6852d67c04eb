"""Files made by each released format must always open, and give the same marks.

Never make the files in `stored/` again. A new format adds a folder of its own.
"""

import shutil
import sqlite3
from contextlib import closing
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import stepmark
from graders.collecting.sitting import saved_seats
from graders.marking.mark import mark_question
from graders.marking.simulated_students import work_by_hand
from question_bank.authoring.bank import templates
from stepmark.drill.history import History
from tests.generator.support import pages, papers


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(Path(__file__).with_name("stored") / "format-1", tmp_path / "stored")


@pytest.fixture
def second(tmp_path):
    return shutil.copytree(Path(__file__).with_name("stored") / "format-2", tmp_path / "second")


def test_the_answers_and_decisions_give_the_same_marks(stored):
    first, second = stepmark.grade(stored / "graded").students
    # A slip and half marks for following it through; the teacher's 1½; question 4 given to all.
    assert [q.marks for q in first.questions] == [1, 2, Fraction(3, 2), 2]
    # The teacher read "2x+" as 2x + 1, and has not yet marked the written answer.
    assert [q.marks for q in second.questions] == [4, 2, 0, 2]
    assert (first.letter, first.provisional, second.provisional) == ("B", False, True)


def test_totals_that_the_upgrade_moves_are_told_once(stored):
    """003's later row says AB, and 002's correction had been undone by a second download."""
    graded = stepmark.grade(stored / "repeated")
    assert [(r.student.id, r.total) for r in graded.students] == [
        ("001", Fraction(16, 3)),  # with the teacher's 1/3, which marks.csv rounds
        ("002", 6),
    ]
    moved = [(change.student, change.before, change.after) for change in graded.changes]
    assert moved == [("002", 5, 6), ("003", 0, None)]
    assert all("upgrade from stepmark 0.1.0" in change.reason for change in graded.changes)
    assert (graded.built_by, graded.last_marked_by) == ("0.1.0", "0.1.0")
    again = stepmark.grade(stored / "repeated")
    assert (again.changes, again.last_marked_by) == ([], stepmark.__version__)


def test_an_upgrade_with_no_marks_to_compare_says_so(stored):
    assert "Totals may have changed" in stepmark.grade(stored / "graded").warnings[0]


def test_the_second_format_of_the_ledger_gives_the_same_marks(second):
    graded = stepmark.grade(second)
    # 001 and 002 sat each other's papers; 003's row was emptied, and 004's deleted and counted.
    assert {r.student.id: r.total for r in graded.students} == {
        "001": 6,
        "002": 6,
        "003": 1,
        "004": 1,
    }
    assert not graded.changes


def test_a_scanned_page_a_sitting_and_a_crest_are_kept(second):
    """S001's sheet was scanned, with 17 for 16 in box 3. S002 answered 2 and 3 in a sitting."""
    exam = second / "collected"
    assert [seat.student for seat in saved_seats(exam) if seat.finished] == ["S002"]
    graded = stepmark.grade(exam)
    assert [(r.total, r.provisional) for r in graded.students] == [(2, True), (2, False)]
    assert [(item.kind, item.box) for item in graded.review] == [("scanned", "3")]
    assert "data:image/jpeg" in (exam / "feedback/S001.html").read_text(encoding="utf-8")
    stepmark.make_pdfs(exam)
    assert "Answer sheet" in pages(exam / "papers/S001.pdf")[-1]


@pytest.mark.parametrize("name", ["exam", "grading", "sitting", "scans"])
def test_a_newer_store_is_refused(second, name):
    with closing(sqlite3.connect(second / f"collected/{name}.sqlite")) as db:
        db.execute("PRAGMA user_version = 999")
    with pytest.raises(stepmark.StepmarkError, match="newer stepmark"):
        stepmark.grade(second / "collected")


def test_the_blueprint_builds_the_same_paper(stored):
    stepmark.build(stored / "exam.toml", stored / "again", copies=1, pdf=False)
    old, new = (papers(stored / name)["S001"].questions for name in ("graded", "again"))
    assert [box.answer for box in new[0].key.boxes] == ["2.3600", "2.1272"]
    assert [len(q.key.boxes) for q in old] == [len(q.key.boxes) for q in new]


def test_the_exam_takes_a_late_entrant_and_is_printed(stored):
    stepmark.add_students(stored / "graded", copies=1)
    stepmark.make_pdfs(stored / "graded")
    for name in ("S001", "S003"):
        assert "bisection" in pages(stored / f"graded/papers/{name}.pdf")[0]


def test_a_late_entrant_is_asked_what_the_class_was_for_every_stored_template(stored):
    stepmark.add_students(stored / "bank", copies=1)
    old, new = (paper.questions for paper in papers(stored / "bank").values())

    def asked(question):
        key = question.key
        return key.rules, [(b.kind, b.label, b.weight, b.decimals) for b in key.boxes]

    assert list(map(asked, new)) == list(map(asked, old))


@pytest.mark.parametrize(("version", "count"), [("stored", 305), ("second", 444)])
def test_every_stored_template_and_method_is_still_known(request, version, count):
    questions = papers(request.getfixturevalue(version) / "bank")["S001"].questions
    assert len(questions) == count
    for key in (question.key for question in questions):
        assert key.template in templates()
        if key.kind != "written":
            marks = mark_question(key, work_by_hand(key, Random(0)))
            assert {mark.verdict for mark in marks} == {"correct"}, key.template


def test_the_drills_progress_is_kept(stored):
    attempts = History(stored / "progress.sqlite").attempts
    assert [(attempt.template, attempt.verdict) for attempt in attempts] == [
        ("newton-secant-claims", "wrong"),
        ("secant-one-step", "correct"),
    ]
