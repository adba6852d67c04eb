"""Equal is equal. Each case is a teacher's own question, and the identities are the textbook's."""

from fractions import Fraction
from random import Random

import pytest
import sympy

from question_bank.authoring.template import Fixed
from question_bank.maths.grammar.parse import ALL_CAPITALS, parse_expression
from question_bank.maths.printing import as_math
from question_bank.records.question import Box, Key
from question_bank.wording.prose import check
from tests.graders.marking.samples import drawn, verdicts

CENSUS = "(x-1971)(x-1981)(x-1991)"
# A key, and then what is correct | wrong | unreadable, with semicolons between.
EXPRESSIONS = {
    "h^n/n!": "(1/n!)*h^n; h*h^(n-1)/(n(n-1)!) | h^n/n; h^n/(n+1)!; n^h/n!; 0 |",
    "n!/(r!*(n-r)!)": r"n!/((n-r)!*r!); binomial(n,r); C(n, n-r); \binom{n}{r} | n!/r!; 1 | nCr",
    "(-1)^n*h^(n+1)/(n+1)!": "-(-h)^(n+1)/(n+1)!; cos(n pi)h^(n+1)/(n+1)! | h^(n+1)/(n+1)! |",
    "(2n)!/(2^n*n!)": "2(2n-1)!/(2^n*(n-1)!) | (2n)!/n!; 2n!/(2^n*n!) |",
    "(b-a)/2^n": "(b-a)*0.5^n; 2^(-n)(b-a) | (b-a)/(2n) |",
    "(x-2)^6": "x^6-12x^5+60x^4-160x^3+240x^2-192x+64; (2-x)^6 | (x-2)^6+1e-30 |",
    "(x-1)^200": "(x^2-2x+1)^100 | (x-1)^200+1; (x-1)^199 |",
    f"{CENSUS}+46": f"x^3-5943x^2+11772983x-7773960995 | {CENSUS}+50; {CENSUS}+46.000001 |",
    "25000000000*x+3": "3+2.5e10x | 25000000000x+4 |",
    "10^40*sin(x)+3": "3+10^40*cos(pi/2-x) | 10^40*sin(x)+4 |",
    "exp(50x)+1": "1+(e^x)^50 | exp(50x) |",
    "1e-20*x": "x/10^20 | 0; 2e-20*x |",
    "1e-200*sin(x)": "sin(x)/10^200 | 0 |",
    "0": "x-x; sin(x)^2+cos(x)^2-1 | 1e-15; 1/(sin(x)^2+cos(x)^2-1); 0/(x-x) |",
    "(x^2-1)/(x-1)": "x+1 | x-1 |",
    "x/3": "x-2x/3 | 0.3333333333x |",
    "abs(x-500)": "|500-x| ¦ 500-x; x-500 ¦",
    "ln(x-1971)": "ln(2x-3942)-ln(2) | ln(x-1972) |",
    "2ln(x)": "ln(x^2) | ln(2x) | 2log(x)",
    "sqrt(x+1)-sqrt(x)": "1/(sqrt(x+1)+sqrt(x)) | 1/(2sqrt(x)) |",
    "H/h": "H*h^-1; y = H/h | h/H; 1 |",
    "(H^2*a-h^2*b)/(H^2-h^2)": "(A*H^2-B*h^2)/(H^2-h^2) | (a*h^2-b*H^2)/(h^2-H^2) |",
    "N*sin(n)": "SIN(n)*N; Ans: N Sin n | n*sin(N) |",
    "x^2": "X^2; X*x; λ²; x_n^2 | 2x | y^2",
    "M*h^2/8": "m h^2/8; H^2*M/8 | M*h/8 |",
    "E-1": "-1+E; e-1; Δ = E - 1 | 1.718281828459045; 1-1/E |",
    "E^2-2E+1": "(E-1)^2; E^2-2E+1; 1-2E+E² | E^2-20 |",
    "ln(E)/h": "(1/h)ln E; ln(e)/h | 1/h |",
    "1+Delta": r"Δ+1; 1+∆; 1+\Delta | 1-Δ | 1+δ; 1+∇",
    "Δ-∇": "Delta - nabla | ∇-Δ |",
    "mu^2-delta^2/4": "μ²-δ²/4; mu*mu-(delta/2)^2 | mu-delta^2/4 |",
    "m*u": "mu; um | m+u | μ",
    "1+h*lambda": r"1+lambda*h; 1+hλ; 1+\lambda h; Lambda h+1; 1+hx | 1-hλ | 1+hμ",
    "λ*x": "x lambda | x^2; λ^2 |",
    "alpha*beta+theta*eta": "βα+ηθ; eta theta+beta alpha | α+β |",
    "epsilon/rho": "ε/ρ; eps/rho; ϵ/ρ | ρ/ε |",
    "(x_n+2/x_n)/2": "x_n/2+1/x_n; xₙ/2+1/xₙ; x_{n+1} = xn/2+1/xn; x/2+1/x | x_n+1/x_n |",
    "(xn+2/xn)/2": "x_n/2+1/x_n | x_n |",
    "y_{n+1}-2y_n+y_{n-1}": "yₙ₋₁+yₙ₊₁-2yₙ; y(n+1)-2y(n)+y_(n-1) | y_{n+1}-y_n | y_n+1-2y_n+y_n-1",
    "y_i+h*f_i": "hf_i+y_i; yi+h*fi | y_i+f_i | y_j+h*f_j",
    "x*n": "xn; nx | x |",
    "n(n+1)/2": "(N²+N)/2 | n^2/2 | x(x+1)/2",
    "binomial(s,2)": "s(s-1)/2; C(s,2) | s(s+1)/2 |",
    "binomial(s+1/2,3)": "(s^2-1/4)(s-3/2)/6 | binomial(s,3) |",
    "ln(x)/ln(2)": r"log2(x); log₂ x; \log_2 x; log10(x)/log10(2) | ln(x/2) | log2x",
    "1-tanh(x)^2": "sech(x)^2; sech² x; 4/(e^x+e^-x)^2 | sec(x)^2 |",
    "coth(x)+cosech(x)": "(cosh x+1)/sinh x; coth(x/2); csch x+1/tanh x | tanh(x/2) |",
    "asinh(x)": "ln(x+sqrt(x^2+1)); arcsinh x; sinh^-1 x | asin(x); acosh(x) |",
    "a*sinh(x)": "a sinh x | sinh(x) | asinh(x)",
    "4x+20": "(x+5)4 | (x+5)3 |",
    "(x+1)^2": "x^2+2x+1 | (x+1)3 | (x+1)2",
    "x": "x | x^x^x^x^x; exp(exp(exp(exp(x)))); (99x)!^x!; (x+1)^1000; 2^(x-x+10^99) | 9^9^9^9",
}
TO_FOUR_PLACES = {
    "x^2/3+x/6": "0.3333x^2+0.1667x; 0.3333x^2+0.1666x; 0.1667x(2x+1) | 0.3333x^2+0.1668x |",
    "x/8": "0.1250x | 0.1251x; 0.13x |",
    f"{CENSUS}/6000+46": f"0.0002{CENSUS}+46; 0.000167{CENSUS}+46 | 0.000167{CENSUS}+50 |",
    "(x-2/3)^2/3": "0.3333(x-0.6667)^2 | 0.3333(x-0.6669)^2 |",
    "sqrt(2)*exp(x/3)": "1.4142e^(0.3333x) | 1.4144e^(0.3333x); 1.4142e^(0.333x) |",
    "2x/3": "0.3333x+0.3333x | 0.3332x+0.3332x |",
    "x/10^9": "1e-9x | 0; 0.0000x |",
}
NUMBERS = {
    "sqrt(10001)-100": "1/(sqrt(10001)+100) | 0.005; 0.004999875 |",
    "1-cos(1e-9)": "2sin(5e-10)^2 | 0 |",
    "0": "sin(pi); 0.1+0.2-0.3 | 1e-300 |",
    "2^53+1": "9007199254740993 | 2^53; 9007199254740992 |",
    "123456789012345": "1.23456789012345e14 | 123456789012346 |",
    "1+2^-52": "(2^52+1)/2^52 | 1 |",
    "1/3": "2/6; sqrt(1/9); 0.333333333333333 | 0.3333333333 |",
    "0.3": "0.30000000000000004; 3/10 | 0.30000000000001 |",
    "10": "binomial(5,2); log2(1024) | 5.2 |",
}


