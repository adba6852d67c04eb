from itertools import pairwise
from math import factorial

import pytest
from sympy.functions.combinatorial.numbers import stirling

from question_bank.solving import work_out
from tests.question_bank.topics.by_hand import as_callable, assert_full_marks, symbolic


def by_the_forward_formula(given, *_):
    """The coefficient of x⁽ᵏ⁾ is Δᵏf(0)/(k! hᵏ), for f and for Δ²f alike."""
    f, h = as_callable(symbolic(given["f"])), int(given["h"])
    column, leading = [f(n * h) for n in range(5)], []
    while column:
        leading.append(column[0])
        column = [b - a for a, b in pairwise(column)]

    def coefficients(differences):
        return [d / (factorial(k) * h**k) for k, d in enumerate(differences)]

    return {"coefficients": coefficients(leading), "difference2": coefficients(leading[2:])[::-1]}


def test_an_honest_student_gets_full_marks():
    assert_full_marks("factorial-notation", by_the_forward_formula)


@pytest.mark.parametrize("n", [1, 3, 6])
def test_a_power_has_stirlings_numbers(n):
    coefficients = work_out("factorial-notation", {"f": f"x^{n}"}).result
    assert coefficients == [int(stirling(n, k)) for k in range(n + 1)]
