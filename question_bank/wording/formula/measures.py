"""LaTeX's lengths, and the columns of an array or a tabular."""

import re
from typing import NamedTuple

LINE = 150  # millimetres: the width of a question's text
EM = 3.5
MOST_COLUMNS = 30
# The inside of a pair of braces, with two levels of braces within it.
BRACED = r"(?:[^{}\\]|\\.|\{(?:[^{}\\]|\\.|\{(?:[^{}\\]|\\.)*+\})*+\})*+"

_UNITS = {"mm": 1, "cm": 10, "in": 25.4, "pt": 0.35, "bp": 0.35, "px": 0.26, "em": EM, "ex": 1.5}
_UNITS |= {rf"\{name}": LINE for name in ("textwidth", "linewidth", "columnwidth", "hsize")}
_UNITS |= {r"\textheight": 240, r"\baselineskip": 4.2, "pc": 4.2, "mu": EM / 18, "%": LINE / 100}
_LENGTH = re.compile(r"(-?(?:\d+\.?\d*|\.\d+))?(.+)")
_REPEATED = re.compile(rf"\*\{{(\d\d?)\}}\{{({BRACED})\}}")
_COLUMN = re.compile(
    rf"(?P<bar>[|:])|(?P<mark>[@!<>])\{{(?P<decoration>{BRACED})\}}"
    rf"|(?P<side>[lcrXSpmbLCR])(?:\[[^\]]*\])?(?:\{{(?P<width>{BRACED})\}})?"
)
# What may stand between columns without printing anything.
_UNSEEN = re.compile(r"(?:\\(?:hspace\*?|extracolsep)\{[^{}]*\}|\\[a-zA-Z]+|\\[,;:!]|\\|~)*")


class Columns(NamedTuple):
    sides: str  # l, c or r for each
    widths: tuple[float, ...]  # in millimetres, or 0 where the cells decide
    bars: tuple[int, ...]  # the number of columns before each upright rule
    mathematical: tuple[int, ...]  # the columns that >{$} puts in mathematics


def millimetres(length: str) -> float | None:
    found = _LENGTH.fullmatch("".join(length.split()).strip("{}"))
    if found is None or found[2] not in _UNITS:
        return None
    return float(found[1] or 1) * _UNITS[found[2]]


def read_columns(spec: str) -> Columns | None:
    spec = _REPEATED.sub(lambda found: found[2] * int(found[1]), "".join(spec.split()))
    if _COLUMN.sub("", spec):
        return None
    sides, widths, bars, mathematical, centred = "", [], [], [], False
    for part in _COLUMN.finditer(spec):
        if part["bar"]:
            bars.append(len(sides))
        elif part["mark"]:
            if not _UNSEEN.fullmatch(part["decoration"].replace("$", "")):
                return None
            if part["mark"] == ">":
                centred = r"\centering" in part["decoration"]
                mathematical += [len(sides)] * ("$" in part["decoration"])
        else:
            side = "c" if centred else {"S": "r"}.get(part["side"], part["side"].lower())
            sides, centred = sides + (side if side in "lcr" else "l"), False
            widths.append(min(max(millimetres(part["width"] or "") or 0, 0), LINE))
    if not 0 < len(sides) <= MOST_COLUMNS:
        return None
    return Columns(sides, tuple(widths), tuple(dict.fromkeys(bars)), tuple(mathematical))
