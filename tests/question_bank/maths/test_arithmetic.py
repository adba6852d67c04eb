from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from question_bank.maths import numbers
from question_bank.maths.arithmetic import places_in, to_figures, to_places
from question_bank.maths.typed import read_number

RULES = {"even": ROUND_HALF_EVEN, "up": ROUND_HALF_UP, "chop": ROUND_DOWN}
DECIMALS = st.decimals(-1000, 1000, places=5)


@given(DECIMALS, st.integers(0, 4), st.sampled_from(list(RULES)))
@example(Decimal("0.4985"), 3, "up")
@example(Decimal("0.4985"), 3, "even")
@example(Decimal("2.675"), 2, "even")
@example(Decimal("0.29"), 2, "chop")
def test_floats_and_fractions_round_as_decimals_do(value, places, rule):
    wanted = value.quantize(Decimal(10) ** -places, RULES[rule])
    assert to_places(float(value), places, rule) == float(wanted)
    assert to_places(Fraction(value), places, rule) == wanted


@given(DECIMALS, st.integers(1, 6))
@example(Decimal("1.0001"), 2)
@example(Decimal("999.5"), 3)
def test_significant_figures(value, figures):
    wanted = Context(figures, ROUND_HALF_EVEN).create_decimal(value)
    assert to_figures(float(value), figures) == float(wanted)


@pytest.mark.parametrize(
    ("printed", "wanted"),
    [
        (numbers.decimal(0.1 + 0.2), "0.3"),
        (numbers.fixed(-0.00001, 4), "0.0000"),
        (numbers.fixed(Fraction(-1, 10**6), 4), "0.0000"),
        (numbers.significant(2.5, 3), "2.50"),
        (numbers.typed(Fraction(35, 18)), "35/18"),
        (places_in(1.0001), 4),
        (places_in(1 / 3), None),
    ],
)
def test_no_noise_is_printed(printed, wanted):
    assert printed == wanted


@given(st.fractions(-1000, 1000, max_denominator=5000))
def test_what_is_printed_is_read_back(value):
    assert read_number(numbers.typed(value), False).value == float(value)
