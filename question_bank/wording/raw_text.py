"""Wording before it is read: its dollars, backslashes, lists and unseen characters."""

import re
import unicodedata

from question_bank.records.errors import TypesetError

# A formula may hold words that hold a formula.
_MATH = r"(?:[^$\\]++|\\(?:text[a-z]*|mbox)\s*\{(?:[^{}]|\{[^{}]*+\})*+\}|\\.)"
DOLLARS = rf"\$\$(?P<display>{_MATH}*+)\$\$|\$(?P<inline>{_MATH}++)\$"
# Backslashes that begin no command: C:\data, MATLAB's A\b, and the difference of sets A \ B.
OWN_BACKSLASH = r"\b[A-Z]:\\\w[\w\\.]+|\b[A-Z]\\[a-zA-Z](?![a-zA-Z{])|(?<=\w )\\(?= \w)"
# Markdown's, which must not be found in 2*x*y, or where a line happens to begin with a minus.
ITALIC = r"(?<![^\s(])\*([^\W\d]{2}[\w' -]*)(?<! )\*(?![^\s.,;:?!)])"
_ITEM_TEXT = r" +\S.*(?:\n +(?![-*] |\d+\. )\S.*)*"
LIST = (
    rf"(?m:^ *1\.{_ITEM_TEXT}(?:\n+ *(?:\d+\.|[-*](?<=  .)){_ITEM_TEXT})+"
    rf"|^ *[-*](?= +(?:[^\W\d]{{2}}|[^\w\s])){_ITEM_TEXT}(?:\n+ *[-*]{_ITEM_TEXT})+)"
)
_NOT_LATEX = re.compile(rf"```.*?```|{DOLLARS}|\\\$|{OWN_BACKSLASH}|!\[.*?\]\(.*?\)", re.DOTALL)
_SPACES = re.compile(r"[ \t-\r\x1c-\x1f\x85\u2028\u2029]+")
# Control characters, marks that reverse the direction of writing, and halves of characters.
_UNSEEN = re.compile(
    r"[\x00-\x1f\x7f-\x9f\xad\u200b\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)


def one_line(text: str) -> str:
    """The text with single spaces for its line breaks, and no control characters."""
    if not text.isprintable() or "  " in text:
        text = _UNSEEN.sub("", _SPACES.sub(" ", text))
    return unicodedata.normalize("NFC", text)


def is_latex(text: str) -> bool:
    """Whether it has a command outside its formulas. If not, % and braces are ordinary signs."""
    return "\\" in _NOT_LATEX.sub("", text)


def never_closed(rest: str) -> TypesetError:
    return TypesetError(
        f'The $ at "{one_line(rest[:40])}" is never closed. '
        r"End the formula with as many $ as began it, or write \$ for a dollar sign."
    )
