from fractions import Fraction
from math import comb

import pytest
import sympy
from sympy.abc import a, b, n, x

from graders.marking.mark import mark_question
from tests.question_bank.topics.by_hand import (
    as_callable,
    assert_full_marks,
    questions,
    sheet,
    symbolic,
)


def exactly(figures):
    return [None if figure is None else Fraction(figure) for figure in figures]


def forward(y, k, i):
    """Straight from the ordinates, with no table."""
    return sum((-1) ** j * comb(k, j) * y[i + k - j] for j in range(k + 1))


def columns(y):
    return {f"d{k}": [forward(y, k, i) for i in range(len(y) - k)] for k in range(1, len(y))}


def table(given, figure, result):
    y, row = exactly(given["y"]), given["x"].index(given["origin"])
    above = {"forward": (0, 0, 0), "backward": (1, 2, 3), "central": (0, 1, 1, 2)}[given["kind"]]
    return columns(y) | {"line": [forward(y, k, row - up) for k, up in enumerate(above, 1)]}


def tabulate(given, figure, result):
    f = as_callable(symbolic(given["f"]))
    y = [result(figure(f(float(at)))) for at in given["x"]]
    return columns(y) | {"y": y}


def wrong_entry(given, figure, result):
    """Leaves out each entry in turn, until the rest lie on a cubic."""
    y = exactly(given["y"])

    def cubic(nodes, at):
        weights = (sympy.prod(Fraction(at - j, i - j) for j in nodes if j != i) for i in nodes)
        return sum(weight * y[i] for weight, i in zip(weights, nodes, strict=True))

    for row in range(len(y)):
        rest = [i for i in range(len(y)) if i != row]
        if all(cubic(rest[:4], i) == y[i] for i in rest[4:]):
            return columns(y) | {"at": given["x"][row], "corrected": cubic(rest[:4], row)}
    raise AssertionError("more than one entry is wrong")


def complete(given, figure, result):
    known, rows = exactly(given["known"]), given["rows"]
    matrix = sympy.Matrix(
        [[forward(unit, k, i) for unit in sympy.eye(5).tolist()] for k, i in enumerate(rows)]
    )
    y = list(matrix.solve(sympy.Matrix(known)))
    return {f"gaps{k}": [forward(y, k, i) for i in range(5 - k) if i != rows[k]] for k in range(2)}


def applied(f, h, up=0, down=0, shift=0, same=0):
    ahead, behind = f.subs(x, x + h), f.subs(x, x - h)
    return sympy.expand(up * (ahead - f) + down * (f - behind) + shift * ahead + same * f)


def polynomial_differences(given, figure, result):
    f, values = symbolic(given["f"]), {}
    way = {"up" if given["kind"] == "forward" else "down": 1}
    for k in (1, 2, 3):
        f = values[f"d{k}"] = applied(f, int(given["h"]), **way)
    return values


def operators(given, figure, result):
    f, h = symbolic(given["f"]), int(given["h"])
    outer, inner = ([int(c) for c in row] for row in given["factors"])
    return {"g1": applied(f, h, *inner), "g2": applied(applied(f, h, *outer), h, *inner)}


def ordinates(given, figure, result):
    top = given["row"] - {"forward": 0, "central": 2, "backward": 4}[given["kind"]]
    y = exactly(given["y"])
    for _ in range(4):
        y = [y[i + 1] - y[i] for i in range(len(y) - 1)]
    typed = "y_{} - 4y_{} + 6y_{} - 4y_{} + y_{}".format(*range(top, top + 5))
    return {"formula": typed, "value": y[top]}


def cubic(given, figure, result):
    y = exactly(given["y"])
    p = sympy.interpolate(list(zip(exactly(given["x"]), y, strict=True)), x)
    leading = [forward(y, k, 0) for k in (1, 2, 3)]
    return {"leading": leading, "polynomial": p, "value": p.subs(x, given["at"])}


