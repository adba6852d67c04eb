"""Each answer is worked again from the figures in the printed question."""

import re
from fractions import Fraction

import pytest
import sympy

from question_bank.records.content import Paragraph
from question_bank.records.question import LETTERS
from tests.question_bank.topics.by_hand import questions

t = sympy.Symbol("t")


def figures(question):
    """The numbers in the wording, apart from subscripts and powers, and then in its table."""
    texts = [
        block.text if isinstance(block, Paragraph) else " ".join(sum(block.rows, ()))
        for block in question.text
    ]
    bare = re.sub(r"[_^](\{.*?\}|\w)", "", " ".join(texts)).replace("- ", "-")
    return [Fraction(found) for found in re.findall(r"-?\d+(?:\.\d+)?", bare)]


def number(option):
    return Fraction(re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", option.strip("$")))


def parabola(x, y):
    exact = [(sympy.Rational(a), sympy.Rational(b)) for a, b in zip(x, y, strict=True)]
    return sympy.Poly(sympy.interpolate(exact, t), t)


def backward_estimate(text, y, first, second, p):
    return parabola((0, -1, -2), (y, y - first, y - 2 * first + second))(p)


def stirling_estimate(text, y, before, after, p):
    return parabola((-1, 0, 1), (y - before, y, y + after))(p)


def first_derivative(text, h, a, b, c):
    return (a + (b if "nabla" in text else -b) / 2 + c / 3) / h


def second_derivative(text, h, a, b, c):
    return (b + (c if "nabla" in text else -c)) / h**2


def turning_point(text, x0, h, first, second):
    a, b, _ = parabola((x0, x0 + h, x0 + 2 * h), (0, first, 2 * first + second)).all_coeffs()
    return -b / (2 * a)


def rounding_error(text, k):
    return k ** next(m for m, word in enumerate(("first", "second", "third"), 1) if word in text)


def series_coefficient(text, *_):
    series = -sympy.log(1 - t) if "nabla" in text else sympy.log(1 + t)
    k = int(re.search(r"\^(\d) y_", text)[1])
    return (series ** (2 if "''" in text else 1)).diff(t, k).subs(t, 0) / sympy.factorial(k)


def second_divided(text, *n):
    f = sympy.sympify(re.sub(r"(\d)x", r"\1*x", text.split("$")[1]).replace("x", "t"))
    return parabola(n[-3:], [f.subs(t, at) for at in n[-3:]]).nth(2)


WORKERS = {
    "backward-p": lambda text, x0, x1, last, at: (at - last) / (x1 - x0),
    "backward-estimate": backward_estimate,
    "stirling-estimate": stirling_estimate,
    "bessel-midpoint": lambda text, y0, y1, a, b, *_: (y0 + y1) / 2 - (a + b) / 16,
    "second-divided-difference": second_divided,
    "first-derivative-from-differences": first_derivative,
    "second-derivative-from-differences": second_derivative,
    "derivative-coefficient": series_coefficient,
    "derivative-rounding-error": rounding_error,
    "turning-point-from-table": turning_point,
    "second-derivative-uneven": lambda text, *n: 2 * parabola(n[:3], n[3:]).nth(2),
}


def assert_only_the_key_is_right(box, is_right):
    right = [
        letter
        for letter, option in zip(LETTERS, box.options, strict=False)
        if option != "None of these" and is_right(option)
    ]
    none = box.options[LETTERS.index(box.answer)] == "None of these"
    assert right == ([] if none else [box.answer])


@pytest.mark.parametrize("template", WORKERS)
def test_numbers(template):
    for question in questions(template):
        expected = Fraction(str(WORKERS[template](question.text[0].text, *figures(question))))
        (box,) = question.key.boxes
        if box.options:
            assert_only_the_key_is_right(box, lambda option, e=expected: number(option) == e)
        else:
            assert Fraction(box.answer) == expected


def formula(option, **names):
    text = re.sub(r"(\d)!", r"factorial(\1)", option.strip("$"))
    return sympy.sympify(re.sub(r"(?<=[pur)])\(", "*(", text), locals=names)


def test_the_backward_coefficient_is_the_binomial_one():
    for question in questions("backward-coefficient"):
        p = sympy.Symbol(question.text[0].text.split("$")[1][0])
        k = int(re.search(r"nabla\^(\d)", question.text[0].text)[1])
        true = ((1 - t) ** -p).diff(t, k).subs(t, 0) / sympy.factorial(k)
        assert_only_the_key_is_right(
            question.key.boxes[0], lambda option, e=true: sympy.expand(formula(option) - e) == 0
        )


def test_the_derivative_series_is_the_logarithm():
    for question in questions("derivative-series", 6):
        backward = "nabla" in question.key.boxes[0].options[0]
        logarithm = -sympy.log(1 - t) if backward else sympy.log(1 + t)

        def is_right(option, true=logarithm.series(t, 0, 4).removeO()):  # noqa: B008
            terms = re.search(r"\((.*) [-+] \\cdots", option)[1]
            return formula(re.sub(r"\\Delta|\\nabla", "t", terms)) == true

        assert_only_the_key_is_right(question.key.boxes[0], is_right)


def test_gauss_paths_take_in_points_on_alternate_sides():
    for question in questions("gauss-path"):
        joining = [1, -1, 2] if "forward" in question.text[0].text else [-1, 1, -2]
        origin = int(question.text[0].text.split("y_")[1][0])
        tops = [origin + min(0, *joining[:k]) for k in (1, 2, 3)]
        assert_only_the_key_is_right(
            question.key.boxes[0],
            lambda option, e=tops: list(map(int, re.findall(r"\{(-?\d)\}", option))) == e,
        )
