"""Checks what students lose who slip or keep too few places, and what near misses gain."""

import math
from contextlib import suppress
from fractions import Fraction
from itertools import cycle
from random import Random

from graders.marking import simulated_students as students
from graders.marking.answers import read_answer, traps_sprung
from graders.marking.looked_up import is_true_value, needs_no_work
from graders.marking.mark import mark_question
from graders.marking.precision import TEXTBOOK_PLACES
from graders.marking.reworking import STUCK, Working
from question_bank.authoring.hand import Hand
from question_bank.authoring.template import Size
from question_bank.records.question import Key
from stepmark.audit.findings import Findings
from stepmark.audit.scores import example, score, share_earned

# A slip of a few units fits no figure better than chance, and a large one can wreck a method.
MOST_COSTLY_SLIPS = 0.05
MOST_BY_ACCIDENT = 0.03
_SLIPS_A_DRAW = 2
_NEAR_MISSES_TO_BE_SURE = 600


class LapseTally:
    """Gathers the draws of one template, since slips and accidents are judged by their rates."""

    def __init__(self, findings: Findings, size: Size) -> None:
        self._findings, self._size = findings, size
        self._costly_slip = self._accident = ""
        self._keys: list[Key] = []

    def add(self, key: Key, rng: Random) -> None:
        self._keys.append(key)
        checks = [self._shown_slip, self._too_few_places, self._near_miss]
        if self._size != "short":
            checks += [self._hidden_slip] * _SLIPS_A_DRAW
        for check in checks:
            with suppress(*STUCK):  # nothing can be carried on past a zero divisor
                check(key, rng)

    def judge(self) -> None:
        found = self._findings
        usual = MOST_COSTLY_SLIPS * found.slips
        if found.costly_slips > usual + 3 * math.sqrt(usual):  # three standard deviations, for luck
            found.breach("one slip often costs more than half the marks", self._costly_slip)
        # A few near misses may be lucky, so more are tried while the rate is too high.
        rng, keys = Random(found.id), cycle(self._keys)
        while found.earned_by_accident > MOST_BY_ACCIDENT * found.near_misses:
            if found.near_misses >= _NEAR_MISSES_TO_BE_SURE:
                found.breach("near misses earn more than 3% by accident", self._accident)
                break
            self._near_miss(next(keys), rng)

    def _shown_slip(self, key: Key, rng: Random) -> None:
        place = rng.randrange(len(key.boxes))
        if not (slips := students.slip_in(key, rng, place)):
            return
        working = Working(key)
        # Rounding can hide a zero divisor from a worker, who then goes on with nonsense.
        working.method.run(Hand(carried=slips), working.given)
        answers = students.work_by_hand(key, rng, slips=slips)
        box = key.boxes[place]
        slipped = read_answer(box, answers[place])
        if "" in answers or needs_no_work(box, slipped, [False] * len(slipped.numbers)):
            return
        marks = mark_question(key, answers)
        for n, (other, mark) in enumerate(zip(key.boxes, marks, strict=True)):
            # Where the slip leads to the true value, that cannot be told from looking it up.
            if (
                n != place
                and mark.share != 1
                and not is_true_value(other, read_answer(other, answers[n]), 10)
            ):
                self._findings.breach("one slip is charged twice", example(key, answers))

    def _hidden_slip(self, key: Key, rng: Random) -> None:
        answers = students.work_with_a_slip(key, rng)
        if "" in answers:
            return
        marks = mark_question(key, answers)
        # A slip may change how many eigenvectors there are, and the teacher then gives the mark.
        if all(mark.verdict != "unreadable" for mark in marks):
            self._findings.slips += 1
            if share_earned(key, marks) < Fraction(1, 2):
                self._findings.costly_slips += 1
                self._costly_slip = example(key, answers)

    def _too_few_places(self, key: Key, rng: Random) -> None:
        places = max(TEXTBOOK_PLACES, *(box.decimals or 0 for box in key.boxes))
        if places >= (key.carry or 0):
            return
        answers = students.work_with_fewer_places(key, rng, places)
        marks = mark_question(key, answers)
        self._findings.short_workers += 1
        self._findings.short_imprecise += any(mark.share != 1 for mark in marks)
        for box, typed, mark in zip(key.boxes, answers, marks, strict=True):
            if mark.verdict == "wrong" and not traps_sprung(box, read_answer(box, typed)):
                rule = "a student who keeps four places loses a box"
                self._findings.breach(rule, example(key, answers))

    def _near_miss(self, key: Key, rng: Random) -> None:
        answers = students.near_misses(key, rng)
        self._findings.near_misses += 1
        if earned := float(score(key, answers)):
            self._findings.earned_by_accident += earned
            self._accident = example(key, answers)
