"""A question as text for the terminal."""

import shutil

from question_bank.content import Blocks, Paragraph
from question_bank.notation import plain
from question_bank.question import LETTERS, Question


def printed(blocks: Blocks) -> str:
    return plain.blocks(blocks, width=min(shutil.get_terminal_size().columns, 100))


def posed(question: Question) -> str:
    """The question's text, then its options."""
    options = [
        printed((Paragraph(f"({letter}) {option}"),))
        for box in question.key.boxes
        for letter, option in zip(LETTERS, box.options, strict=False)
    ]
    return "\n\n".join(filter(None, [printed(question.text), "\n".join(options)]))
