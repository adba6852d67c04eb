"""Refuses mathematics that is too big to work out, before anything tries to."""

from fractions import Fraction
from functools import lru_cache

from question_bank.maths.evaluate import value_of
from question_bank.maths.expression import Binary, Call, Expression, Negative, Number, variables
from question_bank.records.errors import Unreadable

MAX_DIGITS = 60
MAX_POWER_OF_TEN = 330  # a little beyond the range of a float
MAX_DEPTH = 80
MAX_POWER = 1100  # room for 2^-1074, the smallest float
MAX_FACTORIAL = 170
TOO_LARGE = "it has a number too large or too small to work with"


@lru_cache(maxsize=4096)
def decimal(text: str) -> Number:
    """The exact value of an unsigned decimal such as `1.25` or `1.25e-3`."""
    mantissa, _, exponent = text.partition("e")
    whole, _, decimals = mantissa.partition(".")
    if len((whole + decimals).strip("0")) > MAX_DIGITS:
        raise Unreadable(f"a number has more than {MAX_DIGITS} digits")
    power = int(exponent or 0)
    if abs(power) > MAX_POWER_OF_TEN or not float(text) < 1e308:
        raise Unreadable(TOO_LARGE)
    places, digits = len(decimals) - power, int(whole + decimals)
    if places > 0:
        return Number(Fraction(digits, 10**places), places)
    return Number(Fraction(digits * 10**-places))


def check_size(node: Expression, depth: int = 1) -> float:
    """Refuse an oversized expression. Returns its highest power, powers of powers multiplied."""
    if depth > MAX_DEPTH:
        raise Unreadable("it has too many terms or too many brackets within brackets")
    if isinstance(node, Negative):
        return check_size(node.operand, depth + 1)
    if isinstance(node, Call):
        power = check_size(node.argument, depth + 1)
        if node.function == "factorial" and _magnitude(node.argument) > MAX_FACTORIAL:
            raise Unreadable("it has a factorial too large to work out")
        return power
    if not isinstance(node, Binary):
        return 1
    left, right = check_size(node.left, depth + 1), check_size(node.right, depth + 1)
    if node.operator != "^":
        return max(left, right)
    power = left * max(1, _magnitude(node.right))
    if power > MAX_POWER:
        raise Unreadable("it has a power too large to work out")
    return power


def _magnitude(node: Expression) -> float:
    """The size of a constant, and 0 for whatever has no one value."""
    if isinstance(node, Number):
        return float(node.value)
    if variables(node):
        return 0
    try:
        return abs(value_of(node))
    except OverflowError:
        raise Unreadable(TOO_LARGE) from None
    except (ValueError, ZeroDivisionError):
        return 0
