"""Two-, three- and five-point formulas for a derivative, with their weights as data."""

from collections.abc import Sequence
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import check_lengths
from question_bank.topics.interpolation.methods.largest_derivative import primed

H_FOR_TWO_H = Mistake(
    "h for 2h", "You divided by h. A three-point formula for the first derivative divides by 2h."
)
H_NOT_SQUARED = Mistake("h for h²", "You divided by h. For the second derivative, divide by h².")
NOT_DIVIDED = Mistake(
    "the step left out", "This is only the formula's numerator. Divide it by the step as well."
)
SIGN_OF_STEP = Mistake(
    "h kept positive at the right-hand end",
    "Your sign is wrong. At the right-hand end the points lie to the left, so h is negative.",
)
POINT_MISTAKES = (H_FOR_TWO_H, H_NOT_SQUARED, NOT_DIVIDED, SIGN_OF_STEP)


class PointFormula(NamedTuple):
    """A derivative is about Σ wₖ f(x₀ + kh), over `divisor` times a power of h."""

    name: str
    weights: dict[int, int]  # wₖ for each k
    divisor: int
    accuracy: int  # the power of h in the error term
    error_divisor: int
    order: int = 1  # of the derivative
    either_way: bool = False  # it serves at the right-hand end too, with h negative

    @property
    def numerator(self) -> str:
        steps = (formulas.combination(["1", str(k)], ["x_0", "h"]) for k in self.weights)
        return formulas.combination(map(str, self.weights.values()), (f"f({at})" for at in steps))

    @property
    def denominator(self) -> str:
        return formulas.combination([str(self.divisor)], [formulas.power("h", self.order)])


FORWARD = PointFormula("forward-difference formula", {1: 1, 0: -1}, 1, 1, 2)
BACKWARD = PointFormula("backward-difference formula", {0: 1, -1: -1}, 1, 1, 2)
ENDPOINT = PointFormula(
    "three-point endpoint formula", {0: -3, 1: 4, 2: -1}, 2, 2, 3, either_way=True
)
MIDPOINT = PointFormula("three-point midpoint formula", {1: 1, -1: -1}, 2, 2, 6)
FIVE_ENDPOINT = PointFormula(
    "five-point endpoint formula", {0: -25, 1: 48, 2: -36, 3: 16, 4: -3}, 12, 4, 5, either_way=True
)
FIVE_MIDPOINT = PointFormula("five-point midpoint formula", {-2: 1, -1: -8, 1: 8, 2: -1}, 12, 4, 30)
SECOND = PointFormula("second-derivative midpoint formula", {-1: 1, 0: -2, 1: 1}, 1, 2, 12, order=2)


class Source:
    """Where values come from: the table if there is one, or else the function."""

    def __init__(self, x: list[float] | None, y: list[float] | None, f: Function | None) -> None:
        if not (x if y else f):
            raise MethodError("Give a table as x and y, or else a function as f.")
        self.x, self.f = x or [], f
        self._table = dict(zip(map(_settled, self.x), y or [], strict=False))
        if y:
            check_lengths(self.x, y)
            if len(self._table) < len(y):
                raise MethodError("An x is repeated. Give each x once.")

    def value(self, hand: Hand, at: float) -> float:
        if self._table or self.f is None:
            return self._table[_settled(at)]
        return hand.evaluate(self.f, _settled(at))

    def steps(self, formula: PointFormula, at: float) -> list[float]:
        """Those for which the x's have all the points needed, the shortest first."""
        nodes = set(map(_settled, self.x))
        sizes = sorted({_settled(abs(node - at)) for node in nodes} - {0})
        signs = (1, -1) if formula.either_way else (1,)
        steps = (sign * size for size in sizes for sign in signs)
        return [h for h in steps if all(_settled(at + k * h) in nodes for k in formula.weights)]

    def step(self, formula: PointFormula, at: float, h: float | None) -> float:
        """The step asked for, turned round if it must be; or else the shortest."""
        if h is None and not self.x:
            raise MethodError("Give the step h, or the points x.")
        if h is not None and not _settled(h):
            raise MethodError("The step h cannot be zero.")
        if h is not None and not self._table:
            return h
        steps = self.steps(formula, at)
        if h is not None:
            steps = [step for step in (_settled(h), -_settled(h)) if step in steps]
        if not steps:
            with_h = "" if h is None else f" with h = {numbers.typed(h)}"
            raise MethodError(
                f"The table lacks a value that the {formula.name} needs at "
                f"x = {numbers.typed(at)}{with_h}."
            )
        return steps[0]


def _settled(x: float) -> float:
    """So that 1.1 + 0.1 is found in the table as 1.2."""
    return round(x, 10)


class Estimate(NamedTuple):
    formula: PointFormula
    at: float
    h: float
    values: Sequence[float]
    total: float
    value: float


def estimate(hand: Hand, formula: PointFormula, source: Source, at: float, h: float) -> Estimate:
    """Keeps the numerator as `total`, and the derivative as `value`."""
    values = [source.value(hand, at + k * h) for k in formula.weights]
    total = sum(w * v for w, v in zip(formula.weights.values(), values, strict=True))
    total = hand.keep("total", total, exact=True)
    below = formula.divisor * h**formula.order
    if formula.divisor == 2 and hand.makes(H_FOR_TWO_H):
        below = h
    if formula.order == 2 and hand.makes(H_NOT_SQUARED):
        below = h
    if h < 0 and hand.makes(SIGN_OF_STEP):
        below = -below
    value = hand.keep("value", total if hand.makes(NOT_DIVIDED) else total / below)
    hand.fair(0.05 < abs(value) < 100, "a derivative is too small or too large")
    return Estimate(formula, at, h, values, total, value)


def show_estimate(page: Page, found: Estimate) -> None:
    formula, at, h = found.formula, numbers.decimal(found.at), numbers.decimal(found.h)
    page.say(f"With $x_0 = {at}$ and $h = {h}$, the {formula.name} has the numerator")
    weights = list(map(str, formula.weights.values()))
    figures = [
        formulas.combination([w], [page.factor(v) if w in ("1", "-1") else f"({page.show(v)})"])
        for w, v in zip(weights, found.values, strict=True)
    ]
    below = numbers.decimal(formula.divisor * found.h**formula.order, 12)
    page.math(
        f"N &= {formula.numerator}",
        *formulas.sum_lines("", figures),
        f"&= {page.show(found.total)},",
    )
    page.math(
        f"{primed(formula.order)}({at}) \\approx \\frac{{N}}{{{formula.denominator}}} = "
        f"\\frac{{{page.show(found.total)}}}{{{below}}} = {page.cell(found.value)}."
    )
