from datetime import UTC, datetime, timedelta
from random import Random

from question_bank.authoring.template import Template
from stepmark.drill.history import Attempt
from stepmark.drill.schedule import Schedule

START = datetime(2030, 1, 1, tzinfo=UTC)
TOPICS = [Template(name, "objective", 1, name, "short", print) for name in "abcdefgh"]


def play(schedule, count, now, missed=""):
    asked, rng = [], Random(0)
    for _ in range(count):
        asked.append(schedule.next_topic(TOPICS, asked, now, rng).id)
        schedule.record(Attempt(now, asked[-1], "wrong" if asked[-1] in missed else "correct"))
    return "".join(asked)


def test_new_topics_all_come_before_a_known_one_returns():
    assert sorted(play(Schedule([]), 8, START)) == list("abcdefgh")


def test_a_missed_topic_returns_after_three_others_but_does_not_take_over():
    first = play(Schedule([]), 1, START)
    asked = play(Schedule([]), 9, START, missed=first)
    assert [n for n, name in enumerate(asked) if name == first] == [0, 4]


def test_a_topic_missed_last_time_comes_first():
    history = [Attempt(START, t.id, "wrong" if t.id == "f" else "correct") for t in TOPICS]
    assert play(Schedule(history), 1, START + timedelta(seconds=5)) == "f"


def test_a_shaky_topic_falls_due_before_a_sure_one_and_mastery_fades():
    shaky, sure = TOPICS[:2]
    history = [Attempt(START, "a", verdict) for verdict in ("wrong", "wrong", "correct")]
    history += [Attempt(START - timedelta(days), "b", "correct") for days in (9, 6, 0)]
    schedule, later = Schedule(history), START + timedelta(days=3)
    assert (schedule.is_due(shaky, later), schedule.is_due(sure, later)) == (True, False)
    assert 1 == schedule.mastery(sure, START) > schedule.mastery(sure, later)
    assert schedule.mastery(sure, later) > schedule.mastery(shaky, later) > 0
