"""Putting cells into boxes, and telling how a sheet writes its decimals."""

import re
from collections.abc import Iterable, Sequence

from graders.results import counted
from graders.submissions import Submission
from question_bank.authoring.answer_cells import join_entries, split_entries

LONGEST_CELL = 10_000
_PART = re.compile(r"(?:^|;\s*)part (\d\d?):", re.IGNORECASE)
_DECIMAL = re.compile(r"[-−]?(\d+)([.,])(\d+)")


def fill(submission: Submission, boxes: tuple[str, ...], typed: str) -> None:
    """Put a cell into its box, or its parts into their boxes."""
    typed = typed.strip()
    if len(typed) > LONGEST_CELL:
        fault = f"The cell is longer than {LONGEST_CELL:,} characters."
        submission.faults.update(dict.fromkeys(boxes, fault))
        typed = typed[:200] + "…"
    parts = [typed] * len(boxes)
    if typed not in ("", "-") and (len(boxes) > 1 or _PART.match(typed)):
        before, *pieces = _PART.split(typed)
        if not before and pieces[::2] == [str(n + 1) for n in range(len(boxes))]:
            parts = [piece.strip() for piece in pieces[1::2]]
        else:
            fault = (
                f"One cell holds the whole question, which has {counted(len(boxes), 'box')}. "
                f"Give each its own column or row: {', '.join(boxes)}."
            )
            submission.faults.update(dict.fromkeys(boxes, fault))
    for box, part in zip(boxes, parts, strict=True):
        earlier = submission.answers.get(box)
        if earlier and part and earlier != part:
            submission.faults[box] = "Two columns have this box's heading, and they differ."
            part = f"{earlier} | {part}"
        submission.answers[box] = part or earlier or ""


def fill_entries(submission: Submission, box: str, cells: Sequence[tuple[int, str]]) -> None:
    """Put numbered entries into their box, after any cell that holds the whole of it."""
    entries = [""] * (1 + max(index for index, _ in cells))
    for index, text in cells:
        typed, earlier = "" if text.strip() == "-" else text.strip(), entries[index]
        if earlier and typed and earlier != typed:
            submission.faults[box] = "Two columns have one entry's heading, and they differ."
            typed = f"{earlier} | {typed}"
        entries[index] = typed or earlier
    whole, joined = submission.answers.get(box, ""), join_entries(entries)
    if whole and joined and _bare(whole) == _bare(",".join(entries)):
        return
    fill(submission, (box,), joined)
    if whole and joined:
        submission.faults[box] = "The box is given both whole and entry by entry, and they differ."


def _bare(listed: str) -> list[str]:
    return re.findall(r"[^\s,;\[\]]+", listed)


def decimal_comma(typed: Iterable[str], separator: str) -> bool | None:
    """True where the sheet's own habit settles what `1,234` means.

    Never False: a class that writes points may still hold one student who writes commas.
    """
    points = commas = 0
    cells = (cell for text in typed for cell in split_entries(text) or (text,))
    for found in filter(None, map(_DECIMAL.fullmatch, cells)):
        if found[2] == ".":
            points += 1
        elif separator == ";" or found[1] == "0" or len(found[3]) not in (1, 3):
            commas += 1  # elsewhere `1,2` may be a list and `1,234` a thousand
    return commas > points or None
