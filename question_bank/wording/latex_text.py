"""Any text as LaTeX that pdflatex can set, and that does nothing but print."""

import re
import unicodedata
from functools import lru_cache

from question_bank.wording.formula.symbols import ATOMS, SUBSCRIPTS, SUPERSCRIPTS
from question_bank.wording.prose import one_line

_COMMANDS = r"""
    \textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar "textquotedbl
    'textquotesingle `textasciigrave –textendash —textemdash ‘textquoteleft ’textquoteright
    “textquotedblleft ”textquotedblright „quotedblbase …ldots •textbullet †dag ‡ddag €texteuro
    ™texttrademark ‰textperthousand ℃textcelsius"""
_IN_MATHS = {"′": "{}'", "″": "{}''", "‴": "{}'''", "√": r"\surd", "ℝ": r"\mathbb{R}"}
_SPELLINGS = {
    **{c: rf"\ensuremath{{{atom.tex}}}" for c, atom in ATOMS.items() if c > "\xff"},
    **{c: rf"\ensuremath{{{tex}}}" for c, tex in _IN_MATHS.items()},
    **{c: rf"\ensuremath{{{{}}^{{{k.replace('−', '-')}}}}}" for k, c in SUPERSCRIPTS.items()},
    **{c: rf"\ensuremath{{{{}}_{{{k.replace('−', '-')}}}}}" for k, c in SUBSCRIPTS.items()},
    **{entry[0]: rf"\{entry[1:]}{{}}" for entry in _COMMANDS.split()},
    **{c: "\\" + c for c in "&%$#_{}"},
    **{c: f"{{{c}}}" for c in "[]*"},  # which a command just before would take for its own
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ‐‑", "ABEZHIKMNOPTX--", strict=True)),
    **{"-": "-{}", ",": ",{}", "\xa0": "~", "\u2009": r"\,", "\u202f": r"\,"},
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0331",
        "`'^~=u.\"rHvdcb",
        strict=True,
    )
)
_LATIN_NOT_IN_THE_FONTS = "ĦħĸĿŀŉŦŧſ"
# A doubled hyphen or comma would be joined into another character.
_SPECIAL = re.compile(r"[^a-zA-Z0-9 .,;:!?()+=/@-]|-(?=[-–])|,(?=,)")


@lru_cache(1024)
def _spelling(character: str) -> str | None:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if character <= "\u017f" and character not in _LATIN_NOT_IN_THE_FONTS:
        return character
    if fraction := re.fullmatch(r"(\d+)⁄(\d+)", unicodedata.normalize("NFKD", character)):
        return rf"\ensuremath{{\frac{{{fraction[1]}}}{{{fraction[2]}}}}}"
    parts = unicodedata.normalize("NFD", character)
    letter, marks = parts[0], parts[1:]
    if not (letter.isascii() and marks and all(mark in _ACCENTS for mark in marks)):
        return None
    for mark in marks:
        letter = rf"\{_ACCENTS[mark]}{{{letter}}}"
    return letter


def escape(text: str) -> str:
    """The text as inert LaTeX. A character that pdflatex cannot set becomes a question mark."""
    return _SPECIAL.sub(lambda found: _spelling(found[0]) or "?", one_line(text))


def unprintable(text: str) -> set[str]:
    """The characters of the text that pdflatex cannot set."""
    return {c for c in _SPECIAL.findall(one_line(text)) if _spelling(c) is None}
