"""Works a problem with each known mistake, to find what it would put in the boxes."""

from collections.abc import Sequence
from operator import sub

from msgspec.structs import replace

from graders.marking.answers import Answer, hits, read_answer
from graders.marking.boxes import RANGED, filled
from graders.marking.spread import Spans
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import AnyMethod, Givens
from question_bank.authoring.mistakes import TRUE_VALUE, Mistake
from question_bank.authoring.outcomes import mistaken_values
from question_bank.authoring.values import Value, entries, shape_of
from question_bank.maths.expression import Expression
from question_bank.maths.polynomial import Polynomial
from question_bank.records.question import Box, Trap


class Trapper:
    """Collects the traps for the boxes of one problem."""

    def __init__(
        self,
        method: AnyMethod,
        given: Givens,
        boxes: Sequence[Box],
        values: Sequence[Value],
        spans: Sequence[Spans],
    ) -> None:
        self._method, self._given, self._boxes, self._values = method, given, boxes, values
        self._reach = [[(high - low) / 2 for low, high in each] for each in spans]
        self._traps: list[list[Trap]] = [[] for _ in boxes]
        for place, box in enumerate(boxes):
            if box.shortcut and len(box.shape) < 2:
                true = list(box.shortcut) if box.shape else box.shortcut[0]
                self._set(place, TRUE_VALUE, true, [0.0] * len(box.shortcut))

    def set_for(self, mistake: Mistake, hand: Hand | None = None) -> bool:
        """Whether this mistake is sure to lose marks, however its maker rounds."""
        asks = [box.asks for box in self._boxes]
        values = mistaken_values(self._method, self._given, asks, mistake, hand)
        caught = [
            # Working that breaks down leaves the box empty. A shift may only have run off the end.
            not mistake.shift if value is None else self._set(place, mistake, value, reach)
            for place, (value, reach) in enumerate(zip(values, self._reach, strict=True))
        ]
        return any(caught)

    def boxes(self) -> tuple[Box, ...]:
        pairs = zip(self._boxes, self._traps, strict=True)
        return tuple(replace(box, traps=tuple(traps)) for box, traps in pairs)

    def _set(self, place: int, mistake: Mistake, value: Value, reach: list[float]) -> bool:
        box, right = self._boxes[place], self._values[place]
        if value == right:
            return False
        if box.kind in RANGED:
            numbers = list(map(float, entries(value)))
            if shape_of(value) != box.shape or len(numbers) != len(reach):
                return True  # it does not even fit the box
            # Whoever makes the mistake rounds as honest workers do.
            wrong = filled(
                box, value, [(n - r, n + r) for n, r in zip(numbers, reach, strict=True)]
            )
            gap = _gap(box, wrong)
            differs, caught = gap > 0, gap > (0 if box.decimals is None else 1.5 / 10**box.decimals)
        else:
            wrong = filled(box, value)
            differs = caught = _is_wrong(box, value, right, wrong.answer)
        if differs and not box.space:
            trap = Trap(mistake.name, mistake.note, wrong.answer, wrong.low, wrong.high)
            self._traps[place].append(trap)
        return caught


def _is_wrong(box: Box, value: Value, right: Value, typed: str) -> bool:
    """Reading a formula back is slow, and unequal polynomials are unequal in value."""
    if isinstance(value, Polynomial) and isinstance(right, Polynomial):
        return True
    answer = Answer(expression=value) if isinstance(value, Expression) else read_answer(box, typed)
    return not all(hits(box, answer))


def _gap(box: Box, wrong: Box) -> float:
    """How far apart the ranges are, in the entry where they are farthest apart."""
    if box.kind != "eigenvalues":
        return float(max(map(sub, box.low + wrong.low, wrong.high + box.high)))
    ours, theirs = (sorted(zip(b.low, b.high, strict=True)) for b in (box, wrong))
    return max(max(a[0] - b[1], b[0] - a[1]) for a, b in zip(ours, theirs, strict=True))
