"""Sharing a few papers, the sets A, B, C and so on, among a class."""

import re
from collections import Counter
from collections.abc import Sequence
from string import ascii_uppercase

from msgspec.structs import replace

from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student


def set_names(students: Sequence[Student], count: int | None) -> tuple[str, ...]:
    """The sets asked for; or else those in the roster's `set` column, if it has one."""
    if count is None:
        return tuple(sorted({student.set for student in students} - {""}))
    if not 1 <= count <= len(ascii_uppercase):
        raise StepmarkError(f"There can be 1 to 26 sets, A to Z, not {count}.")
    return tuple(ascii_uppercase[:count])


def assign(
    students: Sequence[Student], names: Sequence[str], seated: Sequence[Student] = ()
) -> list[Student]:
    """Deal the sets round in order of id, as a hall is seated, so that neighbours differ."""
    for student in students:
        if student.set and student.set not in names:
            has = f"the sets {', '.join(names)}" if names else "no sets"
            raise StepmarkError(
                f"The roster puts {student.id} in set {student.set}, but the exam has {has}. "
                "Change that cell, or empty it."
            )
    if not names:
        return list(students)
    sizes = Counter(student.set for student in (*seated, *students))
    dealt = {}
    for id_ in sorted((student.id for student in students if not student.set), key=_seat):
        dealt[id_] = min(names, key=lambda name: sizes[name])
        sizes[dealt[id_]] += 1
    return [replace(student, set=student.set or dealt[student.id]) for student in students]


def _seat(id_: str) -> tuple[str, str]:
    """Puts 9 before 10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(30), id_.casefold()), id_
