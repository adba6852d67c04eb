"""Reading matrices, arrays, cases and aligned lines."""

import re
from abc import ABC, abstractmethod

from msgspec.structs import replace

from question_bank.wording.formula import tree as t
from question_bank.wording.formula.measures import MOST_COLUMNS, read_columns
from question_bank.wording.formula.spacing import continued
from question_bank.wording.formula.symbols import ATOMS, MATRICES, SPACES
from question_bank.wording.formula.tokens import Tokens

_ALIGNED = ("align", "alignat", "alignedat", "flalign", "split", "eqnarray")
_SAME_AS = {
    **dict.fromkeys(_ALIGNED, "aligned"),
    **dict.fromkeys(("gather", "multline", "equation", "displaymath"), "gathered"),
    **dict.fromkeys(("dcases", "rcases"), "cases"),
    **{f"{bracket}smallmatrix": f"{bracket}matrix" for bracket in ("", "p", "b")},
    "subarray": "substack",
}
_KNOWN = (*MATRICES, "array", "cases", "aligned", "gathered", "substack")
_RULES = (r"\hline", r"\toprule", r"\midrule", r"\bottomrule", r"\hdashline")
_BRACKETS = ATOMS | {"{": ATOMS[r"\{"], "}": ATOMS[r"\}"]}
ENVIRONMENTS = (*_KNOWN, *_SAME_AS)


class Environments(Tokens, ABC):
    tag: tuple[t.Node, ...] = ()  # an equation's number, which waits for the end of its line

    @abstractmethod
    def row(self, until: str = "") -> t.Row: ...

    def set_tag(self) -> None:
        form = "{}" if self.skip("*") else "({})"
        self.tag = (SPACES[r"\qquad"], t.Text(form.format(self.words(r"\tag"))))

    def take_tag(self) -> tuple[t.Node, ...]:
        tag, self.tag = self.tag, ()
        return tag

    def environment(self, written: str) -> t.Node:
        plain = written.removesuffix("*")
        name = _SAME_AS.get(plain, plain)
        if name not in _KNOWN:
            self.fail(f"the environment {written} is not known", f"Use {', '.join(_KNOWN[:-1])}")
        if self.peek() == "[" and re.match(r"\[[tbclr]\]", "".join(self.waiting[:-4:-1])):
            self.option()
        if plain in ("alignat", "alignedat", "subarray"):
            self.source_of_argument(written)
        sides, bars = self.columns() if name == "array" else ("", ())
        ahead = "".join(self.waiting[:-40:-1])
        if name in MATRICES and re.match(r"\[[lcr|]{2,}\]", ahead):  # an augmented matrix
            self.put_back(self.option())
            sides, bars = self.columns()
        outer_tag = self.take_tag()
        cells, rules, tags = self.cells(written, ruled=name == "array" or name in MATRICES)
        self.tag = outer_tag
        if plain == "eqnarray":
            cells = [[row[0], t.Row(sum((cell.items for cell in row[1:]), ()))] for row in cells]
        count = max(map(len, cells))
        for row, tag in zip(cells, tags, strict=True):
            if tag and name == "aligned":
                row += [t.Row()] * (count + count % 2 - len(row)) + [t.Row(tag)]
            elif tag:
                row[-1] = t.Row(row[-1].items + tag)
        count = max(map(len, cells))
        usual = {"cases": "ll", "aligned": "rl" * count, "gathered": "c", "substack": "c"}
        sides = sides or usual.get(name, "c" * count)[:count]
        if (most := min(len(sides), MOST_COLUMNS)) < count:
            self.fail(f"the {plain} has more columns than {most}", "Remove an & from its long rows")
        for row in cells:
            row += [t.Row()] * (len(sides) - len(row))
            if name == "aligned":
                row[1::2] = map(continued, row[::2], row[1::2])
        grid = t.Grid(
            "array" if rules or bars else "matrix", sides, tuple(map(tuple, cells)), bars, rules
        )
        if name == "gathered" and len(cells) == 1:
            return cells[0][0]
        if name == "cases":
            left, right = (None, ATOMS[r"\}"]) if plain == "rcases" else (ATOMS[r"\{"], None)
            return t.Fenced(left, t.Row((replace(grid, style=name),)), right)
        if brackets := MATRICES.get(name):
            return t.Fenced(_BRACKETS[brackets[0]], t.Row((grid,)), _BRACKETS[brackets[1]])
        return grid if name == "matrix" else replace(grid, style=name)

    def columns(self) -> tuple[str, tuple[int, ...]]:
        columns = read_columns(self.source_of_argument(r"\begin{array}"))
        if columns is None:
            self.fail("the columns of the array are unclear", "Use l, c, r and |, as in {rr|r}")
        return columns.sides, columns.bars

    def cells(
        self, name: str, ruled: bool
    ) -> tuple[list[list[t.Row]], tuple[int, ...], list[tuple[t.Node, ...]]]:
        """The rows, the places of the rules, and each row's tag."""
        rows: list[list[t.Row]] = []
        rules: dict[int, None] = {}
        tags = []
        while not rows or self.skip("\\\\"):
            if rows:
                self.skip_row_gap()
            while ruled and self.peek() in _RULES:
                self.take()
                rules[len(rows)] = None
            if rows and self.peek() == r"\end":
                break
            rows.append([self.row()])
            while self.skip("&"):
                rows[-1].append(self.row())
            tags.append(self.take_tag())
        if not self.skip(r"\end") or self.words(r"\end") != name:
            self.fail(rf"\begin{{{name}}} is never ended", rf"End it with \end{{{name}}}")
        return rows, tuple(rules), tags

    def skip_row_gap(self) -> None:
        r"""Pass over the length in \\[4pt]. Each output spaces its own rows."""
        ahead = "".join(self.waiting[:-10:-1])
        if re.match(r"\s*\[-?[0-9.]+\s*(pt|ex|em|mm|cm|in)\]", ahead):
            self.option()
