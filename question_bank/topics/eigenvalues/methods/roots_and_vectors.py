"""The real roots of a characteristic polynomial, and the eigenvectors that go with them."""

import math
from fractions import Fraction
from typing import NamedTuple

from question_bank.maths.arithmetic import Real
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import MethodError
from question_bank.topics.linear_systems.methods.matrices import (
    Exact,
    Rows,
    is_rough,
    without_noise,
)

SMALL_ROOTS = range(-30, 31)
SPLIT = 1e-7  # how far noise in the 16th figure moves a double root


class Eigenspace(NamedTuple):
    value: Real
    multiplicity: int
    reduced: Rows  # the echelon form of A - λI; empty where that has irrational entries
    basis: Rows


def real_roots(polynomial: Polynomial) -> list[Real]:
    """Ascending, with repeats. A rational root is exact. Refuses if any root is complex."""
    (rest,), _ = in_whole_numbers([list(polynomial.coefficients[::-1])])
    roots: list[Real] = []
    for root in SMALL_ROOTS:
        while len(rest) > 1 and (rest[-1] % root == 0 if root else not rest[-1]):
            quotient = [rest[0]]
            for coefficient in rest[1:]:
                quotient.append(quotient[-1] * root + coefficient)
            if quotient.pop():
                break
            rest = quotient
            roots.append(Fraction(root))
    if len(rest) == 3:
        roots += _quadratic_roots(*rest)
    elif len(rest) > 1:
        roots += _other_roots(rest)
    if missing := polynomial.degree - len(roots):
        raise _complex(missing)
    return sorted(roots)


def rough_eigenvalues(A: Exact) -> list[Real]:
    """Like `real_roots`, where irrational entries would split a repeated root by their noise."""
    import numpy

    matrix = numpy.array(A, dtype=float)
    found, size = numpy.linalg.eigvals(matrix), float(abs(matrix).max())
    means = [complex(found[abs(found - value) <= SPLIT * size].mean()) for value in found]
    if missing := sum(abs(mean.imag) > SPLIT * size for mean in means):
        raise _complex(missing)
    roots = (without_noise(Fraction(mean.real), size) for mean in means)
    return sorted(float(root) if is_rough([[root]]) else root for root in roots)


def _complex(count: int) -> MethodError:
    return MethodError(
        f"A has {count} complex eigenvalues, and only matrices whose eigenvalues are all real can "
        "be worked. Check the signs of its entries."
    )


def _quadratic_roots(a: int, b: int, c: int) -> list[Real]:
    square = b * b - 4 * a * c
    if square < 0:
        return []
    root = Fraction(math.isqrt(square * 10**40), 10**20)
    far = -(b + root if b > 0 else b - root) / 2  # the sign that does not cancel
    roots = (far / a, c / far)
    return list(roots) if root * root == square else [float(each) for each in roots]


def _other_roots(coefficients: list[int]) -> list[Real]:
    import sympy  # slow to load, and a drawn question never gets this far

    roots: list[Real] = []
    for factor, times in sympy.Poly(coefficients, sympy.Dummy()).factor_list()[1]:
        terms = list(map(int, factor.all_coeffs()))
        if len(terms) == 2:
            roots += [Fraction(-terms[1], terms[0])] * times
            continue
        # No root is smaller than 1/spread, so this leaves 18 figures of each.
        spread = 2 + max(map(abs, terms)) // abs(terms[-1])
        for (low, _), _ in factor.intervals(eps=sympy.Rational(1, 10**18 * spread), fast=True):
            roots += [float(low)] * times
    return roots


def in_whole_numbers(rows: Exact) -> tuple[list[list[int]], int]:
    """The rows times their common denominator, and that denominator."""
    scale = math.lcm(*(entry.denominator for row in rows for entry in row))
    return [[e.numerator * (scale // e.denominator) for e in row] for row in rows], scale


def shifted(A: Exact, value: Fraction) -> Exact:
    """A - λI"""
    return [[*row[:i], row[i] - value, *row[i + 1 :]] for i, row in enumerate(A)]


def eigenspace(A: Exact, value: Real, multiplicity: int = 1) -> Eigenspace:
    """Its basis is in whole numbers where it can be, and is empty if λ is not an eigenvalue."""
    if isinstance(value, float) or is_rough([*A, [value]]):
        return Eigenspace(value, multiplicity, [], _nearly_null(A, value, multiplicity))
    rows, leads = _echelon(in_whole_numbers(shifted(A, value))[0])
    scale = math.lcm(*(row[lead] for row, lead in zip(rows, leads, strict=False)))
    basis = []
    for free in (j for j in range(len(A)) if j not in leads):
        vector = [scale * (j == free) for j in range(len(A))]
        for row, lead in zip(rows, leads, strict=False):
            vector[lead] = -row[free] * scale // row[lead]
        basis.append(_lowest_terms(vector))
    return Eigenspace(value, multiplicity, rows, basis)


def _echelon(rows: list[list[int]]) -> tuple[list[list[int]], list[int]]:
    """The reduced echelon form, kept in whole numbers, and the column that leads each row."""
    leads: list[int] = []
    for j in range(len(rows)):
        k = len(leads)
        found = next((i for i in range(k, len(rows)) if rows[i][j]), None)
        if found is not None:
            pivot = rows.pop(found)
            rows = [
                _lowest_terms([pivot[j] * a - row[j] * b for a, b in zip(row, pivot, strict=True)])
                for row in rows
            ]
            rows.insert(k, _lowest_terms(pivot))
            leads.append(j)
    return rows, leads


def _lowest_terms(vector: list[int]) -> list[int]:
    """With no common factor, and the first non-zero entry positive."""
    divisor = math.gcd(*vector) or 1
    sign = -1 if next(filter(None, vector), 0) < 0 else 1
    return [sign * entry // divisor for entry in vector]


def _nearly_null(A: Exact, value: Real, most: int) -> list[list[float]]:
    import numpy

    _, sizes, directions = numpy.linalg.svd(numpy.array(shifted(A, Fraction(value)), dtype=float))
    count = int((sizes[-most:] <= 1e-12 * max(sizes[0], abs(float(value)))).sum())
    count = max(count, isinstance(value, float))  # a root that was found is sure to have one
    scaled = (vector / vector[abs(vector).argmax()] for vector in directions[len(A) - count :])
    return [[float(v) if abs(v) > 1e-14 else 0.0 for v in vector] for vector in scaled]
