"""From LaTeX prose to the tree of wording. Whatever is not known here is refused."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import NoReturn

from question_bank.records.errors import TypesetError
from question_bank.wording import tree as t
from question_bank.wording.formula.measures import millimetres
from question_bank.wording.formula.symbols import COLOURS
from question_bank.wording.markup import commands as c
from question_bank.wording.markup import tables
from question_bank.wording.markup.equations import Numbering
from question_bank.wording.markup.holding import HELD, Equations, Holder
from question_bank.wording.markup.lists import Lists, in_marks
from question_bank.wording.markup.parsing import Piece, Pieces, excerpt, parse
from question_bank.wording.markup.typography import set_signs, tidied

_LONGEST = 50_000  # characters
_SPACE = 1.2  # millimetres
_NOT_IN_A_LINE = (t.Display, t.Division, t.Listing, t.Break)


def read_markup(text: str) -> t.Nodes:
    if len(text) > _LONGEST:
        raise TypesetError(f"The text has over {_LONGEST} characters. Split it up.")
    reader = _Reader(text, {})
    nodes = reader.whole()
    if reader.wanted:  # a reference may come before its label
        for label in sorted(reader.wanted - reader.labels.keys()):
            raise TypesetError(
                rf"There is no \label{{{label}}} on anything numbered in this text. Write the "
                r"number in place of the \ref."
            )
        return _Reader(text, reader.labels).whole()
    return nodes


class _Reader(Lists):
    def __init__(self, text: str, labels: dict[str, str]) -> None:
        self.held = Holder(text)
        self.labels, self.wanted = labels, set[str]()
        self.equations = Numbering(labels)
        self.counts = Counter[str]()  # of captions, and of the items of each depth of list
        self.latest = ""  # the number that a \label would take
        self.within: list[str] = []  # environments, outermost first
        self.notes: list[t.Node] = []

    def whole(self) -> t.Nodes:
        pieces = parse(self.held.text)
        first = next((piece for piece in pieces if not piece.is_blank), None)
        if first and first.is_command(*c.ITEMS):
            if sum(piece.is_command(*c.ITEMS) for piece in pieces) > 1:
                name = "parts" if first.name == "part" else "enumerate"
                pieces = (Piece("environment", name, "", pieces),)
            else:  # the question's own, whose number and marks the paper prints
                pieces = tuple(piece for piece in pieces if piece is not first)
        return tidied((*self.nodes(pieces), *self.notes))

    def prose(self, source: str) -> t.Nodes:
        return self.inner(parse(self.held.prose(source)))

    def inner(self, pieces: Pieces, trim: bool = False) -> t.Nodes:
        return tidied(self.nodes(pieces), trim)

    def in_a_line(self, pieces: Pieces, place: str, trim: bool = False) -> t.Nodes:
        self.within.append("line")
        nodes = self.inner(pieces, trim)
        self.within.pop()
        if any(isinstance(node, _NOT_IN_A_LINE) for node in t.walk(nodes)):
            raise TypesetError(f"{place} can hold only one line of text. Move the rest out of it.")
        return nodes

    def nodes(self, pieces: Pieces) -> Iterator[t.Node]:
        for place, piece in enumerate(pieces):
            if piece.is_command(*c.DECLARATIONS, "color", "centering"):
                yield from self.declared(piece, pieces[place + 1 :])
                return
            if piece.kind == "text":
                following = pieces[place + 1].kind if place + 1 < len(pieces) else ""
                if piece.name.endswith(("_", "^")) and following == "group":
                    self.refuse(f'"{excerpt(piece.name[-20:])}{{...}}"', c.command_cure("frac"))
                yield from self.text(piece.name)
            elif piece.kind == "group":
                a_set = re.fullmatch(r"[^\\{}]+,[^\\{}]+", piece.source)  # as in {1, 2, 3}
                body = self.inner(piece.body)
                yield from (t.Words("{"), *body, t.Words("}")) if a_set else body
            elif piece.kind == "command":
                yield from self.command(piece)
            else:
                self.within.append(piece.name)
                yield from tuple(self.environment(piece))
                self.within.pop()

    def refuse(self, what: str, cure: str) -> NoReturn:
        raise TypesetError(f"{what} cannot be printed here. {cure}.")

    def declared(self, declaration: Piece, rest: Pieces) -> t.Nodes:
        body = self.inner(rest)
        if declaration.name == "color":
            return (self.coloured(declaration.argument(0), body),)
        if declaration.name != "centering":
            return (t.Styled(c.DECLARATIONS[declaration.name], body),)
        return body if self.side_by_side else (t.Division("c", tidied(body)),)

    def coloured(self, colour: str, body: t.Nodes) -> t.Node:
        if colour.lower() not in COLOURS:
            self.refuse(f"The colour {colour}", f"Use {', '.join(COLOURS)}")
        return t.Coloured(colour.lower(), body)

    @property
    def side_by_side(self) -> bool:
        """Whether a table or picture has its place already, and needs no line of its own."""
        innermost = next((name for name in self.within[::-1] if name not in c.WRAPPERS), "")
        return innermost.removesuffix("*") in ("line", *c.TABLES, *c.DIVISIONS)

    def placed(self, node: t.Node) -> t.Node:
        return node if self.side_by_side else t.Division("c", (node,))

    def text(self, text: str) -> Iterator[t.Node]:
        text = set_signs(text, self.held.latex, quoting="``" in self.held.text)
        for place, part in enumerate(HELD.split(text)):
            if place % 2:
                yield from self.restored(self.held[part])
                continue
            for number, paragraph in enumerate(re.split(r"\n\s*\n", part)):
                if number and "line" not in self.within:
                    yield t.Break()
                yield t.Words(paragraph)

    def restored(self, node: t.Node | Equations) -> Iterator[t.Node]:
        if isinstance(node, Equations):
            yield from self.equations.displays(node, self.prose)
        elif isinstance(node, t.Math | t.Display) and (table := tables.as_tabular(node.source)):
            self.held.latex, latex = True, self.held.latex
            yield from self.prose(table)
            self.held.latex = latex
        elif isinstance(node, t.Display):
            yield t.Display(self.equations.line(node.source, numbered=False))
        else:
            yield self.placed(node) if isinstance(node, t.Image) else node

    def command(self, piece: Piece) -> Iterator[t.Node]:
        name = piece.name
        if name in c.SIGNS:
            yield t.Words(c.SIGNS[name])
        elif name in c.ACCENTS:
            letters = "".join(n.text for n in self.inner(piece.last.body) if isinstance(n, t.Words))
            accented = letters[:1] + c.ACCENTS[name] + letters[1:] if letters else name
            yield t.Words(unicodedata.normalize("NFC", accented))
        elif name in c.STYLES:
            yield from self.styled(piece)
        elif name in (*c.LINE_ENDS, *c.PARAGRAPH_ENDS):
            yield t.Break(paragraph=name in c.PARAGRAPH_ENDS)
        elif name in c.BLANKS:  # the answer that \fillin may hold is not shown
            width, height = (millimetres(piece.argument(n)) for n in (1, 2))
            if name != "rule" or (width != 0 and height != 0):  # not a strut
                yield t.Styled("underline", (t.Words(_spaces(width or 25), verbatim=True),))
        elif name not in c.IDLE:
            yield from self.special(piece)

    def styled(self, piece: Piece) -> t.Nodes:
        style = c.STYLES[piece.name]
        if style in ("underline", "raised", "lowered"):
            return (t.Styled(style, self.in_a_line(piece.last.body, "\\" + piece.name)),)
        body = self.inner(piece.last.body)
        if piece.name in c.HEADINGS:
            return (t.Division("l", (t.Styled("bold", body),)),)
        return (t.Styled(style, body),) if style else body

    def special(self, piece: Piece) -> Iterator[t.Node]:
        match piece.name:
            case "label":
                if self.latest:
                    self.labels[piece.argument(0)] = self.latest
            case "ref" | "eqref":
                self.wanted.add(piece.argument(0))
                number = self.labels.get(piece.argument(0), "")
                yield t.Words(number if piece.name == "ref" else f"({number})")
            case "hspace" | "phantom":
                width = millimetres(piece.last.source)
                yield t.Words(_spaces(2 * len(piece.last.source) if width is None else width))
            case "textcolor":
                yield self.coloured(piece.argument(0), self.inner(piece.last.body))
            case (
                "href" | "parbox" | "resizebox" | "scalebox" | "multirow" | "raisebox" | "colorbox"
            ):
                yield from self.inner(piece.last.body)
            case "diagbox" | "backslashbox":
                yield from self.inner(
                    parse(rf"{piece.argument(0)} \textbackslash\ {piece.argument(1)}")
                )
            case "enquote":
                yield from (t.Words("“"), *self.inner(piece.last.body), t.Words("”"))
            case "marks" | "points":
                yield t.Words(in_marks(piece.argument(0)))
            case "centerline":
                yield from self.nodes((Piece("environment", "center", "", piece.last.body),))
            case "makecell" | "shortstack":
                yield tables.read_table("c", piece.last.body, self.cell)
            case "footnote":
                self.counts["footnote"] += 1
                mark = t.Styled("raised", (t.Words(str(self.counts["footnote"])),))
                self.notes += (t.Break(), mark, *self.inner(piece.last.body))
                yield mark
            case "caption":
                kind = "Table" if any("table" in name for name in self.within) else "Figure"
                kind = "Algorithm" if "algorithm" in self.within else kind
                self.counts[kind] += not piece.argument(0)
                self.latest = str(self.counts[kind])
                lead = t.Words("" if piece.argument(0) else f"{kind} {self.latest}: ")
                yield t.Division("c", tidied((lead, *self.inner(piece.last.body))))
            case "setcounter" if piece.argument(0) == "equation" and piece.argument(1).isdecimal():
                self.equations.count = int(piece.argument(1))
            case name:
                self.refuse("\\" + name, c.command_cure(name))

    def environment(self, piece: Piece) -> Iterator[t.Node]:
        name = piece.name.removesuffix("*")
        if name in c.LISTS:
            yield from self.listing(piece, name)
        elif name in c.TABLES and (name != "array" or HELD.search(piece.source)):
            table = tables.read_table(piece.last.source, piece.body, self.cell)
            self.within.pop()
            yield from map(self.placed, tables.in_pages(table))
            self.within.append(name)
        elif name in c.DIVISIONS:
            yield t.Division(c.DIVISIONS[name], self.inner(piece.body, trim=True))
        elif name in c.THEOREMS:
            called = self.inner(parse(f" ({piece.argument(0)}).".replace(" ().", ".")))
            lead = t.Styled("bold", (t.Words(name.capitalize()),))
            yield t.Division("l", tidied((lead, *called, *self.inner(piece.body, trim=True))))
        elif name in c.WRAPPERS:
            yield from self.inner(piece.body)
        else:
            self.refuse(rf"\begin{{{piece.name}}}", c.environment_cure(piece.name))

    def cell(self, pieces: Pieces, mathematical: bool) -> t.Nodes:
        if mathematical:
            return (t.Math("".join(piece.written for piece in pieces)),)
        nodes = self.in_a_line(pieces, "A cell of a table", trim=True)
        match nodes:
            case (t.Words(text=text),) if re.fullmatch(r"-[\d.]+", text):
                return (t.Words("−" + text[1:]),)
        return nodes


def _spaces(width: float) -> str:
    return "\xa0" * round(min(max(width, 0), 100) / _SPACE)
