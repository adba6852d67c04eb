"""What the iterations for a root have in common."""

import math
from collections.abc import Sequence
from itertools import pairwise

from question_bank.authoring.hand import Hand
from question_bank.records.errors import MethodError

RUNAWAY = 1e12


def check_not_running_away(x: float, name: str) -> None:
    if abs(x) > RUNAWAY:
        raise MethodError(
            f"The iteration diverges: {name} is {x:.3g}. Start nearer to the root you want."
        )


def check_closing_in(hand: Hand, iterates: Sequence[float]) -> None:
    """A fair draw takes ever shorter steps, and does not land on the root by luck."""
    last = math.inf
    for before, after in pairwise(iterates):
        step = abs(after - before)
        if not 1e-12 < step < last:
            hand.fair(step < last, "the iterates do not close in")
            hand.fair(step > 1e-12, "it ends early by luck")
        last = step
