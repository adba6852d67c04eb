"""Checking a screenful of readings against their pictures. Nothing here shows the key."""

from dataclasses import dataclass
from itertools import groupby, islice
from pathlib import Path

from flask import Response, abort, current_app, render_template, request, url_for
from msgspec import DecodeError, json

from graders.collecting.ledger import open_ledger
from graders.collecting.pictures import Jpeg, pictures_of
from graders.intake import open_intake
from graders.marking.scoring import YET_TO_CHECK
from graders.results import BoxResult
from graders.scanning.accounting import EITHER
from graders.scanning.pages import held_pages
from graders.scanning.scans import Scans
from graders.sheet.records import Place
from graders.submissions import NOTHING_WRITTEN, Decision
from question_bank.authoring.answer_cells import join_entries, split_entries
from question_bank.records.errors import StepmarkError
from stepmark.desk.jobs import go
from stepmark.desk.screens import exam_pages, this_folder, this_grading

pages = exam_pages("scan_check")
_MOST_SHOWN = 30  # the page keeps as many as its window holds


@dataclass(frozen=True)
class _Card:
    about: Decision
    result: BoxResult
    place: Place
    pictures: list[Jpeg]
    unsure: set[int]

    @property
    def rows(self) -> list[list[tuple[str, bool]]]:
        """What each input holds and whether it is in doubt, set out as on the sheet."""
        text = self.result.typed.partition(EITHER)[0]
        text = "" if text == NOTHING_WRITTEN else text
        if self.place.kind != "entries":
            return [[(text, bool(self.unsure))]]
        entries = split_entries(text) or [""] * len(self.place.fields)
        lines = groupby(enumerate(self.place.fields), lambda pair: pair[1].squares[0].rect.y)
        return [[(entries[n], n in self.unsure) for n, _ in line] for _, line in lines]


@pages.get("/scans/check")
def show() -> str:
    """`passed` is how many the teacher has left for later."""
    folder, passed = this_folder(), max(0, request.args.get("passed", 0, int))
    places = {place.box: place for place in Scans(folder).sheet.places}
    boxes = ((r.student.id, box) for r in this_grading().students for box in r.boxes)
    waiting = [(student, box) for student, box in boxes if box.unchecked and box.pages]
    with open_ledger(folder) as ledger:
        read = {page.digest: page.readings for page in held_pages(ledger) if page.readings}
    cards = [
        _Card(
            Decision(student, box.box, box.typed),
            box,
            places[box.box],
            pictures_of(folder, ((page, box.box) for page in box.pages)).get(box.box, []),
            {n for page in box.pages if page in read for n in read[page][box.box].unsure},
        )
        for student, box in islice(waiting, passed, passed + _MOST_SHOWN)
    ]
    return render_template(
        "desk/scans/check.html",
        cards=cards,
        left=len(waiting),
        passed=passed,
        routine=YET_TO_CHECK,
        last=_last_confirmed().get(folder, []),
    )


@pages.post("/scans/check")
def confirm() -> Response:
    form, confirmed = request.form, []
    passed = form.get("passed", 0, int)
    with open_intake(this_folder()) as intake:
        for number in form.getlist("card"):
            try:
                about = json.decode(form[f"about-{number}"], type=Decision)
            except DecodeError:
                abort(400)
            texts = form.getlist(f"reading-{number}")
            meant = join_entries(texts) if f"entries-{number}" in form else "".join(texts).strip()
            if "?" in meant or not texts:
                passed += 1
                continue
            intake.decide(about, meant=meant or "blank")
            confirmed.append(about.subject)
        made = [word for word in intake.ledger.decisions() if word.subject in confirmed]
    _last_confirmed()[this_folder()] = made
    return go(url_for(".show", passed=passed or None))


@pages.post("/scans/check/undo")
def undo() -> Response:
    if not (last := _last_confirmed().pop(this_folder(), [])):
        raise StepmarkError("There is nothing to undo. “Your decisions” lists the earlier ones.")
    with open_intake(this_folder()) as intake:
        intake.read_review()
        for word in set(last).intersection(intake.ledger.decisions()):
            intake.decide(word)
    return go(url_for(".show"))


def _last_confirmed() -> dict[Path, list[Decision]]:
    last: dict[Path, list[Decision]] = current_app.extensions.setdefault("last confirmed", {})
    return last
