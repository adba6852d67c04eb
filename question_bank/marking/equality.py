"""Whether two expressions are equal in value, and whether a vector lies in a space."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from question_bank.algebra.evaluate import UNDEFINED, Compiled, compile_expression
from question_bank.algebra.expression import Binary, Call, Expression, Negative, Number, variables

Vector = Sequence[float]

# Points of no special form, on both sides of 0 and 1. The last ones serve only for a key whose
# domain misses the others, such as ln(x - 5) or n!.
_POINTS = (0.3719, 1.2843, -0.6157, 2.4391, 0.8273, -1.7351, 3.6917, 0.1483, -2.9431, 1.8627)
_SPARE_POINTS = (*(p / 9 for p in _POINTS), *(p * 13 for p in _POINTS), *map(float, range(1, 11)))
_ENOUGH_POINTS = 4


def same_expression(key: Expression, typed: Expression, decimals: int | None = None) -> bool:
    """With `decimals`, a coefficient typed to that many places may be a rounded fraction."""
    if key == typed:
        return True
    names = sorted(variables(key) | variables(typed))
    ours, theirs = compile_expression(key, names), compile_expression(typed, names)
    rounded = [] if decimals is None else list(_moved_a_unit(typed, decimals))
    moved = [compile_expression(expression, names) for expression in rounded]
    agreed = 0
    for points in (_POINTS, _SPARE_POINTS):
        for n in range(len(points)):
            at = [points[(n + 3 * k) % len(points)] * (1 + k / 7) for k in range(len(names))]
            wanted, got = _value(ours, at), _value(theirs, at)
            if wanted is None or got is None:
                continue  # 2 ln x and ln x² count as equal
            slack = 0.999 * sum(abs((_value(f, at) or got) - got) for f in moved)
            noise = 1e-9 * abs(wanted) or 1e-11
            if abs(wanted - got) > slack + noise:
                return False
            agreed += 1
        if agreed >= _ENOUGH_POINTS:
            return True
    return False


def _value(f: Compiled, at: Sequence[float]) -> float | None:
    try:
        value = f(at)
    except UNDEFINED:
        return None
    return value if math.isfinite(value) else None


def _moved_a_unit(node: Expression, decimals: int) -> Iterator[Expression]:
    """The expression with each long decimal in turn raised by one in its last place."""
    if isinstance(node, Number) and node.places >= max(decimals, 1):
        yield Number(node.value + Fraction(1, 10**node.places))
    elif isinstance(node, Negative):
        yield from map(Negative, _moved_a_unit(node.operand, decimals))
    elif isinstance(node, Call):
        yield from (Call(node.function, a) for a in _moved_a_unit(node.argument, decimals))
    elif isinstance(node, Binary):
        operator, left, right = node.operator, node.left, node.right
        yield from (Binary(operator, moved, right) for moved in _moved_a_unit(left, decimals))
        yield from (Binary(operator, left, moved) for moved in _moved_a_unit(right, decimals))


def distance_from_span(vector: Vector, basis: Sequence[Vector]) -> float:
    """The length of what is left of a vector when its part in the basis's span is taken away."""
    return math.hypot(*_remainder(vector, _orthonormal(basis)))


def _orthonormal(basis: Sequence[Vector]) -> list[Vector]:
    units: list[Vector] = []
    for vector in basis:
        rest = _remainder(vector, units)
        length = math.hypot(*rest)
        units.append([entry / length for entry in rest])
    return units


def _remainder(vector: Vector, units: Sequence[Vector]) -> Vector:
    for unit in units:
        along = sum(a * b for a, b in zip(vector, unit, strict=True))
        vector = [a - along * b for a, b in zip(vector, unit, strict=True)]
    return vector
