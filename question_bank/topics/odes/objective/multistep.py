"""Chapter 18: predictor–corrector methods."""

from collections.abc import Sequence
from random import Random

from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import combination
from question_bank.maths.numbers import decimal, fixed
from question_bank.topics.odes.methods.multistep import (
    ADAMS,
    MILNE,
    SLOPES_REVERSED,
    WRONG_BASE,
    Rule,
)
from question_bank.wording import plain

RULES = {
    "Milne's predictor": (MILNE.predictor, 0),
    "Milne's corrector": (MILNE.corrector, 1),
    "the fourth-order Adams–Bashforth predictor": (ADAMS.predictor, 0),
    "the fourth-order Adams–Moulton corrector": (ADAMS.corrector, 1),
}


def _slopes(rng: Random, count: int) -> list[float]:
    """Slopes that bend as a solution's do, the latest first."""
    first, rise, bend = signed(rng, 10, 25), signed(rng, 2, 5), signed(rng, 1, 2)
    return [(first + rise * n + bend * n * n) / 10 for n in reversed(range(count))]


def _rise(rule: Rule, h: float, slopes: Sequence[float]) -> float:
    return rule.share * h * sum(w * slope for w, slope in zip(rule.weights, slopes, strict=True))


def _listed(slopes: Sequence[float], latest: int) -> str:
    return ", ".join(f"$f_{latest - i} = {decimal(f)}$" for i, f in reversed([*enumerate(slopes)]))


def _worked(formula: str, base: float, rule: Rule, h: float, slopes: Sequence[float]) -> str:
    """The formula, then its figures with the latest slope first."""
    terms = combination(map(str, rule.weights), (f"({decimal(slope)})" for slope in slopes))
    total = sum(w * slope for w, slope in zip(rule.weights, slopes, strict=True))
    return (
        f"$y_4 = {formula}$. The bracket is ${terms} = {decimal(total)}$, so $y_4 = {base} + "
        f"{rule.factor(str(h))}({decimal(total)}) = {fixed(base + _rise(rule, h, slopes), 3)}$."
    )


@objective("multistep-formula", 18, "Telling the four formulas apart")
def multistep_formula(rng: Random) -> Choice:
    formulas = {name: f"${rule.math(latest)}$" for name, (rule, latest) in RULES.items()}
    asked = rng.choice(list(formulas))
    why = (
        "A corrector uses the new slope $f_{n+1}$, and a predictor does not. Adams's formulas "
        "start from $y_n$, and Milne's from farther back."
    )
    if rng.random() < 0.5:
        text = f"With $f_n = f(x_n, y_n)$, the formula $y_{{n+1}} = {formulas[asked][1:]} is"
        notes = (f"That is {plain.wording(formula)}." for formula in formulas.values())
        return Choice(text, asked, list(zip(formulas, notes, strict=True)), why)
    return Choice(
        f"With $f_n = f(x_n, y_n)$, {asked} is $y_{{n+1}} =$",
        formulas[asked],
        [(formula, f"This is {name}.") for name, formula in formulas.items()],
        why,
    )


@objective("milne-predict", 18, "Using Milne's predictor")
def milne_predict(rng: Random) -> Choice:
    h, slopes, y0 = rng.choice((0.15, 0.3)), _slopes(rng, 3), rng.randint(1, 5)
    rule, y3 = MILNE.predictor, round(y0 + h * sum(slopes), 1)
    rise = _rise(rule, h, slopes)
    return Choice(
        f"With $h = {h}$, $y_0 = {y0}$, $y_3 = {decimal(y3)}$ and the slopes {_listed(slopes, 3)}, "
        "Milne's predictor gives $y_4 =$",
        y0 + rise,
        [
            (y3 + rise, WRONG_BASE),
            (y0 + rise / 4, "The factor is 4h/3, not h/3."),
            (y0 + _rise(rule._replace(weights=(2, 1, 2)), h, slopes), "f₂ is subtracted."),
            (y0 + _rise(MILNE.corrector, h, slopes), "These are the corrector's weights."),
            (y0 + 3 * rise, "The factor is 4h/3, not 4h."),
            (y0 - rise, "The weighted slopes are added to y₀."),
        ],
        _worked("y_0 + \\frac{4h}{3}(2f_3 - f_2 + 2f_1)", y0, rule, h, slopes),
        decimals=3,
    )


