"""Narrows an interval on which a function changes sign: the heart of both bracketing methods."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.maths.formulas import ORDINALS
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError

# One for each step, so that the mistake is named in whichever box it first shows.
WRONG_HALF = tuple(
    Mistake(
        "the wrong half kept",
        f"After the {ordinal} approximation you kept the part where f has the same sign at both "
        "ends. Keep the part where its signs differ.",
    )
    for ordinal in ORDINALS[:3]
)
LATEST_TWO = Mistake(
    "secant for false position",
    "You drew the chord through the two latest points, which is the secant method. False position "
    "keeps two points where the signs of f differ.",
)
SAME_POINT = 2e-3  # an answer this near to what an interval gives is taken to come from it
CLEAR_SIGN = 2e-3


class Bracket(NamedTuple):
    a: float
    fa: float
    b: float
    fb: float

    @property
    def changes_sign(self) -> bool:
        return (self.fa < 0) != (self.fb < 0)

    def parts(self, x: float, fx: float) -> tuple["Bracket", "Bracket"]:
        """Cut at x. The part to keep, by the signs of f(a) and f(x), comes first."""
        lower, upper = Bracket(self.a, self.fa, x, fx), Bracket(x, fx, self.b, self.fb)
        return (lower, upper) if (self.fa < 0) != (fx < 0) else (upper, lower)


class Cut(NamedTuple):
    bracket: Bracket
    x: float
    fx: float


NewPoint = Callable[[Hand, Bracket], float]


def narrow(
    hand: Hand, f: Function, a: float, b: float, steps: int, point: NewPoint, *, chords: bool
) -> list[Cut]:
    """Cut the interval at a new point and keep the part with the sign change, again and again."""
    sound = _first_bracket(hand, f, a, b)  # the latest interval that does hold the root
    rising, latest = f(b) > 0, (sound.b, sound.fb)
    ways, dropped, cuts = [sound], None, []
    for n in range(1, steps + 1):
        theirs = hand.answered(f"x{n}")
        bracket = ways[0] if theirs is None else min(ways, key=lambda w: _miss(point, w, theirs))
        x = hand.keep(f"x{n}", point(hand, bracket))
        if theirs is not None:
            bracket = _really_used(f, point, theirs, bracket, dropped)
        fx = hand.keep(f"f{n}", hand.evaluate(f, x), exact=True)
        hand.fair(n == steps or abs(fx) > CLEAR_SIGN, "a sign test hangs on a near tie")
        cuts.append(Cut(bracket, x, fx))

        kept, dropped = bracket.parts(x, fx)
        if not fx:
            ways = [Bracket(x, fx, x, fx)]
        elif bracket.changes_sign:
            ways, sound = [kept], kept
        else:
            # After a wrong half there are three honest ways on: towards the root by the sign of
            # f(x), by comparing f(x) with f(a), or back to the last point of the other sign.
            towards = kept if (kept.a == bracket.a) == ((fx > 0) == rising) else dropped
            sound = sound.parts(x, fx)[0]
            ways = [towards, kept, sound]

        secant, latest = Bracket(*latest, x, fx), (x, fx)
        is_secant = chords and sorted((secant.a, x)) == sorted((dropped.a, dropped.b))
        if chords and hand.makes(LATEST_TWO):
            ways = [secant]
        elif n < steps and n <= len(WRONG_HALF) and not is_secant and hand.makes(WRONG_HALF[n - 1]):
            ways = [dropped]
    return cuts


def _first_bracket(hand: Hand, f: Function, a: float, b: float) -> Bracket:
    if not a < b:
        raise MethodError(f"a must be less than b, but a = {a:.6g} and b = {b:.6g}.")
    true = Bracket(a, f(a), b, f(b))
    fa, fb = hand.evaluate(f, a), hand.evaluate(f, b)
    if not (fa and fb):
        raise MethodError(f"{b if fa else a:.6g} is already a root of {f.text}.")
    if not true.changes_sign:
        raise MethodError(
            f"There is no sign change: {f.text} is {true.fa:.6g} at {a:.6g} and {true.fb:.6g} at "
            f"{b:.6g}. Choose a and b where its signs differ."
        )
    return Bracket(a, hand.keep("fa", fa, exact=True), b, hand.keep("fb", fb, exact=True))


def _really_used(
    f: Function, point: NewPoint, theirs: float, right: Bracket, dropped: Bracket | None
) -> Bracket:
    """The interval behind a student's point. It may be the wrong half, or the wrong start."""
    with suppress(MethodError):
        stray = dropped or _interval_along(f, right, theirs)
        if _miss(point, stray, theirs) < min(SAME_POINT, _miss(point, right, theirs)):
            return stray
    return right


def _interval_along(f: Function, start: Bracket, x: float) -> Bracket:
    """The interval that holds x, among those laid end to end with the first."""
    length = start.b - start.a
    a = x - (x - start.a) % length
    return Bracket(a, f(a), a + length, f(a + length))


def _miss(point: NewPoint, bracket: Bracket, x: float) -> float:
    with suppress(MethodError):
        return abs(point(Hand(), bracket) - x)
    return math.inf
