"""`python -m benchmarks [PART ...]`: each target, and what was measured."""

import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import quantiles
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import NamedTuple

from benchmarks.grading import after_a_decision, first_runs
from benchmarks.measure import STEPMARK, Cost, cost, usual_seconds
from benchmarks.release import SEEDS, same_types, versions
from benchmarks.sitting import EVERY, sit
from generator.printing.layouts import PageSetup
from generator.printing.pages import Pages
from graders.sheet.records import stored_sheet
from question_bank.records.store import Store
from question_bank.system.parallel import all_cores
from question_bank.wording.typst_pdf import typst_pdf
from stepmark.simulation import write_simulated_answers

CLASS, SMALL, LARGE = 60, 200, 2_000
MOST_MEGABYTES = 500
SITTERS, REVIEWED = 300, 500


class Row(NamedTuple):
    job: str
    measured: str
    target: str = ""
    met: bool | None = None


def start_up(scratch: Path) -> Iterator[Row]:
    bare, help_ = usual_seconds((sys.executable, "-c", "pass"), (STEPMARK, "--help"), runs=50)
    measured = f"{help_ / bare:.1f} × a bare Python ({1000 * help_:.0f} ms)"
    yield Row("`--help`", measured, "5 × at most", help_ <= 5 * bare)
    os.environ["STEPMARK_HOME"] = str(scratch)
    # It stops at the first question, for want of input.
    (drill,) = usual_seconds((STEPMARK, "drill"), runs=9)
    yield Row("`drill`, to the first question", f"{drill:.2f} s", "under 1 s", drill < 1)


def one_class(scratch: Path) -> Iterator[Row]:
    exam = scratch / "papers-only"
    papers = _build(exam, CLASS, "--no-solutions").seconds
    if shutil.which("pdflatex"):
        latex = sum(
            cost("pdflatex", "-interaction=batchmode", source, folder=scratch).seconds
            for source in exam.glob("papers/*.tex")
        )
        measured = f"{latex / papers:.1f} × as fast as `pdflatex` ({papers:.1f} s, {latex:.1f} s)"
        yield Row(f"`build`, {CLASS} papers", measured, "3 × at least", latex >= 3 * papers)
    else:
        yield Row(f"`build`, {CLASS} papers", f"{papers:.1f} s; no `pdflatex` to compare with")
    floor = _typesetting_alone(exam) / all_cores()
    measured = f"{papers / floor:.1f} × Typst alone, shared among the cores ({floor:.1f} s)"
    yield Row("the same, against the floor", measured)
    both = _build(scratch / "with-solutions", CLASS).seconds
    measured = f"{both / papers:.1f} × the papers alone ({both:.1f} s)"
    yield Row("the same, with solutions", measured, "3 × at most", both <= 3 * papers)


def beside_the_release(scratch: Path) -> Iterator[Row]:
    released, present = versions(scratch)
    blueprints = {seed: same_types(released, seed) for seed in SEEDS}

    def build(seed: str, copies: int, *options: str) -> tuple[float, float]:
        """Each version leaves its exam in its own folder, under the seed's name."""
        settings = ("--copies", copies, "--seed", seed, "--out", seed, "--force")
        words = ("build", blueprints[seed], *settings, *options)
        return released.seconds(*words), present.seconds(*words)

    build(SEEDS[0], 1)  # so that neither is timed while Python compiles it
    drawn = (build(seed, CLASS, "--no-pdf", "--no-solutions") for seed in SEEDS)
    yield _worst(f"drawing {CLASS} papers", drawn, 2)
    yield _worst(f"a whole build of {CLASS}", (build(seed, CLASS) for seed in SEEDS), 1.4)
    graded = [(first_runs(released, seed), first_runs(present, seed)) for seed in SEEDS]
    for n, job in enumerate((f"`grade`, {CLASS} students", "the same, with no feedback or report")):
        yield _worst(job, ((before[n], now[n]) for before, now in graded), 2)


