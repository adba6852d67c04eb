"""Bringing the ledger up to date: files given and forgotten, decisions and rulings."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath

from graders.collecting.collation import Collation
from graders.collecting.holding import Holding
from graders.collecting.ledger import unpack
from graders.reading.batches import digest_of, read_contents
from graders.reading.sheets import Sheet, read_sheets
from graders.reading.sources import read_source
from graders.results import ReviewItem
from graders.review.decisions import DecisionReader
from graders.review.listing import REVIEW_NAME
from graders.submissions import Batch, Keep, Rules, Ruling
from question_bank.records.errors import StepmarkError

_REVIEW_COPY = re.compile(r"(?![.~]).*review.*\.(xlsx?|ods|csv)", re.IGNORECASE)


class Intake:
    def __init__(self, folder: Path, holding: Holding) -> None:
        self.warnings: list[str] = []
        self._folder = folder.resolve()
        self._review = folder / REVIEW_NAME
        self._holding = holding
        self._ledger = holding.ledger
        self._exam = holding.exam
        self._register = holding.register

    def rule(self, drop: set[int], give: set[int], restore: set[int], keep: Keep | None) -> Rules:
        """Record these changes, and return all the rules that now hold."""
        numbers = [slot.number for slot in self._exam.slots]
        if unknown := (drop | give | restore).difference(numbers):
            raise StepmarkError(
                f"There is no question {min(unknown)}: the paper has {numbers[0]} to {numbers[-1]}."
            )
        if both := drop & give | drop & restore | give & restore:
            raise StepmarkError(f"Choose one of drop, give and restore for question {min(both)}.")
        before = self._ledger.rules()
        questions: dict[int, Ruling] = {
            number: ruling for number, ruling in before.questions.items() if number not in restore
        }
        questions.update(dict.fromkeys(drop, "dropped"))
        questions.update(dict.fromkeys(give, "given"))
        rules = Rules(questions, keep or before.keep)
        self._ledger.set_rules(rules)
        return rules

    def update(self, files: Sequence[Path], forget: Sequence[Path]) -> Collation:
        """Take in the files and the teacher's decisions, and return the answers that count."""
        if not files and not self._ledger.paths():
            raise StepmarkError(
                f"No answers are held for {self._review.parent}. Name an answer file after it."
            )
        earlier = self._as_it_stands()
        for path in forget:
            self._forget(path)
        for trial in self._holding.end_trials(more_to_come=bool(files)):
            self.warnings.append(f"{self._folder / trial} was the key, and no longer counts.")
        reviews = [sheet for path in files for sheet in self._add(path)]
        current = self._as_it_stands()

        def typed_in(student: str, box: str) -> str | None:
            """The answer that the teacher saw, which today's files may have changed."""
            sat = (answers() for answers in (earlier, current) if student in answers().origins)
            return next((collation.typed(student, box) for collation in sat), None)

        reader = DecisionReader(self._exam, self._register, self._ledger.listed, typed_in)
        for sheet in self._own_review() + reviews:
            for decision in reader.changes(sheet):
                self._ledger.decide(decision)
        self.warnings += self._unused_reviews(reader)
        batches = self._ledger.batches()
        collation = self._holding.collation(batches)
        collation.notices.extend(item for batch in batches for item in self._out_of_date(batch))
        return collation

    def _own_review(self) -> list[Sheet]:
        if not self._review.exists():
            return []
        sheets = list(read_sheets(read_source(self._review, str(self._review))))
        if not all(sheet.is_review for sheet in sheets):
            raise StepmarkError(
                f"{self._review} has lost its header, or is not the review list. Put the header "
                "back, or rename the file: the decisions made so far are held apart from it."
            )
        return sheets

    def _as_it_stands(self) -> Callable[[], Collation]:
        """The answers held at this moment, to be worked out only if they are wanted."""
        packed = self._ledger.packed()
        return cache(lambda: self._holding.collation(list(map(unpack, packed))))

    def _unused_reviews(self, reader: DecisionReader) -> Iterator[str]:
        """Excel offers to save the list as a workbook, and the teacher may think it was read."""
        held = set(self._ledger.decisions())
        subjects = {word.subject for word in held}
        for path in sorted(self._review.parent.iterdir()):
            if not _REVIEW_COPY.fullmatch(path.name) or path.name.lower() == REVIEW_NAME:
                continue
            with suppress(StepmarkError, OSError):  # one with a fault in it is unused too
                if self._ledger.knows(f"read {digest_of(path)}"):
                    continue
                sheets = (sheet for sheet in read_sheets(read_source(path)) if sheet.is_review)
                words = [word for sheet in sheets for word in reader.changes(sheet)]
                if all(w.subject not in subjects if w.is_empty else w in held for w in words):
                    continue
            yield (
                f"{path} has decisions that have not been read. To use them: "
                f'stepmark grade "{self._review.parent}" "{path}"'
            )

    def _add(self, path: Path) -> list[Sheet]:
        """Hold the answers in this file, folder or zip. Review lists in it are handed back."""
        if self._folder.is_relative_to(path.resolve()):
            raise StepmarkError(
                f"{path} holds the exam's own files, the key among them. Name the answer files, "
                "or put them in a folder of their own."
            )
        contents = read_contents(path, self._exam, self._register)
        if contents.answers:
            batch = Batch(self._place(path), contents.answers, contents.notices, digest_of(path))
            batch = self._holding.add(batch, lambda other: not (self._folder / other).exists())
            if batch.trial:
                self.warnings.append(
                    f"{path} is the key, so these marks are only a trial. It will stop counting "
                    "at the next run that has any other file to mark."
                )
            elif not self._has_answers(batch) and self._ledger.paths() not in ([], [batch.path]):
                self.warnings.append(
                    f"{path} has no answers from anyone on the roster, and the files given "
                    "earlier still count. To stop one counting, give --forget FILE."
                )
        if contents.reviews:
            self._ledger.remember(f"read {digest_of(path)}", True)
        return contents.reviews

    def _forget(self, path: Path) -> None:
        held = self._ledger.paths()
        place = self._place(path)
        named = [p for p in held if p == place] or [
            p for p in held if path.as_posix() in (p, PurePosixPath(p).name)
        ]
        if len(named) != 1:
            raise StepmarkError(
                f"{path} is not one of the files held for this exam, or is more than one. "
                f"They are: {', '.join(str(self._folder / p) for p in held) or 'none'}."
            )
        self._holding.forget(named[0])

    def _out_of_date(self, batch: Batch) -> Iterator[ReviewItem]:
        path = self._folder / batch.path
        if digest_of(path) not in ("", batch.digest):
            note = f"{path} has changed since it was read. Give it again to mark the changes."
            yield ReviewItem("file", note, file=path.name)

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
