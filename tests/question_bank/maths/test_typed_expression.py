import pytest

from question_bank.maths.evaluate import value_of
from question_bank.maths.typed import read_expression
from question_bank.records.errors import Unreadable


def at_three(text):
    return [value_of(reading, x=3) for reading in read_expression(text)]


@pytest.mark.parametrize(
    "text",
    [
        *("y = x^2 - 2", "=x^2-2", "f(x) = x² − 2.", "y_3(x) ≈ -2 + x^2 + ...", "P₂(x) = x^2-2"),
        *("y⁽²⁾ = x^2 - 2 + …", "y = f(x) = x^2 - 2 + O(x³)", "x^2 - 2 = 0", "0 = x^2 - 2"),
        *("λ² − 2 = 0", "|A - λI| = lambda^2 - 2 = 0", r"p(\lambda) = \lambda^2 - 2"),
        *("x_{n+1} = x_n^2 - 2", "xₙ₊₁ = xₙ² - 2", "xn+1 = xn*xn - 2", "x(n+1) = x(n)^2 - 2"),
        *("φ(x) = x^2 - 2", "x = x^2 - 2", "0,5x + 5,5", "x(x - 1) + 1 = 0", "y' = x^2 - 2"),
    ],
)
def test_what_stands_around_a_formula_is_dropped(text):
    assert at_three(text) == [7]


def test_only_a_name_is_taken_for_a_label():
    assert at_three("x² = 0") == [9]
    assert at_three("x(x - 1) = 0") == [6]
    assert at_three("y = 0") == [0]


def test_every_reading_is_offered():
    assert at_three("y = 3/2x") == [4.5, 0.5]
    assert at_three("y = x(x + 1) = x^2 + 1") == [12, 10]


@pytest.mark.parametrize(
    "text", ["x^2 = 2", "sin(x) = x", "y² = x", "x or 2x", "y =", "x_{} + 1", "1,234x", "#NAME?"]
)
def test_what_is_not_one_formula_is_refused(text):
    with pytest.raises(Unreadable):
        read_expression(text)
