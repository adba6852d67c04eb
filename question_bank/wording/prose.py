"""Reading wording: plain text with formulas, or a teacher's LaTeX or Markdown."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from question_bank.records.errors import TypesetError
from question_bank.wording import tree as t
from question_bank.wording.formula.reader import read, read_line
from question_bank.wording.raw_text import DOLLARS, ITALIC, LIST, is_latex, never_closed

_PIECE = re.compile(rf"{DOLLARS}|(?P<prose>(?:[^$\\]++|\\\$?)++)|\$", re.DOTALL)
_MARKUP = re.compile(rf"[\\~`|]|--|!\[|\*\*|## |{ITALIC}")
_IN_LINES = re.compile(rf"```|\|\s*\n|\n[-:| ]*-\||(?m:^ *(?:%|##+ ))|\$\$[^$]*%|{LIST}")
_TABLE_IN_MATH = re.compile(r"\\(?:begin\{tabular|multicolumn|cline)")
_BLANK_LINE = re.compile(r"\n\s*\n")
_OPENING_QUOTE = re.compile(r"""(?<=[\s(\[])["']""")


def read_wording(text: str) -> t.Nodes:
    """Markup that `check` refuses is printed as typed: an exam of format 1 may have it stored."""
    try:
        return _read(text)
    except TypesetError as fault:
        with suppress(TypesetError):
            return _checked(tuple(_pieces(text)))
        raise fault from None


def check(wording: str) -> None:
    """Raise TypesetError unless all of the wording can be printed, with none left as source."""
    _checked(_read(wording))


def paragraphs(wording: str) -> list[str]:
    """Markup stays whole, since its line ends have meaning and a list may hold a blank line."""
    if is_latex(wording) or _IN_LINES.search(wording):
        return [wording.strip()]
    whole = re.sub(DOLLARS, lambda formula: " ".join(formula[0].split()), wording, flags=re.DOTALL)
    return [" ".join(part.split()) for part in _BLANK_LINE.split(whole) if part.strip()]


def is_plain(text: str) -> bool:
    """Whether it is one line of words and formulas, in which no number is a length or a name."""
    return "\n" not in text and not any(map(_has_markup, _pieces(text)))


def curled(words: str, before: str) -> str:
    """With a printer's quotation marks. `before` is the character that stands before them."""
    if "'" not in words and '"' not in words:
        return words
    opened = _OPENING_QUOTE.sub(lambda quote: "“" if quote[0] == '"' else "‘", before + words)
    return opened[1:].replace('"', "”").replace("'", "’")


@lru_cache(2048)
def _read(text: str) -> t.Nodes:
    if "\n" in text and re.search(LIST, text):
        return _marked_up(text)
    try:
        nodes = tuple(_pieces(text))
    except TypesetError:
        if not (is_latex(text) or "```" in text):  # in which a $ may be a comment's, or code
            raise
        return _marked_up(text)
    return _marked_up(text) if any(map(_has_markup, nodes)) else nodes


def _has_markup(node: t.Node) -> bool:
    if isinstance(node, t.Words):
        return bool(_MARKUP.search(node.text))
    return isinstance(node, t.Math | t.Display) and bool(_TABLE_IN_MATH.search(node.source))


@lru_cache(512)
def _marked_up(text: str) -> t.Nodes:
    from question_bank.wording.markup.reader import read_markup  # pylatexenc is slow to load

    return _checked(read_markup(text))


def _checked(nodes: t.Nodes) -> t.Nodes:
    for node in t.walk(nodes):
        if isinstance(node, t.Math):
            read(node.source)
        elif isinstance(node, t.Display):
            read_line(node.source)
    return nodes


def _pieces(text: str) -> Iterator[t.Node]:
    text = text.strip()
    for piece in _PIECE.finditer(text):
        if piece["prose"] is not None:
            prose = piece["prose"].replace("\\$", "$")
            for place, paragraph in enumerate(_BLANK_LINE.split(prose)):
                if place:
                    yield t.Break()
                yield t.Words(paragraph)
        elif piece["inline"] is not None:
            yield t.Math(piece["inline"])
        elif piece["display"] is not None:
            yield t.Display(piece["display"])
        else:
            raise never_closed(text[piece.start() :])
