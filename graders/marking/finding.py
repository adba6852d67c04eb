"""What can be said for an answer that the key does not accept, and the mark that this earns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from graders.marking.answers import Answer, restates
from graders.marking.boxes import filled
from graders.marking.coefficients import coefficients_right
from graders.marking.verdict import Mark
from question_bank.authoring.values import entry_names
from question_bank.maths.expression import Expression
from question_bank.maths.polynomial import Polynomial, X
from question_bank.records.exam import Credit
from question_bank.records.question import Box, Key, Trap

_FOLLOWS = "Not the key's value, but right from your own earlier answers."
_FOLLOWS_UNSEEN = "Not the key's value, but right after one slip earlier in your working."


@dataclass
class Finding:
    """Each list has an item for each entry."""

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

    def excuse(self, charged: str, spoilt: Sequence[str]) -> None:
        """One hidden slip is charged to one entry or coefficient, and has spoilt these others."""
        box, typed = self.box, self.answer.expression
        if typed is None:
            excused = [name in spoilt for name in entry_names(box.asks, box.shape)]
        else:
            excused = [any(name.startswith(f"{box.asks}[") for name in spoilt)]
            if excused[0] and charged.startswith(f"{box.asks}["):
                power = int(charged.removeprefix(box.asks).strip("[]"))
                # Any polynomial will do that differs from theirs in this coefficient alone.
                theirs = Polynomial.from_expression(typed)
                self.targets.append(filled(box, theirs + (abs(theirs[power]) + 1) * X**power))
                return
        self.follow_unseen(excused)

    def follow_unseen(self, excused: Sequence[bool]) -> None:
        self.follows = list(map(max, self.follows, excused))
        self.after_hidden_slip |= any(excused)

    def mark(self, key: Key, credit: Credit) -> Mark:
        box, answer, fair = self.box, self.answer, self.fair
        ways = zip(self.right, self.follows, self.short, self.nearly, strict=True)
        shares = [Fraction(1) if right else _best_share(credit, *rest) for right, *rest in ways]
        share = sum(shares, Fraction(0)) / len(shares) if len(shares) > 1 else shares[0]
        if self.settled:
            return Mark(
                "follow-through", share, _FOLLOWS_UNSEEN if self.after_hidden_slip else _FOLLOWS
            )
        if all(fair):
            return Mark("imprecise", share, self._more_places(key))
        notes = [f"{sum(fair)} of {len(fair)} entries earn marks."] if any(fair) else []
        if answer.expression is not None and key.rules > 1 and key.kind == "problem":
            share, notes = _by_coefficient(self, answer.expression, credit)
        if key.kind == "objective" and not share:
            share = -credit.negative
        # Where two mistakes give this value, there is no telling which was made.
        trap = self.traps[0] if len(self.traps) == 1 else None
        if any(restates(box, number) for number in answer.numbers):
            notes.append(f"This is still to be worked out. Give {box.decimals} decimal places.")
        elif trap:
            notes.append(trap.note)
        return Mark("wrong", share, " ".join(notes), trap.mistake if trap else "", answer.letter)

    def _more_places(self, key: Key) -> str:
        if self.kept_too_few:
            return (
                "The method is right, but rounding in the working has spoilt the last figures. "
                f"Keep {key.carry} decimal places until the end."
            )
        return f"Right so far, but give {self.box.decimals} decimal places."


def _by_coefficient(
    found: Finding, typed: Expression, credit: Credit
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


def _best_share(credit: Credit, follows: bool, short: bool, nearly: bool) -> Fraction:
    shares = [Fraction(0)]
    if follows:
        shares.append(credit.follow_through)
    if short:
        shares.append(credit.imprecise)
    if nearly:
        shares.append(credit.follow_through * credit.imprecise)
    return max(shares)
