"""Typst source in, PDF out."""

import re
from functools import cache
from typing import TYPE_CHECKING
from unicodedata import category

from question_bank.records.errors import TypesetError

if TYPE_CHECKING:
    from typst import Compiler

_RUNS_KEPT = 11
_LETTERS_A_RUN = 50_000  # of source, which take about 25 MB
_UNSEEN = {"Cc", "Cf", "Cs", "Zl", "Zp", "Zs"}  # control codes, joiners and spaces
_DEVANAGARI = re.compile("[\u0900-\u097f]")
# Typst's mathematics font has Devanagari letters but cannot join them, and so misspells names.
# These are the usual fonts of Windows, macOS and Linux. The last has none, and marks the lack.
_JOINED = (
    r'#show regex("[\u{900}-\u{97f}][\u{900}-\u{97f}\u{200c}\u{200d}]*"): set text(font: ('
    '"Nirmala UI", "Mangal", "Kohinoor Devanagari", "Devanagari Sangam MN", '
    '"Noto Serif Devanagari", "Noto Sans Devanagari", "Lohit Devanagari", "FreeSerif", '
    '"Libertinus Serif"), fallback: false)\n'
)


@cache
def _compiler() -> "Compiler":
    """One a process: finding the fonts takes longer than setting a paper."""
    import typst

    # A page can load what lies under the root, by default the current folder. Under a file is none.
    return typst.Compiler(root=__file__)


def in_string(text: str) -> str:
    """For use between the quotes of a Typst string."""
    return text.replace("\\", "\\\\").replace('"', '\\"')


def _prepared(source: str) -> bytes:
    """Typst reuses a paragraph from an earlier paper only if it has the same place in the source.

    All that `eval` makes has one place, that of its string. This saves a third of the time.
    """
    if _DEVANAGARI.search(source):
        source = _JOINED + source
    return f'#eval("{in_string(source)}", mode: "markup")'.encode()


def typst_pdf(source: str) -> bytes:
    import typst

    try:
        pdf = _compiler().compile(_prepared(source), format="pdf", pdf_tags=False)
    except typst.TypstError as error:
        loading = error.message.startswith(("failed to load file", "file not found"))
        cause = "a layout cannot load pictures or other files" if loading else error.message
        raise TypesetError(f"Typst cannot set the page: {cause}.") from error
    assert isinstance(pdf, bytes)
    # Typst keeps the work of its last few runs, however large. Empty runs push it out sooner.
    for _ in range(min(_RUNS_KEPT, len(source) // _LETTERS_A_RUN)):
        _compiler().compile(b"", format="pdf")
    return pdf


def typst_unprintable(text: str) -> bool:
    """Whether some letter is in none of this computer's fonts, and would print as an empty box."""
    import typst

    letters = "".join(c for c in text if not c.isascii() and category(c) not in _UNSEEN)
    if not letters:
        return False
    try:
        # An ordinary PDF takes a missing letter in silence, but PDF/A forbids one.
        _compiler().compile(
            _prepared(f'#"{letters}"'), format="pdf", pdf_standards=["a-2b"], timestamp=0
        )
    except typst.TypstError:
        return True
    return False
