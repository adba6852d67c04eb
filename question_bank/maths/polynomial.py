"""Polynomials in one variable, with exact coefficients."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest
from math import lcm

from question_bank.maths import formulas, numbers
from question_bank.maths.arithmetic import Real, as_fraction
from question_bank.maths.expression import Binary, Expression, Negative, Number, Symbol
from question_bank.maths.tidy import constant

HIGHEST_DEGREE = 300
_ZERO = Fraction(0)


class Polynomial:
    """Coefficients run from the constant up. `X` is the variable, so `(X - 1) ** 2` works."""

    __slots__ = ("coefficients",)

    def __init__(self, coefficients: Iterable[Real] = ()) -> None:
        exact = [c if type(c) is Fraction else as_fraction(c) for c in coefficients]
        while exact and not exact[-1]:
            exact.pop()
        self.coefficients = tuple(exact)

    @classmethod
    def from_roots(cls, roots: Iterable[Real]) -> "Polynomial":
        product = Polynomial([1])
        for root in roots:
            product *= Polynomial([-root, 1])
        return product

    @classmethod
    def from_expression(cls, node: Expression, name: str = "x") -> "Polynomial":
        """Multiply out. Raises ValueError if it is not a polynomial in `name`, or is too long."""
        if isinstance(node, Number):
            return Polynomial([node.value])
        if node == Symbol(name):
            return X
        if isinstance(node, Negative):
            return -cls.from_expression(node.operand, name)
        if isinstance(node, Binary):
            left = cls.from_expression(node.left, name)
            if node.operator in "+-*":
                right = cls.from_expression(node.right, name)
                if node.operator != "*":
                    return left + right if node.operator == "+" else left - right
                if left.degree + right.degree <= HIGHEST_DEGREE:
                    return left * right
            elif (number := constant(node.right)) is not None:
                if node.operator == "/" and number:
                    return left / number
                whole = node.operator == "^" and number.denominator == 1
                if whole and 0 <= number * max(left.degree, 1) <= HIGHEST_DEGREE:
                    return left**number.numerator
        elif (number := constant(node)) is not None:
            return Polynomial([number])
        raise ValueError(f"it is not a polynomial in {name}")

    @property
    def degree(self) -> int:
        """-1 for the zero polynomial."""
        return len(self.coefficients) - 1

    def __getitem__(self, power: int) -> Fraction:
        return self.coefficients[power] if power < len(self.coefficients) else _ZERO

    __iter__ = None  # indexing never ends, so a loop over it would not either

    def __call__(self, x: Real) -> Fraction:
        return self.of(Polynomial([x]))[0]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.coefficients == other.coefficients

    def __hash__(self) -> int:
        return hash(self.coefficients)

    def __repr__(self) -> str:
        return f"Polynomial({self.text()})"

    def __add__(self, other: "Polynomial | Real") -> "Polynomial":
        pairs = zip_longest(self.coefficients, _lifted(other).coefficients, fillvalue=_ZERO)
        return Polynomial([a + b if a and b else a or b for a, b in pairs])

    def __neg__(self) -> "Polynomial":
        return Polynomial(-c for c in self.coefficients)

    def __sub__(self, other: "Polynomial | Real") -> "Polynomial":
        return self + -other

    def __rsub__(self, other: Real) -> "Polynomial":
        return -self + other

    def __mul__(self, other: "Polynomial | Real") -> "Polynomial":
        (ours, below), (theirs, under) = self._whole(), _lifted(other)._whole()
        return _over(_product(ours, theirs), below * under)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, divisor: Real) -> "Polynomial":
        return self * (1 / as_fraction(divisor))

    def __pow__(self, power: int) -> "Polynomial":
        (ours, below), product = self._whole(), [1]
        for _ in range(power):
            product = _product(product, ours)
        return _over(product, below ** max(power, 0))

    def of(self, inner: "Polynomial") -> "Polynomial":
        """With another polynomial in place of the variable: `p.of(X + 1)` is p(x + 1)."""
        (ours, below), (theirs, under) = self._whole(), inner._whole()
        value = [0]
        for power, coefficient in enumerate(reversed(ours), 1):
            value = _product(value, theirs)
            value[0] += coefficient * under**power
        return _over(value, below * under ** len(ours))

    def derivative(self) -> "Polynomial":
        return Polynomial(n * c for n, c in enumerate(self.coefficients) if n)

    def integral(self) -> "Polynomial":
        """The one that is zero at zero."""
        return Polynomial([0, *(c / (n + 1) for n, c in enumerate(self.coefficients))])

    def terms(
        self, variable: str = "x", show: Callable[[Fraction], str] = numbers.fraction
    ) -> list[str]:
        """Mathematics for each term that is not zero, from the highest power down."""
        powers = (n for n in range(self.degree, -1, -1) if self[n])
        return [
            formulas.combination([show(self[n])], [formulas.power(variable, n)]) for n in powers
        ]

    def math(self, variable: str = "x", *, ascending: bool = False) -> str:
        """`variable` may be any mathematics that can take a power, such as `(x - 1)`."""
        powers = range(self.degree + 1)[:: 1 if ascending else -1]
        return formulas.combination(
            (numbers.fraction(self[n]) for n in powers),
            (formulas.power(variable, n) for n in powers),
        )

    def text(self, variable: str = "x") -> str:
        """As it would be typed: `-x^3/12 + 3*x^2/4 + 1`."""

        def term(n: int) -> str:
            raised = variable if n == 1 else f"{variable}^{n}"
            top, bottom = self[n].numerator, self[n].denominator
            if bottom % numbers.TOO_LONG == 0 and abs(top) > numbers.TOO_LONG:  # as from √2
                return f"{Decimal(repr(top / bottom)):f}" + f"*{raised}" * (n > 0)
            above = {1: raised, -1: f"-{raised}"}.get(top, f"{top}*{raised}") if n else str(top)
            return above if bottom == 1 else f"{above}/{bottom}"

        return formulas.added(term(n) for n in range(self.degree, -1, -1) if self[n])

    def _whole(self) -> tuple[list[int], int]:
        """Whole coefficients and their common denominator, which are far quicker to work with."""
        ratios = [c.as_integer_ratio() for c in self.coefficients] or [(0, 1)]
        below = lcm(*[bottom for _, bottom in ratios])
        return [top * (below // bottom) for top, bottom in ratios], below


def _product(ours: list[int], theirs: list[int]) -> list[int]:
    product = [0] * (len(ours) + len(theirs) - 1)
    for i, a in enumerate(ours):
        if a:
            for j, b in enumerate(theirs, i):
                product[j] += a * b
    return product


def _over(tops: list[int], below: int) -> Polynomial:
    return Polynomial([Fraction(top, below) if top else _ZERO for top in tops])


def _lifted(value: Polynomial | Real) -> Polynomial:
    return value if isinstance(value, Polynomial) else Polynomial([value])


X = Polynomial([0, 1])
