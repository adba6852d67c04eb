"""Chapter 17: the Runge–Kutta methods."""

from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective, true_or_false
from question_bank.maths.formulas import added, factor
from question_bank.maths.numbers import decimal, fixed
from question_bank.records.errors import require
from question_bank.topics.odes.families import LINEAR, initial_value
from question_bank.topics.odes.methods.runge_kutta import (
    FIRST_ORDER,
    FULL_STEP,
    MIDPOINT_FORM,
    OLD_Y_IN_STAGE,
    WHOLE_STAGE,
    rk2,
    rk4,
)
from question_bank.topics.odes.methods.stepping import BARE_STAGES, CLASSICAL, HEUN, Tableau
from question_bank.topics.odes.objective.euler import shorter_step

RK4 = "the classical fourth-order Runge–Kutta method"


@objective("rk2-second-stage", 17, "The second stage of the second-order method")
def rk2_second_stage(rng: Random) -> Choice:
    name = "the second-order Runge–Kutta method that averages the slopes at both ends of the step"
    return _second_stage(rng, rk2, HEUN, name, (MIDPOINT_FORM, OLD_Y_IN_STAGE))


@objective("rk4-second-stage", 17, "The second stage of the fourth-order method")
def rk4_second_stage(rng: Random) -> Choice:
    return _second_stage(rng, rk4, CLASSICAL, RK4, (FULL_STEP, WHOLE_STAGE))


def _second_stage(
    rng: Random, method: AnyMethod, tableau: Tableau, name: str, mistakes: tuple[Mistake, ...]
) -> Choice:
    ivp, h = initial_value(rng, LINEAR), rng.choice((0.2, 0.4))
    k2, mistaken = outcomes(method, ivp.given(h=h, steps=1), "stages1[1]", (*mistakes, BARE_STAGES))
    first, second, *_ = ivp.by(tableau, h, 1)[0].stages
    require(first.k and second.k, "the slope is zero")
    return Choice(
        f"For {ivp.wording} and $h = {h}$, the first stage is $k_1 = h f(x_0, y_0) = "
        f"{decimal(first.k)}$. In {name}, $k_2 =$",
        k2,
        [
            *mistaken,
            (first.k, "This is k₁ again. Move both x and y before you work f."),
            (h * ivp.f(first.x, second.y), "You moved y but not x."),
            (h * ivp.f(second.x, 2 * first.y - second.y), "The move in y is added to y₀."),
            (k2 / 2, "The factor in front of f is h, not h/2."),
        ],
        f"$k_2 = {h} f({decimal(second.x)}, {decimal(second.y)}) = {h} \\times "
        f"{factor(decimal(second.slope))} = {fixed(k2, 4)}$.",
        decimals=4,
    )


@objective("rk4-combine", 17, "Combining the four stages")
def rk4_combine(rng: Random) -> Choice:
    y0, first = rng.randint(1, 4), signed(rng, 20, 60)
    second = first + signed(rng, 4, 9)
    third = second + signed(rng, 1, 2)
    fourth = 2 * second - first + signed(rng, 2, 6)
    k1, k2, k3, k4 = stages = [n / 100 for n in (first, second, third, fourth)]
    total = k1 + 2 * k2 + 2 * k3 + k4
    return Choice(
        f"A step of {RK4} starts from $y_0 = {y0}$. Its stages, each including the factor $h$, are "
        f"${', '.join(fixed(k, 2) for k in stages)}$ in order. Then $y_1 =$",
        y0 + total / 6,
        [
            (y0 + sum(stages) / 4, "You took the plain mean. The weights are 1, 2, 2, 1."),
            (y0 + sum(stages) / 6, "You did not double the two middle stages."),
            (y0 + total / 4, "The weights add up to 6, so divide by 6."),
            (y0 + k1, FIRST_ORDER),
            (y0 + k4, "You used the last stage alone."),
        ],
        f"$k_1 + 2k_2 + 2k_3 + k_4 = {added(map(decimal, (k1, 2 * k2, 2 * k3, k4)))} = "
        f"{decimal(total)}$, so $y_1 = {y0} + {factor(decimal(total))}/6 = "
        f"{fixed(y0 + total / 6, 4)}$.",
        decimals=4,
    )


