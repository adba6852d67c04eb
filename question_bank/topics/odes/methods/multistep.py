"""The predictor–corrector methods of Adams–Moulton and Milne, each correcting once."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between, Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import added, combination
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.odes.methods import stepping
from question_bank.topics.odes.methods.euler import NOT_CORRECTED
from question_bank.topics.odes.methods.runge_kutta import fourth_order, show_stages
from question_bank.topics.odes.methods.stepping import Slope, Step, along, bounded

STARTERS = 4
Corrections = Annotated[int, Between(0, 1)]
WRONG_BASE = Mistake(
    "the wrong y in Milne's formulas",
    "You added to the latest y. Milne's predictor starts four steps back, and the corrector two.",
)
SLOPES_REVERSED = Mistake(
    "Adams's weights in the wrong order",
    "Your weights are in the wrong order. In the predictor, 55 goes with the latest slope.",
)
PREDICTED_SLOPE_KEPT = Mistake(
    "the predicted slope carried on",
    "You went on with the slope at the predicted value. Work f again at the corrected value.",
)


class Rule(NamedTuple):
    """The new y is the y so many steps back, plus share × h × the weighted slopes."""

    back: int
    share: Fraction
    weights: tuple[int, ...]  # the latest slope's first

    def factor(self, h: str = "h") -> str:
        top = "" if self.share.numerator == 1 else str(self.share.numerator)
        times = " \\times " if top and h != "h" else ""
        return f"\\frac{{{top}{times}{h}}}{{{self.share.denominator}}}"

    def math(self, latest: int) -> str:
        """With the slopes counted down from f at n + `latest`."""
        slopes = (_indexed("f", latest - i) for i in range(len(self.weights)))
        weighted = combination(map(str, self.weights), slopes)
        return f"{_indexed('y', 1 - self.back)} + {self.factor()}({weighted})"


class Pair(NamedTuple):
    predictor: Rule
    corrector: Rule


ADAMS = Pair(Rule(1, Fraction(1, 24), (55, -59, 37, -9)), Rule(1, Fraction(1, 24), (9, 19, -5, 1)))
MILNE = Pair(Rule(4, Fraction(4, 3), (2, -1, 2)), Rule(2, Fraction(1, 3), (1, 4, 1)))


class Use(NamedTuple):
    """One use of a rule, with its figures."""

    base: float
    slopes: list[float]  # the latest first
    value: float


class Run(NamedTuple):
    pair: Pair
    start: list[Step]  # none if the starters were given
    ys: list[float]
    slopes: dict[int, float]
    uses: list[list[Use]]  # the predictor's, then the corrector's if it is used


@method("adams-moulton", "The Adams–Moulton method")
def adams_moulton(
    hand: Hand,
    f: Slope,
    x0: float,
    h: float,
    y: list[float],
    steps: Steps,
    corrections: Corrections = 1,
) -> Run:
    predictor, corrector = ADAMS
    if hand.makes(SLOPES_REVERSED):
        predictor = predictor._replace(weights=predictor.weights[::-1])
    return _predict_and_correct(hand, Pair(predictor, corrector), f, x0, h, y, steps, corrections)


@method("milne", "Milne's method")
def milne(
    hand: Hand,
    f: Slope,
    x0: float,
    h: float,
    y: list[float],
    steps: Steps,
    corrections: Corrections = 1,
) -> Run:
    pair = Pair(*(rule._replace(back=1) for rule in MILNE)) if hand.makes(WRONG_BASE) else MILNE
    return _predict_and_correct(hand, pair, f, x0, h, y, steps, corrections)


def _predict_and_correct(
    hand: Hand,
    pair: Pair,
    f: Function,
    x0: float,
    h: float,
    y: list[float],
    steps: int,
    corrections: int,
) -> Run:
    stepping.check_step_size(h)
    start = _start(hand, f, x0, h, y)
    ys = [*y, *(step.next_y for step in start)]

    def slope(n: int, y: float) -> float:
        return bounded(hand.evaluate(f, along(x0, h, n), y), x0 + n * h)

    def use(rule: Rule, slopes: list[float], name: str) -> Use:
        base, slopes = ys[-rule.back], slopes[: len(rule.weights)]
        value = bounded(base + _rise(hand, rule, h, slopes), x0 + len(ys) * h)
        return Use(base, slopes, hand.keep(name, value))

    slopes = {0: slope(0, ys[0])} if len(pair.predictor.weights) == STARTERS else {}
    slopes |= {n: hand.keep("slopes", slope(n, ys[n]), n - 1) for n in range(1, STARTERS)}
    uses = []
    for step in range(1, steps + 1):
        n, known = len(ys), list(slopes.values())[::-1]
        both = [use(pair.predictor, known, f"predicted{step}")]
        trial = slope(n, both[0].value)
        if corrections:
            trial = hand.keep(f"trial{step}", trial, exact=True)
        if corrections and hand.makes(NOT_CORRECTED):
            both.append(use(pair.predictor, known, f"corrected{step}"))
        elif corrections:
            both.append(use(pair.corrector, [trial, *known], f"corrected{step}"))
        ys.append(both[-1].value)
        uses.append(both)
        if step < steps:
            onward = trial if hand.makes(PREDICTED_SLOPE_KEPT) else slope(n, ys[n])
            slopes[n] = hand.keep(f"slope{step}", onward, exact=True)
    return Run(pair, start, ys, slopes, uses)


def _start(hand: Hand, f: Function, x: float, h: float, y: Sequence[float]) -> list[Step]:
    """From y₀ alone, the other starters come from the fourth-order Runge–Kutta method."""
    if len(y) not in (1, STARTERS):
        raise MethodError(
            f"y has {len(y)} values. Give the four starters from x0 on, or give y0 alone to have "
            "the others found by the fourth-order Runge–Kutta method."
        )
    latest, start = y[-1], []
    for n in range(1, STARTERS + 1 - len(y)):
        stages, x, latest = stepping.advance(hand, fourth_order(hand), f, x, latest, h, n)
        latest = hand.keep("starters", latest, n - 1)
        start.append(Step(stages, x, latest))
    return start


def _rise(hand: Hand, rule: Rule, h: float, slopes: Sequence[float]) -> float:
    factor = h * rule.share.numerator / rule.share.denominator
    pairs = zip(rule.weights, slopes, strict=True)
    if hand.prefers("the factor and each hf as decimals"):
        total = sum(weight * hand.write(h * slope) for weight, slope in pairs)
        return hand.write(hand.write(factor) * total / h)
    return hand.write(factor * sum(weight * slope for weight, slope in pairs))


@adams_moulton.explained
@milne.explained
def explain_multistep(
    page: Page, run: Run, f: Function, x0: float, h: float, corrections: int
) -> None:
    (predictor, corrector), start, ys, slopes, uses = run
    xs = [along(x0, h, n) for n in range(len(ys))]

    def worked_slope(n: int) -> str:
        return f"{stepping.slope_at(page, xs[n], ys[n])} = {page.show(slopes[n])}"

    rules = "the predictor and the corrector are" if corrections else "the predictor alone is"
    if start:
        stepping.state_problem(page, f, h, "The starters come from Runge–Kutta steps:")
        show_stages(page, stepping.CLASSICAL, start, h)
        page.say(f"With $f_n = f(x_n, y_n)$, {rules}")
    else:
        stepping.state_problem(page, f, h, f"With $f_n = f(x_n, y_n)$, {rules}")
    if corrections:
        page.math(f"y_{{n+1}}^{{p}} &= {predictor.math(0)},", f"y_{{n+1}} &= {corrector.math(1)},")
        page.say("where $f_{n+1}$ is worked out at the predicted value $y_{n+1}^{p}$.")
    else:
        page.math(f"y_{{n+1}} = {predictor.math(0)}.")
    page.table(
        ["n", "x_n", "y_n", "f_n"],
        (
            [str(n), page.show(xs[n]), page.cell(y), page.cell(slopes[n]) if n in slopes else ""]
            for n, y in enumerate(ys[:STARTERS])
        ),
    )
    page.math(*(f"f_{n} &= {worked_slope(n)}" for n in range(1, STARTERS)))
    for n, (predicted, *rest) in enumerate(uses[: stepping.STEPS_IN_FULL], STARTERS):
        lines = [*_substituted(page, f"y_{n}" + "^{p}" * corrections, predictor, predicted, h)]
        for corrected in rest:
            trial = stepping.slope_at(page, xs[n], predicted.value)
            lines.append(f"{trial} &= {page.show(corrected.slopes[0])}")
            lines += _substituted(page, f"y_{n}", corrector, corrected, h)
        page.math(*lines)
        if n in slopes:
            again = f"f_{n} = {worked_slope(n)}"
            which = "corrected" if rest else "new"
            page.say(f"The next step uses the slope at the {which} value, ${again}$.")
    if len(uses) > stepping.STEPS_WITHOUT_TABLE:
        page.table(
            ["n", "x_n", *["y_n^{p}"] * corrections, "y_n"],
            (
                [str(n), page.show(xs[n]), *(page.cell(use.value) for use in both)]
                for n, both in enumerate(uses, STARTERS)
            ),
        )
    stepping.conclude_with(page, xs[-1], ys[-1])


def _substituted(page: Page, name: str, rule: Rule, use: Use, h: float) -> tuple[str, str]:
    terms = (
        page.factor(slope) if abs(weight) == 1 else f"{abs(weight)}({page.show(slope)})"
        for weight, slope in zip(rule.weights, use.slopes, strict=True)
    )
    signed = (f"-{t}" if w < 0 else t for w, t in zip(rule.weights, terms, strict=True))
    return (
        f"{name} &= {page.show(use.base)} + {rule.factor(page.factor(h))}[{added(signed)}]",
        f"&= {page.cell(use.value)}",
    )


def _indexed(letter: str, offset: int) -> str:
    return f"{letter}_{{n{offset:+}}}" if offset else f"{letter}_n"


_LABELS = {"trial#": "$f_{#+3}$ at the predicted value", "slope#": "$f_{#+3}$"}
adams_moulton.asked(
    "ode",
    "f=x+y x=0,0.1,0.2,0.3 y=1,1.1103,1.2428,1.3997 at=0.4",
    also="adams-bashforth adams adams-bashforth-moulton",
    labels=_LABELS,
)
milne.asked(
    "ode",
    "f=x+y x=0,0.1,0.2,0.3 y=1,1.1103,1.2428,1.3997 at=0.4",
    also="milne-simpson",
    labels=_LABELS,
)
