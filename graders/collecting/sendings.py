"""A row of answers with the sheet that it came from, and the order in which rows count."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

from graders.reading.timestamps import order_in_time
from graders.submissions import AnswerSheet, Submission

_ABSENT = {"absent", "absentee", "ab", "abs", "abst", "aaa", "notpresent", "didnotattend", "noshow"}
_BLANK = ("", "-")  # a lone hyphen is how Moodle shows a blank


def means_absent(text: str) -> bool:
    return re.sub(r"[\s.()]", "", text).lower() in _ABSENT


def bare(answer: str) -> str:
    """Without the brackets that key.csv adds, or the last zeros that a spreadsheet drops."""
    answer = answer.strip("'()")
    return answer.rstrip("0").removesuffix(".") if "." in answer else answer


@dataclass(frozen=True, eq=False)
class Sending:
    sheet: AnswerSheet
    submission: Submission
    turn: int  # when it was first given

    @property
    def filled(self) -> set[str]:
        return {box for box, typed in self.submission.answers.items() if typed not in _BLANK}

    @property
    def says_absent(self) -> bool:
        """Whether the row says `absent` in place of any answers."""
        words = (typed for typed in self.submission.answers.values() if typed not in _BLANK)
        return all(map(means_absent, words)) and (self.submission.absent or bool(self.filled))

    @cached_property
    def content(self) -> tuple[tuple[str, str], ...]:
        """The same for a row and its copy, though that has been through a spreadsheet."""
        if self.says_absent:
            return (("", "absent"),)
        return tuple(sorted((box, self.answer(box)) for box in self.filled))

    @property
    def place(self) -> str:
        time = f" ({self.submission.time})" if self.submission.time else ""
        return f"{self.sheet.name} row {self.submission.row}{time}"

    def answer(self, box: str) -> str:
        typed = self.submission.answers.get(box, "")
        return "" if typed in _BLANK else bare(typed) or typed

    def row_of(self, box: str) -> int:
        return self.submission.rows.get(box, self.submission.row)

    def turn_of(self, box: str) -> int:
        return self.submission.edited.get(box, self.turn)

    def same_form(self, other: "Sending") -> bool:
        """A form sent again is a whole new attempt, so its blanks are meant."""
        return self.sheet is other.sheet or bool(self.submission.time and other.submission.time)


def earliest_first(sendings: list[Sending]) -> tuple[list[Sending], bool]:
    """One student's rows without their copies, and whether their times could be put in order."""
    rows = _without_copies(sorted(sendings, key=lambda sending: sending.turn))
    timed = [row for row in rows if row.submission.time]
    order = order_in_time([(row.submission.time, row.sheet.day_first) for row in timed])
    if order is None:
        return sorted(rows, key=lambda row: row.turn), False
    timed = [timed[position] for position in order]
    # An older attempt that comes late must not lift a newer one over a correction.
    for place in reversed(range(len(timed) - 1)):
        timed[place] = replace(timed[place], turn=min(timed[place].turn, timed[place + 1].turn))
    untimed = [row for row in rows if not row.submission.time]
    return sorted(timed + untimed, key=lambda row: row.turn), True


def _without_copies(sendings: list[Sending]) -> list[Sending]:
    """A form's responses, downloaded a second time, hold all the earlier rows again."""
    originals: dict[object, Sending] = {}
    seen: Counter[object] = Counter()
    rows = []
    for sending in sendings:
        seen[id(sending.sheet), sending.content] += 1
        nth = seen[id(sending.sheet), sending.content]
        finished = not sending.submission.unfinished
        scanned = bool(sending.submission.scanned)  # typing the same answers vouches for them
        original = originals.setdefault((sending.content, finished, scanned, nth), sending)
        if original is sending:
            rows.append(sending)
        elif sending.submission.time not in ("", original.submission.time):
            rows.append(replace(sending, turn=original.turn))
    return rows
