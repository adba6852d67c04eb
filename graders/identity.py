"""Telling which student a row belongs to. Nobody is matched by a guess."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence

from graders.reading.headings import tidy
from question_bank.exam import Student

_ROUNDED_ID = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)


def clean_id(text: str) -> str:
    """Without what a spreadsheet wraps round an id to keep it as text: `'007` or `="007"`."""
    text = tidy(text).removeprefix("'")
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def fold(text: str) -> str:
    """The same for ids that differ only by case or spaces."""
    return unicodedata.normalize("NFKC", clean_id(text)).casefold().replace(" ", "")


def rounding_fault(text: str) -> str:
    """What to say of an id such as `1.2E+11`; empty for any other."""
    if not _ROUNDED_ID.fullmatch(text):
        return ""
    return (
        f"A spreadsheet has rounded this id to {text}, and its digits are lost. "
        "Format the column as Text and type the ids again."
    )


def _as_number(text: str) -> str:
    """What is left of an id once a spreadsheet has taken it for a number."""
    folded = fold(text)
    found = re.fullmatch(r"0*(\d+)(?:[.,]0+)?", folded)
    return found[1] if found else folded


class Register:
    """The students of an exam, by every spelling that is safe."""

    def __init__(self, students: Sequence[Student]) -> None:
        def index(spelling: Callable[[Student], str]) -> dict[str, list[str]]:
            found = defaultdict(list)
            for student in students:
                found[spelling(student)].append(student.id)
            found.pop("", None)
            return dict(found)

        self._ids = index(lambda student: fold(student.id))
        self._numbers = index(lambda student: _as_number(student.id))
        self._emails = index(lambda student: fold(student.email))

    def find(self, claim: str) -> str | None:
        """The one student who has this id or e-mail address."""
        folded = fold(claim)
        matches = (
            self._ids.get(folded)
            or self._emails.get(folded)
            or self._numbers.get(_as_number(claim))
        )
        return matches[0] if matches and len(matches) == 1 else None

    def nearest(self, claim: str, among: Sequence[str]) -> str | None:
        """A suggestion for the teacher, from the given students."""
        spellings = {fold(student): student for student in among}
        close = difflib.get_close_matches(fold(claim)[:80], spellings, n=1, cutoff=0.4)
        return spellings[close[0]] if close else None
