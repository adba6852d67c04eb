"""What a sitting has saved, as one batch of answers."""

import hashlib
from collections.abc import Sequence
from datetime import UTC, datetime

from msgspec.json import encode

from graders.collecting.seats import Seat
from graders.collecting.sitting import SITTING_NAME
from graders.collecting.trial import KeysOf
from graders.submissions import AnswerSheet, Batch, Submission
from question_bank.authoring.answer_cells import question_cells
from question_bank.records.exam import Exam


def those_who_sat(seats: Sequence[Seat]) -> list[Seat]:
    """Merely opening a page is not sitting: the teacher may have been trying the link."""
    return [seat for seat in seats if seat.saved or seat.finished]


def answers_digest(seats: Sequence[Seat]) -> str:
    return hashlib.sha256(encode([(seat.student, seat.cells) for seat in seats])).hexdigest()


def sitting_batch(seats: Sequence[Seat], exam: Exam, keys_of: KeysOf) -> Batch:
    rows = []
    for row, seat in enumerate(seats, 1):
        texts = {name: typed.text for name, typed in seat.cells.items()}
        answers = {
            box.name: box.answer(texts.get(cell.name, "") for cell in box.cells)
            for slot, key in zip(exam.slots, keys_of(seat.student), strict=True)
            for box in question_cells(slot, key)
            if box.kind != "written"
        }
        when = datetime.fromtimestamp(seat.saved or seat.finished or 0, UTC).astimezone()
        rows.append(
            Submission(row, seat.student, time=when.isoformat(" ", "seconds"), answers=answers)
        )
    return Batch(SITTING_NAME, [AnswerSheet(SITTING_NAME, False, rows)], [])
