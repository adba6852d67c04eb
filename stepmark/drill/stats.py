"""Mastery by chapter, as a table."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import groupby

from question_bank.authoring.template import Template
from question_bank.records.course import CHAPTERS
from stepmark.drill.history import Attempt
from stepmark.drill.schedule import Schedule

_BAR = 10


def stats(topics: Sequence[Template], attempts: Sequence[Attempt], now: datetime) -> Iterator[str]:
    schedule, width = Schedule(attempts), max(map(len, CHAPTERS.values()))
    yield f"{'chapter':{width + 4}}    right  due  mastery"
    for chapter, group in groupby(topics, lambda topic: topic.chapter or 0):
        own = {topic.id: topic for topic in group}
        verdicts = [attempt.verdict for attempt in attempts if attempt.template in own]
        right = f"{verdicts.count('correct')}/{len(verdicts)}"
        due = sum(schedule.is_due(topic, now) for topic in own.values())
        mastery = sum(schedule.mastery(topic, now) for topic in own.values()) / len(own)
        bar = ("█" * round(_BAR * mastery)).ljust(_BAR, "·")
        yield f"{chapter:2}. {CHAPTERS[chapter]:{width}}{right:>9}{due:5}  {bar}{mastery:5.0%}"
    yield "\nMastery is the share of a chapter's topics that you are likely to get right today."
