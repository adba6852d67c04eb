"""What is known of each page that was scanned. These records are stored in the ledger.

A new field needs a default, and none may be renamed.
"""

from typing import Literal

from msgspec import Struct

from graders.collecting.ledger import Ledger
from graders.submissions import SCANS

Status = Literal[
    "read",
    "blurred",  # it is read, but nothing on it is trusted
    "copy",  # the very same picture as an earlier page
    "unaligned",
    "no-code",
    "other-exam",
    "unknown-student",
    "several-sheets",
    "not-a-sheet",
    "blank",
    "refused",  # a file that gave no picture
    "discarded",  # by the teacher
]


class Reading(Struct, frozen=True, array_like=True):
    text: str  # as it would be typed
    doubt: str = ""
    stands: bool = False
    unsure: tuple[int, ...] = ()


class Page(Struct, frozen=True, omit_defaults=True):
    digest: str
    name: str
    status: Status
    student: str = ""
    side: int = 0
    readings: dict[str, Reading] = {}
    cause: str = ""  # why it has no picture of its own; it follows the name
    number: int = 0  # by which the teacher knows it
    two_tone: bool = False  # scanned in black and white, which can lose pencil

    @property
    def may_be_assigned(self) -> bool:
        return not self.cause and self.status not in (
            "other-exam",
            "several-sheets",
            "not-a-sheet",
            "blank",
        )


def held_pages(ledger: Ledger) -> list[Page]:
    """In the order in which they came."""
    return ledger.recall(SCANS, list[Page]) or []
