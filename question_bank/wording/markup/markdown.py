"""Markdown as the LaTeX that means the same. Only what can be nothing else is taken for it."""

import re

from question_bank.wording.raw_text import ITALIC, LIST

_BOLD = re.compile(r"(?<![^\s(\[])\*\*(?=[^\s*])([^*\n]+)(?<=\S)\*\*(?![^\s.,;:?!)\]])")
_MARKDOWN_TABLE = re.compile(
    r"^(?P<head>.*\|.*)\n(?P<sides>(?=.*\|)[ \t]*\|?(?:[ \t]*:?-+:?[ \t]*(?:\||$))+)[ \t]*$"
    r"(?P<rows>(?:\n.*\|.*)*)",
    re.MULTILINE,
)
_HEADING = re.compile(r"^(?:\\?#){2,6} +(.+)$", re.MULTILINE)
_ITEM = re.compile(r"^ *(?:[-*]|(\d+)\.) +", re.MULTILINE)


def as_latex(text: str) -> str:
    text = re.sub(ITALIC, r"\\emph{\1}", _BOLD.sub(r"\\textbf{\1}", text))
    text = re.sub(LIST, _list, _HEADING.sub(r"\\section{\1}", text))
    return _MARKDOWN_TABLE.sub(_tabular, text)


def _list(found: re.Match[str]) -> str:
    items = _ITEM.sub(lambda item: rf"\item[{item[1] + '.' if item[1] else '•'}]", found[0])
    return rf"\begin{{itemize}}{items}\end{{itemize}}"


def _tabular(table: re.Match[str]) -> str:
    def cells(line: str) -> list[str]:
        inner = re.sub(r"^\||(?<!\\)\|$", "", line.strip())
        return [cell.strip().replace(r"\|", "|") for cell in re.split(r"(?<!\\)\|", inner)]

    def row(line: str) -> str:
        return "{}" + " & ".join(re.sub(r"(?<!\\)&", r"\\&", c) for c in cells(line)) + r"\\ \hline"

    sides = [
        {(True, False): "l", (False, True): "r"}.get((rule[0] == ":", rule[-1] == ":"), "c")
        for rule in cells(table["sides"])
    ]
    rows = "".join(map(row, (table["head"], *table["rows"].split("\n")[1:])))
    return rf"\begin{{tabular}}{{|{'|'.join(sides)}|}}\hline{rows}\end{{tabular}}"
