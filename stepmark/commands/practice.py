"""`stepmark practice`."""

from pathlib import Path
from typing import Any, Literal

import click

from graders.results import counted
from stepmark.commands import paper_options as options


@click.command()
@options.chapters
@options.syllabus
@click.option(
    "--count", type=click.IntRange(1, 500), default=12, metavar="N", help="12 questions by default."
)
@options.seed
@options.out
@options.paper
@options.engine
@options.no_pdf
@options.force
def practice(
    out: Path, no_pdf: bool, paper: Literal["a4", "letter"] | None, **settings: Any
) -> None:
    """Make a worksheet from easy to hard, with answers and worked solutions."""
    from stepmark import building

    built = building.practice(out, pdf=not no_pdf, paper=paper or "a4", **settings)
    options.warn(built.warnings)
    click.echo(f"Made a set of {counted(len(list(built.exam.slots)), 'question')}.")
    form = "tex" if no_pdf else "pdf"
    options.list_files(
        [
            (out / f"worksheet.{form}", "the questions, with the answers at the back"),
            (out / f"solutions.{form}", "worked solutions"),
            (built.answers, "type your answers here"),
        ]
    )
    folder, answers = options.quoted(out), options.quoted(built.answers)
    click.echo(f"To check your answers: stepmark grade {folder} {answers}")
