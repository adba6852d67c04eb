"""Answers from a right method with too few decimals, on the sheet or in the working."""

from collections.abc import Iterator
from contextlib import suppress

from msgspec.structs import replace

from graders.marking.answers import Answer, short_hits
from graders.marking.boxes import RANGED, filled
from graders.marking.reworking import STUCK, Reworking
from graders.marking.spread import Spans
from question_bank.authoring.values import entries
from question_bank.maths.arithmetic import to_places
from question_bank.records.question import Box

TEXTBOOK_PLACES = 4
# A span wider than this, in units of the last place, would take in too many wrong answers.
WIDEST_SPAN = 24


def two_places_short(box: Box, answer: Answer) -> list[bool]:
    """Entry by entry. None is, if the calculator or a known mistake gives the same figures."""
    found = short_hits(box, answer, 2)
    rivals = [(box.shortcut, box.shortcut), *((trap.low, trap.high) for trap in box.traps)]
    boxes = (replace(box, low=low, high=high) for low, high in rivals if low)
    if any(found) and any(all(short_hits(rival, answer, 2)) for rival in boxes):
        return [False] * len(found)
    return found


def with_fewer_places(
    box: Box, answer: Answer, way: Reworking, carry: int, mixtures: bool
) -> Iterator[Box]:
    """The box as it is filled by those who keep the textbook's places, or just the answer's.

    They have the usual habits, or with `mixtures` any mixture of those.
    """
    if box.decimals is None or box.kind not in RANGED or (value := way.value(box)) is None:
        return
    unit = 10.0**-box.decimals
    pairs = zip(answer.numbers, entries(value), strict=True)
    misses = [abs(number.value - float(entry)) for number, entry in pairs]
    for places in sorted({TEXTBOOK_PLACES, box.decimals}, reverse=True):
        # Each place dropped makes the spread ten times as wide.
        if places >= carry or not any(0 < m < unit * 10.0 ** (1 + carry - places) for m in misses):
            continue
        with suppress(*STUCK):
            for spans in _spans(box, way, places, mixtures):
                if all(high - low <= WIDEST_SPAN * unit for low, high in spans):
                    yield filled(box, value, spans)


def _spans(box: Box, way: Reworking, places: int, mixtures: bool) -> Iterator[Spans]:
    """The usual habits one by one, which serve where the whole spread is too wide."""
    for value in way.by_hand(box, places):
        ends = [to_places(float(entry), places) for entry in entries(value)]
        yield list(zip(ends, ends, strict=True))
    if mixtures:
        for (spans,) in way.spread([box.asks], {}, places).by_arrangement(way.working.examiner):
            yield spans
