"""Chapter 4: difference tables."""

from itertools import pairwise
from random import Random

from question_bank.authoring.grids import across, down
from question_bank.authoring.mistakes import CALCULATOR_MISTAKES
from question_bank.authoring.random_numbers import signed
from question_bank.authoring.template import Ask, Problem, problem
from question_bank.maths.formulas import ORDINALS, listed
from question_bank.maths.function import function
from question_bank.maths.numbers import decimal
from question_bank.records.content import Table
from question_bank.records.errors import require
from question_bank.topics.differences.families import (
    from_differences,
    function_table,
    polynomial_table,
    printed,
    readings,
    table_block,
    tabulated,
)
from question_bank.topics.differences.methods.table import (
    SIGNS_DROPPED,
    WRONG_DIAGONAL,
    WRONG_WAY_ROUND,
    Kind,
)
from question_bank.topics.differences.methods.tabulating import (
    ADDED_GOING_UP,
    complete_table,
    differences,
    tabulate,
)
from question_bank.topics.differences.methods.wrong_entry import (
    ERROR_ADDED,
    PEAK_FOR_ERROR,
    wrong_entry,
)
from question_bank.topics.differences.problems.cells import (
    forward_column,
    numbered_column,
    rising_orders,
)

SUBTRACTION_MISTAKES = (WRONG_WAY_ROUND, SIGNS_DROPPED)
THREE_COLUMNS = "Give its first, second and third differences, each from the top down."
# The last key pressed gives the value, so there is only one figure to round.
CURVES = (
    *("sin({b}x)", "cos({b}x)", "e^x", "e^(-{b}x)", "ln({b}x + {a})", "log10({b}x + 1)"),
    *("sqrt({b}x + {a})", "sqrt(x^2 + {a})", "{a}/(x + {b})", "{b}/(x^2 + {a})"),
)


@problem("forward-table", 4, "A forward difference table", "short")
def forward_table(rng: Random) -> Problem:
    return _read_table(
        rng,
        "forward",
        6,
        3,
        rng.randint(0, 2),
        "Write down the second differences from the top down, and the value of $\\Delta^3 y$ at "
        "$x = ORIGIN$.",
        [_column(2, 6, subscripts=False), Ask("line[2]", "$\\Delta^3 y$ at the given $x$")],
    )


@problem("backward-table", 4, "A backward difference table")
def backward_table(rng: Random) -> Problem:
    return _read_table(
        rng,
        "backward",
        7,
        3,
        rng.randint(3, 6),
        f"{THREE_COLUMNS} Hence write down "
        "$\\nabla y$, $\\nabla^2 y$ and $\\nabla^3 y$ at $x = ORIGIN$.",
        [*_three_columns(7), Ask("line", "At the given $x$", 2, grid=rising_orders(3, "\\nabla"))],
    )


@problem("central-table", 4, "A central difference table")
def central_table(rng: Random) -> Problem:
    line = ("\\delta y_{1/2}", "\\delta^2 y_0", "\\delta^3 y_{1/2}", "\\delta^4 y_0")
    return _read_table(
        rng,
        "central",
        7,
        4,
        rng.randint(2, 4),
        f"{THREE_COLUMNS} Taking $x_0 = ORIGIN$, write down "
        f"{listed([f'${name}$' for name in line])}.",
        [*_three_columns(7), Ask("line", "Central differences", 2, grid=across(*line))],
    )


def _column(order: int, values: int, subscripts: bool = True) -> Ask:
    """The differences of this order, in a table of so many values."""
    count = values - order
    grid = forward_column(order, count) if subscripts else numbered_column(count)
    return Ask(f"d{order}", f"{ORDINALS[order - 1].capitalize()} differences", grid=grid)


def _three_columns(values: int) -> list[Ask]:
    return [_column(order, values, subscripts=False) for order in (1, 2, 3)]


def _read_table(
    rng: Random, kind: Kind, count: int, order: int, row: int, wanted: str, asks: list[Ask]
) -> Problem:
    source = rng.randrange(3)
    if source:
        table = function_table(rng, count) if source == 1 else polynomial_table(rng, count, 4)
        given, block = table.given, table.block
        of = f"these values of {table.wording}" if source == 1 else "these values"
    else:
        x, y = readings(rng, count)
        given, block, of = {"x": printed(x), "y": printed(y)}, table_block(x, y), "these readings"
    origin = given["x"][row]
    return Problem(
        [f"Form the {kind} difference table for {of}.", block, wanted.replace("ORIGIN", origin)],
        differences,
        {**given, "kind": kind, "order": order, "origin": origin},
        asks,
        decimals=None,
        mistakes=(WRONG_DIAGONAL, *SUBTRACTION_MISTAKES),
    )


