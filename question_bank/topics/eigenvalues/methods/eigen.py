"""Eigenvalues and eigenvectors from the characteristic polynomial."""

from fractions import Fraction
from itertools import combinations, groupby
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import COUNTS, added, listed, power
from question_bank.maths.polynomial import Polynomial
from question_bank.records.errors import MethodError
from question_bank.topics.eigenvalues.methods.factorising import show_roots
from question_bank.topics.eigenvalues.methods.roots_and_vectors import (
    Eigenspace,
    eigenspace,
    in_whole_numbers,
    real_roots,
    rough_eigenvalues,
    shifted,
)
from question_bank.topics.linear_systems.methods.matrices import (
    Exact,
    determinant,
    is_rough,
    order_of,
    without_noise,
)
from question_bank.topics.linear_systems.methods.matrix_printing import Board, worked_sum

TRACE_SIGN = Mistake(
    "sign of the trace",
    "The trace has the wrong sign. In det(λI − A) the term after the highest power has minus "
    "the trace as its coefficient.",
)
PRODUCTS_ADDED = Mistake(
    "products added in a determinant",
    "You added the two products in a 2 by 2 determinant. It is ad − bc.",
)
OTHER_DETERMINANT = Mistake(
    "det(A − λI) for det(λI − A)",
    "This is det(A − λI). Change every sign, so that the highest power has coefficient 1.",
)


class Spectrum(NamedTuple):
    minors: Exact  # the principal minors of each order, from the first
    polynomial: Polynomial
    spaces: list[Eigenspace]


@method("eigen", "Eigenvalues and eigenvectors", exact=True)
def eigen(hand: Hand, A: Exact) -> Spectrum:
    """The coefficients of det(λI - A) are the sums of the principal minors, in alternate signs."""
    n, (whole, scale) = order_of(A), in_whole_numbers(A)
    minors = [
        [
            determinant([[whole[i][j] for j in chosen] for i in chosen])
            for chosen in combinations(range(n), k)
        ]
        for k in range(1, n + 1)
    ]
    sums = [1, *((-1) ** k * sum(each) for k, each in enumerate(minors, 1))]
    written = list(sums)
    if sums[1] and hand.makes(TRACE_SIGN):
        written[1] *= -1
    if n == 2 and hand.makes(PRODUCTS_ADDED):
        written[2] += 2 * whole[0][1] * whole[1][0]
    if n % 2 and hand.makes(OTHER_DETERMINANT):
        written = [-each for each in sums]
    rough, size = is_rough(A), max(abs(entry) for row in A for entry in row)

    def unscaled(value: int, k: int) -> Fraction:
        exact = Fraction(value, scale**k)
        return without_noise(exact, size**k) if rough else exact

    true, found = (
        Polynomial([unscaled(each, k) for k, each in enumerate(terms)][::-1])
        for terms in (sums, written)
    )
    shown = [[unscaled(minor, k) for minor in each] for k, each in enumerate(minors, 1)]
    return Spectrum(shown, true, eigenspaces(hand, A, true, found))


def eigenspaces(hand: Hand, A: Exact, true: Polynomial, found: Polynomial) -> list[Eigenspace]:
    """`eigenspaces` has a basis for each different eigenvalue; `eigenvectors` lists them all."""
    n, kept = len(A), hand.keep("polynomial", found)
    slips = n if kept.degree != n else sum(kept[k] != true[k] * kept[n] for k in range(n))
    # Anyone can give the roots of a polynomial that they made up, so that earns nothing. And a
    # known mistake leaves a cubic that does not factorise, where the working ends.
    if slips == n or (slips and n > 2 and kept is found):
        raise MethodError("This is not the matrix's characteristic polynomial.")
    values = rough_eigenvalues(A) if is_rough(A) and not slips else real_roots(kept)
    if hand.keep("eigenvalues", values, exact=True) != values or slips:
        raise MethodError("These are not the matrix's eigenvalues, so they have no eigenvectors.")
    spaces = [eigenspace(A, value, len(list(repeats))) for value, repeats in groupby(values)]
    hand.keep("eigenspaces", [space.basis for space in spaces], exact=True)
    hand.keep("eigenvectors", [vector for space in spaces for vector in space.basis], exact=True)
    return spaces


