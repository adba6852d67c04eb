"""Wording and worked solutions as HTML with MathML. A page that uses them needs STYLE."""

import html
from collections.abc import Callable, Iterator
from functools import partial

from question_bank.records.content import Figure, Point, Table
from question_bank.wording import plain
from question_bank.wording import tree as t
from question_bank.wording.formula.measures import EM
from question_bank.wording.formula.reader import read
from question_bank.wording.formula.shapes import by_shape
from question_bank.wording.formula.symbols import COLOURS
from question_bank.wording.formula.to_mathml import contents
from question_bank.wording.formula.tree import Row, breadth, kind_of
from question_bank.wording.layout import figures
from question_bank.wording.layout.lines import groups, line_printer
from question_bank.wording.layout.tables import is_number, set_table
from question_bank.wording.printer import Printer
from question_bank.wording.prose import is_plain
from question_bank.wording.raw_text import one_line

STYLE = """\
math,.sm-table,.sm-figure svg{font-family:"Latin Modern Math","STIX Two Math","Cambria Math",math}
math{font-size:1.08em}
.sm-wide{display:inline-flex;max-width:100%;overflow:auto hidden;padding:.2em 1px}
.sm-formula,.sm-table{display:block;overflow:auto hidden;margin:.5em 0;padding:.25em 1px}
.sm-formula>math{width:max-content;margin:0 auto}
mtd{padding:.2em .5em}
mtd:first-child{padding-left:.1em}
mtd:last-child{padding-right:.1em}
mtd.l,.cases>mtr>mtd,.aligned>mtr>mtd{text-align:left;text-align:-webkit-left}
mtd.r,.aligned>mtr>mtd:nth-child(odd){text-align:right;text-align:-webkit-right}
mtable.aligned,mtable.gathered{math-style:normal}
.aligned>mtr>mtd{padding:.25em 0}
.aligned>mtr>mtd:nth-child(2n+3){padding-left:2em}
mtd.bar{border-left:1px solid;padding-left:.5em}
mtd.bar-after{border-right:1px solid;padding-right:.5em}
mtd.rule,mrow.overline{border-top:1px solid}
mtd.rule-after,mrow.underline{border-bottom:1px solid}
mrow.overline,mrow.underline{padding:.12em 0}
mrow.boxed{border:1px solid;padding:.25em}
mo.accent{math-depth:inherit}
math .textbf{font-weight:bold}
math .textit{font-style:italic}
.sm-table table{border-collapse:collapse;width:auto;margin:0 auto;font-size:1.08em;
border:solid;border-width:2px 0}
.sm-table math{font-size:1em}
.sm-table :is(td,th){padding:.25em .6em;border:0;font-weight:normal;line-height:1.3;
text-align:right;white-space:nowrap}
.sm-table td+td,.sm-table th+td{box-sizing:content-box;min-width:var(--least)}
.sm-table .c{text-align:center}
.sm-table thead th{border-bottom:1px solid}
.sm-table tbody th{border-right:1px solid;text-align:left}
.sm-table mark{background:none;color:inherit;outline:1.5px solid;padding:0 .2em;margin:0 -.2em;
display:inline-block;line-height:1.2}
.sm-table .staggered td{padding-block:0}
.sm-table .staggered td>*{display:block;margin-block:-.25em}
.sm-table .staggered tr:first-child td{padding-top:.5em}
.sm-table .staggered tr:last-child td{padding-bottom:.5em}
.sm-figure{margin:.75em 0;text-align:center}
.sm-figure svg{width:100%;max-width:27em;overflow:visible;fill:currentColor}
.sm-figure :is(polyline,polygon){fill:none;stroke:currentColor;stroke-linejoin:round}
.sm-figure polygon.area{fill:currentColor;fill-opacity:.12;stroke-opacity:.55}
.sm-figure .guide{stroke-dasharray:3 2}
.sm-figure foreignObject>div{display:grid;place-content:center;height:100%}
.sm-figure figcaption{font-size:.9em}
math .texttt{font-family:monospace}
math .textsf{font-family:sans-serif}
.substack>mtr>mtd{padding:0}
.sm-apart{display:block;margin:.5em 0}
.sm-list{display:grid;grid-template-columns:fit-content(40%) minmax(0,1fr);gap:.3em .5em;
align-items:baseline;margin:.4em 0;text-align:left}
.sm-list>span,.sm-tabular>span{display:contents}
.sm-tabular{display:inline-grid;max-width:100%;overflow:auto hidden;vertical-align:middle}
.sm-tabular>span>span{display:grid;align-content:center;padding:.25em .6em;min-height:1.2em;
box-sizing:content-box;border:0 solid}
.sm-picture{max-width:100%;height:auto;background:#fff}
"""

