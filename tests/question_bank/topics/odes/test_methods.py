import math
from random import Random

import pytest
import sympy
from scipy.integrate import solve_ivp

from question_bank.maths import closed_form
from question_bank.records.content import Figure
from question_bank.records.errors import MethodError
from question_bank.solving import work_out
from question_bank.topics.odes.families import initial_value
from tests.question_bank.topics.by_hand import as_callable, symbolic

START = {"x0": 0, "y0": 1}
STEP = {**START, "h": 0.1, "steps": 2}


def reference(f, x0, y0, end):
    slope = as_callable(symbolic(f), "x y")
    solved = solve_ivp(lambda x, y: [slope(x, y[0])], (x0, end), [y0], "DOP853", rtol=1e-12, atol=0)
    return solved.y[0][-1]


def last_value(method, f, x0, y0, h, steps):
    given = {"f": f, "x0": x0, "h": h}
    if method in ("adams-moulton", "milne"):
        values = work_out(method, given | {"y": [y0], "steps": steps - 3}).values
        return values[f"corrected{steps - 3}"]
    more = {"corrections": 2} if method == "modified-euler" else {}
    return work_out(method, given | {"y0": y0, "steps": steps} | more).values[f"y{steps}"]


@pytest.mark.parametrize(
    ("method", "order"),
    [
        ("euler", 1),
        ("modified-euler", 2),
        ("rk2", 2),
        ("rk4", 4),
        ("adams-moulton", 4),
        ("milne", 4),
    ],
)
def test_order_of_convergence(method, order):
    true = reference("x + y", 0, 1, 1)
    coarse, fine = (abs(last_value(method, "x + y", 0, 1, 1 / n, n) - true) for n in (50, 100))
    assert math.log2(coarse / fine) == pytest.approx(order, abs=0.3)


@pytest.mark.parametrize("seed", range(12))
def test_drawn_equations_agree_with_scipy(seed):
    ivp = initial_value(Random(seed))
    f, end = ivp.f.text, ivp.x0 + 0.02
    true = pytest.approx(reference(f, ivp.x0, ivp.y0, end), abs=1e-8)
    assert ivp.true_values(0.01, 2)[-1] == true
    assert work_out("taylor", ivp.given(order=8, at=end)).values["value"] == true
    for method in ("rk4", "adams-moulton", "milne"):
        assert last_value(method, f, ivp.x0, ivp.y0, 0.002, 10) == true


@pytest.mark.parametrize("f", ["sin(x*y) + e^x", "ln(x + y)/y", "y^x", "pi*y^(3/2) - atan(y)"])
def test_taylor_with_irrational_derivatives(f):
    worked = work_out("taylor", {"f": f, "x0": 1, "y0": 2, "order": 6, "at": 1.01})
    true = pytest.approx(reference(f, 1, 2, 1.01), abs=1e-9)
    assert worked.values["value"] == true
    assert float(symbolic(worked.values["polynomial"]).subs("x", "101/100")) == true


def test_taylor_of_a_second_order_equation():
    values = work_out("taylor", {"f": "-y", "x0": 0, "y0": 0, "dy0": 1, "order": 9}).values
    assert symbolic(values["polynomial"]) == symbolic("sin(x)").series(n=10).removeO()


def test_the_range_is_judged_by_the_first_term_that_is_not_zero():
    given = {"f": "1 + y^2", "x0": 0, "y0": 0, "order": 3, "places": 4}  # tan x
    distance = work_out("taylor-range", given).values["distance"]
    assert 2 * distance**5 / 15 == pytest.approx(0.00005)


def test_each_of_picards_steps_gains_a_power():
    values = work_out("picard", {"f": "y^2", **START, "steps": 5}).values  # 1/(1 − x)
    for n in range(1, 6):
        rising = sympy.Poly(symbolic(values[f"y{n}"])).all_coeffs()[::-1]
        assert rising[: n + 1] == [1] * (n + 1)


def test_picard_beyond_polynomials():
    values = work_out("picard", {"f": "y/(x - 2)", **START, "steps": 1, "at": 1}).values
    assert values["value"] == pytest.approx(1 + math.log(1 / 2))


def test_picard_gives_up_in_time(monkeypatch):
    monkeypatch.setattr(closed_form, "MOST_SECONDS", 0.001)
    with pytest.raises(MethodError, match=r"integral of sin.*no closed form was found for it in"):
        work_out("picard", {"f": "sin(x^3 + y)", **START, "steps": 1})


def figure_of(given):
    solution = work_out("euler", given, figures=True).solution
    (figure,) = (block for block in solution if isinstance(block, Figure))
    return {trace.style: trace.points for trace in figure.traces}


def test_eulers_polygon_is_drawn_beside_the_true_solution():
    traces = figure_of({"f": "y", **START, "h": 0.5, "steps": 2})
    assert traces["guide"] == ((0, 1), (0.5, 1.5), (1, 2.25))
    assert traces["curve"][-1][0] == pytest.approx(1)
    assert all(y == pytest.approx(math.exp(x)) for x, y in traces["curve"])


def test_the_true_solution_is_not_drawn_past_its_pole():
    curve = figure_of({"f": "y^2", **START, "h": 0.5, "steps": 3})["curve"]
    assert all(y == pytest.approx(1 / (1 - x), rel=1e-3) for x, y in curve)


@pytest.mark.parametrize(
    ("method", "given", "cause"),
    [
        ("euler", {"f": "y", **STEP, "h": 0}, "step h is 0"),
        ("modified-euler", {"f": "y", **STEP, "h": 0, "corrections": 1}, "step h is 0"),
        ("rk4", {"f": "y^2", **STEP, "steps": 100}, "diverges"),
        ("rk2", {"f": "sqrt(y - 2)", **STEP}, "outside its domain"),
        ("euler-error", {"f": "y", **STEP, "solution": "2e^x"}, "but y0 is 1"),
        ("rk-compared", {"f": "y", **STEP, "solution": "e^(2x)"}, "does not satisfy"),
        ("milne", {"f": "y", "x0": 0, "h": 0.1, "y": [1, 2, 3], "steps": 1}, "four starters"),
        ("adams-moulton", {"f": "y^2", "x0": 0, "h": 1, "y": [1, 2, 3, 4], "steps": 9}, "diverges"),
        ("taylor", {"f": "dy", **START, "order": 3}, "Give dy0"),
        ("taylor", {"f": "sqrt(x) + y", **START, "order": 3}, "number 2 of y has no value"),
        ("taylor", {"f": "(x + y)^1000", **START, "order": 10}, "passes 1e"),
        (
            "taylor",
            {"f": "(1 + x + y + sin(x) + cos(y) + e^x)^8", **START, "order": 2},
            "500 terms",
        ),
        ("taylor", {"f": "y", **START, "order": 9, "at": 1e9}, "nearer to x0"),
        ("taylor-range", {"f": "x", **START, "order": 2, "places": 4}, "may be exact"),
        ("picard", {"f": "y^3", **START, "steps": 5}, "Approximation 5 passes the limit of degree"),
        ("picard", {"f": "123456789y", **START, "steps": 9}, "50 digits"),
        ("picard", {"f": "y/x", **START, "steps": 1}, "outside its domain"),
        ("picard", {"f": "e^(-x^2)", **START, "steps": 1}, r"integral of exp\(-x\^2\).*elementary"),
    ],
)
def test_refusals_name_the_cause(method, given, cause):
    with pytest.raises(MethodError, match=cause):
        work_out(method, given)
