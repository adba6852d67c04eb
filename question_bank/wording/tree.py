"""The tree that wording is read into. Formulas stay as their source, which has its own tree."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from question_bank.records.pictures import Picture

Style = Literal["bold", "italic", "upright", "underline", "mono", "capitals", "raised", "lowered"]
SIDES = {"l": "left", "c": "center", "r": "right"}


class Words(Struct, frozen=True, gc=False):
    text: str
    verbatim: bool = False  # its quotation marks stay straight


class Math(Struct, frozen=True, gc=False):
    source: str


class Display(Struct, frozen=True, gc=False):
    source: str


class Break(Struct, frozen=True, gc=False):
    paragraph: bool = True  # or only a new line


class Styled(Struct, frozen=True):
    style: Style
    body: "Nodes"


class Coloured(Struct, frozen=True):
    colour: str
    body: "Nodes"


class Division(Struct, frozen=True):
    """Lines that stand apart from the text round them."""

    side: str  # l, c or r
    body: "Nodes"


class Listing(Struct, frozen=True):
    items: tuple[tuple["Nodes", "Nodes"], ...]  # each label and its text


class Cell(Struct, frozen=True):
    body: "Nodes"
    column: int  # the first that it fills, from 0
    span: int
    side: str  # l, c or r
    width: float  # millimetres in which its lines are broken, or 0
    bar_before: bool
    bar_after: bool


class Tabular(Struct, frozen=True):
    """A teacher's table. Like a picture, it stands in a line unless a Division holds it."""

    rows: tuple[tuple[Cell, ...], ...]  # each as wide as the table
    rules: tuple[tuple[int, int, int], ...]  # the rows above it, and the columns from and before
    columns: int

    def is_ruled(self, above: int, cell: Cell) -> bool:
        """Whether a rule under so many rows runs along the cell."""
        return any(n == above and left <= cell.column < right for n, left, right in self.rules)


class Image(Struct, frozen=True):
    picture: Picture
    width: float  # millimetres
    description: str


Node = Words | Math | Display | Break | Styled | Coloured | Division | Listing | Tabular | Image
Nodes = tuple[Node, ...]


def walk(nodes: Nodes) -> Iterator[Node]:
    for node in nodes:
        yield node
        if isinstance(node, Styled | Coloured | Division):
            yield from walk(node.body)
        elif isinstance(node, Listing):
            yield from (n for label, body in node.items for n in walk(label + body))
        elif isinstance(node, Tabular):
            yield from (n for row in node.rows for cell in row for n in walk(cell.body))
