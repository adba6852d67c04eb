"""Options and messages shared by the commands that make papers."""

from collections.abc import Iterable
from pathlib import Path

import click

from question_bank.records.course import CHAPTERS
from question_bank.system.parallel import all_cores

PATH = click.Path(path_type=Path)
ENGINE = click.Choice(["typst", "latex", "pdflatex", "xelatex", "lualatex", "latexmk"])

students = click.option(
    "--students", type=PATH, metavar="FILE", help="A roster: student, and perhaps name and email."
)
copies = click.option(
    "--copies", type=click.IntRange(min=1), metavar="N", help="Numbered papers, with no roster."
)
out = click.option("--out", required=True, type=PATH, metavar="DIR", help="The folder to make.")
seed = click.option(
    "--seed", metavar="S", help="The same seed gives the same questions. By default it is secret."
)
chapters = click.option(
    "--chapter",
    "chapters",
    multiple=True,
    type=click.IntRange(min(CHAPTERS), max(CHAPTERS)),
    metavar="N",
    help="Take questions from this chapter. May be repeated.",
)
syllabus = click.option(
    "--syllabus",
    type=str.lower,
    metavar="NAME",
    help="Keep to the types of this course: study-text, calicut-2019 or general.",
)
paper = click.option(
    "--paper", type=click.Choice(["a4", "letter"], case_sensitive=False), help="A4 by default."
)
engine = click.option(
    "--engine",
    type=ENGINE,
    default="typst",
    help="typst, the default, needs no TeX installed. latex takes whichever TeX is.",
)
no_pdf = click.option("--no-pdf", is_flag=True, help="Write the .tex files but no PDFs.")
no_solutions = click.option("--no-solutions", is_flag=True, help="Leave out the worked solutions.")
force = click.option(
    "--force", is_flag=True, help="Replace what was built there. If worked in, it is kept aside."
)
jobs = click.option(
    "--jobs",
    type=click.IntRange(min=1),
    default=all_cores,
    metavar="N",
    help="Processes to use. One for each core by default.",
)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"Warning: {warning}", err=True)


def quoted(path: Path) -> str:
    """As it must be typed in a command."""
    return f'"{path}"' if " " in str(path) else str(path)


def list_files(files: Iterable[tuple[Path, str]]) -> None:
    present = [(str(path), purpose) for path, purpose in files if path.exists()]
    width = max(len(name) for name, _ in present)
    for name, purpose in present:
        click.echo(f"  {name:{width}}  {purpose}")
