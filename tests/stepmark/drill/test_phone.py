import json
import os
import re
from pathlib import Path
from random import Random

import pytest
from playwright.sync_api import expect

from question_bank.authoring.answer_cells import entry_answers
from question_bank.authoring.bank import find
from stepmark.drill import phone as drill_page
from stepmark.drill.topics import topics
from tests.stepmark.drill.support import MARKUP, NEWTON, every_problem

STORED = Path(__file__).parents[1] / "stored"


def press(page, button):
    """A new screen is drawn a moment later, once its question is unpacked."""
    page.click(f"#{button}")
    page.wait_for_selector("body:not([aria-busy=true])")


def start(page, mode):
    page.click(f"#modes label:has([value={mode}])")
    press(page, "start")


def fill(page, option="4", typed="1.4142"):
    if page.is_visible(".cell"):
        page.fill(".cell", typed)
    else:
        page.locator(".options label").filter(has_text=re.compile(rf"[A-D]\s*{option}$")).click()


def answer(page, **given):
    fill(page, **given)
    press(page, "check")
    said = page.inner_text("#feedback")
    press(page, "next")
    return said


def progress(page):
    kept = json.loads(page.evaluate("localStorage['stepmark-drill']"))
    return {name: [verdict for _, verdict in each] for name, each in kept["topics"].items()}


def storing(text):
    return f"localStorage['stepmark-drill'] ??= {json.dumps(text)}"


@pytest.fixture
def drawn(monkeypatch):
    """Makes the page of the problems that other tests have drawn already."""
    steps = {question.key.template: (question, each) for question, each in every_problem()}
    draw, steps_of = drill_page.draw, drill_page.steps_of
    monkeypatch.setattr(
        drill_page, "draw", lambda t, rng: steps[t.id][0] if t.id in steps else draw(t, rng)
    )
    monkeypatch.setattr(
        drill_page, "steps_of", lambda q: steps.get(q.key.template, (q, None))[1] or steps_of(q)
    )
    return {name: each for name, (_, each) in steps.items()}


def test_a_missed_question_is_asked_again_and_reviewed(phone):
    page = phone()
    press(page, "start")
    said = " ".join(answer(page, option="5") for _ in range(2))
    assert f"Not right. One too many. {MARKUP}" in said
    assert "Count them." in said
    assert page.inner_text("#heading") == "One that you missed"
    answer(page)
    assert page.inner_text(".score") == "2 right out of 3"
    assert re.search(r"You answered\s+\(.\)\s*5", page.inner_text("#review details[open]"))
    assert progress(page) == {"sample-choice": ["wrong", "correct"], "sample-number": ["correct"]}


def test_skip_shows_the_solution_and_is_not_counted(phone):
    page = phone()
    for key in ("Tab", "Tab", "Space", "Enter"):  # the first chapter, by keyboard
        page.keyboard.press(key)
    expect(page.locator("#heading")).to_have_text("Question 1 of 1")
    press(page, "skip")
    assert "Count them." in page.inner_text("#feedback")
    assert page.evaluate("Progress.topics") == {}


def test_a_reload_keeps_the_round_and_back_leads_to_the_menu(phone):
    page = phone(problems=[NEWTON])
    start(page, "steps")
    answer(page, typed="2.36")
    press(page, "hint")
    page.fill(".cell", "2.12")
    page.reload()
    expect(page.locator(".cell")).to_have_value("2.12")
    assert "2.3600" in page.inner_text("#earlier")
    assert page.locator("#hints .notice").count() == 1
    page.go_back()
    expect(page.locator("#summary")).to_contain_text("1 due now")
    press(page, "resume")
    answer(page, typed="2.1272")
    assert page.inner_text(".score") == "1 of 2 steps"
    assert progress(page) == {"sample-newton": ["wrong"]}
    press(page, "again")
    for typed in ("2.36", "2.1272"):
        answer(page, typed=typed)
    assert progress(page) == {"sample-newton": ["wrong", "correct"]}


def test_a_mock_may_be_revisited_and_ends_on_time(phone):
    page = phone()
    page.clock.install()
    start(page, "mock")
    press(page, "next")
    fill(page, typed="1.5")
    page.click("#numbers button >> nth=0")
    fill(page)
    assert page.inner_text("#feedback") == ""
    page.clock.fast_forward("03:01")
    expect(page.locator(".score")).to_have_text("1 right out of 2")
    assert re.search(
        r"You answered\s+1\.5.*That is the first step", page.inner_text("#review"), re.S
    )


