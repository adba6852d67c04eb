import pytest

from tests.question_bank.by_hand import as_callable, assert_full_marks, symbolic


def newton(given, figure, result):
    expression = symbolic(given["f"])
    f, slope = as_callable(expression), as_callable(expression.diff("x"))
    x, values = float(given["x0"]), {}
    for n in range(1, given["steps"] + 1):
        x = values[f"x{n}"] = result(x - figure(figure(f(x)) / figure(slope(x))))
    return values


def secant(given, figure, result):
    f = as_callable(symbolic(given["f"]))
    a, b, values = float(given["x0"]), float(given["x1"]), {}
    for n in range(2, given["steps"] + 2):
        fa, fb = figure(f(a)), figure(f(b))
        a, b = b, result(figure(figure(a * fb) - figure(b * fa)) / figure(fb - fa))
        values[f"x{n}"] = b
    return values


@pytest.mark.parametrize(
    ("template", "work"),
    [
        ("newton-polynomial", newton),
        ("newton-transcendental", newton),
        ("secant-algebraic", secant),
        ("secant-transcendental", secant),
    ],
)
def test_honest_work_gets_full_marks(template, work):
    assert_full_marks(template, work)
