"""Forming a difference table from values or from a function, and completing one with gaps."""

from fractions import Fraction
from typing import Annotated, NamedTuple

from question_bank.authoring.givens import LONGEST_LIST, Between
from question_bank.authoring.hand import Hand
from question_bank.authoring.method import method
from question_bank.authoring.mistakes import WRONG_KEYS, Mistake
from question_bank.authoring.page import Page
from question_bank.maths import numbers
from question_bank.maths.arithmetic import Rule, to_places
from question_bank.maths.formulas import factor, power
from question_bank.maths.function import Function
from question_bank.records.errors import MethodError
from question_bank.topics.differences.methods.table import (
    SYMBOLS,
    WRONG_DIAGONAL,
    Entry,
    Kind,
    difference_columns,
    equal_step,
    in_common_places,
    row_numbers_or,
    show_differences,
    top_ordinate,
)

Order = Annotated[int, Between(1, LONGEST_LIST - 1)]
LARGEST_TO_COMPLETE = 10

ADDED_GOING_UP = Mistake(
    "added going up a column",
    "You added the difference to get the entry above. Going up a column, subtract it.",
)
# Other ways to write a function's values: with so many more places, and by this rule.
_AS_ASKED: tuple[int, Rule] = (0, "even")
_HABITS: dict[str, tuple[int, Rule]] = {
    "ties upwards": (0, "up"),
    "chopped values": (0, "chop"),
    "one more place": (1, "up"),
    "two more places": (2, "up"),
    "the calculator's own places": (6, "up"),
}
_LINES: dict[Kind, str] = {
    "forward": "run down the diagonal from it",
    "backward": "run up the diagonal from it",
    "central": "lie on its line or just below",
}


class Differenced(NamedTuple):
    x: list[Fraction]
    columns: list[list[Fraction]]
    line: list[Entry]


@method("differences", "A difference table", exact=True)
def differences(
    hand: Hand,
    y: list[Fraction],
    x: list[Fraction] | None = None,
    kind: Kind = "forward",
    order: Order | None = None,
    origin: Fraction | None = None,
) -> Differenced:
    """Difference each column in turn. `line` holds the differences that belong to the origin."""
    x = list(row_numbers_or(x, y))
    columns = difference_columns(hand, y, order)
    if origin is None:
        return Differenced(x, columns, [])
    if origin not in x:
        raise MethodError(f"The origin {numbers.typed(origin)} is not one of the table's x's.")
    lines = {way: _line(columns, way, x.index(origin)) for way in SYMBOLS}
    line = lines.pop(kind)
    if len(line) < (order or 1):
        raise MethodError(
            f"The table has no {kind} difference of order {len(line) + 1} at "
            f"{numbers.typed(origin)}. Choose another origin, or a lower order."
        )
    others = [other for other in lines.values() if len(other) == len(line) and other != line]
    if others and hand.makes(WRONG_DIAGONAL):
        line = others[0]
    hand.fair(all(columns[k][i] for k, i in line), "a difference is zero")
    hand.keep("line", [columns[k][i] for k, i in line], exact=True)
    return Differenced(x, columns, line)


def _line(columns: list[list[Fraction]], kind: Kind, row: int) -> list[Entry]:
    line = ((k, top_ordinate(kind, k, row)) for k in range(1, len(columns)))
    return [(k, i) for k, i in line if 0 <= i < len(columns[k])]


@differences.explained
def explain_differences(
    page: Page, table: Differenced, kind: Kind, origin: Fraction | None
) -> None:
    x, columns, line = table
    symbol, shown = SYMBOLS[kind], in_common_places(columns[0])
    page.say(
        "Each difference is the entry below it on the left minus the one above it on the left. "
        f"The first is ${shown(columns[0][1])} - {factor(shown(columns[0][0]))} = "
        f"{shown(columns[1][0])}$."
    )
    show_differences(page, x, columns, line, symbol=symbol)
    if origin is not None:
        page.say(
            f"Let $y_0$ be the value at $x = {in_common_places(x)(origin)}$. "
            f"Its {kind} differences {_LINES[kind]}."
        )
        found = (
            f"${power(symbol, k)} y_{{{'1/2' if kind == 'central' and k % 2 else 0}}} = "
            f"{shown(columns[k][i])}$"
            for k, i in line
        )
        page.conclude(f"So {', '.join(found)}.")


