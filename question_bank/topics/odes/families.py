"""Initial-value problems y′ = f(x, y), y(x₀) = y₀."""

from collections.abc import Callable, Sequence
from random import Random
from typing import Any, NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.random_numbers import signed
from question_bank.maths.function import Function, function
from question_bank.maths.numbers import decimal
from question_bank.records.errors import MethodError, Unfair
from question_bank.topics.odes.methods import stepping
from question_bank.topics.roots.families.equations import TRIGONOMETRIC


class InitialValue(NamedTuple):
    f: Function
    x0: float
    y0: float

    @property
    def condition(self) -> str:
        return f"$y({decimal(self.x0)}) = {decimal(self.y0)}$"

    @property
    def equation(self) -> str:
        radians = " (in radians)" if self.f.calls & TRIGONOMETRIC else ""
        return f"$y' = {self.f.math}${radians}"

    @property
    def wording(self) -> str:
        return f"{self.equation} with {self.condition}"

    def given(self, **more: Any) -> dict[str, Any]:
        return {"f": self.f, "x0": self.x0, "y0": self.y0, **more}

    def x(self, h: float, steps: int = 1) -> str:
        return decimal(stepping.along(self.x0, h, steps))

    def by(self, tableau: stepping.Tableau, h: float, steps: int) -> list[stepping.Step]:
        return stepping.march(Hand(), tableau, self.f, self.x0, self.y0, h, steps)

    def true_values(self, h: float, steps: int) -> list[float]:
        """The solution after each step. Rejects the draw if it does not get so far."""
        path = stepping.true_path(self.f, self.x0, self.y0, h, steps)
        if len(path) < steps:
            raise Unfair("the solution does not reach the point wanted")
        return [y for _, y in path]


Family = Sequence[Callable[[Random], str]]

LINEAR: Family = (
    lambda r: f"{r.randint(1, 4)}x + {signed(r, 1, 3)}y",
    lambda r: f"{r.randint(1, 4)}x + {signed(r, 1, 2)}y + {signed(r, 1, 3)}",
    lambda r: f"{r.randint(1, 3)}x^2 + {signed(r, 1, 3)}y",
    lambda r: f"{r.randint(1, 2)}y - {r.randint(1, 3)}x^2 + {signed(r, 0, 2)}",
    lambda r: f"{r.randint(1, 4)} + {signed(r, 1, 2)}x y",
    lambda r: f"{r.randint(1, 3)}x + {signed(r, 1, 2)}x y + {signed(r, 1, 2)}",
)
QUADRATIC: Family = (
    lambda r: f"{r.randint(1, 5)}x + {signed(r, 1, 1)}y^2",
    lambda r: f"{r.randint(1, 4)}x^2 + {signed(r, 1, 1)}y^2",
    lambda r: f"{r.randint(1, 5)} + {signed(r, 1, 2)}y^2",
    lambda r: f"{r.randint(1, 4)}x + {signed(r, 1, 1)}y^2 + {signed(r, 1, 3)}",
    lambda r: f"{r.randint(1, 2)}x y + {signed(r, 1, 1)}y^2",
    lambda r: f"{r.randint(1, 3)} + {signed(r, 1, 1)}x y^2",
)
POLYNOMIAL: Family = (*LINEAR, *QUADRATIC)
_OTHERS: Family = (
    lambda r: f"(y - {r.randint(1, 3)}x)/(y + {r.randint(1, 2)}x)",
    lambda r: f"{r.randint(1, 4)}x + {r.randint(1, 3)}sqrt(y)",
    lambda r: f"sqrt({r.randint(1, 4)}x + {r.randint(1, 3)}y)",
    lambda r: f"{r.randint(1, 3)}e^({signed(r, 1, 1)}x) + {signed(r, 1, 2)}y",
    lambda r: f"{r.randint(1, 3)}{r.choice(('sin', 'cos'))}(x) + {signed(r, 1, 2)}y",
    lambda r: f"({r.randint(1, 3)}x^2 + y)/{r.choice((2, 4, 5))}",
)
VARIED: Family = (*POLYNOMIAL, *_OTHERS)


def initial_value(rng: Random, family: Family = VARIED) -> InitialValue:
    f = function(rng.choice(family)(rng))
    return InitialValue(f, rng.choice((0, 0, 0, 1)), rng.choice((0.5, 1, 1, 1.5, 2, 2.5)))


def solvable(rng: Random) -> tuple[InitialValue, Function]:
    """A problem that starts at x = 0, and the exact solution from which it was built."""
    a, b, c = signed(rng, 1, 2), signed(rng, 1, 3), rng.randint(1, 4)
    d = signed(rng, 0, 3)
    f, solution = rng.choice(
        (
            (f"{a}y + {-a * b}x + {b - a * d}", f"{c}e^({a}x) + {b}x + {d}"),
            (f"{a}y + {-a * b}x + {b - a * d}", f"{b}x + {d} - {c}e^({a}x)"),
            (f"{a}y + {-a * b}x^2 + {2 * b}x + {-a * d}", f"{c}e^({a}x) + {b}x^2 + {d}"),
            (f"{2 * b}e^x - y + {d}", f"{b}e^x + {c}e^(-x) + {d}"),
            (f"-(y + {d})^2", f"1/(x + {c / 2}) - {d}"),
            (f"{abs(b)}(x + 1)/y", f"sqrt({abs(b)}(x + 1)^2 + {c * c - abs(b)})"),
        )
    )
    exact = function(solution)
    y0 = round(exact(0), 9)
    if y0 != round(y0, 1):
        raise Unfair("the starting value is not tidy")
    return InitialValue(function(f), 0, y0), exact


def step_size(
    rng: Random,
    problem: InitialValue,
    sizes: Sequence[float],
    steps: int,
    suits: Callable[[float], bool] = lambda h: True,
) -> float:
    """One of these sizes, for which the steps are neither flat nor steep."""
    for h in rng.sample(sizes, len(sizes)):
        try:
            taken = problem.by(stepping.HEUN, h, steps)
            if all(0.01 < abs(s.k) < 2.5 for step in taken for s in step.stages) and suits(h):
                return h
        except MethodError:
            continue
    raise Unfair("no step size suits the equation")
