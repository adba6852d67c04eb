"""Interpolation at equal steps, by the formulas of Newton, Gauss, Stirling, Bessel and Everett."""

import math
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import AnyMethod, method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.topics.differences.methods.table import in_common_places
from question_bank.topics.interpolation.methods import formula_paths as data
from question_bank.topics.interpolation.methods.formula_paths import DifferenceFormula, Term
from question_bank.topics.interpolation.methods.table_path import (
    Order,
    Path,
    follow_path,
    place_of,
    show_path,
)
from question_bank.topics.interpolation.methods.uneven_points import draw_interpolant

ROOM = 70  # characters in a line of fractions, which stack theirs
MOST_FACTORS_SHOWN = 5  # more would run off the page, so their product is shown

NO_FACTORIALS = Mistake(
    "factorials left out",
    "You left out the factorials. Divide each product of two factors by 2!, of three by 3!, and "
    "so on.",
)
OPPOSITE_FACTORS = Mistake(
    "the opposite formula's coefficients",
    "You have the signs in the brackets the wrong way round. A forward formula has p(p − 1) with "
    "its second difference, and a backward formula has p(p + 1).",
)
SUM_FOR_MEAN = Mistake(
    "a sum for a mean",
    "You added two differences and did not halve the sum. The formula takes their mean.",
)
P_FOR_Q = Mistake(
    "p and q exchanged",
    "You exchanged p and q. In Everett's formula q = 1 − p goes with y₀, and p goes with y₁.",
)


class Interpolated(NamedTuple):
    path: Path
    means: list[float]  # what each term takes from the table: one entry, or the mean of two
    terms: list[float]
    parts: dict[str, float]  # Everett's two sums
    value: float


def interpolate(hand: Hand, path: Path) -> Interpolated:
    """Multiply each difference on the path by its coefficient, and add."""
    variables = {"p": path.p, "q": 1 - path.p}
    two_parts = path.terms[0].variable == "q"
    if two_parts and hand.makes(P_FOR_Q):
        variables = {"p": 1 - path.p, "q": path.p}
    means = means_of(hand, path.taken)
    terms = [
        hand.keep("terms", _term(hand, term, variables[term.variable], mean), n)
        for n, (term, mean) in enumerate(zip(path.terms, means, strict=True))
    ]
    hand.fair(two_parts or all(abs(t) > 2e-4 for t in terms[2:3]), "the curve is nearly straight")
    parts = {}
    if two_parts:
        half = len(terms) // 2
        parts["q"] = hand.keep("q_part", sum(terms[:half]))
        parts["p"] = hand.keep("p_part", sum(terms[half:]))
    value = sum(parts.values() or terms)
    if [term.order for term in path.terms] == [0, 1] and hand.prefers("a weighted mean"):
        rest, share = (1 - path.p) * terms[0], path.p * terms[0] + terms[1]  # (1 − p)y₀ and py₁
        value = hand.write(rest) + hand.write(share)
    return Interpolated(path, means, terms, parts, hand.keep("value", value))


def means_of(hand: Hand, taken: list[list[float]]) -> list[float]:
    """Stirling's and Bessel's are kept as `means`, one for each order of differences."""
    if all(len(entries) == 1 for entries in taken):
        return [entry for (entry,) in taken]
    halved = not hand.makes(SUM_FOR_MEAN)
    y, *means = (sum(entries) / (len(entries) if halved else 1) for entries in taken)
    return [y, *hand.keep("means", means)]


def _term(hand: Hand, term: Term, p: float, difference: float) -> float:
    if len(term.shifts) < 2:
        return p * difference if term.shifts else difference
    sign = -1 if sum(term.shifts) and hand.makes(OPPOSITE_FACTORS) else 1
    factors = [p + sign * shift for shift in term.shifts]
    if hand.makes(NO_FACTORIALS):
        return math.prod(factors) * difference
    if hand.prefers("coefficients first"):  # each from the last, as in the nested form too
        ratios = (hand.write(factor / n) for n, factor in enumerate(factors, 1))
        return hand.write(math.prod(ratios)) * difference
    if hand.prefers("differences divided first"):
        return hand.write(math.prod(factors)) * hand.write(difference / term.divisor)
    return math.prod(factors) * difference / term.divisor


