from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from question_bank.maths.function import function
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.polynomial import Polynomial
from tests.question_bank.topics.by_hand import symbolic

X = sympy.Symbol("x")
POLYNOMIALS = st.lists(st.fractions(-9, 9, max_denominator=4), max_size=4)


@pytest.mark.parametrize(
    "text",
    [
        "x*exp(-x^2) - 3",
        "(x - 1)/(x^2 + 2) - (2 - x)",
        "x^x + 2^x",
        "sin(2*x)*cos(x)^2 + tan(x/2)",
        "x*log10(x) - ln(1 + sqrt(x))",
        "asin(x) + 2*acos(x) - atan(1/x)",
        "sinh(x)/cosh(2*x) + tanh(x) + sec(x) - cot(x)",
        "-(x - 2)^3/(-4*x)",
    ],
)
def test_values_derivatives_and_printed_text_agree_with_sympy(text):
    ours, theirs = function(text), symbolic(text)
    for _ in range(3):
        wanted = pytest.approx(float(theirs.subs(X, 0.6)))
        assert ours(0.6) == wanted
        assert function(ours.text)(0.6) == wanted
        ours, theirs = ours.derivative(), theirs.diff(X)


def test_a_function_is_printed_tidily():
    assert function("1x^2 + -3x^1 + 0x + 0").math == "x^{2} - 3x"


@given(POLYNOMIALS, POLYNOMIALS)
def test_polynomial_arithmetic_agrees_with_sympy(first, second):
    p, q = Polynomial(first), Polynomial(second)
    sp, sq = (sympy.Poly(each[::-1] or [0], X, domain="QQ") for each in (first, second))
    ours = (p * q - p.of(q)).integral() + q.derivative()
    theirs = (sp * sq - sp.compose(sq)).integrate() + sq.diff()
    assert ours == Polynomial(Fraction(c.p, c.q) for c in theirs.all_coeffs()[::-1])
    assert Polynomial.from_expression(parse_expression(ours.text())) == ours
