"""The algorithmic environment as ordinary lines, with their keywords and indents."""

import re
from collections.abc import Callable

from question_bank.wording.formula.measures import BRACED

# Each begins a line: its change of depth before and after, and its words, with # for an argument.
_LINES = {
    **dict.fromkeys(("state", "statex"), (0, 0, "")),
    **{name: (0, 0, f"{name.title()}:") for name in ("require", "ensure", "input", "output")},
    **{f"end{n}": (-1, 0, f"end {n}") for n in ("if", "for", "while", "loop", "function")},
    "endprocedure": (-1, 0, "end procedure"),
    "if": (0, 1, "if # then"),
    "elsif": (-1, 1, "else if # then"),
    "else": (-1, 1, "else"),
    "for": (0, 1, "for # do"),
    "forall": (0, 1, "for all # do"),
    "while": (0, 1, "while # do"),
    "loop": (0, 1, "loop"),
    "repeat": (0, 1, "repeat"),
    "until": (-1, 0, "until #"),
    "function": (0, 1, "function # (#)"),
    "procedure": (0, 1, "procedure # (#)"),
    "return": (0, 0, "return"),
}
_ENVIRONMENT = re.compile(r"\\begin\{algorithmic\}(\[\d\])?(.*?)\\end\{algorithmic\}", re.DOTALL)
_LINE = re.compile(
    rf"(?:\\state\s*(?=\\return))?\\({'|'.join(_LINES)})\b((?:\s*\{{{BRACED}\}})*)", re.IGNORECASE
)
_KEYWORD = re.compile(r"\\(TO|AND|OR|NOT|TRUE|FALSE|PRINT)\b")


def as_lines(text: str, indent: Callable[[int], str]) -> str:
    """`indent` gives what stands for a line's spaces at some depth."""

    def environment(found: re.Match[str]) -> str:
        body = _KEYWORD.sub(lambda word: rf"\textbf{{{word[1].lower()}}}", found[2])
        body = re.sub(r"\\(?:Comment|COMMENT)\b", r"\\quad△ ", body)
        body = re.sub(rf"\\Call\{{({BRACED})\}}\{{({BRACED})\}}", r"\\textsc{\1}(\2)", body)
        opening, *parts = _LINE.split(" ".join(body.split()))
        lines, depth, count = [], 0, 0
        for name, braces, rest in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
            before, after, form = _LINES[name.lower()]
            words = re.sub(r"[A-Za-z:]+", r"\\textbf{\g<0>}", form)
            for argument in re.findall(rf"\{{({BRACED})\}}", braces):
                words = words.replace("#", argument, 1) if "#" in words else f"{words} {argument}"
            numbered = bool(found[1]) and not form.endswith(":")
            depth, count = max(depth + before, 0), count + numbered
            number = rf"\texttt{{{count:02}}} " * numbered
            lines.append(f"{number}{indent(depth)}{words} {rest}")
            depth += after
        return rf"\begin{{flushleft}}{opening}" + r"\newline ".join(lines) + r"\end{flushleft}"

    return _ENVIRONMENT.sub(environment, text)
