"""Finds templates and methods by looking in the topics' folders, so there is no list to edit."""

import importlib.util
import pkgutil
import re
import sys
import traceback
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

from question_bank.authoring.method import AnyMethod, Method, nearest
from question_bank.authoring.template import Template
from question_bank.records.errors import StepmarkError

_KINDS = ("problem", "objective", "written")


@cache
def templates() -> dict[str, Template]:
    """The built-in bank by id, in the order of the course."""
    found = _templates_in(_modules("problems", "objective", "written"))
    order = sorted(found.values(), key=lambda t: (t.chapter or 0, _KINDS.index(t.kind)))
    return {template.id: template for template in order}


@cache
def methods() -> dict[str, AnyMethod]:
    things = (thing for module in _modules("methods") for thing in vars(module).values())
    return dict(sorted({t.name: t for t in things if isinstance(t, Method)}.items()))


def find(id: str, among: Mapping[str, Template] | None = None) -> Template:
    known = templates() if among is None else among
    if id not in known:
        raise StepmarkError(
            f"There is no template called {id!r}.{nearest(id, known)} "
            "`stepmark bank list` shows them all."
        )
    return known[id]


def find_method(name: str) -> AnyMethod:
    """By its own name or another, however it is spelt: `Newton Raphson`, `simpson's 1/3 rule`."""
    if name in methods():
        return methods()[name]
    known = {other: each for each in methods().values() for other in each.other_names} | methods()
    for other, each in known.items():
        if _bare(other) == _bare(name):
            return each
    raise StepmarkError(
        f"There is no method called {name!r}.{nearest(name, known)} "
        "`stepmark solve --help` lists them all."
    )


def _bare(name: str) -> str:
    return re.sub(r"['’]?s\b|\b(method|rule|formula)\b|[\W_]", "", name.lower())


def load_file(path: Path) -> dict[str, Template]:
    """The templates in a teacher's Python file. This runs the file."""
    spec = importlib.util.spec_from_file_location(f"stepmark_own_{path.stem}", path)
    if not path.is_file() or spec is None or spec.loader is None:
        raise StepmarkError(f"{path} is not a Python file that exists. Check its name and folder.")
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except Exception as fault:
        raise StepmarkError(describe_fault(fault, str(path))) from fault
    found = _templates_in([module])
    if not found:
        raise StepmarkError(f"{path} has no templates. Mark each with @problem or @objective.")
    if taken := sorted(found.keys() & templates().keys()):
        raise StepmarkError(f"{path}: the bank already has {taken[0]!r}. Choose another id.")
    return found


def describe_fault(fault: Exception, file: str) -> str:
    """A fault in an author's code, with the last line of their file that it passed through."""
    frames = traceback.extract_tb(fault.__traceback__)
    lines = [f.lineno for f in frames if Path(f.filename).resolve() == Path(file).resolve()]
    line = lines[-1] if lines else getattr(fault, "lineno", None)
    place = f"{file}, line {line}" if line else file
    return f"{place}: {type(fault).__name__}: {fault}"


def _modules(*parts: str) -> Iterator[ModuleType]:
    """These parts of every topic. Each is one file, or a folder of them."""
    topics = import_module("question_bank.topics")
    for topic in _names_in(topics):
        for name in _names_in(import_module(topic)):
            if name.rpartition(".")[2] in parts:
                yield (part := import_module(name))
                yield from map(import_module, _names_in(part))


def _names_in(module: ModuleType) -> list[str]:
    found = pkgutil.iter_modules(getattr(module, "__path__", []), f"{module.__name__}.")
    return [each.name for each in found]


def _templates_in(modules: Iterable[ModuleType]) -> dict[str, Template]:
    found: dict[str, Template] = {}
    for module in modules:
        for thing in vars(module).values():
            if isinstance(thing, Template) and found.setdefault(thing.id, thing) is not thing:
                raise StepmarkError(f"{module.__file__}: two templates are called {thing.id!r}.")
    return found