@method("tabulate", "Tabulating a function and differencing it", exact=True)
def tabulate(
    hand: Hand,
    f: Function,
    x: list[float],
    decimals: Annotated[int, Between(0, 10)] = 4,
    order: Order | None = None,
) -> list[list[float]]:
    """Write each value to so many decimals, and difference what is written."""
    equal_step(x, x)
    more, rule = next((way for name, way in _HABITS.items() if hand.prefers(name)), _AS_ASKED)
    # A value is rounded once, by its habit, so the hand is needed only to press a wrong key.
    slips = [hand.makes(mistake) for mistake, keys in WRONG_KEYS.items() if f.calls & keys.keys()]
    values = (hand.evaluate(f, at) if any(slips) else f(at) for at in x)
    y = [to_places(float(value), decimals + more, rule) for value in values]
    return difference_columns(hand, hand.keep("y", y, exact=True), order)


@tabulate.explained
def explain_tabulate(
    page: Page, columns: list[list[float]], f: Function, x: list[float], decimals: int
) -> None:
    page.say(
        f"Work out $y = {f.math}$ at each $x$, to ${decimals}$ decimal places. Then take each "
        "entry from the one below it, column by column."
    )
    show_differences(page, x, columns)


class Completed(NamedTuple):
    columns: list[list[Fraction]]
    steps: list[tuple[Entry, Entry, Entry]]  # an entry, its neighbour, and their difference


@method("complete-table", "Completing a difference table", exact=True)
def complete_table(hand: Hand, known: list[Fraction], rows: list[int]) -> Completed:
    """`known` has one entry of each column, y's first, and `rows` their subscripts.

    `gaps0` holds the missing values of y, `gaps1` the missing first differences, and so on.
    """
    size = len(known)
    if not 2 <= size <= LARGEST_TO_COMPLETE or len(rows) != size:
        raise MethodError(
            f"Give one known entry for each of 2 to {LARGEST_TO_COMPLETE} columns, and as many "
            "subscripts in rows."
        )
    columns: list[list[Fraction]] = [[] for _ in known]
    steps = []
    for k, row in reversed(list(enumerate(rows))):
        if row >= size - k:
            raise MethodError(
                f"The subscripts in column {k} run from 0 to {size - k - 1}, so {row} is too large."
            )
        column = columns[k] = [known[k]] * (size - k)
        for i in (*range(row + 1, size - k), *range(row - 1, -1, -1)):
            near = i - 1 if i > row else i + 1
            between = min(i, near)
            sign = 1 if i > row or hand.makes(ADDED_GOING_UP) else -1
            entry = column[near] + sign * columns[k + 1][between]
            column[i] = hand.keep(f"gaps{k}", entry, i - (i > row), exact=True)
            steps.append(((k, i), (k, near), (k + 1, between)))
    return Completed(columns, steps)


def forward_name(k: int, i: int) -> str:
    return f"{power(SYMBOLS['forward'], k)} y_{{{i}}}".strip()


@complete_table.explained
def explain_complete_table(page: Page, table: Completed, rows: list[int]) -> None:
    columns, shown = table.columns, in_common_places(table.columns[0])
    page.say(
        "Work from the last column back to the first. To go down a column, add the difference "
        "on the right; to go up, subtract it."
    )
    lines = []
    for step in table.steps:
        sign = "+" if step[0] > step[1] else "-"
        name, near, between = (forward_name(*entry) for entry in step)
        value, start, change = (shown(columns[k][i]) for k, i in step)
        lines.append(
            f"{name} &= {near} {sign} {between} = {start} {sign} {factor(change)} = {value}"
        )
    page.math(*lines)
    page.say("Here is the whole table, with the given entries picked out.")
    show_differences(page, range(len(rows)), columns, list(enumerate(rows)), names=("i", "y"))


differences.asked("table", "x=1,3,5,7 y=24,120,336,720", also="difference-table", result="d#")
tabulate.asked("table", "f=x^3 x=0,1,2,3,4")
complete_table.asked("plain", "known=2,5,4 rows=0,1,0")
