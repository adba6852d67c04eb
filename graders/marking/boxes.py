"""Fills a box with a value: the answer as it would be typed, and the range that it accepts."""

import math
from collections.abc import Callable
from fractions import Fraction

from msgspec.structs import replace

from graders.marking.spread import Span, Spans
from question_bank.authoring.values import Value, as_json, entries, shape_of
from question_bank.maths import numbers
from question_bank.maths.arithmetic import NOISE, Real, places_in, to_places
from question_bank.maths.expression import Expression
from question_bank.maths.polynomial import Polynomial, X
from question_bank.maths.typed import read_binary
from question_bank.records.question import Box, BoxKind

_SURE_DIGITS = 12
RANGED: tuple[BoxKind, ...] = ("number", "vector", "matrix", "eigenvalues")


def kind_of(value: Value) -> BoxKind:
    if isinstance(value, Polynomial | Expression):
        return "expression"
    kinds: tuple[BoxKind, ...] = ("number", "vector", "matrix")
    return kinds[len(shape_of(value))]


def filled(box: Box, value: Value, spans: Spans | None = None) -> Box:
    """`spans` say where honest working may end up, before the answer is rounded."""
    if isinstance(value, Polynomial) and box.powers and box.powers.centre != "0":
        centre = Fraction(box.powers.centre)
        return replace(box, answer=value.of(X + centre).text(f"({(X - centre).text()})"))
    if box.kind in ("expression", "choice"):
        return replace(box, answer=as_json(value))
    if box.kind == "binary":
        size = (float(read_binary(value)),)
        return replace(box, answer=value, low=size, high=size)
    if box.kind in ("eigenvector", "eigenspace"):
        basis = value if len(shape_of(value)) == 2 else [value]
        shown = basis if box.kind == "eigenspace" else basis[0]
        space = tuple(tuple(map(float, vector)) for vector in basis)
        return replace(box, answer=as_typed(box, shown), shape=shape_of(shown), space=space)
    if box.decimals is None:
        low = high = tuple(float(_settled(entry)) for entry in entries(value))
    else:
        spans = spans or [(float(entry), float(entry)) for entry in entries(value)]
        low, high = zip(*(accepted(span, box.decimals) for span in spans), strict=True)
    return replace(box, answer=as_typed(box, value), shape=shape_of(value), low=low, high=high)


def accepted(span: Span, decimals: int) -> Span:
    """Widen a span to what it becomes on the answer sheet: rounded, chopped or left long."""
    low, high = span
    return (
        to_places(low, decimals, "chop") if low >= 0 else -_outward(-low, decimals),
        to_places(high, decimals, "chop") if high <= 0 else _outward(high, decimals),
    )


def as_typed(box: Box, value: Value) -> str:
    def entry(number: Real) -> str:
        if box.decimals is None:
            return numbers.typed(_settled(number))
        if box.exact and (not isinstance(number, float) or _ends(number)):
            return numbers.typed(number)
        return numbers.fixed(number, box.decimals)

    return nested(value, entry)


def nested(value: Value, entry: Callable[[Real], str]) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(nested(item, entry) for item in value)}]"
    return entry(value)


def _ends(number: float) -> bool:
    """4462.6666666667 only seems to, because a float has no more digits."""
    digits = numbers.decimal(number).replace(".", "").lstrip("-0")
    return places_in(number) is not None and len(digits) <= _SURE_DIGITS


def _outward(size: float, decimals: int) -> float:
    longer = 10 ** (decimals + 1)
    # Someone who carries one more place rounds twice: 0.12349 to 0.1235, and that to 0.124.
    rounded = to_places(to_places(size, decimals + 1, "up"), decimals, "up")
    left_long: float = math.ceil(size * longer - NOISE) / longer
    return max(rounded, left_long, size if size - left_long > NOISE / longer / 100 else 0)


def _settled(number: Real) -> Real:
    """An exact value that was worked in floats, without their noise."""
    if isinstance(number, float) and places_in(number) is not None:
        return Fraction(numbers.decimal(number))
    return number
