"""The heat equation uₜ = c uₓₓ on a rod, by the explicit formula and by Crank and Nicolson's."""

from collections.abc import Callable, Sequence
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Of, Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.calculus import substitute
from question_bank.maths.expression import Symbol
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.boundaries.methods.two_point import STEP_NOT_SQUARED, Intervals
from question_bank.topics.linear_systems.methods.matrix_printing import Board, worked_sum
from question_bank.topics.linear_systems.methods.thomas import (
    Sweep,
    show_solving,
    solve_tridiagonal,
)

STEPS_IN_FULL = 2
End = Annotated[Function, Of(("t",))]
Level = list[float]  # u at one time, from end to end

NEW_VALUES = Mistake(
    "new values used",
    "You used a value that you had just found. The explicit formula takes all three values from "
    "the time before.",
)
MIDDLE_WEIGHT = Mistake(
    "1 − r for 1 − 2r",
    "The second difference has −2uᵢ in it, so the middle value is multiplied by 1 − 2r.",
)
NEW_ENDS_LEFT_OUT = Mistake(
    "new boundary values left out",
    "The first and last equations also have a boundary value at the new time. Move it to the "
    "right side.",
)


class Rod(NamedTuple):
    h: float
    r: float
    levels: list[Level]
    sweeps: list[Sweep[float]]


def _start(
    hand: Hand,
    f: Function,
    ends: Sequence[Function | None],
    length: float,
    n: int,
    k: float,
    c: float,
) -> tuple[Rod, Callable[[int], list[float]]]:
    """The rod at t = 0, and what gives the values at its ends after so many steps."""
    if min(length, k, c) <= 0:
        raise MethodError("The length, k and c must all be greater than zero.")
    h = length / n
    in_x = [end and Function(substitute(end.expression, t=Symbol("x"))) for end in ends]

    def at_ends(step: int) -> list[float]:
        return [
            0.0 if end is None else hand.evaluate(end, step * k) if end.variables else end(0.0)
            for end in in_x
        ]

    r = hand.keep("r", c * k / (h if h != 1 and hand.makes(STEP_NOT_SQUARED) else h * h))
    inner = hand.keep("u0", [hand.evaluate(f, i * h) for i in range(1, n)])
    first, last = at_ends(0)
    return Rod(h, r, [[first, *inner, last]], []), at_ends


@method("heat-explicit", "The explicit method for the heat equation")
def heat_explicit(
    hand: Hand,
    f: Function,
    length: float,
    n: Intervals,
    k: float,
    steps: Steps,
    c: float = 1.0,
    left: End | None = None,
    right: End | None = None,
) -> Rod:
    """From u(x, 0) = f, each new value is a weighted mean of three at the time before."""
    rod, at_ends = _start(hand, f, (left, right), length, n, k, c)
    r = rod.r
    middle = 1 - r if hand.makes(MIDDLE_WEIGHT) else 1 - 2 * r
    for step in range(1, steps + 1):
        old, (first, last) = rod.levels[-1], at_ends(step)
        new = [first]
        for i in range(1, n):
            sides = (new if hand.makes(NEW_VALUES) else old)[i - 1] + old[i + 1]
            value = hand.write(r * sides) + hand.write(middle * old[i])
            new.append(hand.keep(f"u{step}", value, i - 1))
        rod.levels.append([*new, last])
    return rod


@heat_explicit.explained
def explain_explicit(page: Page, rod: Rod, f: Function, k: float, c: float) -> None:
    board, r = Board(page), rod.r
    _show_start(board, rod, f, k, c)
    page.say("The explicit formula is")
    page.math("u_{i,j+1} = r(u_{i-1,j} + u_{i+1,j}) + (1 - 2r)u_{i,j}.")
    if r > 0.5 + 1e-9:
        page.say("Here $r$ is more than $1/2$, so the formula is unstable: its errors will grow.")
    for j, (old, new) in enumerate(
        zip(rod.levels[:STEPS_IN_FULL], rod.levels[1:], strict=False), 1
    ):
        lines = []
        for i in range(1, len(old) - 1):
            terms = _mean(board, r, old[i - 1], old[i + 1], 1 - 2 * r, old[i])
            lines += worked_sum(f"u_{{{i},{j}}}", terms, f" = {board.number(new[i])}")
        page.math(*lines)
    _conclude(board, rod, k)


