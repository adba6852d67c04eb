"""Each question is answered again from its printed wording, and every option is tried."""

import re
from functools import cache
from random import Random

import numpy
import pytest
import sympy
from sympy.abc import t, x
from sympy.parsing.sympy_parser import convert_xor, implicit_multiplication, parse_expr, rationalize
from sympy.parsing.sympy_parser import standard_transformations as usual

from generator.drawing import draw
from question_bank.authoring.bank import find
from question_bank.records.content import Formula
from question_bank.records.question import LETTERS
from question_bank.topics.differences.objective.operator_identities import DEFINITIONS, EQUALS

# An operator is known by what it does to the function c^x. With h = 1 and c = s², E becomes s².
s = sympy.Symbol("s", positive=True)
NAMES = {
    "E": s**2,
    "hD": sympy.log(s**2),
    "Delta": s**2 - 1,
    "nabla": 1 - s**-2,
    "delta": s - 1 / s,
    "mu": (s + 1 / s) / 2,
}


@cache
def read(math):
    text = re.sub(r"\\([a-zA-Z]+)", r" \1 ", math.strip("$.,")).translate(str.maketrans("{}", "()"))
    steps = (*usual, convert_xor, implicit_multiplication, rationalize)
    return parse_expr(text.strip(), dict(NAMES), steps)


def equal(one, other):
    return sympy.cancel(sympy.expand_log(sympy.sympify(one - other))) == 0


def drawn(template, draws=15):
    for n in range(draws):
        question = draw(find(template), Random(n))
        text = question.text[0].text
        yield text, text.split("$")[1::2], question.key.boxes[0]


def assert_only_the_key(box, is_right):
    real = [option for option in box.options if option != "None of these"]
    right = [LETTERS[n] for n, option in enumerate(real) if is_right(option)]
    assert (right or [LETTERS[len(real)]]) == [box.answer], box


def figures(text):
    return [sympy.Rational(figure) for figure in re.findall(r"-?\d+(?:\.\d+)?", text)]


def right_side(math):
    return read(math.partition("=")[2])


def differenced(f, h, order=1):
    for _ in range(order):
        f = sympy.expand(f.subs(x, x + h) - f)
    return f


def test_operators_are_equal_within_a_class_and_differ_between_classes():
    for in_shifts, forms in EQUALS.items():
        assert all(equal(read(form), read(in_shifts)) for form in forms)
    assert len({sympy.cancel(read(in_shifts)) for in_shifts in EQUALS}) == len(EQUALS)
    for symbol, _, meaning in DEFINITIONS:
        on_power = re.sub(r"f\((.*?)\)", r"E^{\1}", meaning).replace("x", "0").replace("h", "1")
        assert equal(read(on_power), read(symbol))


@pytest.mark.parametrize(
    ("template", "place"), [("operator-in-shifts", 1), ("operator-identity", 0)]
)
def test_only_the_right_operator_is_equal(template, place):
    for _, math, box in drawn(template, 30):
        assert_only_the_key(box, lambda option, asked=math[place]: equal(read(option), read(asked)))


def test_true_or_false_identities():
    for _, math, box in drawn("operator-identity-true-false", 30):
        truth = equal(*map(read, math[0].split("=")))
        assert box.options[LETTERS.index(box.answer)] == str(truth)


def test_only_one_option_ties_the_derivative_to_the_differences():
    def value(math):
        return read(math.strip("$ =").replace("e^", "exp")).subs(s, 1.3).n()

    for _, math, box in drawn("derivative-operator", 30):
        asked = pytest.approx(value(math[-1]))
        assert_only_the_key(box, lambda option, asked=asked: value(option) == asked)


@pytest.mark.parametrize("template", ["forward-backward-identities", "central-identities"])
def test_every_step_of_a_model_proof_holds(template):
    formulas = [b for b in draw(find(template), Random(0)).solution if isinstance(b, Formula)]
    assert formulas
    for formula in formulas:
        for chain in " ".join(formula.lines).replace("&", "").split(","):
            first, *rest = (read(side.strip()) for side in chain.split("="))
            assert rest
            assert all(equal(first, side) for side in rest)


