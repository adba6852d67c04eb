"""Naming the entries of a list or matrix, and laying them out as they are worked."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import product

from question_bank.records.question import Box, Entry, Grid
from question_bank.wording import plain

_RAISED = re.compile("[⁰¹²³⁴-⁹⁻⁽⁾]+")


def across(*labels: str) -> Grid:
    """Entries side by side. Each label is mathematics, such as `k_1`."""
    return placed({(1, n): label for n, label in enumerate(labels, 1)}, 1, len(labels))


def named_across(*words: str) -> Grid:
    """Entries side by side that have words for labels, such as the names of methods."""
    return across(*(f"\\text{{{word}}}" for word in words))


def down(*labels: str) -> Grid:
    """Entries one below another, as in a column of differences."""
    return placed({(n, 1): label for n, label in enumerate(labels, 1)}, len(labels), 1)


def part_of(
    letter: str,
    rows: Iterable[int],
    columns: Iterable[int],
    size: tuple[int, int],
    bar: int | None = None,
) -> Grid:
    """These rows and columns, counted from 1, of a matrix whose entries are a₁₁, a₁₂, and so on."""
    return placed({(i, j): f"{letter}_{{{i}{j}}}" for i, j in product(rows, columns)}, *size, bar)


def placed(
    labels: Mapping[tuple[int, int], str], rows: int, columns: int, bar: int | None = None
) -> Grid:
    """Each label at its row and column, counted from 1, in the order of the box's own entries."""
    found = (Entry(typed_name(label), label, *place) for place, label in labels.items())
    return Grid(tuple(found), rows, columns, bar)


def by_factor(grid: Grid) -> list[list[int]]:
    """The places of each matrix's entries, where two such as L and U share it. Otherwise empty."""
    found: dict[str, list[int]] = {}
    for place, entry in enumerate(grid.entries):
        if entry.name[1:] != f"{entry.row}{entry.column}":
            return []
        found.setdefault(entry.name[0], []).append(place)
    return list(found.values()) if len(found) > 1 else []


def grid_of(box: Box) -> Grid | None:
    """None for a box of one value. Entries that their author did not name are numbered."""
    return box.grid or (_numbered(box.shape) if box.shape else None)


@lru_cache(maxsize=64)
def _numbered(shape: tuple[int, ...]) -> Grid:
    if len(shape) == 1:
        return across(*(f"v_{{{n}}}" for n in range(1, shape[0] + 1)))
    rows, columns = shape
    return part_of("a", range(1, rows + 1), range(1, columns + 1), (rows, columns))


@lru_cache(maxsize=1024)
def typed_name(label: str) -> str:
    """`l21` for l₂₁, and `Δ^2y0` for Δ²y₀."""
    text = _RAISED.sub(r"^\g<0>", plain.wording(f"${label}$"))
    text = unicodedata.normalize("NFKC", text).replace("′", "'").replace("−", "-")
    return text if "\\text" in label else text.replace(" ", "")
