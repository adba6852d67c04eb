"""Each answer is worked out again from the figures that the question prints."""

import math
import re
from fractions import Fraction
from itertools import count

import numpy
import pytest
from scipy import integrate, interpolate

from question_bank.records.question import LETTERS
from tests.question_bank.topics.by_hand import questions


def figures(text):
    unscripted = re.sub(r"(?<!\\int)_(\d|\{\d+\})", "", text)
    return [float(figure) for figure in re.findall(r"-?\d+(?:\.\d+)?", unscripted)]


def size(option):
    return float(Fraction(re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", option.strip("$"))))


def through(x, y, at):
    return float(interpolate.lagrange(x, y)(at))


def from_forward(text, h, n, forward):
    x = [h * i for i in range(int(n) + 1)]
    return numpy.polyfit(x, [0] * int(n) + [forward], n)[0]


def coefficient(text, at, *x):
    return through(x, numpy.eye(3)[int(text.split("y_")[1][0])], at)


def second_stage(text, at, x0, x1, x2, upper, lower):
    """Find y's that give the two estimates, with 0 at the point that they share."""
    shared, other = (x1, x0) if "Neville" in text else (x0, x1)
    y = [estimate * (x - shared) / (at - shared) for estimate, x in ((upper, other), (lower, x2))]
    return through([shared, other, x2], [0, *y], at)


def weights(text):
    return integrate.newton_cotes(1 if "trapez" in text else 2 if "third" in text else 3)[0]


def by_rule(text, *figures):
    *y, h = figures
    w = weights(text)
    return h * sum(w @ y[i : i + len(w)] for i in range(0, len(y) - 1, len(w) - 1))


def error_on_power(text, k):
    w = weights(text)
    return (len(w) - 1) ** (k + 1) / (k + 1) - w @ numpy.arange(len(w)) ** k


def precision(text):
    return next(k for k in count() if abs(error_on_power(text, k + 1)) > 1e-9)


def on_power(text, a, b, k):
    x = numpy.linspace(a, b, 3)
    return integrate.trapezoid(x**k, x)


def strips_needed(text, *figures):
    width, bound, _, exponent = figures[-4:]
    return next(n for n in count(1) if width**3 * bound / 12 / n**2 < 10**exponent)


ANSWERS = {
    "divided-second-difference": lambda _, *p: numpy.polyfit(p[::2], p[1::2], 2)[0],
    "divided-of-polynomial": lambda _, leading, *rest: leading,
    "divided-from-forward": from_forward,
    "lagrange-one-coefficient": coefficient,
    "lagrange-last-coefficient": lambda _, *known: 1 - sum(known),
    "iterated-first-stage": lambda _, at, *p: through(p[::2], p[1::2], at),
    "iterated-second-stage": second_stage,
    "iterated-work": lambda _, n: math.comb(int(n), 2),
    "inverse-linear": lambda _, x0, y0, x1, y1, y: round(through([y0, y1], [x0, x1], y), 6),
    "inverse-first-approximation": lambda _, y0, first, *rest: (rest[-1] - y0) / first,
    "trapezoid-from-ordinates": by_rule,
    "simpson13-from-ordinates": by_rule,
    "simpson38-from-ordinates": by_rule,
    "trapezoid-on-power": on_power,
    "quadrature-precision": lambda text: precision(text) + ("lowest" in text),
    "quadrature-narrower-strips": lambda text, n, e, m: e * (n / m) ** (precision(text) + 1),
    "trapezoid-strips-needed": strips_needed,
}
ROUNDED_BY = {"inverse-linear": 0.00501, "inverse-first-approximation": 0.000501}


@pytest.mark.parametrize("template", ANSWERS)
def test_just_the_keyed_answer_is_right(template):
    for question in questions(template, 15):
        text, (box,) = question.text[0].text, question.key.boxes
        true = ANSWERS[template](text, *figures(text))
        true = pytest.approx(true, abs=ROUNDED_BY.get(template, 1e-8))
        if box.options:
            numbers = [size(option) for option in box.options if option != "None of these"]
            right = [LETTERS[n] for n, number in enumerate(numbers) if number == true]
            assert (right or [LETTERS[len(numbers)]]) == [box.answer], text
        else:
            assert float(box.answer) == true


def test_just_one_count_of_strips_is_allowed():
    for question in questions("quadrature-strips-allowed", 15):
        text, (box,) = question.text[0].text, question.key.boxes
        strips = [size(option) - ("ordinates" in text) for option in box.options]
        allowed = [LETTERS[n] for n, s in enumerate(strips) if s % (len(weights(text)) - 1) == 0]
        assert allowed == [box.answer]


def test_just_one_error_term_fits():
    for question in questions("quadrature-error-term", 15):
        text, (box,) = question.text[0].text, question.key.boxes
        k, width = precision(text) + 1, len(weights(text)) - 1
        divisor = round(-width * math.factorial(k) / error_on_power(text, k))
        term = f"{{b - a}}{{{divisor}}} h^{{{k}}}"
        if "one application" in text:
            share = Fraction(width, divisor)
            term = f"{{{share.numerator}}}{{{share.denominator}}} h^{{{k + 1}}}"
        fits = [LETTERS[n] for n, option in enumerate(box.options) if term in option]
        assert fits == [box.answer]
