"""Expected values are Python's own arithmetic at one point."""

from fractions import Fraction
from math import asin, atan, cos, cosh, e, log, log10, pi, sin, sqrt

import pytest

from question_bank.maths.evaluate import value_of
from question_bank.maths.expression import Binary, Negative, Number, Symbol
from question_bank.maths.grammar.parse import parse_expression, readings
from question_bank.records.errors import Unreadable

x, y = 0.7, 1.3

ONE_READING = {
    "x(x-1)(x-2)": x * (x - 1) * (x - 2),
    "2XY": 2 * x * y,
    "2 ln(x+1)": 2 * log(x + 1),
    "xe^x": x * e**x,
    "x.e^x": x * e**x,
    "x sin x": x * sin(x),
    "3cos2x": 3 * cos(2 * x),
    "sin^2 x": sin(x) ** 2,
    "sin²(x)": sin(x) ** 2,
    "sin(x)^2": sin(x) ** 2,
    "sin x^2": sin(x**2),
    "sin x cos x": sin(x) * cos(x),
    "sin x e^x": sin(x) * e**x,
    "sin x/x": sin(x) / x,
    "sin^-1 x + arctan x": asin(x) + atan(x),
    "csc x + cosec x + coshx": 2 / sin(x) + cosh(x),
    "ln sin x": log(sin(x)),
    "e^sin(x)": e ** sin(x),
    "e^-x^2": e ** -(x**2),
    "e⁻²ˣ": e ** (-2 * x),
    "2e^x": 2 * e**x,
    "2e-x": 2 * e - x,
    "1e-3x": x / 1000,
    "x**-1": 1 / x,
    "2^3^2": 512,
    "x^2/3": x**2 / 3,
    "x^2y": x**2 * y,
    "-x^2": -(x**2),
    "1/2 x": x / 2,
    "1x^3 + -2x - -3 + 0": x**3 - 2 * x + 3,
    "x³/3!": x**3 / 6,
    "ln|x - 1|": log(0.3),
    "||x - 2| - |y + 1||": 1,
    "√3/2 + 2π": sqrt(3) / 2 + 2 * pi,
    "[x + {y - 1}]²": 1,
    "1½x": 1.5 * x,
    "log_10 x + log₁₀(y) + log10(2) + log_e x": log10(2 * x * y) + log(x),
    r"$\frac{x}{2} \cdot \sqrt{y} + \ln\left(x^{2}\right)$": x / 2 * sqrt(y) + 2 * log(x),
    r"\log_{10} x + \sqrt[3]{8} + \frac12": log10(x) + 2.5,
}
TWO_READINGS = {
    "1/2x": (x / 2, 1 / (2 * x)),
    "3/2x^2": (1.5 * x**2, 3 / (2 * x**2)),
    "1/2x + 1/3x": (5 * x / 6, 5 / (6 * x)),
    "1/(x+1)(x+2)": ((x + 2) / (x + 1), 1 / (x + 1) / (x + 2)),
    "e^-2x": (x * e**-2, e ** (-2 * x)),
    "x^1/2": (x / 2, sqrt(x)),
    "sin x/2": (sin(x) / 2, sin(x / 2)),
    "√2x": (sqrt(2) * x, sqrt(2 * x)),
    "ln 2 x": (log(2 * x), x * log(2)),
    "(x + 1)2": (2 * x + 2, (x + 1) ** 2),
    "2e-1": (0.2, 2 * e - 1),
}
REFUSED = {
    " ": "empty",
    "log x": "ln or log10",
    "log100": "ln or log10",
    "log_3 x": "ln or log10",
    "asec x": "not a function",
    "sine x": "not a function",
    "no idea": "known function",
    "(x + 1": "brackets",
    "(x + 1]": "brackets",
    "|x": "bar",
    "x +": "stops short",
    "x * * / 2": "missing before",
    "2 3": "missing before a number",
    "(x + 1)^2 3": "missing before a number",
    "2 sin": "nothing to act on",
    "ln^-1 x": "inverse",
    "5!!": "double factorial",
    "x @ y": "out of place",
    "9^9^9^9": "too large",
    "((x^99)^99)^99": "too large",
    "1e999999": "too large",
    "999!": "too large",
    "9" * 100: "digits",
    "x+" * 300 + "1": "longer than 500",
    "x^" * 240 + "x": "too many",
    "-" * 499 + "x": "too many",
}


@pytest.mark.parametrize("text", ONE_READING | TWO_READINGS)
def test_readings_come_with_the_conventional_one_first(text):
    expected = TWO_READINGS.get(text) or (ONE_READING[text],)
    assert [value_of(each, x=x, y=y) for each in readings(text)] == pytest.approx(expected)
    assert parse_expression(text) == readings(text)[0]


@pytest.mark.parametrize("text", REFUSED, ids=lambda text: text[:20])
def test_a_fault_is_refused_with_its_cause(text):
    with pytest.raises(Unreadable, match=REFUSED[text]):
        parse_expression(text)


def test_the_tree_is_as_written():
    assert parse_expression("-1.50 + e^x") == Binary(
        "+", Negative(Number(Fraction(3, 2), 2)), Binary("^", Symbol("e"), Symbol("x"))
    )
    assert parse_expression("2.5e-3") == Number(Fraction(1, 400), 4)


def test_every_spelling_of_a_variable_gives_one_symbol():
    assert set(map(parse_expression, ("y0", "Y_0", "y₀", "y_{0}"))) == {Symbol("y0")}
    assert set(map(parse_expression, ("dy", "y'", "y′", "dy/dx"))) == {Symbol("dy")}
