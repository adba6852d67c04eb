"""Set and mark Numerical Methods exams.

The names here are the whole of the public API. Each is imported when it is first used, so that
the command starts quickly.
"""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from question_bank.authoring.template import (
        Ask,
        Choice,
        Fixed,
        Point,
        Problem,
        Written,
        objective,
        problem,
        written,
    )
    from question_bank.records.content import Formula, Table
    from question_bank.records.errors import StepmarkError, require
    from question_bank.records.exam import Student
    from stepmark.building import add_students, build, make_pdfs, practice
    from stepmark.grading import grade
    from stepmark.solving import solve

__version__: str
__all__ = [
    "Ask",
    "Choice",
    "Fixed",
    "Formula",
    "Point",
    "Problem",
    "StepmarkError",
    "Student",
    "Table",
    "Written",
    "add_students",
    "build",
    "grade",
    "make_pdfs",
    "objective",
    "practice",
    "problem",
    "require",
    "solve",
    "written",
]

# The lightest come first, so that a file of templates loads no typesetter.
_HOMES = (
    "question_bank.records.errors",
    "question_bank.authoring.template",
    "question_bank.records.content",
    "question_bank.records.exam",
    "stepmark.solving",
    "stepmark.building",
    "stepmark.grading",
)
_PACKAGES = ("question_bank", "templates", "generator", "graders")


def __getattr__(name: str) -> object:
    if name == "__version__":
        _check_not_hidden("question_bank")
        return import_module("question_bank.records.release").RELEASE
    for home in _HOMES if name in __all__ else ():
        light = home.startswith("question_bank") or home == "stepmark.solving"
        for package in _PACKAGES[:1] if light else _PACKAGES:
            _check_not_hidden(package)
        if hasattr(module := import_module(home), name):
            return getattr(module, name)
    raise AttributeError(f"module 'stepmark' has no attribute {name!r}")


def _check_not_hidden(package: str) -> None:
    """Python would run a file of the same name beside the user's script, in place of ours."""
    spec = find_spec(package)
    if spec and spec.origin and Path(spec.origin).parent != Path(__file__).parents[1] / package:
        raise ImportError(
            f"{spec.origin} hides the part of stepmark that is called {package!r}. Rename it, "
            "or keep your script in another folder."
        )


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
