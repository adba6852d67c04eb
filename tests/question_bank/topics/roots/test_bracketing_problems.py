from fractions import Fraction
from functools import cache

import numpy
import pytest
import sympy
from scipy import optimize

from graders.marking.mark import mark_question
from tests.question_bank.topics.by_hand import (
    as_callable,
    assert_full_marks,
    questions,
    sheet,
    symbolic,
)

DRAWS = 8
BRACKETING = [
    "bisection-algebraic",
    "bisection-transcendental",
    "false-position-algebraic",
    "false-position-transcendental",
]


@cache
def callable_for(text):
    return as_callable(symbolic(text))


def same(value):
    return value


def bracketing(given, figure=same, result=same, wrong_half=0, slip=0, rule="compare with f(a)"):
    """Bisection is told from false position by its four steps."""
    f = callable_for(given["f"])
    a, b = float(given["a"]), float(given["b"])
    rising = f(b) > 0
    values = {"fa": figure(f(a)), "fb": figure(f(b))}
    latest = {not rising: a, rising: b}  # by whether f is positive
    for n in range(1, given["steps"] + 1):
        fa, fb = figure(f(a)), figure(f(b))
        x = (a + b) / 2 if given["steps"] == 4 else a - figure(fa * (b - a) / (fb - fa))
        x = values[f"x{n}"] = round(x + 0.017, 4) if n == slip else result(x)
        fx = values[f"f{n}"] = figure(f(x))
        latest[fx > 0] = x
        replaces_a = fa * fx > 0 if rule == "compare with f(a)" else (fx > 0) != rising
        if n == wrong_half:
            a, b = (a, x) if replaces_a else (x, b)
        elif rule == "latest of each sign":
            a, b = latest[not rising], latest[rising]
        else:
            a, b = (x, b) if replaces_a else (a, x)
    return values


def halvings(given, figure, result):
    length, n = Fraction(given["b"]) - Fraction(given["a"]), 0
    ratio = length / Fraction(given["tolerance"])
    while length > Fraction(given["tolerance"]):
        length, n = length / 2, n + 1
    return {"ratio": ratio, "n": n}


@cache
def series(text):
    derivatives = [symbolic(text)]
    for _ in range(4):
        derivatives.append(derivatives[-1].diff("x"))
    return [float(d.subs("x", 0) / sympy.factorial(n)) for n, d in enumerate(derivatives)]


def ramanujan(given, figure, result):
    constant, *rest = series(given["f"])
    a1, a2, a3, a4 = a = [result(-c / constant) for c in rest]
    b3 = result(figure(a1 * a1) + a2)
    b4 = result(figure(a1 * b3) + figure(a2 * a1) + a3)
    b5 = result(figure(a1 * b4) + figure(a2 * b3) + figure(a3 * a1) + a4)
    return {"a": a, "b3": b3, "b4": b4, "b5": b5, "c4": b4 / b5}


@pytest.mark.parametrize(
    ("template", "work"),
    [
        *((template, bracketing) for template in BRACKETING),
        ("bisection-halvings", halvings),
        ("ramanujan-polynomial", ramanujan),
        ("ramanujan-series", ramanujan),
    ],
)
def test_honest_work_gets_full_marks(template, work):
    assert_full_marks(template, work, DRAWS)


def boxes_lost(key, values):
    marks = mark_question(key, sheet(key, values))
    return {box.asks: mark for box, mark in zip(key.boxes, marks, strict=True) if mark.share < 1}


@pytest.mark.parametrize("rule", ["compare with f(a)", "by sign", "latest of each sign"])
@pytest.mark.parametrize("template", BRACKETING)
def test_the_wrong_half_kept_once_loses_one_box(template, rule):
    for question in questions(template, DRAWS):
        for step in (1, 2):
            lost = boxes_lost(
                question.key, bracketing(question.key.given, wrong_half=step, rule=rule)
            )
            assert list(lost) == [f"x{step + 1}"], question.key.given
            if template == "bisection-algebraic":  # elsewhere another mistake may give the same
                assert lost[f"x{step + 1}"].mistake == "the wrong half kept"


@pytest.mark.parametrize("template", BRACKETING)
def test_one_slip_loses_one_box(template):
    for question in questions(template, DRAWS):
        assert list(boxes_lost(question.key, bracketing(question.key.given, slip=2))) == ["x2"]


def test_the_wrong_bracket_loses_one_box():
    for question in questions("bisection-algebraic", DRAWS):
        given = question.key.given
        further = given | {"a": int(given["a"]) + 1, "b": int(given["b"]) + 1}
        assert list(boxes_lost(question.key, bracketing(further))) == ["x1"]


@pytest.mark.parametrize("template", BRACKETING)
def test_the_true_root_for_every_approximation_earns_nothing_for_them(template):
    for question in questions(template, DRAWS):
        key = question.key
        root = optimize.brentq(callable_for(key.given["f"]), *(float(key.given[e]) for e in "ab"))
        values = bracketing(key.given) | {f"x{n}": root for n in range(1, 5)}
        assert set(boxes_lost(key, values)) >= {b.asks for b in key.boxes if b.asks[0] == "x"}


@pytest.mark.parametrize("template", ["ramanujan-polynomial", "ramanujan-series"])
def test_ramanujan_is_set_only_where_one_root_is_smallest(template):
    for question in questions(template, DRAWS):
        f = sympy.lambdify("x", symbolic(question.key.given["f"]), "numpy")
        (root,) = question.key.boxes[-1].shortcut
        # By the argument principle, the turns that f makes on a circle count the roots inside it.
        values = f(1.02 * root * numpy.exp(2j * numpy.pi * numpy.linspace(0, 1, 2000)))
        angles = numpy.unwrap(numpy.angle(values))
        assert round((angles[-1] - angles[0]) / (2 * numpy.pi)) == 1, question.key.given
