"""Parting wording into its prose and its formulas."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal

from question_bank.records.errors import TypesetError
from question_bank.wording.formula.reader import read, read_line

Part = Literal["prose", "inline", "display", "break"]

_PIECE = re.compile(
    r"\$\$(?P<display>(?:[^$\\]|\\.)*+)\$\$|\$(?P<inline>(?:[^$\\]|\\.)++)\$"
    r"|(?P<prose>(?:[^$\\]++|\\\$?)++)|\$",
    re.DOTALL,
)
_BLANK_LINE = re.compile(r"\n\s*\n")
_SPACES = re.compile(r"[ \t-\r\x1c-\x1f\x85\u2028\u2029]+")
# Control characters, marks that reverse the direction of writing, and halves of characters.
_UNSEEN = re.compile(
    r"[\x00-\x1f\x7f-\x9f\xad\u200b\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_OPENING_QUOTE = re.compile(r"""(?<=[\s(\[])["']""")


def one_line(text: str) -> str:
    """The text with single spaces for its line breaks, and no control characters."""
    if not text.isprintable() or "  " in text:
        text = _UNSEEN.sub("", _SPACES.sub(" ", text))
    return unicodedata.normalize("NFC", text)


def pieces(text: str, curl_quotes: bool = False) -> Iterator[tuple[Part, str]]:
    text = text.strip()
    for piece in _PIECE.finditer(text):
        if piece["prose"] is not None:
            prose = piece["prose"].replace("\\$", "$")
            if curl_quotes and ("'" in prose or '"' in prose):
                prose = _curled(("$" if piece.start() else " ") + prose)[1:]
            for place, paragraph in enumerate(_BLANK_LINE.split(prose)):
                if place:
                    yield "break", ""
                yield "prose", paragraph
        elif piece["inline"] is not None:
            yield "inline", piece["inline"]
        elif piece["display"] is not None:
            yield "display", piece["display"]
        else:
            raise TypesetError(
                f'The $ at "{one_line(text[piece.start() :][:40])}" is never closed. '
                r"End the formula with as many $ as began it, or write \$ for a dollar sign."
            )


def _curled(prose: str) -> str:
    opened = _OPENING_QUOTE.sub(lambda quote: "“" if quote[0] == '"' else "‘", prose)
    return opened.replace('"', "”").replace("'", "’")


def check(wording: str) -> None:
    """Raise TypesetError unless every formula in the wording can be printed."""
    for part, source in pieces(wording):
        if part == "inline":
            read(source)
        elif part == "display":
            read_line(source)
