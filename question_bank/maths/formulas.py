"""Builds mathematics from printed numbers, with no `+ -3` or `1x` in it."""

import re
from collections.abc import Iterable, Sequence

ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")
COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
LONGEST_LINE = 56  # characters, not counting spaces and commands
_UNPRINTED = re.compile(r"\\[a-z]+|[\s{}_^&]")


def factor(number: str) -> str:
    """In brackets if it is negative, so that it can follow an operator."""
    return bracketed(number) if number.startswith("-") else number


def bracketed(math: str) -> str:
    return f"\\left({math}\\right)" if "\\frac" in math else f"({math})"


def added(terms: Iterable[str]) -> str:
    """A sum in which a negative term is subtracted: `3 - 2 + 5`."""
    first, *rest = list(terms) or ["0"]
    return first + "".join(map(_signed, rest))


def _signed(term: str) -> str:
    return f" - {term[1:]}" if term.startswith("-") else f" + {term}"


def combination(coefficients: Iterable[str], names: Iterable[str]) -> str:
    """`2x - y + 3`, leaving out zero terms and coefficients of 1. An empty name is a constant."""
    return added(
        (coefficient[:-1] if name and coefficient in ("1", "-1") else coefficient) + name
        for coefficient, name in zip(coefficients, names, strict=True)
        if coefficient.strip("-0.")
    )


def product(figures: Iterable[str]) -> str:
    return "".join(map(bracketed, figures))


def sum_lines(left: str, terms: Iterable[str], room: int = LONGEST_LINE) -> list[str]:
    """`left &= ...` for a long sum, broken between terms so that it stays on the page."""
    first, *rest = list(terms) or ["0"]
    lines = [f"&= {first}"]
    for term in rest:
        joined = lines[-1] + _signed(term)
        if len(joined) > room and len(_UNPRINTED.sub("", joined)) > room:
            lines.append("&\\qquad {}" + _signed(term))
        else:
            lines[-1] = joined
    return [f"{left} {lines[0]}".lstrip(), *lines[1:]]


def power(base: str, exponent: int) -> str:
    """`x^{3}`; the base alone for a first power; nothing for a power of zero."""
    return "" if exponent == 0 else base if exponent == 1 else f"{base}^{{{exponent}}}"


def matrix(rows: Iterable[Sequence[str]], bar: int | None = None) -> str:
    """A matrix in square brackets. `bar` is the number of columns left of a dividing line."""
    rows = list(rows)
    columns = "r" * len(rows[0])
    if bar is not None:
        columns = f"{columns[:bar]}|{columns[bar:]}"
    body = " \\\\ ".join(" & ".join(row) for row in rows)
    return f"\\left[\\begin{{array}}{{{columns}}} {body} \\end{{array}}\\right]"


def listed(items: Sequence[str]) -> str:
    """Wording for a list: `a, b and c`."""
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)
