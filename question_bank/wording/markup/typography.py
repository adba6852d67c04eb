"""Dashes, quotation marks and ties, and the spaces round whatever stands on its own lines."""

import re
from collections.abc import Iterable

from question_bank.wording import tree as t

# Without a command in sight, --force, ~5 and x~y are left as they were typed.
_PLAIN_DASH = re.compile(r"(?<=[^\s-])---?(?=[^\s>-])|(?<=\S )---?(?=\s)")
_PLAIN_TIE = re.compile(r"(?:(?<=[^\W\d]{2})|(?<=[.,)\U000f0000-\U000ffffd]))~(?=\S)")
_DASH = re.compile(r"(?<!-)---?(?!-)")
_TIE = re.compile(r"(?<!\s)~|~(?!\d)")
_APART = (t.Display, t.Division, t.Listing)


def set_signs(text: str, latex: bool, quoting: bool) -> str:
    """`quoting` says that the wording opens a quotation with ``, so that '' closes one."""
    dash, tie = (_DASH, _TIE) if latex else (_PLAIN_DASH, _PLAIN_TIE)
    text = tie.sub("\xa0", dash.sub(lambda found: "–" if found[0] == "--" else "—", text))
    if quoting:
        text = re.sub(r"(?<!\b[fgy])''", "”", re.sub(r'``([^`"\']*)"', r"“\1”", text))
        text = text.replace("``", "“")
    return re.sub(r"`([^`']*)'(?!\w)", r"‘\1’", text).replace("`", "‘" if latex else "`")


def tidied(nodes: Iterable[t.Node], trim: bool = True) -> t.Nodes:
    """With runs of words joined, and no space or empty line beside what stands apart."""
    kept: list[t.Node] = []
    for node in nodes:
        if isinstance(node, t.Words) and not node.verbatim:
            text = node.text
            if kept and isinstance(kept[-1], t.Words) and not kept[-1].verbatim:
                text = kept[-1].text + text
                del kept[-1]
            if isinstance(kept[-1], (*_APART, t.Break)) if kept else trim:
                text = text.lstrip()
            kept += [t.Words(text)] * bool(text)
        elif isinstance(node, t.Break):
            _strip_end(kept)
            if kept and isinstance(kept[-1], t.Break):
                kept[-1] = t.Break()
            elif not isinstance(kept[-1], _APART) if kept else not trim:
                kept.append(node)
        else:
            if isinstance(node, _APART):
                _strip_end(kept, breaks=True)
            kept.append(node)
    if trim:
        _strip_end(kept, breaks=True)
    return tuple(kept)


def _strip_end(kept: list[t.Node], breaks: bool = False) -> None:
    if kept and isinstance(kept[-1], t.Words):
        text = kept[-1].text.rstrip()
        kept[-1:] = [t.Words(text, kept[-1].verbatim)] * bool(text)
    if breaks and kept and isinstance(kept[-1], t.Break):
        del kept[-1]
