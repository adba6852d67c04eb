"""The tests of a fair draw that hold for every method. Each raises Unfair with its reason."""

from collections.abc import Sequence
from fractions import Fraction

from graders.marking.answers import Answer, near_hits
from graders.marking.boxes import RANGED
from graders.marking.looked_up import SHORTCUT_SHARE
from graders.marking.spread import Spans
from question_bank.authoring.values import Value, entries
from question_bank.maths.arithmetic import Rule, places_in, to_places
from question_bank.maths.typed import TypedNumber
from question_bank.records.errors import require
from question_bank.records.question import Box

WIDEST_RANGE = 10  # units of the last decimal place


def width(box: Box) -> float:
    """The widest of a box's ranges, in units of its last decimal place."""
    widths = (high - low for low, high in zip(box.low, box.high, strict=True))
    return round(max(widths, default=0.0) * 10.0 ** (box.decimals or 0), 3)


def check_range(box: Box, value: Value, spans: Spans) -> None:
    if box.kind not in RANGED:
        return
    if box.decimals is None:
        steady = (high - low <= 1e-11 * max(1, abs(high)) for low, high in spans)
        require(all(steady), "an exact answer depends on how it is worked")
        return
    require(width(box) <= WIDEST_RANGE, "the range is too wide")
    for entry, low, high in zip(entries(value), box.low, box.high, strict=True):
        require(abs(float(entry)) < 1e-12 or not low <= 0 <= high, "an answer is too near zero")


def check_convergence(boxes: Sequence[Box], values: Sequence[Value], within: float | None) -> None:
    if within is not None:
        box, value = [pair for pair in zip(boxes, values, strict=True) if pair[0].shortcut][-1]
        misses = (
            abs(true - entry) for true, entry in zip(box.shortcut, entries(value), strict=True)
        )
        require(max(misses) <= within, "it does not come near the true value")


def check_shortcut(boxes: Sequence[Box]) -> None:
    """The true root or exact value, written everywhere, must earn a third at most."""
    most = SHORTCUT_SHARE * sum(box.weight for box in boxes)
    at_risk = list(filter(_is_near_shortcut, boxes))
    if sum(box.weight for box in at_risk) > most:  # or it is not worth marking
        earned = sum(box.weight * _shortcut_share(box) for box in at_risk)
        require(earned <= most, "the true value earns too much")


def _is_near_shortcut(box: Box) -> bool:
    """With room to spare for an answer that is chopped, or a place short."""
    room = 30 * 10.0 ** -(box.decimals or 0)
    ranges = zip(box.low, box.high, strict=True)
    return any(low - room <= true <= high + room for low, high in ranges for true in box.shortcut)


def _shortcut_share(box: Box) -> Fraction:
    rules: tuple[Rule, ...] = ("even", "chop")
    forms = {box.shortcut}
    if box.decimals is not None:
        forms |= {tuple(to_places(v, box.decimals, rule) for v in box.shortcut) for rule in rules}
    answers = (Answer(tuple(TypedNumber(v, places_in(v), True) for v in form)) for form in forms)
    return Fraction(max(sum(near_hits(box, answer)) for answer in answers), len(box.shortcut))
