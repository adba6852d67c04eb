"""Hints are checked as a student sees them: as text, apart from how they were cut."""

import re

import pytest

from question_bank.authoring.answer_cells import entry_answers
from question_bank.maths.typed import read_number
from question_bank.records.content import Formula, Paragraph, Table
from question_bank.records.question import Box, Key, Question
from question_bank.wording import plain
from stepmark.drill.hints import helps
from tests.stepmark.drill.support import every_problem


def shown(blocks):
    return plain.blocks(blocks, width=500).replace("−", "-")


def figures(text):
    return {abs(float(number)) for number in re.findall(r"(?<![\d.])\d+(?:\.\d+)?", text)}


def terms(text):
    return sorted(re.findall(r"-?[^-+]+", re.sub(r"[ *]", "", text).replace("λ", "x")))


def gives_away(text, step, known):
    """By a figure of three digits, by a name with its value, or by a formula's very terms."""
    box = step.box
    if box.kind == "expression":
        answer = terms(shown((Paragraph(step.answer),)))
        return len(answer) > 1 and answer in map(terms, re.split(r"[=\n]|[.,]\s", text))
    if box.kind == "choice":
        return False
    names = [f"${cell.label}$" if cell.label else box.label for cell in step.cells.cells]
    for name, entry in zip(names, entry_answers(box), strict=True):
        size, slack = abs(read_number(entry).value), 0.5 / 10 ** (box.decimals or 12)
        is_long = len(re.sub(r"\D", "", entry).strip("0")) > 2
        is_known = any(abs(size - figure) <= 2 * slack for figure in known)
        if is_long and not is_known and any(abs(size - f) <= slack for f in figures(text)):
            return True
        stated = rf"(?m)(?:^|\s){re.escape(plain.wording(name))} = {re.escape(entry)}(?:$|[,.]\s)"
        if not is_known and re.search(stated, text):
            return True
    return False


def leaks(question, steps):
    known = figures(shown(question.text))
    for at, step in enumerate(steps):
        formula, with_figures, working = map(shown, step.help)
        if gives_away(formula, step, known):
            yield question.key.template, at, "its own answer"
        for later in range(at + 1, len(steps)):
            own = known | figures(step.box.answer)
            if gives_away(f"{formula}\n{with_figures}\n{working}", steps[later], own):
                yield question.key.template, at, f"step {later}"
        known |= figures(step.box.answer)


def test_no_hint_gives_away_a_later_box_and_the_first_keeps_its_own():
    assert [leak for problem in every_problem() for leak in leaks(*problem)] == []


def test_the_check_would_catch_a_hint_that_was_the_whole_solution():
    caught = [
        any(leaks(question, [s._replace(help=(question.solution,) * 3) for s in steps]))
        for question, steps in every_problem()
    ]
    assert sum(caught) > 0.8 * len(caught)


def test_nearly_every_box_has_both_hints_and_none_prints_source():
    found = [list(map(shown, step.help)) for _, steps in every_problem() for step in steps]
    assert sum(map(all, found)) > 0.9 * len(found)
    assert [text for each in found for text in each if re.search(r"\\|\$|[_^]\{", text)] == []


def number(label, answer):
    return Box("number", answer, label, low=(float(answer),), high=(float(answer),))


@pytest.fixture
def unseen():
    """A method that the bank does not have, whose table comes before its working."""
    solution = (
        Paragraph("Each term is"),
        Formula(("t_{n+1} = 3t_n + 1.",)),
        Table(("n", "t_n"), (("0", "2"), ("1", "7"), ("2", "22"))),
        Formula(("t_1 &= 3(2) + 1 = 7", "t_2 &= 3(7) + 1", "&= 21 + 1", "&= 22")),
        Paragraph("So $t_2 = 22$.", strong=True),
    )
    key = Key("terms", "problem", (number("$t_1$", "7"), number("$t_2$", "22")))
    found = helps(Question((Paragraph("Start from $2$."),), key, solution))
    return [[" ".join(shown(part).split()) for part in each] for each in found]


def test_a_new_method_needs_only_its_worked_solution(unseen):
    rule = "Each term is tₙ₊₁ = 3tₙ + 1"
    assert [each[:2] for each in unseen] == [
        [rule, "t₁ = 3(2) + 1 = [?]"],
        [rule, "t₂ = 3(7) + 1 = [?]"],
    ]
    assert unseen[1][2] == "t₂ = 3(7) + 1 = 21 + 1 = 22"
