"""Chapters 11 to 13, worked from the wording by students who share no code with the methods."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from itertools import permutations

import numpy
import pytest
import sympy

from question_bank.authoring.bank import templates
from tests.question_bank.topics.by_hand import assert_full_marks, questions

X = sympy.Symbol("x")


def exact(rows):
    return sympy.Matrix(rows).applyfunc(lambda entry: sympy.Rational(str(entry)))


def plainly(values):
    """SymPy's matrices and numbers as lists and floats."""

    def plain(value):
        if isinstance(value, sympy.MatrixBase):
            value = value.tolist()
        return [plain(item) for item in value] if isinstance(value, list) else float(value)

    return {name: plain(value) for name, value in values.items()}


def floats(given, *names):
    return [numpy.array(given[name], dtype=float) for name in names]


def beside(given):
    A = exact(given["A"])
    return A.row_join(exact(given["b"]) if "b" in given else sympy.eye(A.rows))


def solved(given):
    A = exact(given["A"])
    return {"x": list(A.solve(exact(given["b"])))} if "b" in given else {"inverse": A.inv()}


def by_gauss(given, *_):
    M, values = beside(given), solved(given)
    n = M.rows
    for k in range(n - 1):
        if given.get("pivoting") == "total":
            places = [(i, j) for i in range(k, n) for j in range(k, n)]
            i, j = max(places, key=lambda place: abs(M[place]))
            M.row_swap(k, i)
            M.col_swap(k, j)
        elif not M[k, k]:
            M.row_swap(k, k + 1)
        for i in range(k + 1, n):
            M[i, :] -= M[i, k] / M[k, k] * M[k, :]
        values[f"reduced{k + 1}"] = M[k + 1 :, k + 1 : k + 1 + n]
    return plainly(values)


def by_jordan(given, *_):
    M, values = beside(given), solved(given)
    for k in range(2):
        M[k, :] /= M[k, k]
        for i in {0, 1, 2} - {k}:
            M[i, :] -= M[i, k] * M[k, :]
        values[f"reduced{k + 1}"] = M[:, k + 1 : k + 4]
    return plainly(values)


def by_lu(given, *_):
    L, U, swaps = exact(given["A"]).LUdecomposition()
    assert not swaps
    P, Q = L.inv(), U.inv()
    values = {
        "factors_in_turn": [L[1, 0], L[2, 0], L[2, 1], U[1, 1], U[1, 2], U[2, 2]],
        "lower_inverse": [P[1, 0], P[2, 0], P[2, 1]],
        "upper_inverse": [*Q[0, :], *Q[1, 1:], Q[2, 2]],
        "y": list(P * exact(given["b"])) if "b" in given else [],
    }
    return plainly(values | solved(given))


def by_cholesky(given, *_):
    L = exact(given["A"]).cholesky()
    factors, y = [L[0, 0], *L[1, :2], *L[2, :]], list(L.solve(exact(given["b"])))
    return plainly({"factors_by_row": factors, "y": y, **solved(given)})


def in_three_figures(given, *_):
    machine = Context(prec=3, rounding=ROUND_HALF_UP)
    rows = [[Decimal(str(float(v))) for v in row] for row in beside(given).tolist()]

    def solve(top, bottom):
        m = machine.divide(bottom[0], top[0])
        p, q = (machine.subtract(bottom[j], machine.multiply(m, top[j])) for j in (1, 2))
        y = machine.divide(q, p)
        x = machine.divide(machine.subtract(top[2], machine.multiply(top[1], y)), top[0])
        return [Fraction(p), Fraction(q)], [Fraction(x), Fraction(y)]

    reduced, plain = solve(*rows)
    return {"plain_reduced1": [reduced], "plain_x": plain, "pivoted_x": solve(*rows[::-1])[1]}


def iterating(at_once):
    def work(given, figure, result):
        (A, b, x), values = floats(given, "A", "b", "x0"), {}
        for k in range(1, given["steps"] + 1):
            known = x if at_once else list(x)
            for i in range(3):
                # Each term is divided by itself, which the method never does.
                terms = (figure(A[i][j] * known[j] / A[i][i]) for j in range(3) if j != i)
                x[i] = result(figure(b[i] / A[i][i]) - sum(terms))
            values[f"x{k}"] = list(x)
        return values

    return work


def reordering(given, figure, result):
    A, b = floats(given, "A", "b")
    (order,) = (
        list(order)
        for order in permutations(range(3))
        if all(2 * abs(A[i, j]) > abs(A[i]).sum() for j, i in enumerate(order))
    )
    moved = given | {"A": A[order], "b": b[order]}
    return {"order": [i + 1 for i in order], **iterating(True)(moved, figure, result)}


