"""What holds for the bank as a whole."""

import re
import shutil
import subprocess
from collections import Counter
from random import Random

import pytest

from generator.drawing import draw
from generator.printing.tex_programs import latex_pdf
from question_bank.authoring.bank import templates
from question_bank.records.content import Paragraph
from question_bank.records.question import LETTERS
from question_bank.wording import latex, typst
from question_bank.wording.typst_pdf import typst_pdf
from stepmark.audit import audit
from tests.question_bank.topics.by_hand import questions

# Of the syllabus, chapter by chapter.
PROBLEM_TYPES = [9, 7, 7, 9, 7, 8, 5, 4, 5, 7, 11, 4, 6, 4, 3, 3, 4, 4]


def of_kind(kind):
    return [template for template in templates().values() if template.kind == kind]


def test_the_bank_covers_the_course():
    problems, objective = (Counter(t.chapter for t in of_kind(k)) for k in ("problem", "objective"))
    assert all(problems[n] >= wanted for n, wanted in enumerate(PROBLEM_TYPES, 1))
    assert min(objective[chapter] for chapter in range(1, 19)) >= 6
    assert objective.total() >= 120
    assert len(of_kind("written")) >= 24


def test_half_the_objective_questions_have_drawn_numbers():
    varied = [len({q.text for q in questions(t.id)}) > 6 for t in of_kind("objective")]
    assert sum(varied) >= len(varied) / 2


def test_each_objective_topic_has_several_versions_and_explains_every_wrong_option():
    for template in of_kind("objective"):
        drawn = [draw(template, Random(n)) for n in range(30)]
        versions = {(q.text, frozenset(q.key.boxes[0].options)) for q in drawn}
        assert len(versions) > 4, template.id
        for box in (question.key.boxes[0] for question in drawn):
            wrong = [n for n, option in enumerate(box.options) if option != "None of these"]
            unexplained = {LETTERS[n] for n in wrong} - {box.answer, *(t.answer for t in box.traps)}
            assert len(wrong) <= 2 or not unexplained, template.id


@pytest.mark.parametrize("template", templates().values(), ids=lambda template: template.id)
def test_the_audit_finds_no_breach(template):
    assert audit(template, 3, "tests").breaches == {}


def whole_bank():
    for template in templates().values():
        question = draw(template, Random("typeset"), figures=True)
        wording = (text for box in question.key.boxes for text in (box.label, *box.options))
        yield from (*question.text, *map(Paragraph, filter(None, wording)), *question.solution)


def by_typst(blocks):
    return typst_pdf(f'#set page("a4", margin: 2cm)\n{typst.PREAMBLE}{typst.blocks(blocks)}')


def by_pdflatex(blocks):
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    return latex_pdf(
        r"\documentclass[11pt]{article}\usepackage[a4paper,margin=2cm]{geometry}\pagestyle{empty}"
        rf"{latex.PREAMBLE}\begin{{document}}{latex.blocks(blocks)}\end{{document}}"
    )


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
@pytest.mark.parametrize("typeset", [by_typst, by_pdflatex])
def test_every_template_is_set_within_the_margins(typeset):
    pdf = typeset(tuple(whole_bank()))
    found = subprocess.run(["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True)
    words = re.findall(rb'xMin="([-\d.]+)".*?xMax="([\d.]+)".*?>(.*?)<', found.stdout)
    assert len(words) > 20_000
    assert [word for left, right, word in words if float(left) < 52 or float(right) > 543] == []
