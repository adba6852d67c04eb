"""Each student has the formula from a book, with `d(k, i)` for the k-th difference of y at i."""

from fractions import Fraction
from math import comb, factorial

import pytest
import sympy

from graders.marking.mark import mark_question
from tests.question_bank.topics.by_hand import assert_full_marks, questions, sheet


def reading(given):
    x, y = ([Fraction(text) for text in given[name]] for name in "xy")
    start = x.index(Fraction(given.get("origin", x[0])))

    def d(k, i):
        return float(sum((-1) ** (k - j) * comb(k, j) * y[start + i + j] for j in range(k + 1)))

    return d, float((Fraction(given["at"]) - x[start]) / (x[1] - x[0])), float(x[1] - x[0])


def nested(rows, shifts):
    """y₀ + p(Δ + (p − 1)/2 (Δ² + …)), from the inside out."""

    def work(given, figure, result):
        d, p, _ = reading(given)
        used = [d(k, rows[k - 1]) for k in range(1, given["order"] + 1)]
        inner = 0
        for k in range(len(used), 0, -1):
            inner = figure(figure((p + shifts[k - 1]) / k) * (used[k - 1] + inner))
        second = figure(p * (p + shifts[1]) / 2) * sum(used[1:2])
        terms = [0, 0, result(second)]
        return {"p": p, "differences": used, "terms": terms, "value": result(d(0, 0) + inner)}

    return work


forward = nested((0, 0, 0, 0), (0, -1, -2, -3))
backward = nested((-1, -2, -3, -4), (0, 1, 2, 3))
gauss_forward = nested((0, -1, -1, -2), (0, -1, 1, -2))
gauss_backward = nested((-1, -1, -2, -2), (0, 1, -1, 2))


def weighted_mean(given, figure, result):
    d, p, _ = reading(given)
    value = result(figure((1 - p) * d(0, 0)) + figure(p * d(0, 1)))
    return {"p": p, "differences": [d(1, 0)], "value": value}


def stirling(given, figure, result):
    d, p, _ = reading(given)
    used = [d(1, -1), d(1, 0), d(2, -1), d(3, -2), d(3, -1), d(4, -2)]
    terms = [
        d(0, 0),
        figure(p / 2 * (used[0] + used[1])),
        figure(figure(p * p / 2) * used[2]),
        figure(figure(p * (p * p - 1) / 12) * (used[3] + used[4])),
        figure(figure(p * p * (p * p - 1) / 24) * used[5]),
    ]
    means = [(used[0] + used[1]) / 2, used[2], (used[3] + used[4]) / 2, used[5]]
    return {"p": p, "means": means, "terms": terms, "value": result(sum(terms))}


def bessel(given, figure, result):
    """The form that is symmetric about the middle of the interval."""
    d, p, _ = reading(given)
    u, used = p - 0.5, [d(1, 0), d(2, -1), d(2, 0), d(3, -1)]
    terms = [
        figure((d(0, 0) + d(0, 1)) / 2),
        figure(u * used[0]),
        figure(figure((u * u - 0.25) / 2) * figure((used[1] + used[2]) / 2)),
        figure(figure(u * (u * u - 0.25) / 6) * used[3]),
    ]
    means = [used[0], (used[1] + used[2]) / 2, used[3]]
    return {"p": p, "means": means, "terms": terms, "value": result(sum(terms))}


def everett(given, figure, result):
    d, p, _ = reading(given)

    def part(r, i):
        second, fourth = r * (r * r - 1) / 6, r * (r * r - 1) * (r * r - 4) / 120
        terms = (r * d(0, i), figure(second) * d(2, i - 1), figure(fourth) * d(4, i - 2))
        return result(sum(map(figure, terms)))

    used = [d(2, -1), d(2, 0), d(4, -2), d(4, -1)]
    parts = {"q_part": part(1 - p, 0), "p_part": part(p, 1)}
    return {"p": p, "differences": used, **parts, "value": sum(parts.values())}


