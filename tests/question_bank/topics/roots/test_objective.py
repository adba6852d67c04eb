"""Each answer is worked again from the printed question alone."""

import re
from decimal import ROUND_HALF_EVEN, Decimal
from fractions import Fraction

import pytest
import sympy

from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.printing import as_text
from question_bank.records.question import LETTERS
from tests.question_bank.topics.by_hand import questions, symbolic

X = sympy.Symbol("x")


def read(math):
    """The last side of a printed formula that is not a bare zero."""
    side = math.strip("$").removesuffix(" = 0").split("=")[-1].replace("x_n", "x")
    return symbolic(as_text(parse_expression(side)))


def at(expression, x):
    return expression.subs(X, x)


def bisected(interval, equation, *_):
    (a, b), f = sympy.sympify(interval), read(equation)
    for _ in range(2):
        middle = (a + b) / 2
        a, b = (a, middle) if at(f, a) * at(f, middle) < 0 else (middle, b)
    return (a + b) / 2


def chord(a, fa, b, fb):
    return sympy.solve(sympy.interpolate([(a, fa), (b, fb)], X))[0]


def false_position(first, second):
    return chord(*(int(n) for n in re.findall(r"-?\d+", f"{first} {second}")))


def secant(equation, x0, x1, _):
    f, a, b = map(read, (equation, x0, x1))
    return chord(a, at(f, a), b, at(f, b))


def newton(equation, x0, _):
    f = read(equation)
    return at(X - f / f.diff(X), read(x0))


def reciprocal_coefficient(identity, _):
    f = read(identity.split("]^")[0].lstrip("["))
    return at((1 / f).diff(X, 3), 0) / 6


def halved(interval, n):
    a, b = sympy.sympify(interval)
    return (b - a) / 2 ** int(n)


def from_binary(number):
    before, after = re.findall(r"[01]+", number)
    return Fraction(int(before + after, 2), 2 ** len(after))


NUMBERS = {
    "count-significant-digits": lambda number: len(Decimal(number).as_tuple().digits),
    "percentage-error": lambda true, approx: abs(float(approx) / float(true) - 1) * 100,
    "rounding-error-bound": lambda number: 0.5 * 10.0 ** Decimal(number).as_tuple().exponent,
    "binary-value": from_binary,
    "fixed-point-two-steps": lambda phi, x0, _: at(read(phi), at(read(phi), read(x0))),
    "bisection-third-midpoint": bisected,
    "bisection-length": halved,
    "false-position-one-step": false_position,
    "newton-one-step": newton,
    "secant-one-step": secant,
    "ramanujan-coefficient": reciprocal_coefficient,
    "root-multiplicity": lambda f, _, root, p: sympy.roots(read(f))[int(root)],
}


def drawn(template):
    for question in questions(template, 8):
        text = question.text[0].text
        yield text, text.split("$")[1::2], question.key.boxes[0]


def assert_only_the_key_fits(box, fits):
    found = [
        n for n, option in enumerate(box.options) if option != "None of these" and fits(option)
    ]
    if not found and box.options[-1] == "None of these":
        found = [len(box.options) - 1]
    assert [LETTERS[n] for n in found] == [box.answer], box.options


@pytest.mark.parametrize("template", NUMBERS)
def test_numbers(template):
    rounded = template.endswith(("step", "steps"))
    for _, formulas, box in drawn(template):
        expected = pytest.approx(float(NUMBERS[template](*formulas)), abs=6e-5 if rounded else 1e-9)
        if box.options:
            assert_only_the_key_fits(box, lambda option, to=expected: float(read(option)) == to)
        else:
            assert float(box.answer) == expected


def test_rounding():
    for text, (number,), box in drawn("round-one-number"):
        unit = Decimal("0.01" if "two" in text else "0.001")
        assert Decimal(box.answer) == Decimal(number).quantize(unit, ROUND_HALF_EVEN)


def test_the_interval_with_the_root():
    for _, (equation,), box in drawn("locate-a-root"):
        f = sympy.Poly(read(equation))
        assert_only_the_key_fits(box, lambda o, f=f: f.count_roots(*sympy.sympify(o.strip("$"))))


def test_the_start_with_no_tangent_step():
    for _, (equation, _), box in drawn("newton-breaks-down"):
        slope = read(equation).diff(X)
        assert_only_the_key_fits(box, lambda option, slope=slope: at(slope, read(option)) == 0)


def test_the_iteration_for_a_root():
    for _, (equation, _), box in drawn("newton-root-iteration"):
        step = X - read(equation) / read(equation).diff(X)
        assert_only_the_key_fits(box, lambda o, step=step: sympy.expand(read(o) - step) == 0)


def in_plain_letters(option):
    """With a and b for the points, in either order, and p and q for the values of f at them."""
    points = sorted(set(re.findall(r"f'?\((.*?)\)", option)), key=len, reverse=True)
    for point, value in zip(points, "pq", strict=False):
        option = option.replace(f"f({point})", f" {value} ").replace(f"f'({point})", " m ")
    for point, letter in zip(points, "AB", strict=False):
        option = re.sub(rf"(?<![a-z]){re.escape(point)}", letter, option)
    return read(option.replace("A", "a").replace("B", "b"))


@pytest.mark.parametrize("template", ["false-position-formula", "secant-formula", "newton-formula"])
def test_the_formula_is_where_the_line_meets_the_axis(template):
    a, b, p, q, m = sympy.symbols("a b p q m")
    slope = m if template == "newton-formula" else (q - p) / (b - a)
    crossing = sympy.solve(p + slope * (X - a), X)[0]
    for _, _, box in drawn(template):
        assert_only_the_key_fits(box, lambda o: sympy.cancel(in_plain_letters(o) - crossing) == 0)


def test_whether_a_fixed_point_attracts():
    for _, (formula, root), box in drawn("fixed-point-attracts"):
        phi, start = read(formula), int(root) + sympy.Rational(1, 1000)
        closer = abs(at(phi, start) - int(root)) < abs(start - int(root))
        assert_only_the_key_fits(box, lambda option, closer=closer: option == str(closer))


def test_the_interval_kept_by_false_position():
    for _, (_, equation, _, claimed), box in drawn("false-position-next-interval"):
        a, b = (at(read(equation), end) for end in sympy.sympify(claimed))
        assert_only_the_key_fits(box, lambda option, truth=a * b < 0: option == str(truth))
