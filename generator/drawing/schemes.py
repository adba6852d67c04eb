"""A written question's scheme of marks: set out in half marks, and read back for marking."""

import re
from collections.abc import Sequence
from fractions import Fraction

from question_bank.authoring.template import Point, as_blocks
from question_bank.records.content import Block, Blocks, Paragraph
from question_bank.records.question import Question

HALF = Fraction(1, 2)
_HEADING = re.compile(r"(.*) \((\d*)(½?) marks?\)", re.DOTALL)
# Exams of format 1 give each point a share of the marks.
_SHARE = re.compile(r"(.*) \((?:all|\$\\frac\{(\d+)\}\{(\d+)\}\$ of) the marks\)", re.DOTALL)


def scheme_blocks(scheme: Sequence[Point], marks: Fraction) -> Blocks:
    """Each point under a heading with its worth; as a share, if the marks are not in halves."""
    halves = marks / HALF
    if halves.denominator == 1:
        scheme = _at_most(list(scheme), int(halves))
        worths = list(map(_in_words, _apportioned([point.weight for point in scheme], int(halves))))
    else:
        total = sum(point.weight for point in scheme)
        worths = [_share_in_words(Fraction(point.weight, total)) for point in scheme]
    blocks: list[Block] = []
    for point, worth in zip(scheme, worths, strict=True):
        blocks += [Paragraph(f"{point.earns} ({worth})", strong=True), *as_blocks(point.answer)]
    return tuple(blocks)


def scheme_of(question: Question) -> list[tuple[str, Fraction, Blocks]]:
    """The points, read back from the solution: what for, the share of the marks, the answer."""
    points: list[tuple[str, Fraction, Blocks]] = []
    for block in question.solution:
        if heading := _heading(block):
            points.append((*heading, ()))
        elif points:
            points[-1] = (*points[-1][:2], (*points[-1][2], block))
    if not (total := sum(worth for _, worth, _ in points)):
        return [("The answer", Fraction(1), question.solution)]
    return [(earns, worth / total, answer) for earns, worth, answer in points]


def _heading(block: Block) -> tuple[str, Fraction] | None:
    text = block.text if isinstance(block, Paragraph) and block.strong else ""
    if found := _HEADING.fullmatch(text):
        return found[1], int(found[2] or 0) + HALF * bool(found[3])
    if found := _SHARE.fullmatch(text):
        return found[1], Fraction(int(found[2] or 1), int(found[3] or 1))
    return None


def _at_most(points: list[Point], count: int) -> list[Point]:
    """The lightest neighbours are joined, until each point can have half a mark."""
    while len(points) > count:
        n = min(range(len(points) - 1), key=lambda n: points[n].weight + points[n + 1].weight)
        first, second = points[n : n + 2]
        answer = as_blocks(first.answer) + as_blocks(second.answer)
        earns = f"{first.earns}. {second.earns}"
        points[n : n + 2] = [Point(earns, first.weight + second.weight, answer)]
    return points


def _apportioned(weights: list[int], halves: int) -> list[int]:
    """One each, and then one at a time to whichever point is furthest below its due."""
    given, total = [1] * len(weights), sum(weights)
    while sum(given) < halves:
        given[max(range(len(given)), key=lambda n: weights[n] * halves - given[n] * total)] += 1
    return given


def _in_words(halves: int) -> str:
    return f"{halves // 2 or ''}{'½' * (halves % 2)} mark{'s' * (halves > 2)}"


def _share_in_words(share: Fraction) -> str:
    part = f"$\\frac{{{share.numerator}}}{{{share.denominator}}}$ of"
    return f"{'all' if share == 1 else part} the marks"
