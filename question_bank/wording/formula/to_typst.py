"""A formula's tree as Typst mathematics.

Punctuation is always escaped, so Typst never makes a fraction of a slash, an argument list of a
comma or a growing pair of two brackets.
"""

import re
from collections.abc import Iterable

from question_bank.wording.formula import tree as t
from question_bank.wording.formula.symbols import ATOMS, BIG_SIZES, BRACKETS, COLOURS
from question_bank.wording.raw_text import one_line

_FONTS = {
    "mathrm": "upright({})",
    "mathit": "italic({})",
    "mathbf": "bold(upright({}))",
    "boldsymbol": "bold({})",
    "mathbb": "bb({})",
    "mathcal": "cal({})",
    "mathsf": "sans(upright({}))",
    "mathtt": "mono(upright({}))",
    "textsf": "sans({})",
    "texttt": "mono({})",
    "text": "{}",
    "textbf": "bold({})",
    "textit": "italic({})",
}
_ACCENTS = {
    "bar": "macron({})",
    "widehat": "hat({})",
    "widetilde": "tilde({})",
    "ddot": "dot.double({})",
    "vec": "arrow({})",
    "boxed": "smboxed({})",
    "phantom": "std.hide({})",
}
_CLASSES = {"open": "opening", "close": "closing", "comma": "punctuation", "plain": "normal"}
_SPACED_UNLIKE_TEX = "|‖/:.…⋯⋮⋱⊤!?%#&@_∠△□∇▽■⊥"
_NUMBER_OR_LETTER = re.compile(r"[0-9]+(?:\.[0-9]+)?|.")
SIDES = {"l": "left+horizon", "c": "center+horizon", "r": "right+horizon"}
_ALIGNED = {"l": "&{}", "r": "{}&", "c": "{}"}


def typst(node: t.Node) -> str:
    match node:
        case t.Atom():
            return _atom(node)
        case t.Number():
            return node.text
        case t.Styled():
            return _FONTS[node.font].format(" ".join(_NUMBER_OR_LETTER.findall(node.text)))
        case t.Text():
            return _FONTS[node.font].format(string(node.text))
        case t.Space():
            return f"#h({node.em}em);"
        case t.Row(items=(t.Atom(kind="comma"),)):
            return f'class("normal",{typst(node.items[0])})'  # as in 10{,}000
        case t.Row():
            return joined(map(typst, node.items)) or '""'
        case t.Scripts():
            return _scripts(node)
        case t.Stack():
            base = typst(node.base)
            if node.base in (ATOMS["→"], ATOMS["←"]):
                base = f"stretch({base},size:#(100%+0.6em))"
            return f"limits({base}){'^' if node.over else '_'}({typst(node.note)})"
        case t.Fraction():
            name = "frac" if node.command.endswith("frac") else "binom"
            fraction = f"{name}({typst(node.top)},{typst(node.bottom)})"
            size = {"d": "display", "t": "inline"}.get(node.command[0])
            return f"{size}({fraction})" if size else fraction
        case t.Root():
            if node.index is None:
                return f"sqrt({typst(node.body)})"
            return f"root({typst(node.index)},{typst(node.body)})"
        case t.Accent():
            return _ACCENTS.get(node.command, node.command + "({})").format(typst(node.body))
        case t.Fenced():
            left = _classed(node.left.text, "open") if node.left else '""'
            right = _classed(node.right.text, "close") if node.right else '""'
            return f"lr({joined((left, typst(node.body), right))})"
        case t.Big():
            grown = f"stretch({_symbol(node.bracket.text)},size:#{BIG_SIZES[node.size]}em)"
            return f'class("{_CLASSES[node.bracket.kind]}",{grown})'
        case t.Sized():
            return f"{'display' if node.display else 'inline'}({typst(node.body)})"
        case t.Coloured():
            return f'text(fill:#rgb("{COLOURS[node.colour]}"),{typst(node.body)})'
        case t.Grid(style="substack"):
            lines = "".join(f"script({typst(row[0])});" for row in node.rows)
            return f"mat(delim:#none,row-gap:#0.1em,{lines})"
        case t.Grid() if node.rules or {0, len(node.columns)} & set(node.bars):
            return _ruled(node)
        case t.Grid():
            return _grid(node)


def string(text: str) -> str:
    return '"' + one_line(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def joined(pieces: Iterable[str]) -> str:
    """Run pieces together, with a space only where they would be read as one name or number."""
    text = ""
    for piece in pieces:
        text += " " + piece if text[-1:].isalnum() and piece[:1].isalnum() else piece
    return text


def _symbol(text: str) -> str:
    punctuation = text.isascii() and not text.isalnum() and text not in "+="
    return "\\" + text if punctuation or text in BRACKETS else text


def _classed(text: str, kind: t.Kind) -> str:
    if text in _SPACED_UNLIKE_TEX and kind in _CLASSES:
        return f'class("{_CLASSES[kind]}",{_symbol(text)})'
    return _symbol(text)


def _atom(atom: t.Atom) -> str:
    if atom.kind == "name":
        return f'op("{atom.text}"{",limits:#true" * atom.limits})'
    return _classed(atom.text, atom.kind) + "#h(0.1em);" * (atom.text == "…")


def _scripts(node: t.Scripts) -> str:
    base = typst(node.base)
    if t.always_stacks(node.base):
        base = f"limits({base})"
    elif isinstance(node.base, t.Row | t.Scripts) or (
        t.kind_of(node) in ("relation", "large") and not t.has_limits(node.base)
    ):
        base = f"scripts({base})"
    below = "" if node.below is None else f"_({typst(node.below)})"
    above = "" if node.above is None else f"^({typst(node.above)})"
    return base + "'" * node.primes + below + above


def _grid(grid: t.Grid) -> str:
    options = "delim:#none,"
    if grid.bars:
        options += f"augment:#(vline:({''.join(f'{n},' for n in grid.bars)}),stroke:0.4pt),"
    if grid.style in ("aligned", "gathered"):
        options += "row-gap:#0.6em,"
        rows = [f"display({_aligned(row)})" for row in grid.rows]
    else:
        options += "column-gap:#1em,row-gap:#0.3em,"
        forms = [_ALIGNED[column] for column in grid.columns]
        rows = [",".join(map(str.format, forms, map(typst, row))) for row in grid.rows]
    # Left to itself, Typst shrinks a matrix that stands in a line of text.
    edge = "#h(0.3em);" * (grid.style == "array")
    return f"display({edge}mat({options}{';'.join(rows)};){edge})"


def _ruled(grid: t.Grid) -> str:
    """The rules of Typst's own matrices do not meet at the corners."""
    parts = [f"columns:{len(grid.columns)},align:({''.join(SIDES[c] + ',' for c in grid.columns)})"]
    parts += (f"grid.vline(x:{n})" for n in grid.bars)
    parts += (f"grid.hline(y:{n})" for n in grid.rules)
    parts += (f"smtall(${typst(cell)}$)" for row in grid.rows for cell in row)
    return f"display(mat(delim:#none,#smarray({','.join(parts)})))"


def _aligned(row: tuple[t.Row, ...]) -> str:
    return "&wide ".join("&".join(map(typst, row[n : n + 2])) for n in range(0, len(row), 2))
