"""Putting things into an exam's ledger: answers from files or from memory, and the teacher's word.

with open_intake(folder) as intake:
    intake.add_rows("typed", [Submission(1, "007", answers={"14a": "2.36"})])
"""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path, PurePosixPath

from msgspec.structs import replace

from graders.collecting.collation import Collation
from graders.collecting.holding import Holding
from graders.collecting.ledger import open_ledger
from graders.collecting.sitting import SITTING_NAME
from graders.marking.scoring import Scheme
from graders.reading.batches import digest_of, read_contents
from graders.reading.sheets import Sheet
from graders.reading.timestamps import day_comes_first
from graders.reports.changes import last_run
from graders.reports.earlier_marks import recover_last_run
from graders.review.deciding import filled_in, student_named
from graders.review.decisions import DecisionReader
from graders.review.review_file import read_review, unused_reviews
from graders.submissions import (
    PAPER,
    ROWS,
    TRIAL,
    AnswerSheet,
    Batch,
    Decision,
    Keep,
    Rules,
    Ruling,
    Submission,
)
from question_bank.records.errors import StepmarkError
from question_bank.records.store import Store


@contextmanager
def open_intake(folder: Path) -> Iterator["Intake"]:
    """Others wait until the block ends. All that it did is then saved, or on a fault none of it."""
    with Store.open(folder) as store, open_ledger(folder) as ledger:
        holding = Holding(ledger, store.exam(), store.students(), store.keys)
        recover_last_run(folder, holding)
        intake = Intake(folder, holding)
        intake.take_sitting()
        yield intake


