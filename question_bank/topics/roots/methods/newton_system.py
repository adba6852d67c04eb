"""Newton's method for two equations in two unknowns."""

from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Of, Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import added, product
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.roots.methods.convergence import check_not_running_away

STEPS_IN_FULL = 3
Surface = Annotated[Function, Of(("x", "y"))]

CORRECTION_SIGN = Mistake(
    "sign of the corrections",
    "Your corrections have the wrong signs. The right sides of their equations are −f and −g.",
)
JACOBIAN_TRANSPOSED = Mistake(
    "Jacobian transposed",
    "You exchanged ∂f/∂y and ∂g/∂x. The first equation has both derivatives of f, and the second "
    "has those of g.",
)


class Correction(NamedTuple):
    point: list[float]
    values: list[float]  # of f and g
    jacobian: list[list[float]]
    determinant: float
    move: list[float]
    next_point: list[float]


@method("newton-system", "Newton's method for two equations")
def newton_system(
    hand: Hand, f: Surface, g: Surface, x0: float, y0: float, steps: Steps
) -> list[Correction]:
    """Move to where both tangent planes are zero, again and again."""
    point, corrections = [x0, y0], []
    slopes = [[each.derivative(name) for name in "xy"] for each in (f, g)]
    sign = -1 if hand.makes(CORRECTION_SIGN) else 1
    for n in range(1, steps + 1):
        u, v = hand.keep(f"values{n - 1}", [hand.evaluate(each, *point) for each in (f, g)])
        found = [[hand.evaluate(slope, *point) for slope in row] for row in slopes]
        (fx, fy), (gx, gy) = jacobian = hand.keep(f"jacobian{n - 1}", found)
        if hand.makes(JACOBIAN_TRANSPOSED):
            fy, gx = gx, fy
        D = hand.write(fx * gy - fy * gx)
        if abs(D) <= 1e-13 * abs(fx * gy):
            raise MethodError(
                f"The Jacobian is singular at ({point[0]:.6g}, {point[1]:.6g}), so there is no "
                "next step. Start from another point."
            )
        hand.fair(abs(D) > 2, "the Jacobian is nearly singular")
        move = [
            sign * hand.write(hand.write(top) / D) for top in (v * fy - u * gy, u * gx - v * fx)
        ]
        after = hand.keep(f"point{n}", [point[0] + move[0], point[1] + move[1]])
        for name, value in zip("xy", after, strict=True):
            check_not_running_away(value, f"{name}{n}")
        corrections.append(Correction(point, [u, v], jacobian, D, move, after))
        point = after
    return corrections


@newton_system.explained
def explain_system(page: Page, corrections: list[Correction], f: Function, g: Function) -> None:
    page.say(f"Here $f = {f.math}$ and $g = {g.math}$, so")
    page.math(
        *(
            f"{name}_x &= {u.derivative('x').math}, \\quad {name}_y = {u.derivative('y').math}"
            for name, u in (("f", f), ("g", g))
        )
    )
    page.say(
        "Each step adds $h$ to $x$ and $k$ to $y$, where $f_x h + f_y k = -f$ and "
        "$g_x h + g_y k = -g$. With $D = f_x g_y - f_y g_x$,"
    )
    page.math("h = \\frac{g f_y - f g_y}{D}, \\quad k = \\frac{f g_x - g f_x}{D}.")
    for n, step in enumerate(corrections[:STEPS_IN_FULL], 1):
        _show_step(page, n, step)
    if len(corrections) > STEPS_IN_FULL:
        rows = ([str(n), *map(page.cell, c.next_point)] for n, c in enumerate(corrections, 1))
        page.table(["n", "x_n", "y_n"], rows)
    n, (x, y) = len(corrections), map(page.answer, corrections[-1].next_point)
    page.conclude(f"So $x_{{{n}}} = {x}$ and $y_{{{n}}} = {y}$.")


def _show_step(page: Page, n: int, step: Correction) -> None:
    (x, y), (u, v) = map(page.show, step.point), map(page.show, step.values)
    (fx, fy), (gx, gy) = (map(page.show, row) for row in step.jacobian)
    D, (h, k) = page.show(step.determinant), map(page.show, step.move)
    page.say(f"At $({x}, {y})$,")
    page.table(["f", "g", "f_x", "f_y", "g_x", "g_y"], [[u, v, fx, fy, gx, gy]])
    page.math(
        f"D &= {product((fx, gy))} - {product((fy, gx))} = {D}",
        f"h &= \\frac{{{product((v, fy))} - {product((u, gy))}}}{{{D}}} = {h}",
        f"k &= \\frac{{{product((u, gx))} - {product((v, fx))}}}{{{D}}} = {k}",
        f"x_{n} &= {added((x, h))} = {page.cell(step.next_point[0])}",
        f"y_{n} &= {added((y, k))} = {page.cell(step.next_point[1])}",
    )


newton_system.asked(
    "root",
    "f=x^2+y^2=5 g=xy=1 x0=2 y0=0.5",
    also="newton-raphson-system",
    result="point#",
    labels={
        "values#": ("$f$ and $g$ at $(x_{#}, y_{#})$", "F_{@}"),
        "jacobian#": ("Jacobian at $(x_{#}, y_{#})$", "J_{@}"),
        "point#": ("$(x_{#}, y_{#})$", "p_{@}"),
    },
)
