import io
import re
import tomllib
import zipfile

import pytest

from generator.blueprint.settings import pattern_names
from question_bank.authoring import bank
from question_bank.records.store import Store
from tests.generator.support import pages, run
from tests.stepmark.desk.support import send, teacher, upload, words

PAPER = {
    "title": 'A "first" test',
    "part": ["Part A"],
    "marks": ["1/2"],
    "answer": [""],
    "ceiling": [""],
    "types": ["newton-one-step"],
}
ONE_AND_TWO = [["S1", "Sample One"], ["S2", "Sample Two"]]


def proposed(page):
    paper = page.text.partition('<template id="new-part">')[0]
    return re.findall(r'data-type="([^"]+)"', paper)


def test_an_empty_folder_offers_every_pattern(tmp_path):
    desk = teacher(tmp_path)
    assert "Set an exam" in words(desk.get("/"))
    assert all(f'value="{name}"' in desk.get("/set").text for name in pattern_names())


def test_a_pattern_is_filled_from_the_chapters_ticked(desk):
    types = proposed(desk.get("/set/paper?pattern=class-test&chapter=10&chapter=11"))
    assert len(types) == 10 and {bank.find(id_).chapter for id_ in types} == {10, 11}
    refusal = desk.get("/set/paper?pattern=calicut-80&chapter=15")
    assert "Tick more chapters" in refusal.text and 'value="15" checked' in refusal.text


def test_a_type_has_a_preview_and_a_paper_its_size(desk):
    assert "<math" in desk.get("/set/preview?type=newton-polynomial").json["html"]
    two = {"marks": "3", "answer": "1", "types": "newton-polynomial secant-algebraic"}
    assert send(desk, "/set/size", **PAPER | two)["text"].startswith("2 questions, out of 3.")


@pytest.mark.parametrize(
    "pasted",
    [
        "S1\tSample One\nS2\tSample Two\n\n",
        "S1, Sample One\r\nS2, Sample Two, two@example.org",
        "S1 Sample One\nS2   Sample Two",
        "Sl. No\tName\tReg. No\n1\tSample One\tS1\n2\tSample Two\tS2",
    ],
)
def test_a_class_list_is_read_with_or_without_headings(desk, pasted):
    assert send(desk, "/class-list", pasted=pasted) == {"count": "2 students", "rows": ONE_AND_TWO}


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({}, "Who sits the exam?"),
        ({"pasted": "S1", "copies": "2"}, "just one of these ways"),
        ({"pasted": "1\tS1\tSample One"}, "which is the register number?"),
        (
            {"pasted": "S1\nS2\ns1"},
            "The class list: duplicate student id in line 1 (S1) and line 3",
        ),
        ({"copies": "0"}, "Ask for 1 to"),
        ({"copies": "1", "types": ""}, "Part A has no questions"),
        ({"copies": "1", "marks": "1\ninclude = 'x.py'"}, "Part A, marks: must be a number"),
        ({"copies": "1", "answer": "2"}, "has only 1"),
    ],
)
def test_a_fault_is_told_before_anything_is_built(tmp_path, fields, fault):
    assert fault in send(teacher(tmp_path), "/set/paper", **PAPER | fields)["error"]
    assert not list(tmp_path.iterdir())


def test_the_desk_writes_an_ordinary_blueprint_and_exam(tmp_path):
    desk, exam = teacher(tmp_path), tmp_path / "a-first-test"
    roster = upload("my class.csv", "Reg. No,Name\nS1,Sample One\n")
    address = send(desk, "/set/paper", **PAPER, roster=roster)["go"]
    assert "1 paper of 1 question, out of 0.5" in words(desk.get(address))
    assert "Sample One" in pages(io.BytesIO(desk.get(f"{address}files/print.pdf").data))[0]
    blueprint = tomllib.loads((exam / "exam.toml").read_text(encoding="utf-8"))
    assert blueprint["title"] == PAPER["title"]
    again = ("--students", exam / "class.csv", "--out", tmp_path / "again", "--no-pdf")
    assert run("build", exam / "exam.toml", *again).exit_code == 0

    assert "already" in send(desk, f"{address}late-entrants", pasted="s1")["error"]
    assert send(desk, f"{address}late-entrants", pasted="S1\nS2 Sample Two")["go"]
    packed = zipfile.ZipFile(io.BytesIO(desk.get(f"{address}answer-pages.zip").data))
    assert packed.namelist() == ["S1.html", "S2.html"]
    copy = desk.get("/set/paper?like=a-first-test")
    assert proposed(copy) == ["newton-one-step"] and "S2 Sample Two" in words(copy)


def test_an_uploaded_blueprint_never_replaces_an_exam(desk, exam):
    source = "title='Exam'\n[[section]]\nmarks=1\n[[section.question]]\ntext='Two?'\nanswer=2"
    answer = send(desk, "/set/file", blueprint=upload("mine.toml", source), copies="1")
    assert answer["go"] == "/exams/exam-2/" and answer["done"] == answer["total"] == 1
    with Store.open(exam) as old, Store.open(exam.with_name("exam-2")) as new:
        assert (old.exam().title, new.keys("S001")[0].boxes[0].answer) == ("Sample exam", "2")
    assert "without your own questions" in words(desk.get("/set/paper?like=exam-2"))


def test_a_damaged_exam_does_not_hide_the_others(desk, exam):
    (exam.parent / "old" / "exam").mkdir(parents=True)
    (exam.parent / "old" / "exam" / "exam.sqlite").write_bytes(b"not a store" * 20)
    assert all(text in words(desk.get("/")) for text in ("is damaged", "Sample exam"))
