"""Set and mark Numerical Methods exams.

The names here are the whole of the public API. Each is imported when it is first used, so that
the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from question_bank.content import Formula, Table
    from question_bank.errors import StepmarkError, require
    from question_bank.exam import Student
    from question_bank.template import (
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
    from stepmark.building import add_students, build, make_pdfs, practice
    from stepmark.grading import grade
    from stepmark.solving import solve

__version__ = "0.1.0"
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
    "question_bank.errors",
    "question_bank.template",
    "question_bank.content",
    "question_bank.exam",
    "stepmark.solving",
    "stepmark.building",
    "stepmark.grading",
)


def __getattr__(name: str) -> object:
    for home in _HOMES if name in __all__ else ():
        if hasattr(module := import_module(home), name):
            return getattr(module, name)
    raise AttributeError(f"module 'stepmark' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
