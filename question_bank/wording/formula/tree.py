"""The tree that a formula is read into."""

from typing import Literal

from msgspec import Struct

# TeX's classes, which decide the spacing. A sign is a binary operator with nothing to join,
# a name is an upright function such as sin, and a large operator is a sum or an integral.
Kind = Literal[
    "letter", "plain", "sign", "binary", "relation", "open", "close", "comma", "name", "large"
]


class Atom(Struct, frozen=True):
    kind: Kind
    text: str
    tex: str
    limits: bool = False  # in a display, its scripts go above and below


class Number(Struct, frozen=True):
    text: str


class Styled(Struct, frozen=True):
    font: str  # the LaTeX command, such as mathbf
    text: str  # letters and digits


class Text(Struct, frozen=True):
    text: str
    font: str = "text"  # or textbf, textit, texttt or textsf


class Space(Struct, frozen=True):
    em: float
    tex: str


class Row(Struct, frozen=True):
    items: tuple["Node", ...] = ()


class Scripts(Struct, frozen=True):
    base: "Node"
    below: Row | None = None
    above: Row | None = None
    primes: int = 0


class Stack(Struct, frozen=True):
    """A note set squarely over or under something, such as a row operation on its arrow."""

    base: "Node"
    note: Row
    over: bool


class Fraction(Struct, frozen=True):
    command: str  # frac, dfrac, tfrac, binom, dbinom or tbinom
    top: Row
    bottom: Row


class Root(Struct, frozen=True):
    body: Row
    index: Row | None


class Accent(Struct, frozen=True):
    """A mark over, under or round something."""

    command: str
    body: Row


class Fenced(Struct, frozen=True):
    """Brackets that grow with what they hold. A side that is left open is None."""

    left: Atom | None
    body: Row
    right: Atom | None


class Big(Struct, frozen=True):
    size: str  # big, Big, bigg or Bigg
    bracket: Atom


class Sized(Struct, frozen=True):
    display: bool
    body: Row


class Coloured(Struct, frozen=True):
    colour: str
    body: Row


class Grid(Struct, frozen=True):
    """Rows of equal length. The brackets of a matrix or of cases are a Fenced round it."""

    style: Literal["matrix", "array", "cases", "aligned", "gathered", "substack"]
    columns: str  # l, c or r for each
    rows: tuple[tuple[Row, ...], ...]
    bars: tuple[int, ...] = ()  # the number of columns before each upright rule
    rules: tuple[int, ...] = ()  # the number of rows above each level rule


Node = (
    Atom | Number | Styled | Text | Space | Row | Scripts | Stack
    | Fraction | Root | Accent | Fenced | Big | Sized | Coloured | Grid
)  # fmt: skip


def kind_of(node: Node) -> Kind:
    """How the node is spaced from its neighbours."""
    if isinstance(node, Atom):
        return node.kind
    if isinstance(node, Scripts | Stack):
        return kind_of(node.base)
    return node.bracket.kind if isinstance(node, Big) else "plain"


def has_limits(node: Node) -> bool:
    return isinstance(node, Atom) and node.limits


def always_stacks(node: Node) -> bool:
    """Whether its scripts go above and below even in a line of text."""
    if isinstance(node, Accent):
        return node.command.endswith("brace")
    return isinstance(node, Atom) and node.tex.endswith(r"\limits")


def breadth(node: Node | None) -> int:
    """Roughly how many digits would fill its width. Numbers count alike, whatever their digits."""
    match node:
        case None:
            return 0
        case Atom():
            return 3 if node.kind in ("binary", "relation", "large") else len(node.text)
        case Number():
            return 4
        case Styled() | Text():
            return len(node.text)
        case Space():
            return round(2 * node.em)
        case Row():
            return sum(map(breadth, node.items))
        case Scripts():
            return breadth(node.base) + (max(breadth(node.below), breadth(node.above)) + 1) // 2
        case Stack():
            return max(breadth(node.base), breadth(node.note))
        case Fraction():
            return max(breadth(node.top), breadth(node.bottom)) + 1
        case Big():
            return 2
        case Grid():
            return sum(max(map(breadth, cells)) + 1 for cells in zip(*node.rows, strict=True))
        case _:
            return breadth(node.body) + 2
