"""The page against the terminal, and the terminal against the marker."""

import json
import re
from collections import defaultdict
from datetime import UTC, datetime
from random import Random

import pytest
from msgspec.structs import replace

from generator.drawing import draw
from graders.marking.mark import mark_question
from question_bank.authoring.answer_cells import entry_answers
from question_bank.authoring.template import Template
from question_bank.maths.typed import read_number
from stepmark.drill.history import Attempt
from stepmark.drill.phone import step_key
from stepmark.drill.schedule import Schedule
from stepmark.drill.steps import judge, only_step
from stepmark.drill.topics import topics
from tests.stepmark.drill.support import every_problem


def formulas(text):
    def decimals(places):
        def divided(term):
            return f"{int(term[1] or 1) / int(term[3]):.{places}f}{term[2]}"

        return re.sub(r"(?:(\d+)\*)?([a-z](?:\^\d)?)/(\d+)", divided, text)

    yield from (text.replace("*", ""), f"y = {text}", text.replace("^2", "²").upper())
    yield from (f"2({text})/2", f"(x - x + 1)({text})", f"{text} + 1", f"-({text})", f"{text} + q")
    yield from (f"{text} + 0.00001", f"{text} +", f"({text}", text.replace("x", "λ"), "0")
    yield from map(decimals, (2, 4, 7))
    yield re.sub(r"([a-z](?:\^\d)?)/(\d+)", r"1/\2\1", text)


def numbers(box, texts):
    values = [read_number(text).value for text in texts]
    places = box.decimals or 0
    for shown in range(max(0, places - 3), places + 3):
        yield [f"{value:.{shown}f}" for value in values]
    for units in (-3, -1, 1, 2):
        yield [*texts[:-1], f"{values[-1] + units / 10**places:.{places}f}"]
    for factor in (-1, 1000, 0, 1 / 3):
        yield [f"{value * factor:.4f}".replace("-", "−") for value in values]
    yield [f"{round(value * 12)}/12" for value in values]
    yield [f"{value:.4e}" for value in values]
    yield texts[::-1]
    yield texts[: len(texts) // 2] * 2 if len(texts) % 2 == 0 else texts
    yield from ([last, *texts[1:]] for last in (f"{texts[0]} + 0", "1/0", "1.2.3", "abc"))


def answers(box):
    """The text of each cell, for answers that are right, nearly right, mistaken and unreadable."""
    for text in (box.answer, *(trap.answer for trap in box.traps)):
        yield entry_answers(replace(box, answer=text))
    if box.kind == "expression":
        yield from ([text] for text in formulas(box.answer))
    elif box.kind == "binary":
        yield from ([text] for text in (f"0{box.answer}0", f"{box.answer}1", "102"))
    elif box.kind == "choice":
        yield from ([letter] for letter in "AB")
    else:
        yield from numbers(box, entry_answers(box))


@pytest.fixture(scope="module")
def cases():
    short = [draw(topic, Random(3)) for topic in topics(syllabus="general")[::3]]
    asked = [*every_problem(), *((question, [only_step(question)]) for question in short)]
    return [
        (question.key, step, texts, judge(step, step.cells.answer(texts)))
        for question, steps in asked
        for step in steps
        for texts in answers(step.box)
    ]


def test_the_page_gives_the_terminals_verdict_and_note_for_every_kind_of_answer(phone, cases):
    steps = {id(step): step_key(step) for _, step, _, _ in cases}
    sent = json.dumps([steps, [(id(step), texts) for _, step, texts, _ in cases]])
    script = """sent => { const [keys, cases] = JSON.parse(sent);
        return JSON.stringify(cases.map(([id, texts]) => Marking.judge(keys[id], texts))) }"""
    found, seen, differences = json.loads(phone().evaluate(script, sent)), defaultdict(set), []
    for (key, step, texts, ours), theirs in zip(cases, found, strict=True):
        seen[step.box.kind].add(ours.verdict)
        note = theirs["note"] if ours.verdict == "unreadable" else ours.note
        if theirs != {"verdict": ours.verdict, "note": note, "right": list(ours.right)}:
            differences.append((key.template, step.box.answer, texts, ours, theirs))
    assert differences == []
    assert len(seen) >= 9
    assert all(verdicts >= {"correct", "wrong"} for verdicts in seen.values())
    assert seen["number"] == seen["vector"] == {"correct", "imprecise", "wrong", "unreadable"}


def test_a_step_is_correct_just_when_the_marker_says_so(cases):
    for key, step, texts, ours in cases[::5]:
        (mark,) = mark_question(
            replace(key, boxes=(step.box,), method=""), [step.cells.answer(texts)]
        )
        assert (ours.verdict == "correct") == (mark.verdict == "correct"), (key.template, texts)
        assert mark.verdict != "imprecise" or ours.verdict == "imprecise", (key.template, texts)


def test_the_page_schedules_as_the_fsrs_library_does(phone):
    rng, page, gaps = Random(1), phone(), (30, 4000, 90_000, 400_000, 3_000_000)
    every = [Template(name, "objective", 1, name, "short", print) for name in "abcdef"]
    script = """([answers, asked, now]) => [
        Schedule.nextTopic(Object.keys(answers), answers, asked, now),
        Object.values(answers).map(Schedule.card)
            .map((card) => [card.due, Schedule.isDue(card, now), Schedule.mastery(card, now)]),
    ]"""
    for _ in range(40):
        seconds, attempts, answers = 1_900_000_000, [], {topic.id: [] for topic in every}
        for topic in every + rng.choices(every, k=30):
            seconds += rng.choice(gaps[: rng.randint(1, 5)])
            verdict = rng.choice(["correct", "correct", "correct", "imprecise", "wrong"])
            attempts.append(Attempt(datetime.fromtimestamp(seconds, UTC), topic.id, verdict))
            answers[topic.id].append([seconds * 1000, verdict])
        seconds += rng.choice(gaps)
        schedule, now = Schedule(attempts), datetime.fromtimestamp(seconds, UTC)
        asked = rng.choices("abcdef", k=rng.randrange(9))
        chosen, cards = page.evaluate(script, [answers, asked, seconds * 1000])
        assert chosen == schedule.next_topic(every, asked, now, rng).id
        for topic, (due, is_due, mastery) in zip(every, cards, strict=True):
            assert due == schedule._cards[topic.id].due.timestamp() * 1000
            assert is_due == schedule.is_due(topic, now)
            assert mastery == pytest.approx(schedule.mastery(topic, now), abs=1e-9)
