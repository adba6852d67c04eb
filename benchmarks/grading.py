"""The processor time of `grade`: beside the release, and again after one decision."""

import csv
import sys
from pathlib import Path
from time import process_time

from benchmarks.measure import STEPMARK, cost
from benchmarks.release import Version
from benchmarks.typing_habits import retype
from graders.grading import mark
from graders.intake import open_intake
from graders.reports.marks import MARKS_NAMES
from graders.submissions import Decision
from stepmark.simulation import write_simulated_answers

_SIMULATE = (
    "import sys, pathlib, stepmark.simulation as s;"
    "s.write_simulated_answers(*map(pathlib.Path, sys.argv[1:3]), sys.argv[1])"
)


def first_runs(version: Version, exam: str) -> tuple[float, float]:
    """Of an exam in the version's own folder: in all, and for the marks alone."""
    answers = version.folder / f"{exam}.csv"
    version.cost(sys.executable, "-c", _SIMULATE, exam, answers)
    retype(answers, exam)
    times = []
    for options in (("--feedback", "none", "--no-report"), ()):
        for name in ("grading.sqlite", "review.csv", *MARKS_NAMES):
            (version.folder / exam / name).unlink(missing_ok=True)
        words = ("-m", "stepmark", "grade", exam, answers, *options)
        times.append(version.cost(sys.executable, *words).processor)
    return times[1], times[0]


def after_a_decision(exam: Path) -> tuple[float, float, float]:
    """The first run; then the desk's marking after one decision, and the command's."""
    answers = exam.with_suffix(".csv")
    write_simulated_answers(exam, answers, "benchmark")
    retype(answers, "benchmark")
    first = cost(STEPMARK, "grade", exam, answers).processor
    with answers.open(encoding="utf-8-sig", newline="") as file:
        row = next(row for row in csv.DictReader(file) if row["1"])
    with open_intake(exam) as intake:
        intake.decide(Decision(row["student"], "1", row["1"].strip()), marks="0")
    started = process_time()
    mark(exam)
    return first, process_time() - started, cost(STEPMARK, "grade", exam).processor
