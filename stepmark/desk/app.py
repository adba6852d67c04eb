"""The Flask application. A screen is a module with a blueprint called `pages`, listed here."""

from flask import Flask
from jinja2 import StrictUndefined
from markupsafe import Markup

from graders.results import counted, shown
from question_bank.wording import html
from stepmark.desk import assets, faults, home, jobs
from stepmark.desk.guard import guard
from stepmark.desk.sitting import screen as sitting
from stepmark.desk.sitting.hall import Hall
from stepmark.desk.state import Desk

_SCREENS = (
    assets,
    home,
    jobs,
    sitting,
)


def make_app(desk: Desk, hall: Hall | None = None) -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=assets.TEMPLATES)
    app.extensions["desk"] = desk
    (hall or Hall()).join(app)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(desk=desk)
    app.jinja_env.filters.update(
        shown=shown,
        counted=counted,
        wording=lambda text: Markup(html.wording(text)),
        blocks=lambda blocks: Markup(html.blocks(blocks)),
    )
    guard(app)
    app.register_error_handler(Exception, faults.show)
    for screen in _SCREENS:
        app.register_blueprint(screen.pages)
    return app
