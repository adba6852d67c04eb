"""Chapter 20: the heat equation."""

from fractions import Fraction
from random import Random

from question_bank.authoring.formula_options import crossed
from question_bank.authoring.template import Choice, Fixed, objective
from question_bank.maths.formulas import combination, listed
from question_bank.maths.numbers import decimal, exact
from question_bank.topics.boundaries.methods.heat import MIDDLE_WEIGHT
from question_bank.topics.boundaries.methods.two_point import STEP_NOT_SQUARED


def _equation(c: int) -> str:
    return f"$u_t = {combination([str(c)], ['u_{xx}'])}$"


@objective("heat-stable-step", 20, "The longest stable step of the explicit method")
def heat_stable_step(rng: Random) -> Fixed:
    c, h = rng.choice((1, 2, 4, 5)), Fraction(rng.choice(("0.1", "0.2", "0.4", "0.5", "2")))
    k = h * h / (2 * c)
    return Fixed(
        f"The explicit method is used for {_equation(c)}, with $h = {decimal(h)}$ in $x$. Find the "
        "largest time step $k$ for which it is stable.",
        k,
        explanation="It is stable when $ck/h^2 \\le 1/2$, so the largest $k$ is "
        f"${decimal(h)}^2/(2 \\times {c}) = {exact(k)}$.",
        wrong=[(2 * k, "The ratio ck/h² may be 1/2 at most, not 1."), (k / h, STEP_NOT_SQUARED)],
    )


@objective("heat-explicit-value", 20, "One value by the explicit method")
def heat_explicit_value(rng: Random) -> Choice:
    r = Fraction(rng.choice((10, 20, 25, 40)), 100)
    before, u, after = values = rng.sample(range(2, 30), 3)
    sides = before + after
    new = r * sides + (1 - 2 * r) * u
    return Choice(
        f"For $u_t = u_{{xx}}$ with $k/h^2 = {decimal(r)}$, three neighbouring values at one time "
        f"are {listed([f'${v}$' for v in values])}. One step of the explicit method changes the "
        "middle one to",
        new,
        [
            (new + r * u, MIDDLE_WEIGHT),
            (Fraction(sides, 2), "The mean of the neighbours is right only when r = 1/2."),
            (new - u, "This is the change. Add it to the old value."),
            (r * sides, "You left out the middle value, which has the weight 1 − 2r."),
            (2 * u - new, "The second difference is added to the old value, not subtracted."),
            (new + 4 * r * u, "The middle value has the weight 1 − 2r, not 1 + 2r."),
        ],
        f"$r(u_{{i-1}} + u_{{i+1}}) + (1 - 2r)u_i = {decimal(r)} \\times {sides} + "
        f"{decimal(1 - 2 * r)} \\times {u} = {decimal(new)}$.",
    )


@objective("crank-nicolson-formula", 20, "The Crank–Nicolson formula")
def crank_nicolson_formula(rng: Random) -> Choice:
    r = rng.randint(2, 7)
    middle, sides = f"{2 + 2 * r}v_i", f" - {r}(v_{{i-1}} + v_{{i+1}})"
    old = f" - {2 * r - 2}u_i"
    return Choice(
        f"For $u_t = u_{{xx}}$ with $k/h^2 = {r}$, the Crank–Nicolson method finds the new values "
        "$v$ from the old values $u$ by",
        *crossed(
            rng,
            f"{middle}{sides} = {r}(u_{{i-1}} + u_{{i+1}}){old}",
            (middle, f"{1 + 2 * r}v_i", "The new middle value has the coefficient 2 + 2r."),
            (sides, sides.replace(" - ", " + ", 1), "The new neighbours are subtracted."),
            (old, f" + {2 * r - 2}u_i", "The old middle value has 2 − 2r, which is negative here."),
        ),
        "The formula is $(2 + 2r)v_i - r(v_{i-1} + v_{i+1}) = r(u_{i-1} + u_{i+1}) + (2 - 2r)u_i$, "
        f"and $r = {r}$ gives $2 + 2r = {2 + 2 * r}$ and $2 - 2r = {2 - 2 * r}$.",
    )


@objective("crank-nicolson-one-point", 20, "Crank–Nicolson with one inner point")
def crank_nicolson_one_point(rng: Random) -> Fixed:
    r, (first, last) = Fraction(rng.choice(("0.25", "1.5", "3", "4"))), rng.sample(range(9), 2)
    u, ends = rng.randint(9, 20), first + last
    right = 2 * r * ends + (2 - 2 * r) * u
    return Fixed(
        f"A rod with $u_t = u_{{xx}}$ has its ends held at ${first}$ and ${last}$, and $u = {u}$ "
        "at its only inner mesh point. Find the value there after one Crank–Nicolson step with "
        f"$k/h^2 = {decimal(r)}$.",
        right / (2 + 2 * r),
        explanation="The ends count at both times, so the new value $v$ has "
        f"$(2 + 2r)v = 2r({first} + {last}) + (2 - 2r) \\times {u}$. That is "
        f"${decimal(2 + 2 * r)}v = {decimal(right)}$, and $v = {exact(right / (2 + 2 * r))}$.",
        wrong=[
            (
                (right - r * ends) / (2 + 2 * r),
                "The ends count at the new time as well as the old.",
            ),
            (r * ends + (1 - 2 * r) * u, "This is the explicit formula."),
        ],
    )
