"""The drill in a terminal: a round with feedback after each answer, or a timed mock."""

import io
import sys
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from fractions import Fraction
from random import Random
from time import monotonic
from typing import NamedTuple

import click

from generator.blueprint.choosing import Chooser
from generator.drawing import draw
from generator.printing.typing_guide import GUIDE
from graders.marking.mark import mark_question
from graders.marking.verdict import Mark
from question_bank.authoring.template import Template
from question_bank.records.content import Paragraph
from question_bank.records.course import CHAPTERS
from question_bank.records.question import LETTERS, Question
from question_bank.wording import plain
from stepmark.drill.history import Attempt, History
from stepmark.drill.schedule import Schedule
from stepmark.terminal import posed, printed, styled

HOW = "Type your answer and press Enter. Type s to skip a question, or q to stop."
_VERDICTS = {
    "correct": ("Correct.", "green"),
    "imprecise": ("Nearly.", "yellow"),
    "wrong": ("Wrong.", "red"),
    "blank": ("Skipped.", "yellow"),
}
_SKIPPED = Mark("blank")


class _Stop(Exception):
    """The student has quit, or the time is up."""


class _Answered(NamedTuple):
    question: Question
    mark: Mark


def practise(topics: Sequence[Template], count: int, history: History, rng: Random) -> None:
    schedule = Schedule(history.attempts)
    asked: list[str] = []
    marks: list[Mark] = []
    click.echo(HOW)
    with suppress(_Stop, KeyboardInterrupt):
        for number in range(1, count + 1):
            topic = schedule.next_topic(topics, asked, datetime.now(UTC), rng)
            asked.append(topic.id)
            answered = _ask(topic, f"Question {number} of {count}", history, rng)
            if answered.mark is not _SKIPPED:
                marks.append(answered.mark)
                schedule.record(history.attempts[-1])
            click.echo(_feedback(answered))
    right = sum(mark.verdict == "correct" for mark in marks)
    tally = f"{right} right out of {len(marks)} answered." if marks else "Nothing answered."
    click.echo(f"\n{tally} `stepmark drill --stats` shows your progress.")


def sit_mock(
    topics: Sequence[Template], count: int, minutes: float, history: History, rng: Random
) -> None:
    objective = [topic for topic in topics if topic.kind == "objective"]
    paper = Chooser(str(rng.random())).choose(objective, count, None, Fraction(1))
    click.echo(f"Mock Part A: {len(paper)} questions in {minutes:g} minutes, marked at the end.")
    click.echo(HOW)
    deadline = monotonic() + 60 * minutes
    script: list[_Answered] = []
    with suppress(_Stop, KeyboardInterrupt):
        for number, topic in enumerate(paper, 1):
            script.append(_ask(topic, f"Question {number} of {len(paper)}", history, rng, deadline))
    for number, answered in enumerate(script, 1):
        click.echo(f"\n{styled(f'Question {number}')}\n\n{posed(answered.question)}\n")
        click.echo(_feedback(answered))
    score = sum(answered.mark.share for answered in script)
    click.echo(styled(f"\nYour score: {float(score):g} out of {len(paper)}."))


def _ask(
    topic: Template, heading: str, history: History, rng: Random, deadline: float | None = None
) -> _Answered:
    """Asks until the answer can be read, and saves it."""
    question = draw(topic, rng)
    box = question.key.boxes[0]
    chapter = f"{topic.chapter}. {CHAPTERS[topic.chapter]}" if topic.chapter else ""
    click.echo(f"\n{styled(heading)}  ({chapter})\n\n{posed(question)}\n")
    while True:
        typed = _read_line(deadline)
        if typed.lower() in ("s", "skip"):
            return _Answered(question, _SKIPPED)
        (mark,) = mark_question(question.key, [typed])
        if mark.verdict not in ("blank", "unreadable"):
            history.add(Attempt(datetime.now(UTC), topic.id, mark.verdict))
            return _Answered(question, mark)
        cause = f"That cannot be read: {mark.note.rstrip('.')}." if mark.note else GUIDE[box.kind]
        click.echo(_wrapped(f"{cause} Try again, or type s to skip or q to stop."))


def _read_line(deadline: float | None) -> str:
    prompt = "Answer: "
    if deadline is not None:
        minutes, seconds = divmod(max(0, round(deadline - monotonic())), 60)
        prompt = f"Answer ({minutes}:{seconds:02} left): "
    click.echo(prompt, nl=False)
    line = sys.stdin.readline()
    if not line or not sys.stdin.isatty():
        click.echo(plain.escape(line).strip())
    typed = line.strip().lstrip("\ufeff")
    if not line or typed.lower() in ("q", "quit", "exit"):
        raise _Stop
    if deadline is not None and monotonic() > deadline:
        click.echo("Time is up, so that answer does not count.")
        raise _Stop
    return typed


def forgive_stray_bytes() -> None:
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")


def _feedback(answered: _Answered) -> str:
    question, mark = answered
    box = question.key.boxes[0]
    word, colour = _VERDICTS[mark.verdict]
    lines = [styled(word, colour) + (f" You chose ({mark.option})." if _missed(mark) else "")]
    if mark.note:
        lines.append(_wrapped(mark.note))
    if mark.verdict != "correct":
        option = f"({box.answer}) {box.options[LETTERS.index(box.answer)]}" if box.options else ""
        lines.append(printed((Paragraph(f"The answer is {option or box.answer}"),)))
    return "\n\n".join(filter(None, ["\n".join(lines), printed(question.solution)]))


def _missed(mark: Mark) -> bool:
    return mark.verdict == "wrong" and bool(mark.option)


def _wrapped(text: str) -> str:
    return printed((Paragraph(text.replace("$", "\\$")),))
