"""Finds where a worked solution arrives at a box's answer, by its value and by its name."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from graders.marking.answers import hits, read_answer
from question_bank.authoring.answer_cells import entry_answers
from question_bank.maths.typed import read_number
from question_bank.records.content import Table
from question_bank.records.errors import Unreadable
from question_bank.records.question import Box
from stepmark.drill.hints.pieces import Figure, Piece, Side

_SCRIPT = re.compile(r"[_^](?:\{[^{}]*\}|\w)")
_NO_LETTER = re.compile(
    r"\\(?:begin\{array\}\{[^}]*\}|(?:begin|end|text)\{[^}]*\}|(?!lambda|phi|theta)[a-z]+)"
)
_PUT_IN = re.compile(r"\d\.\d|\(-?\d+[,)]")


class Evidence(IntEnum):
    """How sure it is that this is the working for the box, and not a number that is the same."""

    MENTIONED = 1
    STATED = 2
    LISTED = 3  # in a table or a matrix
    WORKED = 4
    WORKED_BY_NAME = 5


class Spot(NamedTuple):
    piece: Piece
    figure: Figure


class Sighting(NamedTuple):
    evidence: Evidence
    spots: tuple[Spot, ...]
    named: int = 0  # how many of them stand under their own names

    @property
    def place(self) -> tuple[int, int]:
        return max((spot.piece.place, spot.figure.part) for spot in self.spots)


class Sought(NamedTuple):
    """One number of an answer."""

    name: str
    low: float
    high: float
    telling: bool  # it has too many digits to be met by chance

    def fits(self, value: float) -> bool:
        slack = 1e-9 * abs(value)
        return self.low - slack <= value <= self.high + slack


def sought(box: Box) -> list[Sought]:
    if box.kind in ("expression", "choice"):
        return []
    texts = entry_answers(box)
    names = (
        [entry.label for entry in box.grid.entries] if box.grid else [label_of(box)] * len(texts)
    )
    values = [read_number(text, False).value for text in texts]
    ranged = box.low and box.kind != "binary"
    spans = zip(box.low, box.high, strict=True) if ranged else zip(values, values, strict=True)
    found = []
    for name, (low, high), value, text in zip(names, spans, values, texts, strict=True):
        telling = len(re.sub(r"\D", "", text).strip("0")) > 2
        # The solution has more decimals, so whatever rounds to the answer counts.
        half = 0.5 / 10**box.decimals if box.decimals and telling and not box.exact else 0
        found.append(Sought(name, min(low, value - half), max(high, value + half), telling))
    return found


def label_of(box: Box) -> str:
    return "".join(re.findall(r"\$([^$]+)\$", box.label)[:1])


def bare(name: str) -> str:
    return re.sub(r"[{}\s]", "", name)


def stem(name: str) -> str:
    """`x` for x_{n+1} and x_3 alike."""
    return bare(re.sub(r"(?<=[\w'}])[(\[].*", "", _SCRIPT.sub("", name)))


def is_symbolic(text: str) -> bool:
    """Whether it has letters, and no figures have been put in."""
    has_letters = re.search(r"[a-zA-Z]", _NO_LETTER.sub("", _SCRIPT.sub("", text)))
    return bool(has_letters) and not _PUT_IN.search(_SCRIPT.sub("", text))


def sightings(box: Box, pieces: Sequence[Piece]) -> list[Sighting]:
    """Every place that seems to give the whole answer."""
    if box.kind == "expression":
        return list(_of_formula(box, pieces))
    entries = sought(box)
    if not entries:
        return []
    found = [s for piece in pieces for s in _together(box, entries, piece)]
    results = [[*results_for(entry, pieces), *_picked_out(entry, pieces)] for entry in entries]
    if len(entries) == 1:
        return found + results[0]
    # A name such as x may serve twice, so the list is sought from each place where it could start.
    for start in sorted({each.place for group in results for each in group}):
        chosen: list[Sighting] = []
        for group in results:
            free = [each for each in group if each.place >= start and each not in chosen]
            chosen += sorted(free, key=lambda each: (-each.evidence, -each.named))[:1]
        if len(chosen) == len(entries):
            grades = sorted(each.evidence for each in chosen)
            spots = tuple(spot for each in chosen for spot in each.spots)
            found.append(Sighting(grades[len(grades) // 3], spots, sum(c.named for c in chosen)))
    return found


def results_for(entry: Sought, pieces: Sequence[Piece]) -> Iterator[Sighting]:
    """Chains that come to this number, and sentences that end by saying it."""
    for piece in pieces:
        whole = {figure[:3]: figure for figure in piece.figures if entry.fits(figure.value)}
        for chain in piece.chains if whole else ():
            if len(chain) > 1 and (figure := whole.get(chain[-1].where[:3])):
                named = any(bare(side.text) == bare(entry.name) for side in chain)
                worked = len(chain) > 2 or not re.search(r"[a-zA-Z]", chain[0].text)
                if worked:
                    akin = stem(chain[0].text) == stem(entry.name) != ""
                    is_likely = entry.telling or akin or not figure.value.is_integer()
                    unnamed = Evidence.WORKED if is_likely else Evidence.STATED
                    evidence = Evidence.WORKED_BY_NAME if named else unnamed
                else:
                    evidence = Evidence.STATED if named or entry.telling else Evidence.MENTIONED
                yield Sighting(evidence, (Spot(piece, figure),), named)
            elif chain[0].where[:3] in whole and piece.parts[0].endswith(f"is ${chain[0].text}$."):
                yield Sighting(Evidence.STATED, (Spot(piece, whole[chain[0].where[:3]]),))


def _picked_out(entry: Sought, pieces: Sequence[Piece]) -> Iterator[Sighting]:
    """A list may take some of its entries from a table, and have the rest worked out below."""
    for piece in pieces:
        if isinstance(table := piece.block, Table):
            width = len(table.rows[0])
            for figure in piece.figures:
                if divmod(figure.part, width) in table.marked and entry.fits(figure.value):
                    yield Sighting(Evidence.STATED, (Spot(piece, figure),))


def _together(box: Box, entries: Sequence[Sought], piece: Piece) -> Iterator[Sighting]:
    """All the entries in one piece."""
    telling = len(entries) > 2 or any(entry.telling for entry in entries)
    runs: list[tuple[Evidence, Iterable[Figure]]] = []
    if isinstance(table := piece.block, Table):
        runs += _runs_of_table(table, piece, entries, telling)
    elif piece.is_matrix:
        cells = [figure for figure in piece.figures if figure.part == len(piece.parts) - 1]
        if (grid := box.grid) and len(cells) == grid.rows * grid.columns:
            asked = (cells[(e.row - 1) * grid.columns + e.column - 1] for e in grid.entries)
            runs.append((Evidence.LISTED, asked))
        elif len(entries) > 1 or telling:
            runs.append((Evidence.STATED, cells))
    else:
        ordered = sorted(piece.figures, key=lambda figure: figure.value)
        alone = {side.where[:3] for chain in piece.chains for side in chain}
        if len(entries) > 1:
            runs.append((Evidence.STATED, (f for f in piece.figures if f[:3] in alone)))
        runs.append((Evidence.MENTIONED, ordered if box.kind == "eigenvalues" else piece.figures))
        if len(entries) == 1:  # a term of a sum has its sign apart
            runs.append((Evidence.MENTIONED, (f._replace(value=-f.value) for f in piece.figures)))
    for evidence, run in runs:
        rest = iter(run)
        found = [next((f for f in rest if entry.fits(f.value)), None) for entry in entries]
        if all(found):
            yield Sighting(evidence, tuple(Spot(piece, figure) for figure in found if figure))


def _runs_of_table(
    table: Table, piece: Piece, entries: Sequence[Sought], telling: bool
) -> Iterator[tuple[Evidence, list[Figure]]]:
    """Its picked-out cells, its columns, its rows, and the top of each column."""
    width = len(table.rows[0])
    cells = [figure for figure in piece.figures if figure.part % width]
    columns = [[f for f in cells if f.part % width == n] for n in range(width)]
    listed = Evidence.LISTED if telling or len(entries) > 1 else Evidence.MENTIONED
    marked = [f for column in columns for f in column if divmod(f.part, width) in table.marked]
    yield Evidence.LISTED if len(entries) > 1 else listed, marked
    for column, heading in zip(columns, table.header, strict=False):
        named = stem(heading) == stem(entries[0].name)
        yield Evidence.LISTED if named or len(column) == len(entries) else listed, column
    if table.staggered:
        yield listed, [column[0] for column in columns[2:] if column]
    else:
        for row in range(len(table.rows)):
            yield listed, [figure for figure in cells if figure.part // width == row]


def _of_formula(box: Box, pieces: Sequence[Piece]) -> Iterator[Sighting]:
    for piece in pieces:
        for chain in piece.chains:
            if equal := [side for side in chain if _is_the_formula(box, side)]:
                evidence = Evidence.WORKED if piece.kind == "chain" else Evidence.STATED
                yield Sighting(evidence, tuple(Spot(piece, side.where) for side in equal))


def _is_the_formula(box: Box, side: Side) -> bool:
    text = re.sub(r"\+ \\cdots$|\\left|\\right", "", side.text)
    # Reading is slow, and most sides show at a glance that they are something else.
    letters = set(re.findall(r"[a-zA-Z]", _NO_LETTER.sub("", text).replace("\\lambda", "x")))
    wanted = set(re.findall(r"[a-zA-Z]", box.answer))
    if not letters <= wanted or bool(letters) != bool(wanted) or "\\begin" in text:
        return False
    return _reads_as(box.answer, box.decimals, text)


@lru_cache(maxsize=4096)
def _reads_as(answer: str, decimals: int | None, text: str) -> bool:
    box = Box("expression", answer, decimals=decimals)
    with suppress(Unreadable):
        return all(hits(box, read_answer(box, text, False)))
    return False
