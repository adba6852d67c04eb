"""Styles and scripts. They hold nothing of any exam, so they need no secret."""

from pathlib import Path

from flask import Blueprint, Response, abort, send_from_directory

from generator.printing.web import TEMPLATES
from question_bank.wording import html

_TYPES = {".css": "text/css", ".js": "text/javascript"}  # Windows' registry may say otherwise

pages = Blueprint("assets", __name__, url_prefix="/assets")


@pages.get("/<any(web, desk):folder>/<name>")
def file(folder: str, name: str) -> Response:
    kind = _TYPES.get(Path(name).suffix) or abort(404)
    return send_from_directory(TEMPLATES / folder, name, mimetype=kind)


@pages.get("/wording.css")
def wording() -> Response:
    return Response(html.STYLE, mimetype="text/css")
