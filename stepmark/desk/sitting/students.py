"""All that a student can reach: `/s`, which asks for a code, and `/s/CODE`."""

import logging
import re
import time
from collections.abc import Callable, Iterable
from typing import Annotated, Any

import msgspec
from flask import Flask, Response, abort, redirect, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, TooManyRequests

from generator.printing.answer_pages import answer_page
from generator.printing.web import LONGEST_ENTRY, web_layouts
from graders.collecting.seats import Standing, Typed
from graders.marking.readback import read_back
from question_bank.records.question import LETTERS, Box
from question_bank.wording import html
from stepmark.desk.sitting.room import Room
from stepmark.desk.sitting.wrong_codes import WrongCodes

LARGEST_SAVE = 256 * 1024
_PLAIN_NUMBER = re.compile(r"\s*-?\d*[./]?\d*\s*")  # which the page can read for itself
_HEADERS = {
    # The paper's own policy narrows this to its one script.
    "Content-Security-Policy": "default-src 'none'; script-src 'unsafe-inline'; "
    "style-src 'unsafe-inline'; img-src data:; font-src data:; connect-src 'self'; "
    "form-action 'self'; frame-ancestors 'none'",
    "Cache-Control": "no-store",  # the next student may sit at the same computer
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}
_Text = Annotated[str, msgspec.Meta(max_length=LONGEST_ENTRY)]
_Stamp = Annotated[int, msgspec.Meta(ge=0, le=2**52)]


class _Sent(msgspec.Struct, forbid_unknown_fields=True):
    cells: dict[str, tuple[_Text, _Stamp]] = {}
    finished: bool = False


def students_app(find: Callable[[str], tuple[Room, str] | None]) -> Flask:
    app, wrong_codes = Flask(__name__, static_folder=None), WrongCodes()
    app.config["MAX_CONTENT_LENGTH"] = LARGEST_SAVE
    app.register_error_handler(Exception, _fault)

    def admit(code: str) -> tuple[Room, str]:
        if found := find(_bare(code)):
            found[0].heard[found[1]] = time.time()
            return found
        if wrong_codes.too_many(request.remote_addr or ""):
            advice = "Too many wrong codes. Check every letter against your slip."
            raise TooManyRequests(advice, retry_after=60)
        abort(404, "That code opens no paper. Check it against your slip, or ask your teacher.")

    @app.get("/s", strict_slashes=False)
    def door() -> ResponseReturnValue:
        code = _bare(request.args.get("code", ""))
        return redirect(f"/s/{code}") if code else _door(ask=True)

    @app.get("/s/<code>")
    def page(code: str) -> ResponseReturnValue:
        return _page(*admit(code))

    @app.post("/s/<code>")
    def save(code: str) -> ResponseReturnValue:
        return _save(*admit(code))

    @app.after_request
    def seal(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    return app


def _bare(code: str) -> str:
    return re.sub(r"[^0-9A-Z]", "", code.upper())[:40]


def _page(room: Room, student: str) -> str | bytes:
    seat, phase, may_write = standing = room.sitting.save(student, {})
    if may_write:
        told = _told(room, standing, seat.cells).decode()
        return answer_page(room.exam, room.identity, room.paper(student), told)
    sheet = room.feedback(student) if phase == "released" else None
    return sheet or _door(exam=room.exam, seat=seat, phase=phase)


def _save(room: Room, student: str) -> Response:
    if not request.is_json:  # which another site's page cannot send
        abort(415, "Answers must be sent as JSON.")
    try:
        sent = msgspec.json.decode(request.get_data(), type=_Sent)
    except (msgspec.DecodeError, UnicodeError) as error:
        abort(400, f"These answers were not saved: {error}.")
    boxes = room.boxes(student)
    for name, (text, _) in sent.cells.items():
        if name not in boxes:
            abort(400, f"The paper has no cell {name[:20]!r}.")
        if (options := boxes[name].options) and text not in ("", *LETTERS[: len(options)]):
            abort(400, f"Question {name} has no option {text[:20]!r}.")
    cells = {name: Typed(*typed) for name, typed in sent.cells.items()}
    standing = room.sitting.save(student, cells, sent.finished)
    told = _told(room, standing, cells if standing.may_write else ())
    return Response(told, 200 if standing.may_write else 409, mimetype="application/json")


def _told(room: Room, standing: Standing, read: Iterable[str]) -> bytes:
    """What the page is told: all that is saved, and how the cells in `read` are understood."""
    seat, phase, may_write = standing
    boxes, readings = room.boxes(seat.student), {}
    for name in read:
        text = seat.cells[name].text
        if boxes[name].kind == "expression" or not _PLAIN_NUMBER.fullmatch(text):
            readings[name] = _reading(boxes[name], text)
    return msgspec.json.encode(
        {
            "open": may_write,
            "released": phase == "released",
            "seconds": seat.seconds_left if phase == "closed" else None,
            "finished": bool(seat.finished),
            "now": int(1000 * time.time()),
            "cells": seat.cells,
            "readings": readings,
        }
    )


def _reading(box: Box, text: str) -> tuple[str, bool]:
    try:
        wording, readable = read_back(box, text)
        return html.wording(wording), readable
    except Exception:  # whatever a student types, they must not be shut out of their paper
        logging.getLogger(__name__).exception("%r could not be said back", text)
        return "", True


def _door(**values: Any) -> str:
    layout = web_layouts().get_template("answers/door.html")
    return layout.render({"ask": False, "fault": "", "seat": None} | values)


def _fault(error: Exception) -> ResponseReturnValue:
    """A fault of ours may name a file or quote the key, so only the teacher sees it."""
    headers = []
    if isinstance(error, HTTPException):
        status, headers = error.code or 500, error.get_headers()[1:]
        message = "" if request.url_rule is None else error.description or ""
    else:
        logging.getLogger(__name__).error("A student's request failed", exc_info=error)
        status, message = 500, "The teacher's computer met a fault. Tell your teacher."
    body = {"error": message} if request.is_json else _door(ask=True, fault=message)
    return body, status, headers
