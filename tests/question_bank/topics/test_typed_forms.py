"""The ways in which students write their answers, tried on the bank's own questions."""

from fractions import Fraction

import pytest
import sympy

from graders.marking.mark import mark_question
from question_bank.authoring.answer_cells import entry_answers
from question_bank.authoring.bank import templates
from tests.question_bank.topics.by_hand import questions, symbolic

CHAPTERS = (1, 2, 3, *range(11, 19))
PROBLEMS = [t.id for t in templates().values() if t.kind == "problem" and t.chapter in CHAPTERS]


def keys(template):
    return [question.key for question in questions(template, 3)]


def marked(key, place, text):
    answers = [text if n == place else "" for n in range(len(key.boxes))]
    return mark_question(key, answers)[place]


def rows(matrix, between=", ", bar=""):
    written = (
        between.join(map(str, row[:-1])) + (bar or between) + str(row[-1])
        for row in matrix.tolist()
    )
    return "; ".join(written)


def after_stage_one(key):
    M = sympy.Matrix(key.given["A"]).row_join(sympy.Matrix(key.given["b"]))
    for i in range(1, M.rows):
        M[i, :] -= M[i, 0] / M[0, 0] * M[0, :]
    return M


@pytest.mark.parametrize("template", PROBLEMS)
def test_every_list_has_names_that_are_read_in_any_order(template):
    key = keys(template)[0]
    for place, box in enumerate(key.boxes):
        if box.shape:
            pairs = zip(box.grid.entries, entry_answers(box), strict=True)
            named = [f"{entry.name}={answer}" for entry, answer in pairs]
            assert marked(key, place, ", ".join(named[::-1])).verdict == "correct", named


NOT_POLYNOMIALS = ("fixed-points-exact", "newton-kth-root", "picard-not-polynomial")


@pytest.mark.parametrize("template", [t for t in PROBLEMS if t not in NOT_POLYNOMIALS])
def test_every_polynomial_fits_its_cells(template):
    for key in keys(template):
        for box in key.boxes:
            if box.kind == "expression":
                assert sympy.degree(symbolic(box.answer), sympy.Symbol("x")) <= box.powers.highest


def test_the_factors_may_be_given_whole_or_by_name():
    for key in keys("lu-solution"):
        L, U, _ = sympy.Matrix(key.given["A"]).LUdecomposition()
        assert marked(key, 0, f"L = [{rows(L)}], U = [{rows(U)}]").verdict == "correct"
        named = f"l21={L[1, 0]}, l32={L[2, 1]}, u22={U[1, 1]}, l31={L[2, 0]}, u23={U[1, 2]}"
        assert marked(key, 0, f"{named}, u33={U[2, 2]}").verdict == "correct"
        assert marked(key, 0, f"{named}, u33={U[2, 2] + 1}").share == Fraction(5, 6)
    for key in keys("cholesky-solution"):
        assert marked(key, 0, rows(sympy.Matrix(key.given["A"]).cholesky())).verdict == "correct"


def test_a_stage_may_be_given_as_the_matrix_its_rows_or_its_equations():
    for key in keys("gauss-three"):
        M = after_stage_one(key)
        equations = "; ".join(f"({r[1]})y + ({r[2]})z = {r[3]}" for r in M[1:, :].tolist())
        for text in (rows(M), rows(M, " ", " | "), rows(M[1:, :]), rows(M[1:, 1:]), equations):
            assert marked(key, 0, text).verdict == "correct", text
        M[2, :] -= M[2, 1] / M[1, 1] * M[1, :]
        for text in (rows(M), rows(M[2, :], " ", " | "), f"({M[2, 2]})z = {M[2, 3]}"):
            assert marked(key, 1, text).verdict == "correct", text
        M[2, 3] += 1
        assert marked(key, 1, rows(M)).share == Fraction(1, 2)


def test_eigenvectors_may_have_constants_and_be_joined_by_and():
    for key in keys("eigen-repeated"):
        A = sympy.Matrix(key.given["A"])
        (one,), (u, v) = sorted((basis for _, _, basis in A.eigenvects()), key=len)
        one, u, v = (tuple(vector) for vector in (one, u, v))
        for text in (f"{u} and {v}", f"u = {u}, v = {v}", f"a{u} + b{v}"):
            assert marked(key, 2, text).verdict == "correct", text
        assert marked(key, 3, f"k{one}").verdict == "correct"
        polynomial = str(A.charpoly(sympy.Symbol("x")).as_expr()).replace("x", "λ")
        assert marked(key, 0, polynomial).verdict == "correct"
        assert marked(key, 0, "λ^3 + 100λ^2 + 1000λ + 10000").share == 0


def test_a_range_may_be_given_as_an_inequality():
    for key in keys("taylor-range"):
        assert marked(key, 1, f"x ≤ {key.boxes[1].answer}").verdict == "correct"


def test_the_stages_may_have_the_textbooks_letters():
    for key in keys("rk4-one-step"):
        a, b, c, d = entry_answers(key.boxes[0])
        assert marked(key, 0, f"A={a}, C={c}, B={b}, D={d}").verdict == "correct"


def test_an_error_may_carry_its_unit():
    measured = [q.key for q in questions("error-measures") if q.key.boxes[0].unit]
    assert measured
    for key in measured:
        for place in (0, 2):
            box = key.boxes[place]
            assert marked(key, place, f"{box.answer} {box.unit}").verdict == "correct"


def test_the_key_keeps_a_series_in_powers_of_the_step():
    for key in keys("taylor-away-from-zero"):
        assert f"(x - {key.given['x0']})^4" in key.boxes[1].answer


def test_a_miscopied_value_of_f_in_the_secant_method_costs_half_at_most():
    for key in keys("secant-algebraic"):
        for spoilt in range(4):
            f = sympy.lambdify(sympy.Symbol("x"), symbolic(key.given["f"]))
            xs, fs = [float(key.given["x0"]), float(key.given["x1"])], []
            for n in range(4):
                fs.append(f(xs[n]) + 0.2 * (n == spoilt))
                if n:
                    xs.append(xs[n] - fs[n] * (xs[n] - xs[n - 1]) / (fs[n] - fs[n - 1]))
            marks = mark_question(key, [f"{value:.4f}" for value in (fs[1], *xs[2:])])
            earned = sum(box.weight * m.share for box, m in zip(key.boxes, marks, strict=True))
            assert earned >= sum(box.weight for box in key.boxes) / 2
