"""The hand that works a method: how it rounds, what it gets wrong, and what it wrote down.

A method is run by many hands. One keeps every digit and gives the key. One rounds as a textbook
does and gives the worked solution. Others find the accepted range, make one known mistake, or go
on from a student's own earlier answers.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, TypeVar, cast

from question_bank.authoring.mistakes import WRONG_KEYS, Mistake
from question_bank.authoring.values import LISTS, Value
from question_bank.maths.arithmetic import R, Rule, as_fraction, to_figures, to_places
from question_bank.maths.evaluate import CALCULATOR
from question_bank.maths.expression import Expression
from question_bank.maths.function import Function
from question_bank.maths.nudged import Nudged
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import MethodError, require

T = TypeVar("T")
Rounding = Callable[[Any], Any]
LARGEST = 1e100
FIGURES = frozenset((float, Fraction, Nudged))  # the types that may be rounded: not whole numbers


def unrounded(value: T) -> T:
    return value


def rounding(places: int | None, rule: Rule = "even") -> Rounding:
    return unrounded if places is None else lambda value: to_places(value, places, rule)


class Hand:
    """By default it keeps every digit, follows the method as written and makes no mistake."""

    def __init__(
        self,
        figures: Rounding = unrounded,
        results: Rounding = unrounded,
        *,
        piecemeal: bool = False,
        ties: Rule = "even",
        arrangement: str = "",
        mistake: Mistake | None = None,
        carried: Mapping[str, Value] | None = None,
    ) -> None:
        self._figures = figures
        self._results = results
        self._piecemeal = piecemeal
        self._ties = ties
        self._arrangement = arrangement
        self._mistake = mistake
        self._carried = carried
        self._prefix = ""
        self.values: dict[str, Value] = {}

    def write(self, value: R) -> R:
        """A figure on the way to a result, which a student may write down rounded."""
        return self._figures(value)  # type: ignore[no-any-return]

    def evaluate(self, f: Function, *at: float) -> float:
        """A function's value, written down. Calculator mistakes happen here."""
        if self._mistake in WRONG_KEYS:
            f = _with_wrong_keys(f, self._mistake)
        value = f.piecemeal(self._figures, *at) if self._piecemeal else f(*at)
        return self._figures(value)  # type: ignore[no-any-return]

    def significant(self, value: R, figures: int) -> R:
        """One operation's result in arithmetic that holds only so many figures."""
        return to_figures(value, figures, self._ties)

    def keep(self, name: str, value: T, *at: int, exact: bool = False) -> T:
        """Record a result under the name that boxes ask for, and return what to go on with.

        That is the result rounded (unless it is `exact`), or else the student's own answer, so
        always use what is returned. `keep("x", value, 2)` records one entry of a list.
        Keep each name once.
        """
        name = self._prefix + name
        if at:
            _place(self.values.setdefault(name, []), at, value)
            name += _subscripts(at) if self._carried else ""
        else:
            self.values[name] = _copied(value)
        return self._onward(name, value, exact)  # type: ignore[no-any-return]

    def answered(self, name: str) -> Value | None:
        """The student's own answer, if any. It tells which way they went on from a slip."""
        return self._carried.get(self._prefix + name) if self._carried else None

    def makes(self, mistake: Mistake) -> bool:
        return mistake is self._mistake

    def prefers(self, arrangement: str) -> bool:
        """Whether to use this other, equally right, arrangement of the formula."""
        return arrangement == self._arrangement

    def fair(self, condition: object, reason: str) -> None:
        """A condition for setting this problem to a student. It does not stop `solve`."""

    @contextmanager
    def naming(self, prefix: str) -> Iterator[None]:
        """Put a prefix on every name kept, so that one method can run others side by side."""
        before, self._prefix = self._prefix, self._prefix + prefix
        try:
            yield
        finally:
            self._prefix = before

    def _onward(self, name: str, value: Value, exact: bool) -> Value:
        if self._carried and name in self._carried:
            return self._adopt(name, self._carried[name], value)
        if type(value) in FIGURES:
            size = value.numerator / value.denominator if type(value) is Fraction else value
            if not abs(size) < LARGEST:
                raise MethodError(f"The method diverges: {name} is too large to go on with.")
            return value if exact else self._results(value)
        if isinstance(value, LISTS):
            if not self._carried:
                return [self._onward(name, item, exact) for item in value]
            return [self._onward(f"{name}[{n}]", item, exact) for n, item in enumerate(value)]
        return value

    def _adopt(self, name: str, theirs: Value, ours: Value) -> Value:
        """The student's answer, in the type that the method works in."""
        if isinstance(ours, Polynomial):
            return Polynomial.from_expression(cast(Expression, theirs))
        if isinstance(ours, float) or not isinstance(theirs, float):
            return theirs
        exact = as_fraction(theirs)
        return exact.numerator if isinstance(ours, int) and exact.denominator == 1 else exact


class Examiner(Hand):
    """Works the key: rejects an unfair draw, and notes where other hands could differ."""

    def __init__(self, *, vetting: bool = True) -> None:
        super().__init__()
        self._vetting = vetting
        self._kept: set[tuple[str, tuple[int, ...]]] = set()
        self.possible: set[Mistake] = set()
        self.arrangements: list[str] = []
        self.cuts_figures = False

    def evaluate(self, f: Function, *at: float) -> float:
        if f.calls:
            self.possible.update(m for m, keys in WRONG_KEYS.items() if f.calls & keys.keys())
        return f(*at)

    def significant(self, value: R, figures: int) -> R:
        self.cuts_figures = True
        return super().significant(value, figures)

    def keep(self, name: str, value: T, *at: int, exact: bool = False) -> T:
        # Kept twice, a wrong answer could be carried in and then found to agree with itself.
        full = self._prefix + name
        if (full, at) in self._kept or (full, ()) in self._kept or (not at and full in self.values):
            raise RuntimeError(f"the method keeps {full} twice")
        self._kept.add((full, at))
        return super().keep(name, value, *at, exact=exact)

    def makes(self, mistake: Mistake) -> bool:
        self.possible.add(mistake)
        return False

    def prefers(self, arrangement: str) -> bool:
        if arrangement not in self.arrangements:
            self.arrangements.append(arrangement)
        return False

    def fair(self, condition: object, reason: str) -> None:
        require(condition or not self._vetting, reason)


@lru_cache(maxsize=16)
def _with_wrong_keys(f: Function, mistake: Mistake) -> Function:
    return Function(f.expression, {**CALCULATOR, **WRONG_KEYS[mistake]})


@cache
def _subscripts(at: tuple[int, ...]) -> str:
    return "".join(f"[{index}]" for index in at)


def _copied(value: Value) -> Value:
    if not isinstance(value, LISTS):
        return value
    return [item if type(item) in FIGURES else _copied(item) for item in value]


def _place(items: list[Value], at: tuple[int, ...], value: Value) -> None:
    index, deeper = at[0], at[1:]
    while len(items) <= index:
        items.append([] if deeper else None)
    if deeper:
        _place(items[index], deeper, value)
    else:
        items[index] = _copied(value)
