"""Grading with no files and no command, several at once, and without marking anyone twice."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from graders.grading import mark, publish
from graders.intake import open_intake
from graders.marking.scoring import Scheme
from graders.reports.handouts import Handouts
from graders.review.listing import to_decide
from graders.submissions import Decision, Submission
from question_bank.records.errors import StepmarkError
from tests.graders.sample import TOTALS, WIDE, fill_in, grade, listed, read_csv, totals

BARE = Handouts("none", False)


def add(exam, name, student, typed):
    with open_intake(exam) as intake:
        intake.add_rows(name, [Submission(1, student, answers={"2": typed})])


def decide(exam, about, **cells):
    with open_intake(exam) as intake:
        intake.decide(about, **cells)


@pytest.fixture
def scored(monkeypatch):
    """The students who have been marked, in order."""
    ids, score = [], Scheme.score

    def spy(scheme, script, keys):
        ids.append(script.student.id)
        return score(scheme, script, keys)

    monkeypatch.setattr(Scheme, "score", spy)
    return ids


def test_answers_and_decisions_need_no_file(exam):
    add(exam, "typed", "001", "1.25")
    add(exam, "scanned", "001", "7.25")
    (item,) = listed(mark(exam), "repeated")
    decide(exam, to_decide(item), meant="1")
    graded = mark(exam)
    assert totals(graded) == {"001": 1} and not listed(graded, "repeated")
    decide(exam, graded.decisions[0])
    assert totals(mark(exam)) == {"001": 0}
    assert sorted(path.name for path in exam.iterdir()) == ["exam.sqlite", "grading.sqlite"]


def test_a_file_does_not_replace_rows_of_the_same_name(exam):
    add(exam, "typed", "001", "1.25")
    assert listed(grade(exam, "student,2\n001,7\n", "typed.csv"), "repeated")


@pytest.mark.parametrize(
    ("about", "fault"),
    [(("009", "2"), "no one student"), (("001", "9z"), "no box"), (("001", "2"), "worth 1")],
)
def test_a_bad_decision_is_refused(exam, about, fault):
    with pytest.raises(StepmarkError, match=fault):
        decide(exam, Decision(*about, "?"), marks="2")


def test_the_later_decision_wins_whether_or_not_it_is_in_the_file(exam):
    about = to_decide(listed(grade(exam, "student,2\n001,?\n002,?\n"), "unreadable")[0])
    fill_in(exam, "001", "2", marks="1")
    decide(exam, about, marks="0.5")
    fill_in(exam, "002", "2", marks="1")
    assert totals(mark(exam)) == {"001": 0.5, "002": 1}
    assert [change.after for change in publish(exam, BARE).changes] == [0.5, 1]
    assert [row["marks"] for row in read_csv(exam / "review.csv") if row["ref"]] == ["0.5", "1"]
    fill_in(exam, "001", "2", marks="1")
    assert totals(mark(exam))["001"] == 1


def test_what_comes_during_the_marking_is_in_the_marks(exam, monkeypatch):
    grade(exam, WIDE)
    add(exam, "first", "003", "3.25")
    score = Scheme.score

    def interrupted(*arguments):
        monkeypatch.undo()
        add(exam, "second", "004", "4.25")
        fill_in(exam, "001", "2", marks="0")
        return score(*arguments)

    monkeypatch.setattr(Scheme, "score", interrupted)
    publish(exam, BARE)
    assert [row["total"] for row in read_csv(exam / "marks.csv")] == ["5", "5", "1", "1"]


def test_several_at_once_lose_nothing(exam):
    def sit(n):
        add(exam, f"page {n}", f"00{n}", f"{n}.25")
        return publish(exam, Handouts("html", False))

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(sit, (1, 2, 3, 4)))
    assert [row["total"] for row in read_csv(exam / "marks.csv")] == ["1"] * 4
    assert not list(exam.glob("marks-kept*"))
    assert not grade(exam).changes


def test_only_those_whose_marks_may_move_are_marked_again(exam, scored, monkeypatch):
    first = grade(exam, WIDE)
    assert grade(exam).students == first.students and scored == ["001", "002"]
    fill_in(exam, "002", "2", marks="1")
    assert totals(grade(exam))["002"] == 6 and scored[2:] == ["002"]
    assert totals(grade(exam, drop=[1])) == {"001": 5, "002": 5} and len(scored) == 5
    monkeypatch.setattr("graders.marking.whole_class._program", lambda: "a later release")
    grade(exam)
    assert len(scored) == 7


def test_a_feedback_sheet_is_written_again_if_it_or_its_marks_changed(exam):
    assert totals(grade(exam, WIDE, feedback="html")) == TOTALS
    one, two = (exam / "feedback" / f"{student}.html" for student in TOTALS)
    page, made = two.read_bytes(), one.stat().st_mtime_ns
    fill_in(exam, "002", "2", comment="See me")
    grade(exam, feedback="html")
    assert b"See me" in two.read_bytes() and one.stat().st_mtime_ns == made
    two.write_bytes(page)
    grade(exam, feedback="html")
    assert b"See me" in two.read_bytes()