@objective("milne-correct", 18, "Using Milne's corrector")
def milne_correct(rng: Random) -> Choice:
    h, slopes, y2 = rng.choice((0.15, 0.3)), _slopes(rng, 3), rng.randint(1, 5)
    rule, y3 = MILNE.corrector, round(y2 + h * (slopes[1] + slopes[2]) / 2, 2)
    rise = _rise(rule, h, slopes)
    return Choice(
        f"With $h = {h}$, $y_2 = {y2}$, $y_3 = {decimal(y3)}$ and the slopes {_listed(slopes, 4)}, "
        "Milne's corrector gives $y_4 =$",
        y2 + rise,
        [
            (y3 + rise, WRONG_BASE),
            (y2 + _rise(rule._replace(weights=(1, 2, 1)), h, slopes), "f₃ has the weight 4."),
            (y2 + 4 * rise, "The factor is h/3. It is the predictor that has 4h/3."),
            (y2 + rise / 2, "The factor is h/3, not h/6."),
            (y2 + 3 * rise, "The factor is h/3, not h."),
            (y2 - rise, "The weighted slopes are added to y₂."),
        ],
        _worked("y_2 + \\frac{h}{3}(f_4 + 4f_3 + f_2)", y2, rule, h, slopes),
        decimals=3,
        none_of_these=True,
    )


@objective("adams-predict", 18, "Using the Adams–Bashforth predictor")
def adams_predict(rng: Random) -> Choice:
    h, slopes, y3 = rng.choice((0.12, 0.24)), _slopes(rng, 4), rng.randint(1, 5)
    rule = ADAMS.predictor
    rise = _rise(rule, h, slopes)
    return Choice(
        f"With $h = {h}$, $y_3 = {y3}$ and the slopes {_listed(slopes, 3)}, the fourth-order "
        "Adams–Bashforth predictor gives $y_4 =$",
        y3 + rise,
        [
            (y3 + _rise(rule, h, slopes[::-1]), SLOPES_REVERSED),
            (y3 + _rise(ADAMS.corrector, h, slopes), "These are the corrector's weights."),
            (y3 + 2 * rise, "The factor is h/24, not h/12."),
            (y3 + rise + 0.75 * h * slopes[3], "The last term, 9f₀, is subtracted."),
            (y3 - rise, "The weighted slopes are added to y₃."),
        ],
        _worked("y_3 + \\frac{h}{24}(55f_3 - 59f_2 + 37f_1 - 9f_0)", y3, rule, h, slopes),
        decimals=3,
    )


@objective("multistep-first-point", 18, "The first point that a predictor can reach")
def multistep_first_point(rng: Random) -> Fixed:
    x0, h = rng.randint(0, 5), rng.choice((0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3))
    name = rng.choice([name for name, (_, latest) in RULES.items() if not latest])
    first = decimal(x0 + 4 * h)
    return Fixed(
        f"A solution starts at $x = {x0}$ and goes forward in steps of $h = {h}$. Find the first "
        f"$x$ at which {name} can give $y$, with no values from before the start.",
        first,
        explanation=f"It needs the four starters $y_0$ to $y_3$, so its first value is at "
        f"$x_0 + 4h = {first}$.",
        wrong=[(x0 + 3 * h, "This is the last starter. The predictor gives the next value.")],
    )


@objective("ode-self-starting", 18, "Single-step and multi-step methods")
def ode_self_starting(rng: Random) -> Choice:
    multi = ["Milne", "Fourth-order Adams–Moulton", "Fourth-order Adams–Bashforth"]
    single = ["Euler", "Modified Euler", "Fourth-order Runge–Kutta", "Taylor series"]
    can, right, wrong, why = rng.choice(
        (
            ("cannot", multi, single, "Each step of this method needs only the latest point."),
            ("can", single, multi, "Each step of this method needs four earlier points."),
        )
    )
    return Choice(
        f"Which of these methods {can} start from $y(x_0) = y_0$ alone?",
        rng.choice(right),
        [(name, why) for name in wrong],
        "Milne's and Adams's methods use four earlier values, so another method must start them. "
        "The others need only the latest point.",
    )


@objective("multistep-facts", 18, "What predictors and correctors do")
def multistep_facts(rng: Random) -> Choice:
    implicit = "A corrector has $f(x_{n+1}, y_{n+1})$ on its right side; a predictor does not."
    simpson = "$y_{n+1} = y_{n-1} + \\frac{h}{3}(f_{n-1} + 4f_n + f_{n+1})$ is Simpson's 1/3 rule."
    backward = "The Adams formulas integrate Newton's backward formula for $f$ over one step."
    statement, truth, why = rng.choice(
        (
            ("The Adams–Moulton corrector is an implicit formula.", True, implicit),
            ("Milne's corrector is Simpson's 1/3 rule applied to $y'$.", True, simpson),
            (
                "The Adams formulas come from integrating a polynomial fitted to $f$.",
                True,
                backward,
            ),
            ("The Adams–Bashforth predictor is an implicit formula.", False, implicit),
            ("Milne's corrector is the trapezoidal rule applied to $y'$.", False, simpson),
            ("The Adams formulas need the partial derivatives of $f$.", False, backward),
        )
    )
    return true_or_false(statement, truth, why)
