"""Wording and worked solutions as LaTeX. A document that uses them needs PREAMBLE."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache

from question_bank.records.content import Figure, Table
from question_bank.records.pictures import PICTURES
from question_bank.wording import latex_grids
from question_bank.wording import tree as t
from question_bank.wording.formula.measures import MOST_COLUMNS
from question_bank.wording.formula.reader import read
from question_bank.wording.formula.shapes import by_shape
from question_bank.wording.formula.symbols import COLOURS
from question_bank.wording.formula.to_latex import environment, grouped, joined, latex
from question_bank.wording.formula.tree import breadth
from question_bank.wording.latex_text import escape, unprintable
from question_bank.wording.layout import figures
from question_bank.wording.layout.lines import WIDE, groups, line_printer
from question_bank.wording.layout.tables import is_number, set_table
from question_bank.wording.printer import Printer

__all__ = ["PREAMBLE", "blocks", "escape", "math", "unprintable", "wording"]

PREAMBLE = (
    r"""% For pdflatex, XeLaTeX or LuaLaTeX. Only the last two can set Indian scripts.
\newcommand{\smlacking}[1]{\GenericWarning{}{No font for #1 letters}\rule{50mm}{0.4pt}}
\ifdefined\Umathcode
  \usepackage[no-math]{fontspec}
  \DeclareTextCommand{\c}{TU}[1]{\leavevmode{\ooalign{#1\crcr\hidewidth\char184\hidewidth}}}
  \ifdefined\directlua\def\smshaper{Renderer=HarfBuzz}\else\def\smshaper{}\fi
  \newcommand{\smtry}[4]{\IfFontExistsTF{#1}%
    {{\expanded{\noexpand\fontspec{#1}[\smshaper,Script=#2]}#3}}{#4}}
  \DeclareRobustCommand{\smscript}[2]{\smtry{Noto Serif #1}{#1}{#2}{\smtry{Noto Sans #1}{#1}{#2}{%
    \smtry{Nirmala UI}{#1}{#2}{\smtry{#1 Sangam MN}{#1}{#2}{%
    \smtry{Lohit #1}{#1}{#2}{\smlacking{#1}}}}}}}
\else
  \usepackage[T1]{fontenc}
  \DeclareRobustCommand{\smscript}[2]{\smlacking{#1}}
\fi
"""
    + rf"""\usepackage{{lmodern,amsmath,amssymb,array,graphicx,color}}
\setcounter{{MaxMatrixCols}}{{{MOST_COLUMNS}}}
"""
    + "".join(
        rf"\definecolor{{{name}}}{{RGB}}{{{','.join(map(str, bytes.fromhex(code)))}}}"
        for name, code in COLOURS.items()
    )
    + r"""
\newsavebox{\smbox}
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
% Unlike \par it may stand in any argument, and unlike \endgraf it keeps a list's margins.
\DeclareRobustCommand{\smpar}{\par\smallskip}
\newcommand{\smtall}[1]{\raisebox{0pt}[\dimexpr\height+3pt][\dimexpr\depth+3pt]{#1}}
\DeclareRobustCommand{\smpicture}[2]{{\advance\linewidth-\hangindent
  \smfit{\includegraphics[width=#1]{#2}}}}
% A new line that leaves centred lines centred, and keeps the spaces that begin a line of code.
\DeclareRobustCommand{\smbreak}{\leavevmode\unskip\ifdim\gluestretch\rightskip=0pt\hfil\fi\break\null}
\newenvironment{smlist}{\begin{list}{}{\leftmargin=2.2em \labelwidth=1.7em \labelsep=0.5em
  \topsep=2pt \partopsep=0pt \itemsep=0pt \parsep=2pt}}{\end{list}}
% Figures are drawn in PDF's own operators, which need no package.
\newcommand{\smdraw}[1]{\ifdefined\pdfliteral\pdfliteral{q #1 Q}\else
  \ifdefined\pdfextension\pdfextension literal{q #1 Q}\else\special{pdf:content q #1 Q}\fi\fi}
"""
)

_TALL = re.compile(r"frac|binom|\\(?:begin|displaystyle|boxed|smpicture)")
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
    gap = r"[-0.6\normalbaselineskip]" if shown.staggered else ""
    even = rf"&\smleast{{{shown.least}em}}" * (len(shown.columns) - 1)
    stretch = 1.55 if shown.tall else 1.25
    most = _MOST_ROWS * (1 + shown.staggered) * 3 // (3 + shown.tall)
    pages = []
    for start in range(0, max(len(shown.rows), 1), most):
        rows = shown.rows[start : start + most]
        form = latex_grids.framed(columns, bool(shown.header), len(rows), gap, rf"\omit{even}\cr")
        pages.append(latex_grids.filled(form, (shown.header, *rows)))
    return "\n".join(rf"\smblock{{\renewcommand{{\arraystretch}}{{{stretch}}}{p}}}" for p in pages)


def _tabular(table: t.Tabular, printed: Callable[[t.Nodes], str]) -> str:
    def roomy(cell: t.Cell) -> str:
        """Or what is tall would touch the rules."""
        text = printed(cell.body)
        return rf"\smtall{{{text}}}" if _TALL.search(text) and not cell.width else text

    body = latex_grids.filled(latex_grids.tabular(table), ([*map(roomy, r)] for r in table.rows))
    return rf"\smfit{{\renewcommand{{\arraystretch}}{{1.25}}{body}}}"


def _listing(items: list[tuple[str, str]]) -> str:
    lines = "".join(f"\\item[{{{label}}}]\\leavevmode {body}\n" for label, body in items)
    return f"\\begin{{smlist}}\n{lines}\\end{{smlist}}"


def _image(image: t.Image) -> str:
    file = f"{PICTURES}/{image.picture.name.partition('.')[0]}.pdf"
    return rf"\smpicture{{{image.width}mm}}{{{file}}}"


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
    tabular=_tabular,
    listing=_listing,
    image=_image,
    coloured=lambda colour, text: rf"{{\leavevmode\color{{{colour}}}{{}}{text}}}",
    paragraph=lambda text: rf"\noindent {text}\par\smallskip",
    styles={
        "bold": r"{\bfseries\boldmath{}%s}",
        "italic": r"{\em{}%s\/}",
        "upright": r"{\upshape{}%s}",
        "underline": r"\smwide{\underline{%s}}",
        "mono": r"{\ttfamily\frenchspacing{}%s}",
        "capitals": r"{\scshape{}%s}",
        "raised": r"\textsuperscript{%s}",
        "lowered": r"\textsubscript{%s}",
    },
    divisions={
        side: rf"\smpar{{\{command}\leavevmode %s\smpar}}"
        for side, command in (("l", "raggedright"), ("c", "centering"), ("r", "raggedleft"))
    },
    new_line=r"\smbreak ",
    blank_line=r"\smpar\noindent ",
    after_display=r"\noindent\ignorespaces ",
)
wording = lru_cache(2048)(_PRINTER.wording)
blocks = _PRINTER.blocks
