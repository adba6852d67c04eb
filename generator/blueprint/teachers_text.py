"""A teacher's wording, made to stand alone and checked, so that none is printed as source."""

import ast
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from functools import cache, lru_cache, wraps
from pathlib import Path
from random import Random
from typing import Any

from msgspec import Struct, structs

from generator.blueprint.pictures import ENDINGS, load_picture
from question_bank.authoring.template import Draft, Point, Template
from question_bank.records.content import Figure, Formula, Paragraph, Table
from question_bank.records.errors import TypesetError
from question_bank.records.pictures import Picture
from question_bank.wording import plain
from question_bank.wording.markup.source import PICTURE, prepared, read_macros
from question_bank.wording.prose import check

# The fields of a draft, and of what is in it, that hold wording.
_WORDED = {
    *("text", "opening", "closing", "explanation", "asks", "label", "options"),
    *("right", "wrong", "scheme", "earns"),
}


class Preamble(Struct, frozen=True):
    """What a teacher's wording refers to. Stored with the exam, for late entrants."""

    macros: str = ""
    pictures: dict[str, str] = {}  # each one's stored name, by the name that the teacher gives it

    def applied_to(self, template: Template) -> Template:
        macros = read_macros(self.macros)

        @lru_cache(256)
        def finished(text: str) -> str:
            text = prepared(text, macros, lambda name: self.pictures.get(name, name))
            check(text)
            return text

        @wraps(template.draft)
        def draft(rng: Random) -> Draft:
            written = template.draft(rng)
            try:
                reworded: Draft = _reworded(written, finished, lambda m: prepared(f"${m}$", macros))
            except TypesetError as fault:
                raise TypesetError(f"In {template.id!r}: {fault}") from fault
            return reworded

        return replace(template, draft=draft)


class Gatherer:
    """Checks the wording of a blueprint as it is read, and collects the pictures that it names."""

    def __init__(self, folder: Path) -> None:
        self.macros = ""
        self.pictures: dict[str, Picture] = {}
        self._load: Callable[[str], Picture] = cache(lambda name: load_picture(folder, name))

    @property
    def preamble(self) -> Preamble:
        return Preamble(self.macros, {name: each.name for name, each in self.pictures.items()})

    def define(self, macros: str) -> str:
        read_macros(macros)
        self.macros = macros
        return macros

    def picture(self, name: str) -> str:
        """The name under which it is stored."""
        self.pictures[name] = self._load(name)
        return self.pictures[name].name

    def wording(self, text: str) -> str:
        text = prepared(text, read_macros(self.macros), self.picture)
        check(text)
        return text

    def heading(self, text: str) -> str:
        """A heading is plain text, so any LaTeX in it is put into that."""
        return plain.wording(self.wording(text)) if re.search(r"\\|\$\S+\$", text) else text

    def python_file(self, path: Path) -> None:
        """Any draw may name a picture, so all that the file names are taken."""
        for name in _pictures_named_in(path):
            with suppress(TypesetError):  # it may be no picture; if it is, a draw will refuse it
                self.picture(name)


def _pictures_named_in(path: Path) -> Iterator[str]:
    with suppress(OSError, SyntaxError, ValueError):  # loading the file tells of these
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Constant) and isinstance(text := node.value, str):
                yield from [text] * text.lower().endswith(ENDINGS)
                for found in re.finditer(PICTURE, text):
                    yield (found["file"] or found["link"] or "").strip()


def _reworded(part: Any, wording: Callable[[str], str], in_dollars: Callable[[str], str]) -> Any:
    def inner(part: Any) -> Any:
        return _reworded(part, wording, in_dollars)

    def formulas(sources: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(in_dollars(source)[1:-1] if "\\" in source else source for source in sources)

    def field(name: str) -> Any:
        value = getattr(part, name)
        if name == "wrong":  # the reason that may go with each is plain text
            return [(inner(w[0]), *w[1:]) if isinstance(w, tuple) else inner(w) for w in value]
        return inner(value)

    match part:
        case str():
            return wording(part)
        case list() | tuple():
            return tuple(map(inner, part))
        case Paragraph():
            return structs.replace(part, text=wording(part.text))
        case Figure():
            return structs.replace(part, caption=wording(part.caption))
        case Formula():
            return Formula(formulas(part.lines))
        case Table():
            rows = tuple(map(formulas, part.rows))
            return structs.replace(part, header=formulas(part.header), rows=rows)
    if not is_dataclass(part) or isinstance(part, type):
        return part
    worded = _WORDED | {"answer"} if isinstance(part, Point) else _WORDED
    return replace(part, **{f.name: field(f.name) for f in fields(part) if f.name in worded})
