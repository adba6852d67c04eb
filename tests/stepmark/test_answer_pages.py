"""`stepmark export pages`, and the files that its pages save."""

import csv
import json

import pytest
from click.testing import CliRunner
from msgspec.structs import replace

from generator.printing.answer_pages import answer_page
from question_bank.authoring.answer_cells import entry_answers
from question_bank.records.content import Paragraph
from question_bank.records.exam import Student
from question_bank.records.store import Store
from stepmark.cli import main
from tests.graders.sample import box, grade, listed, totals, usual_exam

BLUEPRINT = """
title = "Sample"
[[section]]
templates = ["newton-formula", "decimal-to-binary", "newton-polynomial", "gauss-three",
             "eigen-repeated", "lagrange-polynomial"]
marks = 2
"""
MARKUP = '</script><img src=x onerror="throw 1"> {{ 7*7 }} &amp;'


def run(*arguments, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)))
    assert result.exit_code == status, result.output
    return result


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    home = tmp_path_factory.mktemp("built")
    (home / "exam.toml").write_text(BLUEPRINT, encoding="utf-8")
    (home / "class.csv").write_text("student\n001\n002\n", encoding="utf-8")
    options = ("--students", home / "class.csv", "--seed", "a-secret-seed", "--no-pdf", "--jobs", 1)
    run("build", home / "exam.toml", "--out", home / "exam", *options)
    return home / "exam"


def pages_of(exam):
    run("export", "pages", exam, "--out", exam.parent / f"{exam.name}-pages")
    return sorted((exam.parent / f"{exam.name}-pages").iterdir())


def answer(page, texts):
    for name, text in texts.items():
        if page.locator(f"[type=radio][name='{name}']").count():
            page.check(f"[name='{name}'][value={text}]")
        else:
            page.fill(f"[name='{name}']", text)


def save(page, folder):
    with page.expect_download() as saving:
        page.get_by_role("button", name="Save my answers").click()
    saving.value.save_as(folder / saving.value.suggested_filename)
    return folder / saving.value.suggested_filename


def test_from_a_build_to_marks_by_answer_pages(built, new_page, tmp_path):
    with Store.open(built) as store:
        names = [name for slot in store.exam().slots for name in slot.boxes]
        boxes = [box for key in store.keys("001") for box in key.boxes]
    right = {
        f"{name}[{index}]" if box.shape else name: text
        for name, box in zip(names, boxes, strict=True)
        for index, text in enumerate(entry_answers(box))
    }
    first, second = pages_of(built)
    page, requests = new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(first.as_uri())
    answer(page, right)
    page.reload()
    assert page.inner_text("#summary") == "6 of 6 answered."
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    save(page, tmp_path)
    page.goto(second.as_uri())  # on the same phone
    assert page.inner_text("#summary") == "0 of 6 answered."
    answer(page, {"2a": "1.0.1"})
    assert "Cannot be read: 2." in page.inner_text("#summary")
    save(page, tmp_path)
    assert set(requests) == {first.as_uri(), second.as_uri()}

    graded = json.loads(run("grade", built, tmp_path, "--json").stdout)
    assert [(row["student"], row["total"]) for row in graded["students"]] == [
        ("001", 12),
        ("002", 0),
    ]
    assert [(item["student"], item["box"]) for item in graded["review"]] == [("002", "2a")]


def test_a_page_is_the_same_whatever_the_key_and_the_solution(built):
    with Store.open(built) as store:
        exam, identity, paper = store.exam(), store.identity(), store.paper("001")

    def spoilt(question):
        boxes = tuple(
            replace(
                box, answer="?", traps=(), shortcut=(), low=moved(box.low), high=moved(box.high)
            )
            for box in question.key.boxes
        )
        key = replace(question.key, boxes=boxes, given={}, method="", template="")
        return replace(question, key=key, solution=(Paragraph("None."),))

    def moved(ends):
        return tuple(2 * end + 1 for end in ends)

    page = answer_page(exam, identity, paper)
    other = replace(paper, questions=tuple(map(spoilt, paper.questions)))
    assert page == answer_page(exam, identity, other)
    assert "a-secret-seed" not in page


def test_the_later_file_counts_and_another_exams_is_caught(new_page, tmp_path):
    exam, other = usual_exam(tmp_path / "exam"), usual_exam(tmp_path / "other", title="Resit")
    page, back = new_page(), tmp_path / "back"
    page.goto(pages_of(other)[1].as_uri())
    answer(page, {"1": "C", "2": "2.25"})
    stray = save(page, back)
    assert "another exam" in run("grade", exam, stray, status=1).output

    page.goto(pages_of(exam)[0].as_uri())
    page.clock.set_fixed_time("2027-01-02T10:00:00Z")
    answer(page, {"1": "A", "2": "1.25"})
    save(page, back).rename(back / "z.csv")
    page.clock.set_fixed_time("2027-01-02T10:05:00Z")
    answer(page, {"1": "B", "2": "", "3b[3]": "4"})
    assert page.is_visible("#stale")
    save(page, back)
    graded = json.loads(run("grade", exam, back, "--json").stdout)
    assert [(row["student"], row["total"]) for row in graded["students"]] == [("001", 1.5)]
    assert [item["file"] for item in graded["review"] if item["kind"] == "other-exam"] == [
        f"back/{stray.name}"
    ]


def test_a_teachers_own_column_headed_exam_is_let_be(tmp_path):
    graded = grade(usual_exam(tmp_path / "exam"), "student,exam,1\n001,Midterm,B\n")
    assert totals(graded) == {"001": 1} and not listed(graded, "other-exam")


def test_text_stays_text_in_the_page_and_in_its_file(new_page, tmp_path):
    exam = usual_exam(tmp_path / "exam", [Student('../a,"b"', MARKUP)], title=MARKUP)
    page = new_page()
    page.goto(pages_of(exam)[0].as_uri())
    assert page.inner_text("h1") == MARKUP and not page.locator("img").count()
    answer(page, {"2": "=5/4", "3a": '<b>",'})
    saved = save(page, tmp_path / "back").read_text(encoding="utf-8-sig")
    assert next(csv.DictReader(saved.splitlines()))["2"] == "'=5/4"
    graded = grade(exam, saved)
    assert box(graded, '../a,"b"', "2").verdict == "correct"
    assert box(graded, '../a,"b"', "3a").typed == '<b>",'


def test_a_browser_that_keeps_nothing_says_so_and_still_saves(new_page, tmp_path):
    exam, page = usual_exam(tmp_path / "exam"), new_page()
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    page.goto(pages_of(exam)[0].as_uri())
    assert "keeps nothing" in page.inner_text("#alert")
    answer(page, {"1": "B"})
    assert totals(grade(exam, save(page, tmp_path / "back").read_bytes())) == {"001": 1}


def test_only_an_answer_page_is_written_over(tmp_path):
    exam = usual_exam(tmp_path / "exam")
    assert pages_of(exam) == pages_of(exam)
    last = pages_of(exam)[-1]
    last.write_text("mine", encoding="utf-8")
    assert last.name in run("export", "pages", exam, "--out", last.parent, status=1).output
    assert last.read_text(encoding="utf-8") == "mine"
