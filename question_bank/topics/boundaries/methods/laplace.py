"""Laplace's and Poisson's equations on a rectangle, by the five-point formula."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from question_bank.authoring.givens import Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.arithmetic import Real
from question_bank.maths.formulas import added
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.boundaries.methods.mesh import (
    Mesh,
    Node,
    Side,
    Size,
    Source,
    load,
    load_shown,
    show_formula,
)
from question_bank.topics.linear_systems.methods.matrix_printing import Board, worked_sum
from question_bank.topics.linear_systems.methods.small_systems import (
    Solved,
    show_elimination,
    show_equations,
    solve_equations,
)

MOST_ELIMINATED = 4  # with more unknowns, the elimination would bury the method
OLD_VALUES = Mistake(
    "old values used",
    "You used only the values of the iteration before. Liebmann's method uses each new value as "
    "soon as it is found.",
)


@method("laplace", "Laplace's or Poisson's equation on a grid", exact=True)
def laplace(
    hand: Hand,
    top: Side,
    bottom: Side,
    left: Side,
    right: Side,
    n: Size | None = None,
    f: Source | None = None,
    h: Fraction = Fraction(1),
) -> tuple[Mesh, list[Node], Solved]:
    """∇²u = f, solved directly. `n` is the number of inner points each way."""
    mesh = Mesh.of(top, bottom, left, right, n)
    nodes = mesh.nodes(hand, f, h)
    if f is not None:
        sources = hand.keep("f", [node.f for node in nodes])
        nodes = [node._replace(f=value) for node, value in zip(nodes, sources, strict=True)]
    d = hand.keep("right", [sum(node.known, load(hand, node, h)) for node in nodes])
    A = [
        [Fraction(4 if j == k else -(j in node.inner)) for j in range(len(nodes))]
        for k, node in enumerate(nodes)
    ]
    return mesh, nodes, solve_equations(hand, A, d, "u")


@laplace.explained
def explain_laplace(
    page: Page, worked: tuple[Mesh, list[Node], Solved], f: Function | None, h: Fraction
) -> None:
    board, (mesh, nodes, solved) = Board(page), worked
    show_formula(board, mesh, nodes, f, h)
    page.say("At each point, gather the known terms into the right side, $d$.")
    lines = []
    for k, (node, row) in enumerate(zip(nodes, solved.equations, strict=True), 1):
        terms = [*map(board.number, node.known), *load_shown(board, node, h)] or ["0"]
        end = f" = {board.number(row[-1])}" if terms != [board.number(row[-1])] else ""
        lines += worked_sum(f"d_{{{k}}}", terms, end)
    page.math(*lines)
    page.say("The equations are")
    show_equations(board, solved.equations, mesh.names)
    if 1 < len(nodes) <= MOST_ELIMINATED:
        show_elimination(board, solved, mesh.names)
    board.conclude(f"Their solution is {board.equations(mesh.names, solved.x)}.")


@method("liebmann", "Liebmann's iteration")
def liebmann(
    hand: Hand,
    top: Side,
    bottom: Side,
    left: Side,
    right: Side,
    steps: Steps,
    start: list[float] | None = None,
    n: Size | None = None,
    f: Source | None = None,
    h: Fraction = Fraction(1),
) -> tuple[Mesh, list[Node], list[list[float]]]:
    """The Gauss–Seidel method on the five-point formula, from zeros or from `start`."""
    mesh = Mesh.of(top, bottom, left, right, n)
    nodes, start = mesh.nodes(hand, f, h), start or [0.0]
    if len(start) not in (1, len(nodes)):
        raise MethodError(
            f"There are {len(nodes)} inner points, but start has {len(start)} values."
        )
    known = [float(sum(node.known, load(hand, node, h))) for node in nodes]
    iterates = [start * (len(nodes) // len(start))]
    for step in range(1, steps + 1):
        u = list(iterates[-1])
        used = iterates[-1] if hand.makes(OLD_VALUES) else u
        for k, node in enumerate(nodes):
            u[k] = hand.keep(f"u{step}", (known[k] + sum(used[j] for j in node.inner)) / 4, k)
        iterates.append(u)
    return mesh, nodes, iterates


@liebmann.explained
def explain_liebmann(
    page: Page, worked: tuple[Mesh, list[Node], list[list[float]]], f: Function | None, h: Fraction
) -> None:
    board, (mesh, nodes, iterates) = Board(page), worked
    show_formula(board, mesh, nodes, f, h)
    for step, (old, new) in enumerate(pairwise(iterates[:4]), 1):
        page.say(f"Iteration {step}, with the newest value of each neighbour:")
        lines = []
        for k, node in enumerate(nodes):
            around: Sequence[Real] = [
                *node.known,
                *((new if j < k else old)[j] for j in node.inner),
            ]
            total = added([*map(board.number, around), *load_shown(board, node, h)])
            lines += worked_sum(
                mesh.names[k], [f"\\frac{{{total}}}{{4}}"], f" = {page.cell(new[k])}"
            )
        page.math(*lines)
    board.iterates(mesh.names, iterates)
    board.conclude(
        f"So iteration {len(iterates) - 1} gives {board.equations(mesh.names, iterates[-1])}."
    )


_EXAMPLE = "top=1,2 bottom=4,5 left=1,2 right=4,5"
laplace.asked(
    "boundary",
    _EXAMPLE,
    also="poisson five-point",
    result="u",
    labels={
        "f": ("Values of $f$", "f_{@}"),
        "right": ("Right sides", "d_{@}"),
        "u": ("Values at the inner points", "u_{@}"),
    },
)
liebmann.asked(
    "boundary", _EXAMPLE, also="leibmann", result="u#", labels={"u#": ("Iteration #", "u_{@}")}
)
