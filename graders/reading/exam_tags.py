"""The file that an answer page saves names its exam, so that it is never marked against another."""

import re
from dataclasses import replace

from graders.reading.headings import Role, columns_for
from graders.reading.sheets import Sheet, cell
from graders.results import ReviewItem

_TAG = re.compile(r"stepmark-[0-9A-F]{10}")


def exam_tag(identity: str) -> str:
    """With a word in front, so that no spreadsheet takes it for a number."""
    return f"stepmark-{identity}"


def without_other_exams(sheet: Sheet, identity: str, notices: list[ReviewItem]) -> Sheet | None:
    """None if no row is left. A teacher's own column headed `exam` holds no tags, and is let be."""
    columns = columns_for(Role.EXAM, sheet.header)
    if not columns:
        return sheet
    ours, others = [], []
    for number, cells in sheet.rows:
        tag = cell(cells, columns[0]).strip()
        if _TAG.fullmatch(tag) and tag != exam_tag(identity):
            note = (
                f"{sheet.name} has answers to another exam ({tag}; this one is "
                f"{exam_tag(identity)}), so they were not marked. Ask the student for the file "
                "that this exam's page saves."
            )
            others.append(ReviewItem("other-exam", note, file=sheet.name, row=number))
        else:
            ours.append((number, cells))
    notices += others
    return replace(sheet, rows=iter(ours)) if ours or not others else None
