"""`stepmark grade`: mark answer files and say what needs the teacher."""

import json
from collections import Counter
from pathlib import Path
from typing import Any, get_args

import click
from msgspec.structs import asdict

from graders.grading import Grading
from graders.reports.handouts import LARGE_CLASS
from graders.results import Change, ReviewItem, ReviewKind, StudentResult, counted, shown
from stepmark import __version__, grading
from stepmark.commands import paper_options

_LISTED = 40  # a longer class is better read in marks.csv
_SERIOUS = get_args(ReviewKind)[: get_args(ReviewKind).index("unreadable")]
_WARNINGS = 12


@click.command()
@click.argument("exam_folder", metavar="DIR", type=paper_options.PATH)
@click.argument("files", metavar="[FILE]...", nargs=-1, type=paper_options.PATH)
@click.option(
    "--json", "as_json", is_flag=True, help="Print every mark and the review list as JSON."
)
@click.option(
    "--forget",
    metavar="FILE",
    multiple=True,
    type=paper_options.PATH,
    help="Stop counting a file that was given earlier.",
)
@click.option(
    "--drop", metavar="N", multiple=True, type=int, help="Take question N out of the paper."
)
@click.option(
    "--give", metavar="N", multiple=True, type=int, help="Give everyone full marks for question N."
)
@click.option("--restore", metavar="N", multiple=True, type=int, help="Undo --drop or --give.")
@click.option(
    "--keep",
    type=click.Choice(["latest", "first"]),
    help="Which of a student's repeated answers counts. The latest, until you change it.",
)
@click.option(
    "--feedback",
    type=click.Choice(["auto", "html", "pdf", "none"]),
    default="auto",
    help=f"Feedback sheets. auto is html for up to {LARGE_CLASS} students.",
)
@click.option(
    "--report/--no-report",
    default=None,
    help=f"The class report. Written by default for up to {LARGE_CLASS} students.",
)
@paper_options.jobs
def grade(exam_folder: Path, files: tuple[Path, ...], as_json: bool, **options: Any) -> None:
    """Mark answer files against the exam in DIR.

    Each FILE is a CSV, TSV, XLSX or ODS file, or a folder or zip of them. They are added to the
    files given before, and a file given again replaces its earlier self. With no FILE, those held
    are marked again, with whatever you have filled in on DIR/review.csv.
    """
    announce(grading.grade(exam_folder, *files, **options), {} if as_json else None)


def announce(graded: Grading, json_fields: dict[str, object] | None) -> None:
    """In words, or as JSON with these further fields."""
    if json_fields is not None:
        _print_json(graded, json_fields)
    else:
        click.echo(summary(graded))
    serious = [item for item in graded.review if item.kind in _SERIOUS]
    warnings = [*map(_warning, serious[:_WARNINGS])]
    if len(serious) > _WARNINGS:
        warnings.append(f"review.csv has {len(serious) - _WARNINGS:,} more like these.")
    paper_options.warn([*warnings, *graded.warnings])


def summary(graded: Grading) -> str:
    results, lines = graded.students, []
    if len(results) <= _LISTED:
        width = max((len(result.student.id) for result in results), default=0)
        for result in results:
            marks = f"{shown(result.total):>7} / {shown(result.out_of)}"
            remarks = f"{result.letter:3}{'provisional' if result.provisional else ''}"
            line = (
                f"{result.student.id:{width}} {marks} {float(result.percentage):6.1f}%  {remarks}"
            )
            lines.append(line.rstrip())
        lines += [""] if results else []
    if graded.changes:
        lines.append(f"{counted(len(graded.changes), 'total')} changed since the last run:")
        lines += [*map(_change, graded.changes), ""]
    if graded.last_marked_by not in ("", __version__):
        lines.append(f"Last marked by stepmark {graded.last_marked_by}; this is {__version__}.")
    names = ", ".join(path.name for path in graded.held[:5]) + ", …" * (len(graded.held) > 5)
    absent = f"; {len(graded.absent):,} absent" if graded.absent else ""
    lines.append(f"Marked {counted(len(results), 'student')} from {names or 'no file'}{absent}.")
    if totals := [result.total for result in results]:
        lines.append(
            f"Mean {shown(sum(totals) / len(totals), 2)} out of {shown(graded.out_of)}, "
            f"lowest {shown(min(totals))}, highest {shown(max(totals))}."
        )
    if kinds := Counter(item.kind for item in graded.review):
        lines.append(f"To review: {', '.join(f'{n:,} {kind}' for kind, n in kinds.items())}.")
    if provisional := sum(result.provisional for result in results):
        lines.append(
            f"Provisional: {counted(provisional, 'total')}. Fill in `marks` or `meant` in "
            "review.csv and run `stepmark grade` again."
        )
    return "\n".join([*lines, "Written:", *(f"  {path}" for path in graded.written)])


def _change(change: Change) -> str:
    before, after = ("absent" if t is None else shown(t) for t in (change.before, change.after))
    return _printable(f"  {change.student}: {before} to {after} ({change.reason})")


def _warning(item: ReviewItem) -> str:
    place = f"{item.file}, row {item.row}" if item.row else item.file
    lead = f"{place}: " if item.file not in item.note else ""
    who = {"unknown-student": f"{item.typed}: ", "other-paper": f"{item.student}: "}
    return _printable(lead + who.get(item.kind, "") + item.note)


def _printable(text: str) -> str:
    """A student's text must not send commands to the terminal."""
    return "".join(c if c.isprintable() else " " for c in text)


def _print_json(graded: Grading, more: dict[str, object]) -> None:
    """A student at a time, so that a large class is never in memory twice."""
    click.echo('{"students": [', nl=False)
    for place, result in enumerate(graded.students):
        click.echo(f"{',' if place else ''}\n{json.dumps(_as_json(result))}", nl=False)
    click.echo('\n], "review": [', nl=False)
    for place, item in enumerate(graded.review):
        fields = {name: value for name, value in asdict(item).items() if name != "options"}
        click.echo(f"{',' if place else ''}\n{json.dumps(fields)}", nl=False)
    click.echo('\n], "changes": [', nl=False)
    for place, change in enumerate(graded.changes):
        click.echo(f"{',' if place else ''}\n{json.dumps(asdict(change), default=float)}", nl=False)
    releases = {
        "built": graded.built_by,
        "last_marked": graded.last_marked_by or None,
        "marked": __version__,
    }
    click.echo(f"\n], {json.dumps({'releases': releases} | more).removeprefix('{')}")


def _as_json(result: StudentResult) -> dict[str, object]:
    return {
        "student": result.student.id,
        "total": float(result.total),
        "out_of": float(result.out_of),
        "provisional": result.provisional,
        "paper": result.paper_sat,
        "sections": [float(marks) for marks in result.sections],
        "boxes": [
            {
                "box": box.box,
                "typed": box.typed,
                "verdict": box.verdict,
                "marks": float(box.marks),
                "note": box.note,
                "mistake": box.mistake,
                "counted": question.counted,
            }
            for question in result.questions
            for box in question.boxes
        ],
    }
