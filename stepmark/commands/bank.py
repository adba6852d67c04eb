"""`stepmark bank`: list, show and audit the templates."""

import json
from dataclasses import asdict
from functools import cache, partial
from pathlib import Path
from random import Random

import click

from generator import syllabuses
from generator.blueprint.sources import templates_in
from generator.blueprint.timing import question_minutes
from generator.drawing import draw
from question_bank.authoring.answer_cells import shown_answer
from question_bank.authoring.bank import find, templates
from question_bank.authoring.template import Template
from question_bank.records.course import CHAPTERS
from question_bank.system.parallel import in_order
from question_bank.wording import plain
from stepmark import audit as auditing
from stepmark.audit import report
from stepmark.audit.findings import Findings
from stepmark.commands import paper_options as options
from stepmark.progress import track
from stepmark.terminal import posed, printed, styled

file_option = click.option(
    "--file",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Your own templates, in a Python file, in place of the bank. This runs the file.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


@click.group()
def bank() -> None:
    """Browse and audit the question bank."""


@bank.command("list", short_help="List the types of question, with their ids.")
@options.chapters
@options.syllabus
@file_option
@json_option
def list_templates(
    chapters: tuple[int, ...], syllabus: str | None, file: Path | None, as_json: bool
) -> None:
    """List the templates, chapter by chapter: all of them, unless a syllabus is named."""
    chosen = _chosen((), chapters, file)
    if syllabus and not file:
        chosen = syllabuses.taught(syllabus, chapters)
    if as_json:
        click.echo(json.dumps(list(map(_described, chosen)), indent=1, ensure_ascii=False))
        return
    width = max((len(template.id) for template in chosen), default=0)
    for chapter in dict.fromkeys(template.chapter for template in chosen):
        click.echo(styled(f"\n{chapter}. {CHAPTERS[chapter]}" if chapter else ""))
        for t in (template for template in chosen if template.chapter == chapter):
            kind = f"{t.size} problem" if t.kind == "problem" else t.kind
            on = _syllabuses(t)
            only = f"  [{', '.join(on)}]" if on and syllabuses.DEFAULT not in on else ""
            click.echo(f"  {t.id:<{width}}  {kind:<14}  {t.title}{only}")


@bank.command(short_help="Show an example of one type, with its solution.")
@click.argument("id")
@click.option(
    "--seed", metavar="S", help="Draw the same question again. Without it, each draw is new."
)
@file_option
def show(id: str, seed: str | None, file: Path | None) -> None:
    """Draw one question from a template, and show it with its answers and solution."""
    template = find(id, _known(file))
    question = draw(template, Random(seed))
    click.echo(styled(f"{template.title}\n"))
    click.echo(posed(question))
    if template.kind != "written":
        click.echo(styled("\nAnswers"))
        for box in question.key.boxes:
            ranged = box.kind == "number" and box.low != box.high
            accepted = f"  (accepted from {box.low[0]} to {box.high[0]})" if ranged else ""
            label = f"{plain.wording(box.label)}: " if box.label else ""
            click.echo(f"  {label}{shown_answer(box)}{accepted}")
    click.echo(styled("\nSolution"))
    click.echo(printed(question.solution))


@bank.command(short_help="Test that questions are fair and are marked rightly.")
@click.argument("ids", metavar="[ID]...", nargs=-1)
@click.option(
    "--draws", type=click.IntRange(1), default=100, show_default=True, metavar="N", help="Of each."
)
@options.chapters
@file_option
@options.jobs
@json_option
def audit(
    ids: tuple[str, ...],
    draws: int,
    chapters: tuple[int, ...],
    file: Path | None,
    jobs: int,
    as_json: bool,
) -> None:
    """Test that templates set fair questions and that these are marked rightly.

    Simulated students answer each draw: honestly, with each known mistake, with one slip, and by
    writing the true value everywhere. The exit status is 1 if any rule is broken.
    """
    ids = tuple(template.id for template in _chosen(ids, chapters, file))
    work = partial(_audited, file, draws)
    audited = list(track(in_order(work, ids, min(jobs, len(ids) or 1)), len(ids), "Auditing"))
    if as_json:
        click.echo(json.dumps(list(map(asdict, audited)), indent=1, ensure_ascii=False))
    else:
        click.echo("\n".join(report.table(audited)))
    broken = list(report.breaches(audited))
    if broken:
        raise click.ClickException("\n  ".join(["The audit failed.", *broken]))
    click.echo(f"No breach in {draws} draws of each of {len(ids)} templates.", err=True)


@cache
def _known(file: Path | None) -> dict[str, Template]:
    return templates() if file is None else templates_in(file)


def _chosen(ids: tuple[str, ...], chapters: tuple[int, ...], file: Path | None) -> list[Template]:
    named = [find(id, _known(file)) for id in ids] or _known(file).values()
    return [template for template in named if not chapters or template.chapter in chapters]


def _audited(file: Path | None, draws: int, id: str) -> Findings:
    return auditing.audit(_known(file)[id], draws)


def _syllabuses(template: Template) -> list[str]:
    return [name for name in syllabuses.names() if template.id in syllabuses.listed(name)]


def _described(template: Template) -> dict[str, object]:
    question = draw(template, Random(0))
    method = question.key.method
    return {
        "id": template.id,
        "chapter": template.chapter,
        "kind": template.kind,
        "title": template.title,
        "size": template.size,
        "methods": [method] if method else [],
        "minutes": round(question_minutes(question, template.size)),
        "syllabuses": _syllabuses(template),
    }
