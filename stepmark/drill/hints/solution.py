"""A worked solution, with the place in it of each box of its question."""

from question_bank.records.question import Question
from stepmark.drill.hints.finding import Evidence, Sighting, Spot, results_for, sightings, sought
from stepmark.drill.hints.pieces import pieces_of


class Solution:
    """Where each box is worked out, and everywhere else that its answer shows."""

    def __init__(self, question: Question) -> None:
        self.boxes, self.pieces = question.key.boxes, pieces_of(question.solution)
        self.worked: list[Sighting | None] = []
        self.shows: list[set[Spot]] = []
        self.given = {abs(f.value) for piece in pieces_of(question.text) for f in piece.figures}
        known = set(self.given)
        taken: set[Spot] = set()
        reached = (-1, 0)
        for box in self.boxes:
            seen = sightings(box, self.pieces)
            best = min(seen, key=lambda each: _doubt(each, taken, reached), default=None)
            sure = [each for each in seen if each is best or each.evidence > Evidence.MENTIONED]
            shows = {spot for each in sure for spot in each.spots} - taken
            for entry in sought(box):
                stated = results_for(entry, self.pieces)
                shows |= {each.spots[0] for each in stated if each.evidence > Evidence.STATED}
                if entry.telling:
                    shows |= {
                        Spot(piece, figure)
                        for piece in self.pieces
                        for figure in piece.figures
                        if abs(figure.value) not in known
                        and (entry.fits(figure.value) or entry.fits(-figure.value))
                    }
            if best:
                taken |= set(best.spots)
                known |= {abs(spot.figure.value) for spot in best.spots}
                reached = best.place
            self.worked.append(best)
            self.shows.append(shows)


def _doubt(seen: Sighting, taken: set[Spot], reached: tuple[int, int]) -> tuple[object, ...]:
    """The surest is best, then one that follows the last box's working, then the first."""
    is_taken, is_behind = taken.issuperset(seen.spots), seen.place[0] < reached[0]
    only_sums_up = seen.spots[0].piece.concludes
    return is_taken, -seen.evidence, only_sums_up, -seen.named, is_behind, seen.place
