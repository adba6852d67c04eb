import re

import pytest

from generator.blueprint.settings import read_blueprint
from question_bank.records.errors import StepmarkError
from stepmark.building import add_students, build
from tests.generator.support import blueprint, contents, pages, run


def test_the_command_that_init_suggests_works(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    suggested = run("init").stdout.split("Then run: stepmark ")[1].split()
    assert "Built 3 papers of 12 questions, out of 15." in run(*suggested, "--no-pdf").stdout


def test_every_commented_setting_is_a_real_one(tmp_path):
    run("init", tmp_path)
    path = tmp_path / "exam.toml"
    text = re.sub(r"(?m)^# (\w+ = )", r"\1", path.read_text(encoding="utf-8"))
    path.write_text(text, encoding="utf-8")
    assert {"credit", "scale", "include", "date"} < read_blueprint(path).model_fields_set


def test_a_pattern_is_written_out_as_it_is(tmp_path):
    run("init", tmp_path, "--pattern", "calicut-80")
    assert read_blueprint(tmp_path / "exam.toml") == read_blueprint("calicut-80")
    assert "Did you mean 'class-test'" in run("init", tmp_path, "--pattern", "classtest").stderr


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "class.csv").write_bytes(b"mine")
    assert "class.csv is there already" in run("init", tmp_path).stderr
    before = contents(tmp_path)
    assert run("init", tmp_path, "--pattern", "assignment").exit_code == 1
    assert contents(tmp_path) == before and before["class.csv"] == b"mine"


@pytest.fixture
def edit_layout(tmp_path):
    def edit(addition):
        run("init", tmp_path, "--layout")
        path = tmp_path / "layout/paper.typ"
        end = "<% endblock %>"
        text = path.read_text(encoding="utf-8").replace(end, f"{addition}\n{end}")
        path.write_text(text, encoding="utf-8")
        return blueprint(tmp_path, settings="layout = 'layout'")

    return edit


def test_a_teachers_layout_is_used_and_kept_for_late_entrants(tmp_path, edit_layout):
    out = build(edit_layout("Good luck, << student.id >>."), tmp_path / "exam", copies=1).folder
    (tmp_path / "layout/paper.typ").unlink()
    add_students(out, copies=1)
    assert "Good luck, S002." in pages(out / "papers/S002.pdf")[-1]


@pytest.mark.parametrize(
    ("addition", "message"),
    [
        ("<< studnet >>", r"paper.typ, line \d+: 'studnet' is undefined"),
        ("<% fr %>", r"paper.typ, line \d+: .*'fr'"),
        ("#nonsense()", r"nonsense.*Look in your layout"),
    ],
)
def test_a_fault_in_a_layout_is_placed(tmp_path, edit_layout, addition, message):
    with pytest.raises(StepmarkError, match=message):
        build(edit_layout(addition), tmp_path / "exam", copies=1)
