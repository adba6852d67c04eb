"""Whether an expression would equal the key, had its decimals not been rounded."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction

from question_bank.maths.evaluate import UNDEFINED
from question_bank.maths.expression import Binary, Call, Expression, Negative, Number, Symbol
from question_bank.maths.precise import Point, Working
from question_bank.maths.rational import NotRational, as_ratio
from question_bank.maths.sampling import sample_points

Coefficients = dict[tuple[str, ...], Fraction]

_ZERO = Fraction(0)
_ALMOST_A_UNIT = Fraction(999, 1000)  # allows chopping, but not a wrong last digit
_MOST_DECIMALS = 12  # in anything but a polynomial that is multiplied out
_MOST_ROUNDS, _SPARE_POINTS = 5, 12
_STEP = Fraction(1, 2**64)
_NOTHING_LEFT = Fraction(1, 10**14)  # as a share of what the rounding could do


def equal_but_for_rounding(key: Expression, typed: Expression, decimals: int) -> bool:
    """True if the decimals can each be moved by less than a unit so that the two are equal."""
    units: dict[str, Fraction] = {}
    miss = Binary("-", _loosened(typed, decimals, units), key)
    if not units:
        return False
    with suppress(NotRational):
        if (coefficients := as_ratio(miss).coefficients()) is not None:
            return _by_coefficient(coefficients, units)
    with suppress(*UNDEFINED):
        return _at_points(miss, units)
    return False


def _loosened(node: Expression, decimals: int, units: dict[str, Fraction]) -> Expression:
    """With an unknown added to each decimal. `units` gains its name and its last place."""
    if isinstance(node, Number) and node.places and node.value:
        name = f"#{len(units)}"
        units[name] = Fraction(1, 10 ** max(node.places, decimals))
        return Binary("+", node, Symbol(name))
    if isinstance(node, Negative):
        return Negative(_loosened(node.operand, decimals, units))
    if isinstance(node, Call):
        return Call(node.function, _loosened(node.argument, decimals, units))
    if isinstance(node, Binary):
        left = _loosened(node.left, decimals, units)
        return Binary(node.operator, left, _loosened(node.right, decimals, units))
    return node


def _by_coefficient(coefficients: Coefficients, units: Point) -> bool:
    shares: dict[tuple[str, ...], list[tuple[Fraction, list[str]]]] = {}
    room: dict[tuple[str, ...], Fraction] = {}
    reached = []
    for term, size in coefficients.items():
        moved = [name for name in term if name in units]
        letters = term[len(moved) :]  # the unknowns are sorted first
        shares.setdefault(letters, []).append((size, moved))
        most = abs(size) * math.prod(units[name] * _ALMOST_A_UNIT for name in moved)
        room[letters] = room.get(letters, 0) + (most if moved else -most)
        reached += moved
    if min(room.values(), default=0) < 0:
        return False
    if len(reached) == len(set(reached)):
        return True

    def misses(moves: Point) -> list[Fraction]:
        return [
            sum((size * math.prod(moves[name] for name in moved) for size, moved in share), _ZERO)
            for share in shares.values()
        ]

    return _can_be_fitted(misses, units)  # a decimal that reaches several terms must suit them all


def _at_points(miss: Expression, units: Point) -> bool:
    points: list[Point] = []
    bits = 0
    for point in sample_points(miss):
        trial = Working()
        with suppress(*UNDEFINED):
            trial.value(miss, {**point, **dict.fromkeys(units, _ZERO)})
            points.append(point)
            bits = max(bits, trial.bits_needed)
        if len(points) == len(units) + _SPARE_POINTS:
            break
    working = Working(bits)
    return bool(points) and _can_be_fitted(
        lambda moves: [working.value(miss, {**point, **moves}) for point in points], units
    )


def _can_be_fitted(misses: Callable[[Point], list[Fraction]], units: Point) -> bool:
    """Find the moves by the Gauss–Newton method, and see that they are small and leave nothing."""
    moves = dict.fromkeys(units, _ZERO)
    left = misses(moves)
    for _ in range(_MOST_ROUNDS if len(units) <= _MOST_DECIMALS else 0):
        slopes = []  # for each decimal, what a unit of it does to each miss
        for name, unit in units.items():
            nudged = misses({**moves, name: moves[name] + unit * _STEP})
            slopes.append([(a - b) / _STEP for a, b in zip(nudged, left, strict=True)])
        reach = [sum(map(abs, effects)) for effects in zip(*slopes, strict=True)]
        if not any(reach) or any(abs(a) > 2 * b for a, b in zip(left, reach, strict=True)):
            return False
        rows = [[slope[n] / size for slope in slopes] for n, size in enumerate(reach) if size]
        wanted = [-a / size for a, size in zip(left, reach, strict=True) if size]
        for name, move in zip(units, _least_squares(rows, wanted), strict=True):
            moves[name] += move * units[name]
        left = misses(moves)
        if all(abs(a) <= _NOTHING_LEFT * b for a, b in zip(left, reach, strict=True)):
            return all(abs(moves[name]) <= _ALMOST_A_UNIT * unit for name, unit in units.items())
    return False


def _least_squares(
    rows: Sequence[Sequence[Fraction]], wanted: Sequence[Fraction]
) -> list[Fraction]:
    """Where several moves would do, as in 0.3333x + 0.3333x, the smallest."""
    import numpy

    table, right = numpy.array(rows, dtype=float), numpy.array(wanted, dtype=float)
    return [Fraction(move) for move in numpy.linalg.lstsq(table, right, rcond=1e-14)[0].tolist()]
