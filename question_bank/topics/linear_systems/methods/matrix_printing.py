"""Prints matrices and sums so that they fit the page, whatever their size."""

import re
from collections.abc import Iterable, Iterator, Sequence

from question_bank.authoring.page import Page
from question_bank.maths import formulas, numbers
from question_bank.maths.arithmetic import Real, places_in
from question_bank.maths.polynomial import Polynomial
from question_bank.topics.linear_systems.methods.matrices import Rows

LINE = 76  # characters of mathematics
LONGEST_DENOMINATOR = 9999
LARGEST_IN_FULL = 10**9
_FRACTION = re.compile(r"\\frac\{(\d+)\}\{(\d+)\}")
_COMMAND = re.compile(r"\\(?:left|right)|[{}_^& ]|\\(\w)[a-z]*")


def unknowns(n: int) -> list[str]:
    return list("xyz"[:n]) if n <= 3 else subscripted("x", n)


def subscripted(letter: str, n: int) -> list[str]:
    return [f"{letter}_{i}" for i in range(1, n + 1)]


def width(math: str) -> int:
    """Roughly how many characters wide it is in print."""
    if "\\" in math:
        math = _FRACTION.sub(lambda parts: max(parts.groups(), key=len), math)
        return len(_COMMAND.sub(r"\1", math)) + math.count(" ") // 2
    return len(math)


class Board:
    def __init__(self, page: Page) -> None:
        self.page = page
        self._shortened = False

    def number(self, value: Real) -> str:
        """In full where that is short enough, and otherwise as a rounded decimal."""
        places = self.page.places or self.page.decimals or 6
        if isinstance(value, float):
            if self.page.places is not None and abs(value) < LARGEST_IN_FULL:
                return self.page.show(value)
        elif abs(value.numerator) < LARGEST_IN_FULL:
            if value.denominator == 1:
                return str(value)
            if value.denominator <= LONGEST_DENOMINATOR or places_in(value, 8) is not None:
                return numbers.exact(value)
        self._shortened |= not isinstance(value, float)
        if not value or 0.001 <= abs(float(value)) < LARGEST_IN_FULL:
            return numbers.decimal(float(value), places)
        digits, power = f"{float(value):.{places - 1}e}".split("e")
        return f"{digits} \\times 10^{{{int(power)}}}"

    def factor(self, value: Real) -> str:
        return formulas.factor(self.number(value))

    def vector(self, values: Iterable[Real]) -> str:
        return formulas.bracketed(", ".join(map(self.number, values)))

    def equations(self, names: Iterable[str], values: Iterable[Real]) -> str:
        """Wording for the answers: `x = 1, y = 2 and z = 3`."""
        show = self.number if self.page.places is None else self.page.answer
        pairs = zip(names, values, strict=True)
        return formulas.listed([f"${name} = {show(value)}$" for name, value in pairs])

    def matrices(self, *named: tuple[str, Rows], bar: int | None = None) -> None:
        """Side by side if they fit. One that is too wide is shown a few columns at a time."""
        shown = [
            (f"{name} = " if name else "", [list(map(self.number, row)) for row in rows])
            for name, rows in named
        ]
        if sum(width(name) + 4 + sum(_rooms(cells)) for name, cells in shown) <= LINE:
            self.page.math(", \\quad ".join(name + formulas.matrix(c, bar) for name, c in shown))
        elif len(named) > 1:
            for each in named:
                self.matrices(each, bar=bar)
        else:
            of = f" of ${named[0][0]}$" if named[0][0] else ""
            cells = shown[0][1]
            for start, end in _runs(_rooms(cells), LINE):
                line = bar - start if bar is not None and start < bar < end else None
                span = f"Columns {start + 1} to {end}" if end - start > 1 else f"Column {end}"
                self.page.say(f"{span}{of}:")
                self.page.math(formulas.matrix((row[start:end] for row in cells), line))

    def iterates(self, header: Sequence[str], rows: Rows, first: int = 0) -> None:
        """A table with one row for each step."""
        cells = [
            [self.page.cell(v) if abs(float(v)) < LARGEST_IN_FULL else self.number(v) for v in row]
            for row in rows
        ]
        self.table(["k", *header], [[str(k), *row] for k, row in enumerate(cells, first)])

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        """In several parts if it is too wide, each with the first column."""
        for start, end in _runs(_rooms([row[1:] for row in rows]), LINE - 6):
            first, *rest = ([row[0], *row[start + 1 : end + 1]] for row in (header, *rows))
            self.page.table(first, rest)

    def times(self, a: Real, b: Real) -> str:
        return f"{self.factor(a)} \\times {self.factor(b)}"

    def substitution(
        self,
        name: str,
        start: Real,
        products: Iterable[tuple[Real, Real]],
        divisor: Real,
        result: Real,
    ) -> list[str]:
        """The lines of `name = (start - products) / divisor = result`."""
        terms = [self.number(start), *(f"-{self.times(a, b)}" for a, b in products if a)]
        top, end = formulas.added(terms), f" = {self.number(result)}"
        if divisor == 1:
            return worked_sum(name, terms, end if len(terms) > 1 else "")
        if width(name + top + end) <= LINE and "\\frac" not in top + self.number(divisor):
            return [f"{name} &= \\frac{{{top}}}{{{self.number(divisor)}}}{end}"]
        return worked_sum(name, terms, f"] \\div {self.factor(divisor)}{end}", "[")

    def polynomial(self, name: str, polynomial: Polynomial) -> list[str]:
        """The lines of a polynomial in λ."""
        return worked_sum(name, polynomial.terms("\\lambda", self.number))

    def conclude(self, wording: str) -> None:
        self.page.conclude(wording)
        if self._shortened:
            self.page.say("Long numbers are printed rounded, but were kept in full.")

    def conclude_inverse(self, inverse: Rows) -> None:
        self.matrices(("A^{-1}", inverse))
        self.conclude("This is the inverse. As a check, $AA^{-1} = I$.")


def worked_sum(name: str, terms: Sequence[str], end: str = "", opening: str = "") -> list[str]:
    """`name = terms`, then `end`, on as many lines as it takes."""
    lines = formulas.sum_lines(name, [opening + terms[0], *terms[1:]])
    if width(lines[-1] + end) <= LINE:
        return [*lines[:-1], lines[-1] + end]
    closing, equals, result = end.rpartition(" = ")
    return [*lines[:-1], lines[-1] + closing, f"&= {result}"] if equals else lines


def _rooms(cells: Sequence[Sequence[str]]) -> list[int]:
    return [max(map(width, column)) + 2 for column in zip(*cells, strict=True)]


def _runs(widths: Sequence[int], room: int) -> Iterator[tuple[int, int]]:
    """Cuts a row of things into runs that fit."""
    start = used = 0
    for n, size in enumerate(widths):
        if used and used + size > room:
            yield start, n
            start, used = n, 0
        used += size
    yield start, len(widths)
