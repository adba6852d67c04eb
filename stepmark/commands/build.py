"""`stepmark build`."""

from pathlib import Path
from typing import Any

import click

from graders.results import counted
from stepmark.commands import paper_options as options


@click.command()
@click.argument("blueprint")
@options.students
@options.copies
@options.out
@options.seed
@click.option(
    "--sets", type=click.IntRange(1, 26), metavar="N", help="Share N papers, A, B, ..., among all."
)
@options.chapters
@options.syllabus
@options.paper
@options.engine
@options.no_pdf
@options.no_solutions
@options.force
@options.jobs
def build(blueprint: str, out: Path, no_pdf: bool, no_solutions: bool, **settings: Any) -> None:
    """Draw a different paper for each student.

    BLUEPRINT is a TOML file, or one of the patterns calicut-30, calicut-60, calicut-80,
    class-test and assignment.
    """
    from generator import syllabuses
    from generator.folder import WORKBOOK
    from generator.printing.rubric import marks_text
    from stepmark import building

    built = building.build(blueprint, out, pdf=not no_pdf, solutions=not no_solutions, **settings)
    options.warn(built.warnings)
    papers = counted(len(built.students), "paper")
    questions = counted(len(list(built.exam.slots)), "question")
    click.echo(f"Built {papers} of {questions}, out of {marks_text(built.exam.out_of)}.")
    if built.syllabus != syllabuses.DEFAULT:
        click.echo(f"The syllabus is {built.syllabus}. --syllabus chooses another.")
    if built.minutes:
        click.echo(_time_needed(built.minutes, built.exam.duration))
    more = ", continued in print-2.pdf and so on" if (out / "print-2.pdf").exists() else ""
    options.list_files(
        [
            (out / "print.pdf", f"every paper, to print on both sides{more}"),
            (out / "papers", "each student's paper: the only folder that students may see"),
            (out / "solutions", "each student's worked solutions"),
            (out / "keys", "the answer key"),
            (out / WORKBOOK, "a blank sheet for the students' answers"),
            (built.answers, "the same as CSV"),
        ]
    )
    folder, answers = options.quoted(out), options.quoted(out / WORKBOOK)
    click.echo(f"When the answers are in: stepmark grade {folder} {answers}")


def _time_needed(minutes: int, duration: str) -> str:
    from generator.blueprint.timing import stated_minutes

    amounts = zip(divmod(minutes, 60), ("hour", "minute"), strict=True)
    time = " ".join(counted(amount, unit) for amount, unit in amounts if amount)
    estimate = f"A prepared student should need about {time}"
    if 0 < stated_minutes(duration) < minutes:
        return f"{estimate}, which is more than the {duration} allowed."
    return f"{estimate}."
