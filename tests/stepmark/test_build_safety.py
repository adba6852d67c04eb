"""Nothing that a teacher has is lost to a build, finished or not."""

import errno
import os
from pathlib import Path

import pytest

from generator.printing.paper_files import Press
from question_bank.records.errors import StepmarkError
from question_bank.system import renaming
from stepmark.building import build
from tests.generator.support import blueprint, contents, papers, run


@pytest.fixture
def exam(tmp_path):
    return build(blueprint(tmp_path), tmp_path / "exam", copies=2).folder


def rebuild(exam, *more):
    return run("build", exam.with_suffix(".toml"), "--copies", 3, "--out", exam, *more)


def test_an_exam_is_replaced_only_by_force(exam):
    before = contents(exam)
    refused = rebuild(exam)
    assert refused.exit_code == 1 and "--force" in refused.stderr
    assert contents(exam) == before
    assert rebuild(exam, "--force", "--no-pdf").exit_code == 0
    assert len(papers(exam)) == 3
    assert sorted(path.name for path in exam.parent.iterdir()) == ["exam", "exam.toml"]


@pytest.mark.parametrize("name", ["answers.csv", "marks.csv", "papers/S001.tex", "keys/notes.txt"])
def test_force_keeps_an_exam_that_was_worked_in(exam, name):
    (exam / name).write_bytes(b"the teacher's work")
    later = (exam / "exam.sqlite").stat().st_mtime + 60
    os.utime(exam / name, (later, later))
    before = contents(exam)
    assert "exam-old" in rebuild(exam, "--force", "--no-pdf").stderr
    assert contents(exam.with_name("exam-old")) == before


@pytest.mark.parametrize("command", [["add", "--copies", 1], ["pdf"]])
def test_force_keeps_an_edit_made_before_the_store_last_changed(exam, command):
    (exam / "papers/S001.tex").write_bytes(b"the teacher's work")
    earlier = (exam / "papers/S001.tex").stat().st_mtime - 0.001
    os.utime(exam / "exam.sqlite", (earlier, earlier))
    assert run(command[0], exam, *command[1:]).exit_code == 0
    assert "exam-old" in rebuild(exam, "--force", "--no-pdf").stderr


@pytest.fixture
def lock(monkeypatch):
    """Makes so many renames onto this name fail, as they do on Windows while it is open."""
    monkeypatch.setattr(renaming, "PAUSES", (0, 0, 0))
    refusals, replace = {}, Path.replace

    def locked(source, target):
        if refusals.get(target.name):
            refusals[target.name] -= 1
            raise PermissionError(errno.EACCES, "Access is denied", str(source))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    return refusals


def test_a_brief_lock_is_waited_out(exam, lock):
    lock.update({"exam": 3, "exam-old": 3, "marks.csv": 3})
    assert rebuild(exam, "--force", "--no-pdf").exit_code == 0
    assert run("grade", exam, exam / "answers.csv").exit_code == 0
    assert len(papers(exam)) == 3 and not any(lock.values())


@pytest.mark.parametrize("name", ["print.pdf", "exam.sqlite"])
def test_a_file_that_stays_locked_is_named_and_nobody_is_half_added(exam, lock, name):
    lock[name], before = 99, contents(exam.parent)
    said = run("add", exam, "--copies", 1).stderr
    assert f"{exam / name} cannot be written" in said and "unfinished" not in said
    assert contents(exam.parent) == before


def test_force_does_not_touch_another_kind_of_folder(tmp_path):
    source = blueprint(tmp_path)
    with pytest.raises(StepmarkError, match="not an exam folder"):
        build(source, tmp_path, copies=1, force=True)
    assert list(tmp_path.iterdir()) == [source]


def test_an_empty_folder_may_be_built_in_from_inside(tmp_path, monkeypatch):
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    assert list(papers(build(blueprint(tmp_path), ".", copies=1, pdf=False).folder)) == ["S001"]


@pytest.mark.parametrize(
    ("fault", "message"),
    [(KeyboardInterrupt(), "Aborted"), (OSError(errno.ENOSPC, "No space"), "Free some space")],
)
def test_an_interruption_leaves_the_earlier_exam_whole(exam, monkeypatch, fault, message):
    def fail(*_):
        raise fault

    monkeypatch.setattr(Press, "bind", fail)
    before = contents(exam.parent)
    for result in (rebuild(exam, "--force"), run("add", exam, "--copies", 1)):
        assert result.exit_code != 0 and message in result.stderr
        assert contents(exam.parent) == before


def test_a_killed_worker_leaves_nothing_half_made(tmp_path, monkeypatch):
    monkeypatch.setenv("SAMPLE_PARENT", str(os.getpid()))
    source = blueprint(tmp_path, ["sample-fatal"])
    with pytest.raises(StepmarkError, match="worker process stopped"):
        build(source, tmp_path / "exam", copies=16, jobs=2)
    assert list(tmp_path.iterdir()) == [source]
