"""`stepmark export`."""

import secrets
from pathlib import Path

import click

from generator.blueprint.planning import plan_exam
from generator.moodle import categories, quiz_xml, section_remarks
from generator.printing.answer_pages import write_answer_pages
from generator.printing.rubric import marks_text
from graders.results import counted
from question_bank.records.errors import StepmarkError
from question_bank.system.parallel import Crew
from stepmark.commands import paper_options as options
from stepmark.progress import track


@click.group()
def export() -> None:
    """Write answer pages for students, or questions for Moodle."""


@export.command(short_help="Write a web page for each student to answer on.")
@click.argument("exam_folder", metavar="DIR", type=options.PATH)
@click.option(
    "--out",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    metavar="FOLDER",
    help="Where to write the pages.",
)
@options.jobs
def pages(exam_folder: Path, out: Path, jobs: int) -> None:
    """Write each student's paper as a web page to answer on a phone or a computer.

    A page needs no network and holds nothing of the key. It saves the answers as a small file,
    which the student sends back for `stepmark grade`.
    """
    written = write_answer_pages(exam_folder, out, Crew(jobs, track))
    click.echo(f"Wrote {counted(len(written), 'answer page')} in {out}. Send each student theirs.")
    click.echo(f'Put the files that come back in a folder: stepmark grade "{exam_folder}" FOLDER')


@export.command(short_help="Write questions to import into Moodle.")
@click.argument("blueprint")
@click.option(
    "--variants",
    type=click.IntRange(1, 1000),
    default=20,
    show_default=True,
    metavar="N",
    help="Of each question.",
)
@click.option(
    "--out",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="The XML file to write. It holds the answers, so keep it from students.",
)
@options.seed
@options.chapters
@options.syllabus
def moodle(
    blueprint: str,
    variants: int,
    out: Path,
    seed: str | None,
    chapters: tuple[int, ...],
    syllabus: str | None,
) -> None:
    """Write Moodle XML, with a category of variants for each question of BLUEPRINT.

    BLUEPRINT is a TOML file or a pattern, as for `stepmark build`. The command says, question by
    question, where Moodle will not mark as stepmark does.
    """
    if out.exists() and out.stat().st_size and b"<quiz>" not in out.read_bytes()[:200]:
        raise StepmarkError(f"{out} is there already and is not an export. Give another name.")
    seed = secrets.token_hex(16) if seed is None else seed
    plan = plan_exam(blueprint, seed, chapters, syllabus)
    options.warn(plan.warnings)
    filled = list(track(categories(plan, variants, seed), len(plan.templates), "Drawing"))
    for slot, _, drawn, remarks in filled:
        fate = f"{drawn[0].type}, out of {marks_text(slot.marks)}" if drawn else "left out"
        click.echo(f"Question {slot.number} ({slot.template}): {fate}.")
        for remark in remarks:
            click.echo(f"    {remark}")
    for remark in section_remarks(plan.exam):
        click.echo(remark)
    kept = sum(bool(category.variants) for category in filled)
    if not kept:
        raise StepmarkError(f"Moodle can mark none of these questions, so {out} was not written.")
    out.parent.mkdir(parents=True, exist_ok=True)
    out.write_text(quiz_xml(filled), encoding="utf-8")
    click.echo(
        f"Wrote {out}: {kept} of {counted(len(filled), 'question')}, with "
        f"{counted(variants, 'variant')} of each. Import it into Moodle's question bank."
    )
