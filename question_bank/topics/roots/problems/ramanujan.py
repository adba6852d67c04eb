"""Chapter 2: Ramanujan's method."""

from collections.abc import Callable
from random import Random

from question_bank.authoring.grids import across
from question_bank.authoring.hand import Hand
from question_bank.authoring.mistakes import COUNTING_MISTAKES
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.function import Function, function
from question_bank.records.content import Formula
from question_bank.records.errors import MethodError, Unfair, require
from question_bank.topics.roots.families.equations import Equation, polynomial, root_between
from question_bank.topics.roots.methods.ramanujan import (
    NOT_SCALED,
    SIGNS_UNCHANGED,
    UPSIDE_DOWN,
    ramanujan,
)

STEPS = 4
NEAR_ENOUGH = 0.03  # of the root's size
# In each the term in x outweighs the rest near the origin, so one real root is the smallest.
_SERIES: tuple[Callable[[Random], str], ...] = (
    lambda r: (
        f"{r.randint(1, 5)}x e^({r.choice((1, 1, 2))}x) + {r.randint(0, 6)}x - {r.randint(1, 3)}"
    ),
    lambda r: f"{r.randint(1, 8)}x + {r.randint(1, 5)}sin({r.randint(1, 2)}x) - {r.randint(1, 4)}",
    lambda r: f"{r.randint(2, 9)}x - {r.randint(1, 4)}cos({r.randint(1, 2)}x) - {r.randint(0, 3)}",
    lambda r: f"{r.randint(1, 7)}x - {r.randint(1, 3)}e^(-{r.randint(1, 2)}x) - {r.randint(0, 2)}",
    lambda r: f"{r.randint(1, 4)}e^x + {r.randint(1, 9)}x - {r.randint(5, 7)}",
    lambda r: f"{r.randint(4, 9)}x + {signed(r, 1, 3)}ln(1 + x) - {r.randint(1, 3)}",
    lambda r: f"{r.randint(1, 5)}x^2 + {r.randint(2, 9)}sin(x) - {r.randint(1, 3)}",
)


@problem("ramanujan-polynomial", 2, "Ramanujan's method on a polynomial")
def ramanujan_polynomial(rng: Random) -> Problem:
    constant = rng.choice((1, 1, 2, 2, 3, 4))
    higher = rng.choice(([1], [1], [2], [1, 0], [1, signed(rng, 1, 3)]))
    slope = signed(rng, constant + 1, 2 * constant + 4)
    f = polynomial(*higher, rng.randint(-6, 6), slope, rng.choice((-1, 1)) * constant)
    return _convergent(f, "Write the equation as", 1)


@problem("ramanujan-series", 2, "Ramanujan's method from a series", "medium")
def ramanujan_series(rng: Random) -> Problem:
    f = function(rng.choice(_SERIES)(rng))
    return _convergent(f, "Use a Maclaurin series to write the equation as", 2)


def _convergent(f: Function, rewrite: str, weight_of_a: int) -> Problem:
    equation = Equation(f, _smallest_root(f))
    return Problem(
        [
            f"Apply Ramanujan's method to {equation.wording}. {rewrite} "
            "$1 - (a_1 x + a_2 x^2 + \\cdots) = 0$, and let",
            Formula(("[1 - (a_1 x + a_2 x^2 + \\cdots)]^{-1} = b_1 + b_2 x + b_3 x^2 + \\cdots.",)),
            "Find $a_1$ to $a_4$, then $b_3$, $b_4$ and $b_5$, and hence the convergent $b_4/b_5$ "
            "to the root of smallest size.",
        ],
        ramanujan,
        {"f": f, "steps": STEPS},
        [
            Ask("a", "Coefficients", weight_of_a, grid=across("a_1", "a_2", "a_3", "a_4")),
            *(Ask(f"b{n}", f"$b_{n}$") for n in (3, 4, 5)),
            Ask("c4", "$b_4/b_5$"),
        ],
        carry=5 if f.calls else None,  # a series has thirds and sixths, whose rounding grows
        exact=True,
        mistakes=(SIGNS_UNCHANGED, NOT_SCALED, UPSIDE_DOWN, *COUNTING_MISTAKES),
        true_value={"c4": equation.root},
    )


def _smallest_root(f: Function) -> float:
    """The root that the convergents settle on. Rejects the draw if they are slow to do so."""
    try:
        convergents = ramanujan(Hand(), f, 2 * STEPS).convergents
    except MethodError as fault:
        raise Unfair("the method breaks down") from fault
    near = convergents[2 * STEPS]
    low, high = sorted((near * 0.998, near * 1.002))
    settled = abs(convergents.get(STEPS, 0) / near - 1) < NEAR_ENOUGH and f(low) * f(high) < 0
    require(settled, "the convergents are slow to settle")
    return root_between(f, low, high)
