"""Written questions on partial differential equations."""

from random import Random

from question_bank.authoring.template import Point, Written, displayed, written


@written("five-point-derived", 20, "Deriving the five-point formula")
def five_point_derived(rng: Random) -> Written:
    return Written(
        "Derive the standard five-point formula for $u_{xx} + u_{yy} = 0$ on a square mesh of side "
        "$h$, with the order of its error. Explain how Liebmann's method uses it.",
        [
            Point(
                "Finds the second difference, with its error",
                2,
                [
                    "Add Taylor's series for $u(x + h, y)$ and $u(x - h, y)$, to get",
                    displayed("u_{xx} = \\frac{u_{i-1,j} - 2u_{i,j} + u_{i+1,j}}{h^2} + O(h^2)."),
                ],
            ),
            Point(
                "Reaches the formula",
                2,
                [
                    "Add the like formula for $u_{yy}$, and put the sum equal to zero:",
                    displayed(
                        "u_{i,j} = \\frac{u_{i-1,j} + u_{i+1,j} + u_{i,j-1} + u_{i,j+1}}{4}."
                    ),
                ],
            ),
            Point(
                "Describes the iteration",
                2,
                "Guess the inner values. Go through the points in a fixed order, replacing each "
                "value by the mean of the newest values at its four neighbours. Repeat this until "
                "the places wanted stop changing.",
            ),
        ],
    )


@written("heat-methods-compared", 20, "The explicit and Crank–Nicolson methods compared")
def heat_methods_compared(rng: Random) -> Written:
    return Written(
        "Derive the explicit and the Crank–Nicolson formulas for $u_t = u_{xx}$, with the steps "
        "$h$ in $x$ and $k$ in $t$. Compare their stability, accuracy and labour.",
        [
            Point(
                "Derives the explicit formula",
                2,
                [
                    "Put $u_t = (u_{i,j+1} - u_{i,j})/k$, and take the central difference for "
                    "$u_{xx}$ at the old time. With $r = k/h^2$,",
                    displayed("u_{i,j+1} = r(u_{i-1,j} + u_{i+1,j}) + (1 - 2r)u_{i,j}."),
                ],
            ),
            Point(
                "Derives the Crank–Nicolson formula",
                2,
                [
                    "For $u_{xx}$, take the mean of the differences at the two times instead:",
                    displayed(
                        "(2 + 2r)u_{i,j+1} - r(u_{i-1,j+1} + u_{i+1,j+1}) = "
                        "(2 - 2r)u_{i,j} + r(u_{i-1,j} + u_{i+1,j})."
                    ),
                ],
            ),
            Point(
                "Compares them",
                2,
                "The explicit formula gives each value at once, but is stable only for "
                "$r \\le 1/2$, and its error is $O(k + h^2)$. Crank–Nicolson solves a tridiagonal "
                "system at each step, but is stable for every $r$, and its error is "
                "$O(k^2 + h^2)$.",
            ),
        ],
    )
