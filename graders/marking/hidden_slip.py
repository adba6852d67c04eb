"""Finds one altered figure, in working that no box shows, which explains several wrong entries.

Each figure in turn is altered by just enough to give one of the wrong entries, and the others must
then come out as typed. With many figures to choose from that can happen by luck, so the chance of
it is worked out too, and a weak explanation is refused.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from graders.marking.answers import Answer
from graders.marking.boxes import RANGED
from graders.marking.reworking import Working
from question_bank.authoring.hand import LARGEST, Hand, Rounding, unrounded
from question_bank.authoring.values import Value, entry_names, look_up
from question_bank.maths.arithmetic import Real, places_in
from question_bank.records.question import Box

MOST_LUCK = 0.25
_PROBE = 1e-6
_MOST_ROUNDS = 14
_FAR_OUT = 100  # times its allowance, beyond which a slope alone rules a figure out


class Slipping(Hand):
    """Lists every figure that is written down, exact ones too, and alters the one at `place`."""

    def __init__(self, place: int = -1, change: float = 0.0, write: Rounding = unrounded) -> None:
        self.figures: list[Real] = []
        self._place, self._change = place, change
        super().__init__(lambda figure: self._copied(write(figure)), write)

    def _onward(self, name: str, value: Value, exact: bool) -> Value:
        value = super()._onward(name, value, exact)
        return self._copied(value) if type(value) is float or type(value) is Fraction else value

    def _copied(self, figure: Real) -> Real:
        self.figures.append(figure)
        if len(self.figures) - 1 != self._place:
            return figure
        exactly = Fraction(round(self._change * 1e12), 10**12)
        return figure + (self._change if type(figure) is float else exactly)


class Typed(NamedTuple):
    """One entry of an answer."""

    name: str
    value: float
    allowance: float  # for honest rounding
    unit: float  # of its last place
    lost: bool


def typed_entries(
    box: Box, answer: Answer, right: Sequence[bool], lost: Sequence[bool]
) -> Iterator[Typed]:
    """Those that the key accepts, and those that nothing else accounts for."""
    if box.kind not in RANGED or box.kind == "eigenvalues":
        return
    for n, name in enumerate(entry_names(box.asks, box.shape)):
        value, is_lost = answer.numbers[n].value, not right[n] and lost[n]
        if (right[n] or is_lost) and not math.isnan(value):
            if box.decimals is None:
                unit = 10.0 ** -(places_in(value, 6) or 0)
                allowance = 1e-9 * max(1, abs(value))
            else:
                unit = 10.0**-box.decimals
                allowance = (box.high[n] - box.low[n] + unit) / 2
            yield Typed(name, value, allowance, unit, is_lost)


def one_slip_explains(working: Working, typed: Sequence[Typed]) -> bool:
    steady = Slipping()
    right = _reached(working, typed, steady)
    return right is not None and _Search(working, typed, steady.figures, right).succeeds()


def _reached(working: Working, typed: Sequence[Typed], hand: Hand) -> list[float] | None:
    values = working.values(hand)
    found = [look_up(values, entry.name) for entry in typed]
    return None if None in found else [float(value or 0) for value in found]


class _Suspect(NamedTuple):
    place: int  # of the figure
    slopes: list[float]  # of each entry against it


class _Search:
    """The anchor is the wrong entry that a figure is altered to give."""

    def __init__(
        self, working: Working, typed: Sequence[Typed], figures: list[Real], right: list[float]
    ) -> None:
        self._typed, self._figures, self._right = typed, figures, right
        self._reached = partial(_reached, working, typed)
        self._misses = [entry.value - value for entry, value in zip(typed, right, strict=True)]
        self._lost = [n for n, entry in enumerate(typed) if entry.lost]
        self._farthest = max(self._lost, key=lambda n: abs(self._misses[n]) / typed[n].allowance)

    def succeeds(self) -> bool:
        suspects = self._suspects()
        if sum(map(self._luck, suspects)) > MOST_LUCK:
            return False
        # The farthest out tells a slip's size best, but the first depends on it most simply.
        routes = dict.fromkeys([(self._farthest,) * 2, (self._lost[0], self._farthest)])
        return any(self._explains(suspect, route) for route in routes for suspect in suspects)

    def _suspects(self) -> list[_Suspect]:
        """One figure for each way of moving all the wrong entries and none of the right ones."""
        suspects: dict[tuple[str, ...], _Suspect] = {}
        for place, figure in enumerate(self._figures):
            probe = _PROBE * max(1, abs(float(figure)))
            if (reached := self._reached(Slipping(place, probe))) is None:
                continue
            slopes = _slopes(self._right, reached, probe)
            slope = slopes[self._farthest]
            moves_all = abs(slope) > 1e-7 and all(slopes[n] for n in self._lost)
            if moves_all and not self._spoils_a_right_entry(slopes):
                way = tuple(f"{each / slope + 0:.4g}" for each in slopes)
                suspects.setdefault(way, _Suspect(place, slopes))
        return list(suspects.values())

    def _spoils_a_right_entry(self, slopes: Sequence[float]) -> bool:
        change = self._misses[self._farthest] / slopes[self._farthest]
        return any(
            not entry.lost and abs(slope * change) > _FAR_OUT * entry.allowance
            for entry, slope in zip(self._typed, slopes, strict=True)
        )

    def _allowance(self, n: int, slopes: Sequence[float]) -> float:
        """An entry's own, and what the rounding of the one farthest out passes on to it."""
        ratio = abs(slopes[n] / slopes[self._farthest])
        return self._typed[n].allowance + ratio * self._typed[self._farthest].allowance

    def _luck(self, suspect: _Suspect) -> float:
        """The chance that entries as far out as these, but at random, would fit this figure."""
        units_out = max(abs(self._misses[n]) / self._typed[n].unit for n in self._lost)
        windows = (
            self._allowance(n, suspect.slopes) / self._typed[n].unit
            for n in self._lost
            if n != self._farthest
        )
        return math.prod(min(1, max(0.5, window) / units_out) for window in windows)

    def _explains(self, suspect: _Suspect, anchors: Sequence[int]) -> bool:
        """The secant method finds the change that gives each anchor in turn."""
        place, slopes = suspect
        change, reached, rounds = 0.0, self._right, 0
        for anchor in anchors:
            wanted = self._typed[anchor]
            while abs(short := wanted.value - reached[anchor]) > wanted.allowance / 10:
                if not slopes[anchor] or (rounds := rounds + 1) > _MOST_ROUNDS:
                    return False
                step = short / slopes[anchor]
                change += step
                after = self._reached(Slipping(place, change)) if abs(change) < LARGEST else None
                if after is None:
                    return False
                slopes, reached = _slopes(reached, after, step), after
        return bool(slopes[self._farthest]) and all(
            abs(entry.value - reached[n]) <= self._allowance(n, slopes)
            for n, entry in enumerate(self._typed)
        )


def _slopes(before: Sequence[float], after: Sequence[float], step: float) -> list[float]:
    return [(new - old) / step for old, new in zip(before, after, strict=True)]
