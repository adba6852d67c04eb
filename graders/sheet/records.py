"""The sheet's geometry, in millimetres from the top left of a side.

It is stored with the exam, so that a later release can read what an earlier one printed. A new
field needs a default, and none may be renamed.
"""

from typing import Literal, NamedTuple

from msgspec import Struct

from question_bank.records.store import Store

SHEET = "sheet"  # its name in the store

Role = Literal["sign", "whole", "decimal", "denominator", "bubble"]
Kind = Literal["bubbles", "number", "entries", "polynomial", "plain", "written"]


class Rect(NamedTuple):
    x: float
    y: float
    w: float
    h: float

    def moved(self, right: float, down: float) -> "Rect":
        return Rect(round(self.x + right, 2), round(self.y + down, 2), self.w, self.h)


NOWHERE = Rect(0, 0, 0, 0)


class Square(NamedTuple):
    """For one character, or one bubble. Nothing is printed inside it."""

    role: Role
    rect: Rect


class Field(NamedTuple):
    """One number, or the bubbles of one choice, from left to right."""

    squares: tuple[Square, ...]
    label: Rect = NOWHERE  # for the entry's name, or the coefficient's power

    def room(self, role: Role) -> int:
        return sum(square.role == role for square in self.squares)


class Place(Struct, frozen=True, omit_defaults=True):
    """One box. Its fields are its entries in order, or its coefficients from the highest power."""

    box: str
    kind: Kind
    caption: Rect
    area: Rect  # all that is written in
    fields: tuple[Field, ...] = ()
    cells: tuple[tuple[int, int], ...] = ()  # each entry's row and column in its grid
    variable: str = ""  # of a polynomial, as it is typed
    unit: Rect = NOWHERE
    bars: tuple[Rect, ...] = ()  # printed solid: a matrix's brackets, and dots for what is unasked
    side: int = 1
    correction: Rect = NOWHERE  # in the margin, shared with the boxes beside it


class Sheet(Struct, frozen=True):
    """The same for every student. Markers, heading and code lie alike on every side."""

    width: float
    height: float
    markers: tuple[Rect, ...]  # solid squares, row by row: three, two and three
    code: Rect
    heading: Rect
    footer: Rect
    places: tuple[Place, ...]  # one for each box, in order

    @property
    def sides(self) -> int:
        return self.places[-1].side


def stored_sheet(store: Store) -> Sheet | None:
    """None for an exam whose papers were all printed without one."""
    return store.recall(SHEET, Sheet) if store.knows(SHEET) else None
