"""Wording and worked solutions as Typst markup. A document that uses them needs PREAMBLE."""

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import zip_longest

from question_bank.records.content import Figure, Point, Table
from question_bank.wording import tree as t
from question_bank.wording.formula.measures import EM
from question_bank.wording.formula.reader import read
from question_bank.wording.formula.shapes import by_shape
from question_bank.wording.formula.symbols import COLOURS
from question_bank.wording.formula.to_typst import SIDES, joined, string, typst
from question_bank.wording.formula.tree import breadth
from question_bank.wording.layout import figures
from question_bank.wording.layout.lines import WIDE, groups, line_printer
from question_bank.wording.layout.tables import is_number, set_table
from question_bank.wording.printer import Printer
from question_bank.wording.raw_text import one_line

PREAMBLE = """\
// Shrink what is wider than the line. Smaller type, unlike scaling, can still break across pages.
#let smfit(body) = layout(room => {
  let width = measure(body).width
  set text(size: 0.99em * (room.width / width)) if width > room.width
  body
})
#let smwide(body) = context if measure(body).width < 9cm { body } else { box(smfit(box(body))) }
// A formula may stand out of its line by most of the leading, and so overprint its neighbours.
#let smtall(body) = box({
  set par(leading: 0.15em)
  body
})
#let smboxed(body) = box(stroke: 0.4pt, inset: (x: 0.3em), outset: (y: 0.3em), {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  $display(body)$
})
#let smmark(body) = box(stroke: 0.5pt, outset: 0.22em, {
  set par(leading: 0pt) // or a fraction would stand out of its frame
  body
})
#let smtable(..cells) = align(center, {
  set text(font: "New Computer Modern")
  let rule = table.hline(stroke: 0.8pt)
  table(stroke: none, fill: none, rule, ..cells, rule)
})
#let smarray(..cells) = {
  set grid.hline(stroke: 0.4pt)
  set grid.vline(stroke: 0.4pt)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  grid(inset: (x: 0.5em, y: 0.35em), ..cells)
}
#let smtabular(..cells) = box(baseline: horizon, smfit({
  set table.hline(stroke: 0.4pt)
  set table.vline(stroke: 0.4pt)
  table(stroke: none, fill: none, inset: (x: 0.55em, y: 0.45em), ..cells)
}))
#let smlist(labels, ..items) = enum(
  numbering: n => labels.at(n - 1), number-align: start, spacing: 0.8em, ..items)
#let smpicture(name, width) = box(layout(room => image(name, width: calc.min(width, room.width))))
#let smlabel(x, y, body) = place(dx: x * 1pt - 100pt, dy: y * 1pt - 10pt,
  box(width: 200pt, height: 20pt, align(center + horizon, body)))
#let smpath(points, ..pen) = place(curve(..pen,
  curve.move(points.first().map(n => n * 1pt)),
  ..points.slice(1).map(point => curve.line(point.map(n => n * 1pt)))))
"""

# Besides markup: a full stop that would begin a numbered list or an ellipsis, and whatever would
# carry on a piece of code that stands just before the text.
_SPECIAL = re.compile(r"""[\\#$*_`<>@\[\]~/"'=+-]|^[.(;]|(?<=\d)\.(?!\d)|\.(?=\.)""")
_UNSEEN = re.compile(r"\\(?:left|right|text|[dt]?frac)|(?<=\\[a-zA-Z])[a-zA-Z]+|[ {}^_]")
_ROOMY = 60  # digits that surely fit in a line. Measuring costs as much as typesetting.
_KEPT_WHOLE = 16  # a table of no more rows than this stays on one page
_PAINT: dict[figures.Style, str] = {
    "area": "fill:luma(88%),stroke:{}pt+luma(45%)",
    "axis": "stroke:{}pt",
    "guide": "stroke:(thickness:{}pt,dash:(3pt,2pt))",
    "curve": 'stroke:(thickness:{}pt,join:"round")',
}


def escape(text: str) -> str:
    """The text as inert markup. It is not for use between the quotes of a string."""
    escaped = _SPECIAL.sub(lambda found: "\\" + found[0], one_line(text))
    # The font itself would join two hyphens into a dash.
    return escaped.replace(r"\-\-", r"#text(ligatures:false)[\-\-];")


@by_shape
def math(source: str) -> str:
    """A formula for a line of text."""
    items = read(source).items
    body = joined(f"#smwide(${typst(i)}$);" if breadth(i) > WIDE else typst(i) for i in items)
    if "display(" in body:
        return f"#smtall(${body}$);"
    return f"${body}$" if body else ""


_line = line_printer(lambda row: typst(row) if row.items else "")


def _digits_wide(source: str) -> int:
    """A quick guess at the width, which errs on the wide side."""
    if "\\" in source or "_" in source:
        source = _UNSEEN.sub("", source)
    return len(source) + sum(map(source.count, "+-=&"))


def _display(lines: tuple[str, ...]) -> str:
    halves = zip_longest(*(line.split("&", 1) for line in lines), fillvalue="")
    at_risk = sum(max(map(_digits_wide, half)) for half in halves) > _ROOMY
    text = ""
    for _, group in groups(map(_line, lines)):
        equation = "$ " + " \\ ".join(group).replace("\t", "&") + " $"
        text += f"#smfit({equation});" if at_risk else equation
    return text


