"""Follows a formula's path through a difference table: the start of every equal-step method."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import (
    WRONG_DIAGONAL,
    Entry,
    difference_columns,
    equal_step,
    show_differences,
)
from question_bank.topics.interpolation.methods.formula_paths import (
    DifferenceFormula,
    Term,
    terms_of,
)

Order = Annotated[int, Between(1, 8)]

SIGN_OF_P = Mistake(
    "the sign of p",
    "You took x from the origin. p is (x − origin)/h, which is negative only before the origin.",
)
P_NOT_SCALED = Mistake(
    "p not divided by h",
    "You took p as the distance from the origin. It counts steps, so divide that distance by h.",
)
MIRRORED_PATH = Mistake(
    "the path on the other side of the origin",
    "You took differences from the wrong side of the origin's line. Gauss's backward formula steps "
    "up first; his forward formula, Bessel's and Everett's step down.",
)


class Path(NamedTuple):
    formula: DifferenceFormula
    terms: tuple[Term, ...]
    start: int  # the origin's place in the table
    h: float
    p: float
    columns: list[list[float]]
    entries: list[Entry]  # those on the path
    taken: list[list[float]]  # from the table, for each term


def follow_path(
    hand: Hand,
    formula: DifferenceFormula,
    x: list[float],
    y: list[float],
    at: float,
    order: int,
    start: int,
) -> Path:
    """Keeps `p`, and as `differences` those on the path: lowest order first, then top down."""
    h = equal_step(x, y)
    terms = terms_of(formula, order)
    columns = difference_columns(hand, y, max(term.order for term in terms))
    entries = sorted((term.order, start + i) for term in terms for i in term.rows)
    if not _inside(entries, columns):
        raise MethodError(_shortfall(formula, entries, start, x))
    p = at - x[start]
    if p and (h == 1 or not hand.makes(P_NOT_SCALED)):
        p /= h
    p = hand.keep("p", -p if p and hand.makes(SIGN_OF_P) else p)
    path = [(k, i) for k, i in entries if k]
    read = _as_followed(hand, path, start, columns)
    differences = hand.keep("differences", [columns[k][i] for k, i in read], exact=True)
    hand.fair(all(differences), "a difference is zero")
    found = {(0, i): y[i] for k, i in entries if not k} | dict(zip(path, differences, strict=True))
    taken = [[found[term.order, start + i] for i in term.rows] for term in terms]
    return Path(formula, terms, start, h, p, columns, entries, taken)


def place_of(origin: float, x: Sequence[float]) -> int:
    if origin not in x:
        raise MethodError(f"The origin must be one of the x's, and {numbers.typed(origin)} is not.")
    return x.index(origin)


def _inside(entries: list[Entry], columns: list[list[float]]) -> bool:
    return all(0 <= i < len(columns[k]) for k, i in entries)


def _as_followed(
    hand: Hand, path: list[Entry], start: int, columns: list[list[float]]
) -> list[Entry]:
    """The path, or the one that a student takes for it."""
    if hand.makes(WRONG_DIAGONAL):
        top = [(k, int((k, i - 1) in path)) for k, i in path]
        return top if top != path else [(k, -1) for k, _ in path]
    mirrored = sorted((k, 2 * start - k - i) for k, i in path)
    differs = mirrored != path and _inside(mirrored, columns)
    return mirrored if differs and hand.makes(MIRRORED_PATH) else path


def _shortfall(formula: DifferenceFormula, entries: list[Entry], start: int, x: list[float]) -> str:
    before, after = start - min(i for _, i in entries), max(k + i for k, i in entries) - start
    side, needs, has = (
        ("before", before, start) if before > start else ("after", after, len(x) - 1 - start)
    )
    return (
        f"{formula.name} to this order needs {needs} of the table's values {side} the origin "
        f"x = {numbers.typed(x[start])}, and there {'is' if has == 1 else 'are'} {has or 'none'}. "
        "Lower the order, or give another origin."
    )


def show_path(page: Page, path: Path, x: list[float], at: float) -> None:
    """The table with the path picked out, then the origin, the step and p."""
    name, origin, h = path.formula.origin, numbers.decimal(x[path.start]), numbers.decimal(path.h)
    page.say(f"Take ${name} = {origin}$ and $h = {h}$. The entries used are picked out.")
    show_differences(page, x, path.columns, path.entries, symbol=path.formula.symbol)
    distance = f"{numbers.decimal(at)} - {formulas.factor(origin)}"
    page.math(f"p = \\frac{{x - {name}}}{{h}} = \\frac{{{distance}}}{{{h}}} = {page.show(path.p)}")
