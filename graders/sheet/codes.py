"""What the QR code on each side says: `STEPMARK:exam:side:student`."""

import hashlib
import re
from typing import NamedTuple

_CODE = re.compile(r"STEPMARK:([0-9A-F]{10}):([0-9]{1,4}):(.+)")
_PLAIN_ID = re.compile(r"[ -~]{1,24}")


class Code(NamedTuple):
    exam: str  # as `Store.identity` gives it
    side: int  # of the answer sheet, from 1
    student: str  # as `student_tag` gives it

    @property
    def text(self) -> str:
        return f"STEPMARK:{self.exam}:{self.side}:{self.student}"


def student_tag(student: str) -> str:
    """The id, or a digest of one that would make the code too fine to photocopy."""
    if _PLAIN_ID.fullmatch(student):
        return student
    return "*" + hashlib.sha256(student.encode()).hexdigest()[:24].upper()


def read_code(text: str) -> Code | None:
    found = _CODE.fullmatch(text)
    return Code(found[1], int(found[2]), found[3]) if found else None