class Intake:
    def __init__(self, folder: Path, holding: Holding) -> None:
        self.warnings: list[str] = []
        self.holding = holding
        self.ledger = holding.ledger
        self._named = folder  # as the user gave it
        self._folder = folder.resolve()
        self._exam = holding.exam
        self._register = holding.register
        self._boxes = {box for slot in self._exam.slots for box in slot.boxes}
        self._reader = DecisionReader(
            self._exam, self._register, self.ledger.listed, self._typed_in
        )

    def rule(self, drop: set[int], give: set[int], restore: set[int], keep: Keep | None) -> None:
        """Drop, give or restore questions, and say which repeated submission counts."""
        numbers = [slot.number for slot in self._exam.slots]
        if unknown := (drop | give | restore).difference(numbers):
            raise StepmarkError(
                f"There is no question {min(unknown)}: the paper has {numbers[0]} to {numbers[-1]}."
            )
        if both := drop & give | drop & restore | give & restore:
            raise StepmarkError(f"Choose one of drop, give and restore for question {min(both)}.")
        before = self.ledger.rules()
        questions: dict[int, Ruling] = {
            number: ruling for number, ruling in before.questions.items() if number not in restore
        }
        questions.update(dict.fromkeys(drop, "dropped"))
        questions.update(dict.fromkeys(give, "given"))
        rules = Rules(questions, keep or before.keep)
        Scheme(self._exam, rules)  # refuses rules that leave no marks
        self.ledger.set_rules(rules)

    def add_files(
        self, files: Sequence[Path], forget: Sequence[Path] = (), copies: bool = False
    ) -> None:
        """Take in answer files, copies of the review list, and review.csv itself.

        `copies` have come from places unknown, so each may be any held file of the same name.
        """
        if not files and not self.ledger.paths():
            raise StepmarkError(
                f"No answers are held for {self._named}. Name an answer file after it."
            )
        for path in forget:
            self._forget(path)
        self._end_trials(more_to_come=bool(files))
        reviews = [sheet for path in files for sheet in self._add(path, copies)]
        self.read_review()
        for sheet in reviews:
            for decision in self._reader.changes(sheet):
                self.ledger.decide(decision)
        self.warnings += unused_reviews(self._named, self.ledger, self._reader)

    def add_rows(self, name: str, rows: Sequence[Submission]) -> None:
        """As if they were a file called `name`, so they replace the rows last given that name."""
        self._check_boxes({box for row in rows for box in row.answers})
        self._end_trials(more_to_come=True)
        day_first = day_comes_first(row.time for row in rows)
        copies = [replace(row) for row in rows]  # the ledger writes its turns on them
        self.holding.add(Batch(name, [AnswerSheet(name, False, copies, None, day_first)], []))

    def take_sitting(self, again: bool = False) -> None:
        """What students have saved counts unasked. `again` undoes a `forget`."""
        if self.holding.sitting_news(self._folder, again):
            self._end_trials(more_to_come=True)

    def add_scans(self, batch: Batch) -> None:
        self._end_trials(more_to_come=True)
        self.holding.add_scans(batch)

    def read_review(self) -> None:
        read_review(self._named, self.ledger, self._reader)

    def decide(self, about: Decision, marks: str = "", meant: str = "", comment: str = "") -> None:
        """Record a decision, as the same cells of review.csv would. With none, take it back.

        `about` is an earlier decision, or `listing.to_decide(item)` for an item of the review list,
        or `Decision(student, box, typed)` for any box.
        """
        if about.student:
            about = replace(about, student=student_named(about.student, self._register))
        self._check_boxes({about.box} - {"", ROWS, PAPER, TRIAL})
        self.read_review()  # first, so that this decision is the later one
        cells = (marks.strip(), meant.strip(), comment.strip())
        self.ledger.decide(filled_in(about, self._exam, self._register, *cells))

    def _check_boxes(self, boxes: set[str]) -> None:
        if unknown := boxes - self._boxes:
            raise StepmarkError(f"The exam has no box {min(unknown)[:40]!r}.")

    def _end_trials(self, more_to_come: bool) -> None:
        for trial in self.holding.end_trials(more_to_come):
            self.warnings.append(f"{self._folder / trial} was the key, and no longer counts.")

    def _typed_in(self, student: str, box: str) -> str | None:
        """The answer that the teacher saw, which may have changed since. None if there is none."""
        if student in self._last_answers:
            return self._last_answers[student].get(box, "")
        return self._collation.typed(student, box) if student in self._collation.origins else None

    @cached_property
    def _identity(self) -> str:
        with Store.open(self._folder) as store:
            return store.identity()

    @cached_property
    def _last_answers(self) -> dict[str, dict[str, str]]:
        return last.answers if (last := last_run(self.ledger)) else {}

    @cached_property
    def _collation(self) -> Collation:
        return self.holding.held().collation(self._folder)

    def _add(self, path: Path, copy: bool) -> list[Sheet]:
        """Hold the answers in this file, folder or zip. Review lists in it are handed back."""
        if self._folder.is_relative_to(path.resolve()):
            raise StepmarkError(
                f"{path} holds the exam's own files, the key among them. Name the answer files, "
                "or put them in a folder of their own."
            )
        if path.name == SITTING_NAME:
            if not (self._folder / SITTING_NAME).exists():
                raise StepmarkError(f"A sitting counts only in its own exam's folder: {path}.")
            if self._place(path) != SITTING_NAME:  # as when it is dropped on the desk
                self.warnings.append(f"The exam's own {SITTING_NAME} was read, and not the copy.")
            self.take_sitting(again=True)
            return []
        contents = read_contents(path, self._exam, self._register, self._identity)
        if contents.answers:
            batch = Batch(self._place(path), contents.answers, contents.notices, digest_of(path))
            batch = self.holding.add(
                batch, lambda other: copy or not (self._folder / other).exists()
            )
            if batch.trial:
                self.warnings.append(
                    f"{path} is the key, so these marks are only a trial. It will stop counting "
                    "at the next run that has any other file to mark."
                )
            elif not self._has_answers(batch) and self.ledger.paths() not in ([], [batch.path]):
                self.warnings.append(
                    f"{path} has no answers from anyone on the roster, and the files given "
                    "earlier still count. To stop one counting, give --forget FILE."
                )
        if contents.reviews:
            self.ledger.remember(f"read {digest_of(path)}", True)
        return contents.reviews

    def _forget(self, path: Path) -> None:
        held = self.ledger.paths()
        place = self._place(path)
        named = [p for p in held if p == place] or [
            p for p in held if path.as_posix() in (p, PurePosixPath(p).name)
        ]
        if len(named) != 1:
            raise StepmarkError(
                f"{path} is not one of the files held for this exam, or is more than one. "
                f"They are: {', '.join(str(self._folder / p) for p in held) or 'none'}."
            )
        self.holding.forget(named[0])

    def _place(self, path: Path) -> str:
        path = path.resolve()
        inside = path.is_relative_to(self._folder)
        place = (path.relative_to(self._folder) if inside else path).as_posix()
        return os.fsencode(place).decode("utf-8", "replace")

    def _has_answers(self, batch: Batch) -> bool:
        rows = (row for sheet in batch.sheets if not sheet.earlier for row in sheet.submissions)
        return any(
            (row.absent or any(row.answers.values()))
            and (self._register.find(row.id) or self._register.find(row.email))
            for row in rows
        )
