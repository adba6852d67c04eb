"""Typst source in, PDF out."""

from functools import cache
from typing import TYPE_CHECKING
from unicodedata import category

from question_bank.errors import TypesetError

if TYPE_CHECKING:
    from typst import Compiler

_UNSEEN = {"Cc", "Cf", "Cs", "Zl", "Zp", "Zs"}  # control codes, joiners and spaces


@cache
def _compiler() -> "Compiler":
    """One a process: finding the fonts takes longer than setting a paper."""
    import typst

    return typst.Compiler()


def typst_pdf(source: str) -> bytes:
    import typst

    try:
        pdf = _compiler().compile(source.encode(), format="pdf", pdf_tags=False)
    except typst.TypstError as error:
        raise TypesetError(f"Typst cannot set the page: {error.message}.") from error
    assert isinstance(pdf, bytes)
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
            f'#"{letters}"'.encode(), format="pdf", pdf_standards=["a-2b"], timestamp=0
        )
    except typst.TypstError:
        return True
    return False
