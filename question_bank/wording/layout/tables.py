"""How a table is set out, whatever prints it."""

import re
from collections.abc import Callable
from itertools import pairwise, zip_longest

from msgspec import Struct

from question_bank.records.content import Table

is_number = re.compile(r"-?[0-9]+(?:\.[0-9]+)?").fullmatch
_begins_as_number = re.compile(r"[-+]?(?:[0-9]|\\[dt]?frac\{[0-9])").match
_HEADING, _GAP, _LINE = 2, 1.2, 38  # in ems: Δ²y, the room between columns, and a line of a page


class SetTable(Struct, frozen=True):
    """Printed cells, in rows of equal length."""

    header: list[str]
    rows: list[list[str]]
    columns: str  # l, c or r for each
    staggered: bool
    tall: bool  # it holds fractions, which need more room between rows
    least: float  # the width, in ems, that keeps every column but the first even


def set_table(table: Table, cell: Callable[[str], str], mark: Callable[[str], str]) -> SetTable:
    columns = list(zip_longest(table.header, *table.rows, fillvalue=""))
    header, *rows = [list(map(cell, row)) for row in zip(*columns, strict=True)] or [[]]
    for down, across in set(table.marked):
        rows[down][across] = mark(rows[down][across])
    sides = "".join("r" if any(map(_begins_as_number, c[1:])) else "c" for c in columns)
    # Rows can be drawn together only if no cell would then lie on the one below it.
    staggered = table.staggered and not any(a and b for c in columns for a, b in pairwise(c[1:]))
    tall = any("frac" in "".join(column[1:]) for column in columns)
    least = _even_width(columns[1:], _HEADING if table.header else 0)
    if table.header:
        return SetTable(header, rows, sides, staggered, tall, least)
    # Where each row is a quantity of its own, no digits belong under one another.
    return SetTable([], rows, ("l" + "c" * len(sides))[: len(sides)], staggered, tall, least)


def _even_width(columns: list[tuple[str, ...]], least: float) -> float:
    """That of the widest number, unless the table would then be wider than a line."""
    numbers = (cell for column in columns for cell in column if is_number(cell))
    ems = (len(n) / 2 - 0.22 * ("." in n) + 0.28 * ("-" in n) for n in numbers)
    width = round(max(least, max(ems, default=0)), 2)
    return width if (len(columns) + 1) * (width + _GAP) <= _LINE else 0
