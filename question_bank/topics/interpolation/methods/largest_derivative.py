"""M, the greatest size of a derivative on an interval: the start of every error bound."""

from functools import lru_cache
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.function import Function
from question_bank.maths.peaks import nth_derivative, peak_of
from question_bank.records.errors import MethodError

LONGEST_SHOWN = 70  # characters of a derivative's formula

WRONG_END = Mistake(
    "M taken at the wrong end",
    "You took the derivative at the end where it is smaller. A bound needs its greatest size on "
    "the whole interval.",
)
ORDER_TOO_LOW = Mistake(
    "M from too low a derivative",
    "You stopped one derivative short. Check the order of the derivative in the error term.",
)
M_MISTAKES = (WRONG_END, ORDER_TOO_LOW)


class Largest(NamedTuple):
    order: int
    f: Function
    interval: tuple[float, float]
    at: float
    size: float


def largest_derivative(hand: Hand, f: Function, order: int, *covering: float) -> Largest:
    """Keeps M as `largest`. The interval is the least that covers these points."""
    interval = min(covering), max(covering)
    derivative, at = _peak(f, order - hand.makes(ORDER_TOO_LOW), *interval)
    hand.keep("derivative", derivative.expression)
    if hand.makes(WRONG_END):
        at = min(interval, key=lambda end: abs(derivative(end)))
    size = hand.keep("largest", abs(hand.evaluate(derivative, at)))
    hand.fair(size < 100, "a derivative is too large")
    return Largest(order, f, interval, at, size)


@lru_cache(maxsize=256)
def _peak(f: Function, order: int, low: float, high: float) -> tuple[Function, float]:
    derivative = nth_derivative(f, order)
    try:
        at = None if peak_of(f, low, high) is None else peak_of(derivative, low, high)
    except MethodError:
        at = None
    if at is None:
        raise MethodError(
            f"There is no error bound: {f.text}, or its derivative of order {order}, is not finite "
            f"all the way from {numbers.typed(low)} to {numbers.typed(high)}."
        )
    return derivative, at


def product_over(hand: Hand, size: float, factor: float, divisor: int) -> float:
    """A bound, M × factor / divisor. A student may divide either of the two first."""
    if hand.prefers("the coefficient first"):
        return size * hand.write(factor / divisor)
    return hand.write(size / divisor) * hand.write(factor)


def primed(order: int) -> str:
    return "f" + "'" * order if order < 4 else f"f^{{({order})}}"


def show_largest(page: Page, largest: Largest, name: str = "M", known: int = 0) -> None:
    """The derivatives up to the order `known` are on the page already."""
    order, function, interval, at, size = largest
    derivatives = {k: nth_derivative(function, k) for k in range(known + 1, order + 1)}
    f, where = primed(order), numbers.decimal(at, 6)
    if short := [k for k, each in derivatives.items() if len(each.text) <= LONGEST_SHOWN]:
        page.say(f"The error term needs ${f}$:")
        page.math(*(f"{primed(k)}(x) &= {derivatives[k].math}" for k in short))
    low, high = (numbers.decimal(end, 6) for end in interval)
    which = "the end" if at in interval else "its turning point"
    if derivatives[order].variables:
        page.say(f"On $[{low}, {high}]$, $|{f}|$ is greatest at {which} $x = {where}$, so")
    page.math(f"{name} = \\max |{f}(x)| = |{f}({where})| = {page.cell(size)}.")
