"""Equations f(x) = 0, with ways of writing them as x = φ(x)."""

from random import Random
from typing import NamedTuple

from question_bank.maths.function import Function, function
from question_bank.topics.roots.families.equations import Equation, polynomial, with_positive_root


class Rearranged(NamedTuple):
    equation: Equation
    phi: Function


def _forms(rng: Random) -> tuple[Equation, list[str], list[str]]:
    """A cubic or quartic, the φ's that as a rule converge to its root, and those that cannot."""
    p, q = rng.randint(1, 9), rng.randint(1, 30)
    coefficients, converging, diverging = rng.choice(
        (
            (
                (1, 0, -p, -q),
                [f"cbrt({p}x + {q})", f"sqrt({p} + {q}/x)"],
                [f"(x^3 - {q})/{p}", f"{q}/(x^2 - {p})", f"{p}/x + {q}/x^2"],
            ),
            (
                (1, p, 0, -q),
                [f"sqrt({q}/(x + {p}))"],
                [f"{q}/x^2 - {p}", f"{q}/(x^2 + {p}x)"],
            ),
            (
                (1, -p, 0, -q),
                [f"{p} + {q}/x^2", f"cbrt({p}x^2 + {q})"],
                [f"x^2/{p} - {q}/({p}x)", f"x^3 - {p}x^2 + x - {q}"],
            ),
            (
                (1, 0, 0, -p, -q),
                [f"({p}x + {q})^(1/4)", f"cbrt({p} + {q}/x)"],
                [f"(x^4 - {q})/{p}", f"{p}/x^2 + {q}/x^3"],
            ),
        )
    )
    return with_positive_root(polynomial(*coefficients)), converging, diverging


def algebraic_form(rng: Random) -> Rearranged:
    equation, converging, _ = _forms(rng)
    return Rearranged(equation, function(rng.choice(converging)))


def rival_forms(rng: Random) -> tuple[Equation, list[Function]]:
    """Three φ's, of which only the first should converge."""
    equation, converging, diverging = _forms(rng)
    return equation, [function(phi) for phi in (rng.choice(converging), *rng.sample(diverging, 2))]


def transcendental_form(rng: Random) -> Rearranged:
    a, b, c = rng.randint(2, 7), rng.randint(1, 9), rng.randint(1, 3)
    wave = rng.choice(("sin(x)", "cos(x)", "-sin(x)"))
    f, phi = rng.choice(
        (
            (f"{a}x - {c}({wave}) - {b}", f"({b} + {c}({wave}))/{a}"),
            (f"x^2 - {c}({wave}) - {b}", f"sqrt({b} + {c}({wave}))"),
            (f"{c}x - {a}e^(-x) - {b // 3}", f"({b // 3} + {a}e^(-x))/{c}"),
            (f"e^x - {a}x - {b + 1}", f"ln({a}x + {b + 1})"),
            (f"{a}x + {c}ln(x) - {a + b}", f"({a + b} - {c}ln(x))/{a}"),
            (f"{c}x + {a}log10(x) - {c + b}", f"({c + b} - {a}log10(x))/{c}"),
        )
    )
    return Rearranged(with_positive_root(function(f)), function(phi))
