import re
import tomllib
from decimal import Decimal
from random import Random

import pytest

from generator.blueprint.own_questions import OwnQuestion
from generator.drawing import draw
from generator.drawing.fairness import WIDEST_RANGE, width
from generator.drawing.papers import form
from question_bank.authoring.bank import methods
from question_bank.authoring.grids import grid_of
from question_bank.records.errors import StepmarkError
from question_bank.solving.labels import boxes_for
from question_bank.solving.understanding import understand
from question_bank.solving.usage import example_givens
from question_bank.wording import plain

LAGRANGE = "method = 'lagrange'\ngiven = {x = [5, 6, 9, 11], y = [12, 13, 14, 16], at = 10}\n"
CUBIC = "method = 'newton'\ngiven = {f = 'x^3 - <<a>>x = <<b>>', x0 = 3}\nasks = ['x1', 'x2']\n"


def questions(toml, text="Work it.", count=1):
    template = OwnQuestion(text=text, **tomllib.loads(toml, parse_float=Decimal)).template("own")
    return [draw(template, Random(seed)) for seed in range(count)]


def words(blocks):
    return " ".join(plain.blocks(blocks).replace("−", "-").split())


def test_the_carry_is_the_least_that_marks_fairly():
    (question,) = questions(LAGRANGE)
    (box,), carry = question.key.boxes, question.key.carry
    assert box.low[0] < 44 / 3 < box.high[0]
    assert width(box) <= WIDEST_RANGE
    assert f"keeping at least {carry}" in words(question.text)
    with pytest.raises(StepmarkError, match=r"too wide\. Leave out carry"):
        questions(f"{LAGRANGE}carry = {carry - 1}")


def test_students_are_told_what_was_chosen_for_them():
    (question,) = questions("method = 'nr'\ngiven = {f = 't^3 = 2t + 5'}\nasks = ['x1', 'x2']")
    assert "Start from t₀ = 2." in words(question.text)
    assert [(b.label, b.answer) for b in question.key.boxes] == [
        ("$t_{1}$", "2.1000"),
        ("$t_{2}$", "2.0946"),
    ]
    assert question.key.given["steps"] == 2


def test_boxes_have_labels_and_named_entries():
    given = "{f = 'x - y^2', x = [0, 0.2, 0.4, 0.6], y = [0, 0.02, 0.0795, 0.1762], at = 0.8}"
    asks = ["slopes", "predicted1", "corrected1"]
    slopes, *rest = questions(f"method = 'milne'\ngiven = {given}\nasks = {asks}")[0].key.boxes
    assert [entry.name for entry in grid_of(slopes).entries] == ["f1", "f2", "f3"]
    assert [plain.wording(box.label) for box in rest] == ["Predicted y₄", "Corrected y₄"]


def test_eigenvalues_count_in_any_order_and_eigenvectors_at_any_length():
    toml = "method = 'eigen'\ngiven = {A = '2,0,1; 0,3,0; 1,0,2'}\n"
    boxes = questions(toml + "asks = ['eigenvalues', 'eigenvectors']")[0].key.boxes
    assert [box.kind for box in boxes] == ["eigenvalues", "eigenvector", "eigenspace"]


@pytest.mark.parametrize("method", methods().values(), ids=methods())
def test_every_value_of_every_method_has_a_label_that_can_be_printed(method):
    request = understand(method, example_givens(method), 2)
    values = request.values()
    for ask in (ask for name in values for ask in boxes_for(request, values, name)):
        assert not re.search(r"[#@_]|[a-z]{4}\d", plain.wording(ask.label).replace("_(", ""))
        names = [entry.name for entry in ask.grid.entries] if ask.grid else []
        assert len(set(names)) == len(names)


def test_each_students_key_is_for_the_numbers_in_their_text():
    vary = "vary = {a = {from = 2, to = 6}, b = [-1, 3, 7.5]}"
    drawn = questions(CUBIC + vary, "Solve <<f>> from $x_0 = <<x0>>$.", 8)
    assert len({question.text for question in drawn}) > 3
    assert len({form(question.key) for question in drawn}) == 1
    for question in drawn:
        a, b = map(
            float, re.search(r"x³ - (\d)x = (\S+) from x₀ = 3", words(question.text)).groups()
        )
        assert float(question.key.boxes[0].answer) == round(3 - (27 - 3 * a - b) / (27 - a), 4)


def test_an_unfair_draw_is_thrown_away():
    toml = "method = 'newton'\ngiven = {f = 'x^2 - 5', x0 = [0, 0.1, 2, 3]}\nasks = ['x1', 'x2']"
    assert {q.key.given["x0"] for q in questions(toml, "From <<x0>>.", 12)} == {"2", "3"}


def test_a_root_to_so_many_places_may_have_fresh_numbers():
    toml = "method = 'bisection'\ngiven = {f = 'x^2 = <<c>>'}\nvary = {c = [2, 3, 5, 6, 7, 8]}\n"
    for question in questions(toml + "decimals = 2", "Find the root of $x^2 = <<c>>$.", 3):
        c = int(re.search(r"x² = (\d)", words(question.text))[1])
        assert (question.key.boxes[0].label, question.key.boxes[0].answer) == (
            "Root",
            f"{c**0.5:.2f}",
        )


@pytest.mark.parametrize(
    ("toml", "text", "shown"),
    [
        (CUBIC + "vary = {a = [-2], b = [-3]}", "$x^3 - <<a>>x = <<b>>$", "x³ - (-2)x = -3"),
        (CUBIC + "vary = {a = [1], b = [5]}", "$x^3 - <<a>>x = <<b>>$", "x³ - x = 5"),
        (LAGRANGE, "At <<at>>: <<x>>", "At 10: 5, 6, 9, 11"),
        (
            "method = 'euler'\nvary = {k = [-2]}\n"
            "given = {f = 'dy/dt + <<k>>y = t', x0 = [1], y0 = 1, at = '<<x0>> + 0.1'}",
            "<<f>> from <<x0>> to <<at>>",
            "dy/dt - 2y = t from 1 to 1.1",
        ),
    ],
)
def test_a_placeholder_is_set_as_mathematics(toml, text, shown):
    assert shown in words(questions(toml, text)[0].text)


@pytest.mark.parametrize(
    ("more", "text", "cause"),
    [
        ("vary = {a = [2, 3], b = [4, 5]}", "<<a>>", "the text does not show it"),
        ("vary = {a = [2, 3]}", "<<f>>", "<<b>> is neither a given nor under vary"),
        ("vary = {a = {from = 3, to = 1}, b = 1}", "<<f>>", "a must vary over a list, or a range"),
        ("vary = {a = [2, 3], b = 1, x0 = 1}", "<<f>>", "x0 is taken"),
        ("vary = {a = [2, 3], b = 1}", "$0.<<a>>$", "run into the digits"),
        ("vary = {a = [27], b = [1, 2]}", "<<f>>", "slope of .* is zero"),
    ],
)
def test_a_fault_is_named(more, text, cause):
    with pytest.raises((ValueError, StepmarkError), match=cause):
        questions(CUBIC + more, text)
