"""Rules that do without the ends: the midpoint rule, open Newton–Cotes, and Gauss's."""

from fractions import Fraction
from math import sqrt
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import equal_step
from question_bank.topics.integration.methods.quadrature import (
    WIDTH_LEFT_OUT,
    Strips,
    check_limits,
)
from question_bank.topics.integration.methods.strip_pages import show_row, step_text

LEFT_ENDS = Mistake(
    "ends for midpoints", "You took f at the start of each strip. Take it at the strip's middle."
)
HALF_WIDTH = Mistake(
    "half the width",
    "You multiplied by half a strip's width. Each midpoint's value stands for its whole strip.",
)
CLOSED_STEP = Mistake(
    "the step of a closed formula",
    "You used the limits as nodes. An open formula leaves them out, and has h = (b − a)/(n + 2).",
)
SIGN_OF_WEIGHT = Mistake(
    "a negative weight made positive", "You added the middle ordinate. Its weight is negative."
)
NOT_SCALED = Mistake(
    "dx/dt left out", "You left out the factor (b − a)/2, which comes from the change of variable."
)
NODES_NOT_SCALED = Mistake(
    "nodes not scaled",
    "You added t itself to the midpoint. Scale it first: x = (a + b)/2 + t(b − a)/2.",
)
WEIGHTS_EXCHANGED = Mistake(
    "Gauss's weights exchanged", "You exchanged the weights. The middle node has the largest."
)

# For n + 1 nodes: the share of h, and the weights.
OPEN_FORMULAS: tuple[tuple[Fraction, tuple[int, ...]], ...] = (
    (Fraction(2), (1,)),
    (Fraction(3, 2), (1, 1)),
    (Fraction(4, 3), (2, -1, 2)),
    (Fraction(5, 24), (11, 1, 1, 11)),
)
# For n points: the roots of Legendre's polynomial that are not negative, each with its weight.
_GAUSS = {
    1: [(0.0, 2.0)],
    2: [(sqrt(1 / 3), 1.0)],
    3: [(0.0, 8 / 9), (sqrt(3 / 5), 5 / 9)],
    4: [(sqrt((3 + s * sqrt(24 / 5)) / 7), (18 - s * sqrt(30)) / 36) for s in (-1, 1)],
    5: [
        (0.0, 128 / 225),
        *((sqrt(5 + s * sqrt(40 / 7)) / 3, (322 - 13 * s * sqrt(70)) / 900) for s in (-1, 1)),
    ],
}


class Summed(NamedTuple):
    h: float
    x: list[float]
    y: list[float]
    total: float
    value: float


@method("midpoint-rule", "The composite midpoint rule")
def midpoint_rule(
    hand: Hand,
    f: Function | None = None,
    a: float | None = None,
    b: float | None = None,
    n: Strips | None = None,
    x: list[float] | None = None,
    y: list[float] | None = None,
) -> Summed:
    """Each of n strips is a rectangle. In a table, every second x is a midpoint."""
    if f is not None and a is not None and b is not None and n and not (x or y):
        check_limits(a, b)
        h = hand.keep("h", (b - a) / n, exact=True)
        x = [a + h * (i + (0 if hand.makes(LEFT_ENDS) else 0.5)) for i in range(n)]
        y = [hand.evaluate(f, hand.write(at) if hand.prefers("rounded step") else at) for at in x]
    elif x and y and (f, a, b, n) == (None,) * 4:
        h = hand.keep("h", 2 * equal_step(x, y), exact=True)
        if len(x) % 2 == 0:
            raise MethodError("The midpoint rule needs a table with an odd number of values.")
        x, y = x[1::2], y[1::2]
    else:
        raise MethodError("midpoint-rule needs either f, a, b and n, or else a table as x and y.")
    y = hand.keep("ordinates", y, exact=True)
    total = hand.keep("total", sum(y), exact=True)
    width = 1 if h != 1 and hand.makes(WIDTH_LEFT_OUT) else h / 2 if hand.makes(HALF_WIDTH) else h
    return Summed(h, x, y, total, hand.keep("value", width * total))


@midpoint_rule.explained
def explain_midpoint(page: Page, found: Summed) -> None:
    h = step_text(found.h)
    page.say(
        f"Take $n = {len(found.x)}$ and strips of width $h = {h}$. (A book that counts the "
        f"midpoints among its nodes calls this width $2h$.) At their midpoints $m_i$,"
    )
    show_row(
        page, ("m_i", "f(m_i)"), zip(map(page.show, found.x), map(page.cell, found.y), strict=True)
    )
    page.math(
        *formulas.sum_lines("\\sum f(m_i)", map(page.show, found.y)),
        f"&= {page.show(found.total)},",
    )
    page.math(f"I = h \\sum f(m_i) = {h}({page.show(found.total)}) = {page.cell(found.value)}.")
    page.conclude(f"So the rule gives ${page.answer(found.value)}$.")


@method("open-newton-cotes", "An open Newton–Cotes formula")
def open_newton_cotes(
    hand: Hand, f: Function, a: float, b: float, n: Annotated[int, Between(0, 3)]
) -> Summed:
    """The n + 1 nodes divide the interval into n + 2 equal parts."""
    check_limits(a, b)
    share, weights = OPEN_FORMULAS[n]
    margin = 0 if n and hand.makes(CLOSED_STEP) else 1
    h = hand.keep("h", (b - a) / (n + 2 * margin), exact=True)
    x = [a + (i + margin) * h for i in range(n + 1)]
    rounded = hand.prefers("rounded step")
    y = [hand.evaluate(f, hand.write(at) if rounded else at) for at in x]
    y = hand.keep("ordinates", y, exact=True)
    if min(weights) < 0 and hand.makes(SIGN_OF_WEIGHT):
        weights = tuple(map(abs, weights))
    total = hand.keep("total", sum(w * v for w, v in zip(weights, y, strict=True)), exact=True)
    factor = float(share) * (1 if h != 1 and hand.makes(WIDTH_LEFT_OUT) else h)
    return Summed(
        h, x, y, total, hand.keep("value", total * (hand.write(factor) if rounded else factor))
    )


