"""A question as drawn: what the student sees, and the key that marks it.

These records are stored with an exam. A new field needs a default, and none may be renamed.
"""

from typing import Any, Literal

from msgspec import Struct

from question_bank.records.content import Blocks

QuestionKind = Literal["problem", "objective", "written"]
BoxKind = Literal[
    "number",
    "binary",
    "vector",  # also any list whose order matters, such as a column of differences
    "matrix",
    "expression",
    "eigenvalues",  # in any order
    "eigenvector",  # any non-zero vector of the eigenspace
    "eigenspace",  # as many independent vectors as the eigenspace has dimensions, one to a row
    "choice",
    "written",
]
LETTERS = "ABCDEFGH"
# The second edition gives credit for too few places, after a hidden slip, and by coefficient.
RULES = 2


class Trap(Struct, frozen=True, omit_defaults=True, gc=False):
    """What a known mistake puts in a box."""

    mistake: str  # a short name, the same in every question
    note: str  # plain text: what happened and what to do
    answer: str  # as a student would type it; an option's letter for a choice
    low: tuple[float, ...] = ()
    high: tuple[float, ...] = ()


class Entry(Struct, frozen=True, array_like=True, gc=False):
    """One number of a list or matrix."""

    name: str  # as a student could type it: `l21`
    label: str  # mathematics: `l_{21}`
    row: int  # in its grid, from 1
    column: int


class Grid(Struct, frozen=True, omit_defaults=True, gc=False):
    """The column, row or matrix in which a box's entries are worked. They may be only a part."""

    entries: tuple[Entry, ...]  # in the order of the box's own
    rows: int
    columns: int
    bar: int | None = None  # the columns to the left of a dividing line


class Powers(Struct, frozen=True, omit_defaults=True, gc=False):
    """The powers whose coefficients make up a polynomial answer."""

    highest: int  # the same in every draw, so that it gives nothing away
    letter: str = "x"  # mathematics, as the question prints it
    centre: str = "0"  # as typed; a Taylor series is in powers of (x − centre)


class Box(Struct, frozen=True, omit_defaults=True, gc=False):
    """One answer. `low` and `high` bound each entry, row by row, and are inclusive."""

    kind: BoxKind
    answer: str  # as a student would type it; an option's letter for a choice
    label: str = ""  # wording; the same for every student
    weight: int = 1  # the box's share of the question is its weight over the sum of weights
    asks: str = ""  # the method's name for the value: `x2`, `d2[1]`
    decimals: int | None = None  # None when only the exact value will do
    exact: bool = False  # the exact value is wanted, though `decimals` places are accepted
    shape: tuple[int, ...] = ()  # (), (entries,) or (rows, columns)
    low: tuple[float, ...] = ()
    high: tuple[float, ...] = ()
    space: tuple[tuple[float, ...], ...] = ()  # a basis of the eigenspace
    options: tuple[str, ...] = ()  # wording, in the order of LETTERS
    shortcut: tuple[float, ...] = ()  # the true root or exact value, which needs no method
    traps: tuple[Trap, ...] = ()
    unit: str = ""  # plain text: `cm`, `m/s²`, `thousand`
    units_named: tuple[str, ...] = ()  # in the question's text, where the box has no `unit`
    grid: Grid | None = None
    powers: Powers | None = None
    expanded: bool = False  # the question says to multiply out, so the form is part of the answer
    recalled: bool = False  # a formula to be known, which earns nothing by coefficient


class Key(Struct, frozen=True, omit_defaults=True):
    """All that marking needs of one question."""

    template: str
    kind: QuestionKind
    boxes: tuple[Box, ...]
    method: str = ""
    given: dict[str, Any] = {}  # as `solve` takes it
    carry: int | None = None  # the decimals to keep while working
    rules: int = 1  # the edition of the marking rules, so that a later one changes no mark


class Question(Struct, frozen=True):
    """`text` ends with the accuracy wanted. Options and box labels are in the key's boxes."""

    text: Blocks
    key: Key
    solution: Blocks  # for a written question, the model answer and its scheme of marks
