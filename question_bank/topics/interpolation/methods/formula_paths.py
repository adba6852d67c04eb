"""The interpolation formulas for equal steps, as data: coefficients, and a path through a table."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from itertools import starmap
from typing import NamedTuple

from question_bank.maths import formulas


class Term(NamedTuple):
    """(p + a)(p + b)…/n! times Δᵏyᵢ, or the mean of two of them. The origin is i = 0."""

    order: int
    rows: tuple[int, ...]  # each i
    shifts: tuple[float, ...]  # a, b, …
    variable: str = "p"  # or q, which is 1 − p

    @property
    def divisor(self) -> int:
        return math.factorial(len(self.shifts))

    def over_factorial(self, above: str) -> str:
        return above if len(self.shifts) < 2 else f"\\frac{{{above}}}{{{len(self.shifts)}!}}"

    @property
    def in_print(self) -> list[float]:
        """The shifts in the order in which books print their factors."""
        return sorted(self.shifts, key=lambda shift: (abs(shift), -shift))

    @property
    def coefficient(self) -> str:
        factors = Counter(map(self._factor, self.in_print))
        return self.over_factorial("".join(starmap(formulas.power, factors.items())))

    def _factor(self, shift: float) -> str:
        size = str(Fraction(shift))
        return f"({formulas.added([self.variable, size])})" if shift else self.variable


class DifferenceFormula(NamedTuple):
    name: str
    of_order: Callable[[int], list[Term]]  # its terms in the differences of one order
    usual_origin: Callable[[Sequence[float], float], int]
    backward: bool = False  # it is written with ∇, from yₙ
    central: bool = False  # it is written with δ, and has only even differences

    @property
    def symbol(self) -> str:
        return "\\nabla" if self.backward else "\\delta" if self.central else "\\Delta"

    @property
    def origin(self) -> str:
        return "x_n" if self.backward else "x_0"

    def difference(self, term: Term) -> str:
        """Mathematics for what the term takes from the table."""
        operator = formulas.power(self.symbol, term.order)
        rows = (i + term.order // 2 * self.central for i in term.rows)
        names = [f"{operator} y_{{{'n' if self.backward else i}}}".strip() for i in rows]
        return names[0] if len(names) == 1 else f"\\frac{{{' + '.join(names)}}}{{2}}"


@cache
def terms_of(formula: DifferenceFormula, order: int) -> tuple[Term, ...]:
    """The terms up to this order. Everett's come with all those in q first."""
    terms = (term for k in range(order + 1) for term in formula.of_order(k))
    return tuple(sorted(terms, key=lambda term: term.variable == "p"))


def _outwards(count: int, first: int = -1) -> tuple[int, ...]:
    """0, −1, 1, −2, 2, …, or with `first` = 1 the same with the signs changed."""
    return tuple(first * (n + 1) // 2 if n % 2 else -first * n // 2 for n in range(count))


def _stirling(k: int) -> list[Term]:
    if k % 2:
        return [Term(k, (-(k // 2) - 1, -(k // 2)), _outwards(k))]
    return [Term(k, (-k // 2,), (0, *_outwards(k - 1)) if k else ())]


def _bessel(k: int) -> list[Term]:
    if k < 2:
        return [Term(k, (0,), _outwards(k))]
    if k % 2:
        return [Term(k, (-(k // 2),), (*_outwards(k - 1), -0.5))]
    return [Term(k, (-k // 2, 1 - k // 2), _outwards(k))]


def _everett(k: int) -> list[Term]:
    shifts = _outwards(k + 1)
    return [] if k % 2 else [Term(k, (-k // 2,), shifts, "q"), Term(k, (1 - k // 2,), shifts)]


def node_below(x: Sequence[float], at: float) -> int:
    return max(0, sum(node <= at for node in x) - 1)


def node_above(x: Sequence[float], at: float) -> int:
    return min(len(x) - 1, sum(node < at for node in x))


def nearest_node(x: Sequence[float], at: float) -> int:
    return min(range(len(x)), key=lambda i: abs(x[i] - at))


NEWTON_FORWARD = DifferenceFormula(
    "Newton's forward formula", lambda k: [Term(k, (0,), tuple(range(0, -k, -1)))], lambda x, at: 0
)
NEWTON_BACKWARD = DifferenceFormula(
    "Newton's backward formula",
    lambda k: [Term(k, (-k,), tuple(range(k)))],
    lambda x, at: len(x) - 1,
    backward=True,
)
GAUSS_FORWARD = DifferenceFormula(
    "Gauss's forward formula", lambda k: [Term(k, (-(k // 2),), _outwards(k))], node_below
)
GAUSS_BACKWARD = DifferenceFormula(
    "Gauss's backward formula", lambda k: [Term(k, (-k // 2,), _outwards(k, 1))], node_above
)
STIRLING = DifferenceFormula("Stirling's formula", _stirling, nearest_node)
BESSEL = DifferenceFormula("Bessel's formula", _bessel, node_below)
EVERETT = DifferenceFormula("Everett's formula", _everett, node_below, central=True)
