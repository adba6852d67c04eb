import pytest

from graders.marking.mark import mark_question
from tests.question_bank.topics.by_hand import as_callable, assert_full_marks, questions, symbolic


def newton(given, figure, result):
    expression = symbolic(given["f"])
    f, slope = as_callable(expression), as_callable(expression.diff("x"))
    x, m, values = float(given["x0"]), given.get("multiplicity", 1), {}
    values |= {"f0": f(x), "slope0": slope(x)}
    for n in range(1, given["steps"] + 1):
        x = values[f"x{n}"] = result(x - figure(m * figure(f(x)) / figure(slope(x))))
    return values


def kth_root(given, figure, result):
    k, value = given["k"], given["value"]
    values = newton(given | {"f": f"x^{k} - {value}"}, figure, result)
    return values | {"phi": f"x - (x^{k} - {value})/({k}x^{k - 1})"}


def secant(given, figure, result):
    f = as_callable(symbolic(given["f"]))
    a, b, values = float(given["x0"]), float(given["x1"]), {}
    for n in range(2, given["steps"] + 2):
        fa, fb = figure(f(a)), figure(f(b))
        a, b = b, result(figure(figure(a * fb) - figure(b * fa)) / figure(fb - fa))
        values |= {f"f{n - 1}": fb, f"x{n}": b}
    return values


@pytest.mark.parametrize(
    ("template", "work"),
    [
        ("newton-polynomial", newton),
        ("newton-transcendental", newton),
        ("newton-kth-root", kth_root),
        ("newton-to-accuracy", newton),
        ("newton-multiple-root", newton),
        ("secant-algebraic", secant),
        ("secant-transcendental", secant),
    ],
)
def test_honest_work_gets_full_marks(template, work):
    assert_full_marks(template, work, 6)


def test_a_wrong_formula_for_a_root_is_charged_once():
    for question in questions("newton-kth-root", 6):
        key, value = question.key, int(question.key.given["value"])
        x0 = float(key.given["x0"])
        x1 = (2 * x0 + value / x0) / 3
        x2 = (2 * x1 + value / x1) / 3
        marks = mark_question(key, [f"(2x + {value}/x)/3", f"{x1:.4f}", f"{x2:.4f}"])
        assert [mark.verdict for mark in marks] == ["wrong", "follow-through", "follow-through"]
        assert not any(mark.share for mark in mark_question(key, ["x", *[f"{x0:.4f}"] * 2]))
