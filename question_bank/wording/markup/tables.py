"""A tabular's rows, cells and rules."""

import re
from collections.abc import Callable, Iterator

from question_bank.records.errors import TypesetError
from question_bank.wording import tree as t
from question_bank.wording.formula.measures import BRACED, Columns, read_columns
from question_bank.wording.markup.commands import IDLE, RULES
from question_bank.wording.markup.parsing import Piece, Pieces, excerpt

_MOST_ROWS = 30  # in one table, since a table cannot break across pages
_ROW_OR_CELL = re.compile(r"\\(?:begin|end)\b|\\.|[{}&]", re.DOTALL)
_RULE = rf"\s*\\(?:{'|'.join(RULES)})\b(?:\{{[\d -]*\}})?"
_SPANNING = rf"\s*\\multicolumn\s*\{{\d+\}}\s*\{{{BRACED}\}}\s*(?=\{{)"
_ARRAY = re.compile(rf"(\\begin\{{array\}}\s*\{{{BRACED}\}})(.*)\\end\{{array\}}", re.DOTALL)

ReadCell = Callable[[Pieces, bool], t.Nodes]  # told whether the cell is mathematics


def split_outside_braces(source: str, at: str) -> list[str]:
    r"""Mathematics parted at each & or \\ that is not inside braces or an environment."""
    parts, start, depth = [], 0, 0
    for found in _ROW_OR_CELL.finditer(source):
        depth += (found[0] in ("{", r"\begin")) - (found[0] in ("}", r"\end"))
        if found[0] == at and depth == 0:
            parts.append(source[start : found.start()])
            start = found.end()
    return [*parts, source[start:]]


def as_tabular(formula: str) -> str | None:
    """A formula that is only a table, and needs more than a formula's arrays can do, as prose."""
    formula = formula.strip().rstrip(".,")
    if re.fullmatch(r"\\begin\{tabular\}.*\\end\{tabular\}", formula, re.DOTALL):
        return formula
    array = _ARRAY.fullmatch(formula)
    if array is None or not re.search(r"\\(?:multicolumn|cline)", formula):
        return None

    def cell(source: str) -> str:
        lead = re.match(rf"(?:\[[\d.]+[a-z]{{2}}\])?(?:{_RULE})*(?:{_SPANNING})?", source)
        assert lead is not None
        rest = source[lead.end() :].strip()
        return lead[0] + (rest and rf"{{\({rest}\)}}")

    rows = (split_outside_braces(row, "&") for row in split_outside_braces(array[2], "\\\\"))
    return array[1] + "\\\\".join("&".join(map(cell, row)) for row in rows) + r"\end{array}"


def read_table(spec: str, body: Pieces, read: ReadCell) -> t.Tabular:
    columns = _columns(spec)
    count = len(columns.sides)
    rows: list[tuple[t.Cell, ...]] = []
    rules: list[tuple[int, int, int]] = []
    written = _rows(body)
    for cells in written:
        first = cells[0]
        while first and (first[0].is_blank or first[0].is_command(*RULES, *IDLE)):
            if first[0].is_command(*RULES):
                rules.append((len(rows), *_extent(first[0], count)))
            del first[0]
        if first or len(cells) > 1 or cells is not written[-1]:
            rows.append(tuple(_cells(cells, columns, read)))
    if not rows:
        raise TypesetError("A tabular has no rows. Fill it in, or leave it out.")
    return t.Tabular(tuple(rows), tuple(dict.fromkeys(rules)), count)


def in_pages(table: t.Tabular) -> Iterator[t.Tabular]:
    for start in range(0, len(table.rows), _MOST_ROWS):
        rows = table.rows[start : start + _MOST_ROWS]
        rules = ((above - start, left, right) for above, left, right in table.rules)
        yield t.Tabular(rows, tuple(r for r in rules if 0 <= r[0] <= len(rows)), table.columns)


def _columns(spec: str) -> Columns:
    columns = read_columns(spec)
    if columns is None:
        raise TypesetError(
            f"The columns {{{excerpt(spec)}}} of a tabular are unclear. Use up to 30 of l, c, r "
            "and p{3cm}, with | for a rule."
        )
    return columns


def _rows(body: Pieces) -> list[list[list[Piece]]]:
    rows: list[list[list[Piece]]] = [[[]]]
    for piece in body:
        if piece.is_command("\\", "tabularnewline"):
            rows.append([[]])
        elif piece.kind == "text":
            first, *others = (Piece("text", s, s, written=s) for s in piece.name.split("&"))
            rows[-1][-1].append(first)
            rows[-1] += ([other] for other in others)
        else:
            rows[-1][-1].append(piece)
    return rows


def _extent(rule: Piece, count: int) -> tuple[int, int]:
    if rule.name not in ("cline", "cmidrule"):
        return 0, count
    ends = re.fullmatch(r"(\d+) *- *(\d+)", rule.argument(0))
    if ends is None or not 1 <= int(ends[1]) <= int(ends[2]) <= count:
        raise TypesetError(rf"\{rule.name} needs two of the {count} columns, as in {{1-{count}}}.")
    return int(ends[1]) - 1, int(ends[2])


def _cells(written: list[list[Piece]], columns: Columns, read: ReadCell) -> Iterator[t.Cell]:
    """As in LaTeX, a rule between two columns belongs to the one on its left."""
    column, count, waiting = 0, len(columns.sides), written[::-1]
    while waiting or column < count:
        pieces = waiting.pop() if waiting else []
        own, place, span = columns, column, 1
        filled = [piece for piece in pieces if not piece.is_blank]
        if filled and filled[0].is_command("multicolumn"):
            spanning = filled[0]
            own, place, pieces = _columns(spanning.argument(1)), 0, [spanning.last, *filled[1:]]
            span = int(spanning.argument(0)) if spanning.argument(0).isdecimal() else 0
        if not 0 < span <= count - column:
            row = excerpt(" & ".join("".join(p.written for p in cell) for cell in written))
            raise TypesetError(
                f'The row "{row[:50]}" is longer than its table, which has {count} columns. '
                r"Add a column, or end the row with \\."
            )
        body = read(tuple(pieces), place in own.mathematical)
        bars = (place == 0 and 0 in own.bars, place + 1 in own.bars)
        yield t.Cell(body, column, span, own.sides[place], own.widths[place], *bars)
        column += span
