"""Faults in plain words: as a page, or as JSON for a script that shows them beside its form."""

import logging

from flask import jsonify, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from question_bank.records.errors import StepmarkError
from stepmark.cli import describe_os_error
from stepmark.desk.guard import LARGEST_UPLOAD, MEGABYTE
from stepmark.desk.plain_words import plain_words

_PLAINLY = {
    404: "There is no such page. The exam's folder may have been moved or renamed.",
    413: f"That is too much at once. Send files of up to {LARGEST_UPLOAD // MEGABYTE} MB in all.",
}


def explain(error: Exception) -> tuple[str, int]:
    """The message, and the status that goes with it."""
    if isinstance(error, StepmarkError):
        return plain_words(str(error)), 400
    if isinstance(error, HTTPException):
        stock = error.description == type(error).description
        plain = _PLAINLY.get(error.code or 0) if stock else None
        return plain or error.description or error.name, error.code or 500
    if isinstance(error, OSError):
        return describe_os_error(error), 500
    logging.getLogger(__name__).error("A fault in stepmark", exc_info=error)
    return "stepmark met a fault of its own. The window that started it has the details.", 500


def show(error: Exception) -> ResponseReturnValue:
    message, status = explain(error)
    if request.is_json or request.accept_mimetypes.best == "application/json":
        return jsonify(error=message), status
    return render_template("desk/fault.html", message=message, status=status), status
