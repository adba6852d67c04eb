"""A rectangle's square mesh, and the five-point formula at its inner points."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import product
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between, Of
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.maths.arithmetic import Real, as_fraction
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.boundaries.methods.two_point import STEP_NOT_SQUARED
from question_bank.topics.linear_systems.methods.matrix_printing import Board

MOST_ALONG_A_SIDE = 5
Side = list[Fraction]
Source = Annotated[Function, Of(("x", "y"))]
Size = Annotated[int, Between(1, MOST_ALONG_A_SIDE)]

SOURCE_SIGN = Mistake(
    "sign of h²f",
    "You added h²f to the neighbours. The formula is 4u = (sum of the neighbours) − h²f.",
)


class Node(NamedTuple):
    x: Fraction
    y: Fraction
    known: Side  # its neighbours on the boundary
    inner: list[int]  # the others, by their place among the unknowns
    f: Fraction


class Mesh(NamedTuple):
    """The boundary without its corners: from left to right, and from top to bottom."""

    top: Side
    bottom: Side
    left: Side
    right: Side

    @classmethod
    def of(cls, top: Side, bottom: Side, left: Side, right: Side, n: int | None) -> "Mesh":
        """One value stands for a whole side."""
        sides: list[Side] = []
        for names, pair in (("top and bottom", (top, bottom)), ("left and right", (left, right))):
            size = n or max(map(len, pair))
            if size > MOST_ALONG_A_SIDE or any(len(side) not in (1, size) for side in pair):
                raise MethodError(
                    f"Give {names} one value for each inner point beside them, "
                    f"{f'which is {n}' if n else f'{MOST_ALONG_A_SIDE} at most'}, or else a single "
                    "value. Leave out the corners."
                )
            sides += [side * (size // len(side)) for side in pair]
        return cls(*sides)

    @property
    def names(self) -> list[str]:
        return [f"u_{{{k}}}" for k in range(1, len(self.top) * len(self.left) + 1)]

    def nodes(self, hand: Hand, f: Function | None, h: Fraction) -> list[Node]:
        """Row by row from the top. The origin is the bottom left corner."""
        if h <= 0:
            raise MethodError("The step h must be greater than zero.")
        rows, columns, nodes = len(self.left), len(self.top), []
        for k, (i, j) in enumerate(product(range(rows), range(columns))):
            ways = (
                (j > 0, k - 1, self.left[i]),
                (j < columns - 1, k + 1, self.right[i]),
                (i > 0, k - columns, self.top[j]),
                (i < rows - 1, k + columns, self.bottom[j]),
            )
            x, y = (j + 1) * h, (rows - i) * h
            source = as_fraction(round(hand.evaluate(f, float(x), float(y)), 13) if f else 0)
            known = [value for inside, _, value in ways if not inside]
            nodes.append(Node(x, y, known, [place for inside, place, _ in ways if inside], source))
        return nodes


def load(hand: Hand, node: Node, h: Fraction) -> Fraction:
    """The term that f adds to the four neighbours."""
    if not node.f:
        return node.f
    term = hand.write((h if h != 1 and hand.makes(STEP_NOT_SQUARED) else h * h) * node.f)
    return term if hand.makes(SOURCE_SIGN) else -term


def show_formula(
    board: Board, mesh: Mesh, nodes: Sequence[Node], f: Function | None, h: Fraction
) -> None:
    page, source = board.page, " - h^2 f_{i,j}" if f else ""
    page.say("Number the inner points row by row.")
    page.math(laid_out(mesh, board.number))
    page.say(f"The five-point formula for $u_{{xx}} + u_{{yy}} = {'f' if f else 0}$ is")
    page.math(f"4u_{{i,j}} = u_{{i-1,j}} + u_{{i+1,j}} + u_{{i,j-1}} + u_{{i,j+1}}{source}.")
    if f is not None:
        page.say(
            f"Here $h = {board.number(h)}$ and $f = {f.math}$, with the origin at the bottom left "
            "corner."
        )
        rows = (
            [name, *map(board.number, (v.x, v.y, v.f))]
            for name, v in zip(mesh.names, nodes, strict=True)
        )
        page.table(["", "x", "y", "f"], rows)


def laid_out(mesh: Mesh, show: Callable[[Real], str]) -> str:
    """Mathematics for the mesh, with each value or name at its point."""
    width, names = len(mesh.top), mesh.names
    top, bottom, left, right = (list(map(show, side)) for side in mesh)
    inner = [[a, *names[i * width : (i + 1) * width], right[i]] for i, a in enumerate(left)]
    rows = [["\\cdot", *top, "\\cdot"], *inner, ["\\cdot", *bottom, "\\cdot"]]
    body = " \\\\ ".join(" & ".join(row) for row in rows)
    return f"\\begin{{array}}{{{'c' * (width + 2)}}} {body} \\end{{array}}"


def load_shown(board: Board, node: Node, h: Fraction) -> list[str]:
    return [f"-{board.times(h * h, node.f)}"] if node.f else []
