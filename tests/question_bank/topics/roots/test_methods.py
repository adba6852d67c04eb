import math
from decimal import ROUND_HALF_EVEN, Context
from fractions import Fraction
from random import Random

import mpmath
import pytest
from scipy import optimize

from question_bank.maths.function import function
from question_bank.maths.series import maclaurin
from question_bank.records.errors import MethodError
from question_bank.solving import work_out
from question_bank.topics.roots.families.equations import polynomial
from question_bank.wording import plain


def solved(method, **given):
    return work_out(method, given).values


def shown(method, **given):
    return " ".join(plain.blocks(work_out(method, given, figures=True).solution).split())


def test_rounding_agrees_with_decimal():
    rng = Random(1)
    for _ in range(150):
        text, figures = f"{rng.randint(-9999, 9999) * 5}e{rng.randint(-8, 2)}", rng.randint(1, 5)
        expected = Context(figures, ROUND_HALF_EVEN).create_decimal(text)
        assert solved("round", value=text, significant=figures)["result"] == float(expected)


def test_binary_digits_are_those_of_the_scaled_whole_number():
    rng = Random(2)
    for _ in range(60):
        value = Fraction(rng.randint(-5000, 5000), 64)
        digits = solved("to-binary", value=value)["result"]
        before, _, after = digits.partition(".")
        assert int(before + after.ljust(6, "0"), 2) == value * 64
        assert solved("from-binary", value=digits)["result"] == value


def test_binary_digits_that_never_end_are_cut_and_said_to_be():
    assert solved("to-binary", value="0.1", places=9)["result"] == "0.000110011"
    assert "cut off after 9 places" in shown("to-binary", value="0.1", places=9)


def test_a_tiny_error_is_not_printed_as_zero():
    assert "2 × 10⁻⁹" in shown("error", true="1", approx="1.000000002")


def test_a_polynomial_built_from_coefficients_is_the_one_read_from_text():
    assert polynomial(2, 0, -1, 1, -7).expression == function("2x^4 - x^2 + x - 7").expression


@pytest.mark.parametrize("seed", range(5))
def test_every_method_reaches_scipys_root(seed):
    c = Random(seed).randint(3, 7)
    f = f"x + ln(x) - {c}"
    root = pytest.approx(optimize.brentq(lambda x: x + math.log(x) - c, 1, 8, xtol=1e-14), abs=1e-9)
    assert solved("bisection", f=f, a=1, b=8, steps=35)["x35"] == root
    assert solved("false-position", f=f, a=1, b=8, steps=20)["x20"] == root
    assert solved("fixed-point", phi=f"{c} - ln(x)", x0=2, steps=35)["x35"] == root
    assert solved("newton", f=f, x0=2, steps=6)["x6"] == root
    assert solved("secant", f=f, x0=1, x1=8, steps=9)["x10"] == root


@pytest.mark.parametrize(
    ("method", "given", "name", "last", "order"),
    [
        ("fixed-point", {"phi": "x - (x^2 - 2)/4", "x0": 1}, "x", 9, 1),
        ("false-position", {"f": "x^2 - 2", "a": 1, "b": 2}, "x", 8, 1),
        ("ramanujan", {"f": "(x^2 - 2)(x - 2)(x + 5)/(x + sqrt(2))"}, "c", 15, 1),
        ("secant", {"f": "x^2 - 2", "x0": 3, "x1": 2}, "x", 6, 1.618),
        ("newton", {"f": "x^2 - 2", "x0": 2}, "x", 4, 2),
        ("newton", {"f": "(x^2 - 2)^2", "x0": 2}, "x", 9, 1),
        ("newton", {"f": "(x^2 - 2)^2", "x0": 2, "multiplicity": 2}, "x", 4, 2),
        ("kth-root", {"value": 4, "k": 4, "x0": 1.6}, "x", 4, 2),
    ],
)
def test_order_of_convergence(method, given, name, last, order):
    values = solved(method, **given, steps=last)
    e0, e1, e2 = (abs(values[f"{name}{n}"] - math.sqrt(2)) for n in range(last - 2, last + 1))
    assert math.log(e2 / e1) / math.log(e1 / e0) == pytest.approx(order, abs=0.06)


