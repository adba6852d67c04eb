"""Bringing the ledger up to date: files given and forgotten, decisions and rulings."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from pathlib import Path, PurePosixPath

from graders.collecting.collation import Collation, collate
from graders.collecting.identity import Register
from graders.collecting.ledger import Ledger, unpack
from graders.collecting.trial import is_key
from graders.reading.batches import digest_of, read_contents
from graders.reading.sheets import Sheet, read_sheets
from graders.reading.sources import read_source
from graders.results import ReviewItem, counted
from graders.review.decisions import DecisionReader, is_review_sheet
from graders.review.listing import REVIEW_NAME
from graders.submissions import Batch, Keep, Rules, Ruling
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam, Student
from question_bank.records.question import Key

_KEYS = "keys/"


class Intake:
    def __init__(
        self,
        folder: Path,
        ledger: Ledger,
        exam: Exam,
        students: Sequence[Student],
        keys_of: Callable[[str], Sequence[Key]],
    ) -> None:
        self.warnings: list[str] = []
        self._keys_of = keys_of
        self._folder = folder.resolve()
        self._review = folder / REVIEW_NAME
        self._ledger = ledger
        self._exam = exam
        self._register = Register(students)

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
        earlier = cache(partial(self._collated, self._ledger.packed()))
        for path in forget:
            self._forget(path)
        self._end_trials(more_to_come=bool(files))
        reviews = [sheet for path in files for sheet in self._add(path)]
        current = cache(partial(self._collated, self._ledger.packed()))

        def typed_in(student: str, box: str) -> str | None:
            """The answer that the teacher saw, which today's files may have changed."""
            sat = (answers() for answers in (earlier, current) if student in answers().origins)
            return next((collation.typed(student, box) for collation in sat), None)

        reader = DecisionReader(self._exam, self._register, self._ledger.listed, typed_in)
        for sheet in self._own_review() + reviews:
            for decision in reader.changes(sheet):
                self._ledger.decide(decision)
        return self._collated(self._ledger.packed())

    def _own_review(self) -> list[Sheet]:
        if not self._review.exists():
            return []
        sheets = list(read_sheets(read_source(self._review, str(self._review))))
        if not all(map(is_review_sheet, sheets)):
            raise StepmarkError(
                f"{self._review} has lost its header, or is not the review list. Put the header "
                "back, or rename the file: the decisions made so far are held apart from it."
            )
        return sheets

    def _collated(self, packed: Sequence[bytes]) -> Collation:
        batches = [unpack(batch) for batch in packed]
        for batch in batches:
            batch.notices.extend(self._out_of_date(batch))
        aliases = {word.typed: word.meant for word in self._ledger.decisions() if not word.box}
        return collate(batches, self._exam, self._register, aliases, self._ledger.rules().keep)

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
            trial = batch.path.startswith(_KEYS) or is_key(
                batch, self._exam, self._register, self._keys_of
            )
            if trial:
                self.warnings.append(
                    f"{path} is the key, so these marks are only a trial. It will stop counting "
                    "at the next run that has any other file to mark."
                )
            elif not self._answering(batch) and self._ledger.paths() not in ([], [batch.path]):
                self.warnings.append(
                    f"{path} has no answers from anyone on the roster, and the files given "
                    "earlier still count. To stop one counting, give --forget FILE."
                )
            earlier = self._earlier_self(batch)
            if earlier:
                batch.notices.extend(self._lost(self._ledger.batch(earlier), batch))
            self._ledger.hold(batch, earlier, trial)
        return contents.reviews

    def _end_trials(self, more_to_come: bool) -> None:
        """The key's answers must never show through real ones, nor stay on top of them."""
        trials = self._ledger.trials()
        if more_to_come or len(trials) < len(self._ledger.paths()):
            for path in trials:
                self._ledger.forget(path)
                self.warnings.append(f"{self._folder / path} was the key, and no longer counts.")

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
        self._ledger.forget(named[0])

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

    def _earlier_self(self, batch: Batch) -> str | None:
        """The same path, or a file of this name that has gone and had mostly the same students."""
        namesakes = self._ledger.paths_named(PurePosixPath(batch.path).name)
        if batch.path in namesakes:
            return batch.path
        for other in namesakes:
            if not (self._folder / other).exists():
                before = self._answering(self._ledger.batch(other))
                if 2 * len(before & self._answering(batch)) >= len(before):
                    return other
        return None

    def _lost(self, earlier: Batch, batch: Batch) -> Iterator[ReviewItem]:
        """A second class saved under the first one's name would otherwise erase it unseen."""
        if lost := sorted(self._answering(earlier) - self._answering(batch)):
            name = PurePosixPath(batch.path).name
            note = (
                f"{name} replaces an earlier copy, which had answers from "
                f"{counted(len(lost), 'student')} with none now ({', '.join(lost[:10])}). "
                "If it is a second batch, give both files under different names."
            )
            yield ReviewItem("file", note, file=name)

    def _answering(self, batch: Batch) -> set[str]:
        found = (
            self._register.find(submission.id) or self._register.find(submission.email)
            for sheet in batch.sheets
            for submission in sheet.submissions
            if any(submission.answers.values())
        )
        return {student for student in found if student}
