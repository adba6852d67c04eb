"""A student's progress: an SQLite file to which answers are only ever added.

Nothing is updated in place, so two drills at once cannot undo each other's work.
"""

import os
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import platformdirs

from question_bank.records.database import Damaged, Database
from question_bank.system.filenames import unused
from question_bank.system.renaming import rename

_TABLE = "CREATE TABLE answers (at REAL NOT NULL, template TEXT NOT NULL, verdict TEXT NOT NULL)"


class Attempt(NamedTuple):
    at: datetime
    template: str
    verdict: str


def usual_path() -> Path:
    home = os.environ.get("STEPMARK_HOME") or platformdirs.user_data_dir("stepmark", False)
    return Path(home).expanduser() / "progress.sqlite"


class History:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.set_aside: Path | None = None  # where a damaged file went
        self._file = Database(
            path,
            [[_TABLE]],
            "Free some space, or set STEPMARK_HOME to a folder that you can write to.",
            "Start the drill again.",
        )
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise self._file.unusable(error) from error
        try:
            self.attempts = self._read()
        except Damaged:
            self.set_aside = unused(path.with_name("progress-damaged"), ".sqlite")
            rename(path, self.set_aside)
            self.attempts = self._read()

    def add(self, attempt: Attempt) -> None:
        """It is on the disk when this returns."""
        row = (attempt.at.timestamp(), attempt.template, attempt.verdict)
        with self._file.transaction() as (db, _):
            db.execute("INSERT INTO answers VALUES (?, ?, ?)", row)
        self.attempts.append(attempt)

    def _read(self) -> list[Attempt]:
        with self._file.transaction() as (db, _):
            if db.execute("PRAGMA quick_check").fetchone() != ("ok",):
                raise self._file.damaged("it fails its own check")
            rows = db.execute("SELECT at, template, verdict FROM answers ORDER BY at").fetchall()
        try:
            return [Attempt(datetime.fromtimestamp(at, UTC), *rest) for at, *rest in rows]
        except (TypeError, ValueError, OverflowError, OSError) as error:
            raise self._file.damaged(error) from error
