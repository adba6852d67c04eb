"""The figures of a question that might have been miscopied, and what each does to the answers."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import count
from typing import NamedTuple

from graders.marking.reworking import Values, Working
from graders.marking.slipping import Copier, Slipping, copied_givens
from question_bank.authoring.hand import Hand
from question_bank.authoring.values import look_up
from question_bank.maths.arithmetic import Real, places_in
from question_bank.maths.nudged import Nudged, values_of, with_nudge
from question_bank.maths.numbers import decimal


class Suspect(NamedTuple):
    altered: Callable[[float], Values]  # the working, with the figure out by so much
    slopes: list[float]  # of each entry against it
    grain: float = 0.0  # a given can be out only by a whole number of these


class Suspects:
    """`names` are the entries to watch. `right` is empty if the method does not give them all."""

    def __init__(self, working: Working, names: Sequence[str]) -> None:
        self._working, self._names, self._steady = working, names, Copier()
        self.right = self.reached(working.values(Slipping(self._steady)))

    def reached(self, values: Values) -> list[float]:
        found = [look_up(values, name) for name in self._names]
        return [] if None in found else [float(value or 0) for value in found]

    def written(self) -> Iterator[Suspect]:
        probed = self._probed_at_once()
        for place, figure in enumerate(self._steady.figures):
            altered, probe = partial(self._with_slip, place), _probe(figure)
            if reached := probed[place] if probed else self.reached(altered(probe)):
                yield Suspect(altered, slopes_between(self.right, reached, probe))

    def given(self) -> Iterator[Suspect]:
        figures = self._given_figures()
        places = (places_in(float(figure), 6) for figure in figures)
        grain = 10.0 ** -max((6 if each is None else each for each in places), default=0)
        for place, figure in enumerate(figures):
            altered, probe = partial(self._with_miscopy, place), _probe(figure)
            if reached := self.reached(altered(probe)):
                yield Suspect(altered, slopes_between(self.right, reached, probe), grain)

    def with_each_wrong_digit(self) -> Iterator[Values]:
        """The working after each change of one digit in the givens, or of one sign."""
        for place, figure in enumerate(map(float, self._given_figures())):
            text = decimal(figure)
            digits = (n for n, character in enumerate(text) if character.isdigit())
            copies = {float(f"{text[:n]}{d}{text[n + 1 :]}") for n in digits for d in range(10)}
            for copy in sorted({*copies, -figure} - {figure}):
                yield self._with_miscopy(place, copy - figure)

    def _given_figures(self) -> list[Real]:
        copied_givens(self._working.given, copier := Copier())
        return copier.figures

    def _probed_at_once(self) -> list[list[float]]:
        """Empty if the method branches on a probed figure, or does more than arithmetic with it."""
        workings, figures = count(1), self._steady.figures

        def probed(figure: Real) -> Nudged:
            working = next(workings)
            return with_nudge(figure, working, _probe(figures[working - 1]))

        with suppress(Exception):  # a true fault comes up again when they are probed one by one
            self._working.method.run(hand := Slipping(probed), self._working.given)
            columns = [values_of(look_up(hand.values, name)) for name in self._names]
            steady = [column[0] for column in columns]
            if steady == self.right and next(workings) == len(figures) + 1:
                return [
                    [column[working if working < len(column) else 0] for column in columns]
                    for working in range(1, len(figures) + 1)
                ]
        return []

    def _with_slip(self, place: int, change: float) -> Values:
        return self._working.values(Slipping(Copier(place, change)))

    def _with_miscopy(self, place: int, change: float) -> Values:
        given = copied_givens(self._working.given, Copier(place, change))
        return self._working.values(Hand(), given)


def slopes_between(before: Sequence[float], after: Sequence[float], step: float) -> list[float]:
    return [(new - old) / step for old, new in zip(before, after, strict=True)]


def _probe(figure: Real) -> float:
    return 1e-6 * max(1, abs(float(figure)))
