"""A teacher's own questions, as written in TOML, and the templates that they become."""

# Pydantic copies a mutable default for each record.
# ruff: noqa: RUF012

import re
from decimal import Decimal
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

from generator.blueprint.fresh_numbers import PLACEHOLDER, FreshNumbers
from generator.blueprint.own_methods import OwnMethod
from generator.toml_file import ANY_CASE, Record
from question_bank.authoring.bank import find_method
from question_bank.authoring.template import (
    Choice,
    Draft,
    Fixed,
    Point,
    Size,
    Template,
    Written,
)
from question_bank.records.course import CHAPTERS
from question_bank.records.errors import StepmarkError
from question_bank.records.question import LETTERS, QuestionKind
from question_bank.solving.request import RESULT
from question_bank.wording.prose import paragraphs

_FOR_ALL = {"id", "title", "chapter", "size", "text", "kind"}
_STATED = {"answer", "decimals", "tolerance", "explanation"}
_NEEDED_AND_ALLOWED = {
    "method": ({"method", "given"}, {"asks", "vary", "labels", "decimals", "carry", "explanation"}),
    "choice": ({"options", "answer"}, {"explanation"}),
    "written": (set(), {"answer", "scheme"}),
}


def _printable(wording: str, info: ValidationInfo) -> str:
    if stray := re.search(r"[\x00-\x09\x0b-\x1f](?=[a-z]{2})", wording if "$" in wording else ""):
        letter = dict(zip("\b\t\f\r", "btfr", strict=True)).get(stray[0])
        if letter:
            raise ValueError(
                f"TOML has taken \\{letter} for a control code. Put text that has a backslash in "
                "single quotation marks"
            )
    try:
        if info.context:  # a blueprint's Gatherer. A stored question has been through one.
            info.context.wording(PLACEHOLDER.sub("1", wording))
    except StepmarkError as error:
        raise ValueError(str(error)) from error
    return wording


def _typed(value: object) -> object:
    """Numbers and lists as a student would type them, with the decimals as written."""
    if isinstance(value, list):
        return f"[{', '.join(str(_typed(entry)) for entry in value)}]"
    if isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) < 100:
        return f"{value:f}"
    return str(value) if isinstance(value, int) else value


def _plain(value: object) -> object:
    """With ordinary numbers for Decimals, as JSON has them."""
    if isinstance(value, dict):
        return {name: _plain(entry) for name, entry in value.items()}
    if isinstance(value, list):
        return list(map(_plain, value))
    return float(value) if isinstance(value, Decimal) else value


Wording = Annotated[str, AfterValidator(_printable)]
Chapter = Annotated[int, Field(ge=min(CHAPTERS), le=max(CHAPTERS))]
Decimals = Annotated[int, Field(ge=0, le=10)]
Kind = Literal["number", "expression", "vector", "matrix", "choice", "written"]
Option = Annotated[Wording, BeforeValidator(_typed)]


class SchemeLine(Record):
    earns: Wording
    weight: Annotated[int, Field(ge=1)] = 1
    answer: Wording = ""


class OwnQuestion(Record):
    id: str = ""
    title: str = ""
    chapter: Chapter | None = None
    size: Annotated[Size, ANY_CASE] = "short"
    text: Annotated[Wording, Field(min_length=1)]
    kind: Annotated[Kind, ANY_CASE] = "number"
    answer: Annotated[str, BeforeValidator(_typed)] = ""
    decimals: Decimals | None = None
    tolerance: (
        Annotated[float, Field(ge=0, allow_inf_nan=False), BeforeValidator(_plain)] | None
    ) = None
    explanation: Wording = ""
    options: Annotated[list[Option], Field(min_length=2, max_length=len(LETTERS))] = []
    scheme: list[SchemeLine] = []
    method: Annotated[str, ANY_CASE] = ""
    given: Annotated[dict[str, Any], BeforeValidator(_plain)] = {}
    vary: Annotated[dict[str, Any], BeforeValidator(_plain)] = {}
    asks: Annotated[list[str], Field(min_length=1, max_length=26)] = [RESULT]
    labels: list[Wording] = []
    carry: Decimals | None = None

    @property
    def form(self) -> str:
        if self.method or self.given or "asks" in self.model_fields_set:
            return "method"
        return "choice" if self.options and "kind" not in self.model_fields_set else self.kind

    def template(self, id_: str) -> Template:
        kinds: dict[str, QuestionKind] = {"choice": "objective", "written": "written"}
        kind, title = kinds.get(self.form, "problem"), self.title or "The teacher's own question"
        if self.form == "method":
            return Template(id_, kind, self.chapter, title, self.size, self._with_method())
        draft = self._draft()
        return Template(id_, kind, self.chapter, title, self.size, lambda _: draft)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        needed, allowed = _NEEDED_AND_ALLOWED.get(self.form, ({"answer"}, _STATED))
        for name in sorted(needed - self.model_fields_set):
            raise ValueError(f"a {self.form} question needs {name}")
        for name in sorted(self.model_fields_set - needed - allowed - _FOR_ALL):
            raise ValueError(f"{name} has no meaning in a {self.form} question. Leave it out")
        if self.labels and len(self.labels) != len(self.asks):
            raise ValueError("give one label for each of asks, in the same order")
        try:
            if self.form == "method":
                self._with_method().check()
            else:
                self._draft()
        except StepmarkError as error:
            raise ValueError(str(error)) from error
        return self

    def _with_method(self) -> OwnMethod:
        method = find_method(self.method)
        return OwnMethod(
            method,
            FreshNumbers(method, self.given, self.vary),
            self.text,
            self.explanation,
            self.asks,
            self.labels,
            4 if self.decimals is None else self.decimals,
            self.carry,
        )

    def _draft(self) -> Draft:
        text = paragraphs(self.text)
        explanation = paragraphs(self.explanation)
        if self.form == "choice" or self.kind == "choice":
            right = self._right_option()
            wrong = [option for option in self.options if option != right]
            return Choice(text, right, wrong, explanation, offered=len(self.options))
        if self.kind == "written":
            if bool(self.answer) == bool(self.scheme):
                raise ValueError("give either answer, the model answer, or a scheme of marks")
            lines = self.scheme or [SchemeLine(earns="The answer", answer=self.answer)]
            return Written(text, [Point(s.earns, s.weight, paragraphs(s.answer)) for s in lines])
        return Fixed(text, self.answer, self.kind, self.decimals, self.tolerance, explanation)

    def _right_option(self) -> str:
        if len(set(self.options)) < len(self.options):
            raise ValueError("two options are the same")
        named = {option for option in self.options if self.answer in (option, option.strip("$"))}
        lettered = dict(zip(LETTERS, self.options, strict=False))
        if not named & {self.answer} and self.answer.upper() in lettered:
            named.add(lettered[self.answer.upper()])
        if len(named) != 1:
            raise ValueError("answer must be one option, copied exactly, or its letter as listed")
        return named.pop()


class NamedQuestion(OwnQuestion):
    id: Annotated[str, Field(min_length=1)]


class QuestionFile(Record):
    question: Annotated[list[NamedQuestion], Field(min_length=1)]
