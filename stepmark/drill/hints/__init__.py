"""Hints for each box of a problem, cut from its worked solution. No method writes any for itself.

The solution is searched for the place where it arrives at each answer. The working there, without
its result, is the hint with the figures in; the rule that it applies is the hint before that.
"""

from itertools import groupby
from typing import NamedTuple

from question_bank.records.content import Blocks
from question_bank.records.question import Question
from stepmark.drill.hints.place import Cutting, Place
from stepmark.drill.hints.rule import rule_for
from stepmark.drill.hints.solution import Solution
from stepmark.drill.hints.working import in_full, with_figures


class Help(NamedTuple):
    """Any of these is empty if the solution has nothing to make it from."""

    formula: Blocks
    figures: Blocks
    working: Blocks  # the step in full


def helps(question: Question) -> list[Help]:
    solution, found = Solution(question), []
    for number in range(len(question.key.boxes)):
        place = Place(solution, number)
        rule = rule_for(place)
        found.append(Help(_set(rule), _set(with_figures(place, rule)), _set(in_full(place))))
    return found


def _set(cutting: Cutting) -> Blocks:
    """In the solution's order, with the sentences of a paragraph together again."""
    ordered = sorted(cutting, key=lambda piece: piece.place)
    blocks = []
    for _, group in groupby(ordered, key=lambda p: id(p.block if p.kind == "sentence" else p)):
        run = list(group)
        parts = [part for piece in run for part in cutting[piece]]
        if run[-1] is ordered[-1] and run[-1].runs_on:
            parts[-1] = parts[-1].rstrip(":,") + " …"
        blocks.append(run[0].printed(parts))
    return tuple(blocks)