@pytest.mark.parametrize(
    ("text", "f"),
    [
        ("x e^(2x) - cos(x)^3", lambda x: x * mpmath.exp(2 * x) - mpmath.cos(x) ** 3),
        ("tan(x + 1)/(2 - x)", lambda x: mpmath.tan(x + 1) / (2 - x)),
        (
            "sqrt(4 + sin(x)) - ln(1 + x^2)",
            lambda x: mpmath.sqrt(4 + mpmath.sin(x)) - mpmath.log(1 + x * x),
        ),
        ("2^x + (1 + x)^2.5 - atan(x)", lambda x: 2**x + (1 + x) ** 2.5 - mpmath.atan(x)),
    ],
)
def test_series_agree_with_mpmath(text, f):
    expected = [float(c) for c in mpmath.taylor(f, 0, 7)]
    assert maclaurin(function(text).expression, 8) == pytest.approx(expected)


def test_a_root_met_exactly_ends_the_search():
    assert solved("bisection", f="x^2 - 1", a=0, b=4, steps=5)["x5"] == 1
    assert solved("false-position", f="2x - 1", a=0, b=4, steps=3)["x3"] == 0.5
    assert "no more steps" in shown("bisection", f="x^2 - 1", a=0, b=4, steps=5)


def test_a_count_of_halvings_that_is_exact_is_not_raised():
    assert solved("halvings", a=0, b=1, tolerance="0.125")["n"] == 3


@pytest.mark.parametrize(
    ("method", "given", "warning"),
    [
        ("bisection", {"f": "tan(x)", "a": 1, "b": 2, "steps": 8}, "pole"),
        ("fixed-point", {"phi": "2x - 1", "x0": 2, "steps": 5}, "not getting shorter"),
        ("ramanujan", {"f": "2x^2 - x + 1", "steps": 7}, "not settling"),
        (
            "rearrangements",
            {"phi": "x^2, 3x - 2", "a": 0.9, "b": 2, "x0": 1, "steps": 2},
            "None has",
        ),
    ],
)
def test_working_that_leads_nowhere_says_so(method, given, warning):
    assert warning in shown(method, **given)


@pytest.mark.parametrize(
    ("method", "given", "cause"),
    [
        ("round", {"value": 1.5}, "either decimals or significant"),
        ("round", {"value": 1.5, "decimals": 1, "significant": 1}, "not both"),
        ("error", {"true": 0, "approx": 1}, "true value is zero"),
        ("to-binary", {"value": 1e12}, "less than 4294967296"),
        ("from-binary", {"value": "102"}, "only the digits 0 and 1"),
        ("from-binary", {"value": "1" * 33}, "at most 32 digits"),
        ("small-root", {"a": 0, "b": 1, "c": 1, "significant": 4}, "not zero"),
        ("small-root", {"a": 1, "b": 1, "c": 1, "significant": 4}, "not real"),
        ("fixed-point", {"phi": "x^2", "x0": 2, "steps": 20}, "diverges"),
        ("fixed-point", {"phi": "ln(x)", "x0": 2, "steps": 5}, "outside its domain"),
        ("rearrangements", {"phi": "x/2", "a": 1, "b": 2, "x0": 3, "steps": 1}, "between them"),
        ("rearrangements", {"phi": ["x"] * 7, "a": 1, "b": 2, "x0": 1, "steps": 1}, "At most 6"),
        ("bisection", {"f": "x^2 + 1", "a": 0, "b": 1, "steps": 3}, "no sign change"),
        ("bisection", {"f": "x - 1", "a": 2, "b": 0, "steps": 3}, "a must be less than b"),
        ("false-position", {"f": "x - 1", "a": 0, "b": 1, "steps": 3}, "1 is already a root"),
        ("halvings", {"a": 0, "b": 1, "tolerance": 0}, "more than 0"),
        ("ramanujan", {"f": "ln(x) + x", "steps": 3}, "no power series"),
        ("ramanujan", {"f": "sin(x) - 2x", "steps": 3}, "0 is a root"),
        ("ramanujan", {"f": "x^2 - 2", "steps": 4}, "do not settle"),
        ("kth-root", {"value": -2, "k": 2, "x0": 1, "steps": 2}, "value must be"),
        ("newton", {"f": "x^2 - 2", "x0": 0, "steps": 2}, "slope"),
        ("newton", {"f": "cbrt(x)", "x0": 1, "steps": 60}, "diverges"),
        ("secant", {"f": "x^2 - 2", "x0": -1, "x1": 1, "steps": 2}, "same value"),
    ],
)
def test_refusals_name_the_cause(method, given, cause):
    with pytest.raises(MethodError, match=cause):
        work_out(method, given)
