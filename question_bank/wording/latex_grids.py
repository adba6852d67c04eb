"""Tables and matrices, as PyLaTeX builds them: once for each shape, with %s for every cell."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from question_bank.wording import tree as t

_CELL = "<>"  # PyLaTeX ends its lines with %, so a cell cannot be marked with one yet
_RAGGED = {"l": "raggedright", "c": "centering", "r": "raggedleft"}


def filled(form: str, rows: Iterable[Sequence[str]]) -> str:
    # A row that began with [ or * would be read as part of the \\ before it.
    return form % tuple(r"\relax" + c if c[:1] in ("[", "*") else c for row in rows for c in row)


@lru_cache(256)
def matrix(name: str, rows: int, columns: int, gap: str) -> str:
    import numpy
    from pylatex import Matrix

    cells = numpy.full((rows, columns), _CELL)
    return _form(Matrix(cells, mtype=name.removesuffix("matrix")), gap)


@lru_cache(256)
def array(sides: str, bars: tuple[int, ...], rows: int, rules: tuple[int, ...], gap: str) -> str:
    """`bars` counts the columns before each upright rule; `rules`, rows above a level one."""
    built = _empty("".join("|" * (n in bars) + c for n, c in enumerate([*sides, ""])), len(sides))
    built.latex_name = "array"
    for place in range(rows + 1):
        if place in rules:
            built.add_hline()
        if place < rows:
            built.add_row([_CELL] * len(sides), escape=False)
    return _form(built, gap)


@lru_cache(256)
def framed(spec: str, headed: bool, rows: int, gap: str, foot: str) -> str:
    """One of our own tables, between two heavy rules."""
    from pylatex import NoEscape

    width = len(spec.replace("|", ""))
    built = _empty(spec, width)
    built.append(NoEscape("\\smrule\n"))
    if headed:
        built.add_row([_CELL] * width, escape=False)
        built.append(NoEscape("\\hline\n"))
    for place in range(rows):
        built.add_row([_CELL] * width, escape=False)
        built.append(NoEscape(f"{gap}\n" * (place + 1 < rows)))
    built.append(NoEscape(rf"{foot}\smrule"))
    return _form(built).replace(r"\\ ", r"\\")


def tabular(table: t.Tabular) -> str:
    """A teacher's table. A cell unlike the rest of its column is a \\multicolumn."""
    from pylatex import MultiColumn, NoEscape

    single = Counter((c.column, _spec(c)) for row in table.rows for c in row if c.span == 1)
    usual = dict.fromkeys(range(table.columns), "c") | dict(
        c for c, _ in single.most_common()[::-1]
    )
    built = _empty("".join(usual.values()), table.columns)
    for place, row in enumerate((*table.rows, ())):
        for _, left, right in (rule for rule in table.rules if rule[0] == place):
            built.add_hline(*(() if right - left == table.columns else (left + 1, right)))
        cells = [
            NoEscape(_CELL)
            if cell.span == 1 and _spec(cell) == usual[cell.column]
            else MultiColumn(cell.span, align=NoEscape(_spec(cell)), data=NoEscape(_CELL))
            for cell in row
        ]
        if cells:
            built.add_row(cells)
    return _form(built)


def _spec(cell: t.Cell) -> str:
    broken = rf">{{\{_RAGGED[cell.side]}\arraybackslash}}m{{{cell.width:.0f}mm}}"
    return "|" * cell.bar_before + (broken if cell.width else cell.side) + "|" * cell.bar_after


def _empty(spec: str, width: int) -> Any:
    from pylatex import NoEscape, Tabular

    return Tabular(NoEscape(spec), width=width)


def _form(built: Any, gap: str = "") -> str:
    """On one line, since Moodle's formulas are too."""
    source: str = built.dumps().replace("\\\\%\n\\end", "\\end")
    source = source.replace("\\\\%\n", f"\\\\{gap} ").replace("\\hline%\n", "\\hline ")
    return source.replace("%\n", "").replace(f"{_CELL}&", f"{_CELL} & ").replace(_CELL, "%s")
