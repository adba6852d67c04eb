"""Chapters 14 to 18: single steps out of a longer solution."""

from random import Random

from question_bank.authoring.formula_options import crossed, subscripts
from question_bank.authoring.mistakes import COUNTING_MISTAKES
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import COUNTS, added, factor
from question_bank.maths.function import function
from question_bank.maths.numbers import decimal
from question_bank.records.errors import require
from question_bank.topics.odes.families import LINEAR, initial_value
from question_bank.topics.odes.methods.coupled import OTHER_NOT_MOVED, STAGES_CROSSED
from question_bank.topics.odes.methods.euler import NEW_X_IN_SLOPE, euler
from question_bank.topics.odes.methods.runge_kutta import (
    FIRST_ORDER,
    HEUNS_FORM,
    OLD_Y_IN_STAGE,
    rk_midpoint,
)
from question_bank.topics.odes.methods.stepping import MIDPOINT, NO_STEP_SIZE
from question_bank.topics.odes.methods.taylor_steps import NO_FACTORIALS
from question_bank.topics.odes.objective.euler import SUBTRACTED
from question_bank.topics.odes.objective.runge_kutta import RK4

_HEUN = "the second-order Runge–Kutta method that averages the slopes at both ends of a step"


@objective("taylor-order-two-step", 14, "One step of Taylor's method of order two")
def taylor_order_two_step(rng: Random) -> Choice:
    ivp, h = initial_value(rng, LINEAR), rng.choice((0.1, 0.2))
    f, x0, y0 = ivp
    slope, by_x, by_y = (g(x0, y0) for g in (f, f.derivative("x"), f.derivative("y")))
    second = by_x + by_y * slope
    require(slope and second, "a derivative is zero")
    line, bend = y0 + h * slope, h * h * second / 2
    return Choice(
        f"For {ivp.wording} and $h = {h}$, Taylor's method of order two gives $y_1 =$",
        line + bend,
        [
            (line, "This is Euler's value. Order two adds the term in h²."),
            (line + 2 * bend, NO_FACTORIALS),
            (line - bend, "The term in h² is added, whatever its sign."),
            (line + h * second / 2, "y″ is multiplied by h²/2, not h/2."),
            (line + h * h * by_x / 2, "y depends on x, so y″ has a term in y′."),
            (y0 + bend, "You left out the term hy′."),
        ],
        f"At the start $y' = {decimal(slope)}$ and $y'' = {decimal(second)}$, so $y_1 = y_0 + hy' "
        f"+ h^2 y''/2 = {added(map(decimal, (y0, h * slope, bend)))} = {decimal(line + bend)}$.",
        decimals=4,
    )


@objective("taylor-step-factor", 14, "What a step of Taylor's method multiplies y by")
def taylor_step_factor(rng: Random) -> Fixed:
    a, h, order = signed(rng, 2, 5), rng.choice((0.1, 0.2, 0.3)), rng.randint(2, 3)
    terms = [1, a * h, (a * h) ** 2 / 2, (a * h) ** 3 / 6][: order + 1]
    return Fixed(
        f"For $y' = {a}y$ and $h = {h}$, each step of Taylor's method of order {COUNTS[order]} "
        "multiplies $y$ by the same number. Find it.",
        sum(terms),
        decimals=4,
        explanation=f"Each derivative is ${a}$ times the one before, so the number is the series "
        f"for $e^{{{decimal(a * h)}}}$, cut short: ${added(decimal(t, 6) for t in terms)} = "
        f"{decimal(sum(terms), 6)}$.",
        wrong=[(sum((a * h) ** n for n in range(order + 1)), NO_FACTORIALS)],
    )


