"""Typst source in, PDF out."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any
from unicodedata import category

from question_bank.records.errors import TypesetError
from question_bank.records.pictures import pictures_in

if TYPE_CHECKING:
    from typst import Compiler

_DOTS_AN_INCH = 180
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

    return typst.Compiler(root=__file__)


@contextmanager
def _root_for(source: str) -> Iterator[str]:
    """A page can load what lies under its root: its own pictures, or under a file, nothing."""
    if not (pictures := pictures_in(source)):
        yield __file__
        return
    with TemporaryDirectory() as folder:
        for picture in pictures:
            Path(folder, picture.name).write_bytes(picture.data)
        yield folder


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
    return _compiled(source, format="pdf", pdf_tags=False)


def typst_png(source: str) -> bytes:
    """Of a source that has one page."""
    return _compiled(source, format="png", ppi=_DOTS_AN_INCH)


def _compiled(source: str, **options: Any) -> bytes:
    import typst

    try:
        with _root_for(source) as root:
            pdf = _compiler().compile(_prepared(source), root=root, **options)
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
