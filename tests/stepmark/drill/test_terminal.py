import os
import re
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import UTC, datetime
from random import Random

import pytest

from question_bank.authoring.bank import find
from stepmark.drill import console, sitting
from stepmark.drill.history import Attempt, History
from stepmark.drill.topics import topics
from tests.stepmark.drill.support import drill, saved

COMMAND = [sys.executable, "-m", "stepmark", "drill", "--chapter", "3", "--seed", "1"]
RIGHT = "xₙ − f(xₙ)/f′(xₙ)"


@pytest.fixture
def one_topic(monkeypatch):
    monkeypatch.setattr("stepmark.commands.drill.topics", lambda *_: [find("newton-formula")])


def letters(seed="5"):
    """The right option and the one with the sign slip, as the first question shows them."""
    shown = drill("q\n", "--seed", seed).stdout
    return [
        re.search(rf"\((.)\) {re.escape(o)}", shown)[1] for o in (RIGHT, RIGHT.replace("−", "+"))
    ]


def test_a_wrong_option_gets_its_mistake_the_answer_and_the_solution(one_topic, home):
    right, slip = letters()
    shown = drill(f"{slip}\n", "--seed", "5", "--count", "1").stdout
    assert "Wrong." in shown
    assert "You added f(x)/f′(x)" in shown
    assert f"The answer is ({right}) {RIGHT}" in shown
    assert "The tangent at" in shown
    assert saved(home) == ["wrong"]


def test_unreadable_and_skipped_answers_are_not_counted(one_topic, home):
    right, _ = letters()
    shown = drill(f"what?\n\n{right.lower()}\ns\nquit\n", "--seed", "5").stdout
    assert "cannot be read" in shown
    assert "1 right out of 1 answered" in shown
    assert saved(home) == ["correct"]
    assert re.search(r"3\. Newton.* 1/1 +0 .* 100%", drill("", "--stats").stdout)


def test_a_mock_holds_its_feedback_to_the_end(home):
    shown = drill("1\n" * 60 + "a\n" * 60, "--mock", "--count", "4", "--seed", "2").stdout
    asking, marking = re.split(r"\nQuestion 1\n", shown)
    assert not re.search(r"Correct\.|Wrong\.", asking)
    assert len(re.findall(r"Correct\.|Wrong\.|Nearly\.", marking)) == len(saved(home)) == 4
    assert f"Your score: {saved(home).count('correct')} out of 4" in marking


def test_a_mock_returns_to_what_was_skipped_and_its_review_has_what_was_typed(home):
    types = ["--type", "newton-formula", "--type", "euler-formula"]
    shown = drill("s\nb\n(c)\n", "--mock", "--count", "2", *types).stdout
    assert re.findall(r"Question (\d) of 2", shown) == ["1", "2", "1"]
    assert re.findall(r"You answered: (.*)", shown) == ["(c)", "b"]
    assert len(saved(home)) == 2
    assert drill("s\n" * 9, "--mock", "--count", "2", *types).stdout.count("left): s") == 4


def test_stats_name_the_weakest_topics_within_80_columns(home):
    history = History(home / "progress.sqlite")
    answers = {"euler-formula": "wccc", "newton-formula": "c" * 12, "gauss-three": "ww"}
    for name, letters in answers.items():
        for letter in letters:
            history.add(Attempt(datetime.now(UTC), name, "correct" if letter == "c" else "wrong"))
    shown = drill("", "--stats", "--syllabus", "general").stdout
    assert re.findall(r"--type (.*)", shown) == ["gauss-three", "euler-formula"]
    assert re.search(r"0 of 2 +Gauss elimination", shown)
    assert max(map(len, shown.splitlines())) < 80


def test_a_late_answer_does_not_count(one_topic, home, monkeypatch):
    clock = iter([0, 1, 61])
    monkeypatch.setattr(console, "monotonic", lambda: next(clock))
    shown = drill("a\n", "--mock", "--minutes", "1").stdout
    assert "0:59 left" in shown
    assert "Time is up" in shown
    assert saved(home) == []


def test_every_chapter_has_topics():
    assert {topic.chapter for topic in topics()} == set(range(1, 19))
    assert {topic.chapter for topic in topics([4, 9])} == {4, 9}


@pytest.mark.parametrize("junk", [b"not a database" * 100, "cut short", "foreign"])
def test_a_damaged_file_is_set_aside_whole(one_topic, home, junk):
    path = home / "progress.sqlite"
    drill("a\n" * 5)
    if junk == "foreign":
        with closing(sqlite3.connect(path)) as db:
            db.executescript("DROP TABLE answers; CREATE TABLE other (x); PRAGMA user_version = 0")
        junk = path.read_bytes()
    junk = path.read_bytes()[:5000] if junk == "cut short" else junk
    path.write_bytes(junk)
    result = drill("a\n")
    assert "progress-damaged.sqlite" in result.stderr
    assert (home / "progress-damaged.sqlite").read_bytes() == junk
    assert len(saved(home)) == 1


def test_a_newer_file_is_refused_and_left_alone(home):
    History(home / "progress.sqlite")
    with closing(sqlite3.connect(home / "progress.sqlite")) as db:
        db.execute("PRAGMA user_version = 99")
    before = (home / "progress.sqlite").read_bytes()
    result = drill("a\n", "--chapter", "3")
    assert (result.exit_code, "newer stepmark" in result.stderr) == (1, True)
    assert (home / "progress.sqlite").read_bytes() == before


def test_two_drills_at_once_lose_nothing(home):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    both = [subprocess.Popen([*COMMAND, "--count", "12"], **pipes) for _ in range(2)]
    for process in both:
        process.stdin.write("a\n1\n" * 12)
        process.stdin.flush()
    assert all("out of 12 answered" in process.communicate()[0] for process in both)
    assert len(saved(home)) == 24


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("ending", "no_colour"), [("sendintr", ""), ("sendeof", "1")])
def test_in_a_real_terminal_an_interrupt_loses_nothing(home, ending, no_colour):
    import pexpect

    environment = {**os.environ, "NO_COLOR": no_colour}
    child = pexpect.spawn(
        COMMAND[0],
        COMMAND[1:],
        env=environment,
        encoding="utf-8",
        timeout=60,
        # Tests that run in the background would pass on their deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    child.expect("Answer: ")
    assert ("\x1b[" in child.before) != bool(no_colour)
    child.sendline("a" if "(A)" in child.before else "1")
    child.expect(r"Correct\.|Wrong\.")
    child.expect("Answer: ")
    getattr(child, ending)()
    # Python sleeps through a Ctrl-C that comes between its prompt and its read.
    if child.expect(["out of 1 answered", pexpect.TIMEOUT], timeout=10):
        getattr(child, ending)()
        child.expect("out of 1 answered")
    child.expect(pexpect.EOF)
    child.close()
    assert child.exitstatus == 0
    assert len(saved(home)) == 1


def test_no_topic_shows_raw_latex(home, monkeypatch, capsys):
    monkeypatch.setattr(console, "read_line", lambda **_: "s")
    for topic in topics():
        sitting.practise([topic], 2, History(home / "progress.sqlite"), Random(0))
        shown = capsys.readouterr().out
        assert "The answer is" in shown
        assert not re.search(r"\\|\$|[_^]\{", shown), shown
