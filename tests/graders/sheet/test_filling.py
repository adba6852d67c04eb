from fractions import Fraction

import pytest

from generator.drawing import draw
from graders.marking.mark import mark_question
from graders.sheet.codes import Code, read_code, student_tag
from graders.sheet.digits import Form, form_for, spelt
from graders.sheet.filling import answer_from, right_characters
from graders.sheet.places import accuracy, place_for
from question_bank.authoring.answer_cells import box_cells
from question_bank.authoring.bank import templates
from question_bank.authoring.random_numbers import stream
from question_bank.records.question import Box, Key, Powers


def number(answer, **more):
    exact = (float(Fraction(answer)),)
    return Box("number", answer, low=exact, high=exact, **more)


def place_of(*boxes):
    return place_for("1", [(box, Key("t", "problem", (box,))) for box in boxes], 150, False)


def written(*fields):
    """A dot is a blank cell."""
    return [[cell.strip(".") for cell in field] for field in fields]


def test_every_problems_right_answers_read_back_from_their_cells_earn_full_marks():
    kinds = set()
    for template in (t for t in templates().values() if t.kind == "problem"):
        keys = [draw(template, stream("cells", n)).key for n in range(2)]
        answers = []
        for index, box in enumerate(keys[0].boxes):
            place = place_for("1", [(key.boxes[index], key) for key in keys], 150, False)
            characters = right_characters(place, box)
            answers.append(answer_from(place, box, characters) if place.fields else box.answer)
            kinds.add(place.kind)
        verdicts = {mark.verdict for mark in mark_question(keys[0], answers)}
        assert verdicts == {"correct"}, (template.id, answers)
    assert kinds >= {"number", "entries", "plain"}


@pytest.mark.parametrize(
    ("box", "form", "cells"),
    [
        (number("-2.0946", decimals=4), Form(2, 4), "-.20946"),
        (number("0.5000", decimals=4), Form(1, 4), ".05000"),
        (number("2/3", decimals=4, exact=True), Form(1, 4), ".06667"),
        (number("1/4", decimals=4, exact=True), Form(1, 4), ".025.."),
        (number("-7/12"), Form(2, 0, 3), "-.712."),
        (number("7"), Form(2, 0, 2), "..7.."),
        (number("123"), Form(2), None),
        (number("1/3"), Form(2, 4), None),
    ],
)
def test_a_right_answer_is_spelt_cell_by_cell(box, form, cells):
    assert spelt(box, Fraction(box.answer), form) == (cells and written(cells)[0])


@pytest.mark.parametrize(
    ("cells", "answer"),
    [
        ("-.125", "-1.25"),
        ("-1.25", "-1.25"),
        ("...5.", "0.5"),
        (".12..", "12"),
        (".....", ""),
        ("..1.5", "1.?5"),
        ("-....", "-?"),
    ],
)
def test_cells_are_read_as_typed_and_a_gap_is_not_closed_up(cells, answer):
    boxes = number("3.25", decimals=2), number("-9.50", decimals=2)
    assert answer_from(place_of(*boxes), boxes[0], written(cells)) == answer


def test_a_series_is_written_by_its_coefficients_about_its_centre():
    boxes = [Box("expression", a, powers=Powers(2, centre="-1")) for a in ("x^2/2", "x^2 - 1")]
    place = place_of(*boxes)
    characters = right_characters(place, boxes[0])
    assert characters == written(".12", "-1.", ".12")
    assert answer_from(place, boxes[0], characters) == "1/2*(x + 1)^2 - 1*(x + 1) + 1/2"


def test_an_answer_that_never_changes_does_not_show_its_size():
    assert {form_for([number(answer)]) for answer in ("0", "-812", "0.125")} == {Form(4, 4)}
    assert {form_for([number(answer)]) for answer in ("12345", "1234567")} == {Form(8, 4)}


def test_the_accuracy_does_not_tell_whether_this_students_answer_is_whole():
    boxes = number("2"), number("1/3")
    fields = place_of(*boxes).fields
    shown = (box_cells("1", box, Key("t", "problem", (box,))) for box in boxes)
    assert [accuracy(*pair, fields) for pair in zip(boxes, shown, strict=True)] == ["(exact)"] * 2


@pytest.mark.parametrize("student", ["BSC/21:007", "രമ്യ", "a-very-long-address@college.example"])
def test_a_code_is_short_plain_text_that_reads_back(student):
    code = Code("0123456789", 2, student_tag(student))
    assert code.text.isascii() and len(code.text) < 50
    assert read_code(code.text) == code != code._replace(student=student_tag(student + "1"))
    assert read_code(f"see {code.text}") is None


@pytest.mark.parametrize(("columns", "labelled"), [(3, False), (9, True)])
def test_a_matrix_too_wide_for_its_shape_has_its_entries_named(columns, labelled):
    row = ", ".join("1" * columns)
    place = place_of(Box("matrix", f"[{row}; {row}]", shape=(2, columns)))
    assert {field.label.w > 0 for field in place.fields} == {labelled}
    assert bool(place.bars) != labelled
