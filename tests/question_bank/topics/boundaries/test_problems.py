"""Chapter 20, worked by students who share no code with the methods, and against true solutions."""

import math
import shlex

import numpy
import pytest
from scipy.integrate import solve_bvp
from scipy.linalg import solve_banded

from question_bank.records.errors import StepmarkError
from question_bank.solving import work_out
from question_bank.solving.usage import named
from question_bank.wording import plain
from tests.question_bank.topics.by_hand import as_callable, assert_full_marks, symbolic


def numbers(given, *names):
    return [numpy.array(given[name], dtype=float) for name in names]


def three_equations(a, b, c, d, result):
    """The last unknown from the calculator, and the others by substituting in the equations."""
    last = result(numpy.linalg.solve([[b, c, 0], [a, b, c], [0, a, b]], d)[2])
    middle = result((d[2] - b * last) / a)
    return [result((d[1] - b * middle - c * last) / a), middle, last]


def by_central_differences(given, figure, result):
    f, ((start, end), (first, last)) = (
        as_callable(symbolic(given["f"]), "x y dy"),
        numbers(given, "x", "y"),
    )
    h, p, q = (end - start) / 4, f(0, 0, 0) - f(0, 0, 1), f(0, 0, 0) - f(0, 1, 0)
    a, b, c = 1 - h * p / 2, h * h * q - 2, 1 + h * p / 2
    loads = [figure(h * h * figure(f(start + i * h, 0, 0))) for i in (1, 2, 3)]
    d = [result(loads[0] - a * first), result(loads[1]), result(loads[2] - c * last)]
    return {"coefficients": [a, b, c], "right": d, "y": three_equations(a, b, c, d, result)}


def plate(given):
    u = numpy.zeros((4, 4))
    u[0, 1:3], u[3, 1:3], u[1:3, 0], u[1:3, 3] = numbers(given, "top", "bottom", "left", "right")
    return u


INNER = [(1, 1), (1, 2), (2, 1), (2, 2)]


def around(u, i, j):
    return u[i - 1, j] + u[i + 1, j] + u[i, j - 1] + u[i, j + 1]


def by_liebmann(given, _, result):
    u, values = plate(given), {}
    u[1:3, 1:3] = float(given["start"][0])
    for step in (1, 2, 3):
        for place in INNER:
            u[place] = result(around(u, *place) / 4)
        values[f"u{step}"] = [u[place] for place in INNER]
    return values


def by_five_points(given, *_):
    u, h, f = plate(given), float(given["h"]), as_callable(symbolic(given["f"]), "x y")
    sources = [f(j * h, (3 - i) * h) for i, j in INNER]
    d = [around(u, *place) - h * h * source for place, source in zip(INNER, sources, strict=True)]
    A = [[4, -1, -1, 0], [-1, 4, 0, -1], [-1, 0, 4, -1], [0, -1, -1, 4]]
    return {"f": sources, "right": d, "u": list(numpy.linalg.solve(A, d).round(9))}


def rod(given, figure):
    length, k, c, left, right = map(float, numbers(given, "length", "k", "c", "left", "right"))
    f, h = as_callable(symbolic(given["f"])), length / 4
    return c * k / h**2, [left, *(figure(f(i * h)) for i in (1, 2, 3)), right]


def by_schmidt(given, figure, result):
    r, u = rod(given, figure)
    values = {"r": r, "u0": u[1:4]}
    for step in (1, 2):
        u[1:4] = [result(u[i] + figure(r * (u[i - 1] - 2 * u[i] + u[i + 1]))) for i in (1, 2, 3)]
        values[f"u{step}"] = u[1:4]
    return values


def by_crank_nicolson(given, figure, result):
    r, u = rod(given, figure)
    ends = {1: u[0], 2: 0, 3: u[4]}
    d = [result(r * (u[i - 1] + u[i + 1] + ends[i]) + figure((2 - 2 * r) * u[i])) for i in ends]
    return {"r": r, "u0": u[1:4], "right1": d, "u1": three_equations(-r, 2 + 2 * r, -r, d, result)}


