"""Answers that took no work: the calculator's own value, however it is dressed up, and zeros."""

from collections.abc import Sequence
from fractions import Fraction

from graders.marking.answers import Answer, restates
from graders.marking.verdict import Mark
from question_bank.authoring.mistakes import TRUE_VALUE
from question_bank.maths.expression import variables
from question_bank.maths.grammar.parse import parse_expression
from question_bank.records.question import Box

SHORTCUT_SHARE = Fraction(1, 3)
_LAST_DIGIT = 10  # units: the true value with its last digit changed is still the true value
_LOOKED_UP = Mark("wrong", note=TRUE_VALUE.note, mistake=TRUE_VALUE.name)


def needs_no_work(box: Box, answer: Answer, right: Sequence[bool]) -> bool:
    """Whether a wrong answer makes later steps trivial: zeros, one value, or the true value."""
    if answer.expression is not None:  # a constant, where a formula was wanted
        return not variables(answer.expression) and bool(variables(parse_expression(box.answer)))
    values = [number.value for number in answer.numbers]
    if not values:
        return False
    if not any(values) or any(restates(box, number) for number in answer.numbers):
        return True
    if len(values) > 2 and len(set(values)) == 1:
        return len(set(box.low)) > 1 and right.count(False) > 1  # one slip may make them equal
    return is_true_value(box, answer)


def is_true_value(box: Box, answer: Answer, units: int = 1) -> bool:
    if not box.shortcut or box.decimals is None:
        return False
    for number, true in zip(answer.numbers, box.shortcut, strict=True):
        # The true value to one place is an honest guess; to two or more it has been looked up.
        places = number.places if 2 <= (number.places or 0) <= box.decimals else box.decimals
        if not abs(number.value - true) < max(10.0 ** -(places or 0), units * 10.0**-box.decimals):
            return False
    return True


def limit_looked_up(
    boxes: Sequence[Box], answers: Sequence[Answer | None], marks: list[Mark]
) -> None:
    """Take back what the true value has earned beyond a third, where it stands in for the steps.

    It does so when it fills every box that has a true value, or every one after a wrong guess.
    """
    steps = {n: answer for n, answer in enumerate(answers) if answer and boxes[n].shortcut}
    first = next((n for n, mark in enumerate(marks) if mark.verdict == "wrong"), None)
    if first is not None and first not in steps:
        return  # a slip in other working may lead anywhere
    near = first is not None and is_true_value(boxes[first], steps[first], _LAST_DIGIT)
    true = [n for n in steps if is_true_value(boxes[n], steps[n], _LAST_DIGIT if near else 1)]
    if any(n not in true for n in steps if first is None or n > first):
        return
    room = SHORTCUT_SHARE * sum(box.weight for box in boxes)
    # Answers that the key accepts always stand. Of the rest, the last are nearest to being earned.
    for n in sorted(true, key=lambda n: (marks[n].verdict != "correct", -n)):
        room -= boxes[n].weight * marks[n].share
        if room < 0 and marks[n].share and marks[n].verdict != "correct":
            marks[n] = _LOOKED_UP
