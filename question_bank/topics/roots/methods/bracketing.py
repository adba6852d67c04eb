"""Bisection, the number of halvings that it needs, and false position."""

import math
from fractions import Fraction
from typing import NamedTuple

from question_bank.authoring.givens import Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page, curve
from question_bank.maths.formulas import factor
from question_bank.maths.function import Function
from question_bank.maths.magnitudes import readable
from question_bank.maths.numbers import fixed
from question_bank.records.content import Label, Trace
from question_bank.records.errors import MethodError
from question_bank.topics.roots.methods.secant import Chord, crossing, draw_chords, substituted
from question_bank.topics.roots.methods.sign_change import Bracket, Cut, narrow

ROUNDED_DOWN = Mistake(
    "halvings rounded down",
    "After this many halvings the interval is still too long. Take the next whole number.",
)
UNIT_LENGTH = Mistake(
    "the interval's length left out",
    "This is the count for an interval of length 1. After n halvings the length is (b − a)/2ⁿ.",
)
MOST_HALVINGS = 200


@method("bisection", "The bisection method")
def bisection(hand: Hand, f: Function, a: float, b: float, steps: Steps) -> list[Cut]:
    """Cut the interval at its midpoint."""
    return narrow(hand, f, a, b, steps, lambda _, ends: (ends.a + ends.b) / 2, chords=False)


@bisection.explained
def explain_bisection(page: Page, cuts: list[Cut], f: Function) -> None:
    _introduce(page, cuts[0].bracket, f)
    page.say("Take the midpoint $x_n = (a + b)/2$, and keep the half on which $f$ changes sign.")
    cuts = _tabulate(page, cuts)
    if page.figures:
        start, first = cuts[0].bracket, cuts[:3]
        page.figure(
            "The sign of $f$ at each midpoint shows which half to keep.",
            [
                curve(f, (start.a, start.b), 0.05),
                *(Trace("guide", ((cut.x, 0), (cut.x, cut.fx))) for cut in first),
                Trace("dots", tuple((cut.x, 0) for cut in first)),
            ],
            (Label((cut.x, 0), f"x_{n}") for n, cut in enumerate(first, 1)),
        )
    _conclude(page, cuts)


@method("false-position", "The method of false position")
def false_position(hand: Hand, f: Function, a: float, b: float, steps: Steps) -> list[Cut]:
    """Cut the interval where its chord meets the axis."""
    return narrow(hand, f, a, b, steps, lambda by, ends: crossing(by, *ends), chords=True)


@false_position.explained
def explain_false_position(page: Page, cuts: list[Cut], f: Function) -> None:
    _introduce(page, cuts[0].bracket, f)
    page.say("The chord over $[a, b]$ meets the axis at")
    page.math("x_n = b - \\frac{f(b)(b - a)}{f(b) - f(a)} = \\frac{a f(b) - b f(a)}{f(b) - f(a)}.")
    page.say("This point replaces the end at which $f$ has the same sign.")
    cuts = _tabulate(page, cuts)
    chords = [Chord(*cut.bracket, cut.x) for cut in cuts[:4]]
    page.math(*(f"x_{n} &= {substituted(page, chord)}" for n, chord in enumerate(chords, 1)))
    if page.figures:
        draw_chords(page, chords[:3], f, 1)
    _conclude(page, cuts)


def _introduce(page: Page, start: Bracket, f: Function) -> None:
    a, fa, b, fb = map(page.show, start)
    page.say(f"Here $f(x) = {f.math}$. The signs of $f({a}) = {fa}$ and $f({b}) = {fb}$ differ.")


def _tabulate(page: Page, cuts: list[Cut]) -> list[Cut]:
    """Returns the steps shown, which stop at a point where f is zero."""
    cuts = cuts[: next((n for n, cut in enumerate(cuts, 1) if not cut.fx), None)]
    page.table(
        ["n", "a", "f(a)", "b", "f(b)", "x_n", "f(x_n)"],
        ([str(n), *map(page.cell, (*ends, x, fx))] for n, (ends, x, fx) in enumerate(cuts, 1)),
    )
    return cuts


def _conclude(page: Page, cuts: list[Cut]) -> None:
    start, (bracket, x, fx) = cuts[0].bracket, cuts[-1]
    left = bracket.parts(x, fx)[0]
    if not fx:
        page.say("To the places kept, $f$ is zero at this point, so no more steps are needed.")
    elif abs(left.fa) > abs(start.fa) and abs(left.fb) > abs(start.fb) and len(cuts) > 4:
        page.say("The values of $f$ have grown, so it may change sign at a pole and not a root.")
    page.conclude(f"So $x_{{{len(cuts)}}} = {page.answer(x)}$.")


class Halvings(NamedTuple):
    bound: float  # the count, before it is made whole
    n: int


@method("halvings", "The halvings that bisection needs", exact=True)
def halvings(hand: Hand, a: Fraction, b: Fraction, tolerance: Fraction) -> Halvings:
    """The fewest halvings that leave an interval no longer than the tolerance."""
    if not 0 < tolerance < b - a:
        raise MethodError("The tolerance must be more than 0 and less than b − a.")
    ratio = (1 if b - a != 1 and hand.makes(UNIT_LENGTH) else b - a) / tolerance
    ratio = hand.keep("ratio", ratio, exact=True)
    n = (math.ceil(ratio) - 1).bit_length()
    if n > MOST_HALVINGS:
        raise MethodError(f"That takes more than {MOST_HALVINGS} halvings. Ask for less accuracy.")
    bound = math.log2(ratio)
    hand.fair(abs(bound - round(bound)) > 0.06, "the count hangs on a near tie")
    return Halvings(bound, hand.keep("n", n - 1 if hand.makes(ROUNDED_DOWN) else n))


@halvings.explained
def explain_halvings(
    page: Page, count: Halvings, a: Fraction, b: Fraction, tolerance: Fraction
) -> None:
    length, ratio = readable(b - a), readable((b - a) / tolerance)
    page.say(
        f"The interval has length ${readable(b)} - {factor(readable(a))} = {length}$, and each "
        "halving divides that by $2$. So we need"
    )
    page.math(
        f"\\frac{{{length}}}{{2^n}} \\le {readable(tolerance)}, \\qquad 2^n \\ge {ratio}, \\qquad "
        f"n \\ge \\frac{{\\ln({ratio})}}{{\\ln 2}} \\approx {fixed(count.bound, 2)}."
    )
    page.conclude(f"The least whole number that will do is $n = {count.n}$.")


bisection.asked("root", "f=x^3-4x-9=0", also="bolzano interval-halving", result="x#")
false_position.asked("root", "f=xe^x=2 a=0 b=1", also="regula-falsi regula-false", result="x#")
halvings.asked("plain", "a=1 b=2 tolerance=0.001", labels={"ratio": "Length over tolerance"})
