"""`python -m benchmarks.handwriting DIGITS.npz`: how well and how fast sheets are read.

DIGITS.npz has `x` (pictures, ink bright) and `y` (the digits), from a source that was never trained
on. A simulated class writes its answers with them, and its sheets are photographed and scanned.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from resource import RUSAGE_CHILDREN, getrusage
from sys import executable
from tempfile import TemporaryDirectory

import cv2
import numpy as np

from benchmarks.handwriting.camera import photograph
from benchmarks.handwriting.sheets import Pen, Written, glyphs_from, sit
from benchmarks.measure import cost
from graders.grading import mark
from graders.intake import open_intake
from graders.results import BoxResult
from graders.scanning.scans import Scans
from graders.sheet.filling import answer_from
from graders.submissions import Decision, Submission
from question_bank.authoring.answer_cells import split_entries
from question_bank.records.store import Store

FATES = {"right": 0.7, "wrong": 0.2, "blank": 0.09, "corrected": 0.01}
STEPMARK = (executable, "-m", "stepmark")
Class = dict[tuple[str, str], Written]  # by student and box


def photographed_class(folder: Path, photographs: Path, digits: Path, seed: int) -> Class:
    photographs.mkdir()
    with Store.open(folder) as store:
        students = [student.id for student in store.students()]
    meant = {}
    for number, student in enumerate(students):
        rng = np.random.default_rng([seed, number])
        sides, answers = sit(folder, student, Pen(rng, glyphs_from(digits, rng)), FATES)
        meant |= {(student, written.place.box): written for written in answers}
        for side, page in enumerate(sides, 1):
            (photographs / f"{student}-{side}.jpg").write_bytes(photograph(page, rng))
    return meant


def marked(folder: Path) -> dict[tuple[str, str], BoxResult]:
    return {(r.student.id, box.box): box for r in mark(folder).students for box in r.boxes}


def typed_instead(folder: Path, meant: Class) -> dict[tuple[str, str], BoxResult]:
    answers: dict[str, dict[str, str]] = {}
    for (student, box), written in meant.items():
        answers.setdefault(student, {})[box] = written.typed
    with open_intake(folder) as intake:
        rows = [Submission(1, student, answers=boxes) for student, boxes in answers.items()]
        intake.add_rows("typed", rows)
    return marked(folder)


def reviewed(folder: Path, meant: Class) -> dict[tuple[str, str], BoxResult]:
    """By a teacher who reads every picture that is shown rightly."""
    while waiting := [item for item in mark(folder).review if item.kind == "scanned"]:
        with open_intake(folder) as intake:
            for item in waiting:
                truth = meant[item.student, item.box].typed or "blank"
                intake.decide(Decision(item.student, item.box, item.typed), meant=truth)
    return marked(folder)


def readings(folder: Path, meant: Class, tally: Counter[str]) -> None:
    """A digit is right if it stands in its place in its entry. Signs and points must agree too."""
    pages = [entry.page for entry in Scans(folder).account().entries]
    for page in pages:
        tally["pages"] += 1
        tally["registered"] += page.status == "read"
        owner = Path(page.name).stem.rpartition("-")
        tally["misfiled"] += page.student != "" and (page.student, str(page.side)) != owner[::2]
        for box, reading in page.readings.items():
            written = meant[page.student, box]
            if written.place.kind not in ("number", "entries") or written.fate == "corrected":
                continue
            truth = answer_from(written.place, None, written.characters)
            pairs = zip(_entries(truth), _entries(reading.text), strict=False)
            for entry, (true, read) in enumerate(pairs):
                tally["slips hidden"] += entry not in reading.unsure and _one_digit_out(true, read)
                for place, character in enumerate(true):
                    tally["digits"] += character.isdigit()
                    same = len(true) == len(read) and read[place] == character
                    tally["digits right"] += character.isdigit() and same


def _one_digit_out(true: str, read: str) -> bool:
    """If so, of all the keys that it could have been a slip for, one would be taken as met."""
    changed = [a + b for a, b in zip(true, read, strict=False) if a != b]
    return len(true) == len(read) and len(changed) == 1 and changed[0].isdigit()


def _entries(answer: str) -> list[str]:
    return split_entries(answer) or [answer]


def report(digits: Path, students: int, seed: int, scratch: Path) -> Iterator[str]:
    folder, twin, tally = scratch / "exam", scratch / "typed", Counter()
    build = (*STEPMARK, "build", "calicut-30", "--copies", students, "--seed", seed, "--jobs", 1)
    cost(*build, "--no-solutions", "--out", folder)
    twin.mkdir()
    (twin / "exam.sqlite").write_bytes((folder / "exam.sqlite").read_bytes())
    meant = photographed_class(folder, scratch / "photographs", digits, seed)
    before = sum(getrusage(RUSAGE_CHILDREN)[:2])
    megabytes = cost(*STEPMARK, "scan", folder, scratch / "photographs", "--jobs", 1).megabytes
    seconds = sum(getrusage(RUSAGE_CHILDREN)[:2]) - before
    readings(folder, meant, tally)
    typed, first, last = typed_instead(twin, meant), marked(folder), reviewed(folder, meant)
    for subject, written in meant.items():
        entries, waited = max(1, len(written.place.fields)), first[subject].unchecked
        tally["entries"] += entries
        tally["slips"] += written.fate == "wrong" and written.place.kind != "bubbles"
        tally["shown"] += waited
        tally["credited"] += last[subject].marks > typed[subject].marks
        tally["lost"] += last[subject].marks < typed[subject].marks
        if written.fate == "right" and written.place.kind not in ("bubbles", "plain"):
            tally.update({"right boxes": 1, "right boxes shown": waited})
            tally.update({"right entries": entries, "right entries shown": waited * entries})

    def share(part: str, whole: str) -> str:
        return f"{tally[part] / tally[whole]:.2%} of {tally[whole]:,}"

    yield f"digits right: {share('digits right', 'digits')}"
    yield f"false credits: {tally['credited']} in {tally['entries']:,} entries"
    # Too few slips are made to count so rare a thing, so each digit stands for its nine.
    hidden, slips = tally["slips hidden"], 9 * tally["digits"]
    yield f"one-digit slips that a sure misreading would hide: {hidden} of {slips:,}"
    expected = 10_000 * hidden / slips * tally["slips"] / tally["entries"]
    yield f"false credits to expect from that: {expected:.2f} in 10,000 entries"
    yield f"marks lost unseen: {tally['lost']} in {len(meant):,} boxes"
    yield f"right boxes of cells sent to review: {share('right boxes shown', 'right boxes')}"
    yield f"right entries in those boxes: {share('right entries shown', 'right entries')}"
    yield f"boxes to check, for each student: {tally['shown'] / students:.1f}"
    yield f"pages registered: {share('registered', 'pages')}; misfiled: {tally['misfiled']}"
    yield f"processor time a page, with marking and reports: {seconds / tally['pages']:.2f} s"
    yield f"most memory: {megabytes:.0f} MB for {students} students"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("digits", type=Path)
    parser.add_argument("--students", type=int, default=60)
    parser.add_argument("--seed", type=int, default=1)
    asked = parser.parse_args()
    cv2.setNumThreads(1)
    with TemporaryDirectory() as scratch:
        print(*report(asked.digits, asked.students, asked.seed, Path(scratch)), sep="\n")
