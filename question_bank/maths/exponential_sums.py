"""Sums of terms c xⁿ eᵃˣ cos bx and c xⁿ eᵃˣ sin bx, whose products and integrals are such sums.

They cover most of the integrals that a course sets, exactly and without SymPy.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache, reduce
from typing import NamedTuple

from question_bank.maths.expansion import MOST_DIGITS, as_term, expanded, has_too_many_digits
from question_bank.maths.expression import Binary, Call, Expression, Negative, Symbol
from question_bank.maths.tidy import tidy
from question_bank.records.errors import MethodError

MOST_TERMS = 60
HIGHEST_POWER = 64
_X, _Y, _ZERO = Symbol("x"), Symbol("y"), Fraction(0)


class Shape(NamedTuple):
    """A term without its coefficient."""

    rate: Fraction = _ZERO
    frequency: Fraction = _ZERO
    sine: bool = False
    power: int = 0


Sum = Mapping[Shape, Fraction]


def as_sum(node: Expression, y: Sum | None = None) -> Sum | None:
    """With this sum in place of y. None if the expression is not of the kind."""
    terms: list[tuple[Shape, Fraction]] = []
    for powers, coefficient in expanded(tidy(node)).items():  # tidy, since e^x is exp(x)
        product: Sum = {Shape(): coefficient}
        for base, index in powers:
            if (factors := _factors(base, index, y)) is None:
                return None
            product = reduce(_times, factors, product)
        terms += product.items()
    return _collected(terms)


def primitive(integrand: Sum) -> Sum:
    """With no constant term."""
    return _collected(term for pair in integrand.items() for term in _by_parts(*pair))


def at_zero(total: Sum) -> Fraction:
    return sum((c for shape, c in total.items() if not (shape.power or shape.sine)), _ZERO)


def plus(left: Sum, right: Sum) -> Sum:
    return _collected([*left.items(), *right.items()])


def as_expression(total: Sum) -> Expression:
    """The polynomial part comes first, in rising powers."""
    ordered = sorted(total, key=lambda shape: (abs(shape.rate), shape))
    first, *rest = [as_term(_printed(s), total[s]) for s in ordered] or [as_term((), _ZERO)]
    for term in rest:
        first = (
            Binary("-", first, term.operand)
            if isinstance(term, Negative)
            else Binary("+", first, term)
        )
    return first


@lru_cache(maxsize=256)
def _printed(shape: Shape) -> list[tuple[Expression, int]]:
    factors: list[tuple[Expression, int]] = [(_X, shape.power)] * (shape.power > 0)
    for name, multiple in (("exp", shape.rate), ("sin" if shape.sine else "cos", shape.frequency)):
        if multiple:
            factors.append((Call(name, tidy(as_term([(_X, 1)], multiple))), 1))
    return factors


def _factors(base: Expression, index: Fraction | int, y: Sum | None) -> list[Sum] | None:
    one, multiple = Fraction(1), None
    if isinstance(base, Call) and (inside := expanded(base.argument)):
        multiple = inside.get(frozenset({(_X, 1)})) if len(inside) == 1 else None
    name = base.function if isinstance(base, Call) else ""
    if multiple and name == "exp":
        return [{Shape(rate=multiple * index): one}]
    if index.denominator != 1 or not 0 < index <= HIGHEST_POWER:
        return None
    if multiple and name in ("sin", "cos"):
        return [{Shape(frequency=multiple, sine=name == "sin"): one}] * int(index)
    if base == _X:
        return [{Shape(power=int(index)): one}]
    return [y] * int(index) if base == _Y and y is not None else None


def _times(left: Sum, right: Sum) -> Sum:
    def terms() -> Iterator[tuple[Shape, Fraction]]:
        for p, c in left.items():
            for q, d in right.items():
                shape = Shape(p.rate + q.rate, _ZERO, p.sine != q.sine, p.power + q.power)
                if not (p.frequency and q.frequency):
                    yield shape._replace(frequency=p.frequency + q.frequency), c * d
                    continue
                # A product of sines and cosines is half a sum, at the two angles A + B and A − B.
                of_sum = -1 if p.sine and q.sine else 1
                of_difference = -1 if q.sine and not p.sine else 1
                yield shape._replace(frequency=p.frequency + q.frequency), of_sum * c * d / 2
                yield shape._replace(frequency=p.frequency - q.frequency), of_difference * c * d / 2

    return _collected(terms())


def _by_parts(shape: Shape, c: Fraction) -> Iterator[tuple[Shape, Fraction]]:
    a, b, sine, power = shape
    if not (a or b):
        yield shape._replace(power=power + 1), c / (power + 1)
        return
    of_cos, of_sin, size = _ZERO if sine else c, c if sine else _ZERO, a * a + b * b
    for n in range(power, -1, -1):
        of_cos, of_sin = (a * of_cos - b * of_sin) / size, (b * of_cos + a * of_sin) / size
        yield Shape(a, b, False, n), of_cos
        yield Shape(a, b, True, n), of_sin
        of_cos, of_sin = -n * of_cos, -n * of_sin


def _with_positive_frequency(term: tuple[Shape, Fraction]) -> tuple[Shape, Fraction]:
    shape, c = term
    if shape.frequency >= 0:
        return term
    return shape._replace(frequency=-shape.frequency), -c if shape.sine else c


def _collected(terms: Iterable[tuple[Shape, Fraction]]) -> Sum:
    sums: dict[Shape, Fraction] = {}
    for shape, c in map(_with_positive_frequency, terms):
        if c and (shape.frequency or not shape.sine):
            sums[shape] = sums[shape] + c if shape in sums else c
    found = {shape: c for shape, c in sums.items() if c}
    if len(found) > MOST_TERMS or any(
        shape.power > HIGHEST_POWER or has_too_many_digits(c) for shape, c in found.items()
    ):
        raise MethodError(
            f"it passes the limit of {MOST_TERMS} terms, of degree {HIGHEST_POWER}, or of "
            f"{MOST_DIGITS} digits in a coefficient"
        )
    return found