_WIDE = 26  # the breadth of a formula that may not fit across a phone


def escape(text: str) -> str:
    """The text as inert HTML, fit for an element or a quoted attribute."""
    return html.escape(one_line(text))


@by_shape
def math(source: str) -> str:
    """A formula for a line of text."""
    row = read(source)
    if breadth(row) <= _WIDE:
        return f"<math>{contents(row)}</math>" if row.items else ""
    return "<wbr/>".join(
        f'<span class="sm-wide"><math>{contents(piece)}</math></span>' for piece in _pieces(row)
    )


def _pieces(row: Row) -> Iterator[Row]:
    """A browser does not break a formula, so a long one is cut after signs outside brackets."""
    start = depth = 0
    for end, item in enumerate(row.items, 1):
        kind = kind_of(item)
        depth += {"open": 1, "close": -1}.get(kind, 0)
        piece = Row(row.items[start:end])
        at_sign = not depth and kind in ("relation", "binary") and breadth(piece) >= _WIDE / 4
        if at_sign or end == len(row.items):
            yield piece
            start = end


_line = line_printer(contents)


def _display(lines: tuple[str, ...]) -> str:
    text = ""
    for aligned, group in groups(map(_line, lines)):
        if len(group) == 1:
            body = group[0].replace("\t", "")
        else:
            rows = "".join(f"<mtr><mtd>{line}</mtd></mtr>" for line in group)
            rows = rows.replace("\t", "</mtd><mtd>")
            body = f'<mtable class="{"aligned" if aligned else "gathered"}">{rows}</mtable>'
        text += f'<span class="sm-formula"><math display="block">{body}</math></span>'
    return text


def _cell(source: str) -> str:
    return source.replace("-", "−") if is_number(source) else math(source)


def _table(table: Table) -> str:
    shown = set_table(table, _cell, lambda cell: f"<mark>{cell}</mark>")
    sides = [' class="c"' * (column == "c") for column in shown.columns]
    head = "".join(
        f'<th scope="col"{s}>{c}</th>' for s, c in zip(sides, shown.header, strict=False)
    )
    body = ""
    for row in shown.rows:
        held = [f"<div>{cell}</div>" if cell and shown.staggered else cell for cell in row]
        cells = [f"<td{side}>{cell}</td>" for side, cell in zip(sides, held, strict=True)]
        if not shown.header:
            cells[0] = f'<th scope="row">{row[0]}</th>'
        body += f"<tr>{''.join(cells)}</tr>"
    head = head and f"<thead><tr>{head}</tr></thead>"
    style = ' class="staggered"' * shown.staggered + f' style="--least:{shown.least}em"'
    return f'<div class="sm-table"><table{style}>{head}<tbody>{body}</tbody></table></div>'


def _from_top(point: Point) -> Point:
    return point[0], round(figures.HEIGHT - point[1], 1)


