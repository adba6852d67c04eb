"""Whoever copies from the sheet, with its labels, its units and its order, loses nothing."""

import unicodedata
from fractions import Fraction

import pytest

from graders.marking.mark import mark_question
from graders.marking.readback import read_back
from graders.sheet.places import place_for
from question_bank.authoring.answer_cells import entry_answers, join_entries, shown_answer
from question_bank.authoring.bank import templates
from question_bank.wording import plain
from tests.question_bank.topics.by_hand import questions

PROBLEMS = [t.id for t in templates().values() if t.kind == "problem"]


def marked(key, place, text):
    return mark_question(key, [text if n == place else "" for n in range(len(key.boxes))])[place]


def spellings(label):
    """As it looks, and as a keyboard has it."""
    shown = plain.wording(label)
    flat = unicodedata.normalize("NFKC", shown)
    return shown, flat, flat.replace(" ", "") if label.endswith("$") else flat


def copies(box):
    unit = f" {box.unit}".rstrip()
    whole = shown_answer(box) + unit
    yield whole
    if box.label:
        yield from (f"{label} = {whole}" for label in spellings(box.label))
    if box.grid:
        values = [value + unit for value in entry_answers(box)]
        for labels in zip(*(spellings(f"${e.label}$") for e in box.grid.entries), strict=True):
            named = [f"{label} = {value}" for label, value in zip(labels, values, strict=True)]
            yield from (", ".join(named), "; ".join(named[::-1]), join_entries(named))
            yield f"{plain.wording(box.label) or 'Answer'}: {', '.join(named)}"


@pytest.mark.parametrize("template", PROBLEMS)
def test_the_key_with_its_printed_labels_and_unit_is_right(template):
    key = questions(template, 1)[0].key
    for place, box in enumerate(key.boxes):
        if box.kind != "choice":
            found = {text: marked(key, place, text) for text in copies(box)}
            assert not {text: m.note for text, m in found.items() if m.verdict != "correct"}


@pytest.mark.parametrize("template", PROBLEMS)
def test_entries_are_numbered_as_they_are_printed(template):
    key = questions(template, 1)[0].key
    for box in key.boxes:
        for width in (60, 90, 180):
            place = place_for("1a", [(box, key)], width, across=False)
            if place.kind == "entries":
                corners = [(field.label.y, field.label.x) for field in place.fields]
                assert corners == sorted(corners)


def test_a_label_does_not_excuse_a_wrong_value():
    key = questions("crank-nicolson-step", 1)[0].key
    a, b, c = entry_answers(key.boxes[3])
    assert marked(key, 3, f"u1,1={a},u2,1={b},u3,1={c}").share == 1
    assert marked(key, 3, f"u1,1={a}, u2,1={b}, u3,1=999").share == Fraction(2, 3)
    assert marked(key, 3, f"u1,1={a}, u1,1={b}, u3,1={c}").verdict == "unreadable"
    assert read_back(key.boxes[3], "u2,1 = 4.5").wording == "Read as 4.5"


@pytest.mark.parametrize("template", ["lu-solution", "crout-solution", "inverse-by-lu"])
def test_the_factors_may_be_given_as_the_sheets_two_lines(template):
    key = questions(template, 1)[0].key
    *five, last = entry_answers(key.boxes[0])
    for entry, share in ((last, 1), ("999", Fraction(5, 6))):
        lines = f"[[{', '.join(five[:3])}], [{', '.join(five[3:])}, {entry}]]"
        for text in (lines, ", ".join([*five, entry]), join_entries([*five, entry])):
            assert marked(key, 0, text).share == share, text


@pytest.mark.parametrize(
    ("template", "story", "place", "own", "foreign"),
    [
        ("least-squares-line", "candle", 2, "cm/hour", "cm/min"),
        ("least-squares-line", "candle", 3, "cm", "mm"),
        ("least-squares-line", "pulley", 2, "N/kg", "N/g"),
        ("least-squares-exponential", "culture", 5, "cm²", "m²"),
        ("least-squares-exponential", "capacitor", 5, "V", "kg"),
    ],
)
def test_the_questions_own_units_are_read(template, story, place, own, foreign):
    key = next(q.key for q in questions(template, 24) if story in q.text[0].text)
    answer = key.boxes[place].answer
    assert marked(key, place, f"{answer} {own}").verdict == "correct"
    assert marked(key, place, f"{answer} {foreign}").verdict == "unreadable"
