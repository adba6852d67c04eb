"""The figures in a student's answers that one hidden slip would have to account for."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from graders.marking.answers import Answer
from graders.marking.boxes import RANGED
from question_bank.authoring.values import entry_names
from question_bank.maths.arithmetic import places_in
from question_bank.maths.expression import Expression
from question_bank.maths.grammar.parse import parse_expression
from question_bank.maths.polynomial import Polynomial
from question_bank.records.question import Box

_MULTIPLIED_UP = 200  # units of the last place: what expanding may make of rounded differences


class Typed(NamedTuple):
    """One entry or coefficient of an answer."""

    name: str
    value: float
    allowance: float  # for honest rounding
    unit: float  # of its last place
    lost: bool

    @property
    def width(self) -> float:
        """Of the values that would pass for it."""
        return max(self.unit, 2 * self.allowance)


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
                yield _exactly(name, value, is_lost)
            else:
                unit = 10.0**-box.decimals
                # The key's value may end early, where theirs is chopped.
                span = max(box.high[n] - box.low[n], unit * is_lost)
                yield Typed(name, value, (span + unit) / 2, unit, is_lost)


def typed_coefficients(box: Box, typed: Expression, targets: Sequence[Box]) -> list[Typed]:
    """Likewise, from the highest power down. `targets` follow from their earlier answers."""
    theirs = Polynomial.from_expression(typed)
    ours, *followed = (
        Polynomial.from_expression(parse_expression(each.answer)) for each in (box, *targets)
    )
    found = []
    rounded = box.decimals and any((places_in(c) or 0) >= box.decimals for c in theirs.coefficients)
    slack = 0 if box.decimals is None else Fraction(1, 10**box.decimals)
    for n in range(max(ours.degree, theirs.degree), -1, -1):
        name, value = f"{box.asks}[{n}]", float(theirs[n])
        right = abs(theirs[n] - ours[n]) <= slack
        if right or all(abs(theirs[n] - other[n]) > slack for other in followed):
            if rounded:
                found.append(
                    Typed(name, value, _MULTIPLIED_UP * float(slack), float(slack), not right)
                )
            else:
                found.append(_exactly(name, float(ours[n]) if right else value, not right))
    return found


def _exactly(name: str, value: float, lost: bool) -> Typed:
    return Typed(name, value, 1e-9 * max(1, abs(value)), 10.0 ** -(places_in(value, 6) or 0), lost)
