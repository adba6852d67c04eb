"""Knows the labels that the sheet prints for a box, however they are typed: `D2,2`, `y1+y5`."""

import re
from functools import lru_cache

from question_bank.authoring.grids import grid_of
from question_bank.maths.grammar.brackets import unwrap
from question_bank.maths.grammar.clean import clean
from question_bank.maths.typed.cells import unwrapped
from question_bank.records.question import Box
from question_bank.wording import plain

_DRESS = "_^{}() ,"  # what people put in or leave out of a name as they please
_SPELT = {"σ": "(?:σ|∑|sum|sigma)", "∑": "(?:σ|∑|sum|sigma)"}
_GAP = f"[{re.escape(_DRESS)}]*"
_IS = r"[})]* ?(?:=|:(?!-))\s*"
_BETWEEN = re.compile(r"(?:[,;\s]|\band\b)+$")


def without_label(label: str, text: str) -> str:
    """The text after this wording and its = or colon. Any other text is left as it is."""
    if not any(sign in text for sign in "=:≈") or not (spelling := _spelling(label)):
        return text
    cleaned = unwrapped(text)
    match = re.match(spelling + _IS, cleaned)
    return cleaned[match.end() :] if match else text


def without_entry_label(box: Box, text: str, place: int | None = None) -> str:
    """For the cell of the entry at this place, or of any entry."""
    labels = _entry_labels(box)
    for label in labels if place is None else labels[place : place + 1]:
        if (bare := without_label(label, text)) != text:
            return bare
    return text


def labelled_entries(box: Box, text: str) -> list[str] | None:
    """The text of each entry, in the box's order. None unless each has its printed label, once."""
    spellings = list(map(_spelling, _entry_labels(box)))
    if not spellings or not all(spellings):
        return None
    text = unwrap(unwrapped(text))
    either = "|".join(f"({spelling})" for spelling in spellings)
    found = list(re.finditer(rf"(?<![^,;\s])(?:{either}){_IS}", text))
    places = [(match.lastindex or 0) - 1 for match in found]
    if sorted(places) != list(range(len(spellings))) or found[0].start():
        return None
    ends = [*(match.start() for match in found[1:]), len(text)]
    values = [text[match.end() : end] for match, end in zip(found, ends, strict=True)]
    return [_BETWEEN.sub("", values[places.index(place)]) for place in sorted(places)]


def _entry_labels(box: Box) -> list[str]:
    return [f"${entry.label}$" for entry in grid.entries] if (grid := grid_of(box)) else []


@lru_cache(maxsize=1024)
def _spelling(label: str) -> str:
    """A pattern. It is empty for a label with no letter, which could be taken for a value."""
    marks = [mark for mark in clean(plain.wording(label)) if mark not in _DRESS]
    if not any(mark.isalpha() for mark in marks):
        return ""
    return r"\(?" + _GAP.join(_SPELT.get(mark, re.escape(mark)) for mark in marks)
