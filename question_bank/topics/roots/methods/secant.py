"""The secant method, and the chord that it shares with false position."""

from typing import NamedTuple

from question_bank.authoring.givens import Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page, curve
from question_bank.maths.function import Function
from question_bank.records.content import Label, Trace
from question_bank.records.errors import MethodError
from question_bank.topics.roots.methods.convergence import check_closing_in, check_not_running_away

KEPT_BRACKET = Mistake(
    "false position for secant",
    "You kept two points with a sign change, which is false position. The secant method always "
    "uses the two latest points.",
)


class Chord(NamedTuple):
    a: float
    fa: float
    b: float
    fb: float
    x: float  # where it meets the axis


def crossing(hand: Hand, a: float, fa: float, b: float, fb: float) -> float:
    """Where the chord through (a, fa) and (b, fb) meets the axis."""
    if fa == fb:
        if abs(a - b) <= 1e-4 * max(1, abs(b)) and abs(fb) < 1e-3:
            return b  # both points are the root, as nearly as these figures can tell
        raise MethodError(
            f"The function has the same value at {a:.6g} and {b:.6g}, so the chord never meets "
            "the axis. Start from other points."
        )
    if hand.prefers("as one fraction"):
        return (hand.write(a * fb) - hand.write(b * fa)) / (fb - fa)
    return b - hand.write(fb * (b - a) / (fb - fa))


def substituted(page: Page, chord: Chord) -> str:
    """The chord's formula with its figures put in, and the result."""
    a, fa, b, fb, x = chord
    if fa == fb:
        return page.cell(x)
    run, rise = f"{page.show(b)} - {page.factor(a)}", f"{page.show(fb)} - {page.factor(fa)}"
    return f"{page.show(b)} - \\frac{{{page.factor(fb)}({run})}}{{{rise}}} = {page.cell(x)}"


def draw_chords(page: Page, chords: list[Chord], f: Function, first: int) -> None:
    """`first` is the number of the first new point."""
    traces = [curve(f, [end for chord in chords for end in (chord.a, chord.b, chord.x)])]
    for a, fa, b, fb, x in chords:
        traces.append(Trace("guide", tuple(sorted([(a, fa), (b, fb), (x, 0.0)]))))
    traces.append(Trace("dots", tuple((chord.x, 0) for chord in chords)))
    labels = (Label((chord.x, 0), f"x_{n}") for n, chord in enumerate(chords[:2], first))
    page.figure("Each chord meets the axis at the next approximation.", traces, labels)


@method("secant", "The secant method")
def secant(hand: Hand, f: Function, x0: float, x1: float, steps: Steps) -> list[Chord]:
    """Follow the chord through the two latest points to the axis."""
    a, fa, b = x0, hand.keep("f0", hand.evaluate(f, x0), exact=True), x1
    chords: list[Chord] = []
    for n in range(2, steps + 2):
        fb = hand.keep(f"f{n - 1}", hand.evaluate(f, b), exact=True)
        if chords and hand.makes(KEPT_BRACKET) and fa * fb > 0:
            a, fa = chords[-1].a, chords[-1].fa
        x = hand.keep(f"x{n}", crossing(hand, a, fa, b, fb))
        check_not_running_away(x, f"x{n}")
        chords.append(Chord(a, fa, b, fb, x))
        a, fa, b = b, fb, x
    check_closing_in(hand, [x1, *(chord.x for chord in chords)])
    return chords


@secant.explained
def explain_secant(page: Page, chords: list[Chord], f: Function) -> None:
    page.say(f"Here $f(x) = {f.math}$. Each step uses the two latest points:")
    page.math("x_{n+1} = x_n - \\frac{f(x_n)(x_n - x_{n-1})}{f(x_n) - f(x_{n-1})}.")
    page.table(
        ["n", "x_{n-1}", "f(x_{n-1})", "x_n", "f(x_n)", "x_{n+1}"],
        ([str(n), *map(page.cell, chord)] for n, chord in enumerate(chords, 1)),
    )
    page.math(*(f"x_{{{n}}} &= {substituted(page, c)}" for n, c in enumerate(chords[:4], 2)))
    if page.figures:
        draw_chords(page, chords[:3], f, 2)
    page.conclude(f"So $x_{{{len(chords) + 1}}} = {page.answer(chords[-1].x)}$.")


secant.asked("root", "f=cos(x)=xe^x x0=0 x1=1", also="chord")
