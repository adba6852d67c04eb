"""Grading an exam folder. Any number of commands and threads may do so at once.

Answers and decisions go in through `graders.intake`. `mark` then tells how things stand, and
`publish` also writes the marks, the review list and the reports.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from graders.collecting.collation import Collation
from graders.collecting.holding import Held
from graders.collecting.ledger import Ledger, open_ledger
from graders.intake import open_intake
from graders.marking.scoring import Scheme
from graders.marking.whole_class import ClassMarks, mark_class
from graders.reports.changes import Run, answers_of, changes_since, last_run, record_run, totals_of
from graders.reports.earlier_marks import replace_marks
from graders.reports.handouts import Handouts, write_handouts
from graders.reports.marks import MARKS_NAMES
from graders.results import Change, ReviewItem, StudentResult, counted
from graders.review.listing import REVIEW_NAME, review_list
from graders.review.review_file import write_review
from graders.review.swaps import SWAPS, Swaps, swapped_papers
from graders.submissions import Decision
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from question_bank.records.release import RELEASE, UNRECORDED
from question_bank.records.store import Store
from question_bank.system.parallel import ALONE, Crew

_HANDOUTS_WHOLE = "handouts whole"  # the last run left no old report or feedback behind


@dataclass(frozen=True)
class Grading:
    """What `grade` found. `students` are those who sat, in the roster's order."""

    students: list[StudentResult]
    absent: list[Student]
    out_of: Fraction
    review: list[ReviewItem]
    held: list[Path]  # the answer files that count, earliest first
    written: list[Path]
    warnings: list[str]
    changes: list[Change]  # since the marks were last written; none the first time
    built_by: str  # a release of stepmark
    last_marked_by: str  # before this run; empty if there was none
    decisions: list[Decision]
    is_written: bool  # the marks, the report and the feedback were up to date already


@dataclass(frozen=True)
class _Marked:
    held: Held
    collation: Collation
    marks: ClassMarks
    swaps: Swaps
    review: list[ReviewItem]

    def keep_in(self, ledger: Ledger) -> None:
        self.marks.keep_in(ledger)
        ledger.remember(SWAPS, self.swaps)

    def run(self) -> Run:
        totals, held = totals_of(self.marks.results), self.held
        return Run(RELEASE, totals, answers_of(self.collation), held.decisions, held.rules)


def mark(folder: Path, crew: Crew = ALONE) -> Grading:
    """The marks and the open doubts, with review.csv taken in. Nothing is written out."""
    marked = _mark_freely(folder, crew)
    with open_ledger(folder) as ledger:
        marked.keep_in(ledger)
        return _grading(folder, marked, marked.run(), ledger)


def publish(folder: Path, handouts: Handouts, crew: Crew = ALONE) -> Grading:
    """Mark, and write the results in the folder. The next run's changes are from this one."""
    marked, fault = _mark_freely(folder, crew), None
    with open_intake(folder) as intake:
        ledger = intake.ledger
        marked.keep_in(ledger)
        intake.read_review()
        if (held := intake.holding.held()) != marked.held:  # more has come meanwhile
            marked = _mark(folder, held, ledger.verdicts(), marked.swaps, crew)
        run, turn = marked.run(), ledger.next_turn("publishing")
        graded = _grading(folder, marked, run, ledger)
        try:
            write_review(folder, ledger, held.exam, marked.review, held.decisions)
            scheme = Scheme(held.exam, held.rules)
            graded.warnings.extend(
                replace_marks(folder, ledger, scheme, held.students, graded.students)
            )
        except StepmarkError as error:  # the ledger must still learn which files were written
            fault = error
    if fault:
        raise fault
    written, warnings = write_handouts(
        folder, handouts, scheme, held.students, marked.marks, marked.review, crew
    )
    graded.written.extend([*(folder / name for name in (*MARKS_NAMES, REVIEW_NAME)), *written])
    graded.warnings.extend([*warnings, *_below_zero(graded.students)])
    # Last of all: the changes of a run that was cut short are told by the next.
    with open_ledger(folder) as ledger:
        if ledger.recall("publishing", int) == turn:
            record_run(ledger, run)
            ledger.remember(_HANDOUTS_WHOLE, len(written) == 2 and not warnings)
        else:
            graded.warnings.append(
                f"{folder} was graded again meanwhile, so these marks, the report and the "
                "feedback sheets may be out of date. Grade it once more."
            )
    return graded


def _mark_freely(folder: Path, crew: Crew) -> _Marked:
    """The ledger is free while the marking is done, so that answers can go on arriving."""
    with open_intake(folder) as intake:
        intake.read_review()
        held, known = intake.holding.held(), intake.ledger.verdicts()
        swaps = intake.ledger.recall(SWAPS, Swaps)
    return _mark(folder, held, known, swaps, crew)


def _mark(
    folder: Path, held: Held, known: dict[str, bytes], last_swaps: Swaps | None, crew: Crew
) -> _Marked:
    collation = held.collation(folder)
    marks = mark_class(folder, held, collation, known, crew)
    with Store.open(folder) as store:
        swaps = swapped_papers(held, marks, store.keys, last_swaps)
    doubts = swaps.items(collation)
    review = review_list(held.exam, marks.results, collation, held.decisions, doubts)
    return _Marked(held, collation, marks, swaps, review)


def _grading(folder: Path, marked: _Marked, run: Run, ledger: Ledger) -> Grading:
    held, last, warnings = marked.held, last_run(ledger), []
    if last is None and ledger.knows("upgraded"):
        warnings.append(
            f"This exam was last marked by stepmark {UNRECORDED}, and its marks.csv is missing or "
            "cannot be read. Totals may have changed: compare them with any that you gave out."
        )
    with Store.open(folder) as store:
        built_by = store.built_by()
    return Grading(
        students=marked.marks.results,
        absent=[student for student in held.students if student.id not in run.totals],
        out_of=Scheme(held.exam, held.rules).out_of,
        review=marked.review,
        held=[folder / path for path in ledger.paths()],
        written=[],
        warnings=warnings,
        changes=changes_since(last, run, held.students, marked.collation),
        built_by=built_by,
        last_marked_by=last.release if last else "",
        decisions=held.decisions,
        is_written=last == run and bool(ledger.recall(_HANDOUTS_WHOLE, bool)),
    )


def _below_zero(results: list[StudentResult]) -> Iterator[str]:
    if ids := [result.student.id for result in results if result.total < 0]:
        yield (
            f"The total is negative for {counted(len(ids), 'student')} ({', '.join(ids[:10])}). "
            "Moodle's gradebook stops an import at a negative mark: put 0 in the copy you import."
        )
