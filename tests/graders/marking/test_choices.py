import pytest

from graders.marking.choices import read_choice
from question_bank.records.errors import Unreadable

METHODS = ("Bisection", "Newton–Raphson method", "Secant", "Both A and B")
NUMBERS = ("2", "−0.5", "1", "10⁻³")
ORDERS = ("O(h)", "O(h²)", "x₀ + h", "√2")
OPERATORS = ("Δ", "δ", "E", "∇")


@pytest.mark.parametrize(
    "text",
    [
        *("b", " B ", "(B)", "B.", "b)", "[b]", "option b", "Ans:- (b)", "ii", "(ii)", "Ｂ", "'b"),
        *("b) Newton-Raphson method", "B - newton-raphson method", "newton - raphson  METHOD."),
    ],
)
def test_ways_to_name_an_option(text):
    assert read_choice(text, METHODS) == 1


@pytest.mark.parametrize(
    ("text", "options", "index"),
    [
        ("both a and b", METHODS, 3),
        *[(text, NUMBERS, 1) for text in ("-0.5", "-1/2", "b) -.50", "b -0.5")],
        *[("2", NUMBERS, 0), ("1", NUMBERS, 2), ("0.001", NUMBERS, 3), ("10^-3", NUMBERS, 3)],
        *[("o(h^2)", ORDERS, 1), ("x0+h", ORDERS, 2), ("sqrt(2)", ORDERS, 3)],
        *[("Δ", OPERATORS, 0), ("δ", OPERATORS, 1), ("E", OPERATORS, 2)],
        *[("T", ("True", "False"), 0), ("TRUE", ("False", "True"), 1), ("f", ("True", "False"), 1)],
    ],
)
def test_an_option_is_known_by_its_text(text, options, index):
    assert read_choice(text, options) == index


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        *[(text, METHODS, "more than one") for text in ("a, c", "(a) (b)", "bc", "a or b", "a/b")],
        ("Bisection;Secant", METHODS, "more than one"),
        ("b) Secant", METHODS, "different options"),
        ("b) or maybe not", METHODS, "not one of the options"),
        ("e", METHODS, "from A to D"),
        ("2", METHODS, "not one of the options"),
        ("(2)", NUMBERS, "not one of the options"),
        ("2)", NUMBERS, "not one of the options"),
        ("A", ("L", "U", "A", "I"), "more than one"),
        ("x = 2", ("y = 2", "y = 3"), "not one of the options"),
    ],
)
def test_a_doubtful_choice_is_refused(text, options, cause):
    with pytest.raises(Unreadable, match=cause):
        read_choice(text, options)
