"""Reads which option of a multiple-choice question was chosen."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from string import ascii_lowercase

from question_bank.maths.grammar.clean import Rewrites, rewrite
from question_bank.maths.typed.cells import unwrapped
from question_bank.maths.typed.number import read_number
from question_bank.records.errors import Unreadable

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii")
_LABEL = rf"(?>{'|'.join(reversed(_ROMAN))}|[a-z])"
_OPTION = r"(?:(?:option|opt|choice)[.:]? ?)?"
_LABELLED = re.compile(rf"{_OPTION}[(\[]? ?({_LABEL})(?: ?[)\].:]+|(?=[\s,-])|$)(.*)", re.DOTALL)
_SEVERAL = re.compile(rf"\(?{_LABEL}\)?(?:(?:[ ,;/&+\n]|and|or)++\(?{_LABEL}\)?)+|[a-e]{{2,4}}")
_POSITION = re.compile(rf"{_OPTION}[(\[]\d[)\]]")
_SHORT_FORMS = {"t": "true", "f": "false"}
_LOOSELY: Rewrites = (
    (re.compile(r"\s+"), " "),
    (re.compile(r"(?<!\d) | (?!\d)"), ""),
    (re.compile(r"\*\*"), "^"),
    (re.compile(r"(\^|sqrt)[({](-?\d+|[a-z])[)}](?![\d.])"), r"\1\2"),
    (re.compile(r"_\{(\w+)\}|_"), r"\1"),
    (re.compile(r"\*(?![-+\d.])"), ""),
    (re.compile("∆"), "δ"),
)


def read_choice(text: str, options: Sequence[str]) -> int:
    """The index of the option named by its letter, its Roman numeral or its own text."""
    typed = unwrapped(text)
    chosen = _with_text(typed, text, options)
    if labelled := _LABELLED.fullmatch(typed):
        label, rest = labelled[1], labelled[2].strip()
        index = _ROMAN.index(label) if label in _ROMAN else ascii_lowercase.index(label)
        # In `b - 3` the dash may be punctuation or a minus sign.
        rests = {rest, re.sub(r"^(?:- |[,:] ?|-(?=[a-z]))", "", rest)} - {""}
        named = set().union(*(_with_text(each, each, options) for each in rests))
        if index < len(options) and (not rest or index in named):
            chosen.add(index)
        elif named and not chosen:
            raise Unreadable("its letter and its text point to different options")
    if len(chosen) > 1:
        raise Unreadable("it could mean more than one of the options")
    if chosen:
        return chosen.pop()
    ticked = [piece for piece in re.split(r"[;\n]|, | or | and ", typed) if piece.strip()]
    if _SEVERAL.fullmatch(typed) or sum(bool(_with_text(t, t, options)) for t in ticked) > 1:
        raise Unreadable("more than one option is chosen")
    last = ascii_lowercase[min(len(options), 26) - 1]
    raise Unreadable(f"it is not one of the options: give a letter from A to {last.upper()}")


def _with_text(typed: str, raw: str, options: Sequence[str]) -> set[int]:
    """The options whose own text, or failing that whose value, is what was typed."""
    lone_letter = len(typed) == 1 and typed.isalpha()
    wanted = {_key(typed), _SHORT_FORMS.get(typed)}
    found = {
        index
        for index, option in enumerate(options)
        if not (lone_letter and len(option) > 8) and _key(option) in wanted
    }
    if len(found) > 1:  # Δ and δ, or E and e, may both be on offer
        found = {index for index in found if _letters(options[index]) == _letters(raw)} or found
    if found or lone_letter or _POSITION.fullmatch(typed) or (value := _value(typed)) is None:
        return found
    return {
        index
        for index, option in enumerate(options)
        if _value(option) == value and not ("=" in typed and re.search("[=≈]", option))
    }


@lru_cache(maxsize=4096)
def _key(text: str) -> str:
    try:
        return rewrite(unwrapped(text), _LOOSELY)
    except Unreadable:
        return text


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, unicodedata.normalize("NFKC", text.replace("∆", "Δ"))))


def _value(text: str) -> tuple[float, bool] | None:
    try:
        number = read_number(text)
    except Unreadable:
        return None
    return number.value, number.percent
