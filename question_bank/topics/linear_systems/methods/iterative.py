"""Jacobi's method and the Gauss–Seidel method."""

from collections.abc import Sequence
from itertools import pairwise

from question_bank.authoring.givens import Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import combination, listed
from question_bank.records.errors import MethodError
from question_bank.topics.linear_systems.methods.matrices import Rows, order_of
from question_bank.topics.linear_systems.methods.matrix_printing import Board, unknowns, worked_sum

Matrix = list[list[float]]
Iterates = list[list[float]]  # from the start on

RUNAWAY = 1e12  # times the size of the first iterate
STEPS_IN_FULL = 3

SEIDEL_FOR_JACOBI = Mistake(
    "Gauss–Seidel for Jacobi",
    "You used each new value at once, which is Gauss–Seidel. Jacobi's method uses only the "
    "values of the iteration before.",
)
JACOBI_FOR_SEIDEL = Mistake(
    "Jacobi for Gauss–Seidel",
    "You used only the values of the iteration before, which is Jacobi's method. Gauss–Seidel "
    "uses each new value as soon as it is found.",
)
SIGNS_KEPT = Mistake(
    "terms moved without a change of sign",
    "The other terms kept their signs when you moved them to the right side. Subtract them.",
)


@method("jacobi", "Jacobi's method")
def jacobi(hand: Hand, A: Matrix, b: list[float], x0: list[float], steps: Steps) -> Iterates:
    return _iterate(hand, A, b, x0, steps, at_once=hand.makes(SEIDEL_FOR_JACOBI))


@method("gauss-seidel", "The Gauss–Seidel method")
def gauss_seidel(hand: Hand, A: Matrix, b: list[float], x0: list[float], steps: Steps) -> Iterates:
    return _iterate(hand, A, b, x0, steps, at_once=not hand.makes(JACOBI_FOR_SEIDEL))


def _iterate(
    hand: Hand, A: Matrix, b: list[float], x0: list[float], steps: int, *, at_once: bool
) -> Iterates:
    """Solve each equation for its own unknown, with the latest values of the rest or the last."""
    n, write = order_of(A, b=b, x0=x0), hand.write
    sign = 1 if hand.makes(SIGNS_KEPT) else -1
    equations = []
    for i, row in enumerate(A):
        if not row[i]:
            raise MethodError(
                f"The diagonal entry in row {i + 1} is zero, so that equation cannot be solved "
                "for its own unknown. Put the equations in another order."
            )
        right, divisor = b[i], row[i]
        others = [(j, sign * row[j]) for j in range(n) if j != i and row[j]]
        if hand.prefers("each equation divided through first"):
            others = [(j, write(a / divisor)) for j, a in others]
            right, divisor = write(right / divisor), 1.0
        equations.append((right, others, divisor))
    iterates = [x0]
    for k in range(1, steps + 1):
        name, new = f"x{k}", list(iterates[-1])
        known = new if at_once else iterates[-1]
        for i, (total, others, divisor) in enumerate(equations):
            for j, a in others:
                total += write(a * known[j])
            new[i] = hand.keep(name, total / divisor, i)
        iterates.append(new)
        if max(map(abs, new)) > RUNAWAY * max(1, *map(abs, iterates[1])):
            raise MethodError(
                f"The iteration diverges: {name} is too large to go on with. Order the equations "
                "so that the largest coefficients are on the diagonal, or use gauss."
            )
    return iterates


@jacobi.explained
def explain_jacobi(page: Page, iterates: Iterates, A: Matrix, b: list[float]) -> None:
    _show_equations(page, A, b)
    _show_iterates(page, iterates, A, b, at_once=False)


@gauss_seidel.explained
def explain_gauss_seidel(page: Page, iterates: Iterates, A: Matrix, b: list[float]) -> None:
    _show_equations(page, A, b)
    _show_iterates(page, iterates, A, b, at_once=True)


@method("gauss-seidel-reordered", "The Gauss–Seidel method, after reordering the equations")
def gauss_seidel_reordered(
    hand: Hand, A: Matrix, b: list[float], x0: list[float], steps: Steps
) -> tuple[list[int], Iterates]:
    """`order` numbers the equations as they must stand for the diagonal to dominate."""
    n = order_of(A, b=b, x0=x0)
    homes = {j: i + 1 for i, row in enumerate(A) for j in range(n) if _dominates(row, j)}
    if len(homes) < n:
        raise MethodError(
            "No order of the equations makes A strictly diagonally dominant. gauss-seidel takes "
            "them as they stand, and gauss solves any system."
        )
    order = hand.keep("order", [homes[j] for j in range(n)])
    if sorted(order) != sorted(homes.values()):
        raise MethodError("The order must name each equation once.")
    return order, gauss_seidel(hand, *_reordered(A, b, order), x0, steps)