@objective("rk4-stage-formula", 17, "The formula for a stage")
def rk4_stage_formula(rng: Random) -> Choice:
    n, at = rng.randint(2, 4), rng.choice("0n1")
    share, other = ("", "/2") if n == 4 else ("/2", "")
    length = "Only the last stage takes a full step, in both x and y."
    earlier = [(f"k_{n - 1}", f"k_{n - 2}", "Each stage uses the one just before it.")] * (n > 2)
    return Choice(
        f"In {RK4}, with $k_1 = h f(x_{at}, y_{at})$, the stage $k_{n}$ is",
        *crossed(
            rng,
            f"h f(x_{at} + h{share}, y_{at} + k_{n - 1}{share})",
            (f"h{share},", f"h{other},", length),
            (f"{share})", f"{other})", length),
            *earlier,
            ("h f", "(h/2) f", "The factor in front of f is h in every stage."),
        ),
        "Each stage uses the one before it. The second and third go half a step, and the fourth "
        "goes a full step.",
    )


@objective("rk4-evaluations", 17, "The work in a Runge–Kutta solution")
def rk4_evaluations(rng: Random) -> Fixed:
    h, steps = rng.choice((0.05, 0.1, 0.2, 0.25)), rng.randint(3, 20)
    return Fixed(
        f"How many values of $f(x, y)$ does {RK4} work out in going from $x = 0$ to "
        f"$x = {decimal(h * steps)}$ with $h = {h}$?",
        4 * steps,
        explanation=f"There are ${steps}$ steps of four stages each, so ${4 * steps}$ values.",
        wrong=[(steps, "This is the number of steps. Each step works out f four times.")],
    )


@objective("rk-shorter-step", 17, "A Runge–Kutta error when the step is shortened")
def rk_shorter_step(rng: Random) -> Choice:
    return shorter_step(rng, *rng.choice((("a second-order Runge–Kutta method", 2), (RK4, 4))))


# A method, the rule that it becomes, and the rise in y.
_AS_RULES = (
    ("Euler's method", "the left rectangle rule", "h f(x_0)"),
    (
        "Euler's method corrected by the mean of the end slopes",
        "the trapezoidal rule",
        "\\frac{h}{2}[f(x_0) + f(x_0 + h)]",
    ),
    (
        "the Runge–Kutta method $y_1 = y_0 + (k_1 + k_2)/2$ of order two",
        "the trapezoidal rule",
        "\\frac{h}{2}[f(x_0) + f(x_0 + h)]",
    ),
    (
        "the method $y_1 = y_0 + h f(x_0 + h/2, y_0 + k_1/2)$",
        "the midpoint rule",
        "h f(x_0 + h/2)",
    ),
    (RK4, "Simpson's 1/3 rule", "\\frac{h}{6}[f(x_0) + 4f(x_0 + h/2) + f(x_0 + h)]"),
)
_POINTS_USED = {
    "the left rectangle rule": "the start of the step alone",
    "the midpoint rule": "the middle of the step alone",
    "the trapezoidal rule": "the two ends of the step",
    "Simpson's 1/3 rule": "the ends and the middle of the step",
    "Simpson's 3/8 rule": "four equally spaced points",
}


@objective("rk-as-quadrature", 17, "Runge–Kutta when f has no y")
def rk_as_quadrature(rng: Random) -> Choice:
    method, right, rise = rng.choice(_AS_RULES)
    return Choice(
        f"When $f$ depends on $x$ alone, a step of {method} becomes",
        right,
        [(rule, f"That rule uses {points}.") for rule, points in _POINTS_USED.items()],
        f"No slope then depends on $y$, which rises by ${rise}$.",
    )


@objective("rk-facts", 17, "What the Runge–Kutta methods need")
def rk_facts(rng: Random) -> Choice:
    single = "A Runge–Kutta step uses only the point $(x_n, y_n)$ from which it starts."
    matches = "It agrees with the Taylor series as far as $h^4$, using only values of $f$."
    statement, truth, why = rng.choice(
        (
            ("A Runge–Kutta method can start from the initial condition alone.", True, single),
            ("The step $h$ may be changed between two Runge–Kutta steps.", True, single),
            (f"A step of {RK4} matches the Taylor series as far as $h^4$.", True, matches),
            ("A Runge–Kutta step needs values of $y$ at several earlier points.", False, single),
            (f"A step of {RK4} needs the partial derivatives of $f$.", False, matches),
            (f"A step of {RK4} always matches the Taylor series as far as $h^5$.", False, matches),
        )
    )
    return true_or_false(statement, truth, why)
