"""What the typeset outputs have in common: the walk through wording and blocks."""

from collections.abc import Callable

from msgspec import Struct

from question_bank.records.content import Block, Blocks, Figure, Formula, Paragraph, Table
from question_bank.wording.prose import pieces


class Printer(Struct, frozen=True, kw_only=True):
    prose: Callable[[str], str]
    inline: Callable[[str], str]
    display: Callable[[tuple[str, ...]], str]
    table: Callable[[Table], str]
    figure: Callable[[Figure], str]
    paragraph: str  # with %s for its text
    strong: str  # likewise
    blank_line: str  # within wording
    after_display: str = ""  # where the wording goes on
    curl_quotes: bool = True

    def wording(self, text: str) -> str:
        printed = ""
        for part, source in pieces(text, self.curl_quotes):
            if part == "prose":
                printed += self.prose(source)
            elif part == "inline":
                printed += self.inline(source)
            elif part == "display":
                printed += self.display((source,)) + self.after_display
            else:
                printed += self.blank_line
        return printed.removesuffix(self.after_display)

    def blocks(self, blocks: Blocks) -> str:
        return "\n\n".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        match block:
            case Paragraph():
                text = self.wording(block.text)
                return self.paragraph % (self.strong % text if block.strong else text)
            case Formula():
                return self.display(block.lines)
            case Table():
                return self.table(block)
            case Figure():
                return self.figure(block)