@objective("euler-next-row", 16, "The next row of a table by Euler's method")
def euler_next_row(rng: Random) -> Choice:
    f, h, n = function(rng.choice(LINEAR)(rng)), rng.choice((0.1, 0.2)), rng.randint(3, 8)
    x, y = round(n * h, 1), rng.randint(11, 39) / 10
    given = {"f": f, "x0": x, "y0": y, "h": h, "steps": 1}
    right, wrong = outcomes(euler, given, "y1", (NEW_X_IN_SLOPE, NO_STEP_SIZE, *COUNTING_MISTAKES))
    return Choice(
        f"A table by Euler's method for $y' = {f.math}$ starts at $x_0 = 0$, with $h = {h}$. If "
        f"$y_{n} = {decimal(y)}$, then $y_{n + 1} =$",
        right,
        [
            *wrong,
            (y + h * f(0, y), "You kept x at 0. It goes up by h in every row."),
            (y + h * f(x - h, y), "You took the x of the row before."),
            (y - h * f(x, y), SUBTRACTED),
        ],
        f"$x_{n} = {decimal(x)}$, where the slope is ${decimal(f(x, y))}$, so $y_{n + 1} = "
        f"{decimal(y)} + {h} \\times {factor(decimal(f(x, y)))} = {decimal(right)}$.",
        decimals=4,
    )


@objective("euler-table-end", 16, "The last row of a table by Euler's method")
def euler_table_end(rng: Random) -> Fixed:
    a, y0, h, n = signed(rng, 2, 9), rng.randint(1, 5), rng.choice((0.1, 0.2)), rng.randint(5, 9)
    total = h * n * (n - 1) / 2
    return Fixed(
        f"For $y' = {a}x$ with $y(0) = {y0}$ and $h = {h}$, find $y_{n}$ by Euler's method.",
        decimal(y0 + a * h * total),
        explanation=f"Each step adds ${a}h x_k$, and $x_0 + \\cdots + x_{n - 1} = {decimal(total)}"
        f"$. So $y_{n} = {y0} + {factor(decimal(a * h))} \\times {decimal(total)} = "
        f"{decimal(y0 + a * h * total)}$.",
        wrong=[(round(y0 + a * h * (total + n * h), 9), NEW_X_IN_SLOPE)],
    )


@objective("rk2-second-step", 17, "The second step of the second-order method")
def rk2_second_step(rng: Random) -> Choice:
    y0, a = rng.randint(1, 4), signed(rng, 10, 30) / 50
    b, c, d = (a + n * 0.02 + rng.randint(0, 2) * 0.02 for n in (2, 5, 9))
    y1 = y0 + (a + b) / 2
    return Choice(
        f"From $y_0 = {y0}$, {_HEUN} has the stages ${decimal(a)}, {decimal(b)}$ in its first step "
        f"and ${decimal(c)}, {decimal(d)}$ in its second, each including the factor $h$. Then "
        "$y_2 =$",
        y1 + (c + d) / 2,
        [
            (y0 + (c + d) / 2, "The second step starts from y₁, not from y₀."),
            (y0 + a + b + c + d, "Each step adds the mean of its stages, not their sum."),
            (y0 + (a + b + c + d) / 4, "Each step adds its own mean, so there are two to add."),
            (y0 + a + c, FIRST_ORDER),
            (y0 + b + d, "You used the second stage of each step alone."),
        ],
        f"$y_1 = {added(map(decimal, (y0, (a + b) / 2)))} = {decimal(y1)}$, and $y_2 = "
        f"{added(map(decimal, (y1, (c + d) / 2)))} = {decimal(y1 + (c + d) / 2)}$.",
        decimals=3,
    )


@objective("rk2-growth", 17, "Several second-order steps for y′ = ay")
def rk2_growth(rng: Random) -> Fixed:
    a, y0, h, n = signed(rng, 2, 4), rng.randint(1, 5), rng.choice((0.1, 0.2)), rng.randint(2, 4)
    each = 1 + a * h + (a * h) ** 2 / 2
    return Fixed(
        f"For $y' = {a}y$ with $y(0) = {y0}$ and $h = {h}$, find $y_{n}$ by {_HEUN}.",
        y0 * each**n,
        decimals=2,
        explanation=f"With $q = {a}h = {decimal(a * h)}$, each step multiplies $y$ by $1 + q + "
        f"q^2/2 = {decimal(each)}$. So $y_{n} = {y0} \\times {decimal(each)}^{n} = "
        f"{decimal(y0 * each**n, 8)}$.",
        wrong=[(y0 * (1 + a * h) ** n, FIRST_ORDER)],
    )