def comparing(given, figure, result):
    values = {"changes": []}
    for name, at_once in (("jacobi", False), ("seidel", True)):
        found = iterating(at_once)(given, figure, result)
        values |= {f"{name}_{step}": x for step, x in found.items()}
        values["changes"].append(abs(numpy.subtract(found["x3"], found["x2"])).max())
    return values


def by_characteristic_polynomial(given, *_):
    A = exact(given["A"])
    found = sorted(A.eigenvects(), key=lambda each: each[0])
    spaces = [[list(-3 * vector) for vector in basis] for _, _, basis in found]  # any multiple
    spaces = [[[Fraction(str(entry)) for entry in v] for v in basis] for basis in spaces]
    return {
        "polynomial": A.charpoly(X).as_expr().factor(),
        "eigenvalues": [int(value) for value, times, _ in found[::-1] for _ in range(times)],
        "eigenvectors": [basis[0] for basis in spaces],
        "eigenspaces": [basis if len(basis) > 1 else basis[0] for basis in spaces],
    }


def normalising(given, figure, result):
    (vector,) = (exact(given["A"]) - int(given["eigenvalue"]) * sympy.eye(3)).nullspace()
    vector = [float(entry / vector[0]) for entry in vector]
    length = figure(numpy.linalg.norm(vector))
    return {"rest": vector[1:], "unit": [entry / length for entry in vector]}


def by_powers(given, figure, result):
    (A, x), values = floats(given, "A", "x0"), {}
    for k in (1, 2, 3):
        y = [result(entry) for entry in A @ x]
        largest = max(y, key=abs)
        x = [result(entry / largest) for entry in y]
        values |= {f"y{k}": y, f"lambda{k}": largest, f"x{k}": x}
    return values


def by_minors(given, *_):
    return {f"p{k}": exact(given["A"])[:k, :k].charpoly(X).as_expr() for k in (2, 3)}


def by_crout(given, *_):
    A = exact(given["A"])
    U, L = (factor.T for factor in A.T.LUdecomposition()[:2])
    found = [L[1, 1], L[2, 1], L[2, 2], U[0, 1], U[0, 2], U[1, 2]]
    return plainly(
        {"factors_in_turn": found, "y": list(L.solve(exact(given["b"])))} | solved(given)
    )


def by_thomas(given, *_):
    M = beside(given)
    for k in range(3):
        M[k, :] /= M[k, k]
        M[k + 1, :] -= M[k + 1, k] * M[k, :]
    return plainly({"p": [M[k, k + 1] for k in range(3)], "q": list(M[:3, 4])} | solved(given))


STUDENTS = {
    "crout-solution": by_crout,
    "thomas-solution": by_thomas,
    "gauss-three": by_gauss,
    "gauss-four": by_gauss,
    "gauss-zero-pivot": by_gauss,
    "gauss-total-pivoting": by_gauss,
    "gauss-small-pivot": in_three_figures,
    "gauss-jordan-three": by_jordan,
    "lu-solution": by_lu,
    "cholesky-solution": by_cholesky,
    "inverse-by-gauss": by_gauss,
    "inverse-by-gauss-jordan": by_jordan,
    "inverse-by-lu": by_lu,
    "jacobi-iterations": iterating(at_once=False),
    "gauss-seidel-iterations": iterating(at_once=True),
    "gauss-seidel-reordering": reordering,
    "jacobi-against-gauss-seidel": comparing,
    "eigen-two-by-two": by_characteristic_polynomial,
    "eigen-three-by-three": by_characteristic_polynomial,
    "eigen-repeated": by_characteristic_polynomial,
    "eigen-normalised": normalising,
    "power-method": by_powers,
    "power-four-by-four": by_powers,
    "tridiagonal-recurrence": by_minors,
}
LINEAR = [t.id for t in templates().values() if t.kind == "problem" and 11 <= t.chapter <= 13]


@pytest.mark.parametrize("template", LINEAR)
def test_an_honest_student_gets_full_marks(template):
    assert_full_marks(template, STUDENTS[template], draws=6)


@pytest.mark.parametrize("template", ["jacobi-iterations", "gauss-seidel-iterations"])
def test_the_iterations_are_set_on_well_conditioned_systems_that_converge(template):
    for question in questions(template):
        (A,) = floats(question.key.given, "A")
        step = numpy.eye(3) - A / A.diagonal()[:, None]
        assert abs(numpy.linalg.eigvals(step)).max() < 0.7
        assert numpy.linalg.cond(A) < 20
