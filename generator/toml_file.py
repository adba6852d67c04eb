"""Reading a teacher's TOML file into checked records, with faults told in plain words."""

import codecs
import logging
import re
import tomllib
from collections.abc import Iterable
from decimal import Decimal
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from question_bank.records.errors import StepmarkError

FORMAT_VERSION = 1
_CAUSES = {
    "missing": "is needed, and is missing",
    "string_type": 'must be text in quotation marks, "like this"',
    "string_too_short": "must not be empty",
    "int_type": "must be a whole number, without quotation marks",
    "list_type": "must be a list in square brackets",
    "too_short": "must have at least {min_length} in it",
    "too_long": "may have at most {max_length} in it",
    "greater_than_equal": "must be at least {ge}",
    "less_than_equal": "must be at most {le}",
    "literal_error": "must be {expected}",
    "value_error": "{error}",
}


class Record(BaseModel):
    """A TOML table that has no fields but its own."""

    model_config = ConfigDict(frozen=True, strict=True, arbitrary_types_allowed=True)

    @model_validator(mode="before")
    @classmethod
    def _known_fields(cls, fields: object) -> object:
        if not isinstance(fields, dict):
            raise ValueError("must be a table of settings")
        for name in fields:
            if name not in cls.model_fields:
                raise ValueError(f"there is no setting {name!r}. {hint(name, cls.model_fields)}")
        return fields


R = TypeVar("R", bound=Record)
ANY_CASE = BeforeValidator(lambda word: word.strip().lower() if isinstance(word, str) else word)


def hint(name: str, known: Iterable[str]) -> str:
    names = list(known)
    nearest = get_close_matches(name.lower(), names, 1)
    return f"Did you mean {nearest[0]!r}?" if nearest else f"Choose from {', '.join(names)}."


def read_text(path: Path) -> str:
    """As Notepad saves it: UTF-8, UTF-16 or Windows-1252, with any line ends."""
    if not path.is_file():
        raise StepmarkError(f"There is no file {path}. Check its name and folder.")
    raw = path.read_bytes()
    encoding = "utf-8-sig"
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in raw[:2]:
        encoding = "utf-16-le" if raw[0] else "utf-16-be"
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        text = _from_windows_1252(raw, f"{path}, line {line}")
    return re.sub(r"\r\n?", "\n", text)


def _from_windows_1252(raw: bytes, place: str) -> str:
    """What Notepad calls ANSI. Nothing in a file names its code page, so the reading is shown."""
    cure = "Open the file in a text editor and use Save As with the encoding UTF-8."
    text = raw.decode("cp1252", "replace")
    partly_unicode = not raw.decode("utf-8", "ignore").isascii()
    another_alphabet = re.search(r"[^\W\x00-\x7f]{4}", text)
    if partly_unicode or another_alphabet or re.search("[\0\ufffd]", text):
        raise StepmarkError(f"{place}: this is not Unicode text. {cure}")
    words = ", ".join(list(dict.fromkeys(re.findall(r"\w*[^\x00-\x7f]\w*", text)))[:10])
    logging.getLogger(__name__).warning(
        f"{place}: this is not Unicode text, and was read as Windows-1252: {words}. "
        f"Does that look wrong? {cure}"
    )
    return text


def parse(text: str, source: str, model: type[R], context: object = None) -> R:
    """`source` names the text in messages. The model's validators are given `context`."""
    try:
        # Text copied from a web page has no-break spaces, which TOML refuses between its words.
        fields = tomllib.loads(text.replace("\xa0", " "), parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise StepmarkError(f"{source}: {error}. {_syntax_cure(text, str(error))}") from error
    version = fields.pop("format", 1)
    if type(version) is not int or version < 1:
        raise StepmarkError(f"{source}: format must be {FORMAT_VERSION}, or be left out.")
    if version > FORMAT_VERSION:
        raise StepmarkError(
            f"{source} is written for a newer stepmark (format {version}; this one reads up to "
            f"{FORMAT_VERSION}). Upgrade stepmark to use it."
        )
    try:
        return model.model_validate(fields, context=context)
    except ValidationError as error:
        faults = (_describe(source, fault) for fault in error.errors())
        raise StepmarkError("\n".join(faults)) from error


def _syntax_cure(text: str, message: str) -> str:
    place = re.search(r"line (\d+)", message)
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if re.search("[“”‘’]", line):
        return "Use straight quotation marks, not the curly ones of a word processor."
    if "\\" in line:
        return r"Put text that has a backslash in single quotation marks: '$\sqrt{2}$'."
    if re.search("overwrite|twice", message):
        return "Give each setting once, and begin each section with [[section]]."
    return 'Write each setting as name = "text", name = 4 or name = [1, 2].'


def _describe(source: str, fault: ErrorDetails) -> str:
    places = [source]
    for step in fault["loc"]:
        if isinstance(step, str):
            places.append(step)
        elif places[-1] in ("section", "question"):
            places[-1] += f" {step + 1}"
    context: dict[str, Any] = fault.get("ctx", {})
    cause = _CAUSES[fault["type"]].format(**context) if fault["type"] in _CAUSES else fault["msg"]
    if places[-1] in ("section", "question"):
        cause = f"there must be at least one, under the heading [[{_heading(places)}]]"
    return f"{', '.join(places)}: {cause}{'' if cause.endswith(('.', '?')) else '.'}"


def _heading(places: list[str]) -> str:
    return ".".join(place.split()[0] for place in places[1:])
