"""The exam store: one SQLite file that holds every question as it was drawn."""

import hashlib
import zlib
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any, Self, TypeVar

import msgspec

from question_bank.records.content import Blocks
from question_bank.records.database import Database
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Exam, Paper, Student
from question_bank.records.question import Key, Question
from question_bank.records.release import RELEASE, UNRECORDED

STORE_NAME = "exam.sqlite"
_FORMATS = (
    (
        "CREATE TABLE facts (name TEXT PRIMARY KEY, json BLOB NOT NULL)",
        "CREATE TABLE papers (position INTEGER PRIMARY KEY, student TEXT NOT NULL UNIQUE,"
        " details BLOB NOT NULL, keys BLOB NOT NULL, wording BLOB NOT NULL)",
    ),
    (),  # boxes and keys have more fields, which a reader of format 1 would pass over and mismark
)

T = TypeVar("T")
PackedPaper = tuple[str, bytes, bytes, bytes]

_encode = msgspec.json.Encoder(enc_hook=str).encode
_read_student = msgspec.json.Decoder(Student).decode
_read_keys = msgspec.json.Decoder(tuple[Key, ...]).decode
_read_wording = msgspec.json.Decoder(tuple[tuple[Blocks, Blocks], ...]).decode


def pack(paper: Paper) -> PackedPaper:
    """A paper as a row. Keys lie apart from wording, so that marking reads only what it needs."""
    keys = [question.key for question in paper.questions]
    wording = [(question.text, question.solution) for question in paper.questions]
    return (
        paper.student.id,
        _encode(paper.student),
        zlib.compress(_encode(keys), 1),
        zlib.compress(_encode(wording), 1),
    )


class _Drawn(msgspec.Struct):
    """The part of an exam's recipe that decides its papers."""

    seed: str
    sets: tuple[str, ...] = ()


def identity(exam: Exam, seed: str, sets: Iterable[str]) -> str:
    """Ten characters that tell one exam from another. Students see them, so the hash is slow."""
    shape = _encode([exam.title, [(slot.template, slot.weights) for slot in exam.slots], [*sets]])
    return hashlib.pbkdf2_hmac("sha256", seed.encode(), shape, 10_000, 5).hex().upper()


class Store:
    """Use as a context manager. What is added is saved when the block ends without a fault."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._file = Database(
            path,
            _FORMATS,
            "Check that the disk has room and that no other program is writing to the file.",
            "Restore it from a copy.",
        )
        self._faults = self._file.faults
        self._db = self._file.connect()

    @classmethod
    def create(cls, folder: Path, exam: Exam) -> Self:
        store = cls(folder / STORE_NAME)
        with store._faults():
            store._file.upgrade(store._db)
        store.remember("exam", exam)
        store.remember("release", RELEASE)
        return store

    @classmethod
    def open(cls, folder: Path) -> Self:
        path = folder / STORE_NAME
        if not path.is_file():
            raise StepmarkError(
                f"{folder} is not an exam folder: it has no {STORE_NAME}. "
                "Give the folder that `stepmark build` made."
            )
        store = cls(path)
        try:
            with store._faults():
                if not store._file.version(store._db):
                    raise store._file.damaged("it is empty")
        except StepmarkError:
            store._db.close()
            raise
        return store

    def __enter__(self) -> Self:
        return self

    def __exit__(self, fault: type[BaseException] | None, *_: object) -> None:
        try:
            if fault is None:
                with self._faults():
                    self._db.commit()
        finally:
            self._db.close()

    def remember(self, name: str, fact: object) -> None:
        """Keep something about the whole exam, such as its seed."""
        with self._faults():
            self._db.execute("INSERT OR REPLACE INTO facts VALUES (?, ?)", (name, _encode(fact)))

    def knows(self, name: str) -> bool:
        with self._faults():
            return bool(self._db.execute("SELECT 1 FROM facts WHERE name = ?", (name,)).fetchone())

    def recall(self, name: str, kind: type[T]) -> T:
        with self._faults():
            row = self._one("SELECT json FROM facts WHERE name = ?", name)
            return msgspec.json.decode(row[0], type=kind, dec_hook=lambda _, text: Fraction(text))

    def add(self, papers: Iterable[PackedPaper]) -> None:
        """An older store keeps its format until it is given a paper in the new one."""
        with self._faults():
            self._db.executemany("INSERT INTO papers VALUES (NULL, ?, ?, ?, ?)", papers)
            self._file.upgrade(self._db)

    def exam(self) -> Exam:
        return self.recall("exam", Exam)

    def built_by(self) -> str:
        with self._faults():
            known = self._db.execute("SELECT 1 FROM facts WHERE name = 'release'").fetchone()
        return self.recall("release", str) if known else UNRECORDED

    def identity(self) -> str:
        drawn = self.recall("recipe", _Drawn)
        return identity(self.exam(), drawn.seed, drawn.sets)

    def students(self) -> list[Student]:
        """In the roster's order, late entrants last."""
        with self._faults():
            rows = self._db.execute("SELECT details FROM papers ORDER BY position")
            return [_read_student(details) for (details,) in rows]

    def keys(self, student: str) -> tuple[Key, ...]:
        with self._faults():
            return _read_keys(zlib.decompress(self.packed_keys(student)))

    def packed_keys(self, student: str) -> bytes:
        with self._faults():
            return bytes(self._one("SELECT keys FROM papers WHERE student = ?", student)[0])

    def paper(self, student: str) -> Paper:
        with self._faults():
            row = self._one("SELECT details, wording FROM papers WHERE student = ?", student)
            pairs = zip(self.keys(student), _read_wording(zlib.decompress(row[1])), strict=True)
            questions = (Question(text, key, solution) for key, (text, solution) in pairs)
            return Paper(_read_student(row[0]), tuple(questions))

    def _one(self, query: str, name: str) -> Any:
        row = self._db.execute(query, (name,)).fetchone()
        if row is None:
            raise StepmarkError(f"{self.path} has no record of {name!r}.")
        return row
