"""The least Lipschitz constant in y of a slope f(x, y), on a rectangle or a strip."""

import math
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.function import Function
from question_bank.records.content import Point
from question_bank.records.errors import MethodError
from question_bank.topics.odes.methods.stepping import Slope

Range = tuple[float, float]
NEAR, FAR = (-10.0, 10.0), (-1000.0, 1000.0)  # where y is tried, if it may be anything
_GRID = 20
_CLIMBS = 3
_MOST_MOVES = 30  # with one length of stride

BY_X = Mistake(
    "∂f/∂x for ∂f/∂y",
    "You differentiated with respect to x. The condition is in y, so hold x fixed.",
)
SIGN_KEPT = Mistake(
    "the sign of ∂f/∂y kept",
    "This is the greatest value of ∂f/∂y. It is the greatest size that counts, whatever the sign.",
)


class Bounds(NamedTuple):
    partial: Function
    points: list[Point]  # where it is least, and greatest
    extremes: list[float]
    constant: float


@method("lipschitz", "A Lipschitz constant")
def lipschitz(
    hand: Hand, f: Slope, a: float, b: float, c: float | None = None, d: float | None = None
) -> Bounds:
    """The greatest |∂f/∂y| for a ≤ x ≤ b and c ≤ y ≤ d. With no c and d, y may be anything."""
    if (c is None) != (d is None):
        raise MethodError("Give both c and d, the limits of y, or neither if y may be anything.")
    ys = NEAR if c is None or d is None else (c, d)
    if not all(high - low > 1e-8 * max(abs(low), abs(high)) for low, high in ((a, b), ys)):
        raise MethodError("a must be less than b, and c less than d.")
    _check_defined(f, (a, b), ys)
    partial = f.derivative("x" if hand.makes(BY_X) else "y")
    points = [_highest(partial, sign, (a, b), ys) for sign in (-1, 1)]
    if c is None:
        _check_bounded(partial, (a, b), points)
    least, greatest = hand.keep("extremes", [hand.evaluate(partial, *point) for point in points])
    constant = (
        greatest if -least > greatest and hand.makes(SIGN_KEPT) else max(abs(least), abs(greatest))
    )
    return Bounds(partial, points, [least, greatest], hand.keep("constant", constant))


def _check_bounded(partial: Function, xs: Range, near: list[Point]) -> None:
    far = [_highest(partial, sign, xs, FAR) for sign in (-1, 1)]
    near_size, far_size = (max(abs(partial(*point)) for point in each) for each in (near, far))
    if far_size > near_size * (1 + 1e-6):
        raise MethodError(
            f"The size of {partial.text}, which is df/dy, keeps growing with y, so no Lipschitz "
            "constant was found for all y. Give c and d, the limits of y."
        )


def _grid(f: Function, xs: Range, ys: Range) -> list[Point]:
    """From the upper ends down, so that a tie goes to the point that a student would take."""
    across, up = (
        [*(high - (high - low) * n / _GRID for n in range(_GRID)), low]
        if name in f.variables
        else [high]
        for name, (low, high) in (("x", xs), ("y", ys))
    )
    return list(product(across, up))


@lru_cache(maxsize=256)
def _check_defined(f: Function, xs: Range, ys: Range) -> None:
    for point in _grid(f, xs, ys):
        f(*point)


@lru_cache(maxsize=256)
def _highest(g: Function, sign: int, xs: Range, ys: Range) -> Point:
    """Where sign × g is greatest. It climbs from a grid's best points, in ever shorter strides."""

    def height(point: Point) -> float:
        try:
            return sign * g(*point)
        except MethodError:  # such as at the corner of |y|
            return -math.inf

    def climbed(point: Point) -> Point:
        for scale in range(11):
            for _ in range(_MOST_MOVES):
                best = max(_around(point, 8.0**-scale / _GRID, xs, ys), key=height)
                if not height(best) > height(point):
                    break
                point = best
        return point

    starts = sorted(_grid(g, xs, ys), key=height, reverse=True)[:_CLIMBS]
    x, y = top = max(map(climbed, starts), key=height)
    # A true greatest value is nearly matched close by, on one side at least. A pole is not.
    near = _around(top, 1e-7, xs, ys)
    matched = min(max(height(point) for point in near if point[i] != top[i]) for i in (0, 1))
    if height(top) - matched > 1e-3 * max(abs(matched), 1):
        raise MethodError(
            f"There is no Lipschitz constant: {g.text}, which is df/dy, is unbounded near "
            f"x = {round(x, 6):g}, y = {round(y, 6):g}."
        )
    return top


def _around(point: Point, stride: float, xs: Range, ys: Range) -> list[Point]:
    across, up = (
        sorted({min(max(at + way * stride * (high - low), low), high) for way in (-1, 0, 1)})
        for at, (low, high) in zip(point, (xs, ys), strict=True)
    )
    return list(product(across, up))


@lipschitz.explained
def explain_lipschitz(page: Page, bounds: Bounds, f: Function, c: float | None) -> None:
    partial, points, extremes, constant = bounds
    page.say(
        "By the mean value theorem, $|f(x, y_1) - f(x, y_2)| \\le L|y_1 - y_2|$, where $L$ is the "
        f"greatest size of $\\partial f/\\partial y$ in the region. Here $f(x, y) = {f.math}$, so"
    )
    page.math(f"\\frac{{\\partial f}}{{\\partial y}} = {partial.math}.")
    for which, name, point, value in zip(
        ("least", "greatest"), "pq", points, extremes, strict=True
    ):
        angle = _quarter_turns(partial, point) if c is None else ""
        at = {"x": page.show(point[0]), "y": angle or page.show(point[1])}
        where = " and ".join(f"${v} = {at[v]}$" for v in sorted(partial.variables))
        page.say(f"It is {which} {f'at {where}' if where else 'everywhere'}:")
        page.math(f"{name} = {partial.at(*at.values())} = {page.answer(value)}.")
    page.math("L = \\max(|p|, |q|).")
    page.conclude(f"So the least Lipschitz constant is $L = {page.answer(constant)}$.")


def _quarter_turns(partial: Function, point: Point) -> str:
    """The y of a sine's or cosine's extreme, as the multiple of π/2 nearest to zero. Else empty."""
    x, y = point
    turns = round(2 * y / math.pi)
    if not partial.calls & {"sin", "cos"} or abs(y - turns * math.pi / 2) > 1e-6:
        return ""
    least = (turns + 1) % 4 - 1
    if abs(partial(x, least * math.pi / 2) - partial(x, y)) > 1e-9:
        return ""
    return ("-\\pi/2", "0", "\\pi/2", "\\pi")[least + 1]


lipschitz.asked(
    "ode",
    "f=1+t*sin(t*y) a=0 b=2",
    also="lipschitz-constant",
    labels={
        "extremes": ("Least and greatest $\\partial f/\\partial y$", "m_{@}"),
        "constant": "$L$",
    },
)
