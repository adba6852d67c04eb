"""The labels of a list's items."""

import re

from question_bank.records.errors import TypesetError
from question_bank.wording.formula.measures import BRACED

_COUNTER = re.compile(r"\\(arabic|alph|Alph|roman|Roman)\*")
_SAMPLES = {"1": "arabic", "a": "alph", "A": "Alph", "i": "roman", "I": "Roman"}
_SAMPLE = re.compile(rf"\\[a-zA-Z]+|\{{{BRACED}\}}|(?<![a-zA-Z])[1aAiI](?![a-zA-Z])")
_OPTION = re.compile(rf"(?:[^,{{]|\{{{BRACED}\}})+")
_ROMAN = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


def read_options(options: str, usual: str) -> tuple[str, int | None]:
    r"""The label and the first number, from [(a)] or [label=(\alph*), start=3]. None resumes."""
    label, start = usual, 1
    resumed = False
    for option in _OPTION.findall(options):
        key, equals, value = (part.strip() for part in option.partition("="))
        if key == "label":
            label = value
        elif key == "start" and value.isdecimal():
            start = int(value)
        elif key.startswith("resume"):
            resumed = True
        elif not equals and key not in ("noitemsep", "nosep", "wide", ""):
            label = _SAMPLE.sub(lambda s: rf"\{_SAMPLES[s[0]]}*" if s[0] in _SAMPLES else s[0], key)
    return label, None if resumed else start


def label_of(label: str, number: int) -> str:
    def counted(counter: re.Match[str]) -> str:
        kind = counter[1]
        if kind == "arabic":
            return f"{{{number}}}"
        if not 1 <= number <= 26:
            raise TypesetError("A list with letters can count only from 1 to 26. Use numbers.")
        shown = chr(96 + number) if kind[1] == "l" else "x" * (number // 10) + _ROMAN[number % 10]
        return f"{{{shown.upper() if kind.istitle() else shown}}}"

    return _COUNTER.sub(counted, label)
