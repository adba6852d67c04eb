"""Scanned pages: taking them in, what became of each, and saying whose one is."""

import io
import zipfile
from pathlib import Path, PurePath

from flask import Response, abort, render_template, request, send_file, url_for

from graders.collecting.pictures import pictures_of
from graders.intake import open_intake
from graders.reading.sources import ZIP_FAULTS, is_litter, is_workbook
from graders.reports.files import write_csv
from graders.results import counted
from graders.scanning.accounting import NOT_SCANNED
from graders.scanning.readings import readings_table
from graders.scanning.scans import Scans
from graders.submissions import Decision
from stepmark.desk.jobs import go, start
from stepmark.desk.screens import exam_pages, this_class, this_folder, this_grading
from stepmark.desk.state import Desk, this_desk
from stepmark.desk.uploads import scratch_folder
from stepmark.progress import counter

pages = exam_pages("scans")
_ENDINGS = {".pdf", ".jpg", ".jpeg", ".png", ".tif", ".tiff", ".heic", ".heif", ".webp"}


def is_scan(path: Path) -> bool:
    """A zip goes by most of what it holds. The rest is then listed as not read."""
    try:
        with zipfile.ZipFile(path) as archive:
            names = [PurePath(entry.filename) for entry in archive.infolist() if not entry.is_dir()]
            endings = [name.suffix.lower() for name in names if not is_litter(name)]
            return not is_workbook(archive) and 2 * sum(e in _ENDINGS for e in endings) > len(
                endings
            )
    except ZIP_FAULTS:
        return path.suffix.lower() in _ENDINGS


def take_scans(desk: Desk, folder: Path, paths: list[Path]) -> None:
    scans = Scans(folder)
    before = len(scans.account().entries)
    with counter("Pages read") as tell:
        scans.add(paths, desk.jobs, tell)
    desk.tell("done", f"Took in {counted(len(scans.account().entries) - before, 'new page')}.")
    desk.tell("warning", *scans.warnings)


@pages.get("/scans")
def show() -> str:
    scans = Scans(this_folder())
    account, grading = scans.account(), this_grading()
    unchecked = [(r.student.id, b) for r in grading.students for b in r.boxes if b.unchecked]
    sides = {place.box: place.side for place in scans.sheet.places}
    lacking = {(student, sides[box.box]) for student, box in unchecked if not box.pages}
    return render_template(
        "desk/scans/pages.html",
        account=account,
        students=this_class(),
        sides=scans.sheet.sides,
        missing=[side for side in account.missing if side in lacking],
        to_check=sum(bool(box.pages) for _, box in unchecked),
    )


@pages.get("/scans/pictures/<page>/<box>.jpg")
def picture(page: str, box: str) -> Response:
    found = pictures_of(this_folder(), [(page, box)]) or abort(404)
    return Response(found[box][0].content, mimetype="image/jpeg")


@pages.get("/scans/readings.csv")
def readings() -> Response:
    with scratch_folder() as scratch:
        path = scratch / "readings.csv"
        write_csv(path, readings_table(Scans(this_folder()).sheet, this_grading().students))
        content = io.BytesIO(path.read_bytes())
    return send_file(content, "text/csv", as_attachment=True, download_name=path.name)


@pages.post("/scans/assign")
def assign() -> Response:
    scans, form = Scans(this_folder()), request.form
    asked = (form.get("page", 0, int), form["student"].strip(), form.get("side", None, int))
    return start("Reading the page", lambda: scans.assign(*asked), url_for(".show"))


@pages.post("/scans/discard")
def discard() -> Response:
    Scans(this_folder()).discard(request.form.getlist("page", int))
    return go(url_for(".show"))


@pages.post("/scans/left-blank")
def left_blank() -> Response:
    """For a side that will not be scanned. The decisions lapse if it comes after all."""
    student, side = request.form["student"], request.form.get("side", 0, int)
    places = Scans(this_folder()).sheet.places
    on_side = {place.box for place in places if place.side == side}
    waiting = [i for i in this_grading().review if (i.student, i.typed) == (student, NOT_SCANNED)]
    with open_intake(this_folder()) as intake:
        for box in on_side.intersection(item.box for item in waiting):
            intake.decide(Decision(student, box, NOT_SCANNED), meant="blank")
    this_desk().tell("done", f"Side {side} of {student} counts as blank.")
    return go(url_for(".show"))
