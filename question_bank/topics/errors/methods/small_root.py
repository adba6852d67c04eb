"""The small root of a quadratic, where subtraction loses significant figures."""

import math
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import factor
from question_bank.maths.magnitudes import readable
from question_bank.records.errors import MethodError

UNROUNDED = Mistake(
    "figures kept beyond the arithmetic",
    "You went on from the calculator's full square root. Round it first, as the question says: "
    "that is what loses the figures.",
)
LARGE_ROOT = Mistake(
    "the large root for the small",
    "This is the root of larger size. Take the other sign before the square root.",
)


class SmallRoot(NamedTuple):
    square: float
    product: float
    discriminant: float
    radical: float
    difference: float  # of nearly equal numbers
    twice_a: float
    usual: float
    twice_c: float
    total: float
    rationalised: float


@method("small-root", "The small root of a quadratic in k-figure arithmetic", exact=True)
def small_root(
    hand: Hand, a: float, b: float, c: float, significant: Annotated[int, Between(2, 9)]
) -> SmallRoot:
    """Of ax² + bx + c = 0, by the usual formula and with its numerator rationalised."""

    def cut(value: float) -> float:
        return hand.significant(value, significant)

    if not all(1e-9 <= abs(coefficient) <= 1e9 for coefficient in (a, b, c)):
        raise MethodError("a, b and c must each be between 1e-9 and 1e9 in size, and so not zero.")
    a, b, c = cut(a), cut(b), cut(c)
    square, product = cut(b * b), cut(cut(4 * a) * c)
    discriminant = cut(square - product)
    if discriminant < 0:
        raise MethodError("b² − 4ac is negative, so the roots are not real.")
    radical = hand.keep("radical", cut(math.sqrt(discriminant)), exact=True)
    if hand.makes(UNROUNDED):
        radical = math.sqrt(b * b - 4 * a * c)
    signed = math.copysign(radical, -b if hand.makes(LARGE_ROOT) else b)
    difference, total = cut(-b + signed), cut(-b - signed)
    hand.fair(difference, "every figure cancels")
    twice_a, twice_c = cut(2 * a), cut(2 * c)
    usual = hand.keep("usual", cut(difference / twice_a), exact=True)
    better = hand.keep("rationalised", cut(twice_c / total), exact=True)
    return SmallRoot(
        square, product, discriminant, radical, difference, twice_a, usual, twice_c, total, better
    )


def small_root_formulas(b: float) -> tuple[str, str]:
    """The usual formula and the rationalised one, with the signs that give the small root."""
    first, second = "+-" if b > 0 else "-+"
    radical = "\\sqrt{b^2 - 4ac}"
    return f"\\frac{{-b {first} {radical}}}{{2a}}", f"\\frac{{2c}}{{-b {second} {radical}}}"


@small_root.explained
def explain_small_root(
    page: Page, working: SmallRoot, a: float, b: float, c: float, significant: int
) -> None:
    shown = [readable(figure) for figure in working]
    square, product, discriminant, radical, difference, twice_a, usual = shown[:7]
    twice_c, total, better = shown[7:]
    first, second = small_root_formulas(b)
    page.say(f"Round the result of every operation to ${significant}$ significant figures.")
    page.math(
        f"b^2 - 4ac &= {square} - {factor(product)} = {discriminant}",
        f"\\sqrt{{b^2 - 4ac}} &= {radical}",
        f"p = {first} &= \\frac{{{difference}}}{{{twice_a}}} = {usual}",
        f"q = {second} &= \\frac{{{twice_c}}}{{{total}}} = {better}",
    )
    true = readable(true_small_root(a, b, c), significant + 2)
    page.say(
        f"The true root is ${true}$. The first formula subtracts $|b|$ and the square root, which "
        "loses figures when they are nearly equal. The second adds them, and loses none."
    )
    page.conclude(f"So $p = {usual}$ and $q = {better}$.")


def true_small_root(a: float, b: float, c: float) -> float:
    return -2 * c / (b + math.copysign(math.sqrt(max(0, b * b - 4 * a * c)), b))


small_root.asked("plain", "a=1 b=62.1 c=1 significant=4")
