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


ANSWERS = {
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


def agrees(printed, answer):
    value = read(printed.strip("$"))
    if not (value.is_number and answer.is_number):
        return sympy.expand(value - answer) == 0
    places = len(printed.strip("$").partition(".")[2])
    return isclose(value, answer, abs_tol=0.501 * 10.0**-places if places > 2 else 1e-12)


@pytest.mark.parametrize("template", ANSWERS)
def test_only_the_key_agrees_with_a_fresh_answer(template):
    for question in questions(template, 6):
        (box,) = question.key.boxes
        answer = ANSWERS[template](Wording(question))
        if not box.options:
            assert agrees(box.answer, answer)
            continue
        fits = [option != "None of these" and agrees(option, answer) for option in box.options]
        if box.options[-1] == "None of these":
            fits[-1] = not any(fits)
        assert [letter for letter, fit in zip(LETTERS, fits, strict=False) if fit] == [box.answer]
