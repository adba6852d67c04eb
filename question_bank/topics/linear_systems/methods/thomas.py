"""Tridiagonal systems by the Thomas algorithm. Splines and boundary problems lead to them too."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Generic, NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.arithmetic import R
from question_bank.maths.formulas import combination
from question_bank.records.errors import MethodError
from question_bank.topics.linear_systems.methods.matrices import NOISE, Exact, Rows, order_of
from question_bank.topics.linear_systems.methods.matrix_printing import Board, subscripted
from question_bank.topics.linear_systems.methods.row_operations import SUBSTITUTION_SIGN

OLD_DIAGONAL = Mistake(
    "divided by the old diagonal",
    "You divided by the equation's own diagonal entry. Eliminating the earlier unknown changes "
    "that entry, so divide by the new one.",
)
RIGHT_SIDE_UNSWEPT = Mistake(
    "right side not swept",
    "You only divided the right side. First subtract the multiple of the one before it, as you "
    "did on the left.",
)
# Three equations are as often solved by substitution: for one unknown, and then for each of the
# others from one equation. Each pair is an unknown and its equation.
_OTHER_WAYS = {
    "first unknown first": ((0, 0), (1, 0), (2, 1)),
    "middle unknown first": ((1, 1), (0, 0), (2, 2)),
    "last unknown first": ((2, 2), (1, 2), (0, 1)),
}


class Sweep(NamedTuple, Generic[R]):
    """Row i is a x[i-1] + b x[i] + c x[i+1] = d, which becomes x[i] + p x[i+1] = q."""

    rows: Sequence[Sequence[R]]
    pivots: list[R]
    p: list[R]
    q: list[R]
    x: list[R]


def sweep(
    hand: Hand, rows: Sequence[Sequence[R]], name: str, note: Callable[[str, R, int], R]
) -> Sweep[R]:
    """Keeps the solution as `name`. Each p and q goes through `note`."""
    pivots: list[R] = []
    p: list[R] = []
    q: list[R] = []
    for i, (a, b, c, d) in enumerate(rows):
        pivot = hand.write(b - a * p[-1]) if i and not hand.makes(OLD_DIAGONAL) else b
        rest = hand.write(d - a * q[-1]) if i and not hand.makes(RIGHT_SIDE_UNSWEPT) else d
        if abs(pivot) <= NOISE * abs(b):
            raise MethodError(
                f"The pivot of equation {i + 1} is zero, so the equations are singular or need to "
                "be taken in another order."
            )
        pivots.append(pivot)
        if i < len(rows) - 1:
            p.append(note("p", c / pivot, i))
            q.append(note("q", rest / pivot, i))
    x = [hand.keep(name, rest / pivot, len(p))]
    for i in reversed(range(len(p))):
        known = p[i] * x[0]
        x.insert(0, hand.keep(name, q[i] + (known if hand.makes(SUBSTITUTION_SIGN) else -known), i))
    return Sweep(rows, pivots, p, q, x)


def solve_tridiagonal(hand: Hand, rows: Sequence[Sequence[R]], name: str) -> Sweep[R]:
    """For a method that leaves the way of solving to the student."""
    three = len(rows) == 3 and all(rows[i][2] and rows[i + 1][0] for i in (0, 1))
    for way, order in _OTHER_WAYS.items():
        if three and hand.prefers(way):
            swept = sweep(Hand(), rows, name, lambda _, value, __: value)
            x: dict[int, R] = {}
            for i, equation in order:
                row = rows[equation]
                known = sum(row[j - equation + 1] * x[j] for j in x if abs(j - equation) < 2)
                value = (row[3] - known) / row[i - equation + 1] if x else swept.x[i]
                kept = hand.keep(name, value, i)
                # From an end, errors grow so fast that a guess would often seem to follow through.
                x[i] = kept if order[0][0] == 1 else hand.write(value)
            return swept._replace(x=[x[i] for i in range(3)])
    return sweep(hand, rows, name, lambda _, value, __: hand.write(value))


def show_tridiagonal(board: Board, rows: Rows, names: Sequence[str]) -> None:
    lines = []
    for i, (*left, d) in enumerate(rows):
        near = [j for j in (i - 1, i, i + 1) if 0 <= j < len(rows)]
        terms = combination((board.number(left[j - i + 1]) for j in near), (names[j] for j in near))
        lines.append(f"{terms} &= {board.number(d)}")
    board.page.math(*lines)


def show_solving(board: Board, swept: Sweep[R], names: Sequence[str]) -> None:
    """The equations, the forward sweep in brief, and the substitution in full."""
    show_tridiagonal(board, swept.rows, names)
    if swept.p:
        board.page.say("Use each equation to eliminate its first unknown from the next:")
        reduced: Rows = [(0, 1, p, q) for p, q in zip(swept.p, swept.q, strict=True)]
        show_tridiagonal(board, [*reduced, (0, 1, 0, swept.x[-1])], names)
        board.page.say("Substitute back.")
        _show_substitution(board, swept, names)
    elif swept.pivots[0] != 1:
        board.page.math(f"{names[0]} = {board.number(swept.x[0])}")


def _show_substitution(board: Board, swept: Sweep[R], names: Sequence[str]) -> None:
    _, _, p, q, x = swept
    steps = (
        board.substitution(names[i], q[i], [(p[i], x[i + 1])], 1, x[i])
        for i in reversed(range(len(p)))
    )
    board.page.math(*(line for lines in steps for line in lines))


@method("thomas", "The Thomas algorithm", exact=True)
def thomas(hand: Hand, A: Exact, b: list[Fraction]) -> Sweep[Fraction]:
    order_of(A, b=b)
    for i, row in enumerate(A):
        if outside := [j for j, entry in enumerate(row) if entry and abs(i - j) > 1]:
            raise MethodError(
                f"A is not tridiagonal: its entry in row {i + 1}, column {outside[0] + 1} is not "
                "zero. Use gauss instead."
            )
    zero = Fraction(0)
    rows = [[*[zero, *row, zero][i : i + 3], b[i]] for i, row in enumerate(A)]
    return sweep(hand, rows, "x", hand.keep)


@thomas.explained
def explain_thomas(page: Page, swept: Sweep[Fraction]) -> None:
    board, (rows, pivots, p, q, x) = Board(page), swept
    page.say(
        "Write equation $i$ as $a_i x_{i-1} + b_i x_i + c_i x_{i+1} = d_i$, with $a_1 = 0$. The "
        "forward sweep turns it into $x_i + p_i x_{i+1} = q_i$, where"
    )
    page.math(
        "w_i = b_i - a_i p_{i-1}, \\quad p_i = \\frac{c_i}{w_i}, \\quad "
        "q_i = \\frac{d_i - a_i q_{i-1}}{w_i}."
    )
    for i, ((a, b, c, d), w) in enumerate(zip(rows, pivots, strict=True)):
        n, last = i + 1, i == len(p)
        lines = board.substitution(f"w_{n}", b, [(a, p[i - 1])], 1, w)
        lines += [] if last else board.substitution(f"p_{n}", c, [], w, p[i])
        name, found = (f"x_{n} = q_{n}", x[i]) if last else (f"q_{n}", q[i])
        page.math(*lines, *board.substitution(name, d, [(a, q[i - 1])], w, found))
    names = subscripted("x", len(x))
    page.say("Substitute back, with $x_i = q_i - p_i x_{i+1}$.")
    _show_substitution(board, swept, names)
    board.conclude(f"So {board.equations(names, x)}.")


thomas.asked(
    "system",
    "A=2,-1,0;-1,2,-1;0,-1,2 b=1,0,5",
    also="thomas-algorithm tdma",
    result="x",
    labels={"p": ("Coefficients after the sweep", "p_{@}"), "q": ("Right sides", "q_{@}")},
)
