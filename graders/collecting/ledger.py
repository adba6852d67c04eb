"""The ledger: one SQLite file that holds the answers given so far and the teacher's decisions."""

import sqlite3
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import TypeVar

from msgspec.json import decode, encode
from msgspec.structs import replace

from graders.submissions import Batch, Decision, Rules
from question_bank.records.database import Database

LEDGER_NAME = "grading.sqlite"
_FORMAT_1 = (
    "CREATE TABLE batches (position INTEGER PRIMARY KEY, path TEXT UNIQUE, name TEXT NOT NULL,"
    " trial INTEGER NOT NULL, batch BLOB NOT NULL)",
    "CREATE INDEX namesakes ON batches (name)",
    "CREATE TABLE decisions (student TEXT, subject TEXT, json BLOB, UNIQUE (student, subject))",
    "CREATE TABLE listed (ref TEXT PRIMARY KEY, json BLOB NOT NULL)",
    "CREATE TABLE rules (json BLOB NOT NULL)",
    "INSERT INTO rules VALUES (CAST('{}' AS BLOB))",
)
_FORMAT_2 = ("CREATE TABLE facts (name TEXT PRIMARY KEY, json BLOB NOT NULL)",)
_OF = "verdicts of "

T = TypeVar("T")


@contextmanager
def open_ledger(folder: Path) -> Iterator["Ledger"]:
    """Changes are saved together when the block ends without a fault, or else not at all."""
    with ledger_file(folder).transaction() as (db, version):
        yield Ledger(db, version)


def ledger_file(folder: Path) -> Database:
    return Database(
        folder / LEDGER_NAME,
        (_FORMAT_1, _FORMAT_2),
        "Nothing was changed. Free some space if the disk is full, or wait for any other "
        "`stepmark grade` to finish.",
        "Restore it from a copy, or delete it and give the answer files again; review.csv still "
        "has your marks.",
    )


def unpack(packed: bytes) -> Batch:
    return decode(zlib.decompress(packed), type=Batch)


class Ledger:
    def __init__(self, db: sqlite3.Connection, version: int) -> None:
        self._db = db
        self.upgraded = version == 1
        if self.upgraded:
            self.remember("upgraded", True)
            trials = self.trials()
            for batch in self.batches():
                batch = replace(batch, turn=self.next_turn(), trial=batch.path in trials)
                self.hold(batch, batch.path)

    def knows(self, name: str) -> bool:
        return bool(self._db.execute("SELECT 1 FROM facts WHERE name = ?", (name,)).fetchone())

    def recall(self, name: str, kind: type[T]) -> T | None:
        row = self._db.execute("SELECT json FROM facts WHERE name = ?", (name,)).fetchone()
        return decode(zlib.decompress(row[0]), type=kind) if row else None

    def remember(self, name: str, fact: object) -> None:
        packed = zlib.compress(encode(fact), 1)
        self._db.execute("INSERT OR REPLACE INTO facts VALUES (?, ?)", (name, packed))

    def next_turn(self, counter: str = "turn") -> int:
        turn = (self.recall(counter, int) or 0) + 1
        self.remember(counter, turn)
        return turn

    def verdicts(self) -> dict[str, bytes]:
        """By student. They only save time, and can be worked out again."""
        rows = self._db.execute("SELECT name, json FROM facts WHERE name GLOB ?", (f"{_OF}*",))
        return {name.removeprefix(_OF): packed for name, packed in rows}

    def keep_verdicts(self, verdicts: Iterable[tuple[str, bytes]]) -> None:
        rows = ((_OF + student, packed) for student, packed in verdicts)
        self._db.executemany("INSERT OR REPLACE INTO facts VALUES (?, ?)", rows)

    def paths(self) -> list[str]:
        return [path for (path,) in self._db.execute("SELECT path FROM batches ORDER BY position")]

    def paths_named(self, name: str) -> list[str]:
        """Whatever their folder and ending."""
        rows = self._db.execute(
            "SELECT path FROM batches WHERE name = ? ORDER BY position", (name,)
        )
        return [path for (path,) in rows]

    def trials(self) -> list[str]:
        """The paths of those batches that are the key, marked to try the exam out."""
        return [path for (path,) in self._db.execute("SELECT path FROM batches WHERE trial")]

    def batch(self, path: str) -> Batch:
        (packed,) = self._db.execute("SELECT batch FROM batches WHERE path = ?", (path,)).fetchone()
        return unpack(packed)

    def batches(self) -> list[Batch]:
        return list(map(unpack, self.packed()))

    def packed(self) -> list[bytes]:
        """Every batch, in order, small enough to keep at hand."""
        return [row[0] for row in self._db.execute("SELECT batch FROM batches ORDER BY position")]

    def hold(self, batch: Batch, instead_of: str | None) -> None:
        """A batch that replaces another takes its place in the order."""
        name, packed = PurePosixPath(batch.path).stem, zlib.compress(encode(batch), 1)
        self._db.execute(
            "INSERT OR REPLACE INTO batches "
            "VALUES ((SELECT position FROM batches WHERE path = ?), ?, ?, ?, ?)",
            (instead_of, batch.path, name, batch.trial, packed),
        )

    def forget(self, path: str) -> None:
        self._db.execute("DELETE FROM batches WHERE path = ?", (path,))

    def decisions(self) -> list[Decision]:
        rows = self._db.execute("SELECT json FROM decisions ORDER BY student, subject")
        return [decode(json, type=Decision) for (json,) in rows]

    def decide(self, decision: Decision) -> None:
        """An empty decision takes back the earlier one."""
        subject = decision.subject
        self._db.execute("DELETE FROM decisions WHERE student = ? AND subject = ?", subject)
        if not decision.is_empty:
            self._db.execute("INSERT INTO decisions VALUES (?, ?, ?)", (*subject, encode(decision)))

    def listed(self, ref: str) -> Decision | None:
        """What a row of the review list said when it was written."""
        row = self._db.execute("SELECT json FROM listed WHERE ref = ?", (ref,)).fetchone()
        return decode(row[0], type=Decision) if row else None

    def record_listed(self, rows: Iterable[tuple[str, Decision]]) -> None:
        packed = ((ref, encode(decision)) for ref, decision in rows)
        self._db.executemany("INSERT OR IGNORE INTO listed VALUES (?, ?)", packed)

    def rules(self) -> Rules:
        return decode(self._db.execute("SELECT json FROM rules").fetchone()[0], type=Rules)

    def set_rules(self, rules: Rules) -> None:
        self._db.execute("UPDATE rules SET json = ?", (encode(rules),))
