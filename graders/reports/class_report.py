"""report.html: how the class did, and how the questions did."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean, median, stdev

from graders.marking.scoring import Scheme
from graders.reports.borrowed import LEAST_BOXES, BorrowedAnswers
from graders.reports.pages import html_page
from graders.reports.statistics import cronbach_alpha, item_figures, mastery, spread
from graders.reports.tallies import Tally
from graders.results import ReviewItem, StudentResult
from question_bank.records.course import CHAPTERS
from question_bank.records.exam import Student
from question_bank.records.question import Key

SMALL_CLASS = 100


def class_report(
    scheme: Scheme,
    results: Sequence[StudentResult],
    review: Sequence[ReviewItem],
    keys: Iterable[tuple[Student, Sequence[Key]]],
) -> bytes:
    """`keys` has every paper, those of absent students too, and is read once."""
    sat = defaultdict(list)
    for result in results:
        sat[result.paper_sat].append(result)
    tallies = [Tally() for _ in scheme.exam.slots]
    borrowed = BorrowedAnswers(scheme.exam, results)
    for student, paper in keys:
        borrowed.add(student, paper)
        for result in sat[student.id]:
            for tally, key, question in zip(tallies, paper, result.questions, strict=True):
                tally.add(key, question)
    totals = [float(result.total) for result in results] or [0.0]
    figures = item_figures(scheme, results)
    return html_page(
        "report.html",
        exam=scheme.exam,
        scheme=scheme,
        results=results,
        totals=totals,
        mean=fmean(totals),
        median=median(totals),
        deviation=stdev(totals) if len(totals) > 1 else None,
        spread=spread(results),
        letters=Counter(result.letter for result in results),
        alpha=cronbach_alpha(scheme, results),
        small_class=SMALL_CLASS,
        figures=figures,
        counts=[tally.counts() for tally in tallies],
        mastery=mastery(figures),
        chapters=CHAPTERS,
        likenesses=borrowed.found(),
        least_boxes=LEAST_BOXES,
        review=review,
    )
