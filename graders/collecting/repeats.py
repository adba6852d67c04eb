"""Which answers count when a student appears more than once."""

from dataclasses import dataclass

from graders.reading.timestamps import order_in_time
from graders.results import ReviewItem
from graders.submissions import AnswerSheet, Keep, Submission


@dataclass(frozen=True, eq=False)
class Sending:
    sheet: AnswerSheet
    submission: Submission

    @property
    def filled(self) -> set[str]:
        # A lone hyphen is how Moodle shows a blank.
        return {box for box, typed in self.submission.answers.items() if typed not in ("", "-")}

    @property
    def says_absent(self) -> bool:
        """Whether the teacher wrote `absent` in place of any answers."""
        words = {typed.lower() for typed in self.submission.answers.values()} - {"", "-"}
        return words == {"absent"} or (self.submission.absent and not words)

    @property
    def place(self) -> str:
        time = f" ({self.submission.time})" if self.submission.time else ""
        return f"{self.sheet.name} row {self.submission.row}{time}"

    def row_of(self, box: str) -> int:
        return self.submission.rows.get(box, self.submission.row)


def merge(
    student: str, sendings: list[Sending], keep: Keep
) -> tuple[dict[str, Sending], list[ReviewItem]]:
    """Where each box's answer comes from, and a notice if one answer has displaced another."""
    if len(sendings) == 1:
        return _overlay(student, sendings, keep)
    filled = [sending for sending in _without_copies(sendings) if sending.filled] or sendings[-1:]
    origin, notices = _overlay(student, filled, keep)
    for empty in (sending for sending in sendings if not sending.filled):
        if any(empty is not other and _same_form(empty, other) for other in filled):
            note = f"Sent more than once. {empty.place} is empty, and was passed over."
            file, row = empty.sheet.name, empty.submission.row
            notices.append(ReviewItem("repeated", note, student, file=file, row=row))
    return origin, notices


def _without_copies(sendings: list[Sending]) -> list[Sending]:
    """A form's responses, downloaded a second time, hold all the earlier rows again."""
    last = {(s.submission.time, *s.submission.answers.items()): s.sheet for s in sendings}
    return [
        s
        for s in sendings
        if not s.submission.time
        or last[s.submission.time, *s.submission.answers.items()] is s.sheet
    ]


def _overlay(
    student: str, sendings: list[Sending], keep: Keep
) -> tuple[dict[str, Sending], list[ReviewItem]]:
    if len(sendings) == 1:
        return dict.fromkeys(sendings[0].submission.answers, sendings[0]), []
    ordered, reason = _weakest_first(sendings, keep)
    origin: dict[str, Sending] = {}
    rivals: list[Sending] = []
    kept: list[str] = []
    for sending in ordered:
        answered = {box for box, source in origin.items() if source.submission.answers[box]}
        at_stake = answered & sending.submission.answers.keys()
        filled = sending.filled
        afresh = 2 * len(at_stake & filled) > len(at_stake) or any(
            _same_form(sending, origin[box]) for box in at_stake
        )
        if at_stake & filled or (afresh and at_stake):
            rivals += [*(origin[box] for box in at_stake), sending]
            kept = [] if afresh else [box for box in origin if box in at_stake - filled]
        for box in sending.submission.answers:
            if afresh or box in filled or box not in answered:
                origin[box] = sending
    rivals = [sending for sending in ordered if sending in rivals]
    if not rivals:
        return origin, []
    *others, winner = rivals
    note = (
        f"Sent more than once. {winner.place} counts, as {reason}, "
        f"in place of {', '.join(other.place for other in others[-10:])}."
    )
    if kept:
        note += f" It fills in only a few boxes, so the other answers stand for {', '.join(kept)}."
    file, row = winner.sheet.name, winner.submission.row
    return origin, [ReviewItem("repeated", note, student, file=file, row=row)]


def _same_form(one: Sending, other: Sending) -> bool:
    """A form sent again is a whole new attempt, so its blanks are meant."""
    return one.sheet is other.sheet or bool(one.submission.time and other.submission.time)


def _weakest_first(sendings: list[Sending], keep: Keep) -> tuple[list[Sending], str]:
    """In the order given, except that those with a time are put in order among themselves."""
    timed = [sending for sending in sendings if sending.submission.time]
    order = order_in_time([(s.submission.time, s.sheet.day_first) for s in timed])
    if order is None:
        ordered = list(sendings)
        reason = f"the {keep} given (the times cannot be put in order)"
    else:
        by_time = (timed[position] for position in order)
        ordered = [next(by_time) if sending.submission.time else sending for sending in sendings]
        reason = f"the {keep} {'by its time' if len(timed) == len(sendings) else 'given'}"
    if keep == "first":
        ordered.reverse()
    return sorted(ordered, key=lambda sending: not sending.submission.unfinished), reason
