"""What a method gives when it is worked rightly, and with each known mistake."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from question_bank.authoring.hand import Examiner, Hand
from question_bank.authoring.method import AnyMethod, Givens
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.values import Value, look_up
from question_bank.records.errors import MethodError, Unfair

_NUMBERED = re.compile(r"([a-zA-Z_]+)(\d+)((?:\[\d+\])*)")


def mistaken_values(
    method: AnyMethod,
    given: Givens,
    asks: Sequence[str],
    mistake: Mistake,
    hand: Hand | None = None,
) -> list[Value | None]:
    """What the mistake gives for each name; None where its working breaks down first."""
    hand = hand or Hand(mistake=mistake)
    if mistake.shift:
        asks = [_shifted(name, mistake.shift) for name in asks]
        if "steps" in given:
            given = {**given, "steps": max(1, given["steps"] + mistake.shift)}
    with suppress(MethodError):
        method.run(hand, given)
    # One step before the first is a given, such as x0.
    known = {**given, **hand.values} if mistake.shift else hand.values
    return [look_up(known, name) for name in asks]


def _shifted(name: str, shift: int) -> str:
    numbered = _NUMBERED.fullmatch(name)
    return f"{numbered[1]}{int(numbered[2]) + shift}{numbered[3]}" if numbered else name


def outcomes(
    method: AnyMethod, given: Givens, asks: str, mistakes: Sequence[Mistake] = ()
) -> tuple[Any, list[tuple[Any, Mistake]]]:
    """A method's value, and what each mistake gives instead: the makings of a Choice."""
    read, examiner = method.read(given), Examiner()
    try:
        method.run(examiner, read)
    except MethodError as fault:
        raise Unfair("the method breaks down") from fault
    wrong = []
    for mistake in mistakes:
        if mistake.shift or mistake in examiner.possible:
            with suppress(MethodError):
                (value,) = mistaken_values(method, read, [asks], mistake)
                wrong += [] if value is None else [(value, mistake)]
    return look_up(examiner.values, asks), wrong
