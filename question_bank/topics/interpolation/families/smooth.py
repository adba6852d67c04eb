"""Functions whose derivatives a student can write down, for problems on errors and their bounds."""

from collections.abc import Callable
from random import Random

from question_bank.maths.function import Function, function
from question_bank.topics.roots.families.equations import TRIGONOMETRIC

# Each is smooth for every positive x.
_FAMILIES: tuple[Callable[[Random], str], ...] = (
    lambda r: f"{r.randint(1, 3)}e^({r.choice(('x/2', '0.8x', '1.2x', '1.5x'))})",
    lambda r: f"{r.randint(2, 9)}e^(-{r.choice(('1.5', '2'))}x)",
    lambda r: f"{r.randint(1, 5)}{r.choice(('sin', 'cos'))}({r.choice(('1.5', '2', '3'))}x)",
    lambda r: f"{r.randint(2, 9)}ln({r.choice(('x', 'x + 1', '2x + 1', '3x + 1'))})",
    lambda r: f"{r.randint(2, 9)}/({r.choice(('x', 'x + 1', '2x + 1', '3x + 1'))})",
    lambda r: f"{r.randint(2, 9)}sqrt({r.choice(('x', '2x + 1', '4x + 1'))})",
    lambda r: f"{r.randint(1, 5)}x ln(x)",
    lambda r: f"(x + {r.randint(0, 3)})e^x",
)


def smooth(rng: Random) -> tuple[Function, float]:
    """A function, and an x from which it may be tabulated."""
    return function(rng.choice(_FAMILIES)(rng)), rng.randint(4, 15) / 10


def spaced(first: float, h: float, count: int) -> list[float]:
    return [round(first + n * h, 6) for n in range(count)]


def defined(f: Function) -> str:
    """Wording."""
    return f"$f(x) = {f.math}$" + " ($x$ in radians)" * bool(f.calls & TRIGONOMETRIC)
