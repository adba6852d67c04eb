"""Messages are written for the terminal. At the desk, a button stands in for their advice."""

import re

from question_bank.authoring.answer_cells import split_entries

_LONGEST_SHOWN = 5000
_AGAIN = re.compile(r"([Rr])un (`stepmark grade`|the command|this one) again")
_FOR_THE_TERMINAL = re.compile(r"`(meant|marks|stepmark [^`]*)`|[ (]--[a-z]{3}|: stepmark grade")
_SENTENCE_END = re.compile(r"(?<=[.?]) (?=[A-Z`])")


def plain_words(message: str) -> str:
    message = _AGAIN.sub(lambda run: "Try again" if run[1] == "R" else "try again", message)
    return "\n".join(map(_line, message.split("\n")))


def as_written(answer: str) -> str:
    """A student's answer, with its entries set apart, and a dot for what cannot be printed."""
    entries = split_entries(answer)
    text = answer if entries is None else ", ".join(entry or "(blank)" for entry in entries)
    return "".join(c if c.isprintable() or c.isspace() else "·" for c in text[:_LONGEST_SHOWN])


def _line(line: str) -> str:
    """A line that is nothing but advice is still better than none."""
    kept = [part for part in _SENTENCE_END.split(line) if not _FOR_THE_TERMINAL.search(part)]
    return (" ".join(kept) or line).replace("`", "")
