"""Reads a method's givens into the types that its signature names, within stated limits."""

import json
import re
from dataclasses import dataclass
from fractions import Fraction
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from question_bank.maths import numbers
from question_bank.maths.arithmetic import as_fraction
from question_bank.maths.formulas import listed
from question_bank.maths.function import Function
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.patched import patched_function
from question_bank.maths.polynomial import Polynomial
from question_bank.maths.typed import read_matrix, read_number, read_vector
from question_bank.records.errors import Unreadable

LONGEST_LIST = 40
LARGEST_MATRIX = 8
LARGEST_NUMBER = 10**15
_DECIMAL = re.compile(r"-?\d{1,15}(\.\d{1,30})?", re.ASCII)
GAPS = (None, "null", "?", "_", "-", "")


@dataclass(frozen=True)
class Between:
    """The limits of a whole number: `Annotated[int, Between(1, 8)]`."""

    least: int
    most: int


@dataclass(frozen=True)
class Of:
    """The variables that a function may use: `Annotated[Function, Of(("x", "y"))]`."""

    names: tuple[str, ...]


Steps = Annotated[int, Between(1, 100)]


@dataclass(frozen=True)
class Given:
    """One parameter of a method."""

    name: str
    kind: Any  # Function, Polynomial, float, Fraction, int, str, a Literal, or list
    required: bool = True
    item: "Given | None" = None  # what a list holds
    may_be_gap: bool = False
    limits: Between = Between(0, 100)
    variables: Of = Of(("x",))

    @classmethod
    def from_annotation(cls, name: str, annotation: Any, required: bool = True) -> "Given":
        extras: dict[str, Any] = {}
        if get_origin(annotation) in (Union, UnionType):
            (annotation,) = (a for a in get_args(annotation) if a is not NoneType)
            extras["may_be_gap"] = True
        if get_origin(annotation) is Annotated:
            annotation, note = get_args(annotation)
            extras["limits" if isinstance(note, Between) else "variables"] = note
        if get_origin(annotation) is list:
            item = cls.from_annotation(name, get_args(annotation)[0])
            return cls(name, list, required, item, **extras)
        return cls(name, annotation, required, **extras)

    def describe(self) -> str:
        if self.item is not None:
            if self.item.item is not None:
                return f"a matrix, up to {LARGEST_MATRIX} by {LARGEST_MATRIX}"
            gaps = ", with null in each gap" if self.item.may_be_gap else ""
            of = "functions" if self.item.kind is Function else "numbers"
            return f"a list of up to {LONGEST_LIST} {of}{gaps}"
        if get_origin(self.kind) is Literal:
            return f"one of {', '.join(get_args(self.kind))}"
        return {
            Function: f"a function of {listed(self.variables.names)}",
            Polynomial: "a polynomial in x",
            int: f"a whole number from {self.limits.least} to {self.limits.most}",
            str: "text",
        }.get(self.kind, "a number")

    def read(self, raw: Any) -> Any:
        """Raises Unreadable with the cause."""
        if self.may_be_gap and raw in GAPS:
            return None
        if self.item is not None:
            return self._read_list(self.item, raw)
        if raw is None or isinstance(raw, bool | list | tuple | dict):
            raise Unreadable(f"it must be {self.describe()}")
        if self.kind is float or self.kind is Fraction:
            return _read_real(raw, self.kind)
        if self.kind is Function:
            return self._read_function(raw)
        if self.kind is Polynomial:
            return _read_polynomial(raw)
        if self.kind is int:
            whole = _read_real(raw, float)
            if whole != int(whole) or not self.limits.least <= whole <= self.limits.most:
                raise Unreadable(f"it must be {self.describe()}")
            return int(whole)
        if self.kind is not str and raw not in get_args(self.kind):
            raise Unreadable(f"it must be {self.describe()}")
        return raw if isinstance(raw, str) else numbers.typed(raw)

    def stored(self, raw: Any) -> Any:
        """As JSON. Numbers are strings, so that they are the very digits that were printed."""
        if self.kind is int and raw is not None:
            return self.read(raw)
        if self.item is not None and raw is not None:
            return [self.item.stored(item) for item in self._items(self.item, raw)]
        if self.may_be_gap and raw in GAPS:
            return None
        if isinstance(raw, Function | Polynomial):
            return raw.text if isinstance(raw, Function) else raw.text()
        return raw if isinstance(raw, str) else numbers.typed(raw)

    def _read_function(self, raw: Any) -> Function:
        f = raw if isinstance(raw, Function) else patched_function(self.stored(raw))
        if strangers := sorted(f.variables.difference(self.variables.names)):
            raise Unreadable(f"it must be {self.describe()}, but it has {listed(strangers)}")
        return f

    def _read_list(self, item: "Given", raw: Any) -> list[Any]:
        items = self._items(item, raw)
        if not 0 < len(items) <= (LARGEST_MATRIX if item.item else LONGEST_LIST):
            raise Unreadable(f"it must be {self.describe()}")
        read = [item.read(each) for each in items]
        if item.item and any(len(row) != len(read[0]) for row in read):
            raise Unreadable("its rows are not all of one length")
        return read

    def _items(self, item: "Given", raw: Any) -> list[Any]:
        if isinstance(raw, str):
            return _split(raw, item)
        if isinstance(raw, list | tuple | range):
            return list(raw)
        raise Unreadable(f"it must be {self.describe()}")


def _split(text: str, item: Given) -> list[Any]:
    """A list or matrix given as JSON, or as a student would type it."""
    try:
        items = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError):
        items = None
    if isinstance(items, list):
        return items
    if item.item is not None:
        return [[as_fraction(n.value) for n in row] for row in read_matrix(text, False)]
    if item.may_be_gap or item.kind is Function:
        return [part.strip() for part in text.strip("[] ").split(",")]
    return [as_fraction(number.value) for number in read_vector(text, False)]


def _read_real(raw: Any, kind: type[float] | type[Fraction]) -> Any:
    if isinstance(raw, str):
        if _DECIMAL.fullmatch(raw):
            return kind(raw)
        number = read_number(raw, False)
        raw = number.value / 100 if number.percent else number.value
    if not isinstance(raw, int | float | Fraction) or not -LARGEST_NUMBER <= raw <= LARGEST_NUMBER:
        raise Unreadable(f"it must be a number no larger than {LARGEST_NUMBER:.0e}")
    # A template's 0.1 * 3 means the 0.3 that is printed.
    if isinstance(raw, float) and len(short := numbers.typed(raw)) <= 10:
        return kind(short)
    return float(raw) if kind is float else as_fraction(raw)


def _read_polynomial(raw: Any) -> Polynomial:
    if isinstance(raw, Polynomial):
        return raw
    try:
        expression = raw.expression if isinstance(raw, Function) else parse_expression(str(raw), "")
        return Polynomial.from_expression(expression)
    except ValueError as fault:
        raise Unreadable(str(fault)) from None