@eigen.explained
def explain_eigen(page: Page, spectrum: Spectrum, A: Exact) -> None:
    board, n = Board(page), len(A)
    terms = [f"{'-' * (k % 2)}S_{k}" + power("\\lambda", n - k) for k in range(1, n + 1)]
    general = added([power("\\lambda", n), *terms])
    page.say(
        f"The characteristic polynomial is ${general}$, where $S_1$ is the trace"
        + (", $S_k$ is the sum of the principal minors of order $k$," if n > 2 else "")
        + f" and $S_{n}$ is the determinant."
    )
    lines = []
    for k, minors in enumerate(spectrum.minors, 1):
        total = board.number((-1) ** k * spectrum.polynomial[n - k])
        if 1 < len(minors) <= 6:
            lines += worked_sum(f"S_{k}", list(map(board.number, minors)), f" = {total}")
        elif n == 2:
            products = [board.times(A[0][0], A[1][1]), f"-{board.times(A[0][1], A[1][0])}"]
            lines += worked_sum("S_2", products, f" = {total}")
        elif n == 3:
            lines += worked_sum("S_3", _along_first_row(board, A), f" = {total}")
        else:
            lines.append(f"S_{k} &= {total}")
    page.math(*lines)
    page.math(*board.polynomial("\\det(\\lambda I - A)", spectrum.polynomial))
    show_eigenspaces(board, A, spectrum.polynomial, spectrum.spaces)


def _along_first_row(board: Board, A: Exact) -> list[str]:
    """Each entry of the first row of a 3 by 3 matrix, times its cofactor."""
    top, (p, q) = A[0], A[1:]
    products = [(p[i] * q[j], p[j] * q[i]) for i, j in ((1, 2), (0, 2), (0, 1))]
    return [
        f"{'-' * (k % 2)}{board.factor(entry)}({board.number(ad)} - {board.factor(bc)})"
        for k, (entry, (ad, bc)) in enumerate(zip(top, products, strict=True))
    ]


def show_eigenspaces(
    board: Board, A: Exact, polynomial: Polynomial, spaces: list[Eigenspace]
) -> None:
    show_roots(board, polynomial, spaces)
    values = [f"${board.number(s.value)}$" for s in spaces for _ in range(s.multiplicity)]
    board.page.conclude(f"Its roots are the eigenvalues, {listed(values)}.")
    for space in spaces:
        show_eigenspace(board, A, space)
        if len(space.basis) < space.multiplicity:
            board.page.say("There are fewer independent eigenvectors than this root has repeats.")
    board.conclude("Any non-zero multiple of an eigenvector is an eigenvector too.")


def show_eigenspace(board: Board, A: Exact, space: Eigenspace) -> None:
    page, value, count = board.page, board.number(space.value), len(space.basis)
    if isinstance(space.value, float) or not space.reduced:
        sign = "\\approx" if isinstance(space.value, float) else "="
        page.say(f"For $\\lambda {sign} {value}$, solve $(A - \\lambda I)x = 0$.")
    else:
        page.say(
            f"For $\\lambda = {value}$, row operations reduce $(A - \\lambda I)x = 0$ to $Rx = 0$."
        )
        board.matrices(("A - \\lambda I", shifted(A, space.value)), ("R", space.reduced))
    # A long vector must be free to break across lines.
    names = ("u = ", "v = ") if count == 2 else ("",) * count
    vectors = listed(
        [f"({', '.join(f'${board.number(v)}$' for v in vector)})" for vector in space.basis]
        if len(A) > 4
        else [f"${name}{board.vector(v)}^T$" for name, v in zip(names, space.basis, strict=True)]
    )
    if count == 1:
        page.say(f"An eigenvector is {vectors}.")
    else:
        page.say(f"There are {COUNTS[count]} independent eigenvectors, such as {vectors}.")


eigen.asked("plain", "A=4,1;2,3", also="eigenvalues", result="eigenvalues")
