"""Progress by chapter, and the weakest topics, within 80 columns."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from textwrap import shorten

from question_bank.authoring.template import Template
from question_bank.records.course import CHAPTERS
from stepmark.drill.history import Attempt
from stepmark.drill.schedule import Schedule

_BAR, _TITLE, _WEAKEST = 10, 34, 5
_RECENT = 5  # answers, by which a topic is called weak


def stats(
    topics: Sequence[Template],
    problems: Sequence[Template],
    attempts: Sequence[Attempt],
    now: datetime,
) -> Iterator[str]:
    schedule = Schedule(attempts)
    everything = list({topic.id: topic for topic in (*topics, *problems)}.values())
    right: dict[str, list[bool]] = defaultdict(list)
    for attempt in attempts:
        right[attempt.template].append(attempt.verdict == "correct")
    yield f"{'chapter':{_TITLE + 4}}    right  due  {'mastery':{_BAR + 5}}  problems"
    for chapter in sorted({topic.chapter for topic in everything if topic.chapter}):
        own = [topic for topic in everything if topic.chapter == chapter]
        answers = [answer for topic in own for answer in right[topic.id]]
        due = sum(schedule.is_due(topic, now) for topic in own)
        short = [schedule.mastery(topic, now) for topic in own if topic in topics]
        mastery = sum(short) / max(1, len(short))
        known = [right[topic.id][-1:] == [True] for topic in own if topic in problems]
        title = shorten(CHAPTERS[chapter], _TITLE, placeholder="…")
        bar = ("█" * round(_BAR * mastery)).ljust(_BAR, "·")
        yield (
            f"{chapter:2}. {title:{_TITLE}}{f'{sum(answers)}/{len(answers)}':>9}{due:5}  "
            f"{bar}{mastery:5.0%}{f'{sum(known)} of {len(known)}':>10}"
        )
    yield "\nMastery is the share of the short questions that you would get right today."
    yield "Problems are the types that you last worked without a slip or a hint."
    yield from _weakest(everything, {id: answers[-_RECENT:] for id, answers in right.items()})


def _weakest(topics: Sequence[Template], recent: dict[str, list[bool]]) -> Iterator[str]:
    missed = [topic for topic in topics if not all(recent.get(topic.id, ()))]
    missed.sort(key=lambda t: (sum(recent[t.id]) / len(recent[t.id]), -len(recent[t.id])))
    if missed:
        yield "\nYour weakest topics, by your latest answers:"
    for topic in missed[:_WEAKEST]:
        answers = recent[topic.id]
        yield f"  {sum(answers)} of {len(answers)}  {shorten(topic.title, 68, placeholder='…')}"
        yield f"          stepmark drill --type {topic.id}"
