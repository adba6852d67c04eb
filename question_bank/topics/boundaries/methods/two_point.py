"""A linear two-point boundary problem, by central differences."""

from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between, Of
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.calculus import ZERO, substitute
from question_bank.maths.expression import Negative
from question_bank.maths.formulas import added
from question_bank.maths.function import Function
from question_bank.maths.tidy import tidy
from question_bank.records.errors import MethodError
from question_bank.topics.linear_systems.methods.matrix_printing import Board, worked_sum
from question_bank.topics.linear_systems.methods.thomas import (
    Sweep,
    show_solving,
    solve_tridiagonal,
)

Intervals = Annotated[int, Between(2, 20)]

STEP_NOT_SQUARED = Mistake(
    "h for h²",
    "You divided the second difference by h. A second derivative needs h².",
)
HALF_LEFT_OUT = Mistake(
    "h for 2h",
    "The central difference for y′ spans two steps, so divide it by 2h.",
)
BOUNDARY_SIGN = Mistake(
    "boundary value moved with its sign",
    "A known boundary term changes its sign when you move it to the right side.",
)


class Node(NamedTuple):
    """The equation is y″ + py′ + qy = r."""

    x: float
    p: float
    q: float
    r: float


class Differenced(NamedTuple):
    h: float
    nodes: list[Node]
    swept: Sweep[float]


def linear_parts(f: Function) -> tuple[Function, Function, Function]:
    """The p, q and r of y″ + py′ + qy = r, from y″ = f."""
    p, q = (Function(tidy(Negative(f.derivative(name).expression))) for name in ("dy", "y"))
    if (p.variables | q.variables) - {"x"}:
        raise MethodError(f"y'' = {f.text} is not linear in y and y', as this method needs.")
    return p, q, Function(tidy(substitute(f.expression, y=ZERO, dy=ZERO)))


@method("boundary-problem", "A boundary problem by finite differences")
def boundary_problem(
    hand: Hand,
    f: Annotated[Function, Of(("x", "y", "dy"))],
    x: list[float],
    y: list[float],
    n: Intervals,
) -> Differenced:
    """y″ = f, with the values y at the two ends x. Each inner point gives one equation."""
    if len(x) != 2 or len(y) != 2 or x[0] >= x[1]:
        raise MethodError("Give y at two points, the lesser x first, as in y(0)=1 and y(2)=5.")
    h, parts = (x[1] - x[0]) / n, linear_parts(f)
    squared = h if hand.makes(STEP_NOT_SQUARED) else h * h
    varying = parts[0].variables or parts[1].variables
    nodes: list[Node] = []
    rows: list[list[float]] = []
    for i in range(1, n):
        at = x[0] + i * h
        p, q, r = (hand.evaluate(g, at) if g.variables else g(at) for g in parts)
        if varying or i == 1:
            tilt = p * h if p and hand.makes(HALF_LEFT_OUT) else p * h / 2
            name = f"coefficients{i}" if varying else "coefficients"
            left = hand.keep(name, [1 - tilt, squared * q - 2, 1 + tilt])
        known = (i == 1) * left[0] * y[0] + (i == n - 1) * left[2] * y[1]
        right = hand.write(squared * r) + (known if known and hand.makes(BOUNDARY_SIGN) else -known)
        nodes.append(Node(at, p, q, r))
        rows.append([*left, hand.keep("right", right, i - 1)])
    return Differenced(h, nodes, solve_tridiagonal(hand, rows, "y"))


@boundary_problem.explained
def explain_boundary_problem(page: Page, worked: Differenced, f: Function, y: list[float]) -> None:
    board, (h, nodes, swept), (p, q, r) = Board(page), worked, linear_parts(f)
    n, step = len(nodes) + 1, board.number(h)
    page.say(
        f"The equation is $y'' + py' + qy = r$, with $p = {p.math}$, $q = {q.math}$ and "
        f"$r = {r.math}$. With $h = {step}$, put"
    )
    page.math(
        "y'' = \\frac{y_{i-1} - 2y_i + y_{i+1}}{h^2}, \\quad y' = \\frac{y_{i+1} - y_{i-1}}{2h},"
    )
    page.say("and multiply by $h^2$. This gives $ay_{i-1} + by_i + cy_{i+1} = h^2 r(x_i)$, where")
    page.math("a = 1 - \\frac{hp}{2}, \\quad b = h^2 q - 2, \\quad c = 1 + \\frac{hp}{2}.")
    if p.variables or q.variables:
        rows = ([node.x, *row[:3]] for node, row in zip(nodes, swept.rows, strict=True))
        board.table(["x_i", *"abc"], [list(map(board.number, row)) for row in rows])
    else:
        a, b, c = map(board.number, swept.rows[0][:3])
        tilt = f"\\frac{{{board.times(h, nodes[0].p)}}}{{2}}"
        page.math(
            f"a &= 1 - {tilt} = {a}",
            f"b &= {step}^2 \\times {board.factor(nodes[0].q)} - 2 = {b}",
            f"c &= 1 + {tilt} = {c}",
        )
    page.say(
        f"Move the terms in $y_0 = {board.number(y[0])}$ and $y_{{{n}}} = {board.number(y[1])}$ "
        "to the right side, $d_i$."
    )
    lines = []
    for i, (node, row) in enumerate(zip(nodes, swept.rows, strict=True), 1):
        ends = [(row[0], y[0])] * (i == 1) + [(row[2], y[1])] * (i == n - 1)
        terms = [f"{step}^2 \\times {board.factor(node.r)}"]
        terms += [f"-{board.times(*end)}" for end in ends if end[1]]
        lines += worked_sum(f"d_{{{i}}}", [added(terms)], f" = {board.number(row[3])}")
    page.math(*lines)
    page.say("The equations are")
    show_solving(board, swept, [f"y_{{{i}}}" for i in range(1, n)])
    board.conclude(f"So {board.equations((f'y({board.number(v.x)})' for v in nodes), swept.x)}.")


boundary_problem.asked(
    "boundary",
    "f=y''+y+1=0 x=0,1 y=0,0 h=0.25",
    also="bvp boundary-value-problem finite-difference",
    result="y",
    labels={
        "coefficients": ("Coefficients of each equation", "c_{@}"),
        "coefficients#": ("Coefficients of equation #", "c_{@}"),
        "right": ("Right sides", "d_{@}"),
        "y": ("Values at the inner points", "y_{@}"),
    },
)
