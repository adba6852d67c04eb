"""One slip, carried on correctly, costs a third of the marks at most."""

from fractions import Fraction

import numpy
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


def test_the_slopes_follow_from_a_wrong_derivative():
    for question in questions("fixed-points-exact", 6):
        key = question.key
        phi = symbolic(key.given["phi"])
        wrong = 2 * phi.diff(x) + 1
        slopes = [wrong.subs(x, p) for p in sorted(sympy.solve(phi - x))]
        answers = [key.boxes[0].answer, typed(wrong), str(slopes)]
        assert Fraction(2, 3) <= share(key, answers) < 1, answers


def test_a_miscopied_measurement_costs_only_its_logarithm():
    for question in questions("least-squares-exponential", 6):
        key = question.key
        X, measured = (numpy.array(key.given[name], float) for name in "xy")
        Y = numpy.log(measured * [1, 1, 1.05, 1])
        b, A = numpy.polyfit(X, Y, 1)
        lists = [Y, [X.sum(), X @ X], [Y.sum(), X @ Y], [b], [A], [numpy.exp(A)]]
        answers = [", ".join(f"{value:.3f}" for value in each) for each in lists]
        assert Fraction(5, 6) <= share(key, answers) < 1, answers


def test_a_miscopied_start_is_charged_to_the_first_approximation_alone():
    for question in questions("picard-not-polynomial", 6):
        key = question.key
        f, start = symbolic(key.given["f"]), sympy.Integer(7 if key.given["y0"] != "-1" else -7)
        first = start + sympy.integrate(f.subs(y, start), (x, 0, x))
        second = start + sympy.integrate(sympy.expand(f.subs(y, first)), (x, 0, x))
        for extra, verdict in ((0, "follow-through"), (x**5, "wrong")):
            marks = mark_question(key, [typed(first), typed(second + extra), ""])
            assert [mark.verdict for mark in marks[:2]] == ["wrong", verdict]