def series(given, figure, result):
    term = sympy.Poly(symbolic(given["term"]), x)
    sums = [int(sum(map(term, range(1, last + 1)))) for last in (1, 2, 3, 4, 5, given["terms"])]
    power_sums = (n, n * (n + 1) / 2, n * (n + 1) * (2 * n + 1) / 6, (n * (n + 1) / 2) ** 2)
    total = sum(term.nth(k) * known for k, known in enumerate(power_sums))
    leading = [forward(sums, k, 0) for k in (1, 2, 3, 4)]
    return {"sums": sums[:5], "leading": leading, "sum": total, "value": sums[5]}


def missing(given, figure, result):
    y, letters = exactly(given["y"]), [a, b]
    p = sympy.interpolate([(i, value) for i, value in enumerate(y) if value is not None], x)
    found = [p.subs(x, i) for i, value in enumerate(y) if value is None]
    y = [letters.pop(0) if value is None else value for value in y]
    return {"missing": found} | {f"difference{i + 1}": forward(y, 4, i) for i in range(len(found))}


def once(work):
    """Exact work is the same whatever a student's habits of rounding."""
    done = {}

    def remembered(given, *habits):
        if str(given) not in done:
            done[str(given)] = work(given, *habits)
        return done[str(given)]

    return remembered


@pytest.mark.parametrize(
    ("template", "work"),
    [
        ("forward-table", table),
        ("backward-table", table),
        ("central-table", table),
        ("tabulate-and-difference", tabulate),
        ("wrong-entry", wrong_entry),
        ("complete-table", complete),
        ("polynomial-differences", polynomial_differences),
        ("operator-expression", operators),
        ("difference-in-ordinates", ordinates),
        ("forward-polynomial", once(cubic)),
        ("series-sum", once(series)),
        ("missing-term", missing),
        ("missing-terms-two", once(missing)),
    ],
)
def test_honest_work_gets_full_marks(template, work):
    assert_full_marks(template, work)


def verdicts(key, answers):
    return [mark.verdict for mark in mark_question(key, answers)]


def test_a_slip_in_a_polynomial_is_charged_once():
    key = questions("polynomial-differences")[0].key
    slipped = symbolic(key.boxes[0].answer) + x**2 * 100
    later = polynomial_differences({**key.given, "f": str(slipped)}, None, None)
    answers = [str(slipped), str(later["d1"]), str(later["d2"])]
    assert verdicts(key, answers) == ["wrong", "follow-through", "follow-through"]


def test_nothing_follows_from_a_constant_given_as_a_first_difference():
    key = questions("polynomial-differences")[0].key
    assert verdicts(key, ["5", "0", "0"]) == ["wrong"] * 3


def test_a_slip_in_an_equation_for_missing_terms_is_charged_once():
    for question in questions("missing-terms-two")[:4]:
        key = question.key
        first, second = (symbolic(box.answer) for box in key.boxes[:2])
        found = sympy.solve([first + 7, second], [a, b])
        values = {"difference1": first + 7, "difference2": second}
        answers = sheet(key, values | {"missing": [float(found[a]), float(found[b])]})
        assert verdicts(key, answers) == ["wrong", "correct", "follow-through", "follow-through"]


def test_a_value_follows_from_a_students_own_ordinates_unless_they_are_trivial():
    key = questions("difference-in-ordinates")[0].key
    y = exactly(key.given["y"])
    own = y[4] - 3 * y[3] + 6 * y[2] - 3 * y[1] + y[0]
    assert verdicts(key, ["y4 - 3y3 + 6y2 - 3y1 + y0", str(own)]) == ["wrong", "follow-through"]
    assert verdicts(key, ["y0", str(y[0])]) == ["wrong", "wrong"]


@pytest.mark.parametrize("wild", ["1/n", "sin(n)", "n^200", "x^4", "0"])
def test_nothing_follows_from_a_wild_closed_form(wild):
    key = questions("series-sum")[0].key
    answers = [key.boxes[0].answer, key.boxes[1].answer, wild, "0"]
    assert verdicts(key, answers) == ["correct", "correct", "wrong", "wrong"]