@method("crank-nicolson", "The Crank–Nicolson method")
def crank_nicolson(
    hand: Hand,
    f: Function,
    length: float,
    n: Intervals,
    k: float,
    steps: Steps,
    c: float = 1.0,
    left: End | None = None,
    right: End | None = None,
) -> Rod:
    """uₓₓ is the mean of its differences at the two times, so each step solves a system."""
    rod, at_ends = _start(hand, f, (left, right), length, n, k, c)
    r = rod.r
    for step in range(1, steps + 1):
        old, (first, last) = rod.levels[-1], at_ends(step)
        rows = []
        for i in range(1, n):
            ends = (i == 1) * first + (i == n - 1) * last
            sides = (
                old[i - 1] + old[i + 1] + (0 if ends and hand.makes(NEW_ENDS_LEFT_OUT) else ends)
            )
            d = hand.write(r * sides) + hand.write((2 - 2 * r) * old[i])
            rows.append([-r, 2 + 2 * r, -r, hand.keep(f"right{step}", d, i - 1)])
        rod.sweeps.append(solve_tridiagonal(hand, rows, f"u{step}"))
        rod.levels.append([first, *rod.sweeps[-1].x, last])
    return rod


@crank_nicolson.explained
def explain_crank_nicolson(page: Page, rod: Rod, f: Function, k: float, c: float) -> None:
    board, r, n = Board(page), rod.r, len(rod.levels[0]) - 1
    _show_start(board, rod, f, k, c)
    page.say("The Crank–Nicolson formula is")
    page.math(
        "-ru_{i-1,j+1} + (2 + 2r)u_{i,j+1} - ru_{i+1,j+1} = "
        "r(u_{i-1,j} + u_{i+1,j}) + (2 - 2r)u_{i,j}."
    )
    for j, swept in enumerate(rod.sweeps[:STEPS_IN_FULL], 1):
        (old, new), lines = rod.levels[j - 1 : j + 1], []
        page.say(f"For step {j}, move the new boundary values to the right side, $d_i$.")
        for i, row in enumerate(swept.rows, 1):
            terms = _mean(board, r, old[i - 1], old[i + 1], 2 - 2 * r, old[i])
            ends = [new[0]] * (i == 1) + [new[n]] * (i == n - 1)
            terms += [board.times(r, end) for end in ends if end]
            lines += worked_sum(f"d_{{{i}}}", terms, f" = {board.number(row[3])}")
        page.math(*lines)
        page.say("The equations are")
        show_solving(board, swept, [f"u_{{{i},{j}}}" for i in range(1, n)])
    _conclude(board, rod, k)


def _show_start(board: Board, rod: Rod, f: Function, k: float, c: float) -> None:
    page, (first, *inner, last) = board.page, rod.levels[0]
    page.say(
        f"For $u_t = cu_{{xx}}$, write $u_{{i,j}}$ for $u(ih, jk)$. With "
        f"$h = {board.number(rod.h)}$ and $k = {board.number(k)}$,"
    )
    page.math(
        f"r = \\frac{{ck}}{{h^2}} = \\frac{{{board.times(c, k)}}}{{{board.number(rod.h)}^2}} = "
        f"{board.number(rod.r)}."
    )
    page.say(
        f"At $t = 0$ the ends have their boundary values, ${board.number(first)}$ and "
        f"${board.number(last)}$, and between them $u = {f.math}$."
    )
    lines = []
    for i, u in enumerate(inner, 1):
        formula, value = f.at(board.number(i * rod.h)), board.number(u)
        lines += worked_sum(f"u_{{{i},0}}", [formula], f" = {value}" * (formula != value))
    page.math(*lines)


def _mean(
    board: Board, r: float, before: float, after: float, weight: float, u: float
) -> list[str]:
    sides = f"{board.number(r)}({board.number(before)} + {board.factor(after)})"
    return [sides, *([board.times(weight, u)] if abs(weight) > 1e-12 else [])]


def _conclude(board: Board, rod: Rod, k: float) -> None:
    x = [board.number(i * rod.h) for i in range(len(rod.levels[0]))]
    rows = [[board.number(j * k), *map(board.number, level)] for j, level in enumerate(rod.levels)]
    board.table(["t", *(f"x = {at}" for at in x)], rows)
    names = (f"u({at}, {rows[-1][0]})" for at in x[1:-1])
    board.conclude(f"So {board.equations(names, rod.levels[-1][1:-1])}.")


_LABELS = {"u#": ("$u$ at time level #", "u_{@,#}"), "right#": ("Right sides in step #", "d_{@}")}
heat_explicit.asked(
    "boundary",
    "f=x(4-x) length=4 h=1 k=0.5 steps=3",
    also="bender-schmidt schmidt heat ftcs",
    result="u#",
    labels=_LABELS,
)
crank_nicolson.asked(
    "boundary",
    "f=0 length=1 h=0.25 k=0.0625 right=100t",
    also="crank-nicholson",
    result="u#",
    labels=_LABELS,
)
