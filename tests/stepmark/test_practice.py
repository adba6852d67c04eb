import csv

import pytest

from question_bank.authoring import bank
from question_bank.records.content import Figure
from stepmark.building import practice
from stepmark.grading import grade
from tests.generator.support import LATEX, contents, pages, papers, rows, run


@pytest.mark.parametrize("engine", ["typst", LATEX])
def test_a_set_runs_from_easy_to_hard_with_answers_at_the_back(tmp_path, engine):
    out = tmp_path / "set"
    run("practice", "--chapter", 3, "--count", 12, "--seed", 1, "--out", out, "--engine", engine)
    questions = papers(out)["practice"].questions
    templates = [bank.find(question.key.template) for question in questions]
    levels = [(t.kind == "problem", ("short", "medium", "long").index(t.size)) for t in templates]
    assert levels == sorted(levels) and levels[0] != levels[-1]
    assert {template.chapter for template in templates} == {3}
    assert len({question.text for question in questions}) == 12
    assert any(isinstance(block, Figure) for q in questions for block in q.solution)
    worksheet, answer = pages(out / "worksheet.pdf"), questions[-1].key.boxes[-1].answer
    answer = answer.replace("-", "−")
    assert worksheet[-1].startswith("Answers") and answer in worksheet[-1]
    assert answer in pages(out / "solutions.pdf")[-1]


def test_the_sheet_is_filled_in_and_marked(tmp_path):
    built = practice(tmp_path / "set", chapters=[2], count=4, seed=1, pdf=False)
    boxes = [box for q in papers(built.folder)["practice"].questions for box in q.key.boxes]
    header, *blank = rows(built.answers)
    with built.answers.open("w", encoding="utf-8", newline="") as file:
        filled = ([*row[:2], box.answer] for row, box in zip(blank, boxes, strict=True))
        csv.writer(file).writerows([header, *filled])
    assert (
        grade(built.folder, built.answers, feedback="none").students[0].total == built.exam.out_of
    )


def test_the_same_seed_gives_the_same_set_and_an_unused_one_can_be_replaced(tmp_path):
    before = contents(practice(tmp_path / "set", count=2, seed=4, pdf=False).folder)
    again = practice(tmp_path / "set", count=2, seed=4, pdf=False, force=True)
    assert (contents(again.folder), again.warnings) == (before, ())
    assert "is a practice set" in run("add", again.folder, "--copies", 1).stderr