@gauss_seidel_reordered.explained
def explain_reordered(
    page: Page, record: tuple[list[int], Iterates], A: Matrix, b: list[float]
) -> None:
    order, iterates = record
    page.say(
        "Each equation's largest coefficient must be on the diagonal, so take the equations in "
        f"the order ${', '.join(map(str, order))}$."
    )
    explain_gauss_seidel(page, iterates, *_reordered(A, b, order))


@method("iterations-compared", "Jacobi's method and the Gauss–Seidel method compared")
def iterations_compared(
    hand: Hand, A: Matrix, b: list[float], x0: list[float], steps: Steps
) -> tuple[Iterates, Iterates, list[float]]:
    """`changes` holds each method's largest change in an unknown in its last step."""
    with hand.naming("jacobi_"):
        slow = jacobi(hand, A, b, x0, steps)
    with hand.naming("seidel_"):
        fast = gauss_seidel(hand, A, b, x0, steps)
    changes = hand.keep("changes", [_change(*slow[-2:]), _change(*fast[-2:])], exact=True)
    hand.fair(changes[0] > 1.2 * changes[1], "Gauss–Seidel is not plainly ahead")
    return slow, fast, changes


@iterations_compared.explained
def explain_compared(
    page: Page, record: tuple[Iterates, Iterates, list[float]], A: Matrix, b: list[float]
) -> None:
    slow, fast, changes = record
    _show_equations(page, A, b)
    _show_iterates(page, slow, A, b, at_once=False)
    _show_iterates(page, fast, A, b, at_once=True)
    page.conclude(
        f"The largest change in the last iteration is ${page.answer(changes[0])}$ for Jacobi's "
        f"method and ${page.answer(changes[1])}$ for Gauss–Seidel."
    )


def _change(old: list[float], new: list[float]) -> float:
    return max(abs(after - before) for before, after in zip(old, new, strict=True))


def _dominates(row: Sequence[float], j: int) -> bool:
    # The margin keeps 0.8 from seeming larger than 0.1 + 0.7.
    return 2 * abs(row[j]) > sum(map(abs, row)) * (1 + 1e-14)


def _reordered(A: Matrix, b: list[float], order: list[int]) -> tuple[Matrix, list[float]]:
    return [A[i - 1] for i in order], [b[i - 1] for i in order]


def _show_equations(page: Page, A: Matrix, b: list[float]) -> None:
    board, names, lines = Board(page), unknowns(len(A)), []
    if all(_dominates(row, i) for i, row in enumerate(A)):
        page.say("The matrix is strictly diagonally dominant, so the iteration converges.")
    else:
        page.say("The matrix is not strictly diagonally dominant, so the iteration may diverge.")
    page.say("Solve each equation for the unknown on the diagonal.")
    for i, row in enumerate(A):
        others = [(board.number(-a), names[j]) for j, a in enumerate(row) if j != i and a]
        terms = [board.number(b[i]), *(combination([a], [name]) for a, name in others)]
        lines += worked_sum(names[i], terms, f") / {board.factor(row[i])}", "(")
    page.math(*lines)


def _show_iterates(
    page: Page, iterates: Iterates, A: Rows, b: list[float], *, at_once: bool
) -> None:
    board, names = Board(page), unknowns(len(A))
    page.say(
        "The Gauss–Seidel method uses each new value as soon as it is found."
        if at_once
        else "Jacobi's method uses only the values of the iteration before."
    )
    for k, (old, new) in enumerate(pairwise(iterates[: STEPS_IN_FULL + 1]), 1):
        lines = []
        for i, row in enumerate(A):
            known = new[:i] + old[i:] if at_once else old
            products = [(a, known[j]) for j, a in enumerate(row) if j != i and known[j]]
            lines += board.substitution(f"{names[i]}^{{({k})}}", b[i], products, row[i], new[i])
        page.math(*lines)
    board.iterates([f"{name}^{{(k)}}" for name in names], iterates)
    last = [f"${name} = {page.answer(v)}$" for name, v in zip(names, iterates[-1], strict=True)]
    page.conclude(f"Iteration ${len(iterates) - 1}$ gives {listed(last)}.")


jacobi.asked("system", 'equations="10x+y+z=12; 2x+10y+z=13; x+y+5z=7"', also="gauss-jacobi")
gauss_seidel.asked("system", 'equations="10x+y+z=12; 2x+10y+z=13; x+y+5z=7"', also="seidel")
gauss_seidel_reordered.asked("system", "A=1,5;4,1 b=6,5 steps=3")
iterations_compared.asked("system", 'equations="10x+y+z=12; 2x+10y+z=13; x+y+5z=7" steps=3')
