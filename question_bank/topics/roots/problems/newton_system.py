"""Chapter 3: Newton's method for two equations."""

from random import Random

from question_bank.authoring.grids import across, placed
from question_bank.authoring.hand import Hand
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, displayed, problem
from question_bank.maths.function import Function, function
from question_bank.records.errors import MethodError, Unfair, require
from question_bank.topics.roots.methods.newton_system import (
    CORRECTION_SIGN,
    JACOBIAN_TRANSPOSED,
    newton_system,
)

_FIRST = ("x^2 + y^2", "x^2 + {m}y^2", "x^2 + x y", "x^3 + {m}y", "x^2 y + y", "{m}x^2 + y^2")
_SECOND = ("x y", "x^2 - y^2", "x^2 - {m}y", "y^2 - {m}x", "x y - {m}x", "x^3 - y^2")
JACOBIAN = placed({(1, 1): "f_x", (1, 2): "f_y", (2, 1): "g_x", (2, 2): "g_y"}, 2, 2)


def pair_near(rng: Random, x: int, y: int) -> tuple[Function, Function]:
    """Two functions that are small at this point, but not zero."""
    lefts = (function(rng.choice(forms).format(m=rng.randint(2, 5))) for forms in (_FIRST, _SECOND))
    f, g = (function(f"{u.text} + {signed(rng, 1, 3) - round(u(x, y))}") for u in lefts)
    return f, g


@problem("newton-two-equations", 3, "Newton's method for two equations")
def newton_two_equations(rng: Random) -> Problem:
    x, y = rng.randint(1, 4), rng.randint(1, 3)
    f, g = pair_near(rng, x, y)
    try:
        first, *_, last = newton_system(Hand(), f, g, x, y, 6)
    except MethodError as fault:
        raise Unfair("the method breaks down") from fault
    require(all(0.05 < abs(move) < 0.8 for move in first.move), "the start is too near or too far")
    require(max(map(abs, last.move)) < 1e-7, "the iterates do not close in")
    return Problem(
        [
            f"Take two steps of Newton's method from $(x_0, y_0) = ({x}, {y})$ for the equations",
            displayed(f"f(x, y) &= {f.math} = 0", f"g(x, y) &= {g.math} = 0"),
            "Give the partial derivatives at the start, and $f$ and $g$ after the first step.",
        ],
        newton_system,
        {"f": f, "g": g, "x0": x, "y0": y, "steps": 2},
        [
            Ask("jacobian0", "At the start", strict=True, grid=JACOBIAN),
            Ask("point1", "First step", 2, grid=across("x_1", "y_1")),
            Ask("values1", "At $(x_1, y_1)$", grid=across("f", "g")),
            Ask("point2", "Second step", 2, grid=across("x_2", "y_2")),
        ],
        mistakes=(CORRECTION_SIGN, JACOBIAN_TRANSPOSED),
        true_value={"point1": last.next_point, "point2": last.next_point},
    )
