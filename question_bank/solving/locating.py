"""Finds where a function's roots lie, so that a start can be chosen. Every search is bounded."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise

from question_bank.maths.function import Function
from question_bank.records.errors import MethodError

FURTHEST = 1e8
_HALVINGS = 60
_MOST_FALSE_ALARMS = 200  # poles and dips, each of which costs a bisection
_LOOKS = 100  # across an interval, for a second change of sign


def value(f: Function, x: float) -> float:
    """NaN where f has no value, which is then neither above zero nor below."""
    try:
        return f(x)
    except MethodError:
        return math.nan


def first_root(f: Function, start: float, way: int, reach: float = FURTHEST) -> float | None:
    """The nearest root beyond `start`, looking to the right (1) or the left (-1)."""
    xs = [start + way * d for d in _distances() if d < reach] + [start + way * reach]
    seen: list[tuple[float, float]] = []
    alarms = 0
    for x in xs:
        seen = [*seen[-2:], (x, value(f, x))]
        if len(seen) < 2:
            continue
        (p, fp), (q, fq), (_, fx) = seen[0], seen[-2], seen[-1]
        if fq == 0 and abs(fx) > 0 and fp != 0:
            return q
        if fq * fx < 0:
            found = _crossing(f, q, x)
        elif fp * fq > 0 and abs(fp) > abs(fq) < abs(fx):
            found = _touching(f, p, x)
        elif math.isnan(fq) != math.isnan(fx):
            found = _at_edge(f, *((x, q) if math.isnan(fq) else (q, x)))
        else:
            continue
        alarms += 1
        if found is not None or alarms > _MOST_FALSE_ALARMS:
            return found
    return None


def brackets(f: Function, root: float) -> Iterator[tuple[float, float]]:
    """Intervals between round numbers that hold this root and no other, from length 1 down."""
    for places in range(9):
        scale = 10**places
        on_a_mark = abs(root * scale - round(root * scale)) < 1e-9
        below = round(root * scale) - 1 if on_a_mark else math.floor(root * scale)
        a, b = below / scale, (below + 1 + on_a_mark) / scale
        values = [value(f, a + (b - a) * n / _LOOKS) for n in range(_LOOKS + 1)]
        if values[0] * values[-1] < 0 and _sign_changes(values) == 1:
            yield a, b


def _sign_changes(values: Sequence[float]) -> int:
    if any(map(math.isnan, values)):
        return 0
    return sum(p * q < 0 for p, q in pairwise(v for v in values if v))


@cache
def _distances() -> list[float]:
    near = [1e-6, 1e-4, 1e-3, *(n / 100 for n in range(1, 2000))]
    return near + [20 * 1.01**n for n in range(int(math.log(FURTHEST / 20, 1.01)))]


def _halved(f: Function, a: float, b: float) -> float:
    negative = value(f, a) < 0
    for _ in range(_HALVINGS):
        middle = (a + b) / 2
        a, b = (middle, b) if (value(f, middle) < 0) == negative else (a, middle)
    return b


def _crossing(f: Function, a: float, b: float) -> float | None:
    """None at a pole or a jump, where the sign changes too."""
    x = _halved(f, a, b)
    return x if abs(value(f, x)) <= 1e-4 * max(abs(value(f, a)), abs(value(f, b))) else None


def _touching(f: Function, a: float, b: float) -> float | None:
    """Where the graph dips towards the axis: a double root, or the first of two close ones."""
    try:
        x = _halved(f.derivative(), a, b)
    except MethodError:
        return None
    if abs(value(f, x)) < 1e-9 * min(1, max(abs(value(f, a)), abs(value(f, b))) * 1e3):
        return x
    return _crossing(f, a, x) if value(f, a) * value(f, x) < 0 else None


def _at_edge(f: Function, inside: float, outside: float) -> float | None:
    """A root between the last point with a value and the edge of the domain."""
    edge = inside
    for _ in range(_HALVINGS // 2):
        middle = (edge + outside) / 2
        edge, outside = (edge, middle) if math.isnan(value(f, middle)) else (middle, outside)
    return _crossing(f, inside, edge) if value(f, inside) * value(f, edge) < 0 else None
