"""The first hint: the rule that a step applies, in letters or in words."""

import re
from collections.abc import Iterator

from question_bank.records.content import Paragraph, Table
from stepmark.drill.hints.finding import bare, is_symbolic, label_of, stem
from stepmark.drill.hints.pieces import GAP, Piece
from stepmark.drill.hints.place import MOST_LINES, Cutting, Place, among

_ANY_STEP = r"[_^](?:\{\(?)?[nki]\b"  # the script of x_{n+1}
_NAMES_VALUES = re.compile(r"[a-zA-Z]_")


def rule_for(place: Place) -> Cutting:
    return _finished(place, _rule(place)) or _outline(place)


def _rule(place: Place) -> Cutting:
    """The rule for every such step, the step's own line in letters, or the words before it."""
    names = set(_names(place))
    own = {piece: sides for piece in place.here if (sides := place.in_letters(piece))}
    words = _lead_in(place, place.here[0]) if place.here else {}
    if general := [piece for piece in place.before if _is_general(place, piece, names)]:
        # A line such as y₁ = −2 + [4x + x³] has the figures in, though it has letters.
        own = {p: sides for p, sides in own.items() if _NAMES_VALUES.search(sides[-1])}
        return _stated(place, general) | words | own
    if own:
        return words | own
    is_tabulated = any(piece.kind == "table" for piece in place.here)
    alike = stem if is_tabulated else _plain_name
    wanted = set(map(stem, names)) - {""}
    rules = [(piece, name) for piece in place.before for name in _defined(place, piece)]
    if named := [piece for piece, name in rules if alike(name) in wanted]:
        return _stated(place, named) | words
    since = place.since_last_box
    if lines := [p for p in since if _defined(place, p) and p.kind == "chain" and not is_tabulated]:
        return _stated(place, lines) | words
    if place.here and place.here[0].concludes and all(p.kind != "chain" for p in since):
        words |= {p: p.parts for p in since if p in place.words(p)}
    if any(not piece.runs_on or _defined(place, piece) for piece in words):
        return words
    if _is_of_differences(place) and not words:
        return {}
    nearest = next(filter(None, map(place.words, reversed(place.before))), {})
    shown = [piece for piece, _ in rules if piece.kind == "chain"]
    return (_stated(place, shown) if shown and words else nearest) | words


def _names(place: Place) -> Iterator[str]:
    yield label_of(place.box)
    yield from (entry.name for entry in place.entries)
    for piece, figure in place.spots:
        if isinstance(piece.block, Table) and piece.block.header:
            yield piece.block.header[figure.part % len(piece.block.header)]
        elif piece.kind == "chain":
            yield piece.parts[0]


def _plain_name(name: str) -> str:
    """The rule for y is the rule for y(0.2) too, but the rule for y₁ is not."""
    return "" if re.search("[_^]", name) else bare(name.partition("(")[0])


def _is_of_differences(place: Place) -> bool:
    return any(isinstance(piece.block, Table) and piece.block.staggered for piece in place.here)


def _is_general(place: Place, piece: Piece, names: set[str]) -> bool:
    """Whether it gives x_{n+1} or the like, where one of these names is x₃."""
    subjects = _defined(place, piece)
    if subjects and piece.kind == "sentence":
        subjects += [chain[0].text for chain in piece.chains if not chain[1:]]
    stems = "|".join(re.escape(stem(name)) for name in sorted(names) if stem(name))
    pattern = rf"(?:{stems}){_ANY_STEP}"
    return bool(stems) and any(re.search(pattern, re.sub(r"(?<!\{)\(.*", "", s)) for s in subjects)


def _defined(place: Place, piece: Piece) -> list[str]:
    """The names for which it gives a formula. One that has none is named by an empty text."""
    if piece.kind == "sentence" and place.is_safe(piece):
        return [c[0].text for c in piece.chains if c[1:] and is_symbolic(c[1].text)]
    sides = place.in_letters(piece)
    return [sides[0] if sides[1:] else ""] if sides else []


def _stated(place: Place, rules: list[Piece]) -> Cutting:
    """The last of these rules, with the lines beside it and the words that lead in."""
    if rules[-1].kind == "sentence":
        return place.words(rules[-1])
    lines = _lines(place, rules[-1])
    if len(lines) > MOST_LINES:
        lines = {piece: lines[piece] for piece in rules[-MOST_LINES:] if piece in lines}
    return _lead_in(place, rules[-1]) | lines


def _lines(place: Place, one: Piece) -> Cutting:
    beside = (piece for piece in place.before if piece.block is one.block)
    return {piece: sides for piece in beside if (sides := place.in_letters(piece))}


def _lead_in(place: Place, piece: Piece) -> Cutting:
    """The rest of the piece's own paragraph, or the one before its block."""
    earlier = (p for p in reversed(place.pieces[: piece.place]) if p.block is not piece.block)
    return place.words(piece) or place.words(next(earlier, piece))


def _finished(place: Place, cutting: Cutting) -> Cutting:
    """A sentence such as "Simpson's rule is" brings its formula with it, or else is left out."""
    for piece in list(cutting):
        if piece.runs_on and (rest := place.pieces[piece.place + 1 :]):
            if not any(other.block is rest[0].block for other in cutting):
                cutting |= _lines(place, rest[0])
            is_finished = any(other.block is rest[0].block for other in cutting)
            if not is_finished and len(cutting) > 1 and not _defined(place, piece):
                del cutting[piece]
    return cutting


def _outline(place: Place) -> Cutting:
    """Where there is no rule: the sentence with gaps, or the table with only its data."""
    for piece in place.here:
        parts = piece.masked(among(place.secret, piece))
        if isinstance(piece.block, Paragraph):
            return {piece: parts}
        if isinstance(piece.block, Table) and piece.block.staggered:
            width = len(piece.block.header)
            data = [
                cell if n % width < 2 or cell in ("", GAP) else "\\cdot"
                for n, cell in enumerate(parts)
            ]
            return {piece: place.so_far(piece, data)}
    return {}
