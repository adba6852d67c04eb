"""What an examiner allows for answers that the key does not accept."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from graders.marking.answers import Answer, hits, near_hits, restates, traps_sprung
from graders.marking.coefficients import coefficients_right
from graders.marking.follow_through import FollowThrough
from graders.marking.hidden_slip import one_slip_explains, typed_entries
from graders.marking.looked_up import needs_no_work
from graders.marking.precision import two_places_short, with_fewer_places
from graders.marking.reworking import OwnFigures, Reworking, Working
from graders.marking.verdict import Mark
from question_bank.authoring.mistakes import TRUE_VALUE
from question_bank.authoring.values import entry_names
from question_bank.maths.expression import Expression
from question_bank.records.exam import Credit
from question_bank.records.question import Box, Key, Trap

_FOLLOWS = "Not the key's value, but right from your own earlier answers."
_FOLLOWS_UNSEEN = "Not the key's value, but right after one slip earlier in your working."


@dataclass
class _Finding:
    """What can be said for each entry of one answer."""

    box: Box
    answer: Answer
    right: list[bool]
    short: list[bool]  # right, but for too few decimals
    follows: list[bool]
    nearly: list[bool]  # follows, but for too few decimals
    traps: list[Trap]
    targets: list[Box] = field(default_factory=list)  # the box as it follows from earlier ones
    kept_too_few: bool = False
    after_hidden_slip: bool = False
    took_no_work: bool = False  # it is trivial, comes after one that is, or copies an earlier box

    @property
    def fair(self) -> list[bool]:
        return list(map(max, self.right, self.short, self.follows, self.nearly))

    @property
    def settled(self) -> bool:
        return all(map(max, self.right, self.follows))


class SecondLook:
    """Goes through a question's answers in the order in which they were worked."""

    def __init__(
        self, key: Key, answers: Sequence[Answer | None], right: Sequence[list[bool]]
    ) -> None:
        self._key, self._answers, self._right = key, answers, right
        self._findings: dict[int, _Finding] = {}
        self._unearned: list[list[float]] = []  # earlier answers that were simply wrong
        self._trivial = False  # one of them left nothing to work out

    def marks(self, credit: Credit) -> dict[int, Mark]:
        """By place, for each box that is not wholly right."""
        for place, (box, answer) in enumerate(zip(self._key.boxes, self._answers, strict=True)):
            if answer is not None and not all(self._right[place]):
                self._findings[place] = self._examine(place, box, answer)
        if self._key.rules > 1 and self._key.method and not self._trivial:
            self._allow_a_hidden_slip()
        return {place: self._mark(found, credit) for place, found in self._findings.items()}

    def _examine(self, place: int, box: Box, answer: Answer) -> _Finding:
        right = self._right[place]
        none = [False] * len(right)
        traps = traps_sprung(box, answer)
        found = _Finding(box, answer, right, near_hits(box, answer), none, none, traps)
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

    def _may_follow(self, place: int, found: _Finding) -> bool:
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

    def _allow_too_few_places(self, found: _Finding, may_follow: bool) -> None:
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
        for way, allowed in ways:
            for target in with_fewer_places(box, answer, way, carry):
                before = found.fair
                allowed[:] = map(max, allowed, near_hits(target, answer))
                found.kept_too_few |= found.fair != before
                if all(found.fair):
                    return

    def _allow_a_hidden_slip(self) -> None:
        lost = {n: [not fair for fair in found.fair] for n, found in self._findings.items()}
        spoilt = [self._findings[n] for n, entries in lost.items() if any(entries)]
        if sum(map(sum, lost.values())) < 2 or spoilt[0].traps:
            return
        typed = [
            entry
            for n, (box, answer) in enumerate(zip(self._key.boxes, self._answers, strict=True))
            if answer is not None and not any(restates(box, each) for each in answer.numbers)
            for entry in typed_entries(box, answer, self._right[n], lost.get(n, ()))
        ]
        names = [entry.name for entry in typed if entry.lost]
        if len(names) > 1 and one_slip_explains(self._working, typed):
            for found in spoilt:
                excused = [
                    name in names[1:] for name in entry_names(found.box.asks, found.box.shape)
                ]
                if any(excused):
                    found.follows = list(map(max, found.follows, excused))
                    found.after_hidden_slip = True

    def _mark(self, found: _Finding, credit: Credit) -> Mark:
        box, answer, fair = found.box, found.answer, found.fair
        ways = zip(found.right, found.follows, found.short, found.nearly, strict=True)
        shares = [Fraction(1) if right else _best_share(credit, *rest) for right, *rest in ways]
        share = sum(shares, Fraction(0)) / len(shares) if len(shares) > 1 else shares[0]
        if found.settled:
            return Mark(
                "follow-through", share, _FOLLOWS_UNSEEN if found.after_hidden_slip else _FOLLOWS
            )
        if all(fair):
            return Mark("imprecise", share, self._more_places(found))
        notes = [f"{sum(fair)} of {len(fair)} entries earn marks."] if any(fair) else []
        if answer.expression is not None and self._key.rules > 1 and self._key.kind == "problem":
            share, notes = _by_coefficient(found, answer.expression, credit)
        if self._key.kind == "objective" and not share:
            share = -credit.negative
        # Where two mistakes give this value, there is no telling which was made.
        trap = found.traps[0] if len(found.traps) == 1 else None
        if any(restates(box, number) for number in answer.numbers):
            notes.append(f"This is still to be worked out. Give {box.decimals} decimal places.")
        elif trap:
            notes.append(trap.note)
        return Mark("wrong", share, " ".join(notes), trap.mistake if trap else "", answer.letter)

    def _more_places(self, found: _Finding) -> str:
        if found.kept_too_few:
            return (
                "The method is right, but rounding in the working has spoilt the last figures. "
                f"Keep {self._key.carry} decimal places until the end."
            )
        return f"Right so far, but give {found.box.decimals} decimal places."

    @cached_property
    def _working(self) -> Working:
        return Working(self._key)

    @cached_property
    def _from_the_givens(self) -> Reworking:
        return Reworking(self._working, {})

    @cached_property
    def _follow_through(self) -> FollowThrough:
        return FollowThrough(self._working, OwnFigures(self._key, self._answers, self._right))


def _by_coefficient(
    found: _Finding, typed: Expression, credit: Credit
) -> tuple[Fraction, list[str]]:
    """Against the key, or else against what follows from earlier answers."""
    if found.took_no_work or found.box.recalled:
        return Fraction(0), []
    wanted = [(Fraction(1), found.box), *((credit.follow_through, box) for box in found.targets)]
    counts = ((worth, *coefficients_right(box, typed)) for worth, box in wanted)
    share, right, count = max(
        (worth * right / count, right, count) for worth, right, count in counts
    )
    return share, [f"{right} of {count} coefficients earn marks."] if share else []


def _values(answer: Answer) -> list[float]:
    return [number.value for number in answer.numbers]


def _best_share(credit: Credit, follows: bool, short: bool, nearly: bool) -> Fraction:
    shares = [Fraction(0)]
    if follows:
        shares.append(credit.follow_through)
    if short:
        shares.append(credit.imprecise)
    if nearly:
        shares.append(credit.follow_through * credit.imprecise)
    return max(shares)
