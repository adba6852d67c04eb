"""Whether a wrong answer is right from the student's other answers, so a slip is charged once."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from graders.marking.answers import Answer, hits, near_hits
from graders.marking.boxes import RANGED, accepted, filled
from graders.marking.reworking import STUCK, OwnFigures, Reworking, Working
from question_bank.authoring.values import Value, entries
from question_bank.maths.expression import Expression, Number, parts
from question_bank.maths.polynomial import Polynomial
from question_bank.records.question import Box

# Rounding cannot explain a miss of more units than this, so the costly spread is not worked out.
FARTHEST_ROUNDING = 40
# Exact problems have large figures, which magnify the rounding that a slip brings in.
FARTHEST_IF_EXACT = 2000


class Judgement:
    """For each entry of one answer: whether it follows, and whether it does to one place fewer."""

    def __init__(self, answer: Answer, right: Sequence[bool]) -> None:
        self.answer, self._right = answer, right
        self.follows = self.nearly = [False] * len(right)
        self.targets: list[Box] = []  # those tried

    @property
    def settled(self) -> list[bool]:
        return list(map(max, self._right, self.follows))

    def settles_with(self, target: Box) -> bool:
        """Allow what this target accepts, and say whether every entry is now accounted for."""
        self.targets.append(target)
        self.follows = list(map(max, self.follows, hits(target, self.answer)))
        if all(self.settled):
            return True
        self.nearly = list(map(max, self.nearly, near_hits(target, self.answer)))
        return False


class FollowThrough:
    """A target is a box as it would be if the student's other answers were right."""

    def __init__(self, working: Working, own: OwnFigures) -> None:
        self._working, self._own = working, own
        self.from_all_answers = Reworking(working, own.written)
        self._ways = list(self._ways_of_going_on())

    def judge(self, box: Box, answer: Answer, right: Sequence[bool]) -> Judgement:
        """Each way's own value is tried first, since allowing for rounding is slow."""
        judgement = Judgement(answer, right)
        reached = []
        for way in self._ways:
            if (value := way.value(box)) is not None:
                if judgement.settles_with(filled(box, value)):
                    return judgement
                reached.append((way, value))
        for way, value in reached:
            with suppress(*STUCK):
                if any(map(judgement.settles_with, self._rounded(box, judgement, way, value))):
                    return judgement
        return judgement

    def _ways_of_going_on(self) -> Iterator[Reworking]:
        written, slips = self._own.written, self._own.slips
        yield self.from_all_answers
        # A right answer may have been rounded for the sheet from a longer figure that was carried.
        if slips and slips != written:
            yield Reworking(self._working, slips)
        # In k-figure arithmetic a slip can lead to a tie, which a fair draw itself never has.
        if slips and self._working.carry is None and self._working.examiner.cuts_figures:
            yield Reworking(self._working, written, ties="up")

    def _rounded(
        self, box: Box, judgement: Judgement, way: Reworking, value: Value
    ) -> Iterator[Box]:
        """Targets that allow for honest rounding along this way, the cheapest first."""
        typed = judgement.answer.expression
        if typed is not None:
            if self._own.slips and self._has_rounded_coefficients(box, typed, way, value):
                yield filled(box, typed)
        elif self._is_within_rounding(box, judgement, value):
            spread = way.spread([box.asks], self._own.vague)
            for spans in spread.first_looks():
                yield filled(box, value, spans)
            for (spans,) in spread.by_arrangement(self._working.examiner):
                yield filled(box, value, spans)

    def _is_within_rounding(self, box: Box, judgement: Judgement, value: Value) -> bool:
        """Whether rounding might explain some entry that is not yet settled."""
        if box.decimals is None or box.kind not in RANGED:
            return False
        pairs = zip(judgement.answer.numbers, entries(value), judgement.settled, strict=True)
        misses = (abs(number.value - entry) for number, entry, done in pairs if not done)
        # Extra places are carried where the method magnifies rounding by about that much.
        usual = FARTHEST_IF_EXACT if box.exact else FARTHEST_ROUNDING
        farthest = max(usual, 10.0 ** ((self._working.carry or 0) - box.decimals))
        return any(1e-9 < miss < farthest * 10.0**-box.decimals for miss in misses)

    def _has_rounded_coefficients(
        self, box: Box, typed: Expression, way: Reworking, ours: Value
    ) -> bool:
        """After a slip the divisions may not come out, and then every coefficient is rounded."""
        decimals = (isinstance(part, Number) and part.places for part in parts(typed))
        if not isinstance(ours, Polynomial) or not (self._own.vague or any(decimals)):
            return False
        theirs = Polynomial.from_expression(typed)
        powers = range(max(theirs.degree, ours.degree) + 1)
        miss = max((abs(theirs[n] - ours[n]) for n in powers), default=0)
        if box.decimals is None or miss > FARTHEST_IF_EXACT * 10.0**-box.decimals:
            return False
        spread = way.spread([f"{box.asks}[{n}]" for n in powers], self._own.vague)
        ranges = [accepted(span, box.decimals) for (span,) in spread.spans(self._working.examiner)]
        return all(low <= float(theirs[n]) <= high for n, (low, high) in enumerate(ranges))
