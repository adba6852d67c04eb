"""What grading gives back. Marks are exact fractions, rounded only when they are shown."""

from fractions import Fraction
from typing import Literal

from msgspec import Struct

from question_bank.maths.typed.cells import is_blank
from question_bank.records.exam import Student

Verdict = Literal[
    "correct", "follow-through", "imprecise", "wrong", "blank", "unreadable", "manual"
]
# In the order of the review list: what may spoil many marks comes first.
ReviewKind = Literal[
    "other-exam",
    "trial",
    "file",
    "page",
    "missing-column",
    "unknown-column",
    "unknown-student",
    "other-paper",
    "row",
    "unreadable",
    "scanned",
    "changed",
    "manual",
    "repeated",
    "empty",
    "absent",
]


class Option(Struct, frozen=True):
    """Something that the teacher might put under `meant`."""

    meant: str
    place: str = ""  # of the row that it stands for, if it does
    answers: tuple[tuple[str, str], ...] = ()  # in that row, by box


class ReviewItem(Struct, frozen=True):
    """Something for the teacher to look at. Fields that do not apply are empty."""

    kind: ReviewKind
    note: str
    student: str = ""
    box: str = ""
    typed: str = ""
    file: str = ""
    row: int | None = None
    options: tuple[Option, ...] = ()  # those that the note names


class BoxResult(Struct, frozen=True, gc=False):
    box: str
    typed: str
    verdict: Verdict
    marks: Fraction
    out_of: Fraction
    note: str = ""
    mistake: str = ""
    option: str = ""  # the letter chosen, in a choice
    meant: str = ""  # the teacher's reading, which was marked in place of `typed`
    decided: bool = False  # the teacher set the marks, whatever the verdict
    pages: tuple[str, ...] = ()  # the scanned ones that show it
    unchecked: bool = False  # `typed` is a machine's reading, which the teacher has yet to see

    @property
    def waiting(self) -> bool:
        """Whether it scores nothing only because the teacher has yet to look at it."""
        return self.verdict in ("unreadable", "manual") and not self.decided


class QuestionResult(Struct, frozen=True, gc=False):
    number: int
    marks: Fraction
    boxes: tuple[BoxResult, ...]
    counted: bool = True  # not if it was dropped, or is not among a section's best

    @property
    def attempted(self) -> bool:
        return any(
            box.marks or box.verdict not in ("blank", "manual") or not is_blank(box.typed)
            for box in self.boxes
        )


class StudentResult(Struct, frozen=True):
    student: Student
    questions: tuple[QuestionResult, ...]
    sections: tuple[Fraction, ...]
    total: Fraction
    out_of: Fraction
    letter: str = ""
    provisional: bool = False  # some box is waiting for the teacher
    paper: str = ""  # whose paper they sat, if the teacher has said

    @property
    def boxes(self) -> list[BoxResult]:
        return [box for question in self.questions for box in question.boxes]

    @property
    def paper_sat(self) -> str:
        return self.paper or self.student.id

    @property
    def percentage(self) -> Fraction:
        return 100 * self.total / self.out_of


class Change(Struct, frozen=True):
    """A total that differs from the last run's. None is no mark: the student was absent."""

    student: str
    before: Fraction | None
    after: Fraction | None
    reason: str


def shown(marks: Fraction | float, places: int = 3) -> str:
    """Rounded with halves going up, and with no needless zeros."""
    top, bottom = marks.as_integer_ratio()
    whole, part = divmod((2 * abs(top) * 10**places + bottom) // (2 * bottom), 10**places)
    sign = "-" if top < 0 and (whole or part) else ""
    return f"{sign}{whole}.{part:0{places}}".rstrip("0").removesuffix(".")


def counted(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'' if number == 1 else 'es' if thing.endswith('x') else 's'}"


def first_faults(faults: list[str], most: int = 10) -> str:
    more = [f"… and {counted(len(faults) - most, 'more fault')}."] if len(faults) > most else []
    return "\n".join(faults[:most] + more)
