"""What the methods for unevenly spaced points have in common."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction

from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page, curve
from question_bank.maths import formulas, numbers
from question_bank.maths.arithmetic import Real, exponent, places_in
from question_bank.maths.polynomial import Polynomial
from question_bank.records.content import Label, Trace
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import check_lengths

MOST_POINTS = 8
MOST_FACTORS_EXPANDED = 4
LARGEST_TIDY_DENOMINATOR = 1000
SMALLEST_SHOWN = 1e-20  # with all its figures

Printer = Callable[[Real], str]

NOT_INVERTED = Mistake(
    "x and y not exchanged",
    "You treated the given value as an x. It is a y, so exchange the two rows of the table.",
)


def check_points(x: Sequence[Real], y: Sequence[Real], *, inverse: bool = False) -> None:
    """Inverse interpolation divides by differences of the y's, so they must differ."""
    check_lengths(x, y)
    if not 2 <= len(x) <= MOST_POINTS:
        raise MethodError(
            f"This method takes from 2 to {MOST_POINTS} points, and the table has {len(x)}."
        )
    name, nodes = ("y", y) if inverse else ("x", x)
    for place, node in enumerate(nodes):
        if node in nodes[:place]:
            raise MethodError(
                f"{name} = {numbers.typed(node)} is repeated. This method divides by differences "
                f"of the {name}'s, so leave out one of the two points."
            )


def is_tidy(value: Real) -> bool:
    simple = isinstance(value, Fraction) and value.denominator <= LARGEST_TIDY_DENOMINATOR
    return simple or places_in(value, 8) is not None


def printer(page: Page, values: Iterable[Real]) -> Printer:
    """Exact working is shown in fractions if all these are tidy, or else in long decimals."""
    if page.places is not None or all(map(is_tidy, values)):
        return page.show
    least = (page.decimals or 6) + 2

    def in_decimals(value: Real) -> str:
        zeros = -1 - exponent(max(abs(float(value)), SMALLEST_SHOWN))
        return numbers.decimal(value, least + max(0, zeros))

    return in_decimals


def result(page: Page, value: Real) -> str:
    """`= 1.2500`, or `= 13/7 ≈ 1.857143` where the working is exact."""
    if page.places is not None or places_in(value, 8) is not None:
        return f"= {page.answer(value)}"
    exactly = f"= {page.show(value)} " if is_tidy(value) else ""
    return f"{exactly}\\approx {numbers.fixed(value, page.decimals or 6)}"


def linear_factors(roots: Iterable[Real]) -> str:
    """`x(x + 1)(x - 3)`, with a bare x in front."""
    return "".join(
        f"({formulas.added(['x', numbers.exact(-root)])})" if root else "x"
        for root in sorted(roots, key=bool)
    )


def multiplied_out(
    multiples: Sequence[str], roots: Sequence[Sequence[Real]], variable: str = "x"
) -> list[str]:
    """The line of a sum in which each multiple's product of linear factors is expanded.

    There is none where that changes nothing, or where a product would run off the page.
    """
    if not 2 <= max(map(len, roots), default=0) <= MOST_FACTORS_EXPANDED:
        return []
    products = (Polynomial.from_roots(each).math(variable) for each in roots)
    names = (p if p == variable else "" if p == "1" else formulas.bracketed(p) for p in products)
    terms = (formulas.combination([m], [name]) for m, name in zip(multiples, names, strict=True))
    return formulas.sum_lines("", terms)


def conclude_polynomial(page: Page, polynomial: Polynomial) -> None:
    if polynomial.degree <= 4 and all(map(is_tidy, polynomial.coefficients)):
        page.conclude(f"Multiplied out, $p(x) = {polynomial.math()}$.")
        return
    show = printer(page, polynomial.coefficients)
    page.conclude("Multiplied out,")
    page.math(*formulas.sum_lines("p(x)", polynomial.terms(show=show)))


def draw_interpolant(
    page: Page,
    polynomial: Callable[[float], Real],
    x: Sequence[Real],
    y: Sequence[Real],
    at: Real | None,
    *,
    inverse: bool = False,
) -> None:
    """With `inverse`, the nodes `x` are the table's y's, and so they run up the page."""
    points = [(float(a), float(b)) for a, b in zip(x, y, strict=True)]
    wanted = [] if at is None else [(float(at), float(polynomial(float(at))))]
    dots = (*points, *wanted)
    traces = [curve(polynomial, [a for a, _ in dots], 0.04), Trace("dots", dots)]
    if inverse:
        traces = [Trace(trace.style, tuple((b, a) for a, b in trace.points)) for trace in traces]
    page.figure(
        f"The polynomial in ${'y' if inverse else 'x'}$ through the tabulated points."
        + " $P$ is the point found." * len(wanted),
        traces,
        (Label(point, "P") for point in traces[1].points[len(points) :]),
    )
