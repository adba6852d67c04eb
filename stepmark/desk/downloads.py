"""The files of an exam's folder that the desk links to. No other is ever sent."""

import io
import re
import zipfile
from collections.abc import Iterable
from pathlib import Path

from flask import Response, abort, send_file, send_from_directory

from generator.printing.answer_pages import write_answer_pages
from stepmark.desk.screens import exam_pages, this_folder
from stepmark.desk.uploads import scratch_folder

pages = exam_pages("downloads")
_OURS = re.compile(
    r"(print(-\d+)?|worksheet|solutions|(keys|papers|solutions|feedback)/[^/\\]+)\.pdf"
    r"|(report|feedback/[^/\\]+)\.html"
    r"|(answers|marks)\.(csv|xlsx)"
)
_TYPES = {
    ".pdf": "application/pdf",
    ".html": "text/html",
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@pages.get("/files/<path:name>")
def file(name: str) -> Response:
    if not _OURS.fullmatch(name):
        abort(404)
    return send_from_directory(this_folder(), name, mimetype=_TYPES[Path(name).suffix])


@pages.get("/<any(papers, feedback):part>.zip")
def archive(part: str) -> Response:
    found = sorted((this_folder() / part).glob("*"))
    return _zipped(part, (path for path in found if path.suffix in (".pdf", ".html")))


@pages.get("/answer-pages.zip")
def answer_pages() -> Response:
    with scratch_folder() as scratch:
        return _zipped("answer-pages", write_answer_pages(this_folder(), scratch))


def _zipped(name: str, paths: Iterable[Path]) -> Response:
    whole = io.BytesIO()
    with zipfile.ZipFile(whole, "w", zipfile.ZIP_DEFLATED) as packed:
        for path in paths:
            packed.write(path, path.name)
    whole.seek(0)
    title = f"{this_folder().name}-{name}.zip"
    return send_file(whole, "application/zip", as_attachment=True, download_name=title)
