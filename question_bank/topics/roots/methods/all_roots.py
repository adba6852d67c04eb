"""Every real root of an equation, each by Newton's method from the middle of its own interval."""

from typing import NamedTuple

from question_bank.authoring.givens import Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.page import Page, curve
from question_bank.maths.formulas import listed
from question_bank.maths.function import Function
from question_bank.records.content import Trace
from question_bank.records.errors import MethodError
from question_bank.topics.roots.methods.newton import (
    Tangent,
    follow_tangent,
    show_newtons_step,
    show_tangents,
)


class Search(NamedTuple):
    ends: list[float]  # the values of f at the ends of its interval
    tangents: list[Tangent]


@method("newton-all", "All real roots by the Newton–Raphson method")
def newton_all(hand: Hand, f: Function, intervals: list[list[float]], steps: Steps) -> list[Search]:
    """`x0`, `x1`, ... and `roots` have one entry for each interval."""
    if len(intervals[0]) != 2:
        raise MethodError('Each interval needs its two ends, as in intervals="-2,-1; 0,1".')
    for a, b in intervals:
        if not f(a) * f(b) < 0:
            raise MethodError(f"{f.text} does not change sign between {a:g} and {b:g}.")
    searches = [Search([hand.evaluate(f, end) for end in ends], []) for ends in intervals]
    xs = hand.keep("x0", [(a + b) / 2 for a, b in intervals], exact=True)
    for n in range(1, steps + 1):
        for place, (x, search) in enumerate(zip(xs, searches, strict=True)):
            search.tangents.append(follow_tangent(hand, f, x, n, place))
        xs = [search.tangents[-1].next_x for search in searches]
    hand.keep("roots", xs, exact=True)
    return searches


@newton_all.explained
def explain_newton_all(
    page: Page, searches: list[Search], f: Function, intervals: list[list[float]]
) -> None:
    show_newtons_step(page, f)
    roots = [search.tangents[-1].next_x for search in searches]
    for (a, b), ((fa, fb), tangents), root in zip(intervals, searches, roots, strict=True):
        page.say(
            f"The signs of $f({page.show(a)}) = {page.show(fa)}$ and $f({page.show(b)}) = "
            f"{page.show(fb)}$ differ, so a root lies between. Start from the midpoint, "
            f"$x_0 = {page.show(tangents[0].x)}$."
        )
        show_tangents(page, tangents, in_full=2)
        if not min(a, b) <= root <= max(a, b):
            page.say("The steps have left the interval. A shorter one is needed for this root.")
    if page.figures:
        graph = curve(f, [end for ends in intervals for end in ends], 0.02)
        page.figure(
            "The graph and its roots.", [graph, Trace("dots", tuple((x, 0) for x in roots))]
        )
    are = "roots are" if len(roots) > 1 else "root is"
    page.conclude(f"So the {are} {listed([f'${page.answer(root)}$' for root in roots])}.")


newton_all.asked(
    "root",
    "f=x^3-6x+4=0",
    also="all-roots newton-all-roots",
    result="roots",
    labels={
        "x#": ("$x_{#}$ for each root", "r_{@}"),
        "f#": ("$f(x_{#})$ for each root", "r_{@}"),
        "slope#": ("$f'(x_{#})$ for each root", "r_{@}"),
        "roots": ("Roots, least first", "r_{@}"),
    },
)
