"""A student's progress: an SQLite file to which answers are only ever added.

Nothing is updated in place, so two drills at once cannot undo each other's work.
"""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import platformdirs

from question_bank.records.errors import StepmarkError
from question_bank.system.filenames import unused
from question_bank.system.renaming import rename

FORMAT_VERSION = 1
_TABLE = "CREATE TABLE answers (at REAL NOT NULL, template TEXT NOT NULL, verdict TEXT NOT NULL)"


class Attempt(NamedTuple):
    at: datetime
    template: str
    verdict: str


class _Damaged(Exception):
    pass


def usual_path() -> Path:
    home = os.environ.get("STEPMARK_HOME") or platformdirs.user_data_dir("stepmark", False)
    return Path(home).expanduser() / "progress.sqlite"


class History:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.set_aside: Path | None = None  # where a damaged file went
        try:
            self.attempts = self._read()
        except _Damaged:
            self.set_aside = unused(path.with_name("progress-damaged"), ".sqlite")
            rename(path, self.set_aside)
            self.attempts = self._read()

    def add(self, attempt: Attempt) -> None:
        """It is on the disk when this returns."""
        row = (attempt.at.timestamp(), attempt.template, attempt.verdict)
        try:
            with self._opened() as db:
                db.execute("INSERT INTO answers VALUES (?, ?, ?)", row)
        except _Damaged:
            raise StepmarkError(f"{self.path} has become damaged. Start the drill again.") from None
        self.attempts.append(attempt)

    def _read(self) -> list[Attempt]:
        with self._opened() as db:
            if db.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise _Damaged
            rows = db.execute("SELECT at, template, verdict FROM answers ORDER BY at").fetchall()
        try:
            return [Attempt(datetime.fromtimestamp(at, UTC), *rest) for at, *rest in rows]
        except (TypeError, ValueError, OverflowError, OSError) as error:
            raise _Damaged from error

    @contextmanager
    def _opened(self) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self.path, timeout=30, isolation_level=None)) as db:
                db.execute("BEGIN IMMEDIATE")
                self._prepare(db)
                yield db
                db.execute("COMMIT")
        except (OSError, sqlite3.DatabaseError) as error:
            # The last is what a missing table or column gives.
            damage = ("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_ERROR")
            if getattr(error, "sqlite_errorname", "").startswith(damage):
                raise _Damaged from error
            raise StepmarkError(
                f"Your progress cannot be kept in {self.path}: {error}. Free some space, or set "
                "STEPMARK_HOME to a folder that you can write to."
            ) from error

    def _prepare(self, db: sqlite3.Connection) -> None:
        (version,) = db.execute("PRAGMA user_version").fetchone()
        if version > FORMAT_VERSION:
            raise StepmarkError(
                f"{self.path} was made by a newer stepmark (format {version}; this one reads up "
                f"to {FORMAT_VERSION}). Upgrade stepmark to go on with it."
            )
        if version < 1:
            if db.execute("SELECT 1 FROM sqlite_master").fetchone():
                raise _Damaged
            db.execute(_TABLE)
            db.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
