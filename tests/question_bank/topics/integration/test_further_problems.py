"""Students who work the types on errors, point formulas and further rules from the printed page.

Only the function is taken from the key, once its formula has been found in the text.
"""

import math
import re
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
import sympy
from scipy.integrate import newton_cotes
from scipy.interpolate import BarycentricInterpolator
from scipy.special import roots_legendre

from graders.marking.mark import mark_question
from question_bank.maths.function import function
from question_bank.records.content import Formula, Paragraph, Table
from tests.question_bank.topics.by_hand import as_callable, habits, questions, sheet, symbolic

NUMBER = r"(-?\d+(?:\.\d+)?)"


@cache
def differentiated(text, order):
    return as_callable(sympy.diff(symbolic(text), sympy.Symbol("x"), order))


class Printed:
    def __init__(self, question):
        blocks = question.text
        self.text = " ".join(
            b.text if isinstance(b, Paragraph) else " ".join(b.lines)
            for b in blocks
            if isinstance(b, Paragraph | Formula)
        )
        for table in (b for b in blocks if isinstance(b, Table)):
            self.x, self.y = ([float(v) for v in row[1:]] for row in table.rows)
        self._f = question.key.given.get("f")
        assert self._f is None or function(self._f).math in self.text

    def numbers(self, pattern):
        """Those at each # of the pattern."""
        found = re.search(NUMBER.join(map(re.escape, pattern.split("#"))), self.text)
        return [float(v) for v in found.groups()]

    def f(self, at, order=0):
        return differentiated(self._f, order)(at)

    def greatest(self, order, a, b):
        return max(abs(self.f(at, order)) for at in np.linspace(a, b, 1501).tolist())

    def sampled(self, shares, figure):
        """The interval's length, and f at these shares of the way along it."""
        a, b = self.numbers("\\int_{#}^{#}")
        return b - a, [figure(self.f(round(a + (b - a) * t, 12))) for t in shares]


def rising_orders(page, figure, result):
    (at,), x, y = page.numbers("of $f(#)$"), page.x, page.y
    estimates = [result(float(BarycentricInterpolator(x[:n], y[:n])(at))) for n in (2, 3, 4)]
    return {
        "differences": [np.diff(y, k)[0] for k in (1, 2, 3)],
        **{f"estimate{k}": value for k, value in enumerate(estimates, 1)},
        "errors": [figure(page.f(at)) - value for value in estimates],
    }


def lagrange_bound(page, figure, result):
    x, (at,) = page.numbers("nodes $#$, $#$ and $#$"), page.numbers("at $x = #$")
    largest = result(page.greatest(3, x[0], x[2]))
    value = result(float(BarycentricInterpolator(x, [figure(page.f(v)) for v in x])(at)))
    bound = largest * abs(math.prod(at - v for v in x)) / 6
    return {
        "largest": largest,
        "bound": bound,
        "value": value,
        "error": abs(figure(page.f(at)) - value),
    }


def central(page, figure, result):
    (at,), d = page.numbers("at $x = #$"), [np.diff(page.y, k) for k in range(5)]
    quartic = np.polynomial.Polynomial.fit(page.x, page.y, 4)
    return {
        "means": [d[1][1:3].mean(), d[2][1], d[3].mean(), d[4][0]],
        "first": quartic.deriv()(at),
        "second": quartic.deriv(2)(at),
    }


def two_point(page, figure, result):
    values = {}
    for way, i in (("forward", 1), ("backward", 0)):
        a, b = page.x[i : i + 2]
        largest = values[f"{way}_largest"] = result(page.greatest(2, a, b))
        values[f"{way}_value"] = (page.y[i + 1] - page.y[i]) / (b - a)
        values[f"{way}_bound"] = figure(largest / 2) * (b - a)
    return values


def three_point(page, figure, result):
    slopes = np.gradient(page.y, page.x, edge_order=2)
    return {f"x{i}_value": slope for i, slope in enumerate(slopes)}


def second_derivative(page, figure, result):
    (at,), (h,) = page.numbers("$f''(#)$"), page.numbers("$h = #$")
    a, b, c = (np.interp(at + k * h, page.x, page.y) for k in (-1, 0, 1))
    value, largest = result((a - 2 * b + c) / h**2), result(page.greatest(4, at - h, at + h))
    error = abs(figure(page.f(at, 2)) - value)
    return {
        "value": value,
        "error": error,
        "largest": largest,
        "bound": figure(largest / 12) * h * h,
    }


def extrapolated(first, result):
    second = [result((4 * first[n + 1] - first[n]) / 3) for n in (0, 1)]
    return {"column1": first, "column2": second, "value": (16 * second[1] - second[0]) / 15}


