"""One student's place in a sitting. It is stored, so no field may be renamed."""

import secrets
import time
from typing import Literal, NamedTuple

from msgspec import Struct

_CODE_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"  # none can be taken for another
_CODE_LENGTH = 12  # 59 bits

Phase = Literal["ready", "open", "closed", "released"]


class Typed(NamedTuple):
    text: str
    stamp: int  # when it was typed, in milliseconds. It may arrive long after a later one.


class Seat(Struct, omit_defaults=True):
    """Times are Unix's."""

    student: str
    code: str
    cells: dict[str, Typed] = {}
    started: float | None = None
    saved: float | None = None  # when an answer last changed
    finished: float | None = None
    extra: int = 0  # minutes that will begin at the close
    until: float = 0  # the end of that time, once it has begun

    @property
    def seconds_left(self) -> float:
        return max(0, self.until - time.time())

    def may_write(self, phase: Phase) -> bool:
        return phase == "open" or (phase == "closed" and self.seconds_left > 0)


class Standing(NamedTuple):
    seat: Seat
    phase: Phase
    may_write: bool


def new_code() -> str:
    return "".join(secrets.choice(_CODE_LETTERS) for _ in range(_CODE_LENGTH))
