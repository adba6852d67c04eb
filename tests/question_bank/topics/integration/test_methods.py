import math
from random import Random

import numpy
import pytest
from scipy import integrate, interpolate, optimize

from question_bank.records.errors import MethodError
from question_bank.solving import work_out
from question_bank.wording import plain
from tests.question_bank.topics.by_hand import as_callable, symbolic


def solved(name, **given):
    worked = work_out(name, given, figures=True)
    assert "\\" not in plain.blocks(worked.solution)
    return worked.values


@pytest.mark.parametrize("count", range(2, 9))
def test_every_method_gives_scipys_interpolant(count):
    rng = Random(count)
    x = [n / 4 for n in rng.sample(range(-12, 20), count)]
    y = [rng.randint(-900, 900) / 100 for _ in x]
    at = rng.randint(-20, 40) / 10
    true = interpolate.BarycentricInterpolator(x, y)
    for name in ("divided-differences", "lagrange", "aitken", "neville"):
        assert solved(name, x=x, y=y, at=at)["value"] == pytest.approx(float(true(at)))
    for name in ("inverse-lagrange", "inverse-aitken", "inverse-neville"):
        assert solved(name, x=y, y=x, target=at)["value"] == pytest.approx(float(true(at)))
    for name in ("divided-differences", "lagrange"):
        polynomial = as_callable(symbolic(solved(name, x=x, y=y)["polynomial"]))
        assert list(map(polynomial, x)) == pytest.approx(y)
    last = solved("divided-table", x=x, y=y)[f"d{count - 1}"]
    assert last == pytest.approx([numpy.polyfit(x, y, count - 1)[0]])


def test_successive_approximation_finds_the_interpolants_root():
    x = [1, 1.2, 1.4, 1.6, 1.8]
    y = [round(math.exp(at), 4) for at in x]
    curve = interpolate.BarycentricInterpolator(x, y)
    root = optimize.brentq(lambda at: curve(at) - 3, 1, 1.2)
    assert solved("inverse-successive", x=x, y=y, target=3, steps=12)["value"] == pytest.approx(
        root
    )


@pytest.mark.parametrize("panels", [1, 2, 5])
def test_the_rules_agree_with_scipy(panels):
    rng = Random(panels)
    x = [1 + n / 4 for n in range(6 * panels + 1)]
    y = [rng.randint(0, 99) / 10 for _ in x]
    weights, _ = integrate.newton_cotes(3)
    eighths = sum(weights @ y[i : i + 4] / 4 for i in range(0, len(x) - 1, 3))
    volume = integrate.simpson([math.pi * d * d / 4 for d in y], x=x)
    assert solved("trapezoid", x=x, y=y)["value"] == pytest.approx(integrate.trapezoid(y, x))
    assert solved("simpson13", x=x, y=y)["value"] == pytest.approx(integrate.simpson(y, x=x))
    assert solved("simpson38", x=x, y=y)["value"] == pytest.approx(eighths)
    assert solved("simpson-volume", x=x, y=y)["volume"] == pytest.approx(volume)


@pytest.mark.parametrize(("name", "order"), [("trapezoid", 2), ("simpson13", 4), ("simpson38", 4)])
def test_order_of_convergence(name, order):
    coarse, fine = (solved(name, f="e^x", a=0, b=1, n=n)["value"] - (math.e - 1) for n in (12, 24))
    assert math.log2(coarse / fine) == pytest.approx(order, abs=0.01)


def test_reversed_limits_change_the_sign():
    assert solved("simpson13", f="x^3", a=2, b=0, n=2)["value"] == pytest.approx(-4)


TABLE = {"x": [0, 1, 2, 3], "y": [1, 2, 9, 28]}
INTEGRAL = {"f": "1/x", "a": 1, "b": 2, "n": 4}


@pytest.mark.parametrize(
    ("name", "given", "cause"),
    [
        ("divided-differences", {**TABLE, "x": [0, 1, 1, 3]}, "x = 1 is repeated"),
        ("lagrange", {**TABLE, "y": [1, 2]}, "one y for each x"),
        ("lagrange", {"x": [1], "y": [1]}, "from 2 to 8 points"),
        ("aitken", {"x": range(9), "y": range(9), "at": 1}, "from 2 to 8 points"),
        ("inverse-lagrange", {**TABLE, "y": [1, 2, 1, 4], "target": 3}, "y = 1 is repeated"),
        ("inverse-neville", {**TABLE, "y": [1, 2, 2, 4], "target": 3}, "y = 2 is repeated"),
        ("inverse-successive", {**TABLE, "x": [0, 1, 2, 4], "target": 3, "steps": 3}, "uneven"),
        ("inverse-successive", {**TABLE, "y": [1, 1, 2, 4], "target": 3, "steps": 3}, "are equal"),
        ("inverse-successive", {**TABLE, "target": 20, "steps": 9}, "diverge"),
        ("simpson13", TABLE, "even number of strips, not 3"),
        ("simpson38", INTEGRAL, "multiple of 3, not 4"),
        ("trapezoid", {**TABLE, "x": [0, 1, 2, 4]}, "uneven"),
        ("trapezoid", {**INTEGRAL, "a": 0}, "no value at x = 0"),
        ("trapezoid", {**INTEGRAL, "a": 2}, "no strips"),
        ("trapezoid", {"f": "x", "a": 0, "n": 1}, "either f, a, b and n"),
        ("trapezoid", {**INTEGRAL, **TABLE}, "either f, a, b and n"),
        ("simpson-volume", {"x": [0, 1, 2], "y": [1, -1, 1]}, "cannot be negative"),
        ("quadrature-errors", {**INTEGRAL, "antiderivative": "x^2"}, "Integrate it again"),
    ],
)
def test_refusals(name, given, cause):
    with pytest.raises(MethodError, match=cause):
        work_out(name, given)
