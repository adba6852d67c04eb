"""Inverse interpolation by solving Newton's forward formula for u, a little better each time."""

import math
from itertools import pairwise
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import (
    WRONG_DIAGONAL,
    difference_columns,
    equal_step,
    in_common_places,
    show_differences,
)
from question_bank.topics.interpolation.methods import uneven_points
from question_bank.topics.interpolation.methods.equal_steps import NO_FACTORIALS
from question_bank.topics.roots.methods.convergence import check_closing_in

CORRECTIONS_ADDED = Mistake(
    "corrections added",
    "You added the higher terms. They cross to the other side of the formula, so subtract them.",
)
FIRST_U_KEPT = Mistake(
    "the first u used throughout",
    "You put u₁ into every step. Each step uses the approximation just before it.",
)
STEP_LEFT_OUT = Mistake("h left out of x", "You added u itself to x₀. The point is x₀ + uh.")
RUNAWAY = 1e3


class Approximation(NamedTuple):
    corrections: list[float]  # the terms in the second and higher differences
    u: float


class Inversion(NamedTuple):
    columns: list[list[float]]
    h: float
    approximations: list[Approximation]
    value: float


@method("inverse-successive", "Inverse interpolation by successive approximation")
def inverse_successive(
    hand: Hand, x: list[float], y: list[float], target: float, steps: Annotated[int, Between(1, 20)]
) -> Inversion:
    """uₖ uses the differences up to the k-th, with uₖ₋₁ in their coefficients."""
    h = equal_step(x, y)
    uneven_points.check_points(x, y)
    columns = difference_columns(hand, y)
    end = -1 if hand.makes(WRONG_DIAGONAL) else 0
    first, *higher = hand.keep("leading", [column[end] for column in columns[1:]], exact=True)
    if not first:
        raise MethodError("The first two y's are equal, and each step divides by their difference.")
    sign = 1 if hand.makes(CORRECTIONS_ADDED) else -1
    u, found = 0.0, list[Approximation]()
    for n in range(1, steps + 1):
        if n > 2 and hand.makes(FIRST_U_KEPT):
            u = found[0].u
        corrections = [_term(hand, u, k, d) for k, d in enumerate(higher[: n - 1], 2)]
        u = hand.keep(f"u{n}", (target - y[0] + sign * sum(corrections)) / first)
        if abs(u) > RUNAWAY:
            raise MethodError(
                f"The approximations diverge: u{n} is {u:.3g}. Start the table at the entry just "
                "before the target."
            )
        found.append(Approximation(corrections, u))
    check_closing_in(hand, [0.0, *(each.u for each in found)])
    step = 1 if h != 1 and hand.makes(STEP_LEFT_OUT) else h
    return Inversion(columns, h, found, hand.keep("value", x[0] + u * step))


def _term(hand: Hand, u: float, k: int, difference: float) -> float:
    coefficient = math.prod(u - j for j in range(k))
    if not hand.makes(NO_FACTORIALS):
        coefficient /= math.factorial(k)
    return hand.write(hand.write(coefficient) * difference)


@inverse_successive.explained
def explain_inverse_successive(
    page: Page, inversion: Inversion, x: list[float], y: list[float], target: float
) -> None:
    columns, h, found, value = inversion
    show_differences(page, x, columns, [(k, 0) for k in range(len(columns))][: len(found) + 1])
    page.say("Put $x = x_0 + uh$ in Newton's forward formula, and solve for the first $u$ in it:")
    page.math(
        "u = \\frac{1}{\\Delta y_0}\\left[y - y_0 - \\frac{u(u - 1)}{2!}\\Delta^2 y_0 - "
        "\\frac{u(u - 1)(u - 2)}{3!}\\Delta^3 y_0 - \\cdots\\right]."
    )
    rise = numbers.decimal(target - y[0])
    first, *higher = map(in_common_places(y), (column[0] for column in columns[1:]))
    page.say(
        f"Here $y - y_0 = {rise}$. Each step puts the last $u$ on the right, and takes in one more "
        "difference while there is one. Write $C_k(u)$ for the coefficient of $\\Delta^k y_0$."
    )
    lines = [f"u_1 &= \\frac{{{rise}}}{{{first}}} = {page.cell(found[0].u)}"]
    for n, (before, (corrections, u)) in enumerate(pairwise(found), 2):
        if n <= 4:
            lines += (
                f"C_{k}({page.show(before.u)}) \\times {formulas.product([d])} &= {page.cell(term)}"
                for k, (d, term) in enumerate(zip(higher, corrections, strict=False), 2)
            )
        top = f"{rise} - {page.factor(sum(corrections))}"
        lines.append(f"u_{{{n}}} &= \\frac{{{top}}}{{{first}}} = {page.cell(u)}")
    page.math(*lines)
    moves = [abs(after.u - before.u) for before, after in pairwise(found)][len(higher) :]
    if len(moves) > 1 and moves[-1] > max(moves[-2], 1e-3):
        page.say("The approximations are not settling. Start the table nearer to the target.")
    page.conclude(
        f"So $x = x_0 + uh = {page.show(x[0])} + {page.factor(found[-1].u)} \\times "
        f"{page.show(h)} = {page.answer(value)}$."
    )


inverse_successive.asked("table", "x=1,3,5,7 y=24,120,336,720 target=60 steps=3")
