"""A worked solution in pieces: its sentences, its chains of equalities and its tables."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from question_bank.records.content import Block, Blocks, Formula, Paragraph, Table

_LONG_LINE = 48  # characters of source, which may not fit across a phone
GAP = "\\boxed{?}"
_NESTING = r"(?P<open>\\begin\{\w+\}|[{(\[])|(?P<close>\\end\{\w+\}|[})\]])"
_SIGN = r"=|\\(?:approx|[lg]eq?|to)(?![a-z])"
_RELATION = re.compile(rf"{_NESTING}|(?P<cut>{_SIGN})")
_APART = re.compile(rf"{_NESTING}|(?P<cut>[,;]?\s*\\q?quad(?![a-z]))")
_RUNS_ON = re.compile(r"\s*&\s*(?:\\q?quad\s*(?:\{\})?\s*(?=[-+]|\\times)|(?==|\\approx|\\[lg]e))")
_PUNCTUATION = re.compile(r"^[,;]?\s*\\q?quad|(?<!\\right)(?<!\\)[.,;]\s*$")
_SENTENCE = re.compile(r"(?:\$[^$]*\$|[^$])+?(?:\.(?=\s+[A-Z$])|$)")
_FIGURE = re.compile(
    r"[_^](?:\{[^{}]*\}|\w)"  # a script, which is passed over
    r"|(?P<figure>-?(?:\\[dt]?frac\{(?P<top>\d+)\}\{(?P<bottom>[1-9]\d*)\}|\d+(?:\.\d+)?))"
)


class Figure(NamedTuple):
    """A number as it is printed."""

    part: int
    start: int
    end: int
    value: float


@dataclass(frozen=True, eq=False)
class Piece:
    kind: Literal["sentence", "chain", "table"]
    place: int  # among the pieces
    block: Block  # which it came from
    parts: tuple[str, ...]  # the sentence; a chain's sides, each after its sign; a table's cells

    @cached_property
    def figures(self) -> list[Figure]:
        return [
            Figure(part, *match.span(), _value(match))
            for part, text in enumerate(self.parts)
            for start, end in self._mathematics(text)
            for match in _FIGURE.finditer(text, start, end)
            if match["figure"]
        ]

    @cached_property
    def chains(self) -> list[list["Side"]]:
        """Its own sides, or those of each formula in a sentence."""
        if self.kind == "chain":
            return [[_side(text, part, 0) for part, text in enumerate(self.parts)]]
        found: list[list[Side]] = []
        for start, end in self._mathematics(self.parts[0]) if self.kind == "sentence" else ():
            found.append([])
            for text in _cut(self.parts[0][start:end], _RELATION):
                found[-1].append(_side(text, 0, start))
                start += len(text)
        return found

    def _mathematics(self, text: str) -> list[tuple[int, int]]:
        if self.kind != "sentence":
            return [(0, len(text))]
        return [match.span(1) for match in re.finditer(r"(?<!\\)\$([^$]+)\$", text)]

    def masked(self, hidden: Collection[Figure]) -> list[str]:
        """Its parts, with a gap for each of these figures, or whole sides."""
        parts, reached = list(self.parts), (len(self.parts), 0)
        outermost = (a for a in hidden if not any(_within(a, b) for b in hidden))
        for part, start, end, _ in sorted(outermost, reverse=True):
            if (part, end) <= reached:
                parts[part] = parts[part][:start] + GAP + parts[part][end:]
                reached = (part, start)
        return parts

    @property
    def runs_on(self) -> bool:
        """Whether it is a sentence that the next piece finishes."""
        return self.kind == "sentence" and not self.parts[0].endswith((".", ".$"))

    @property
    def concludes(self) -> bool:
        return isinstance(self.block, Paragraph) and self.block.strong

    @property
    def is_matrix(self) -> bool:
        return self.kind == "chain" and "\\begin" in self.parts[-1]

    def printed(self, parts: Sequence[str]) -> Block:
        """The piece with these parts. A chain is set as text, which a phone can break."""
        if isinstance(self.block, Table):
            return _table(self.block, parts)
        text = " ".join(part.strip() for part in parts)
        if self.kind == "sentence":
            return Paragraph(text)
        if "\\begin" in text:
            return Formula((text,))
        return Paragraph("$" + re.sub(r"(?<![_^]\{)\\frac", r"\\dfrac", text) + "$")


def _table(table: Table, cells: Sequence[str]) -> Table:
    """Without the rows and columns left empty, or its marks, which may point to a later answer."""
    width = len(table.rows[0])
    filled = [place for place, cell in enumerate(cells) if cell]
    end = max(place % width for place in filled) + 1
    rows = tuple(tuple(cells[start : start + end]) for start in range(0, filled[-1] + 1, width))
    return Table(table.header[:end], rows, (), table.staggered)


class Side(NamedTuple):
    text: str  # without its sign
    where: Figure  # all of it, as if it were one number


def _side(text: str, part: int, offset: int) -> Side:
    match = re.fullmatch(rf"(?s)\s*(?:{_SIGN})?\s*(.*?)\s*", text)
    assert match
    return Side(match[1], Figure(part, offset + match.start(1), offset + match.end(1), 0.0))


def _within(inner: Figure, outer: Figure) -> bool:
    inside = inner.part == outer.part and outer.start <= inner.start and inner.end <= outer.end
    return inside and inner[:3] != outer[:3]


def _value(match: re.Match[str]) -> float:
    if not match["top"]:
        return float(match[0])
    return int(match["top"]) / int(match["bottom"]) * (-1 if match[0][0] == "-" else 1)


def pieces_of(solution: Blocks) -> list[Piece]:
    found: list[Piece] = []
    for block in solution:
        if isinstance(block, Paragraph):
            for sentence in _SENTENCE.findall(block.text):
                found.append(Piece("sentence", len(found), block, (sentence.strip(),)))
        elif isinstance(block, Formula):
            for chain in _chains(block):
                found.append(Piece("chain", len(found), block, tuple(_cut(chain, _RELATION))))
        elif isinstance(block, Table) and len(set(map(len, block.rows))) == 1:
            cells = tuple(cell for row in block.rows for cell in row)
            found.append(Piece("table", len(found), block, cells))
    return found


def breakable(solution: Blocks) -> Blocks:
    """With its long formulas set as text, since a browser does not break a displayed one."""
    blocks: list[Block] = []
    for block in solution:
        lines = block.lines if isinstance(block, Formula) else ()
        if any(len(line) > _LONG_LINE for line in lines):
            blocks += (piece.printed(piece.parts) for piece in pieces_of((block,)))
        else:
            blocks.append(block)
    return tuple(blocks)


def _chains(formula: Formula) -> Iterator[str]:
    """Lines that run on are joined, and statements that share a line are parted."""
    joined: list[str] = []
    for line in formula.lines:
        if joined and (start := _RUNS_ON.match(line)):
            joined[-1] += " " + line[start.end() :]
        else:
            outside, begin, matrix = line.partition("\\begin")
            joined.append(outside.replace("&", "") + begin + matrix)
    for line in joined:
        for statement in _cut(line, _APART):
            if statement := _PUNCTUATION.sub("", statement).strip():
                yield statement


def _cut(text: str, marks: re.Pattern[str]) -> list[str]:
    """Before each mark that is outside all brackets."""
    depth, starts = 0, [0]
    for match in marks.finditer(text):
        depth += bool(match["open"]) - bool(match["close"])
        if match["cut"] and not depth and match.start():
            starts.append(match.start())
    return [text[start:end] for start, end in zip(starts, [*starts[1:], len(text)], strict=True)]