def open_formula(n: int, h: str, ordinates: list[str]) -> str:
    """Mathematics, with these names or figures for the step and the ordinates."""
    share, weights = OPEN_FORMULAS[n]
    above = f"{share.numerator}{h}"
    factor = above if share.denominator == 1 else f"\\frac{{{above}}}{{{share.denominator}}}"
    return f"{factor}[{formulas.combination(map(str, weights), ordinates)}]"


@open_newton_cotes.explained
def explain_open(page: Page, found: Summed, a: float, b: float, n: int) -> None:
    h = step_text(found.h)
    page.say(
        f"The nodes are $x_0$ to $x_n$, with $n = {n}$. They lie at $x_i = a + (i + 1)h$, where"
    )
    page.math(
        f"h = \\frac{{b - a}}{{n + 2}} = "
        f"\\frac{{{page.show(b)} - {page.factor(a)}}}{{{n + 2}}} = {h}."
    )
    show_row(
        page, ("x_i", "f(x_i)"), zip(map(page.show, found.x), map(page.cell, found.y), strict=True)
    )
    page.math(
        f"I &= {open_formula(n, 'h', [f'f(x_{i})' for i in range(n + 1)])}",
        f"&= {open_formula(n, f'({h})', [f'({page.show(v)})' for v in found.y])}",
        f"&= {page.cell(found.value)}.",
    )
    page.conclude(f"So the formula gives ${page.answer(found.value)}$.")


def gauss_nodes(n: int) -> list[tuple[float, float]]:
    """Each t in [−1, 1] with its weight, from left to right."""
    return sorted({(side * t + 0.0, weight) for t, weight in _GAUSS[n] for side in (-1, 1)})


@method("gauss-legendre", "Gaussian quadrature")
def gauss_legendre(
    hand: Hand, f: Function, a: float, b: float, n: Annotated[int, Between(1, 5)]
) -> Summed:
    check_limits(a, b)
    middle, half = (a + b) / 2, (b - a) / 2
    t, weights = ([hand.write(v) for v in row] for row in zip(*gauss_nodes(n), strict=True))
    stretch = 1 if half != 1 and hand.makes(NODES_NOT_SCALED) else half
    x = hand.keep("nodes", [middle + stretch * each for each in t])
    y = hand.keep("ordinates", [hand.evaluate(f, at) for at in x], exact=True)
    if n == 3 and hand.makes(WEIGHTS_EXCHANGED):
        weights = [weights[1], weights[0], weights[1]]
    terms = (hand.write(w * v) for w, v in zip(weights, y, strict=True))
    total = hand.keep("total", sum(terms), exact=True)
    value = total if half != 1 and hand.makes(NOT_SCALED) else half * total
    return Summed(half, x, y, total, hand.keep("value", value))


@gauss_legendre.explained
def explain_gauss(page: Page, found: Summed, a: float, b: float, n: int) -> None:
    middle, half, nodes = numbers.decimal((a + b) / 2), step_text(found.h), gauss_nodes(n)
    page.say("To change the interval to $[-1, 1]$, put")
    substitution = formulas.combination([middle, half], ["", "t"])
    page.math(f"x = \\frac{{a + b}}{{2}} + \\frac{{b - a}}{{2}} t = {substitution}.")
    page.say(f"For $n = {n}$, the nodes $t_i$ and their weights $w_i$ give")
    rows = ((t, w, x, y) for (t, w), x, y in zip(nodes, found.x, found.y, strict=True))
    page.table(("t_i", "w_i", "x_i", "f(x_i)"), (map(page.cell, row) for row in rows))
    terms = (
        page.show(y) if w == 1 else formulas.product(map(page.show, (w, y)))
        for (_, w), y in zip(nodes, found.y, strict=True)
    )
    page.math(*formulas.sum_lines("\\sum w_i f(x_i)", terms), f"&= {page.show(found.total)},")
    page.math(
        f"I = \\frac{{b - a}}{{2}} \\sum w_i f(x_i) = {half} \\times {page.factor(found.total)} = "
        f"{page.cell(found.value)}."
    )
    page.conclude(f"So the formula gives ${page.answer(found.value)}$.")


midpoint_rule.asked(
    "integral",
    "f=1/(1+x) a=0 b=1 n=4",
    also="composite-midpoint",
    labels={"ordinates": ("Values at the midpoints", "f(m_{@})"), "total": "Their sum"},
)
open_newton_cotes.asked(
    "integral",
    "f=sin(x) a=0 b=pi/4 n=2",
    n_counts="neither",
    usual={"n": 2},
    labels={"total": "Weighted sum"},
)
gauss_legendre.asked(
    "integral",
    "f=e^(-x^2) a=1 b=1.5 n=2",
    also="gaussian-quadrature gauss-quadrature",
    n_counts="points",
    usual={"n": 2},
    labels={
        "nodes": ("Nodes", "x_{@}"),
        "ordinates": ("Values at the nodes", "f(x_{@})"),
        "total": "Weighted sum",
    },
)
