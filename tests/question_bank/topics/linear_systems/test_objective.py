"""Each question is answered afresh from its printed wording, and only the key's option agrees."""

import re

import pytest
import sympy

from question_bank.records.question import LETTERS
from tests.question_bank.topics.by_hand import questions

x, y, z = sympy.symbols("x y z")
ARRAY = re.compile(r"\\begin\{array\}\{\w+\}(.*?)\\end")


def read(math):
    text = re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"\1/\2", math.strip("$").replace("\\lambda", "x"))
    text = text.translate(str.maketrans("{}", "()"))
    return sympy.sympify(re.sub(r"(\d) ?([xyz])", r"\1*\2", text), rational=True)


def matrix(text):
    rows = ARRAY.search(text)[1].split("\\\\")
    return sympy.Matrix([[read(cell) for cell in row.split("&")] for row in rows])


def dominant(A):
    return all(2 * abs(A[i, i]) > sum(map(abs, A[i, :])) for i in range(A.rows))


class Wording:
    def __init__(self, question):
        self.text = " ".join(getattr(block, "text", "") for block in question.text)
        lines = [line for block in question.text for line in getattr(block, "lines", ())]
        sides = [line.split("\\quad")[-1].split("&=") for line in lines]
        self.equations = [read(left) - read(right) for left, right in sides]
        self.A = matrix(self.text) if ARRAY.search(self.text) else None

    def after(self, words):
        return [int(n) for n in re.findall(r"-?\d+", self.text.split(words)[1])]


def one_iteration(w, at_once):
    start = w.after("x = y =")[0]
    (new_x,) = sympy.solve(w.equations[0].subs(y, start))
    return sympy.solve(w.equations[1].subs(x, new_x if at_once else start))[0]


def of_function(w):
    A = sympy.Rational(w.after("Av =")[0])
    formula = re.search(r"of \$(A\^.*?)\$", w.text)[1]
    return read(re.sub(r"(?<!\d)I", "1", formula).replace("I", "").replace("A", "x")).subs(x, A)


def third_eigenvalue(w):
    (left,) = set(w.A.eigenvals()) - set(w.after("$ are"))
    return left


ANSWERS = {
    "elimination-multiplier": lambda w: w.A.LUdecomposition()[0][1, 0],
    "partial-pivot-choice": lambda w: max(w.A[:, 0], key=abs),
    "back-substitution-step": lambda w: sympy.solve(w.equations)[x],
    "lu-second-pivot": lambda w: w.A.LUdecomposition()[1][1, 1],
    "cholesky-entry": lambda w: w.A.cholesky()[1, 1],
    "determinant-from-pivots": lambda w: (
        sympy.prod(w.after("pivots")) * (-1 if "one interchange" in w.text else 1)
    ),
    "jacobi-one-step": lambda w: one_iteration(w, at_once=False),
    "gauss-seidel-one-step": lambda w: one_iteration(w, at_once=True),
    "dominance-least-entry": lambda w: next(k for k in range(1, 20) if dominant(w.A.subs("k", k))),
    "characteristic-equation": lambda w: w.A.charpoly(x).as_expr(),
    "third-eigenvalue": third_eigenvalue,
    "eigenvalue-product": lambda w: sympy.prod(w.A.eigenvals()),
    "eigenvalue-of-function": of_function,
    "power-method-limit": lambda w: max(w.after("eigenvalues"), key=abs),
    "power-method-one-step": lambda w: max(w.A * sympy.Matrix(w.after("x_0 =")), key=abs),
}


def is_eigenvector(w, option):
    v = sympy.Matrix(read(option.replace("^T", "")))
    return v.row_join(w.A * v).det() == 0


def is_dominant_order(w, option):
    rows = [w.equations[int(n) - 1] for n in re.findall(r"\d", option)]
    return dominant(sympy.Matrix(rows).jacobian([x, y, z]))


TESTS = {
    "dominant-matrix": lambda w, option: dominant(matrix(option)),
    "dominance-order": is_dominant_order,
    "eigenvector-recognised": is_eigenvector,
} | {
    name: lambda w, option, answer=answer: read(option.replace("= 0", "")) == answer(w)
    for name, answer in ANSWERS.items()
}


@pytest.mark.parametrize("template", TESTS)
def test_only_the_key_agrees_with_a_fresh_answer(template):
    for question in questions(template, 8):
        (box,), wording, fits = question.key.boxes, Wording(question), TESTS[template]
        if not box.options:
            assert fits(wording, box.answer)
            continue
        right = [option != "None of these" and fits(wording, option) for option in box.options]
        if box.options[-1] == "None of these":
            right[-1] = not any(right)
        assert [letter for letter, fit in zip(LETTERS, right, strict=False) if fit] == [box.answer]
