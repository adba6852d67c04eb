"""`stepmark add`."""

from pathlib import Path
from typing import Any

import click

from graders.results import counted
from stepmark.commands import paper_options as options


@click.command()
@click.argument("exam", type=options.PATH, metavar="DIR")
@options.students
@options.copies
@options.jobs
def add(exam: Path, **settings: Any) -> None:
    """Give late entrants a paper, changing no other.

    The roster may list the whole class: those who have a paper are passed over.
    """
    from stepmark import building

    built = building.add_students(exam, **settings)
    options.warn(built.warnings)
    click.echo(f"Added {counted(len(built.students), 'paper')} to {exam / 'papers'}:")
    for student in built.students:
        details = (student.id, student.name, student.set and f"set {student.set}")
        click.echo(f"  {'  '.join(filter(None, details))}")
    click.echo(f"Their answers go in {built.answers}.")
