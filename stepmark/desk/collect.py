"""Collect: answer files that are dropped on the desk, and whose answers are in so far."""

import os
from contextlib import suppress
from pathlib import Path

from flask import Response, render_template, request, url_for

from graders.grading import mark
from graders.intake import open_intake
from graders.results import counted, first_faults
from graders.submissions import SCANS
from question_bank.records.errors import StepmarkError
from question_bank.system.filenames import unused
from question_bank.system.parallel import Crew
from stepmark.desk.jobs import go, start
from stepmark.desk.scans import is_scan, take_scans
from stepmark.desk.screens import exam_pages, this_class, this_folder
from stepmark.desk.state import Desk, this_desk
from stepmark.desk.uploads import save, uploads
from stepmark.progress import track

pages = exam_pages("collect")
RECEIVED = "received"  # in the exam's folder, with a folder for each drop


@pages.get("/collect")
def show() -> str:
    with open_intake(this_folder()) as intake:
        held, batches = intake.holding.held(), intake.ledger.batches()
    collation = held.collation(this_folder())
    return render_template(
        "desk/collect.html",
        students=this_class(),
        sources={
            student: sorted({row.sheet.name for row in origin.values()})
            for student, origin in collation.origins.items()
        },
        files=[batch for batch in batches if batch.digest],
        scanned=any(batch.path == SCANS for batch in batches),
        notices=collation.notices,
    )


@pages.post("/collect")
def take() -> Response:
    desk, folder = this_desk(), this_folder()
    drop = unused(folder / RECEIVED / "drop")
    if not (paths := [save(file, drop) for file in uploads("files")]):
        raise StepmarkError("Choose the files of answers first.")
    scans = list(filter(is_scan, paths))
    tables = [path for path in paths if path not in scans]

    def work() -> None:
        for take_in, files in ((take_scans, scans), (_take_tables, tables)):
            try:
                if files:
                    take_in(desk, folder, files)
            except StepmarkError as error:
                if files == paths:
                    raise
                desk.tell("warning", str(error))
        with suppress(StepmarkError):  # done now, under a progress bar, only to save time later
            mark(folder, Crew(desk.jobs, track))

    return start("Reading the files", work, url_for(".show" if tables else "scans.show"))


@pages.post("/collect/forget")
def forget() -> Response:
    path = request.form["path"]
    with open_intake(this_folder()) as intake:
        if path in intake.ledger.paths():
            intake.holding.forget(path)
    kept = this_folder() / path
    this_desk().tell("done", f"{kept.name} no longer counts. To count it again, drop in {kept}.")
    return go(url_for(".show"))


def _take_tables(desk: Desk, folder: Path, paths: list[Path]) -> None:
    """One file that cannot be read does not hold up the others."""
    faults: list[str] = []
    warnings: list[str] = []
    for path in track(paths, len(paths), "Files"):
        try:
            with open_intake(folder) as intake:
                intake.add_files([path], copies=True)
            warnings += (text.replace(f"{path.parent}{os.sep}", "") for text in intake.warnings)
        except StepmarkError as error:
            faults.append(str(error).replace(f"{path.parent}{os.sep}", ""))
            path.unlink()
    if len(faults) == len(paths):
        with suppress(OSError):
            paths[0].parent.rmdir()
        raise StepmarkError(first_faults(faults))
    desk.tell("done", f"Read {counted(len(paths) - len(faults), 'file')}.")
    desk.tell("warning", *[first_faults(faults)] * bool(faults), *dict.fromkeys(warnings))
