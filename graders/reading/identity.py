"""Telling which student a row belongs to. Nobody is matched by a guess."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import combinations
from pathlib import PurePosixPath

from graders.reading.headings import tidy
from question_bank.records.exam import Student

_ROUNDED_ID = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)
_TELLING_LETTERS = 3  # fewer make an initial
_MOST_NAMESAKES = 200  # a word that more students share points to none of them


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


def as_number(text: str) -> str:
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
        self._numbers = index(lambda student: as_number(student.id))
        self._emails = index(lambda student: fold(student.email))
        self._names = index(lambda student: fold(student.name))
        self._stems = index(lambda student: "_".join(_words(student.id)))
        self._by_start: dict[str, set[str]] = defaultdict(set)
        for student in students:
            for word in _words(student.name):
                self._by_start[word[:_TELLING_LETTERS]].add(student.id)
        self._found: dict[str, str | None] = {}
        self.students = {student.id: student for student in students}
        self.only_student = students[0].id if len(students) == 1 else None

    def find(self, claim: str) -> str | None:
        """The one student who has this id or e-mail address."""
        if claim not in self._found:
            folded = fold(claim)
            exact = self._ids.get(folded) or self._emails.get(folded)
            self._found[claim] = _only(exact or self._numbers.get(as_number(claim)))
        return self._found[claim]

    def named(self, name: str) -> str | None:
        """Good for a hint, and never for a match."""
        return _only(self._names.get(fold(name)))

    def better_named(self, name: str, student: str) -> str | None:
        """Another student whom this name fits better, in full or cut short, in any order."""
        if named := self.named(name):
            return named if named != student else None
        words = _words(name)

        def fit(other: str) -> tuple[int, int]:
            return _likeness(words, _words(self.students[other].name))

        own = fit(student)
        if own[0] == len(words) or fold(name) == fold(self.students[student].name):
            return None
        starts = (word[:_TELLING_LETTERS] for word in words if len(word) >= _TELLING_LETTERS)
        groups = [self._by_start.get(start, set()) for start in starts]
        others = {other for group in groups if len(group) <= _MOST_NAMESAKES for other in group}
        best = max(sorted(others), key=lambda other: fit(other)[1], default=None)
        return best if best and fit(best)[1] > max(own[1], _TELLING_LETTERS - 1) else None

    def in_file_name(self, name: str) -> str | None:
        """The one student whose id is the file's name or stands in it, or else in its folder's."""
        path = PurePosixPath(name)
        student = self._in_names(path.stem, path.parent.name)
        # `007/1.csv` may be the first file of 007, or the file of 001.
        return student if self.find(path.parent.name) in (None, student) else None

    def _in_names(self, file: str, folder: str) -> str | None:
        if student := self.find(file):
            return student
        for words in (_words(file), _words(folder)):
            runs = {"_".join(words[i:j]) for i, j in combinations(range(len(words) + 1), 2)}
            # The 2 of `answers (2).csv` is nobody's id.
            runs = {run for run in runs if len(run) > 2 or not run.isdigit()}
            whole = self._stems.get("_".join(words))
            if found := whole or [id_ for run in runs for id_ in self._stems.get(run, ())]:
                return _only(found)
        return None

    def nearest(self, claim: str, likeliest: Sequence[str] = ()) -> str | None:
        """A suggestion for the teacher: one of the likeliest if any is close, else anyone."""
        for among, cutoff in ((likeliest, 0.7), (self.students, 0.4)):
            spellings = {
                fold(self.students[id_].email if "@" in claim else id_): id_ for id_ in among
            }
            if close := difflib.get_close_matches(fold(claim)[:80], spellings, 1, cutoff):
                return spellings[close[0]]
        return None


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())[:40]


def _likeness(words: list[str], name: list[str]) -> tuple[int, int]:
    """How many words begin a word of the name or are begun by one, and in how many letters."""
    unused, sizes = list(name), []
    for word in sorted(words, key=len, reverse=True):
        for other in sorted(unused, key=len, reverse=True):
            short, long = sorted((word, other), key=len)
            if short == long or (long.startswith(short) and not short.isdigit()):
                unused.remove(other)
                sizes.append(len(short))
                break
    return len(sizes), sum(sizes)


def _only(students: list[str] | None) -> str | None:
    return students[0] if students and len(students) == 1 else None
