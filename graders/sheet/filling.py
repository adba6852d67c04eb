"""One student's sheet: what a right answer puts in its cells, and what written cells say."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from msgspec.structs import replace

from graders.sheet.digits import Form, numbers_of, spelt
from graders.sheet.places import powers_of
from graders.sheet.records import Field, Place, Role, Sheet
from question_bank.authoring.answer_cells import join_entries
from question_bank.authoring.grids import grid_of
from question_bank.records.exam import Slot
from question_bank.records.question import LETTERS, Box, Key

FILLED = "●"

Characters = Sequence[Sequence[str]]  # for each square of each field; empty where it is blank


def holds(sheet: Sheet, slot: Slot, key: Key) -> bool:
    """Whether each right answer of a question fits its cells."""
    names = set(slot.names)
    places = (place for place in sheet.places if place.box in names)
    return all(right_characters(*pair) is not None for pair in zip(places, key.boxes, strict=True))


def places_for(sheet: Sheet, keys: Sequence[Key]) -> Iterator[tuple[Place, Box]]:
    """As printed for this student. Cells that would not hold their answer become a plain box.

    Draws are made to fit, so that is for a question drawn before the sheet or by another release.
    """
    boxes = (box for key in keys for box in key.boxes)
    for place, box in zip(sheet.places, boxes, strict=True):
        if place.fields and right_characters(place, box) is None:
            place = replace(place, kind="plain", fields=(), cells=(), bars=())
        elif place.kind == "bubbles":
            place = replace(place, fields=(Field(place.fields[0].squares[: len(box.options)]),))
        yield place, box


def right_characters(place: Place, box: Box) -> Characters | None:
    """What a perfect student writes. None if these cells cannot take it."""
    if not place.fields:
        return []
    first = place.fields[0]
    if place.kind == "bubbles" or box.kind == "choice":
        fits = 0 < len(box.options) <= first.room("bubble")
        marks = [FILLED * (letter == box.answer) for letter in LETTERS[: len(first.squares)]]
        return [marks] if fits else None
    grid = grid_of(box)
    cells = tuple((entry.row, entry.column) for entry in grid.entries) if grid else ()
    form = Form(first.room("whole"), first.room("decimal"), first.room("denominator"))
    written = _spelt_out(box, form)
    fits = written is not None and len(written) == len(place.fields) and cells == place.cells
    return written if fits else None


@lru_cache(maxsize=512)
def _spelt_out(box: Box, form: Form) -> Characters | None:
    """Asked when a question is drawn, and again by each engine that prints it."""
    numbers = numbers_of(box) or []
    written = [chars for number in numbers if (chars := spelt(box, number, form))]
    return written if len(written) == len(numbers) else None


def answer_from(place: Place, box: Box, characters: Characters) -> str:
    """As it would be typed. Of `box`, only the centre of a series is used, which is printed."""
    if place.kind == "bubbles":
        return ", ".join(name for name, mark in zip(LETTERS, characters[0], strict=False) if mark)
    numbers = list(map(_number, place.fields, characters))
    if place.kind == "entries":
        return join_entries(numbers)
    if place.kind != "polynomial" or box.powers is None:
        return "".join(numbers)
    base = place.variable
    if box.powers.centre != "0":
        base = f"({base} - {box.powers.centre})".replace("- -", "+ ")
    terms = [
        number + ("" if not power else f"*{base}" if power == 1 else f"*{base}^{power}")
        for number, power in zip(numbers, powers_of(box.powers), strict=True)
        if number
    ]
    return " + ".join(terms).replace("+ -", "- ")


def _number(field: Field, characters: Sequence[str]) -> str:
    """A gap among the digits becomes `?`, which no reader accepts: it may be a lost figure."""

    def written(*roles: Role) -> str:
        pairs = zip(field.squares, characters, strict=True)
        return "".join(character or " " for square, character in pairs if square.role in roles)

    whole = re.sub(r"^([-+]) +", r"\1", written("sign", "whole").strip())
    decimal, denominator = written("decimal").rstrip(), written("denominator").strip()
    if decimal:
        whole = f"{whole}{'' if whole.strip('-+') else '0'}.{decimal}"
    elif whole in ("-", "+"):
        whole += "?"
    return (f"{whole}/{denominator}" if denominator else whole).replace(" ", "?")
