"""What every page for a browser shares: the layouts of templates/, with their filters."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

import templates
from question_bank.wording import html

TEMPLATES = Path(templates.__file__).parent
LONGEST_ENTRY = 300  # characters in one cell
CELL_SCRIPTS = ("web/numbers.js", "web/cells.js", "web/keypad.js")


@cache
def web_layouts() -> Environment:
    """Layouts are named from templates/, as `web/cells.html`. Every value is escaped."""
    loader = FileSystemLoader(TEMPLATES, encoding="utf-8")
    return with_cells(
        Environment(loader=loader, undefined=StrictUndefined, autoescape=True, auto_reload=False)
    )


def with_cells(layouts: Environment) -> Environment:
    """Give an environment, such as Flask's, all that `web/cells.html` needs."""
    layouts.trim_blocks = layouts.lstrip_blocks = True
    layouts.filters["wording"] = lambda text: Markup(html.wording(text))
    layouts.filters["blocks"] = lambda blocks: Markup(html.blocks(blocks))
    layouts.globals.update(
        inline=inline,
        base_style=inline("web/base.css") + Markup(html.STYLE),
        cell_scripts=inline(*CELL_SCRIPTS),
        longest_entry=LONGEST_ENTRY,
    )
    return layouts


@cache
def inline(*names: str) -> Markup:
    """Our own styles or scripts, for a page that must stand alone."""
    return Markup("".join((TEMPLATES / name).read_text(encoding="utf-8") for name in names))