def explain(page: Page, found: Interpolated, x: list[float], y: list[float], at: float) -> None:
    path = found.path
    show_path(page, path, x, at)
    q = f", with $q = 1 - p = {page.show(1 - path.p)}$," if found.parts else ""
    show_means(page, path, found.means)
    page.say(f"{path.formula.name}{q} gives")
    general = (f"{term.coefficient} {path.formula.difference(term)}".strip() for term in path.terms)
    substituted = (substituted_term(page, found, n) for n in range(len(path.terms)))
    lines = [*formulas.sum_lines("y", general, ROOM), *formulas.sum_lines("", substituted, ROOM)]
    lines += formulas.sum_lines("", map(page.show, found.terms))
    if found.parts:
        lines += formulas.sum_lines("", map(page.show, found.parts.values()))
    page.math(*lines, f"&= {page.show(found.value)}.")
    if found.parts:
        q_part, p_part = map(page.answer, found.parts.values())
        page.say(f"The terms in $q$ add up to ${q_part}$, and those in $p$ to ${p_part}$.")
    if page.figures:
        _draw(page, path, x, y, at)
    page.conclude(f"So $y({numbers.decimal(at)}) \\approx {page.answer(found.value)}$.")


def show_means(page: Page, path: Path, means: list[float]) -> None:
    if pairs := [n for n, taken in enumerate(path.taken) if len(taken) > 1]:
        page.say("Where two differences of one order are picked out, take their mean:")
        page.math(*(_mean(page, path, n, means[n]) for n in pairs))


def _mean(page: Page, path: Path, n: int, mean: float) -> str:
    total = formulas.added(map(in_common_places(path.columns[0]), path.taken[n]))
    name = path.formula.difference(path.terms[n])
    return f"{name} &= \\frac{{{total}}}{{2}} = {page.show(mean)}"


def substituted_term(page: Page, found: Interpolated, n: int) -> str:
    path, term = found.path, found.path.terms[n]
    p = path.p if term.variable == "p" else 1 - path.p
    factors = [p + shift for shift in term.in_print]
    if len(factors) > MOST_FACTORS_SHOWN:
        above = numbers.decimal(math.prod(factors))
    else:
        above = formulas.product(map(page.show, factors))
    show = page.show if len(term.rows) > 1 else in_common_places(path.columns[0])
    taken = show(found.means[n])
    return term.over_factorial(above) + formulas.bracketed(taken) if factors else taken


def _draw(page: Page, path: Path, x: list[float], y: list[float], at: float) -> None:
    def polynomial(where: float) -> float:
        return interpolate(Hand(), path._replace(p=(where - x[path.start]) / path.h)).value

    used = slice(min(i for _, i in path.entries), max(k + i for k, i in path.entries) + 1)
    # A formula that ends with a mean does not pass through its outermost points.
    if len(path.terms[-1].rows) == 1:
        draw_interpolant(page, polynomial, x[used], y[used], at)


def _method(name: str, formula: DifferenceFormula) -> AnyMethod:
    @method(name, formula.name)
    def work(
        hand: Hand,
        x: list[float],
        y: list[float],
        at: float,
        order: Order,
        origin: float | None = None,
    ) -> Interpolated:
        start = formula.usual_origin(x, at) if origin is None else place_of(origin, x)
        return interpolate(hand, follow_path(hand, formula, x, y, at, order, start))

    work.explained(explain)
    return work


newton_forward = _method("newton-forward", data.NEWTON_FORWARD)
newton_backward = _method("newton-backward", data.NEWTON_BACKWARD)
gauss_forward = _method("gauss-forward", data.GAUSS_FORWARD)
gauss_backward = _method("gauss-backward", data.GAUSS_BACKWARD)
stirling = _method("stirling", data.STIRLING)
bessel = _method("bessel", data.BESSEL)
everett = _method("everett", data.EVERETT)


newton_forward.asked("table", "x=1,3,5,7 y=24,120,336,720 at=2", also="gregory-newton-forward")
newton_backward.asked("table", "x=1,3,5,7 y=24,120,336,720 at=6", also="gregory-newton-backward")
gauss_forward.asked("table", "x=20,25,30,35,40 y=11.47,12.78,13.76,14.50,15.05 at=32")
gauss_backward.asked("table", "x=20,25,30,35,40 y=11.47,12.78,13.76,14.50,15.05 at=28")
stirling.asked("table", "x=20,25,30,35,40 y=11.47,12.78,13.76,14.50,15.05 at=31")
bessel.asked("table", "x=1,3,5,7 y=24,120,336,720 at=4")
everett.asked("table", "x=1,3,5,7 y=24,120,336,720 at=4", also="laplace-everett")
