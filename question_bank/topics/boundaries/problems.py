"""Chapter 20: a two-point boundary problem, Laplace's and Poisson's equations, and heat."""

from fractions import Fraction
from random import Random

from question_bank.authoring.grids import across, placed
from question_bank.authoring.mistakes import COUNTING_MISTAKES, DEGREES
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.numbers import decimal
from question_bank.records.question import Grid
from question_bank.topics.boundaries.families import (
    drawn,
    heated_rod,
    linear_equation,
    loaded_plate,
    plate,
)
from question_bank.topics.boundaries.methods.heat import (
    MIDDLE_WEIGHT,
    NEW_ENDS_LEFT_OUT,
    NEW_VALUES,
    crank_nicolson,
    heat_explicit,
)
from question_bank.topics.boundaries.methods.laplace import OLD_VALUES, laplace, liebmann
from question_bank.topics.boundaries.methods.mesh import SOURCE_SIGN
from question_bank.topics.boundaries.methods.two_point import (
    BOUNDARY_SIGN,
    HALF_LEFT_OUT,
    STEP_NOT_SQUARED,
    boundary_problem,
)
from question_bank.topics.linear_systems.methods.matrix_printing import subscripted

RATIO = Ask("r", "$r$", strict=True)
RIGHT_SIDES = across(*subscripted("d", 3))


def _square(letter: str) -> Grid:
    return placed(
        dict(zip(((1, 1), (1, 2), (2, 1), (2, 2)), subscripted(letter, 4), strict=True)), 2, 2
    )


def _level(j: int, weight: int) -> Ask:
    label = ("At the start", "After one step", "After two steps")[j]
    return Ask(f"u{j}", label, weight, grid=across(*(f"u_{{{i},{j}}}" for i in (1, 2, 3))))


@problem("boundary-problem-differences", 20, "A two-point boundary problem by differences")
def boundary_problem_differences(rng: Random) -> Problem:
    a, h = rng.choice((0, 0, 1)), Fraction(rng.choice(("0.2", "0.25", "0.5", "0.5")))
    equation, b = linear_equation(rng, h), a + 4 * h
    ends = rng.sample(range(5), 2)
    return Problem(
        [
            f"Solve ${equation.math}$, with $y({a}) = {ends[0]}$ and $y({decimal(b)}) = "
            f"{ends[1]}$, by central differences with $h = {decimal(h)}$. Write the equation at "
            "each inner point as $ay_{i-1} + by_i + cy_{i+1} = h^2 r(x_i)$, where $r(x)$ is the "
            "part of the differential equation without $y$. Then move the known boundary values "
            "to the right. Call the three right sides that result $d_1$, $d_2$ and $d_3$, and "
            "solve the equations."
        ],
        boundary_problem,
        {"f": equation.f, "x": [a, b], "y": ends, "n": 4},
        [
            Ask("coefficients", "Coefficients", 2, strict=True, grid=across("a", "b", "c")),
            Ask("right", "Right sides", 2, grid=RIGHT_SIDES),
            Ask("y", "Solution", 3, grid=across(*subscripted("y", 3))),
        ],
        decimals=3,
        carry=4,
        mistakes=(STEP_NOT_SQUARED, HALF_LEFT_OUT, BOUNDARY_SIGN),
    )


@problem("laplace-liebmann", 20, "Laplace's equation by Liebmann's iteration")
def laplace_liebmann(rng: Random) -> Problem:
    mesh = plate(rng, *rng.choice(((12, 1), (30, 1), (10, 10), (12, 5))))
    start = round(sum(map(sum, mesh)) / 8) * rng.randrange(2)
    return Problem(
        [
            "The function $u$ satisfies $u_{xx} + u_{yy} = 0$, and has these values on the "
            "boundary of a square mesh.",
            drawn(mesh),
            "Take three iterations of Liebmann's (Gauss–Seidel) method with the standard "
            f"five-point formula. Start with ${start}$ at every inner point, and find $u_1$, "
            "$u_2$, $u_3$ and $u_4$ in that order.",
        ],
        liebmann,
        {**mesh._asdict(), "steps": 3, "start": [start]},
        [Ask(f"u{k}", f"Iteration {k}", grid=_square("u")) for k in (1, 2, 3)],
        decimals=3,
        carry=4,
        mistakes=(OLD_VALUES, *COUNTING_MISTAKES),
    )


@problem("poisson-grid", 20, "Poisson's equation on a small grid")
def poisson_grid(rng: Random) -> Problem:
    mesh, f, h = loaded_plate(rng)
    return Problem(
        [
            f"Let $u_{{xx}} + u_{{yy}} = f$, where $f = {f.math}$, on the square "
            f"$0 \\le x, y \\le {decimal(3 * h)}$. This mesh has $h = {decimal(h)}$, with the "
            "origin at its bottom left corner, and shows $u$ on the boundary.",
            drawn(mesh),
            "Find $f_i$, the value of $f$ at $u_i$. Write the five-point formula there as "
            "$4u_i - u_j - u_k = d_i$, where $u_j$ and $u_k$ are the two unknown neighbours of "
            "$u_i$, and $d_i$ is a number. Solve these four equations.",
        ],
        laplace,
        {**mesh._asdict(), "f": f, "h": h},
        [
            Ask("f", "Values of $f$", grid=_square("f")),
            Ask("right", "Right sides", 2, grid=_square("d")),
            Ask("u", "Solution", 3, grid=_square("u")),
        ],
        decimals=3,
        carry=4,
        exact=True,
        mistakes=(SOURCE_SIGN, STEP_NOT_SQUARED),
    )


@problem("heat-explicit-steps", 20, "The heat equation by the explicit method")
def heat_explicit_steps(rng: Random) -> Problem:
    rod = heated_rod(rng, ("0.1", "0.2", "0.25", "0.4", "0.5"))
    return Problem(
        f"{rod.wording} Find $r$, and then $u$ at the inner points at the start and after each of "
        "two steps of the explicit (Schmidt) method.",
        heat_explicit,
        {**rod.given, "steps": 2},
        [RATIO, _level(0, 1), _level(1, 3), _level(2, 3)],
        mistakes=(STEP_NOT_SQUARED, MIDDLE_WEIGHT, NEW_VALUES, DEGREES),
    )


@problem("crank-nicolson-step", 20, "The heat equation by the Crank–Nicolson method", "long")
def crank_nicolson_step(rng: Random) -> Problem:
    rod = heated_rod(rng, ("1", "1", "2", "0.8", "0.5"))
    return Problem(
        f"{rod.wording} Find $r$ and the inner values at the start, and take one step of the "
        "Crank–Nicolson method. Write its three equations with $2 + 2r$ as the coefficient of "
        "$u_{i,1}$, and with all the known terms gathered into "
        "the right side $d_i$. Then solve them.",
        crank_nicolson,
        {**rod.given, "steps": 1},
        [
            RATIO,
            _level(0, 2),
            Ask("right1", "Right sides", 3, grid=RIGHT_SIDES),
            _level(1, 3),
        ],
        decimals=3,
        carry=4,
        mistakes=(STEP_NOT_SQUARED, NEW_ENDS_LEFT_OUT, DEGREES),
    )
