"""Chapter 17: the Runge–Kutta method for a second-order equation, and for a pair."""

from math import fabs
from random import Random
from typing import Any

from question_bank.authoring.grids import placed
from question_bank.authoring.hand import Hand
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.authoring.values import entries
from question_bank.maths.function import function
from question_bank.records.errors import require
from question_bank.topics.odes.families import Family
from question_bank.topics.odes.methods.coupled import OTHER_NOT_MOVED, STAGES_CROSSED
from question_bank.topics.odes.methods.runge_kutta import FULL_STEP, WHOLE_STAGE, rk4
from question_bank.topics.odes.methods.stepping import BARE_STAGES
from question_bank.topics.odes.problems.runge_kutta import FOURTH_ORDER
from question_bank.topics.odes.problems.taylor import SECOND_ORDER

_STAGES = placed({(i, j): f"{'kl'[j - 1]}_{i}" for i in (1, 2, 3, 4) for j in (1, 2)}, 4, 2)
_SIZES = (0.1, 0.2, 0.3)
_FOR_Y: Family = (
    lambda r: f"{r.randint(1, 3)}x + {signed(r, 1, 2)}z",
    lambda r: f"{r.randint(1, 3)} + {signed(r, 1, 2)}x z",
    lambda r: f"{r.randint(1, 2)}x + {signed(r, 1, 1)}y z",
    lambda r: f"{r.randint(1, 2)}y + {signed(r, 1, 2)}z",
)
_FOR_Z: Family = (
    lambda r: f"{r.randint(1, 3)}x + {signed(r, 1, 1)}y^2",
    lambda r: f"{r.randint(1, 2)}x z + {signed(r, 1, 2)}y",
    lambda r: f"{r.randint(1, 2)}z + {signed(r, 1, 3)}y",
    lambda r: f"{r.randint(1, 3)} + {signed(r, 1, 2)}x y",
)


@problem("rk4-second-order", 17, "Runge–Kutta for a second-order equation")
def rk4_second_order(rng: Random) -> Problem:
    f, h = function(rng.choice(SECOND_ORDER)(rng)), rng.choice(_SIZES)
    y0, dy0 = rng.choice((0.5, 1, 1.5, 2)), rng.choice((-1, -0.5, 0.5, 1, 2))
    return _one_step(
        f"Write $y'' = {f.math}$, with $y(0) = {y0}$ and $y'(0) = {dy0}$, as a pair of first-order "
        f"equations in $y$ and $z = y'$. Take one step of {FOURTH_ORDER} with $h = {h}$ to find "
        f"$y_1 \\approx y({h})$ and $z_1 \\approx y'({h})$.",
        {"f": f, "x0": 0, "y0": y0, "dy0": dy0, "h": h, "steps": 1},
        "dy",
    )


@problem("rk4-pair", 17, "Runge–Kutta for a pair of equations")
def rk4_pair(rng: Random) -> Problem:
    f, g = (function(rng.choice(family)(rng)) for family in (_FOR_Y, _FOR_Z))
    y0, z0, h = rng.choice((0.5, 1, 2)), rng.choice((-1, 0.5, 1, 2)), rng.choice(_SIZES)
    return _one_step(
        f"For $y' = {f.math}$ and $z' = {g.math}$, with $y(0) = {y0}$ and $z(0) = {z0}$, take one "
        f"step of {FOURTH_ORDER} with $h = {h}$ to find $y_1 \\approx y({h})$ and "
        f"$z_1 \\approx z({h})$.",
        {"f": f, "g": g, "x0": 0, "y0": y0, "z0": z0, "h": h, "steps": 1},
        "z",
    )


def _one_step(task: str, given: dict[str, Any], other: str) -> Problem:
    rk4.run(fine := Hand(), given | {"h": given["h"] / 4, "steps": 4})
    require(max(map(fabs, entries(fine.values["stages4"]))) < 0.5, "the step is too steep")
    return Problem(
        f"{task} Give the stages $k_1, \\ldots, k_4$ for $y$ and $l_1, \\ldots, l_4$ for $z$, each "
        "including the factor $h$.",
        rk4,
        given,
        [
            Ask("stages1", "Stages", 4, grid=_STAGES),
            Ask("y1", "$y_1$"),
            Ask(f"{other}1", "$z_1$"),
        ],
        mistakes=(STAGES_CROSSED, OTHER_NOT_MOVED, FULL_STEP, WHOLE_STAGE, BARE_STAGES),
        true_value={f"{name}1": fine.values[f"{name}4"] for name in ("y", other)},
    )
