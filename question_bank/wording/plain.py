"""Wording and worked solutions as Unicode text, for a terminal or a message."""

import re
import textwrap
from collections.abc import Iterator
from functools import lru_cache

from question_bank.records.content import Blocks, Formula, Paragraph, Table
from question_bank.wording import tree as t
from question_bank.wording.formula import to_lines, to_text
from question_bank.wording.formula.reader import read, read_line
from question_bank.wording.formula.shapes import by_shape
from question_bank.wording.formula.tree import Row, kind_of
from question_bank.wording.layout.tables import is_number, set_table
from question_bank.wording.prose import read_wording
from question_bank.wording.raw_text import one_line

_INDENT = "    "
_GLUE = "\0"  # a space at which a line does not break
_SIGN_BETWEEN = re.compile(r" (?=[=≈+−] )")


def escape(text: str) -> str:
    """The text on one line, with nothing in it that a terminal would obey."""
    return one_line(text)


@by_shape
def math(source: str) -> str:
    """A formula on one line."""
    return to_text.text(read(source))


@lru_cache(2048)
def wording(text: str) -> str:
    """The wording on one line, even if it has displayed formulas."""
    return _line(read_wording(text))


def _line(nodes: t.Nodes) -> str:
    line = ""
    for node in _unstyled(nodes):
        shown = _shown(node)
        if isinstance(node, t.Words | t.Math | t.Image):
            line += shown.lstrip() if line.endswith(" ") else shown
        else:
            line = f"{line.rstrip()} {shown}".strip() + " "
    return line.strip()


def _unstyled(nodes: t.Nodes) -> Iterator[t.Node]:
    for node in nodes:
        if not isinstance(node, t.Styled | t.Coloured):
            yield node
        elif isinstance(node, t.Coloured) or node.style not in ("underline", "raised", "lowered"):
            yield from _unstyled(node.body)
        elif node.style == "underline":
            yield from node.body if _line(node.body) else (t.Words("_____"),)
        else:  # or 10 to the power 3 would read as 103
            words, sign = _line(node.body), "^" if node.style == "raised" else "_"
            yield t.Words(words if words in ("st", "nd", "rd", "th") else f"{sign}({words})")


def _shown(node: t.Node) -> str:
    match node:
        case t.Words():
            return escape(node.text)
        case t.Math():
            return math(node.source)
        case t.Display():
            return " ".join(map(to_text.text, read_line(node.source)))
        case t.Division():
            return _line(node.body)
        case t.Listing():
            return " ".join(f"{_line(label)} {_line(body)}" for label, body in node.items)
        case t.Tabular():
            return "; ".join(" | ".join(_line(cell.body) for cell in row) for row in node.rows)
        case t.Image():
            return f"[picture: {node.description}]" if node.description else "[picture]"
    return ""


def blocks(blocks: Blocks, width: int = 80) -> str:
    """The blocks with blank lines between them, and prose wrapped. Figures are left out."""
    parts: list[list[str]] = []
    for block in blocks:
        if isinstance(block, Paragraph):
            parts += _paragraph(read_wording(block.text), width)
        elif isinstance(block, Formula):
            parts.append(_formula(block.lines, width))
        elif isinstance(block, Table):
            parts.append(_table(block, width))
    return "\n\n".join("\n".join(line.rstrip() for line in part) for part in parts if part)


def _paragraph(nodes: t.Nodes, width: int) -> list[list[str]]:
    parts: list[list[str]] = [[]]
    prose = ""
    for node in (*_unstyled(nodes), t.Break()):
        if isinstance(node, t.Words | t.Math | t.Image):
            shown = _shown(node)
            whole = isinstance(node, t.Math) and len(shown) < width // 2
            prose += shown.replace(" ", _GLUE) if whole else shown
            continue
        parts[-1] += _wrapped(prose.strip(" "), width)
        prose = ""
        if node != t.Break(paragraph=False):
            parts += (*_apart(node, width), [])
    return parts


def _apart(node: t.Node, width: int) -> list[list[str]]:
    match node:
        case t.Display():
            return [_formula((node.source,), width)]
        case t.Division():
            return _paragraph(node.body, width)
        case t.Listing():
            return [[line for item in node.items for line in _item(*item, width)]]
        case t.Tabular():
            return [_tabular(node)]
    return []


