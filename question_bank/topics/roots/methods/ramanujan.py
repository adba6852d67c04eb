"""Ramanujan's method for the root of smallest size."""

import re
from itertools import pairwise
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.evaluate import UNDEFINED
from question_bank.maths.formulas import bracketed, combination, power
from question_bank.maths.function import Function
from question_bank.maths.magnitudes import readable, recognised
from question_bank.maths.series import maclaurin
from question_bank.records.errors import MethodError

SIGNS_UNCHANGED = Mistake(
    "the signs of the a's",
    "The form is 1 − (a₁x + a₂x² + …). Taking the terms inside the bracket changes their signs.",
)
NOT_SCALED = Mistake(
    "the constant term not made 1",
    "Divide the whole equation by its constant term before you read off a₁, a₂ and the rest.",
)
UPSIDE_DOWN = Mistake(
    "convergent upside down", "A convergent is the earlier b divided by the later one, bₙ/bₙ₊₁."
)
WIDEST_SUM = 64  # characters
NOISE = 1e-13  # of the terms in a sum, when they should cancel exactly


class Recurrence(NamedTuple):
    constant: float
    a: list[float]
    b: list[float]
    convergents: dict[int, float]  # there is none where the divisor is zero


@method("ramanujan", "Ramanujan's method", exact=True)
def ramanujan(hand: Hand, f: Function, steps: Annotated[int, Between(1, 15)]) -> Recurrence:
    """With f = 1 − (a₁x + a₂x² + …), expand 1/f as b₁ + b₂x + …, and take the ratios of the b's."""
    try:
        constant, *rest = maclaurin(f.expression, steps + 1)
    except UNDEFINED:
        raise MethodError(f"{f.text} has no power series about x = 0.") from None
    if not constant:
        raise MethodError(f"0 is a root of {f.text}. Divide by x to find the next smallest.")
    unscaled = abs(constant) != 1 and hand.makes(NOT_SCALED)
    scale = constant / abs(constant) if unscaled else constant
    sign = 1 if hand.makes(SIGNS_UNCHANGED) else -1
    a = hand.keep("a", [sign * c / scale for c in rest])
    b, convergents = [hand.keep("b1", 1.0)], {}
    for n in range(1, steps + 1):
        terms = [hand.write(u * v) for u, v in zip(a, reversed(b), strict=False) if u]
        cancels = abs(sum(terms)) <= NOISE * sum(map(abs, terms))
        b.append(hand.keep(f"b{n + 1}", 0.0 if cancels else sum(terms), exact=True))
        hand.fair(abs(b[-1]) > 0.1, "a b is near zero")
        if b[-1]:
            ratio = b[-1] / b[-2] if b[-2] and hand.makes(UPSIDE_DOWN) else b[-2] / b[-1]
            convergents[n] = hand.keep(f"c{n}", ratio)
    if not (b[-1] and b[-2]):
        raise MethodError(
            f"b{steps if b[-1] else steps + 1} is zero, so the convergents do not settle. Take "
            "more steps. If that is no better, two roots have the smallest size, or there is none."
        )
    return Recurrence(constant, a, b, convergents)


@ramanujan.explained
def explain_ramanujan(page: Page, recurrence: Recurrence, f: Function) -> None:
    constant, a, b, convergents = recurrence
    page.say(f"Here $f(x) = {f.math}$.")
    if f.calls:
        coefficients = [constant, *(-constant * value for value in a[:4])]
        powers = [power("x", n) for n in range(len(coefficients))]
        page.math(f"f(x) = {combination(map(recognised, coefficients), powers)} + \\cdots")
    compare = "Compare" if constant == 1 else f"Divide by ${recognised(constant)}$, and compare"
    page.say(f"{compare} with $1 - (a_1 x + a_2 x^2 + \\cdots)$. This gives")
    named = [f"a_{{{n}}} = {recognised(value)}" for n, value in enumerate(a, 1)]
    page.math(*("& " + ", \\quad ".join(named[n : n + 4]) for n in range(0, len(a), 4)))
    page.say("Then $b_1 = 1$ and $b_{n+1} = a_1 b_n + a_2 b_{n-1} + \\cdots + a_n b_1$.")
    page.math(*(_substituted(a, b[:n], b[n]) for n in range(1, min(len(b), 5))))
    page.table(
        ["n", "b_n", "b_{n+1}", "b_n / b_{n+1}"],
        ([str(n), *(readable(v, 7) for v in (b[n - 1], b[n], c))] for n, c in convergents.items()),
    )
    last = list(convergents.values())[-3:]
    gaps = [abs(after - before) for before, after in pairwise(last)]
    if len(gaps) == 2 and gaps[1] > max(gaps[0], abs(last[-1]) / 50):
        page.say("The convergents are not settling, so the smallest root may not be real.")
    n = len(a)
    page.conclude(f"So the root is about $b_{{{n}}}/b_{{{n + 1}}} = {page.answer(last[-1])}$.")


def _substituted(a: list[float], earlier: list[float], result: float) -> str:
    pairs = [map(recognised, pair) for pair in zip(a, reversed(earlier), strict=False) if pair[0]]
    products = " + ".join("".join(map(bracketed, pair)) for pair in pairs)
    fits = 0 < len(re.sub(r"\\[a-z]+|[{} ]", "", products)) < WIDEST_SUM
    shown = f"{products} = " if fits else ""
    return f"b_{len(earlier) + 1} &= {shown}{recognised(result)}"


ramanujan.asked("root", "f=xe^x=1 steps=6")