def cases(table, **settings):
    for key, row in table.items():
        groups = row.split("¦" if "¦" in row else "|")
        for verdict, group in zip(("correct", "wrong", "unreadable"), groups, strict=True):
            for typed in filter(None, map(str.strip, group.split(";"))):
                yield pytest.param(Fixed("", key, **settings), typed, verdict, id=f"{key} {typed}")


@pytest.mark.parametrize(
    ("question", "typed", "verdict"),
    [
        *cases(EXPRESSIONS, kind="expression"),
        *cases(TO_FOUR_PLACES, kind="expression", decimals=4),
        *cases(NUMBERS),
        *cases({"2.2e-16": "2.21e-16; 2.18e-16; 2^-52*0.99 | 0; 2.23e-16 |"}, tolerance=2e-18),
        *cases({"0.1": "0.3; -0.1 | 0.3000001 |"}, tolerance=0.2),
        *cases({"[1e-20, 1]": "1.05e-20, 1 | 0, 1 |"}, kind="vector", tolerance=1e-21),
    ],
)
def test_verdicts(question, typed, verdict):
    assert verdicts(drawn(question).key, typed) == [verdict]


@pytest.mark.parametrize("key", EXPRESSIONS)
def test_a_key_can_be_printed(key):
    stored = drawn(Fixed("", key, "expression")).key.boxes[0].answer
    check(f"${as_math(parse_expression(stored, ALL_CAPITALS))}$")


def test_a_tiny_tolerance_is_printed():
    text = drawn(Fixed("", "2.2e-16", tolerance=2e-18)).text
    assert r"within $2 \times 10^{-18}$" in text[-1].text


@pytest.mark.parametrize(
    ("stored", "typed"),
    [("mu", "u*m"), ("X^2", "x*x"), ("E^X", "exp(x)"), ("2E-3*x", "x/500"), ("y_n", "Y_N")],
)
def test_a_key_of_the_first_format_keeps_its_meaning(stored, typed):
    assert verdicts(Key("old", "problem", (Box("expression", stored),)), typed) == ["correct"]


def test_a_stored_range_with_float_noise_in_it_does_not_fail_the_key_itself():
    noisy = (10001**0.5 - 100,)
    key = Key("old", "problem", (Box("number", "sqrt(10001)-100", low=noisy, high=noisy),))
    assert verdicts(key, "sqrt(10001)-100") == ["correct"]


def test_random_products_equal_sympys_expansion_and_nothing_near_it():
    rng, x = Random(3), sympy.Symbol("x")
    for _ in range(20):
        roots = [Fraction(rng.randint(-3000, 3000), rng.randint(1, 9)) for _ in range(5)]
        key = drawn(Fixed("", "".join(f"(x-({root}))" for root in roots), "expression")).key
        expanded = str(sympy.expand(sympy.prod(x - sympy.Rational(root) for root in roots)))
        assert verdicts(key, expanded) == ["correct"]
        assert verdicts(key, f"{expanded} + x^{rng.randint(0, 5)}/10^12") == ["wrong"]