@objective("rk-midpoint-formula", 17, "The formula of the midpoint method")
def rk_midpoint_formula(rng: Random) -> Choice:
    _, n, after = subscripts(rng)
    half = "The slope is taken half a step along, in both x and y."
    return Choice(
        f"With $k_1 = h f(x_{n}, y_{n})$, the midpoint method gives $y_{after} =$",
        *crossed(
            rng,
            f"y_{n} + h f(x_{n} + h/2, y_{n} + k_1/2)",
            ("h/2,", "h,", half),
            ("k_1/2", "k_1", half),
            ("h f", "(h/2) f", "The slope at the midpoint is followed for the whole step."),
        ),
        "Half of Euler's step reaches the midpoint. The slope there is followed for the whole $h$.",
    )


@objective("rk-midpoint-one-step", 17, "One step of the midpoint method")
def rk_midpoint_one_step(rng: Random) -> Choice:
    ivp, h = initial_value(rng, LINEAR), rng.choice((0.2, 0.4))
    mistakes = (FIRST_ORDER, HEUNS_FORM, OLD_Y_IN_STAGE)
    right, wrong = outcomes(rk_midpoint, ivp.given(h=h, steps=1), "y1", mistakes)
    first, (x, y, slope, k) = ivp.by(MIDPOINT, h, 1)[0].stages
    return Choice(
        f"For {ivp.wording} and $h = {h}$, the midpoint method gives $y_1 =$",
        right,
        [
            *wrong,
            (y + k, "The whole step starts from y₀, not from the midpoint."),
            (ivp.y0 + k / 2, "The slope at the midpoint is followed for the whole step."),
            (ivp.y0 + h * ivp.f(x + h / 2, ivp.y0 + first.k), "Take the slope half-way along."),
        ],
        f"Half a step reaches $({decimal(x)}, {decimal(y)})$, where the slope is ${decimal(slope)}"
        f"$. So $y_1 = {decimal(ivp.y0)} + {h} \\times {factor(decimal(slope))} = "
        f"{decimal(right)}$.",
        decimals=4,
    )


@objective("rk4-pair-stage-formula", 17, "The formula for a stage, with two unknowns")
def rk4_pair_stage_formula(rng: Random) -> Choice:
    n, (stage, f, other) = rng.randint(2, 4), rng.choice(("kfg", "lgf"))
    share = "" if n == 4 else "/2"
    own = "Each unknown is moved by its own stages."
    return Choice(
        f"In {RK4} for $y' = f(x, y, z)$ and $z' = g(x, y, z)$, the stages $k$ are for $y$ and the "
        f"stages $l$ are for $z$. Then ${stage}_{n} =$",
        *crossed(
            rng,
            f"h {f}(x_0 + h{share}, y_0 + k_{n - 1}{share}, z_0 + l_{n - 1}{share})",
            ("+ k", "+ l", own),
            ("+ l_" + f"{n - 1}{share})", f"+ k_{n - 1}{share})", own),
            (f"h {f}(", f"h {other}(", "The stages k come from f, and the stages l from g."),
        ),
        "Each stage moves $y$ by the last $k$ and $z$ by the last $l$: by half of it in the second "
        "and third stages, and by all of it in the fourth.",
    )


@objective("rk4-second-order-stage", 17, "A stage for a second-order equation")
def rk4_second_order_stage(rng: Random) -> Choice:
    a, b, y0, z0 = signed(rng, 1, 3), signed(rng, 1, 4), rng.randint(1, 3), signed(rng, 1, 3)
    h, g = rng.choice((0.2, 0.4)), function(f"{a}dy + {b}y")
    rise = h * g(0, y0, z0)
    right = h * (z0 + rise / 2)
    return Choice(
        f"To solve $y'' = {g.math}$ with $y(0) = {y0}$ and $y'(0) = {z0}$, put $z = y'$. In {RK4} "
        f"with $h = {h}$, the first stage for $y$ is $k_1 = h z_0$. The second is $k_2 =$",
        right,
        [
            (h * z0, OTHER_NOT_MOVED),
            (h * (z0 + h * z0 / 2), STAGES_CROSSED),
            (h * (z0 + rise), "The second stage moves z by half of l₁."),
            (h * (z0 - rise / 2), "Half of l₁ is added to z, whatever its sign."),
            (z0 + rise / 2, "This is the slope alone. Multiply it by h."),
        ],
        f"$l_1 = h y''(0) = {decimal(rise)}$, so $k_2 = h(z_0 + l_1/2) = "
        f"{h}({added(map(decimal, (z0, rise / 2)))}) = {decimal(right)}$.",
        decimals=3,
    )
