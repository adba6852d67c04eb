"""Settling what each symbol is doing in its row, so that every output spaces it alike."""

from itertools import takewhile

from msgspec.structs import replace

from question_bank.wording.formula.symbols import ATOMS
from question_bank.wording.formula.tree import Atom, Kind, Node, Row, Scripts, Space, kind_of

OPERANDS: tuple[Kind, ...] = ("letter", "plain", "close")
_BARS = {"|": (ATOMS[r"\lvert"], ATOMS[r"\rvert"]), "‖": (ATOMS[r"\lVert"], ATOMS[r"\rVert"])}


def settled(items: list[Node]) -> Row:
    """Pair off the bars of |x|, and tell the minus of −x from that of a − x."""
    before: Kind = "open"
    open_bars: list[str] = []
    for place, item in enumerate(items):
        atom = _atom(item)
        if atom is not None and atom.kind == "plain" and atom.text in _BARS:
            opening, closing = _BARS[atom.text]
            if open_bars[-1:] == [atom.text] and before in OPERANDS:
                items[place] = _with_atom(item, closing)
                open_bars.pop()
            elif any(_atom(later) == atom for later in items[place + 1 :]):
                items[place] = _with_atom(item, opening)
                open_bars.append(atom.text)
        elif atom is not None and atom.kind == "binary":
            after = kind_of(items[place + 1]) if place + 1 < len(items) else "close"
            if before not in OPERANDS or after in ("relation", "close", "comma"):
                items[place] = _with_atom(item, replace(atom, kind="sign"))
        if not isinstance(item, Space):
            before = kind_of(items[place])
    return Row(tuple(items))


def continued(left: Row, right: Row) -> Row:
    """The right half of an aligned line, where a leading + carries on a sum."""
    indent = tuple(takewhile(lambda item: isinstance(item, Space), right.items))
    first, *rest = right.items[len(indent) :] or (None,)
    if not isinstance(first, Atom) or first.kind != "sign":
        return right
    if left.items and kind_of(left.items[-1]) not in OPERANDS:
        return Row((Row(right.items),))
    return Row((*indent, Row(), replace(first, kind="binary"), *rest))


def _atom(node: Node) -> Atom | None:
    core = node.base if isinstance(node, Scripts) else node
    return core if isinstance(core, Atom) else None


def _with_atom(node: Node, atom: Atom) -> Node:
    return replace(node, base=atom) if isinstance(node, Scripts) else atom
