"""What an examiner allows for answers that the key does not accept."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property

from graders.marking.answers import Answer, hits, near_hits, restates, traps_sprung
from graders.marking.boxes import filled
from graders.marking.finding import Finding
from graders.marking.follow_through import FollowThrough
from graders.marking.hidden_slip import working_with_one_slip
from graders.marking.looked_up import needs_no_work
from graders.marking.miscopied_formulas import excuse_later_formulas
from graders.marking.precision import two_places_short, with_fewer_places
from graders.marking.reworking import OwnFigures, Reworking, Working, fitting
from graders.marking.typed_figures import Typed, typed_coefficients, typed_entries
from graders.marking.verdict import Mark
from question_bank.authoring.mistakes import TRUE_VALUE
from question_bank.records.exam import Credit
from question_bank.records.question import Box, Key


class SecondLook:
    """Goes through a question's answers in the order in which they were worked."""

    def __init__(
        self, key: Key, answers: Sequence[Answer | None], right: Sequence[list[bool]]
    ) -> None:
        self._key, self._answers, self._right = key, answers, right
        self._findings: dict[int, Finding] = {}
        self._unearned: list[list[float]] = []  # earlier answers that were simply wrong
        self._trivial = False  # one of them left nothing to work out

    def marks(self, credit: Credit) -> dict[int, Mark]:
        """By place, for each box that is not wholly right."""
        for place, (box, answer) in enumerate(zip(self._key.boxes, self._answers, strict=True)):
            if answer is not None and not all(self._right[place]):
                self._findings[place] = self._examine(place, box, answer)
        if self._key.rules > 1 and self._key.method and not self._trivial:
            self._allow_a_hidden_slip()
        return {place: found.mark(self._key, credit) for place, found in self._findings.items()}

    def _examine(self, place: int, box: Box, answer: Answer) -> Finding:
        right = self._right[place]
        none = [False] * len(right)
        traps = traps_sprung(box, answer)
        found = Finding(box, answer, right, near_hits(box, answer), none, none, traps)
        if may_follow := self._may_follow(place, found):
            judgement = self._follow_through.judge(box, answer, right)
            found.follows, found.nearly = judgement.follows, judgement.nearly
            found.targets = judgement.targets
        if self._key.rules > 1 and box.low and box.decimals and not all(found.fair):
            self._allow_too_few_places(found, may_follow)
        if not found.settled:
            self._unearned.append(_values(answer))
            self._trivial |= not all(found.fair) and needs_no_work(box, answer, right)
        found.took_no_work = self._trivial or self._copies_a_formula(place, answer)
        return found

    def _copies_a_formula(self, place: int, answer: Answer) -> bool:
        """Successive approximations share their first coefficients."""
        earlier = (box for box in self._key.boxes[:place] if box.kind == "expression")
        return answer.expression is not None and any(all(hits(box, answer)) for box in earlier)

    def _may_follow(self, place: int, found: Finding) -> bool:
        box, answer = found.box, found.answer
        if not self._key.method or self._trivial or box.kind in ("choice", "binary"):
            return False
        if answer.numbers and self._repeats_a_wrong_answer(box, answer):
            return False
        if found.traps and not self._unearned:  # no slip accounts for it, and a known mistake does
            return False
        if self._findings:
            return True
        if found.right.count(False) > 1:  # one entry may follow from another
            return not needs_no_work(box, answer, found.right)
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

    def _allow_too_few_places(self, found: Finding, may_follow: bool) -> None:
        box, answer, carry = found.box, found.answer, self._key.carry
        found.short = list(map(max, found.short, two_places_short(box, answer)))
        # Short working may end on the true value by luck, and what that earns is limited anyway.
        mistaken = any(trap.mistake != TRUE_VALUE.name for trap in found.traps)
        if carry is None or not self._key.method or mistaken or all(found.fair):
            return
        ways = [(self._from_the_givens, found.short)]
        if may_follow and self._findings:
            found.nearly = list(found.nearly)
            ways.append((self._follow_through.from_all_answers, found.nearly))
        errors = sum(earlier.fair.count(False) for earlier in self._findings.values())
        for most_errors, (way, allowed) in enumerate(ways):
            # Every mixture of habits makes a wide target, which more errors would hit by luck.
            for target in with_fewer_places(box, answer, way, carry, errors <= most_errors):
                before = found.fair
                allowed[:] = map(max, allowed, near_hits(target, answer))
                found.kept_too_few |= found.fair != before
                if all(found.fair):
                    return

    def _allow_a_hidden_slip(self) -> None:
        spoilt = [found for found in self._findings.values() if not all(found.fair)]
        if not spoilt or spoilt[0].traps:
            return
        if not spoilt[0].box.powers and sum(found.fair.count(False) for found in spoilt) < 2:
            return
        if any(f.answer.numbers and self._repeats_a_wrong_answer(f.box, f.answer) for f in spoilt):
            return
        excuse_later_formulas(self._working, spoilt)
        typed = [entry for place in range(len(self._answers)) for entry in self._typed(place)]
        lost = [entry.name for entry in typed if entry.lost]
        if len(lost) > 1 and (values := working_with_one_slip(self._working, typed)):
            for found in spoilt:
                found.excuse(lost[0], lost[1:])
            # The search sees only numbers in a fixed order, but these are spoilt too.
            for found in spoilt[1:]:
                if found.box.kind.startswith("eigen") and (value := fitting(found.box, values)):
                    found.follow_unseen(hits(filled(found.box, value), found.answer))

    def _typed(self, place: int) -> Iterable[Typed]:
        box, answer, found = self._key.boxes[place], self._answers[place], self._findings.get(place)
        if answer is None or any(restates(box, number) for number in answer.numbers):
            return ()
        if answer.expression is None:
            lost = [not fair for fair in found.fair] if found else ()
            return typed_entries(box, answer, self._right[place], lost)
        if box.powers and not (found and (found.settled or found.took_no_work)):
            with suppress(ValueError, OverflowError):  # it is no polynomial, or a wild one
                return typed_coefficients(box, answer.expression, found.targets if found else ())
        return ()

    @cached_property
    def _working(self) -> Working:
        return Working(self._key)

    @cached_property
    def _from_the_givens(self) -> Reworking:
        return Reworking(self._working, {})

    @cached_property
    def _follow_through(self) -> FollowThrough:
        return FollowThrough(self._working, OwnFigures(self._key, self._answers, self._right))


def _values(answer: Answer) -> list[float]:
    return [number.value for number in answer.numbers]