STUDENTS = {
    "boundary-problem-differences": by_central_differences,
    "laplace-liebmann": by_liebmann,
    "poisson-grid": by_five_points,
    "heat-explicit-steps": by_schmidt,
    "crank-nicolson-step": by_crank_nicolson,
}


@pytest.mark.parametrize("template", STUDENTS)
def test_an_honest_student_gets_full_marks(template):
    assert_full_marks(template, STUDENTS[template])


def solved(command):
    method, *words = shlex.split(command)
    return work_out(method, named(words), 4)


def test_a_boundary_problem_as_printed_approaches_scipys_solution():
    x = numpy.linspace(1, 2, 21)
    theirs = solve_bvp(
        lambda x, y: [y[1], numpy.sin(x) + y[0] - y[1] / x],
        lambda start, end: [start[0] - 1, end[0] - 2],
        x,
        numpy.ones((2, 21)),
    )
    ours = solved("""bvp "x y'' + y' - x y = x sin(x)" y(1)=1 y(2)=2 h=0.05""")
    assert ours.result == pytest.approx(theirs.sol(x[1:-1])[0], abs=2e-4)


@pytest.mark.parametrize("method", ["poisson", "liebmann"])
def test_the_five_point_formula_is_exact_for_a_cubic(method):
    x, y = numpy.meshgrid(numpy.arange(5) / 2, numpy.arange(3, -1, -1) / 2)
    u = x**3 + x * y**2 + y
    sides = {"top": u[0, 1:-1], "bottom": u[-1, 1:-1], "left": u[1:-1, 0], "right": u[1:-1, -1]}
    given = {name: side.tolist() for name, side in sides.items()} | {"f": "8x", "h": 0.5}
    assert work_out(method, given, 4).result == pytest.approx(u[1:-1, 1:-1].ravel(), abs=1e-4)


def test_one_value_stands_for_a_side():
    assert solved("laplace top=100 bottom=0 left=0 right=0 n=3").result[4] == 25  # by symmetry


@pytest.mark.parametrize(("method", "r"), [("schmidt", 0.25), ("crank-nicolson", 1)])
def test_heat_approaches_the_true_solution(method, r):
    worked = solved(f"{method} f=sin(pi*x) length=1 c=2 h=0.1 r={r} t=0.02")
    true = [math.sin(math.pi * i / 10) * math.exp(-2 * math.pi**2 * 0.02) for i in range(1, 10)]
    assert worked.result == pytest.approx(true, abs=3e-3)


def test_an_end_that_warms_up_agrees_with_scipy():
    worked = solved("crank-nicolson f=0 length=1 h=0.25 right=100t")
    bands = [[-1] * 3, [4] * 3, [-1] * 3]
    assert worked.result == pytest.approx(solve_banded((1, 1), bands, [0, 0, 100 / 16]))
    assert "No time step is given, so take k = 0.0625" in plain.blocks(worked.solution)


def test_an_unstable_step_is_pointed_out():
    assert "unstable" in plain.blocks(solved("schmidt f=x(4-x) length=4 h=1 k=1").solution)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("bvp f=y^2 x=0,1 y=0,1", "not linear"),
        ("bvp f=y x=0,1 y=0,1 h=0.3", "h must divide 1"),
        ("bvp f=y y(0)=1", "two points"),
        ("bvp f=-8y x=0,1 y=0,1 n=2", "singular"),
        ("bvp dy/dx=y x=0,1 y=0,1", "second order"),
        ("laplace top=1,2 bottom=1,2,3 left=0 right=0", "Leave out the corners"),
        ("liebmann top=1,2 bottom=0 left=0 right=0 start=1,2,3", "2 inner points"),
        ("bvp f=y y(0)=0 y′(1)=1", "not a slope"),
        ("schmidt f=x h=1", "give length"),
        ("schmidt f=x length=1 c=0", "c must be greater"),
        ("schmidt f=x length=1 k=0", "greater than zero"),
        ("schmidt f=x length=1 k=0.01 t=0.025", "miss the time"),
    ],
)
def test_bad_givens_are_refused_with_the_cause(command, cause):
    with pytest.raises(StepmarkError, match=cause):
        solved(command)
