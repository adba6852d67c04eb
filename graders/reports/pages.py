"""The Jinja layouts of reports. Every value is escaped unless a filter has made it safe."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

import templates
from graders.collecting.pictures import Jpeg
from graders.marking.scoring import section_rule
from graders.results import counted, shown
from question_bank.wording import html, typst

_LAYOUTS = Path(templates.__file__).parent / "reports"


class _Typst(str):
    """Typst source, as against text that must be escaped."""


def html_page(layout: str, **values: object) -> bytes:
    return _html().get_template(layout).render(values, style=Markup(html.STYLE)).encode()


def typst_page(layout: str, **values: object) -> str:
    return _typst().get_template(layout).render(values, preamble=_Typst(typst.PREAMBLE))


@cache
def _html() -> Environment:
    environment = _configured(Environment(autoescape=True))
    environment.filters["wording"] = lambda text: Markup(html.wording(text))
    environment.filters["blocks"] = lambda blocks: Markup(html.blocks(blocks))
    return environment


@cache
def _typst() -> Environment:
    def escaped(value: object) -> str:
        return value if isinstance(value, _Typst) else typst.escape(str(value))

    environment = _configured(Environment("<%", "%>", "<<", ">>", "<#", "#>", finalize=escaped))
    environment.filters["wording"] = lambda text: _Typst(typst.wording(text))
    environment.filters["blocks"] = lambda blocks: _Typst(typst.blocks(blocks))
    environment.filters["image"] = _typst_image
    return environment


def _typst_image(picture: Jpeg) -> _Typst:
    """A page may load no file, but a drawing may hold a picture."""
    size = f"width='{picture.width}' height='{picture.height}'"
    inside = f"<image {size} href='{picture.uri}'/>"
    svg = f"<svg xmlns='http://www.w3.org/2000/svg' {size}>{inside}</svg>"
    return _Typst(f'image(bytes("{svg}"), format: "svg", width: {picture.width / 11:.1f}mm)')


def _configured(environment: Environment) -> Environment:
    environment.loader = FileSystemLoader(_LAYOUTS, encoding="utf-8")
    environment.undefined = StrictUndefined
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.auto_reload = False
    environment.filters.update(shown=shown, counted=counted, rule=section_rule)
    return environment
