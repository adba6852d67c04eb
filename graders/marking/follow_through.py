"""Works the method again from a student's own answers, so that a slip is charged once."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from graders.marking.answers import Answer, hits, near_hits, restates
from graders.marking.boxes import RANGED, accepted, filled
from graders.marking.spread import Spread
from question_bank.authoring.bank import find_method
from question_bank.authoring.hand import Examiner, Hand
from question_bank.authoring.method import Givens
from question_bank.authoring.values import Value, entries, entry_names, look_up, shape_of
from question_bank.maths.expression import Number, parts, variables
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import MethodError
from question_bank.records.question import Box, Key

# Rounding cannot explain a miss of more units than this, so the costly spread is not worked out.
FARTHEST_ROUNDING = 40
# Exact problems have large figures, which magnify the rounding that a slip brings in.
FARTHEST_IF_EXACT = 2000
# Wild answers can take a method anywhere, and that only means that nothing follows from them.
_STUCK = (MethodError, ValueError, LookupError)


class FollowThrough:
    """`right` says, for each box, which entries of the answer the key accepts."""

    def __init__(
        self, key: Key, answers: Sequence[Answer | None], right: Sequence[Sequence[bool]]
    ) -> None:
        self._key = key
        self._all: dict[str, Value] = {}
        self._slips: dict[str, Value] = {}
        self._vague: dict[str, float] = {}
        self._runs: dict[int, dict[str, Value]] = {}
        for box, answer, fits in zip(key.boxes, answers, right, strict=True):
            if answer is not None:
                self._carry(box, answer, fits)

    def judge(self, box: Box, answer: Answer, right: list[bool]) -> tuple[list[bool], list[bool]]:
        """For each entry, whether it follows, and whether it does so to one place fewer."""
        follows = nearly = [False] * len(right)
        settled = list(right)
        for target in self._targets(box, answer, settled):
            follows = list(map(max, follows, hits(target, answer)))
            settled[:] = map(max, follows, right)
            if all(settled):
                break
            nearly = list(map(max, nearly, near_hits(target, answer)))
        return follows, nearly

    def _targets(self, box: Box, answer: Answer, settled: list[bool]) -> Iterator[Box]:
        """The box as it would be if the student's other answers were right. Cheapest first."""
        # A right answer may have been rounded for the sheet from a longer figure that was carried.
        found = []
        twice = self._slips and self._slips != self._all
        for carried in (self._all, self._slips) if twice else (self._all,):
            value = look_up(self._run(carried), box.asks)
            if value is not None and _fits(box, value):
                found.append((carried, value))
                yield filled(box, value)
        for carried, value in found:
            with suppress(*_STUCK):
                if _within_rounding(box, answer, value, self._key.carry, settled):
                    spread = self._spread([box.asks], carried)
                    yield from (filled(box, value, spans) for spans in spread.first_looks())
                    for (spans,) in spread.by_arrangement(self._examiner):
                        yield filled(box, value, spans)
                elif self._slips and self._is_rounded_from(box, answer, value, carried):
                    yield filled(box, answer.expression)
        # In k-figure arithmetic a slip can lead to a tie, which a fair draw itself never has.
        if self._slips and box.decimals is None and self._examiner.cuts_figures:
            hand = Hand(ties="up", carried=self._all)
            with suppress(*_STUCK):
                find_method(self._key.method).run(hand, self._given)
            if (value := look_up(hand.values, box.asks)) is not None and _fits(box, value):
                yield filled(box, value)

    def _spread(self, asks: Sequence[str], carried: dict[str, Value]) -> Spread:
        method, places = find_method(self._key.method), self._key.carry
        return Spread(method, self._given, asks, places, carried, self._vague)

    def _is_rounded_from(
        self, box: Box, answer: Answer, ours: Value, carried: dict[str, Value]
    ) -> bool:
        """After a slip the divisions may not come out, and then every coefficient is rounded."""
        if answer.expression is None or not isinstance(ours, Polynomial):
            return False
        decimals = (isinstance(part, Number) and part.places for part in parts(answer.expression))
        if not self._vague and not any(decimals):
            return False
        theirs = Polynomial.from_expression(answer.expression)
        powers = range(max(theirs.degree, ours.degree) + 1)
        miss = max((abs(theirs[n] - ours[n]) for n in powers), default=0)
        if box.decimals is None or miss > FARTHEST_IF_EXACT * 10.0**-box.decimals:
            return False
        spans = self._spread([f"{box.asks}[{n}]" for n in powers], carried).spans(self._examiner)
        ranges = [accepted(span, box.decimals) for (span,) in spans]
        return all(low <= float(theirs[n]) <= high for n, (low, high) in enumerate(ranges))

    def _carry(self, box: Box, answer: Answer, right: Sequence[bool]) -> None:
        if answer.expression is not None:
            if not right[0]:
                self._all[box.asks] = self._slips[box.asks] = answer.expression
        elif box.kind in RANGED and box.kind != "eigenvalues":
            names = entry_names(box.asks, box.shape)
            for name, number, is_right in zip(names, answer.numbers, right, strict=True):
                if not is_right:
                    self._all[name] = self._slips[name] = number.value
                    if box.decimals is not None and (number.places or 0) >= box.decimals - 1:
                        self._vague[name] = 10.0**-box.decimals
                elif number.places is not None or not box.exact:
                    self._all[name] = number.value

    def _run(self, carried: dict[str, Value]) -> dict[str, Value]:
        if id(carried) not in self._runs:
            hand = Hand(carried=carried)
            with suppress(*_STUCK):
                find_method(self._key.method).run(hand, self._given)
            self._runs[id(carried)] = hand.values
        return self._runs[id(carried)]

    @cached_property
    def _given(self) -> Givens:
        return find_method(self._key.method).read(self._key.given)

    @cached_property
    def _examiner(self) -> Examiner:
        examiner = Examiner(vetting=False)
        find_method(self._key.method).run(examiner, self._given)
        return examiner


