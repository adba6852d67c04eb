"""`stepmark scan`: read scans and photographs of answer sheets, and mark them."""

import re
from collections import Counter
from pathlib import Path

import click

from graders.reports.files import write_csv
from graders.results import counted
from graders.scanning.accounting import Account
from graders.scanning.readings import readings_table
from graders.scanning.scans import Scans, check_installed
from stepmark import grading
from stepmark.commands import paper_options
from stepmark.commands.grade import announce
from stepmark.progress import counter

_ASSIGNMENT = re.compile(r"([0-9]{1,9})(?::([0-9]{1,4}))?=(.+)")
_PAGES = re.compile(r"([0-9]{1,6})(?:-([0-9]{1,6}))?")
_HOW_TO_SETTLE = (
    "To give page N to a student, scan with --assign N=ID; to set it aside, with --discard N."
)
_HOW_TO_CHECK = (
    "To check the readings beside their pictures, run `stepmark serve` and go to Review. Or, under "
    "`meant` in review.csv, put ok, blank, or what the student wrote."
)


@click.command()
@click.argument("exam_folder", metavar="DIR", type=paper_options.PATH)
@click.argument("files", metavar="[FILE]...", nargs=-1, type=paper_options.PATH)
@click.option("--json", "as_json", is_flag=True, help="Print every page and every mark as JSON.")
@click.option(
    "--assign",
    metavar="PAGE=ID",
    multiple=True,
    help="Give a page to a student. PAGE:SIDE=ID also says which side it is.",
)
@click.option(
    "--discard", metavar="PAGES", multiple=True, help="Set pages aside, such as 7 or 2,10-12."
)
@click.option(
    "--csv", "table", metavar="FILE", type=paper_options.PATH, help="Write the readings there."
)
@paper_options.jobs
def scan(
    exam_folder: Path,
    files: tuple[Path, ...],
    as_json: bool,
    assign: tuple[str, ...],
    discard: tuple[str, ...],
    table: Path | None,
    jobs: int,
) -> None:
    """Read scanned answer sheets into the exam in DIR, and mark them.

    Each FILE is a PDF, JPEG, PNG, TIFF or HEIC file, or a folder or zip of them, in any order and
    any way up. They are added to the pages given before. A reading that is in doubt, or that would
    lose marks, waits for you on the review list.
    """
    assignments, numbers = list(map(_assignment, assign)), list(map(_numbers, discard))
    if table and table.suffix.lower() != ".csv":
        raise click.UsageError(f"--csv would write over {table}. Give a name that ends in .csv.")
    if files:
        check_installed()
    scans = Scans(exam_folder)
    if files:
        with counter("Pages read") as tell:
            scans.add(files, jobs, tell)
    elif not scans.account().entries:
        raise click.UsageError("No pages have been scanned yet. Name a file or folder after DIR.")
    for assignment in assignments:
        scans.assign(*assignment)
    if numbers:
        scans.discard(number for some in numbers for number in some)
    account, graded = scans.account(), grading.grade(exam_folder, jobs=jobs)
    graded.warnings[:0] = scans.warnings
    if not all(entry.settled for entry in account.entries):
        graded.warnings.append(_HOW_TO_SETTLE)
    if not as_json:
        click.echo(_summary(account))
    announce(graded, _as_json(account) if as_json else None)
    if not as_json and any(item.kind == "scanned" for item in graded.review):
        click.echo(_HOW_TO_CHECK)
    if table:
        write_csv(table, readings_table(scans.sheet, graded.students))


def _assignment(text: str) -> tuple[int, str, int | None]:
    if not (found := _ASSIGNMENT.fullmatch(text)):
        raise click.UsageError(f"--assign {text} should be a page's number and an id, as 7=S001.")
    return int(found[1]), found[3], int(found[2]) if found[2] else None


def _numbers(text: str) -> list[int]:
    numbers: list[int] = []
    for part in text.split(","):
        found = _PAGES.fullmatch(part.strip())
        if not found or int(found[2] or found[1]) < int(found[1]):
            raise click.UsageError(f"--discard {text} should be pages' numbers, as 2,10-12.")
        numbers += range(int(found[1]), int(found[2] or found[1]) + 1)
    return numbers


def _summary(account: Account) -> str:
    statuses = Counter(entry.status for entry in account.entries)
    tally = ", ".join(f"{count:,} {status}" for status, count in statuses.most_common())
    lines = [f"{counted(len(account.entries), 'page')} so far: {tally}."]
    if account.missing:
        lines.append(f"Missing: {counted(len(account.missing), 'side')}.")
    if ids := account.unscanned:
        lines.append(f"No page yet for {', '.join(ids[:10])}{', …' * (len(ids) > 10)}")
    return "\n".join([*lines, ""])


def _as_json(account: Account) -> dict[str, object]:
    pages = [
        {
            "page": entry.page.number,
            "file": entry.page.name,
            "status": entry.status,
            "student": entry.page.student or None,
            "side": entry.page.side or None,
            "note": entry.note,
        }
        for entry in account.entries
    ]
    missing = [{"student": student, "side": side} for student, side in account.missing]
    return {"pages": pages, "missing": missing, "unscanned": account.unscanned}
