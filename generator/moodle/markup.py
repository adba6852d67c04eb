"""Wording as the HTML that Moodle shows, with LaTeX for its MathJax filter."""

import html
import re
from collections.abc import Callable

from question_bank.records.content import Figure, Table
from question_bank.wording import plain
from question_bank.wording import tree as t
from question_bank.wording.formula.measures import BRACED, EM
from question_bank.wording.formula.reader import read
from question_bank.wording.formula.to_latex import latex
from question_bank.wording.html import STYLES, cell_style, coloured
from question_bank.wording.latex import display_bodies
from question_bank.wording.latex_text import unescaped
from question_bank.wording.layout.tables import is_number, set_table
from question_bank.wording.picture_files import as_bitmap, figure_picture
from question_bank.wording.printer import Printer
from question_bank.wording.raw_text import one_line

_LIKE_A_GAP = re.compile(r"\{(?=\d*:|#)")
_WORDS = re.compile(rf"(\\text[a-z]*\{{)({BRACED})")
_CELL = "padding:0 .6em;text-align:{};white-space:nowrap"


def escape(text: str) -> str:
    """Inert text. In an element of its own, a backslash or a dollar cannot begin a formula."""
    return re.sub(r"[\\$]", r"<span>\g<0></span>", _quoted(one_line(text)))


def in_gap(markup: str) -> str:
    """As it must stand inside a cloze gap, whose reader undoes one layer of entities."""
    markup = markup.replace("~", "&#126;").replace("&", "&amp;")
    return re.sub(r"[}#]", r"\\\g<0>", markup)


def _quoted(text: str) -> str:
    return _LIKE_A_GAP.sub("&#123;", html.escape(text, quote=False))


def _formula(source: str) -> str:
    """MathJax obeys no command among words."""
    return _quoted(_WORDS.sub(lambda found: found[1] + unescaped(found[2]), source))


def _inline(source: str) -> str:
    return rf"\({_formula(latex(read(source)))}\)" if source.strip() else ""


def _display(lines: tuple[str, ...]) -> str:
    return "".join(rf"\[{_formula(body)}\]" for body in display_bodies(lines))


def _table(table: Table) -> str:
    shown = set_table(
        table,
        lambda cell: cell.replace("-", "−") if is_number(cell) else _inline(cell),
        lambda cell: f"<strong><u>{cell}</u></strong>",
    )
    sides = ["center" if column == "c" else "right" for column in shown.columns]

    def row(cells: list[str], tag: str) -> str:
        pairs = zip(sides, cells, strict=True)
        return "".join(f'<{tag} style="{_CELL.format(s)}">{c}</{tag}>' for s, c in pairs)

    head = (
        f'<tr style="border-bottom:1px solid">{row(shown.header, "th")}</tr>'
        if shown.header
        else ""
    )
    body = "".join(f"<tr>{row(cells, 'td')}</tr>" for cells in shown.rows)
    return f'<table style="margin:.6em auto;border-collapse:collapse">{head}{body}</table>'


def _tabular(table: t.Tabular, printed: Callable[[t.Nodes], str]) -> str:
    rows = ""
    for down, row in enumerate(table.rows):
        cells = "".join(
            f'<td colspan="{cell.span}" style="padding:.2em .6em;border:solid;'
            f'{cell_style(table, down, cell)}">{printed(cell.body)}</td>'
            for cell in row
        )
        rows += f"<tr>{cells}</tr>"
    style = "display:inline-table;vertical-align:middle;border-collapse:collapse"
    return f'<table style="{style}">{rows}</table>'


def _listing(items: list[tuple[str, str]]) -> str:
    hanging = "display:inline-block;min-width:2em;margin-left:-2em"
    item = f'<li><span style="{hanging}">%s&nbsp;</span>%s</li>'
    return f'<ul style="list-style:none;padding-left:2em">{"".join(item % i for i in items)}</ul>'


def _image(image: t.Image) -> str:
    """The quiz has the file beside whichever text names it."""
    described = _quoted(image.description or "Picture").replace('"', "&quot;")
    return (
        f'<img src="@@PLUGINFILE@@/{as_bitmap(image.picture.name).name}" alt="{described}" '
        f'style="width:{image.width / EM:.1f}em;max-width:100%">'
    )


def _figure(figure: Figure) -> str:
    picture = figure_picture(figure)
    shown = _image(t.Image(picture, picture.width, f"Graph: {plain.wording(figure.caption)}"))
    return f'<p style="text-align:center">{shown}<br>{wording(figure.caption)}</p>'


def _paragraph(markup: str) -> str:
    """A browser ends a <p> at the first table or list in it."""
    return f"<div>{markup}</div>" if re.search("<(?:div|table|ul)", markup) else f"<p>{markup}</p>"


_PRINTER = Printer(
    prose=escape,
    inline=_inline,
    display=_display,
    table=_table,
    figure=_figure,
    tabular=_tabular,
    listing=_listing,
    image=_image,
    coloured=coloured,
    paragraph=_paragraph,
    styles=STYLES,
    divisions={
        side: f'<div style="margin:.6em 0;text-align:{name}">%s</div>'
        for side, name in t.SIDES.items()
    },
    new_line="<br>",
    blank_line="<br><br>",
    curl_quotes=False,
)
wording = _PRINTER.wording
blocks = _PRINTER.blocks
