import pytest

from graders.marking.readback import read_back
from question_bank.records.question import Box
from question_bank.wording import html, plain

NUMBER = Box("number", "12", low=(12,), high=(12,), unit="cm")


def told(box, text):
    return plain.wording(read_back(box, text).wording)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("-1 1/2", "Read as −1.5"),
        ("x = 3 cm", "Read as 3"),
        ("1/3", "Read as about 0.333333333333"),
        ("3 m", "This cannot be read: it is in m, where cm was asked for."),
        (" ", ""),
    ],
)
def test_a_number_is_said_back(text, said):
    assert told(NUMBER, text) == said


def test_a_value_that_earns_nothing_unworked_is_not_worked_for_the_student():
    assert "still to be worked out" in told(Box("number", "1.4142", decimals=4), "sqrt(2)")


def test_an_expression_is_typeset_as_it_is_understood():
    box = Box("expression", "x^2")
    assert "\\frac{x}{2} + 1" in read_back(box, "y = x/2+1").wording
    assert "Brackets would settle" in told(box, "1/2x")


@pytest.mark.parametrize("text", ["x^2", "x^2 + y", "2x", "x^", "$<b>$ \\", "x = $", "1/2x"])
def test_a_right_answer_is_said_back_just_as_a_wrong_one_is(text):
    right, wrong = (read_back(Box("expression", key), text) for key in ("x^2", "x/2 + 1"))
    assert right == wrong
    assert "<b>" not in html.wording(right.wording)
