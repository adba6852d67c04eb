"""Reading LaTeX mathematics into a tree. Whatever is not known here is refused."""

import difflib
import re
from functools import lru_cache
from typing import NoReturn

from msgspec.structs import replace

from question_bank.wording.formula import symbols
from question_bank.wording.formula import tree as t
from question_bank.wording.formula.spacing import continued, settled
from question_bank.wording.formula.symbols import ATOMS, SPACES
from question_bank.wording.formula.tokens import Tokens

LONGEST = 4000  # characters
BROADEST = 1200  # digits; TeX cannot measure much more
DEEPEST = 20
MOST_COLUMNS = 30

_ENDS = frozenset(("", "}", "&", "\\\\", r"\right", r"\end"))
_FRACTIONS = ("frac", "dfrac", "tfrac", "binom", "dbinom", "tbinom")
_TEXTS = ("text", "textbf", "textit")
_ARROWS = {"xrightarrow": "→", "xleftarrow": "←"}
_SYNONYMS = {"textrm": "text", "mbox": "text", "bm": "boldsymbol", "stackrel": "overset"}
_BIG = re.compile(r"([bB]igg?)([lr]?)")
_ENVIRONMENTS = (*symbols.MATRICES, "array", "cases", "aligned", "gathered")
_COMMANDS = (*_FRACTIONS, *_TEXTS, *symbols.ACCENTS, *symbols.FRAMES, *symbols.FONTS, "sqrt")
_STRAYS = {
    "}": ("a } has no { before it", r"Remove it, or write \} to print a brace"),
    "&": ("an & is out of place", r"Use it inside a matrix or aligned lines, or write \&"),
    "\\\\": (r"a \\ is out of place", r"Put the lines between \begin{aligned} and \end{aligned}"),
    r"\right": (r"a \right has no \left", r"Add \left( or \left. before it"),
    r"\end": (r"an \end has no \begin", r"Add the \begin, or remove it"),
}


@lru_cache(256)  # each output asks for the same formulas in turn
def read(source: str) -> t.Row:
    return _Reader(source).halves(aligned=False)[0]


@lru_cache(256)
def read_line(source: str) -> tuple[t.Row, ...]:
    """A displayed line: the whole of it, or the halves on either side of its &."""
    return _Reader(source).halves(aligned=True)


