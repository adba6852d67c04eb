"""`stepmark pdf`."""

from pathlib import Path
from typing import Any

import click

from graders.results import counted
from stepmark.commands import paper_options as options


@click.command()
@click.argument("exam", type=options.PATH, metavar="DIR")
@click.option("--engine", type=options.ENGINE, help="By default, the one given to build.")
@options.no_solutions
@options.jobs
def pdf(exam: Path, no_solutions: bool, **settings: Any) -> None:
    """Make the PDFs that a build left out, from the stored questions."""
    from stepmark import building

    built = building.make_pdfs(exam, solutions=not no_solutions, **settings)
    options.warn(built.warnings)
    if built.students:
        click.echo(f"Made the PDFs of {counted(len(built.students), 'student')} in {exam}.")
    else:
        click.echo(f"Every student in {exam} has their PDFs. To make one again, delete it first.")
