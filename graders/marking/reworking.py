"""Works a question's method again, going on from a student's own answers."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial

from graders.marking.answers import Answer
from graders.marking.boxes import RANGED
from graders.marking.entries import BLANK
from graders.marking.spread import Spread
from question_bank.authoring.bank import find_method
from question_bank.authoring.hand import Examiner, Hand, rounding, unrounded
from question_bank.authoring.method import Givens
from question_bank.authoring.values import Value, entries, entry_names, look_up, shape_of
from question_bank.maths.arithmetic import Rule
from question_bank.records.errors import MethodError
from question_bank.records.question import Box, Key

# Wild answers can take a method anywhere, and that only means that nothing follows from them.
STUCK = (MethodError, ValueError, LookupError)
Values = dict[str, Value]  # by the names that a method keeps them under


class Working:
    """The method and givens of a stored key, read once."""

    def __init__(self, key: Key) -> None:
        self.method = find_method(key.method)
        self.given = self.method.read(key.given)
        self.carry = key.carry

    def values(self, hand: Hand, given: Givens | None = None) -> Values:
        """As many as the hand finds before it gets stuck. `given` replaces the key's givens."""
        with suppress(*STUCK):
            self.method.run(hand, given or self.given)
        return hand.values

    @cached_property
    def examiner(self) -> Examiner:
        examiner = Examiner(vetting=False)
        self.method.run(examiner, self.given)
        return examiner


class OwnFigures:
    """What a student may have gone on from. `right` says which entries the key accepts."""

    def __init__(
        self, key: Key, answers: Sequence[Answer | None], right: Sequence[Sequence[bool]]
    ) -> None:
        self.written: Values = {}
        self.slips: Values = {}  # those of them that are wrong
        self.vague: dict[str, float] = {}  # how far each slip may have been rounded for the sheet
        for box, answer, fits in zip(key.boxes, answers, right, strict=True):
            if answer is not None:
                self._take(box, answer, fits)

    def _take(self, box: Box, answer: Answer, right: Sequence[bool]) -> None:
        if answer.expression is not None:
            if not all(right):
                self.written[box.asks] = self.slips[box.asks] = answer.expression
        elif box.kind in RANGED and box.kind != "eigenvalues":
            names = entry_names(box.asks, box.shape)
            for name, number, is_right in zip(names, answer.numbers, right, strict=True):
                if number is BLANK:
                    continue
                if not is_right:
                    self.written[name] = self.slips[name] = number.value
                    if box.decimals is not None and (number.places or 0) >= box.decimals - 1:
                        self.vague[name] = 10.0**-box.decimals
                elif number.places is not None or not box.exact:
                    self.written[name] = number.value


class Reworking:
    """One way of going on: from these figures, and breaking ties by this rule."""

    def __init__(self, working: Working, carried: Values, ties: Rule = "even") -> None:
        self.working, self._carried, self._ties = working, carried, ties
        self._by_hand: dict[int, list[Values]] = {}

    def value(self, box: Box) -> Value | None:
        return fitting(box, self._values)

    def by_hand(self, box: Box, places: int) -> list[Value]:
        """What each usual habit of keeping so many places puts in the box."""
        if places not in self._by_hand:
            self._by_hand[places] = list(map(self.working.values, self._hands(places)))
        found = (fitting(box, values) for values in self._by_hand[places])
        return [value for value in found if value is not None]

    def spread(
        self, asks: Sequence[str], vague: dict[str, float], places: int | None = None
    ) -> Spread:
        working = self.working
        places = places or working.carry
        return Spread(working.method, working.given, asks, places, self._carried, vague)

    def _hands(self, places: int) -> Iterator[Hand]:
        for arrangement in ("", *self.working.examiner.arrangements):
            hand = partial(Hand, arrangement=arrangement, carried=self._carried)
            for write in (rounding(places), rounding(places, "up")):
                yield hand(write, write)
                yield hand(write, write, piecemeal=True)
                yield hand(unrounded, write)
                yield hand(write, unrounded)

    @cached_property
    def _values(self) -> Values:
        return self.working.values(Hand(ties=self._ties, carried=self._carried))


def fitting(box: Box, values: Values) -> Value | None:
    """What a working puts in the box. None if it stopped early, and left it empty or short."""
    value = look_up(values, box.asks)
    if value is None or box.kind not in RANGED:
        return value
    fits = shape_of(value) == box.shape and len(entries(value)) == len(box.low)
    return value if fits else None
