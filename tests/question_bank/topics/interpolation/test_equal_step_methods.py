import math
from random import Random

import pytest
from scipy.interpolate import KroghInterpolator

from question_bank.records.errors import StepmarkError
from question_bank.solving import work_out
from question_bank.wording import plain

X = [round(0.5 + 0.25 * n, 2) for n in range(19)]
MIDDLE = 9

# For each order k, the runs of points (counted from the origin) whose polynomials it averages.
RUNS = {
    "newton-forward": lambda k: [(0, k)],
    "newton-backward": lambda k: [(-k, 0)],
    "gauss-forward": lambda k: [(-(k // 2), (k + 1) // 2)],
    "gauss-backward": lambda k: [(-((k + 1) // 2), k // 2)],
    "stirling": lambda k: RUNS["gauss-forward"](k) + RUNS["gauss-backward"](k),
    "bessel": lambda k: [(-(k // 2), (k + 1) // 2), (1 - (k + 1) // 2, 1 + k // 2)],
    "everett": lambda k: [(-(k // 2), k // 2 + 1)],
}


def random_problem(seed, order):
    rng = Random(f"{seed} {order}")
    y = [round(rng.uniform(-5, 5), 3) for _ in X]
    at = round(X[MIDDLE] + rng.uniform(-0.25, 0.25), 3)
    return {"x": X, "y": y, "at": at, "order": order, "origin": X[MIDDLE]}


def through(given, first, last):
    run = slice(MIDDLE + first, MIDDLE + last + 1)
    return KroghInterpolator(given["x"][run], given["y"][run])


@pytest.mark.parametrize("name", RUNS)
def test_a_formula_gives_the_polynomial_through_its_points(name):
    for order in range(1, 9):
        given = random_problem(name, order)
        values = [through(given, *run)(given["at"]) for run in RUNS[name](order)]
        worked = work_out(name, given, figures=True)
        assert worked.values["value"] == pytest.approx(sum(values) / len(values), abs=1e-9)
        assert "\\" not in plain.blocks(worked.solution)


@pytest.mark.parametrize("way", ["forward", "backward"])
def test_derivatives_are_those_of_the_polynomial(way):
    for order in range(1, 9):
        given = random_problem(way, order)
        polynomial = through(given, *RUNS[f"newton-{way}"](order)[0])
        worked = work_out(f"derivative-{way}", given)
        for m, name in enumerate(("first", "second", "third"), 1):
            expected = pytest.approx(polynomial.derivative(given["at"], m), rel=1e-8)
            assert worked.values.get(name) == (expected if m <= order else None)
        assert "\\" not in plain.blocks(worked.solution)


@pytest.mark.parametrize("count", range(2, 9))
def test_derivatives_at_uneven_points(count):
    rng = Random(count)
    x, y = [n / 10 for n in rng.sample(range(30), count)], rng.sample(range(-20, 20), count)
    values = work_out("derivative-uneven", {"x": x, "y": y, "at": 1.25}).values
    expected = KroghInterpolator(x, y).derivatives(1.25, 3)[1:]
    assert [values["first"], values["second"]] == pytest.approx(list(expected), rel=1e-7)


@pytest.mark.parametrize(
    ("name", "asks", "p", "power"),
    [
        *((name, "value", 0.3, 4) for name in RUNS),
        *((f"derivative-{way}", "first", 0, 3) for way in ("forward", "backward")),
        *((f"derivative-{way}", "second", 0, 2) for way in ("forward", "backward")),
    ],
)
def test_order_of_convergence_with_third_differences(name, asks, p, power):
    def error(h):
        x = [n * h for n in range(-3, 4)]
        given = {"x": x, "y": [math.exp(a) for a in x], "at": p * h, "order": 3, "origin": 0}
        return work_out(name, given).values[asks] - math.exp(p * h)

    assert math.log2(error(1 / 64) / error(1 / 128)) == pytest.approx(power, abs=0.1)


@pytest.mark.parametrize(
    ("name", "at", "p"),
    [
        ("gauss-forward", 2.9, 0.6),
        ("gauss-backward", 2.85, -0.6),
        ("stirling", 2.9, -0.4),
        ("bessel", 2.9, 0.6),
        ("everett", 2.9, 0.6),
        ("derivative-forward", 2.9, 0.6),
        ("derivative-backward", 2.85, -0.6),
    ],
)
def test_with_no_origin_the_usual_one_is_taken(name, at, p):
    assert work_out(name, {"x": X, "y": X, "at": at, "order": 2}).values["p"] == pytest.approx(p)


@pytest.mark.parametrize(
    ("name", "change", "cause"),
    [
        ("newton-forward", {"x": [0, 1, 2, 4, 5]}, "uneven"),
        ("newton-backward", {"x": [0, 1, 1, 2, 3]}, "repeated"),
        ("stirling", {"x": [4, 3, 2, 1, 0]}, "must rise"),
        ("bessel", {"y": [1, 2, 3]}, "one y for each x"),
        ("newton-forward", {"x": [1], "y": [1]}, "at least two"),
        ("newton-forward", {"order": 5}, "need 6 values"),
        ("newton-forward", {"order": 9}, "from 1 to 8"),
        ("gauss-forward", {"origin": 1.5}, "1.5 is not"),
        ("gauss-backward", {"origin": 1}, "needs 2 of the table's values before .* there is 1"),
        ("everett", {"origin": 4}, "needs 2 of the table's values after .* there are none"),
        ("derivative-forward", {"at": 3}, "needs 3 of the table's values after"),
        ("derivative-backward", {"at": -1}, "needs 3 of the table's values before"),
    ],
)
def test_refusals(name, change, cause):
    given = {"x": [0, 1, 2, 3, 4], "y": [1, 3, 4, 9, 11], "at": 1.5, "order": 3}
    with pytest.raises(StepmarkError, match=cause):
        work_out(name, given | change)


def test_uneven_points_may_not_repeat():
    with pytest.raises(StepmarkError, match="repeated"):
        work_out("derivative-uneven", {"x": [0, 2, 2], "y": [1, 2, 3], "at": 1})
