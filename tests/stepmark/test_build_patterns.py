"""The built-in patterns and the examples, on the real bank."""

from collections import Counter
from fractions import Fraction

import pytest

from generator.blueprint.planning import plan_exam
from generator.printing.rubric import rule
from question_bank.records.exam import Section, Slot
from stepmark.building import build
from stepmark.grading import grade
from tests.generator.support import EXAMPLES, LATEX, pages, rows

# The total, and the number of questions in each section.
PATTERNS = {
    "calicut-30": (30, [12, 9, 7, 3]),
    "calicut-80": (80, [12, 12, 9, 3]),
    "calicut-60": (60, [12, 7, 2]),
    "class-test": (20, [4, 3, 3]),
    "assignment": (40, [4]),
}


@pytest.mark.parametrize("engine", ["typst", LATEX])
@pytest.mark.parametrize("name", PATTERNS)
def test_each_pattern_builds_and_its_key_earns_its_total(tmp_path, name, engine):
    out, (total, counts) = tmp_path / "exam", PATTERNS[name]
    built = build(name, out, copies=1, seed=engine, engine=engine, solutions=name == "calicut-60")
    assert built.warnings == ()
    assert [len(section.slots) for section in built.exam.sections] == counts
    assert len({slot.template for slot in built.exam.slots}) == sum(counts)
    assert f"Maximum marks: {total}" in pages(out / "papers/S001.pdf")[0]
    (result,) = grade(out, out / "keys/key.csv", feedback="none").students
    assert result.total == total


def test_a_university_paper_covers_the_modules_with_work_to_match_the_marks():
    plan = plan_exam("calicut-30", "1")
    sizes = [template.size for template in plan.templates]
    assert sizes[12:] == ["short"] * 9 + ["medium"] * 7 + ["long"] * 3
    modules = Counter()
    for slot in plan.exam.slots:
        modules[sum(slot.chapter > last for last in (4, 10, 13))] += slot.marks
    assert len(modules) == 4 and min(modules.values()) >= 6


def test_a_class_test_keeps_to_the_chosen_chapters():
    exam = plan_exam("class-test", "1", chapters=[2, 3]).exam
    assert {slot.chapter for slot in exam.slots} == {2, 3}


@pytest.mark.parametrize(
    ("answer", "ceiling", "earned", "total", "printed"),
    [
        (None, None, [2, 1, 2], 5, "Answer all questions. Each carries 2 marks. Total: 6 marks."),
        (3, None, [2, 1, 2], 5, "Answer all questions."),
        (2, None, [2, 1, 2], 4, "any 2 of the 3 questions; the best 2 count."),
        (2, None, [0, 1, 0], 1, "Total: 4 marks."),
        (1, None, [1, 2, 2], 2, "the best one counts."),
        (None, 5, [2, 2, 2], 5, "any number of questions. Each carries 2 marks. Ceiling: 5 marks."),
        (None, 5, [2, 1, 2], 5, "Ceiling: 5 marks."),
        (None, 5, [2, 0, 2], 4, "Ceiling: 5 marks."),
        (2, 3, [2, 2, 2], 3, "the best 2 count. Each carries 2 marks. Ceiling: 3 marks."),
    ],
)
def test_choice_and_ceiling_count_as_they_are_printed(answer, ceiling, earned, total, printed):
    slots = tuple(Slot(n, "", "problem", "", None, Fraction(2), (1,)) for n in (1, 2, 3))
    section = Section("", slots, answer, ceiling and Fraction(ceiling))
    assert section.total(list(map(Fraction, earned))) == total
    assert printed in rule(section)


def test_the_example_exam_builds_for_its_class(tmp_path):
    built = build(EXAMPLES / "exam.toml", tmp_path / "exam", copies=1, pdf=False)
    assert built.exam.out_of == 25
    assert len(rows(EXAMPLES / "class.csv")) == 31


@pytest.mark.parametrize("engine", ["typst", LATEX])
def test_the_teachers_own_examples_build_and_are_marked(tmp_path, engine):
    out = build(EXAMPLES / "my_exam.toml", tmp_path / "exam", copies=1, engine=engine).folder
    assert "It is slow" in "".join(pages(out / "solutions/S001.pdf"))
    typed = {"2": "2.6458", "3": "(x+1)^3-x^3", "4": "2,-3", "5": "3 -1; -5 2", "6a": "2.1000"}
    typed["6b"] = "2.0946"
    sheet = tmp_path / "typed.csv"
    lines = [f'S001,{box},"{answer}"' for box, answer in typed.items()]
    sheet.write_text("\n".join(["student,question,answer", *lines]), encoding="utf-8")
    assert grade(out, sheet, feedback="none").students[0].total == 12
