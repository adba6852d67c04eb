"""The Jinja layouts of printed pages: the built-in ones, and a teacher's own in their place."""

import traceback
from functools import cache
from pathlib import Path
from typing import Literal

from jinja2 import (
    ChoiceLoader,
    Environment,
    FileSystemLoader,
    FunctionLoader,
    StrictUndefined,
    TemplateError,
)
from jinja2.sandbox import SandboxedEnvironment
from msgspec import Struct

import templates
from generator.toml_file import hint, read_text
from question_bank.records.errors import StepmarkError

LAYOUTS = Path(templates.__file__).parent / "papers"
EDITABLE = tuple(
    f"{name}.{form}" for name in ("page", "paper", "solutions") for form in ("typ", "tex")
)


class PageSetup(Struct, frozen=True):
    paper: Literal["a4", "letter"] = "a4"
    layouts: dict[str, str] = {}  # the text of the teacher's own, by file name

    def fill(self, layout: str, **values: object) -> str:
        try:
            environment = _environment(tuple(self.layouts.items()))
            return environment.get_template(layout).render(paper_size=self.paper, **values)
        except (TemplateError, TypeError, ValueError, ArithmeticError, RecursionError) as error:
            if not self.layouts:
                raise
            raise StepmarkError(
                f"The layout {_place(error, layout)}: {error}. Mend it, or delete the file to use "
                "the built-in layout."
            ) from error


def read_layouts(folder: Path) -> dict[str, str]:
    found = {name: read_text(folder / name) for name in EDITABLE if (folder / name).is_file()}
    if not found:
        raise StepmarkError(
            f"The layout folder {folder} has no layout in it. {hint('', EDITABLE)} "
            "`stepmark init --layout` writes them out to edit."
        )
    return found


@cache
def _environment(own: tuple[tuple[str, str], ...]) -> Environment:
    sources = {name: (text, name, None) for name, text in own}  # the name is for messages
    kind = SandboxedEnvironment if own else Environment  # the sandbox is slow
    # Jinja's usual braces are everywhere in LaTeX and Typst.
    return kind(
        loader=ChoiceLoader(
            [FunctionLoader(sources.get), FileSystemLoader(LAYOUTS, encoding="utf-8")]
        ),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        undefined=StrictUndefined,
    )


def _place(error: Exception, layout: str) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if frame.filename in EDITABLE]
    return f"{own[-1].filename}, line {own[-1].lineno}" if own else layout
