"""Opening one of our SQLite files: its format is checked, and its faults are put in plain words."""

import sqlite3
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import msgspec

from question_bank.records.errors import StepmarkError

_WAIT_SECONDS = 60  # for another command, or the desk, to finish with the file
# The last is what a missing table or column gives.
_DAMAGE = ("SQLITE_CORRUPT", "SQLITE_NOTADB", "SQLITE_ERROR", "SQLITE_CONSTRAINT")


class Damaged(StepmarkError):
    """The file is not what stepmark wrote."""


@dataclass(frozen=True)
class Database:
    path: Path
    formats: Sequence[Sequence[str]]  # for each format, the statements that make it from the last
    if_unusable: str  # what the user is advised to do
    if_damaged: str

    def connect(self) -> sqlite3.Connection:
        with self.faults():
            return sqlite3.connect(self.path, _WAIT_SECONDS)

    @contextmanager
    def transaction(self) -> Iterator[tuple[sqlite3.Connection, int]]:
        """The file in the newest format, and the format that it had: 0 if it is new.

        Other writers wait. All is saved when the block ends without a fault, or else nothing is.
        """
        with self.faults(), closing(self.connect()) as db:
            db.execute("BEGIN IMMEDIATE")
            yield db, self.upgrade(db)
            db.commit()

    def version(self, db: sqlite3.Connection) -> int:
        version: int = db.execute("PRAGMA user_version").fetchone()[0]
        if version > len(self.formats):
            raise StepmarkError(
                f"{self.path} was made by a newer stepmark (format {version}; this one reads up "
                f"to {len(self.formats)}). Upgrade stepmark to open it."
            )
        if version < 1 and db.execute("SELECT 1 FROM sqlite_master").fetchone():
            raise self.damaged("it is not a file that stepmark made")
        return version

    def upgrade(self, db: sqlite3.Connection) -> int:
        """Bring the file to the newest format, and return the one that it had."""
        found = self.version(db)
        for version, statements in enumerate(self.formats[found:], found + 1):
            for statement in (*statements, f"PRAGMA user_version = {version}"):
                db.execute(statement)
        return found

    def damaged(self, cause: object) -> Damaged:
        return Damaged(f"{self.path} is damaged ({cause}). {self.if_damaged}")

    def unusable(self, cause: object) -> StepmarkError:
        return StepmarkError(f"{self.path} cannot be used: {cause}. {self.if_unusable}")

    @contextmanager
    def faults(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.DatabaseError as error:
            damage = getattr(error, "sqlite_errorname", "").startswith(_DAMAGE)
            raise (self.damaged if damage else self.unusable)(error) from error
        except (zlib.error, msgspec.DecodeError) as error:
            raise self.damaged(error) from error
