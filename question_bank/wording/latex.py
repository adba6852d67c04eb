"""Wording and worked solutions as LaTeX. A document that uses them needs PREAMBLE."""

from collections.abc import Iterator
from functools import lru_cache

from question_bank.records.content import Figure, Table
from question_bank.wording.formula.reader import MOST_COLUMNS, read
from question_bank.wording.formula.shapes import by_shape
from question_bank.wording.formula.to_latex import environment, grouped, joined, latex
from question_bank.wording.formula.tree import breadth
from question_bank.wording.latex_text import escape, unprintable
from question_bank.wording.layout import figures
from question_bank.wording.layout.lines import WIDE, groups, line_printer
from question_bank.wording.layout.tables import is_number, set_table
from question_bank.wording.printer import Printer

__all__ = ["PREAMBLE", "blocks", "escape", "math", "unprintable", "wording"]

PREAMBLE = (
    rf"""\usepackage[T1]{{fontenc}}
\usepackage{{lmodern,amsmath,amssymb,array,graphicx}}
\setcounter{{MaxMatrixCols}}{{{MOST_COLUMNS}}}
"""
    + r"""\newsavebox{\smbox}
% Shrink what is wider than the line.
\DeclareRobustCommand{\smfit}[1]{{\sbox{\smbox}{#1}%
  \ifdim\wd\smbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\smbox}}\else\usebox{\smbox}\fi}}
\DeclareRobustCommand{\smwide}[1]{\hfil\penalty100\hfilneg\smfit{#1}}
% Loose lines are better than a formula in the margin.
\setlength{\emergencystretch}{10em}
% Lines with stacked fractions are kept apart.
\normallineskip=4pt \normallineskiplimit=1pt \normalbaselines
\DeclareRobustCommand{\smblock}[1]{\par\vspace{1ex}{\centering\leavevmode\smfit{#1}\par}%
  \vspace{1ex}}
\newcommand{\smrule}{\noalign{\hrule height 0.8pt}}
% A cell of no height, which gives its column a least width.
\newcommand{\smleast}[1]{\omit\hskip#1\hskip2\tabcolsep}
% A frame that takes no room, so that the digits of a column stay in line.
\newcommand{\smmark}[1]{{\fboxsep=1.6pt\kern-2pt\smash{\fbox{#1}}\vphantom{#1}\kern-2pt}}
% Figures are drawn in PDF's own operators, which need no package.
\newcommand{\smdraw}[1]{\ifdefined\pdfliteral\pdfliteral{q #1 Q}\else
  \ifdefined\pdfextension\pdfextension literal{q #1 Q}\else\special{pdf:content q #1 Q}\fi\fi}
"""
)

_MOST_ROWS = 32  # in one tabular, since a tabular cannot break across pages
_PAINT: dict[figures.Style, str] = {
    "area": "0.88 g 0.45 G {} b",
    "axis": "{} S",
    "guide": "[3 2] 0 d {} S",
    "curve": "{} S",
}


@by_shape
def math(source: str) -> str:
    """A formula for a line of text."""
    items = read(source).items
    body = joined(rf"\smwide{{${latex(i)}$}}" if breadth(i) > WIDE else grouped(i) for i in items)
    return f"${body}$" if body else ""


_line = line_printer(latex)


def display_bodies(lines: tuple[str, ...]) -> Iterator[str]:
    """The mathematics of each display that the lines make, without its delimiters."""
    for aligned, group in groups(map(_line, lines)):
        rows = [line.replace("\t", "&") for line in group]
        single = len(rows) == 1 and not aligned
        yield rows[0] if single else environment("aligned" if aligned else "gathered", rows)


def _display(lines: tuple[str, ...]) -> str:
    return "".join(rf"\smblock{{$\displaystyle {body}$}}" for body in display_bodies(lines))


def _cell(source: str) -> str:
    return f"${source}$" if is_number(source) else math(source)


def _table(table: Table) -> str:
    shown = set_table(table, _cell, lambda cell: rf"\smmark{{{cell}}}")
    if not shown.columns:
        return ""
    columns = shown.columns if shown.header else f"{shown.columns[0]}|{shown.columns[1:]}"
    head = " & ".join(shown.header) + "\\\\\\hline\n" if shown.header else ""
    between = "\\\\[-0.6\\normalbaselineskip]\n" if shown.staggered else "\\\\\n"
    even = rf"&\smleast{{{shown.least}em}}" * (len(shown.columns) - 1)
    stretch = 1.55 if shown.tall else 1.25
    most = _MOST_ROWS * (1 + shown.staggered) * 3 // (3 + shown.tall)
    return "\n".join(
        rf"\smblock{{\renewcommand{{\arraystretch}}{{{stretch}}}\begin{{tabular}}{{{columns}}}"
        + f"\\smrule\n{head}"
        + between.join(map(" & ".join, shown.rows[start : start + most]))
        + rf"\\\omit{even}\cr\smrule\end{{tabular}}}}"
        for start in range(0, max(len(shown.rows), 1), most)
    )


def _figure(figure: Figure) -> str:
    drawing = figures.draw(figure)
    marks = ["1 j"]
    for path in drawing.paths:
        line = " ".join(f"{x} {y} {'l' if n else 'm'}" for n, (x, y) in enumerate(path.points))
        marks.append(f"q {figures.PENS[path.style]} w {_PAINT[path.style].format(line)} Q")
    # A line of no length, with round ends, is a dot.
    marks.append(f"1 J {2 * figures.DOT_RADIUS} w")
    marks += (f"{x} {y} m {x} {y} l S" for x, y in drawing.dots)
    lettering = "".join(
        rf"\put({label.centre[0]},{label.centre[1]}){{\makebox(0,0){{{math(label.math)}}}}}"
        for label in drawing.lettering
    )
    return (
        r"\smblock{\begin{minipage}{\linewidth}\centering\smfit{\setlength{\unitlength}{1bp}"
        rf"\fontsize{{{figures.TYPE_SIZE}}}{{11}}\selectfont"
        rf"\begin{{picture}}({figures.WIDTH},{figures.HEIGHT})"
        rf"\put(0,0){{\smdraw{{{' '.join(marks)}}}}}{lettering}\end{{picture}}}}"
        rf"\endgraf\small {wording(figure.caption)}\end{{minipage}}}}"
    )


_PRINTER = Printer(
    prose=escape,
    inline=math,
    display=_display,
    table=_table,
    figure=_figure,
    paragraph=r"\noindent %s\par\smallskip",
    strong=r"{\bfseries\boldmath %s}",
    blank_line=r"\endgraf\smallskip\noindent ",
    after_display=r"\noindent\ignorespaces ",
)
wording = lru_cache(2048)(_PRINTER.wording)
blocks = _PRINTER.blocks
