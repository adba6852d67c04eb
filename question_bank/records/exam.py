"""The shape of an exam, which all of its papers share. Stored, like a question."""

from collections.abc import Iterator
from fractions import Fraction
from string import ascii_lowercase

from msgspec import Struct

from question_bank.records.pictures import Picture
from question_bank.records.question import Question, QuestionKind


class Student(Struct, frozen=True):
    id: str
    name: str = ""
    email: str = ""
    set: str = ""  # A, B, ... where students share a few papers; otherwise empty


class Slot(Struct, frozen=True):
    """One question's place on the paper."""

    number: int
    template: str
    kind: QuestionKind
    title: str
    chapter: int | None  # None for a teacher's own question that names no chapter
    marks: Fraction
    weights: tuple[int, ...]  # one for each box

    @property
    def names(self) -> list[str]:
        """Of its boxes, in order: `7`, or `14a`, `14b`."""
        if len(self.weights) == 1:
            return [str(self.number)]
        return [f"{self.number}{letter}" for letter in ascii_lowercase[: len(self.weights)]]

    @property
    def boxes(self) -> dict[str, Fraction]:
        """Each box's name and marks, in order."""
        if len(self.weights) == 1:
            return {str(self.number): self.marks}
        top, bottom = self.marks.numerator, self.marks.denominator * sum(self.weights)
        shares = (Fraction(top * weight, bottom) for weight in self.weights)
        return dict(zip(self.names, shares, strict=False))


class Section(Struct, frozen=True):
    title: str
    slots: tuple[Slot, ...]
    answer: int | None = None  # only the best so many questions count
    ceiling: Fraction | None = None
    instructions: str = ""

    def total(self, marks: list[Fraction]) -> Fraction:
        """What these marks, one for each question that stands, come to under the section's rule."""
        counted = sum(sorted(marks, reverse=True)[: self.answer], Fraction(0))
        return counted if self.ceiling is None else min(counted, self.ceiling)

    @property
    def out_of(self) -> Fraction:
        return self.total([slot.marks for slot in self.slots])


class Credit(Struct, frozen=True):
    """Shares of a box's marks."""

    follow_through: Fraction = Fraction(1)
    imprecise: Fraction = Fraction(1, 2)
    negative: Fraction = Fraction(0)  # taken off for a wrong answer to an objective question


class Exam(Struct, frozen=True):
    title: str
    sections: tuple[Section, ...]
    institution: str = ""
    course: str = ""
    date: str = ""
    duration: str = ""
    instructions: tuple[str, ...] = ()
    credit: Credit = Credit()
    scale: tuple[tuple[str, Fraction], ...] = ()  # (letter, least percentage), highest first
    pictures: tuple[Picture, ...] = ()  # the crest, and all that the wording of any paper names
    crest: str = ""  # wording, which is only a picture

    @property
    def slots(self) -> Iterator[Slot]:
        return (slot for section in self.sections for slot in section.slots)

    @property
    def out_of(self) -> Fraction:
        return sum((section.out_of for section in self.sections), Fraction(0))


class Paper(Struct, frozen=True):
    student: Student
    questions: tuple[Question, ...]  # one for each slot
