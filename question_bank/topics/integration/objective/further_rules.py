"""Chapter 10: Romberg's method, and the rules of Weddle and Boole."""

from fractions import Fraction
from random import Random

from question_bank.authoring.method import AnyMethod
from question_bank.authoring.outcomes import outcomes
from question_bank.authoring.template import Choice, objective
from question_bank.maths.formulas import added, combination
from question_bank.maths.numbers import decimal, fraction
from question_bank.topics.differentiation.objective.from_points import extrapolated
from question_bank.topics.integration.methods.quadrature import (
    ENDS_DOUBLED,
    USED_ONE_THIRD,
    USED_TRAPEZOID,
    WIDTH_LEFT_OUT,
)
from question_bank.topics.integration.methods.rules import boole, weddle


@objective("romberg-one-step", 10, "One step of Romberg's method")
def romberg_one_step(rng: Random) -> Choice:
    n, (rule, order) = (
        rng.choice((2, 4, 8)),
        rng.choice((("The trapezoidal", 2), ("Simpson's one-third", 4))),
    )
    asking = (
        f"{rule} rule gives ${{}}$ with ${n}$ strips, and ${{}}$ with ${2 * n}$. From these, one "
        "step of Romberg's method gives"
    )
    return extrapolated(rng, asking, order)


@objective("romberg-ordinates", 10, "The ordinates that Romberg's method needs")
def romberg_ordinates(rng: Random) -> Choice:
    rows, first = rng.randint(3, 6), rng.choice((1, 2))
    n, counted = first * 2 ** (rows - 1), ("one strip", "two strips")[first - 1]
    return Choice(
        f"Romberg's table has ${rows}$ rows, and the first uses {counted}. At "
        "how many different points is the integrand needed?",
        n + 1,
        [
            (n, "This is the number of strips in the last row. There is one more point."),
            (n - 1, "You left out the two ends."),
            (2 * n + 1, "You halved the strips once too often."),
            (n // 2 + 1, "You halved the strips once too seldom."),
            (
                2 * n - first + rows,
                "You counted some points again. Each row reuses those above it.",
            ),
            (2 * n, "You halved the strips once too often, and counted strips, not points."),
        ],
        f"The last row has ${n}$ strips, and its ${n + 1}$ points include all the earlier ones.",
    )


def _from_ordinates(rng: Random, rule: AnyMethod, share: Fraction, weights: list[int]) -> Choice:
    y, h = [rng.randint(1, 9) for _ in weights], rng.choice((0.9, 1.8, 2.7, 4.5))
    given = {"x": [round(n * h, 1) for n in range(len(y))], "y": y}
    mistakes = (USED_ONE_THIRD, USED_TRAPEZOID, WIDTH_LEFT_OUT, ENDS_DOUBLED)
    right, mistaken = outcomes(rule, given, "value", mistakes)
    total = added(combination([str(w)], [f"({v})"]) for w, v in zip(weights, y, strict=True))
    return Choice(
        f"The ordinates ${', '.join(map(str, y))}$ are ${h}$ apart. By {rule.title}, the area "
        "under the curve through them is",
        right,
        [
            *mistaken,
            (right / share.numerator, f"You left the {share.numerator} out of the factor."),
        ],
        f"It is ${fraction(share)}({h})[{total}] = {decimal(right)}$.",
        decimals=2,
    )


@objective("weddle-from-ordinates", 10, "Weddle's rule on given ordinates")
def weddle_from_ordinates(rng: Random) -> Choice:
    return _from_ordinates(rng, weddle, Fraction(3, 10), [1, 5, 1, 6, 1, 5, 1])


@objective("boole-from-ordinates", 10, "Boole's rule on given ordinates")
def boole_from_ordinates(rng: Random) -> Choice:
    return _from_ordinates(rng, boole, Fraction(2, 45), [7, 32, 12, 32, 7])


def _weight_of_ordinate(rng: Random, title: str, factor: str, panel: list[int]) -> Choice:
    """`panel` has the weights, with that of a join between panels first."""
    size = len(panel)
    i, strips = rng.randint(size - 1, 2 * size + 1), size * rng.randint(3, 4)
    why = f"The weights repeat every {size} strips, and the end weights add where two panels meet."
    others = {*panel, panel[0] // 2, 2 * panel[1], 3, 4}
    one = ", ".join(map(str, [panel[0] // 2, *panel[1:], panel[0] // 2]))
    return Choice(
        f"{title} is applied to $y_0, \\ldots, y_{{{strips}}}$, and written as ${factor}$ times a "
        f"weighted sum. The weight of $y_{{{i}}}$ is",
        panel[i % size],
        [(w, why) for w in sorted(others)],
        f"Each panel of ${size}$ strips has the weights ${one}$, and an ordinate that two panels "
        f"share counts in both. So $y_{{{i}}}$ has ${panel[i % size]}$.",
    )


@objective("weddle-weight", 10, "A weight in Weddle's rule")
def weddle_weight(rng: Random) -> Choice:
    return _weight_of_ordinate(rng, weddle.title, "3h/10", [2, 5, 1, 6, 1, 5])


@objective("boole-weight", 10, "A weight in Boole's rule")
def boole_weight(rng: Random) -> Choice:
    return _weight_of_ordinate(rng, boole.title, "2h/45", [14, 32, 12, 32])
