from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

import numpy
import pytest

from graders.marking.mark import mark_question
from question_bank.records.question import Key
from tests.question_bank.topics.by_hand import as_callable, assert_full_marks, questions, symbolic


def round_each(given, figure, result):
    def rounded(text):
        if "decimals" in given:
            return Decimal(text).quantize(Decimal(10) ** -given["decimals"], ROUND_HALF_EVEN)
        return Context(given["significant"], ROUND_HALF_EVEN).create_decimal(text)

    return {"result": [f"{rounded(text):f}" for text in given["values"]]}


def errors(given, figure, result):
    true, approx = (figure(float(Fraction(given[name]))) for name in ("true", "approx"))
    absolute = result(abs(true - approx))
    return {"absolute": absolute, "relative": absolute / true, "percent": 100 * absolute / true}


def to_binary(given, figure, result):
    digits = f"{int(Fraction(given['value']) * 256):b}"
    return {"whole": digits[:-8], "fraction": f".{digits[-8:]}"}


def from_binary(given, figure, result):
    before, after = given["value"].split(".")
    whole, fraction = int(before, 2), Fraction(int(after, 2), 2 ** len(after))
    return {"whole": whole, "fraction": fraction, "result": whole + fraction}


def small_root(given, figure, result):
    k = Context(given["significant"], ROUND_HALF_EVEN)
    a, b, c = (Decimal(given[name]) for name in "abc")
    radical = k.sqrt(k.subtract(k.multiply(b, b), 4 * a * c))
    signed = radical.copy_sign(b)
    return {
        "radical": str(radical),
        "usual": str(k.divide(k.subtract(signed, b), 2 * a)),
        "rationalised": str(k.divide(-2 * c, k.add(b, signed))),
    }


def fixed_point(given, figure, result):
    phi = as_callable(symbolic(given["phi"]))
    x, values = float(given["x0"]), {}
    for n in range(1, given["steps"] + 1):
        x = values[f"x{n}"] = result(phi(x))
    return values


def rearrangements(given, figure, result):
    grid = numpy.linspace(float(given["a"]), float(given["b"]), 21)
    slopes = [as_callable(symbolic(phi).diff("x")) for phi in given["phi"]]
    largest = [result(max(abs(slope(x)) for x in grid)) for slope in slopes]
    (phi,) = (phi for phi, size in zip(given["phi"], largest, strict=True) if size < 1)
    values = {f"largest{n}": size for n, size in enumerate(largest, 1)}
    return values | fixed_point(given | {"phi": phi}, figure, result)


@pytest.mark.parametrize(
    ("template", "work", "draws"),
    [
        ("round-half-even", round_each, 20),
        ("significant-digits", round_each, 20),
        ("error-measures", errors, 12),
        ("decimal-to-binary", to_binary, 20),
        ("binary-to-decimal", from_binary, 20),
        ("quadratic-small-root", small_root, 40),
        ("fixed-point-algebraic", fixed_point, 8),
        ("fixed-point-transcendental", fixed_point, 8),
        ("fixed-point-rearrangement", rearrangements, 4),
    ],
)
def test_honest_work_gets_full_marks(template, work, draws):
    assert_full_marks(template, work, draws)


@pytest.mark.parametrize("rationalised", ["0.07225", "0.0722"])
def test_a_tie_met_after_a_slip_may_go_either_way(rationalised):
    # For 3x² + 69x − 5 the square root is 69.43. With 69.45 the divisor is 138.45.
    drawn = questions("quadratic-small-root", 40)[0].key
    given = {"a": "3", "b": "69", "c": "-5", "significant": 4}
    key = Key(drawn.template, "problem", drawn.boxes, "small-root", given)
    marks = mark_question(key, ["69.45", "0.075", rationalised])
    assert [mark.verdict for mark in marks] == ["wrong", "follow-through", "follow-through"]
