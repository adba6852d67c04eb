"""Short questions in a terminal: a round with feedback after each answer, or a timed mock."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from fractions import Fraction
from random import Random
from typing import NamedTuple

import click

from generator.blueprint.choosing import Chooser
from generator.drawing import draw
from graders.marking.mark import mark_question
from question_bank.authoring.template import Template
from question_bank.records.question import Question
from question_bank.wording import plain
from stepmark.drill import console
from stepmark.drill.history import Attempt, History
from stepmark.drill.schedule import Schedule
from stepmark.drill.steps import Judgement, judge, only_step
from stepmark.terminal import posed, printed, styled

HOW = "Type your answer and press Enter. Type s to skip a question, or q to stop."


class _Answered(NamedTuple):
    question: Question
    typed: str = ""  # empty if it was skipped
    judged: Judgement = Judgement("blank")


def practise(topics: Sequence[Template], count: int, history: History, rng: Random) -> None:
    schedule = Schedule(history.attempts)
    asked: list[str] = []
    verdicts: list[str] = []
    click.echo(HOW)
    with suppress(console.Stop, KeyboardInterrupt):
        for number in range(1, count + 1):
            topic = schedule.next_topic(topics, asked, datetime.now(UTC), rng)
            asked.append(topic.id)
            click.echo(console.heading(f"Question {number} of {count}", topic))
            answered = _ask(draw(topic, rng), history)
            if answered.typed:
                verdicts.append(answered.judged.verdict)
                schedule.record(history.attempts[-1])
            click.echo(_feedback(answered))
    tally = f"{verdicts.count('correct')} right out of {len(verdicts)} answered."
    click.echo(f"\n{tally if verdicts else 'Nothing answered.'}")
    click.echo("`stepmark drill --stats` shows your progress.")


def sit_mock(
    topics: Sequence[Template], count: int, minutes: float, history: History, rng: Random
) -> None:
    objective = [topic for topic in topics if topic.kind == "objective"]
    paper = Chooser(str(rng.random())).choose(objective, count, None, Fraction(1))
    click.echo(f"Mock Part A: {len(paper)} questions in {minutes:g} minutes, marked at the end.")
    click.echo(f"{HOW}\nThose that you skip come round again.")
    deadline = console.deadline_in(minutes)
    script: dict[int, _Answered] = {}

    def go_through(numbers: Sequence[int]) -> list[int]:
        """Returns those that were skipped."""
        for number in numbers:
            topic = paper[number - 1]
            if number not in script:
                script[number] = _Answered(draw(topic, rng))
            click.echo(console.heading(f"Question {number} of {len(paper)}", topic))
            script[number] = _ask(script[number].question, history, deadline)
        return [number for number in numbers if not script[number].typed]

    with suppress(console.Stop, KeyboardInterrupt):
        skipped, before = go_through(range(1, len(paper) + 1)), None
        while skipped and skipped != before:
            click.echo(f"\nBack to the {len(skipped)} that you skipped. Type q to hand in now.")
            skipped, before = go_through(skipped), skipped
    for number, answered in script.items():
        click.echo(f"\n{styled(f'Question {number}')}\n\n{posed(answered.question)}\n")
        if answered.typed:
            click.echo(f"You answered: {plain.escape(answered.typed)}")
        click.echo(_feedback(answered))
    score = sum(mark_question(a.question.key, [a.typed])[0].share for a in script.values())
    click.echo(styled(f"\nYour score: {float(score):g} out of {len(paper)}."))


def _ask(question: Question, history: History, deadline: float | None = None) -> _Answered:
    """Asks until the answer can be read, and saves it."""
    step = only_step(question)
    click.echo(f"{posed(question)}\n")
    while True:
        typed = console.read_line(deadline=deadline)
        if typed.lower() in ("s", "skip"):
            return _Answered(question)
        judged = judge(step, typed)
        if judged.verdict not in ("blank", "unreadable"):
            history.add(Attempt(datetime.now(UTC), question.key.template, judged.verdict))
            return _Answered(question, typed, judged)
        cause = console.why_unread(step, judged)
        click.echo(console.wrapped(f"{cause} Try again, or type s to skip or q to stop."))


def _feedback(answered: _Answered) -> str:
    question, _, judged = answered
    lines = [console.verdict(judged)]
    if judged.note:
        lines.append(console.wrapped(judged.note))
    if judged.verdict != "correct":
        lines.append(console.worded(f"The answer is {only_step(question).answer}"))
    return "\n\n".join(filter(None, ["\n".join(lines), printed(question.solution)]))
