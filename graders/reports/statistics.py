"""Item analysis: how hard each question was, and how well it told students apart."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import correlation, fmean, pvariance

from graders.marking.scoring import Scheme, section_rule
from graders.results import QuestionResult, StudentResult
from question_bank.records.exam import Section, Slot

BANDS = 10


@dataclass(frozen=True)
class ItemFigures:
    slot: Slot
    students: int  # those that the figures rest on
    facility: float | None  # the mean share of the marks
    discrimination: float | None  # the correlation with the marks on the other questions


def item_figures(scheme: Scheme, results: Sequence[StudentResult]) -> list[ItemFigures]:
    """A question that was dropped or given has none."""
    earned = [
        sum(float(q.marks) for q in result.questions if q.number not in scheme.rulings)
        for result in results
    ]
    figures = []
    for place, (section, slot) in enumerate(_places(scheme)):
        optional = bool(section_rule(section))
        pairs = [
            (float(question.marks), total - float(question.marks))
            for result, total in zip(results, earned, strict=True)
            if slot.number not in scheme.rulings
            and _tells(question := result.questions[place], optional)
        ]
        own, rest = [pair[0] for pair in pairs], [round(pair[1], 9) for pair in pairs]
        varied = len(pairs) > 2 and len(set(own)) > 1 and len(set(rest)) > 1
        facility = fmean(own) / float(slot.marks) if own and slot.marks else None
        figures.append(
            ItemFigures(slot, len(own), facility, correlation(own, rest) if varied else None)
        )
    return figures


def _places(scheme: Scheme) -> Iterator[tuple[Section, Slot]]:
    return ((section, slot) for section in scheme.exam.sections for slot in section.slots)


def _tells(question: QuestionResult, optional: bool) -> bool:
    """A question left by choice, or not yet marked, says nothing of how hard it is."""
    return not any(box.waiting for box in question.boxes) and (question.attempted or not optional)


def cronbach_alpha(scheme: Scheme, results: Sequence[StudentResult]) -> float | None:
    """A section with a choice or a ceiling is one item, so that the items add up to the total."""
    places = {slot.number: place for place, slot in enumerate(scheme.exam.slots)}
    items = []
    for index, section in enumerate(scheme.exam.sections):
        if section_rule(section):
            items.append([float(result.sections[index]) for result in results])
        else:
            items += [
                [float(result.questions[places[slot.number]].marks) for result in results]
                for slot in section.slots
                if slot.number not in scheme.rulings
            ]
    totals = [float(result.total) for result in results]
    if len(items) < 2 or len(set(totals)) < 2:
        return None
    return len(items) / (len(items) - 1) * (1 - sum(map(pvariance, items)) / pvariance(totals))


def mastery(figures: Sequence[ItemFigures]) -> dict[int, float]:
    """For each chapter, the marks earned as a share of the marks that were tried for."""
    earned: dict[int, float] = defaultdict(float)
    offered: dict[int, float] = defaultdict(float)
    for item in figures:
        if item.slot.chapter is not None and item.facility is not None:
            marks = item.students * float(item.slot.marks)
            earned[item.slot.chapter] += item.facility * marks
            offered[item.slot.chapter] += marks
    return {chapter: earned[chapter] / offered[chapter] for chapter in sorted(offered)}


def spread(results: Sequence[StudentResult]) -> list[int]:
    """The number of students in each tenth of the marks. Full marks fall in the top one."""
    counts = [0] * BANDS
    for result in results:
        counts[min(max(result.percentage * BANDS // 100, 0), BANDS - 1)] += 1
    return counts