def test_the_two_series_of_the_model_answer():
    first, second = sympy.exp(t) * (1 + 3 * t + t**2), (1 + t) / (1 - t) ** 3
    solution = str(draw(find("separation-in-series"), Random(0)).solution)
    assert "e^t(1 + 3t + t^2)" in solution
    assert "{1 + t}{(1 - t)^3}" in solution
    for k in range(5):
        assert first.diff(t, k).subs(t, 0) == (k + 1) ** 2
        assert second.diff(t, k).subs(t, 0) == (k + 1) ** 2 * sympy.factorial(k)


def highest(text, math):
    order, f = re.fullmatch(r"\\Delta\^(\d)(.*) =", math[1]).groups()
    return differenced(read(f), right_side(math[0]), int(order))


def exponential(text, math):
    h, order, base, _ = figures(text)
    return differenced(base**x, h, order).subs(x, 0)


def quadratic(text, math):
    f, h = right_side(math[0]), right_side(math[1])
    return differenced(f, h).subs(x, x - h * ("nabla" in text))


def shift(text, math):
    moved = right_side(math[3]) + figures(math[2])[0] * right_side(math[1])
    return right_side(math[0]).subs(x, moved)


def first_row(name):
    order, row = map(int, figures(name))
    return order, row - {"\\D": 0, "\\n": order, "\\d": order // 2}[name.lstrip("$")[:2]]


def from_values(text, math):
    order, row = first_row(math[2])
    return numpy.diff(figures(math[1]), order)[row]


def error_spread(text, math):
    order = next(k for k, w in enumerate(("third", "fourth", "fifth", "sixth"), 3) if w in text)
    return max(abs(numpy.diff([0] * 9 + figures(text) + [0] * 9, order)))


def fitted(points):
    """The polynomial through the points, by solving for its coefficients."""
    matrix = sympy.Matrix([[at**k for k in range(len(points))] for at, _ in points])
    return sympy.Poly(matrix.LUsolve(sympy.Matrix([y for _, y in points]))[::-1], x)


def next_value(text, math):
    return fitted(list(enumerate(figures(text))))(4)


def forward_p(text, math):
    x0, x1, _, _, at, _ = figures(text)
    return (at - x0) / (x1 - x0)


def linear(text, math):
    x0, y0, x1, y1, at = figures(text)
    return fitted([(x0, y0), (x1, y1)])(at)


def forward_term(text, math):
    return sympy.expand_func(sympy.binomial(sympy.Symbol(math[0][-2]), figures(math[1])[0]))


def forward_coefficient(text, math):
    return sympy.binomial(figures(text)[0], 2)


def from_leading(text, math):
    y, first, second = map(right_side, math[:3])
    for _ in range(figures(math[3])[0]):
        y, first = y + first, first + second
    return y


def gap(text, math):
    y = math[0].split(", ")
    return fitted([(i, int(value)) for i, value in enumerate(y) if value != "a"])(y.index("a"))


def degree(text, math):
    return fitted(list(enumerate(figures(math[0])))).degree()


def error_bound(text, math):
    h, most = figures(text)
    worst = most * x**2 / 2
    return (fitted([(0, 0), (h, worst.subs(x, h))]) - worst)(h / 2)


@pytest.mark.parametrize(
    ("template", "answer"),
    [
        ("highest-difference", highest),
        ("difference-of-exponential", exponential),
        ("difference-of-quadratic", quadratic),
        ("shift-value", shift),
        ("difference-from-values", from_values),
        ("error-in-differences", error_spread),
        ("next-in-table", next_value),
        ("forward-p", forward_p),
        ("linear-estimate", linear),
        ("forward-term", forward_term),
        ("forward-coefficient", forward_coefficient),
        ("value-from-leading-differences", from_leading),
        ("gap-in-four", gap),
        ("interpolant-degree", degree),
        ("linear-error-bound", error_bound),
    ],
)
def test_computed_answers(template, answer):
    for text, math, box in drawn(template, 10):
        wanted = answer(text, math)
        if box.options:
            assert_only_the_key(box, lambda option, wanted=wanted: equal(read(option), wanted))
        else:
            assert read(box.answer) == wanted


def test_one_entry_under_two_names():
    for _, math, box in drawn("same-entry"):
        assert_only_the_key(box, lambda option, name=math[0]: first_row(option) == first_row(name))