def richardson(page, figure, result):
    (at,), steps = page.numbers("$x_0 = #$"), page.numbers("$h = #$, $#$ and $#$")
    rises = {s: np.diff(np.interp([at - s, at + s], page.x, page.y))[0] for s in steps}
    return extrapolated([result(rise / (2 * s)) for s, rise in rises.items()], result)


def romberg(page, figure, result):
    width, y = page.sampled(np.linspace(0, 1, 5), figure)
    areas = (width * k / 8 * (2 * sum(y[::k]) - y[0] - y[-1]) for k in (4, 2, 1))
    return {"ordinates": y, **extrapolated(list(map(result, areas)), result)}


def midpoint(page, figure, result):
    (n,) = page.numbers("into $#$ equal strips")
    width, y = page.sampled((np.arange(n) + 0.5) / n, figure)
    return {"ordinates": y, "value": width * np.mean(y)}


def open_formula(page, figure, result):
    width, y = page.sampled((0.25, 0.5, 0.75), figure)
    area = np.polynomial.Polynomial.fit((0.25, 0.5, 0.75), y, 2).integ()
    return {"h": width / 4, "ordinates": y, "value": width * (area(1) - area(0))}


def gauss(page, figure, result):
    a, b = page.numbers("\\int_{#}^{#}")
    t, w = (list(map(figure, row)) for row in roots_legendre(2 + ("three points" in page.text)))
    x = [result((a * (1 - each) + b * (1 + each)) / 2) for each in t]
    y = [figure(page.f(at)) for at in x]
    return {"nodes": x, "ordinates": y, "value": (b - a) / 2 * np.dot(w, y)}


def weddle(page, figure, result):
    """Weddle's rule is the seven-point Newton–Cotes formula, with hΔ⁶y/140 added."""
    width, y = page.sampled(np.linspace(0, 1, 7), figure)
    value = width / 6 * (newton_cotes(6)[0] @ y + np.diff(y, 6)[0] / 140)
    return {"ordinates": y, "fives": y[1] + y[5], "ones": y[2] + y[4], "value": value}


def boole(page, figure, result):
    width, y = page.sampled(np.linspace(0, 1, 5), figure)
    value = width / 4 * newton_cotes(4)[0] @ y
    return {"ordinates": y, "ends": y[0] + y[4], "odd": y[1] + y[3], "value": value}


def precision(page, figure, result):
    a, b, *x = map(
        sympy.Rational, page.numbers("_{#}^{#}") + page.numbers("(#) + c_1 f(#) + c_2 f(#)")
    )
    integrals = [(b**k - a**k) / k for k in range(1, 7)]
    powers = sympy.Matrix([[node**k for node in x] for k in range(6)])
    weights = powers[:3, :].solve(sympy.Matrix(integrals[:3]))
    k, error = next((k, e) for k, e in enumerate(sympy.Matrix(integrals) - powers * weights) if e)
    return {
        "integrals": integrals[:3],
        "weights": list(weights),
        "degree": Fraction(k - 1),
        "error": error,
    }


def strips(page, figure, result):
    a, b = page.numbers("\\int_{#}^{#}")
    times, places = re.search(r"equals \$(?:(\d) \\times )?10\^\{-(\d)\}", page.text).groups()
    rule, power, divisor = ("simpson", 4, 180) if "Simpson" in page.text else ("trapezoid", 2, 12)
    largest, within = result(page.greatest(power, a, b)), int(times or 1) / 10 ** int(places)
    h = figure((divisor * within / (b - a) / largest) ** (1 / power))
    n = next(n for n in range(0, 9999, power // 2) if n * h >= b - a)
    return {f"{rule}_largest": largest, f"{rule}_h": h, f"{rule}_n": n}


STUDENTS = {
    "interpolation-rising-orders": rising_orders,
    "lagrange-error-bound": lagrange_bound,
    "derivatives-central": central,
    "two-point-derivatives": two_point,
    "three-point-derivatives": three_point,
    "second-derivative-midpoint": second_derivative,
    "richardson-derivative": richardson,
    "romberg-table": romberg,
    "midpoint-composite": midpoint,
    "open-newton-cotes": open_formula,
    "gauss-two-point": gauss,
    "gauss-three-point": gauss,
    "weddle-function": weddle,
    "boole-function": boole,
    "degree-of-precision": precision,
    "trapezoid-accuracy": strips,
    "simpson-accuracy": strips,
}


@pytest.mark.parametrize("template", STUDENTS)
def test_honest_work_from_the_page_gets_full_marks(template, draws=6):
    for question in questions(template, draws):
        page, key = Printed(question), question.key
        for figure, result in habits(key.carry):
            answers = sheet(key, STUDENTS[template](page, figure, result))
            verdicts = {mark.verdict for mark in mark_question(key, answers)}
            assert verdicts == {"correct"}, (key.given, answers, [box.answer for box in key.boxes])
