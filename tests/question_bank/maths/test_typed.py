"""What holds for all the readers."""

import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graders.marking.choices import read_choice
from question_bank.maths import typed
from question_bank.records.errors import Unreadable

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


def read_in_every_way(text, decimal_comma=None):
    """Any exception but Unreadable fails the test."""
    typed.is_blank(text)
    for read in (typed.read_vector, typed.read_matrix, typed.read_expression, typed.read_binary):
        with suppress(Unreadable):
            read(text, decimal_comma)
    with suppress(Unreadable):
        assert math.isfinite(typed.read_number(text, decimal_comma).value)
    with suppress(Unreadable):
        assert read_choice(text, ("1", "x²", "True")) in range(3)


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