def _cell(source: str) -> str:
    return f'"{source.replace("-", "−")}"' if is_number(source) else f"[{math(source)}]"


def _table(table: Table) -> str:
    shown = set_table(table, _cell, lambda cell: f"smmark({cell})")
    if not shown.columns:
        return ""
    sides = "".join(f"{SIDES[column]}," for column in shown.columns)
    room = 0.55 if shown.tall else 0.4
    count = len(shown.columns)
    parts = [f"columns:{count},align:({sides})"]
    if shown.header:
        parts.append(f"table.header({','.join(shown.header)},table.hline(stroke:0.4pt))")
    else:
        parts.append("table.vline(x:1,stroke:0.4pt)")
    rows = list(map(",".join, shown.rows))
    even = "[]" + f",box(width:{shown.least}em)" * (count - 1)
    if shown.staggered:
        # Rows of half the height, with a blank one at each end for the cells to overflow into.
        heights = "auto," * bool(shown.header) + f"{room}em," + f"{2 * room}em," * len(rows)
        blank = f"table.cell(colspan:{count})[]"
        parts.append(f"rows:({heights}{room}em)")
        parts.append(
            f"inset:(_,y)=>(x:0.55em,y:if y < {len(shown.header[:1])} {{0.4em}} else {{-1em}})"
        )
        parts += (blank, *rows, even)
    else:
        flat = f"..({even},).map(table.cell.with(inset:(y:0pt)))"
        parts += (f"inset:(x:0.55em,y:{room}em)", *rows, flat)
    columns = zip_longest(table.header, *table.rows, fillvalue="")
    at_risk = sum(_digits_wide(max(column, key=len)) + 2 for column in columns) > _ROOMY
    call = f"smtable({','.join(parts)})"
    if len(rows) <= _KEPT_WHOLE:
        call = f"block(breakable:false,{call})"
    return f"#smfit(align(center,{call}))" if at_risk else f"#align(center,{call})"


def _from_top(point: Point) -> str:
    return f"{point[0]},{figures.HEIGHT - point[1]:.1f}"


def drawn(figure: Figure) -> str:
    """Code for the figure without its caption."""
    drawing, radius = figures.draw(figure), figures.DOT_RADIUS
    marks = [f"set text(size:{figures.TYPE_SIZE}pt)"]
    for path in drawing.paths:
        points = path.points + path.points[:1] * (path.style == "area")
        pen = _PAINT[path.style].format(figures.PENS[path.style])
        marks.append(f"smpath(({','.join(f'({_from_top(p)})' for p in points)}),{pen})")
    marks += (f"smlabel({_from_top(p)},circle(radius:{radius}pt,fill:black))" for p in drawing.dots)
    marks += (f"smlabel({_from_top(x.centre)},[{math(x.math)}])" for x in drawing.lettering)
    size = f"width:{figures.WIDTH}pt,height:{figures.HEIGHT}pt"
    return f"box({size},align(left+top,{{{';'.join(marks)}}}))"


def _figure(figure: Figure) -> str:
    picture, caption = drawn(figure), f"text(size:0.9em)[{wording(figure.caption)}]"
    return f"#block(width:100%,breakable:false,align(center,{picture}+linebreak()+{caption}))"


def _tabular(table: t.Tabular, printed: Callable[[t.Nodes], str]) -> str:
    parts = [f"columns:{table.columns}"]
    parts += (f"table.hline(y:{y},start:{left},end:{right})" for y, left, right in table.rules)
    for y, row in enumerate(table.rows):
        for cell in row:
            bars = [cell.column] * cell.bar_before + [cell.column + cell.span] * cell.bar_after
            parts += (f"table.vline(x:{x},start:{y},end:{y + 1})" for x in bars)
            body = f"[{printed(cell.body) or '~'}]"
            if cell.width:
                body = f"block(width:{cell.width / EM:.1f}em,{body})"
            parts.append(f"table.cell(colspan:{cell.span},align:{SIDES[cell.side]},{body})")
    return f"#smtabular({','.join(parts)});"


def _listing(items: list[tuple[str, str]]) -> str:
    labels = "".join(f"[{label}]," for label, _ in items)
    return f"#smlist(({labels}),{','.join(f'[{body}]' for _, body in items)});"


_PRINTER = Printer(
    prose=escape,
    inline=math,
    display=_display,
    table=_table,
    figure=_figure,
    tabular=_tabular,
    listing=_listing,
    image=lambda image: f"#smpicture({string(image.picture.name)},{image.width}mm);",
    coloured=lambda colour, text: f'#text(fill:rgb("{COLOURS[colour]}"))[{text}]',
    paragraph=str,
    styles={
        "bold": "#strong[%s]",
        "italic": "#emph[%s]",
        "upright": '#text(style:"normal")[%s]',
        "underline": "#underline(offset:0.2em,evade:false)[%s]",
        "mono": '#text(font:"DejaVu Sans Mono",size:0.85em,ligatures:false)[%s]',
        "capitals": "#smallcaps[%s]",
        "raised": "#super(typographic:false)[%s]",
        "lowered": "#sub(typographic:false)[%s]",
    },
    divisions={side: f"#block(width:100%%,align({name})[%s]);" for side, name in t.SIDES.items()},
    new_line="#linebreak();",
    blank_line="#parbreak();",
)
wording = lru_cache(2048)(_PRINTER.wording)
blocks = _PRINTER.blocks
