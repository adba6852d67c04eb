"""Answers as they were read, and the teacher's word on them.

These records are stored in the ledger. A new field needs a default, and none may be renamed.
"""

from pathlib import PurePosixPath
from typing import Literal

from msgspec import Struct

from graders.results import ReviewItem

Ruling = Literal["dropped", "given"]
Keep = Literal["latest", "first"]
# In a decision, these stand where a box would.
ROWS, PAPER, TRIAL = "rows", "paper", "trial"
SCANS = "scanned sheets"  # the one batch that holds them all
NOTHING_WRITTEN = "–"  # marked as a blank, but unlike one it is never passed over


class Scanned(Struct, frozen=True, array_like=True):
    """How far a machine's reading of a box may be trusted."""

    pages: tuple[str, ...]  # the digests of those that show it
    doubt: str = ""  # why the teacher must look, whatever it earns
    stands: bool = False  # even if it loses marks, as a clear bubble and empty cells do
    unsure: tuple[int, ...] = ()  # the entries that the doubt is about


class Submission(Struct, omit_defaults=True):
    """One sending by one student, who is named here just as the file names them."""

    row: int
    id: str = ""
    email: str = ""
    name: str = ""
    set: str = ""
    time: str = ""
    unfinished: bool = False
    absent: bool = False  # says a column such as `status`
    answers: dict[str, str] = {}  # every box that the file has a place for, filled or not
    rows: dict[str, int] = {}  # each box's row, in a long file
    faults: dict[str, str] = {}  # why a box cannot be trusted, whatever it holds
    turn: int = 0  # that of the batch in which it first came, if that is not its own
    edited: dict[str, int] = {}  # the turn of each box that was changed later
    deleted: bool = False  # from the file; it is kept in case the teacher wants it back
    scanned: dict[str, Scanned] = {}

    @property
    def claim(self) -> str:
        return ", ".join(part for part in (self.id, self.email, self.name) if part)


class AnswerSheet(Struct, frozen=True):
    name: str
    wide: bool
    submissions: list[Submission]
    decimal_comma: bool | None = None
    day_first: bool | None = None  # how dates are written, where the sheet shows it
    earlier: bool = False  # it has rows kept from an earlier copy of the file


class Batch(Struct, frozen=True):
    """All that came from one file, folder or zip."""

    path: str  # relative to the exam folder if it lies inside, so that the folder can be moved
    sheets: list[AnswerSheet]
    notices: list[ReviewItem]
    digest: str = ""  # of its files' bytes; empty if it came from no file
    turn: int = 0  # the ledger numbers batches as they come
    trial: bool = False  # it is the key
    near_key: bool = False  # it is probably the key

    @property
    def name(self) -> str:
        return PurePosixPath(self.path).name


class Decision(Struct, frozen=True, omit_defaults=True):
    """The teacher's word on a box. It holds only while the box still reads `typed`.

    With no student or box, it says that rows which claim to be `typed` belong to `meant`.
    In place of a box, ROWS says which of the student's rows count, PAPER whose paper they sat,
    and TRIAL that the batch `typed` is not the key.
    """

    student: str
    box: str
    typed: str
    marks: str = ""  # an exact fraction
    meant: str = ""
    comment: str = ""

    @property
    def subject(self) -> tuple[str, str]:
        return self.student, self.box if self.student else self.typed

    @property
    def is_empty(self) -> bool:
        return not (self.marks or self.meant or self.comment)


class Rules(Struct, frozen=True):
    """The teacher's word on the whole class."""

    questions: dict[int, Ruling] = {}
    keep: Keep = "latest"
