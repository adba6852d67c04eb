"""A list may come whole or entry by entry, from any sheet."""

import zipfile
from fractions import Fraction

import pytest

import stepmark
from graders.marking.mark import mark_question
from graders.reading.headings import box_named, entry_named
from question_bank.authoring.answer_cells import join_entries
from question_bank.records.question import Box, Key

BLUEPRINT = """title = "T"
[[section]]
marks = 4
[[section.question]]
text = "Write the matrix."
kind = "matrix"
answer = "[[1, 2.5], [-3, 1/3]]"
"""


@pytest.fixture
def exam(tmp_path):
    (tmp_path / "exam.toml").write_text(BLUEPRINT)
    return stepmark.build(tmp_path / "exam.toml", tmp_path / "exam", copies=1, pdf=False).folder


@pytest.mark.parametrize(
    ("sheet", "total", "doubts"),
    [
        ("student,1[0],1[1],1[2],1[3]\nS001,1,2.5,-3,1/3", 4, 0),
        ("student;Q1[3];Q1[1];Q1[2];Q1[0]\nS001;1/3;2,5;-3;1", 4, 0),
        ("student,1[0],1[1],1[2],1[3]\nS001,1,,-3,1/3", 3, 0),
        ("student,question,answer\nS001,1[0],1\nS001,1[2],-3", 2, 0),
        ('student,1,1[0],1[1],1[2],1[3]\nS001,"[1, 2.5; -3, 1/3]",1,2.5,-3,1/3', 4, 0),
        ('student,1,1[0],1[1],1[2],1[3]\nS001,"[1, 2.5; -3, 1/3]",,,,', 4, 0),
        ('student,1,1[0],1[1],1[2],1[3]\nS001,"[1, 2.5; -3, 1/3]",1,2.5,3,1/3', 0, 1),
        ("student,1[1],1[2],1[3],1[4]\nS001,1,2.5,-3,1/3", 0, 1),
    ],
)
def test_entries_in_a_sheet(exam, tmp_path, sheet, total, doubts):
    (tmp_path / "given.csv").write_text(sheet + "\n")
    graded = stepmark.grade(exam, tmp_path / "given.csv")
    assert (graded.students[0].total, len(graded.review)) == (total, doubts)


def test_a_blank_entry_loses_only_itself():
    values = (1.0, 2.0, 3.0)
    box = Box("eigenvalues", "[1, 2, 3]", asks="values", shape=(3,), low=values, high=values)
    (mark,) = mark_question(Key("t", "problem", (box,)), [join_entries(["3", "", "1"])])
    assert mark.share == Fraction(2, 3)


def test_marks_in_a_heading_are_not_an_entry():
    assert (box_named("14a[2]"), entry_named("14a[2]")) == ("14a", 2)
    assert (box_named("14a. Slope [2]"), entry_named("14a. Slope [2]")) == ("14a", None)
    assert (box_named("14a [2]"), entry_named("14a [2]")) == ("14a", None)


def test_the_blank_workbook_is_text(exam):
    with zipfile.ZipFile(exam / "answers.xlsx") as workbook:
        assert 'numFmtId="49"' in workbook.read("xl/styles.xml").decode()  # the code for Text
    (notice,) = stepmark.grade(exam, exam / "answers.xlsx").review
    assert (notice.kind, notice.student) == ("empty", "S001")
