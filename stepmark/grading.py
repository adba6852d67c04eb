"""Grading an exam folder from end to end. Here the exam store meets the graders."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import chain, islice
from os import PathLike
from pathlib import Path
from typing import Literal, TypeVar

from generator.recipe import RECIPE, Recipe
from graders.collecting.collation import Collation
from graders.collecting.holding import Holding
from graders.collecting.intake import Intake
from graders.collecting.ledger import open_ledger
from graders.marking.scoring import Scheme, Script, script_of
from graders.reading.batches import digest_of
from graders.reports.changes import Run, answers_of, changes_since, totals_of
from graders.reports.class_report import class_report
from graders.reports.earlier_marks import keep_if_edited, totals_on_sheet
from graders.reports.feedback import feedback_html, feedback_typst
from graders.reports.files import write_bytes
from graders.reports.marks import MARKS_NAMES, write_marks
from graders.results import Change, ReviewItem, StudentResult, counted
from graders.review.listing import REVIEW_NAME, review_list, review_rows, write_review
from graders.review.swaps import swapped_papers
from graders.submissions import Decision, Keep
from question_bank.records.exam import Student
from question_bank.records.release import RELEASE, UNRECORDED
from question_bank.records.store import Store
from question_bank.system.filenames import file_names
from question_bank.system.parallel import in_order
from question_bank.wording.typst_pdf import typst_pdf, typst_unprintable
from stepmark.progress import track

T = TypeVar("T")
R = TypeVar("R")
Feedback = Literal["auto", "html", "pdf", "none"]

LARGE_CLASS = 500  # beyond it, feedback sheets and the report wait until they are asked for
REPORT_NAME, FEEDBACK_NAME = "report.html", "feedback"
_LAST_RUN = "last run"
_SCRIPTS_A_TASK, _SHEETS_A_TASK = 100, 20
_TASKS_A_WORKER = 3  # with fewer, starting the worker takes longer than it saves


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
    changes: list[Change]  # since the last run; none in the first
    built_by: str  # a release of stepmark
    last_marked_by: str  # before this run; empty if there was none


def grade(
    exam_folder: str | PathLike[str],
    *files: str | PathLike[str],
    forget: Iterable[str | PathLike[str]] = (),
    drop: Iterable[int] = (),
    give: Iterable[int] = (),
    restore: Iterable[int] = (),
    keep: Keep | None = None,
    feedback: Feedback = "auto",
    report: bool | None = None,
    jobs: int = 1,
) -> Grading:
    """Add these answer files to those held, mark them all, and write the results in the folder.

    `drop`, `give` and `restore` take question numbers; `keep` says which of a student's repeated
    submissions counts. These and the decisions in review.csv hold for later calls too. Left to
    themselves, HTML feedback and the report are written unless the class is very large.
    """
    folder = Path(exam_folder)
    with Store.open(folder) as store:
        exam, students, built_by = store.exam(), store.students(), store.built_by()
        with open_ledger(folder) as ledger:
            holding = Holding(ledger, exam, students, store.keys)
            warnings = list(_recover_last_run(folder, holding))
            intake = Intake(folder, holding)
            rules = intake.rule(set(drop), set(give), set(restore), keep)
            scheme = Scheme(exam, rules)
            collation = intake.update([*map(Path, files)], [*map(Path, forget)])
            decisions = ledger.decisions()
            held = [folder / path for path in ledger.paths()]
        # The ledger is free while the marking is done, so that answers can go on arriving.
        results = _mark(folder, scheme, students, collation, decisions, jobs)
        swaps = swapped_papers(exam, students, results, collation, store.keys)
        review = review_list(exam, results, collation, decisions, swaps)
    rows = list(review_rows(exam, review, decisions))
    with open_ledger(folder) as ledger:
        ledger.record_listed((row.ref, word) for row, word in rows if word)
    write_review(folder, (row for row, _ in rows))
    warnings += [*intake.warnings, *_write_marks(folder, scheme, students, results)]
    written = [folder / name for name in (*MARKS_NAMES, REVIEW_NAME)]

    large = len(results) > LARGE_CLASS
    if report or (report is None and not large):
        written.append(_write_report(folder, scheme, students, results, review))
    if feedback in ("html", "pdf") or (feedback == "auto" and not large):
        written.append(_write_feedback(folder, scheme, students, results, feedback == "pdf", jobs))
    warnings += [*_left_behind(folder, written, feedback), *_below_zero(results)]
    if large and (report is None or feedback == "auto"):
        warnings.append(
            f"With more than {LARGE_CLASS} students, the report and the feedback sheets wait until "
            f'you ask: stepmark grade "{folder}" --report --feedback html'
        )
    absent = [student for student in students if student.id not in collation.origins]
    # Last of all: the changes of a run that was cut short are told by the next.
    run = Run(RELEASE, totals_of(results), answers_of(collation), decisions, rules)
    with open_ledger(folder) as ledger:
        last = ledger.recall(_LAST_RUN, Run)
        ledger.remember(_LAST_RUN, run)
    changes = changes_since(last, run, students, collation)
    last_by = last.release if last else ""
    return Grading(
        results, absent, scheme.out_of, review, held, written, warnings, changes, built_by, last_by
    )


def _recover_last_run(folder: Path, holding: Holding) -> Iterator[str]:
    """Where the ledger has no record of the last totals, take them from the marks sheet."""
    ledger = holding.ledger
    if ledger.knows(_LAST_RUN):
        return
    if (totals := totals_on_sheet(folder, holding.register)) is not None:
        release, answers = UNRECORDED if ledger.upgraded else "", answers_of(holding.collation())
        run = Run(release, totals, answers, ledger.decisions(), ledger.rules(), rounded=True)
        ledger.remember(_LAST_RUN, run)
    elif ledger.upgraded:
        yield (
            f"This exam was last marked by stepmark {UNRECORDED}, and its marks.csv is missing or "
            "cannot be read. Totals may have changed: compare them with any that you gave out."
        )


def _write_marks(
    folder: Path, scheme: Scheme, students: Sequence[Student], results: Sequence[StudentResult]
) -> Iterator[str]:
    for name in MARKS_NAMES:
        with open_ledger(folder) as ledger:
            kept = keep_if_edited(folder / name, ledger.recall(name, str))
            write_marks(folder / name, scheme, students, results)
            ledger.remember(name, digest_of(folder / name))
        yield from [kept] if kept else ()


def _below_zero(results: Sequence[StudentResult]) -> Iterator[str]:
    if ids := [result.student.id for result in results if result.total < 0]:
        yield (
            f"The total is negative for {counted(len(ids), 'student')} ({', '.join(ids[:10])}). "
            "Moodle's gradebook stops an import at a negative mark: put 0 in the copy you import."
        )


def _mark(
    folder: Path,
    scheme: Scheme,
    students: Sequence[Student],
    collation: Collation,
    decisions: Sequence[Decision],
    jobs: int,
) -> list[StudentResult]:
    words = defaultdict(list)
    for decision in decisions:
        words[decision.student].append(decision)
    origins = collation.origins
    scripts = (script_of(s, origins[s.id], words[s.id]) for s in students if s.id in origins)
    work = partial(_score, folder, scheme)
    return list(_shared_out(work, scripts, len(origins), _SCRIPTS_A_TASK, jobs, "Marking"))


def _score(folder: Path, scheme: Scheme, scripts: list[Script]) -> list[StudentResult]:
    with Store.open(folder) as store:
        return [scheme.score(s, store.keys(s.paper or s.student.id)) for s in scripts]


def _write_report(
    folder: Path,
    scheme: Scheme,
    students: Sequence[Student],
    results: Sequence[StudentResult],
    review: Sequence[ReviewItem],
) -> Path:
    with Store.open(folder) as store:
        keys = ((s, store.keys(s.id)) for s in track(students, len(students), "Class report"))
        write_bytes(folder / REPORT_NAME, class_report(scheme, results, review, keys))
    return folder / REPORT_NAME


def _write_feedback(
    folder: Path,
    scheme: Scheme,
    students: Sequence[Student],
    results: Sequence[StudentResult],
    pdf: bool,
    jobs: int,
) -> Path:
    sheets = folder / FEEDBACK_NAME
    sheets.mkdir(exist_ok=True)
    stems = file_names(student.id for student in students)
    named = [(stems.pop(result.student.id), result) for result in results]
    work = partial(_write_sheets, folder, scheme, pdf)
    for _ in _shared_out(work, named, len(named), _SHEETS_A_TASK, jobs, "Feedback"):
        pass
    for stem in stems.values():  # no longer among those who sat
        for form in ("html", "pdf"):
            (sheets / f"{stem}.{form}").unlink(missing_ok=True)
    return sheets


def _write_sheets(
    folder: Path, scheme: Scheme, pdf: bool, named: list[tuple[str, StudentResult]]
) -> list[str]:
    with Store.open(folder) as store:
        size = store.recall(RECIPE, Recipe).page.paper if pdf else ""
        for stem, result in named:
            paper, sheets = store.paper(result.paper_sat), folder / FEEDBACK_NAME
            write_bytes(sheets / f"{stem}.html", feedback_html(scheme, paper, result))
            if pdf:
                source = feedback_typst(scheme, paper, result, size, typst_unprintable)
                write_bytes(sheets / f"{stem}.pdf", typst_pdf(source))
    return [stem for stem, _ in named]


def _shared_out(
    work: Callable[[list[T]], list[R]],
    items: Iterable[T],
    total: int,
    size: int,
    jobs: int,
    what: str,
) -> Iterator[R]:
    """One result for each item, from tasks of `size` items, with progress shown."""
    unread = iter(items)
    tasks = iter(lambda: list(islice(unread, size)), [])
    done = in_order(work, tasks, min(jobs, total // (size * _TASKS_A_WORKER)))
    return track(chain.from_iterable(done), total, what)


def _left_behind(folder: Path, written: Sequence[Path], feedback: Feedback) -> Iterator[str]:
    """Old marks on an old sheet must not be handed out as new."""
    for path in (folder / REPORT_NAME, folder / FEEDBACK_NAME):
        if path.exists() and path not in written:
            yield f"{path} is from an earlier run and may show old marks."
    sheets = folder / FEEDBACK_NAME
    if sheets in written and feedback != "pdf" and any(sheets.glob("*.pdf")):
        yield f"The PDFs in {sheets} are from an earlier run. Give --feedback pdf to renew them."
