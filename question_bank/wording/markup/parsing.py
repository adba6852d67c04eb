"""pylatexenc's reading of LaTeX prose, as simple records."""

import re
from typing import Any, Literal, NamedTuple

from pylatexenc import latexwalker

from question_bank.records.errors import TypesetError
from question_bank.wording.markup.commands import context
from question_bank.wording.markup.holding import HELD
from question_bank.wording.raw_text import one_line

_DEEPEST = 20
# The room after a line, the trimming of a rule and the columns of tasks are the layout's affair.
_SPACING = re.compile(
    r"(\\\\)\*?(?:\s*\[\s*-?[\d.]*\s*(?:[a-z]{2}|\\[a-z]+)\s*\])?|(\\cmidrule)\([lr]*\)"
    r"|(\\begin\{tasks\}(?:\[[^\]]*\])?)\(\d\)"
    r"|\\[vh]skip\s*-?[\d.]*\s*(?:[a-z]{2}|\\[a-z]+)"
    r"|\\(?:setlength)?\{?\\?(?:itemsep|parskip|tabcolsep)\}?[ =]*\{?-?[\d.]+[a-z]{2}\}?"
)


class Piece(NamedTuple):
    kind: Literal["text", "group", "command", "environment"]
    name: str  # or the text itself
    source: str  # of what a group or an environment holds
    body: tuple["Piece", ...] = ()
    arguments: tuple["Piece | None", ...] = ()  # each a group; None where it is left out
    written: str = ""  # the source of all of it

    @property
    def last(self) -> "Piece":
        """The argument that it acts on."""
        if not self.arguments or self.arguments[-1] is None:
            raise TypesetError(rf"\{self.name} lacks something to act on. Put that in braces.")
        return self.arguments[-1]

    def argument(self, place: int) -> str:
        given = self.arguments[place] if place < len(self.arguments) else None
        return given.source.strip() if given else ""

    def is_command(self, *names: str) -> bool:
        return self.kind == "command" and self.name in names

    @property
    def is_blank(self) -> bool:
        return self.kind == "text" and not self.name.strip()


Pieces = tuple[Piece, ...]


def parse(text: str) -> Pieces:
    text = _SPACING.sub(lambda found: found[1] or found[2] or found[3] or " ", text)
    _check_pairs(text)
    walker = latexwalker.LatexWalker(text + " ", latex_context=context(), tolerant_parsing=False)
    try:
        return _pieces(walker.get_latex_nodes()[0])
    except latexwalker.LatexWalkerError as error:
        place = getattr(error, "pos", None) or len(text)
        raise TypesetError(
            f'The LaTeX at "{excerpt(text[max(place - 30, 0) : place + 20])}" cannot be read. '
            "Check that each command there has its arguments, in braces."
        ) from error


def excerpt(text: str) -> str:
    return one_line(HELD.sub("…", text)).strip()


def _check_pairs(text: str) -> None:
    """pylatexenc would refuse these too, but in its own terms."""
    waiting: list[tuple[str, int]] = []
    for found in re.finditer(r"\\(begin|end)\s*\{([^{}]*)\}|\\.|[{}]", text, re.DOTALL):
        if found[0] == "{" or found[1] == "begin":
            waiting.append((rf"\end{{{found[2]}}}" if found[1] else "}", found.start()))
            if len(waiting) > _DEEPEST:
                raise TypesetError(f"Things are nested over {_DEEPEST} deep. Simplify the text.")
        elif found[0] == "}" or found[1]:
            if not waiting:
                place = excerpt(text[max(found.start() - 30, 0) : found.end()])
                raise TypesetError(f'The {found[0]} at "{place}" ends nothing. Remove it.')
            if waiting[-1][0] != "".join(found[0].split()):
                break
            waiting.pop()
    for end, start in waiting[-1:]:
        raise TypesetError(f'"{excerpt(text[start : start + 40])}" is never ended. Add {end}.')


def _pieces(nodes: list[Any]) -> Pieces:
    return tuple(_piece(node)._replace(written=node.latex_verbatim()) for node in nodes)


def _piece(node: Any) -> Piece:
    if isinstance(node, latexwalker.LatexCharsNode):
        return Piece("text", node.chars, node.chars)
    if isinstance(node, latexwalker.LatexGroupNode):
        return Piece("group", "", node.latex_verbatim()[1:-1], _pieces(node.nodelist))
    if isinstance(node, latexwalker.LatexMacroNode):
        return Piece("command", node.macroname, "", (), _arguments(node))
    source = "".join(inner.latex_verbatim() for inner in node.nodelist)
    body = _pieces(node.nodelist)
    return Piece("environment", node.environmentname, source, body, _arguments(node))


def _arguments(node: Any) -> tuple[Piece | None, ...]:
    def group(argument: Any) -> Piece:
        piece = _piece(argument)
        return piece if piece.kind == "group" else Piece("group", "", piece.source, (piece,))

    given = node.nodeargd.argnlist if node.nodeargd else ()
    return tuple(None if argument is None else group(argument) for argument in given)
