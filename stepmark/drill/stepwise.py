"""Whole problems in a terminal, one box at a time, with another try and hints at each."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from random import Random

import click

from generator.drawing import draw
from graders.marking.readback import read_back
from question_bank.authoring.template import Template
from question_bank.maths.formulas import listed
from question_bank.records.question import LETTERS, Question
from question_bank.wording import plain
from stepmark.drill import console
from stepmark.drill.history import Attempt, History
from stepmark.drill.schedule import Schedule
from stepmark.drill.steps import Outcome, Step, judge, steps_of, worst
from stepmark.terminal import printed, styled

HOW = "Type each answer and press Enter. Type h for a hint, s to be shown the step, or\nq to stop."
_HINT, _SHOW = ("h", "hint", "?"), ("s", "show", "skip")
_ANY_ORDER = {
    "eigenvalues": "in any order",
    "eigenvector": "any non-zero multiple",
    "eigenspace": "a vector in each row",
}


def practise(problems: Sequence[Template], count: int, history: History, rng: Random) -> None:
    schedule = Schedule(history.attempts)
    asked: list[str] = []
    click.echo(HOW)
    with suppress(console.Stop, KeyboardInterrupt):
        for number in range(1, count + 1):
            topic = schedule.next_topic(problems, asked, datetime.now(UTC), rng)
            asked.append(topic.id)
            click.echo(console.heading(f"Problem {number} of {count}", topic))
            _work(draw(topic, rng), history)
            schedule.record(history.attempts[-1])
    click.echo("\n`stepmark drill --stats` shows your progress.")


def _work(question: Question, history: History) -> None:
    steps = steps_of(question)
    slips: list[list[Outcome]] = []  # for each step; taking help counts as a wrong answer
    finished = False
    click.echo(printed(question.text))
    try:
        for number, step in enumerate(steps, 1):
            told = "; ".join(filter(None, (step.cells.accuracy, _ANY_ORDER.get(step.box.kind))))
            unit = f" in {step.box.unit}" * (step.box.unit not in step.box.label)
            click.echo(f"\n{styled(f'Step {number} of {len(steps)}')}")
            click.echo(console.worded(step.box.label + unit + f" ({told})" * bool(told)))
            for letter, option in zip(LETTERS, step.box.options, strict=False):
                click.echo(console.worded(f"({letter}) {option}"))
            slips.append([])
            _take(step, slips[-1])
        finished = True
    finally:
        # One that is left half done is not known, but only a slip shows that it is not.
        if finished or any(slips):
            outcome = worst([slip for each in slips for slip in each])
            history.add(Attempt(datetime.now(UTC), question.key.template, outcome))
    click.echo(f"\n{styled('The whole solution')}\n\n{printed(question.solution)}\n")
    click.echo(styled(f"{slips.count([])} of {len(steps)} steps right first time, without help."))
    if any(slips):
        click.echo("This type will come back with fresh numbers.")


def _take(step: Step, slips: list[Outcome]) -> None:
    """Asks until the step is right or has been shown. Entries that are right are kept."""
    hints = [hint for hint in (step.help.formula, step.help.figures) if hint]
    cells = step.cells.cells
    texts = [""] * len(cells)
    while True:
        place = texts.index("")
        typed = console.read_line(_prompt(step, place))
        if typed.lower() in _SHOW:
            slips.append("wrong")
            click.echo(f"\n{printed(step.help.working)}\n")
            click.echo(console.worded(f"Go on from {step.answer}"))
            return
        if typed.lower() in _HINT:
            slips += ["wrong"] * bool(hints)
            hint = (
                printed(hints.pop(0)) if hints else "There are no more hints. Type s to be shown."
            )
            click.echo(f"\n{hint}\n")
            continue
        judged = judge(step, typed)  # a list may be given whole, on one line
        if step.cells.has_entries and not (len(cells) > 1 and judged.right):
            if not (reading := read_back(step.box, typed)).readable or not reading.wording:
                click.echo(console.worded(reading.wording or "Type a number, h, s or q."))
                continue
            texts[place] = typed
            if "" in texts:
                continue
            judged = judge(step, step.cells.answer(texts))
        if judged.verdict == "correct":
            click.echo(console.verdict(judged))
            return
        if judged.verdict == "blank" or judged.verdict == "unreadable":
            click.echo(console.wrapped(console.why_unread(step, judged)))
            texts = [""] * len(cells)
            continue
        slips.append(judged.verdict)
        right = judged.right if len(judged.right) == len(cells) else [False] * len(cells)
        texts = [
            text if ok and not all(right) else "" for text, ok in zip(texts, right, strict=True)
        ]
        astray = [_prompt(step, n) for n, ok in enumerate(right) if not ok]
        again = f"Look again at {listed(astray)}." if any(right) and astray else "Try again."
        click.echo(console.verdict(judged))
        click.echo(console.wrapped(f"{judged.note} {again}".strip()))


def _prompt(step: Step, place: int) -> str:
    cells, cell = step.cells, step.cells.cells[place]
    if cells.named:
        return plain.wording(f"${cell.label}$")
    if not cells.has_entries:
        return "Answer"
    return f"row {cell.row}, " * (cells.rows > 1) + f"entry {cell.column}"
