"""The blueprint: a teacher's description of an exam, from a TOML file or a built-in pattern."""

# Pydantic copies a mutable default for each record.
# ruff: noqa: RUF012

import datetime
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

import templates
from generator import syllabuses
from generator.blueprint.own_questions import Chapter, OwnQuestion, Wording
from generator.blueprint.teachers_text import Gatherer
from generator.toml_file import ANY_CASE, Record, hint, parse, read_text
from question_bank.records.errors import StepmarkError
from question_bank.records.question import QuestionKind

PATTERNS = Path(templates.__file__).parent / "patterns"
_MOST_QUESTIONS = 500


def _fraction(value: object) -> Fraction:
    if isinstance(value, int | Decimal | str) and len(text := str(value)) < 20:
        try:
            if "e" not in text.lower():
                return Fraction(text)
        except (ValueError, ZeroDivisionError):
            pass
    raise ValueError('must be a number, such as 2, 0.25 or "1/3"')


def _above_zero(value: Fraction) -> Fraction:
    if value <= 0:
        raise ValueError("must be more than 0")
    return value


def _share(value: Fraction) -> Fraction:
    if not 0 <= value <= 1:
        raise ValueError("must be a share of the marks, from 0 to 1")
    return value


def _listed(value: object) -> object:
    return value if isinstance(value, list) else [value]


def _day(value: object) -> object:
    return f"{value.day} {value:%B %Y}" if isinstance(value, datetime.date) else value


def _syllabus(name: str) -> str:
    if name not in syllabuses.names():
        raise ValueError(f"there is no syllabus {name!r}. {hint(name, syllabuses.names())}")
    return name


def _scale(letters: dict[str, Fraction]) -> dict[str, Fraction]:
    if not all(0 <= least <= 100 for least in letters.values()):
        raise ValueError("each letter needs its least percentage, from 0 to 100")
    if len(set(letters.values())) < len(letters):
        raise ValueError("two letters begin at the same percentage")
    return dict(sorted(letters.items(), key=lambda letter: -letter[1]))


def _gathered(step: Callable[[Gatherer, str], str]) -> AfterValidator:
    def validated(text: str, info: ValidationInfo) -> str:
        try:
            return step(info.context, text) if info.context and text else text
        except StepmarkError as error:
            raise ValueError(str(error)) from error

    return AfterValidator(validated)


Heading = Annotated[str, _gathered(Gatherer.heading)]
Number = Annotated[Fraction, BeforeValidator(_fraction)]
Marks = Annotated[Number, AfterValidator(_above_zero)]
Share = Annotated[Number, AfterValidator(_share)]
Count = Annotated[int, Field(ge=1, le=_MOST_QUESTIONS)]
Names = Annotated[list[str], BeforeValidator(_listed)]
Chapters = Annotated[list[Chapter], BeforeValidator(_listed)]


class SectionPlan(Record):
    title: Heading = ""
    instructions: Wording = ""
    marks: Marks
    kind: Annotated[QuestionKind | None, ANY_CASE] = None
    chapters: Chapters = []
    size: Annotated[Literal["short", "medium", "long"] | None, ANY_CASE] = None
    templates: Names = []
    count: Count | None = None
    question: list[OwnQuestion] = []
    answer: Count | None = None
    ceiling: Marks | None = None

    @property
    def length(self) -> int:
        return (self.count or len(self.templates)) + len(self.question)

    @model_validator(mode="after")
    def _can_be_set(self) -> Self:
        if not self.length:
            raise ValueError("it has no questions. Give count, templates or a [[section.question]]")
        if self.count is None and not self.templates and (self.chapters or self.size):
            raise ValueError("give count, the number of questions to take from the bank")
        if self.templates and (self.count or 0) > len(self.templates):
            raise ValueError(
                f"count is {self.count}, but only {len(self.templates)} templates are listed. "
                "List more, or lower the count"
            )
        if (self.answer or 0) > self.length:
            raise ValueError(
                f"answer is {self.answer}, but the section has only {self.length} questions"
            )
        most = self.marks * (self.answer or self.length)
        if (self.ceiling or 0) > most:
            raise ValueError(f"the ceiling is above the {float(most):g} marks that can be earned")
        return self


class CreditPlan(Record):
    follow_through: Share | None = None
    imprecise: Share | None = None
    negative: Share | None = None


class Blueprint(Record):
    macros: Annotated[str, _gathered(Gatherer.define)] = ""  # first, since the rest may use them
    title: Annotated[str, Field(min_length=1), _gathered(Gatherer.heading)]
    institution: Heading = ""
    crest: Annotated[str, _gathered(Gatherer.picture)] = ""
    course: Heading = ""
    date: Annotated[Heading, BeforeValidator(_day)] = ""
    duration: Heading = ""
    instructions: Annotated[list[Wording] | None, BeforeValidator(_listed)] = None
    chapters: Chapters = []
    syllabus: Annotated[str, ANY_CASE, AfterValidator(_syllabus)] = syllabuses.DEFAULT
    paper: Annotated[Literal["a4", "letter"], ANY_CASE] = "a4"
    layout: str | None = None
    include: Names = []
    credit: CreditPlan = CreditPlan()
    scale: Annotated[dict[str, Number], AfterValidator(_scale)] = {}
    section: Annotated[list[SectionPlan], Field(min_length=1)]


def pattern_names() -> list[str]:
    return sorted(path.stem for path in PATTERNS.glob("*.toml"))


def locate(blueprint: str | Path) -> Path:
    """The file meant by a path or a pattern's name. A file of that name comes first."""
    path, name = Path(blueprint), str(blueprint)
    if path.is_file():
        return path
    if name in pattern_names():
        return PATTERNS / f"{name}.toml"
    saved_as = [f"{name}{ending}" for ending in (".toml", ".txt")]
    near = [other for other in saved_as if Path(other).is_file()]
    if near:
        advice = f"Did you mean {near[0]!r}?"
    elif path.suffix:
        advice = "Check its name and folder, or write one with `stepmark init`."
    else:
        advice = hint(name, pattern_names())
    raise StepmarkError(f"There is no blueprint file or pattern called {name}. {advice}")


def read_blueprint(blueprint: str | Path, gatherer: Gatherer | None = None) -> Blueprint:
    path = locate(blueprint)
    return parse(read_text(path), str(blueprint), Blueprint, gatherer or Gatherer(path.parent))