def review(scratch: Path) -> Iterator[Row]:
    _build(scratch / "exam", REVIEWED, "--no-pdf", "--no-solutions")
    first, desk, command = after_a_decision(scratch / "exam")
    jobs = {f"the desk after one decision, {REVIEWED} students": desk, "`grade` after it": command}
    for job, again in jobs.items():
        measured = f"{again / first:.1%} of the first run ({again:.2f} s, {first:.1f} s)"
        yield Row(job, measured, "under 10%", again < first / 10)


def _worst(job: str, times: Iterable[tuple[float, float]], target: float) -> Row:
    """`times` has the release's seconds and ours, for each seed."""
    gains = sorted((before / now, now, before) for before, now in times)
    (gain, now, before), best = gains[0], gains[-1][0]
    measured = f"{gain:.2f} × as fast as the release ({now:.1f} s, {before:.1f} s); best {best:.2f}"
    return Row(job, measured, f"{target} × at least", gain >= target)


def scale(scratch: Path) -> Iterator[Row]:
    built, graded = {}, {}
    for students in (SMALL, LARGE):
        exam, answers = scratch / str(students), scratch / f"{students}.csv"
        built[students] = _build(exam, students, "--no-solutions")
        write_simulated_answers(exam, answers, "benchmark")
        graded[students] = cost(STEPMARK, "grade", exam, answers, "--feedback=none", "--no-report")
    for job, costs in (("build", built), ("grade", graded)):
        small, large = (1000 * costs[n].seconds / n for n in (SMALL, LARGE))
        measured = (
            f"{large / small:.2f} × the time each at {SMALL:,} ({large:.1f} ms, {small:.1f} ms)"
        )
        yield Row(f"`{job}`, {LARGE:,} students", measured, "1.2 × at most", large <= 1.2 * small)
        peak = costs[LARGE].megabytes
        target = f"under {MOST_MEGABYTES} MB"
        yield Row("its largest process", f"{peak:.0f} MB", target, peak < MOST_MEGABYTES)
    with Store.open(exam) as store:
        rate = LARGE * sum(len(slot.weights) for slot in store.exam().slots) / graded[LARGE].seconds
    yield Row("its boxes a second", f"{rate:,.0f}", "20,000 at least", rate >= 20_000)


def sitting(scratch: Path) -> Iterator[Row]:
    _build(scratch / "exam", SITTERS, "--no-pdf", "--no-solutions")
    sat = sit(scratch / "exam")
    job = f"a sitting of {SITTERS}, each saving every {EVERY} s"
    yield Row(job, f"{sat.lost} of {len(sat.waits):,} saves lost", "none", sat.lost == 0)
    usual, slow = (1000 * quantiles(sat.waits, n=20)[at] for at in (9, 18))
    measured = f"{slow:.0f} ms (half within {usual:.0f} ms)"
    yield Row("95% of its saves answered within", measured, "200 ms", slow <= 200)
    if sat.processor:
        yield Row(
            "its processor time for a save", f"{1000 * sat.processor / len(sat.waits):.1f} ms"
        )
    yield Row("its papers, all asked for at once", f"{sat.opening:.1f} s for the last")


def _build(out: Path, copies: int, *options: str) -> Cost:
    settings = ("--copies", copies, "--seed", "benchmark", "--out", out)
    return cost(STEPMARK, "build", "calicut-30", *settings, *options)


def _typesetting_alone(exam: Path) -> float:
    with Store.open(exam) as store:
        pages = Pages(store.exam(), PageSetup(), "typst", stored_sheet(store), store.identity())
        sources = [pages.paper(store.paper(s.id), s.id) for s in store.students()]
    started = perf_counter()
    for source in sources:
        typst_pdf(source)
    return perf_counter() - started


def main(names: list[str]) -> None:
    parts = {
        "start": start_up,
        "class": one_class,
        "release": beside_the_release,
        "review": review,
        "scale": scale,
        "sitting": sitting,
    }
    if not set(names) <= parts.keys():
        sys.exit(f"The parts are {', '.join(parts)}.")
    print(
        f"On {all_cores()} cores.\n\n| job | measured | target | met |\n| --- | --- | --- | --- |"
    )
    for name in names or parts:
        with TemporaryDirectory() as scratch:
            for job, measured, target, met in parts[name](Path(scratch)):
                verdict = "" if met is None else "yes" if met else "no"
                print(f"| {job} | {measured} | {target} | {verdict} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
