"""How long a question or a paper should take by hand, estimated from what has to be written.

The rates are judged, and have not been timed on students.
"""

import math
import re
from collections.abc import Sequence
from statistics import fmean
from typing import TypeVar

from question_bank.authoring.bank import find_method
from question_bank.authoring.hand import Hand
from question_bank.authoring.template import Size
from question_bank.authoring.values import Value, entries
from question_bank.maths import numbers
from question_bank.maths.arithmetic import R, Real
from question_bank.maths.expression import Binary, Call, Expression, parts
from question_bank.maths.function import Function
from question_bank.maths.polynomial import Polynomial
from question_bank.records.exam import Exam
from question_bank.records.question import Question
from question_bank.wording import plain

T = TypeVar("T")

# Seconds.
_READING = 45  # the question, and copying out the answers
_WORKING_A_FIGURE = 8
_SETTING_OUT_A_FIGURE = 4.5
_A_DIGIT = 0.4  # keyed in or written
_AN_OPERATION = 7  # within a function's value
_A_TERM = 25  # of a polynomial or formula that is derived

_OBJECTIVE_MINUTES = 1
_USUAL_MINUTES = {"short": 4, "medium": 10, "long": 20}  # where there is no method to count
_MOST_MINUTES: dict[Size, float] = {"short": 7, "medium": 16, "long": math.inf}


class CountingHand(Hand):
    """Adds up the seconds that its working would take."""

    def __init__(self, places: int) -> None:
        super().__init__()
        self.seconds = 0.0
        self._places = places
        self._last: Real | None = None

    def write(self, value: R) -> R:
        self._count(value)
        return value

    def evaluate(self, f: Function, *at: float) -> float:
        operations = sum(isinstance(part, Binary | Call) for part in parts(f.expression))
        self.seconds += operations * _AN_OPERATION
        return self.write(f(*at))

    def significant(self, value: R, figures: int) -> R:
        return self.write(super().significant(value, figures))

    def keep(self, name: str, value: T, *at: int, exact: bool = False) -> T:
        self.seconds += _terms(value) * _A_TERM
        for figure in entries(value):
            if figure is not self._last:  # kept just as it was written
                self._count(figure)
        return super().keep(name, value, *at, exact=exact)

    def _count(self, figure: Real) -> None:
        self._last = figure
        if figure:
            digits = numbers.decimal(figure, self._places).replace(".", "").lstrip("-0")
            self.seconds += _WORKING_A_FIGURE + len(digits) * _A_DIGIT


def question_minutes(question: Question, size: Size) -> float:
    """The hand counts the arithmetic. The solution adds the lines that set it out, which are
    most of the work where a method is algebra or whole numbers."""
    key = question.key
    if not key.method:
        return _OBJECTIVE_MINUTES if key.kind == "objective" else _USUAL_MINUTES[size]
    method, hand = find_method(key.method), CountingHand(key.carry or 4)
    method.run(hand, method.read(key.given))
    figures = re.findall(r"[0-9]+(?:\.[0-9]+)?", plain.blocks(question.solution))
    setting_out = sum(_SETTING_OUT_A_FIGURE + len(figure) * _A_DIGIT for figure in figures)
    return (_READING + hand.seconds + setting_out) / 60


def paper_minutes(exam: Exam, each: Sequence[float]) -> float:
    """`each` has every question's time. Where there is a choice, a student answers just enough
    for full marks, and is as likely to pick one question as another."""
    return sum(
        math.ceil(section.out_of / section.slots[0].marks)
        * fmean(each[slot.number - 1] for slot in section.slots)
        for section in exam.sections
    )


def size_of(minutes: float) -> Size:
    return next(size for size, most in _MOST_MINUTES.items() if minutes <= most)


def stated_minutes(duration: str) -> float:
    """The length of `2 hours`, `1½ hrs` or `1 hour 30 minutes`; 0 if it cannot be told."""
    text = re.sub(r"\s*½", ".5", duration.lower())
    amounts = re.findall(r"(\d*\.?\d+)\s*(h|m)", text)
    return sum(float(n) * (60 if unit == "h" else 1) for n, unit in amounts)


def _terms(value: Value) -> int:
    if isinstance(value, Polynomial):
        return sum(map(bool, value.coefficients))
    if isinstance(value, Expression):
        return 1 + sum(isinstance(p, Binary) and p.operator in "+-" for p in parts(value))
    return 0
