"""The step of a solution that goes from a characteristic polynomial to its roots."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from question_bank.maths.formulas import added, bracketed, power
from question_bank.maths.polynomial import Polynomial, X
from question_bank.topics.eigenvalues.methods.roots_and_vectors import Eigenspace
from question_bank.topics.linear_systems.methods.matrix_printing import LINE, Board, width


def show_roots(board: Board, polynomial: Polynomial, spaces: Sequence[Eigenspace]) -> None:
    """Factors where the roots are rational, and the formula for a quadratic that is left."""
    roots = [space.value for space in spaces for _ in range(space.multiplicity)]
    rational = [root for root in roots if isinstance(root, Fraction)]
    rest = polynomial
    if rational and polynomial.degree > 2:
        tried = min(rational, key=abs)
        rest = _divided(polynomial, tried)
        _show_product(
            board,
            f"By trial, $\\lambda = {board.number(tried)}$ is a root. Taking out its factor gives",
            [(X - tried, 1), (rest, 1)],
        )
    if len(rational) == len(roots):
        by_size = sorted(spaces, key=lambda space: abs(float(space.value)))  # a bare λ comes first
        factors = [(X - Fraction(space.value), space.multiplicity) for space in by_size]
        _show_product(board, "In linear factors, the polynomial is", factors)
    elif rest.degree == 2:
        b, c = rest[1], rest[0]
        board.page.say("The formula for a quadratic gives")
        board.page.math(
            f"\\lambda = \\frac{{{board.number(-b)} \\pm "
            f"\\sqrt{{{board.factor(b)}^2 - {board.times(4, c)}}}}}{{2}}."
        )


def in_brackets(board: Board, polynomial: Polynomial) -> str:
    terms = polynomial.terms("\\lambda", board.number)
    return terms[0] if terms == ["\\lambda"] else bracketed(added(terms))


def _divided(polynomial: Polynomial, root: Fraction) -> Polynomial:
    """By λ − root, which is a factor."""
    quotient = accumulate(polynomial.coefficients[:0:-1], lambda total, c: total * root + c)
    return Polynomial(list(quotient)[::-1])


def _show_product(board: Board, wording: str, factors: Sequence[tuple[Polynomial, int]]) -> None:
    product = " ".join(power(in_brackets(board, factor), times) for factor, times in factors)
    if width(product) <= LINE:
        board.page.say(wording)
        board.page.math(f"{product}.")
