"""`solve` on the point formulas, error bounds and further rules, against known results."""

import math

import numpy as np
import pytest
from scipy.integrate import fixed_quad, romb

from question_bank.maths.function import function
from question_bank.maths.peaks import peak_of
from question_bank.records.errors import StepmarkError
from question_bank.solving import work_out
from question_bank.solving.usage import named
from question_bank.wording import plain

QUARTIC = "x=0,1,2,3,4 y=0,1,16,81,256"
RECIPROCAL = 1 / (1 + np.linspace(0, 1, 9))


def solved(command, decimals=None):
    name, *words = command.split()
    return work_out(name, named(words), decimals, figures=True)


@pytest.mark.parametrize("n", range(1, 6))
def test_gauss_agrees_with_scipy(n):
    for counted in ("n", "points", "ordinates"):
        found = solved(f"gauss-legendre f=e^(2x) a=-1 b=3 {counted}={n}").result
        assert found == pytest.approx(fixed_quad(lambda x: np.exp(2 * x), -1, 3, n=n)[0], rel=1e-13)


@pytest.mark.parametrize(
    ("command", "result"),
    [
        ("romberg f=1/(1+x) a=0 b=1 n=8", romb(RECIPROCAL, 1 / 8)),
        ("romberg f=1/(1+x) a=0 b=1 rows=4", romb(RECIPROCAL, 1 / 8)),
        ("romberg f=x^5 a=0 b=1 h=0.5,0.25,0.125", 1 / 6),
        (f"romberg {QUARTIC}", 4**5 / 5),
        ("boole f=x^5 a=0 b=2 n=8", 64 / 6),
        ("boole f=x^5 a=0 b=2", 64 / 6),
        ("weddle f=x^5 a=0 b=3 h=0.25", 729 / 6),
        ("midpoint-rule f=x^2 a=0 b=2", 2),
        (f"midpoint-rule {QUARTIC}", 164),
        ("open-newton-cotes f=x a=0 b=2 n=0", 2),
        ("open-newton-cotes f=x^2 a=0 b=3 n=1", 7.5),
        ("open-newton-cotes f=x^3 a=0 b=2", 4),
        ("open-newton-cotes f=x^3 a=1 b=2 n=3", 15 / 4),
        (
            "gauss-legendre f=sin(x)/x a=-1 b=1 n=3",
            fixed_quad(np.sinc, -1 / np.pi, 1 / np.pi, n=3)[0] * np.pi,
        ),
        ("degree-of-precision a=-1 b=1 x=-1/sqrt(3),1/sqrt(3) weights=1,1", 3),
        ("degree-of-precision a=0 b=3 x=0,2 weights=3/4,9/4", 2),
        ("degree-of-precision a=0 b=4 x=0,1,2,3,4", 5),
        ("strips-needed f=sin(x) a=0 b=pi tolerance=0.00002", [360, 18]),
        ("strips-needed f=x^2 a=0 b=1 tolerance=0.01 rule=midpoint", 3),
        ("strips-needed f=x^3 a=0 b=1 tolerance=0.01 rule=simpson", 2),
        ("lagrange-bound f=x^3 x=-1,0,1", 2 / 3**1.5),
        ("lagrange-bound f=x^3 x=0,1,2 at=3", 6),
        ("rising-orders f=x^3 x=0,1,2,3 at=0.5", 0.125),
        (f"derivative-central {QUARTIC} at=2", 32),
        (f"derivative-central {QUARTIC} at=2.2", 4 * 2.2**3),
        (f"five-point-midpoint {QUARTIC} at=2", 32),
        (f"five-point-endpoint {QUARTIC} at=4", 256),
        (f"three-point-endpoint {QUARTIC} at=4 h=2", 176),
        (f"three-point-midpoint {QUARTIC} at=2", 40),
        (f"three-point {QUARTIC}", [-6, 8, 40, 120, 230]),
        (f"two-point {QUARTIC} at=2", [65, 15]),
        ("two-point-forward f=sqrt(x) at=0 h=0.25", 2),
        (f"richardson {QUARTIC} at=2", 32),
        ("richardson f=x^6 at=1 h=0.4", 6),
    ],
)
def test_results(command, result):
    assert solved(command).result == pytest.approx(result, rel=1e-9)


@pytest.mark.parametrize(
    ("givens", "true"), [("f=1/(1+x) a=0 b=1", math.log(2)), ("f=sin(4x)^2 a=0 b=pi", math.pi / 2)]
)
def test_romberg_goes_on_until_the_places_are_right(givens, true):
    assert solved(f"romberg {givens}", 4).result == pytest.approx(true, abs=5e-5)


def test_a_formula_given_the_function_shows_its_bound():
    values = solved("three-point-midpoint f=x^3 at=1 h=0.1").values
    assert (values["bound"], values["error"]) == pytest.approx((0.01, 0.01))


def test_romberg_says_when_it_has_not_settled():
    assert "may still be wrong" in plain.blocks(solved("romberg f=sqrt(x) a=0 b=1").solution)


@pytest.mark.parametrize(
    ("text", "peak"), [("x e^(-x)", 1), ("x^2 - 9", 0), ("x", 2.5), ("tan(x)", None)]
)
def test_the_peak_is_found_inside_or_at_an_end(text, peak):
    assert peak_of(function(text), -0.1, 2.5) == pytest.approx(peak, abs=1e-6)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("weddle f=x a=0 b=1 n=4", "multiple of 6"),
        ("romberg f=x a=0 b=1 n=5", "multiple of 2"),
        ("romberg f=x a=0 b=1 h=0.5,0.2", "half of another"),
        ("gauss-legendre f=x a=0 b=1 h=0.5", "no given called 'h'"),
        ("gauss-legendre f=x a=0 b=1 strips=2", "no given called 'strips'"),
        ("midpoint-rule x=0,1,2,3 y=1,2,3,4", "odd number"),
        ("strips-needed f=tan(x) a=0 b=2 tolerance=0.01", "not finite"),
        ("strips-needed f=sqrt(x) a=0 b=2 tolerance=0.01", "not finite"),
        ("strips-needed f=abs(x) a=-1 b=2 tolerance=0.01", "corner"),
        ("strips-needed f=x^2 a=0 b=2 tolerance=0", "more than zero"),
        ("lagrange-bound f=tan(x^x)/(1+e^sin(x)) x=0.1(0.1)0.8", "too long"),
        ("degree-of-precision a=0 b=1 x=0,1 weights=1,2,3", "one weight for each"),
        (f"three-point-midpoint {QUARTIC} at=4", "lacks a value"),
        ("three-point-midpoint f=x at=4", "Give the step"),
        ("three-point-midpoint f=x at=4 h=0", "cannot be zero"),
        (f"richardson {QUARTIC} at=1", "both sides"),
        ("rising-orders x=0,1,2 y=1,2,5 at=0.5", "true value"),
    ],
)
def test_bad_givens_are_refused(command, cause):
    with pytest.raises(StepmarkError, match=cause):
        solved(command)
