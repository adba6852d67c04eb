"""A class gets the same formulas with different numbers, so each shape is converted once."""

import re
from collections.abc import Callable
from functools import lru_cache

from question_bank.records.errors import TypesetError
from question_bank.wording.formula.reader import LONGEST

Convert = Callable[[str], str]

# Numbers that begin a script stay in the shape: they seldom vary, and x^23 is not x^{23}.
_NUMBER = re.compile(r"([0-9](?<![_^0-9.].)(?<![_^]\{.)[0-9]*(?:\.[0-9]+)?)")
_STAND_IN = re.compile(r"7391([0-9]{4})")
_KEPT = 4096


def by_shape(convert: Convert, suits: Callable[[str], bool] = lambda _: True) -> Convert:
    """Convert a formula with stand-ins for its numbers, and from then on only fill them in."""

    @lru_cache(_KEPT)
    def template(*between: str) -> str | None:
        model = "".join(f"{text}7391{place:04}" for place, text in enumerate(between))[:-8]
        try:
            if not suits(model):
                return None
            printed = convert(model)
        except TypesetError:
            return None  # the message should quote the real formula
        if sorted(map(int, _STAND_IN.findall(printed))) != list(range(len(between) - 1)):
            return None  # a number was split, as in \frac12, or was printed in other characters
        return _STAND_IN.sub(r"{\1}", printed.replace("{", "{{").replace("}", "}}"))

    @lru_cache(_KEPT)
    def converted(source: str) -> str:
        parts = _NUMBER.split(source)
        form = template(*parts[::2]) if len(source) <= LONGEST else None
        return convert(source) if form is None else form.format(*parts[1::2])

    return converted