def derivatives(given, figure, result, polynomial_first=False):
    given = {"origin": given["at"], **given}
    s = 1 if Fraction(given["origin"]) > Fraction(given["x"][1]) else -1
    d, p, h = reading(given)
    used = [d(k, -k if s > 0 else 0) for k in range(1, given["order"] + 1)]
    above = {
        "first": (
            1,
            2 * p + s,
            3 * p**2 + 6 * s * p + 2,
            4 * p**3 + 18 * s * p**2 + 22 * p + 6 * s,
        ),
        "second": (0, 2, 6 * p + 6 * s, 12 * p**2 + 36 * s * p + 22),
        "third": (0, 0, 6, 24 * p + 36 * s),
    }
    values = {"p": p, "differences": used}
    for m, (name, row) in enumerate(above.items(), 1):
        terms = (
            a * figure(b / factorial(k)) if polynomial_first else figure(a / factorial(k)) * b
            for k, (a, b) in enumerate(zip(row, used, strict=False), 1)
        )
        values[name] = result(sum(map(figure, terms)) * figure(1 / h**m))
    return values


def derivatives_of_the_polynomial(given, figure, result):
    return derivatives(given, figure, result, polynomial_first=True)


def uneven(given, figure, result):
    x, y = ([Fraction(text) for text in given[name]] for name in "xy")
    d1 = [(y[i] - y[i + 1]) / (x[i] - x[i + 1]) for i in range(3)]
    d2 = [(d1[i] - d1[i + 1]) / (x[i] - x[i + 2]) for i in range(2)]
    t = sympy.Symbol("x")
    cubic = sympy.interpolate([(int(a), int(b)) for a, b in zip(x, y, strict=True)], t)
    first, second = (cubic.diff(t, m).subs(t, sympy.Rational(given["at"])) for m in (1, 2))
    return {"d1": d1, "d2": d2, "polynomial": cubic, "first": first, "second": second}


@pytest.mark.parametrize(
    ("template", "work"),
    [
        ("interpolation-linear", weighted_mean),
        ("interpolation-quadratic", forward),
        ("newton-forward-function", forward),
        ("newton-forward-applied", forward),
        ("newton-backward", backward),
        ("extrapolation", backward),
        ("gauss-forward", gauss_forward),
        ("gauss-backward", gauss_backward),
        ("stirling", stirling),
        ("bessel", bessel),
        ("everett", everett),
        ("derivatives-near-start", derivatives),
        ("derivatives-near-end", derivatives),
        ("derivatives-between-nodes", derivatives),
        ("derivatives-between-nodes", derivatives_of_the_polynomial),
        ("velocity-and-acceleration", derivatives),
        ("derivatives-uneven", uneven),
    ],
)
def test_honest_work_gets_full_marks(template, work):
    assert_full_marks(template, work, draws=6)


def test_the_other_gauss_formula_is_named_and_loses_marks():
    for question in questions("gauss-forward", 6):
        key = question.key
        marks = mark_question(key, sheet(key, gauss_backward(key.given, float, float)))
        assert marks[1].mistake == "the path on the other side of the origin"
        assert marks[1].share < 1


def test_a_term_that_happens_to_equal_a_wrong_p_still_follows_through():
    key = next(
        question.key
        for question in questions("newton-forward-applied", 60)
        if question.key.boxes[1].low[1] == -4 and question.key.boxes[0].answer != "0.5"
    )
    x0, x1 = map(Fraction, key.given["x"][:2])
    answers = sheet(key, forward({**key.given, "at": (x0 + x1) / 2}, float, float))
    assert (answers[0], answers[2]) == ("0.5", "0.50")
    verdicts = [mark.verdict for mark in mark_question(key, answers)]
    assert verdicts == ["wrong", "correct", "follow-through", "follow-through"]
