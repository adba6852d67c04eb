"""Checks that one option is right, and that a student who knows nothing cannot tell which."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import combinations

from generator.drawing import guessing
from generator.drawing.choices import NONE_OF_THESE
from graders.marking.equality import same_expression
from graders.marking.mark import mark_question
from question_bank.maths.evaluate import UNDEFINED, value_of
from question_bank.maths.expression import Expression, variables
from question_bank.maths.grammar.parse import parse_expression
from question_bank.records.errors import Unreadable
from question_bank.records.question import LETTERS, Question
from stepmark.audit.findings import Findings

# Always guessing one letter, one rank or one look may beat chance by this much and no more.
LETTER_EDGE = 0.1
RANK_EDGE = LOOK_EDGE = 0.25
FEWEST_VARIANTS_TO_RANK = 8  # a question with a few fixed forms has a few fixed ranks
_UNKNOWN_FUNCTION = re.compile(r"\b[fg]\(")  # which would be read as a product


def _likeness(options: Sequence[str]) -> list[float]:
    """Measured otherwise than when the options were picked, so that this is a second opinion."""
    return [sum(SequenceMatcher(None, one, other).ratio() for other in options) for one in options]


GUESSERS: dict[str, guessing.Guesser] = {
    "the most like the others": _likeness,
    "the least like the others": lambda options: [-score for score in _likeness(options)],
    "the only one of its form": guessing.alone_in_form,
    "the longest": lambda options: list(map(len, options)),
    "the shortest": lambda options: [-len(option) for option in options],
}


class OptionTally:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._letters: Counter[str] = Counter()
        self._ranks: Counter[int] = Counter()
        self._guessed = dict.fromkeys(GUESSERS, 0.0)
        self._texts: set[object] = set()
        self._offered = 0

    def add(self, question: Question) -> None:
        for place, box in enumerate(question.key.boxes):
            if box.kind != "choice":
                continue
            self._offered = len(box.options)
            self._letters[box.answer] += 1
            self._texts.add(question.text)
            if len(self._right_letters(question, place)) != 1:
                self._findings.breach("not exactly one option is right", str(box.options))
            self._guess(box.options, LETTERS.index(box.answer))
            read = list(map(_expression, box.options))
            for (one, a), (other, b) in combinations(zip(box.options, read, strict=True), 2):
                if one == other or (a is not None and b is not None and same_expression(a, b)):
                    self._findings.breach("two options are equal", f"{one} and {other}")
            sizes = list(map(_size, read))
            right = sizes[LETTERS.index(box.answer)]
            if right is not None and sizes.count(None) <= 1:
                self._ranks[sum(size < right for size in sizes if size is not None)] += 1

    def judge(self) -> None:
        if self._favours_one(list(self._letters.values()), LETTER_EDGE):
            self._findings.breach("the right letter is predictable", str(dict(self._letters)))
        varied = len(self._texts) >= FEWEST_VARIANTS_TO_RANK
        if varied and self._favours_one(list(self._ranks.values()), RANK_EDGE):
            example = f"options below the right one: {dict(sorted(self._ranks.items()))}"
            self._findings.breach("the right option's rank by size is predictable", example)
        draws = self._letters.total()
        for look, won in self._guessed.items():
            if self._beats_chance(won, draws, LOOK_EDGE):
                self._findings.breach(f"the right option is often {look}", f"{won / draws:.0%}")

    def _guess(self, options: Sequence[str], right: int) -> None:
        real = [option for option in options if option != NONE_OF_THESE]
        for look, guesser in GUESSERS.items() if right < len(real) else ():
            self._guessed[look] += guessing.chance(guesser, real, right)

    def _favours_one(self, counts: list[int], edge: float) -> bool:
        return self._beats_chance(max(counts, default=0), sum(counts), edge)

    def _beats_chance(self, won: float, draws: int, edge: float) -> bool:
        if not draws:
            return False
        allowed = 1 / self._offered + edge
        return won / draws > allowed + 3 * math.sqrt(allowed * (1 - allowed) / draws)

    @staticmethod
    def _right_letters(question: Question, place: int) -> list[str]:
        key = question.key
        right = []
        for letter in LETTERS[: len(key.boxes[place].options)]:
            answers = [letter if n == place else "" for n in range(len(key.boxes))]
            if mark_question(key, answers)[place].verdict == "correct":
                right.append(letter)
        return right


def _expression(option: str) -> Expression | None:
    """The option as an expression, if it is one. Capitals are operators or matrices."""
    if not re.fullmatch(r"\$[^$A-Z']+\$", option) or _UNKNOWN_FUNCTION.search(option):
        return None
    try:
        return parse_expression(option.replace("\\%", ""))
    except Unreadable:
        return None


def _size(expression: Expression | None) -> float | None:
    try:
        return None if expression is None or variables(expression) else value_of(expression)
    except UNDEFINED:
        return None
