"""Drawing and printing a class's papers, spread over the workers."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import Any, TypeVar

import msgspec
from msgspec.structs import replace

from generator.drawing.papers import draw_questions
from generator.printing.key_sheets import key_sheet
from generator.printing.paper_files import KEYS, Entry, Press
from generator.printing.volumes import volumes
from generator.recipe import Recipe
from question_bank.authoring.bank import find
from question_bank.authoring.template import Template
from question_bank.records.exam import Paper, Student
from question_bank.records.question import RULES, Question
from question_bank.records.store import PackedPaper, Store, pack
from question_bank.system.filenames import file_names
from question_bank.system.parallel import in_order

T = TypeVar("T")
R = TypeVar("R")
Track = Callable[[Iterable[Any], int, str], Iterable[Any]]  # items, how many, what they are

_PAPERS_A_WORKER = 8  # for fewer, starting a worker takes longer than it saves
_NAMED = 5


@dataclass(frozen=True)
class Drawer:
    """Makes one student's paper and its files. Can be sent to a worker."""

    press: Press
    recipe: Recipe
    shared: dict[str, tuple[Question, ...]]  # each set's questions, once they are drawn
    lent: dict[str, dict[int, Question]] = field(default_factory=dict)  # by owner and number
    rules: int = RULES  # of marking; a late entrant has those of the class

    def __call__(self, entry: Entry) -> tuple[PackedPaper, bytes]:
        student, stem = entry
        paper = self.paper(student)
        self.press.write(paper, stem)
        return pack(paper), fingerprint(paper)

    def paper(self, student: Student) -> Paper:
        if not student.set:
            return Paper(student, self._draw(owner_of(student)))
        if student.set not in self.shared:
            self.shared[student.set] = self._draw(owner_of(student))
        return Paper(student, self.shared[student.set])

    def _draw(self, owner: str) -> tuple[Question, ...]:
        press, seed, lent = self.press, self.recipe.seed, self.lent.get(owner)
        drawn = draw_questions(
            press.exam, self._templates, seed, owner, lent=lent, sheet=press.sheet
        )
        return tuple(
            replace(q, key=replace(q.key, rules=self.rules)) if q.key.rules > self.rules else q
            for q in drawn
        )

    @cached_property
    def _templates(self) -> list[Template]:
        known = self.recipe.sources.templates()
        return [find(slot.template, known) for slot in self.press.exam.slots]


@dataclass(frozen=True)
class Workers:
    jobs: int
    track: Track

    @contextmanager
    def each(
        self, work: Callable[[T], R], items: Sequence[T], what: str, least: int = _PAPERS_A_WORKER
    ) -> Iterator[Iterable[R]]:
        """The workers have stopped when the block ends, so their files can be cleared away."""
        with closing(in_order(work, items, min(self.jobs, len(items) // least))) as results:
            yield self.track(results, len(items), what)

    def run(
        self,
        work: Callable[[T], None],
        items: Sequence[T],
        what: str,
        least: int = _PAPERS_A_WORKER,
    ) -> None:
        with self.each(work, items, what, least) as results:
            list(results)

    def bind(self, press: Press, exam_folder: Path, store_folder: Path, start: int = 0) -> None:
        """The key, and the volumes that hold the students from position `start` on."""
        with Store.open(store_folder) as store:
            students = store.students()
            keys = (store.keys(student.id) for student in students)
            (press.folder / KEYS).mkdir(exist_ok=True)
            (press.folder / KEYS / "key.csv").write_bytes(key_sheet(press.exam, students, keys))
        if press.pdf:
            todo = volumes(entries(students), start)
            self.run(partial(press.bind, exam_folder, store_folder), todo, "Merging", least=1)


def owner_of(student: Student) -> str:
    """Whose paper it is: this seeds its draws."""
    return f"set {student.set}" if student.set else f"student {student.id}"


def entries(students: Sequence[Student]) -> list[Entry]:
    stems = file_names(student.id for student in students)
    return [(student, stems[student.id]) for student in students]


def fingerprint(paper: Paper) -> bytes:
    """The same for papers that differ at most in the order of their options."""
    asked = [(q.text, [sorted(box.options) for box in q.key.boxes]) for q in paper.questions]
    return hashlib.sha256(msgspec.json.encode(asked)).digest()


def same_papers(marked: Iterable[tuple[Student, bytes]]) -> Iterator[str]:
    """A warning if different students, or different sets, have the same fingerprint."""
    owners: defaultdict[bytes, dict[str, None]] = defaultdict(dict)
    for student, mark in marked:
        owners[mark][f"set {student.set}" if student.set else student.id] = None
    groups = [_some(list(group), " and ") for group in owners.values() if len(group) > 1]
    if groups:
        yield (
            f"These have the same paper: {_some(groups, '; ')}. The blueprint has too few "
            "variants for the class; add a question with drawn numbers."
        )


def _some(names: list[str], between: str) -> str:
    more = [f"{len(names) - _NAMED} more"] if len(names) > _NAMED else []
    return between.join(names[:_NAMED] + more)
