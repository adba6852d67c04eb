"""Chapter 19, worked by students who share no code with the methods, and by NumPy and SciPy."""

import math
from random import Random

import numpy
import pytest
from scipy.interpolate import CubicSpline

from question_bank.records.errors import StepmarkError
from question_bank.solving import work_out
from question_bank.wording import plain
from tests.question_bank.topics.by_hand import as_callable, assert_full_marks, symbolic


def columns(given):
    return [[float(v) for v in given[name]] for name in "xy"]


def by_normal_equations(given, figure, result):
    """Finds the slope by cross-multiplying, and a parabola with the calculator's solver."""
    (x, y), model, degree = columns(given), given.get("model"), given.get("degree", 1)
    x = [figure(math.log(v)) for v in x] if model == "power" else x
    y = [figure(math.log(v)) for v in y] if model else y
    S = [result(sum(figure(v**k) for v in x)) for k in range(2 * degree + 1)]
    T = [result(sum(figure(u**k * v) for u, v in zip(x, y, strict=True))) for k in range(3)]
    values = {"Y": y, "powers": S[1:], "moments": T[: degree + 1]}
    if degree == 2:
        return values | {"coefficients": list(numpy.linalg.solve([S[:3], S[1:4], S[2:]], T))}
    b = result(figure(S[0] * T[1] - S[1] * T[0]) / figure(S[0] * S[2] - S[1] ** 2))
    a = result((T[0] - figure(b * S[1])) / S[0])
    return values | {"line": [a, b], "coefficients": [math.exp(a) if model else a, b]}


def by_burden_and_faires(given, figure, result):
    """Their unknowns are the coefficients c, which are half the second derivatives."""
    (x, a), at = columns(given), float(given["at"])
    h, s = numpy.diff(x), numpy.diff(a) / numpy.diff(x)
    A = [[2 * (h[0] + h[1]), h[1]], [h[1], 2 * (h[1] + h[2])]]
    c = [0, *map(result, numpy.linalg.solve(A, 3 * numpy.diff(s))), 0]
    j = sum(v < at for v in x) - 1
    b = result(s[j] - figure(h[j] * (c[j + 1] + 2 * c[j]) / 3))
    d, t = result((c[j + 1] - c[j]) / (3 * h[j])), at - x[j]
    value = a[j] + figure(b * t) + figure(c[j] * t**2) + figure(d * t**3)
    return {"M": [2 * c[1], 2 * c[2]], "piece": [b, c[j], d], "value": value}


@pytest.mark.parametrize("curve", ["line", "parabola", "exponential", "power"])
def test_an_honest_fit_gets_full_marks(curve):
    assert_full_marks(f"least-squares-{curve}", by_normal_equations)


def test_a_spline_from_another_book_gets_full_marks():
    assert_full_marks("natural-cubic-spline", by_burden_and_faires)


def points(seed, count=6):
    rng = Random(seed)
    x = [v / 2 for v in sorted(rng.sample(range(1, 20), count))]
    return x, [rng.randint(5, 99) / 10 for _ in x]


@pytest.mark.parametrize("degree", [1, 2, 3])
def test_polynomials_agree_with_numpy(degree):
    x, y = points(degree)
    worked, fit = (
        work_out("least-squares", {"x": x, "y": y, "degree": degree, "at": 3}),
        numpy.polyfit(x, y, degree),
    )
    assert worked.result == pytest.approx(fit[::-1])
    assert worked.values["value"] == pytest.approx(numpy.polyval(fit, 3))


@pytest.mark.parametrize("model", ["exponential", "power", "geometric"])
def test_laws_agree_with_numpy(model):
    x, y = points(model)
    across = numpy.log if model == "power" else numpy.asarray
    b, A = numpy.polyfit(across(x), numpy.log(y), 1)
    worked = work_out("least-squares", {"x": x, "y": y, "model": model, "at": 3})
    assert worked.result == pytest.approx([math.exp(A), math.exp(b) if model == "geometric" else b])
    assert worked.values["value"] == pytest.approx(math.exp(A + b * across(3)))


def test_a_tiny_coefficient_is_printed_as_a_power():
    given = {"x": "1000,1010", "y": "1,e", "model": "exponential"}
    assert "So a = e⁻¹⁰⁰" in plain.blocks(work_out("least-squares", given).solution)


def test_a_spline_may_be_zero():
    assert work_out("cubic-spline", {"x": "1,2,3", "y": "0,0,0", "at": 2}).result == 0


@pytest.mark.parametrize("count", [3, 4, 5, 8])
def test_splines_agree_with_scipy(count):
    x, y = points(count, count)
    theirs, at = CubicSpline(x, y, bc_type="natural"), x[1] + 0.25
    values = work_out("cubic-spline", {"x": x, "y": y, "at": at}).values
    assert values["M"] == pytest.approx(theirs(x[1:-1], 2))
    assert values["value"] == pytest.approx(theirs(at))
    for i, start in enumerate(x[:-1], 1):
        assert as_callable(symbolic(values[f"S{i}"]))(start + 0.1) == pytest.approx(
            theirs(start + 0.1)
        )


@pytest.mark.parametrize(
    ("method", "given", "cause"),
    [
        ("least-squares", {"x": "2,2,2", "y": "1,2,3"}, "2 different x's"),
        ("least-squares", {"x": "1,2", "y": "1,2,3"}, "one y for each x"),
        ("least-squares", {"x": "1,2", "y": "1,-2", "model": "exponential"}, "y = -2 has no log"),
        ("least-squares", {"x": "0,2", "y": "1,2", "model": "power"}, "x = 0 has no log"),
        ("least-squares", {"x": "1,2,3", "y": "1,2,4", "model": "power", "degree": 2}, "not both"),
        ("least-squares", {"x": "900,901", "y": "1,99", "model": "exponential"}, "nearer origin"),
        ("cubic-spline", {"x": "1,2", "y": "1,2"}, "three points"),
        ("cubic-spline", {"x": "1,3,2", "y": "1,2,4"}, "must rise"),
        ("cubic-spline", {"x": "1,2,3", "y": "1,2,4", "at": 4}, "outside the spline"),
    ],
)
def test_bad_givens_are_refused_with_the_cause(method, given, cause):
    with pytest.raises(StepmarkError, match=cause):
        work_out(method, given)
