"""Missing terms in a table at equal steps, found by making a difference vanish."""

from fractions import Fraction
from typing import NamedTuple

from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.formulas import COUNTS, ORDINALS, combination, listed, sum_lines
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.ordinates import (
    HIGHEST_ORDER,
    Expansion,
    Linear,
    expansion,
    in_ordinates,
    keep_linear,
    substituted,
)
from question_bank.topics.differences.methods.table import row_numbers_or

GAPS = "abcd"  # the letters for the missing terms

NEIGHBOURS_AVERAGED = Mistake(
    "mean of the neighbours",
    "This is the mean of the two neighbours, which fits only a straight line. Use all the values.",
)


class Filled(NamedTuple):
    entries: list[Fraction | str]  # with a letter in each gap
    expansions: list[Expansion]
    equations: list[Linear]
    pivots: list[Linear]  # the first has a alone, the next a and b, and so on
    missing: list[Fraction]


@method("missing-term", "Missing terms in a table", exact=True)
def missing_term(hand: Hand, y: list[Fraction | None], x: list[Fraction] | None = None) -> Filled:
    """With n values known, take the n-th differences to be zero: one equation for each gap."""
    row_numbers_or(x, y)
    gaps = [i for i, value in enumerate(y) if value is None]
    order = len(y) - len(gaps)
    if not 1 <= len(gaps) <= len(GAPS):
        raise MethodError(f"The table must have from 1 to {len(GAPS)} gaps, each written null.")
    if not 2 <= order <= HIGHEST_ORDER:
        raise MethodError(f"The table must have from 2 to {HIGHEST_ORDER} known values.")
    entries = [GAPS[gaps.index(i)] if value is None else value for i, value in enumerate(y)]
    letters = GAPS[: len(gaps)]
    expansions = [expansion(hand, order, top) for top in range(len(gaps))]
    equations = [
        keep_linear(hand, f"difference{n}", _collected(weighted, entries, letters), set(letters))
        for n, weighted in enumerate(expansions, 1)
    ]
    pivots = _eliminated(equations, letters)
    beside = [v for v in y[max(gaps[0] - 1, 0) : gaps[0] + 2] if v is not None]
    found = {"": Fraction(1)}
    for n, (letter, pivot) in enumerate(zip(letters, pivots, strict=True)):
        value = -sum(pivot[known] * found[known] for known in found) / pivot[letter]
        if len(gaps) == 1 and len(beside) == 2 and hand.makes(NEIGHBOURS_AVERAGED):
            value = (beside[0] + beside[1]) / 2
        found[letter] = hand.keep("missing", value, n, exact=True)
    return Filled(entries, expansions, equations, pivots, [found[letter] for letter in letters])


def _collected(weighted: Expansion, entries: list[Fraction | str], letters: str) -> Linear:
    total = dict.fromkeys([*letters, ""], Fraction(0))
    for i, weight in weighted:
        entry = entries[i]
        if isinstance(entry, str):
            total[entry] += weight
        else:
            total[""] += weight * entry
    return total


def _eliminated(equations: list[Linear], letters: str) -> list[Linear]:
    """Clears the last letter from all the equations but one, then the letter before it."""
    rows = [{x: row.get(x, Fraction(0)) for x in [*letters, ""]} for row in equations]
    pivots: list[Linear] = []
    for letter in reversed(letters):
        pivot = next((row for row in rows if row[letter]), None)
        if pivot is None:
            raise MethodError(f"The equations do not settle {letter}.")
        rows.remove(pivot)
        rows = [
            {x: row[x] * pivot[letter] - pivot[x] * row[letter] for x in row}
            if row[letter]
            else row
            for row in rows
        ]
        pivots.insert(0, pivot)
    return pivots


def _as_math(linear: Linear) -> str:
    return combination(map(numbers.exact, linear.values()), linear)


@missing_term.explained
def explain_missing_term(page: Page, filled: Filled) -> None:
    letters = GAPS[: len(filled.missing)]
    order = len(filled.entries) - len(letters)
    named = [f"$y_{{{filled.entries.index(letter)}}} = {letter}$" for letter in letters]
    page.say(
        f"{COUNTS[order].capitalize()} values are known, so take $y$ to be a polynomial of degree "
        f"at most ${order - 1}$. Its {ORDINALS[order - 1]} differences are then zero. Number the "
        f"values from $y_0$, and put {listed(named)}."
    )
    for n, (weighted, equation) in enumerate(zip(filled.expansions, filled.equations, strict=True)):
        page.math(
            *sum_lines(f"\\Delta^{{{order}}} y_{{{n}}}", in_ordinates(weighted)),
            *sum_lines("", [substituted(weight, filled.entries[i]) for i, weight in weighted]),
            f"&= {_as_math(equation)} = 0",
        )
    if len(letters) > 1:
        page.say(
            f"Eliminate {listed([f'${letter}$' for letter in reversed(letters[1:])])} to find $a$, "
            "and substitute back:"
        )
        page.math(*(f"{_as_math(pivot)} &= 0" for pivot in filled.pivots))
    found = [f"${x} = {numbers.exact(v)}$" for x, v in zip(letters, filled.missing, strict=True)]
    page.conclude(f"So {listed(found)}.")


missing_term.asked("table", "y=1,3,9,null,81")
