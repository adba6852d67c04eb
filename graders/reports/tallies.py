"""How often each option was chosen and each known mistake was made."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from graders.results import QuestionResult
from question_bank.records.question import LETTERS, Box, Key


@dataclass(frozen=True)
class Count:
    label: str  # wording for an option that all papers share; otherwise plain text
    students: int
    right: bool = False
    is_wording: bool = False
    note: str = ""


class Tally:
    """One question across the class.

    Letters differ from paper to paper, so options are counted by their wording where every paper
    has the same ones, and otherwise by the mistake that leads to them.
    """

    def __init__(self) -> None:
        self._offers: set[tuple[frozenset[str], str]] = set()  # options, and the right one
        self._by_wording: Counter[str] = Counter()
        self._by_cause: Counter[str] = Counter()
        self._unanswered = 0
        self._mistakes: Counter[str] = Counter()
        self._notes: dict[str, str] = {}

    def add(self, key: Key, result: QuestionResult) -> None:
        if len(key.boxes) == 1 and key.boxes[0].options:
            self._add_choice(key.boxes[0], result.boxes[0].option)
            return
        made = {box.mistake for box in result.boxes if box.mistake}
        self._mistakes.update(sorted(made))
        for trap in (trap for box in key.boxes for trap in box.traps if trap.mistake in made):
            self._notes.setdefault(trap.mistake, trap.note)

    def _add_choice(self, box: Box, chosen: str) -> None:
        options = dict(zip(LETTERS, box.options, strict=False))
        if len(self._offers) < 2:
            self._offers.add((frozenset(box.options), options[box.answer]))
        causes = dict.fromkeys(options, "another wrong option")
        causes |= {trap.answer: _spoken(trap.mistake) for trap in box.traps} | {box.answer: ""}
        self._by_cause.update(dict.fromkeys(causes.values(), 0))
        if chosen in options:
            self._by_wording[options[chosen]] += 1
            self._by_cause[causes[chosen]] += 1
        else:
            self._unanswered += 1

    def counts(self) -> Sequence[Count]:
        if not self._offers:
            made = self._mistakes.most_common()
            return [Count(_spoken(name), n, note=self._notes.get(name, "")) for name, n in made]
        if len(self._offers) == 1:
            ((options, right),) = self._offers
            counts = [Count(text, self._by_wording[text], text == right, True) for text in options]
        else:
            causes = self._by_cause.items()
            counts = [Count(cause or "the right option", n, not cause) for cause, n in causes]
        counts.sort(key=lambda count: (not count.right, -count.students, count.label))
        return counts + [Count("no option chosen", self._unanswered)] * bool(self._unanswered)


def _spoken(mistake: str) -> str:
    return mistake if " " in mistake else mistake.replace("-", " ").replace("_", " ")
