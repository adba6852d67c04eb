"""How much of a page a question takes."""

from functools import lru_cache

from question_bank.records.content import Blocks, Paragraph
from question_bank.wording import tree as t
from question_bank.wording.prose import read_wording

_LINE = 4.2  # millimetres


def lines_in(blocks: Blocks) -> float:
    """Roughly."""
    return sum(
        _lines(block.text)
        if isinstance(block, Paragraph)
        else 1 + len(getattr(block, "rows", getattr(block, "lines", ())))
        for block in blocks
    )


@lru_cache(512)
def _lines(wording: str) -> float:
    lines = 1.0 + len(wording) // 80
    for node in t.walk(read_wording(wording)):
        match node:
            case t.Image():
                lines += node.width * node.picture.height / node.picture.width / _LINE
            case t.Display():
                lines += 2.5 + 2 * node.source.count("\\\\")
            case t.Math():
                lines += node.source.count("\\\\")
            case t.Tabular():
                lines += 1.5 * len(node.rows)
            case t.Listing():
                lines += 1.5 * len(node.items)
            case t.Break() | t.Division():
                lines += 1.3
    return lines
