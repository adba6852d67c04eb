"""Each objective question on errors, point formulas and further rules, answered from its text."""

import math
import re
from fractions import Fraction
from itertools import count

import numpy as np
import pytest
from scipy.integrate import fixed_quad, newton_cotes, quad
from scipy.special import roots_legendre

from question_bank.records.question import LETTERS
from tests.question_bank.topics.by_hand import questions
from tests.question_bank.topics.integration.test_further_problems import Printed

WEDDLE = newton_cotes(6)[0] + np.array([1, -6, 15, -20, 15, -6, 1]) / 140
BOOLE = newton_cotes(4)[0]


def number(text):
    return float(Fraction(re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", text.strip("$ "))))


def one(page, pattern):
    return page.numbers(pattern)[0]


def next_order(page):
    p = one(page, "$p = #$")
    return one(page, "estimate $#$") + p * (p - 1) / 2 * one(page, "y_0 = #$")


def linear_error(page):
    k, (a, b, at) = one(page, "x^#"), page.numbers("$x = #$ and $x = #$. At $x = #$")
    return at**k - np.interp(at, (a, b), (a**k, b**k))


def lagrange_bound(page):
    gaps = one(page, "|f(#)") - np.array(page.numbers("$x = #$, $#$ and $#$"))
    return one(page, "\\le #") * abs(gaps.prod()) / 6


def stirling_first(page):
    h, a, b = page.numbers("$h = #$, $\\Delta y_{-1} = #$, $\\Delta y_0 = #$")
    return ((a + b) / 2 - one(page, "^3 y_{-1} = #") / 12) / h


def bound(page):
    terms = {"-difference": (1, 2), "endpoint": (2, 3), "point midpoint": (2, 6), "second": (2, 12)}
    (power, divisor), *_ = (term for name, term in terms.items() if name in page.text)
    return one(page, "\\le #") * one(page, "$h = #$") ** power / divisor


def parabola(page):
    order = 2 if "f''" in page.text else 1
    return np.polynomial.Polynomial.fit(page.x, page.y, 2).deriv(order)(one(page, "'(#)"))


def extrapolated(page):
    coarse, fine = map(float, re.findall(r"(?:gives|and) \$([\d.]+)\$", page.text))
    ratio = 16 if re.search(r"h\^4|Simpson", page.text) else 2 if "order $h$" in page.text else 4
    return (ratio * fine - coarse) / (ratio - 1)


def order_left(page):
    first, second = (int(k or 1) for k in re.findall(r"K_[12] h(?:\^\{(\d)\})?", page.text))
    times = next(n for n, word in enumerate(("once", "twice", "three"), 1) if word in page.text)
    return first + times * (second - first)


def midpoint_on_square(page):
    a, b = page.numbers("\\int_#^{#}")
    return sum(fixed_quad(np.square, end, end + (b - a) / 2, n=1)[0] for end in (a, (a + b) / 2))


def midpoint_error(page):
    width, bend = page.numbers("length $#$, $f''(x) = #$")
    return quad(lambda x: bend * x * x / 2, -width / 2, width / 2)[0]


def open_node(page):
    nodes, a, b = page.numbers("$#$ nodes is used on $[#, #]$")
    return np.linspace(a, b, int(nodes) + 2)[1 if "first" in page.text else -2]


def through_three(page):
    b, y = one(page, "$[0, #]$"), page.numbers("$#$, $#$ and $#$")
    t = roots_legendre(3)[0] if "Gauss" in page.text else np.array([-0.5, 0, 0.5])
    return quad(np.polynomial.Polynomial.fit((t + 1) * b / 2, y, 2), 0, b)[0]


def gauss_degree(page):
    n = int(one(page, "$#$ points"))
    return next(
        k for k in count() if abs(fixed_quad(np.power, 0, 1, (k + 1,), n)[0] * (k + 2) - 1) > 1e-12
    )


def gauss_power(page):
    c, k = page.numbers(" #x^#")
    return c * fixed_quad(np.power, -1, 1, (k,), 2)[0]


def romberg_points(page):
    first = 1 + ("two strips" in page.text)
    rows = (np.linspace(0, 1, first * 2**k + 1) for k in range(int(one(page, "$#$ rows"))))
    return len(set().union(*rows))


def from_ordinates(page):
    y = list(map(float, page.text.split("$")[1].split(",")))
    return one(page, "are $#$ apart") * (WEDDLE if "Weddle" in page.text else BOOLE) @ y


def weight(page):
    panel = WEDDLE * 10 / 3 if "Weddle" in page.text else BOOLE * 45 / 2
    i, size = one(page, "of $y_{#}$"), len(panel) - 1
    return sum(w for first in range(0, 24, size) for n, w in enumerate(panel, first) if n == i)


def degree(page):
    terms = re.findall(r"(-?) ?(\\frac\{\d+\}\{\d+\}|\d*)f\(([\d/]+)\)", page.text)
    rule = [(number(sign + (w or "1")), number(x)) for sign, w, x in terms]
    b = one(page, "_0^#")
    return next(
        k - 1
        for k in count()
        if not math.isclose(sum(w * x**k for w, x in rule), b ** (k + 1) / (k + 1))
    )


def simpson_strips(page):
    (b, size), within = page.numbers("$[0, #]$ with $M = #$"), 10 ** one(page, "10^{#}")
    return next(n for n in count(2, 2) if b * (b / n) ** 4 * size / 180 < within)


def more_strips(page):
    root = 1 / 4 if "Simpson" in page.text else 1 / 2
    return one(page, "$#$ strips") * one(page, "bound by $#$") ** root


def change_of_interval(page):
    a, b = map(int, page.numbers("\\int_#^{#}"))
    return f"${(b - a) // 2}\\int_{{-1}}^{{1}} f({(a + b) // 2} + {(b - a) // 2}t)\\,dt$"


def error_term(page):
    nodes = int(one(page, "\\ldots, x_#")) + 1
    return f"$f^{{({nodes})}}(\\xi)\\,w(x)/{nodes}!$"


ANSWERS = {
    "next-order-estimate": next_order,
    "linear-estimate-error": linear_error,
    "lagrange-error-term": error_term,
    "lagrange-bound-at-point": lagrange_bound,
    "stirling-first-derivative": stirling_first,
    "stirling-derivative-series": lambda page: (
        f"$(\\delta^2 - \\delta^4/12 + \\cdots) y_{page.text[-5]}$"
    ),
    "two-point-estimate": lambda page: (np.diff(page.y) / np.diff(page.x))[
        int("forward" in page.text)
    ],
    "two-point-bound": bound,
    "three-point-estimate": parabola,
    "three-point-bound": bound,
    "second-derivative-estimate": parabola,
    "second-derivative-bound": bound,
    "richardson-one-step": extrapolated,
    "richardson-order": order_left,
    "midpoint-on-square": midpoint_on_square,
    "midpoint-error": midpoint_error,
    "open-formula-node": open_node,
    "open-formula-value": through_three,
    "gauss-degree": gauss_degree,
    "gauss-change-of-interval": change_of_interval,
    "gauss-two-point-power": gauss_power,
    "gauss-three-point-value": through_three,
    "romberg-one-step": extrapolated,
    "romberg-ordinates": romberg_points,
    "weddle-from-ordinates": from_ordinates,
    "boole-from-ordinates": from_ordinates,
    "weddle-weight": weight,
    "boole-weight": weight,
    "precision-of-formula": degree,
    "precision-weight": lambda page: one(page, "_0^#") ** 2 / 2 / one(page, "c_1 f(#)"),
    "simpson-strips-needed": simpson_strips,
    "strips-for-smaller-error": more_strips,
}


@pytest.mark.parametrize("template", ANSWERS)
def test_the_key_answers_the_printed_question(template):
    for question in questions(template, 25):
        (box,), expected = question.key.boxes, ANSWERS[template](Printed(question))
        answer = box.options[LETTERS.index(box.answer)] if box.options else box.answer
        if isinstance(expected, str):
            assert answer == expected
        else:
            assert number(answer) == pytest.approx(expected, abs=1e-8), question.text
        assert len(box.traps) >= len(box.options) - 1