def _item(label: t.Nodes, body: t.Nodes, width: int) -> list[str]:
    lead = f"{_line(label):3} "
    first, *others = [line for part in _paragraph(body, width - len(lead)) for line in part] or [""]
    return [lead + first, *(" " * len(lead) + line for line in others)]


def _tabular(table: t.Tabular) -> list[str]:
    rooms = [0] * table.columns
    for cell in sorted((cell for row in table.rows for cell in row), key=lambda cell: cell.span):
        spanned = sum(rooms[cell.column : cell.column + cell.span])
        rooms[cell.column] += max(to_lines.width(_line(cell.body)) + 3 - spanned, 0)
    lines = []
    for down, row in enumerate((*table.rows, ())):
        if any(above == down for above, _, _ in table.rules):
            lines.append(_INDENT + "─" * sum(rooms))
        line = _INDENT
        for cell in row:
            room = sum(rooms[cell.column : cell.column + cell.span]) - 3
            line += f" {to_lines.padded(_line(cell.body), room, cell.side)} {' │'[cell.bar_after]}"
        lines += [line] * bool(row)
    return lines


def _wrapped(text: str, width: int, hang: str = "") -> list[str]:
    # A number is never cut in two, however narrow the terminal.
    lines = textwrap.wrap(
        text, max(width, 1), subsequent_indent=hang, break_long_words=False, break_on_hyphens=False
    )
    return [line.replace(_GLUE, " ") for line in lines]


def _formula(sources: tuple[str, ...], width: int) -> list[str]:
    lines = [read_line(source) for source in sources]
    lefts = [to_lines.lines(halves[0]) for halves in lines]
    aligned = [left for left, halves in zip(lefts, lines, strict=True) if len(halves) == 2]
    room = max((to_lines.width(left[0]) for left in aligned), default=0)
    result: list[str] = []
    was_tall = False
    for left, halves in zip(lefts, lines, strict=True):
        shown, hang = left, _INDENT * 2
        if len(halves) == 2:
            left_half = [to_lines.padded(line, room, "r") for line in left]
            shown = to_lines.beside(left_half, [_gap(*halves)], to_lines.lines(halves[1]))
            hang = _INDENT + " " * min(room + 3, width // 3)
        if result and (was_tall or len(shown) > 1):
            result.append("")
        was_tall = len(shown) > 1
        for line in shown:
            result += [_INDENT + line] if was_tall else _broken(_INDENT + line, width, hang)
    return result


def _gap(left: Row, right: Row) -> str:
    """The space at an &. A line that carries on a sum brings its own."""
    joins = (*left.items[-1:], *right.items[:1])
    return " " * any(kind_of(item) in ("relation", "comma") for item in joins)


def _broken(line: str, width: int, hang: str) -> list[str]:
    """A long line of mathematics, broken before a sign."""
    terms = _SIGN_BETWEEN.split(line)
    return _wrapped(" ".join(term.replace(" ", _GLUE) for term in terms), width, hang)


def _cell(source: str) -> str:
    return source.replace("-", "−") if is_number(source) else math(source)


def _table(table: Table, width: int) -> list[str]:
    shown = set_table(table, _cell, lambda cell: f"[{cell}]")
    # The other cells of a marked column leave room for the bracket, to keep their digits in line.
    for across in {across for _, across in table.marked}:
        for down, row in enumerate(shown.rows):
            row[across] += " " * ((down, across) not in table.marked)
    rows = [shown.header, *shown.rows] if shown.header else shown.rows
    rooms = [max(map(to_lines.width, column)) for column in zip(*rows, strict=True)]
    cells = [list(map(to_lines.padded, row, rooms, shown.columns)) for row in rows]
    result: list[str] = []
    for part in _column_groups(rooms, width - len(_INDENT)):
        first = "  " if shown.header else " │ "
        lines = [row[0] + first + "  ".join(row[n] for n in part) for row in cells]
        if shown.header:
            lines.insert(1, "─" * to_lines.width(lines[0]))
        result += [""] * bool(result) + [_INDENT + line for line in lines]
    return result


def _column_groups(rooms: list[int], width: int) -> list[list[int]]:
    """A table too wide for the terminal is given in parts, each with the first column."""
    groups: list[list[int]] = [[]] if rooms else []
    for column in range(1, len(rooms)):
        if groups[-1] and rooms[0] + 1 + sum(rooms[n] + 2 for n in (*groups[-1], column)) > width:
            groups.append([])
        groups[-1].append(column)
    return groups
