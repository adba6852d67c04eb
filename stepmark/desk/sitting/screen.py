"""The teacher's screen for a sitting, and the slips to hand out."""

import time
from functools import partial
from pathlib import Path
from typing import NamedTuple

import segno
from flask import Response, abort, render_template, request, url_for
from markupsafe import Markup

from graders.collecting.seats import Phase, Seat
from graders.collecting.sitting import SITTING_NAME
from question_bank.records.errors import StepmarkError
from question_bank.records.exam import Student
from stepmark.desk import jobs, screens
from stepmark.desk.screens import this_folder
from stepmark.desk.sitting.addresses import own_addresses
from stepmark.desk.sitting.hall import this_hall
from stepmark.desk.sitting.room import Room
from stepmark.desk.state import this_desk
from stepmark.grading import grade

pages = screens.exam_pages("sitting")
_MOST_MINUTES = 600
_SILENT = 90  # seconds; a browser lets a page in the background speak once a minute


class _Line(NamedTuple):
    student: Student
    seat: Seat
    state: str
    filled: int
    saved: str
    minutes: int  # of extra time, to come or left


@pages.get("/sitting")
def show() -> str:
    room = this_hall().room(this_folder())
    if room is None:
        held = (this_folder() / SITTING_NAME).exists()
        return render_template("desk/sitting/start.html", addresses=own_addresses(), held=held)
    phase = room.sitting.phase()
    lines = [_line(room, phase, *place) for place in room.roll()]
    return render_template("desk/sitting/watch.html", room=room, phase=phase, lines=lines)


@pages.get("/sitting/slips")
def slips() -> str:
    room = _room()
    slips = [
        (student, "-".join(seat.code[at : at + 4] for at in (0, 4, 8)), _qr_code(room, seat))
        for student, seat in room.roll()
    ]
    return render_template("desk/sitting/slips.html", room=room, slips=slips)


@pages.post("/sitting/start")
def start() -> Response:
    port = int(request.environ["SERVER_PORT"])
    this_hall().let_in(this_folder(), request.form.get("host", "").strip(), port)
    return jobs.go(url_for(".show"))


@pages.post("/sitting/<any(open, close, withdraw):change>")
def change(change: str) -> Response:
    getattr(_room().sitting, change)()
    return jobs.go(url_for(".show"))


@pages.post("/sitting/time")
def more_time() -> Response:
    minutes = 0 if "take_back" in request.form else request.form.get("minutes", -1, int)
    if not 0 <= minutes <= _MOST_MINUTES:
        raise StepmarkError(f"Give a whole number of minutes, up to {_MOST_MINUTES}.")
    _room().sitting.give_time(request.form.get("student", ""), minutes)
    return jobs.go(url_for(".show"))


@pages.post("/sitting/release")
def release() -> Response:
    room = _room()
    room.sitting.check_over()
    work = partial(_release, room, this_folder(), this_desk().jobs)
    return jobs.start("Marking", work, then=url_for(".show"))


def _release(room: Room, folder: Path, workers: int) -> None:
    grade(folder, feedback="html", jobs=workers)
    room.sitting.release()


def _room() -> Room:
    return this_hall().room(this_folder()) or abort(409, "Let the students in first.")


def _line(room: Room, phase: Phase, student: Student, seat: Seat) -> _Line:
    silence = room.silence(student.id)
    if seat.finished:
        state = "Finished"
    elif not seat.started:
        state = "Waiting" if silence is not None and silence < _SILENT else "Not started"
    elif not seat.may_write(phase):
        state = "Stopped"
    else:
        state = "Writing" if silence is not None and silence < _SILENT else "Not connected"
    return _Line(
        student,
        seat,
        state,
        sum(bool(typed.text.strip()) for typed in seat.cells.values()),
        time.strftime("%H:%M", time.localtime(seat.saved)) if seat.saved else "",
        seat.extra if phase in ("ready", "open") else -int(-seat.seconds_left // 60),
    )


def _qr_code(room: Room, seat: Seat) -> Markup:
    code = segno.make_qr(f"{room.address}/{seat.code}", error="m")
    return Markup(code.svg_inline(omitsize=True, light="white"))
