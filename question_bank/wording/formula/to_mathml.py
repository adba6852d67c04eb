"""A formula's tree as MathML Core. What Core leaves to CSS is in `html.STYLE`."""

from html import escape

from question_bank.wording.formula import tree as t
from question_bank.wording.formula.spacing import OPERANDS
from question_bank.wording.formula.symbols import (
    ACCENTS,
    ATOMS,
    BIG_SIZES,
    BRACKETS,
    COLOURS,
    in_font,
)
from question_bank.wording.raw_text import one_line

_TIGHT = ' lspace="0" rspace="0"'
_THIN = '<mspace width=".17em"/>'
_APPLIED = "<mo>\u2061</mo>"  # read aloud as "of"
_PRIMES = ("", "′", "″", "‴")
_LONG_ARROWS: dict[t.Node, t.Atom] = {ATOMS["→"]: ATOMS["⟶"], ATOMS["←"]: ATOMS["⟵"]}
_DRAWN_BY_CSS = ("overline", "underline", "boxed")


def contents(row: t.Row, small: bool = False) -> str:
    """The items of a row. In a script, which is small, operators have no space round them."""
    kinds: list[t.Kind] = ["open", *map(t.kind_of, row.items), "close"]
    text = ""
    for place, item in enumerate(row.items):
        before, kind, after = kinds[place : place + 3]
        if kind == "name" and before in OPERANDS:
            text += _THIN
        if isinstance(item, t.Atom):
            text += _atom(item, small, leading=place == 0 and len(row.items) > 1)
        else:
            text += _element(item, small)
        if kind == "name":
            text += _APPLIED + _THIN * (after in ("letter", "plain", "name"))
    return text


def _element(node: t.Node, small: bool) -> str:
    """The node as exactly one element."""
    match node:
        case t.Atom():
            return _atom(node, small)
        case t.Number():
            return f"<mn>{node.text}</mn>"
        case t.Styled():
            upright = ' mathvariant="normal"' * (node.font == "mathrm" and len(node.text) == 1)
            slanted = ' class="textit"' * (node.font == "mathit" and len(node.text) > 1)
            return f"<mi{upright}{slanted}>{in_font(node.font, node.text)}</mi>"
        case t.Text():
            font = "" if node.font == "text" else f' class="{node.font}"'
            words = escape(one_line(node.text)).replace(" ", "\xa0")
            return f"<mtext{font}>{words}</mtext>"
        case t.Space():
            if node.em < 0:
                return f'<mspace style="margin-left:{node.em}em"/>'
            return f'<mspace width="{node.em}em"/>'
        case t.Row(items=(t.Atom(kind="comma") as comma,)):
            return f"<mo{_TIGHT}>{comma.text}</mo>"  # as in 10{,}000
        case t.Row(items=(only,)):
            return _element(only, small)
        case t.Row():
            return f"<mrow>{contents(node, small)}</mrow>"
        case t.Scripts():
            return _scripts(node, small)
        case t.Stack():
            tag = "mover" if node.over else "munder"
            base = _element(_LONG_ARROWS.get(node.base, node.base), small)
            return f"<{tag}>{base}<mrow>{_THIN}{contents(node.note, True)}{_THIN}</mrow></{tag}>"
        case t.Fraction():
            return _fraction(node, small)
        case t.Root():
            if node.index is None:
                return f"<msqrt>{contents(node.body, small)}</msqrt>"
            return f"<mroot>{_element(node.body, small)}{_element(node.index, True)}</mroot>"
        case t.Accent():
            return _accent(node, small)
        case t.Fenced():
            return _fenced(node, small)
        case t.Big():
            size = f'"{BIG_SIZES[node.size]}em"'
            grown = f'form="prefix" stretchy="true" symmetric="true" minsize={size} maxsize={size}'
            # Chromium stretches an operator only in a row with something else.
            return f"<mrow><mo {grown}{_TIGHT}>{node.bracket.text}</mo><mi></mi></mrow>"
        case t.Sized():
            display = str(node.display).lower()
            return f'<mstyle displaystyle="{display}">{contents(node.body, small)}</mstyle>'
        case t.Coloured():
            return f'<mrow mathcolor="#{COLOURS[node.colour]}">{contents(node.body, small)}</mrow>'
        case t.Grid():
            return _grid(node)


