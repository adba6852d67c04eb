"""Chapter 18: predictor–corrector methods."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random
from typing import Any, NamedTuple

from question_bank.authoring.grids import across
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import fixed
from question_bank.records.content import Table
from question_bank.topics.odes.families import POLYNOMIAL, InitialValue, initial_value, step_size
from question_bank.topics.odes.methods.euler import NOT_CORRECTED
from question_bank.topics.odes.methods.multistep import (
    PREDICTED_SLOPE_KEPT,
    SLOPES_REVERSED,
    WRONG_BASE,
    adams_moulton,
    milne,
)
from question_bank.topics.odes.problems.runge_kutta import (
    FOUR_STAGES,
    FOURTH_ORDER,
    RK4_MISTAKES,
    STAGES,
)

MISTAKES = (NOT_CORRECTED, SLOPES_REVERSED, WRONG_BASE)
NAMES = {
    adams_moulton: "the fourth-order Adams–Bashforth predictor and Adams–Moulton corrector",
    milne: "Milne's predictor and corrector",
}
CARRY = 6  # the formulas' large weights magnify the rounding in the slopes
PREDICTED, CORRECTED = "Predicted $y_4$", "Corrected $y_4$"
SLOPES = across("f_1", "f_2", "f_3")


class Case(NamedTuple):
    method: AnyMethod
    ivp: InitialValue
    h: float
    true: list[float]  # y₁, y₂, … as far as the last step

    @property
    def starters(self) -> list[str]:
        return [fixed(y, 4) for y in (self.ivp.y0, *self.true[:3])]

    def given(self, starters: Sequence[float | str]) -> dict[str, Any]:
        steps = len(self.true) - 3
        return {"f": self.ivp.f, "x0": self.ivp.x0, "h": self.h, "y": starters, "steps": steps}

    def true_values(self) -> dict[str, Any]:
        later = enumerate(self.true[3:], 1)
        values = {f"{kind}{n}": y for n, y in later for kind in ("predicted", "corrected")}
        return {"starters": self.true[:3], **values}


@problem("adams-moulton-step", 18, "Adams–Moulton from given starters")
def adams_moulton_step(rng: Random) -> Problem:
    return _one_step(_case(rng, adams_moulton, 1))


@problem("milne-step", 18, "Milne's method from given starters")
def milne_step(rng: Random) -> Problem:
    return _one_step(_case(rng, milne, 1))


@problem("multistep-from-rk4", 18, "Runge–Kutta starters, then a predictor and corrector", "long")
def multistep_from_rk4(rng: Random) -> Problem:
    method, ivp, h, _ = case = _case(rng, rng.choice(list(NAMES)), 1)
    return Problem(
        f"For {ivp.wording}, find $y_1, y_2, y_3$ by {FOURTH_ORDER} with $h = {h}$, "
        f"and give the stages of its first step. {STAGES} Then use {NAMES[method]}, correcting "
        f"once, to find $y_4 \\approx y({ivp.x(h, 4)})$.",
        method,
        case.given([ivp.y0]),
        [
            Ask("stages1", "Stages of step 1", 3, grid=FOUR_STAGES),
            Ask("starters", "Starting values", 2, grid=across("y_1", "y_2", "y_3")),
            Ask("predicted1", PREDICTED, 3),
            Ask("corrected1", CORRECTED),
        ],
        carry=CARRY,
        mistakes=(*MISTAKES, *RK4_MISTAKES),
        true_value=case.true_values(),
    )


@problem("multistep-two-steps", 18, "Two predictor–corrector steps in a row", "medium")
def multistep_two_steps(rng: Random) -> Problem:
    method, ivp, h, _ = case = _case(rng, rng.choice(list(NAMES)), 2)
    return _from_table(
        case,
        f"Then use {NAMES[method]} to find $y_4 \\approx y({ivp.x(h, 4)})$ and "
        f"$y_5 \\approx y({ivp.x(h, 5)})$. Correct once in each step. Give also the corrected "
        "$f_4$, the slope at the corrected $y_4$, and start the second step from these two.",
        [
            Ask("slopes", "Slopes", 2, grid=SLOPES),
            Ask("predicted1", PREDICTED, 2),
            Ask("corrected1", CORRECTED),
            Ask("slope1", "Corrected $f_4$"),
            Ask("predicted2", "Predicted $y_5$", 2),
            Ask("corrected2", "Corrected $y_5$"),
        ],
    )


@problem("adams-bashforth-steps", 18, "The Adams–Bashforth method alone")
def adams_bashforth_steps(rng: Random) -> Problem:
    ivp = initial_value(rng, POLYNOMIAL)
    h = step_size(rng, ivp, (0.1, 0.15, 0.2), 5)
    case = Case(adams_moulton, ivp, h, ivp.true_values(h, 5))
    posed = _from_table(
        case,
        "Then use the four-step Adams–Bashforth method, with no corrector, to find "
        f"$y_4 \\approx y({ivp.x(h, 4)})$, the slope $f_4$ there, and "
        f"$y_5 \\approx y({ivp.x(h, 5)})$.",
        [
            Ask("slopes", "Slopes", 3, grid=SLOPES),
            Ask("predicted1", "$y_4$", 2),
            Ask("slope1", "$f_4$"),
            Ask("predicted2", "$y_5$", 2),
        ],
    )
    return replace(posed, given={**posed.given, "corrections": 0}, mistakes=(SLOPES_REVERSED,))


def _one_step(case: Case) -> Problem:
    return _from_table(
        case,
        f"Then use {NAMES[case.method]}, correcting once, to find "
        f"$y_4 \\approx y({case.ivp.x(case.h, 4)})$. Give also the predicted $f_4$, the "
        "slope at the predicted $y_4$.",
        [
            Ask("slopes", "Slopes", 2, grid=SLOPES),
            Ask("predicted1", PREDICTED, 2),
            Ask("trial1", "Predicted $f_4$"),
            Ask("corrected1", CORRECTED),
        ],
    )


def _from_table(case: Case, task: str, asks: Sequence[Ask]) -> Problem:
    rows = (
        ("n", "0", "1", "2", "3"),
        ("x_n", *(case.ivp.x(case.h, n) for n in range(4))),
        ("y_n", *case.starters),
    )
    return Problem(
        [
            f"The table gives values of a solution of {case.ivp.equation}.",
            Table((), rows),
            f"Find the slopes $f_n = y'(x_n)$ for $n = 1, 2, 3$. {task}",
        ],
        case.method,
        case.given(case.starters),
        asks,
        carry=CARRY,
        mistakes=(*MISTAKES, PREDICTED_SLOPE_KEPT),
        true_value=case.true_values(),
    )


def _case(rng: Random, method: AnyMethod, steps: int) -> Case:
    ivp = initial_value(rng, POLYNOMIAL)

    def corrector_matters(h: float) -> bool:
        uses = method(Hand(), ivp.f, ivp.x0, h, [ivp.y0], steps).uses
        return all(0.0006 < abs(new.value - old.value) < 0.06 for old, new in uses)

    h = step_size(rng, ivp, (0.1, 0.15, 0.2, 0.25, 0.3, 0.4), 3 + steps, corrector_matters)
    return Case(method, ivp, h, ivp.true_values(h, 3 + steps))
