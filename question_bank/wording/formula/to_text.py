"""A formula's tree as one line of Unicode text."""

import re

from question_bank.wording.formula import tree as t
from question_bank.wording.formula.spacing import OPERANDS
from question_bank.wording.formula.symbols import ACCENTS, SUBSCRIPTS, SUPERSCRIPTS, in_font
from question_bank.wording.raw_text import one_line

_ROOTS = {"": "√", "2": "√", "3": "∛", "4": "∜"}
_BARE_POWER = re.compile(r"\^[\w.]+$")  # x^q/2 could be taken for a power of q/2
_USUAL = {"⋅": "·", "∗": "*", "∣": "|", "ϵ": "ε", "≔": ":="}  # in more of the terminals' fonts


def text(node: t.Node) -> str:
    match node:
        case t.Atom():
            return _USUAL.get(node.text, node.text)
        case t.Number():
            return node.text
        case t.Styled():
            return in_font(node.font, node.text) if node.font == "mathbb" else node.text
        case t.Text():
            return one_line(node.text)
        case t.Space():
            return " " * max(round(2 * node.em), node.em > 0)
        case t.Row():
            return "".join(gap + shown for gap, shown in spaced(node))
        case t.Scripts():
            return _scripts(node)
        case t.Stack():
            if t.kind_of(node) == "relation":
                return f"{text(node.base)}[{text(node.note)}]"
            return text(node.base) + _script(node.note, "^" if node.over else "_")
        case t.Fraction():
            if node.command.endswith("binom"):
                return f"C({text(node.top)}, {text(node.bottom)})"
            return _quotient(node)
        case t.Root():
            index = text(node.index) if node.index else ""
            sign = _ROOTS.get(index) or (_small(index, SUPERSCRIPTS) or f"({index})") + "√"
            return sign + _held(node.body)
        case t.Accent():
            return _accent(node)
        case t.Fenced():
            left, right = (side.text if side else "" for side in (node.left, node.right))
            return left + text(node.body) + ("}" if left == "{" and not right else right)
        case t.Big():
            return node.bracket.text
        case t.Sized() | t.Coloured():
            return text(node.body)
        case t.Grid():
            return "; ".join(_grid_row(node, row) for row in node.rows)


def spaced(row: t.Row) -> list[tuple[str, str]]:
    """Each item as text, with the gap that goes before it."""
    result: list[tuple[str, str]] = []
    for place, item in enumerate(row.items):
        before = row.items[place - 1] if place else None
        after = row.items[place + 1] if place + 1 < len(row.items) else None
        shown = text(item)
        signs_meet = shown[:1] == "−" and before and t.kind_of(before) in ("binary", "sign")
        if _is_quotient(item) and (
            signs_meet or _binds(before, "before") or _binds(after, "after")
        ):
            shown = f"({shown})"
        last = result[-1][1] if result else ""
        apart = before is not None and _apart(before, last, item, shown)
        result.append((" " * (apart and not last.endswith(" ") and shown[:1] != " "), shown))
    return result


def _apart(left: t.Node, left_text: str, right: t.Node, right_text: str) -> bool:
    before, after = t.kind_of(left), t.kind_of(right)
    if before in ("open", "sign") or after in ("close", "comma"):
        return False
    if before == after == "relation":
        return False
    if {before, after} & {"binary", "relation"} or before in ("comma", "large"):
        return True
    if before == "name":
        return right_text[:1] != "(" or "_" in left_text
    if after in ("name", "large"):
        return True
    # What follows must not seem to belong to a root, or to a script that is written out.
    trails = isinstance(left, t.Root) or (
        isinstance(left, t.Scripts) and ("^" in left_text or "_" in left_text)
    )
    return trails and (right_text[:1].isalnum() or right_text[:1] in "(√")


def _core(node: t.Node | None) -> t.Node | None:
    """The node without any braces that merely group it."""
    while isinstance(node, t.Sized) or (isinstance(node, t.Row) and len(node.items) == 1):
        node = node.body if isinstance(node, t.Sized) else node.items[0]
    return node


def _is_quotient(node: t.Node | None) -> bool:
    core = _core(node)
    if isinstance(core, t.Fenced) and core.left is None:
        core = _core(core.body)
    return isinstance(core, t.Fraction) and core.command.endswith("frac")


