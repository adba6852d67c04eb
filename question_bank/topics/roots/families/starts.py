"""Chooses where an iteration starts, so that few draws are rejected after costly work."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from random import Random
from typing import TypeVar

from question_bank.records.errors import MethodError, Unfair

Start = TypeVar("Start")
# An iterate nearer to the root than this could be had from a calculator's solver.
NOT_YET_THE_ROOT = 3e-4


def suitable_start(rng: Random, starts: Iterable[Start], suits: Callable[[Start], bool]) -> Start:
    """Any one of those that suit. One from which the method breaks down or is unfair does not."""
    shuffled = list(starts)
    rng.shuffle(shuffled)
    for start in shuffled:
        with suppress(MethodError, Unfair):
            if suits(start):
                return start
    raise Unfair("no start suits the equation")
