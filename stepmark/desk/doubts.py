"""All that the teacher needs to see in order to settle one item of the review list."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from flask import abort, g
from msgspec.structs import replace

from generator.drawing.schemes import scheme_of
from graders.grading import Grading
from graders.marking.readback import read_back
from graders.reports.right_answers import right_answer
from graders.results import BoxResult, ReviewItem, shown
from graders.review.listing import to_decide
from graders.submissions import Decision
from question_bank.authoring.answer_cells import split_entries
from question_bank.authoring.grids import grid_of
from question_bank.records.content import Blocks
from question_bank.records.exam import Slot
from question_bank.records.question import Box, Question
from question_bank.records.store import Store
from stepmark.desk.screens import this_class, this_folder

SHARES = {"none": Fraction(0), "half": Fraction(1, 2), "full": Fraction(1)}
_TALLY = re.compile(r"(?:Point by point: ([\d. +]+)\.(?: |$))?(.*)", re.DOTALL)


@dataclass(frozen=True)
class Point:
    earns: str  # wording
    marks: Fraction
    answer: Blocks
    given: str = "none"  # one of SHARES


class Entry(NamedTuple):
    label: str  # mathematics
    text: str
    readable: bool


@dataclass(frozen=True)
class Doubt:
    item: ReviewItem
    about: Decision  # not yet filled in
    listed: bool = True  # or else the teacher has asked to see it
    comment: str = ""
    # The rest are for a box.
    slot: Slot | None = None
    question: Question | None = None
    asked: Box | None = None
    result: BoxResult | None = None
    right: list[str] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)

    @property
    def entries(self) -> list[Entry]:
        """Of an answer that was given entry by entry, so that one can be mended alone."""
        if not (self.asked and self.result and (grid := grid_of(self.asked))):
            return []
        texts = split_entries(self.result.meant or self.result.typed) or []
        if len(texts) != len(grid.entries):
            return []
        pairs = zip(grid.entries, texts, strict=True)
        return [Entry(at.label, text, read_back(self.asked, text).readable) for at, text in pairs]

    @property
    def differences(self) -> dict[str, list[str]]:
        """Each box on which a student's sendings disagree, with the answer in each."""
        rows = [dict(option.answers) for option in self.item.options]
        boxes = dict.fromkeys(box for row in rows for box in row)
        texts = {box: [row.get(box, "") for row in rows] for box in boxes}
        return {box: each for box, each in texts.items() if len(set(each)) > 1}


def open_doubts(grading: Grading) -> list[ReviewItem]:
    """Those that take a decision. A stranger's row is set aside by a comment alone.

    Which answers count is settled first, since a decision on a box lapses if its answer changes.
    """
    strangers = {word.typed for word in grading.decisions if not word.box}
    doubts = [
        item
        for item in grading.review
        if to_decide(item) and not (item.kind == "unknown-student" and item.typed in strangers)
    ]
    return sorted(doubts, key=lambda item: bool(item.box))


def doubt_about(item: ReviewItem, grading: Grading, listed: bool = True) -> Doubt:
    about = to_decide(item) or abort(404)
    if not item.box:
        return Doubt(item, about)
    sat = next((r for r in grading.students if r.student.id == item.student), None) or abort(404)
    result = next((box for box in sat.boxes if box.box == item.box), None) or abort(404)
    slot, question = _question(sat.paper_sat, item.box)
    asked = question.key.boxes[list(slot.boxes).index(item.box)]
    about, written = replace(about, typed=result.typed), asked.kind == "written"
    words = (w for w in grading.decisions if (w.subject, w.typed) == (about.subject, about.typed))
    tally, comment = _TALLY.findall(next(words, about).comment)[0]
    points = points_of(sat.paper_sat, item.box) if written else []
    return Doubt(
        item,
        about,
        listed,
        comment,
        slot,
        question,
        asked,
        result,
        [] if written else right_answer(asked),
        _as_given(points, tally, result),
    )


def points_of(student: str, box: str) -> list[Point]:
    slot, question = _question(student, box)
    scheme = scheme_of(question)
    return [Point(earns, share * slot.marks, answer) for earns, share, answer in scheme]


def tally_of(earned: list[Fraction]) -> str:
    """For the student's feedback. It is also the only record of each point's marks."""
    return f"Point by point: {' + '.join(shown(marks, 2) for marks in earned)}."


def _as_given(points: list[Point], tally: str, result: BoxResult) -> list[Point]:
    """With the shares that the teacher gave before, where they can be told."""
    alike = (shown(result.marks / (result.out_of or 1) * point.marks, 2) for point in points)
    found = []
    for point, marks in zip(points, [*tally.split(" + ") * bool(tally), *alike], strict=False):
        names = (name for name, share in SHARES.items() if shown(share * point.marks, 2) == marks)
        found.append(Point(point.earns, point.marks, point.answer, next(names, "none")))
    return found


def _question(student: str, box: str) -> tuple[Slot, Question]:
    slot: Slot = next((slot for slot in g.exam.slots if box in slot.boxes), None) or abort(404)
    if student not in this_class():
        abort(404)
    with Store.open(this_folder()) as store:
        return slot, store.paper(student).questions[slot.number - 1]
