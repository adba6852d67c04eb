"""The labelled cells in which differences are given."""

from question_bank.authoring.grids import across, down, named_across
from question_bank.maths.formulas import power
from question_bank.records.question import Grid
from question_bank.topics.differences.methods.tabulating import forward_name


def forward_column(order: int, count: int) -> Grid:
    """Δ²y₀, Δ²y₁, and so on down the table."""
    return down(*(forward_name(order, i) for i in range(count)))


def numbered_column(count: int) -> Grid:
    """For where subscripts would show which entries belong to the origin."""
    places = ("top", *map(_ordinal, range(2, count)), "last")
    return down(*(f"\\text{{{place}}}" for place in places))


def rising_orders(highest: int, symbol: str = "\\Delta", of: str = "y") -> Grid:
    """Δy, Δ²y, and so on: one difference from each column."""
    return across(*(f"{power(symbol, k)} {of}" for k in range(1, highest + 1)))


def numbered_orders(highest: int) -> Grid:
    """The same, for where some students have Δ and others ∇."""
    return named_across(*(f"{_ordinal(k)} diff." for k in range(1, highest + 1)))


def _ordinal(n: int) -> str:
    return f"{n}{ {1: 'st', 2: 'nd', 3: 'rd'}.get(n, 'th') }"
