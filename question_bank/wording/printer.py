"""What the typeset outputs have in common: the walk through wording and blocks."""

from collections.abc import Callable

from msgspec import Struct

from question_bank.records.content import Block, Blocks, Figure, Formula, Paragraph, Table
from question_bank.wording import tree as t
from question_bank.wording.prose import curled, read_wording


class Printer(Struct, frozen=True, kw_only=True):
    prose: Callable[[str], str]
    inline: Callable[[str], str]
    display: Callable[[tuple[str, ...]], str]
    table: Callable[[Table], str]
    figure: Callable[[Figure], str]
    tabular: Callable[[t.Tabular, Callable[[t.Nodes], str]], str]  # given a printer of its cells
    listing: Callable[[list[tuple[str, str]]], str]  # each label and its text
    image: Callable[[t.Image], str]
    coloured: Callable[[str, str], str]
    paragraph: Callable[[str], str]
    styles: dict[t.Style, str]  # with %s for the text
    divisions: dict[str, str]  # likewise, by side
    blank_line: str  # within wording
    new_line: str
    after_display: str = ""  # where the wording goes on
    curl_quotes: bool = True

    def wording(self, text: str) -> str:
        match nodes := read_wording(text):
            case (t.Division(body=(t.Image() as image,)),):  # an option stays beside its letter
                return self.image(image)
        return self._nodes(nodes)

    def flowing(self, text: str) -> str:
        """As in a paragraph, where a picture stands apart."""
        return self._nodes(read_wording(text))

    def _nodes(self, nodes: t.Nodes) -> str:
        printed, before = "", " "
        for node in nodes:
            if isinstance(node, t.Words):
                curl = self.curl_quotes and not node.verbatim
                printed += self.prose(curled(node.text, before) if curl else node.text)
            elif isinstance(node, t.Math):
                printed += self.inline(node.source)
            else:
                printed += self._node(node)
            before = " " if isinstance(node, t.Break) else "$"
        return printed.removesuffix(self.after_display)

    def _node(self, node: t.Node) -> str:
        match node:
            case t.Display():
                return self.display((node.source,)) + self.after_display
            case t.Break():
                return self.blank_line if node.paragraph else self.new_line
            case t.Styled():
                return self.styles[node.style] % self._nodes(node.body)
            case t.Coloured():
                return self.coloured(node.colour, self._nodes(node.body))
            case t.Division():
                return self.divisions[node.side] % self._nodes(node.body) + self.after_display
            case t.Listing():
                items = [(self._nodes(label), self._nodes(body)) for label, body in node.items]
                return self.listing(items) + self.after_display
            case t.Tabular():
                return self.tabular(node, self._nodes)
            case t.Image():
                return self.image(node)
        return self._nodes((node,))

    def blocks(self, blocks: Blocks, flowing: Callable[[str], str] | None = None) -> str:
        """`flowing` is a quicker way to what `self.flowing` gives."""
        return "\n\n".join(self._block(block, flowing or self.flowing) for block in blocks)

    def _block(self, block: Block, flowing: Callable[[str], str]) -> str:
        match block:
            case Paragraph():
                text = flowing(block.text)
                return self.paragraph(self.styles["bold"] % text if block.strong else text)
            case Formula():
                return self.display(block.lines)
            case Table():
                return self.table(block)
            case Figure():
                return self.figure(block)
