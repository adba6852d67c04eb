"""Asking and telling in a terminal, for every kind of drill."""

import io
import sys
from time import monotonic

import click

from generator.printing.typing_guide import GUIDE
from question_bank.authoring.template import Template
from question_bank.records.content import Paragraph
from question_bank.records.course import CHAPTERS
from question_bank.wording import plain
from stepmark.drill.steps import Judgement, Step
from stepmark.terminal import printed, styled

_VERDICTS = {
    "correct": ("Correct.", "green"),
    "imprecise": ("Nearly.", "yellow"),
    "wrong": ("Wrong.", "red"),
    "blank": ("Skipped.", "yellow"),
}


class Stop(Exception):
    """The student has quit, or the time is up."""


def forgive_stray_bytes() -> None:
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")


def deadline_in(minutes: float) -> float:
    return monotonic() + 60 * minutes


def read_line(prompt: str = "Answer", deadline: float | None = None) -> str:
    if deadline is not None:
        minutes, seconds = divmod(max(0, round(deadline - monotonic())), 60)
        prompt += f" ({minutes}:{seconds:02} left)"
    click.echo(f"{prompt}: ", nl=False)
    line = sys.stdin.readline()
    if not line or not sys.stdin.isatty():
        click.echo(plain.escape(line).strip())
    typed = line.strip().lstrip("\ufeff")
    if not line or typed.lower() in ("q", "quit", "exit"):
        raise Stop
    if deadline is not None and monotonic() > deadline:
        click.echo("Time is up, so that answer does not count.")
        raise Stop
    return typed


def heading(words: str, topic: Template) -> str:
    chapter = f"  ({topic.chapter}. {CHAPTERS[topic.chapter]})" if topic.chapter else ""
    return f"\n{styled(words)}{chapter}\n"


def verdict(judged: Judgement) -> str:
    return styled(*_VERDICTS[judged.verdict])


def why_unread(step: Step, judged: Judgement) -> str:
    return (
        f"That cannot be read: {judged.note.rstrip('.')}." if judged.note else GUIDE[step.box.kind]
    )


def worded(wording: str) -> str:
    return printed((Paragraph(wording),))


def wrapped(text: str) -> str:
    return worded(text.replace("$", "\\$"))
