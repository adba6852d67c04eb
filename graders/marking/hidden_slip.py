"""Finds one altered figure, given or in working that no box shows, behind several wrong entries.

Each figure in turn is altered by just enough to give one of the wrong entries, and the others must
then come out as typed. With many figures to choose from that can happen by luck, so the chance of
it is worked out too, and a weak explanation is refused.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from graders.marking.reworking import Values, Working
from graders.marking.suspects import Suspect, Suspects, slopes_between
from graders.marking.typed_figures import Typed
from question_bank.authoring.hand import LARGEST
from question_bank.authoring.values import look_up

MOST_LUCK = 0.25
_MOST_ROUNDS = 14
_FAR_OUT = 100  # times its allowance, beyond which a slope alone rules a figure out


def working_with_one_slip(working: Working, typed: Sequence[Typed]) -> Values | None:
    """One that gives all these entries as they were typed, if there is any."""
    suspects = Suspects(working, [entry.name for entry in typed])
    if not suspects.right:
        return None
    search = _Search(typed, suspects)
    examiner = working.examiner
    counts = (type(look_up(examiner.values, entry.name)) is int for entry in typed if entry.lost)
    # A small probe does not move a count, and k-figure arithmetic rounds it away.
    return search.by_trial() if examiner.cuts_figures or any(counts) else search.by_slopes()


class _Search:
    """The anchor is the wrong entry that a figure is altered to give."""

    def __init__(self, typed: Sequence[Typed], suspects: Suspects) -> None:
        self._typed, self._suspects = typed, suspects
        pairs = zip(typed, suspects.right, strict=True)
        self._misses = [entry.value - value for entry, value in pairs]
        self._lost = [n for n, entry in enumerate(typed) if entry.lost]
        self._farthest = max(self._lost, key=lambda n: abs(self._misses[n]) / typed[n].allowance)

    def by_trial(self) -> Values | None:
        allowances = [entry.allowance for entry in self._typed]
        trials = self._suspects.with_each_wrong_digit()
        return next((values for values in trials if self._gives(values, allowances)), None)

    def by_slopes(self) -> Values | None:
        # The farthest out tells a slip's size best, but the first depends on it most simply.
        routes = dict.fromkeys([(self._farthest,) * 2, (self._lost[0], self._farthest)])
        luck = 0.0
        for sort in (self._suspects.written, self._suspects.given):
            groups = self._shortlist(sort())
            more = sum(max(map(self._luck, group)) for group in groups)
            if luck + more > MOST_LUCK:
                continue
            luck += more
            for route in routes:
                for suspect in (suspect for group in groups for suspect in group):
                    if values := self._explanation(suspect, route):
                        return values
        return None

    def _shortlist(self, suspects: Iterable[Suspect]) -> list[list[Suspect]]:
        """Those that move all the wrong entries and no right one, in groups that do so alike."""
        groups = defaultdict(list)
        for suspect in suspects:
            slopes = suspect.slopes
            moves_all = abs(slopes[self._farthest]) > 1e-7 and all(slopes[n] for n in self._lost)
            if not moves_all or self._luck(suspect) > MOST_LUCK:
                continue
            change = self._misses[self._farthest] / slopes[self._farthest]
            moves = list(zip(self._typed, (slope * change for slope in slopes), strict=True))
            if all(e.lost or abs(move) <= _FAR_OUT * e.allowance for e, move in moves):
                groups[tuple(round(move / e.width) for e, move in moves if e.lost)].append(suspect)
        return list(groups.values())

    def _allowance(self, n: int, slopes: Sequence[float]) -> float:
        """An entry's own, and what the rounding of the one farthest out passes on to it."""
        ratio = abs(slopes[n] / slopes[self._farthest])
        return self._typed[n].allowance + ratio * self._typed[self._farthest].allowance

    def _luck(self, suspect: Suspect) -> float:
        """The chance that entries as far out as these, but at random, would fit this figure."""
        units_out = max(abs(self._misses[n]) / self._typed[n].unit for n in self._lost)
        windows = (
            self._allowance(n, suspect.slopes) / self._typed[n].unit
            for n in self._lost
            if n != self._farthest
        )
        luck = math.prod(min(1, max(0.5, window) / units_out) for window in windows)
        # A given cannot be altered by just any amount, so the farthest too must happen to fit.
        stride = suspect.grain * suspect.slopes[self._farthest]
        width = self._typed[self._farthest].width
        return luck * width / max(width, abs(stride))

    def _explanation(self, suspect: Suspect, anchors: Sequence[int]) -> Values | None:
        """The secant method finds the change that gives each anchor in turn."""
        altered, slopes, grain = suspect
        change, reached, rounds = 0.0, self._suspects.right, 0
        values: Values = {}
        for anchor in anchors:
            wanted = self._typed[anchor]
            while abs(short := wanted.value - reached[anchor]) > wanted.allowance / 10:
                if not slopes[anchor] or (rounds := rounds + 1) > _MOST_ROUNDS:
                    return None
                step = short / slopes[anchor]
                change += step
                values = altered(change) if abs(change) < LARGEST else {}
                if not (after := self._suspects.reached(values)):
                    return None
                slopes, reached = slopes_between(reached, after, step), after
        if not slopes[self._farthest]:
            return None
        allowances = [self._allowance(n, slopes) for n in range(len(slopes))]
        if grain and self._gives(values, allowances):
            values = altered(round(change / grain) * grain)
        return values if self._gives(values, allowances) else None

    def _gives(self, values: Values, allowances: Sequence[float]) -> bool:
        reached = self._suspects.reached(values)
        return bool(reached) and all(
            abs(entry.value - value) <= allowance
            for entry, value, allowance in zip(self._typed, reached, allowances, strict=True)
        )
