"""Hints for each box of a problem, cut from its worked solution. No method writes any for itself.

The solution is searched for the place where it arrives at each answer. The working there, without
its result, is the hint with the figures in; the rule that it applies is the hint before that.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from question_bank.records.content import Blocks, Paragraph, Table
from question_bank.records.question import Question
from stepmark.drill.hints.finding import Spot, is_symbolic, label_of, results_for, sought, stem
from stepmark.drill.hints.pieces import GAP, Figure, Piece
from stepmark.drill.hints.solution import Solution

Cutting = dict[Piece, Sequence[str]]  # pieces, and what is shown of each

_MOST_LINES = 5  # of a rule, or of working that no box asks for
_GENERAL = re.compile(r"[^(]*?[_^](?:\{\(?)?[nki]\b")  # a name such as x_{n+1}


class Help(NamedTuple):
    """Any of these is empty if the solution has nothing to make it from."""

    formula: Blocks
    figures: Blocks
    working: Blocks  # the step in full


def helps(question: Question) -> list[Help]:
    solution = Solution(question)
    return [_Step(solution, n).help() for n in range(len(question.key.boxes))]


class _Step:
    def __init__(self, solution: Solution, number: int) -> None:
        self.box, self.pieces = solution.boxes[number], solution.pieces
        self.entries = sought(self.box)
        worked = solution.worked[number]
        self.spots = worked.spots if worked else ()
        self.here = sorted({spot.piece for spot in self.spots}, key=lambda piece: piece.place)
        self.later = set().union(*solution.shows[number + 1 :]) - set(self.spots)
        self.secret = self.later | solution.shows[number] | set(self.spots)
        # What a later box is worked from lies beyond the first of them.
        places = [each.place[0] for each in solution.worked[number:] if each]
        self.before = self.pieces[: self.here[0].place if self.here else min(places, default=0)]
        self.earlier = {s.piece for each in solution.worked[:number] if each for s in each.spots}

    def help(self) -> Help:
        formula = self._finished(self._formula()) or self._outline()
        figures = {piece: parts for piece in self.here if (parts := self._figures_in(piece))}
        for piece, parts in figures.items():
            if parts[3:] and piece.kind == "chain" and piece in formula:
                figures[piece] = [parts[0], *parts[2:]]  # its letters have just been seen
        leading_up = self._leading_up(has_figures=bool(figures))
        figures |= {p: parts for p, parts in leading_up.items() if formula.get(p) != parts}
        is_new = any(formula.get(piece) != parts for piece, parts in figures.items())
        working = leading_up | {piece: self._in_full(piece) for piece in self.here}
        return Help(_set(formula), _set(figures) if is_new else (), _set(working))

    def _formula(self) -> Cutting:
        """The rule for such steps, or the step's own line in letters, with what leads in."""
        names = {stem(name) for name in self._names()} - {""}
        rules = [(p, name) for p in self.before for name in self._defines(p)]
        named = [(piece, name) for piece, name in rules if stem(name) in names]
        general = [piece for piece, name in named if _GENERAL.match(name)]
        own = {piece: sides for piece in self.here if (sides := self._in_letters(piece))}
        words = self._lead_in(self.here[0]) if self.here else {}
        if own and not general:
            return words | own
        # A formula with no name of its own is named by the words before it.
        nameless = [piece for piece, name in rules if not name and not words]
        if not (found := general or [piece for piece, _ in named] or nameless):
            nearest = filter(None, map(self._words, reversed(self.before)))
            return words or ({} if self._is_tabulated else next(nearest, {}))
        rule = found[-1]
        if rule.kind == "sentence":
            return self._words(rule) | words
        lines = self._rule_lines(rule)
        if len(lines) > _MOST_LINES:
            lines = {piece: lines[piece] for piece in found[-_MOST_LINES:] if piece in lines}
        return self._lead_in(rule) | lines | words

    @property
    def _is_tabulated(self) -> bool:
        return any(isinstance(p.block, Table) and p.block.staggered for p in self.here)

    def _names(self) -> Iterator[str]:
        yield label_of(self.box)
        yield from (entry.name for entry in self.entries)
        for piece, figure in self.spots:
            if isinstance(piece.block, Table) and piece.block.header:
                yield piece.block.header[figure.part % len(piece.block.header)]
            elif piece.kind == "chain":
                yield piece.parts[0]

    def _defines(self, piece: Piece) -> list[str]:
        """The names for which it gives a formula. One that has none is named by an empty text."""
        if piece.kind == "sentence" and self._is_safe(piece):
            return [c[0].text for c in piece.chains if c[1:] and is_symbolic(c[1].text)]
        sides = self._in_letters(piece)
        return [sides[0] if sides[1:] else ""] if sides else []

    def _in_letters(self, piece: Piece) -> Sequence[str]:
        """A chain's name and its first side, if no figures are in that yet."""
        sides = piece.parts[:2]
        if piece.kind != "chain" or not all(map(is_symbolic, sides)):
            return ()
        if not sides[1:] and not self._is_safe(piece):
            return ()
        return () if any(figure.part < 2 for figure in _in(piece, self.secret)) else sides

    def _rule_lines(self, first: Piece) -> Cutting:
        own = (piece for piece in self.pieces if piece.block is first.block)
        return {piece: sides for piece in own if (sides := self._in_letters(piece))}

    def _is_safe(self, piece: Piece) -> bool:
        """Whether it tells nothing of this answer or a later one, even in passing."""
        if _in(piece, self.secret) or any(any(results_for(e, [piece])) for e in self.entries):
            return False
        values = [sign * figure.value for figure in piece.figures for sign in (1, -1)]
        return len(self.entries) < 2 or not all(any(map(e.fits, values)) for e in self.entries)

    def _lead_in(self, piece: Piece) -> Cutting:
        """The rest of the piece's own paragraph, or the one before its block."""
        earlier = (p for p in reversed(self.pieces[: piece.place]) if p.block is not piece.block)
        return self._words(piece) or self._words(next(earlier, piece))

    def _words(self, piece: Piece) -> Cutting:
        """The sentences of its paragraph that say what to do, and not what comes of it."""
        if not isinstance(piece.block, Paragraph) or piece.block.strong:
            return {}
        end = self.here[-1].place if self.here else len(self.before)
        own = (p for p in self.pieces[:end] if p.block is piece.block and self._is_safe(p))
        return {p: p.parts for p in own if "picked out" not in p.parts[0]}

    def _finished(self, cutting: Cutting) -> Cutting:
        """A sentence such as "Simpson's rule is" brings its formula with it."""
        for piece in list(cutting):
            if piece.runs_on and (rest := self.pieces[piece.place + 1 :]):
                if not any(other.block is rest[0].block for other in cutting):
                    cutting |= self._rule_lines(rest[0]) if rest[0] in self.before else {}
                is_finished = any(other.block is rest[0].block for other in cutting)
                if not is_finished and len(cutting) > 1 and not self._defines(piece):
                    del cutting[piece]
        return cutting

    def _outline(self) -> Cutting:
        """Where there is no rule: the sentence with gaps, or the table with only its data."""
        for piece in self.here:
            parts = piece.masked(_in(piece, self.secret))
            if piece.kind == "sentence":
                return {piece: parts}
            if isinstance(piece.block, Table):
                width = len(piece.block.rows[0])
                data = (
                    cell if n % width < 2 or cell in ("", GAP) else "\\cdot"
                    for n, cell in enumerate(parts)
                )
                return {piece: self._so_far(piece, list(data))}
        return {}

    def _leading_up(self, has_figures: bool) -> Cutting:
        """The working since the last box, and that box's own if the step goes straight on."""
        if not self.here or (self.here[0].kind == "table" and len(self.here) == 1):
            return {}
        first = self.here[0]
        start = max((piece.place + 1 for piece in self.before if piece in self.earlier), default=0)
        if start and (not has_figures or first.is_matrix):
            start -= 1
        useful = [
            piece
            for piece in self.before[start:]
            if piece.kind == "chain"
            or (piece.kind == "table" and not has_figures and not _in(piece, self.later))
            or (piece.figures and not piece.runs_on and self._words(piece).get(piece))
        ]
        kept = useful[-_MOST_LINES:]
        return {piece: tuple(piece.masked(_in(piece, self.secret))) for piece in kept}

    def _figures_in(self, piece: Piece) -> Sequence[str]:
        """The piece as far as this box's answer, which is left as a gap."""
        own, later = _in(piece, self.spots), _in(piece, self.later)
        last = max(own)
        if piece.kind == "table":
            return self._so_far(piece, piece.masked([*later, *own]))
        if piece.kind == "sentence" or piece.is_matrix:
            sums = (chain[-2].text for chain in piece.chains if chain[1:])
            is_worked = piece.is_matrix or any(re.search(r"(?<![_^{])\d", text) for text in sums)
            return piece.masked([*later, *own]) if is_worked else ()
        parts = piece.masked(later)
        # The first side with figures in it. Those after it do the arithmetic for the student.
        first = min(max(1, len(self._in_letters(piece))), last.part - 1)
        while first + 1 < last.part and stem(parts[first][1:]).lstrip("\\").isalpha():
            first += 1  # it only names a function's value, as φ(2) does
        if first < 1 and is_symbolic(parts[0]):
            return ()
        is_result = last[:3] == piece.chains[0][last.part].where[:3]
        return [*parts[: first + 1], *piece.masked([last])[last.part : last.part + is_result]]

    def _in_full(self, piece: Piece) -> Sequence[str]:
        parts = piece.masked(_in(piece, self.later))
        if piece.kind == "table":
            return self._so_far(piece, parts)
        return parts[: max(_in(piece, self.spots)).part + 1]

    def _so_far(self, piece: Piece, cells: Sequence[str]) -> list[str]:
        """A table without what is worked after this box: later columns, or else later cells."""
        assert isinstance(piece.block, Table)
        width, asked = len(piece.block.rows[0]), [f.part for f in _in(piece, self.spots)]
        if not piece.parts[width - 1] or not piece.parts[-1]:  # it narrows, column by column
            end = max(part % width for part in asked)
            return [cell * (n % width <= end) for n, cell in enumerate(cells)]
        return [cell * (n <= max(asked)) for n, cell in enumerate(cells)]


def _in(piece: Piece, spots: Iterable[Spot]) -> list[Figure]:
    return [spot.figure for spot in spots if spot.piece is piece]


def _set(cutting: Cutting) -> Blocks:
    """In the solution's order, with the sentences of a paragraph together again."""
    ordered = sorted(cutting, key=lambda piece: piece.place)
    blocks = []
    for _, group in groupby(ordered, key=lambda p: id(p.block if p.kind == "sentence" else p)):
        run = list(group)
        parts = [part for piece in run for part in cutting[piece]]
        if run[-1] is ordered[-1] and run[-1].runs_on:
            parts[-1] = parts[-1].rstrip(":,") + " …"
        blocks.append(run[0].printed(parts))
    return tuple(blocks)
