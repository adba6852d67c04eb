"""Numbering the lines of equation, align and their like."""

import re
from collections.abc import Callable, Iterator

from question_bank.wording import tree as t
from question_bank.wording.formula.measures import BRACED
from question_bank.wording.markup.holding import Equations
from question_bank.wording.markup.tables import split_outside_braces

_BETWEEN = re.compile(rf"\\(?:short)?intertext\s*\{{({BRACED})\}}", re.DOTALL)


class Numbering:
    """Each question counts from 1."""

    def __init__(self, labels: dict[str, str]) -> None:
        self.labels, self.count = labels, 0

    def displays(self, equations: Equations, prose: Callable[[str], t.Nodes]) -> Iterator[t.Node]:
        name = equations.name
        lines = (
            re.sub(r"^\s*\{\d+\}", "", equations.lines) if "alignat" in name else equations.lines
        )
        name = name.replace("alignat", "align").replace("dmath", "equation")
        for place, part in enumerate(_BETWEEN.split(lines)):
            if place % 2:
                yield from prose(part)
            elif name.startswith(("equation", "displaymath")):
                yield t.Display(self.line(part, numbered=name == "equation"))
            else:
                rows = split_outside_braces(part, "\\\\")
                rows = rows if rows[-1].strip() else rows[:-1]
                counted = range(len(rows))[-1 if name == "multline" else 0 :]
                rows = [self.line(r, n in counted and "*" not in name) for n, r in enumerate(rows)]
                body = "\\\\".join(rows)
                yield t.Display(rf"\begin{{{name}}}{body}\end{{{name}}}")

    def line(self, source: str, numbered: bool) -> str:
        tag = re.search(r"\\tag\*?\s*\{([^{}]*)\}", source)
        if numbered and not tag and not re.search(r"\\(?:nonumber|notag)\b", source):
            self.count += 1
            return self.line(rf"{source}\tag{{{self.count}}}", numbered)
        if tag:
            self.labels |= dict.fromkeys(re.findall(r"\\label\s*\{([^{}]*)\}", source), tag[1])
        return source
