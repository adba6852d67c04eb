"""What holds for all the readers."""

import json
import math
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from question_bank.algebra.evaluate import value_of
from question_bank.errors import Unreadable
from question_bank.notation import typed

CASES = json.loads((Path(__file__).parents[1] / "typed_cases.json").read_text(encoding="utf-8"))
FORMULAS_AT_FOUR = {"x^3 - 2x^2 + 7x - 3": 57, "1 - x + 2ln(1+x)": 2 * math.log(5) - 3}
PIECES = (
    *"012.,;:=+-*/^!|()[]{}_%&$'xyebλ²₁½√·…",
    *(
        " ",
        "\n",
        "sin",
        "ln",
        "log10",
        "and",
        "999",
        "1e308",
        r"\frac",
        "(1,2)",
        "[1 2]",
        "x=",
        "1/2",
    ),
)


def verdict(kind, key, text):
    if typed.is_blank(text):
        return "blank"
    try:
        if kind == "number":
            same = typed.read_number(text).value == float(Fraction(key))
        elif kind == "vector":
            same = [entry.value for entry in typed.read_vector(text)] == json.loads(key)
        elif kind == "matrix":
            rows = typed.read_matrix(text)
            same = [[entry.value for entry in row] for row in rows] == json.loads(key)
        else:
            (reading,) = typed.read_expression(text)
            same = math.isclose(value_of(reading, x=4), FORMULAS_AT_FOUR[key])
    except Unreadable:
        return "unreadable"
    return "correct" if same else "wrong"


@pytest.mark.parametrize("case", CASES, ids=lambda case: ascii(case["typed"]))
def test_kinds_of_input_that_students_give(case):
    assert verdict(case["kind"], case["key"], case["typed"]) == case["verdict"]


def read_in_every_way(text, decimal_comma=None):
    """Any exception but Unreadable fails the test."""
    typed.is_blank(text)
    for read in (typed.read_vector, typed.read_matrix, typed.read_expression, typed.read_binary):
        with suppress(Unreadable):
            read(text, decimal_comma)
    with suppress(Unreadable):
        assert math.isfinite(typed.read_number(text, decimal_comma).value)
    with suppress(Unreadable):
        assert typed.read_choice(text, ("1", "x²", "True")) in range(3)


@settings(max_examples=150)
@given(
    st.text(st.characters()) | st.lists(st.sampled_from(PIECES), max_size=10).map("".join),
    st.sampled_from((None, True, False)),
)
def test_no_text_crashes_a_reader(text, decimal_comma):
    read_in_every_way(text, decimal_comma)


@pytest.mark.parametrize("piece", ["1", "1 ", "1,", "a ", "i&", "ln", "9^", "-", "\n", "x=", "|"])
def test_long_repetitive_text_is_dealt_with(piece):
    for text in (piece * 100_000, (piece * 500)[:498] + "1", (piece * 500)[:498] + "?"):
        read_in_every_way(text)
    read_in_every_way("(" * 240 + piece + ")" * 240)
