from fractions import Fraction
from math import pi, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from question_bank.maths.typed import TypedNumber, is_blank, read_binary, read_number
from question_bank.records.errors import Unreadable

SPELLINGS = {
    TypedNumber(-0.375, 3, True): (
        *("-0.375", "−.375", "- 0,375", "(-0.375)", "=-0.375", '="-0.375"', "'-0.375", "-0·375"),
        *("-3.75E-01", "-3.75 x10^-1", "-375*10^(-3)", r"$-3.75\times10^{-1}$", "-0.375..."),
        *("x₂ ≈ -0.375", "f(0.5) = -0.375", "Δ²y₀ = -0.375", "Ans: -0.375", "the root is -0.375."),
        *("x = -3/8 = -0.375", "~ -0.375", "-0.375 (approx)", "-०.३७५", "-٠٫٣٧٥", "－０．３７５"),
    ),
    TypedNumber(-1.5, None, True): ("-3/2", "3/-2", "(-3)/2", "-(3/2)", "-1 1/2", "-1½", "-1 ½"),
    TypedNumber(1 / 3, None, True): ("1/3", "⅓", "¹⁄₃", r"\frac{1}{3}", "1 ÷ 3"),
    TypedNumber(1234567, 0, True): ("1,234,567", "12,34,567", "1 234 567", "1.234567e6"),
    TypedNumber(1234.5, 1, True): ("1,234.5", "1.234,5", "1234,5"),
    TypedNumber(0.001, 3, True): ("10^-3", "10⁻³", "1e-3"),
    TypedNumber(10, 0, True): ("n = 9.97 ≈ 10", "10 iterations"),
    TypedNumber(2.5, 2, True, percent=True): ("2.50%", "2.50 %", "% error = 2.50％"),
    TypedNumber(sqrt(7), None, False): ("sqrt(7)", "√7", "7^0.5"),
    TypedNumber(2 + 1 / 3, None, False): ("2+1/3",),
    TypedNumber(0.02 / 10.5, None, False): ("0.02/10.5",),
    TypedNumber(pi, None, False): ("pi", "π"),
}
REFUSED = {
    "date": (
        *("08-Mar", "Mar-08", "8 March 2026", "Mar 8, 2026", "3/8/26", "08.03.2026", "08/03"),
        *("2026-03-08", "2026-03-08 00:00:00", "2026-03-08T00:00:00", "3/8/2026 12:00 AM"),
    ),
    "spreadsheet put": ("#NAME?", "#DIV/0!", "#VALUE!", "#N/A", "########", "Err:502"),
    "could mean 1234 or 1.234": ("1,234",),
    "more than one": ("1 or 2", "±2", "1, 2", "1;2", "1\n2"),
    "two different values": ("0.5 = 0.6", "0.5 ~ 0.6"),
    "two ways": ("1/2pi", "2^1/2"),
    "decimal point or a product": ("2·5",),
    "mixed number or a product": ("2(1/2)",),
    "minus sign or punctuation": ("Ans:- 0.5", "root:-0.5"),
    "power of ten": ("1.5 x 10-3",),
    "zero": ("1/0", "1/(2-2)"),
    "no real value": ("sqrt(-1)",),
    "too large": ("1e400", "1e-329", "10^400", "exp(1000)"),
    "letters": ("2x", "2x = 3", "x1 = 0.5 x2 = 1"),
    "": ("nan", "inf", "1_0", "1 5", "1 3/2", "1,2,3", "x > 2", "x >= 2", "30°", "②"),
}


def pairs(table):
    return [(text, expected) for expected, texts in table.items() for text in texts]


@pytest.mark.parametrize(("text", "expected"), pairs(SPELLINGS))
def test_spellings_of_a_number(text, expected):
    assert replace(read_number(text), exact=None) == expected


@pytest.mark.parametrize(("text", "cause"), pairs(REFUSED))
def test_what_is_not_one_number_is_refused(text, cause):
    with pytest.raises(Unreadable, match=cause or None):
        read_number(text)


def test_the_files_convention_settles_only_what_is_in_doubt():
    assert [read_number("1,234", comma).value for comma in (True, False)] == [1.234, 1234]
    assert {read_number("0,375", comma).value for comma in (True, False, None)} == {0.375}


@given(st.decimals(-(10**9), 10**9, places=12))
def test_a_decimal_is_correctly_rounded_however_it_is_written(number):
    for text in (f"{number:f}", f"x = {number:f}", f"{number:e}"):
        assert replace(read_number(text), exact=None) == TypedNumber(float(number), 12, True)
        assert read_number(text).fraction == Fraction(number)


def test_blanks():
    assert all(map(is_blank, ("", " \t\n", "\u200b\u202c", "\xa0", "-", " — ", "'-")))
    assert not any(map(is_blank, ("0", "-1", "?", "a", ".")))


@pytest.mark.parametrize(
    "text",
    [
        *("101.01", "(101.01)_2", "(101.01)2", "101.01₂", "0b101.01", "0101.0100", "1 01.01"),
        *("101,01", "'101.01 (base 2)", "1.0101 x 2^2", "5.25 = (101.01)₂", "x = 101.01"),
    ],
)
def test_spellings_of_a_binary_number(text):
    assert read_binary(text) == Fraction(21, 4)


def test_a_binary_number_keeps_its_sign():
    assert read_binary("−(.11)₂") == Fraction(-3, 4)


@pytest.mark.parametrize(
    "text", ["102", "101.012", "1.01E+11", "1.0.1", "(101)_10", "101 = 110", "1,010", "b", "."]
)
def test_what_is_not_binary_is_refused(text):
    with pytest.raises(Unreadable):
        read_binary(text)
