import math
from fractions import Fraction
from itertools import pairwise

import pytest
from scipy.integrate import quad

from graders.marking.mark import mark_question
from tests.question_bank.topics.by_hand import (
    as_callable,
    assert_full_marks,
    questions,
    sheet,
    symbolic,
)


def columns(given, kind=float):
    return [kind(v) for v in given["x"]], [kind(v) for v in given["y"]]


def exact_table(given, figure, result):
    """Each divided difference from its symmetric form, and the polynomial by Lagrange's formula."""
    x, y = columns(given, Fraction)

    def bracket(places):
        return sum(y[i] / math.prod(x[i] - x[j] for j in places if j != i) for i in places)

    values = {
        f"d{k}": [bracket(range(i, i + k + 1)) for i in range(len(x) - k)] for k in range(1, len(x))
    }
    values["denominators"] = [math.prod(a - b for b in x if b != a) for a in x]
    values["multipliers"] = [v / below for v, below in zip(y, values["denominators"], strict=True)]
    unexpanded = " + ".join(
        f"({value / below})*" + "*".join(f"(x - ({b}))" for b in x if b != a)
        for a, value, below in zip(x, y, values["denominators"], strict=True)
    )
    return {**values, "polynomial": symbolic(unexpanded).expand()}


def nested_newton(given, figure, result):
    (x, column), at = columns(given), float(given["at"])
    values, top = {}, [column[0]]
    for k in (1, 2, 3):
        rises = [b - a for a, b in pairwise(column)]
        column = values[f"d{k}"] = [result(r / (x[i + k] - x[i])) for i, r in enumerate(rises)]
        top.append(column[0])
    value = top[3]
    for k in (2, 1, 0):
        value = top[k] + figure((at - x[k]) * value)
    return {**values, "value": value}


def oriented(given):
    x, y = columns(given)
    return (x, y, float(given["at"])) if "at" in given else (y, x, float(given["target"]))


def lagrange(given, figure, result):
    x, y, at = oriented(given)
    ratios = [math.prod(figure((at - b) / (a - b)) for b in x if b != a) for a in x]
    terms = (figure(result(ratio) * value) for ratio, value in zip(ratios, y, strict=True))
    return {"coefficients": ratios, "value": sum(terms)}


def iterated(given, figure, result, neighbours):
    x, y, at = oriented(given)
    column, values = [({i}, value) for i, value in enumerate(y)], {}
    for k in range(1, len(x)):
        pairs = pairwise(column) if neighbours else [(column[0], other) for other in column[1:]]
        column = []
        for (ours, u), (theirs, v) in pairs:
            (a,), (b,) = ours - theirs, theirs - ours
            slope = figure((v - u) / (x[b] - x[a]))
            column.append((ours | theirs, result(u + slope * (at - x[a]))))
        values[f"stage{k}"] = [value for _, value in column]
    return {**values, "value": column[0][1]}


def successive(given, figure, result):
    (x, (a, b, c, d)), target = columns(given), float(given["target"])
    first, second, third = b - a, c - 2 * b + a, d - 3 * c + 3 * b - a
    u1 = result((target - a) / first)
    u2 = result(u1 - figure(figure(u1 * (u1 - 1)) * figure(second / (2 * first))))
    bend = figure(u2 * (u2 - 1))
    u3 = result(
        u1 - figure(bend * second / 2 / first) - figure(bend * (u2 - 2) * third / 6 / first)
    )
    value = x[0] + u3 * (x[1] - x[0])
    return {"leading": [first, second, third], "u1": u1, "u2": u2, "u3": u3, "value": value}


def panels(y, h, weights, figure):
    """The rule applied to one panel after another."""
    size = len(weights) - 1
    starts = range(0, len(y) - 1, size)
    totals = (sum(w * v for w, v in zip(weights, y[i:], strict=False)) for i in starts)
    return sum(figure(total * h * size / sum(weights)) for total in totals)


