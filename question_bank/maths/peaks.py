"""Where a function is greatest in size on an interval, as every error bound needs to know."""

from collections.abc import Callable
from itertools import islice

from question_bank.maths.expression import parts
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError

SAMPLES = 200
MOST_PARTS = 1500  # of a formula that is differentiated again, as each time may multiply them


def nth_derivative(f: Function, order: int) -> Function:
    if "abs" in f.calls:
        raise MethodError(f"{f.text} may have a corner. Write it without abs, for this interval.")
    derivative = f
    for _ in range(order):
        if any(islice(parts(derivative.expression), MOST_PARTS, None)):
            raise MethodError(f"The derivative of order {order} of {f.text} is too long to find.")
        derivative = derivative.derivative()
    return derivative


def peak_of(f: Callable[[float], float], low: float, high: float) -> float | None:
    """The x at which |f| is greatest, or None if it grows without limit near some x."""
    x = [*(low + (high - low) * n / SAMPLES for n in range(SAMPLES)), high]
    sizes = [abs(f(at)) for at in x]
    rough = max(zip(sizes, x, strict=True))
    best = rough
    for n, size in enumerate(sizes):
        before, after = max(n - 1, 0), min(n + 1, SAMPLES)
        if size >= max(sizes[before], sizes[after]) and size > min(sizes[before], sizes[after]):
            at = _summit(f, x[before], x[after])
            beside = at + (high - low) * 1e-7 * (1 if n < SAMPLES / 2 else -1)
            if abs(f(at)) > 2 * abs(f(beside)) + 1e-9:  # a true summit is level
                return None
            best = max(best, (abs(f(at)), at))
    return best[1] if best[0] > rough[0] * (1 + 1e-12) else rough[1]


def _summit(f: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(36):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (left, high) if abs(f(left)) < abs(f(right)) else (low, right)
    return (low + high) / 2
