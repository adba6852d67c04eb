"""Any text as LaTeX that every TeX can set, and that does nothing but print."""

import re
import unicodedata
from functools import lru_cache

from question_bank.wording.formula.symbols import ATOMS, SUBSCRIPTS, SUPERSCRIPTS
from question_bank.wording.raw_text import one_line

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
# Unicode gives each of these 128 places, from U+0900.
_SCRIPTS = (
    *("Devanagari", "Bengali", "Gurmukhi", "Gujarati", "Oriya"),
    *("Tamil", "Telugu", "Kannada", "Malayalam"),
)
_BLOCKS = [f"{chr(start)}-{chr(start + 127)}" for start in range(0x900, 0xD80, 128)]
_RUN = "|".join(f"[{b}](?: ?[{b}\u200c\u200d])*" for b in _BLOCKS)  # of words in one script
SCRIPT_COMMAND = r"\smscript"
# A doubled hyphen or comma would be joined into another character.
_SPECIAL = re.compile(rf"(?=[^a-zA-Z0-9 .;:!?()+=/@])(?:{_RUN}|[^,-]|-(?=[-–])|,(?=,))")


@lru_cache(1024)
def _spelling(character: str) -> str | None:
    """Of one character, or of a run of an Indian script."""
    if script := _script(character[0]):
        return f"{SCRIPT_COMMAND}{{{script}}}{{{character}}}"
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


def _script(character: str) -> str:
    return _SCRIPTS[(ord(character) - 0x900) // 128] if "\u0900" <= character <= "\u0d7f" else ""


def scripts_in(text: str) -> set[str]:
    """Those that XeLaTeX and LuaLaTeX can set, given a font, and pdflatex cannot."""
    return set() if text.isascii() else set(map(_script, text)) - {""}


def escape(text: str) -> str:
    """The text as inert LaTeX. A character that no TeX can set becomes a question mark."""
    return _SPECIAL.sub(lambda found: _spelling(found[0]) or "?", one_line(text))


def unprintable(text: str) -> set[str]:
    """The characters of the text that no TeX can set with our preamble."""
    return {c for c in _SPECIAL.findall(one_line(text)) if _spelling(c) is None}


@lru_cache(1024)
def unescaped(escaped: str) -> str:
    """The characters themselves again, but for those that would end a formula's words."""
    meant = {tex: c for c, tex in _SPELLINGS.items() if len(tex) > 1 and c not in "\\{}$"}
    spelt = "|".join(map(re.escape, sorted(meant, key=len, reverse=True)))
    script = re.escape(SCRIPT_COMMAND) + r"\{\w+\}\{([^{}]*)\}"
    return re.sub(f"{script}|{spelt}", lambda found: found[1] or meant[found[0]], escaped)
