"""Chapter 12: Jacobi's method and the Gauss–Seidel method."""

from collections.abc import Sequence
from random import Random

from question_bank.authoring.grids import named_across
from question_bank.authoring.method import AnyMethod
from question_bank.authoring.mistakes import COUNTING_MISTAKES
from question_bank.authoring.template import Ask, Problem, Text, problem
from question_bank.maths.numbers import decimal
from question_bank.topics.linear_systems.families import System, diagonally_dominant
from question_bank.topics.linear_systems.methods.iterative import (
    JACOBI_FOR_SEIDEL,
    SEIDEL_FOR_JACOBI,
    SIGNS_KEPT,
    gauss_seidel,
    gauss_seidel_reordered,
    iterations_compared,
    jacobi,
)
from question_bank.topics.linear_systems.problems.elimination import XYZ

ORIGIN = (0, 0, 0)
FROM_ORIGIN = "from $x = y = z = 0$"
IN_TURN = "In each iteration find $x$, $y$ and $z$, in that order, from the first, second and third"


@problem("jacobi-iterations", 12, "Jacobi's method", "medium")
def jacobi_iterations(rng: Random) -> Problem:
    system, start = diagonally_dominant(rng), rng.choice(((1, 1, 1), (1, -1, 1), (2, 1, 1)))
    text: Text = [
        f"Take two iterations of Jacobi's method from $(x, y, z) = {start}$ for the system",
        system.equations(),
        f"{IN_TURN} equations.",
    ]
    return _iterated(text, jacobi, system, start, 2, _iterates(1, 1))


@problem("gauss-seidel-iterations", 12, "The Gauss–Seidel method")
def gauss_seidel_iterations(rng: Random) -> Problem:
    system = diagonally_dominant(rng)
    text: Text = [
        f"Take three iterations of the Gauss–Seidel method {FROM_ORIGIN} for the system",
        system.equations(),
        f"{IN_TURN} equations.",
    ]
    return _iterated(text, gauss_seidel, system, ORIGIN, 3, _iterates(2, 2, 1))


@problem("gauss-seidel-reordering", 12, "Reordering for diagonal dominance, then iterating")
def gauss_seidel_reordering(rng: Random) -> Problem:
    A, b, x = diagonally_dominant(rng)
    order = rng.choice(((1, 2, 0), (2, 0, 1), (1, 0, 2), (2, 1, 0), (0, 2, 1)))
    system = System([A[i] for i in order], [b[i] for i in order], x)
    text: Text = [
        "Put these equations in an order that makes the system diagonally dominant.",
        system.equations(numbered=True),
        f"Then take two iterations of the Gauss–Seidel method {FROM_ORIGIN}. {IN_TURN} equations "
        "of the new order.",
    ]
    places = named_across("first", "second", "third")
    asks = (Ask("order", "New order of the equations", strict=True, grid=places), *_iterates(2, 2))
    return _iterated(text, gauss_seidel_reordered, system, ORIGIN, 2, asks)


@problem("jacobi-against-gauss-seidel", 12, "Jacobi and Gauss–Seidel compared", "long")
def jacobi_against_gauss_seidel(rng: Random) -> Problem:
    system = diagonally_dominant(rng)
    text: Text = [
        "Take three iterations of Jacobi's method and three of the Gauss–Seidel method, each "
        f"{FROM_ORIGIN}, for the system",
        system.equations(),
        f"{IN_TURN} equations. To compare the methods, find for each the largest absolute "
        "change in an unknown between the second and third iterations.",
    ]
    asks = [
        Ask(f"{prefix}_x{k}", f"{name}, iteration {k}", weight, grid=XYZ)
        for prefix, name in (("jacobi", "Jacobi"), ("seidel", "Gauss–Seidel"))
        for k, weight in ((2, 2), (3, 1))
    ]
    asks.append(Ask("changes", "Largest change", grid=named_across("Jacobi", "Seidel")))
    return _iterated(text, iterations_compared, system, ORIGIN, 3, asks)


def _iterates(*weights: int) -> list[Ask]:
    return [Ask(f"x{k}", f"Iteration {k}", w, grid=XYZ) for k, w in enumerate(weights, 1)]


def _iterated(
    text: Text,
    method: AnyMethod,
    system: System,
    start: Sequence[int],
    steps: int,
    asks: Sequence[Ask],
) -> Problem:
    solution = ", ".join(decimal(value, 4) for value in system.x)
    return Problem(
        text,
        method,
        {**system.given, "x0": start, "steps": steps},
        asks,
        decimals=3,
        carry=4,
        mistakes=(SEIDEL_FOR_JACOBI, JACOBI_FOR_SEIDEL, SIGNS_KEPT, *COUNTING_MISTAKES),
        true_value=system.x,
        closing=f"More iterations would approach the solution, $({solution})$.",
    )