def _binds(neighbour: t.Node | None, side: str) -> bool:
    """Whether a/b would be misread with this on that side of it."""
    if neighbour is None or isinstance(neighbour, t.Text):
        return False
    if isinstance(neighbour, t.Space):
        return neighbour.em < 0.3
    if isinstance(neighbour, t.Atom) and neighbour.text in ("÷", "!"):
        return True
    if side == "before":
        return t.kind_of(neighbour) in (*OPERANDS, "name")
    if isinstance(neighbour, t.Atom) and neighbour.text == ".":
        return False
    return t.kind_of(neighbour) in ("letter", "plain", "open", "name", "large")


def _outside_brackets(row: t.Row) -> list[t.Node]:
    """The items of the row, with a bracketed stretch standing as its opening bracket."""
    depth = 0
    outside: list[t.Node] = []
    for item in row.items:
        if depth <= 0:
            outside += _outside_brackets(item) if isinstance(item, t.Row) else [item]
        if not (isinstance(item, t.Atom) and item.text in "!?"):
            depth += {"open": 1, "close": -1}.get(t.kind_of(item), 0)
    return outside


def _is_product(row: t.Row) -> bool:
    return not any(
        t.kind_of(item) in ("binary", "relation", "comma", "large")
        or _is_quotient(item)
        or isinstance(item, t.Sized | t.Coloured | t.Text)
        or (isinstance(item, t.Atom) and item.text == "/")
        or (t.kind_of(item) == "name" and " " in text(row))
        for item in _outside_brackets(row)
    )


def _is_single(row: t.Row) -> bool:
    """Whether it reads as one thing: x₁, 12, 3!, (a + b), f′(x) or dx."""
    items = _outside_brackets(row)
    if len(items) == 2:
        first, second = items
        called = t.kind_of(first) == "name" or text(first)[:1] in ("f", "g")
        differential = text(first) in ("d", "∂") and t.kind_of(second) == "letter"
        return text(second) == "!" or differential or (called and text(second) == "(")
    return len(items) == 1 and _is_product(row)


def _held(row: t.Row) -> str:
    return text(row) if _is_single(row) else f"({text(row)})"


def _quotient(fraction: t.Fraction) -> str:
    top = text(fraction.top)
    if not _is_product(fraction.top) or _BARE_POWER.search(top):
        top = f"({top})"
    return f"{top}/{_held(fraction.bottom)}"


def _small(shown: str, alphabet: dict[str, str]) -> str:
    fits = all(character in alphabet for character in shown)
    return "".join(alphabet[character] for character in shown) if fits else ""


def _script(row: t.Row | None, mark: str) -> str:
    if row is None or not row.items:
        return ""
    worded = any(isinstance(i, t.Text) or t.kind_of(i) == "name" for i in row.items)
    shown = text(row) if worded else text(row).replace(" ", "")
    if mark == "^" and shown in ("*", "⊤"):
        return shown.replace("⊤", "ᵀ")
    if small := _small(shown, SUPERSCRIPTS if mark == "^" else SUBSCRIPTS):
        return small
    simple = len(row.items) == 1 and (len(shown) == 1 or shown.replace(".", "").isalnum())
    return mark + shown if simple else f"{mark}({shown})"


def _scripts(node: t.Scripts) -> str:
    base = text(node.base)
    if isinstance(node.base, t.Accent) and node.base.command.endswith("brace"):
        return f"{base} [{text(node.below or node.above or t.Row())}]"
    if _is_quotient(node.base) or isinstance(node.base, t.Root):
        base = f"({base})"
    elif isinstance(node.base, t.Row) and node.base.items:
        base = _held(node.base)
    primes = {2: "″", 3: "‴"}.get(node.primes, "′" * node.primes)
    return base + primes + _script(node.below, "_") + _script(node.above, "^")


def _accent(node: t.Accent) -> str:
    shown = text(node.body)
    if node.command == "phantom":
        return " " * len(shown)
    if node.command == "boxed":
        return f"[{shown}]"
    if node.command not in ACCENTS:
        return _held(node.body)
    mark = ACCENTS[node.command][1]
    if node.command.endswith("line"):
        return "".join(character + mark for character in shown)
    return shown[:1] + mark + shown[1:]


def _grid_row(grid: t.Grid, row: tuple[t.Row, ...]) -> str:
    cells = [text(cell).strip() for cell in row]
    if grid.style in ("matrix", "array"):
        cells = [f"({cell})" if " " in cell and len(row) > 1 else cell for cell in cells]
    barred = ("| " * (place in grid.bars) + cell for place, cell in enumerate(cells))
    between = ", " if grid.style == "cases" and not cells[0].endswith(",") else " "
    return between.join(filter(None, barred))
