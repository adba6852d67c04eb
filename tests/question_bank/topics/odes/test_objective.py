"""Each question is answered afresh from its printed wording, and only the key's option agrees."""

import re
from math import factorial, isclose

import pytest
import sympy

from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.printing import as_text
from question_bank.records.question import LETTERS
from tests.question_bank.topics.by_hand import questions, symbolic

x, y, dy = sympy.symbols("x y dy")
NUMBER = r"(-?\d+(?:\.\d+)?)"


def read(math):
    return sympy.nsimplify(symbolic(as_text(parse_expression(math))), rational=True)


class Wording:
    def __init__(self, question):
        self.text = question.text[0].text

    def after(self, words):
        return sympy.Rational(re.search(re.escape(words) + NUMBER, self.text)[1])

    def each(self, *names):
        return [self.after(f"{name} = ") for name in names]

    @property
    def f(self):
        return read(re.search(r"\$y'+ = ([^$]+)\$", self.text)[1])

    @property
    def start(self):
        return list(
            map(sympy.Rational, re.search(rf"y\({NUMBER}\) = {NUMBER}", self.text).groups())
        )

    def slope(self, at_x, at_y):
        return self.f.xreplace({x: at_x, y: at_y})

    def picard(self, steps):
        x0, y0 = self.start
        found = y0
        for _ in range(steps):
            primitive = sympy.Poly(self.slope(x, found), x).integrate()
            found = (primitive + y0 - primitive.eval(x0)).as_expr()
        return found

    def euler(self, steps):
        (at_x, at_y), h = self.start, self.after("h = ")
        for _ in range(steps):
            at_x, at_y = at_x + h, at_y + h * self.slope(at_x, at_y)
        return at_y

    def second_stage(self, share):
        (x0, y0), h = self.start, self.after("h = ")
        return h * self.slope(x0 + h / share, y0 + h * self.slope(x0, y0) / share)

    def by_integrating(self, base, latest, count):
        """y₄ from the integral of the polynomial through the slopes."""
        points = [(n, self.after(f"f_{n} = ")) for n in range(latest - count + 1, latest + 1)]
        primitive = sympy.Poly(sympy.interpolate(points, x), x).integrate()
        return self.after(f"y_{base} = ") + self.after("h = ") * (primitive(4) - primitive(base))


def three_terms(w):
    h = w.after("$y(") - w.after("x = ")
    return sum(d * h**n / factorial(n) for n, d in enumerate(w.each("$y", "y'", "y''")))


def third_derivative(w):
    total = w.f.diff(x) + w.f.diff(y) * dy + w.f.diff(dy) * w.f
    return total.subs({x: 0, y: w.start[1], dy: w.after("y'(0) = ")})


def shorter_step(w):
    long, _, error, short = map(sympy.Rational, re.findall(NUMBER, w.text))
    order = 4 if "fourth" in w.text else 2 if "second" in w.text else 1
    return error * (short / long) ** order


def combined(w):
    y0, a, b, c, d, _ = map(sympy.Rational, re.findall(r"(?<!_)" + NUMBER, w.text + " 0"))
    return y0 + (a + d) / 6 + (b + c) / 3


def marched(w, steps, share):
    """By the second-order method whose second stage is this share of a step along."""
    (at_x, at_y), h = w.start, w.after("h = ")
    for _ in range(steps):
        first = w.slope(at_x, at_y)
        second = w.slope(at_x + share * h, at_y + share * h * first)
        at_x, at_y = at_x + h, at_y + h * (first + (second - first) / (2 * share))
    return at_y


def taylor_step(w, order, x0, y0):
    total, derivative = y, y
    for n in range(1, order + 1):
        derivative = derivative.diff(x) + derivative.diff(y) * w.f
        total += derivative * w.after("h = ") ** n / factorial(n)
    return total.subs({x: x0, y: y0})


def next_row(w):
    n, h = w.after("If $y_"), w.after("h = ")
    return w.after(f"y_{n} = ") + h * w.slope(n * h, w.after(f"y_{n} = "))


def first_by_integrating(w):
    return w.start[1] + sympy.integrate(w.slope(x, w.start[1]), (x, 0, x))


def lowest_difference(w):
    n = w.after("which $y_")
    return (w.picard(n + 1) - w.picard(n)).leadterm(x)[1]


def steepest(w, letter):
    low, high = map(int, re.search(rf"{NUMBER} \\le . \\le {NUMBER}", w.text).groups())
    partial = read(re.search(r"y\) = ([^$]+)", w.text)[1]).diff(y)
    return max(abs(partial.subs(letter, n)) for n in range(low, high + 1))