@problem("tabulate-and-difference", 4, "Tabulate a function and difference it", "short")
def tabulate_and_difference(rng: Random) -> Problem:
    f = function(rng.choice(CURVES).format(a=rng.randint(1, 4), b=rng.randint(1, 3)))
    first, h = rng.randint(1, 15) / 10, rng.choice((0.2, 0.25, 0.3, 0.4, 0.5))
    table = tabulated(f, [round(first + n * h, 2) for n in range(6)], 4)
    steps = [lower - upper for upper, lower in pairwise(table.y)]
    require(all(abs(b - a) > 0.001 for a, b in pairwise(steps)), "a second difference is tiny")
    return Problem(
        f"Tabulate {table.wording} from $x = {decimal(first)}$ to $x = {decimal(table.x[-1])}$ in "
        f"steps of ${h}$, to four decimal places. Form the first and second differences of "
        "your rounded values.",
        tabulate,
        {"f": f, "x": table.given["x"], "order": 2},
        [Ask("y", "Values of $y$", grid=forward_column(0, 6)), _column(1, 6), _column(2, 6)],
        mistakes=(*SUBTRACTION_MISTAKES, *CALCULATOR_MISTAKES),
    )


@problem("wrong-entry", 4, "Find and mend one wrong entry")
def mend_wrong_entry(rng: Random) -> Problem:
    first = rng.randint(0, 1)
    x = range(first, first + 10)
    leading = [rng.randint(1, 90), signed(rng, 1, 20), signed(rng, 1, 9), signed(rng, 1, 6)]
    y = from_differences(leading, len(x))
    y[rng.randint(2, 7)] += signed(rng, 2, 9)
    scale = rng.choice((1, 1, 10, 100))
    values = [value / scale for value in y]
    return Problem(
        [
            "The values $y_0, \\ldots, y_9$ below should be those of a cubic, but one is wrong.",
            table_block(x, values),
            "Form the difference table of the values as they stand. Hence locate the error and "
            "correct it.",
        ],
        wrong_entry,
        {"x": x, "y": printed(values), "degree": 3},
        [
            _column(2, 10),
            _column(3, 10),
            Ask("at", "$x$ of the wrong value"),
            Ask("corrected", "Corrected $y$", 2),
        ],
        decimals=None,
        mistakes=(ERROR_ADDED, PEAK_FOR_ERROR, *SUBTRACTION_MISTAKES),
    )


@problem("complete-table", 4, "Complete a table from its differences", "short")
def complete_from_differences(rng: Random) -> Problem:
    rows = [rng.randint(1, 3), rng.randint(1, 2), rng.randint(0, 2), rng.randint(0, 1), 0]
    known = [rng.randint(5, 60), signed(rng, 2, 20), *(signed(rng, 1, 9) for _ in range(3))]
    cells = [[""] * 6 for _ in range(9)]
    for k, (row, gaps) in enumerate(zip(rows, ("abcd", "pqr", "??", "?", ""), strict=True)):
        for i, entry in enumerate([*gaps[:row], str(known[k]), *gaps[row:]]):
            cells[2 * i + k][k + 1] = entry
    for i in range(5):
        cells[2 * i][0] = str(i)
    header = ("i", "y", "\\Delta y", *(f"\\Delta^{k} y" for k in (2, 3, 4)))
    return Problem(
        [
            "Complete this difference table, and so find $p, q, r$ and $a, b, c, d$.",
            Table(header, tuple(map(tuple, cells)), staggered=True),
        ],
        complete_table,
        {"known": known, "rows": rows},
        [
            Ask("gaps1", "Missing $\\Delta y$", grid=down(*"pqr")),
            Ask("gaps0", "Missing $y$", grid=down(*"abcd")),
        ],
        decimals=None,
        mistakes=(ADDED_GOING_UP,),
        closing="Read $p, q, r$ down the column $\\Delta y$, and $a, b, c, d$ down the column $y$.",
    )
