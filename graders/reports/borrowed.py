"""Wrong answers that are right for another paper: a swapped paper, a wrong id, or copying."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from graders.collecting.sendings import bare
from graders.results import StudentResult
from question_bank.records.exam import Exam, Student
from question_bank.records.question import Key

LEAST_BOXES = 3
_LEAST_DIGITS = 3  # 0, 2 or 0.5 is the answer on many papers by chance
_MOST_PAPERS = 25  # and so is any answer that more papers than this have
_DECIMAL_COMMA = re.compile(r"-?\d+,\d+")
_BETWEEN = re.compile(r"[\s,;\[\]]+")
_ENOUGH_DIGITS = re.compile(rf"[^\D0](?:\D*\d){{{_LEAST_DIGITS - 1}}}")


@dataclass(frozen=True)
class Likeness:
    student: Student
    papers: list[str]  # the ids, or sets, whose key fits the most boxes
    boxes: list[str]


class BorrowedAnswers:
    """Is shown each paper's key in turn, and keeps only the answers that someone got wrong."""

    def __init__(self, exam: Exam, results: Sequence[StudentResult]) -> None:
        self._boxes = [box for slot in exam.slots for box in slot.boxes]
        self._wrong = [
            (
                result.student,
                [
                    (box.box, value)
                    for box in result.boxes
                    if box.verdict in ("wrong", "follow-through") and not box.mistake
                    if (value := telling(box.meant or box.typed))
                ],
            )
            for result in results
        ]
        self._papers: dict[tuple[str, str], set[str]] = {
            answer: set() for _, answers in self._wrong for answer in answers
        }
        self._watched = {name for name, _ in self._papers}

    def add(self, student: Student, keys: Sequence[Key]) -> None:
        asked = (box for key in keys for box in key.boxes)
        for name, box in zip(self._boxes, asked, strict=True):
            if name in self._watched and box.kind != "choice":
                papers = self._papers.get((name, telling(box.answer)))
                if papers is not None and len(papers) <= _MOST_PAPERS:
                    papers.add(_paper_of(student))

    def found(self) -> list[Likeness]:
        found = []
        for student, answers in self._wrong:
            fits = defaultdict(list)
            for box, value in answers:
                papers = self._papers[box, value]
                for paper in papers - {_paper_of(student)} if len(papers) <= _MOST_PAPERS else ():
                    fits[paper].append(box)
            best = max((fits[paper] for paper in sorted(fits)), key=len, default=[])
            if len(best) >= LEAST_BOXES:
                found.append(Likeness(student, sorted(p for p in fits if fits[p] == best), best))
        return sorted(found, key=lambda likeness: -len(likeness.boxes))


def _paper_of(student: Student) -> str:
    return f"set {student.set}" if student.set else student.id


def telling(answer: str) -> str:
    """The answer without its spelling; empty if it is too plain to show anything."""
    if len(answer) < _LEAST_DIGITS:
        return ""
    text = answer.rpartition("=")[2].replace("−", "-").strip()
    text = text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text
    text = "".join(map(bare, _BETWEEN.split(text)))
    return text if _ENOUGH_DIGITS.search(text) else ""
