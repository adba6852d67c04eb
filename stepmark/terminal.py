"""A question as text for the terminal."""

import os
import shutil

import click

from question_bank.records.content import Blocks, Paragraph
from question_bank.records.question import LETTERS, Question
from question_bank.wording import plain


def styled(text: str, colour: str | None = None) -> str:
    """In bold, unless the user has asked for plain output."""
    return text if os.environ.get("NO_COLOR") else click.style(text, fg=colour, bold=True)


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
