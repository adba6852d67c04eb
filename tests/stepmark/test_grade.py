"""`stepmark grade` on exams that `stepmark build` made."""

import json
import shutil
import subprocess
import sys

import pytest
from click.testing import CliRunner

import stepmark.grading
from question_bank.records.exam import Student
from stepmark.cli import main
from tests.graders.sample import WIDE, grade, usual_exam

BLUEPRINT = """
title = "Sample"
[[section]]
title = "Part A"
templates = ["newton-one-step", "newton-formula"]
marks = 0.5
[[section]]
title = "Part B"
templates = ["newton-polynomial", "secant-algebraic", "newton-transcendental"]
marks = 4
answer = 2
"""


def run(*arguments):
    result = CliRunner().invoke(main, [*map(str, arguments)], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    (blueprint := folder / "exam.toml").write_bytes(BLUEPRINT.encode())
    run("build", blueprint, "--copies", 3, "--seed", 1, "--no-pdf", "--out", folder / "exam")
    return folder / "exam"


@pytest.mark.parametrize(
    ("sheet", "total", "verdict"), [("keys/key.csv", 9, "correct"), ("answers.csv", 0, "blank")]
)
def test_our_own_sheets_import_again(built, tmp_path, sheet, total, verdict):
    exam = shutil.copytree(built, tmp_path / "exam")
    students = json.loads(run("grade", exam, exam / sheet, "--json").stdout)["students"]
    assert [(student["total"], student["out_of"]) for student in students] == [(total, 9)] * 3
    assert {box["verdict"] for student in students for box in student["boxes"]} == {verdict}
    assert len(list((exam / "feedback").glob("*.html"))) == 3 and (exam / "report.html").exists()
    assert (exam / "exam.sqlite").read_bytes() == (built / "exam.sqlite").read_bytes()


def test_results_go_to_stdout_and_warnings_to_stderr(tmp_path):
    exam = usual_exam(tmp_path / "exam")
    (answers := tmp_path / "a.csv").write_bytes(WIDE.replace("9.99", "?").encode() + b"\x1bx,A,,,")
    result = run("grade", exam, answers)
    assert "Marked 2 students from a.csv; 2 absent." in result.stdout
    assert "Provisional: 1 total." in result.stdout
    assert "a.csv, row 4" in result.stderr and "\x1b" not in result.stderr
    printed = json.loads(run("grade", exam, "--json").stdout)
    first = {"box": "1", "typed": "B", "verdict": "correct", "marks": 1, "note": ""}
    assert printed["students"][0]["boxes"][0].items() >= first.items()
    place = {"kind": "unreadable", "student": "002", "box": "2", "file": "a.csv", "row": 3}
    assert printed["review"][1].items() >= place.items()


def test_changes_are_printed_and_given_as_json(tmp_path):
    exam = usual_exam(tmp_path / "exam")
    grade(exam, WIDE)
    printed = run("grade", exam, "--give", 2).stdout
    assert "1 total changed since the last run:\n  002: 5 to 6 (question 2 was given)" in printed
    (fix := tmp_path / "fix.csv").write_bytes(b"student,1\n001,absent\n")
    printed = json.loads(run("grade", exam, fix, "--json").stdout)
    reason = "fix.csv row 2 says absent"
    assert printed["changes"] == [{"student": "001", "before": 6, "after": None, "reason": reason}]
    assert set(printed["releases"].values()) == {stepmark.__version__}


def test_warnings_that_are_left_off_are_counted(tmp_path):
    exam = usual_exam(tmp_path / "exam")
    (answers := tmp_path / "a.csv").write_bytes(WIDE.encode() + b"x,A,,,\n" * 20)
    # Twenty unknown students, and the sign of another exam.
    assert "review.csv has 9 more" in run("grade", exam, answers).stderr


def test_workers_give_the_same_marks(tmp_path, monkeypatch):
    exam = usual_exam(tmp_path / "exam", [Student(f"00{n}") for n in range(1, 7)])
    alone = grade(exam, WIDE + "".join(f"{n},A,{n}.25,,\n" for n in range(3, 7)))
    monkeypatch.setattr("graders.marking.whole_class._SCRIPTS_A_TASK", 1)
    monkeypatch.setattr("graders.marking.whole_class._program", lambda: "another")
    assert grade(exam, jobs=2).students == alone.students


def test_a_plain_run_imports_nothing_slow(tmp_path):
    exam = usual_exam(tmp_path / "exam")
    grade(exam, WIDE)
    script = (
        "import sys, stepmark.grading; stepmark.grading.grade(sys.argv[1]); "
        "sys.exit(' '.join({'matplotlib', 'sympy'} & sys.modules.keys()) or None)"
    )
    assert subprocess.run([sys.executable, "-c", script, exam]).returncode == 0