class _Reader(Tokens):
    depth = 0
    font = ""

    def halves(self, aligned: bool) -> tuple[t.Row, ...]:
        if len(self.source) > LONGEST:
            self.fail(f"there are over {LONGEST} characters", "Split it into shorter formulas")
        halves = [self.row()]
        if aligned and self.skip("&"):
            halves.append(continued(halves[0], self.row()))
        if self.peek():
            self.fail(*_STRAYS[self.peek()])
        if sum(map(t.breadth, halves)) > BROADEST:
            self.fail("the line is far too wide to print", "Split it into shorter formulas")
        return tuple(halves)

    def descend(self) -> None:
        self.depth += 1
        if self.depth > DEEPEST:
            self.fail(f"things are nested over {DEEPEST} deep", "Split it into simpler formulas")

    def row(self, until: str = "") -> t.Row:
        self.descend()
        items: list[t.Node] = []
        while (token := self.peek()) not in _ENDS and token != until:
            if token in (r"\displaystyle", r"\textstyle"):
                items.append(t.Sized(self.take() == r"\displaystyle", self.row(until)))
            elif token in ("^", "_", "'", "′"):
                base = items.pop() if items and not isinstance(items[-1], t.Space) else t.Row()
                items += self.scripts(base)
            else:
                self.append(items, self.item())
        self.depth -= 1
        return settled(items)

    def append(self, items: list[t.Node], item: t.Node) -> None:
        """Add to a row, joining the letters of a word in one font."""
        last = items[-1] if items else None
        if isinstance(item, t.Styled) and isinstance(last, t.Styled) and item.font == last.font:
            items[-1] = replace(last, text=last.text + item.text)
        else:
            items.append(item)

    def scripts(self, base: t.Node) -> list[t.Node]:
        found: dict[str, t.Row] = {}
        primes = 0
        while (token := self.peek()) in ("^", "_", "'", "′"):
            self.take()
            if token in found:
                self.fail(f"one symbol has {token} twice", f"Use braces, as in x{token}{{ab}}")
            if token in "'′":
                primes += 1
            else:
                found[token] = self.argument(token)
        marks = [a.text if isinstance(a, t.Atom) else "" for a in found.get("^", t.Row()).items]
        if set(marks) == {"′"}:
            primes += len(found.pop("^").items)
        if marks == ["∘"] and len(found) == 1 and not primes:
            return [base, ATOMS["°"]]
        return [t.Scripts(base, found.get("_"), found.get("^"), primes)]

    def argument(self, command: str) -> t.Row:
        if self.skip("{"):
            return self.group()
        if self.peek() in _ENDS or self.peek() in ("^", "_"):
            self.fail(f"{command} lacks something to act on", "Put that after it, in braces")
        self.split_number()
        self.descend()
        item = self.item()
        self.depth -= 1
        return settled([item])

    def group(self) -> t.Row:
        row = self.row()
        if not self.skip("}"):
            self.unclosed("a { is never closed", "Add a }")
        return row

    def unclosed(self, cause: str, cure: str) -> NoReturn:
        self.fail(*(_STRAYS[self.peek()] if self.peek() in ("&", "\\\\") else (cause, cure)))

    def item(self) -> t.Node:
        token = self.take()
        if token == "{":
            return self.group()
        if token[0] in "0123456789":
            return self.styled(token) if self.font else t.Number(token)
        if token in (r"\dots", "…") and self.peek() in ("+", "-", "=", "<", r"\times", r"\le"):
            return ATOMS["⋯"]
        if token in ATOMS:
            return self.atom(ATOMS[token])
        if token in SPACES or token[1:].isspace():
            return SPACES.get(token, SPACES["~"])
        if token[0] == "\\":
            return self.command(_SYNONYMS.get(token[1:], token[1:]))
        shown = token if token.isprintable() else f"U+{ord(token):04X}"
        self.fail(f"the character {shown} cannot be used", r"Put it in \text{...}, or remove it")

    def atom(self, atom: t.Atom) -> t.Node:
        if atom.kind in ("name", "large") and self.peek() in (r"\limits", r"\nolimits"):
            return replace(atom, tex=atom.tex + self.peek(), limits=self.take() == r"\limits")
        if self.font and atom.kind != "name" and atom.text.isalpha():
            return self.styled(atom.text)
        return atom

    def styled(self, text: str) -> t.Styled:
        if self.font in ("mathbb", "mathcal") and not (text.isascii() and text.isupper()):
            self.fail(rf"\{self.font} has no {text}", "Use it on the capitals A to Z only")
        return t.Styled(self.font, text)

    def command(self, name: str) -> t.Node:
        command = "\\" + name
        if name in _FRACTIONS:
            return t.Fraction(name, self.argument(command), self.argument(command))
        if name in symbols.ACCENTS or name in symbols.FRAMES:
            return t.Accent(name, self.argument(command))
        if name in _TEXTS:
            return t.Text(self.words(command), name)
        if name in symbols.FONTS:
            outer, self.font = self.font, name
            body, self.font = self.argument(command), outer
            return body.items[0] if len(body.items) == 1 else body
        if name in _ARROWS:
            return t.Stack(ATOMS[_ARROWS[name]], self.argument(command), over=True)
        if big := _BIG.fullmatch(name):
            return self.big(command, big[1], big[2])
        match name:
            case "sqrt":
                index = self.row(until="]") if self.skip("[") else None
                if index is not None and not self.skip("]"):
                    self.fail(r"the [ after \sqrt is never closed", r"Write \sqrt[3]{x}")
                return t.Root(self.argument(command), index)
            case "left":
                left, body = self.bracket(command), self.row()
                if not self.skip(r"\right"):
                    self.unclosed(r"a \left has no \right", r"Add \right) or \right. after it")
                return t.Fenced(left, body, self.bracket(r"\right"))
            case "overset" | "underset":
                note, body = self.argument(command), self.argument(command)
                base = body.items[0] if len(body.items) == 1 else body
                return t.Stack(base, note, over=name == "overset")
            case "operatorname":
                word = self.words(command).strip()
                if not re.fullmatch("[A-Za-z][A-Za-z0-9]*", word):
                    self.fail(f"{command} needs a single word", r"Write \operatorname{diag}")
                return self.atom(symbols.named(word))
            case "not" if self.peek() in ATOMS and ATOMS[self.peek()].text in symbols.NEGATED:
                return ATOMS[symbols.NEGATED[ATOMS[self.take()].text]]
            case "begin":
                return self.environment(self.words(command))
        known = [*(k[1:] for k in ATOMS if k[0] == "\\"), *_COMMANDS]
        near = [n for n in difflib.get_close_matches(name, known, 1, 0.75) if n != name]
        cure = rf"Write \{near[0]} if that is meant" if near else "Write it with simpler commands"
        self.fail(f"{command} is not a command that can be printed", cure)

    def bracket(self, command: str) -> t.Atom | None:
        token = self.take()
        atom = ATOMS.get({"<": "⟨", ">": "⟩"}.get(token, token))
        if token != "." and (atom is None or atom.text not in symbols.BRACKETS):
            self.fail(f"{command} has no bracket after it", r"Follow it with ( [ \{ | or a dot")
        return None if token == "." else atom

    def big(self, command: str, size: str, side: str) -> t.Node:
        bracket = self.bracket(command)
        if bracket is not None and side:
            bracket = replace(bracket, kind="open" if side == "l" else "close")
        return t.Row() if bracket is None else t.Big(size, bracket)

    def environment(self, name: str) -> t.Node:
        if name not in _ENVIRONMENTS:
            self.fail(f"the environment {name} is not known", f"Use {', '.join(_ENVIRONMENTS)}")
        spec = self.words(r"\begin{array}").replace(" ", "") if name == "array" else ""
        if name == "array" and not re.fullmatch(r"\|?([lcr]\|?)+", spec):
            self.fail("the columns of the array are unclear", "Use l, c, r and |, as in {rr|r}")
        cells, rules = self.cells(name)
        count = max(map(len, cells))
        columns = spec.replace("|", "") or "c" * count
        if name in ("cases", "aligned", "gathered"):
            columns = {"cases": "ll", "aligned": "rl" * count, "gathered": "c"}[name][:count]
        if (most := min(len(columns), MOST_COLUMNS)) < max(count, len(columns)):
            self.fail(f"the {name} has more columns than {most}", "Remove an & from its long rows")
        for row in cells:
            row += [t.Row()] * (len(columns) - len(row))
            if name == "aligned":
                row[1::2] = map(continued, row[::2], row[1::2])
        bars = tuple(len(spec[: bar.start()].replace("|", "")) for bar in re.finditer(r"\|", spec))
        grid = t.Grid("matrix", columns, tuple(map(tuple, cells)), bars, rules)
        if name == "cases":
            return t.Fenced(ATOMS[r"\{"], t.Row((replace(grid, style=name),)), None)
        if brackets := symbols.MATRICES.get(name):
            return t.Fenced(ATOMS[brackets[0]], t.Row((grid,)), ATOMS[brackets[1]])
        return replace(grid, style=name)

    def cells(self, name: str) -> tuple[list[list[t.Row]], tuple[int, ...]]:
        rows: list[list[t.Row]] = []
        rules: list[int] = []
        while not rows or self.skip("\\\\"):
            self.skip_row_gap()
            if name == "array" and self.skip(r"\hline"):
                rules.append(len(rows))
            if rows and self.peek() == r"\end":
                break
            rows.append([self.row()])
            while self.skip("&"):
                rows[-1].append(self.row())
        if not self.skip(r"\end") or self.words(r"\end") != name:
            self.fail(rf"\begin{{{name}}} is never ended", rf"End it with \end{{{name}}}")
        return rows, tuple(rules)

    def skip_row_gap(self) -> None:
        r"""Pass over the length in \\[4pt]. Each output spaces its own rows."""
        if gap := re.match(r"\[[0-9.]+(pt|ex|em|mm)\]", "".join(self.waiting[:-9:-1])):
            while self.take() != gap[0][-1]:
                pass
