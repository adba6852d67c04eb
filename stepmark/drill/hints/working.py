"""A step's own working: with the figures in and a gap for the result, and then in full."""

import re
from collections.abc import Sequence

from stepmark.drill.hints.finding import is_symbolic, stem
from stepmark.drill.hints.pieces import Piece
from stepmark.drill.hints.place import MOST_LINES, Cutting, Place, among

_ARITHMETIC = re.compile(r"\d\)? (?:[-+]|\\times|\\div) ")


def with_figures(place: Place, rule: Cutting) -> Cutting:
    """Nothing of the `rule`, which has just been seen, is given again."""
    own = _own(place)
    for piece, parts in own.items():
        if piece.kind == "chain" and piece in rule and parts[3:]:
            own[piece] = [parts[0], *parts[2:]]
    cutting = _leading_up(place) | own
    return {piece: parts for piece, parts in cutting.items() if [*rule.get(piece, ())] != [*parts]}


def in_full(place: Place) -> Cutting:
    cutting = _leading_up(place)
    for piece in place.here:
        parts = piece.masked(among(place.later, piece))
        end = max(among(place.spots, piece)).part + 1
        cutting[piece] = place.so_far(piece, parts) if piece.kind == "table" else parts[:end]
    return cutting


def _own(place: Place) -> Cutting:
    return {piece: parts for piece in place.here if (parts := _up_to_the_gap(place, piece))}


def _leading_up(place: Place) -> Cutting:
    """The working since the last box, and that box's own if this step has none to show."""
    if not place.here or [piece.kind for piece in place.here] == ["table"]:
        return {}
    has_sums = any(
        _ARITHMETIC.search(parts[0]) if piece.kind == "sentence" else not is_symbolic(parts[-2])
        for piece, parts in _own(place).items()
        if piece.kind == "sentence" or parts[1:]
    ) or any(piece.parts[3:] for piece in place.here)
    start = max(0, place.start - (not has_sums or place.here[0].is_matrix))
    useful = [
        piece
        for piece in place.before[start:]
        if not among(place.later, piece)
        and (
            piece.kind == "chain"
            or (piece.kind == "table" and not has_sums)
            or (piece.figures and not piece.runs_on and piece in place.words(piece))
        )
    ]
    cutting: Cutting = {}
    for piece in useful[-MOST_LINES:]:
        parts = piece.masked(among(place.secret, piece))
        is_done = piece.kind == "chain" and piece.place < place.start
        cutting[piece] = [parts[0], *parts[1:][-2:]] if is_done else parts
    return cutting


def _up_to_the_gap(place: Place, piece: Piece) -> Sequence[str]:
    """Empty if the piece only states the answer."""
    own, later = among(place.spots, piece), among(place.later, piece)
    last = max(own)
    if piece.kind == "table":
        return place.so_far(piece, piece.masked([*later, *own]))
    if piece.kind == "sentence" or piece.is_matrix:
        sums = (chain[-2].text for chain in piece.chains if chain[1:])
        is_worked = piece.is_matrix or any(re.search(r"(?<![_^{])\d", text) for text in sums)
        return piece.masked([*later, *own]) if is_worked else ()
    parts = piece.masked(later)
    # The first side with figures in it. Those after it do the arithmetic for the student.
    first = min(max(1, len(place.in_letters(piece))), last.part - 1)
    while first + 1 < last.part and stem(parts[first][1:]).lstrip("\\").isalpha():
        first += 1  # it only names a function's value, as φ(2) does
    if first < 1 and is_symbolic(parts[0]):
        return ()
    is_result = last[:3] == piece.chains[0][last.part].where[:3]
    return [*parts[: first + 1], *piece.masked([last])[last.part : last.part + is_result]]
