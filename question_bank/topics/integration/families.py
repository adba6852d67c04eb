"""Definite integrals of positive functions, on intervals that divide into tidy strips."""

import math
from collections.abc import Callable
from fractions import Fraction
from random import Random
from typing import NamedTuple

from question_bank.maths.function import Function, function
from question_bank.maths.numbers import decimal, fraction
from question_bank.records.content import Formula
from question_bank.records.errors import require
from question_bank.topics.roots.families.equations import TRIGONOMETRIC


class Integral(NamedTuple):
    f: Function
    a: float
    b: float
    n: int

    @property
    def given(self) -> dict[str, object]:
        return self._asdict()

    @property
    def block(self) -> Formula:
        radians = " \\qquad (x \\text{ in radians})" if self.f.calls & TRIGONOMETRIC else ""
        limits = f"_{{{decimal(self.a)}}}^{{{decimal(self.b)}}}"
        return Formula((f"I = \\int{limits} {self.f.math}\\,dx{radians}",))

    @property
    def true_value(self) -> float:
        """By the tanh-sinh rule, which is not upset by an infinite slope at either end."""
        middle, half, total = (self.a + self.b) / 2, (self.b - self.a) / 2, 0.0
        for k in range(-22, 23):
            stretched = math.pi / 2 * math.sinh(k / 8)
            weight = math.pi / 16 * math.cosh(k / 8) / math.cosh(stretched) ** 2
            total += weight * self.f(middle + half * math.tanh(stretched))
        return half * total


class KnownMultiple(NamedTuple):
    """An integral that is exactly `share` times a well-known number."""

    integral: Integral
    share: Fraction
    name: str  # mathematics
    antiderivative: Function


# Each gives an integrand for an interval that ends at b, and has the least lower limit it allows.
_INTEGRANDS: tuple[tuple[Callable[[Random, float], str], int], ...] = (
    (lambda r, b: f"{r.randint(1, 5)}/({r.randint(1, 5)}x + {r.randint(1, 7)})", 0),
    (lambda r, b: f"{r.randint(1, 6)}/({r.randint(1, 9)} + x^2)", 0),
    (lambda r, b: f"{r.randint(1, 4)}x/({r.randint(1, 9)} + x^{r.randint(2, 3)})", 0),
    (lambda r, b: f"{r.randint(1, 4)}e^(-x^2/{math.ceil(b * b / 5) + r.randint(0, 2)})", 0),
    (lambda r, b: f"x sqrt({math.ceil(b * b) + r.randint(0, 2)} - x^2)/{math.ceil(b / 2)}", 0),
    (lambda r, b: f"sqrt({r.randint(1, 9)} + x^3)", 0),
    (lambda r, b: f"sqrt({r.randint(2, 6)} {r.choice('+-')} {r.choice(('sin', 'cos'))}(x))", 0),
    (lambda r, b: f"{r.choice(('ln', 'log10'))}({r.randint(1, 9)} + x^2)", 0),
    (lambda r, b: f"{r.randint(1, 5)}ln(x)/x", 1),
)
# An integrand and its antiderivative, in the whole numbers p and q.
_IN_CLOSED_FORM = (
    ("{p}/(x + {q})", "{p}ln(x + {q})"),
    ("{p}/(2x + {q})", "{p}ln(2x + {q})/2"),
    ("{p}/(x + {q})^2", "-{p}/(x + {q})"),
    ("{p}x/(x^2 + {q})", "{p}ln(x^2 + {q})/2"),
    ("sqrt({p}x + {q})", "2({p}x + {q})^(3/2)/(3*{p})"),
    ("{p}e^(-x/{q})", "-{p}*{q}e^(-x/{q})"),
)


def integral(rng: Random, n: int, steps: tuple[float, ...]) -> Integral:
    """The strips' width is one of `steps`."""
    integrand, least = rng.choice(_INTEGRANDS)
    a = least + rng.choice((0, 0, 0, 1, 1, 2))
    b = round(a + n * rng.choice(steps), 2)
    return Integral(function(integrand(rng, b)), a, b, n)


def in_closed_form(rng: Random, n: int, steps: tuple[float, ...]) -> tuple[Integral, Function]:
    """An integral, and an antiderivative of its integrand."""
    p, q = rng.randint(1, 9), rng.randint(1, 4)
    f, antiderivative = (function(text.format(p=p, q=q)) for text in rng.choice(_IN_CLOSED_FORM))
    a = rng.choice((0, 0, 0.5, 1))
    return Integral(f, a, round(a + n * rng.choice(steps), 2), n), antiderivative


def for_logarithm(rng: Random) -> KnownMultiple:
    power, top = rng.choice((1, 1, 2, 3)), rng.choice((1, 2, 4, 5))
    p, q = rng.randint(1, 6 // power), rng.randint(1, 9)
    a = rng.choice((0, 0, 1, 2))
    b = a + rng.randint(2, 6)
    ratio, share = Fraction(p * b**power + q, p * a**power + q), Fraction(top, p * power)
    require(ratio.denominator <= 20 and share != 1, "the logarithm does not suit")
    require(math.gcd(top, p, q) == 1, "the fraction cancels")
    below = f"({p}x^{power} + {q})"
    wanted = Integral(function(f"{top}x^{power - 1}/{below}"), a, b, 10)
    antiderivative = function(f"{share.numerator}ln{below}/{share.denominator}")
    return KnownMultiple(wanted, share, f"\\ln {fraction(ratio)}", antiderivative)


def for_pi(rng: Random) -> KnownMultiple:
    c, a, k = rng.randint(1, 3), rng.choice((0, 0, 1, 2)), rng.choice((1, 2, 2, 5))
    u = f"(x - {a})"
    f, antiderivative, share = rng.choice(
        (
            (f"{k * c}/({c * c} + {u}^2)", f"{k}atan({u}/{c})", Fraction(k, 4)),
            (f"{2 * k}/sqrt({4 * c * c} - {u}^2)", f"{2 * k}asin({u}/{2 * c})", Fraction(k, 3)),
        )
    )
    wanted = Integral(function(f), a, a + c, 10)
    return KnownMultiple(wanted, share, "\\pi", function(antiderivative))
