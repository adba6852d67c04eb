"""The pieces that wording and worked solutions are made of, the same for every output.

*Wording* is plain text with mathematics between dollar signs, `$x^2$` or `$$x^2$$` on a line of
its own; `\\$` is a dollar sign. *Mathematics* is the part of LaTeX that `wording` can read.
"""

from typing import Literal

from msgspec import Struct

Point = tuple[float, float]


class Paragraph(Struct, frozen=True, tag="paragraph", omit_defaults=True):
    text: str  # wording
    strong: bool = False


class Formula(Struct, frozen=True, tag="formula"):
    """Displayed mathematics. Lines are aligned at their `&`, where they have one."""

    lines: tuple[str, ...]


class Table(Struct, frozen=True, tag="table", omit_defaults=True):
    """Every cell is mathematics, or empty. With no header, the first column names the rows."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    marked: tuple[tuple[int, int], ...] = ()  # (row, column) of the cells to pick out
    staggered: bool = False  # a difference table: each row is half a line below the last


class Trace(Struct, frozen=True):
    """The function itself, a construction line, a shaded polygon, or single points."""

    style: Literal["curve", "guide", "area", "dots"]
    points: tuple[Point, ...]


class Label(Struct, frozen=True):
    at: Point
    math: str


class Figure(Struct, frozen=True, tag="figure"):
    """A plot in the problem's own coordinates. The printer chooses the window and the axes."""

    caption: str  # wording
    traces: tuple[Trace, ...]
    labels: tuple[Label, ...] = ()


Block = Paragraph | Formula | Table | Figure
Blocks = tuple[Block, ...]
