"""One box's place in a worked solution, and what may be shown from round about it."""

from collections.abc import Iterable, Sequence

from question_bank.records.content import Table
from stepmark.drill.hints.finding import Spot, is_symbolic, sought
from stepmark.drill.hints.pieces import Figure, Piece
from stepmark.drill.hints.solution import Solution

Cutting = dict[Piece, Sequence[str]]  # pieces, and what is shown of each
MOST_LINES = 6  # of a rule, or of working that no box asks for


class Place:
    def __init__(self, solution: Solution, number: int) -> None:
        self.box, self.pieces = solution.boxes[number], solution.pieces
        self.entries, self.given = sought(self.box), {0, 1, *solution.given}
        worked = solution.worked[number]
        self.spots = worked.spots if worked else ()
        self.here = sorted({spot.piece for spot in self.spots}, key=lambda piece: piece.place)
        self.later = set().union(*solution.shows[number + 1 :]) - set(self.spots)
        self.secret = self.later | solution.shows[number] | set(self.spots)
        # A box that is only summed up, or was not found, is worked before the next that was.
        places = [each.spots[0].piece.place for each in solution.worked[number:] if each]
        is_placed = self.here and not self.here[0].concludes
        self.before = self.pieces[: self.here[0].place if is_placed else min(places, default=0)]
        if (
            self.before
            and self.before[-1].runs_on
            and self.pieces[len(self.before)] not in self.here
        ):
            self.before.pop()  # it leads into that next box
        earlier = {spot.piece for each in solution.worked[:number] if each for spot in each.spots}
        self.start = max((piece.place + 1 for piece in self.before if piece in earlier), default=0)

    @property
    def since_last_box(self) -> list[Piece]:
        return self.before[self.start :]

    def in_letters(self, piece: Piece) -> Sequence[str]:
        """A chain's name and its first side, if no figures are in that yet."""
        sides = piece.parts[:2]
        if piece.kind != "chain" or not is_symbolic(sides[-1]):
            return ()
        if not sides[1:] and not self.is_safe(piece):
            return ()
        return () if any(figure.part < 2 for figure in among(self.secret, piece)) else sides

    def is_safe(self, piece: Piece) -> bool:
        """Whether it tells nothing of this answer or a later one, even in passing."""
        is_one = len(self.entries) == 1  # a list is not given away by one stray number
        ends = {chain[-1].where[:3] for chain in piece.chains if is_one or chain[1:]}
        stated = [figure.value for figure in piece.figures if figure[:3] in ends]
        stated = [value for value in stated if is_one or abs(value) not in self.given]
        if among(self.secret, piece) or any(any(map(e.fits, stated)) for e in self.entries):
            return False
        values = [sign * figure.value for figure in piece.figures for sign in (1, -1)]
        return len(self.entries) < 2 or not all(any(map(e.fits, values)) for e in self.entries)

    def words(self, piece: Piece) -> Cutting:
        """The sentences of its paragraph that say what to do, and not what comes of it."""
        if piece.kind != "sentence" or piece.concludes:
            return {}
        own = (p for p in self.before if p.block is piece.block and self.is_safe(p))
        # A hint's table has gaps where the solution's has cells picked out.
        return {p: p.parts for p in own if "picked out" not in p.parts[0]}

    def so_far(self, piece: Piece, cells: Sequence[str]) -> list[str]:
        """A table without what is worked after this box: later columns, or else later cells."""
        assert isinstance(piece.block, Table)
        width, asked = len(piece.block.rows[0]), [f.part for f in among(self.spots, piece)]
        if not piece.parts[width - 1] or not piece.parts[-1]:  # it narrows, column by column
            end = max(part % width for part in asked)
            return [cell * (n % width <= end) for n, cell in enumerate(cells)]
        return [cell * (n <= max(asked)) for n, cell in enumerate(cells)]


def among(spots: Iterable[Spot], piece: Piece) -> list[Figure]:
    return [spot.figure for spot in spots if spot.piece is piece]
