"""Adding a batch of answers to the ledger, and taking one out."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from msgspec.structs import replace

from graders.collecting.collation import Collation, collate, owners
from graders.collecting.ledger import Ledger, ledger_file, unpack
from graders.collecting.sitting import SITTING_NAME, saved_seats
from graders.collecting.sitting_answers import answers_digest, sitting_batch, those_who_sat
from graders.collecting.trial import KeysOf, changes_to_key
from graders.collecting.versions import answered, inherit, succeed
from graders.reading.batches import digest_of
from graders.reading.identity import Register
from graders.results import ReviewItem
from graders.submissions import SCANS, Batch, Decision, Rules
from question_bank.records.exam import Exam, Student

_KEYS = "keys/"


@dataclass(frozen=True)
class Held:
    """All that the marks depend on at one moment, but for the keys, which never change."""

    exam: Exam
    students: Sequence[Student]
    batches: list[bytes]
    decisions: list[Decision]
    rules: Rules

    def collation(self, folder: Path) -> Collation:
        """The answers that count, with a notice for each file that has changed since."""
        with ledger_file(folder).faults():
            batches = list(map(unpack, self.batches))
        register = Register(self.students)
        collation = collate(batches, self.exam, register, self.decisions, self.rules.keep)
        for batch in batches:
            path = folder.resolve() / batch.path
            if batch.digest and digest_of(path) not in ("", batch.digest):
                note = f"{path} has changed since it was read. Give it again to mark the changes."
                collation.notices.append(ReviewItem("file", note, file=path.name))
        return collation


class Holding:
    """An exam's answers, from wherever they come."""

    def __init__(
        self, ledger: Ledger, exam: Exam, students: Sequence[Student], keys_of: KeysOf
    ) -> None:
        self.ledger = ledger
        self.exam = exam
        self.register = Register(students)
        self._keys_of = keys_of
        if ledger.upgraded:
            for batch in ledger.batches():
                ledger.hold(replace(batch, near_key=bool(self._changes_to_key(batch))), batch.path)

    def add(self, batch: Batch, has_gone: Callable[[str], bool] = lambda path: False) -> Batch:
        """Hold the batch, in place of its earlier self if it has one, and return it as held."""
        changes = self._changes_to_key(batch)
        trial = changes == 0 or batch.path.startswith(_KEYS)
        batch = replace(
            batch, turn=self.ledger.next_turn(), trial=trial, near_key=bool(changes) and not trial
        )
        earlier = self._earlier_self(batch, has_gone)
        if earlier and not (earlier.trial or trial):
            whose = owners(self.register, self.ledger.decisions())
            succeed(earlier, batch, whose, keep_rows=not self._is_doubted(earlier))
        self.ledger.hold(batch, earlier.path if earlier else None)
        return batch

    def sitting_news(self, folder: Path, again: bool = False) -> bool:
        """Hold what a sitting has saved, if that has changed. Says whether it now holds more."""
        seats = saved_seats(folder)
        if seats is None:
            return False
        sat = those_who_sat(seats)
        digest = answers_digest(sat)
        if digest == self.ledger.recall(SITTING_NAME, str) and not again:
            return False
        self.ledger.remember(SITTING_NAME, digest)
        if not sat:
            self.ledger.forget(SITTING_NAME)
            return False
        batch = replace(sitting_batch(sat, self.exam, self._keys_of), turn=self.ledger.next_turn())
        if SITTING_NAME in self.ledger.paths():  # a cell that a student has emptied is empty
            whose = owners(self.register, self.ledger.decisions())
            succeed(self.ledger.batch(SITTING_NAME), batch, whose, keep_rows=False)
        self.ledger.hold(batch, SITTING_NAME)
        return True

    def add_scans(self, batch: Batch) -> None:
        """In place of the last. However right they are, handwritten sheets are never the key."""
        batch = replace(batch, turn=self.ledger.next_turn())
        if SCANS in self.ledger.paths():
            whose = owners(self.register, self.ledger.decisions())
            succeed(self.ledger.batch(SCANS), batch, whose, keep_rows=False)
        self.ledger.hold(batch, SCANS)

    def forget(self, path: str) -> None:
        if path == SCANS:
            self.ledger.remember(SCANS, [])  # the pages that it is made from
        forgotten, whose = self.ledger.batch(path), owners(self.register, self.ledger.decisions())
        self.ledger.forget(path)
        for batch in () if forgotten.trial else self.ledger.batches():
            inherit(forgotten, batch, whose)
            self.ledger.hold(batch, batch.path)

    def end_trials(self, more_to_come: bool) -> list[str]:
        """The key's answers must never show through real ones, nor stay on top of them."""
        trials = self.ledger.trials()
        if not more_to_come and len(trials) == len(self.ledger.paths()):
            return []
        for path in trials:
            self.ledger.forget(path)
        return trials

    def held(self) -> Held:
        ledger, students = self.ledger, list(self.register.students.values())
        return Held(self.exam, students, ledger.packed(), ledger.decisions(), ledger.rules())

    def _changes_to_key(self, batch: Batch) -> int | None:
        return changes_to_key(batch, self.exam, self.register, self._keys_of)

    def _is_doubted(self, batch: Batch) -> bool:
        return batch.near_key and not any(
            word.subject == ("", batch.path) and word.meant for word in self.ledger.decisions()
        )

    def _earlier_self(self, batch: Batch, has_gone: Callable[[str], bool]) -> Batch | None:
        """The same path, or the same file moved or saved as another type."""
        path = PurePosixPath(batch.path)
        namesakes = self.ledger.paths_named(path.stem)
        if batch.path in namesakes:
            return self.ledger.batch(batch.path)
        for other in reversed(namesakes) if batch.digest and not batch.trial else ():
            if PurePosixPath(other).parent == path.parent or has_gone(other):
                earlier = self.ledger.batch(other)
                whose = owners(self.register, self.ledger.decisions())
                if earlier.digest and answered(earlier, whose) & answered(batch, whose):
                    return earlier
        return None
