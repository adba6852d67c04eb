import numpy
import pytest
import sympy
from scipy.optimize import fsolve

from question_bank.records.errors import MethodError
from question_bank.solving import work_out
from tests.question_bank.topics.by_hand import as_callable, assert_full_marks, symbolic


def by_the_inverse_jacobian(given, figure, result):
    F = sympy.Matrix([symbolic(given[name]) for name in "fg"])
    f, jacobian = (
        as_callable(list(F), "x y"),
        as_callable(F.jacobian(sympy.symbols("x y")).tolist(), "x y"),
    )
    point, values = [float(given["x0"]), float(given["y0"])], {}
    for n in (0, 1):
        b = values[f"values{n}"] = list(map(figure, f(*point)))
        J = values[f"jacobian{n}"] = [list(map(figure, row)) for row in jacobian(*point)]
        moves = numpy.linalg.solve(J, b)
        point = [result(v - figure(move)) for v, move in zip(point, moves, strict=True)]
        values[f"point{n + 1}"] = point
    return values


def test_an_honest_student_gets_full_marks():
    assert_full_marks("newton-two-equations", by_the_inverse_jacobian, draws=6)


def test_equations_with_no_steps_are_taken_to_scipys_root():
    worked = work_out("newton-system", {"f": "x^2+y^2=4", "g": "y=e^x-1", "x0": 1, "y0": 1})
    root = fsolve(lambda p: [p @ p - 4, p[1] - numpy.exp(p[0]) + 1], [1, 1])
    assert worked.result == pytest.approx(root)


def test_a_singular_jacobian_is_named():
    with pytest.raises(MethodError, match=r"singular at \(1, 1\)"):
        work_out("newton-system", {"f": "x^2+y^2-4", "g": "x y-1", "x0": 1, "y0": 1, "steps": 1})
