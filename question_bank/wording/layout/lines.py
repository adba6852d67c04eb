"""Grouping the lines of a displayed formula."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from question_bank.wording.formula.reader import read_line
from question_bank.wording.formula.shapes import Convert, by_shape
from question_bank.wording.formula.tree import Row

WIDE = 44  # the breadth at which something unbreakable may not fit in a line of a page
_MOST_LINES = 12  # in one group, since a group cannot break across pages


def line_printer(print_row: Callable[[Row], str]) -> Convert:
    """A printer of displayed lines, which leaves a tab where the line had its &."""
    return by_shape(lambda source: "\t".join(map(print_row, read_line(source))))


def groups(printed: Iterable[str]) -> Iterator[tuple[bool, list[str]]]:
    """Runs of printed lines, and whether each run is aligned at a tab or centred."""
    for aligned, run in groupby(printed, key=lambda line: "\t" in line):
        lines = list(run)
        for start in range(0, len(lines), _MOST_LINES):
            yield aligned, lines[start : start + _MOST_LINES]
