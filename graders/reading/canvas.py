"""Canvas's exports, put in the terms of any other sheet."""

import re

from graders.reading.headings import Role, meaning

_UNUSED = "score"  # a heading that is known, and no use in marking
_CLASSIC_QUESTION = re.compile(r"\s*\d+: (.*)", re.DOTALL)
_NOT_STUDENTS = {"", "points possible", "test student", "student, test"}


def usual_headings(header: list[str]) -> list[str]:
    """A quiz's Student Analysis, headed as a form would be. Any other header is left as it is.

    A classic quiz heads an answer `80417: 14a. Root`, and its score `1.0`, which is not box 1.
    A new quiz has `ItemID, ItemType, 14a. Root, EarnedPoints, Status`.
    """
    names = [heading.strip().lower() for heading in header]
    if {"section_id", "submitted"} <= set(names) or {"n correct", "n incorrect"} <= set(names):
        found = enumerate(map(_CLASSIC_QUESTION.fullmatch, header))
        questions = {column: question[1] for column, question in found if question}
    else:
        before = [column for column, name in enumerate(names[:-1]) if name == "itemtype"]
        questions = {column + 1: header[column + 1] for column in before}
    if not questions:
        return header
    return [
        questions.get(column) or (heading if _tells_who_or_when(heading) else _UNUSED)
        for column, heading in enumerate(header)
    ]


def _tells_who_or_when(heading: str) -> bool:
    found = meaning(heading)
    return found is not None and found[0] in (Role.STUDENT, Role.EMAIL, Role.NAME, Role.TIME)


def is_placeholder(header: list[str], cells: list[str]) -> bool:
    """Whether it is one of the rows that the gradebook lists among its students."""
    row = {head.strip().lower(): text.strip() for head, text in zip(header, cells, strict=False)}
    if "sis login id" not in map(str.lower, header):
        return False
    name = row.get("student", "").lower()
    return name in _NOT_STUDENTS and not row.get("sis user id") and bool(name or not row.get("id"))
