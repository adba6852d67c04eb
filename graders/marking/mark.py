"""Gives each box of a question its verdict, from the stored key alone."""

from collections.abc import Sequence
from fractions import Fraction

from msgspec.structs import replace

from graders.marking.answers import Answer, hits, near_hits, read_answer, refuse_a_date, restates
from graders.marking.follow_through import FollowThrough, needs_no_work
from graders.marking.verdict import Mark
from question_bank.maths.typed import is_blank
from question_bank.records.errors import Unreadable
from question_bank.records.exam import Credit
from question_bank.records.question import Box, Key, Trap

USUAL_CREDIT = Credit()
_CORRECT = Mark("correct", Fraction(1))
_BLANK = Mark("blank")
_MANUAL = Mark("manual", note="A written answer, for the teacher to mark.")
_FOLLOWS = "Not the key's value, but right from your own earlier answers."


def mark_question(
    key: Key, typed: Sequence[str], credit: Credit = USUAL_CREDIT, decimal_comma: bool | None = None
) -> list[Mark]:
    """One mark for each box. `decimal_comma` is the answer file's convention, if it is known."""
    marks: list[Mark] = []
    answers: list[Answer | None] = []
    right: list[list[bool]] = []
    missed = False
    for box, text in zip(key.boxes, typed, strict=True):
        answer, found = None, []
        if is_blank(text):
            mark = _BLANK
        elif box.kind == "written":
            mark = _MANUAL
        else:
            try:
                answer = read_answer(box, text, decimal_comma)
                refuse_a_date(box, answer, text)
            except Unreadable as cause:
                answer, mark = None, Mark("unreadable", note=str(cause))
            else:
                found = hits(box, answer)
                missed = missed or not all(found)
                mark = replace(_CORRECT, option=answer.letter) if answer.letter else _CORRECT
        marks.append(mark)
        answers.append(answer)
        right.append(found)
    if missed:
        for place, mark in _SecondLook(key, answers, right, credit).marks():
            marks[place] = mark
    return marks


class _SecondLook:
    """Goes through the answers that the key does not accept, in the order they were worked."""

    def __init__(
        self, key: Key, answers: list[Answer | None], right: list[list[bool]], credit: Credit
    ) -> None:
        self._key, self._answers, self._right, self._credit = key, answers, right, credit
        self._follow_through: FollowThrough | None = None
        self._slipped = False  # in an earlier box
        self._unearned: list[list[float]] = []  # earlier answers that were simply wrong
        self._trivial = False  # one of them left nothing to work out

    def marks(self) -> list[tuple[int, Mark]]:
        marks = []
        for place, (box, answer) in enumerate(zip(self._key.boxes, self._answers, strict=True)):
            if answer is None or all(self._right[place]):
                continue
            mark = self._mark(place, box, answer)
            self._slipped = True
            if mark.verdict != "follow-through" and len(self._answers) > 1:
                self._unearned.append(_values(answer))
                if mark.verdict == "wrong" and needs_no_work(box, answer, self._right[place]):
                    self._trivial = True
            marks.append((place, mark))
        return marks

    def _mark(self, place: int, box: Box, answer: Answer) -> Mark:
        credit, right = self._credit, self._right[place]
        traps = [trap for trap in box.traps if _fell_into(box, trap, answer)]
        follows = nearly_follows = [False] * len(right)
        if self._may_follow(place, box, answer, bool(traps)):
            follows, nearly_follows = self._follows(place, box, answer)
        near = near_hits(box, answer)
        shares = [
            Fraction(1) if is_right else _best_share(credit, *ways)
            for is_right, *ways in zip(right, follows, near, nearly_follows, strict=True)
        ]
        share = sum(shares, Fraction(0)) / len(shares) if len(shares) > 1 else shares[0]
        if all(map(max, right, follows)):
            return Mark("follow-through", share, _FOLLOWS)
        fair = list(map(max, near, follows, nearly_follows))
        if all(fair):
            return Mark(
                "imprecise", share, f"Right so far, but give {box.decimals} decimal places."
            )
        if self._key.kind == "objective" and not share:
            share = -credit.negative
        # Where two mistakes give this value, there is no telling which was made.
        trap = traps[0] if len(traps) == 1 else None
        notes = [f"{sum(fair)} of {len(fair)} entries earn marks."] if any(fair) else []
        if any(restates(box, number) for number in answer.numbers):
            notes.append(f"This is still to be worked out. Give {box.decimals} decimal places.")
        elif trap:
            notes.append(trap.note)
        return Mark("wrong", share, " ".join(notes), trap.mistake if trap else "", answer.letter)

    def _may_follow(self, place: int, box: Box, answer: Answer, trapped: bool) -> bool:
        if not self._key.method or self._trivial or box.kind in ("choice", "binary"):
            return False
        if answer.numbers and self._repeats_a_wrong_answer(box, answer):
            return False
        if trapped and not self._unearned:  # no slip accounts for it, and a known mistake does
            return False
        if self._slipped:
            return True
        if self._right[place].count(False) > 1:  # one entry may follow from another
            return not needs_no_work(box, answer, self._right[place])
        # With no slip, they can only have gone on from answers shorter than they were to carry.
        shorter = box.decimals is not None and (self._key.carry or 0) > box.decimals
        return shorter and (place > 0 or bool(box.shape))

    def _repeats_a_wrong_answer(self, box: Box, answer: Answer) -> bool:
        """Two boxes may agree by chance, so only one value in every box of its sort counts."""
        values = _values(answer)
        if values not in self._unearned:
            return False
        alike = [
            _values(given)
            for other, given in zip(self._key.boxes, self._answers, strict=True)
            if given and (other.shape, bool(other.shortcut)) == (box.shape, bool(box.shortcut))
        ]
        return alike.count(values) == len(alike) > 1

    def _follows(self, place: int, box: Box, answer: Answer) -> tuple[list[bool], list[bool]]:
        if self._follow_through is None:
            self._follow_through = FollowThrough(self._key, self._answers, self._right)
        judgement = self._follow_through.judge(box, answer, self._right[place])
        return judgement.follows, judgement.nearly


def _values(answer: Answer) -> list[float]:
    return [number.value for number in answer.numbers]


def _best_share(credit: Credit, follows: bool, near: bool, nearly_follows: bool) -> Fraction:
    shares = [Fraction(0)]
    if follows:
        shares.append(credit.follow_through)
    if near:
        shares.append(credit.imprecise)
    if nearly_follows:
        shares.append(credit.follow_through * credit.imprecise)
    return max(shares)


def _fell_into(box: Box, trap: Trap, answer: Answer) -> bool:
    return all(hits(replace(box, answer=trap.answer, low=trap.low, high=trap.high), answer))
