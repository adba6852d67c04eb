"""One slip, carried on correctly, costs a third of the marks at most."""

from fractions import Fraction

import pytest
import sympy

from graders.marking.mark import mark_question
from tests.question_bank.topics.by_hand import questions, symbolic

x, y = sympy.symbols("x y")


def share(key, answers):
    marks = mark_question(key, answers)
    earned = sum(box.weight * mark.share for box, mark in zip(key.boxes, marks, strict=True))
    return earned / sum(box.weight for box in key.boxes)


def typed(expression):
    """With e^x, as students write it."""
    return str(expression).replace("exp(", "e^(").replace("**", "^")


@pytest.mark.parametrize("slip", [x / 2, sympy.Integer(7)])
def test_picard_goes_on_from_a_wrong_sum_of_exponentials(slip):
    for question in questions("picard-not-polynomial", 6):
        key = question.key
        f, start = symbolic(key.given["f"]), symbolic(str(key.given["y0"]))
        first = start + sympy.integrate(f.subs(y, start), (x, 0, x)) + slip
        second = start + sympy.integrate(sympy.expand(f.subs(y, first)), (x, 0, x))
        value = float(second.subs(x, symbolic(str(key.given["at"]))))
        answers = [typed(first), typed(second), f"{value:.4f}"]
        assert Fraction(2, 3) <= share(key, answers) < 1, answers


@pytest.mark.parametrize(
    "wild",
    [
        "e^(e^(e^x))",
        "x/0",
        "e^x/(x - x)",
        "ln(x) + tan(x)",
        "(99e^x)^1000",
        "((sin(x)^8 + cos(x)^8 + sin(2x)^8 + x + e^x)^8)^2",
    ],
)
def test_nothing_follows_from_a_wild_approximation(wild):
    key = questions("picard-not-polynomial", 6)[0].key
    assert share(key, [wild, f"x + {wild}", "77.7777"]) == 0