def second_order_stage(w):
    h, z0 = w.after("h = "), w.after("y'(0) = ")
    return h * (z0 + h * w.f.subs({y: w.start[1], dy: z0}) / 2)


def formula_uses(w):
    k = ["two", "three", "four", "five"].index(w.text.split()[1].partition("-")[0]) + 2
    return sympy.Integer(len(range(k, w.after("to $x = ") / w.after("h = ") + 1)))


def two_means(w):
    y0, *stages = map(sympy.Rational, re.findall(r"(?<!_)" + NUMBER, w.text))
    return y0 + sum(stages) / 2


ANSWERS = {
    "taylor-order-two-step": lambda w: taylor_step(w, 2, *w.start),
    "taylor-step-factor": lambda w: taylor_step(w, 2 if "two" in w.text else 3, 0, 1),
    "lipschitz-on-a-strip": lambda w: steepest(w, x),
    "lipschitz-for-a-power": lambda w: steepest(w, y),
    "picard-fourth-term": lambda w: w.picard(4).coeff(x, 4),
    "picard-terms-settled": lowest_difference,
    "picard-first-exponential": first_by_integrating,
    "picard-first-sine": lambda w: first_by_integrating(w).subs(x, w.after("Find $y_1(")),
    "euler-next-row": next_row,
    "euler-table-end": lambda w: w.euler(w.after("find $y_")),
    "rk2-second-step": two_means,
    "rk2-growth": lambda w: marched(w, w.after("find $y_"), 1),
    "rk-midpoint-one-step": lambda w: marched(w, 1, sympy.S.Half),
    "rk4-second-order-stage": second_order_stage,
    "adams-bashforth-two-step": lambda w: (
        w.after("y_1 = ") + w.after("h = ") * (3 * w.after("f_1 = ") - w.after("f_0 = ")) / 2
    ),
    "adams-bashforth-uses": formula_uses,
    "taylor-second-derivative": lambda w: 2 * w.picard(2).coeff(x, 2),
    "taylor-coefficient": lambda w: w.after("(0) = ") / factorial(w.after("x^")),
    "taylor-first-terms": lambda w: sympy.rem(w.picard(2), x**3),
    "taylor-three-terms": three_terms,
    "taylor-third-derivative": third_derivative,
    "picard-first": lambda w: w.picard(1),
    "picard-first-value": lambda w: w.picard(1).subs(x, w.after("y_1(")),
    "picard-lower-limit": lambda w: w.picard(1),
    "picard-last-coefficient": lambda w: w.picard(w.after("polynomial $y_")).coeff(
        x, w.after("of $x^")
    ),
    "picard-degree": lambda w: sympy.degree(w.picard(w.after("degree of $y_"))),
    "euler-one-step": lambda w: w.euler(1),
    "euler-growth": lambda w: w.euler(2),
    "euler-step-count": lambda w: (w.after("reach $y(") - w.after("Given $y(")) / w.after("h = "),
    "euler-shorter-step": shorter_step,
    "euler-one-correction": lambda w: (
        w.after("y_0 = ")
        + w.after("h = ")
        * (w.after("where the slope is $") + w.after("predicts, the slope is $"))
        / 2
    ),
    "rk2-second-stage": lambda w: w.second_stage(1),
    "rk4-second-stage": lambda w: w.second_stage(2),
    "rk4-combine": combined,
    "rk4-evaluations": lambda w: 4 * w.after("to $x = ") / w.after("h = "),
    "rk-shorter-step": shorter_step,
    "milne-predict": lambda w: w.by_integrating(0, 3, 3),
    "milne-correct": lambda w: w.by_integrating(2, 4, 3),
    "adams-predict": lambda w: w.by_integrating(3, 3, 4),
    "multistep-first-point": lambda w: w.after("x = ") + 4 * w.after("h = "),
}


def agrees(printed, answer, rounded_from=3):
    value = read(printed.strip("$"))
    if not (value.is_number and answer.is_number):
        return sympy.expand(value - answer) == 0
    places = len(printed.strip("$").partition(".")[2])
    return isclose(
        value, answer, abs_tol=0.501 * 10.0**-places if places >= rounded_from else 1e-12
    )


@pytest.mark.parametrize("template", ANSWERS)
def test_only_the_key_agrees_with_a_fresh_answer(template):
    for question in questions(template, 6):
        (box,) = question.key.boxes
        answer = ANSWERS[template](Wording(question))
        if not box.options:
            assert agrees(box.answer, answer, box.decimals or 3)
            continue
        fits = [option != "None of these" and agrees(option, answer) for option in box.options]
        if box.options[-1] == "None of these":
            fits[-1] = not any(fits)
        assert [letter for letter, fit in zip(LETTERS, fits, strict=False) if fit] == [box.answer]
