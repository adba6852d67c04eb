"""Newton's iteration for a k-th root, written as one formula."""

from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between, Steps
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.page import Page
from question_bank.maths.formulas import power
from question_bank.maths.function import Function, function
from question_bank.maths.numbers import typed
from question_bank.records.errors import MethodError
from question_bank.topics.roots.methods.fixed_point import iterates, show_iterates
from question_bank.topics.roots.methods.newton import SIGN_SLIP


class RootIteration(NamedTuple):
    phi: Function
    xs: list[float]


@method("kth-root", "Newton's iteration for a k-th root")
def kth_root(
    hand: Hand, value: float, k: Annotated[int, Between(2, 9)], x0: float, steps: Steps
) -> RootIteration:
    """Simplify x − f(x)/f′(x) for f(x) = xᵏ − value, and iterate it."""
    if value < 1e-6 or x0 <= 0:
        raise MethodError("x0 must be positive, and value must be at least 0.000001.")
    times, sign = (k + 1, "-") if hand.makes(SIGN_SLIP) else (k - 1, "+")
    ours = function(f"({times}x {sign} {typed(value)}/x^{k - 1})/{k}")
    formula = hand.keep("phi", ours.expression)
    phi = ours if formula is ours.expression else Function(formula)
    # Nothing follows from a student's formula that leaves no arithmetic to do.
    if phi is not ours and (phi.variables != {"x"} or phi(x0) == x0):
        raise MethodError("The formula does not give a new value of x.")
    return RootIteration(phi, iterates(hand, phi, x0, steps))


@kth_root.explained
def explain_kth_root(page: Page, iteration: RootIteration, value: float, k: int) -> None:
    phi, xs = iteration
    f = f"x^{k} - {typed(value)}"
    page.say(
        f"The root satisfies $f(x) = {f} = 0$. Newton's step is $x_{{n+1}} = \\phi(x_n)$, where"
    )
    page.math(f"\\phi(x) = x - \\frac{{{f}}}{{{k}{power('x', k - 1)}}} = {phi.math}.")
    show_iterates(page, phi, xs)
    page.conclude(f"So $x_{{{len(xs) - 1}}} = {page.answer(xs[-1])}$.")


kth_root.asked(
    "root", "value=24 k=3", also="square-root", usual={"k": 2}, solves="x^{k} - ({value})"
)
