"""Whether an expression would equal the key, had its decimals not been rounded."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

from question_bank.algebra.evaluate import UNDEFINED
from question_bank.algebra.expression import Binary, Call, Expression, Negative, Number, Symbol
from question_bank.algebra.precise import Point, Working
from question_bank.algebra.rational import NotRational, as_ratio
from question_bank.algebra.sampling import sample_points

_ALMOST_A_UNIT = Fraction(999, 1000)  # allows chopping, but not a wrong last digit
_MOST_DECIMALS = 12  # in anything but a polynomial that is multiplied out
_STEP = Fraction(1, 2**128)
_NOTHING_LEFT = Fraction(1, 10**25)  # as a share of what the rounding could do


def equal_but_for_rounding(key: Expression, typed: Expression, decimals: int) -> bool:
    """True if the decimals can each be moved by less than a unit so that the two are equal."""
    units: dict[str, Fraction] = {}
    miss = Binary("-", _loosened(typed, decimals, units), key)
    if not units:
        return False
    with suppress(NotRational):
        if (verdict := _by_coefficient(miss, units)) is not None:
            return verdict
    with suppress(*UNDEFINED):
        return len(units) <= _MOST_DECIMALS and _by_fitting(miss, units)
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


def _by_coefficient(miss: Expression, units: dict[str, Fraction]) -> bool | None:
    """For polynomials. None if a decimal reaches several terms, which it must then suit at once."""
    coefficients = as_ratio(miss).coefficients()
    if coefficients is None:
        return None
    room: dict[tuple[str, ...], Fraction] = {}
    reached = []
    for term, size in coefficients.items():
        moves = [name for name in term if name in units]
        for name in moves:
            size *= units[name] * _ALMOST_A_UNIT
        letters = term[len(moves) :]  # the unknowns are sorted first
        room[letters] = room.get(letters, 0) + (abs(size) if moves else -abs(size))
        reached += moves
    if min(room.values(), default=0) < 0:
        return False
    return True if len(reached) == len(set(reached)) else None


def _by_fitting(miss: Expression, units: dict[str, Fraction]) -> bool:
    """Find the moves by the Gauss–Newton method, and see that they are small and leave nothing."""
    moves = dict.fromkeys(units, Fraction(0))
    points, bits = _usable_points(miss, moves)
    working = Working(bits)

    def misses(moved: Point) -> list[Fraction]:
        return [working.value(miss, {**point, **moved}) for point in points]

    for _ in range(6 if points else 0):
        left = misses(moves)
        slopes = []  # for each decimal, what a unit of it does at each point
        for name, unit in units.items():
            nudged = misses({**moves, name: moves[name] + unit * _STEP})
            slopes.append([(a - b) / _STEP for a, b in zip(nudged, left, strict=True)])
        reach = [sum(map(abs, at_point)) for at_point in zip(*slopes, strict=True)]
        if all(abs(a) <= _NOTHING_LEFT * b for a, b in zip(left, reach, strict=True)):
            return all(abs(moves[name]) <= _ALMOST_A_UNIT * unit for name, unit in units.items())
        if any(abs(a) > 2 * b for a, b in zip(left, reach, strict=True)):
            return False
        rows = [[slope[n] / size for slope in slopes] for n, size in enumerate(reach) if size]
        wanted = [-a / size for a, size in zip(left, reach, strict=True) if size]
        for name, move in zip(units, _least_squares(rows, wanted), strict=True):
            moves[name] += move * units[name]
    return False


def _usable_points(miss: Expression, moves: Point) -> tuple[list[Point], int]:
    points: list[Point] = []
    bits = 0
    for point in sample_points(miss):
        trial = Working()
        with suppress(*UNDEFINED):
            trial.value(miss, {**point, **moves})
            points.append(point)
            bits = max(bits, trial.bits_needed)
        if len(points) == len(moves) + 12:
            break
    return points, bits


def _least_squares(
    rows: Sequence[Sequence[Fraction]], wanted: Sequence[Fraction]
) -> list[Fraction]:
    """Where several moves would do, as in 0.3333x + 0.3333x, the smallest."""
    import numpy

    table, right = numpy.array(rows, dtype=float), numpy.array(wanted, dtype=float)
    return [Fraction(move) for move in numpy.linalg.lstsq(table, right, rcond=1e-14)[0].tolist()]
