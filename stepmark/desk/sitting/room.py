"""One exam while students are let in to it."""

import time
from contextlib import suppress
from pathlib import Path

from graders.collecting.seats import Seat
from graders.collecting.sitting import Sitting
from graders.reports.files import inert, write_csv
from graders.reports.handouts import FEEDBACK_NAME
from question_bank.authoring.answer_cells import question_cells
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Paper, Student
from question_bank.records.question import Box
from question_bank.records.store import Store
from question_bank.system.filenames import file_names

CODES_NAME = "keys/codes.csv"


class Room:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        with Store.open(folder) as store:
            self.exam, self.identity = store.exam(), store.identity()
        self.sitting = Sitting(folder)
        self.address = ""  # where students go: `http://HOST:PORT/s`
        self.codes: dict[str, str] = {}  # whose each is
        self.heard: dict[str, float] = {}  # when each student's page last spoke
        self._boxes: dict[str, dict[str, Box]] = {}
        self._listed = 0

    @property
    def is_there(self) -> bool:
        """Not once the exam has been moved, or built again: the codes are for the old papers."""
        return self.sitting.path.exists()

    @property
    def is_local(self) -> bool:
        return self.address.startswith(("http://127.", "http://localhost:"))

    def roll(self) -> list[tuple[Student, Seat]]:
        """In the roster's order. A late entrant is given a code here."""
        with Store.open(self.folder) as store:
            students = store.students()
        seats = {seat.student: seat for seat in self.sitting.seat(s.id for s in students)}
        roll = [(student, seats[student.id]) for student in students]
        self.codes = {seat.code: student.id for student, seat in roll}
        if len(roll) != self._listed:
            with suppress(StepmarkError):  # open in a spreadsheet, perhaps; the sitting must go on
                self._write_codes(roll)
        return roll

    def paper(self, student: str) -> Paper:
        with Store.open(self.folder) as store:
            return store.paper(student)

    def boxes(self, student: str) -> dict[str, Box]:
        """The box that each of their cells belongs to, by the cell's name."""
        if student not in self._boxes:
            with Store.open(self.folder) as store:
                keys = store.keys(student)
            self._boxes[student] = {
                cell.name: box
                for slot, key in zip(self.exam.slots, keys, strict=True)
                for box, shown in zip(key.boxes, question_cells(slot, key), strict=True)
                for cell in shown.cells
                if box.kind != "written"
            }
        return self._boxes[student]

    def feedback(self, student: str) -> bytes | None:
        with Store.open(self.folder) as store:
            stem = file_names(each.id for each in store.students())[student]
        sheet = self.folder / FEEDBACK_NAME / f"{stem}.html"
        return sheet.read_bytes() if sheet.is_file() else None

    def silence(self, student: str) -> float | None:
        """Seconds since their page last spoke."""
        return time.time() - self.heard[student] if student in self.heard else None

    def _write_codes(self, roll: list[tuple[Student, Seat]]) -> None:
        path = self.folder / CODES_NAME
        path.parent.mkdir(exist_ok=True)
        rows = [(inert(student.id), seat.code) for student, seat in roll]
        is_plain = all(student.isascii() for student, _ in rows)
        write_csv(path, [("student", "code"), *rows], "utf-8" if is_plain else "utf-8-sig")
        self._listed = len(roll)