def _figure(figure: Figure) -> str:
    drawing, marks = figures.draw(figure), ""
    for path in drawing.paths:
        tag = "polygon" if path.style == "area" else "polyline"
        points = " ".join(f"{x:g},{y:g}" for x, y in map(_from_top, path.points))
        pen = f'class="{path.style}" stroke-width="{figures.PENS[path.style]}"'
        marks += f'<{tag} {pen} points="{points}"/>'
    for x, y in map(_from_top, drawing.dots):
        marks += f'<circle cx="{x:g}" cy="{y:g}" r="{figures.DOT_RADIUS}"/>'
    for label in drawing.lettering:
        x, y = _from_top(label.centre)
        if is_number(label.math):
            marks += f'<text x="{x:g}" y="{y + 3:g}">{_cell(label.math)}</text>'
        else:
            place = f'x="{x - 100:g}" y="{y - 15:g}" width="200" height="30"'
            marks += f"<foreignObject {place}><div>{math(label.math)}</div></foreignObject>"
    return (
        f'<figure class="sm-figure"><svg viewBox="0 0 {figures.WIDTH} {figures.HEIGHT}" role="img" '
        f'aria-label="Graph: {escape(plain.wording(figure.caption))}">'
        f'<g font-size="{figures.TYPE_SIZE}" text-anchor="middle">{marks}</g></svg>'
        f"<figcaption>{wording(figure.caption)}</figcaption></figure>"
    )


def _tabular(table: t.Tabular, printed: Callable[[t.Nodes], str]) -> str:
    """Of spans, since a paragraph or a label cannot hold a table."""
    rows = ""
    for down, row in enumerate(table.rows):
        cells = "".join(
            f'<span role="cell" style="grid-column:span {cell.span};'
            f'{cell_style(table, down, cell)}"><span>{printed(cell.body)}</span></span>'
            for cell in row
        )
        rows += f'<span role="row">{cells}</span>'
    columns = f"grid-template-columns:repeat({table.columns},max-content)"
    return f'<span class="sm-tabular" role="table" style="{columns}">{rows}</span>'


def cell_style(table: t.Tabular, down: int, cell: t.Cell) -> str:
    below = down + 1 == len(table.rows) and table.is_ruled(down + 1, cell)
    edges = (table.is_ruled(down, cell), cell.bar_after, below, cell.bar_before)
    width = f";max-width:min({cell.width / EM:.1f}em,40vw)" if cell.width else ""
    return (
        f"text-align:{t.SIDES[cell.side]};border-width:{' '.join(f'{e:d}px' for e in edges)}{width}"
    )


def _listing(items: list[tuple[str, str]]) -> str:
    item = '<span role="listitem"><span>%s</span> <span>%s</span></span>'
    return f'<span class="sm-list" role="list">{"".join(item % pair for pair in items)}</span>'


def _image(shown: t.Image) -> str:
    """With the picture inside it, so that the page needs no other file."""
    return (
        f'<img class="sm-picture" alt="{escape(shown.description or "Picture")}" '
        f'style="width:{shown.width / EM:.1f}em" src="{shown.picture.address}">'
    )


def coloured(colour: str, text: str) -> str:
    return f'<span style="color:#{COLOURS[colour]}">{text}</span>'


STYLES: dict[t.Style, str] = {
    "bold": "<strong>%s</strong>",
    "italic": "<em>%s</em>",
    "upright": '<span style="font-style:normal">%s</span>',
    "underline": "<u>%s</u>",
    "mono": "<code>%s</code>",
    "capitals": '<span style="font-variant:small-caps">%s</span>',
    "raised": "<sup>%s</sup>",
    "lowered": "<sub>%s</sub>",
}
_PRINTER = Printer(
    prose=escape,
    inline=math,
    display=_display,
    table=_table,
    figure=_figure,
    tabular=_tabular,
    listing=_listing,
    image=_image,
    coloured=coloured,
    paragraph="<p>{}</p>".format,
    styles=STYLES,
    divisions={
        side: f'<span class="sm-apart" style="text-align:{name}">%s</span>'
        for side, name in t.SIDES.items()
    },
    new_line="<br>",
    blank_line="<br><br>",
    curl_quotes=False,
)
wording = by_shape(_PRINTER.wording, is_plain)  # phrasing content: fit for a paragraph or a label
blocks = partial(_PRINTER.blocks, flowing=by_shape(_PRINTER.flowing, is_plain))
