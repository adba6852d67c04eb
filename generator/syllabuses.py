"""Syllabuses: which of the bank's templates a class has been taught."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import templates
from question_bank.authoring import bank
from question_bank.authoring.template import Template
from question_bank.records.errors import StepmarkError

DEFAULT = "study-text"
_FOLDER = Path(templates.__file__).parent / "syllabuses"
_EVERYTHING = "*"


def names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.txt"))


@cache
def listed(syllabus: str) -> frozenset[str]:
    """The ids on a syllabus."""
    if syllabus not in names():
        raise StepmarkError(f"There is no syllabus {syllabus!r}. Choose from {', '.join(names())}.")
    lines = (_FOLDER / f"{syllabus}.txt").read_text(encoding="utf-8").splitlines()
    ids = frozenset(line.partition("#")[0].strip() for line in lines) - {""}
    return frozenset(bank.templates()) if _EVERYTHING in ids else ids


def taught(syllabus: str, chapters: Sequence[int] = ()) -> list[Template]:
    """In the order of the course. A chapter that is named, but is not on the syllabus, is taken
    as the default syllabus has it, or failing that, whole."""
    everything = bank.templates().values()
    if not chapters:
        return [template for template in everything if template.id in listed(syllabus)]
    found: list[Template] = []
    for chapter in sorted(set(chapters)):
        whole = [template for template in everything if template.chapter == chapter]
        parts = ([t for t in whole if t.id in listed(name)] for name in (syllabus, DEFAULT))
        found += next(filter(None, parts), whole)
    return found
