"""The command as a whole, the demonstration, and the names that programs rely on."""

import json
import os
import subprocess
import sys

import pytest

import stepmark
from question_bank.records.exam import Student
from stepmark.cli import SUMMARIES
from stepmark.commands import demo
from tests.generator.support import blueprint, pages, rows, run


def python(*words, **variables):
    command, environment = [sys.executable, *words], os.environ | variables
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", env=environment, check=True
    )


def test_help_imports_nothing_heavy():
    result = python("-X", "importtime", "-m", "stepmark", "--help")
    assert all(name in result.stdout for name in SUMMARIES)
    imported = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"sympy", "numpy", "matplotlib", "pydantic", "typst", "jinja2", "lark"}


@pytest.fixture
def teachers_folder(tmp_path, monkeypatch, request):
    """The current folder, with files that are named like stepmark's own packages."""
    monkeypatch.setenv("PYTHONPATH", str(request.config.rootpath))
    monkeypatch.chdir(tmp_path)
    for name in ("generator", "templates", "graders"):
        (tmp_path / f"{name}.py").write_text(f"raise SystemExit('{name} ran')", encoding="utf-8")
    return tmp_path


def test_the_command_and_its_workers_run_no_file_of_the_teachers(teachers_folder):
    for name in ("question_bank", "random", "struct"):
        (teachers_folder / f"{name}.py").write_text("raise SystemExit(1)", encoding="utf-8")
    source = blueprint(teachers_folder)
    settings = ["--copies", "16", "--jobs", "2", "--no-pdf", "--out", "exam"]
    python("-m", "stepmark", "build", source, *settings)
    assert len(rows(teachers_folder / "exam" / "answers.csv")) == 17


def test_a_script_is_told_which_file_hides_a_part_that_it_needs(teachers_folder):
    with pytest.raises(subprocess.CalledProcessError) as failure:
        python("-c", "import stepmark; print(stepmark.solve.__name__); stepmark.build")
    assert failure.value.stdout == "solve\n"
    assert "templates.py hides the part of stepmark" in failure.value.stderr


def test_every_command_has_help_and_the_version_is_told():
    assert all("Usage:" in run(name, "--help").stdout for name in SUMMARIES)
    assert stepmark.__version__ in run("--version").stdout


def test_the_shell_completes_commands():
    typed = {"_STEPMARK_COMPLETE": "bash_complete", "COMP_WORDS": "stepmark gr", "COMP_CWORD": "1"}
    start = "from stepmark.cli import main; main(prog_name='stepmark')"
    assert python("-c", start, **typed).stdout.split() == ["plain,grade"]


def test_every_public_name_is_there_and_no_other():
    assert all(callable(getattr(stepmark, name)) for name in stepmark.__all__)
    assert not hasattr(stepmark, "Template")


def test_the_bank_can_be_browsed():
    listed = json.loads(run("bank", "list", "--json", "--chapter", 3).stdout)
    newton = next(entry for entry in listed if entry["id"] == "newton-polynomial")
    assert (newton["chapter"], newton["kind"], newton["methods"]) == (3, "problem", ["newton"])
    assert "accepted from" in run("bank", "show", "newton-polynomial", "--seed", 1).stdout
    assert "Did you mean 'newton-polynomial'" in run("bank", "show", "newton-polinomial").stderr


def test_the_demo_marks_a_class_that_it_says_is_simulated(tmp_path, monkeypatch):
    monkeypatch.setattr(demo, "CLASS", [Student(f"S{n}") for n in range(4)])
    folder = tmp_path / "demo"
    said = run("demo", folder).stdout
    assert "simulated" in said and said.endswith(f"stepmark serve {folder}\n")
    opened = [line.split()[0] for line in said.split("Open these:")[1].splitlines()[1:-1]]
    assert len(opened) == 7
    assert "Part A" in pages(opened[1])[0]
    assert len(rows(folder / "marks.csv")) == 5
    graded = stepmark.grade(folder, feedback="none", report=False)
    assert len({result.total for result in graded.students}) > 1


def test_the_demo_can_be_run_again_and_keeps_a_folder_that_was_worked_in(tmp_path, monkeypatch):
    monkeypatch.setattr(demo, "CLASS", [Student("S1")])
    folder = tmp_path / "demo"
    assert run("demo", folder).stdout == run("demo", folder).stdout
    assert list(tmp_path.iterdir()) == [folder]
    (folder / "notes.txt").write_text("mine", encoding="utf-8")
    os.utime(folder / "notes.txt", (1e9, 1e9))  # as if it had been moved here
    (folder / demo.NOTICE).touch()  # so that it is not the newest by any of its times
    assert run("demo", folder).exit_code == 0
    assert (tmp_path / "demo-old" / "notes.txt").exists()
