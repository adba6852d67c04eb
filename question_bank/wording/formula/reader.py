"""Reading LaTeX mathematics into a tree. Whatever is not known here is refused."""

import re
import unicodedata
from functools import lru_cache
from typing import NoReturn

from msgspec.structs import replace

from question_bank.wording.formula import commands as c
from question_bank.wording.formula import symbols
from question_bank.wording.formula import tree as t
from question_bank.wording.formula.environments import Environments
from question_bank.wording.formula.measures import EM, millimetres
from question_bank.wording.formula.shorthands import SHORTHANDS, expand, words_apart
from question_bank.wording.formula.spacing import continued, settled
from question_bank.wording.formula.symbols import ATOMS, SPACES

LONGEST = 4000  # characters
BROADEST = 1200  # digits; TeX cannot measure much more
DEEPEST = 20

_ENDS = frozenset(("", "}", "&", "\\\\", r"\right", r"\end"))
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


class _Reader(Environments):
    depth = 0
    font = ""

    def halves(self, aligned: bool) -> tuple[t.Row, ...]:
        if len(self.source) > LONGEST:
            self.fail(f"there are over {LONGEST} characters", "Split it into shorter formulas")
        halves = [self.row()]
        if aligned and self.skip("&"):
            halves.append(continued(halves[0], self.row()))
        if aligned and self.peek() in ("\\\\", "&") and "\\\\" in self.waiting:
            return (self.several_lines(),)
        if self.peek():
            self.fail(*_STRAYS[self.peek()])
        halves[-1] = t.Row(halves[-1].items + self.take_tag())
        if sum(map(t.breadth, halves)) > BROADEST:
            self.fail("the line is far too wide to print", "Split it into shorter formulas")
        return tuple(halves)

    def several_lines(self) -> t.Row:
        outside = re.sub(r"(?s)\\begin\b.*?\\end\b|\\.", "", self.source)
        name = "aligned" if "&" in outside else "gathered"
        return read(rf"\begin{{{name}}}{self.source}\end{{{name}}}")

    def descend(self) -> None:
        self.depth += 1
        if self.depth > DEEPEST:
            self.fail(f"things are nested over {DEEPEST} deep", "Split it into simpler formulas")

    def row(self, until: str = "") -> t.Row:
        self.descend()
        items: list[t.Node] = []
        while (token := self.peek()) not in _ENDS and token != until:
            if token in c.DECLARATIONS:
                items = self.declared(self.take(), items, until)
            elif token in ("^", "_", "'", "′", "’"):
                base = items.pop() if items and not isinstance(items[-1], t.Space) else t.Row()
                items += self.scripts(base)
            else:
                self.append(items, self.item())
        self.depth -= 1
        return settled(items)

    def declared(self, command: str, items: list[t.Node], until: str) -> list[t.Node]:
        """The row so far, after a command that acts on the rest of it or on nothing."""
        if command in c.INFIXES:
            return [t.Fraction(c.INFIXES[command], settled(items), self.row(until))]
        if command in c.DECLARED_FONTS:
            outer, self.font = self.font, c.DECLARED_FONTS[command]
            rest, self.font = self.row(until), outer
            return [*items, *rest.items]
        if command == r"\color":
            if (colour := self.words(command).strip().lower()) not in symbols.COLOURS:
                self.fail(f"the colour {colour} is not known", f"Use {', '.join(symbols.COLOURS)}")
            return [*items, t.Coloured(colour, self.row(until))]
        if command == r"\tag":
            self.set_tag()
        elif command in c.UNPRINTED:
            self.source_of_argument(command)
        else:
            items.append(t.Sized(command == r"\displaystyle", self.row(until)))
        return items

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
        while (token := self.peek()) in ("^", "_", "'", "′", "’"):
            self.take()
            if token in found:
                self.fail(f"one symbol has {token} twice", f"Use braces, as in x{token}{{ab}}")
            if token in "'′’":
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
            return self.command(c.SYNONYMS.get(token[1:], token[1:]))
        if token in "√∛":
            return t.Root(self.radicand(token), t.Row((t.Number("3"),)) if token == "∛" else None)
        if parts := re.fullmatch(r"(\d+)⁄(\d+)", unicodedata.normalize("NFKD", token)):
            return t.Fraction("tfrac", read(parts[1]), read(parts[2]))
        shown = token if token.isprintable() else f"U+{ord(token):04X}"
        self.fail(f"the character {shown} cannot be used", r"Put it in \text{...}, or remove it")

    def radicand(self, sign: str) -> t.Row:
        """What follows a typed root sign: a whole number, a bracket or one symbol."""
        if self.peek()[:1].isdigit():
            return t.Row((self.item(),))
        if not self.skip("("):
            return self.argument(sign)
        depth, source = 1, ""
        while self.waiting and (depth := depth + {"(": 1, ")": -1}.get(self.waiting[-1], 0)):
            source += self.waiting.pop()
        if not self.skip(")"):
            self.fail(f"the ( after {sign} is never closed", "Add a )")
        self.put_back(source)
        return self.argument(sign)

    def text(self, name: str) -> t.Node:
        command = "\\" + name
        source = self.source_of_argument(command)
        if declared := re.match(r"\s*\\(bf|it|rm|tt|sf)\b\s*", source):
            source = rf"\text{declared[1]}{{{source[declared.end() :]}}}"
        if (mixed := words_apart(command, source)) is None:
            return t.Text(self.as_words(source, command), name)
        self.put_back(mixed)
        return self.item()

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
        if name in c.FRACTIONS:
            return t.Fraction(name, self.argument(command), self.argument(command))
        if name in symbols.ACCENTS or name in symbols.FRAMES:
            return t.Accent(name, self.argument(command))
        if name in c.TEXTS:
            return self.text(name)
        if name in SHORTHANDS:
            self.put_back(expand(self, name))
            return self.item()
        if name in symbols.FONTS:
            outer, self.font = self.font, name
            body, self.font = self.argument(command), outer
            return body.items[0] if len(body.items) == 1 else body
        if name in c.ARROWS:
            return t.Stack(ATOMS[c.ARROWS[name]], self.argument(command), over=True)
        if big := c.BIG.fullmatch(name):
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
                self.skip("*")
                word = self.words(command).replace(" ", "")
                if not re.fullmatch("[A-Za-z][A-Za-z0-9]*", word):
                    self.fail(f"{command} needs a single word", r"Write \operatorname{diag}")
                return self.atom(symbols.named(word))
            case "not" if self.peek() in ATOMS and ATOMS[self.peek()].text in symbols.NEGATED:
                return ATOMS[symbols.NEGATED[ATOMS[self.take()].text]]
            case "begin":
                return self.environment(self.words(command))
            case "hspace":
                self.skip("*")
                width = millimetres(self.source_of_argument(command)) or 0
                em = round(min(max(width / EM, -1), 12), 2)
                return t.Space(em, rf"\hspace{{{em}em}}")
        self.fail(f"{command} is not a command that can be printed", c.cure_for(name, c.KNOWN))

    def bracket(self, command: str) -> t.Atom | None:
        token = self.take()
        atom = ATOMS.get({"<": "⟨", ">": "⟩"}.get(token, token))
        if token != "." and (atom is None or atom.text not in symbols.BRACKETS):
            self.fail(f"{command} has no bracket after it", r"Follow it with ( [ \{ | or a dot")
        return None if token == "." else atom

    def big(self, command: str, size: str, side: str) -> t.Node:
        if self.peek() == "/":
            return self.item()
        bracket = self.bracket(command)
        if bracket is not None and side:
            bracket = replace(bracket, kind="open" if side == "l" else "close")
        return t.Row() if bracket is None else t.Big(size, bracket)
