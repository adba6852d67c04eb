import json
import re
import shutil
from random import Random

import pytest

from generator.drawing import draw
from graders.marking.mark import mark_question
from question_bank.authoring.template import Choice, Fixed, Template
from stepmark.drill.phone import phone_page
from stepmark.drill.topics import topics

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")

MARKUP = "</script><!-- <img src=x onerror=alert(1)> &amp;"
NUMBER = Fixed("Give $\\sqrt{2}$.", 2**0.5, decimals=4, wrong=[(1.5, "That is the first step.")])
CHOICE = Choice(f"{MARKUP} $2 + 2 =$", 4, [(5, f"One too many. {MARKUP}"), 3, 22], "Count them.")
SAMPLES = [
    Template("sample-choice", "objective", 1, "Choice", "short", lambda _: CHOICE),
    Template("sample-number", "objective", 2, "Number", "short", lambda _: NUMBER),
]


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--no-sandbox"])


@pytest.fixture
def phone(browser, tmp_path):
    """Opens a drill at a phone's width. Any script error or request fails the test."""
    context, faults = browser.new_context(viewport={"width": 360, "height": 640}), []

    def open_(chosen=SAMPLES, before=""):
        path = tmp_path / "drill.html"
        path.write_text(phone_page(chosen, 10, Random(0)), encoding="utf-8")
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("request", lambda request: request.url == path.as_uri() or faults.append(request))
        page.add_init_script(before)
        page.goto(path.as_uri())
        return page

    yield open_
    context.close()
    assert faults == []


def answer(page, option, typed):
    if page.is_visible("#typed"):
        page.fill("#typed", typed)
        page.keyboard.press("Enter")
    else:
        page.locator("#options button", has_text=option).click()
    said = page.inner_text("#feedback")
    page.click("#next")
    return said


def known(page):
    return page.locator("[data-known]").all_inner_texts()


def test_a_round_is_played_and_its_progress_outlasts_a_reload(phone):
    page = phone()
    page.click("#start")
    said = " ".join(answer(page, "5", "1.4142") for _ in SAMPLES)
    assert f"Wrong. One too many. {MARKUP}" in said
    assert "Count them." in said
    assert "Correct." in said
    assert page.inner_text("#summary") == "1 right out of 2"
    page.reload()
    assert known(page) == ["0 of 1", "1 of 1"]
    page.click("#start")
    assert MARKUP in page.inner_text("#text")  # the missed topic is first


def test_it_can_be_played_by_keyboard_in_a_chosen_chapter(phone):
    page = phone()
    for key in ("Tab", "Space", "Tab", "Tab", "Enter", "Tab", "Enter"):
        page.keyboard.press(key)
    assert page.evaluate("document.activeElement.id") == "feedback"
    assert "Question 1 of 1" in page.inner_text("#heading")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert page.inner_text("#summary").endswith("right out of 1")


def test_numbers_get_the_verdicts_that_the_grader_gives(phone):
    page, key = phone(), draw(SAMPLES[1], Random(0)).key
    typed = ["1.4142", " +1.41421", "1.414", "1.4140", "1.41", "1.5", "3/2", "−1.4142", "14142e-4"]
    typed += ["0", "", "1/0", "1.4.1", "nan", "1 4"]
    script = """text => { const number = readNumber(text);
        return number ? markNumber(bank.topics[1].variants[0], number).verdict : "unreadable" }"""
    wanted = [
        mark_question(key, [text])[0].verdict.replace("blank", "unreadable") for text in typed
    ]
    assert [page.evaluate(script, text) for text in typed] == wanted
    assert set(wanted) == {"correct", "imprecise", "wrong", "unreadable"}


def test_it_works_where_storage_is_blocked(phone):
    page = phone(before="Object.defineProperty(window, 'localStorage', {get() { throw Error() }})")
    page.click("#start")
    for _ in SAMPLES:
        answer(page, "4", "1.4142")
    assert known(page) == ["1 of 1", "1 of 1"]
    assert "will not save" in page.inner_text("#unsaved")


@pytest.mark.parametrize("saved", [json.dumps({"version": 99, "topics": {}}), "{damaged"])
def test_saved_progress_that_it_cannot_use_is_not_overwritten(phone, saved):
    page = phone(before=f"localStorage.setItem('stepmark-drill', {json.dumps(saved)})")
    page.click("#start")
    answer(page, "4", "1.4142")
    assert saved in page.evaluate("Object.values(localStorage)")


def test_the_whole_course_is_small_fits_a_phone_and_shows_no_latex(phone, tmp_path):
    page = phone(topics())
    assert (tmp_path / "drill.html").stat().st_size < 3_000_000
    shown = page.evaluate("""() => bank.topics.map((each) => {
        round = { queue: [each], asked: 0, answered: 0, right: 0 };
        each.turn = -1;
        ask();
        conclude({ verdict: "wrong" });
        return [each.id, $("question").textContent, document.documentElement.scrollWidth];
    })""")
    assert len(shown) >= 120
    assert [name for name, _, width in shown if width > 360] == []
    assert [text for _, text, _ in shown if re.search(r"\\|\$|[_^]\{|undefined|\ue000", text)] == []
