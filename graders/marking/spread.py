"""How far honest hand work can stray from the key.

Students round different figures to different places, in more mixtures than could be tried. So
each figure that could be written down is nudged in turn by the most that rounding could change
it, and the effects on an answer are added. That covers every mixture, for every arrangement of
the formula. Workers who chop, and who break ties upwards, are run as well.

One pass carries all the nudges where it can. Otherwise the method is worked again for each.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import count
from typing import Any

from question_bank.authoring.hand import Examiner, Hand, rounding
from question_bank.authoring.method import AnyMethod, Givens
from question_bank.authoring.values import Value, entries, look_up
from question_bank.maths.arithmetic import NOISE, Real, to_places
from question_bank.maths.nudged import reach_of, values_of, with_nudge
from question_bank.records.errors import MethodError

Span = tuple[float, float]
Spans = list[Span]  # one for each entry of a box


class _Nudger(Hand):
    """Lists every figure that could be written down, and goes on with what `move` makes of it."""

    def __init__(
        self,
        arrangement: str,
        carried: Mapping[str, Value] | None,
        vague: Mapping[str, float],
        move: Callable[[int, Real], Any] | None = None,
    ) -> None:
        figures: list[Real] = []

        def note(value: Real) -> Any:
            figures.append(value)
            return move(len(figures) - 1, value) if move else value

        super().__init__(note, note, piecemeal=True, arrangement=arrangement, carried=carried)
        self.figures = figures
        self.doubts: dict[int, float] = {}
        self._vague = vague

    def _adopt(self, name: str, theirs: Value, ours: Value) -> Value:
        value = super()._adopt(name, theirs, ours)
        if name not in self._vague:
            return value
        self.doubts[len(self.figures)] = self._vague[name]
        return self._figures(value)


class _Steady:
    """The working in which nothing is nudged."""

    def __init__(self, hand: _Nudger, answers: list[float], places: int) -> None:
        self.figures, self.answers = list(map(float, hand.figures)), answers
        self._doubts, self._places, self._unit = hand.doubts, places, 10.0**-places

    def nudge(self, place: int, moved: float) -> float:
        """A figure that ends within the places carried, and that nothing has moved, is safe."""
        nudge = self._unit / 2
        if moved < nudge:
            figure = self.figures[place]
            nudge = min(nudge, abs(figure - to_places(figure, self._places)) + moved)
        nudge = self._doubts.get(place, nudge)
        return nudge if nudge > self._unit * NOISE else 0.0

    def is_followed_by(self, numbers: Sequence[Real]) -> bool:
        """Whether these figures and answers are its own, but for the noise of floats."""
        pairs = zip(numbers, self.figures + self.answers, strict=True)
        noise = self._unit * NOISE
        return all(abs(values_of(theirs)[0] - ours) < noise for theirs, ours in pairs)


class Spread:
    """The spans of some answers, for workers who carry `places` decimals or more.

    `carried` holds a student's own answers to go on from. Those in `vague` may have been rounded
    for the answer sheet by up to so much. Raises MethodError if any honest worker gets stuck.
    """

    def __init__(
        self,
        method: AnyMethod,
        given: Givens,
        asks: Sequence[str],
        places: int | None,
        carried: Mapping[str, Value] | None = None,
        vague: Mapping[str, float] | None = None,
    ) -> None:
        self._method, self._given, self._asks = method, given, asks
        self._places, self._carried, self._vague = places, carried, vague or {}
        self._sizes: list[int] = []

    def spans(self, examiner: Examiner) -> list[Spans]:
        """`examiner` has worked the same givens, and so knows the ways in which hands differ."""
        ways = ("", *examiner.arrangements)
        return self._covering([span for way in ways for span in self._ways(way, examiner)])

    def by_arrangement(self, examiner: Examiner) -> Iterator[list[Spans]]:
        """After a slip, two arrangements may end far apart, and what lies between is wrong."""
        for way in ("", *examiner.arrangements):
            yield self._covering(list(self._ways(way, examiner)))

    def _covering(self, found: list[Spans]) -> list[Spans]:
        ends = ((min(s[0] for s in e), max(s[1] for s in e)) for e in zip(*found, strict=True))
        return [[next(ends) for _ in range(size)] for size in self._sizes]

    def first_looks(self) -> Iterator[Spans]:
        """Ever wider parts of the spans, from the vague answers alone, the latest first."""
        steady = _Nudger("", self._carried, self._vague)
        answers = self._answers(steady)
        reach = [0.0] * len(answers)
        for place, nudge in reversed(steady.doubts.items()):
            hand = self._moving("", place, nudge)
            before, reach = reach, _widened(reach, answers, self._answers(hand))
            if reach != before:
                yield _about(answers, reach)

    def _ways(self, arrangement: str, examiner: Examiner) -> Iterator[Spans]:
        rounded = self._rounded(arrangement)
        yield rounded
        hands = []
        if examiner.cuts_figures:
            hands.append(Hand(ties="up", arrangement=arrangement, carried=self._carried))
        if not arrangement and any(low != high for low, high in rounded):
            chop = rounding(self._places, "chop")
            hands.append(Hand(results=chop, carried=self._carried))
            hands.append(Hand(chop, chop, carried=self._carried))
        for hand in hands:
            yield [(answer, answer) for answer in self._answers(hand)]

    def _rounded(self, arrangement: str) -> Spans:
        hand = _Nudger(arrangement, self._carried, self._vague)
        answers = self._answers(hand)
        reach = [0.0] * len(answers)
        if self._places is not None and answers:
            steady = _Steady(hand, answers, self._places)
            if any(steady.nudge(place, 0.0) for place in range(len(steady.figures))):
                reach = self._at_once(arrangement, steady) or self._one_by_one(arrangement, steady)
        return _about(answers, reach)

    def _at_once(self, arrangement: str, steady: _Steady) -> list[float] | None:
        """None if the method branches on a nudged figure, or does more than arithmetic with it."""
        workings = count(1)

        def move(place: int, figure: Real) -> Any:
            nudge = steady.nudge(place, reach_of(figure))
            return with_nudge(figure, next(workings), nudge) if nudge else figure

        hand = _Nudger(arrangement, self._carried, self._vague, move)
        with suppress(Exception):  # a true fault comes up again when they are worked one by one
            answers = self._entries(hand)
            if steady.is_followed_by(hand.figures + answers):
                return list(map(reach_of, answers))
        return None

    def _one_by_one(self, arrangement: str, steady: _Steady) -> list[float]:
        figures = steady.figures
        reach, moved = [0.0] * len(steady.answers), [0.0] * len(figures)
        for place in range(len(figures)):
            if nudge := steady.nudge(place, moved[place]):
                hand = self._moving(arrangement, place, nudge)
                reach = _widened(reach, steady.answers, self._answers(hand))
                moved = _widened(moved, figures, hand.figures + figures[len(hand.figures) :])
        return reach

    def _moving(self, arrangement: str, target: int, nudge: float) -> _Nudger:
        def move(place: int, value: Real) -> Real:
            if place != target:
                return value
            return value + (nudge if type(value) is float else Fraction(int(nudge * 1e15), 10**15))

        return _Nudger(arrangement, self._carried, self._vague, move)

    def _answers(self, hand: Hand) -> list[float]:
        return list(map(float, self._entries(hand)))

    def _entries(self, hand: Hand) -> list[Real]:
        self._method.run(hand, self._given)
        boxes = [entries(look_up(hand.values, asks)) for asks in self._asks]
        sizes = list(map(len, boxes))
        if self._sizes and sizes != self._sizes:
            raise MethodError("Rounding changes the number of steps.")
        self._sizes = sizes
        return [entry for box in boxes for entry in box]


def _about(answers: list[float], reach: list[float]) -> Spans:
    return [(answer - far, answer + far) for answer, far in zip(answers, reach, strict=True)]


def _widened(totals: list[float], before: Sequence[float], after: Sequence[Real]) -> list[float]:
    return [total + abs(new - old) for total, old, new in zip(totals, before, after, strict=False)]
