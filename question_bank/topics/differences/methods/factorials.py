"""A polynomial in factorial notation, whose differences are found as derivatives are."""

from fractions import Fraction
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths.formulas import bracketed, combination, sum_lines
from question_bank.maths.numbers import exact
from question_bank.maths.polynomial import Polynomial, X
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.operators import checked_step

Row = list[Fraction]  # coefficients, from the highest power down

RISING_FACTORS = Mistake(
    "rising factors",
    "You divided by x + h, x + 2h and so on. The factors fall: they are x − h, x − 2h and so on.",
)
POWER_NOT_BROUGHT_DOWN = Mistake(
    "index not brought down",
    "You only lowered each index. As with a derivative, multiply by the old index too.",
)


class Factorials(NamedTuple):
    divisions: list[Row]  # each quotient, with its remainder last
    coefficients: Row
    differences: list[Row]


@method("factorial-notation", "Factorial notation", exact=True)
def factorial_notation(hand: Hand, f: Polynomial, h: Fraction = Fraction(1)) -> Factorials:
    """Divide by x, x − h, x − 2h, ... in turn. The remainders are the coefficients."""
    h, n = checked_step(hand, f, h), f.degree
    if n < 1:
        raise MethodError("f must be a polynomial of degree 1 or more.")
    way = -1 if hand.makes(RISING_FACTORS) else 1
    quotient, divisions = list(reversed(f.coefficients)), []
    found: Row = []
    for k in range(n + 1):
        row = quotient[:1]
        for entry in quotient[1:]:
            row.append(entry + hand.write(way * k * h * row[-1]))
        quotient = row[:-1]
        found.insert(0, hand.keep("coefficients", row[-1], k))
        divisions.append(row)
    differences = [found]
    for order in range(1, min(n, 2) + 1):
        indices = range(n - order + 1, 0, -1)
        lowered = [
            c * h * (1 if hand.makes(POWER_NOT_BROUGHT_DOWN) else index)
            for c, index in zip(differences[-1], indices, strict=False)
        ]
        differences.append(hand.keep(f"difference{order}", lowered))
    return Factorials(divisions, found, differences[1:])


def in_factorials(row: Row) -> list[str]:
    """Mathematics for each term that is not zero."""
    names = (f"x^{{({k})}}" if k else "" for k in reversed(range(len(row))))
    return [combination([exact(c)], [name]) for c, name in zip(row, names, strict=True) if c]


@factorial_notation.explained
def explain_factorials(page: Page, worked: Factorials, f: Polynomial, h: Fraction) -> None:
    n = f.degree
    factors = "".join(bracketed((X - k * h).math()) for k in (1, 2))
    page.say(
        f"With $h = {exact(h)}$, $x^{{(3)}} = x{factors}$, and so on. Divide $f$ by $x$, the "
        "quotient by $x - h$, the next by $x - 2h$, and so on. In dividing by $x - a$, each entry "
        "is the one above it, plus $a$ times the one on its left. The remainders are marked."
    )
    rows = ([exact(k * h), *map(exact, row), *[""] * k] for k, row in enumerate(worked.divisions))
    header = ["a", *(f"c_{k}" for k in range(n, -1, -1))]
    page.table(header, rows, [(k, n + 1 - k) for k in range(n + 1)])
    page.math(*sum_lines("f(x)", in_factorials(worked.coefficients)))
    page.say("Since $\\Delta x^{(n)} = nh x^{(n-1)}$,")
    for name, row in zip(("\\Delta", "\\Delta^2"), worked.differences, strict=False):
        page.math(*sum_lines(f"{name} f(x)", in_factorials(row)))
    page.conclude(
        f"So the coefficients of $f$, from that of $x^{{({n})}}$ down, are "
        f"${', '.join(map(exact, worked.coefficients))}$."
    )


factorial_notation.asked(
    "plain",
    "f=2x^3-3x^2+3x-10",
    also="factorial factorial-polynomial",
    result="coefficients",
    labels={
        "coefficients": ("Coefficients, the constant first", "c_{@-1}"),
        "difference#": ("Coefficients of $\\Delta^{#} f$, the highest first", "d_{@}"),
    },
)
