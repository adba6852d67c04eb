"""A formula's tree as LaTeX."""

import re
from collections.abc import Iterable

from question_bank.wording import latex_grids
from question_bank.wording.formula import tree as t
from question_bank.wording.formula.symbols import ATOMS, MATRICES
from question_bank.wording.latex_text import escape

_ENDS_IN_COMMAND = re.compile(r"\\[a-zA-Z]+$")
_LINE_END = r"\\ "
_MATRICES = {brackets: name for name, brackets in MATRICES.items()}
_ARROWS = {ATOMS["→"]: r"\xrightarrow", ATOMS["←"]: r"\xleftarrow"}


def latex(node: t.Node) -> str:
    match node:
        case t.Atom() | t.Space():
            return node.tex
        case t.Number():
            return node.text
        case t.Styled():
            letters = joined(ATOMS[c].tex if c in ATOMS else c for c in node.text)
            bold_greek = node.font == "mathbf" and not node.text.isascii()
            return rf"\{'boldsymbol' if bold_greek else node.font}{{{letters}}}"
        case t.Text():
            return rf"\{node.font}{{{escape(node.text)}}}"
        case t.Row():
            return joined(map(grouped, node.items))
        case t.Scripts():
            return _scripts(node)
        case t.Stack():
            if node.over and isinstance(node.base, t.Atom) and node.base in _ARROWS:
                return f"{_ARROWS[node.base]}{{{latex(node.note)}}}"
            side = "over" if node.over else "under"
            return rf"\{side}set{{{latex(node.note)}}}{{{latex(node.base)}}}"
        case t.Fraction():
            return rf"\{node.command}{{{latex(node.top)}}}{{{latex(node.bottom)}}}"
        case t.Root():
            index = "" if node.index is None else f"[{grouped(node.index)}]"
            return rf"\sqrt{index}{{{latex(node.body)}}}"
        case t.Accent():
            return rf"\{node.command}{{{latex(node.body)}}}"
        case t.Fenced():
            return _fenced(node)
        case t.Big():
            side = {"open": "l", "close": "r"}.get(node.bracket.kind, "")
            return rf"\{node.size}{side}{node.bracket.tex}"
        case t.Sized():
            return rf"\{'display' if node.display else 'text'}style {latex(node.body)}"
        case t.Coloured():
            return rf"{{\color{{{node.colour}}}{{{latex(node.body)}}}}}"
        case t.Grid(style="substack"):
            return rf"\substack{{{_LINE_END.join(grouped(row[0]) for row in node.rows)}}}"
        case t.Grid():
            return _grid(node, "array" if node.style == "cases" else node.style)


def grouped(node: t.Node) -> str:
    return f"{{{latex(node)}}}" if isinstance(node, t.Row) else latex(node)


def joined(pieces: Iterable[str]) -> str:
    """Run pieces together, with a space wherever a command would swallow the next letter."""
    text = last = ""
    for piece in pieces:
        text += " " + piece if piece[:1].isalnum() and _ENDS_IN_COMMAND.search(last) else piece
        last = piece
    return text


def environment(name: str, rows: Iterable[str], gap: str = "") -> str:
    # A row that began with [ would be read as an option of what comes before it.
    body = rf"\\{gap} ".join(r"\relax" + row if row.startswith("[") else row for row in rows)
    return rf"\begin{{{name}}}{body}\end{{{name}}}"


def _scripts(node: t.Scripts) -> str:
    base = grouped(node.base)
    if isinstance(node.base, t.Scripts) or node.base == ATOMS["°"]:
        base = f"{{{base}}}"
    above = "" if node.above is None else f"^{{{latex(node.above)}}}"
    below = "" if node.below is None else f"_{{{latex(node.below)}}}"
    return base + "'" * node.primes + above + below if node.primes else base + below + above


def _fenced(node: t.Fenced) -> str:
    brackets = "".join(side.text if side else "." for side in (node.left, node.right))
    match node.body.items:
        case (t.Grid(style="cases") as grid,) if node.left:
            return _grid(grid, "cases")
        case (t.Grid(style="matrix") as grid,) if brackets in _MATRICES:
            return _grid(grid, _MATRICES[brackets])
    left, right = (side.tex if side else "." for side in (node.left, node.right))
    return joined((r"\left" + left, latex(node.body), r"\right" + right))


def _grid(grid: t.Grid, name: str) -> str:
    cells = [list(map(latex, row)) for row in grid.rows]
    # TeX lets fractions in neighbouring rows touch.
    gap = "[0.6ex]" if any("frac{" in cell for row in cells for cell in row) else ""
    if name in ("aligned", "gathered", "cases"):
        return environment(name, map(" & ".join, cells), gap=gap)
    if name == "array":
        form = latex_grids.array(grid.columns, grid.bars, len(cells), grid.rules, gap)
    else:
        form = latex_grids.matrix(name, len(cells), len(grid.columns), gap)
    return latex_grids.filled(form, cells)
