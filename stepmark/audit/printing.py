"""Checks that a question can be typeset, and that nothing untidy would reach the page."""

import re
from collections.abc import Iterator

from question_bank.records.content import Blocks, Figure, Formula, Paragraph
from question_bank.records.errors import TypesetError
from question_bank.records.question import Question
from question_bank.wording import plain
from question_bank.wording.prose import check
from stepmark.audit.findings import Findings

UNTIDY = {
    "two signs together": re.compile(r"[-+] *[-+]"),
    "a coefficient of 1 or 0": re.compile(r"(?<![\d.^_])(?<![_^]\{)[01] ?[xyz]"),
    "a first power": re.compile(r"[xyz]\^(1(?!\d)|\{1\})"),
    "a negative zero": re.compile(r"(^|[=({&,]) *-0(\.0+)?(?![\d.])"),
    "float noise": re.compile(r"\.\d{13}|\de[-+]\d\d"),
    "a bare log": re.compile(r"\\log(?!_)"),
}


def check_printing(question: Question, findings: Findings) -> None:
    boxes = question.key.boxes
    wording = [text for box in boxes for text in (box.label, *box.options)]
    blocks = (*question.text, *map(Paragraph, wording), *question.solution)
    try:
        plain.blocks(blocks)
        for text in (block.text for block in blocks if isinstance(block, Paragraph)):
            check(text)  # which, unlike printing, lets nothing pass as source
    except TypesetError as fault:
        findings.breach("it cannot be typeset", str(fault))
    for math in mathematics_in(blocks):
        for flaw, pattern in UNTIDY.items():
            if pattern.search(math):
                findings.breach(f"it prints {flaw}", math)


def mathematics_in(blocks: Blocks) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Paragraph | Figure):
            text = block.text if isinstance(block, Paragraph) else block.caption
            yield from re.split(r"(?<!\\)\$+", text)[1::2]
        elif isinstance(block, Formula):
            yield from block.lines
        else:
            yield from (cell for row in (block.header, *block.rows) for cell in row)
