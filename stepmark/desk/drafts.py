"""A paper as the Set screen shows it, and the blueprint that is written from it."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Self

from werkzeug.datastructures import MultiDict

from generator.blueprint.planning import INSTRUCTIONS
from question_bank.authoring import bank
from question_bank.maths import numbers
from question_bank.maths.formulas import listed
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Credit, Exam

HEADING = ("title", "institution", "course", "date", "duration")
_NUMBER = re.compile(r"(0|[1-9][0-9]{0,5})(\.[0-9]{1,6})?")


@dataclass(frozen=True)
class Part:
    """Every field is as it stands in the form. The blueprint's reader judges them."""

    title: str = ""
    marks: str = "2"
    answer: str = ""
    ceiling: str = ""
    types: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Draft:
    heading: dict[str, str]
    parts: list[Part]

    @classmethod
    def like(cls, exam: Exam) -> Self:
        parts = [
            Part(
                section.title,
                _typed(section.slots[0].marks),
                _typed(section.answer),
                _typed(section.ceiling),
                [slot.template for slot in section.slots],
            )
            for section in exam.sections
        ]
        return cls({name: getattr(exam, name) for name in HEADING}, parts)

    @classmethod
    def from_form(cls, form: MultiDict[str, str]) -> Self:
        columns = (form.getlist(name) for name in ("part", "marks", "answer", "ceiling", "types"))
        parts = [
            Part(title.strip(), marks.strip(), answer.strip(), ceiling.strip(), types.split())
            for title, marks, answer, ceiling, types in zip(*columns, strict=False)
        ]
        return cls({name: form.get(name, "").strip() for name in HEADING}, parts)

    def blueprint(self) -> str:
        if not self.parts:
            raise StepmarkError("The paper has no questions. Add a part, and a question to it.")
        lines = ["# Written by the desk. Each student has these questions, with their own numbers."]
        lines += (f"{name} = {_quoted(text)}" for name, text in self.heading.items() if text)
        for part in self.parts:
            if not part.types:
                name = part.title or "A part"
                raise StepmarkError(f"{name} has no questions. Add one, or remove the part.")
            lines += ["", "[[section]]", f"title = {_quoted(part.title)}"]
            for name in ("marks", "answer", "ceiling"):
                if text := getattr(part, name):
                    lines.append(f"{name} = {text if _NUMBER.fullmatch(text) else _quoted(text)}")
            types = (f"    {_quoted(id_)},  # {bank.find(id_).title}" for id_ in part.types)
            lines += ["templates = [", *types, "]"]
        return "\n".join(lines) + "\n"


def left_behind(exam: Exam) -> Iterator[str]:
    """A warning, if the exam has what only a blueprint file can say."""
    has = {
        "your own questions": any(slot.template not in bank.templates() for slot in exam.slots),
        "its instructions": exam.instructions != INSTRUCTIONS
        or any(section.instructions for section in exam.sections),
        "its shares of credit": exam.credit != Credit(),
        "its letter grades": bool(exam.scale),
        "its crest": bool(exam.crest),
    }
    if lost := [what for what, held in has.items() if held]:
        yield f"This copy is without {listed(lost)}. To keep them, build from its blueprint file."


def _typed(number: Fraction | int | None) -> str:
    return "" if number is None else numbers.typed(number)


def _quoted(text: str) -> str:
    """A string of JSON is one of TOML."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "")
