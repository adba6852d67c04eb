"""What is done to a teacher's text before it is read: comments, macros and pictures' names."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from question_bank.records.errors import TypesetError
from question_bank.wording.formula.measures import BRACED
from question_bank.wording.raw_text import DOLLARS, is_latex, one_line

VERBATIM = (
    r"\\begin\{(?P<code_kind>verbatim\*?|Verbatim|alltt|lstlisting|minted)\}(?:\[[^\]\n]*\])?"
    r"(?:(?<=minted\})\{\w+\})?(?P<code>.*?)\\end\{(?P=code_kind)\}|```\w*\n(?P<fenced>.*?)```"
    r"|\\(?:verb\*?|lstinline)(?P<fence>[^a-zA-Z\s{])(?P<verb>[^\n]*?)(?P=fence)"
    r"|\\(?:lstinline(?:\[[^\]]*\])?|mintinline\{\w+\})\{(?P<braced>[^{}\n]*)\}"
)
PICTURE = (
    r"\\includegraphics\*?\s*(?:\[(?P<size>[^\]]*)\])?\s*\{(?P<file>[^{}]*)\}"
    r"|!\[(?P<description>[^\]]*)\]\((?P<link>(?:[^()\n\"]|\([^()\n]*\))+?)(?:\s+\"[^\"\n]*\")?\)"
)
_HIDDEN = (
    r"\\begin\{(?P<hidden>comment|solution(?:box|or[a-z]+)?)\}.*?\\end\{(?P=hidden)\}"
    r"|(?P<false>\\iffalse\b(?:(?!\\if(?!f\b)|\\else\b).)*?\\fi\b)"
)
_COMMENT = re.compile(rf"{VERBATIM}|{PICTURE}|{_HIDDEN}|\\url\{{.*?\}}|\\.|%", re.DOTALL)
# In text with no command: a line of its own, the rest of one after a display, or within a formula.
_PLAIN_COMMENT = re.compile(r"(?<!\d\n)(?<!\d\$\n)^[ \t]*%.*\n|(?<=\$\$) +%.*", re.MULTILINE)
_IN_A_FORMULA = re.compile(r"(?<![\d\\(])(?<!\d )%.*\n")
_LABELLED = re.compile(
    rf"(\\begin\{{enumerate\}})\s*(\\(?:renewcommand|def)\{{?\\(?:label|the)enumi\b\}}?\{{{BRACED}\}})"
)
_PICTURE = re.compile(rf"{VERBATIM}|{PICTURE}|\\.", re.DOTALL)
_COMMAND = re.compile(rf"{VERBATIM}|\\(?P<name>[a-zA-Z]+)|\\.", re.DOTALL)
_DEFINERS = {"newcommand", "renewcommand", "providecommand", "def", "DeclareMathOperator"}
_DEFINITION = re.compile(
    r"\*?\s*\{?\s*\\(?P<name>[a-zA-Z]+)\s*\}?\s*(?:\[(?P<count>\d)\]|(?P<marks>(?:#\d)+))?\s*"
    r"(?:\[(?P<usual>[^\]]*)\])?\s*(?=[{\\])"
)
_PACKAGES = re.compile(r"\\(?:usepackage|documentclass)(?:\[[^\]]*\])?\{[^{}]*\}")
_OPTION = re.compile(rf"\s*\[((?:[^\]{{]|\{{{BRACED}\}})*+)\]", re.DOTALL)
_SIGN = re.compile(r"\\[a-zA-Z]+|\\.|\S", re.DOTALL)
_MOST_USES, _LONGEST = 2000, 50_000


class Macro(NamedTuple):
    arguments: int
    usual: str | None  # the first argument, where that may be left out
    body: str


def without_comments(text: str) -> str:
    """Less the solutions of the exam class too, which LaTeX leaves off a paper."""
    kept, start = "", 0
    while found := _COMMENT.search(text, start):
        kept += text[start : found.start()]
        start = found.end()
        rest = text[start:].partition("\n")[0]
        if found[0] == "%" and _is_comment(kept, rest, text):
            start += len(rest)
            # As in TeX, a comment takes its line's end with it, but a blank line still counts.
            if joined := re.match(r"\n[ \t]*(?=\S)", text[start:]):
                start += joined.end()
                kept += " " * bool(re.search(r"\\[a-zA-Z]+$", kept[-40:]))
        elif not (found["hidden"] or found["false"]):
            kept += found[0]
    return kept + text[start:]


def _is_comment(before: str, rest: str, text: str) -> bool:
    line = before.rpartition("\n")[2]
    if re.search(r"(?:\d[$}]?|\()$", line):
        return False
    if not line.strip() or "\\%" in text:
        return True
    if re.search(r"\d\$? $", line):
        return False
    if rest.strip() and re.search(r"[a-zA-Z] ?$", re.sub(r"\\[a-zA-Z]+", ".", line)):
        raise TypesetError(
            f'The % at "{one_line(line[-20:] + "%" + rest[:20])}" may be a per cent sign or begin '
            r"a comment. Write \% for the sign, or put the comment on a line of its own."
        )
    return True


@lru_cache(8)
def read_macros(preamble: str) -> Mapping[str, Macro]:
    macros: dict[str, Macro] = {}
    rest = _expanded(_PACKAGES.sub("", without_comments(preamble)), macros).strip()
    if rest:
        raise TypesetError(
            f'"{one_line(rest[:40])}" is not a definition that can be used. Keep only '
            r"\newcommand, \renewcommand, \def and \DeclareMathOperator."
        )
    return macros


def prepared(
    text: str, macros: Mapping[str, Macro], stored_name: Callable[[str], str] = str
) -> str:
    """Wording that stands alone: no comments, macros spelt out, pictures by their stored names."""

    def renamed(found: re.Match[str]) -> str:
        part = "file" if found["file"] is not None else "link"
        if found[part] is None:
            return found[0]
        name = stored_name(found[part].strip())
        return found.string[found.start() : found.start(part)] + name + found[0][-1]

    if is_latex(text):
        text = without_comments(text)
    elif "$" in text and "```" not in text:
        text = _PLAIN_COMMENT.sub("", text)
        text = re.sub(DOLLARS, lambda found: _IN_A_FORMULA.sub(" ", found[0]), text, flags=re.S)
    text = _LABELLED.sub(r"\2\1", text)
    return _PICTURE.sub(renamed, _expanded(text, dict(macros)))


def _expanded(text: str, macros: dict[str, Macro]) -> str:
    """Definitions in the text are taken out of it, and added to `macros`."""
    start = uses = 0
    while found := _COMMAND.search(text, start):
        name, start = found["name"], found.end()
        if name in _DEFINERS:
            meaning, end = "", _define(text, start, name, macros)
        elif name in macros:
            meaning, end = _meaning(text, start, name, macros[name])
        elif name == "begin" and (label := _label(text, found.start(), macros)):
            end = start + len("{enumerate}")
            meaning = r"\begin{enumerate}" + f"[label={label}]"
        else:
            continue
        start, uses = found.start(), uses + 1
        text = _joined(_joined(text[:start], meaning), text[end:])
        if uses > _MOST_USES or len(text) > _LONGEST:
            raise TypesetError(rf"The macro \{name} never ends. Define it without using itself.")
    return text


def _label(text: str, start: int, macros: Mapping[str, Macro]) -> str:
    """What the macros make the label, if an outermost enumerate begins here."""
    inner = text.count(r"\begin{enumerate}", 0, start) > text.count(r"\end{enumerate}", 0, start)
    if inner or not re.match(r"\\begin\{enumerate\}(?!\[)", text[start:]):
        return ""
    label, number = (macros.get(name) for name in ("labelenumi", "theenumi"))
    form = label.body if label else r"\theenumi." * bool(number)
    form = form.replace(r"\theenumi", number.body if number else r"\arabic*")
    return form.replace("{enumi}", "*")


def _joined(left: str, right: str) -> str:
    """With a space where a command would take the next letter into its name."""
    return left + " " * bool(right[:1].isalpha() and re.search(r"\\[a-zA-Z]+$", left[-40:])) + right


def _define(text: str, start: int, definer: str, macros: dict[str, Macro]) -> int:
    found = _DEFINITION.match(text, start)
    if found is None:
        raise TypesetError(
            rf'The definition "\{definer}{one_line(text[start : start + 30])}" cannot be read. '
            r"Write it as \newcommand{\name}[1]{... #1 ...}."
        )
    body, end = _argument(text, found.end(), definer)
    if definer == "DeclareMathOperator":
        body = rf"\operatorname{{{body}}}"
    count = int(found["count"] or len(found["marks"] or "") // 2)
    if definer != "providecommand" or found["name"] not in macros:
        macros[found["name"]] = Macro(count, found["usual"], body)
    return end


def _meaning(text: str, start: int, name: str, macro: Macro) -> tuple[str, int]:
    arguments = []
    if macro.usual is not None:
        given = _OPTION.match(text, start)
        arguments, start = ([given[1]], given.end()) if given else ([macro.usual], start)
    while len(arguments) < macro.arguments:
        argument, start = _argument(text, start, name)
        arguments.append(argument)
    meaning = ""
    for place, part in enumerate(re.split(r"(?<!\\)#([1-9])", macro.body)):
        if place % 2 and int(part) > len(arguments):
            raise TypesetError(rf"\{name} uses #{part}. Put [{part}] after its name to allow that.")
        meaning = _joined(meaning, arguments[int(part) - 1] if place % 2 else part)
    return meaning, start


def _argument(text: str, start: int, name: str) -> tuple[str, int]:
    depth, opening = 0, start
    for sign in _SIGN.finditer(text, start):
        if depth == 0 and sign[0] not in ("{", "}", "$"):
            return sign[0], sign.end()
        opening = opening if depth else sign.end()
        depth += (sign[0] == "{") - (sign[0] == "}")
        if depth <= 0:
            if sign.end() == opening:
                break
            return text[opening : sign.start()], sign.end()
    raise TypesetError(
        rf"\{name} lacks an argument, or its {{ is never closed. Write \{name}{{...}}."
    )