def _atom(atom: t.Atom, small: bool, leading: bool = False) -> str:
    text = escape(atom.text)
    if atom.kind in ("letter", "name"):
        return f"<mi>{text}</mi>"
    if atom.kind == "plain" or atom.text in "!?":
        upright = atom.text.isalpha() or atom.text == "∇"
        return f'<mi mathvariant="normal">{text}</mi>' if upright else f"<mi>{text}</mi>"
    grows = atom.text in BRACKETS or atom.text in "↑↓⟶⟵"
    fixed = ' stretchy="false"' * grows
    if atom.text == ":" and atom.kind == "relation" and not small:
        return '<mo lspace=".28em" rspace=".28em">:</mo>'
    # A browser knows a sign for what it is only at the start of a row.
    tight = atom.text in "|‖" or (not leading if atom.kind == "sign" else small and not grows)
    return f"<mo{fixed}{_TIGHT * tight}>{text}</mo>"


def _scripts(node: t.Scripts, small: bool) -> str:
    base = _element(node.base, small)
    below = "" if node.below is None else _element(node.below, True)
    above = "" if node.above is None else _element(node.above, True)
    if isinstance(node.base, t.Atom) and node.base.limits:
        movable = str(not t.always_stacks(node.base)).lower()
        space = _TIGHT * (node.base.kind == "name")
        base = f'<mo movablelimits="{movable}"{space}>{node.base.text}</mo>'
    if node.primes:
        # A font's prime is raised already, and Chromium would make a speck of it in a script.
        primes = _PRIMES[node.primes] if node.primes < len(_PRIMES) else "′" * node.primes
        base = f'<mrow>{base}<mo lspace=".1em" rspace="0">{primes}</mo></mrow>'
    if not (below or above):
        return base
    stacked = t.has_limits(node.base) or t.always_stacks(node.base)
    under, over = ("under", "over") if stacked else ("sub", "sup")
    tag = "m" + under * bool(below) + over * bool(above)
    return f"<{tag}>{base}{below}{above}</{tag}>"


def _fenced(node: t.Fenced, small: bool) -> str:
    # Chromium pads a bracket that might have grown, even where there is nothing to grow to.
    flat = all(
        isinstance(i, t.Atom | t.Number) and t.kind_of(i) != "large" for i in node.body.items
    )
    start = '<mo stretchy="false">' if flat else "<mo>"
    left, right = (f"{start}{side.text}</mo>" if side else "" for side in (node.left, node.right))
    return f"<mrow>{left}<mrow>{contents(node.body, small)}</mrow>{right}</mrow>"


def _fraction(node: t.Fraction, small: bool) -> str:
    size = {"d": ' displaystyle="true"', "t": ' displaystyle="false"'}.get(node.command[0], "")
    parts = _element(node.top, small) + _element(node.bottom, small)
    if node.command.endswith("frac"):
        return f"<mfrac{size}>{parts}</mfrac>"
    return f'<mrow{size}><mo>(</mo><mfrac linethickness="0">{parts}</mfrac><mo>)</mo></mrow>'


def _accent(node: t.Accent, small: bool) -> str:
    body = _element(node.body, small)
    if node.command in _DRAWN_BY_CSS:
        return f'<mrow class="{node.command}">{body}</mrow>'
    if node.command == "phantom":
        return f"<mphantom>{body}</mphantom>"
    if node.command == "underbrace":
        return f"<munder>{body}<mo>⏟</mo></munder>"
    if node.command == "overbrace":
        return f"<mover>{body}<mo>⏞</mo></mover>"
    mark = ACCENTS[node.command][0]
    size = "" if node.command == "vec" else ' class="accent"'
    return f'<mover>{body}<mo stretchy="false"{size}>{mark}</mo></mover>'


def _grid(grid: t.Grid) -> str:
    rows = ""
    for down, row in enumerate(grid.rows):
        rows += "<mtr>"
        for across, cell in enumerate(row):
            classes = (
                grid.columns[across] * (grid.style == "array" and grid.columns[across] != "c"),
                "bar" * (across in grid.bars),
                "bar-after" * (across + 1 == len(row) and len(row) in grid.bars),
                "rule" * (down in grid.rules),
                "rule-after" * (down + 1 == len(grid.rows) and down + 1 in grid.rules),
            )
            names = " ".join(filter(None, classes))
            rows += f'<mtd class="{names}">' if names else "<mtd>"
            rows += contents(cell, small=grid.style == "substack") + "</mtd>"
        rows += "</mtr>"
    style = "" if grid.style in ("matrix", "array") else f' class="{grid.style}"'
    return f"<mtable{style}>{rows}</mtable>"
