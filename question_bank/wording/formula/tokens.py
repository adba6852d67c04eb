"""A formula as a stream of commands, numbers and single characters."""

import re
import textwrap
from typing import NoReturn

from question_bank.records.errors import TypesetError
from question_bank.wording.formula.symbols import SUBSCRIPTS, SUPERSCRIPTS

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|[0-9]+(?:\.[0-9]+)?|\s+|:=|.", re.DOTALL)
# Commands that change nothing that we print.
_IDLE = frozenset(
    r"""\nonumber \notag \allowbreak \displaybreak \nobreak \protect \relax \middle \strut \hfill
    \mathstrut \scriptstyle \scriptscriptstyle \small \footnotesize \scriptsize \normalsize
    \large \Large \boldmath \xspace \/""".split()  # noqa: SIM905
)
_OLDER = re.compile(r"\\(?:cr\b|eqno|hskip|m?kern|boldmath|mathrel|mathbin)")
_RAISED = re.compile(f"([{''.join(SUPERSCRIPTS.values())}]+)|[{''.join(SUBSCRIPTS.values())}]+")
_LEVELLED = {ord(small): full for full, small in (*SUPERSCRIPTS.items(), *SUBSCRIPTS.items())}
_TEXT_ESCAPES = {"\\" + c: c for c in "%$#&_{} "} | dict.fromkeys(("~", r"\,", r"\;"), " ")
# What "\times", "\frac" and their like turn into between the double quotes of TOML or Python.
_SWALLOWED = re.compile(r"[\a\b\f\v]|\t(?=imes|ext|heta|frac|ilde|an\b)|\r(?=ight|ho\b)")


def _modern(source: str) -> str:
    """Plain TeX's forms as LaTeX's."""
    if _OLDER.search(source):
        source = re.sub(r"\\\\|\\cr\b", r"\\\\", source)
        source = re.sub(r"\\eqno\s*\{?\((.*?)\)\}?\s*$", r"\\tag{\1}", source)
        source = re.sub(r"\\(?:hskip|m?kern)\s*(-?[\d.]+\s*[a-z]{2})", r"\\hspace{\1}", source)
        source = re.sub(r"\\mbox\s*\{\s*\\boldmath\s*\$(.*?)\$\s*\}", r"\\boldsymbol{\1}", source)
        source = re.sub(r"\\math(?:rel|bin)\s*\{([^{}]*)\}", r" \1 ", source)
    return source


class Tokens:
    def __init__(self, source: str) -> None:
        self.source = source
        self.waiting = _TOKEN.findall(_modern(source) if "\\" in source else source)[::-1]
        if _SWALLOWED.search(source):
            self.fail("a backslash has been lost", "Put the text in single quotes, not double")

    def fail(self, cause: str, cure: str) -> NoReturn:
        shown = "".join(c if c.isprintable() else " " for c in self.source[:200])
        shown = textwrap.shorten(shown, 200)
        shown = shown if len(shown) <= 70 else shown[:70] + "…"
        raise TypesetError(f"In the formula ${shown}$, {cause}. {cure}.")

    def peek(self) -> str:
        """The next token that is not a space, or nothing at the end."""
        while self.waiting and (self.waiting[-1].isspace() or self.waiting[-1] in _IDLE):
            self.waiting.pop()
        if self.waiting and _RAISED.match(self.waiting[-1]):
            self._spell_out_script()
        return self.waiting[-1] if self.waiting else ""

    def take(self) -> str:
        return self.waiting.pop() if self.peek() else ""

    def skip(self, token: str) -> bool:
        """Take this token if it comes next."""
        return self.peek() == token and bool(self.waiting.pop())

    def split_number(self) -> None:
        r"""Part the next digit from its number, as TeX does in \frac12."""
        token = self.peek()
        if len(token) > 1 and token[0].isdigit():
            self.waiting[-1:] = [*_TOKEN.findall(token[1:])[::-1], token[0]]

    def put_back(self, source: str) -> None:
        """Have this read next, as a group."""
        self.waiting += ["}", *_TOKEN.findall(source)[::-1], "{"]

    def source_of_argument(self, command: str) -> str:
        if self.skip("{"):
            return self.source_until("}", command)
        if self.peek() in ("", "}"):
            self.fail(f"{command} lacks something to act on", "Put that after it, in braces")
        self.split_number()
        return self.take()

    def option(self) -> str:
        return self.source_until("]", "a command") if self.skip("[") else ""

    def source_until(self, end: str, command: str) -> str:
        depth, source = 0, ""
        while self.waiting:
            token = self.waiting.pop()
            if token == end and depth == 0:
                return source
            depth += (token == "{") - (token == "}")
            source += token
        self.fail(
            f"the {'[' if end == ']' else '{'} after {command} is never closed", f"Add a {end}"
        )

    def words(self, command: str) -> str:
        """The text between the braces that come next, with its spaces."""
        if not self.skip("{"):
            self.fail(f"{command} has no braces after it", f"Write {command}{{...}}")
        return self.as_words(self.source_until("}", command), command)

    def as_words(self, source: str, command: str) -> str:
        text = ""
        for token in _TOKEN.findall(source):
            if token[0] in "\\$" and token not in _TEXT_ESCAPES:
                self.fail(f"{command}{{...}} holds {token}", "Close the braces before it")
            if token not in ("{", "}"):
                text += " " if token.isspace() else _TEXT_ESCAPES.get(token, token)
        return text

    def _spell_out_script(self) -> None:
        """Read x² as x^{2} and x₁ as x_{1}."""
        run = _RAISED.match("".join(reversed(self.waiting)))
        assert run is not None
        script = ("^{" if run[1] else "_{") + run[0].translate(_LEVELLED) + "}"
        self.waiting[-len(run[0]) :] = _TOKEN.findall(script)[::-1]
