"""Finds the outer structure of typed text, leaving alone what stands in brackets."""

import re

from question_bank.records.errors import Unreadable

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_BRACKET = re.compile(r"[()\[\]{}]")
_ONE_GROUP = re.compile(r"\(#*\)")


def outline(text: str) -> str:
    """Text of the same length in which each outermost bracketed group is `(###)`."""
    result, start = "", 0
    awaited: list[str] = []
    for bracket in _BRACKET.finditer(text):
        if bracket[0] in _CLOSING:
            if not awaited:
                result, start = result + text[start : bracket.start()], bracket.end()
            awaited.append(_CLOSING[bracket[0]])
        elif not awaited or awaited.pop() != bracket[0]:
            raise Unreadable("its brackets do not match")
        elif not awaited:
            result, start = f"{result}({'#' * (bracket.start() - start)})", bracket.end()
    if awaited:
        raise Unreadable("its brackets do not match")
    return result + text[start:]


def is_group(text: str) -> bool:
    return text[:1] in _CLOSING and bool(_ONE_GROUP.fullmatch(outline(text)))


def unwrap(text: str) -> str:
    """The text without the brackets that enclose all of it."""
    while is_group(text):
        text = text[1:-1].strip()
    return text


def split(text: str, separator: str) -> list[str]:
    """The pieces between those matches of a pattern that lie outside all brackets."""
    pieces, start = [], 0
    for match in re.finditer(separator, outline(text)):
        pieces.append(text[start : match.start()].strip())
        start = match.end()
    return [*pieces, text[start:].strip()]