def test_every_kind_of_answer_is_worked_through_hints_and_retries(phone, drawn):
    kinds = {}
    for name, steps in sorted(drawn.items(), key=lambda each: len(each[1])):
        for at, step in enumerate(steps):
            kinds.setdefault(step.box.kind, (name, at))
    assert len(kinds) >= 8
    page = phone([], [find(name) for name, _ in kinds.values()])
    for name, at in kinds.values():
        page.select_option("#type", name)
        press(page, "start")
        for _ in range(at):
            press(page, "show")
            press(page, "next")
        box, cells = drawn[name][at].box, page.locator("#cells input")
        right = entry_answers(box)
        wrong, other = ["1110111", *right[1:]], "AB"[box.answer == "A"]
        for texts, verdict in ((wrong, "Not right."), (right, "Correct.")):
            if box.options:
                page.check(f"#cells [value={box.answer if texts is right else other}]")
            for place, text in enumerate(() if box.options else texts):
                cells.nth(place).fill(text)
            press(page, "check")
            expect(page.locator(".verdict")).to_have_text(verdict)
            expect(page.locator(".verdict")).to_be_in_viewport()
            while page.is_visible("#hint"):
                press(page, "hint")
                expect(page.locator("#hints .caption").last).to_be_in_viewport()
        assert page.evaluate("Round.step().hints") > 0
        assert set(progress(page)[name]) == {"wrong"}
        page.go_back()


@pytest.mark.parametrize("format_", ["format-1", "format-2"])
def test_stored_progress_carries_over(phone, format_):
    """Each holds one topic that was got right three times, one once, and one that was missed."""
    text = (STORED / format_ / "phone-progress.json").read_text(encoding="utf-8")
    names = list(json.loads(text)["topics"])
    page = phone([find(name) for name in names], before=storing(text))
    expect(page.locator("#summary")).to_contain_text("You know 2 of 3")
    press(page, "start")
    assert page.evaluate("Round.item().id") == "picard-formula"
    page.check("#cells input >> nth=0")
    press(page, "check")
    kept = progress(page)
    assert kept["newton-formula"] == ["correct"] * 3
    assert kept["euler-formula"] == ["correct"]
    assert (kept["picard-formula"][0], len(kept["picard-formula"])) == ("wrong", 2)


@pytest.mark.parametrize("saved", [json.dumps({"version": 99, "topics": {}}), "{damaged"])
def test_saved_progress_that_it_cannot_use_is_not_overwritten(phone, saved):
    page = phone(before=storing(saved))
    press(page, "start")
    answer(page)
    assert saved in page.evaluate("Object.values(localStorage)")
    assert ("newer drill" in page.inner_text("#warning")) == ("99" in saved)


def test_it_works_where_storage_is_blocked(phone):
    page = phone(before="Object.defineProperty(window, 'localStorage', {get() { throw Error() }})")
    press(page, "start")
    for _ in range(2):
        answer(page)
    press(page, "leave")
    expect(page.locator("#summary")).to_contain_text("You know 2 of 2")
    assert "will not save" in page.inner_text("#warning")


def test_variants_are_given_up_to_keep_the_file_small(monkeypatch):
    def counts():
        page = drill_page.phone_page([], [find("newton-polynomial")], Random(0), 10, (12, 1.5))
        return int(re.search(r'"count": (\d+), "id"', page)[1]), len(page)

    count, size = counts()
    monkeypatch.setattr(drill_page, "ROOM", 4000)
    fewer, smaller = counts()
    assert count > fewer >= 1
    assert size > smaller


def test_next_is_on_the_screen_and_nothing_is_cut_off_without_a_sign(phone, drawn):
    """On a sample of the topics, since all take half a minute. STEPMARK_EVERY_TOPIC=1 takes all."""
    stride = 1 if os.environ.get("STEPMARK_EVERY_TOPIC") else 7
    page = phone(topics(syllabus="general")[::stride], list(map(find, drawn))[::stride])
    assert page.evaluate("Bank.topics.length") > 250 / stride
    assert page.evaluate(Path(__file__).with_name("every_screen.js").read_text("utf-8")) == []
