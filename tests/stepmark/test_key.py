import json

import pytest

from stepmark.building import build
from stepmark.grading import grade
from tests.generator.support import blueprint, rows, run

OWN = """
[[section.question]]
text = "Make two steps of Newton's method for $x^3 - 2x - 5 = 0$ from 2."
method = "newton"
given = { f = "x^3 - 2x - 5", x0 = 2, steps = 2 }
asks = ["x1", "x2"]
[[section.question]]
text = "Pick the even one."
options = [3, 4, 5]
answer = "B"
[[section.question]]
text = "Expand $-(x - 1)$."
kind = "expression"
answer = "-x + 1"
"""


@pytest.fixture
def exam(tmp_path):
    return build(
        blueprint(tmp_path, [], section=OWN), tmp_path / "exam", copies=2, pdf=False
    ).folder


def test_json_has_an_object_for_each_box(exam):
    records = json.loads(run("key", exam, "--json").stdout)
    boxes = [(student, box) for student in ("S001", "S002") for box in ("1a", "1b", "2", "3")]
    assert [(record["student"], record["box"]) for record in records] == boxes
    second, choice, expression = records[1:4]
    assert 2.094 < second.pop("low") <= 2.0946 <= second.pop("high") < 2.095
    assert second.pop("given").keys() == {"f", "x0", "steps"}
    assert second == {
        "student": "S001",
        "box": "1b",
        "template": "own-1-1",
        "kind": "number",
        "marks": 1,
        "answer": "2.0946",
        "method": "newton",
        "asks": "x2",
        "decimals": 4,
        "carry": 4,
    }
    assert choice["options"][choice["answer"]] == "4"
    assert expression.keys() == {"student", "box", "template", "kind", "marks", "answer"}


def test_the_plain_key_has_a_line_for_each_question(exam):
    assert run("key", exam).stdout.startswith("S001\n  1.  (a) 2.1000   (b) 2.0946\n  2.  ")


def test_the_key_sheet_has_no_formula_and_earns_full_marks(exam):
    assert rows(exam / "keys/key.csv")[1][-1] == "(-x + 1)"
    assert [s.total for s in grade(exam, exam / "keys/key.csv", feedback="none").students] == [6, 6]


def test_a_folder_that_is_no_exam_is_named(tmp_path):
    result = run("key", tmp_path, "--json")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "not an exam folder" in result.stderr
