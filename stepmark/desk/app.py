"""The Flask application. A screen is a module with a blueprint called `pages`, listed here."""

from flask import Flask
from jinja2 import StrictUndefined
from msgspec import json

from generator.printing.web import TEMPLATES, with_cells
from graders.results import counted, shown
from stepmark.desk import (
    assets,
    class_list,
    collect,
    downloads,
    faults,
    from_paper,
    home,
    jobs,
    papers,
    results,
    review,
    scan_check,
    scans,
    setting,
    solve,
)
from stepmark.desk.guard import guard
from stepmark.desk.plain_words import as_written, plain_words
from stepmark.desk.sitting import screen as sitting
from stepmark.desk.sitting.hall import Hall
from stepmark.desk.state import Desk

_SCREENS = (
    assets,
    class_list,
    collect,
    downloads,
    from_paper,
    home,
    jobs,
    papers,
    results,
    review,
    scan_check,
    scans,
    setting,
    sitting,
    solve,
)


def make_app(desk: Desk, hall: Hall | None = None) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=TEMPLATES)
    app.extensions["desk"] = desk
    (hall or Hall()).join(app)
    app.jinja_options = {"undefined": StrictUndefined}
    with_cells(app.jinja_env).globals.update(desk=desk)
    app.jinja_env.filters.update(
        shown=shown,
        counted=counted,
        plain_words=plain_words,
        as_written=as_written,
        as_json=lambda record: json.encode(record).decode(),
    )
    guard(app)
    app.register_error_handler(Exception, faults.show)
    for screen in _SCREENS:
        app.register_blueprint(screen.pages)
    return app
