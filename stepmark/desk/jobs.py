"""How a form's work ends: at once with `go`, or in the background with `start`.

templates/desk/forms.js sends every form, shows its progress or its fault, and then moves on.
"""

import secrets
import threading
from collections.abc import Callable
from dataclasses import asdict, dataclass

from flask import Blueprint, Response, abort, jsonify, url_for

from stepmark import progress
from stepmark.desk.faults import explain

pages = Blueprint("jobs", __name__)
one_at_a_time = threading.Lock()  # the PDF library must not be used by two threads


@dataclass
class _Job:
    doing: str
    done: int = 0
    total: int = 0
    error: str = ""
    go: str = ""


_jobs: dict[str, _Job] = {}


def go(address: str) -> Response:
    return jsonify(go=address)


def start(doing: str, work: Callable[[], object], then: str) -> Response:
    """Run `work` outside the request, showing what it passes through `stepmark.progress.track`."""
    job, name = _Job(doing), secrets.token_hex(8)
    _jobs[name] = job

    def heard(done: int, total: int, what: str) -> None:
        job.doing, job.done, job.total = what, done, total

    def run() -> None:
        progress.listener.set(heard)
        try:
            with one_at_a_time:
                work()
        except Exception as error:
            job.error = explain(error)[0]
        else:
            job.go = then

    threading.Thread(target=run, daemon=True).start()
    return jsonify(job=url_for("jobs.state", name=name))


@pages.get("/jobs/<name>")
def state(name: str) -> Response:
    return jsonify(asdict(_jobs.get(name) or abort(404)))
