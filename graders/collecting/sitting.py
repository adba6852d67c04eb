"""A sitting's file: each student's code and answers, and whether answers are still taken.

It lies apart from the ledger, so that a save never waits for the marking.
"""

import sqlite3
import threading
import time
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Future
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from msgspec.json import Decoder, encode

from graders.collecting.seats import Phase, Seat, Standing, Typed, new_code
from question_bank.records.database import Database
from question_bank.records.errors import StepmarkError

SITTING_NAME = "sitting.sqlite"
_FORMATS = (
    (
        "CREATE TABLE sitting (phase TEXT NOT NULL)",
        "INSERT INTO sitting VALUES ('ready')",
        "CREATE TABLE seats (student TEXT PRIMARY KEY, code TEXT NOT NULL UNIQUE,"
        " seat BLOB NOT NULL)",
    ),
)


class _Save(NamedTuple):
    student: str
    cells: Mapping[str, Typed]
    finished: bool
    outcome: Future[Standing]


_read_seat = Decoder(Seat).decode


def _database(folder: Path) -> Database:
    return Database(
        folder / SITTING_NAME,
        _FORMATS,
        "Free some space if the disk is full.",
        "Restore it from a copy, or move it away: answers that were graded are still held.",
    )


def saved_seats(folder: Path) -> list[Seat] | None:
    """For a reader, who holds up no one. None if the exam has had no sitting."""
    file = _database(folder)
    if not file.path.is_file():
        return None
    with file.faults(), closing(file.connect()) as db:
        return _seats(db) if file.version(db) else None


def _seats(db: sqlite3.Connection) -> list[Seat]:
    return [_read_seat(seat) for (seat,) in db.execute("SELECT seat FROM seats ORDER BY rowid")]


class Sitting:
    """Threads may share it. A change is on the disk by the time that its method returns."""

    def __init__(self, folder: Path) -> None:
        self._file = _database(folder)
        self.path = self._file.path
        with self._file.transaction():
            pass  # makes the file, or refuses a newer one
        self._lock, self._writing = threading.Lock(), threading.Lock()
        self._waiting: deque[_Save] = deque()
        with self._file.faults():
            self._db = sqlite3.connect(self.path, 60, check_same_thread=False)
            # Five times as quick to commit. Only SQLite may now open the file in this process,
            # since closing it any other way would give up the lock that guards the log.
            self._db.execute("PRAGMA journal_mode = WAL")
            self._db.execute("PRAGMA synchronous = FULL")

    def shut(self) -> None:
        with self._lock:
            self._db.close()

    def seat(self, students: Iterable[str]) -> list[Seat]:
        """Everyone's seat. Whoever has none is given one; a code never changes."""
        with self._changing():
            seated = {student for (student,) in self._db.execute("SELECT student FROM seats")}
            for student in students:
                if student not in seated:
                    code = new_code()
                    row = student, code, encode(Seat(student, code))
                    self._db.execute("INSERT INTO seats VALUES (?, ?, ?)", row)
            return _seats(self._db)

    def phase(self) -> Phase:
        with self._lock, self._file.faults():
            return self._phase()

    def save(self, student: str, cells: Mapping[str, Typed], finished: bool = False) -> Standing:
        """With no cells, it only looks. Saves that wait together share one write to the disk."""
        mine = _Save(student, cells, finished, Future())
        self._waiting.append(mine)
        with self._writing:
            if not mine.outcome.done():
                self._write([self._waiting.popleft() for _ in range(len(self._waiting))])
        return mine.outcome.result()

    def open(self) -> None:
        with self._changing():
            self._refuse_after_release()
            self._set("open")

    def close(self) -> None:
        with self._changing():
            if self._phase() in ("ready", "open"):
                for seat in _seats(self._db):
                    seat.until = time.time() + 60 * seat.extra if seat.extra else 0
                    self._put(seat)
                self._set("closed")

    def give_time(self, student: str, minutes: int) -> None:
        """They begin at the close, or now if that is past. None at all takes them back."""
        with self._changing():
            self._refuse_after_release()
            seat = self._seat(student)
            if not minutes:
                seat.extra = seat.until = 0
            elif self._phase() == "closed":
                seat.until = max(seat.until, time.time()) + 60 * minutes
            else:
                seat.extra += minutes
            self._put(seat)

    def check_over(self) -> None:
        with self._changing():
            self._refuse_before_the_end()

    def release(self) -> None:
        with self._changing():
            self._refuse_before_the_end()
            self._set("released")

    def withdraw(self) -> None:
        with self._changing():
            if self._phase() == "released":
                self._set("closed")

    @contextmanager
    def _changing(self) -> Iterator[None]:
        with self._lock, self._file.faults(), self._db:
            self._db.execute("BEGIN IMMEDIATE")
            yield

    def _write(self, saves: list[_Save]) -> None:
        try:
            with self._changing():
                standings = list(map(self._apply, saves))
        except Exception as fault:
            for save in saves:
                save.outcome.set_exception(fault)
        else:
            for save, standing in zip(saves, standings, strict=True):
                save.outcome.set_result(standing)

    def _apply(self, save: _Save) -> Standing:
        seat, phase, now = self._seat(save.student), self._phase(), time.time()
        if not seat.may_write(phase):
            return Standing(seat, phase, False)
        news = {
            name: typed
            for name, typed in save.cells.items()
            if name not in seat.cells or typed.stamp > seat.cells[name].stamp
        }
        if news or save.finished or not seat.started:
            seat.cells.update(news)
            seat.started = seat.started or now
            seat.saved = now if news else seat.saved
            seat.finished = now if save.finished else None
            self._put(seat)
        return Standing(seat, phase, True)

    def _refuse_before_the_end(self) -> None:
        if self._phase() in ("ready", "open") or any(s.seconds_left for s in _seats(self._db)):
            raise StepmarkError(
                "Feedback shows the answers, so it waits until no one can write. Close the "
                "sitting, and let any extra time run out."
            )

    def _refuse_after_release(self) -> None:
        if self._phase() == "released":
            raise StepmarkError("Students can see the answers. Withdraw the feedback first.")

    def _phase(self) -> Phase:
        phase: Phase = self._db.execute("SELECT phase FROM sitting").fetchone()[0]
        return phase

    def _set(self, phase: Phase) -> None:
        self._db.execute("UPDATE sitting SET phase = ?", (phase,))

    def _seat(self, student: str) -> Seat:
        row = self._db.execute("SELECT seat FROM seats WHERE student = ?", (student,)).fetchone()
        if row is None:
            raise StepmarkError(f"No student of this sitting has the id {student[:40]!r}.")
        return _read_seat(row[0])

    def _put(self, seat: Seat) -> None:
        row = encode(seat), seat.student
        self._db.execute("UPDATE seats SET seat = ? WHERE student = ?", row)
