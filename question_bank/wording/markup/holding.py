"""Taking out of the text whatever is not LaTeX prose, and leaving one character in its place."""

import re
from typing import NamedTuple

from question_bank.records.errors import TypesetError
from question_bank.records.pictures import find_picture
from question_bank.wording import tree as t
from question_bank.wording.formula.measures import BRACED, LINE, millimetres
from question_bank.wording.formula.shorthands import SHORTHANDS
from question_bank.wording.markup.markdown import as_latex
from question_bank.wording.markup.pseudocode import as_lines
from question_bank.wording.markup.source import PICTURE, VERBATIM
from question_bank.wording.raw_text import DOLLARS, OWN_BACKSLASH, is_latex, never_closed, one_line

HELD = re.compile("([\U000f0000-\U000ffffd])")  # a plane for private use
_FIRST = 0xF0000
_TALLEST = 160  # millimetres: a picture must leave room on its page for its question
_USUAL_ROOM = (110, 65)  # for a picture that is given no size
_DISPLAYS = "equation|align|alignat|flalign|eqnarray|gather|multline|displaymath|dmath"
_QUANTITIES = "|".join(
    rf"{name}(?:\[[^\]]*\])?" + rf"\s*\{{{BRACED}\}}" * SHORTHANDS[name][0]
    for name in ("SI", "qty", "si", "unit", "num", "ang", "nicefrac", "sfrac")
)
_NOT_PROSE = re.compile(
    rf"{VERBATIM}|{PICTURE}|{DOLLARS}|\\\((?P<bracketed>.*?)\\\)|\\\[(?P<squared>.*?)\\\]"
    rf"|\\begin\{{(?P<environment>(?:{_DISPLAYS}|math)\*?)\}}(?P<lines>.*?)"
    rf"\\end\{{(?P=environment)\}}|\\ensuremath\{{(?P<ensured>{BRACED})\}}"
    rf"|(?P<quantity>\\(?:{_QUANTITIES}))|\\url\{{(?P<address>[^{{}}]*)\}}"
    r"|(?<![^\s(])`(?P<ticked>[^`'\s][^`'\n]*)`(?![`\w])"
    rf"|(?P<own>{OWN_BACKSLASH}|{HELD.pattern})|[<>]\{{[^{{}}]*\$[^{{}}]*\}}|\\.|[$%{{}}&]",
    re.DOTALL,
)


class Equations(NamedTuple):
    """A display environment, whose lines may have to be numbered."""

    name: str
    lines: str


class Holder:
    def __init__(self, text: str) -> None:
        self.held: list[t.Node | Equations] = []
        self.latex = is_latex(text)
        self.text = self.prose(text)

    def __getitem__(self, character: str) -> t.Node | Equations:
        return self.held[ord(character) - _FIRST]

    def prose(self, text: str) -> str:
        """LaTeX with no mathematics, code, pictures or Markdown left in it."""
        text = _NOT_PROSE.sub(self._replaced, text.strip())
        return as_lines(as_latex(text), lambda depth: self.hold(t.Words("\xa0" * 4 * depth, True)))

    def hold(self, node: t.Node | Equations) -> str:
        self.held.append(node)
        return chr(_FIRST + len(self.held) - 1)

    def _replaced(self, found: re.Match[str]) -> str:
        node = _node(found)
        if node is not None:
            return self.hold(node)
        if found[0] == "$":
            raise never_closed(found.string[found.start() :])
        if found[0] in (r"\(", r"\[", r"\)", r"\]"):
            pair = r"\( and \)" if found[0][1] in "()" else r"\[ and \]"
            place = one_line(found.string[max(found.start() - 15, 0) : found.end() + 25])
            raise TypesetError(f'The {found[0]} at "{place}" has no partner. Use {pair} in pairs.')
        ordinary = found[0] == "%" or (len(found[0]) == 1 and not self.latex)
        return "\\" * ordinary + found[0]


def _node(found: re.Match[str]) -> t.Node | Equations | None:
    def first(*names: str) -> str | None:
        return next((found[name] for name in names if found[name] is not None), None)

    if (source := first("inline", "bracketed", "ensured", "quantity")) is not None:
        return t.Math(source)
    if (source := first("display", "squared")) is not None:
        return t.Display(source)
    if found["environment"] == "math":
        return t.Math(found["lines"])
    if found["environment"]:
        return Equations(found["environment"], found["lines"])
    if (code := first("code", "fenced")) is not None:
        lines = [_code(line) for line in code.strip("\n").rstrip().expandtabs(4).split("\n")]
        return t.Division("l", tuple(n for line in lines for n in (t.Break(False), line))[1:])
    if (code := first("verb", "braced", "address", "ticked")) is not None:
        return _code(code)
    if (name := first("file", "link")) is not None:
        return _image(name.strip(), found["size"] or "", found["description"] or "")
    return t.Words(found["own"]) if found["own"] else None


def _code(line: str) -> t.Node:
    """The last space of each run is an ordinary one, so that a long line can still be broken."""
    return t.Styled("mono", (t.Words(re.sub(r"^ | (?= )", "\xa0", line) or "\xa0", True),))


def _image(name: str, options: str, description: str) -> t.Image:
    picture = find_picture(name)
    scales = []
    for option in filter(str.strip, options.split(",")):
        key, _, value = (part.strip() for part in option.partition("="))
        length = millimetres(value + "mm" * (key == "scale")) or 0
        whole = {"width": picture.width, "height": picture.height, "scale": 1}.get(key)
        if whole and length > 0:
            scales.append(length / whole)
        elif key == "alt":
            description = value.strip("{}")
        elif key != "keepaspectratio":
            raise TypesetError(
                rf"\includegraphics cannot use [{one_line(option).strip()}]. Give a width, height "
                "or scale, as in [width=6cm], and turn or crop the picture in its own file."
            )
    wide, tall = (LINE, _TALLEST) if scales else _USUAL_ROOM
    scale = min(*(scales or [1]), wide / picture.width, tall / picture.height)
    return t.Image(picture, max(round(picture.width * scale, 1), 1), one_line(description))