def sums(y):
    odd, even = sum(y[1:-1:2]), sum(y[2:-1:2])
    return {"odd": odd, "even": even, "inner": odd + even, "within": odd + even - y[3]}


def integrand(given):
    return as_callable(symbolic(given["f"])), float(given["a"]), float(given["b"])


def by_rule(*weights):
    def work(given, figure, result):
        (f, a, b), n = integrand(given), given["n"]
        h = (b - a) / n
        y = [figure(f(round(a + i * h, 9))) for i in range(n + 1)]
        value = result(panels(y, h, weights, figure))
        values = {**sums(y), "ordinates": y, "value": value}
        if "antiderivative" in given:
            exact, chords = result(quad(f, a, b)[0]), result(panels(y, h, (1, 1), figure))
            values |= {"trapezoid_value": chords, "simpson_value": value, "exact": exact}
            values["errors"] = [exact - chords, exact - value]
        return {**values, "estimate": value * float(Fraction(given.get("times", 1)))}

    return work


def area(given, figure, result):
    x, y = columns(given, Fraction)
    return {**sums(y), "value": float(panels(y, x[1], (1, 4, 1), figure))}


def volume(given, figure, result):
    x, d = columns(given)
    squares, areas = [v * v for v in d], [figure(math.pi * (v / 2) ** 2) for v in d]
    value, total = (panels(row, x[1], (1, 4, 1), figure) for row in (squares, areas))
    return {**sums(squares), "value": value, "volume": total}


def aitken(*working):
    return iterated(*working, neighbours=False)


def neville(*working):
    return iterated(*working, neighbours=True)


def named_scheme(given, figure, result):
    question = next(q for q in questions("iterated-inverse", 8) if q.key.given is given)
    return (neville if "Neville" in question.text[0].text else aitken)(given, figure, result)


STUDENTS = {
    "divided-difference-table": exact_table,
    "divided-difference-polynomial": exact_table,
    "divided-difference-applied": nested_newton,
    "lagrange-value": lagrange,
    "lagrange-polynomial": exact_table,
    "lagrange-inverse": lagrange,
    "aitken-value": aitken,
    "neville-value": neville,
    "iterated-inverse": named_scheme,
    "successive-inverse": successive,
    "trapezoid-function": by_rule(1, 1),
    "simpson13-function": by_rule(1, 4, 1),
    "simpson38-function": by_rule(1, 3, 3, 1),
    "simpson-area": area,
    "simpson-volume": volume,
    "simpson-constant": by_rule(1, 4, 1),
    "quadrature-errors": by_rule(1, 4, 1),
}


@pytest.mark.parametrize("template", STUDENTS)
def test_honest_work_gets_full_marks(template):
    assert_full_marks(template, STUDENTS[template], 8)


def test_a_slip_in_a_divided_difference_is_charged_once_though_it_is_magnified():
    def slipping(value):
        slips.append(value)
        return round(value + 0.0123, 4) if len(slips) == 1 else value

    for question in questions("divided-difference-applied", 8):
        slips = []
        values = nested_newton(question.key.given, float, slipping)
        marks = mark_question(question.key, sheet(question.key, values))
        assert [mark.share for mark in marks] == [Fraction(2, 3), 1, 1]


def test_the_constant_named_is_the_one_estimated():
    for question in questions("simpson-constant", 20):
        name = question.text[2].text.split("$")[1].removeprefix("c = ")
        name = name.replace("\\frac{", "").replace("}{", "/")
        true = math.pi if name == "\\pi" else math.log(Fraction(name[4:].rstrip("}")))
        assert question.key.boxes[-1].shortcut == pytest.approx([true], abs=1e-5)


def test_the_calculators_integral_is_known():
    for question in questions("trapezoid-function", 8):
        true, _ = quad(*integrand(question.key.given))
        assert question.key.boxes[-1].shortcut == pytest.approx([true], abs=1e-7)