def needs_no_work(box: Box, answer: Answer, right: list[bool]) -> bool:
    """Whether a wrong answer makes later steps trivial: zeros, one value, or the true value."""
    if answer.expression is not None:  # a constant, where a formula was wanted
        return not variables(answer.expression) and bool(variables(parse_expression(box.answer)))
    values = [number.value for number in answer.numbers]
    if not values:
        return False
    if not any(values) or any(restates(box, number) for number in answer.numbers):
        return True
    if len(values) > 2 and len(set(values)) == 1:
        return len(set(box.low)) > 1 and right.count(False) > 1  # one slip may make them equal
    if not box.shortcut or box.decimals is None:
        return False
    for number, true in zip(answer.numbers, box.shortcut, strict=True):
        # The true value to one place is an honest guess; to two or more it has been looked up.
        places = number.places if 2 <= (number.places or 0) <= box.decimals else box.decimals
        if abs(number.value - true) >= 10.0 ** -(places or 0):
            return False
    return True


def _fits(box: Box, value: Value) -> bool:
    """A run that stopped early may have left a list short."""
    if box.kind not in RANGED:
        return True
    return shape_of(value) == box.shape and len(entries(value)) == len(box.low)


def _within_rounding(
    box: Box, answer: Answer, value: Value, carry: int | None, settled: list[bool]
) -> bool:
    """Whether rounding might explain some entry that is not yet settled."""
    if box.decimals is None or box.kind not in RANGED:
        return False
    unit = 10.0**-box.decimals
    pairs = zip(answer.numbers, entries(value), settled, strict=True)
    misses = (abs(number.value - entry) for number, entry, done in pairs if not done)
    # Extra places are carried where the method magnifies rounding by about that much.
    usual = FARTHEST_IF_EXACT if box.exact else FARTHEST_ROUNDING
    farthest = max(usual, 10.0 ** ((carry or 0) - box.decimals))
    return any(1e-9 < miss < farthest * unit for miss in misses)
