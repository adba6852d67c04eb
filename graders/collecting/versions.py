"""A file that is given again: which of its answers are news, and which rows it has lost."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from msgspec.structs import replace

from graders.collecting.sendings import Sending
from graders.results import ReviewItem, counted
from graders.submissions import AnswerSheet, Batch, Submission

Whose = Callable[[Submission], str | None]
_EARLIER = " (earlier copy)"


def sendings_of(batch: Batch) -> Iterator[Sending]:
    for sheet in batch.sheets:
        for submission in sheet.submissions:
            yield Sending(sheet, submission, submission.turn or batch.turn)


def answered(batch: Batch, whose: Whose) -> set[tuple[str, str]]:
    """Each student and box that the file itself has an answer for."""
    return {
        (student, box)
        for row in sendings_of(batch)
        if not row.sheet.earlier and (student := whose(row.submission))
        for box in row.filled
    }


def succeed(earlier: Batch, batch: Batch, whose: Whose, keep_rows: bool) -> None:
    """Make `batch` ready to take the place of `earlier`, so that nothing is lost with it."""
    old, new = _by_student(earlier, whose), _by_student(batch, whose)
    kept: dict[int, AnswerSheet] = {}
    gone = []
    for student, rows in old.items():
        if any(row.content for row in new.get(student, ())):
            edits = _match_copies(rows, new[student])
            for before, after in zip(*edits, strict=False):
                _date_edits(before, after)
            continue
        for row in (row for row in rows if row.content and keep_rows):
            deleted = row.submission.deleted if row.sheet.earlier else student not in new
            if deleted and (row.says_absent or not whose(row.submission)):
                continue
            gone += [student] if deleted and not row.sheet.earlier else []
            name = row.sheet.name.removesuffix(_EARLIER) + _EARLIER
            sheet = replace(row.sheet, name=name, submissions=[], earlier=True)
            submission = replace(row.submission, turn=row.turn, deleted=deleted)
            kept.setdefault(id(row.sheet), sheet).submissions.append(submission)
    batch.sheets[:0] = kept.values()
    if gone := list(dict.fromkeys(gone)):
        note = (
            f"{batch.name} replaces an earlier copy, which had rows for "
            f"{counted(len(gone), 'student')} with none now ({', '.join(gone[:10])}). "
            "If it is a second batch, count their rows again in review.csv."
        )
        batch.notices.append(ReviewItem("file", note, file=batch.name))


def inherit(forgotten: Batch, batch: Batch, whose: Whose) -> None:
    """Copies of a forgotten file's rows keep its place, below the corrections made since."""
    old = _by_student(forgotten, whose)
    for student, rows in _by_student(batch, whose).items():
        _match_copies(old.get(student, []), rows)


def _by_student(batch: Batch, whose: Whose) -> dict[str, list[Sending]]:
    rows = defaultdict(list)
    for row in sendings_of(batch):
        rows[whose(row.submission) or row.submission.claim].append(row)
    return dict(rows)


def _match_copies(old: list[Sending], new: list[Sending]) -> tuple[list[Sending], list[Sending]]:
    """Give each unchanged row its first turn, and return the answered rows left on either side."""
    old, changed = [row for row in old if row.content], []
    for row in (row for row in new if row.content):
        before = next((other for other in old if other.content == row.content), None)
        if before is None:
            changed.append(row)
            continue
        old.remove(before)
        if before.turn <= row.turn:
            row.submission.turn, row.submission.edited = before.turn, before.submission.edited
    return [r for r in old if not r.says_absent], [r for r in changed if not r.says_absent]


def _date_edits(before: Sending, after: Sending) -> None:
    """Mending one box of a row must not bring the others back over a correction."""
    turns = {
        box: before.turn_of(box) if before.answer(box) == after.answer(box) else after.turn
        for box in after.filled
    }
    after.submission.turn = first = min(turns.values())
    after.submission.edited = {box: turn for box, turn in turns.items() if turn != first}
